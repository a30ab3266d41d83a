"""Tables and figures as LaTeX floats."""

import re
from collections.abc import Iterable, Sequence

from symbolic_rczcp.reports.parts.blocks import Figure, Table
from symbolic_rczcp.reports.parts.widths import width

_GAP = 8.0  # points between two columns of a table; each width below includes one
_COLUMN, _PAGE = 252.0 + _GAP, 516.0 + _GAP
_NARROWEST = 55.0 + _GAP  # of a column that wraps
_LINES_A_FLOAT = 44  # leaves room on the page for a display that cannot be broken
_FLOATS_WAITING = 16
_SPECS = {"left": "l", "right": "r", "wrap": "l"}
_SHRINK = r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}"
_WRAP = r">{\raggedright\arraybackslash}X"


def _capitalised(latex: str) -> str:
    return latex[:1].upper() + latex[1:]


def _cell_width(cell: str) -> float:
    """About how many points a cell takes in the type of a table."""
    letter = 4.8 if "{pcr}" in cell else 4.0
    parts = re.split(r"(?<!\\)\$", cell)
    words = re.sub(r"\\usefont(\{\w+\})+|\\mbox|\\allowbreak|[{}]", "", "".join(parts[::2]))
    return letter * len(re.sub(r"\\[a-zA-Z]*", "x", words)) + 0.85 * sum(map(width, parts[1::2]))


def _layout(table: Table, widths: Sequence[float]) -> tuple[float, list[int], float]:
    """The width of the float, the columns that must wrap, and the points that each of them has."""
    wrapping = [
        i for i, c in enumerate(table.columns) if c.align == "wrap" and widths[i] > _NARROWEST
    ]
    fixed = sum(size for i, size in enumerate(widths) if i not in wrapping)
    needed = fixed + len(wrapping) * _NARROWEST
    room = _COLUMN if needed <= _COLUMN else _PAGE
    if sum(widths) <= room or needed > room:
        return room, [], room
    return room, wrapping, (room - fixed) / len(wrapping) - _GAP


def _pages(rows: list[list[str]], heights: Iterable[float], used: float) -> list[list[list[str]]]:
    """Rows in groups that fit a page, of which the first has ``used`` lines taken."""
    pages: list[list[list[str]]] = [[]]
    for row, lines in zip(rows, heights, strict=True):
        if pages[-1] and used + lines > _LINES_A_FLOAT:
            pages.append([])
            used = 0
        pages[-1].append(row)
        used += lines
    return pages


def table(block: Table, label: str) -> str:
    """A float of one column or of two, with its key. A long table goes on in further floats."""
    heads = [_capitalised(head.latex()) for head in block.heads]
    rows = [[cell.latex() for cell in row] for row in block.rows]
    widths = [max(map(_cell_width, set(cells))) + _GAP for cells in zip(heads, *rows, strict=True)]
    room, wrapping, share = _layout(block, widths)
    specs = (_WRAP if i in wrapping else _SPECS[c.align] for i, c in enumerate(block.columns))
    spec = "{@{}" + "".join(specs) + "@{}}"
    begin, end = rf"\begin{{tabular}}{spec}", r"\end{tabular}"
    if wrapping:
        begin, end = rf"\begin{{tabularx}}{{\linewidth}}{spec}", r"\end{tabularx}"
    elif sum(widths) > room:
        begin, end = _SHRINK + "{" + begin, end + "}"
    key = "\n".join(
        rf"\emph{{{_capitalised(head.latex())}}}: {meaning.latex()}." for head, meaning in block.key
    )
    heights = (1 + max((_cell_width(row[i]) // share for i in wrapping), default=0) for row in rows)
    kind = "table" if room == _COLUMN else "table*"
    caption, lines = _capitalised(block.about.latex()), []
    for number, page in enumerate(_pages(rows, heights, _cell_width(key) / room)):
        title = rf"\caption{{{caption}}}\label{{{label}}}"
        if number > 0:
            title = rf"\addtocounter{{table}}{{-1}}\caption{{{caption} (continued)}}"
            if number % _FLOATS_WAITING == 0:
                lines.append(r"\clearpage")
        head, *body = (" & ".join(row) + r" \\" for row in (heads, *page))
        lines += [rf"\begin{{{kind}}}[tp]", title]
        lines += [r"\centering\footnotesize\setlength{\tabcolsep}{4pt}", begin, r"\toprule", head]
        lines += [r"\midrule", *body, r"\bottomrule", end]
        if key and number == 0:
            lines.append(rf"\par\medskip\parbox{{\linewidth}}{{\raggedright {key}}}")
        lines.append(rf"\end{{{kind}}}")
    return "\n".join(lines)


def figure(block: Figure, label: str) -> str:
    """A float of one column."""
    caption = f"{_capitalised(block.about.latex())}. {block.key.latex()}".rstrip()
    title = rf"\caption{{{caption}}}\label{{{label}}}"
    # No "!" in the placement: it lets floats leave too little of a column for the text.
    return "\n".join([r"\begin{figure}[tp]", r"\centering", block.tikz(), title, r"\end{figure}"])
