"""Blocks as text for a terminal: the verdicts first."""

import textwrap
from collections.abc import Iterable
from itertools import zip_longest

from symbolic_rczcp.reports.parts import blocks as b

WIDTH = 100
_NARROWEST = 18  # characters of a column that wraps


def wrapped(text: str, indent: int = 0, width: int = WIDTH) -> str:
    """A paragraph whose later lines are indented. A sign stays with the term after it."""
    if len(text) <= width:
        return text
    held = text.replace(" + ", " +\0").replace(" - ", " -\0").replace(" = ", "\0=\0")
    held = held.replace("2 pi i", "2\0pi\0i").replace(" <= ", "\0<=\0").replace("N -", "N\0-")
    lines = textwrap.wrap(
        held, width, subsequent_indent=" " * indent, break_long_words=False, break_on_hyphens=False
    )
    return "\n".join(lines).replace("\0", " ")


def _records(heads: list[str], rows: list[list[str]], wrapping: list[int]) -> str:
    """Each row as a short paragraph: its short cells in one line, then a line for each long one."""
    size, records = max(len(heads[i]) for i in wrapping) + 2, []
    for row in rows:
        short = "; ".join(f"{heads[i]}: {cell}" for i, cell in enumerate(row) if i not in wrapping)
        long = (wrapped(f"  {heads[i] + ':':<{size}}{row[i]}", size + 2) for i in wrapping)
        records.append("\n".join([short, *long]))
    return "\n\n".join(records)


def _grid(table: b.Table) -> str:
    cells = [[cell.text for cell in row] for row in (table.heads, *table.rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    wrapping = [
        i for i, c in enumerate(table.columns) if c.align == "wrap" and widths[i] > _NARROWEST
    ]
    if len(wrapping) > 2:  # side by side, they would be too narrow to read
        return _records(cells[0], cells[1:], wrapping)
    fixed = sum(width + 2 for i, width in enumerate(widths) if i not in wrapping)
    share = max((WIDTH + 2 - fixed) // max(len(wrapping), 1) - 2, _NARROWEST)
    lines: list[tuple[str, ...]] = []
    for row in cells:
        parts = (wrapped(c, 1, share) if i in wrapping else c for i, c in enumerate(row))
        lines += zip_longest(*(part.split("\n") for part in parts), fillvalue="")
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)


def _block(block: b.Block, width: int) -> str:
    match block:
        case b.Paragraph():
            return wrapped(block.words.text, 0, width)
        case b.Lines():
            return "\n".join(wrapped(line.text, 4) for line in block.lines)
        case b.Verdict():
            return _following(wrapped(block.line.text), block.blocks)
        case b.Equations():
            size = max(len(left.text) for left, _ in block.rows)
            rows = (f"{left.text:<{size}} = {right.text}" for left, right in block.rows)
            return "\n".join(wrapped(row, size + 3, width - 2) for row in rows)
        case b.Code():
            return "\n".join(block.lines)
        case b.Theorem():
            title = f" ({block.title.text})" if block.title.text else ""
            body = textwrap.indent(_following("", block.blocks, width - 2), "  ")
            return f"{wrapped(f'{block.kind}{title}.', 4)}\n{body}"
        case b.Table():
            key = (wrapped(f"{head.text}: {meaning.text}.", 2) for head, meaning in block.key)
            return "\n".join([_grid(block), "", *key]).rstrip()
    return ""  # a figure


def _following(text: str, blocks: Iterable[b.Block], width: int = WIDTH) -> str:
    """A text and the blocks after it. Equations and code stand indented under their sentence."""
    parts = [text] if text else []
    for block in b.for_medium("screen", blocks):
        shown = _block(block, width)
        if parts and isinstance(block, b.Equations | b.Code):
            parts[-1] += "\n" + textwrap.indent(shown, "  ")
        elif shown:
            parts.append(shown)
    return "\n\n".join(parts)


def render(blocks: Iterable[b.Block]) -> str:
    """The text of a report, without a final line end."""
    return _following("", blocks)
