"""Sequences as a display."""

from symbolic_rczcp.reports.parts import maths
from symbolic_rczcp.reports.parts.blocks import Block, Equations
from symbolic_rczcp.reports.parts.passages import passage
from symbolic_rczcp.reports.parts.words import Math
from symbolic_rczcp.sequences.pair import SequencePair

X, Y = Math("x", r"\mathbf{x}"), Math("y", r"\mathbf{y}")


def display(pair: SequencePair) -> Equations:
    """Both sequences: exponents, which a paper puts on w or writes as signs."""
    return Equations((X, maths.sequence(pair.x, pair.q)), (Y, maths.sequence(pair.y, pair.q)))


@passage.register
def _passage(pair: SequencePair) -> list[Block]:
    return [display(pair)]
