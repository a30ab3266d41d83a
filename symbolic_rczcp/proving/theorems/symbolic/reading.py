"""The value of a formula in one case, as a polynomial whose sizes are still letters."""

from collections.abc import Container, Mapping
from functools import cmp_to_key
from itertools import count
from math import prod
from typing import NamedTuple

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems import spelling
from symbolic_rczcp.proving.theorems.effort import NoProof
from symbolic_rczcp.proving.theorems.expressions import Expression, key_of
from symbolic_rczcp.proving.theorems.linear import minus
from symbolic_rczcp.proving.theorems.statement import Theorem
from symbolic_rczcp.proving.theorems.symbolic.cases import Case
from symbolic_rczcp.proving.theorems.symbolic.paths import Interval, Path
from symbolic_rczcp.proving.theorems.symbolic.polynomials import (
    MULTIPLIER,
    Bit,
    Coefficient,
    Image,
    Integer,
    Line,
    Polynomial,
    PowerOfTwo,
    Quotient,
    Stretch,
)

_INDEX = Integer("running")
"""The index of the sum that is being read."""
_MOST_WRITTEN_OUT = 8
_LARGEST_EXPONENT = 64

Scope = Mapping[str, Polynomial]
"""The value of the index of each enclosing sum."""


class _Anchor(NamedTuple):
    """The last variable that one term of a sum has on a line: at sign * index + rest."""

    line: Line
    sign: int
    rest: Polynomial


def is_linear(value: Polynomial) -> bool:
    """Whether a value is a number plus multiples of integers and entries of pi, without q."""
    for monomial in value.terms:
        if len(monomial) > 1 or MULTIPLIER in monomial:
            return False
        if not all(isinstance(atom, Integer | Image) for atom in monomial):
            return False
    return True


