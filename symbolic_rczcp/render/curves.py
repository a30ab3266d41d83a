"""The error of training matrices against the number of paths, in pgfplots or matplotlib."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import TYPE_CHECKING

from symbolic_rczcp.errors import InputError, integer
from symbolic_rczcp.render import images
from symbolic_rczcp.reports.parts.blocks import Figure
from symbolic_rczcp.reports.parts.words import plural, say, value_of
from symbolic_rczcp.reports.training import Curve, Named, curves
from symbolic_rczcp.sequences.training.matrix import TrainingMatrix

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_X_LABEL, _Y_LABEL, _BOUND = "Number of paths", "Error / least possible error", "lower bound"
_MARKERS = ("o", "s", "^", "D")
_TEX_MARKERS = ("o", "square", "triangle", "diamond")


def _height(drawn: Sequence[Curve]) -> float:
    """In inches: the axes, and a line of the legend for each curve."""
    return 2.4 + 0.15 * len(drawn)


def _is_steep(drawn: Sequence[Curve]) -> bool:
    """Whether the errors need a logarithmic axis."""
    return any(ratio > 20 for curve in drawn for _, ratio in curve.points)


def _pgfplots(drawn: Sequence[Curve]) -> str:
    last = max(curve.points[-1][0] for curve in drawn)
    options = ", ymode=log" if _is_steep(drawn) else ""
    if last < 6:
        options += ", xtick distance=1"
    lines = [
        r"\begin{tikzpicture}",
        r"\begin{axis}[scale only axis, width=0.78\columnwidth, height=0.5\columnwidth,",
        f"  xlabel={{{_X_LABEL}}}, ylabel={{{_Y_LABEL}}}, xlabel near ticks, ylabel near ticks,",
        r"  legend style={at={(0.5,1.03)}, anchor=south, draw=none}, legend cell align=left,",
        rf"  font=\footnotesize{options}]",
    ]
    for curve, colour, marker in zip(drawn, cycle(images.TEX_COLOURS), cycle(_TEX_MARKERS)):
        points = " ".join(f"({paths},{ratio:.6g})" for paths, ratio in curve.points)
        lines += [
            rf"  \addplot[{colour}, mark={marker}, mark size=1.5pt] coordinates {{{points}}};",
            rf"  \addlegendentry{{{value_of(curve.label).latex()}}}",
        ]
    lines += [
        rf"  \addplot[black, dashed] coordinates {{(1,1) ({last},1)}};",
        rf"  \addlegendentry{{{_BOUND}}}",
    ]
    return "\n".join([*lines, r"\end{axis}", r"\end{tikzpicture}"])


def figure(drawn: Sequence[Curve], antennas: int) -> Figure:
    """The curves for a paper."""
    about = say(
        "the least-squares error of the channel estimate with {T}, over the least possible error",
        T=plural(antennas, "antenna"),
    )
    return Figure(about, lambda: _pgfplots(drawn))


def _draw(drawn: Sequence[Curve], ax: Axes) -> Axes:
    lines = []
    for curve, colour, marker in zip(drawn, cycle(images.COLOURS), cycle(_MARKERS)):
        paths, ratios = zip(*curve.points, strict=True)
        lines += ax.plot(paths, ratios, color=colour, marker=marker, ms=3, mfc="none", lw=1)
    lines.append(ax.axhline(1, color="black", linestyle="dashed", linewidth=0.7, zorder=1))
    ax.locator_params(axis="x", integer=True, min_n_ticks=1)
    if _is_steep(drawn):
        ax.set_yscale("log")
    else:
        ax.ticklabel_format(axis="y", useOffset=False)
    ax.set_xlabel(_X_LABEL, size=8)
    ax.set_ylabel(_Y_LABEL, size=8)
    ax.tick_params(labelsize=8)
    labels = [*(curve.label for curve in drawn), _BOUND]
    legend = ax.legend(
        lines, labels, fontsize=7, loc="lower center", bbox_to_anchor=(0.5, 1), frameon=False
    )
    for label in legend.get_texts():
        label.set_parse_math(False)
    return ax


def plot_training(
    matrices: TrainingMatrix | Mapping[str, TrainingMatrix],
    paths: int | None = None,
    *,
    ax: Axes | None = None,
) -> Axes:
    """The least-squares error over the least possible one, against the number of paths.

    Parameters
    ----------
    matrices : TrainingMatrix or dict
        One matrix, or several under the labels of their curves.
    paths : int, optional
        The most paths to draw. By default, twice the most for which a matrix is optimal.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, new ones as wide as a column of a paper.

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    >>> from symbolic_rczcp import RootCZCP
    >>> plot_training({"root": TrainingMatrix(RootCZCP(n=5).pair, antennas=4)}).get_xlabel()
    'Number of paths'
    """
    if isinstance(matrices, TrainingMatrix):
        matrices = {f"N = {matrices.sequences.N}": matrices}
    labelled = matrices.items() if isinstance(matrices, Mapping) else ()
    entries = [Named(matrix, str(label)) for label, matrix in labelled]
    if not entries or not all(isinstance(entry.matrix, TrainingMatrix) for entry in entries):
        raise InputError("matrices must be a TrainingMatrix, or a dict from labels to such.")
    drawn = curves(entries, None if paths is None else integer(paths, "paths", 1))
    return _draw(drawn, ax or images.new_axes(_height(drawn)))


def image(drawn: Sequence[Curve], suffix: str) -> bytes:
    """The curves as the content of an image file."""
    sheet = images.blank(_height(drawn))
    _draw(drawn, sheet.add_subplot())
    return images.content(sheet, suffix)
