"""Polynomials over the integers whose atoms may depend on sizes that are still letters."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

from symbolic_rczcp.proving.theorems.effort import NoProof

Line = Literal["path", "index"]
"""A variable has a place on the path, as k in x_{pi(k)}, and an index, as i in x_i."""

_MOST_TERMS = 5_000


@dataclass(frozen=True)
class Integer:
    """An integer of the theorem, or one that the prover brings in."""

    name: str


@dataclass(frozen=True)
class Image:
    """pi(place)."""

    place: Polynomial


@dataclass(frozen=True)
class PowerOfTwo:
    """2^exponent."""

    exponent: Polynomial


@dataclass(frozen=True)
class Coefficient:
    """A free coefficient."""

    stem: str
    indices: tuple[Polynomial, ...]


@dataclass(frozen=True)
class Quotient:
    """The integer that a remainder leaves out. It moves with the index of a sum if they do."""

    value: Polynomial
    modulus: Polynomial
    serial: int


@dataclass(frozen=True)
class Bit:
    """The variable at a place of one line."""

    line: Line
    place: Polynomial


@dataclass(frozen=True)
class Stretch:
    """Marks a monomial that is summed as ``Integer(line)`` runs from ``low`` to ``high``."""

    line: Line
    low: Polynomial
    high: Polynomial


Atom = Integer | Image | PowerOfTwo | Coefficient | Quotient | Bit | Stretch
Monomial = frozenset[Atom]
_ONE: Monomial = frozenset()
MULTIPLIER = Integer("multiplier")
"""Where q may be any multiple of a step, the t in q = step * t."""


def _times(left: Monomial, right: Monomial) -> Monomial:
    if left and right:
        if all(any(isinstance(atom, Stretch) for atom in side) for side in (left, right)):
            raise NoProof("it multiplies two sums whose lengths grow")
        if not all(isinstance(atom, Bit) for atom in left & right):
            raise NoProof("it multiplies a letter by itself")
    return left | right


class Polynomial:
    """An immutable sum of monomials with integer coefficients. A bit is its own square.

    >>> m = Polynomial.of(Integer("m"))
    >>> (2 * (m + 1) - m - m).number
    2
    """

    def __init__(self, terms: Iterable[tuple[Monomial, int]] = ()) -> None:
        total: dict[Monomial, int] = {}
        for monomial, coefficient in terms:
            total[monomial] = total.get(monomial, 0) + coefficient
        self.terms = {monomial: c for monomial, c in total.items() if c != 0}
        self._hash: int | None = None

    @staticmethod
    def of(value: Atom | int | Polynomial) -> Polynomial:
        """An atom or a number as a polynomial."""
        if isinstance(value, Polynomial):
            return value
        if isinstance(value, int):
            return Polynomial([(_ONE, value)])
        return Polynomial([(frozenset([value]), 1)])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polynomial) and self.terms == other.terms

    def __hash__(self) -> int:
        if self._hash is None:
            self._hash = hash(frozenset(self.terms.items()))
        return self._hash

    def __repr__(self) -> str:
        terms = (f"{c}*{sorted(map(repr, monomial))}" for monomial, c in self.terms.items())
        return " + ".join(sorted(terms)) or "0"

    def __add__(self, other: Polynomial | int) -> Polynomial:
        return Polynomial([*self.terms.items(), *Polynomial.of(other).terms.items()])

    def __neg__(self) -> Polynomial:
        return Polynomial((monomial, -c) for monomial, c in self.terms.items())

    def __sub__(self, other: Polynomial | int) -> Polynomial:
        return self + -other

    def __mul__(self, other: Polynomial | int) -> Polynomial:
        right = Polynomial.of(other).terms
        if len(self.terms) * len(right) > _MOST_TERMS:
            raise NoProof(f"a product has more than {_MOST_TERMS:,} terms")
        return Polynomial(
            (_times(a, b), c * d) for a, c in self.terms.items() for b, d in right.items()
        )

    __radd__ = __add__
    __rmul__ = __mul__

    @property
    def constant(self) -> int:
        """The constant term."""
        return self.terms.get(_ONE, 0)

    @property
    def number(self) -> int | None:
        """The value, if it has no atoms."""
        return None if any(self.terms) else self.constant

    @property
    def varying(self) -> Polynomial:
        """All but the constant term."""
        return self - self.constant

    @property
    def atom(self) -> Atom | None:
        """The atom that this polynomial is, if it is just one."""
        if len(self.terms) == 1:
            ((monomial, coefficient),) = self.terms.items()
            if len(monomial) == 1 and coefficient == 1:
                return next(iter(monomial))
        return None

    def slope(self, atom: Atom) -> int:
        """The coefficient of an atom that stands alone."""
        return self.terms.get(frozenset([atom]), 0)

    def atoms(self) -> Iterator[Atom]:
        """Every atom, with those inside other atoms."""
        for monomial in self.terms:
            for atom in monomial:
                yield atom
                for part in _parts(atom):
                    yield from part.atoms()

    def substituted(self, old: Integer, new: Polynomial) -> Polynomial:
        """This polynomial with ``new`` for an integer, inside other atoms too."""
        total = Polynomial()
        for monomial, coefficient in self.terms.items():
            product = Polynomial.of(coefficient)
            for atom in monomial:
                changed = _with_parts(atom, lambda part: part.substituted(old, new))
                product *= new if atom == old else Polynomial.of(changed)
            total += product
        return total


def _parts(atom: Atom) -> tuple[Polynomial, ...]:
    match atom:
        case Image(part) | PowerOfTwo(part) | Bit(_, part):
            return (part,)
        case Coefficient(_, indices):
            return indices
        case Stretch(_, first, second) | Quotient(first, second):
            return first, second
    return ()


def _with_parts(atom: Atom, change: Callable[[Polynomial], Polynomial]) -> Atom:
    match atom:
        case Image(place):
            return Image(change(place))
        case PowerOfTwo(exponent):
            return PowerOfTwo(change(exponent))
        case Bit(line, place):
            return Bit(line, change(place))
        case Coefficient(stem, indices):
            return Coefficient(stem, tuple(map(change, indices)))
        case Stretch(line, low, high):
            return Stretch(line, change(low), change(high))
        case Quotient(value, modulus, serial):
            return Quotient(change(value), change(modulus), serial)
    return atom