class Reader:
    """Reads formulas. It gives up on all that it cannot show to be defined in the whole case."""

    def __init__(self, theorem: Theorem, case: Case) -> None:
        self._theorem, self.case = theorem, case
        self.values: dict[str, Polynomial] = {}
        self.labels: Interval | None = None
        self.path: Path | None = None
        self._range: Interval | None = None
        self._serials = count()

    def value(self, node: Expression, scope: Scope) -> Polynomial:
        """The polynomial that a tree stands for."""
        match node:
            case int():
                return Polynomial.of(node)
            case tree.Running(letter):
                return scope[letter]
            case tree.Coefficient(stem, indices):
                places = tuple(self._linear(index, scope) for index in indices)
                return Polynomial.of(Coefficient(stem, places))
            case tree.Digit(stem, index) if (
                index is not None and stem == self._theorem.variables[0].stem
            ):
                return self._variable(self._linear(index, scope))
            case tree.Parameter(stem, index) | tree.Digit(stem, index):
                return self.values[self._key(stem, index, scope, self.values)]
            case tree.Named(stem, index):
                named = self._theorem.named
                return self.value(named[self._key(stem, index, scope, named)].value, {})
            case tree.Entry():
                return self._entry(node, scope)
            case tree.Added(terms):
                return sum((self.value(term, scope) for term in terms), Polynomial())
            case tree.Negated(value):
                return -self.value(value, scope)
            case tree.Complement(value):
                return -self.value(value, scope) + 1
            case tree.Multiplied() | tree.Divided():
                top, bottom = (
                    prod((self.value(factor, scope) for factor in side), start=Polynomial.of(1))
                    for side in tree.as_fraction(node)
                )
                return self._divided(top, bottom.number)
            case tree.Power(base, exponent):
                if (part := self._part_of_q(node)) is not None:
                    return part
                return self.power(self.value(base, scope), self._linear(exponent, scope))
            case tree.Extremum(values, is_greatest):
                found, *others = (self.value(value, scope) for value in values)
                for other in others:
                    if self._sign(other - found) == (1 if is_greatest else -1):
                        found = other
                return found
            case tree.Remainder(value, modulus, is_loose):
                return self._reduced(self.value(value, scope), self.value(modulus, scope), is_loose)
            case tree.Repeated(over, body, False):
                return self._sum(over, body, scope)
        raise NoProof(f"the automata do not cover {spelling.text(node)}")

    def _part_of_q(self, node: tree.Power) -> Polynomial | None:
        """Where q = 2^h, 2^(h-1) is q/2. Any other h is a free integer, which proves more."""
        theorem = self._theorem
        match theorem.alphabet.divisors:
            case (tree.Power(int(base), h),) if theorem.alphabet.is_fixed and node.base == base:
                short = minus(h, node.exponent)
                if isinstance(short, int) and 0 <= short <= 4 and theorem.step % base**short == 0:
                    return Polynomial.of(MULTIPLIER) * int(theorem.step // base**short)
        return None

    def _sign(self, value: Polynomial) -> int:
        """The sign of a sum of sizes, or of powers of two. The case is split until it is one."""
        if is_linear(value):
            return self.case.compare(self._comparable(value), Polynomial())
        terms = []
        for monomial, multiple in value.terms.items():
            power = Polynomial([(monomial, 1)]).atom
            if monomial and not isinstance(power, PowerOfTwo):
                raise NoProof("a minimum or a maximum is not of sums of powers of two")
            exponent = power.exponent if isinstance(power, PowerOfTwo) else Polynomial()
            terms.append((self._comparable(exponent), multiple))
        exponent_order = cmp_to_key(self.case.compare)
        terms.sort(key=lambda term: exponent_order(term[0]))
        while len(terms) > 1:
            (high, multiple), (low, next_multiple) = terms.pop(), terms.pop()
            rest = abs(next_multiple) + sum(abs(c) for _, c in terms)
            if multiple != 0 and self.case.at_least(high, low + rest.bit_length()):
                return 1 if multiple > 0 else -1  # the highest power outweighs all the others
            while multiple != 0 and self.case.at_least(high, low + 1):
                high, multiple = high - 1, 2 * multiple
            terms.append((low, multiple + next_multiple))
        return (terms[0][1] > 0) - (terms[0][1] < 0)

    def place(self, node: Expression, scope: Scope) -> Polynomial:
        """The value of a tree, fit to be compared with others."""
        return self._comparable(self._linear(node, scope))

    def _linear(self, node: Expression, scope: Scope) -> Polynomial:
        value = self.value(node, scope)
        if not is_linear(value):
            raise NoProof("a bound, a subscript or an exponent is not a sum of the sizes")
        return value

    def _comparable(self, place: Polynomial) -> Polynomial:
        if _INDEX in place.atoms():
            raise NoProof(
                "a sum holds another sum, or a subscript that it cannot follow along the path"
            )
        for atom in place.atoms():
            if isinstance(atom, Image) and self.path is not None:
                self.path.introduce(atom)
        return place

    def require(self, place: Polynomial, allowed: Interval, otherwise: str) -> None:
        """Give up unless a place is in an interval, for every index of the enclosing sum."""
        for end in self._ends(place):
            if not self.case.within(end, *allowed):
                raise NoProof(otherwise)

    def _ends(self, place: Polynomial) -> list[Polynomial]:
        """A place at the first and the last index of the enclosing sum. It is linear between."""
        slope = place.slope(_INDEX)
        if self._range is None or slope == 0:
            return [self._comparable(place)]
        rest = self._comparable(place - slope * Polynomial.of(_INDEX))
        return [rest + slope * end for end in self._range]

    def _key(self, stem: str, index: Expression | None, scope: Scope, known: Container[str]) -> str:
        number = None if index is None else self._linear(index, scope).number
        key = stem if number is None else key_of(stem, number)
        if key not in known or (index is not None and number is None):
            raise NoProof(f"the index of {stem} is not a fixed number in its range")
        return key

    def block(
        self, stem: str, index: Expression | None, scope: Scope
    ) -> tuple[Interval, Polynomial]:
        """The places of a permutation or a block on the path, and what its own places lack."""
        if self.path is None:
            raise NoProof("a permutation is used before its clause")
        key = self._key(stem, index, scope, self.path.blocks)
        places = self.path.blocks[key]
        return places, Polynomial() if key == self.path.name else places.low - 1

    def _entry(self, node: tree.Entry, scope: Scope) -> Polynomial:
        allowed, offset = self.block(node.stem, node.index, scope)
        place = self._linear(node.place, scope) + offset
        self.require(place, allowed, "a place of the permutation may be out of range")
        return Polynomial.of(Image(place))

    def _variable(self, index: Polynomial) -> Polynomial:
        if self.labels is None:
            raise NoProof("a bound holds a variable")
        if self.path is not None and isinstance(image := (index - self.path.shift).atom, Image):
            return Polynomial.of(Bit("path", image.place + self.path.shift))
        self.require(index, self.labels, "the subscript of a variable may be out of range")
        return Polynomial.of(Bit("index", index))

    def _divided(self, top: Polynomial, divisor: int | None) -> Polynomial:
        if divisor is None or divisor < 1:
            raise NoProof("a divisor is not a fixed positive number")
        quotient = Polynomial()
        for monomial, coefficient in top.terms.items():
            term = Polynomial([(monomial, 1)])
            while coefficient % divisor != 0:
                if not isinstance(term.atom, PowerOfTwo) or divisor & (divisor - 1):
                    raise NoProof("a division may leave a fraction")
                term = self.power(Polynomial.of(2), term.atom.exponent - 1)
                coefficient *= 2
            quotient += term * (coefficient // divisor)
        return quotient

    def power(self, base: Polynomial, exponent: Polynomial) -> Polynomial:
        """base^exponent, for an exponent that is a sum of integers."""
        if exponent.number is not None and 0 <= exponent.number <= _LARGEST_EXPONENT:
            power = Polynomial.of(1)
            for _ in range(exponent.number):
                power *= base
            if any(abs(c) > 2**4096 for c in power.terms.values()):
                raise NoProof("a number is too large")
            return power
        if base.number != 2:
            raise NoProof("a power that grows is not a power of 2")
        if not all(self.case.at_least(end, Polynomial()) for end in self._ends(exponent)):
            raise NoProof("an exponent may be negative")
        return Polynomial.of(PowerOfTwo(exponent))

    def _reduced(self, value: Polynomial, modulus: Polynomial, is_loose: bool) -> Polynomial:
        if modulus != self.values.get("q") and (modulus.number is None or modulus.number < 1):
            raise NoProof("a modulus is neither q nor a fixed positive number")
        if value.number is not None and modulus.number is not None and not is_loose:
            return Polynomial.of(value.number % modulus.number)
        return value + modulus * Polynomial.of(Quotient(value, modulus, next(self._serials)))

    def _sum(self, over: tree.Range, body: Expression, scope: Scope) -> Polynomial:
        ranges = [Interval(self.place(over.span.low, scope), self.place(over.span.high, scope))]
        letter = tree.Running(over.letter)
        for condition in over.conditions:
            *start, skipped = condition.fields()
            if start != [letter, "!="] or letter in tree.walk(skipped):
                raise NoProof("a sum has a condition other than k != s")
            hole = self.place(skipped, scope)
            ranges = [part for whole in ranges for part in self._without(whole, hole)]
        total = Polynomial()
        for indices in ranges:
            if self.case.at_least(indices.high, indices.low):
                total += self._sum_over(indices, over.letter, body, scope)
        return total

    def _without(self, whole: Interval, hole: Polynomial) -> list[Interval]:
        if not self.case.within(hole, *whole):
            return [whole]
        return [Interval(whole.low, hole - 1), Interval(hole + 1, whole.high)]

    def _sum_over(
        self, indices: Interval, letter: str, node: Expression, scope: Scope
    ) -> Polynomial:
        """A sum that is not empty. A short one is written out if it cannot be kept whole."""
        try:
            return self._kept_whole(indices, letter, node, scope)
        except NoProof:
            last = (indices.high - indices.low).number
            if last is None or last >= _MOST_WRITTEN_OUT:
                raise
        scopes = [{**scope, letter: indices.low + step} for step in range(last + 1)]
        return sum((self.value(node, inner) for inner in scopes), Polynomial())

    def _kept_whole(
        self, indices: Interval, letter: str, node: Expression, scope: Scope
    ) -> Polynomial:
        if self._range is not None:
            raise NoProof("a sum whose length grows holds another one")
        self._range = indices
        try:
            body = self.value(node, {**scope, letter: Polynomial.of(_INDEX)})
        finally:
            self._range = None
        if _INDEX not in body.atoms():
            return body * (indices.high - indices.low + 1)
        if isinstance(body.atom, PowerOfTwo) and body.atom.exponent.slope(_INDEX) == 1:
            # 2^a + ... + 2^b = 2^(b+1) - 2^a
            rest = body.atom.exponent - Polynomial.of(_INDEX)
            if _INDEX not in rest.atoms():
                two = Polynomial.of(2)
                return self.power(two, rest + indices.high + 1) - self.power(
                    two, rest + indices.low
                )
        # Each term is counted at its last variable, so the index becomes that variable's place.
        anchors = _anchors(body)
        total = Polynomial()
        for monomial, coefficient in body.terms.items():
            term = Polynomial([(monomial, coefficient)])
            lines = {bit.line for bit in _moving_bits(term)} or {min(anchors)}
            if len(lines) > 1:
                raise NoProof("a term of a sum has both x_k and x_{pi(k)}")
            line, sign, rest = anchors[lines.pop()]
            low, high = (sign * end + rest for end in indices[::sign])
            moved = term.substituted(_INDEX, sign * (Polynomial.of(Integer(line)) - rest))
            total += moved * Polynomial.of(Stretch(line, low, high))
        return total


def _moving_bits(body: Polynomial) -> list[Bit]:
    bits = (atom for monomial in body.terms for atom in monomial if isinstance(atom, Bit))
    return [bit for bit in bits if _INDEX in bit.place.atoms()]


def _anchors(body: Polynomial) -> dict[Line, _Anchor]:
    """For each line, the last variable that moves with the index. The others stay just behind."""
    anchors: dict[Line, _Anchor] = {}
    for bit in _moving_bits(body):
        sign = bit.place.slope(_INDEX)
        here = _Anchor(bit.line, sign, bit.place - sign * Polynomial.of(_INDEX))
        known = anchors.setdefault(bit.line, here)
        ahead = (here.rest - known.rest).number
        if abs(sign) != 1 or sign != known.sign or ahead is None:
            raise NoProof("a sum joins variables that are not neighbours")
        if ahead > 0:
            anchors[bit.line] = here
    if not anchors:
        raise NoProof("a sum whose length grows has no variable that moves with it")
    return anchors
