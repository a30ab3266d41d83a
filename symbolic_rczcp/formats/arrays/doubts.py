"""Warnings for entries that are read by a convention, but may mean something else."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from symbolic_rczcp.formats.arrays.entries import Bits, complex_word, parse_entry
from symbolic_rczcp.formats.arrays.named import Array, Contents, Options, listed
from symbolic_rczcp.formats.arrays.shapes import lies_on_the_circle
from symbolic_rczcp.formats.arrays.unhandled import TWO_DIMENSIONAL

_BITS_READ_AS_HEX = re.compile("(?:1011)?(?:000[01]){4,}+(?:1011)?")  # 1011 is the b of 0110b


def about_runs(rows: Sequence[Array], options: Options) -> Iterator[str]:
    """In a run, two characters may be one entry, and hexadecimal digits may be bits."""
    runs = [row.entries for row in rows if isinstance(row.entries, str)]
    if any("-i" in run or "-j" in run for run in runs):
        yield (
            "In a run such as +-i, each character was read as an entry. "
            "If -i is one entry, put spaces between the entries."
        )
    if options.hex and runs and all(map(_BITS_READ_AS_HEX.fullmatch, runs)):
        yield "The digits are 0 and 1, but were read as hexadecimal. For bits, leave out --hex."


def _may_be_interleaved(row: Array) -> bool:
    cells = row.entries
    if isinstance(cells, str) or row.turn is not None or len(cells) < 6 or len(cells) % 2:
        return False
    entries = (parse_entry(complex_word(cells[i], cells[i + 1])) for i in range(0, len(cells), 2))
    return all(entry and entry.unimodular for entry in entries)


def about_interleaving(rows: Sequence[Array]) -> Iterator[str]:
    """1 0 0 1 may be the real and imaginary parts of 1 and i."""
    if len(rows) > 1 and all(map(_may_be_interleaved, rows)):
        yield (
            "Each number was read as an entry. If real and imaginary parts take turns, write "
            "complex numbers, or put the parts in two columns and give --layout re-im."
        )


def about_q(rows: Sequence[Array], M: int, contents: Contents) -> Iterator[str]:
    """Above entries 0 and 1, an M = 4 that counts neither members nor entries may be q."""
    for name, size in contents.sizes.items():
        if size > 2 and size not in (M, len(rows[0].entries)):
            yield (
                f"The entries are 0 and 1, so q = 2 was taken. If {name} = {size} is the size of "
                f"the alphabet, give --q {size}; if not, --q 2 ends this warning."
            )


def may_be_an_array(array: Array) -> bool:
    """Whether it is a matrix of entries, and not of packed words or real and imaginary parts."""
    first = array.entries
    if len(array.rows) < 2 or len(first) < 2 or isinstance(first, Bits):
        return False
    if array.layout == "half of a line" or lies_on_the_circle(array):
        return False
    entries = [parse_entry(str(cell)) for cell in first[:20]]
    return all(entry and (entry.unimodular or entry.whole is not None) for entry in entries)


def about_matrices(arrays: Sequence[Array], options: Options) -> Iterator[str]:
    """Two matrices of one shape may be one pair, to be correlated along both axes."""
    if options.members or options.layout == "re-im":
        return
    by_shape = defaultdict(list)
    for array in arrays:
        if may_be_an_array(array) and options.wants(array.name):
            by_shape[len(array.rows), len(array.entries)].append(array.label)
    for (height, width), labels in by_shape.items():
        # Many matrices of two rows each are just a list of pairs.
        if len(labels) == 2 or (len(labels) > 2 and min(height, width) > 2):
            yield (
                f"{listed(labels[:2])} are {height} x {width} matrices, and may be "
                f"{TWO_DIMENSIONAL}. A verdict on their rows or columns says nothing about that. "
                "If they hold pairs of sequences, --members 2 ends this warning."
            )
