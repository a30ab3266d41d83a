"""An array becomes sequences: its labels go, and its rows or its columns are taken."""

import re
from collections.abc import Iterator
from dataclasses import replace

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats.arrays.entries import Bits, complex_word, counts, parse_entry, whole
from symbolic_rczcp.formats.arrays.named import Array, Contents, Entries, Options
from symbolic_rczcp.formats.arrays.unhandled import UNEQUAL

INDEX_NAMES = {"", "#", *"ijknt", "index", "idx", "no", "no.", "id", "position", "unnamed: 0"}
_PARTS = (("re(?:al)?", ("im", "imag", "imaginary")), ("(?<=_)r$", ("i",)), ("(?<=_)i$", ("q",)))
"""How a name marks the real part, and what the name of the imaginary part has in that place."""


def largest_q(array: Array, options: Options) -> int:
    """The q that an array's exponents must stay below."""
    return options.q or (array.q if isinstance(array.q, int) else 2)


def _first_column_counts(rows: list[Entries]) -> bool:
    return len(rows) > 1 and all(counts([row[0] for row in part]) for part in (rows[:9], rows))


def _has_header(array: Array, options: Options, contents: Contents) -> bool:
    """Whether the first row counts, and cannot be entries. If it may be either, warn."""
    rows, first = array.rows, array.rows[0]
    if len(rows) < 2 or not counts(first):
        return False
    one_too_many = len(rows) == 2 if options.members == 1 else len(rows) % 2 and not options.members
    over_roots = len(first) > 2 and any(whole(cell) in (None, -1) for cell in rows[1][:100])
    if one_too_many and (over_roots or len(first) > max(largest_q(array, options), 3)):
        contents.notes.append("The first row counts the entries.")
        return True
    if not array.bare or (len(first) > 1 and _first_column_counts(rows)):
        return False
    on_top = array.lines[0] == 1
    if len(first) > 2 or (len(rows) > 2 and whole(first[0]) == 0 and (on_top or len(first) > 1)):
        contents.warnings.append(
            f"Line {array.lines[0]} was read as entries. If it is the labels that pandas writes, "
            + ("give --header." if on_top else "take it out.")
        )
    return False


def _has_index(array: Array, options: Options, contents: Contents) -> bool:
    """Whether the first column counts, and cannot be entries. If it may be either, warn."""
    height, width = len(array.rows), len(array.entries)
    if width < 2 or not _first_column_counts(array.rows):
        return False
    if height > 3 and (height > largest_q(array, options) or (width == 3 and not options.members)):
        contents.notes.append("The first column counts the rows.")
        return True
    if array.bare:
        contents.warnings.append(
            f"The first column counts the lines from line {array.lines[0]}, and was read as "
            "entries. If it is labels, give --index."
        )
    return False


def _without_labels(array: Array, options: Options, contents: Contents) -> Array:
    """A matrix without the first row and column that the user, or their counting, makes labels."""
    is_table = not array.layout and not isinstance(array.entries, str) and array.turn is None
    header, index = (flag and not contents.labels_gone for flag in (options.header, options.index))
    if header or (is_table and not options.header and _has_header(array, options, contents)):
        lines = array.lines[1:] if array.bare else array.lines
        array = replace(array, rows=array.rows[1:] or [[]], lines=lines)
    if index or (is_table and not options.index and _has_index(array, options, contents)):
        array = replace(array, rows=[row[1:] for row in array.rows])
    return array


