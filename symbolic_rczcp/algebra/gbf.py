"""Generalized Boolean functions. polynomials.py has their storage and arithmetic."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from math import prod
from numbers import Integral
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike, NDArray

from symbolic_rczcp.algebra import expressions, monomials, polynomials, quadratic_form
from symbolic_rczcp.algebra.monomials import Monomial, symbols_of, variables_of
from symbolic_rczcp.algebra.numbering import Numbering
from symbolic_rczcp.algebra.residues import residues
from symbolic_rczcp.algebra.typeset import Typeset
from symbolic_rczcp.errors import InputError, excerpt, integer

if TYPE_CHECKING:
    import networkx as nx
    import sympy


class GBF(Typeset):
    """A function from {0,1}^n to Z_q, in algebraic normal form.

    x_1 is the least significant bit of a position in the truth table. Two functions are equal if
    they have the same q and the same values, whatever their n.

    Parameters
    ----------
    terms : dict
        The coefficient of each monomial, which is a tuple of the indices of its variables.
        A string in a monomial is an unbound coefficient.
    q : int
        The size of the alphabet.
    n : int, optional
        The number of variables. By default, the highest index.

    Examples
    --------
    >>> x = GBF.variables(3, q=4)
    >>> f = 2 * ~x[1] * x[2] + x[3] * x[3]
    >>> print(f)
    2*x1*x2 + 2*x2 + x3
    >>> f
    GBF({(1, 2): 2, (2,): 2, (3,): 1}, q=4, n=3)
    """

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

    def _like(self, polynomial: Any) -> GBF:
        """The function with this reduced polynomial, in the ring of ``self``."""
        result = object.__new__(GBF)
        vars(result).update(q=self.q, n=self.n, _names=self._names, _polynomial=polynomial)
        return result

    @classmethod
    def variables(cls, n: int, q: int) -> dict[int, GBF]:
        """The functions x_1..x_n, from which others are built with +, -, * and ~.

        Parameters
        ----------
        n : int
            The number of variables.
        q : int
            The size of the alphabet.

        Returns
        -------
        dict
            The function x_i under the key i.

        Examples
        --------
        >>> print(3 * GBF.variables(2, q=4)[2])
        3*x2
        """
        zero = cls({}, q, n)
        return {i: zero._like(x) for i, x in enumerate(zero._polynomial.ring.gens, 1)}

    @classmethod
    def from_truth_table(cls, values: ArrayLike, q: int) -> GBF:
        """The function with these values.

        Parameters
        ----------
        values : array_like
            The 2^n values, each in 0..q-1.
        q : int
            The size of the alphabet.

        Returns
        -------
        GBF

        Examples
        --------
        >>> print(GBF.from_truth_table([0, 0, 0, 1], q=2))
        x1*x2
        """
        table = residues(values, q, "the truth table")
        n = len(table).bit_length() - 1
        if len(table) != 1 << n:
            raise InputError(
                f"a truth table has 2^n values, but this one has {len(table)}: "
                f"between {1 << n} and {2 << n}."
            )
        zero = cls({}, q, n)
        return zero._like(polynomials.from_table(table, zero.q, n))

    @classmethod
    def from_expr(cls, expr: sympy.Expr, q: int, n: int | None = None) -> GBF:
        """The function of a SymPy polynomial. This undoes ``as_expr``.

        Parameters
        ----------
        expr : sympy.Expr
            A polynomial with integer coefficients; for q = 2, also Xor, And, Or and Not. Its
            variables are named as x1, x_1 or x[1]. A symbol q stands for the size of the
            alphabet, and any other symbol is an unbound coefficient.
        q : int
            The size of the alphabet.
        n : int, optional
            The number of variables. By default, the highest index.

        Returns
        -------
        GBF

        Examples
        --------
        >>> import sympy
        >>> x1, x2, c = sympy.symbols("x1 x2 c")
        >>> print(GBF.from_expr((x1 + x2) ** 2 + c * x1, q=4))
        2*x1*x2 + c*x1 + x1 + x2
        """
        return cls(expressions.terms_of(expr, integer(q, "q", 2)), q, n)

    @classmethod
    def from_graph(cls, graph: nx.Graph, q: int | None = None) -> GBF:
        """The quadratic function of a graph. This undoes ``graph``.

        Parameters
        ----------
        graph : networkx.Graph
            Its nodes are the indices of the variables.
        q : int, optional
            The size of the alphabet. By default, the one that the graph records.

        Returns
        -------
        GBF

        Examples
        --------
        >>> import networkx
        >>> print(GBF.from_graph(networkx.path_graph([1, 3, 2]), q=2))
        x1*x3 + x2*x3
        """
        return cls(
            quadratic_form.terms_of(graph),
            graph.graph.get("q", q) if q is None else q,
            max(graph, default=0),
        )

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

    def as_expr(self) -> sympy.Expr:
        """The normal form in SymPy.

        Returns
        -------
        sympy.Expr
            A polynomial in x1..xn and the unbound coefficients.

        Examples
        --------
        >>> GBF({(1, 2): 3, (): 1}, q=4).as_expr()
        3*x1*x2 + 1
        """
        return self._polynomial.as_expr()

    def as_poly(self) -> sympy.Poly:
        """The normal form as a polynomial of SymPy.

        Returns
        -------
        sympy.Poly
            In x1..xn, over the integers: it does not know q.

        Examples
        --------
        >>> GBF({(1, 2): 3, (): 1}, q=4).as_poly().total_degree()
        2
        """
        import sympy

        return sympy.Poly(self.as_expr(), *polynomials.ring(max(self.n, 1), ()).symbols)

    def graph(self) -> nx.Graph:
        """The graph of a function of degree 2 or less.

        Returns
        -------
        networkx.Graph
            Its edges carry ``weight``, its nodes ``linear``, and the graph ``constant``.

        Examples
        --------
        >>> list(GBF({(1, 2): 3, (): 1}, q=4).graph().edges(data="weight"))
        [(1, 2, 3)]
        """
        return quadratic_form.graph_of(self.terms, self.q, self.n)

    def truth_table(self) -> NDArray[Any]:
        """The sequence of the function.

        Returns
        -------
        numpy.ndarray
            The 2^n values, with x_1 changing fastest.

        Examples
        --------
        >>> GBF({(1, 2): 3, (): 1}, q=4).truth_table().tolist()
        [1, 1, 1, 0]
        """
        self._require_values()
        return polynomials.to_table(self._polynomial, self.q, self.n)

    def __call__(self, *bits: int) -> int:
        """The value at x_1..x_n."""
        self._require_values()
        if len(bits) != self.n or not set(bits) <= {0, 1}:
            raise InputError(f"a point is {self.n} bits, each 0 or 1, not {excerpt(bits)}.")
        ones = {i for i, bit in enumerate(bits, 1) if bit}
        return sum(c for m, c in self.terms.items() if ones.issuperset(m)) % self.q

    def _require_values(self) -> None:
        if self.symbols:
            raise InputError(
                f"the function has no values while {excerpt(', '.join(self.symbols))} "
                f"{'are' if len(self.symbols) > 1 else 'is'} unbound. Give values with "
                "substitute, or with the arguments c and let of parse_gbf."
            )

    def substitute(self, values: Mapping[Any, GBF | int | sympy.Expr]) -> GBF:
        """Replace variables and unbound coefficients, all at once.

        Parameters
        ----------
        values : dict
            Each key is the index of a variable, the name of a coefficient, or the SymPy symbol
            of either. Each value is an integer, a function or a SymPy expression. The value of a
            variable must always be 0 or 1.

        Returns
        -------
        GBF

        Examples
        --------
        >>> import sympy
        >>> print(GBF({(1, 2, "c"): 1}, q=6).substitute({1: 1, sympy.Symbol("c"): 3}))
        3*x2
        """
        if not isinstance(values, Mapping):
            raise InputError("values must be a dict, as in substitute({1: 0, 'c': 3}).")
        zero = GBF({}, self.q, self.n)
        images: dict[Any, GBF] = {}
        for key, value in values.items():
            is_own = isinstance(key, Integral) or key in self._names
            factor = key if is_own else expressions.factor_of(key)
            if factor in images:
                raise InputError(f"{key} is given a value twice.")
            is_plain = isinstance(value, GBF | Integral | float | str)  # the last two are refused
            images[factor] = zero + (value if is_plain else GBF.from_expr(value, self.q))
        for factor, image in images.items():
            if factor not in self._names and factor not in range(1, self.n + 1):
                raise InputError(f"{factor!r} is no variable or coefficient of the function.")
            if factor not in self._names and image * image != image:
                raise InputError(f"x{factor} is a bit, but {excerpt(image)} is not always 0 or 1.")
        groups: dict[Monomial, dict[Monomial, int]] = {}
        for monomial, coefficient in self.terms.items():
            kept = tuple(factor for factor in monomial if factor not in images)
            groups.setdefault(tuple(f for f in monomial if f in images), {})[kept] = coefficient
        parts = (
            GBF(rest, self.q, self.n) * prod(images[f] for f in m) for m, rest in groups.items()
        )
        return sum(parts, zero)

    def witness(self) -> tuple[list[int], dict[str, int]] | None:
        """A point at which the function is not 0.

        A term with the fewest factors is the only one that survives when just those are 1.

        Returns
        -------
        tuple or None
            The bits x_1..x_n and the values of the unbound coefficients; None for the function 0.

        Examples
        --------
        >>> GBF({(1, 2): 1, (1, 2, 3): 1}, q=2).witness()
        ([1, 1, 0], {})
        """
        if not self:
            return None
        ones: Monomial = min(self.terms, key=len)
        bits = [int(i in ones) for i in range(1, self.n + 1)]
        return bits, {name: int(name in ones) for name in self.symbols}

    def aligned_with(self, other: GBF) -> GBF:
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
        >>> GBF({(1,): 1}, q=2).aligned_with(GBF({(3,): 1}, q=2))
        GBF({(1,): 1}, q=2, n=3)
        """
        return self._paired(other)[0]

    def _paired(self, other: GBF | int) -> tuple[GBF, Any]:
        """``self``, and the polynomial of ``other``, in one ring."""
        if not isinstance(other, GBF):
            return self, self._polynomial.ring(integer(other, "a constant") % self.q)
        if other.q != self.q:
            raise InputError(f"one function is over Z_{self.q} and the other over Z_{other.q}.")
        if (self.n, self._names) == (other.n, other._names):
            return self, other._polynomial
        # Terms with coefficient 0 only bring their symbols into the ring.
        spare: dict[Monomial, int] = {(name,): 0 for name in self._names + other._names}
        first, second = (
            GBF({**spare, **f.terms}, f.q, max(self.n, other.n)) for f in (self, other)
        )
        return first, second._polynomial

    def __add__(self, other: GBF | int) -> GBF:
        left, right = self._paired(other)
        return left._like(polynomials.add(left._polynomial, right, self.q))

    def __mul__(self, other: GBF | int) -> GBF:
        left, right = self._paired(other)
        return left._like(polynomials.multiply(left._polynomial, right, self.q, left.n))

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> GBF:
        return self._like(polynomials.negate(self._polynomial, self.q))

    def __sub__(self, other: GBF | int) -> GBF:
        return self + -other

    def __rsub__(self, other: int) -> GBF:
        return -self + other

    def __invert__(self) -> GBF:
        """The complement 1 - f: the paper's bar."""
        return 1 - self

    def __pow__(self, exponent: int) -> GBF:
        result = self._like(self._polynomial.ring.one)
        for bit in f"{integer(exponent, 'the exponent', 0):b}":
            result = result * result * (self if bit == "1" else 1)
        return result

    def __bool__(self) -> bool:
        return bool(self._polynomial)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Integral):
            return not self - int(other)
        if not isinstance(other, GBF):
            return NotImplemented
        return self.q == other.q and self.terms == other.terms

    def __hash__(self) -> int:
        return hash(frozenset(self.terms.items()) if any(self.terms) else self.terms.get((), 0))

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a GBF is immutable")

    def __reduce__(self) -> tuple[type[GBF], Sequence[object]]:
        return GBF, (dict(self.terms), self.q, self.n)  # SymPy cannot pickle a ring element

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
        >>> GBF({(1, 2): 3, (): 1}, q=4).latex()
        '3 x_{1} x_{2} + 1'
        """
        return monomials.spell(self.terms, latex=True)
