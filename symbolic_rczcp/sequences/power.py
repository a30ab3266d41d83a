"""The power and the sidelobes of one sequence."""

from __future__ import annotations

from dataclasses import dataclass
from math import inf
from typing import TYPE_CHECKING

from symbolic_rczcp.algebra.cyclotomic import Cyclotomic
from symbolic_rczcp.algebra.typeset import Typeset
from symbolic_rczcp.sequences import envelope, sidelobes
from symbolic_rczcp.sequences.kernel import exact_sums
from symbolic_rczcp.sequences.sets import Exponents
from symbolic_rczcp.sequences.sidelobes import Peak, real_expr, real_float
from symbolic_rczcp.sequences.sums import CorrelationSum

if TYPE_CHECKING:
    import sympy


@dataclass(frozen=True, repr=False)
class Power(Typeset):
    """The PMEPR and the sidelobes of one sequence, as the ``power`` of a report has them.

    Attributes
    ----------
    N : int
        The length.
    pmepr : tuple of float
        Two numbers, at most 1e-4 apart, between which the PMEPR is certain to lie.
    pmepr_bound : int or None
        M, if the set that was measured is a Golay set of M members.
    peak : Peak
        The autocorrelation that has the largest modulus, shift 0 aside.
    energy : Cyclotomic
        The squared moduli of the autocorrelation at the shifts 1..N-1, added up.

    Examples
    --------
    >>> from symbolic_rczcp import SequenceSet, verify
    >>> barker = SequenceSet([[0, 0, 0, 0, 0, 1, 1, 0, 0, 1, 0, 1, 0]], q=2)
    >>> (power,) = verify(barker).power
    >>> power.pmepr, power.peak_sidelobe, power.merit_factor
    ((1.92307, 1.92308), 1, 169/12)
    """

    N: int
    pmepr: tuple[float, float]
    pmepr_bound: int | None
    peak: Peak
    energy: Cyclotomic

    @property
    def peak_sidelobe(self) -> sympy.Expr:
        """The largest |rho(tau)| for tau >= 1, exactly."""
        return self.peak.modulus

    @property
    def merit_factor(self) -> sympy.Expr:
        """N^2 / (2 * energy), exactly. It is infinite for N = 1, which has no sidelobe."""
        import sympy

        return self.N**2 / (2 * real_expr(self.energy)) if self.energy else sympy.oo

    @property
    def merit_float(self) -> float:
        """The merit factor as a float, found without SymPy's expressions."""
        return self.N**2 / (2 * real_float(self.energy)) if self.energy else inf

    def __repr__(self) -> str:
        return (
            f"<Power: PMEPR in {list(self.pmepr)}, peak sidelobe {float(self.peak):.5g}, "
            f"merit factor {self.merit_float:.5g}>"
        )

    def latex(self) -> str:
        merit = f"{self.merit_float:.5g}" if self.energy else r"\infty"
        return (
            rf"\text{{PMEPR}} \in {list(self.pmepr)},\ \text{{peak sidelobe}} \approx "
            rf"{float(self.peak):.5g},\ \text{{merit factor}} \approx {merit}"
        )


def power_of(row: Exponents, q: int, bound: int | None) -> Power:
    """Measure a sequence. ``bound`` is the size of a Golay set that has it, if one is known."""
    sidelobes.check_size(len(row), q)
    table = exact_sums(row, row, q)[0] // 2  # the AACF sum of a sequence with itself
    peak = sidelobes.peak([((0,), CorrelationSum(table, q))], 1, q)
    low, high = envelope.pmepr(row, q)
    high = high if bound is None else min(high, float(bound))
    return Power(len(row), (low, high), bound, peak, sidelobes.energy(table[1:], q))
