"""A plot of widths against lengths, as pgfplots code or through matplotlib."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from symbolic_rczcp.render import images
from symbolic_rczcp.render.stems import coordinates
from symbolic_rczcp.reports.parts.words import value_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes

HEIGHT = 2.5  # inches


class Series(NamedTuple):
    """Some points, and their style in each of the two programs."""

    label: str
    points: list[tuple[int, float]]
    pgfplots: str
    matplotlib: dict[str, str]


def pgfplots(series: Sequence[Series], longest: int | None) -> str:
    """The picture, with the line Z = N/2 up to the ``longest`` length, if there is one."""
    lines = [
        r"\begin{tikzpicture}",
        r"\begin{axis}[scale only axis, width=0.8\columnwidth, height=0.55\columnwidth,",
        r"  xmin=0, ymin=0, xlabel={Length $N$}, ylabel={Width $Z$}, ylabel near ticks,",
        r"  xlabel near ticks, font=\footnotesize, /pgf/number format/1000 sep={},",
        "  legend pos=north west, legend cell align=left]",
    ]
    if longest is not None:
        lines.append(rf"  \addplot[black!40] coordinates {{(0,0) ({longest},{longest // 2})}};")
        lines.append(r"  \addlegendentry{$Z = N/2$}")
    for one in (one for one in series if one.points):
        style = f"only marks, mark size=1.3pt, {one.pgfplots}"
        lines.append(rf"  \addplot[{style}] coordinates {{{coordinates(one.points)}}};")
        lines.append(rf"  \addlegendentry{{{value_of(one.label).latex()}}}")
    return "\n".join([*lines, r"\end{axis}", r"\end{tikzpicture}"])


def drawn(series: Sequence[Series], longest: int | None, ax: Axes | None) -> Axes:
    """The same on some axes, or on new ones."""
    ax = ax or images.new_axes(HEIGHT)
    lines, labels = [], []
    if longest is not None:
        labels.append("$Z = N/2$")
        lines += ax.plot([0, longest], [0, longest / 2], color="0.6", lw=0.7, label=labels[0])
    for one in (one for one in series if one.points):
        lines += ax.plot(*zip(*one.points, strict=True), linestyle="none", label=one.label)
        lines[-1].set(markersize=2.5, markeredgewidth=0.6, **one.matplotlib)
        labels.append(one.label.replace("$", r"\$"))
    ax.set(xlim=(0, None), ylim=(0, None))
    ax.set_xlabel("Length $N$", size=8)
    ax.set_ylabel("Width $Z$", size=8)
    ax.locator_params(integer=True)
    ax.tick_params(labelsize=8)
    ax.legend(lines, labels, fontsize=7, frameon=False, loc="upper left")
    return ax
