"""Instances drawn at random from a statement's own clauses."""

from collections.abc import Iterator
from random import Random

from symbolic_rczcp.proving.theorems import expressions as tree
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
from symbolic_rczcp.proving.theorems.sweep.values import Scope, Values


def _demands(node: Condition, values: Values, scope: Scope) -> Iterator[tuple[Condition, Scope]]:
    """A condition in parts that each speak of few places."""
    match node:
        case tree.AllOf(conditions):
            for condition in conditions:
                yield from _demands(condition, values, scope)
        case tree.ForAll(over, condition):
            for inner in values.scopes(over, scope):
                yield from _demands(condition, values, inner)
        case tree.Maps(stem, index, _, _):
            _, places, entries = values.sides(node, scope)
            for entry in (tree.Entry(stem, index, place) for place in places):
                above = tree.Comparison(entry, ">=", entries.start)
                yield tree.AllOf((above, tree.Comparison(entry, "<", entries.stop))), scope
        case _:
            yield node, scope


class Drawing:
    """Draws instances in which each integer is at most ``scale`` above its lower bound."""

    def __init__(self, theorem: Theorem, random: Random) -> None:
        self._theorem, self._random = theorem, random
        self._clauses = instances.integers_first(theorem)
        self._settled: set[tuple[str, int]] = set()
        """The places whose entries a condition has looked at. They are moved last."""

    def instance(self, scale: int) -> Instance | None:
        """One try. It gives None if the choices that it made break a clause."""
        found: Instance | None = Instance()
        self._settled.clear()
        for clause in self._clauses:
            found = found and self._extended(clause, found, scale)
        # An exchange of entries for one condition may have broken an earlier one.
        if found and all(instances.meets(self._theorem, c, found) for c in self._clauses):
            return found
        return None

    def _extended(self, clause: Clause, instance: Instance, scale: int) -> Instance | None:
        values, random = Values(self._theorem, instance), self._random
        match clause:
            case AlphabetClause():
                return random.choice(instances.with_alphabets(self._theorem, instance))
            case IntegerClause(_, name):
                low, high = instances.ends(clause, values)
                top = low + scale if high is None else min(high, low + scale)
                if top < low:
                    return None
                return instance.with_integers(
                    {name: random.choice([top, random.randint(low, top)])}
                )
            case ConditionClause(line, condition):
                with values.at(line):
                    parts = _demands(condition, values, {})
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
