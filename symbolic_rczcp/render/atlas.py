"""The plot of the best known width against the length, as pgfplots code or through matplotlib."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from symbolic_rczcp.constructions.best_known import BestPair
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.render import images
from symbolic_rczcp.render.stems import coordinates
from symbolic_rczcp.reports.atlas import about, paper_width
from symbolic_rczcp.reports.parts.blocks import Figure
from symbolic_rczcp.reports.parts.words import say

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_HEIGHT = 2.5  # inches
_PAPER_INK = "#c2410c"


class _Series(NamedTuple):
    label: str
    points: list[tuple[int, float]]
    pgfplots: str
    matplotlib: dict[str, str]


def _series(pairs: Sequence[BestPair]) -> list[_Series]:
    series = [
        _Series(
            "optimal",
            [(found.N, found.Z) for found in pairs if found.optimal],
            "blue!60!black, mark=*",
            {"color": images.INK, "marker": "o"},
        ),
        _Series(
            "best known",
            [(found.N, found.Z) for found in pairs if not found.optimal],
            "blue!60!black, mark=o",
            {"color": images.INK, "marker": "o", "markerfacecolor": "none"},
        ),
        _Series(
            "Das, Banerjee and Liu",
            [(found.N, Z) for found in pairs if (Z := paper_width(found))],
            "red!70!black, mark=x",
            {"color": _PAPER_INK, "marker": "x"},
        ),
    ]
    return [one for one in series if one.points]


def _pgfplots(pairs: Sequence[BestPair]) -> str:
    longest = max(found.N for found in pairs)
    lines = [
        r"\begin{tikzpicture}",
        r"\begin{axis}[scale only axis, width=0.8\columnwidth, height=0.55\columnwidth,",
        r"  xmin=0, ymin=0, xlabel={Length $N$}, ylabel={Width $Z$}, ylabel near ticks,",
        r"  xlabel near ticks, font=\footnotesize, /pgf/number format/1000 sep={},",
        "  legend pos=north west, legend cell align=left]",
        rf"  \addplot[black!40] coordinates {{(0,0) ({longest},{longest // 2})}};",
        r"  \addlegendentry{$Z = N/2$}",
    ]
    for one in _series(pairs):
        style = f"only marks, mark size=1.3pt, {one.pgfplots}"
        lines.append(rf"  \addplot[{style}] coordinates {{{coordinates(one.points)}}};")
        lines.append(rf"  \addlegendentry{{{one.label}}}")
    return "\n".join([*lines, r"\end{axis}", r"\end{tikzpicture}"])


def figure(pairs: Sequence[BestPair]) -> Figure:
    """The plot for a paper."""
    key = "No zone is wider than $N/2$."
    if any(map(paper_width, pairs)):
        key += " The crosses are the pairs from Algorithm 1 of Das, Banerjee and Liu."
    caption = say("{about} against their length", about=about(pairs))
    return Figure(caption, lambda: _pgfplots(pairs), say(key))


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
    ax = ax or images.new_axes(_HEIGHT)
    longest = max(found.N for found in pairs)
    ax.plot([0, longest], [0, longest / 2], color="0.6", linewidth=0.7, label="$Z = N/2$")
    for one in _series(pairs):
        (line,) = ax.plot(*zip(*one.points, strict=True), linestyle="none", label=one.label)
        line.set(markersize=2.5, markeredgewidth=0.6, **one.matplotlib)
    ax.set(xlim=(0, None), ylim=(0, None))
    ax.set_xlabel("Length $N$", size=8)
    ax.set_ylabel("Width $Z$", size=8)
    ax.locator_params(integer=True)
    ax.tick_params(labelsize=8)
    ax.legend(fontsize=7, frameon=False, loc="upper left")
    return ax


def image(pairs: Sequence[BestPair], suffix: str) -> bytes:
    """The plot as the content of an image file."""
    sheet = images.blank(_HEIGHT)
    plot_atlas(pairs, ax=sheet.add_subplot())
    return images.content(sheet, suffix)