def _by_columns(array: Array, options: Options, contents: Contents) -> bool:
    """Whether the sequences of a matrix run down its columns."""
    height, width = len(array.rows), len(array.entries)
    if array.layout or height == 1 or (isinstance(array.entries, str) and not options.layout):
        return False
    if width == 1 and not array.bare:
        return True
    if options.layout in ("rows", "pairs", "columns"):
        return options.layout == "columns"
    if options.layout == "re-im" and width == 2:
        return True
    if height < 3 or height == options.members:
        return False
    narrow = 2 * sum(len(row) <= 2 for row in array.rows[:100]) > min(height, 100) + 1
    if narrow and (width == 1 or options.members in (None, "all", 2)):
        return True
    if options.layout == "re-im":
        return height > width
    if height >= width and not (array.bare or options.members):
        if len(set(map(len, array.rows))) > 1:
            return False  # it is no matrix, and its rows are refused for their lengths
        others = array.name and len(contents.arrays) > 1 and not options.names
        raise InputError(
            f"{array.place}: a {height} x {width} matrix may hold sequences in its rows or in its "
            "columns. Say which with --layout rows or --layout columns."
            + (" To read other variables, pick them with --names." if others else "")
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


def _other_parts(real: Array) -> Iterator[tuple[str, str]]:
    """If this is a real part: what its imaginary part may be called, and what the whole is."""
    name = real.name
    for pattern, words in _PARTS:
        for part in re.finditer(pattern, name, re.IGNORECASE):
            before, after = name[: part.start()], name[part.end() :]
            for word in words:
                yield before + word + after, (before + after).strip("_ .()") or name
    yield from ((f"{name}_{word}", name) for word in ("im", "imag"))


def _is_real(array: Array) -> bool:
    entries = (parse_entry(str(cell)) for cell in set().union(*array.rows))
    return not any(entry and entry.value.imag for entry in entries)


def with_parts_joined(arrays: list[Array], options: Options) -> list[Array]:
    """Arrays such as x_re and x_im as one array x."""
    by_name = {array.name.lower(): array for array in arrays if array.name not in options.names}
    result = {id(array): array for array in arrays}
    for real in by_name.values():
        for imaginary, name in _other_parts(real):
            other = by_name.get(imaginary.lower())
            if other and id(other) in result and id(real) in result and _is_real(real):
                result[id(real)] = joined(real, other, name)
                del result[id(other)]
    return list(result.values())


def lies_on_the_circle(array: Array) -> bool:
    """Whether each row is the two parts of a number of modulus 1."""
    entries = (len(row) == 2 and parse_entry(complex_word(*row)) for row in array.rows)
    return all(entry and entry.unimodular for entry in entries)


def _alike(array: Array, contents: Contents) -> list[Array]:
    return [other for other in contents.arrays[:8] if len(other.rows) == len(array.rows)]


def _can_only_be_parts(array: Array, contents: Contents) -> bool:
    """Whether the rows lie on the circle, and they or those of a like array are not just bits."""
    if not lies_on_the_circle(array):
        return False
    on_it = filter(lies_on_the_circle, [array, *_alike(array, contents)])
    return any(whole(cell) not in (0, 1) for one in on_it for row in one.rows for cell in row)


def _are_parts(array: Array, contents: Contents) -> bool:
    """Whether two columns can only be real and imaginary parts. Warn if they may be."""
    if _can_only_be_parts(array, contents):
        contents.notes.append("Two columns are the real and imaginary parts of a sequence.")
        return True
    if len(_alike(array, contents)) < 2 and not lies_on_the_circle(array):
        return False
    contents.warnings.append(
        "Each two columns were read as a pair. If they are the real and imaginary parts of one "
        "sequence, give --layout re-im."
    )
    return False


def _lists_parts(array: Array, options: Options, contents: Contents) -> bool:
    """Whether some lists are the entries of one sequence, as in (1,0) (0,1) (-1,0)."""
    if any(len(row) != 2 for row in array.rows):
        return False
    return options.layout == "re-im" or _can_only_be_parts(array, contents)


def _with_packed_words(array: Array, options: Options, contents: Contents) -> Array:
    """The numbers of a list such as ["0x12", "0x1D"] may be sequences, or the words of one."""
    if array.bare or not (array.name and all(isinstance(row, Bits) for row in array.rows)):
        return array
    if options.layout == "rows" or array.name.rpartition(".")[2] in ("x", "y"):
        return replace(array, rows=[Bits("".join(map(str, array.rows)))])
    run, is_alone = array.entries, len(contents.arrays) == len(array.rows) == 1
    if is_alone and isinstance(run, Bits) and run.words == 2 and not options.members:
        contents.notes.append("Each of the two packed words is a sequence.")
        return replace(array, rows=[Bits(run[: len(run) // 2]), Bits(run[len(run) // 2 :])])
    if len(array.rows) > 1 and len(contents.arrays) > 1:
        contents.warnings.append(
            "Each packed word was read as a sequence. If each list is one, give --layout rows."
        )
    return array


def _check_rectangular(array: Array) -> None:
    width = len(array.entries)
    if len(set(map(len, array.rows))) > 1:
        place, row = next((i, row) for i, row in enumerate(array.rows) if len(row) != width)
        where = f"line {array.lines[place]}" if array.bare else f"{array.place}: row {place + 1}"
        raise InputError(f"{where} has {len(row)} entries, but the first has {width}. {UNEQUAL}")


def sequences_of(array: Array, options: Options, contents: Contents) -> list[Array]:
    """The vectors in an array."""
    if len(array.rows) == 1 and array.layout and not (options.header or options.index):
        return [array]
    array = _without_labels(_with_packed_words(array, options, contents), options, contents)
    if array.layout == "list" and _lists_parts(array, options, contents):
        array = replace(array, layout="")
    rows, down = array.rows, _by_columns(array, options, contents)
    if down or not (array.bare or array.layout):
        _check_rectangular(array)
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
        elif not array.layout or array.layout.startswith("row") or len(vectors) > 2:
            one.place = f"{array.place}, {side} {number}"
        one.mated = array.mated or down or not array.bare
        found.append(one)
    if len(found) == 2 and not options.layout:
        is_small = not (array.bare or array.layout) and len(contents.arrays) == 2 == len(rows[0])
        if (down or (is_small and lies_on_the_circle(array))) and _are_parts(array, contents):
            real, imaginary = (replace(found[0], rows=[part]) for part in zip(*rows, strict=True))
            return [joined(real, imaginary, array.name)]
    return found
