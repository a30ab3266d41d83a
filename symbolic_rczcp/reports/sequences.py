"""The sequences of a pair, as a display."""

from symbolic_rczcp.reports.parts import maths
from symbolic_rczcp.reports.parts.blocks import Block, Equations, Paragraph
from symbolic_rczcp.reports.parts.passages import passage
from symbolic_rczcp.reports.parts.words import Inline, Math, say
from symbolic_rczcp.sequences.pair import SequencePair

X, Y = Math("x", r"\mathbf{x}"), Math("y", r"\mathbf{y}")
_SHOWN_UP_TO = 8192


def display(pair: SequencePair) -> Equations:
    """Both sequences: exponents, which a paper puts on w or writes as signs."""
    return Equations((X, maths.sequence(pair.x, pair.q)), (Y, maths.sequence(pair.y, pair.q)))


def introduced(start: Inline, pair: SequencePair) -> list[Block]:
    """A sentence that ends in the sequences, or in their names if they would fill pages."""
    if pair.N > _SHOWN_UP_TO:
        return [Paragraph(start, say("{x} and {y}, of length {N}.", x=X, y=Y, N=pair.N))]
    return [Paragraph(start), display(pair)]


@passage.register
def _passage(pair: SequencePair) -> list[Block]:
    return [display(pair)]
