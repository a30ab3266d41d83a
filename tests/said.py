"""What a command says, in a form in which one expected sentence serves for text and LaTeX."""

import re

import pytest

each_form = pytest.mark.parametrize("form", ["text", "latex"])

_PLAIN = (
    (r"\\omega_\{\d+\}", "w"),
    (r"\\(mathbb|mathbf|text|emph)\{([^{}]*)\}", r"\2"),
    (r"\\usefont(\{\w+\}){4}|\\allowbreak|\\(begin|end)\{sloppypar\}", ""),
    (r"(?<=[xkC])_\{(\d+)\}", r"\1"),
    (r"(?<=\d)\\,(?=\d)", ","),
    (r"\\bmod", " mod"),
    (r"\\\\|\\quad|&", " "),
    (r"[${}\\]", ""),
    ("--", "-"),
)


def plain(output):
    """Output on one line. LaTeX loses its markup, so that it reads as the terminal does."""
    if output.startswith("% Packages"):
        for pattern, replacement in _PLAIN:
            output = re.sub(pattern, replacement, output)
    return " ".join(output.split())


def tables(output):
    """Each table of text or LaTeX as a list of rows, and each row as a dict from head to cell."""
    if output.startswith("% Packages"):
        bodies = re.findall(r"\\toprule\n(.*?)\n\\bottomrule", output, re.DOTALL)
        lines = [body.replace("\\midrule\n", "").split("\n") for body in bodies]
        grids = [
            [[plain(f"% Packages{c}")[10:].strip() for c in row.split("&")] for row in rows]
            for rows in lines
        ]
    else:
        grids = [_text_grid(part.split("\n")) for part in output.strip().split("\n\n")]
    return [
        [dict(zip(map(_key, head), row, strict=True)) for row in rows]
        for head, *rows in grids
        if len(head) > 2
    ]


def _key(head):
    return head if head == "N" else head.lower()  # a table may have both n and N


def _text_grid(lines):
    starts = [match.start() for match in re.finditer(r"(?:^|(?<=  ))\S", lines[0])]
    grid = []
    for line in lines:
        cells = [line[a:b].strip() for a, b in zip(starts, [*starts[1:], None], strict=True)]
        if line.startswith(" ") and grid:  # a row that goes on
            cells = [f"{a} {b}".strip() for a, b in zip(grid.pop(), cells, strict=True)]
        grid.append(cells)
    return grid


def ranges(shifts):
    """Shifts as the output writes them: 1-3, 5."""
    firsts = [t for t in shifts if t - 1 not in shifts]
    lasts = [t for t in shifts if t + 1 not in shifts]
    return ", ".join(str(a) if a == b else f"{a}-{b}" for a, b in zip(firsts, lasts, strict=True))


def spelled(coefficients):
    """A sum over Z_q with phi(q) <= 2, as the output writes it."""
    a, b = (*coefficients, 0)[:2]
    if b == 0:
        return str(a)
    power = "w" if abs(b) == 1 else f"{abs(b)}w"
    if a == 0:
        return power if b > 0 else f"-{power}"
    return f"{a} {'+' if b > 0 else '-'} {power}"
