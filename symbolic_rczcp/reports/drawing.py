"""The layout of the drawing of a graph, which TikZ and matplotlib share."""

from collections.abc import Sequence
from math import cos, dist, radians, sin
from typing import NamedTuple

import networkx as nx

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.quadratic_form import own_coefficients
from symbolic_rczcp.algebra.typeset import symbol_latex
from symbolic_rczcp.errors import InputError

Point = tuple[float, float]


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

    def arrow(self, end: int, radius: float) -> tuple[Point, Point]:
        """The last piece of the edge before a vertex of this radius at the place ``end``."""
        middle = (self.left + self.right) / 2
        angles = (radians(step / 10) for step in range(901))
        points = [(middle + (end - middle) * cos(t), self.height * sin(t)) for t in angles]
        tail, tip = (
            next((point for point in points if dist(point, (end, 0)) >= gap), points[-1])
            for gap in (radius + 0.15, radius)
        )
        return tail, tip


class Drawing(NamedTuple):
    """The variables on a line, their own coefficients and the edges. Labels are LaTeX."""

    names: list[str]
    linear: list[str]
    edges: list[Edge]
    turns: list[int | None]
    """For each variable, the number of the force that reaches it; 0 in the forcing set."""
    forces: dict[Edge, int]
    """For the edge of each force, the place that it points to."""

    @property
    def turns_at(self) -> float:
        """The height of the row that numbers the forces: below the coefficients, if any."""
        return -0.85 if any(self.linear) else -0.5


def _weight(weight: int | str) -> str:
    return " + ".join(
        " ".join(f if f.isdecimal() else symbol_latex(f) for f in term.split("*"))
        for term in str(weight).split(" + ")
    )


def _below(graph: nx.Graph, node: int) -> str:
    coefficients = own_coefficients(graph, node)
    return ", ".join(map(_weight, coefficients)) if any(coefficients) else ""


def _line_order(graph: nx.Graph) -> list[int]:
    """Each path in its order. A last variable that spoils the paths goes to the end."""

    def are_paths(part: nx.Graph) -> bool:
        return len(part) > 0 and nx.is_forest(part) and all(d <= 2 for _, d in part.degree)

    for last in ([], sorted(graph)[-1:]):
        rest = graph.subgraph(set(graph) - set(last))
        if are_paths(rest):
            ends = (
                min(i for i in part if rest.degree(i) < 2) for part in nx.connected_components(rest)
            )
            walks = [list(nx.dfs_preorder_nodes(rest, end)) for end in sorted(ends)]
            longer = [i for walk in walks if len(walk) > 1 for i in walk]
            return longer + last + [walk[0] for walk in walks if len(walk) == 1]
    return sorted(graph)


def drawing_of(graph: nx.Graph, order: Sequence[int] | None = None) -> Drawing:
    """Lay a graph out on a line, in ``order`` or along its paths."""
    limits.FIGURE_VARIABLES.check(len(graph), "GraphML has no such limit.")
    order = _line_order(graph) if order is None else order
    if sorted(order) != sorted(graph):
        raise InputError("the order of a drawing must hold each node of the graph once.")
    place = {node: i for i, node in enumerate(order)}

    def edge(i: int, j: int, weight: int | str) -> Edge:
        return Edge(min(place[i], place[j]), max(place[i], place[j]), _weight(weight))

    forces = [(y, z) for z, y in graph.nodes(data="forced_by") if graph.has_edge(y, z)]
    return Drawing(
        [f"x_{{{node}}}" for node in order],
        [_below(graph, node) for node in order],
        sorted(edge(*ends) for ends in graph.edges(data="weight", default=1)),
        [graph.nodes[node].get("turn") for node in order],
        {edge(y, z, graph[y][z]["weight"]): place[z] for y, z in forces},
    )
