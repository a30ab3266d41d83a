"""CSV and other tables with a header: a sequence a column, a row, or a cell."""

import csv
import re
from collections.abc import Sequence
from itertools import islice, pairwise

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.formats.arrays.entries import (
    MISSING,
    counts,
    damage,
    parse_entry,
    sequence_in,
    whole,
    words_of,
)
from symbolic_rczcp.formats.arrays.hints import stated_by
from symbolic_rczcp.formats.arrays.named import Array, Contents, Options, Record, list_name
from symbolic_rczcp.formats.arrays.shapes import INDEX_NAMES, with_parts_joined
from symbolic_rczcp.formats.arrays.truth_table import INPUT_NAME

_HEADER_WITHIN = 30
_CELL_OF_SEVERAL_LINES = re.compile(r'(?<![^,;\t\n])"[^"\n]*+\n[^"]*+"(?![^,;\t\n]).*')
_GROUP_NAME = re.compile(r"(?i)(?:pair|set|group|code)(?:[ _]?(?:id|no\.?|number|index))?")
_NUMBERED_NAME = re.compile(r"[A-Za-z]++_?[0-9]++")
Columns = dict[str, list[str]]


def _on_one_line(record: re.Match[str]) -> str:
    """The line ends go after the record, so that later lines keep their numbers."""
    return record[0].replace("\n", " ") + "\n" * record[0].count("\n")


