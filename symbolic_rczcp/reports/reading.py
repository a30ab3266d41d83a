"""How a file was read. A paper does not speak of files."""

import re
from collections.abc import Sequence

from symbolic_rczcp.errors import excerpt
from symbolic_rczcp.formats.reader import Reading
from symbolic_rczcp.reports.parts.blocks import Block, Document, Only, Paragraph
from symbolic_rczcp.reports.parts.words import Value, joined, name, plural


def document(reading: Reading) -> Document:
    """The keys that a pair from a file has."""
    return {"file": reading.file, "name": reading.place, "read_as": reading.how}


def own_names(reading: Reading) -> Value | None:
    """The names of the sequences, if they mean something without the file: not "line 3"."""
    names = reading.place.split(" and ")
    if len(names) == 2 and all(re.fullmatch(r"\w+", one) for one in names):
        return joined(map(name, names), " and ")
    return None


def blocks(readings: Sequence[Reading], noun: str = "pair") -> list[Block]:
    """What was read from which file, and in what way; nothing if no file was read."""
    if not readings:
        return []
    what = plural(len(readings), noun) if len(readings) > 1 else readings[0].place
    ways = dict.fromkeys(reading.how for reading in readings)
    return [Only("screen", Paragraph(f"Read {what} from {excerpt(readings[0].file, 500)}.", *ways))]
