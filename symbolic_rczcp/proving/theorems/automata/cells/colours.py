"""One case of a theorem in plain integers: cells, colours, and the zones as sums over the cuts."""

from collections.abc import Iterator
from itertools import permutations, product
from typing import NamedTuple

from symbolic_rczcp.proving.theorems.automata.cells.cuts import Cell, Cuts
from symbolic_rczcp.proving.theorems.automata.cells.terms import Term, Terms
from symbolic_rczcp.proving.theorems.automata.cells.thresholds import (
    Additions,
    Threshold,
    cell_digits,
    may_be_negative,
)
from symbolic_rczcp.proving.theorems.effort import NoProof
from symbolic_rczcp.proving.theorems.statement import Theorem
from symbolic_rczcp.proving.theorems.symbolic.outline import Outline
from symbolic_rczcp.proving.theorems.symbolic.paths import Interval, Path
from symbolic_rczcp.proving.theorems.symbolic.polynomials import Line, Polynomial
from symbolic_rczcp.sequences.claims import Sum, is_between, is_periodic, with_next


class Edge(NamedTuple):
    """The bit that one end of the window has in a cell, and the rank of a position that differs.

    A position is inside the window if the highest cell in which it differs has an even rank.
    Higher cells have ranks that are no lower, and a position that never differs has rank 0.
    """

    bit: int
    rank: int


class Colour(NamedTuple):
    """The variables that lie in one cell of the path line and one cell of the index line."""

    stage: int
    cell: int
    named: int
    """A mask of the named variables that such a variable is."""
    first: Edge
    last: Edge
    terms: tuple[tuple[Term, ...], ...]
    """What each function counts at such a variable."""


class Shifts(NamedTuple):
    """The shifts tau with tau + ``above`` >= 0, tau >= ``nearest`` and ``below`` - tau >= 0."""

    nearest: int
    above: Additions
    below: Additions


class Task(NamedTuple):
    """A sum that must vanish at some shifts. It adds the correlations of pairs of functions."""

    sum: Sum
    pairs: tuple[tuple[int, int], ...]
    zones: tuple[Shifts, ...]


class Layout(NamedTuple):
    """All that the automata of a case are made from. Functions are numbered set after set."""

    stages: tuple[Cell, ...]
    """The cells of the path line."""
    cells: tuple[Cell, ...]
    """The cells of the index line."""
    colours: tuple[Colour, ...]
    constants: tuple[tuple[Term, ...], ...]
    named: int
    moduli: tuple[int, ...]
    tasks: tuple[Task, ...]


def _pairs(sum: Sum, K: int, M: int) -> Iterator[tuple[tuple[int, int], ...]]:
    """The pairs of functions of each sum. A negative shift is a positive one with sides swapped."""
    sets = permutations(range(K), 2) if is_between(sum) else ((i, i) for i in range(K))
    steps = sorted({1 % M, -1 % M}) if with_next(sum) else [0]
    for (i, j), step in product(sets, steps):
        yield tuple((i * M + m, j * M + (m + step) % M) for m in range(M))


def _edges(digits: list[int | None], outside: int) -> list[Edge]:
    """``outside`` is the bit of the end at which a differing position leaves the window."""
    edges, rank = [], 0
    for digit in digits:
        assert digit is not None, "the end of the window was settled"
        if (digit == outside) != (rank % 2 == 1):
            rank += 1
        edges.append(Edge(digit, rank))
    return edges


