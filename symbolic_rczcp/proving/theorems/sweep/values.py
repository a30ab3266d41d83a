"""The value of a tree in one instance, by the definitions."""

import operator
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from itertools import count
from math import gcd, prod

from symbolic_rczcp import limits
from symbolic_rczcp.errors import excerpt
from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.effort import check_time
from symbolic_rczcp.proving.theorems.expressions import Condition, Expression, Span, key_of
from symbolic_rczcp.proving.theorems.requirements import Requirement
from symbolic_rczcp.proving.theorems.statement import Instance, Theorem
from symbolic_rczcp.proving.theorems.sweep.functions import (
    Factor,
    Function,
    TooLarge,
    Undefined,
    added,
    multiplied,
)

RELATIONS: dict[str, Callable[[int, int], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "!=": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}

Value = int | Function
Scope = Mapping[str, int]
"""The value of the index of each enclosing sum."""


class NotANumber(Undefined):
    """A subscript, a limit or a divisor holds a digit that has no value yet."""


def as_function(value: Value) -> Function:
    """A value as a polynomial."""
    return value if isinstance(value, dict) else {(): value} if value != 0 else {}


def _plain(function: Function) -> Value:
    return function if any(function) else function.get((), 0)


class Values:
    """Evaluates trees. ``letters`` has the value of each digit, and that of q if it has none."""

    def __init__(
        self, theorem: Theorem, instance: Instance, letters: Mapping[str, Value] | None = None
    ) -> None:
        self.theorem, self.instance, self._letters = theorem, instance, letters or {}
        self.floors: dict[str, tuple[Function, int]] = {}
        """The function and the divisor that each floor stands for."""
        self.visited: dict[tuple[str, int], None] = {}
        """The places of permutations that were looked up, in order."""
        self._lets: dict[str, Value] = {}
        self._unknowns, self._steps = count(), 0

    @contextmanager
    def at(self, line: int) -> Iterator[None]:
        """Give the line and the instance with any error in the block."""
        try:
            yield
        except NotANumber:
            raise
        except Undefined as error:
            raise self.instance.error(line, str(error)) from None

    def _spend(self, steps: int, bits: int = 0) -> None:
        self._steps += steps
        if steps > 1:
            check_time()
        for limit, used in ((limits.FORMULA_STEPS, self._steps), (limits.NUMBER_BITS, bits)):
            if used > limit.most:
                raise TooLarge(f"with {self.instance}, {limit.what} is past {limit.most:,}.")

    def integer(self, node: Expression, scope: Scope | None = None) -> int:
        """The value of a tree that stands for a number."""
        value = self.value(node, scope or {})
        if isinstance(value, dict):
            raise NotANumber
        return value

    def span(self, span: Span, scope: Scope | None = None) -> range:
        """The integers of a span."""
        return range(self.integer(span.low, scope), self.integer(span.high, scope) + 1)

    def scopes(self, over: tree.Range, scope: Scope) -> Iterator[Scope]:
        """The scope at each value of a running letter."""
        indices = self.span(over.span, scope)
        self._spend(max(indices.stop - indices.start, 0) * 8)
        for index in indices:
            inner = {**scope, over.letter: index}
            if all(self.holds(condition, inner) for condition in over.conditions):
                yield inner

    def key(self, stem: str, index: Expression | None, scope: Scope) -> str:
        """The name of a member of a family."""
        return stem if index is None else key_of(stem, self.integer(index, scope))

    def _found(self, key: str, *tables: Mapping[str, object]) -> str:
        if not any(key in table for table in tables):
            raise Undefined(f"{key} does not exist: its index is out of range.")
        return key

    def entry(self, key: str, place: int) -> int:
        """The entry of a permutation, or of a block, at a place."""
        entries = self.instance.lists[self._found(key, self.instance.lists)]
        if place not in entries:
            known = f"the places are {min(entries)}..{max(entries)}" if entries else "it is empty"
            raise Undefined(f"{key}({excerpt(place)}) does not exist: {known}.")
        self.visited[key, place] = None
        return entries[place]

    def value(self, node: Expression, scope: Scope) -> Value:
        """A number, or a polynomial in the digits and the free coefficients."""
        match node:
            case int():
                return node
            case tree.Running(letter):
                return scope[letter]
            case tree.Parameter(stem, index) | tree.Digit(stem, index):
                key = self._found(
                    self.key(stem, index, scope), self.instance.integers, self._letters
                )
                return self._letters[key] if key in self._letters else self.instance.integers[key]
            case tree.Added(terms):
                return self._sum([self.value(term, scope) for term in terms])
            case tree.Entry(stem, index, place):
                return self.entry(self.key(stem, index, scope), self.integer(place, scope))
            case tree.Negated(value):
                return self._product([-1, self.value(value, scope)])
            case tree.Multiplied() | tree.Divided():
                tops, bottoms = tree.as_fraction(node)
                divisor = prod(self.integer(bottom, scope) for bottom in bottoms)
                return self._divided(self._product([self.value(t, scope) for t in tops]), divisor)
            case tree.Coefficient(stem, indices):
                key = key_of(stem, *(self.integer(index, scope) for index in indices))
                return {(Factor("symbol", key),): 1}
            case tree.Named(stem, index):
                return self._let(self._found(self.key(stem, index, scope), self.theorem.named))
            case tree.Complement(value):
                return self.value(tree.Added((1, tree.Negated(value))), scope)
            case tree.Power(base, exponent):
                return self._power(self.value(base, scope), self.integer(exponent, scope))
            case tree.Rounded(top, bottom, is_up):
                sign = -1 if is_up else 1
                below = self._floor(sign * self.integer(top, scope), self.integer(bottom, scope))
                return self._product([sign, below])
            case tree.Remainder():
                return self._remainder(node, scope)
            case tree.Extremum(values, is_greatest):
                return (max if is_greatest else min)(self.integer(v, scope) for v in values)
            case tree.Repeated(over, body, is_product):
                values_of_body = [self.value(body, inner) for inner in self.scopes(over, scope)]
                return self._product(values_of_body) if is_product else self._sum(values_of_body)
            case tree.Given() | tree.Operation():
                raise Undefined("a number is needed here, not a sequence.")

    def _let(self, key: str) -> Value:
        if key not in self._lets:
            with self.at(self.theorem.named[key].line):
                self._lets[key] = self.value(self.theorem.named[key].value, {})
        return self._lets[key]

    def _sum(self, values: list[Value]) -> Value:
        functions = [value for value in values if isinstance(value, dict)]
        number = sum(value for value in values if isinstance(value, int))
        if not functions:
            return number
        self._spend(sum(map(len, functions)))
        return _plain(added([*functions, as_function(number)]))

    def _product(self, values: list[Value]) -> Value:
        product: Value = 1
        for value in values:
            if isinstance(product, int) and isinstance(value, int):
                product *= value
                self._spend(0, bits=product.bit_length())
            else:
                left, right = as_function(product), as_function(value)
                bits = max(map(int.bit_length, left.values()), default=0)
                self._spend(len(left) * len(right) * (4 + max(map(len, left), default=0)), bits)
                product = _plain(multiplied(left, right))
        return product

    def _power(self, base: Value, exponent: int) -> Value:
        if exponent < 0:
            raise Undefined(f"the exponent {excerpt(exponent)} leaves a fraction.")
        power: Value = 1
        for bit in f"{exponent:b}":  # by squaring, so that a huge power is noticed in a few steps
            power = self._product([power, power, base if bit == "1" else 1])
        return power

    def _divided(self, value: Value, divisor: int) -> Value:
        if divisor == 1:
            return value
        if divisor == 0:
            raise Undefined("this divides by 0.")
        terms = as_function(value)
        if odd := next((c for c in terms.values() if c % divisor != 0), None):
            raise Undefined(f"this division leaves the fraction {excerpt(odd)}/{excerpt(divisor)}.")
        return _plain({monomial: c // divisor for monomial, c in terms.items()})

    def _floor(self, value: Value, divisor: int) -> Value:
        if divisor < 1:
            raise Undefined(f"a modulus or a divisor must be positive, not {excerpt(divisor)}.")
        if isinstance(value, int):
            return value // divisor
        name = f"floor {len(self.floors)}"
        self.floors[name] = value, divisor
        return {(Factor("floor", name),): 1}

    def _remainder(self, node: tree.Remainder, scope: Scope) -> Value:
        """The value less a multiple of the modulus. A free coefficient has no fixed multiple."""
        value, modulus = self.value(node.value, scope), self.value(node.modulus, scope)
        if isinstance(modulus, dict) and node.modulus != tree.Q:
            raise NotANumber
        kinds = {factor.kind for monomial in as_function(value) for factor in monomial}
        multiple: Value = {(Factor("unknown", str(next(self._unknowns))),): 1}
        if isinstance(modulus, int) and not node.is_loose and not kinds & {"symbol", "unknown"}:
            multiple = self._floor(value, modulus)
        return self._sum([value, self._product([-1, modulus, multiple])])

    def holds(self, node: Condition, scope: Scope | None = None) -> bool:
        """Whether a condition is met."""
        scope = scope or {}
        match node:
            case tree.Comparison(left, relation, right):
                return RELATIONS[relation](self.integer(left, scope), self.integer(right, scope))
            case tree.Maps():
                key, places, entries = self.sides(node, scope)
                found = [self.entry(key, place) for place in places]  # each place must exist
                return all(entry in entries for entry in found)
            case tree.Prime(value):
                from sympy import isprime

                return bool(isprime(self.integer(value, scope)))
            case tree.Coprime(left, right):
                return gcd(self.integer(left, scope), self.integer(right, scope)) == 1
            case tree.AllOf(conditions):
                return all(self.holds(condition, scope) for condition in conditions)
            case tree.AnyOf(conditions):
                return any(self.holds(condition, scope) for condition in conditions)
            case tree.Not(condition):
                return not self.holds(condition, scope)
            case tree.ForAll(over, condition):
                return all(self.holds(condition, inner) for inner in self.scopes(over, scope))

    def sides(self, node: tree.Maps, scope: Scope) -> tuple[str, range, range]:
        """The name of the permutation in such a condition, its places and their entries."""
        places, entries = self.span(node.places, scope), self.span(node.entries, scope)
        sizes = [max(side.stop - side.start, 0) for side in (places, entries)]
        if sizes[0] != sizes[1]:
            raise Undefined(
                f"the two sides differ in size: {excerpt(sizes[0])} and {excerpt(sizes[1])}. "
                "A range counts up, from its least to its greatest."
            )
        self._spend(sizes[0])
        return self.key(node.stem, node.index, scope), places, entries


def require(needs: Iterable[Requirement], values: Values) -> None:
    """Refuse an instance that breaks a requirement."""
    for need in needs:
        with values.at(need.line):
            if (need.when is None or values.holds(need.when)) and values.integer(need.value) < 0:
                shown = (excerpt(values.integer(value)) for value in need.shown)
                raise Undefined(need.fault.format(*shown))


def size_of(theorem: Theorem, instance: Instance) -> int:
    """The number of variables in an instance, or the total length of its given pairs."""
    values = Values(theorem, instance)
    with values.at(theorem.size_line):
        if any(values.integer(digits.count) < 0 for digits in theorem.variables):
            raise Undefined("the last variable is before the first.")
        return values.integer(theorem.size)
