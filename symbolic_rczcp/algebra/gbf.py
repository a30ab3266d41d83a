"""Generalized Boolean functions: their values, and the ways to and from other objects."""

from __future__ import annotations

import operator
import re
from collections.abc import Mapping
from math import comb, prod
from numbers import Integral
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike, NDArray

from symbolic_rczcp.algebra import digits, expressions, polynomials, quadratic_form
from symbolic_rczcp.algebra.digits import Radix
from symbolic_rczcp.algebra.monomials import (
    Factor,
    Monomial,
    binomials_of,
    symbols_of,
    variables_of,
)
from symbolic_rczcp.algebra.normal_form import NormalForm
from symbolic_rczcp.algebra.residues import residues
from symbolic_rczcp.errors import InputError, excerpt

if TYPE_CHECKING:
    import networkx as nx
    import sympy


def _factor_named(name: object) -> int | str:
    """The variable or coefficient that a first argument of ``subs`` names."""
    if isinstance(name, GBF | str) or expressions.is_name(name):
        factor = expressions.factor_of(name)
        if isinstance(factor, int) or not re.search(r"[-+*/^(]|^[0-9]", factor):
            return factor
    raise InputError(f"subs replaces one variable or coefficient, not {excerpt(name)}.")


class GBF(NormalForm):
    """A function from n bits, or n digits, to Z_q, in algebraic normal form.

    x_1 is the least significant digit of a position in the truth table. Two functions are equal if
    they have the same q and the same values, whatever their n.

    A digit of radix p is an integer from 0 to p - 1. The normal form has the binomials C(x, k),
    k < p, in place of powers, which makes it unique for every q.

    Parameters
    ----------
    terms : dict
        The coefficient of each monomial, which is a tuple of the indices of its variables.
        A string in a monomial is an unbound coefficient, a repeated index is a power, and (i, k)
        is the binomial C(x_i, k).
    q : int
        The size of the alphabet.
    n : int, optional
        The number of variables. By default, the highest index.
    radix : int or list of int
        The radix of all the variables, or of each. The attribute ``radices`` has that of each.

    Examples
    --------
    >>> x = GBF.variables(3, q=4)
    >>> f = 2 * ~x[1] * x[2] + x[3] * x[3]
    >>> print(f)
    2*x1*x2 + 2*x2 + x3
    >>> f
    GBF({(1, 2): 2, (2,): 2, (3,): 1}, q=4, n=3)
    >>> print(GBF({(1, 1): 1}, q=9, radix=3))
    2*binom(x1, 2) + x1
    """

    @classmethod
    def variables(cls, n: int, q: int, radix: Radix = 2) -> dict[int, GBF]:
        """The functions x_1..x_n, from which others are built with +, -, * and ~.

        Parameters
        ----------
        n : int
            The number of variables.
        q : int
            The size of the alphabet.
        radix : int or list of int
            The radix of all the variables, or of each.

        Returns
        -------
        dict
            The function x_i under the key i.

        Examples
        --------
        >>> print(3 * GBF.variables(2, q=4)[2])
        3*x2
        """
        zero = cls({}, q, n, radix)
        return {i: zero._like(x) for i, x in enumerate(zero._polynomial.ring.gens, 1)}

    @classmethod
    def from_truth_table(cls, values: ArrayLike, q: int, radix: Radix = 2) -> GBF:
        """The function with these values.

        Parameters
        ----------
        values : array_like
            The values, each in 0..q-1: 2^n of them for bits.
        q : int
            The size of the alphabet.
        radix : int or list of int
            The radix of all the variables, or of each.

        Returns
        -------
        GBF

        Examples
        --------
        >>> print(GBF.from_truth_table([0, 0, 0, 1], q=2))
        x1*x2
        """
        table = residues(values, q, "the truth table")
        zero = cls({}, q, radix=digits.radices_for_length(digits.checked_radix(radix), len(table)))
        return zero._like(polynomials.from_table(table, zero.q, zero.radices))

    @classmethod
    def from_expr(cls, expr: sympy.Expr, q: int, n: int | None = None, radix: Radix = 2) -> GBF:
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
        radix : int or list of int
            The radix of all the variables, or of each.
            With digits, ``expr`` may hold ``binomial``.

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
        return cls._of_expression(expr, q, n, radix)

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
            [graph.nodes.get(i, {}).get("radix", 2) for i in range(1, max(graph, default=0) + 1)],
        )

    def graph(self) -> nx.Graph:
        """The graph of a function of degree 2 or less.

        Returns
        -------
        networkx.Graph
            Its edges carry ``weight``, its nodes ``linear``, and the graph ``constant``.
            With digits, each node also has its ``radix``, and ``binomial_k`` for a term in
            C(x, k) alone, which may have any degree.

        Examples
        --------
        >>> list(GBF({(1, 2): 3, (): 1}, q=4).graph().edges(data="weight"))
        [(1, 2, 3)]
        """
        return quadratic_form.graph_of(self.terms, self.q, self.radices)

    def truth_table(self) -> NDArray[Any]:
        """The sequence of the function.

        Returns
        -------
        numpy.ndarray
            The values, with x_1 changing fastest: 2^n of them for bits.

        Examples
        --------
        >>> GBF({(1, 2): 3, (): 1}, q=4).truth_table().tolist()
        [1, 1, 1, 0]
        """
        self._require_values()
        return polynomials.to_table(self._polynomial, self.q, self.radices)

    def __call__(self, *point: int) -> int:
        """The value at x_1..x_n."""
        self._require_values()
        ranges = map(range, self.radices)
        if len(point) != self.n or not all(map(operator.contains, ranges, point)):
            each = "bits, each 0 or 1" if self.is_boolean else "digits, each below its radix"
            raise InputError(f"a point is {self.n} {each}, not {excerpt(point)}.")
        if self.is_boolean:
            ones = {i for i, bit in enumerate(point, 1) if bit}
            return sum(c for m, c in self.terms.items() if ones.issuperset(m)) % self.q
        values = (
            c * prod(comb(int(point[i - 1]), k) for i, k in binomials_of(m))
            for m, c in self.terms.items()
        )
        return sum(values) % self.q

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
            of either. Each value is an integer, a function or a SymPy expression. The value of
            a bit must always be 0 or 1, and that of a digit is a number or variable in its range.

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
        zero = GBF({}, self.q, radix=self.radices)
        given: set[Factor] = set()
        images: dict[Factor, GBF] = {}
        for key, value in values.items():
            is_own = isinstance(key, Integral) or key in self._names
            factor = key if is_own else expressions.factor_of(key)
            if factor in given:
                raise InputError(f"{key} is given a value twice.")
            given.add(factor)
            images |= self._images(factor, value)
        groups: dict[Monomial, dict[Monomial, int]] = {}
        for monomial, coefficient in self.terms.items():
            kept = tuple(factor for factor in monomial if factor not in images)
            groups.setdefault(tuple(f for f in monomial if f in images), {})[kept] = coefficient
        parts = (
            GBF(rest, self.q, radix=self.radices) * prod(images[f] for f in m)
            for m, rest in groups.items()
        )
        return sum(parts, zero._with_symbols(self._own_symbols))

    def subs(self, *replacements: Any, simultaneous: bool = False) -> GBF:
        """``substitute``, called as in SymPy. A name that the function lacks changes nothing.

        Parameters
        ----------
        *replacements
            A name and its value, a dict, or a list of such pairs. A name is a SymPy symbol, a
            string, or one of ``GBF.variables``.
        simultaneous : bool
            Whether the pairs of a list are replaced at once, not in turn. A dict always is.

        Returns
        -------
        GBF

        Examples
        --------
        >>> import sympy
        >>> x, c = GBF.variables(2, q=4), sympy.Symbol("c")
        >>> print((x[1] * x[2] + c * x[1]).subs(c, 6))
        x1*x2 + 2*x1
        """
        match replacements:
            case [Mapping() as values]:
                steps = [list(values.items())]
            case [old, new]:
                steps = [[(old, new)]]
            case [list() | tuple() | zip() as listed]:
                pairs = list(listed)
                if not all(isinstance(pair, tuple | list) and len(pair) == 2 for pair in pairs):
                    raise InputError("a list for subs holds pairs, as in [(c, 2), (d, 1)].")
                steps = [pairs] if simultaneous else [[pair] for pair in pairs]
            case _:
                raise InputError("subs takes a name and its value, a dict, or a list of pairs.")
        f = self
        for step in steps:
            named = [(_factor_named(old), new) for old, new in step]
            if len(dict(named)) < len(named):
                raise InputError("subs gives one name a value twice.")
            f = f.substitute({k: new for k, new in named if k in f._names or k in range(f.n + 1)})
        return f

    def expand(self) -> GBF:
        """The function itself, as in SymPy's ``expand`` and ``simplify``: it is in normal form."""
        return self

    simplify = expand

    def _images(self, factor: Any, value: Any) -> dict[Factor, GBF]:
        """What takes the place of a factor; for a digit, also of each of its binomials."""
        zero = GBF({}, self.q, radix=self.radices)
        is_plain = isinstance(value, GBF | Integral | float | str)  # the last two are refused
        if is_plain or expressions.is_expression(value):
            image = zero + value
        else:  # logic, or a Poly
            image = zero + GBF.from_expr(value, self.q, radix=self._radix)
        if factor in self._names:
            return {factor: image}
        if factor not in range(1, self.n + 1):
            raise InputError(f"{factor!r} is no variable or coefficient of the function.")
        radix = self.radices[factor - 1]
        if radix == 2:
            if image * image != image:
                raise InputError(f"x{factor} is a bit, but {excerpt(image)} is not always 0 or 1.")
            return {factor: image}
        # A function is known only modulo q, and that does not fix its binomials.
        images: dict[Factor, GBF] = {factor: image}
        if isinstance(value, Integral) and int(value) in range(radix):
            return images | {(factor, k): zero + comb(int(value), k) for k in range(2, radix)}
        for i, own in enumerate(image.radices, 1):
            if image.terms == {(i,): 1} and own <= radix:
                for k in range(2, radix):
                    binomial = {((i, k),): 1} if k < own else {}
                    images[factor, k] = GBF(binomial, self.q, radix=image.radices)
                return images
        raise InputError(
            f"x{factor} is a digit from 0 to {radix - 1}. Its value must be such a number, or a "
            f"variable of radix {radix} or less, but it is {excerpt(value)}."
        )

    def witness(self) -> tuple[list[int], dict[str, int]] | None:
        """A point at which the function is not 0.

        A term of least degree is the only one that survives when each x_i is its degree in it.

        Returns
        -------
        tuple or None
            The values of x_1..x_n and of the unbound coefficients; None for the function 0.

        Examples
        --------
        >>> GBF({(1, 2): 1, (1, 2, 3): 1}, q=2).witness()
        ([1, 1, 0], {})
        """
        if not self:
            return None
        least = min(self.terms, key=lambda m: len(variables_of(m)) + len(symbols_of(m)))
        orders = dict(binomials_of(least))
        point = [orders.get(i, 0) for i in range(1, self.n + 1)]
        return point, {name: int(name in least) for name in self.symbols}
