"""What every file format is first turned into: rows of entries that are not yet interpreted."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, NamedTuple

from symbolic_rczcp.errors import InputError

Layout = Literal["rows", "pairs", "columns"]

UNREAD_Q = 0
"""In place of a q that a file gives as a formula, or only hints at."""


class Options(NamedTuple):
    """What the user said about a file."""

    q: int | None = None
    names: tuple[str, ...] = ()
    hex: bool = False
    layout: Layout | None = None


@dataclass
class Row:
    """One sequence as the file has it."""

    entries: Sequence[object]
    """Numbers, or the text of each entry."""
    place: str
    """Where it stands, such as "line 4"."""
    layout: str
    """How it was laid out, in words for the user."""
    name: str = ""
    turn: Fraction | None = None
    """If the entries are exponents of a stated root: that root's angle, as a part of a turn."""
    q: int | None = None
    """The q that the file states for this row."""
    line: int = 0
    entry_lines: Sequence[int] = ()
    """For a column: the line of each entry."""
    block: int = 0
    """Rows with nothing between them in the file share a block."""
    mated: bool = False
    """Whether the file itself pairs it with the row before or after."""
    title: str = ""
    """The name that the file gives its pair."""

    @property
    def label(self) -> str:
        """The row as a message names it."""
        return (
            f"{self.name} ({self.place})"
            if self.name and self.name not in self.place
            else self.place
        )

    def locate(self, index: int) -> str:
        """The place of one entry."""
        if self.entry_lines:
            return f"line {self.entry_lines[index]}, {self.place}"
        return f"{self.place}, entry {index + 1}" + f" of {self.name}" * (self.label != self.place)


@dataclass
class Contents:
    """The rows of a file, and what else the user should know about how it was read."""

    format: str
    rows: list[Row] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    ordered: bool = True
    """Whether the order of the rows was the author's choice, and so can pair them."""


def line_rows(sequences: Sequence[Sequence[object]], line: int, name: str) -> list[Row]:
    """The one or two sequences of a line."""
    layout, mated = "a pair a line" if sequences[1:] else "a sequence a line", len(sequences) == 2
    return [Row(s, f"line {line}", layout, name, line=line, mated=mated) for s in sequences]


def is_index(column: Sequence[object]) -> bool:
    """Whether a column just counts 0, 1, 2, ... or 1, 2, 3, ..."""
    first = {"0": 0, "1": 1}.get(str(column[0]))
    return first is not None and all(cell == str(i) for i, cell in enumerate(column, first))


def _by_columns(height: int, width: int, place: str, layout: Layout | None) -> bool:
    """Whether the sequences of a matrix run down its columns."""
    if layout:
        return layout == "columns"
    if height <= 2 or width <= 2:
        return height > width and (height > 2 or width == 1)
    if height < width:
        return False
    raise InputError(
        f"{place}: a {height} x {width} matrix may hold sequences in its rows or in its columns. "
        "Say which with --layout rows or --layout columns."
    )


def matrix_rows(
    matrix: Sequence[Sequence[object]], name: str, place: str, layout: Layout | None
) -> list[Row]:
    """The sequences in a vector or matrix."""
    width = len(matrix[0])
    if short := next((row for row in matrix if len(row) != width), None):
        raise InputError(f"{place}: one row has {width} entries and another has {len(short)}.")
    if len(matrix) == 1 or width == 1:
        entries = matrix[0] if len(matrix) == 1 else [row[0] for row in matrix]
        return [Row(entries, place, "a list a sequence", name)]
    side = "column" if _by_columns(len(matrix), width, place, layout) else "row"
    vectors = list(zip(*matrix, strict=True)) if side == "column" else matrix
    description, mated = f"a matrix with a sequence a {side}", len(vectors) % 2 == 0
    return [
        Row(vector, f"{place}, {side} {i}", description, name, mated=mated)
        for i, vector in enumerate(vectors, 1)
    ]
