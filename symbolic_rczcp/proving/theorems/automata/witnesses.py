"""The smallest instance of a case, and the one that a word of the automata describes."""

from collections import Counter
from collections.abc import Callable
from functools import cache, partial

from symbolic_rczcp.proving.theorems.automata.cells.colours import Layout, Task
from symbolic_rczcp.proving.theorems.automata.cells.cuts import Cuts
from symbolic_rczcp.proving.theorems.automata.closure import Word
from symbolic_rczcp.proving.theorems.statement import Instance, PartitionClause, PermutationClause
from symbolic_rczcp.proving.theorems.sweep.instances import arranged
from symbolic_rczcp.proving.theorems.sweep.values import Values
from symbolic_rczcp.proving.theorems.symbolic.cases import Case, Impossible, evaluated
from symbolic_rczcp.proving.theorems.symbolic.outline import Outliner
from symbolic_rczcp.proving.theorems.symbolic.paths import Interval
from symbolic_rczcp.proving.theorems.symbolic.polynomials import Atom, Polynomial


def _instance(
    outliner: Outliner, number: Callable[[Polynomial], int], entries: list[int]
) -> Instance:
    """The instance with the integers of a case, and these entries along the path."""
    theorem, path = outliner.theorem, outliner.reader.path
    instance = Instance({name: number(value) for name, value in outliner.integers.items()})
    for clause in theorem.clauses:
        if isinstance(clause, PermutationClause | PartitionClause) and path is not None:
            starts = [number(block.low - path.span.low) for block in path.blocks.values()]
            with_q = instance.with_integers({"q": theorem.step})
            lists = arranged(clause, Values(theorem, with_q), entries, starts[1:]).lists
            return Instance(instance.integers, lists)
    return instance


def smallest(outliner: Outliner) -> Instance | None:
    """An instance of a case whose integers are all as small as can be; None if there is none."""
    values, path = outliner.case.least_values(), outliner.reader.path
    if values is None:
        return None
    number_of = partial(evaluated, value_of=values.__getitem__)
    if path is None:
        return _instance(outliner, number_of, [])

    def numbers(interval: Interval) -> range:
        return range(number_of(interval.low), number_of(interval.high) + 1)

    # A place and its entry are in the same ones of the images, so both are sorted by that.
    span, images = numbers(path.span), [(numbers(a), numbers(b)) for a, b in path.images]
    places = sorted(span, key=lambda k: [k in places for places, _ in images])
    entries = sorted(span, key=lambda i: [i in entries for _, entries in images])
    pi = dict(zip(places, entries, strict=True))
    if any((k in a) != (pi[k] in b) for k in span for a, b in images):
        return None
    return _instance(outliner, number_of, [pi[k] for k in span])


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
    number_of, path = partial(evaluated, value_of=values.__getitem__), outliner.reader.path
    first = number_of(cuts.low)
    groups: list[list[int]] = []  # places on the path, from 0, whose indices may be exchanged
    for number, cell in enumerate(layout.cells):
        places = [k for k, (colour, _) in enumerate(word) if layout.colours[colour].cell == number]
        groups += [places] if cell.permuted else [[k] for k in places]
    digits = [tuple(sorted(word[k][1] for k in group)) for group in groups]
    powers = [2 ** (number_of(place) - first) for place in cuts.places("index")]
    for nearest, *ends in task.zones:
        above, below = (sum(a * p for a, p in zip(end, powers, strict=True)) for end in ends)
        order = _order_in_zone(digits, max(nearest, -above), below)
        if order is None:
            continue
        if path is None:
            return _instance(outliner, number_of, [])
        index: dict[int, int] = {}
        for group in groups:
            free = sorted(range(len(index), len(index) + len(group)), key=order.__getitem__)
            index |= zip(sorted(group, key=lambda k: word[k][1]), free, strict=True)
        offset = first - path.shift
        moved = range(number_of(path.span.low), number_of(path.span.high) + 1)
        return _instance(outliner, number_of, [index[k - offset] + offset for k in moved])
    return None
