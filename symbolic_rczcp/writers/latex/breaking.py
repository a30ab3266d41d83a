"""Displays whose lines fit a column. Widths are estimated from the source, a little generously."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise

COLUMN = 244.0
"""Points that a display may fill. A column of IEEEtran has 252."""

_TOKEN = re.compile(r"\\[a-zA-Z]+|\{[-+]\}|\\.|[^ ]")
_INVISIBLE = (r"\bar", r"\mathbf", r"\mathbb", r"\text", r"\left", r"\right", r"\bigl", r"\bigr")
_POINTS = (  # at 10 pt, in Computer Modern
    dict.fromkeys(_INVISIBLE, 0.0)
    | dict.fromkeys("0123456789", 5.0)
    | dict.fromkeys(("+", "-", r"\times", r"\cdot"), 12.3)
    | dict.fromkeys(("=", r"\approx", r"\ldots"), 13.4)
    | dict.fromkeys([*"()[],.|", r"\lvert", r"\rvert"], 4.5)
    | {"{+}": 7.8, "{-}": 7.8, "x": 5.8, r"\quad": 10.0, r"\qquad": 20.0}
)
_IN_SCRIPT = {",": 2.4, "+": 6.2, "-": 6.3, r"\times": 6.3}


def width(tex: str) -> float:
    """The width of a formula in points."""
    total, scales, script = 0.0, [1.0], False
    for token in _TOKEN.findall(tex):
        if token in "^_":
            total, script = total + 0.5, True
            continue
        scale, script = 0.8 if script else scales[-1], False
        if token == "{":
            scales.append(scale)
        elif token == "}":
            scales.pop()
        elif scale < 1 and token in _IN_SCRIPT:
            total += _IN_SCRIPT[token]
        else:
            total += scale * _POINTS.get(token, 8.4)
    return total


def packed(pieces: Iterable[str], room: float, template: str = "%s") -> list[list[str]]:
    """Pieces put on as few lines as will hold them. Each is measured inside ``template``."""
    lines: list[list[str]] = [[]]
    used, frame = 0.0, width(template % "")
    for piece in pieces:
        size = width(template % piece) - frame
        if lines[-1] and used + size > room:
            lines.append([])
            used = 0.0
        lines[-1].append(piece)
        used += size
    return lines


def room_beside(left_sides: Iterable[str]) -> float:
    """What is left of a column after the widest left side and its equals sign."""
    return COLUMN - max(map(width, left_sides)) - width("=")


def _environment(equations: list[list[str]], end: str) -> str:
    body = ", \\\\\n".join(" \\\\\n  ".join(rows) for rows in equations)
    whole = f"\\begin{{align*}}\n{body}{end}\n\\end{{align*}}"
    long = sum(map(len, equations)) > 8
    return f"\\begingroup\\allowdisplaybreaks\n{whole}\n\\endgroup" if long else whole


def _rows(start: str, lines: Sequence[str]) -> list[str]:
    later = (f"&{line}" if line.startswith("=") else rf"&\quad {line}" for line in lines[1:])
    return [f"{start}= {lines[0]}", *later]


def _lines(pieces: Sequence[str], room: float) -> list[str]:
    """A right side on one line if it fits. If not, each further equals sign starts a line."""
    lines = packed(pieces, room)
    if lines[1:]:
        starts = [i for i, piece in enumerate(pieces) if i and piece.startswith("=")]
        stretches = (pieces[a:b] for a, b in pairwise([0, *starts, len(pieces)]))
        lines = [line for stretch in stretches for line in packed(stretch, room)]
    return [" ".join(line) for line in lines]


def aligned(equations: Sequence[tuple[str, Sequence[str]]], end: str = ".") -> str:
    """An align* of equations, each given as its left side and the lines of its right side."""
    return _environment([_rows(f"{left} &", lines) for left, lines in equations], end)


def display(equations: Sequence[tuple[str, Sequence[str]]], end: str = ".") -> str:
    """An align* of equations, each given as its left side and pieces that a line may end after.

    A wide left side stands above a long right side, which then has the whole column.
    """

    def broken(room: float) -> list[tuple[str, list[str]]]:
        return [(left, _lines(pieces, room)) for left, pieces in equations]

    room = room_beside(left for left, _ in equations)
    beside = broken(room)
    widest = max(width(piece) for _, pieces in equations for piece in pieces)
    if widest <= room and (room > 0.75 * COLUMN or all(len(lines) < 3 for _, lines in beside)):
        return aligned(beside, end)
    above = broken(room_beside([""]))
    return _environment([[f"&{left}", *_rows("&{}", lines)] for left, lines in above], end)
