"""Named arrays: what every format gives when it is read, and takes when it is written."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from symbolic_rczcp.sequences.sets import SequenceSet

Record = dict[str, Any]
"""One set as it is written: q, and the exponents as x and y or as the matrix ``members``."""


def record(sequences: SequenceSet) -> Record:
    """The variables that a set is written as."""
    if sequences.M == 2:
        return {"q": sequences.q, "x": sequences.rows[0], "y": sequences.rows[1]}
    return {"q": sequences.q, "members": sequences.rows}


def list_name(records: Sequence[Record]) -> str:
    """What a file calls a list of these records."""
    return "pairs" if all("x" in fields for fields in records) else "sets"


def prefixed(records: Sequence[Record]) -> list[tuple[str, Record]]:
    """Each record with what stands before its names: nothing if it is alone, else "pairs(2)."."""
    if len(records) == 1:
        return [("", records[0])]
    name = list_name(records)
    return [(f"{name}({number}).", fields) for number, fields in enumerate(records, 1)]
