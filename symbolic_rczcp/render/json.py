"""Documents as JSON. docs/json.md lists the keys."""

import json
from collections.abc import Iterator
from typing import Any

import numpy as np

from symbolic_rczcp.algebra.cyclotomic import Cyclotomic
from symbolic_rczcp.progress import track
from symbolic_rczcp.reports.parts.blocks import Document
from symbolic_rczcp.sequences.sums import CorrelationSum

FORMAT_VERSION = 1
_NUMBERS_A_CHUNK = 2**17


def _plain(value: object) -> object:
    """What JSON has in place of the package's values. Fractions and expressions are strings."""
    if isinstance(value, Cyclotomic):
        return value.coefficients
    return value.tolist() if isinstance(value, np.ndarray) else str(value)


_dumps = json.JSONEncoder(default=_plain).encode


def _sum_chunks(sums: CorrelationSum) -> Iterator[str]:
    shifts, width = sums.support, sums.table.shape[1]
    entry = '"%d": [' + ", ".join(["%d"] * width) + "]"
    starts = range(0, len(shifts), max(_NUMBERS_A_CHUNK // width, 1))
    yield "{"
    for start in track(starts, "Writing sums", len(starts)):
        part = shifts[start : start + starts.step]
        numbers = np.column_stack([part, sums.table[part]]).ravel().tolist()
        yield (", " if start else "") + ", ".join([entry] * len(part)) % tuple(numbers)
    yield "}"


def _chunks(value: Any) -> Iterator[str]:
    if isinstance(value, CorrelationSum):
        yield from _sum_chunks(value)
    elif isinstance(value, dict):
        yield "{"
        for place, (key, item) in enumerate(value.items()):
            yield f"{', ' if place else ''}{_dumps(key)}: "
            yield from _chunks(item)
        yield "}"
    elif isinstance(value, Iterator):
        yield "["
        for place, item in enumerate(value):
            yield ",\n" if place else "\n"
            yield from _chunks(item)
        yield "\n]"
    else:
        yield _dumps(value)


def encode(document: Document) -> Iterator[str]:
    """A document's text, in pieces. An iterator in it becomes a list with an item a line."""
    return _chunks({"format_version": FORMAT_VERSION, **document})
