"""What a proof may use of a given pair: its AACF sum, and its ends."""

from collections.abc import Iterable

from sympy import Rational

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.expressions import Comparison, Span
from symbolic_rczcp.proving.theorems.given import GivenPair
from symbolic_rczcp.proving.theorems.identities.argument import (
    Definition,
    Factor,
    Role,
    Symbol,
    Use,
)
from symbolic_rczcp.proving.theorems.identities.numbers import Interval, Number, Numbers
from symbolic_rczcp.proving.theorems.identities.polynomials import (
    Polynomial,
    added,
    monomial,
    terms_of,
)
from symbolic_rczcp.proving.theorems.identities.terms import unused
from symbolic_rczcp.proving.theorems.linear import times
from symbolic_rczcp.proving.theorems.statement import ConditionClause, Theorem

Rules = dict[Symbol, Polynomial]
"""For some symbols x, a polynomial that equals x x*."""

_End = tuple[int, Number, bool]
"""The second sequence is a sign times the first on some entries; and whether they are the last."""

_NAMES: dict[Role, Iterable[str]] = {
    "sign": ("sigma", "epsilon"),
    "sum": "cepm",
    "difference": "dfrn",
    "own": "BD",
    "rest": "EFGH",
}


def is_real(pair: GivenPair, theorem: Theorem) -> bool:
    """Whether a pair has only the entries 1 and -1."""
    return pair.is_binary or (theorem.q_is_fixed and theorem.step == 2)


def mirror_bounds(theorem: Theorem) -> list[ConditionClause]:
    """Lemma 3: the two ends of a Golay pair do not overlap."""
    bounds = []
    for pair in theorem.given:
        for end in pair.agreements if pair.kind == "golay" else ():
            is_whole = Comparison(end.count, "=", pair.length)
            fits_twice = Comparison(times(2, end.count), "<=", pair.length)
            bounds.append(ConditionClause(end.line, tree.AnyOf((is_whole, fits_twice))))
    return bounds


class Form:
    """One way to write a pair. Its new letters are added to those that are ``taken``."""

    def __init__(self, pair: GivenPair, use: Use, numbers: Numbers, taken: set[str]) -> None:
        self._pair, self._numbers, self._taken = pair, numbers, taken
        self._K, self._W = numbers.of(pair.length), numbers.of(pair.width or 0)
        self.definitions: list[Definition] = []
        self.rules: list[Rules] = [{}]
        """The ways in which the AACF sum of the pair can be put to use."""
        a, b = (self._define("given", {}, [(0, self._K - 1)], name) for name in pair.names)
        self.sequences = monomial(a), monomial(b)
        if self._K == 1:
            for sign in (end.sign for end in pair.agreements if numbers.of(end.count) == 1):
                self.sequences = monomial(a), monomial(a, weight=sign)
        elif use == "plain":
            self._keep(a, b)
        else:
            self._split(a, b, use)

    def _define(
        self, role: Role, value: Polynomial, spans: list[Interval], name: str = ""
    ) -> Factor:
        numbers, is_sign = self._numbers, role == "sign"
        name = name or unused(_NAMES[role], self._taken)
        self._taken.add(name)
        is_binary = is_real(self._pair, numbers.theorem)
        symbol = Symbol(name, role, is_sign or is_binary, is_sign or self._K == 1)
        ends = tuple(Span(*map(numbers.tree, span)) for span in spans)
        self.definitions.append(
            Definition(symbol, self._pair.names, terms_of(value, numbers), ends)
        )
        return Factor(symbol)

    def _norm(self, x: Factor, y: Factor, constant: Number) -> Polynomial:
        """Lemma 1: x x* + y y* is a constant, and a rest without exponents in the pair's zones."""
        K, W = self._K, self._W
        rests = {
            "golay": (1, 0),
            "zcp": (self._numbers.greatest(W, 1), K - 1),
            "type2": (1, K - W),
            "czcp": (W + 1, K - W - 1),
        }
        (low, high), whole = rests[self._pair.kind], monomial(weight=constant)
        if self._numbers.at_most(high + 1, low):
            return whole
        value = added([monomial(x, x.star), monomial(y, y.star), monomial(weight=-constant)])
        return added([whole, monomial(self._define("rest", value, [(low, high), (-high, -low)]))])

    def _keep(self, a: Factor, b: Factor) -> None:
        K, norm = self._K, self._norm(a, b, 2 * self._K)
        value = added([monomial(a, a.star), monomial(weight=-K)])
        own = self._define("own", value, [(1, K - 1), (1 - K, -1)])
        self.rules += [
            {b.symbol: added([norm, monomial(a, a.star, weight=-1)])},
            {
                a.symbol: added([monomial(weight=K), monomial(own)]),
                b.symbol: added([norm, monomial(weight=-K), monomial(own, weight=-1)]),
            },
        ]

    def _first_sign(self) -> int | None:
        """The sign with which a CZCP starts, if a condition fixes it. Any will do for width 0."""
        has_width = Comparison(self._pair.width or 0, ">=", 1)
        for end in self._pair.agreements:
            if self._numbers.facts.implies(Comparison(end.count, ">=", 1), has_width):
                return -end.sign if end.is_at_the_end else end.sign
        return None

    def _ends(self, use: Use) -> tuple[list[Factor], list[_End]]:
        """The sign s, unless it is 1, and where s b is a or -a."""
        pair, numbers = self._pair, self._numbers
        if use == "split":
            return [], []
        ends = [(end.sign, numbers.of(end.count), end.is_at_the_end) for end in pair.agreements]
        if pair.kind == "czcp":  # Lemma 2
            if (sign := self._first_sign()) is None:
                s = self._define("sign", {}, [(0, 0)])
                return [s], [(1, self._W, False), (-1, self._W, True)]
            ends += [(sign, self._W, False), (-sign, self._W, True)]
        if use == "mirrored":  # Lemma 3
            ends += [(-s, n, not last) for s, n, last in ends if numbers.at_most(n, self._K - 1)]
        return [], ends

    def _half(self, a: Factor, b: list[Factor], sign: int, ends: list[_End]) -> Factor:
        """(a + sign b)/2. It keeps the name that a let gives it."""
        zeros = [[n for s, n, last in ends if (s, last) == (-sign, end)] for end in (False, True)]
        first, last = (self._numbers.greatest(*counts or [0]) for counts in zeros)
        value = added([monomial(a, weight=Rational(1, 2)), monomial(*b, weight=Rational(sign, 2))])
        x, y = map(tree.Given, self._pair.names)
        written = tree.Divided(tree.Added((x, y if sign == 1 else tree.Negated(y))), 2)
        lets = (let.name for let in self._numbers.theorem.lets if let.value == written)
        name = next(lets, "") if len(b) == 1 else ""
        role: Role = "sum" if sign == 1 else "difference"
        return self._define(role, value, [(first, self._K - 1 - last)], name)

    def _split(self, a: Factor, b: Factor, use: Use) -> None:
        s, ends = self._ends(use)
        c, d = (self._half(a, [*s, b], sign, ends) for sign in (1, -1))
        self.sequences = (
            added([monomial(c), monomial(d)]),
            added([monomial(*s, c), monomial(*s, d, weight=-1)]),
        )
        norm = self._norm(c, d, self._K)
        for x, y in ((d, c), (c, d)):
            self.rules.append({x.symbol: added([norm, monomial(y, y.star, weight=-1)])})
