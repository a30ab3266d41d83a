"""The members of a theorem and its sums as polynomials, with each given pair in some form."""

from collections.abc import Iterator
from functools import reduce
from itertools import product as choices

from sympy import Integer, Rational

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.effort import NoProof
from symbolic_rczcp.proving.theorems.expressions import LENGTH, Expression
from symbolic_rczcp.proving.theorems.identities.argument import Argument, Factor, Identity, Use
from symbolic_rczcp.proving.theorems.identities.forms import Form, Rules
from symbolic_rczcp.proving.theorems.identities.numbers import Interval, Numbers, product
from symbolic_rczcp.proving.theorems.identities.polynomials import (
    Monomial,
    Polynomial,
    added,
    collected,
    monomial,
    multiplied,
    spread,
    terms_of,
    turned,
)
from symbolic_rczcp.sequences.claims import Sum, is_periodic, with_next


class Expansion:
    """Each polynomial here equals what it stands for in every instance."""

    def __init__(self, numbers: Numbers, uses: tuple[Use, ...]) -> None:
        self.numbers, self.theorem, self.uses = numbers, numbers.theorem, uses
        pairs = self.theorem.given
        self.taken = self.theorem.letters | {n.partition("_")[0] for p in pairs for n in p.names}
        self._forms: list[Form] = []
        self._known: dict[str, Polynomial] = {}
        for pair, use in zip(pairs, uses, strict=True):
            self._forms.append(Form(pair, use, numbers, self.taken))
            self._known.update(zip(pair.names, self._forms[-1].sequences, strict=True))
        self.definitions = {d.symbol: d for form in self._forms for d in form.definitions}
        self.members = [self._cut(self._sequence(m.value)) for m in self.theorem.members]

    def _operation(self, name: str, nodes: tuple[Expression, ...]) -> Polynomial:
        parts, lengths = list(map(self._sequence, nodes)), list(map(self.numbers.length, nodes))
        if name == "conj":
            return turned(parts[0], True, False)
        if name == "reverse":
            return multiplied(monomial(offset=lengths[0] - 1), turned(parts[0], False, True))
        if name == "kron":
            total = parts[0]
            for part, length in zip(parts[1:], lengths[1:], strict=True):
                total = multiplied(spread(total, length, self.numbers), part)
            return total
        if name == "interleave":
            parts = [spread(part, Integer(len(parts)), self.numbers) for part in parts]
            lengths = [1] * len(parts)
        starts = (monomial(offset=sum(lengths[:place])) for place in range(len(parts)))
        return added(map(multiplied, starts, parts))

    def _sequence(self, node: Expression) -> Polynomial:
        match node:
            case int():
                return monomial(weight=node)
            case tree.Given(name) | tree.Named(name):
                if name not in self._known:
                    self._known[name] = self._sequence(self.theorem.named[name].value)
                return self._known[name]
            case tree.Negated(value):
                return multiplied(monomial(weight=-1), self._sequence(value))
            case tree.Divided(top, int(bottom)):
                return multiplied(monomial(weight=Rational(1, bottom)), self._sequence(top))
            case tree.Added(terms):
                return added(map(self._sequence, terms))
            case tree.Operation(name, parts):
                return self._operation(name, parts)
        raise TypeError(f"{node!r} is not a sequence.")

    def _cut(self, member: Polynomial) -> Polynomial:
        """The terms in the window. Every other term must lie outside it as a whole."""
        if not self.theorem.cuts:
            return member
        at_most, kept = self.numbers.at_most, []
        start, end = map(self.numbers.of, self.theorem.windows[-1].fields())
        for (offset, factors), weight in member.items():
            ((low, high),) = self.intervals((offset, factors))
            if at_most(start, low) and at_most(high, end):
                kept.append((offset - start, factors, weight))
            elif not (at_most(high + 1, start) or at_most(end + 1, low)):
                line = self.theorem.cuts[-1].line
                raise NoProof(f"the cut in line {line} may fall inside a given sequence")
        return collected(kept)

    def intervals(self, key: Monomial) -> list[Interval]:
        """Intervals that hold all the exponents of a term. Each stride is positive."""
        (offset, factors), of = key, self.numbers.of
        found = [(offset, offset)]
        for factor in factors:
            spans = [(of(s.low), of(s.high)) for s in self.definitions[factor.symbol].spans]
            if factor.is_inverted:
                spans = [(-last, -first) for first, last in spans]
            found = [
                (low + product(of(factor.stride), first), high + product(of(factor.stride), last))
                for low, high in found
                for first, last in spans
            ]
        return list(dict.fromkeys(found))

    def _reduced(self, factors: tuple[Factor, ...], rules: Rules) -> Polynomial:
        """A product with each x x* replaced. A rule holds at any stride, and turned any way."""
        left, parts = list(factors), []
        while left:
            x = left.pop()
            if x.symbol in rules and x.star in left:
                left.remove(x.star)
                value = spread(rules[x.symbol], self.numbers.of(x.stride), self.numbers)
                parts.append(turned(value, x.is_conjugate, x.is_inverted))
            else:
                parts.append(monomial(x))
        return reduce(multiplied, parts, monomial())

    def sums(self, sum: Sum, sets: tuple[int, ...]) -> Iterator[Polynomial]:
        """A sum as it is, and then with each choice of rules. The shift tau stands at z^-tau."""
        M = len(self.members) // self.theorem.listed_sets
        A, B = (self.members[M * i : M * (i + 1)] for i in (sets[0], sets[-1]))
        B = [*B[1:], B[0]] if with_next(sum) else B
        total = added(multiplied(a, turned(b, True, True)) for a, b in zip(A, B, strict=True))
        if is_periodic(sum):
            N = self.numbers.of(LENGTH)
            total = multiplied(total, added(monomial(offset=k * N) for k in (0, 1, -1)))
        for choice in choices(*(form.rules for form in self._forms)):
            rules = {symbol: value for some in choice for symbol, value in some.items()}
            reduced = {factors: self._reduced(factors, rules) for factors in {f for _, f in total}}
            yield collected(
                (offset, others, product(weight, scale))
                for (offset, factors), weight in total.items()
                for (_, others), scale in reduced[factors].items()
            )

    def argument(self, identities: tuple[Identity, ...] = ()) -> Argument:
        """A proof with these identities."""
        members = tuple(terms_of(member, self.numbers) for member in self.members)
        definitions = tuple(self.definitions.values())
        return Argument(self.theorem, self.uses, definitions, members, identities)
