"""What a proof by identities consists of. A report writes it out, and a certificate holds it.

A sequence x is the polynomial x(z) = sum x_k z^k, and x* is its conjugate at 1/z.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Literal

from symbolic_rczcp.proving.theorems.expressions import Expression, Node, Span
from symbolic_rczcp.proving.theorems.statement import Theorem
from symbolic_rczcp.sequences.claims import Sum

Role = Literal["given", "sign", "sum", "difference", "own", "rest"]
"""For a given pair (a, b) of length K: a or b, the sign s of its ends, c = (a + s b)/2,
d = (a - s b)/2, a a* - K, and what a a* + b b* or c c* + d d* has besides its constant."""

Use = Literal["plain", "split", "ends", "mirrored"]
"""A pair is written in a and b; or in c and d; which may have zeros at the ends; and in a Golay
pair the zeros at one end may give those at the other."""


@dataclass(frozen=True)
class Symbol(Node):
    """The name of a polynomial. If it ``is_constant``, that is a single root of unity."""

    name: str
    role: Role
    is_real: bool
    is_constant: bool


@dataclass(frozen=True)
class Factor(Node):
    """A symbol at z^stride, or at z^-stride if it ``is_inverted``."""

    symbol: Symbol
    stride: Expression = 1
    is_conjugate: bool = False
    is_inverted: bool = False

    def turned(self, conjugate: bool, invert: bool) -> Factor:
        """The factor with conjugate coefficients, or at 1/z, or both."""
        symbol = self.symbol
        if symbol.role in ("own", "rest"):  # each is its own star, so conjugating it inverts it
            conjugate, invert = False, conjugate != invert and not symbol.is_real
        return replace(
            self,
            is_conjugate=self.is_conjugate != (conjugate and not symbol.is_real),
            is_inverted=self.is_inverted != (invert and not symbol.is_constant),
        )

    @property
    def star(self) -> Factor:
        """The conjugate at 1/z."""
        return self.turned(True, True)


@dataclass(frozen=True)
class Reach(Node):
    """Up to their sign, some exponents of a term are among low, low + step, ..., high.

    They lie ``above`` some ends of zones and ``below`` others, and so in no zone. If no ends are
    given, the solver has shown that directly.
    """

    span: Span
    above: tuple[Expression, ...] = ()
    below: tuple[Expression, ...] = ()
    step: Expression = 1
    is_absolute: bool = False
    """Whether the span holds their absolute values."""


@dataclass(frozen=True)
class Term(Node):
    """weight/divisor times z^offset times some factors. In an identity it has its ``reaches``."""

    weight: Expression
    divisor: int
    offset: Expression
    factors: tuple[Factor, ...]
    reaches: tuple[Reach, ...] = ()


@dataclass(frozen=True)
class Definition(Node):
    """What a symbol of a given ``pair`` stands for, and spans that hold all its exponents.

    A given sequence and a sign have no ``terms``.
    """

    symbol: Symbol
    pair: tuple[str, str]
    terms: tuple[Term, ...]
    spans: tuple[Span, ...]


@dataclass(frozen=True)
class Identity(Node):
    """A sum of one or two ``sets`` is the sum of some terms, and none of them meets the zones."""

    sum: Sum
    sets: tuple[int, ...]
    zones: tuple[Span, ...]
    terms: tuple[Term, ...]
    multiplied_out: tuple[Term, ...]
    """The same sum, before the AACF sums of the given pairs are used."""


@dataclass(frozen=True)
class Argument:
    """All the identities of a theorem. ``members`` has one set after the other."""

    theorem: Theorem
    uses: tuple[Use, ...]
    definitions: tuple[Definition, ...]
    members: tuple[tuple[Term, ...], ...]
    identities: tuple[Identity, ...]
