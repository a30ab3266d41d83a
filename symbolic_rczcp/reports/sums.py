"""One correlation sum, at each shift where it is not 0."""

from symbolic_rczcp.reports.parts.blocks import Block, Column, Table
from symbolic_rczcp.reports.parts.maths import exact_sum
from symbolic_rczcp.reports.parts.passages import passage
from symbolic_rczcp.reports.parts.words import Math
from symbolic_rczcp.sequences.sums import CorrelationSum

_ROWS = 200


@passage.register
def blocks(sums: CorrelationSum) -> list[Block]:
    """A table of the exact values."""
    which = f"the first {_ROWS}" if len(sums.support) > _ROWS else "the"
    about = f"{which} non-zero values of a correlation sum of length {len(sums):,}"
    rows = [(shift, exact_sum(sums[shift])) for shift in sums.support[:_ROWS].tolist()]
    return [Table(about, [Column(Math("tau")), Column("sum", align="wrap")], rows)]
