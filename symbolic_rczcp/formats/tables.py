"""A table with a header: a sequence a column, or a pair a line with other columns beside it."""

import csv
import re
from itertools import permutations
from typing import NamedTuple

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats.entries import parse_entry
from symbolic_rczcp.formats.rows import Contents, Options, Row, is_index, line_rows
from symbolic_rczcp.formats.words import MISSING, damage, one_sequence, sequence_in, words_of

_HEADER_WITHIN = 30
_MOST_PARTS = 500
_INDEX_NAMES = ("", "#", "i", "j", "k", "n", "t", "index", "idx", "no", "no.", "id", "position")
_PARTS = re.compile(r"(.{0,40}?)re(?:al)?(.{0,40})\n\1im(?:ag|aginary)?\2", re.IGNORECASE)


class _Table(NamedTuple):
    columns: dict[str, list[str]]
    lines: list[int]

    def q_at(self, index: int) -> int | None:
        """What a column named q says on one line of the table."""
        cell = self.columns["q"][index] if "q" in self.columns else ""
        entry = parse_entry(cell)
        return entry.whole if entry and (entry.whole or 0) > 1 else None


def _cells(line: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        return words_of(line)
    if '"' not in line:
        return line.split(delimiter)
    csv.field_size_limit(limits.FILE_BYTES.most)
    return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))


def _under(header: list[str], delimiter: str, body: list[tuple[int, str]]) -> _Table | None:
    """The table under a header, if every line has as many cells."""
    split: dict[str, list[str]] = {}  # a long table repeats a few lines
    for _, line in body:
        if line not in split:
            split[line] = [cell.strip() for cell in _cells(line, delimiter)]
            if len(split[line]) != len(header):
                return None
    columns: dict[str, list[str]] = {}
    for i, name in enumerate(header):
        cells = [split[line][i] for _, line in body]
        name = name.lower() if name == "Q" else name
        if name or any(cells):
            columns[name if name not in columns else f"{name} ({i + 1})"] = cells
    return _Table(columns, [number for number, _ in body])


def _find(text: str, options: Options) -> _Table | None:
    """The table under the first line that is all names. Only titles may stand above it."""
    lines = [(i, line) for i, line in enumerate(text.split("\n"), 1) if line.strip(" \t,;")]
    for place, (_, line) in enumerate(lines[: min(_HEADER_WITHIN, len(lines) - 1)]):
        if line[0] not in ",;\t" and damage(line[:1000]):  # data: no need to split a long line
            return None
        delimiter = next((d for d in "\t;," if d in line), " ")
        header = [cell.strip() for cell in _cells(line, delimiter)]
        unnamed = len(header) > 2 and not header[0] and is_index(header[1:])  # pandas: ",0,1"
        cells = (cell for cell in header if cell.lower() not in _INDEX_NAMES)
        if not unnamed and any(sequence_in(cell, options) for cell in cells):
            return None
        # Words with only spaces between them are a title, unless they are few and head numbers.
        below = _cells(lines[place + 1][1], delimiter)
        title = delimiter == " " and not (len(header) <= 3 and all(map(parse_entry, below)))
        if title or "=" in line or sum(map(bool, header)) < 2:
            continue
        if table := _under(header, delimiter, lines[place + 1 :]):
            return table
    return None


def _a_pair_a_line(table: _Table, options: Options) -> list[Row]:
    """Rows from the columns whose cells are whole sequences."""

    def inside(cell: str) -> str:
        return re.sub(r"^[(\[]|[)\]]$", "", cell)

    def holds_sequences(cells: list[str]) -> bool:
        entries = sequence_in(inside(cells[0]), options._replace(q=table.q_at(0) or options.q))
        numbers = all(re.fullmatch(r"[0-9]{1,7}|[-+]?\d+,\d+", cell) for cell in cells[:50])
        binary = all(len(cell) > 2 and not cell.strip("01") for cell in cells[:50])
        return entries is not None and len(entries) > 1 and (binary or not numbers)

    names = [name for name, cells in table.columns.items() if holds_sequences(cells)]
    if {"x", "y"} <= {*names} and not options.names:
        names = ["x", "y"]
    layout, rows = "a pair a line" if names[1:] else "a sequence a line", []
    for i, number in enumerate(table.lines if names else ()):
        place, q = f"line {number}", table.q_at(i)
        for name in names:
            cell = inside(table.columns[name][i])
            entries = one_sequence(cell, options._replace(q=q or options.q), place)
            row = Row(entries, place, layout, name if names[1:] else "", q=q, line=number)
            row.mated, row.title = len(names) == 2, place * (len(table.lines) > 1 < len(names))
            rows.append(row)
    return rows


def _with_parts_joined(columns: dict[str, list[str]]) -> dict[str, list[str]]:
    """Columns such as x_re and x_im as one column of complex numbers.

    >>> _with_parts_joined({"x_re": ["1", "0"], "x_im": ["0", "-1"]})
    {'x': ['1+0j', '0-1j']}
    """
    joined = dict(columns)
    names = [name for name in columns if re.search("(?i)re|im", name)]
    for real, imaginary in permutations(names[:_MOST_PARTS], 2):
        parts = _PARTS.fullmatch(f"{real}\n{imaginary}")
        if parts and real in joined and imaginary in joined:
            stem = (parts[1] + parts[2]).strip("_ .()")
            cells = zip(joined.pop(real), joined.pop(imaginary), strict=True)
            joined[real if not stem or stem in joined else stem] = [
                f"{a}+{b.lstrip('+')}j".replace("+-", "-") if a and b else "" for a, b in cells
            ]
    return joined


def _a_sequence_a_column(table: _Table, notes: list[str]) -> list[Row]:
    rows = []
    q = table.q_at(0) if len(set(table.columns.get("q", ()))) == 1 else None
    for name, cells in table.columns.items():
        words = {cell: "".join(words_of(cell.replace(",", "."))) for cell in set(cells)}
        entries = [words[cell] or MISSING for cell in cells]
        if len(table.columns) > 2 and name.lower() in _INDEX_NAMES and is_index(cells):
            notes.append(f"the column {name or 'without a name'} is an index")
        elif 2 * sum(not parse_entry(entry) for entry in entries[:100]) > len(entries[:100]):
            notes.append(f"the column {name} holds no entries")
        elif not (q and name == "q"):
            row = Row(entries, f"column {name}", "a sequence a column", name, q=q)
            row.line, row.entry_lines = table.lines[0], table.lines
            rows.append(row)
    return rows


def read_table(text: str, options: Options) -> Contents | None:
    """The sequences of a text that is one table under a header; None if it is anything else."""
    if (table := _find(text, options)) is None:
        return None
    if rows := _a_pair_a_line(table, options):
        return Contents("a table", rows)
    notes: list[str] = []
    table = table._replace(columns=_with_parts_joined(table.columns))
    rows, height = _a_sequence_a_column(table, notes), len(table.lines)
    if options.layout or {*options.names} & {*table.columns}:
        down = options.layout in (None, "columns")
    elif len(rows) == height > 2:
        raise InputError("the table is square. Give --layout rows or --layout columns.")
    else:  # a header over a wide table names the positions of its rows
        down = len(rows) < height or len(table.columns) == 2
    if rows and not down and is_index([row.name for row in rows]):
        across = zip(table.lines, zip(*(row.entries for row in rows), strict=True), strict=True)
        return Contents("a table", [line_rows([row], line, "")[0] for line, row in across], notes)
    return Contents("a table", rows, notes) if rows and down else None
