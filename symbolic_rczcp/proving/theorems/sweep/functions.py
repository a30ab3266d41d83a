"""The functions of one instance, as polynomials over the integers in its digits and symbols."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from symbolic_rczcp.errors import InputError


class Factor(NamedTuple):
    """A letter of a monomial.

    A digit has another radix than 2. A floor stands for a function divided by a number and rounded
    down. An unknown is the integer by which a loose remainder may differ from its value.
    """

    kind: Literal["bit", "digit", "floor", "symbol", "unknown"]
    name: str


MULTIPLIER = Factor("symbol", "multiplier")
"""Where q may be any multiple of a step, the t in q = step * t."""

Monomial = tuple[Factor, ...]
Function = dict[Monomial, int]


class Undefined(Exception):
    """A formula has no value in an instance. The caller adds the line and the instance."""


class TooLarge(InputError):
    """An instance is past a limit. That is no fault of the statement."""


def added(functions: Iterable[Function]) -> Function:
    """The sum."""
    total: Function = {}
    for function in functions:
        for monomial, coefficient in function.items():
            total[monomial] = total.get(monomial, 0) + coefficient
    return {monomial: c for monomial, c in total.items() if c != 0}


def multiplied(left: Function, right: Function) -> Function:
    """The product. A bit is its own square."""
    total: Function = {}
    for a, c in left.items():
        for b, d in right.items():
            monomial = tuple(sorted([*a, *(f for f in b if f.kind != "bit" or f not in a)]))
            total[monomial] = total.get(monomial, 0) + c * d
    return {monomial: c for monomial, c in total.items() if c != 0}


def modulo_q(function: Function, step: int, has_q: bool) -> Function:
    """Without the multiples of q, which is ``step`` if ``has_q``, and otherwise step * t."""
    terms = ((m, c % step if has_q or MULTIPLIER in m else c) for m, c in function.items())
    return {monomial: c for monomial, c in terms if c != 0}


def split(monomial: Monomial) -> tuple[tuple[str, ...], Monomial]:
    """The names of a monomial's symbols, and its other factors."""
    symbols = tuple(factor.name for factor in monomial if factor.kind == "symbol")
    return symbols, tuple(factor for factor in monomial if factor.kind != "symbol")
