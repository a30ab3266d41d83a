"""The plot of the envelope power: which curves it has, its JSON and its caption."""

from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np

from symbolic_rczcp.progress import track
from symbolic_rczcp.reports.parts.blocks import Document
from symbolic_rczcp.reports.parts.words import Inline, Value, joined, say
from symbolic_rczcp.reports.power import interval
from symbolic_rczcp.sequences.envelope import pmepr, sampled
from symbolic_rczcp.sequences.sets import SequenceSet

_POINTS = 512
_SMOOTH_UP_TO = 64  # N; a longer sequence has too many peaks to draw each
_CURVES = 4


class Envelopes(NamedTuple):
    """The envelope power over its mean, during one period."""

    curves: dict[str, list[tuple[float, float]]]
    """The points (t/T, power) of each member by its name; of many members, only the largest."""
    pmepr: tuple[float, float]
    """The interval of the largest PMEPR."""
    thinned: bool
    """Whether each point is the largest of a stretch of time."""


def envelopes_of(sets: Sequence[SequenceSet]) -> Envelopes:
    """The curves of all the members of some sets, which agree in N and q."""
    rows, q = [row for members in sets for row in members.rows], sets[0].q
    thinned = sets[0].N > _SMOOTH_UP_TO
    samples = (sampled(row, q, _POINTS, thinned=thinned) for row in rows)
    if len(rows) > _CURVES:
        named = {f"the largest of {len(rows):,} sequences": reduce(np.maximum, samples)}
    else:
        names = [f"member {m}" for m in range(1, sets[0].M + 1)]
        if len(sets) > 1:
            names = [f"set {k}, {name}" for k in range(1, len(sets) + 1) for name in names]
        named = dict(
            zip("xy" if len(sets) == 1 and len(rows) == 2 else names, samples, strict=True)
        )
    times = np.linspace(0, 1, _POINTS + 1).tolist()
    curves = {  # the period ends as it began
        name: list(zip(times, [*powers.tolist(), float(powers[0])], strict=True))
        for name, powers in named.items()
    }
    lows, highs = zip(*(pmepr(row, q) for row in track(rows, "Power", len(rows))), strict=True)
    return Envelopes(curves, (max(lows), max(highs)), thinned)


def document(drawn: Envelopes) -> Document:
    """What is drawn."""
    curves = [{"name": name, "points": points} for name, points in drawn.curves.items()]
    return {"envelopes": curves, "pmepr": drawn.pmepr}


def caption(drawn: Envelopes, called: Inline) -> tuple[Value, Value]:
    """What the plot shows, and how to read it."""
    words = "The dashed line is the largest PMEPR, which lies in {ends}."
    key = [say(words, ends=interval(drawn.pmepr))]
    if drawn.thinned:
        key.append(say("Each point is the largest sample in $1/{n}$ of the period.", n=_POINTS))
    about = "the envelope power over its mean, during one period $T$, for {called}"
    return say(about, called=called), joined(key, " ")
