"""From the integers of an instance to instances that have an alphabet and their given pairs."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import product
from math import prod
from random import Random

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.proving.theorems.requirements import of_given_pairs
from symbolic_rczcp.proving.theorems.statement import Instance, Theorem
from symbolic_rczcp.proving.theorems.sweep.functions import TooLarge
from symbolic_rczcp.proving.theorems.sweep.pairs import (
    Row,
    Wanted,
    drawn_pair,
    groups,
    is_listed,
    wanted,
)
from symbolic_rczcp.proving.theorems.sweep.values import Values, require
from symbolic_rczcp.sequences.pair import SequencePair

SOME_PAIRS = "of the longer given pairs, only some were tried"

_SHORT = 4
"""Up to this total length of the given pairs, more choices of them are listed."""
_MOST_LISTED = {True: 512, False: 32}
_DRAWN = 8
_LONGEST_DRAWN = 4_096


def _wanted(theorem: Theorem, instance: Instance) -> list[Wanted] | None:
    values = Values(theorem, instance)
    require(of_given_pairs(theorem), values)
    pairs = [wanted(given, values, instance.integers["q"]) for given in theorem.given]
    return None if None in pairs else list(filter(None, pairs))


def _with_rows(theorem: Theorem, instance: Instance, pairs: Iterable[tuple[Row, Row]]) -> Instance:
    names = (name for given in theorem.given for name in given.names)
    rows = (row for pair in pairs for row in pair)
    return Instance(instance.integers, instance.lists, dict(zip(names, rows, strict=True)))


def with_each_pair(theorem: Theorem, instance: Instance, gaps: set[str]) -> Iterator[Instance]:
    """An instance that has a q, with every choice of its pairs, or else with a few and a gap."""
    pairs = _wanted(theorem, instance)
    if pairs is None:
        return
    count = prod(sum(len(a) * len(b) for a, b in groups(pair)) for pair in pairs)
    is_short = sum(pair.length for pair in pairs) <= _SHORT and instance.integers["q"] <= 4
    if count > _MOST_LISTED[is_short] or not all(map(is_listed, pairs)):
        gaps.add(SOME_PAIRS)
    if count > _MOST_LISTED[is_short]:
        random = Random(str(instance))
        for _ in range(_DRAWN):
            yield _with_rows(theorem, instance, [drawn_pair(pair, random) for pair in pairs])
    elif count > 0:
        each = [[rows for group in groups(pair) for rows in product(*group)] for pair in pairs]
        yield from (_with_rows(theorem, instance, choice) for choice in product(*each))


def with_drawn_pairs(theorem: Theorem, instance: Instance, random: Random) -> Instance | None:
    """An instance that has a q, with pairs drawn at random; None if no pair is known to fit."""
    pairs = _wanted(theorem, instance)
    if pairs is None:
        return None
    if max(pair.length for pair in pairs) > _LONGEST_DRAWN:
        raise TooLarge(f"with {instance}, a given pair is too long to draw.")
    if not all(map(groups, pairs)):
        return None
    return _with_rows(theorem, instance, [drawn_pair(pair, random) for pair in pairs])


def with_chosen_pairs(
    theorem: Theorem, instance: Instance, chosen: Mapping[str, SequencePair]
) -> Instance:
    """An instance that has a q, with the pairs ``chosen`` for some first names.

    Any other pair is the first that is known. An error names the line that no pair meets.
    """
    values, q, rows = Values(theorem, instance), instance.integers["q"], []
    require(of_given_pairs(theorem), values)
    for given in theorem.given:
        pair, name = wanted(given, values, q), f"({', '.join(given.names)})"
        if pair is None:
            raise instance.error(given.line, f"no pair {name} can have this length and width.")
        if (mine := chosen.get(given.names[0])) is None:
            if not groups(pair):
                raise instance.error(given.line, f"no such pair {name} is known.")
            rows.append((groups(pair)[0][0][0], groups(pair)[0][1][0]))
            continue
        if q % mine.q != 0:
            raise InputError(f"the pair {name} is over Z_{mine.q}, so q cannot be {q}.")
        a, b = (tuple(row) for row in (mine.rows * (q // mine.q)).tolist())
        steps = [given.line, *(agreement.line for agreement in given.agreements)]
        for count, line in enumerate(steps):
            if not pair._replace(agreements=pair.agreements[:count]).admits(a, b):
                raise instance.error(line, f"the pair chosen for {name} is not as this line asks.")
        rows.append((a, b))
    return _with_rows(theorem, instance, rows)