def _cells(line: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        return words_of(line)
    csv.field_size_limit(limits.FILE_BYTES.most)
    quoted = csv.reader([line], delimiter=delimiter, skipinitialspace=True)
    return [cell.strip() for cell in (next(quoted) if '"' in line else line.split(delimiter))]


def _by_column(body: list[str], delimiter: str, width: int) -> list[list[str]] | None:
    """The cells of each column, if every line has that many."""
    distinct, whole_body = set(body), delimiter.join(body)
    if len(distinct) > 1000 and delimiter != " " and '"' not in whole_body:  # faster at one go
        cells = list(map(str.strip, whole_body.split(delimiter)))
        fits = {line.count(delimiter) for line in body} == {width - 1}
        return [cells[i::width] for i in range(width)] if fits else None
    split = {line: _cells(line, delimiter) for line in distinct}
    fits = {len(cells) for cells in split.values()} == {width}
    return [[split[line][i] for line in body] for i in range(width)] if fits else None


def _under(header: list[str], delimiter: str, body: list[str]) -> Columns | None:
    """The columns under a header, if every line has as many cells."""
    if (by_column := _by_column(body, delimiter, len(header))) is None:
        return None
    columns: Columns = {}
    for i, (name, cells) in enumerate(zip(header, by_column, strict=True)):
        inputs = INPUT_NAME.findall(name)
        if len(inputs) > 1 and {len(cell) for cell in cells} == {len(inputs)}:  # x1x2 over 01
            columns |= {one: [cell[j] for cell in cells] for j, one in enumerate(inputs)}
        elif name or any(cells):
            columns[name if name not in columns else f"{name} ({i + 1})"] = cells
    return columns


def _is_remark(cells: list[str], header: list[str]) -> bool:
    """Whether a line has only words, and only to the right of the table."""
    width = max(column for column, name in enumerate(header, 1) if name)
    return not any(cells[:width]) and not any(sequence_in(cell, Options()) for cell in cells)


def _find(text: str, options: Options) -> tuple[Columns, list[int]] | None:
    """The columns and lines under the first line that is all names. Titles may stand above it."""
    head = list(islice(re.finditer(r"(?m)^[ \t,;]*+[^\n]++", text), _HEADER_WITHIN))
    for found, following in pairwise(head):
        line = found[0]
        if len(line) > 1000 and not re.search("[A-Za-hk-z]|^[,;\t]0", line[:1000]):
            return None  # data: no need to split a long line
        if len(line) > 1000 and "=" in line:
            continue
        delimiter = next((d for d in "\t;," if d in line), " ")
        header, below = _cells(line, delimiter), _cells(following[0], delimiter)
        if not (header and below) or {"x", "y"} <= {*below}:  # the names may be in a second row
            continue
        is_label = below[0].isidentifier() and not parse_entry(below[0])
        has_index = whole(below[0]) in (0, 1) or (is_label and counts(header))
        if len(header) == len(below) - 1 and has_index and line[0] in ' "':
            header.insert(0, "")  # as pandas and R print a table
        numbered = not header[0] and counts(header[1:]) and (is_label or below[0].isdecimal())
        names = [cell for cell in header if cell.lower() not in INDEX_NAMES]
        # Names such as e0 and e1 could be hexadecimal, but not above a line of plain entries.
        are_names = len(names) > 1 and all(map(_NUMBERED_NAME.fullmatch, names))
        are_names = are_names and all(map(parse_entry, below))
        is_damaged = not are_names and damage(line[:1000])
        if not numbered and (is_damaged or any(sequence_in(n, options) for n in names)):
            return None
        # Words with only spaces between them are a title, unless they are few and head numbers.
        few = len(header) <= 3 or not header[0] or INPUT_NAME.fullmatch(header[1]) or are_names
        heads_numbers = all(map(parse_entry, below[1:] if numbered else below))
        is_title = delimiter == " " and not (few and heads_numbers)
        if is_title or "=" in line or len(header) < 2 or not (header[1] or any(header[2:])):
            continue
        lines = text[found.end() :].split("\n")
        first = text.count("\n", 0, found.end()) + 1
        numbers = [number for number, body in enumerate(lines, first) if body.strip(" \t,;")]
        while numbers and _is_remark(_cells(lines[numbers[-1] - first], delimiter), header):
            numbers.pop()
        if columns := _under(header, delimiter, [lines[number - first] for number in numbers]):
            return columns, numbers
    return None


def _is_constant(cells: list[str]) -> bool:
    return all(cell in (cells[0], "") for cell in cells)


def _q_in(columns: Columns, row: int) -> int | str | None:
    """What a column such as q says on one line of the table."""
    cells = {name: cells[row] for name, cells in columns.items() if 0 < len(cells[row]) < 40}
    q = whole(cells.get("q", cells.get("Q")))
    return q if q and q > 1 else stated_by({n: c for n, c in cells.items() if n != "q"})


def _a_sequence_a_cell(
    columns: Columns, lines: list[int], options: Options, contents: Contents
) -> list[Array]:
    lengths = columns.get("N") or columns.get("length")

    def in_cell(name: str, row: int) -> Array:
        q, cell = _q_in(columns, row), columns[name][row].strip("[]()")
        if q is None and "q" in columns and columns["q"][row] and whole(columns["q"][row]) is None:
            q = f"q = {excerpt(columns['q'][row])}"  # so that a refusal shows this cell
        entries = sequence_in(cell, options.with_q(q))
        if entries is None:
            fault = damage(cell) or f"{excerpt(cell) or MISSING} is no sequence."
            raise InputError(f"line {lines[row]}: {fault}")
        length = whole(lengths[row]) if lengths else None
        if length and length != len(entries) and not options.cut:
            contents.warnings.append(
                f"Line {lines[row]} states the length {length}, but {len(entries)} entries were "
                "read. A spreadsheet may have dropped leading zeros."
            )
        return Array([entries], name, f"line {lines[row]}", "cell", q, lines=(lines[row],))

    def holds_sequences(cells: list[str]) -> bool:
        entries = sequence_in(cells[0].strip("[]()"), options.with_q(_q_in(columns, 0))) or ()
        numbers = all(re.fullmatch(r"[-+]?(?:[0-9]{1,7}|\d+,\d+)", cell) for cell in cells[:50])
        binary = all(len(cell) > 2 and not cell.strip("01") for cell in cells[:50])
        return len(entries) > (0 if cells[0].startswith("[") else 1) and (binary or not numbers)

    names = [name for name, cells in columns.items() if holds_sequences(cells)]
    if {"x", "y"} <= {*names} and not options.names:
        names = ["x", "y"]
    rows = list(range(len(lines) if names else 0))
    if options.members and "set" in columns:  # the members of a set may stand apart
        places = {label: place for place, label in enumerate(dict.fromkeys(columns["set"]))}
        rows.sort(key=lambda row: places[columns["set"][row]])
    arrays = [in_cell(name, row) for row in rows for name in names]
    for array in arrays:
        array.mated = len(names) == 2
        array.name = array.name if len(names) > 1 or array.name in options.names else ""
        array.title = array.place if len(lines) > 1 < len(names) else ""
    return arrays


def _entries(cells: list[str]) -> list[str]:
    """Each cell as one word, with a decimal point for a decimal comma."""
    unusual = {cell for cell in set(cells) if not cell.isdecimal()}
    words = {cell: "".join(words_of(cell.replace(",", "."))) or MISSING for cell in unusual}
    return [words.get(cell, cell) for cell in cells]


def _runs_down(names: list[str], height: int, options: Options, contents: Contents) -> bool:
    """Whether the columns are sequences. A header over a wide table names positions."""
    if options.layout or {*options.names} & {*names}:
        return options.layout in (None, "columns", "re-im")
    inputs = [name for name in names if INPUT_NAME.fullmatch(name)]
    is_truth_table = 1 < len(inputs) < len(names) and height == 2 ** len(inputs)
    if len(names) < max(height, 3) or len(names) == options.members or is_truth_table:
        return True
    if len(names) == height and not counts(names):
        raise InputError("the table is square. Give --layout rows or --layout columns.")
    if height > 2 and not counts(names):
        contents.warnings.append(
            "Each line of the table was read as a sequence. If each column is one, "
            "give --layout columns."
        )
    return False


def read(text: str, options: Options) -> Contents | None:
    """The sequences of a text that is one table under a header; None if it is anything else."""
    if '"' in text:
        text = _CELL_OF_SEVERAL_LINES.sub(_on_one_line, text)
    if (table := _find(text, options)) is None:
        return None
    (columns, lines), contents = table, Contents(labels_gone=True)
    if options.index:
        contents.notes.append("The first column is labels.")
        del columns[next(iter(columns))]
    contents.arrays = _a_sequence_a_cell(columns, lines, options, contents)
    if contents.arrays:
        return contents
    constant = {name: cells for name, cells in columns.items() if _is_constant(cells)}
    q, labels = _q_in(constant, 0), None
    for name, cells in columns.items():
        entries = _entries(cells)
        if 2 * sum(not parse_entry(entry) for entry in entries[:100]) > len(entries[:100]):
            if not (q and name in constant):
                contents.notes.append(f"The column {excerpt(name)} holds no entries.")
                labels = labels or cells
        elif not (q and name in constant and (whole(cells[0]) or 0) > 1 and name in ("q", "Q")):
            contents.arrays.append(
                Array([entries], name, f"column {name}", "column", q, lines=lines)
            )
    contents.arrays = with_parts_joined(contents.arrays, options)
    data = [
        a for a in contents.arrays if a.name.lower() not in INDEX_NAMES or not counts(a.entries)
    ]
    if data and not _runs_down([array.name for array in data], len(lines), options, contents):
        across = zip(lines, zip(*(array.entries for array in data), strict=True), strict=True)
        contents.arrays = [
            Array([row], labels[i] if labels else "", f"line {line}", "line", q, lines=(line,))
            for i, (line, row) in enumerate(across)
        ]
    elif groups := [n for n in columns if _GROUP_NAME.fullmatch(n) and n not in constant]:
        contents.warnings.append(
            f"Each column was read as one sequence, whatever the column {groups[0]} says. "
            "If it tells several apart, give each of them a column or a file of its own."
        )
    return contents if data else None


def _cell(row: list[int]) -> str:
    return f"[{' '.join(map(str, row))}]"


def write(records: Sequence[Record]) -> bytes:
    """One pair as two columns of exponents. Anything more has a whole sequence in each cell."""
    if list_name(records) == "sets":
        lines = ["set,q,sequence"]
        for number, f in enumerate(records, 1):
            rows = f["members"] if "members" in f else (f["x"], f["y"])
            lines += [f"{number},{f['q']},{_cell(row.tolist())}" for row in rows]
    elif len(records) > 1 or len(records[0]["x"]) == 1:
        lines = ["x,y,q"]
        lines += [f"{_cell(f['x'].tolist())},{_cell(f['y'].tolist())},{f['q']}" for f in records]
    else:
        q, x, y = records[0].values()
        lines = ["x,y,q", *(f"{a},{b},{q}" for a, b in zip(x.tolist(), y.tolist(), strict=True))]
    return "".join(f"{line}\n" for line in lines).encode()
