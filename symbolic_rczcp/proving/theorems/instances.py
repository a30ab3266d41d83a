"""The instances of a theorem that have a given number of variables."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, pairwise, permutations
from random import Random

from symbolic_rczcp import limits
from symbolic_rczcp.errors import excerpt
from symbolic_rczcp.proving.theorems.ranges import highest_values
from symbolic_rczcp.proving.theorems.statement import (
    RELATIONS,
    Clause,
    ComparisonClause,
    ImageClause,
    Instance,
    IntegerClause,
    PartitionClause,
    PermutationClause,
    Theorem,
    family,
    mentions,
)

MULTIPLIERS = (1, 2, 3, 4, 5, 8)
"""Where all alphabets cannot be checked at once, these multiples of the least q are."""
_UNBOUNDED_VALUES = 8


def arrangements(
    span: range, images: Sequence[tuple[range, range]], random: Random | None = None
) -> Iterator[dict[int, int]]:
    """The permutations of ``span`` that map some places onto some entries; or one at random.

    >>> [list(pi.values()) for pi in arrangements(range(1, 4), [(range(1, 2), range(3, 4))])]
    [[3, 1, 2], [3, 2, 1]]
    """
    limits.VARIABLES.check(span.stop - span.start)
    if not all(_lies_in(entries, span) for _, entries in images):
        return
    groups: dict[tuple[bool, ...], tuple[list[int], list[int]]] = {}
    for number in span:
        for side in (0, 1):
            key = tuple(number in image[side] for image in images)
            groups.setdefault(key, ([], []))[side].append(number)
    if any(len(places) != len(entries) for places, entries in groups.values()):
        return

    def filled(rest: list[tuple[list[int], list[int]]]) -> Iterator[dict[int, int]]:
        if not rest:
            yield {}
            return
        places, entries = rest[0]
        for order in [random.sample(entries, len(entries))] if random else permutations(entries):
            for others in filled(rest[1:]):
                yield dict(zip(places, order, strict=True)) | others

    for pi in filled(list(groups.values())):
        yield {place: pi[place] for place in span}


def _lies_in(part: range, whole: range) -> bool:
    return not part or (part[0] in whole and part[-1] in whole)


def _image_at(clause: ImageClause, instance: Instance, span: range) -> tuple[range, range]:
    places = clause.places.at(instance)
    if not _lies_in(places, span):
        outside = places[0] if places[0] not in span else places[-1]
        known = f"{span.start}..{span.stop - 1}"
        message = f"{clause.name}({outside}) does not exist: the places are {known}."
        raise instance.error(clause.places.high.line, message)
    entries = clause.entries.at(instance)
    sizes = [max(part.stop - part.start, 0) for part in (places, entries)]
    if sizes[0] != sizes[1]:
        message = (
            f"the two sides differ in size: {excerpt(sizes[0])} and {excerpt(sizes[1])}. "
            "A range counts up, from its least to its greatest."
        )
        raise instance.error(clause.places.high.line, message)
    return places, entries


def _holds(clause: ImageClause | ComparisonClause, instance: Instance) -> bool:
    if isinstance(clause, ComparisonClause):
        left, right = clause.left.integer(instance), clause.right.integer(instance)
        return RELATIONS[clause.relation](left, right)
    pi = instance.lists[clause.name]
    span = range(min(pi, default=1), max(pi, default=0) + 1)
    places, entries = _image_at(clause, instance, span)
    return _lies_in(entries, span) and {pi[place] for place in places} == set(entries)


def _ends(clause: IntegerClause, instance: Instance) -> tuple[int, int | None]:
    low = clause.low.formula.integer(instance) + int(clause.low.strict)
    if clause.high is None:
        return low, None
    return low, clause.high.formula.integer(instance) - int(clause.high.strict)


def _admits(theorem: Theorem, instance: Instance) -> bool:
    """Whether an instance meets the bounds and conditions. Its permutations are taken as such."""
    for clause in theorem.clauses:
        if isinstance(clause, IntegerClause):
            (low, high), value = _ends(clause, instance), instance.integers[clause.name]
            if value < low or (high is not None and value > high):
                return False
        elif isinstance(clause, ImageClause | ComparisonClause) and not _holds(clause, instance):
            return False
    return True


def _alphabets(theorem: Theorem) -> list[dict[str, int]]:
    """The values of q that instances are given. They need none if only the functions hold q."""
    if theorem.q_is_fixed:
        return [{"q": theorem.step}]
    if "q" in theorem.integer_mentions:
        return [{"q": theorem.step * t} for t in MULTIPLIERS]
    return [{}]


def admitted(theorem: Theorem, instance: Instance) -> Instance | None:
    """An instance, with a q if it needs one; None if it breaks a bound or a condition."""
    with_q = (instance.with_integers(alphabet) for alphabet in _alphabets(theorem))
    return next((found for found in with_q if _admits(theorem, found)), None)


class Instances:
    """The instances with ``size`` variables. None stands for a choice that led to no instance.

    The clauses that do not depend on a permutation come first. They give the *frames*.
    """

    def __init__(self, theorem: Theorem, size: int) -> None:
        self._theorem, self._size = theorem, size
        self._highest = highest_values(theorem, size)
        self._first: list[Clause] = []
        self._later: list[Clause] = []
        self._images: list[ImageClause] = []
        """The conditions that are built into the permutations."""
        dependent: set[str] = set()
        for clause in theorem.clauses:
            depends = not dependent.isdisjoint(mentions(clause))
            match clause:
                case PermutationClause(name, _):
                    dependent |= {name, family(name), f"{name}_"}
                    self._later.append(clause)
                case PartitionClause(blocks, _, sizes):
                    dependent |= {blocks.family, sizes.family}
                    self._later.append(clause)
                case ImageClause():
                    (self._later if depends else self._images).append(clause)
                case IntegerClause(name, _, _) if depends:
                    dependent.add(family(name))
                    self._later.append(clause)
                case _:
                    (self._later if depends else self._first).append(clause)

    @property
    def gaps(self) -> list[str]:
        """Why these may not be all the instances of their size."""
        gaps = []
        if len(_alphabets(self._theorem)) > 1:
            gaps.append(few_alphabets(self._theorem))
        for clause in self._theorem.clauses:
            if not isinstance(clause, IntegerClause):
                continue
            if clause.high is None and clause.name not in self._highest:
                gaps.append(f"{clause.name} has no upper bound, and only small values were tried")
        return gaps

    def frames(self) -> Iterator[Instance | None]:
        """The values of the integers that do not depend on a permutation."""
        for alphabet in _alphabets(self._theorem):
            for frame in self._extended(self._first, Instance(alphabet), None):
                fits = frame is not None and self._theorem.size(frame) == self._size
                yield frame if fits else None

    def __iter__(self) -> Iterator[Instance | None]:
        for frame in self.frames():
            yield from [None] if frame is None else self._extended(self._later, frame, None)

    def at_random(self, frame: Instance, random: Random) -> Instance | None:
        """One try at a random instance of a frame."""
        return next(self._extended(self._later, frame, random))

    def _extended(
        self, clauses: list[Clause], instance: Instance, random: Random | None
    ) -> Iterator[Instance | None]:
        if not clauses:
            yield instance
            return
        is_dead_end = True
        for wider in self._choices(clauses[0], instance, random):
            is_dead_end = False
            yield from self._extended(clauses[1:], wider, random)
        if is_dead_end:
            yield None

    def _choices(
        self, clause: Clause, instance: Instance, random: Random | None
    ) -> Iterable[Instance]:
        match clause:
            case IntegerClause(name, _, _):
                low, high = _ends(clause, instance)
                bounds = [bound for bound in (high, self._highest.get(name)) if bound is not None]
                last = min(bounds, default=low + self._size + _UNBOUNDED_VALUES - 1)
                values = range(low, last + 1)
                chosen = [random.randint(low, last)] if random and values else values
                return (instance.with_integers({name: value}) for value in chosen)
            case PermutationClause(name, span):
                places = span.at(instance)
                images = [_image_at(c, instance, places) for c in self._images if c.name == name]
                found = arrangements(places, images, random)
                return (Instance(instance.integers, {**instance.lists, name: pi}) for pi in found)
            case PartitionClause():
                return _partitions(clause, instance, random)
        return [instance] if _holds(clause, instance) else []


def with_blocks(
    clause: PartitionClause, instance: Instance, blocks: Sequence[Sequence[int]]
) -> Instance:
    """An instance with a partition into these blocks. Each counts its places from 1."""
    names, sizes = clause.blocks.at(instance), clause.sizes.at(instance)
    if len(sizes) != len(names):
        message = f"there are {len(names)} blocks, but {len(sizes)} sizes."
        raise instance.error(clause.span.high.line, message)
    lists = {name: dict(enumerate(block, 1)) for name, block in zip(names, blocks, strict=True)}
    lengths = dict(zip(sizes, map(len, blocks), strict=True))
    return Instance({**instance.integers, **lengths}, {**instance.lists, **lists})


def _partitions(
    clause: PartitionClause, instance: Instance, random: Random | None
) -> Iterator[Instance]:
    span, count = clause.span.at(instance), len(clause.blocks.at(instance))
    if count == 0 and not span:
        yield instance
    limits.VARIABLES.check(span.stop - span.start)
    if not 1 <= count <= len(span):
        return
    inner = range(1, len(span))
    for ends in [random.sample(inner, count - 1)] if random else combinations(inner, count - 1):
        for pi in arrangements(span, [], random):
            entries = list(pi.values())
            blocks = [entries[a:b] for a, b in pairwise([0, *sorted(ends), len(span)])]
            yield with_blocks(clause, instance, blocks)


def few_alphabets(theorem: Theorem) -> str:
    """The gap that is left where not every q was checked."""
    return f"q was tried only as {', '.join(str(theorem.step * t) for t in MULTIPLIERS)}"
