"""The two lines of one case, cut into cells at every place that the theorem names."""

from itertools import pairwise
from typing import NamedTuple

from symbolic_rczcp.proving.theorems.effort import NoProof
from symbolic_rczcp.proving.theorems.symbolic.cases import Case
from symbolic_rczcp.proving.theorems.symbolic.paths import Interval
from symbolic_rczcp.proving.theorems.symbolic.polynomials import Line, Polynomial


class Cell(NamedTuple):
    """Neighbouring places of a line: ``least`` of them if ``exact``, or else that many or more."""

    least: int
    exact: bool
    permuted: bool


class _Region:
    """The cuts from one place to another, in order. A cut stands just before its place."""

    def __init__(self, case: Case, low: Polynomial, stop: Polynomial) -> None:
        self.case, self.places = case, [low]
        self._same = {low: low}
        self._insert(stop, may_extend=True)

    def _insert(self, place: Polynomial, may_extend: bool = False) -> Polynomial:
        for rank, other in enumerate(self.places):
            sign = self.case.compare(place, other)
            if sign == 0:
                return self._same.setdefault(place, other)
            if sign < 0 and rank == 0:
                break
            if sign < 0:
                self.places.insert(rank, place)
                return self._same.setdefault(place, place)
        if not may_extend or sign < 0:
            raise NoProof("its places cannot be put in order")
        self.places.append(place)
        return self._same.setdefault(place, place)

    def rank(self, place: Polynomial) -> int:
        """The number of cells before a place. It is cut there if it was not."""
        return self.places.index(self._same[place] if place in self._same else self._insert(place))

    def cells(self, permuted: bool) -> list[Cell]:
        cells = []
        for low, stop in pairwise(self.places):
            least, most = self.case.difference(stop, low)
            cells.append(Cell(int(max(least, 1)), least == most, permuted))
        return cells


class Cuts:
    """The path line and the index line. They share their cells where pi moves nothing."""

    def __init__(self, case: Case, labels: Interval, permuted: Interval | None) -> None:
        self.case, self.low, self.stop = case, labels.low, labels.high + 1
        self._start, self._end = self.stop, self.stop
        if permuted is not None:
            self._start, self._end = permuted.low, permuted.high + 1
        below = _Region(case, self.low, self._start)
        above = _Region(case, self._end, self.stop)
        self._regions = {
            line: (below, _Region(case, self._start, self._end), above)
            for line in ("path", "index")
        }

    def cut(self, line: Line, place: Polynomial) -> int:
        """Cut a line before a place. Return the number of cells before it, as the cuts now are."""
        below, inside, above = self._regions[line]
        if self.case.at_least(self._start, place):
            return below.rank(place)
        if not self.case.at_least(place, self._end):
            return len(below.places) - 1 + inside.rank(place)
        return len(below.places) + len(inside.places) - 2 + above.rank(place)

    def cells_of(self, line: Line, interval: Interval) -> range:
        """Cut out an interval. Return the numbers of its cells, as the cuts now are."""
        self.cut(line, interval.high + 1)
        return range(self.cut(line, interval.low), self.cut(line, interval.high + 1))

    def is_unmoved(self, interval: Interval) -> bool:
        """Whether pi moves none of the places of an interval."""
        return self.case.at_least(self._start, interval.high + 1) or self.case.at_least(
            interval.low, self._end
        )

    def places(self, line: Line) -> list[Polynomial]:
        """The first place of each cell, and the place after the last."""
        below, inside, above = self._regions[line]
        return [*below.places, *inside.places[1:], *above.places[1:]]

    def cells(self, line: Line) -> tuple[Cell, ...]:
        """The cells in order."""
        below, inside, above = self._regions[line]
        return (*below.cells(False), *inside.cells(True), *above.cells(False))
