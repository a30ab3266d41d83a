"""Excel's .xlsx. Each sheet is read as the CSV that it would be saved as."""

import csv
import io
from typing import Any

from symbolic_rczcp import limits, source
from symbolic_rczcp.formats import text
from symbolic_rczcp.formats.arrays.named import Contents, Options
from symbolic_rczcp.formats.syntax.lines import plain_characters


def _as_csv(values: Any, formulas: Any) -> str:
    """A sheet. A formula whose value was never saved must not pass for an empty cell."""
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # the size that a sheet states for itself may be wrong
    rows = [
        [
            "#N/A" if value is None and formula else value
            for value, formula in zip(*both, strict=True)
        ]
        for both in zip(values.values, formulas.values, strict=True)
    ]
    stream, width = io.StringIO(), max([2, *map(len, rows)])
    for row in rows:
        cells = [" ".join(cell.split()) if isinstance(cell, str) else cell for cell in row]
        csv.writer(stream, lineterminator="\n").writerow(cells + [None] * (width - len(cells)))
    return stream.getvalue()


def read(data: bytes, options: Options) -> Contents:
    """The sequences of all sheets."""
    import zipfile

    import openpyxl

    with source.loading(".xlsx file"):
        size = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist())
        limits.FILE_BYTES.check(size)
        values, formulas = (
            openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only)
            for only in (True, False)
        )
        sheets = {s.title: _as_csv(s, formulas[s.title]) for s in values.worksheets}
    sheets = {title: table for title, table in sheets.items() if table.strip(",\n")}
    contents = Contents(labels_gone=True)
    for title, table in sheets.items():
        sheet = text.read(plain_characters(table), options, elsewhere="\n".join(sheets.values()))
        for array in sheet.arrays if len(sheets) > 1 else ():
            array.name = f"{title}.{array.name}" if array.name else title
        contents.arrays += sheet.arrays
        contents.notes += [f"Sheet {title}: {note}" for note in sheet.notes]
        contents.sizes |= sheet.sizes
        contents.warnings += sheet.warnings
    return contents
