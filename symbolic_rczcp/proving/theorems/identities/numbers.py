"""Lengths and exponents as SymPy polynomials in a statement's integers, and their order."""

from collections.abc import Sequence
from functools import reduce
from typing import Any

import sympy

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.effort import NoProof
from symbolic_rczcp.proving.theorems.expressions import Comparison, Expression
from symbolic_rczcp.proving.theorems.given import length_of
from symbolic_rczcp.proving.theorems.linear import form_of, minus, plus, power, times
from symbolic_rczcp.proving.theorems.statement import ConditionClause, Instance, IntegerClause
from symbolic_rczcp.proving.theorems.sweep.values import Values
from symbolic_rczcp.proving.theorems.symbolic.facts import Facts

Number = Any
"""A polynomial that is multiplied out, so that equal ones look alike."""
Interval = tuple[Number, Number]

_LARGEST_EXPONENT = 8
_MOST_TERMS = 200


class Numbers:
    """Each part that is no sum or product, such as K or min(V, W), is a SymPy symbol."""

    def __init__(self, facts: Facts, samples: Sequence[Instance]) -> None:
        self.facts, self.theorem = facts, facts.theorem
        self.samples = [Values(self.theorem, instance) for instance in samples]
        """The samples only spare the solver the questions whose answer is no."""
        self._symbols: dict[Expression, Number] = {}
        self._solved: dict[Number, Number] = {}
        self._values: dict[Expression, Number] = {}
        self._trees: dict[Number, Expression] = {}
        self._signs: dict[Number, bool] = {}
        used = self.theorem.inlined((self.theorem.given, self.theorem.cuts, self.theorem.width))
        self._powers = [node for node in tree.walk(used) if isinstance(node, tree.Power)]
        for clause in self.theorem.clauses:
            if isinstance(clause, IntegerClause):  # a product has the letters in this order
                self._symbol(tree.Parameter(clause.name))
            match self.theorem.inlined(clause):
                case ConditionClause(_, Comparison(left, "=", right)):
                    self._solve(self.of(left) - self.of(right))
                case IntegerClause(_, name, low, high) if low == high:
                    self._solve(self.of(tree.Parameter(name)) - self.of(low))

    def _solve(self, zero: Number) -> None:
        """With "where L = 2K", z^L and z^(2K) must be seen to cancel."""
        for symbol in sorted(zero.free_symbols, key=str, reverse=True):
            if (slope := zero.diff(symbol)) in (1, -1):
                value = sympy.expand(symbol - zero / slope)
                self._solved = {s: v.subs(symbol, value) for s, v in self._solved.items()}
                self._solved[symbol] = value
                self._values.clear()
                return

    def _symbol(self, node: Expression) -> Number:
        symbol = self._symbols.setdefault(node, sympy.Symbol(f"n{len(self._symbols):03}"))
        return self._solved.get(symbol, symbol)

    def _power(self, node: tree.Power) -> Number:
        """2^(m+1) is twice 2^m, if the statement has that too, so that it is an integer."""
        found = [(0, node)]
        for other in self._powers:
            more = form_of(minus(node.exponent, other.exponent))
            if other.base == node.base and set(more) <= {1}:
                found.append((more.get(1, 0), other))
        count, lower = max((f for f in found if f[0] <= _LARGEST_EXPONENT), key=lambda f: f[0])
        return self._of(node.base) ** count * self._symbol(lower)

    def _of(self, node: Expression) -> Number:
        match node:
            case int():
                return sympy.Integer(node)
            case tree.Added(terms):
                return sympy.Add(*map(self._of, terms))
            case tree.Negated(value):
                return -self._of(value)
            case tree.Multiplied() | tree.Divided():
                tops, bottoms = tree.as_fraction(node)
                if isinstance(bottom := times(*bottoms), int):
                    return reduce(product, map(self._of, tops)) / bottom
            case tree.Power(base, int(exponent)) if 0 <= exponent <= _LARGEST_EXPONENT:
                return reduce(product, [self._of(base)] * exponent, sympy.Integer(1))
            case tree.Power():
                return self._power(node)
        return self._symbol(node)

    def of(self, node: Expression) -> Number:
        """A tree as a polynomial."""
        if node not in self._values:
            self._values[node] = sympy.expand(self._of(self.theorem.inlined(node)))
        return self._values[node]

    def length(self, sequence: Expression) -> Number:
        """The length of a sequence."""
        return self.of(length_of(sequence, self.theorem.lengths))

    def fraction(self, number: Number) -> tuple[Expression, int]:
        """A polynomial as a tree with whole coefficients, and its divisor."""
        top, bottom = sympy.sympify(number).as_numer_denom()
        nodes, terms = {symbol: node for node, symbol in self._symbols.items()}, []
        for term in sympy.expand(top).as_ordered_terms():
            weight, symbols = term.as_coeff_mul()
            powers = (symbol.as_base_exp() for symbol in symbols)
            terms.append(times(int(weight), times(*(power(nodes[s], int(e)) for s, e in powers))))
        return plus(*terms), int(bottom)

    def tree(self, number: Number) -> Expression:
        """A polynomial whose value is an integer, as a tree."""
        if number not in self._trees:
            top, bottom = self.fraction(number)
            self._trees[number] = top if bottom == 1 else tree.Divided(top, bottom)
        return self._trees[number]

    def at_most(self, left: Number, right: Number) -> bool:
        """Whether left <= right is shown for all sizes."""
        gap = sympy.sympify(right - left)
        if gap.is_Number:
            return bool(gap >= 0)
        if gap not in self._signs:
            node = self.fraction(gap)[0]
            is_likely = all(values.integer(node) >= 0 for values in self.samples)
            self._signs[gap] = is_likely and self.facts.implies(Comparison(node, ">=", 0))
        return self._signs[gap]

    def divides(self, left: Number, right: Number) -> bool:
        """Whether right is left times a polynomial with whole coefficients."""
        return bool(sympy.cancel(right / left).as_numer_denom()[1] == 1)

    def greatest(self, *numbers: Number) -> Number:
        """The one that is the greatest for all sizes, or else a symbol for the greatest."""
        for number in numbers:
            if all(self.at_most(other, number) for other in numbers):
                return sympy.sympify(number)
        nodes = tuple(map(self.tree, numbers))
        return self._symbol(tree.Extremum(nodes, is_greatest=True))


def product(left: Number, right: Number) -> Number:
    """A product, multiplied out."""
    if left.is_Number or right.is_Number:
        return left * right
    if len(sympy.Add.make_args(left)) * len(sympy.Add.make_args(right)) > _MOST_TERMS:
        raise NoProof("a length has too many terms once it is multiplied out")
    return sympy.expand(left * right)
