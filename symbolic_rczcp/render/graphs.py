"""Drawings of graphs, as TikZ code or through matplotlib."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import networkx as nx

from symbolic_rczcp.algebra.forcing_sets import ForcingSet, forcing_set
from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.algebra.quadratic_form import term_without_a_graph
from symbolic_rczcp.render import images
from symbolic_rczcp.render.images import INK
from symbolic_rczcp.reports import graph as report
from symbolic_rczcp.reports.drawing import Drawing, drawing_of
from symbolic_rczcp.reports.graph import FunctionGraph
from symbolic_rczcp.reports.parts.blocks import Block, Figure
from symbolic_rczcp.reports.parts.passages import passage

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_COLUMN, _SPACING = 236.0, 38.0  # points
_SHADE = "0.8"
_FORCES = ";  bold arrows: the forces, numbered below"


def _tikz(drawing: Drawing) -> str:
    spacing = max(min(_SPACING, _COLUMN / max(len(drawing.names), 1)), 26.0)
    scale = min(1.0, _COLUMN / (spacing * max(len(drawing.names), 1)))
    lines = [
        rf"\begin{{tikzpicture}}[x={spacing:.1f}pt, y={spacing:.1f}pt, "
        rf"scale={scale:.3f}, transform shape,",
        r"  vertex/.style={circle, draw, fill=white, inner sep=0pt, minimum size=15pt,",
        r"    font=\footnotesize},",
        rf"  force/.style={{line width={1.2 * scale:.2f}pt}},",
        r"  weight/.style={fill=white, inner sep=1pt, font=\scriptsize}]",
    ]
    for edge in drawing.edges:
        radius = (edge.right - edge.left) / 2
        if edge.height:
            path = f"({edge.right},0) arc (0:180:{radius} and {edge.height:.2f})"
        else:
            path = f"({edge.left},0) -- ({edge.right},0)"
        lines.append(rf"  \draw{'[force]' if edge in drawing.forces else ''} {path};")
    for edge, end in drawing.forces.items():
        tail, tip = (f"({x:.3f},{y:.3f})" for x, y in edge.arrow(end, 7.7 / spacing))
        lines.append(rf"  \draw[force, -stealth] {tail} -- {tip};")
    for edge in drawing.edges:
        middle = (edge.left + edge.right) / 2
        style = "weight" if edge.height else "weight, above=1pt"
        lines.append(rf"  \node[{style}] at ({middle},{edge.height:.2f}) {{${edge.weight}$}};")
    for place, (vertex, linear) in enumerate(zip(drawing.names, drawing.linear, strict=True)):
        turn = drawing.turns[place]
        style = "vertex, fill=black!20" if turn == 0 else "vertex"
        lines.append(rf"  \node[{style}] at ({place},0) {{${vertex}$}};")
        if turn:
            lines.append(rf"  \node[weight] at ({place},{drawing.turns_at}) {{({turn})}};")
        if linear:
            lines.append(rf"  \node[weight, below=10pt] at ({place},0) {{${linear}$}};")
    return "\n".join([*lines, r"\end{tikzpicture}"])


def blocks(shown: FunctionGraph) -> list[Block]:
    """All that is said of a graph. A paper has the drawing."""
    about, key = report.caption(shown)
    figure = Figure(about, lambda: _tikz(drawing_of(shown.graph, shown.order)), key)
    return [*report.blocks(shown), figure]


@passage.register
def _on_forcing(found: ForcingSet) -> list[Block]:
    shown = FunctionGraph(found)
    return report.stated(shown) if term_without_a_graph(found.f.terms) else blocks(shown)


@passage.register(nx.Graph)
def _on_graph(graph: nx.Graph) -> list[Block]:
    if "constant" in graph.graph and sorted(graph) == list(range(1, len(graph) + 1)):
        return _on_forcing(forcing_set(GBF.from_graph(graph)))
    # A graph of the user's own, not that of a function.
    return [Figure("the graph of the quadratic form", lambda: _tikz(drawing_of(graph)), report.KEY)]


def _extent(drawing: Drawing) -> tuple[float, float, float]:
    """The bottom and top of a drawing in its own units, and its height in inches in a column."""
    top = max([0.3, *(edge.height for edge in drawing.edges)]) + 0.2
    bottom = drawing.turns_at - 0.2 if any(drawing.turns) else -0.7
    legend = 0.15 if 0 in drawing.turns else 0
    return bottom, top, images.COLUMN * (top - bottom) / max(len(drawing.names), 5) + legend


def _draw(drawing: Drawing, ax: Axes) -> Axes:
    from matplotlib.patches import Arc, Circle, FancyArrowPatch

    count = len(drawing.names)
    size, radius = min(9.0, 68 / max(count, 1)), 0.23 if count < 8 else 0.29
    for edge in drawing.edges:
        left, right, weight = edge
        middle, height = (left + right) / 2, edge.height
        lw = size / 6 if edge in drawing.forces else size / 12
        if height:
            ax.add_patch(Arc((middle, 0), right - left, 2 * height, theta2=180, color=INK, lw=lw))
            box = {"color": "white", "pad": 0.8, "linewidth": 0}
            ax.text(
                middle, height, f"${weight}$", size=size - 1, ha="center", va="center", bbox=box
            )
        else:
            ax.plot([left, right], [0, 0], color="black", linewidth=lw, zorder=1)
            ax.text(middle, 0.04, f"${weight}$", size=size - 1, ha="center", va="bottom")
    for place, (name, linear) in enumerate(zip(drawing.names, drawing.linear, strict=True)):
        turn = drawing.turns[place]
        fill = _SHADE if turn == 0 else "white"
        ax.add_patch(Circle((place, 0), radius, fc=fill, ec="black", lw=size / 11, zorder=2))
        if turn:
            ax.text(place, drawing.turns_at, f"({turn})", size=size - 1, ha="center", va="center")
        ax.text(place, 0, f"${name}$", size=size, ha="center", va="center")
        if linear:
            ax.text(place, -0.35, f"${linear}$", size=size - 1, ha="center", va="top")
    for edge, end in drawing.forces.items():
        tail, tip = edge.arrow(end, radius)
        arrow = FancyArrowPatch(tail, tip, arrowstyle="-|>", shrinkA=0, shrinkB=0)
        arrow.set(mutation_scale=1.2 * size, linewidth=0, color=INK if edge.height else "black")
        ax.add_patch(arrow)
    if 0 in drawing.turns:
        legend = "shaded: the forcing set" + (_FORCES if drawing.forces else "")
        ax.text(0.5, 0, legend, size=6.5, ha="center", va="top", transform=ax.transAxes)
    margin = 0.5 + max(5 - count, 0) / 2
    ax.set(xlim=(-margin, count - 1 + margin), ylim=_extent(drawing)[:2], aspect="equal")
    ax.set_axis_off()
    return ax


def plot_graph(
    graph: nx.Graph | GBF | ForcingSet,
    order: Sequence[int] | None = None,
    *,
    ax: Axes | None = None,
) -> Axes:
    """A quadratic form: the path in a line, other edges as arcs, linear coefficients below.

    Parameters
    ----------
    graph : GBF, networkx.Graph or ForcingSet
        A quadratic function, or its ``graph()``; or its ``forcing_set``, which is then marked.
    order : sequence of int, optional
        The variables from left to right. By default they follow the paths of the graph.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, new ones as wide as a column of a paper.

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    >>> from symbolic_rczcp import parse_gbf
    >>> [label.get_text() for label in plot_graph(parse_gbf("3x1x2", q=6)).texts]
    ['$3$', '$x_{1}$', '$x_{2}$']
    """
    if isinstance(graph, ForcingSet):
        graph = FunctionGraph(graph).graph
    drawing = drawing_of(graph.graph() if isinstance(graph, GBF) else graph, order)
    return _draw(drawing, ax or images.new_axes(_extent(drawing)[2]))


def image(shown: FunctionGraph, suffix: str) -> bytes:
    """The drawing of a graph, as the content of an image file."""
    drawing = drawing_of(shown.graph, shown.order)
    sheet = images.blank(_extent(drawing)[2])
    _draw(drawing, sheet.add_subplot())
    return images.content(sheet, suffix)
