"""The plot of some constructions' widths against the length."""

from __future__ import annotations

from itertools import cycle
from typing import TYPE_CHECKING

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.proving.theorems.exploring.comparison import TheoremComparison
from symbolic_rczcp.render import images, scatter
from symbolic_rczcp.render.scatter import Series
from symbolic_rczcp.reports.comparison import label
from symbolic_rczcp.reports.parts.blocks import Figure

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MARKS = (("o", "o"), ("x", "x"), ("triangle", "^"), ("square", "s"), ("+", "+"), ("diamond", "d"))
"""What pgfplots and matplotlib call each. All are open, so that equal widths stay visible."""


def _bound(found: TheoremComparison) -> int | None:
    """The line Z = N/2 and the best pair say something about cross zones alone."""
    return found.up_to if any(entrant.kind == "czcp" for entrant in found.entrants) else None


def _series(found: TheoremComparison) -> list[Series]:
    best = [(row.N, float(row.best)) for row in found.rows if _bound(found)]
    grey = {"color": "0.6", "marker": "."}
    series = [Series("best known binary CZCP", best, "black!40, mark=*, mark size=0.7pt", grey)]
    styles = zip(cycle(images.TEX_COLOURS), cycle(images.COLOURS), cycle(_MARKS))
    for number, (entrant, style) in enumerate(zip(found.entrants, styles, strict=False)):
        tex_colour, colour, (mark, marker) = style
        points = [(row.N, float(Z)) for row in found.rows if (Z := row.Z[number]) is not None]
        open_marker = {"color": colour, "marker": marker, "markerfacecolor": "none"}
        series.append(Series(label(entrant), points, f"{tex_colour}, mark={mark}", open_marker))
    return series


def figure(found: TheoremComparison) -> Figure:
    """The plot for a paper."""
    about = "the widest zone of each construction against the length"
    return Figure(about, lambda: scatter.pgfplots(_series(found), _bound(found)))


def plot_comparison(found: TheoremComparison, *, ax: Axes | None = None) -> Axes:
    """The widest zone of each of some constructions against the length.

    Parameters
    ----------
    found : TheoremComparison
        What ``compare_theorems`` gives.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, new ones as wide as a column of a paper.

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    >>> from symbolic_rczcp import compare_theorems, read_theorem
    >>> found = compare_theorems([read_theorem("examples/theorems/perfect.thm")], 64)
    >>> plot_comparison(found).get_ylabel()
    'Width $Z$'
    """
    if not isinstance(found, TheoremComparison):
        raise InputError("plot_comparison takes what compare_theorems gives.")
    return scatter.drawn(_series(found), _bound(found), ax)


def image(found: TheoremComparison, suffix: str) -> bytes:
    """The plot as the content of an image file."""
    sheet = images.blank(scatter.HEIGHT)
    plot_comparison(found, ax=sheet.add_subplot())
    return images.content(sheet, suffix)
