"""Exact sums of q-th roots of unity."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from numbers import Integral
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.expressions import is_expression
from symbolic_rczcp.algebra.roots_of_unity import remainders, totient
from symbolic_rczcp.algebra.typeset import Typeset
from symbolic_rczcp.errors import InputError, integer, integers

if TYPE_CHECKING:
    import mpmath
    import sympy

LONG_DIVISION_UP_TO = 1000
"""Past this q, SymPy's long division takes seconds a sum, and Phi_q is divided out by factors."""


def polynomial(coefficients: Sequence[int]) -> sympy.Poly:
    """The SymPy polynomial in omega with these coefficients, lowest power first."""
    import sympy

    return sympy.Poly.from_list(list(coefficients[::-1]), sympy.Symbol("omega"), domain=sympy.ZZ)


def coefficients_of(poly: sympy.Poly) -> tuple[int, ...]:
    """The coefficients of a SymPy polynomial, lowest power first."""
    return tuple(int(c) for c in reversed(poly.rep.to_list()))


@lru_cache(maxsize=64)
def cyclotomic_polynomial(q: int) -> sympy.Poly:
    """Phi_q, the minimal polynomial of omega_q."""
    import sympy

    return sympy.cyclotomic_poly(q, sympy.Symbol("omega"), polys=True)


@lru_cache(maxsize=4096)
def _remainder(coefficients: tuple[int, ...], q: int) -> tuple[int, ...]:
    return coefficients_of(polynomial(coefficients).rem(cyclotomic_polynomial(q), auto=False))


def signed_terms(coefficients: Sequence[int], root: str, *, latex: bool = False) -> list[str]:
    """The terms of a polynomial in ``root``, each but the first with its sign in front.

    >>> signed_terms([8, 0, -1], "w")
    ['8', '- w^2']
    """
    terms: list[str] = []
    for j, c in enumerate(coefficients):
        if c:
            power = (
                "" if j == 0 else root if j == 1 else f"{root}^{{{j}}}" if latex else f"{root}^{j}"
            )
            size = "" if abs(c) == 1 and j else str(abs(c))
            sign = ("- " if c < 0 else "+ ") if terms else "-" * (c < 0)
            terms.append(sign + size + power)
    return terms or ["0"]


def _is_symbolic(value: object) -> bool:
    """Whether an operand is an expression of SymPy other than an integer. So is the result then."""
    return not isinstance(value, Cyclotomic | Integral) and is_expression(value)


