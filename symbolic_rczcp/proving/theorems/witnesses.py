"""Instances of a case: its smallest, and the one that a word of the automata describes."""

from collections import Counter
from collections.abc import Mapping
from functools import cache

from symbolic_rczcp.proving.theorems.cases import Case, Impossible, evaluated
from symbolic_rczcp.proving.theorems.closure import Word
from symbolic_rczcp.proving.theorems.cuts import Cuts
from symbolic_rczcp.proving.theorems.instances import arrangements, with_blocks
from symbolic_rczcp.proving.theorems.layout import Layout, Task
from symbolic_rczcp.proving.theorems.outline import Outliner
from symbolic_rczcp.proving.theorems.paths import Interval
from symbolic_rczcp.proving.theorems.polynomials import Atom, Polynomial
from symbolic_rczcp.proving.theorems.statement import Instance, PartitionClause, PermutationClause


class Witness:
    """Values for the integers of a case. ``pi`` is filled in when the instance is made."""

    def __init__(self, outliner: Outliner, values: Mapping[Atom, int]) -> None:
        self.outliner, self.values = outliner, values
        self.pi: dict[int, int] = {}

    def number(self, place: Polynomial) -> int:
        """The value of a place."""
        return evaluated(place, self.values.__getitem__)

    def numbers(self, interval: Interval) -> range:
        """The values of an interval."""
        return range(self.number(interval.low), self.number(interval.high) + 1)

    def instance(self, pi: dict[int, int]) -> Instance:
        """The instance with these integers and a permutation."""
        self.pi, theorem, path = pi, self.outliner.theorem, self.outliner.reader.path
        integers = {name: self.number(value) for name, value in self.outliner.integers.items()}
        instance = Instance({"q": theorem.step, **integers} if theorem.q_is_fixed else integers)
        for clause in theorem.clauses:
            if isinstance(clause, PermutationClause):
                instance = Instance(instance.integers, {clause.name: pi})
            if isinstance(clause, PartitionClause) and path is not None:
                blocks = [[pi[k] for k in self.numbers(block)] for block in path.blocks.values()]
                instance = with_blocks(clause, instance, blocks)
        return instance


def smallest(outliner: Outliner) -> tuple[Witness, Instance] | None:
    """An instance of a case whose integers are all as small as can be; None if there is none."""
    values, path = outliner.case.least_values(), outliner.reader.path
    if values is None or outliner.reader.labels is None:
        return None
    witness = Witness(outliner, values)
    if path is None:
        return witness, witness.instance({})
    images = [(witness.numbers(a), witness.numbers(b)) for a, b in path.images]
    pi = next(arrangements(witness.numbers(path.span), images), None)
    return None if pi is None else (witness, witness.instance(pi))


def _with_lengths(case: Case, cuts: Cuts, layout: Layout, word: Word) -> dict[Atom, int] | None:
    """The integers at which each cell holds as many variables as it does in a word."""
    colours = [layout.colours[colour] for colour, _ in word]
    stages, cells = Counter(c.stage for c in colours), Counter(c.cell for c in colours)
    narrowed = case.copy()
    try:
        for places, lengths in ((cuts.places("path"), stages), (cuts.places("index"), cells)):
            for number, length in lengths.items():
                narrowed.assume_equal(places[number + 1], places[number] + length)
    except Impossible:
        return None
    return narrowed.least_values()


def _order_in_zone(groups: list[tuple[int, ...]], low: int, high: int) -> tuple[int, ...] | None:
    """Digits, lowest first, whose value is from low to high. Each group may be put in any order.

    >>> _order_in_zone([(1,), (-1, 0, 1)], 3, 3)
    (1, -1, 1, 0)
    """

    @cache
    def search(rest: tuple[tuple[int, ...], ...], top: int) -> tuple[int, ...] | None:
        count = sum(map(len, rest))
        if top * 2**count + 2**count <= low or top * 2**count - 2**count >= high:
            return None
        if not rest:
            return ()
        for digit in sorted(set(rest[-1])):
            left = list(rest[-1])
            left.remove(digit)
            lower = search((*rest[:-1], tuple(left)) if left else rest[:-1], 2 * top + digit)
            if lower is not None:
                return (*lower, digit)
        return None

    return search(tuple(groups), 0)


def described(
    outliner: Outliner, cuts: Cuts, layout: Layout, task: Task, word: Word
) -> Instance | None:
    """An instance in which a word's class has a shift in a zone; None if there is none."""
    values = _with_lengths(outliner.case, cuts, layout, word)
    if values is None:
        return None
    witness, path = Witness(outliner, values), outliner.reader.path
    first = witness.number(cuts.low)
    groups: list[list[int]] = []  # places on the path, from 0, whose indices may be exchanged
    for number, cell in enumerate(layout.cells):
        places = [k for k, (colour, _) in enumerate(word) if layout.colours[colour].cell == number]
        groups += [places] if cell.permuted else [[k] for k in places]
    digits = [tuple(sorted(word[k][1] for k in group)) for group in groups]
    powers = [2 ** (witness.number(place) - first) for place in cuts.places("index")]
    for nearest, *ends in task.zones:
        above, below = (sum(a * p for a, p in zip(end, powers, strict=True)) for end in ends)
        order = _order_in_zone(digits, max(nearest, -above), below)
        if order is None:
            continue
        if path is None:
            return witness.instance({})
        index: dict[int, int] = {}
        for group in groups:
            free = sorted(range(len(index), len(index) + len(group)), key=order.__getitem__)
            index |= zip(sorted(group, key=lambda k: word[k][1]), free, strict=True)
        offset = first - path.shift
        return witness.instance({k: index[k - offset] + offset for k in witness.numbers(path.span)})
    return None
