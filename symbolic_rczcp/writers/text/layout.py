"""Ranges, tables and wrapped lines."""

import textwrap
from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp.sequences.sums import runs

WIDTH = 100


def yes(verdict: bool | None) -> str:
    """A verdict in a table; None is a question that does not arise."""
    return "-" if verdict is None else "yes" if verdict else "no"


def plural(number: int, noun: str, ending: str = "s") -> str:
    """A number with its noun."""
    return f"{number:,} {noun}{'' if number == 1 else ending}"


def article(value: int) -> str:
    """The word before a number: a (20, 5)-CZCP, but an (18, 4)-CZCP."""
    lead = f"{value:,}".split(",")[0]
    return "an" if lead[0] == "8" or lead in ("11", "18") else "a"


def number(value: int) -> str:
    """An integer; a long one as the powers of 2 that make it up, if they are few.

    >>> number(20), number(2**63 + 2**62), number(2**62 - 8), number(2**61 + 2**3 - 1)
    ('20', '2^63 + 2^62', '2^62 - 2^3', '2^61 + 2^3 - 1')
    """

    def powers(total: int) -> str:
        bits = (bit for bit in reversed(range(total.bit_length())) if total >> bit & 1)
        return " + ".join(f"2^{bit}" if bit > 1 else str(2**bit) for bit in bits)

    for less in (0, value & -value):
        if value > 10**12 and (value + less).bit_count() <= 2:
            return powers(value + less) + f" - {powers(less)}" * bool(less)
    return str(value)


def abridged(items: Sequence[object], most: int, separator: str = ", ") -> str:
    """A list, without its middle if it is long."""
    shown = items if len(items) <= most else [*items[: most - 2], "...", items[-1]]
    return separator.join(map(str, shown))


def shift_ranges(flags: NDArray[np.bool_], most: int = 12) -> str:
    """The positions that are True, as ranges.

    >>> shift_ranges(np.array([False, True, True, True, False, True]))
    'shifts 1-3, 5'
    """
    stretches, total = runs(flags), int(flags.sum())
    if not total:
        return "no shift"
    cut = len(stretches) > most
    kept = [*stretches[:3], stretches[-1]] if cut else stretches
    parts = [str(first) if first == last else f"{first}-{last}" for first, last in kept]
    if cut:
        return f"shifts {', '.join(parts[:-1])}, ..., {parts[-1]} ({total:,} in all)"
    return f"shift{'s' * (total > 1)} {', '.join(parts)}"


def wrapped(text: str, indent: int = 0) -> str:
    """A paragraph whose later lines are indented. A sign stays with the term after it."""
    held = text.replace(" + ", " +\0").replace(" - ", " -\0").replace(" = ", "\0=\0")
    held = held.replace("2 pi i", "2\0pi\0i")
    lines = textwrap.wrap(
        held, WIDTH, subsequent_indent=" " * indent, break_long_words=False, break_on_hyphens=False
    )
    return "\n".join(lines).replace("\0", " ")


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Columns aligned on the left."""
    cells = [list(header), *([str(cell) for cell in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in cells)


def paragraphs(*blocks: str | None) -> str:
    """The blocks that are there, with blank lines between."""
    return "\n\n".join(block for block in blocks if block)
