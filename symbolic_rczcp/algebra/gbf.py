"""Generalized Boolean functions: their values, and the ways to and from other objects."""

from __future__ import annotations

from collections.abc import Mapping
from math import prod
from numbers import Integral
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike, NDArray

from symbolic_rczcp.algebra import expressions, polynomials, quadratic_form
from symbolic_rczcp.algebra.monomials import Monomial
from symbolic_rczcp.algebra.normal_form import NormalForm
from symbolic_rczcp.algebra.residues import residues
from symbolic_rczcp.errors import InputError, excerpt, integer

if TYPE_CHECKING:
    import networkx as nx
    import sympy


class GBF(NormalForm):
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
