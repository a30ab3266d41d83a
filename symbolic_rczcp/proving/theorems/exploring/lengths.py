"""The widest Z that a theorem states at each length, without listing its permutations.

Only those integers and entries are varied on which the sizes depend. At each length the widest
choices come first, and one counts once ``least_instance`` has completed it to an instance.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from symbolic_rczcp import limits
from symbolic_rczcp.constructions.best_known import wider_zone
from symbolic_rczcp.constructions.golay import golay_recipes
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.exploring.demands import Demand, demands_of
from symbolic_rczcp.proving.theorems.exploring.least import Wishes, least_instance
from symbolic_rczcp.proving.theorems.expressions import Comparison, Expression
from symbolic_rczcp.proving.theorems.given import GivenPair
from symbolic_rczcp.proving.theorems.statement import (
    ConditionClause,
    Instance,
    IntegerClause,
    PartitionClause,
    PermutationClause,
    Theorem,
    bound_by,
)
from symbolic_rczcp.proving.theorems.sweep.functions import TooLarge, Undefined
from symbolic_rczcp.proving.theorems.sweep.values import Scope, Value, Values

_PATIENCE = 2
"""An integer without an upper bound ends once so many of its values in a row are too long."""
_ALL_VALUES, _AT_EACH_END = 32, 2
"""Of an integer that the length does not depend on, all values are tried if there are few."""

Fixed = Mapping[Expression, int]
"""Values for some entries such as pi(3), and for some sizes of blocks."""


class Reached(NamedTuple):
    """A width, with the number of members and the values of an instance that has it."""

    Z: int
    M: int
    instance: Instance


class _Choice(NamedTuple):
    Z: int
    M: int
    integers: Mapping[str, int]
    fixed: Fixed


class _Open(Exception):
    """A tree looks at an entry, or at the size of a block, that has no value yet."""


class _FewValues(Values):
    """Evaluates trees in which only some entries are known."""

    def __init__(self, theorem: Theorem, integers: Mapping[str, int], fixed: Fixed) -> None:
        super().__init__(theorem, Instance(integers))
        self._fixed = fixed

    def value(self, node: Expression, scope: Scope) -> Value:
        plain: Expression
        match node:
            case tree.Entry(stem, index, place):
                block = None if index is None else self.integer(index, scope)
                plain = tree.Entry(stem, block, self.integer(place, scope))
            case tree.Parameter(stem, index) if index is not None:
                plain = tree.Parameter(stem, self.integer(index, scope))
            case _:
                return super().value(node, scope)
        if plain not in self._fixed:
            raise _Open(plain)
        return self._fixed[plain]


@lru_cache(maxsize=limits.COMPARED_LENGTH.most)
def best_width(q: int, N: int) -> int:
    """The width of the best known CZCP, from its recipe alone."""
    return wider_zone(N, q, 0) or 0


def _is_known(pair: GivenPair, values: Values, q: int, up_to: int) -> bool:
    """Whether ``golay_pair`` or ``best`` has such a pair.

    A CZCP of width W has b = a on its first W entries and b = -a on its last W, or the opposite.
    """
    q, length = 2 if pair.is_binary else q, values.integer(pair.length)
    if not 1 <= length <= up_to:
        return False
    width = length if pair.width is None else values.integer(pair.width)
    counts = [values.integer(agreement.count) for agreement in pair.agreements]
    if len({a.sign * (-1 if a.is_at_the_end else 1) for a in pair.agreements}) > 1:
        return False
    if pair.kind == "czcp":
        return max([width, *counts]) <= best_width(q, length)
    golay = golay_recipes(up_to, q % 4 == 0).get(length)
    if golay is not None and max(counts, default=0) <= golay.recipe.Z and sum(counts) <= length:
        return True
    return pair.kind != "golay" and max([width - 1, *counts]) <= best_width(q, length)


class _Search:
    """Chooses the integers of the length, then those of the other sizes, and then entries."""

    def __init__(self, theorem: Theorem, up_to: int) -> None:
        self._theorem, self._up_to, self._tries = theorem, up_to, 0
        self._width = tree.LENGTH if theorem.width is None else tree.WIDTH
        self._of_length = theorem.needs(tree.LENGTH)
        self._of_count = theorem.needs(theorem.variable_count)
        self._members, self._demands = theorem.shape()[1], demands_of(theorem)
        self._pairs = [(pair, theorem.needs(pair)) for pair in theorem.given]
        needed = theorem.needs((self._width, self._members, theorem.given, theorem.variable_count))
        for clause in theorem.clauses:  # an entry has no values to try until its span is known
            is_a_list = isinstance(clause, PermutationClause | PartitionClause)
            if is_a_list and bound_by(clause) & (needed | self._of_length):
                needed |= theorem.needs(clause)
        integers = [clause for clause in theorem.clauses if isinstance(clause, IntegerClause)]
        self._first = [clause for clause in integers if clause.name in self._of_length]
        self._later = [c for c in integers if c.name in needed - self._of_length]
        self.choices: dict[int, list[_Choice]] = defaultdict(list)

    def _number(self, node: Expression | None, integers: Mapping[str, int]) -> int | None:
        """The value of a tree, if these integers give it one."""
        with suppress(Undefined, InputError):
            return None if node is None else Values(self._theorem, Instance(integers)).integer(node)
        return None

    def _count_a_try(self) -> None:
        self._tries += 1
        limits.COMPARED_CHOICES.check(self._tries, "Ask for shorter lengths.")

    def _holds(self, demands: Iterable[Demand], integers: Mapping[str, int]) -> bool:
        """Whether some conditions hold, and each given pair that has its sizes is known."""
        self._count_a_try()
        values, step = Values(self._theorem, Instance(integers)), self._theorem.step
        pairs = (pair for pair, needs in self._pairs if needs <= integers.keys())
        with suppress(Undefined):
            return all(values.holds(demand.condition) for demand in demands) and all(
                _is_known(pair, values, step, self._up_to) for pair in pairs
            )
        return False

    def _due(self, name: str, integers: Mapping[str, int]) -> list[Demand]:
        """The conditions that can be worked out once one more integer has its value."""
        return [d for d in self._demands if name in d.needs and d.needs <= {name, *integers}]

    def _range(self, clause: IntegerClause, integers: Mapping[str, int]) -> tuple[range, bool]:
        """The values of an integer, and whether it has an upper bound."""
        low, high = self._number(clause.low, integers) or 0, self._number(clause.high, integers)
        return range(low, low + self._up_to + 1 if high is None else high + 1), high is not None

    def _is_too_long(self, integers: Mapping[str, int]) -> bool:
        if self._of_length <= integers.keys():
            return (self._number(tree.LENGTH, integers) or 0) > self._up_to
        if self._of_count <= integers.keys():
            count = self._number(self._theorem.variable_count, integers) or 0
            return count > limits.TRUTH_TABLE_VARIABLES.most
        return False

    def with_lengths(self, done: int, integers: Mapping[str, int]) -> set[bool]:
        """Go through the integers of the length. It gives whether each length was short enough."""
        if done == len(self._first):
            return self._with_widths(0, integers)
        clause, outcomes, misses = self._first[done], set[bool](), 0
        (numbers, is_bounded), due = self._range(clause, integers), self._due(clause.name, integers)
        for number in numbers:
            wider, found = {**integers, clause.name: number}, set[bool]()
            if self._is_too_long(wider):
                found = {False}
            elif self._holds(due, wider):
                found = self.with_lengths(done + 1, wider)
            elif self._of_length <= wider.keys():
                found = {True}
            outcomes |= found
            misses = 0 if True in found else misses + len(found)
            if misses == _PATIENCE and not is_bounded:
                break
        return outcomes

    def _few(self, clause: IntegerClause, integers: Mapping[str, int]) -> list[int]:
        """The least values of an integer, and the greatest that its upper bounds allow."""
        numbers, name = self._range(clause, integers)[0], clause.name
        if len(numbers) <= _ALL_VALUES:
            return list(numbers)
        upper = [
            demand
            for demand in self._due(name, integers)
            if isinstance(demand.condition, Comparison)
            and demand.condition.relation not in ("=", "!=")
            and self._holds([demand], {**integers, name: numbers[0]})
        ]
        stop = bisect_left(
            numbers, True, key=lambda n: not self._holds(upper, {**integers, name: n})
        )
        allowed = numbers[:stop]
        return sorted({*allowed[:_AT_EACH_END], *allowed[-_AT_EACH_END:]})

    def _with_widths(self, done: int, integers: Mapping[str, int]) -> set[bool]:
        if done == len(self._later):
            return self._with_entries(integers, {})
        clause, outcomes = self._later[done], set[bool]()
        due = self._due(clause.name, integers)
        for wider in ({**integers, clause.name: n} for n in self._few(clause, integers)):
            if self._holds(due, wider):
                outcomes |= self._with_widths(done + 1, wider)
        return outcomes

    def _options(self, node: tree.Entry | tree.Parameter, integers: Mapping[str, int]) -> range:
        """The values that an entry, or the size of a block, may have."""
        for clause in self._theorem.clauses:
            if not isinstance(clause, PermutationClause | PartitionClause):
                continue
            is_a_size = isinstance(clause, PartitionClause) and node.stem == clause.sizes
            if is_a_size or node.stem == clause.name:
                low, high = (self._number(end, integers) for end in clause.span.fields())
                if low is None or high is None:
                    raise InputError(f"line {clause.line}: its range depends on another entry.")
                return range(1, high - low + 2) if is_a_size else range(low, high + 1)
        return range(0)

    def _with_entries(self, integers: Mapping[str, int], fixed: Fixed) -> set[bool]:
        self._count_a_try()
        values = _FewValues(self._theorem, integers, fixed)
        try:
            if (N := values.integer(tree.LENGTH)) > self._up_to:
                return {False}
            Z, M = values.integer(self._width), values.integer(self._members)
        except _Open as waiting:
            (node,) = waiting.args
            options = self._options(node, integers)
            return set().union(*(self._with_entries(integers, {**fixed, node: n}) for n in options))
        except (Undefined, TooLarge):  # a value that only a later line rules out
            return set()
        self.choices[N].append(_Choice(Z, M, integers, fixed))
        return {True}


def _completed(theorem: Theorem, choice: _Choice) -> Instance | None:
    """The least instance with some values. Its given pairs are left out, as they are known."""
    line = theorem.claims[0].line
    pinned = (ConditionClause(line, Comparison(n, "=", v)) for n, v in choice.fixed.items())
    narrower = replace(theorem, clauses=(*theorem.clauses, *pinned))
    with suppress(InputError):
        return least_instance(narrower, Wishes(choice.integers, {}, {}), with_pairs=False)
    return None


def widest_by_length(theorem: Theorem, up_to: int) -> Iterator[tuple[int, Reached]]:
    """Each length that a theorem reaches, and its widest Z there, with the fewest members.

    A claim about every shift has Z = N.

    >>> from symbolic_rczcp import read_theorem
    >>> theorem = read_theorem("examples/theorems/root.thm")
    >>> [(N, found.Z) for N, found in widest_by_length(theorem, 24)]
    [(10, 2), (12, 3), (18, 4), (20, 5), (24, 7)]
    """
    search = _Search(theorem, up_to)
    search.with_lengths(0, {})
    for N, choices in sorted(search.choices.items()):
        for choice in sorted(choices, key=lambda choice: (-choice.Z, choice.M)):
            if instance := _completed(theorem, choice):
                yield N, Reached(choice.Z, choice.M, instance)
                break
