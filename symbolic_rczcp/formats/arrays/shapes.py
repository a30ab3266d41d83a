"""An array becomes sequences: its labels go, and its rows or its columns are taken."""

import re
from dataclasses import replace

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats.arrays.entries import complex_word, counts, parse_entry, whole
from symbolic_rczcp.formats.arrays.named import Array, Contents, Entries, Options

INDEX_NAMES = (
    "",
    "#",
    "i",
    "j",
    "k",
    "n",
    "t",
    "index",
    "idx",
    "no",
    "no.",
    "id",
    "position",
    "unnamed: 0",
)


def largest_q(array: Array, options: Options) -> int:
    """The q that an array's exponents must stay below."""
    return options.q or (array.q if isinstance(array.q, int) else 2)


def _first_column_counts(rows: list[Entries]) -> bool:
    return len(rows) > 1 and all(counts([row[0] for row in part]) for part in (rows[:9], rows))


def _without_labels(array: Array, options: Options, contents: Contents) -> Array:
    """A matrix without a first row and column that count, if they cannot be entries."""
    rows, lines, q = array.rows, array.lines, largest_q(array, options)
    header = options.header and not contents.labels_gone
    index = options.index and not contents.labels_gone
    is_table = not array.layout and not isinstance(rows[0], str) and array.turn is None
    if is_table and not options.header and len(rows) > 2 and counts(rows[0]):
        header = len(rows[0]) > max(q, 3) and len(rows) % 2 == 1 and not options.members
        is_numbered = len(rows[0]) > 1 and _first_column_counts(rows)
        if header:
            contents.notes.append("The first row counts the entries.")
        elif array.bare and not is_numbered and (len(rows[0]) > 2 or whole(rows[0][0]) == 0):
            contents.warnings.append(
                f"Line {lines[0]} was read as entries. If it is the labels that pandas writes, "
                + ("give --header." if lines[0] == 1 else "take it out.")
            )
    if header:
        rows, lines = rows[1:] or [[]], lines[1:] if array.bare else lines
    if is_table and not options.index and len(rows[0]) > 1 and _first_column_counts(rows):
        index = len(rows) > 3 and (len(rows) > q or (len(rows[0]) == 3 and not options.members))
        if index:
            contents.notes.append("The first column counts the rows.")
        elif array.bare:
            contents.warnings.append(
                f"The first column counts the lines from line {lines[0]}, and was read as "
                "entries. If it is labels, give --index."
            )
    return replace(array, rows=[row[1:] for row in rows] if index else rows, lines=lines)


def _by_columns(array: Array, options: Options, contents: Contents) -> bool:
    """Whether the sequences of a matrix run down its columns."""
    height, width = len(array.rows), len(array.entries)
    if array.layout or height == 1 or (isinstance(array.entries, str) and not options.layout):
        return False
    if width == 1 and not array.bare:
        return True
    if options.layout in ("rows", "pairs", "columns"):
        return options.layout == "columns"
    if height < 3 or height == options.members:
        return False
    narrow = 2 * sum(len(row) <= 2 for row in array.rows[:100]) > min(height, 100) + 1
    if narrow and (width == 1 or options.members in (None, "all", 2)):
        return True
    if options.layout == "re-im":
        return height > width
    if height >= width and not (array.bare or options.members):
        raise InputError(
            f"{array.place}: a {height} x {width} matrix may hold sequences in its rows or in its "
            "columns. Say which with --layout rows or --layout columns."
        )
    if height > width:
        contents.warnings.append(
            f"Each of the {height:,} rows from {array.place} was read as a sequence. "
            "If each column is one, give --layout columns."
        )
    return False


