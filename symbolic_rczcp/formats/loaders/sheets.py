"""The sheets of an .xlsx file, each as the CSV that it would be saved as."""

import csv
import io
from typing import Any

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError

Cells = dict[int, dict[int, Any]]
"""The cells that hold something, by row and column. A cell that has only a style is not here."""


def _filled(sheet: Any) -> Cells:
    sheet.reset_dimensions()  # the size that a sheet states for itself may be wrong
    return {
        number: {column: value for column, value in enumerate(row) if value is not None}
        for number, row in enumerate(sheet.values)
        if row.count(None) < len(row)
    }


def _cells(values: Any, formulas: Any) -> Cells:
    """A formula whose value was never saved must not pass for an empty cell."""
    saved, cells = _filled(values), {}
    for number, written in _filled(formulas).items():
        row = dict.fromkeys(written, "#N/A") | saved.pop(number, {})
        row = {c: " ".join(v.split()) if isinstance(v, str) else v for c, v in row.items()}
        if row := {column: value for column, value in row.items() if value != ""}:
            cells[number] = row
    return cells


def _as_csv(cells: Cells) -> str | InputError:
    """Each row keeps its number. Of several empty columns in a row, one is kept."""
    used = {column for row in cells.values() for column in row}
    columns = sorted(used | {max(column - 1, 0) for column in used} | {0, 1})
    if len(cells) * len(columns) > 2 * limits.ENTRIES.most:
        return InputError(f"it has {len(cells):,} x {len(used):,} cells, which is too many")
    stream, following = io.StringIO(), 0
    writer = csv.writer(stream, lineterminator="\n")
    for number, row in cells.items():
        stream.write("\n" * (number - following))
        writer.writerow(map(row.get, columns))
        following = number + 1
    return stream.getvalue()


def tables(data: bytes) -> dict[str, str | InputError]:
    """The text of each sheet that is not empty, or an ``InputError`` if it is too large."""
    import zipfile

    import openpyxl

    members = zipfile.ZipFile(io.BytesIO(data)).infolist()
    limits.FILE_BYTES.check(sum(member.file_size for member in members))
    values, formulas = (
        openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only)
        for only in (True, False)
    )
    found = {s.title: _as_csv(_cells(s, formulas[s.title])) for s in values.worksheets}
    return {title: table for title, table in found.items() if table != ""}
