"""What a figure shows and where, apart from what draws it."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.typeset import symbol_latex
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.sequences.report import Report
from symbolic_rczcp.sequences.terms import Kind
from symbolic_rczcp.sequences.zones import zone

if TYPE_CHECKING:
    import networkx as nx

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


def stems(report: Report, kind: Kind) -> Stems:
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


class Edge(NamedTuple):
    """An edge between two places on the line. Neighbours are joined straight, others by an arc."""

    left: int
    right: int
    weight: str

    @property
    def height(self) -> float:
        """How far the arc rises above the line, in distances between neighbours."""
        span = self.right - self.left
        return 0.0 if span == 1 else 0.1 + 0.3 * span


class Drawing(NamedTuple):
    """The variables on a line, their linear coefficients and the edges. Labels are LaTeX."""

    names: list[str]
    linear: list[str]
    edges: list[Edge]


def _weight(weight: int | str) -> str:
    return " + ".join(
        " ".join(f if f.isdecimal() else symbol_latex(f) for f in term.split("*"))
        for term in str(weight).split(" + ")
    )


def _line_order(graph: nx.Graph) -> list[int]:
    """Each path in its order. A last variable that spoils the paths goes to the end."""
    import networkx as nx

    def are_paths(part: nx.Graph) -> bool:
        return len(part) > 0 and nx.is_forest(part) and all(d <= 2 for _, d in part.degree)

    for last in ([], sorted(graph)[-1:]):
        rest = graph.subgraph(set(graph) - set(last))
        if are_paths(rest):
            ends = (
                min(i for i in part if rest.degree(i) < 2) for part in nx.connected_components(rest)
            )
            walks = [list(nx.dfs_preorder_nodes(rest, end)) for end in sorted(ends)]
            longer = [i for walk in walks if walk[1:] for i in walk]
            return longer + last + [walk[0] for walk in walks if not walk[1:]]
    return sorted(graph)


def drawing(graph: nx.Graph, order: Sequence[int] | None = None) -> Drawing:
    """Lay a graph out on a line, in ``order`` or along its paths."""
    limits.FIGURE_VARIABLES.check(len(graph), "GraphML has no such limit.")
    order = _line_order(graph) if order is None else order
    if sorted(order) != sorted(graph):
        raise InputError("the order of a drawing must hold each node of the graph once.")
    place = {node: i for i, node in enumerate(order)}
    edges = [
        Edge(min(place[i], place[j]), max(place[i], place[j]), _weight(weight))
        for i, j, weight in graph.edges(data="weight", default=1)
    ]
    linear = [_weight(c) if (c := graph.nodes[node].get("linear")) else "" for node in order]
    return Drawing([f"x_{{{node}}}" for node in order], linear, sorted(edges))