class Planner:
    """Cuts the lines of one case. ``fine`` cuts them wherever a zone's end changes its bits."""

    def __init__(self, theorem: Theorem, outline: Outline, path: Path | None, fine: bool) -> None:
        self._outline, self._fine = outline, fine
        self._images: list[tuple[Interval, Interval]] = []
        permuted = None
        if path is not None and path.case.at_least(path.span.high, path.span.low):
            permuted = path.span.shifted(path.shift)
            self._images = [(a.shifted(path.shift), b.shifted(path.shift)) for a, b in path.images]
        self.cuts = Cuts(outline.case, outline.labels, permuted)
        self.terms = Terms(theorem, (f for members in outline.code for f in members), self.cuts)

    def layout(self) -> Layout:
        """The case in integers. All cuts are made first, since each one renumbers the cells."""
        outline = self._outline
        if any(is_periodic(sum) for sum, _, _ in outline.zones):
            raise NoProof("the automata do not cover periodic sums")
        K, M = len(outline.code), len(outline.code[0])
        needs = [self._threshold(value) for value in outline.not_negative]
        window = [self._threshold(value) for value in (outline.start, outline.stop - 1)]
        zones = [(self._threshold(-low), self._threshold(high)) for _, low, high in outline.zones]
        self._cut_at_named_places()
        for threshold in window:
            threshold.settle()
        if self._fine:
            for threshold in (end for zone in zones for end in zone):
                threshold.settle()

        cells = self.cuts.cells("index")
        # The bits of the window's ends are right only if both lie among the positions.
        if any(may_be_negative(need.additions(), cells) for need in needs):
            raise NoProof("its window may be empty or too long, or its width out of range")
        first, last = (cell_digits(end.additions(), cells) for end in window)
        shifts: dict[Sum, list[Shifts]] = {}
        for (sum, _, _), (low, high) in zip(outline.zones, zones, strict=True):
            nearest = 1 if sum == "AACF" else 0
            shifts.setdefault(sum, []).append(Shifts(nearest, low.additions(), high.additions()))
        tasks = [Task(s, pairs, tuple(shifts[s])) for s in shifts for pairs in _pairs(s, K, M)]
        constants = [[p.term for p in placed if p.places is None] for placed in self.terms.placed]
        return Layout(
            self.cuts.cells("path"),
            cells,
            tuple(self._colours(_edges(first, 1), _edges(last, 0))),
            tuple(map(tuple, constants)),
            len(self.terms.named),
            self.terms.moduli,
            tuple(tasks),
        )

    def _threshold(self, value: Polynomial) -> Threshold:
        return Threshold(value, self.cuts, largest_whole=1 if self._fine else 3)

    def _cut_at_named_places(self) -> dict[tuple[Line, Interval], range]:
        """Cut at each place of a term or a condition. Return the cells of each such interval."""
        intervals: list[tuple[Line, Interval]] = []
        intervals += [(bit.line, Interval(bit.place, bit.place)) for bit in self.terms.named]
        for placed in self.terms.placed:
            intervals += [(line, places) for _, line, places in placed if places is not None]
        for places, entries in self._images:
            intervals += [("path", places), ("index", entries)]
        return {key: self.cuts.cells_of(*key) for key in dict.fromkeys(intervals)}

    def _colours(self, first: list[Edge], last: list[Edge]) -> Iterator[Colour]:
        covered = self._cut_at_named_places()  # no cut is new, so the numbers are final
        stages, cells = self.cuts.cells("path"), self.cuts.cells("index")
        moved = [number for number, cell in enumerate(cells) if cell.permuted]
        unmoved = iter(number for number, cell in enumerate(cells) if not cell.permuted)
        for stage, kind in enumerate(stages):
            for cell in moved if kind.permuted else [next(unmoved)]:
                at = {"path": stage, "index": cell}
                inside = {key for key, numbers in covered.items() if at[key[0]] in numbers}
                # pi maps each such interval of places onto its entries, and no other place there.
                if any(
                    (("path", a) in inside) != (("index", b) in inside) for a, b in self._images
                ):
                    continue
                named = sum(
                    1 << j
                    for j, bit in enumerate(self.terms.named)
                    if (bit.line, Interval(bit.place, bit.place)) in inside
                )
                terms = tuple(
                    tuple(p.term for p in placed if (p.line, p.places) in inside)
                    for placed in self.terms.placed
                )
                yield Colour(stage, cell, named, first[cell], last[cell], terms)