@dataclass(frozen=True, init=False, eq=False)
class Cyclotomic(Typeset):
    """An element of Z[w], where w = exp(2 pi i / q).

    It is kept as the remainder by the cyclotomic polynomial Phi_q. That form is unique, so
    comparing with 0 or with another element is exact.

    Parameters
    ----------
    coefficients : list of int
        The coefficients of 1, w, w^2, and so on.
    q : int
        The order of w.

    Examples
    --------
    >>> Cyclotomic([1, 0, 1, 0, 1], q=6) == 0
    True
    >>> abs(Cyclotomic([-12, 8], q=6))
    4*sqrt(7)
    """

    coefficients: tuple[int, ...]
    q: int
    _op_priority = 20.0  # above SymPy's own, so that its integers keep a sum in this form

    def __init__(self, coefficients: Iterable[int], q: int) -> None:
        q = integer(q, "q", 2)
        limits.ALPHABET.check(q)
        values, phi = integers(coefficients, "the coefficients"), totient(q)
        if any(values[phi:]):
            if len(values) != q:
                values = tuple(sum(values[j::q]) for j in range(q))
            if q <= LONG_DIVISION_UP_TO:
                values = _remainder(values, q)
            else:
                values = tuple(remainders(np.array([values], object), q)[0])
        vars(self).update(coefficients=(values + (0,) * phi)[:phi], q=q)

    @classmethod
    def root(cls, exponent: int, q: int) -> Cyclotomic:
        """A power of w.

        Parameters
        ----------
        exponent : int
            Any integer.
        q : int
            The order of w.

        Returns
        -------
        Cyclotomic

        Examples
        --------
        >>> Cyclotomic.root(3, q=6) == -1
        True
        """
        limits.ALPHABET.check(integer(q, "q", 2))
        return cls([0] * (exponent % q) + [1], q)

    @classmethod
    def sum_of_roots(cls, exponents: ArrayLike, q: int) -> Cyclotomic:
        """The sum of w^e over some exponents e.

        Parameters
        ----------
        exponents : array_like
            Any integers, which may repeat.
        q : int
            The order of w.

        Returns
        -------
        Cyclotomic

        Examples
        --------
        >>> print(Cyclotomic.sum_of_roots([0, 1, 1, 2], q=4))
        2w
        """
        return cls(np.bincount(np.asarray(exponents, np.int64) % q, minlength=q).tolist(), q)

    @property
    def is_zero(self) -> bool:
        """Whether the element is exactly 0."""
        return not any(self.coefficients)

    def conjugate(self) -> Cyclotomic:
        """The complex conjugate: w becomes w^-1.

        Returns
        -------
        Cyclotomic

        Examples
        --------
        >>> print(Cyclotomic([1, 2], q=4).conjugate())
        1 - 2w
        """
        first, *rest = self.coefficients
        return Cyclotomic([first, *[0] * (self.q - 1 - len(rest)), *reversed(rest)], self.q)

    def squared_modulus(self) -> Cyclotomic:
        """The element times its conjugate.

        Returns
        -------
        Cyclotomic
            A real number, but not always an integer.

        Examples
        --------
        >>> print(Cyclotomic([1, 2], q=4).squared_modulus())
        5
        """
        return self * self.conjugate()

    def __abs__(self) -> sympy.Expr:
        """The modulus as an exact SymPy expression."""
        import sympy

        terms = enumerate(self.squared_modulus().coefficients)
        square = sympy.Add(*(c * sympy.cos(2 * sympy.pi * j / self.q) for j, c in terms if c))
        content, rest = sympy.expand(square).as_content_primitive()
        return sympy.sqrt(content) * sympy.sqrt(rest)

    def as_expr(self) -> sympy.Expr:
        """The complex number, exactly.

        Returns
        -------
        sympy.Expr

        Examples
        --------
        >>> Cyclotomic([1, 2], q=4).as_expr()
        1 + 2*I
        """
        import sympy

        turn = 2 * sympy.pi * sympy.I / self.q
        return sympy.Add(*(c * sympy.exp(j * turn) for j, c in enumerate(self.coefficients) if c))

    def as_poly(self) -> sympy.Poly:
        """The remainder by Phi_q.

        Returns
        -------
        sympy.Poly
            In the symbol omega.

        Examples
        --------
        >>> Cyclotomic([1, 2], q=4).as_poly().as_expr()
        2*omega + 1
        """
        return polynomial(self.coefficients)

    def evaluate(self, digits: int = 15) -> mpmath.mpc:
        """The complex number to any precision, however much cancels.

        Parameters
        ----------
        digits : int
            The number of correct digits in the real part, and in the imaginary part.

        Returns
        -------
        mpmath.mpc

        Examples
        --------
        >>> tiny = (1 + Cyclotomic.root(14, q=30)) ** 16
        >>> print(f"{float(abs(tiny.evaluate())):.6e}")
        1.331168e-11
        """
        import mpmath

        conjugate = self.conjugate()
        digits = integer(digits, "digits", 1)
        real = 0 if self == -conjugate else self._part(mpmath.cospi, digits)
        imaginary = 0 if self == conjugate else self._part(mpmath.sinpi, digits)
        with mpmath.workdps(digits + 5):
            return mpmath.mpc(real, imaginary)

    def _part(self, wave: Any, digits: int) -> Any:
        """A part that is known not to be 0: the precision doubles until it clears the error."""
        import mpmath

        size = sum(map(abs, self.coefficients))
        precision = digits + 20
        while True:
            with mpmath.workdps(precision):
                terms = enumerate(self.coefficients)
                part = mpmath.fsum(c * wave(mpmath.mpf(2 * j) / self.q) for j, c in terms if c)
                if abs(part) > size * mpmath.mpf(10) ** (digits + 5 - precision):
                    return part
            precision *= 2

    def __complex__(self) -> complex:
        return complex(self.evaluate(17))

    def _sympy_(self) -> sympy.Expr:
        return self.as_expr()

    def _operand(self, other: Cyclotomic | int) -> Cyclotomic:
        if not isinstance(other, Cyclotomic):
            return Cyclotomic([integer(other, "a constant")], self.q)
        if other.q != self.q:
            raise InputError(f"one sum is over q = {self.q} and the other over q = {other.q}.")
        return other

    def __add__(self, other: Cyclotomic | int | sympy.Expr) -> Cyclotomic | sympy.Expr:
        if _is_symbolic(other):
            return self.as_expr() + other
        pairs = zip(self.coefficients, self._operand(other).coefficients, strict=True)
        return Cyclotomic([a + b for a, b in pairs], self.q)

    def __mul__(self, other: Cyclotomic | int | sympy.Expr) -> Cyclotomic | sympy.Expr:
        if isinstance(other, int):
            return Cyclotomic([other * c for c in self.coefficients], self.q)
        if _is_symbolic(other):
            return self.as_expr() * other
        return Cyclotomic(coefficients_of(self.as_poly() * self._operand(other).as_poly()), self.q)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Cyclotomic:
        return self * -1

    def __sub__(self, other: Cyclotomic | int) -> Cyclotomic:
        return self + -other

    def __rsub__(self, other: int) -> Cyclotomic:
        return -self + other

    def __pow__(self, exponent: int) -> Cyclotomic:
        result = Cyclotomic([1], self.q)
        for bit in f"{integer(exponent, 'the exponent', 0):b}":
            result = result * result * (self if bit == "1" else 1)
        return result

    def __bool__(self) -> bool:
        return not self.is_zero

    def _key(self) -> object:
        """What equality compares. An integer is the same number under every q."""
        return (self.coefficients, self.q) if any(self.coefficients[1:]) else self.coefficients[0]

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Integral):
            return self._key() == int(other)
        return self._key() == other._key() if isinstance(other, Cyclotomic) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        return f"Cyclotomic({list(self.coefficients)}, q={self.q})"

    def __str__(self) -> str:
        return " ".join(signed_terms(self.coefficients, "w"))

    def latex(self) -> str:
        r"""The element in LaTeX.

        Returns
        -------
        str
            Math mode, without dollar signs.

        Examples
        --------
        >>> print(Cyclotomic([1, 2], q=4).latex())
        1 + 2\omega_{4}
        """
        return " ".join(signed_terms(self.coefficients, rf"\omega_{{{self.q}}}", latex=True))
