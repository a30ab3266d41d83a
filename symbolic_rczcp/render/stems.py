"""Stem plots of sums, as pgfplots code or through matplotlib."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from symbolic_rczcp.render import images
from symbolic_rczcp.render.images import INK
from symbolic_rczcp.reports.parts.blocks import Figure
from symbolic_rczcp.reports.parts.words import Inline
from symbolic_rczcp.reports.plot import Stems, caption, stems_of
from symbolic_rczcp.sequences.claims import Sum
from symbolic_rczcp.sequences.set_report import CodeReport, SetReport

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_ZONE = "#e3e3e3"


def coordinates(points: Sequence[tuple[float, float]]) -> str:
    """Points as pgfplots takes them, six a line."""
    texts = [f"({shift},{modulus:.6g})" for shift, modulus in points]
    return "\n    ".join(" ".join(texts[i : i + 6]) for i in range(0, len(texts), 6))


def _pgfplots(stems: Stems) -> str:
    left, right = stems.span
    ticks = ", xtick distance=1" if stems.N < 6 else ""
    lines = [
        r"\begin{tikzpicture}",
        r"\begin{axis}[scale only axis, width=0.78\columnwidth, height=0.38\columnwidth,",
        f"  xmin={left:.1f}, xmax={right:.1f}, ymin=0, ymax={stems.top:.6g},",
        "  set layers, axis on top, mark layer=axis foreground, tick align=outside, tick pos=left,",
        rf"  xlabel={{Shift $\tau$}}, ylabel={{$|${stems.label}$|$}}, ylabel near ticks,",
        rf"  xlabel near ticks, font=\footnotesize, /pgf/number format/1000 sep={{}}{ticks}]",
    ]
    for shifts in stems.zones:
        low, high = f"{shifts.start - 0.5},0", f"{shifts.stop - 0.5},{stems.top:.6g}"
        lines.append(rf"  \fill[black!12] (axis cs:{low}) rectangle (axis cs:{high});")
    if stems.points:
        mark = "mark=*, mark size=1.3pt" if stems.marked else "mark=none"
        points = [(shift, min(modulus, stems.top)) for shift, modulus in stems.points]
        lines.append(
            rf"  \addplot[ycomb, blue!60!black, {mark}] coordinates {{{coordinates(points)}}};"
        )
    if stems.zeros:
        zeros = coordinates([(shift, 0) for shift in stems.zeros])
        lines.append(
            rf"  \addplot[only marks, mark=*, mark size=1.3pt, fill=white] coordinates {{{zeros}}};"
        )
    if not (stems.points or stems.zeros):
        lines.append(rf"  \addplot[black] coordinates {{({stems.start},0) ({stems.N - 1},0)}};")
    if stems.overshoot:
        lines.append(
            rf"  \node[anchor=north west] at (axis cs:0,{stems.top:.6g}) "
            rf"{{${stems.overshoot}$ at $\tau = 0$}};"
        )
    return "\n".join([*lines, r"\end{axis}", r"\end{tikzpicture}"])


def figure(stems: Stems, pair: Inline) -> Figure:
    """The plot of one sum for a paper. ``pair`` is what its caption calls the pair."""
    about, key = caption(stems, pair)
    return Figure(about, lambda: _pgfplots(stems), key)


def _draw(stems: Stems, ax: Axes) -> Axes:
    for shifts in stems.zones:
        ax.axvspan(shifts.start - 0.5, shifts.stop - 0.5, color=_ZONE, linewidth=0, zorder=0)
    places, moduli = [p[0] for p in stems.points], [p[1] for p in stems.points]
    ax.vlines(places, 0, moduli, color=INK, linewidth=1.0 if stems.marked else 0.6)
    if stems.marked:
        dots: dict[str, Any] = {
            "markersize": 3,
            "markeredgewidth": 0.7,
            "clip_on": False,
            "zorder": 3,
        }
        ax.plot(places, moduli, "o", color=INK, **dots)
        ax.plot(stems.zeros, [0] * len(stems.zeros), "o", color="black", mfc="white", **dots)
    if stems.overshoot:
        label = rf"{stems.overshoot} at $\tau = 0$"
        ax.annotate(label, (0, stems.top), (3, -3), textcoords="offset points", va="top", size=7)
    ax.set(xlim=stems.span, ylim=(0, stems.top))
    ax.set_xlabel(r"Shift $\tau$", size=8)
    ax.set_ylabel(f"|{stems.label}|".replace(" sum between", " sum\nbetween"), size=8)
    ax.locator_params(integer=True, nbins=5, steps=[1, 2, 5, 10])
    ax.ticklabel_format(useMathText=True, scilimits=(-3, 5))
    ax.tick_params(labelsize=8)
    for axis in (ax.xaxis, ax.yaxis):
        axis.get_offset_text().set_fontsize(8)
    return ax


def plot_sum(report: SetReport | CodeReport, kind: Sum = "AACF", *, ax: Axes | None = None) -> Axes:
    """A stem plot of the moduli of one sum, with its zones shaded. An open circle is exactly 0.

    Parameters
    ----------
    report : Report, SetReport or CodeReport
        What ``verify`` gives for a pair, a set or a code.
    kind : str, optional
        The sum to draw: "AACF", "ACCF", "periodic", or for a code "between", "periodic between" or
        "ACCF between".
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, new ones as wide as a column of a paper.

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    >>> from symbolic_rczcp import RootCZCP, verify
    >>> plot_sum(verify(RootCZCP(n=4).pair), "ACCF").get_ylabel()
    '|ACCF sum|'
    """
    return _draw(stems_of(report, kind), ax or images.new_axes(1.8))


def image(plots: Sequence[Stems], suffix: str) -> bytes:
    """Some plots, one above the other, as the content of an image file."""
    sheet = images.blank(1.7 * len(plots))
    for place, stems in enumerate(plots, 1):
        _draw(stems, sheet.add_subplot(len(plots), 1, place))
    return images.content(sheet, suffix)
