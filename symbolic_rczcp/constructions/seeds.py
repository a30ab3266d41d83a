"""The pairs that the package's own searches found. ``make seeds`` writes them to seeds.csv."""

from functools import cache
from importlib.resources import files
from typing import NamedTuple

import numpy as np

from symbolic_rczcp.sequences.pair import SequencePair

HEADER = "kind,q,N,Z,x,y"
_BASE = 36  # an entry is one digit or letter


class Seed(NamedTuple):
    """A stored pair and its width."""

    kind: str
    """``optimal`` if no pair is wider, ``bounded`` if one may be, or ``golay`` for a kernel."""
    pair: SequencePair
    Z: int


def csv_line(kind: str, pair: SequencePair, Z: int) -> str:
    """A seed as the file holds it.

    >>> csv_line("optimal", SequencePair([0, 0], [0, 1], q=2), 1)
    'optimal,2,2,1,00,01'
    """
    x, y = ("".join(np.base_repr(entry, _BASE) for entry in row) for row in pair.rows.tolist())
    return f"{kind},{pair.q},{pair.N},{Z},{x},{y}"


@cache
def seeds() -> tuple[Seed, ...]:
    """Every stored pair."""
    text = files("symbolic_rczcp.constructions").joinpath("seeds.csv").read_text()
    stored = []
    for line in text.splitlines()[1:]:
        kind, q, _, Z, *rows = line.split(",")
        x, y = ([int(digit, _BASE) for digit in row] for row in rows)
        stored.append(Seed(kind, SequencePair(x, y, int(q)), int(Z)))
    return tuple(stored)
