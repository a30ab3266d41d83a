"""The verdict on a pair."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.cyclotomic import Cyclotomic
from symbolic_rczcp.algebra.roots_of_unity import totient
from symbolic_rczcp.algebra.typeset import Typeset
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.sequences import deciding
from symbolic_rczcp.sequences.claims import KINDS
from symbolic_rczcp.sequences.kernel import exact_sums
from symbolic_rczcp.sequences.pair import SequencePair
from symbolic_rczcp.sequences.sums import CorrelationSum
from symbolic_rczcp.sequences.terms import Kind, checked_kind, sums_by_definition
from symbolic_rczcp.sequences.zones import SUM_OF, Condition, Support


class Failure(NamedTuple):
    """Where a claimed width fails, and the sum there that should have been 0."""

    shift: int
    condition: Condition
    value: Cyclotomic


@dataclass(frozen=True, repr=False)
class Report(Typeset):
    """Both sums of a pair, and ``Z``: the largest width up to N/2 for which C1 and C2 hold."""

    pair: SequencePair
    aacf_sum: CorrelationSum
    accf_sum: CorrelationSum
    Z: int

    @property
    def N(self) -> int:
        """The length of each sequence."""
        return self.pair.N

    @property
    def q(self) -> int:
        """The size of the alphabet."""
        return self.pair.q

    @property
    def ratio(self) -> Fraction:
        """Z / (N/2)."""
        return Fraction(2 * self.Z, self.N)

    @property
    def perfect(self) -> bool:
        """Whether Z = N/2."""
        return self.ratio == 1

    @property
    def zcp_width(self) -> int:
        """The largest W <= N such that the AACF sum is 0 at shifts 1..W-1."""
        return deciding.widest(Support(self.aacf_sum.nonzero, self.accf_sum.nonzero), KINDS["zcp"])

    @property
    def golay(self) -> bool:
        """Whether the AACF sum is 0 at every shift but 0."""
        return self.zcp_width == self.N

    def sum(self, kind: Kind) -> CorrelationSum:
        """The sum named "AACF" or "ACCF"."""
        return {"AACF": self.aacf_sum, "ACCF": self.accf_sum}[checked_kind(kind)]

    def first_failure(self, Z: int) -> Failure | None:
        """The smallest shift at which the pair is no (N, Z)-CZCP; None if it is one."""
        place = Support(self.aacf_sum.nonzero, self.accf_sum.nonzero).first_failure(Z)
        if place is None:
            return None
        shift, condition = place
        return Failure(shift, condition, self.sum(SUM_OF[condition])[shift])

    def __repr__(self) -> str:
        return f"<Report: N = {self.N}, Z = {self.Z}, q = {self.q}>"

    def latex(self) -> str:
        verdict = rf"({self.N}, {self.Z})\text{{-CZCP}}" if self.Z else r"\text{no CZCP}"
        return (
            rf"\begin{{aligned}} &{verdict} \text{{ over }} \mathbb{{Z}}_{{{self.q}}} \\ "
            rf"&\rho_x + \rho_y = {self.aacf_sum.latex()} \\ "
            rf"&\rho_{{x,y}} + \rho_{{y,x}} = {self.accf_sum.latex()} \end{{aligned}}"
        )


def verify(pair: SequencePair, method: str = "fft") -> Report:
    """Measure a pair exactly. The methods "fft" and "symbolic" give identical reports.

    An (N, Z)-CZCP has AACF sum 0 at shifts 1..Z and N-Z..N-1 (C1), and ACCF sum 0 at
    N-Z..N-1 (C2): Definition 1 of Das, Banerjee and Liu.

    >>> report = verify(SequencePair([0, 0, 0, 1], [0, 0, 1, 0], q=2))
    >>> report.Z, report.perfect, report.golay
    (2, True, True)
    """
    if method not in ("fft", "symbolic"):
        raise InputError(f"the method is 'fft' or 'symbolic', not {method!r}.")
    if not isinstance(pair, SequencePair):
        raise InputError(f"verify takes a SequencePair, not a {type(pair).__name__}.")
    limits.TABLE.check(pair.N * totient(pair.q))
    tables = exact_sums(pair.x, pair.y, pair.q) if method == "fft" else sums_by_definition(pair)
    aacf, accf = (CorrelationSum(table, pair.q) for table in tables)
    return Report(pair, aacf, accf, Support(aacf.nonzero, accf.nonzero).widest())
