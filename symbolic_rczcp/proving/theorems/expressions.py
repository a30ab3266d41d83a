"""The formulas that the prover for all sizes reads, as trees whose sizes are still letters."""

from __future__ import annotations

from dataclasses import dataclass


class NoProof(Exception):
    """The prover gives up. The message is the reason, as a clause without a full stop."""


@dataclass(frozen=True)
class Name:
    """An integer or a bit that a clause binds, or else a free coefficient."""

    key: str
    indices: tuple[Expression, ...] = ()


@dataclass(frozen=True)
class Running:
    """The index of an enclosing sum."""

    letter: str


@dataclass(frozen=True)
class Variable:
    """x_index."""

    index: Expression


@dataclass(frozen=True)
class Entry:
    """pi(place), or pi_block(place) in a partition."""

    place: Expression
    block: Expression | None = None


@dataclass(frozen=True)
class Added:
    """A sum of terms that are written out."""

    terms: tuple[Expression, ...]


@dataclass(frozen=True)
class Multiplied:
    """A product of factors that are written out."""

    factors: tuple[Expression, ...]


@dataclass(frozen=True)
class Divided:
    """A quotient, which must leave no fraction."""

    top: Expression
    bottom: Expression


@dataclass(frozen=True)
class Power:
    """base^exponent."""

    base: Expression
    exponent: Expression


@dataclass(frozen=True)
class Reduced:
    """A remainder. An exclusive or is a sum that is reduced modulo 2."""

    value: Expression
    modulus: Expression


@dataclass(frozen=True)
class Summed:
    """The sum of ``body`` as ``letter`` runs from ``low`` to ``high``, but for some values."""

    letter: str
    low: Expression
    high: Expression
    body: Expression
    skipped: tuple[Expression, ...] = ()


Expression = (
    int
    | Name
    | Running
    | Variable
    | Entry
    | Added
    | Multiplied
    | Divided
    | Power
    | Reduced
    | Summed
)
