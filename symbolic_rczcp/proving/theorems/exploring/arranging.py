"""The permutations that meet some conditions, in dictionary order, without listing the others."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import permutations

import networkx as nx

Place = tuple[str, int]
"""The name of a permutation or a block, and a place in it."""
Entries = Mapping[Place, int]
Test = Callable[[Entries], bool | Place]
"""Whether some entries meet a condition; or else a place that it has to look at first."""


def _can_complete(entries: Entries, free: Sequence[int], tests: Sequence[Test]) -> bool:
    """Whether the ``free`` entries can go to the other places so that every test is met."""
    waiting, options = [], dict[Place, Sequence[int]]()
    for test in tests:
        answer = test(entries)
        if answer is False:
            return False
        if answer is not True:
            waiting.append(test)
            fitting = options.get(answer, free)
            options[answer] = [e for e in fitting if test({**entries, answer: e}) is not False]
    if not waiting:
        return True
    # Without this, finding that ten places cannot share nine entries would take 9! steps.
    graph = nx.Graph((place, entry) for place in options for entry in options[place])
    graph.add_nodes_from(options)
    if len(nx.bipartite.hopcroft_karp_matching(graph, options)) < 2 * len(options):
        return False
    place = min(options, key=lambda place: len(options[place]))
    return any(
        _can_complete({**entries, place: entry}, [e for e in free if e != entry], waiting)
        for entry in options[place]
    )


def arrangements(
    entries: Entries, places: Sequence[Place], free: Sequence[int], tests: Sequence[Test]
) -> Iterator[Entries]:
    """Each way to put the ``free`` entries at the ``places``, beside some fixed ``entries``.

    >>> places = [("pi", 1), ("pi", 2), ("pi", 3)]
    >>> ends_low = lambda entries: entries["pi", 3] == 1 if ("pi", 3) in entries else ("pi", 3)
    >>> [list(found.values()) for found in arrangements({}, places, [1, 2, 3], [ends_low])]
    [[2, 3, 1], [3, 2, 1]]
    """
    tests = [test for test in tests if test(entries) is not True]
    if not tests:
        for rest in permutations(free):
            yield {**entries, **dict(zip(places, rest, strict=True))}
    elif _can_complete(entries, free, tests):
        for entry in free:
            others = [e for e in free if e != entry]
            yield from arrangements({**entries, places[0]: entry}, places[1:], others, tests)
