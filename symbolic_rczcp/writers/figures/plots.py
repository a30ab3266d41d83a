"""Figures through matplotlib, which is the optional extra ``plot``."""

from __future__ import annotations

import io
from collections.abc import Sequence
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.sequences.report import Report
from symbolic_rczcp.sequences.terms import Kind
from symbolic_rczcp.writers.figures import geometry

if TYPE_CHECKING:
    import networkx as nx
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

IMAGE_SUFFIXES = (".pdf", ".svg", ".png")

_COLUMN = 3.5  # inches
_INK, _ZONE = "#1f3b73", "#e3e3e3"


def require_matplotlib() -> None:
    """Refuse, with the command that mends it, if matplotlib is missing."""
    if find_spec("matplotlib") is None:
        raise InputError(
            'images need matplotlib. In the project\'s folder run: pip install ".[plot]" '
            "(or: pip install matplotlib). --format latex gives the figure without it."
        )


def _new_axes(height: float) -> Axes:
    require_matplotlib()
    from matplotlib import pyplot

    return pyplot.subplots(figsize=(_COLUMN, height), layout="constrained")[1]


def plot_sum(report: Report, kind: Kind = "AACF", *, ax: Axes | None = None) -> Axes:
    """A stem plot of the moduli of one sum, with its zones shaded. An open circle is exactly 0."""
    stems = geometry.stems(report, kind)
    ax = ax or _new_axes(1.8)
    for shifts in stems.zones:
        ax.axvspan(shifts.start - 0.5, shifts.stop - 0.5, color=_ZONE, linewidth=0, zorder=0)
    places, moduli = [p[0] for p in stems.points], [p[1] for p in stems.points]
    ax.vlines(places, 0, moduli, color=_INK, linewidth=1.0 if stems.marked else 0.6)
    if stems.marked:
        dots: dict[str, Any] = {
            "markersize": 3,
            "markeredgewidth": 0.7,
            "clip_on": False,
            "zorder": 3,
        }
        ax.plot(places, moduli, "o", color=_INK, **dots)
        ax.plot(stems.zeros, [0] * len(stems.zeros), "o", color="black", mfc="white", **dots)
    if stems.overshoot:
        label = rf"{stems.overshoot} at $\tau = 0$"
        ax.annotate(label, (0, stems.top), (3, -3), textcoords="offset points", va="top", size=7)
    ax.set(xlim=stems.span, ylim=(0, stems.top))
    ax.set_xlabel(r"Shift $\tau$", size=8)
    ax.set_ylabel(f"|{kind} sum|", size=8)
    ax.locator_params(integer=True, nbins=5, steps=[1, 2, 5, 10])
    ax.ticklabel_format(useMathText=True, scilimits=(-3, 5))
    ax.tick_params(labelsize=8)
    for axis in (ax.xaxis, ax.yaxis):
        axis.get_offset_text().set_fontsize(8)
    return ax


def _height(drawing: geometry.Drawing) -> tuple[float, float]:
    """The top of a drawing in its own units, and its height in inches at the width of a column."""
    top = max([0.3, *(edge.height for edge in drawing.edges)]) + 0.2
    return top, _COLUMN * (top + 0.7) / max(len(drawing.names), 5)


def plot_graph(
    graph: nx.Graph | GBF, order: Sequence[int] | None = None, *, ax: Axes | None = None
) -> Axes:
    """A quadratic form: the path in a line, other edges as arcs, linear coefficients below."""
    drawing = geometry.drawing(graph.graph() if isinstance(graph, GBF) else graph, order)
    top, inches = _height(drawing)
    ax = ax or _new_axes(inches)
    from matplotlib.patches import Arc, Circle

    count = len(drawing.names)
    size = min(9.0, 68 / max(count, 1))
    for edge in drawing.edges:
        left, right, weight = edge
        middle, height = (left + right) / 2, edge.height
        if height:
            ax.add_patch(Arc((middle, 0), right - left, 2 * height, theta2=180, color=_INK, lw=0.8))
        else:
            ax.plot([left, right], [0, 0], color="black", linewidth=0.8, zorder=1)
        box = {"color": "white", "pad": 0.8, "linewidth": 0} if height else None
        ax.text(
            middle,
            height or 0.04,
            f"${weight}$",
            size=size - 1,
            ha="center",
            bbox=box,
            va="center" if height else "bottom",
        )
    for place, (name, linear) in enumerate(zip(drawing.names, drawing.linear, strict=True)):
        ax.add_patch(
            Circle(
                (place, 0), 0.23 if count < 8 else 0.29, fc="white", ec="black", lw=0.8, zorder=2
            )
        )
        ax.text(place, 0, f"${name}$", size=size, ha="center", va="center")
        if linear:
            ax.text(place, -0.35, f"${linear}$", size=size - 1, ha="center", va="top")
    margin = 0.5 + max(5 - count, 0) / 2
    ax.set(xlim=(-margin, count - 1 + margin), ylim=(-0.7, top), aspect="equal")
    ax.set_axis_off()
    return ax


def _rendered(figure: Figure, suffix: str) -> bytes:
    import matplotlib

    image = io.BytesIO()
    # IEEE refuses the Type 3 fonts that matplotlib puts in a PDF by default.
    with matplotlib.rc_context({"pdf.fonttype": 42}):
        figure.savefig(image, format=suffix.lstrip("."), dpi=300)
    return image.getvalue()


def _blank(height: float) -> Figure:
    require_matplotlib()
    from matplotlib.figure import Figure

    return Figure((_COLUMN, height), layout="constrained")


def sums_image(report: Report, kinds: Sequence[Kind], suffix: str) -> bytes:
    """The plots of some sums, one above the other, as the content of an image file."""
    figure = _blank(1.7 * len(kinds))
    for place, kind in enumerate(kinds, 1):
        plot_sum(report, kind, ax=figure.add_subplot(len(kinds), 1, place))
    return _rendered(figure, suffix)


def graph_image(graph: nx.Graph, order: Sequence[int] | None, suffix: str) -> bytes:
    """The drawing of a graph, as the content of an image file."""
    figure = _blank(_height(geometry.drawing(graph, order))[1])
    plot_graph(graph, order, ax=figure.add_subplot())
    return _rendered(figure, suffix)
