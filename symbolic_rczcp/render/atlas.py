"""The plot of the best known width against the length, as pgfplots code or through matplotlib."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from symbolic_rczcp.constructions.best_known import BestPair
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.render import images, scatter
from symbolic_rczcp.render.scatter import Series
from symbolic_rczcp.reports.atlas import about, paper_width
from symbolic_rczcp.reports.parts.blocks import Figure
from symbolic_rczcp.reports.parts.words import say

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_PAPER_INK = "#c2410c"


def _series(pairs: Sequence[BestPair]) -> list[Series]:
    return [
        Series(
            "optimal",
            [(found.N, found.Z) for found in pairs if found.optimal],
            "blue!60!black, mark=*",
            {"color": images.INK, "marker": "o"},
        ),
        Series(
            "best known",
            [(found.N, found.Z) for found in pairs if not found.optimal],
            "blue!60!black, mark=o",
            {"color": images.INK, "marker": "o", "markerfacecolor": "none"},
        ),
        Series(
            "Das, Banerjee and Liu",
            [(found.N, Z) for found in pairs if (Z := paper_width(found))],
            "red!70!black, mark=x",
            {"color": _PAPER_INK, "marker": "x"},
        ),
    ]


def figure(pairs: Sequence[BestPair]) -> Figure:
    """The plot for a paper."""
    key = "No zone is wider than $N/2$."
    if any(map(paper_width, pairs)):
        key += " The crosses are the pairs from Algorithm 1 of Das, Banerjee and Liu."
    caption = say("{about} against their length", about=about(pairs))
    longest = max(found.N for found in pairs)
    return Figure(caption, lambda: scatter.pgfplots(_series(pairs), longest), say(key))


def plot_atlas(pairs: Sequence[BestPair], *, ax: Axes | None = None) -> Axes:
    """The best known width against the length, beside that of Das, Banerjee and Liu.

    Parameters
    ----------
    pairs : list of BestPair
        What ``atlas`` gives.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, new ones as wide as a column of a paper.

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    >>> from symbolic_rczcp import atlas
    >>> plot_atlas(atlas(40)).get_xlabel()
    'Length $N$'
    """
    if not isinstance(pairs, Sequence) or {type(found) for found in pairs} != {BestPair}:
        raise InputError("pairs must be a non-empty list of best pairs, such as atlas(100) gives.")
    return scatter.drawn(_series(pairs), max(found.N for found in pairs), ax)


def image(pairs: Sequence[BestPair], suffix: str) -> bytes:
    """The plot as the content of an image file."""
    sheet = images.blank(scatter.HEIGHT)
    plot_atlas(pairs, ax=sheet.add_subplot())
    return images.content(sheet, suffix)