def joined(real: Array, imaginary: Array, name: str) -> Array:
    """One array of complex numbers, from its two parts."""
    if list(map(len, real.rows)) != list(map(len, imaginary.rows)):
        raise InputError(f"{real.label} and {imaginary.label} are parts of unequal length.")
    rows: list[Entries] = [
        [complex_word(a, b) if parse_entry(str(a)) else a for a, b in zip(*parts, strict=True)]
        for parts in zip(real.rows, imaginary.rows, strict=True)
    ]
    place = real.place.replace(real.name, name) if real.name else real.place
    return replace(real, rows=rows, name=name, place=place, mated=False, title="")


def with_parts_joined(arrays: list[Array], options: Options) -> list[Array]:
    """Arrays such as x_re and x_im as one array x."""
    by_name = {array.name.lower(): array for array in arrays if array.name not in options.names}
    result = {id(array): array for array in arrays}
    for real in by_name.values():
        for part in re.finditer("(?i)re(?:al)?", real.name):
            before, after = real.name[: part.start()], real.name[part.end() :]
            for word in ("im", "imag", "imaginary"):
                if (other := by_name.get(f"{before}{word}{after}".lower())) and id(other) in result:
                    result[id(real)] = joined(
                        real, other, (before + after).strip("_ .()") or real.name
                    )
                    del result[id(other)]
    return list(result.values())


def _lies_on_the_circle(array: Array) -> bool:
    """Whether each row is the two parts of a number of modulus 1."""
    entries = (len(row) == 2 and parse_entry(complex_word(*row)) for row in array.rows)
    return all(entry and entry.unimodular for entry in entries)


def _are_parts(array: Array, contents: Contents) -> bool:
    """Whether two columns can only be real and imaginary parts. Warn if they may be."""
    alike = [other for other in contents.arrays[:8] if len(other.rows) == len(array.rows)]
    if _lies_on_the_circle(array):
        rows = (row for one in [array, *alike] if _lies_on_the_circle(one) for row in one.rows)
        if any(whole(cell) not in (0, 1) for row in rows for cell in row):
            contents.notes.append("Two columns are the real and imaginary parts of a sequence.")
            return True
    elif len(alike) < 2:
        return False
    contents.warnings.append(
        "Each two columns were read as a pair. If they are the real and imaginary parts of one "
        "sequence, give --layout re-im."
    )
    return False


def sequences_of(array: Array, options: Options, contents: Contents) -> list[Array]:
    """The vectors in an array."""
    if len(array.rows) == 1 and array.layout and not (options.header or options.index):
        return [array]
    array = _without_labels(array, options, contents)
    rows, down = array.rows, _by_columns(array, options, contents)
    if down or not (array.bare or array.layout):
        for number, row in enumerate(rows if len(set(map(len, rows))) > 1 else ()):
            if len(row) != len(rows[0]):
                where = (
                    f"line {array.lines[number]}"
                    if array.bare
                    else f"{array.place}: row {number + 1}"
                )
                raise InputError(
                    f"{where} has {len(row)} entries, but the first has {len(rows[0])}."
                )
    vectors = [[row[j] for row in rows] for j in range(len(rows[0]))] if down else rows
    if not vectors or not all(vectors):
        raise InputError(f"{array.label} has no entries beside its labels.")
    if len(vectors) == 1 and not array.bare:
        return [replace(array, rows=[vectors[0]], layout=array.layout or "list")]
    side, found = "column" if down else "row", []
    for number, vector in enumerate(vectors, 1):
        one = replace(array, rows=[vector], layout=array.layout or f"{side} of a matrix")
        if array.bare and down:
            one.place, one.layout = f"column {number}", "column"
        elif array.bare:
            one.lines = (array.lines[number - 1],)
            one.place, one.layout = f"line {one.lines[0]}", "line"
        elif not array.layout or array.layout == "row of a matrix" or len(vectors) > 2:
            one.place = f"{array.place}, {side} {number}"
        one.mated = array.mated or down or not array.bare
        found.append(one)
    if down and len(found) == 2 and not options.layout and _are_parts(array, contents):
        return [joined(found[0], found[1], array.name)]
    return found
