"""The terms of a function, and its operators. polynomials.py has their storage."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from numbers import Integral
from types import MappingProxyType
from typing import Any, Self

from symbolic_rczcp.algebra import monomials, polynomials
from symbolic_rczcp.algebra.monomials import Monomial, symbols_of, variables_of
from symbolic_rczcp.algebra.numbering import Numbering
from symbolic_rczcp.algebra.typeset import Typeset
from symbolic_rczcp.errors import InputError, integer


class NormalForm(Typeset):
    """The part of ``GBF`` that adds, multiplies, compares and prints."""

    q: int
    n: int
    _names: tuple[str, ...]
    _polynomial: Any

    def __init__(self, terms: Mapping[Any, int], q: int, n: int | None = None) -> None:
        q = integer(q, "q", 2)
        factors = {factor for monomial in terms for factor in monomial}
        names = tuple(sorted((s for s in factors if isinstance(s, str)), key=monomials.natural))
        top = max((integer(i, "the index of x", 1) for i in factors - set(names)), default=0)
        n = top if n is None else integer(n, "n", 0)
        if top > n:
            raise InputError(f"the function holds x{top}, but n = {n}.")
        polynomial = polynomials.from_terms(terms, q, n, names)
        vars(self).update(q=q, n=n, _names=names, _polynomial=polynomial)

    def _like(self, polynomial: Any) -> Self:
        """The function with this reduced polynomial, in the ring of ``self``."""
        result = object.__new__(type(self))
        vars(result).update(q=self.q, n=self.n, _names=self._names, _polynomial=polynomial)
        return result

    @cached_property
    def terms(self) -> Mapping[Monomial, int]:
        """The normal form: coefficients in 1..q-1, by falling degree and then by index."""
        terms = polynomials.to_terms(self._polynomial, self.n, self._names)
        return MappingProxyType(monomials.in_order(terms))

    def terms_in(self, numbering: Numbering) -> Mapping[Monomial, int]:
        """The normal form with the variables labelled by another convention.

        Parameters
        ----------
        numbering : Numbering
            The label of the first variable, and which bit it is.

        Returns
        -------
        mapping
            As ``terms``, with those labels.

        Examples
        --------
        >>> from symbolic_rczcp import GBF
        >>> dict(GBF({(1, 2): 3, (): 1}, q=4).terms_in(Numbering(zero_based=True)))
        {(0, 1): 3, (): 1}
        """
        if not any(numbering):
            return self.terms
        return monomials.in_order(
            ((*sorted(numbering.label(i, self.n) for i in variables_of(m)), *symbols_of(m)), c)
            for m, c in self.terms.items()
        )

    @property
    def symbols(self) -> tuple[str, ...]:
        """The names of the unbound coefficients."""
        used = {name for m in self.terms for name in symbols_of(m)} if self._names else set()
        return tuple(name for name in self._names if name in used)

    @property
    def degree(self) -> int:
        """The most variables in one term; 0 for a constant."""
        return len(variables_of(next(iter(self.terms), ())))

    def aligned_with(self, other: NormalForm) -> Self:
        """The same function, in as many variables as the larger of the two has.

        Parameters
        ----------
        other : GBF
            A function over the same Z_q.

        Returns
        -------
        GBF

        Examples
        --------
        >>> from symbolic_rczcp import GBF
        >>> GBF({(1,): 1}, q=2).aligned_with(GBF({(3,): 1}, q=2))
        GBF({(1,): 1}, q=2, n=3)
        """
        return self._paired(other)[0]

    def _paired(self, other: NormalForm | int) -> tuple[Self, Any]:
        """``self``, and the polynomial of ``other``, in one ring."""
        if not isinstance(other, NormalForm):
            return self, self._polynomial.ring(integer(other, "a constant") % self.q)
        if other.q != self.q:
            raise InputError(f"one function is over Z_{self.q} and the other over Z_{other.q}.")
        if (self.n, self._names) == (other.n, other._names):
            return self, other._polynomial
        # Terms with coefficient 0 only bring their symbols into the ring.
        spare: dict[Monomial, int] = {(name,): 0 for name in self._names + other._names}
        first, second = (
            type(self)({**spare, **f.terms}, f.q, max(self.n, other.n)) for f in (self, other)
        )
        return first, second._polynomial

    def __add__(self, other: NormalForm | int) -> Self:
        left, right = self._paired(other)
        return left._like(polynomials.add(left._polynomial, right, self.q))

    def __mul__(self, other: NormalForm | int) -> Self:
        left, right = self._paired(other)
        return left._like(polynomials.multiply(left._polynomial, right, self.q, left.n))

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Self:
        return self._like(polynomials.negate(self._polynomial, self.q))

    def __sub__(self, other: NormalForm | int) -> Self:
        return self + -other

    def __rsub__(self, other: int) -> Self:
        return -self + other

    def __invert__(self) -> Self:
        """The complement 1 - f: the paper's bar."""
        return 1 - self

    def __pow__(self, exponent: int) -> Self:
        result = self._like(self._polynomial.ring.one)
        for bit in f"{integer(exponent, 'the exponent', 0):b}":
            result = result * result * (self if bit == "1" else 1)
        return result

    def __bool__(self) -> bool:
        return bool(self._polynomial)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Integral):
            return not self - int(other)
        if not isinstance(other, NormalForm):
            return NotImplemented
        return self.q == other.q and self.terms == other.terms

    def __hash__(self) -> int:
        return hash(frozenset(self.terms.items()) if any(self.terms) else self.terms.get((), 0))

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a GBF is immutable")

    def __reduce__(self) -> tuple[type[Self], Sequence[object]]:
        return type(self), (dict(self.terms), self.q, self.n)  # SymPy cannot pickle a ring element

    def __repr__(self) -> str:
        return f"GBF({dict(self.terms)}, q={self.q}, n={self.n})"

    def __str__(self) -> str:
        return monomials.spell(self.terms)

    def latex(self) -> str:
        """The normal form in LaTeX. SymPy's own order would put x_10 before x_2.

        Returns
        -------
        str
            Math mode, without dollar signs.

        Examples
        --------
        >>> from symbolic_rczcp import GBF
        >>> GBF({(1, 2): 3, (): 1}, q=4).latex()
        '3 x_{1} x_{2} + 1'
        """
        return monomials.spell(self.terms, latex=True)
