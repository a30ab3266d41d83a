"""What one case knows of the permutation: its range, and which places go to which entries."""

from typing import NamedTuple

from symbolic_rczcp.proving.theorems.symbolic.cases import Case, Impossible
from symbolic_rczcp.proving.theorems.symbolic.polynomials import Image, Polynomial


class Interval(NamedTuple):
    """The integers from ``low`` to ``high``."""

    low: Polynomial
    high: Polynomial

    def shifted(self, amount: int) -> "Interval":
        """The interval ``amount`` further on."""
        return Interval(self.low + amount, self.high + amount)


class Path:
    """A permutation pi of ``span``. A partition is one too, cut into blocks that follow each other.

    The variable x_{pi(k) + shift} stands at the place k + shift of the path. Every variable that
    pi does not move stands at its own index.
    """

    def __init__(self, case: Case, name: str, span: Interval, blocks: dict[str, Interval]) -> None:
        self.case, self.name, self.span, self.blocks = case, name, span, blocks
        self.shift = 0
        self.images: list[tuple[Interval, Interval]] = []
        """Pairs of some places and their entries."""
        self._named: list[Image] = []

    def restrict(self, places: Interval, entries: Interval) -> None:
        """Keep only the instances in which pi maps some places, not none, onto some entries."""
        self.case.assume(entries.low, self.span.low)
        self.case.assume(self.span.high, entries.high)
        self.case.assume_equal(places.high - places.low, entries.high - entries.low)
        self.images.append((places, entries))
        for image in self._named:
            self._agree(image, places, entries)

    def introduce(self, image: Image) -> None:
        """Let the case compare pi(place) with other integers."""
        if image in self._named:
            return
        entry, earlier = Polynomial.of(image), list(self.images)
        self.restrict(Interval(image.place, image.place), Interval(entry, entry))
        self._named.append(image)
        for places, entries in earlier:
            self._agree(image, places, entries)

    def _agree(self, image: Image, places: Interval, entries: Interval) -> None:
        if self.case.within(image.place, *places) != self.case.within(
            Polynomial.of(image), *entries
        ):
            raise Impossible
