"""The sequences of a pair or set, as a display."""

from symbolic_rczcp.formats.reader import Reading
from symbolic_rczcp.reports.parts import maths
from symbolic_rczcp.reports.parts.blocks import Block, Equations, Paragraph
from symbolic_rczcp.reports.parts.passages import passage
from symbolic_rczcp.reports.parts.words import Inline, Math, abridged, joined, say
from symbolic_rczcp.sequences.sets import SequenceSet

X, Y = Math("x", r"\mathbf{x}"), Math("y", r"\mathbf{y}")
_SHOWN_UP_TO = 16_384  # entries
ON_SCREEN_UP_TO = 64
"""The longest pair that a command prints unasked. A longer one gets ``HOW_TO_GET``."""
HOW_TO_GET = "To get the sequences, add -o FILE or --format json."


def names_of(M: int) -> list[Math]:
    """What a report calls the members of a set of M."""
    if M == 2:
        return [X, Y]
    return [Math(f"a{m}", rf"\mathbf{{a}}_{{{m}}}") for m in range(1, M + 1)]


def display(members: SequenceSet) -> Equations:
    """All sequences: exponents, which a paper puts on w or writes as signs."""
    rows = (maths.sequence(row, members.q) for row in members.rows)
    return Equations(*zip(names_of(members.M), rows, strict=True))


def introduced(start: Inline, members: SequenceSet) -> list[Block]:
    """A sentence that ends in the sequences, or in their names if they would fill pages."""
    if members.rows.size > _SHOWN_UP_TO:
        names = names_of(members.M)
        listed = joined(names, " and ") if members.M == 2 else abridged(names, 4)
        return [Paragraph(start, say("{names}, of length {N}.", names=listed, N=members.N))]
    return [Paragraph(start), display(members)]


@passage.register
def _passage(members: SequenceSet) -> list[Block]:
    return [display(members)]


@passage.register
def _passage_on_reading(reading: Reading) -> list[Block]:
    return [display(reading.sequences)]
