"""Bare lines of entries that stand together: are they sequences, pairs, or the rows of columns?"""

from collections.abc import Sequence
from dataclasses import dataclass, field

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.readers.files.rows import Options, Row
from symbolic_rczcp.readers.files.tables import is_index

_LONGEST_GROUP = 5


@dataclass
class Block:
    """Lines with no title between them. ``name`` is the label above, as MATLAB prints one."""

    name: str = ""
    numbers: list[int] = field(default_factory=list)
    lines: list[list[Sequence[str]]] = field(default_factory=list)
    """The one or two sequences on each line."""
    gaps: list[int] = field(default_factory=list)
    """The positions in ``lines`` that have a blank line before them."""

    def parts(self) -> list[range]:
        """The stretches between blank lines. Double spacing separates nothing."""
        cuts = [] if len(self.gaps) == len(self.lines) - 1 else self.gaps
        return [range(a, b) for a, b in zip([0, *cuts], [*cuts, len(self.lines)], strict=True)]


def _columns(block: Block, options: Options) -> list[Row]:
    width = len(block.lines[0][0])
    for number, line in zip(block.numbers, block.lines, strict=True):
        if line[1:] or len(line[0]) != width:
            count = sum(map(len, line))
            raise InputError(
                f"line {number} has {count} entries, but the table has {width} columns."
            )
    parts = block.parts()
    if width > 1 and parts[1:]:
        if not options.layout and min(map(len, parts)) > 1:
            raise InputError(
                f"line {block.numbers[parts[1][0]]}: the blank line above may or may not start a "
                "new pair. If not, give --layout columns; if so, put a title line there."
            )
        parts = [range(len(block.lines))]
    rows = []
    for part in parts:
        numbers = block.numbers[part.start : part.stop]
        columns = [[block.lines[i][0][j] for i in part] for j in range(width)]
        for j, column in enumerate(columns, 1):
            if not (j == 1 and width == 3 and is_index(column)):
                row = Row(column, f"column {j}", "a sequence a column", block.name, line=numbers[0])
                row.entry_lines, row.mated = numbers, width in (2, 3) and len(columns) + j > 2
                rows.append(row)
    return rows if len(rows) % 2 == 0 or width == 1 else _unmated(rows)


def _unmated(rows: list[Row]) -> list[Row]:
    for row in rows:
        row.mated = False
    return rows


def _runs_down(block: Block, options: Options) -> bool:
    if options.layout:
        return options.layout == "columns"
    first, height = block.lines[0], len(block.lines)
    if first[1:] or isinstance(first[0], str):
        return False
    widths = {len(line[0]) for line in block.lines}
    if widths == {3} and height > 3:
        return is_index([line[0][0] for line in block.lines])
    if max(map(len, block.parts())) <= 2 and widths != {1}:
        return False
    return len(first[0]) <= 2 < height and 2 * sum(len(x[0]) <= 2 for x in block.lines) > height + 1


def block_rows(block: Block, options: Options) -> list[Row]:
    """The sequences of a block."""
    if _runs_down(block, options):
        return _columns(block, options)
    rows = []
    for part in block.parts():
        for i in part:
            line, number = block.lines[i], block.numbers[i]
            if options.layout == "pairs" and not line[1:]:
                half = (len(line[0]) + 1) // 2
                line = [line[0][:half], line[0][half:]]
            mated = bool(line[1:]) or (bool(block.name) and len(block.lines) % 2 == 0)
            layout = "a pair a line" if line[1:] else "a sequence a line"
            first = block.numbers[part.start]
            rows += [
                Row(
                    entries,
                    f"line {number}",
                    layout,
                    block.name,
                    line=number,
                    block=first,
                    mated=mated,
                )
                for entries in line
            ]
    if len(block.lines) % 2 == 0 and not options.layout:
        runs = [line[0] for line in block.lines if line[1:] and isinstance(line[0], str)]
        if len(runs) == len(block.lines) and {len(run) for run in runs} in ({4}, {_LONGEST_GROUP}):
            raise InputError(
                f"line {block.numbers[0]}: two short groups on a line may be a pair, or one "
                "sequence. Give --layout pairs or --layout rows."
            )
    return rows
