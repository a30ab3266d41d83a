"""The envelope power of some sequences, as pgfplots code or through matplotlib."""

from __future__ import annotations

from typing import TYPE_CHECKING

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.render import images
from symbolic_rczcp.render.stems import coordinates
from symbolic_rczcp.reports.envelope import Envelopes, caption, envelopes_of
from symbolic_rczcp.reports.parts.blocks import Figure
from symbolic_rczcp.reports.parts.words import Inline
from symbolic_rczcp.sequences.set_report import CodeReport, SetReport

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_X_LABEL, _Y_LABEL = "Time $t/T$", "Power / mean power"
_THINNED = "; each point is the peak of a stretch"  # an image has no caption to say so
_HEIGHT = 2.2  # inches


def _line_label(drawn: Envelopes) -> str:
    return f"PMEPR {drawn.pmepr[1]:.3f}"


def _widths(drawn: Envelopes) -> list[float]:
    """Each line is thinner than the one below it, since members often share their envelope."""
    step = 0.1 if drawn.thinned else 0.4
    return [0.5 + step * above for above in reversed(range(len(drawn.curves)))]


def _columns(drawn: Envelopes) -> int:
    """The number of columns of the legend. Long names leave room for only two."""
    return 3 if max(map(len, drawn.curves)) <= len("member 1") else 2


def _pgfplots(drawn: Envelopes) -> str:
    peak = drawn.pmepr[1]
    lines = [
        r"\begin{tikzpicture}",
        r"\begin{axis}[scale only axis, width=0.78\columnwidth, height=0.42\columnwidth,",
        f"  xmin=0, xmax=1, ymin=0, ymax={1.1 * peak:.6g}, tick align=outside, tick pos=left,",
        f"  xlabel={{{_X_LABEL}}}, ylabel={{{_Y_LABEL}}}, xlabel near ticks, ylabel near ticks,",
        r"  legend style={at={(0.5,1.03)}, anchor=south, draw=none}, legend cell align=left,",
        rf"  legend columns={_columns(drawn)}, font=\scriptsize]",
    ]
    styles = zip(images.TEX_COLOURS, _widths(drawn), strict=False)
    for (name, points), (colour, width) in zip(drawn.curves.items(), styles, strict=True):
        options = f"{colour}, line width={width:.1f}pt, line join=round"
        lines.append(rf"  \addplot[{options}] coordinates {{{coordinates(points)}}};")
        lines.append(rf"  \addlegendentry{{{name}}}")
    lines += [
        rf"  \addplot[black, dashed] coordinates {{(0,{peak}) (1,{peak})}};",
        rf"  \addlegendentry{{{_line_label(drawn)}}}",
    ]
    return "\n".join([*lines, r"\end{axis}", r"\end{tikzpicture}"])


def figure(drawn: Envelopes, called: Inline) -> Figure:
    """The plot for a paper. ``called`` is what its caption calls the pair, set or code."""
    about, key = caption(drawn, called)
    return Figure(about, lambda: _pgfplots(drawn), key)


def _draw(drawn: Envelopes, ax: Axes) -> Axes:
    peak = drawn.pmepr[1]
    styles = zip(images.COLOURS, _widths(drawn), strict=False)
    for (name, points), (colour, width) in zip(drawn.curves.items(), styles, strict=True):
        ax.plot(*zip(*points, strict=True), color=colour, linewidth=width, label=name)
    ax.axhline(peak, color="black", linestyle="dashed", linewidth=0.7, label=_line_label(drawn))
    ax.set(xlim=(0, 1), ylim=(0, 1.1 * peak))
    ax.set_xlabel(_X_LABEL + (_THINNED if drawn.thinned else ""), size=8)
    ax.set_ylabel(_Y_LABEL, size=8)
    ax.tick_params(labelsize=8)
    ax.legend(
        fontsize=7,
        ncols=_columns(drawn),
        loc="lower center",
        bbox_to_anchor=(0.5, 1),
        frameon=False,
    )
    return ax


def plot_power(report: SetReport | CodeReport, *, ax: Axes | None = None) -> Axes:
    """The envelope power of each member over its mean, with a line at the largest PMEPR.

    Parameters
    ----------
    report : Report, SetReport or CodeReport
        What ``verify`` gives. Of more than four sequences, the largest power is drawn.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, new ones as wide as a column of a paper.

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    >>> from symbolic_rczcp import SequencePair, verify
    >>> ax = plot_power(verify(SequencePair([0, 0, 0], [0, 1, 0], q=2)))
    >>> [line.get_label() for line in ax.lines]
    ['x', 'y', 'PMEPR 3.000']
    """
    if not isinstance(report, SetReport | CodeReport):
        raise InputError(f"plot_power takes what verify gives, not a {type(report).__name__}.")
    reports = report.sets if isinstance(report, CodeReport) else [report]
    drawn = envelopes_of([one.sequences for one in reports])
    return _draw(drawn, ax or images.new_axes(_HEIGHT))


def image(drawn: Envelopes, suffix: str) -> bytes:
    """The plot as the content of an image file."""
    sheet = images.blank(_HEIGHT)
    _draw(drawn, sheet.add_subplot())
    return images.content(sheet, suffix)
