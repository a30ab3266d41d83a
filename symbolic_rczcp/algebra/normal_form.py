"""The terms of a function, and its operators. polynomials.py has their storage."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from numbers import Integral
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, NoReturn, Self

from symbolic_rczcp.algebra import digits, expressions, monomials, polynomials
from symbolic_rczcp.algebra.digits import Binomial, Radix
from symbolic_rczcp.algebra.monomials import Monomial, symbols_of, variables_of
from symbolic_rczcp.algebra.numbering import Numbering
from symbolic_rczcp.algebra.typeset import Typeset
from symbolic_rczcp.errors import InputError, excerpt, integer

if TYPE_CHECKING:
    import sympy


def _checked_binomial(factor: Any) -> Binomial:
    if isinstance(factor, tuple) and len(factor) == 2:
        return integer(factor[0], "the index of x", 1), integer(factor[1], "k in C(x, k)", 2)
    return integer(factor, "the index of x", 1), 1


class NormalForm(Typeset):
    """The part of ``GBF`` that adds, multiplies, compares, prints and meets SymPy."""

    q: int
    n: int
    radices: tuple[int, ...]
    _names: tuple[str, ...]
    _polynomial: Any
    _own_symbols: Mapping[Any, Any] = MappingProxyType({})
    """For a plain symbol such as c_1, the user's that it stands for, such as an integer c1."""
    _op_priority = 20.0  # above SymPy's own, so that c * f is a function and keeps its q

    def __init__(
        self, terms: Mapping[Any, int], q: int, n: int | None = None, radix: Radix = 2
    ) -> None:
        q, radix = integer(q, "q", 2), digits.checked_radix(radix)
        factors = {factor for monomial in terms for factor in monomial}
        names = tuple(sorted((s for s in factors if isinstance(s, str)), key=monomials.natural))
        binomials = [_checked_binomial(factor) for factor in factors - set(names)]
        top = max((i for i, _ in binomials), default=0)
        n = digits.stated_n(radix, n)
        n = top if n is None else n
        if top > n:
            raise InputError(f"the function holds x{top}, but n = {n}.")
        radices = digits.radices_of(radix, n)
        for i, k in binomials:
            if k >= radices[i - 1]:
                raise InputError(f"C(x{i}, {k}) needs a radix above {k}, not {radices[i - 1]}.")
        polynomial = polynomials.from_terms(terms, q, radices, names)
        vars(self).update(q=q, n=n, radices=radices, _names=names, _polynomial=polynomial)

    @classmethod
    def _of_expression(cls, expr: Any, q: int, n: int | None, radix: Radix) -> Self:
        """The function of a SymPy polynomial. With digits, it need only have whole values."""
        q, radix = integer(q, "q", 2), digits.checked_radix(radix)
        if digits.are_bits([radix] if isinstance(radix, int) else radix):
            return cls(expressions.terms_of(expr, q), q, n, radix)
        terms, divisor = expressions.terms_of_digits(expr, q)
        multiple = cls(terms, q * divisor, n, radix)
        if any(c % divisor for c in multiple.terms.values()):
            raise InputError(f"expr must have whole values, but it is {excerpt(expr)}.")
        return cls({m: c // divisor for m, c in multiple.terms.items()}, q, radix=multiple.radices)

    def _like(self, polynomial: Any) -> Self:
        """The function with this reduced polynomial, in the ring of ``self``."""
        result = object.__new__(type(self))
        vars(result).update(
            q=self.q, n=self.n, radices=self.radices, _names=self._names, _polynomial=polynomial
        )
        if self._own_symbols:
            vars(result).update(_own_symbols=self._own_symbols)
        return result

    def _with_symbols(self, own: Mapping[Any, Any]) -> Self:
        """The same function, which gives these symbols of the user's back to SymPy too."""
        if own.keys() <= self._own_symbols.keys():
            return self
        result = self._like(self._polynomial)
        vars(result).update(_own_symbols={**own, **self._own_symbols})
        return result

    def _operand(self, other: Any) -> Any:
        """A SymPy expression as a function over the same Z_q. Anything else stays as it is."""
        if isinstance(other, NormalForm | Integral) or not expressions.is_expression(other):
            return other
        try:
            function = self._of_expression(other, self.q, None, self._radix)
        except InputError as error:
            raise InputError(
                f"{excerpt(other)} is no function over Z_{self.q}: {error} "
                "To compute outside that ring, first take sympy.sympify(f)."
            ) from None
        return function._with_symbols(expressions.own_symbols(other))

    @property
    def is_boolean(self) -> bool:
        """Whether every variable is a bit."""
        return digits.are_bits(self.radices)

    @property
    def _radix(self) -> Radix:
        """The radices in short: one integer if they are all the same."""
        return self.radices if len(set(self.radices)) > 1 else max(self.radices, default=2)

    @property
    def _digits_used(self) -> dict[int, int]:
        """The radix of each variable that stands in a term and is not a bit."""
        used = set() if self.is_boolean else {i for m in self.terms for i in variables_of(m)}
        return {i: self.radices[i - 1] for i in used if self.radices[i - 1] > 2}

    @cached_property
    def terms(self) -> Mapping[Monomial, int]:
        """The normal form: coefficients in 1..q-1, by falling degree and then by index."""
        terms = polynomials.to_terms(self._polynomial, self.radices, self._names)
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

        def relabelled(monomial: Monomial) -> Monomial:
            own = [(numbering.label(i, self.n), k) for i, k in monomials.binomials_of(monomial)]
            return *monomials.from_binomials(own), *symbols_of(monomial)

        return monomials.in_order((relabelled(m), c) for m, c in self.terms.items())

    @property
    def symbols(self) -> tuple[str, ...]:
        """The names of the unbound coefficients."""
        used = {name for m in self.terms for name in symbols_of(m)} if self._names else set()
        return tuple(name for name in self._names if name in used)

    @property
    def degree(self) -> int:
        """The highest degree of a term in the variables; 0 for a constant."""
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

    def _paired(self, other: NormalForm | int | sympy.Expr) -> tuple[Self, Any]:
        """``self``, and the polynomial of ``other``, in one ring."""
        other = self._operand(other)
        if not isinstance(other, NormalForm):
            return self, self._polynomial.ring(integer(other, "a constant") % self.q)
        if other.q != self.q:
            raise InputError(f"one function is over Z_{self.q} and the other over Z_{other.q}.")
        if (self.radices, self._names) == (other.radices, other._names):
            return self._with_symbols(other._own_symbols), other._polynomial
        for i, (ours, theirs) in enumerate(zip(self.radices, other.radices, strict=False), 1):
            if ours != theirs:
                raise InputError(f"x{i} has radix {ours} in one function, {theirs} in the other.")
        radices = max(self.radices, other.radices, key=len)
        # Terms with coefficient 0 only bring their symbols into the ring.
        spare: dict[Monomial, int] = {(name,): 0 for name in self._names + other._names}
        first, second = (
            type(self)({**spare, **f.terms}, f.q, radix=radices) for f in (self, other)
        )
        own = {**other._own_symbols, **self._own_symbols}
        return first._with_symbols(own), second._polynomial

    def __add__(self, other: NormalForm | int | sympy.Expr) -> Self:
        left, right = self._paired(other)
        return left._like(polynomials.add(left._polynomial, right, self.q))

    def __mul__(self, other: NormalForm | int | sympy.Expr) -> Self:
        left, right = self._paired(other)
        return left._like(polynomials.multiply(left._polynomial, right, self.q, left.radices))

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Self:
        return self._like(polynomials.negate(self._polynomial, self.q))

    def __sub__(self, other: NormalForm | int | sympy.Expr) -> Self:
        return self + -other

    def __rsub__(self, other: int | sympy.Expr) -> Self:
        return -self + other

    def __truediv__(self, other: object) -> NoReturn:
        raise InputError(
            f"a function over Z_{self.q} cannot be divided. Divide first, as in (q // 2) * f, "
            "or compute with sympy.sympify(f)."
        )

    def __invert__(self) -> Self:
        """The complement 1 - f: the paper's bar."""
        if self._digits_used:
            raise InputError("~ is the complement of a bit. For a digit, write p - 1 - x or 1 - x.")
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
        is_same_form = self.q == other.q and self.terms == other.terms
        return is_same_form and self._digits_used == other._digits_used

    def __hash__(self) -> int:
        return hash(frozenset(self.terms.items()) if any(self.terms) else self.terms.get((), 0))

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a GBF is immutable")

    def __reduce__(self) -> tuple[type[Self], Sequence[object], object]:
        # SymPy cannot pickle a ring element.
        state = {"_own_symbols": self._own_symbols} if self._own_symbols else None
        return type(self), (dict(self.terms), self.q, self.n, self._radix), state

    def __repr__(self) -> str:
        radix = "" if self.is_boolean else f", radix={self._radix}"
        return f"GBF({dict(self.terms)}, q={self.q}, n={self.n}{radix})"

    def __str__(self) -> str:
        return monomials.spell(self.terms)

    def as_expr(self) -> sympy.Expr:
        """The normal form in SymPy.

        Returns
        -------
        sympy.Expr
            A polynomial in x1..xn and the unbound coefficients.

        Examples
        --------
        >>> from symbolic_rczcp import GBF
        >>> GBF({(1, 2): 3, (): 1}, q=4).as_expr()
        3*x1*x2 + 1
        """
        expr = self._polynomial.as_expr() if self.is_boolean else expressions.expression(self.terms)
        return expr.xreplace(self._own_symbols)

    def _sympy_(self) -> sympy.Expr:
        """What ``sympy.sympify`` gives. It is over the integers, and does not know q."""
        return self.as_expr()

    @property
    def free_symbols(self) -> set[sympy.Basic]:
        """The SymPy symbols of the variables and unbound coefficients in the normal form."""
        return set(self.as_expr().free_symbols)

    def as_poly(self) -> sympy.Poly:
        """The normal form as a polynomial of SymPy.

        Returns
        -------
        sympy.Poly
            In x1..xn, over the integers, or over the rationals for digits. It does not know q.

        Examples
        --------
        >>> from symbolic_rczcp import GBF
        >>> GBF({(1, 2): 3, (): 1}, q=4).as_poly().total_degree()
        2
        """
        import sympy

        return sympy.Poly(
            sympy.expand_func(self.as_expr()),
            *(self._own_symbols.get(x, x) for x in polynomials.ring(max(self.n, 1), ()).symbols),
        )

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
