"""Bare lines of entries that stand together: sequences, pairs, or the lines of a table?"""

from collections.abc import Sequence
from dataclasses import dataclass, field

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats.rows import Options, Row, is_index, line_rows

_USUAL_GROUPS = ({4}, {5})


@dataclass
class Block:
    """Lines with no title between them. ``name`` is the label above, as MATLAB prints one."""

    name: str = ""
    is_matrix: bool = False
    numbers: list[int] = field(default_factory=list)
    lines: list[list[Sequence[str]]] = field(default_factory=list)
    """The one or two sequences on each line."""
    gaps: list[int] = field(default_factory=list)
    """The places in ``lines`` that have a blank line before them."""
    unfinished: list[list[str]] | None = None
    """The lines that MATLAB's "Columns 13 through 24" has yet to lengthen, last first."""

    @property
    def complete(self) -> bool:
        """Whether a blank line has ended a printed variable."""
        printed = self.is_matrix or self.unfinished is not None
        return printed and not self.unfinished and self.gaps[-1:] == [len(self.lines)]

    def add(self, number: int, sequences: list[Sequence[str]]) -> None:
        """Take in a line."""
        if self.unfinished:
            self.unfinished.pop().extend(entry for part in sequences for entry in part)
        else:
            self.numbers.append(number)
            self.lines.append(sequences)

    def add_blank(self) -> None:
        """Take in a blank line."""
        if self.lines and self.gaps[-1:] != [len(self.lines)]:
            self.gaps.append(len(self.lines))

    def continue_at(self, number: int, column: int) -> None:
        """Let the next lines lengthen the ones so far, from a column on."""
        if self.unfinished is None and self.lines:
            self.lines = [[list(line[0])] for line in self.lines]  # copies: lines may be shared
        done = len(self.lines[0][0]) if self.lines else 0
        if column != done + 1:
            raise InputError(f"line {number}: column {column} follows column {done}.")
        if self.lines:
            self.unfinished = [line[0] for line in self.lines[::-1] if isinstance(line[0], list)]

    def rows(self, options: Options) -> list[Row]:
        """The sequences of the block."""
        if self.name and len(self.lines) == 1 and len(self.lines[0][0]) == 1:
            return []  # a scalar
        down = options.layout == "columns" if options.layout else self._looks_like_columns()
        return self._columns(options) if down else self._across(options)

    def _parts(self) -> list[range]:
        """The stretches between blank lines. Double spacing separates nothing."""
        size = len(self.lines)
        cuts = [gap for gap in self.gaps if gap < size]
        cuts = [] if len(cuts) == size - 1 else cuts
        return [range(a, b) for a, b in zip([0, *cuts], [*cuts, size], strict=True)]

    def _looks_like_columns(self) -> bool:
        first, height = self.lines[0], len(self.lines)
        if first[1:] or isinstance(first[0], str) or height < 3:
            return False
        widths = [len(line[0]) for line in self.lines]
        if set(widths) == {3} and height > 3:
            return is_index([line[0][0] for line in self.lines])
        short_pairs = set(widths) == {2} and set(map(len, self._parts())) == {2}
        return not short_pairs and 2 * sum(width <= 2 for width in widths) > height + 1

    def _columns(self, options: Options) -> list[Row]:
        width, parts = len(self.lines[0][0]), self._parts()
        for number, line in zip(self.numbers, self.lines, strict=True):
            if line[1:] or len(line[0]) != width:
                raise InputError(
                    f"line {number} has {sum(map(len, line))} entries, "
                    f"but line {self.numbers[0]} starts a table of {width} columns."
                )
        if width > 1 and parts[1:]:
            if not options.layout and min(map(len, parts)) > 1:
                raise InputError(
                    f"line {self.numbers[parts[1][0]]}: the blank line above may or may not start "
                    "a new pair. If not, give --layout columns; if so, put a title line there."
                )
            parts = [range(len(self.lines))]
        rows = []
        for part in parts:
            numbers = self.numbers[part.start : part.stop]
            columns = {j + 1: [self.lines[i][0][j] for i in part] for j in range(width)}
            if width == 3 and is_index(columns[1]):
                del columns[1]
            for j, column in columns.items():
                row = Row(column, f"column {j}", "a sequence a column", self.name, line=numbers[0])
                row.entry_lines, row.mated = numbers, len(columns) % 2 == 0
                rows.append(row)
        return rows

    def _across(self, options: Options) -> list[Row]:
        even = len(self.lines) % 2 == 0
        groups = {
            len(line[0]) if line[1:] and isinstance(line[0], str) else 0 for line in self.lines
        }
        if even and groups in _USUAL_GROUPS and not options.layout:
            raise InputError(
                f"line {self.numbers[0]}: two short groups on a line may be a pair, or one "
                "sequence. Give --layout pairs or --layout rows."
            )
        rows = []
        for part in self._parts():
            for i in part:
                line = self.lines[i]
                if options.layout == "pairs" and not line[1:]:
                    half = (len(line[0]) + 1) // 2
                    line = [line[0][:half], line[0][half:]]
                for row in line_rows(line, self.numbers[i], self.name):
                    row.block = self.numbers[part.start]
                    row.mated |= self.is_matrix and even
                    rows.append(row)
        return rows
