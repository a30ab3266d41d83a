"""``verify``, and its verdict on a pair."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Protocol, overload

import numpy as np

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.algebra.roots_of_unity import totient
from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.sequences.claims import two_sided
from symbolic_rczcp.sequences.kernel import exact_sums
from symbolic_rczcp.sequences.pair import SequencePair, pair_if_two
from symbolic_rczcp.sequences.set_report import CodeReport, SetReport, code_tables
from symbolic_rczcp.sequences.sets import SequenceSet, check_code
from symbolic_rczcp.sequences.sums import CorrelationSum, pair_width
from symbolic_rczcp.sequences.zones import SUM_OF, Failure, Support


@dataclass(frozen=True, repr=False)
class Report(SetReport):
    """The exact sums of a pair, as ``verify`` gives them. It has all that a ``SetReport`` has.

    Parameters
    ----------
    pair : SequencePair
        The pair.
    aacf_sum, accf_sum : CorrelationSum
        rho_x + rho_y, and rho_{x,y} + rho_{y,x}.
    Z : int
        The largest width up to N/2 for which C1 and C2 hold.

    Examples
    --------
    >>> report = verify(SequencePair([0, 0, 2], [0, 1, 0], q=4))
    >>> report.Z, report.ratio, report.golay
    (1, Fraction(2, 3), True)
    """

    pair: SequencePair
    aacf_sum: CorrelationSum
    accf_sum: CorrelationSum
    Z: int

    @property
    def sequences(self) -> SequencePair:
        """The pair that was measured."""
        return self.pair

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
        return self.zcs_width

    def first_failure(self, Z: int) -> Failure | None:
        """Where the pair is no (N, Z)-CZCP, in the terms of the conditions C1 and C2.

        Parameters
        ----------
        Z : int
            The claimed width.

        Returns
        -------
        Failure or None
            The smallest shift that fails, the condition and the sum; None if the claim holds.

        Examples
        --------
        >>> verify(SequencePair([0, 0], [0, 0], q=2)).first_failure(1)
        Failure(shift=1, condition='C1', value=Cyclotomic([2], q=2))
        """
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


class HasPair(Protocol):
    """Something that gives a pair, as a construction does."""

    @property
    def pair(self) -> SequencePair:
        """The two sequences."""


@overload
def verify(pair: SequencePair | HasPair, method: str = "fft") -> Report: ...
@overload
def verify(pair: SequenceSet | Sequence[GBF], method: str = "fft") -> SetReport: ...
@overload
def verify(
    pair: Iterable[SequenceSet | HasPair | Sequence[GBF]], method: str = "fft"
) -> CodeReport: ...
def verify(pair: Any, method: str = "fft") -> SetReport | CodeReport:
    """Measure a pair, a set or a code exactly.

    An (N, Z)-CZCP has AACF sum 0 at shifts 1..Z and N-Z..N-1 (C1), and ACCF sum 0 at
    N-Z..N-1 (C2): Definition 1 of Das, Banerjee and Liu. docs/definitions.md has the other claims.

    Parameters
    ----------
    pair : SequencePair, SequenceSet, Construction, list of GBF, or list of sets
        What to measure. A construction stands for its pair, and a list of functions for the pair
        or set of their sequences. A list of sets is a code.
    method : {"fft", "symbolic"}
        Both are exact and give equal reports. The time of "symbolic" grows with N^2.

    Returns
    -------
    Report, SetReport or CodeReport
        For a pair, a set and a code. Each has ``check``, ``widest`` and ``strongest``.

    Examples
    --------
    >>> report = verify(SequencePair([0, 0, 0, 1], [0, 0, 1, 0], q=2))
    >>> report.Z, report.perfect, report.golay
    (2, True, True)
    >>> code = [SequencePair([0, 0], [0, 1], q=2), SequencePair([1, 0], [1, 1], q=2)]
    >>> verify(code).check("ccc").holds
    True
    """
    if not isinstance(method, str):
        raise InputError(
            "verify takes one pair, set or code, and then a method. For two sequences, call "
            "verify(SequencePair(x, y, q)) if they hold exponents, or "
            "verify(SequencePair.from_complex(x, y)) if they hold signs or complex numbers. "
            "For two functions, call verify([f, g])."
        )
    if method not in ("fft", "symbolic"):
        raise InputError(f"the method is 'fft' or 'symbolic', not {excerpt(method)!r}.")
    given = pair if isinstance(pair, SequencePair) else _sequences_of(pair)
    if isinstance(given, SequencePair) and method == "fft":  # a pair has a faster kernel
        limits.TABLE.check(given.N * totient(given.q))
        return _pair_report(given, exact_sums(given.x, given.y, given.q))
    code = [given] if given is not None else _sets_of(pair)
    report = _measured_code(code, method)
    return report if given is None else report.sets[0]


def _sequences_of(value: object) -> SequenceSet | None:
    """A set itself, that of a list of functions, or the one in a construction or a reading."""
    if isinstance(value, SequenceSet):
        return pair_if_two(value)
    if isinstance(value, list | tuple) and value and all(isinstance(f, GBF) for f in value):
        return pair_if_two(SequenceSet.from_functions(value))
    for name in ("sequences", "pair"):
        if isinstance(held := getattr(value, name, None), SequenceSet):
            return pair_if_two(held)
    return None


def _sets_of(code: object) -> list[SequenceSet]:
    """The sets of a list."""
    listed = isinstance(code, Iterable) and not isinstance(code, str | Mapping | np.ndarray)
    found = [_sequences_of(item) for item in code] if listed else []  # type: ignore[attr-defined]
    sets = [members for members in found if members is not None]
    if not sets or len(sets) < len(found):
        raise InputError(
            "verify takes a SequencePair, a SequenceSet, a construction, a list of functions or a "
            f"list of sets, not this {type(code).__name__}. For rows of exponents call "
            "verify(SequenceSet(rows, q)), and for signs or complex numbers "
            "verify(SequenceSet.from_complex(rows))."
        )
    return sets


def check_size(K: int, M: int, N: int, q: int) -> None:
    """Refuse K sets of M sequences of length N whose sums are past a limit."""
    limits.SETS.check(K)
    limits.MEMBERS.check(M)
    limits.ENTRIES.check(K * M * N)
    limits.ALPHABET.check(q)
    limits.TABLE.check(N * totient(q))
    limits.CODE_TABLE.check(K * K * N * totient(q))
    limits.TRANSFORMED.check(K * M * N * totient(q))


def _measured_code(code: Sequence[SequenceSet], method: str) -> CodeReport:
    check_code(code)
    K, q = len(code), code[0].q
    check_size(K, code[0].M, code[0].N, q)
    tables = code_tables(np.stack([members.rows for members in code]), q, method)
    tables.flags.writeable = False
    reports = (_set_report(members, tables[i, [i, K, K + 1]]) for i, members in enumerate(code))
    return CodeReport(tuple(reports), tables[:, :K], method)


def _pair_report(pair: SequencePair, tables: Any) -> Report:
    """The report from the tables of the AACF sum and the ACCF sum."""
    aacf, accf = CorrelationSum(tables[0], pair.q), CorrelationSum(tables[1], pair.q)
    return Report(pair, aacf, accf, pair_width(tables))


def _set_report(members: SequenceSet, tables: Any) -> SetReport:
    """The report from the tables of R(A, A), R(A, A+) and, unless A is a pair, R(A+, A)."""
    if isinstance(members, SequencePair):
        return _pair_report(members, tables)
    aacf = CorrelationSum(tables[0], members.q)
    accf = CorrelationSum(tables[1], members.q, tables[2] if two_sided("ACCF", members.M) else None)
    return SetReport(members, aacf, accf)
