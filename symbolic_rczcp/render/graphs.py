"""Drawings of graphs, as TikZ code or through matplotlib."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import networkx as nx

from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.constructions.construction import Construction
from symbolic_rczcp.render import images
from symbolic_rczcp.render.images import INK
from symbolic_rczcp.reports.graph import Drawing, caption, definition, drawing_of
from symbolic_rczcp.reports.parts.blocks import Block, Figure
from symbolic_rczcp.reports.parts.passages import passage
from symbolic_rczcp.reports.parts.words import Inline, Math

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_COLUMN, _SPACING = 236.0, 38.0  # points


def _tikz(drawing: Drawing) -> str:
    spacing = max(min(_SPACING, _COLUMN / max(len(drawing.names), 1)), 26.0)
    scale = min(1.0, _COLUMN / (spacing * max(len(drawing.names), 1)))
    lines = [
        rf"\begin{{tikzpicture}}[x={spacing:.1f}pt, y={spacing:.1f}pt, "
        rf"scale={scale:.3f}, transform shape,",
        r"  vertex/.style={circle, draw, fill=white, inner sep=0pt, minimum size=15pt,",
        r"    font=\footnotesize},",
        r"  weight/.style={fill=white, inner sep=1pt, font=\scriptsize}]",
    ]
    for edge in drawing.edges:
        radius = (edge.right - edge.left) / 2
        if edge.height:
            path = f"({edge.right},0) arc (0:180:{radius} and {edge.height:.2f})"
        else:
            path = f"({edge.left},0) -- ({edge.right},0)"
        lines.append(rf"  \draw {path};")
    for edge in drawing.edges:
        middle = (edge.left + edge.right) / 2
        style = "weight" if edge.height else "weight, above=1pt"
        lines.append(rf"  \node[{style}] at ({middle},{edge.height:.2f}) {{${edge.weight}$}};")
    for place, (vertex, linear) in enumerate(zip(drawing.names, drawing.linear, strict=True)):
        lines.append(rf"  \node[vertex] at ({place},0) {{${vertex}$}};")
        if linear:
            lines.append(rf"  \node[weight, below=10pt] at ({place},0) {{${linear}$}};")
    return "\n".join([*lines, r"\end{tikzpicture}"])


def figure(graph: nx.Graph, function: Inline, code: Construction | None = None) -> Figure:
    """The drawing for a paper. Its caption names ``function``, and its construction if any."""
    about, key = caption(graph, function, code)
    order = None if code is None else code.vertex_order
    return Figure(about, lambda: _tikz(drawing_of(graph, order)), key)


@passage.register(nx.Graph)
def _passage(graph: nx.Graph) -> list[Block]:
    if "constant" not in graph.graph:  # a graph of the user's own, not that of a function
        return [figure(graph, "the quadratic form")]
    return [definition(graph, "f"), figure(graph, Math("f"))]


def _height(drawing: Drawing) -> tuple[float, float]:
    """The top of a drawing in its own units, and its height in inches at the width of a column."""
    top = max([0.3, *(edge.height for edge in drawing.edges)]) + 0.2
    return top, images.COLUMN * (top + 0.7) / max(len(drawing.names), 5)


def _draw(drawing: Drawing, ax: Axes) -> Axes:
    from matplotlib.patches import Arc, Circle

    count = len(drawing.names)
    size, radius = min(9.0, 68 / max(count, 1)), 0.23 if count < 8 else 0.29
    for edge in drawing.edges:
        left, right, weight = edge
        middle, height = (left + right) / 2, edge.height
        if height:
            ax.add_patch(Arc((middle, 0), right - left, 2 * height, theta2=180, color=INK, lw=0.8))
            box = {"color": "white", "pad": 0.8, "linewidth": 0}
            ax.text(
                middle, height, f"${weight}$", size=size - 1, ha="center", va="center", bbox=box
            )
        else:
            ax.plot([left, right], [0, 0], color="black", linewidth=0.8, zorder=1)
            ax.text(middle, 0.04, f"${weight}$", size=size - 1, ha="center", va="bottom")
    for place, (name, linear) in enumerate(zip(drawing.names, drawing.linear, strict=True)):
        ax.add_patch(Circle((place, 0), radius, fc="white", ec="black", lw=0.8, zorder=2))
        ax.text(place, 0, f"${name}$", size=size, ha="center", va="center")
        if linear:
            ax.text(place, -0.35, f"${linear}$", size=size - 1, ha="center", va="top")
    margin = 0.5 + max(5 - count, 0) / 2
    ax.set(xlim=(-margin, count - 1 + margin), ylim=(-0.7, _height(drawing)[0]), aspect="equal")
    ax.set_axis_off()
    return ax


def plot_graph(
    graph: nx.Graph | GBF, order: Sequence[int] | None = None, *, ax: Axes | None = None
) -> Axes:
    """A quadratic form: the path in a line, other edges as arcs, linear coefficients below.

    Parameters
    ----------
    graph : GBF or networkx.Graph
        A quadratic function, or its ``graph()``.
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
    drawing = drawing_of(graph.graph() if isinstance(graph, GBF) else graph, order)
    return _draw(drawing, ax or images.new_axes(_height(drawing)[1]))


def image(graph: nx.Graph, order: Sequence[int] | None, suffix: str) -> bytes:
    """The drawing of a graph, as the content of an image file."""
    drawing = drawing_of(graph, order)
    sheet = images.blank(_height(drawing)[1])
    _draw(drawing, sheet.add_subplot())
    return images.content(sheet, suffix)
