"""Equations as a LaTeX display whose lines fit a column."""

from collections.abc import Sequence

from symbolic_rczcp.reports.parts.blocks import Equations
from symbolic_rczcp.reports.parts.widths import packed, width

_COLUMN = 244.0  # points that a display may fill; a column of IEEEtran has 252
_UNBROKEN_LINES = 8


def _rows(start: str, pieces: Sequence[str], as_lines: bool, room: float) -> list[str]:
    first, *rest = pieces if as_lines else map(" ".join, packed(pieces, room))
    return [f"{start}= {first}", *(rf"&\quad {line}" for line in rest)]


def display(equations: Equations) -> str:
    """An align*. A wide left side stands above a long right side, which then has the column."""
    sides = [(left.formula(), right.pieces(), right.as_lines) for left, right in equations.rows]
    whole = _COLUMN - width("=")
    room = whole - max(width(left) for left, _, _ in sides)
    groups = [_rows(f"{left} &", pieces, as_lines, room) for left, pieces, as_lines in sides]
    widest = max(width(piece) for _, pieces, _ in sides for piece in pieces)
    cramped = room < 0.75 * _COLUMN and max(map(len, groups)) > 2
    if cramped or widest > room:
        groups = [
            ([f"&{left}"] if left else []) + _rows("&{}", pieces, as_lines, whole)
            for left, pieces, as_lines in sides
        ]
    body = ""
    for (left, _, _), rows in zip(sides, groups, strict=True):
        if body:
            body += ", \\\\\n" if left else " \\\\\n"
        body += " \\\\\n  ".join(rows)
    align = f"\\begin{{align*}}\n{body}{equations.end}\n\\end{{align*}}"
    if sum(map(len, groups)) > _UNBROKEN_LINES:
        return f"\\begingroup\\allowdisplaybreaks\n{align}\n\\endgroup"
    return align
