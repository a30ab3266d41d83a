"""A table with a header: a sequence a column, or a pair a line with other columns beside it."""

import csv
import re
from collections.abc import Sequence

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.readers.files.entries import parse_entry
from symbolic_rczcp.readers.files.rows import Contents, Options, Row
from symbolic_rczcp.readers.files.words import damage, one_sequence, sequences_in, words_of

_HEADER_WITHIN = 30
_INDEX_NAMES = ("", "#", "i", "j", "k", "n", "t", "index", "idx", "no", "no.", "id", "position")


def is_index(column: Sequence[object]) -> bool:
    """Whether a column just counts 0, 1, 2, ... or 1, 2, 3, ..."""
    first = {"0": 0, "1": 1}.get(str(column[0]))
    return first is not None and all(cell == str(i) for i, cell in enumerate(column, first))


def _cells(lines: list[str], delimiter: str) -> list[list[str]]:
    if delimiter == " ":
        return [words_of(line) for line in lines]
    if any('"' in line for line in lines):
        csv.field_size_limit(limits.FILE_BYTES.most)
        return [
            next(csv.reader([line], delimiter=delimiter, skipinitialspace=True)) for line in lines
        ]
    return [line.split(delimiter) for line in lines]


def _find(lines: list[str], options: Options) -> tuple[int, list[str], list[list[str]]] | None:
    """The first line of words under which every line has as many cells: its place, it, and them."""
    for place, line in enumerate(lines[: min(_HEADER_WITHIN, len(lines) - 1)]):
        delimiter = next((d for d in "\t;," if d in line), " ")
        header = [cell.strip() for cell in _cells([line], delimiter)[0]]
        named = [cell for cell in header if cell]
        if any(sequences_in(cell, options) for cell in named if cell.lower() not in _INDEX_NAMES):
            return None
        if (
            len(named) < 2
            or "=" in line
            or (delimiter == " " and len(header) > 3 and not options.names)
        ):
            continue
        if len(_cells(lines[place + 1 : place + 2], delimiter)[0]) != len(header):
            continue
        body = _cells(lines[place + 1 :], delimiter)
        if all(len(cells) == len(header) for cells in body):
            if delimiter == " " and not all(map(parse_entry, body[0])):
                return None
            return place, header, body
    return None


def _pair_a_line(columns: dict[str, list[str]], numbers: list[int], options: Options) -> list[Row]:
    """Rows from the columns whose cells are whole sequences."""

    def inside(cell: str) -> str:
        return re.sub(r"^[(\[]|[)\]]$", "", cell)

    def is_sequence(name: str, cell: str) -> bool:
        found = sequences_in(inside(cell), options, single=True)
        return (
            bool(found)
            and (
                len(cell) > 7 or not re.fullmatch(r"[1-9][0-9]*", cell) or len(name) < 2 < len(cell)
            )
            and len((found or [""])[0]) > 1
        )

    names = [name for name, cells in columns.items() if is_sequence(name, cells[0])]
    if {"x", "y"} <= {*names} and not options.names:
        names = ["x", "y"]
    rows = []
    for i, number in enumerate(numbers):
        q = columns["q"][i] if "q" in columns else ""
        stated = int(q) if re.fullmatch("[0-9]{1,9}", q) else None
        for name in names:
            place = f"line {number}"
            entries = one_sequence(
                inside(columns[name][i]), options._replace(q=stated or options.q), place
            )
            layout = "a pair a line" if names[1:] else "a sequence a line"
            label = name if names[1:] else ""
            rows.append(
                Row(entries, place, layout, label, q=stated, line=number, mated=len(names) == 2)
            )
    return rows


def _a_sequence_a_column(
    columns: dict[str, list[str]], numbers: list[int], contents: Contents
) -> list[Row]:
    rows, stated = [], None
    for name, cells in columns.items():
        single = {
            cell: "".join(words_of(cell.replace(",", ".").strip("()"))) for cell in set(cells)
        }
        entries = [single[cell] or "(empty)" for cell in cells]
        if name == "q" and len(single) == 1 and re.fullmatch("[0-9]{1,9}", cells[0]):
            stated = int(cells[0])
        elif len(columns) > 2 and name.lower() in _INDEX_NAMES and is_index(cells):
            contents.notes.append(f"the column {name or 'without a name'} is an index")
        elif 2 * sum(not parse_entry(entry) for entry in entries[:100]) > len(entries[:100]):
            contents.notes.append(f"the column {name} holds no entries")
        else:
            layout = "a sequence a column"
            rows.append(
                Row(entries, f"column {name}", layout, name, line=numbers[0], entry_lines=numbers)
            )
    for row in rows:
        row.q = stated
    return rows


def read_table(text: str, options: Options) -> Contents | None:
    """The sequences of a text that is one table under a header; None if it is anything else."""
    numbered = [(i, line) for i, line in enumerate(text.split("\n"), 1) if line.strip(" \t,;")]
    found = _find([line for _, line in numbered], options)
    if found is None or any(damage(line) for _, line in numbered[: found[0]]):
        return None
    place, header, body = found
    numbers = [number for number, _ in numbered[place + 1 :]]
    columns = {}
    for i, name in enumerate(header):
        cells = [row[i].strip() for row in body]
        if name or any(cells):
            columns[name if name not in columns else f"{name} ({i + 1})"] = cells
    contents = Contents("a table")
    contents.rows = _pair_a_line(columns, numbers, options)
    if not contents.rows and options.layout in (None, "columns"):
        if len(body) > 2 or options.layout or options.names or len(columns) == 2:
            contents.rows = _a_sequence_a_column(columns, numbers, contents)
    if len(contents.rows) > len(body) and contents.rows[0].entry_lines and contents.rows[2:]:
        if not (options.layout or options.names):
            return None  # wider than tall: the header names the positions of rows
    if (
        contents.rows[2:]
        and len(body) == len(contents.rows)
        and not (options.layout or options.names)
    ):
        if contents.rows[0].entry_lines:
            raise InputError("the table is square. Give --layout rows or --layout columns.")
    return contents if contents.rows else None
