"""Instances drawn at random from a statement's own clauses."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from random import Random

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.effort import check_time
from symbolic_rczcp.proving.theorems.expressions import Condition
from symbolic_rczcp.proving.theorems.statement import (
    AlphabetClause,
    Clause,
    ConditionClause,
    Instance,
    IntegerClause,
    PartitionClause,
    PermutationClause,
    Theorem,
)
from symbolic_rczcp.proving.theorems.sweep import instances
from symbolic_rczcp.proving.theorems.sweep.choosing import with_drawn_pairs
from symbolic_rczcp.proving.theorems.sweep.values import Scope, Values


def demands(node: Condition, values: Values, scope: Scope) -> Iterator[tuple[Condition, Scope]]:
    """A condition in parts that each speak of few places."""
    match node:
        case tree.AllOf(conditions):
            for condition in conditions:
                yield from demands(condition, values, scope)
        case tree.ForAll(over, condition):
            for inner in values.scopes(over, scope):
                yield from demands(condition, values, inner)
        case tree.Maps(stem, index, _, _):
            _, places, entries = values.sides(node, scope)
            for entry in (tree.Entry(stem, index, place) for place in places):
                above = tree.Comparison(entry, ">=", entries.start)
                yield tree.AllOf((above, tree.Comparison(entry, "<", entries.stop))), scope
        case _:
            yield node, scope


_RADIX_SCALE = 7


class Drawing:
    """Draws instances in which each integer is at most ``scale`` above its lower bound.

    It favours the ends of a range, and the ``marks``.
    """

    def __init__(self, theorem: Theorem, random: Random, marks: Sequence[int] = ()) -> None:
        self._theorem, self._random, self._marks = theorem, random, marks
        self._radices = instances.radix_names(theorem)
        self._clauses = instances.integers_first(theorem)
        self.counts: dict[IntegerClause, list[int]] = defaultdict(list)
        """For each try, the upper bound of an integer less its lower bound, plus 1."""
        self._settled: set[tuple[str, int]] = set()
        """The places whose entries a condition has looked at. They are moved last."""

    def instance(self, scale: int, fixed: Mapping[str, int] | None = None) -> Instance | None:
        """One try, with some ``fixed`` integers. It gives None if its choices break a clause."""
        check_time()
        found: Instance | None = Instance()
        self._settled.clear()
        for clause in self._clauses:
            if found and fixed and isinstance(clause, IntegerClause) and clause.name in fixed:
                found = found.with_integers({clause.name: fixed[clause.name]})
                found = found if instances.meets(self._theorem, clause, found) else None
            else:
                found = found and self._extended(clause, found, scale)
        # An exchange of entries for one condition may have broken an earlier one.
        if found and all(instances.meets(self._theorem, c, found) for c in self._clauses):
            has_pairs = bool(self._theorem.given)
            return with_drawn_pairs(self._theorem, found, self._random) if has_pairs else found
        return None

    def _extended(self, clause: Clause, instance: Instance, scale: int) -> Instance | None:
        values, random = Values(self._theorem, instance), self._random
        match clause:
            case AlphabetClause():
                return random.choice(instances.with_alphabets(self._theorem, instance))
            case IntegerClause(_, name):
                low, high = instances.ends(clause, values)
                self.counts[clause] += [] if high is None else [high - low + 1]
                top = low + (min(scale, _RADIX_SCALE) if name in self._radices else scale)
                top = top if high is None else min(high, top)
                if top < low:
                    return None
                marks = [mark for mark in self._marks if low <= mark <= top] or [top]
                inside = [random.randint(low, top) for _ in range(2)]
                choices = [top if high is None else low, top, random.choice(marks), *inside]
                return instance.with_integers({name: random.choice(choices)})
            case ConditionClause(line, condition):
                with values.at(line):
                    parts = demands(condition, values, {})
                    return instance if all(self._meet(*part, instance) for part in parts) else None
        span, blocks = instances.places_of(clause, values)
        if not instances.can_arrange(clause, span, blocks):
            return None
        breaks = random.sample(range(1, len(span)), max(blocks - 1, 0))
        return instances.arranged(clause, values, random.sample(span, len(span)), breaks)

    def _meet(self, demand: Condition, scope: Scope, instance: Instance) -> bool:
        """Make a part of a condition true, if exchanging two entries can do that."""
        values, lists = Values(self._theorem, instance), instance.lists
        is_met = values.holds(demand, scope)
        for here in values.visited:
            clause = next(c for c in self._clauses if _arranges(c, here[0]))
            others = [
                (key, k)
                for key in lists
                if not is_met and _arranges(clause, key)
                for k in lists[key]
            ]
            self._random.shuffle(others)
            for there in sorted(others, key=self._settled.__contains__):
                _swap(lists, here, there)
                if is_met := Values(self._theorem, instance).holds(demand, scope):
                    break
                _swap(lists, here, there)
        self._settled.update(values.visited)
        return is_met


def _arranges(clause: Clause, key: str) -> bool:
    """Whether a clause binds a permutation or a block of this name."""
    if isinstance(clause, PartitionClause):
        return key.startswith(f"{clause.name}_")
    return isinstance(clause, PermutationClause) and key == clause.name


def _swap(lists: dict[str, dict[int, int]], a: tuple[str, int], b: tuple[str, int]) -> None:
    lists[a[0]][a[1]], lists[b[0]][b[1]] = lists[b[0]][b[1]], lists[a[0]][a[1]]
