"""Instances of every scale, up to sizes past each constant of a statement.

They come from the statement's own clauses, and no prover has a say in them. A proof is replayed on
them, and they find faults of the file and instances that start late.
"""

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import islice, product
from random import Random
from typing import NamedTuple

from symbolic_rczcp import limits
from symbolic_rczcp.proving.theorems.constants import marks
from symbolic_rczcp.proving.theorems.statement import Instance, Theorem
from symbolic_rczcp.proving.theorems.sweep.building import build, with_alphabet
from symbolic_rczcp.proving.theorems.sweep.drawing import Drawing
from symbolic_rczcp.proving.theorems.sweep.functions import TooLarge
from symbolic_rczcp.proving.theorems.sweep.instances import radix_names, radix_values
from symbolic_rczcp.proving.theorems.sweep.ranges import largest_size
from symbolic_rczcp.proving.theorems.sweep.values import size_of

_SMALL_SCALES = (0, 1, 2, 3, 5, 8)
_OF_A_SCALE = 4
_TRIES = 400


class Samples(NamedTuple):
    """The instances, the smallest first."""

    instances: list[Instance]
    obstacle: str | None
    """Why they are too few to replay a proof on, if they are."""
    was_cut_short: bool = False
    """Whether there may be instances that were too large to draw."""


def _drawn(drawing: Drawing, scale: int, fixed: dict[str, int]) -> Iterator[Instance]:
    for _ in range(_TRIES):
        with suppress(TooLarge):
            if found := drawing.instance(scale, fixed):
                yield found


def _can_be_expanded(theorem: Theorem, instance: Instance) -> bool:
    """This raises the error of a formula that has no value in the instance."""
    try:
        return bool(with_alphabet(build(theorem, instance), 1).pieces)
    except TooLarge:
        return False


def _radices(theorem: Theorem, constants: set[int]) -> list[int]:
    """The radices of the sweep, and some just past each constant: a where line may ask for one."""
    from sympy import nextprime

    large = [n for n in constants if _SMALL_SCALES[-1] < n < limits.RADIX.most]
    past = {radix for n in large for radix in (n, n + 1, int(nextprime(n)))}
    return sorted({*radix_values(theorem, 2), *past})


@lru_cache(maxsize=1)
def of_every_scale(theorem: Theorem) -> list[Instance]:
    """Instances at random, the same on every run. Some may be too large to expand."""
    numbers = marks(theorem)
    reach = max(numbers, default=0)
    near = {n + step for n in numbers if n > _SMALL_SCALES[-1] for step in (-1, 0, 1)}
    drawing = Drawing(theorem, Random(0), sorted(near))
    scales = list(_SMALL_SCALES)
    if reach <= limits.THEOREM_CONSTANT.most:
        scales += [reach + 2, reach + 9, 2 * reach + 9]
    drawn = [i for scale in scales for i in islice(_drawn(drawing, scale, {}), _OF_A_SCALE)]
    radices = [{name: p} for name in radix_names(theorem) for p in _radices(theorem, numbers)]
    for fixed, scale in product(radices, (0, 1)):
        drawn += islice(_drawn(drawing, scale, fixed), 1)
    # Few lengths have a given pair, and few radices may be allowed, so small instances crowd in.
    for fixed in ({}, *radices[::-1]):
        if all(size_of(theorem, instance) <= reach for instance in drawn):
            larger = _drawn(drawing, scales[-1], fixed)
            drawn += islice((i for i in larger if size_of(theorem, i) > reach), 1)
    return drawn


def draw_samples(theorem: Theorem, largest: int | None = None) -> Samples:
    """Samples with at most ``largest`` variables, the same on every run."""
    drawn, reach = of_every_scale(theorem), max(marks(theorem), default=0)
    distinct = {repr(instance): instance for instance in drawn}.values()
    sized = sorted(((size_of(theorem, i), i) for i in distinct), key=lambda pair: pair[0])
    kept = [
        (size, instance)
        for size, instance in sized
        if (largest is None or size <= largest) and _can_be_expanded(theorem, instance)
    ]
    is_bounded = largest is not None or largest_size(theorem) is not None
    obstacle = None
    if reach > limits.THEOREM_CONSTANT.most:
        obstacle = f"its constant {reach:,} is past the limit of {limits.THEOREM_CONSTANT.most:,}"
    elif not kept or not (is_bounded or kept[-1][0] > reach):
        size = "of a total length above {:,}" if theorem.given else "in more than {:,} variables"
        obstacle = f"no instance {size.format(reach)} could be drawn and expanded"
    is_far = reach > limits.THEOREM_CONSTANT.most or (bool(drawn) and largest is None)
    return Samples([instance for _, instance in kept], obstacle, is_far)
