"""Excel's .xlsx. Each sheet is read as the CSV that it would be saved as."""

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats import text
from symbolic_rczcp.formats.arrays.named import Contents, Options
from symbolic_rczcp.formats.loaders import sheets
from symbolic_rczcp.formats.loaders.process import load_apart
from symbolic_rczcp.formats.syntax.lines import plain_characters


def read(data: bytes, options: Options) -> Contents:
    """The sequences of all sheets."""
    tables = load_apart("an .xlsx file", sheets.tables, data)
    everything = "\n".join(table for table in tables.values() if isinstance(table, str))
    contents = Contents(labels_gone=True)
    for title, table in tables.items():
        if isinstance(table, InputError):
            contents.warnings.append(f"Sheet {title} was not read: {table}.")
            continue
        try:
            sheet = text.read(plain_characters(table), options, elsewhere=everything)
        except InputError as error:
            if len(tables) == 1:
                raise
            if not options.names:
                raise InputError(
                    f"sheet {title}: {error}\n  To read another sheet, pick it with --names."
                ) from None
            contents.warnings.append(f"Sheet {title} was not read: {error}")
            continue
        for array in sheet.arrays if len(tables) > 1 else ():
            array.name = f"{title}.{array.name}" if array.name else title
        contents.arrays += sheet.arrays
        contents.notes += [f"Sheet {title}: {note}" for note in sheet.notes]
        contents.sizes |= sheet.sizes
        contents.warnings += sheet.warnings
    return contents
