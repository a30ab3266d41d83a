"""The widest zone of small instances, each for all its coefficients."""

from bisect import bisect_left
from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import islice
from random import Random
from typing import NamedTuple

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.progress import track
from symbolic_rczcp.proving.theorems.exploring.variants import has_its_pairs, with_width
from symbolic_rczcp.proving.theorems.expressions import LENGTH, WIDTH, Expression, walk
from symbolic_rczcp.proving.theorems.linear import form_of, plus
from symbolic_rczcp.proving.theorems.requirements import requirements, width_limits
from symbolic_rczcp.proving.theorems.statement import IllFormed, Instance, Theorem
from symbolic_rczcp.proving.theorems.sweep.checking import check
from symbolic_rczcp.proving.theorems.sweep.choosing import with_drawn_pairs
from symbolic_rczcp.proving.theorems.sweep.drawing import Drawing
from symbolic_rczcp.proving.theorems.sweep.functions import TooLarge
from symbolic_rczcp.proving.theorems.sweep.instances import (
    Instances,
    meets,
    radix_names,
    with_alphabets,
)
from symbolic_rczcp.proving.theorems.sweep.sizes import LARGEST_SIZE, work_of
from symbolic_rczcp.proving.theorems.sweep.values import Values, require
from symbolic_rczcp.workers import ordered_map

_LISTED, _IN_ALL = 40, 140
"""How many instances are listed from the smallest on, and how many there are with those drawn."""
_CHOICES_OF_A_SIZE = 2_000
_SCALES = (1, 2, 3, 4, 5, 6)
_DRAWS = 300
_SETTINGS, _PAIRS_OF_AN_ALPHABET = 40, 6
"""With given pairs: how many values of the integers are taken, and how many pairs for each."""
_WORK_OF_ONE, _WORK_IN_ALL = 4_000_000, 60_000_000
_TASKS_IN_FLIGHT = 64

Setting = tuple[tuple[str, int], ...]
"""The values of the integers other than q."""


class Measured(NamedTuple):
    """An instance, its length, and the Z of its widest zone; None if its claim holds for no Z."""

    instance: Instance
    N: int
    Z: int | None


def direction(theorem: Theorem) -> int:
    """1 if the zones grow with Z; -1 if they shrink, as Z..N-1 does."""
    growths = set()
    for zone in theorem.zones:
        for sign, end in ((-1, zone.span.low), (1, zone.span.high)):
            form = form_of(end)
            slope = form.pop(WIDTH, 0)
            if slope != 0:
                growths.add(1 if sign * slope > 0 else -1)
            if len(growths) > 1 or WIDTH in walk(tuple(form)):
                raise InputError(
                    f"line {zone.line}: the widest Z is found only if each end of a zone is linear "
                    "in Z, and all the zones grow with Z or all shrink."
                )
    return growths.pop() if growths else 1


def is_wider(theorem: Theorem, Z: int | None, other: int) -> bool:
    """Whether one Z gives a wider zone than another."""
    return Z is not None and direction(theorem) * (Z - other) > 0


def narrowest(theorem: Theorem) -> Expression:
    """The Z with which the claim says least."""
    return 0 if direction(theorem) == 1 else LENGTH


def _makes_sense(theorem: Theorem, instance: Instance) -> bool:
    """Whether the theorem's Z is one that the length of an instance leaves room for."""
    values = Values(theorem, instance)
    try:
        require([*requirements(theorem), *width_limits(theorem)], values)
    except IllFormed:
        return False
    spelled = (zone for claim in theorem.claims for zone in claim.spelled)
    ends = (zone.span.high for zone in spelled if WIDTH in walk(zone.span.high))
    return all(values.integer(end) < values.integer(LENGTH) for end in ends)


def widths_in_order(theorem: Theorem, instance: Instance) -> range:
    """The values of Z that make sense in an instance, from the narrowest zone to the widest."""
    N = Values(theorem, instance).integer(LENGTH)
    widths = range(max(N, 0) + 1)[:: direction(theorem)]
    stop = bisect_left(
        widths, True, lo=1, key=lambda Z: not _makes_sense(with_width(theorem, Z), instance)
    )
    return widths[:stop]


