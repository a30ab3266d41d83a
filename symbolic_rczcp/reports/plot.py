"""The plot of a sum: which stems it has, its JSON and its caption."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp.reports import claim
from symbolic_rczcp.reports.parts.blocks import Document
from symbolic_rczcp.reports.parts.words import Inline, Value, joined, say
from symbolic_rczcp.sequences.checks import Check
from symbolic_rczcp.sequences.claims import Sum, two_sided
from symbolic_rczcp.sequences.deciding import check_sum, sets_of
from symbolic_rczcp.sequences.report import Report
from symbolic_rczcp.sequences.set_report import CodeReport, SetReport
from symbolic_rczcp.sequences.spelled import kind_of

_STEMS = 256
_MARKED = 64
_PEAK = 12


class Stems(NamedTuple):
    """A stem plot of the moduli of one sum, at the shifts from ``start`` to N-1."""

    kind: Sum
    N: int
    points: list[tuple[int, float]]
    """Shifts at which the sum is not 0, with the modulus: at most the largest of each stretch."""
    zeros: list[int]
    """Shifts to mark as exactly 0; none when they would run together."""
    zones: list[range]
    top: float
    """The height of the plot. Only a peak at shift 0 that dwarfs the rest goes past it."""
    start: int
    """The lowest shift: 1-N for a sum whose two signs differ, and else 0."""
    shaded: Inline
    """The name of the claim whose zones are shaded."""
    largest: bool
    """Whether each stem is the largest over the sets of a code."""

    @property
    def label(self) -> str:
        """The name of the sum, for its axis."""
        return claim.label_of(self.kind)

    @property
    def marked(self) -> bool:
        """Whether there is room for a mark at each shift."""
        return self.N - self.start <= _MARKED

    @property
    def span(self) -> tuple[float, float]:
        """The ends of the horizontal axis."""
        margin = max(0.8, (self.N - self.start) / 50)
        return self.start - margin, self.N - 1 + margin

    @property
    def overshoot(self) -> str:
        """A label for a peak that is cut off; empty if none is."""
        return f"{self.points[0][1]:.0f}" if self.points and self.points[0][1] > self.top else ""


def _moduli(report: SetReport | CodeReport, kind: Sum) -> NDArray[np.float64]:
    """The largest modulus over all sets at each shift that is drawn; -1 where all are exactly 0."""
    check_sum(kind, report.K)
    forward, backward = np.full((2, report.N), -1.0)
    for sets in sets_of(kind, report.K):
        sums = report.sum_of(kind, sets)
        sides = [(forward, sums), (backward, sums.swapped)] if sums.two_sided else [(forward, sums)]
        for largest, side in sides:
            np.maximum(largest, side.moduli(), out=largest, where=side.nonzero)
    return np.concatenate([backward[:0:-1], forward]) if two_sided(kind, report.M) else forward


def _zones(check: Check, kind: Sum, M: int, N: int) -> list[range]:
    """The shifts at which a claim needs one sum to be 0."""
    zones = claim.shifts_of(check, kind, N)
    if two_sided(kind, M):
        mirrored = [range(1 - shifts.stop, min(1 - shifts.start, 0)) for shifts in zones]
        zones = [shifts for shifts in mirrored if shifts] + zones
    return zones


def _shading(
    report: SetReport | CodeReport, kind: Sum, check: Check | None
) -> tuple[list[range], Inline]:
    """The zones to shade and their name: of the claim, or else of the strongest true one."""
    if check is None and isinstance(report, Report):
        check = Check("czcp", report.Z, None)
    for one in report.strongest() if check is None else [check]:
        if zones := _zones(one, kind, report.M, report.N):
            return zones, claim.a_title(one, report.M)
    return [], ""


def stems_of(report: SetReport | CodeReport, kind: Sum, check: Check | None = None) -> Stems:
    """A long sum is thinned to its largest value in each stretch, drawn at its true shift."""
    moduli, N = _moduli(report, kind), report.N
    count, start = len(moduli), N - len(moduli)
    edges = [0, *np.unique(np.linspace(1, count, _STEMS).astype(int)).tolist()]
    tallest = (a + int(moduli[a:b].argmax()) for a, b in pairwise(edges))
    points = [(start + place, float(moduli[place])) for place in tallest if moduli[place] >= 0]
    highest, rest = max(moduli.max(), 1.0), moduli[1:].max(initial=0.0)
    dwarfed = start == 0 and 0 < _PEAK * rest < highest and count > _MARKED
    top = 1.3 * rest if dwarfed else 1.1 * highest
    zeros = (start + np.flatnonzero(moduli < 0)).tolist() if count <= _MARKED else []
    zones, shaded = _shading(report, kind, check)
    return Stems(kind, N, points, zeros, zones, float(top), start, shaded, report.K > 1)


def default_sums(report: SetReport | CodeReport, check: Check | None) -> list[Sum]:
    """The sums that a claim is about; without one, the two that tell most."""
    if check is not None:
        return kind_of(check.kind).sums
    return ["AACF", "between" if report.K > 1 else "ACCF"]


def sizes(report: SetReport | CodeReport) -> Document:
    """The keys that the JSON of every plot has."""
    return {"K": report.K, "M": report.M, "N": report.N, "Z": report.widest("czcp")}


def document(plots: Sequence[Stems]) -> Document:
    """What is drawn."""
    return {
        claim.key_of(s.kind): {"stems": s.points, "zones": [(z.start, z.stop - 1) for z in s.zones]}
        for s in plots
    }


def caption(stems: Stems, pair: Inline) -> tuple[Value, Value]:
    """What the plot shows, and how to read it."""
    key = []
    if stems.zones:
        words = "For {claim}, this sum must be 0 at the shaded shifts."
        key.append(say(words, claim=stems.shaded))
    if stems.zeros:
        key.append(say("An open circle is an exact zero."))
    words = "the modulus of the {sum} of {pair}"
    if stems.largest:
        words = "the largest modulus of any {sum} in {pair}"
    return say(words, sum=stems.label, pair=pair), joined(key, " ")
