"""Tables and figures as LaTeX floats."""

import re
from collections.abc import Sequence

from symbolic_rczcp.reports.parts.blocks import Figure, Table
from symbolic_rczcp.reports.parts.widths import width

_COLUMN, _PAGE, _GAP = 252.0, 516.0, 8.0  # points
_NARROWEST = 55.0  # points of a column that wraps
_LINES_A_FLOAT = 52
_FLOATS_WAITING = 16
_SPECS = {"left": "l", "right": "r", "wrap": r">{\raggedright\arraybackslash}X"}


def capitalised(latex: str) -> str:
    """Words with a capital first letter."""
    return latex[:1].upper() + latex[1:]


def _cell_width(cell: str) -> float:
    """About how many points a cell takes in the type of a table."""
    letter = 4.8 if "{pcr}" in cell else 4.0
    parts = re.split(r"(?<!\\)\$", cell)
    words = re.sub(r"\\usefont(\{\w+\})+|\\mbox|\\allowbreak|[{}]", "", "".join(parts[::2]))
    return letter * len(re.sub(r"\\[a-zA-Z]*", "x", words)) + 0.85 * sum(map(width, parts[1::2]))


def _pages(rows: list[list[str]], wrapping: Sequence[int], room: float) -> list[list[list[str]]]:
    """Rows in groups that fit a page. Each column that wraps has ``room`` points."""
    pages: list[list[list[str]]] = [[]]
    used = 0.0
    for row in rows:
        lines = 1 + max((1.1 * _cell_width(row[i]) // room for i in wrapping), default=0)
        if pages[-1] and used + lines > _LINES_A_FLOAT:
            pages.append([])
            used = 0
        pages[-1].append(row)
        used += lines
    return pages


def table(block: Table, label: str) -> str:
    """A float of one column or of two. A long table goes on in further floats."""
    heads = [capitalised(head.latex()) for head in block.heads]
    rows = [[cell.latex() for cell in row] for row in block.rows]
    widths = [max(map(_cell_width, set(cells))) + _GAP for cells in zip(heads, *rows, strict=True)]
    aligns = [column.align for column in block.columns]
    wrapping = [i for i, align in enumerate(aligns) if align == "wrap" and widths[i] > _NARROWEST]
    fixed = sum(size for i, size in enumerate(widths) if i not in wrapping) - _GAP
    narrowest = fixed + len(wrapping) * (_NARROWEST + _GAP)
    kind, room = ("table", _COLUMN) if narrowest <= _COLUMN else ("table*", _PAGE)
    if sum(widths) <= room or narrowest > room:
        wrapping = []
    aligns = ["left" if a == "wrap" and i not in wrapping else a for i, a in enumerate(aligns)]
    spec = "{@{}" + "".join(_SPECS[align] for align in aligns) + "@{}}"
    begin, end = rf"\begin{{tabular}}{spec}", r"\end{tabular}"
    if wrapping:
        begin, end = rf"\begin{{tabularx}}{{\linewidth}}{spec}", r"\end{tabularx}"
    elif narrowest > room:
        begin, end = rf"\resizebox{{\linewidth}}{{!}}{{{begin}", end + "}"
    caption, lines = capitalised(block.about.latex()), []
    share = (room - fixed) / max(len(wrapping), 1) - _GAP
    for number, page in enumerate(_pages(rows, wrapping, share)):
        title = rf"\caption{{{caption}}}\label{{{label}}}"
        if number > 0:
            title = rf"\addtocounter{{table}}{{-1}}\caption{{{caption} (continued)}}"
            if number % _FLOATS_WAITING == 0:
                lines.append(r"\clearpage")
        head, *body = (" & ".join(row) + r" \\" for row in (heads, *page))
        lines += [rf"\begin{{{kind}}}[!tp]", title]
        lines += [r"\centering\footnotesize\setlength{\tabcolsep}{4pt}", begin, r"\toprule", head]
        lines += [r"\midrule", *body, r"\bottomrule", end, rf"\end{{{kind}}}"]
    return "\n".join(lines)


def figure(block: Figure, label: str) -> str:
    """A float of one column."""
    caption = f"{capitalised(block.about.latex())}. {block.key.latex()}".rstrip()
    title = rf"\caption{{{caption}}}\label{{{label}}}"
    return "\n".join([r"\begin{figure}[!t]", r"\centering", block.tikz(), title, r"\end{figure}"])