def measured(theorem: Theorem, instance: Instance) -> Measured:
    """The widest zone of one instance. The sweep's own check decides each Z that is tried."""

    def fails(Z: int) -> bool:
        return check(with_width(theorem, Z), instance).counterexample is not None

    widths = widths_in_order(theorem, instance)
    first_failure = bisect_left(widths, True, key=fails)
    N = Values(theorem, instance).integer(LENGTH)
    return Measured(instance, N, widths[first_failure - 1] if first_failure > 0 else None)


def _listed(theorem: Theorem) -> Iterator[Instance]:
    for size in range(LARGEST_SIZE + 1):
        with suppress(TooLarge):
            yield from filter(None, islice(Instances(theorem, size), _CHOICES_OF_A_SIZE))


def _drawn(theorem: Theorem) -> Iterator[Instance]:
    """Instances at random. Most have one of the least radices, for which more sizes are small."""
    random = Random(0)
    drawing, radices = Drawing(theorem, random), radix_names(theorem)
    for scale in _SCALES * _DRAWS:
        fixed = {name: random.choice((2, 3)) for name in radices if random.random() < 0.7}
        with suppress(TooLarge):
            if found := drawing.instance(scale, fixed):
                yield found


def _small_instances(theorem: Theorem) -> list[Instance]:
    """The smallest instances and some larger ones, the same on every run."""
    chosen: dict[str, Instance] = {}
    work_left = _WORK_IN_ALL
    for most, source in ((_LISTED, islice(_listed(theorem), _IN_ALL)), (_IN_ALL, _drawn(theorem))):
        for instance in source:
            if len(chosen) == most:
                break
            key, work = repr(sorted(instance.parameters.items())), work_of(theorem, instance)
            if key not in chosen and work <= min(_WORK_OF_ONE, work_left // 4):
                chosen[key] = instance
                work_left -= work
    return list(chosen.values())


def _could_be_wider(theorem: Theorem, instance: Instance) -> bool:
    """Whether a given pair has a wider zone, or a longer agreement, than the instance asks for."""
    wider = [replace(p, width=plus(p.width, 1)) for p in theorem.given if p.width is not None]
    for pair in theorem.given:
        ends = [a for a in pair.agreements if not isinstance(a.count, int)]  # Z cannot name others
        wider += [replace(pair, agreements=(replace(a, count=plus(a.count, 1)),)) for a in ends]
    return any(has_its_pairs(theorem, instance, [pair]) for pair in wider)


def _setting(instance: Instance) -> Setting:
    return tuple((name, value) for name, value in instance.integers.items() if name != "q")


def _with_tight_pairs(theorem: Theorem) -> Iterator[Instance]:
    """For some small values of the integers, a few given pairs that are no better than is asked."""
    random, settings = Random(0), set[Setting]()
    drawing = Drawing(theorem, random)
    for scale in _SCALES * (_DRAWS // 4):
        with suppress(TooLarge):
            found = drawing.instance(scale) if len(settings) < _SETTINGS else None
            if found and _setting(found) not in settings and work_of(theorem, found) < _WORK_OF_ONE:
                for bare in with_alphabets(theorem, found)[:2] * _PAIRS_OF_AN_ALPHABET:
                    is_allowed = all(meets(theorem, clause, bare) for clause in theorem.clauses)
                    full = is_allowed and with_drawn_pairs(theorem, bare, random)
                    if full and not _could_be_wider(theorem, full):
                        settings.add(_setting(found))
                        yield full


def measure_small_instances(theorem: Theorem, executor: Executor | None) -> list[Measured]:
    """The widest zone of each, the shortest first.

    With given pairs there is a row for each value of the integers, with the pairs that did worst.
    """
    instances = list(_with_tight_pairs(theorem)) if theorem.given else _small_instances(theorem)
    results = ordered_map(partial(measured, theorem), instances, executor, _TASKS_IN_FLIGHT)
    rows = list(track(results, "Measuring instances", len(instances)))
    if theorem.given:
        sign = direction(theorem)
        rows.sort(key=lambda row: (row.Z is not None, sign * (row.Z or 0)))
        rows = list({_setting(row.instance): row for row in reversed(rows)}.values())
    return sorted(rows, key=lambda row: row.N)
