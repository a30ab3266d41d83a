"""The plot of a sum: which stems it has, its JSON and its caption."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from symbolic_rczcp.reports.parts.blocks import Document
from symbolic_rczcp.reports.parts.words import Inline, Math, Value, joined, say
from symbolic_rczcp.sequences.report import Report
from symbolic_rczcp.sequences.terms import Kind
from symbolic_rczcp.sequences.zones import zone

_STEMS = 256
_MARKED = 64
_PEAK = 12


class Stems(NamedTuple):
    """A stem plot of the moduli of one sum, at shifts 0..N-1."""

    kind: Kind
    N: int
    points: list[tuple[int, float]]
    """Shifts at which the sum is not 0, with the modulus: at most the largest of each stretch."""
    zeros: list[int]
    """Shifts to mark as exactly 0; none when they would run together."""
    zones: list[range]
    top: float
    """The height of the plot. Only a peak at shift 0 that dwarfs the rest goes past it."""

    @property
    def marked(self) -> bool:
        """Whether there is room for a mark at each shift."""
        return self.N <= _MARKED

    @property
    def span(self) -> tuple[float, float]:
        """The ends of the horizontal axis."""
        margin = max(0.8, self.N / 50)
        return -margin, self.N - 1 + margin

    @property
    def overshoot(self) -> str:
        """A label for a peak that is cut off; empty if none is."""
        return f"{self.points[0][1]:.0f}" if self.points and self.points[0][1] > self.top else ""


def stems_of(report: Report, kind: Kind) -> Stems:
    """A long sum is thinned to its largest value in each stretch, drawn at its true shift."""
    sums, N = report.sum(kind), report.N
    moduli = np.where(sums.nonzero, sums.moduli(), -1.0)
    edges = [0, *np.unique(np.linspace(1, N, _STEMS).astype(int)).tolist()]
    tallest = (a + int(moduli[a:b].argmax()) for a, b in pairwise(edges))
    points = [(shift, float(moduli[shift])) for shift in tallest if sums.nonzero[shift]]
    highest, rest = max(moduli.max(), 1.0), moduli[1:].max(initial=0.0)
    top = 1.3 * rest if 0 < _PEAK * rest < highest and N > _MARKED else 1.1 * highest
    zeros = np.flatnonzero(~sums.nonzero).tolist() if N <= _MARKED else []
    zones = [shifts for shifts in zone("C1" if kind == "AACF" else "C2", N, report.Z) if shifts]
    return Stems(kind, N, points, zeros, zones, float(top))


def document(report: Report, plots: Sequence[Stems]) -> Document:
    """What is drawn."""
    drawn = {
        s.kind.lower(): {"stems": s.points, "zones": [(z.start, z.stop - 1) for z in s.zones]}
        for s in plots
    }
    return {"N": report.N, "Z": report.Z, **drawn}


def caption(stems: Stems, pair: Inline) -> tuple[Value, Value]:
    """What the plot shows, and how to read it."""
    key = []
    if stems.zones:
        condition = Math("C1" if stems.kind == "AACF" else "C2")
        key.append(say("The shifts that {condition} covers are shaded.", condition=condition))
    if stems.zeros:
        key.append(say("An open circle is an exact zero."))
    about = say("the modulus of the {kind} sum of {pair}", kind=stems.kind, pair=pair)
    return about, joined(key, " ")
