"""The parts of a proof by forcing. They are plain trees, which a certificate holds as they are."""

from __future__ import annotations

from dataclasses import dataclass

from symbolic_rczcp.proving.theorems.expressions import Digit, Expression, Node, Range, Span
from symbolic_rczcp.proving.theorems.forcing.terms import Family, Term
from symbolic_rczcp.proving.theorems.statement import ConditionClause, Digits
from symbolic_rczcp.sequences.claims import Sum


@dataclass(frozen=True)
class Move(Node):
    """For each value of the ranges, ``by`` forces ``forced`` through a term, unless it is known."""

    ranges: tuple[Range, ...]
    by: Digit
    forced: Digit
    rank: tuple[Expression, ...]
    """The moves of a step are made in the order of their ranks, compared as words are."""
    term: Term


@dataclass(frozen=True)
class Finding(Node):
    """What the check of a move has shown, for the written proof."""

    radix: Expression
    unit: Expression
    """The w of the term (q/p) w y z."""
    neighbours: tuple[Family, ...]
    """The digits with which the forcing one may share another term. All are known by then."""
    may_be_known: bool
    """Whether the digit that it forces may be known already."""
    conditions: tuple[ConditionClause, ...]
    """The where lines that it needs."""


@dataclass(frozen=True)
class Step(Node):
    """One move, or two that take turns."""

    moves: tuple[Move, ...]
    findings: tuple[Finding, ...] = ()


@dataclass(frozen=True)
class Stretch(Node):
    """Neighbouring digits of the position. ``low`` is the first's weight, ``high`` the next's."""

    digits: tuple[Digits, ...]
    low: Expression
    high: Expression


@dataclass(frozen=True)
class Zeros(Node):
    """The sum is 0 wherever |tau| lies in a span, since some stretches are known."""

    span: Span
    stretches: tuple[Stretch, ...]
    is_tail: bool
    """Whether the other digits cannot make up so large a shift. Otherwise it is in a gap."""


@dataclass(frozen=True)
class Block(Node):
    """The terms whose two positions lie in one window, and the steps that are made there.

    If p^split divides ``length`` - ``rest``, and the digits from that weight on are known, both
    positions lie in one cube of p^split entries, or both in the ``rest``: these are the ``parts``.
    """

    length: Expression
    free: Expression | None
    """How many of the lowest digits take all their values. None if every digit does."""
    used: Expression | None
    """How many of the lowest digits can differ in the two positions. None if every digit can."""
    steps: tuple[Step, ...] = ()
    split: Expression | None = None
    parts: tuple[Block, ...] = ()
    knows_the_set: bool = False
    zeros: tuple[Zeros, ...] = ()
    conditions: tuple[ConditionClause, ...] = ()
    """The where lines by which the zeros follow from the steps."""

    @property
    def leaves(self) -> list[Block]:
        """The blocks that are not split again."""
        return [leaf for part in self.parts for leaf in part.leaves] or [self]


@dataclass(frozen=True)
class Goal(Node):
    """Some sums of the claim that one round of forcing is about."""

    sums: tuple[Sum, ...]
    at_shift_0: bool = False
    """If so, it is about that shift alone. If not, a sum between sets is left open there."""


@dataclass(frozen=True)
class Round(Node):
    """The proof of one goal."""

    goal: Goal
    block: Block
