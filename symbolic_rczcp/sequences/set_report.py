"""The exact sums of a set, and of a code."""

from __future__ import annotations

from abc import abstractmethod
from dataclasses import FrozenInstanceError, dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.roots_of_unity import totient
from symbolic_rczcp.errors import InputError, excerpt, integer
from symbolic_rczcp.progress import track
from symbolic_rczcp.sequences import sidelobes
from symbolic_rczcp.sequences.checks import Checkable, Violation
from symbolic_rczcp.sequences.claims import Sum, nearest_shift
from symbolic_rczcp.sequences.deciding import check_sum, first_signed, sets_of
from symbolic_rczcp.sequences.kernel import exact_code_sums
from symbolic_rczcp.sequences.power import Power, power_of
from symbolic_rczcp.sequences.sets import Exponents, SequenceSet
from symbolic_rczcp.sequences.sums import CorrelationSum, nonzero_rows
from symbolic_rczcp.sequences.terms import code_sums_by_definition


def code_tables(code: Exponents, q: int, method: str) -> NDArray[Any]:
    """All sums of a code by either method, laid out as ``kernel.exact_code_sums`` gives them."""
    return (exact_code_sums if method == "fft" else code_sums_by_definition)(code, q)


def _periodic(sums: CorrelationSum) -> CorrelationSum:
    """The periodic sum between two sets, from R(A, B).

    Its part R(A, B; tau - N) is the conjugate of R(B, A; N - tau), which is just what
    ``periodic`` adds to the table of R(B, A).
    """
    q, ours, theirs = sums.q, sums.table, sums.swapped.table
    added_to_ours = CorrelationSum(ours, q).periodic().table - ours
    added_to_theirs = CorrelationSum(theirs, q).periodic().table - theirs
    return CorrelationSum(ours + added_to_theirs, q, theirs + added_to_ours)


class Measured(Checkable):
    """Sums of given sequences, known at every shift."""

    @property
    @abstractmethod
    def q(self) -> int:
        """The size of the alphabet."""

    @abstractmethod
    def sum_of(self, sum: Sum, sets: tuple[int, ...]) -> CorrelationSum:
        """One sum of one set, or a sum between two. Sets are counted from 0."""

    def first_nonzero(self, sum: Sum, sets: tuple[int, ...], distances: range) -> int | None:
        """The first shift, by the order of |tau| in ``distances``, at which a sum is not 0."""
        return self.sum_of(sum, sets).first_nonzero(distances)

    def peak(self, sum: Sum) -> sidelobes.Peak:
        """The largest modulus of a sum outside the zones in which it is 0.

        Parameters
        ----------
        sum : str
            "AACF" or "periodic", whose shift 0 is left out; or "ACCF". Of a code, also "between",
            "periodic between" or "ACCF between", and the largest is taken over all its sets.

        Returns
        -------
        Peak

        Examples
        --------
        >>> from symbolic_rczcp import SequencePair, verify
        >>> verify(SequencePair([0, 0, 0], [0, 1, 0], q=2)).peak("AACF")
        Peak(shift=2, sets=(0,), value=Cyclotomic([2], q=2))
        """
        check_sum(sum, self.K)
        sidelobes.check_size(self.N, self.q)
        sums = ((sets, self.sum_of(sum, sets)) for sets in sets_of(sum, self.K))
        return sidelobes.peak(sums, nearest_shift(sum), self.q)

    def _evidence(self, place: Violation) -> Violation:
        if place.sum == "width":
            return place
        return replace(place, value=self.sum_of(place.sum, place.sets)[place.shift])


class SetReport(Measured):
    """The exact sums of a set A, as ``verify`` gives them. ``check`` decides any claim from them.

    Parameters
    ----------
    sequences : SequenceSet
        The set.
    aacf_sum : CorrelationSum
        R(A, A): the autocorrelations of the members, added up.
    accf_sum : CorrelationSum
        R(A, A+): the correlations of each member with the next, the last with the first.

    Examples
    --------
    >>> from symbolic_rczcp import verify
    >>> report = verify(SequenceSet([[0, 0, 0], [0, 0, 1], [0, 1, 0], [0, 1, 1]], q=2))
    >>> report.golay, report.zcs_width, report.Z
    (True, 3, 3)
    >>> print(report.aacf_sum[0], report.accf_sum[-1])
    12 0
    """

    _sequences: SequenceSet
    aacf_sum: CorrelationSum
    accf_sum: CorrelationSum
    Z: int
    """The widest zone in which the set is cross Z-complementary."""

    def __init__(
        self, sequences: SequenceSet, aacf_sum: CorrelationSum, accf_sum: CorrelationSum
    ) -> None:
        vars(self).update(_sequences=sequences, aacf_sum=aacf_sum, accf_sum=accf_sum)
        vars(self).update(Z=self.widest("czcp"))

    @property
    def sequences(self) -> SequenceSet:
        """The set that was measured."""
        return self._sequences

    @property
    def shape(self) -> tuple[int, int, int]:
        """1, M and N."""
        return 1, self.sequences.M, self.sequences.N

    @property
    def q(self) -> int:
        """The size of the alphabet."""
        return self.sequences.q

    @property
    def zcs_width(self) -> int:
        """The largest W <= N such that the AACF sum is 0 at shifts 1..W-1."""
        return self.widest("zcp")

    @property
    def golay(self) -> bool:
        """Whether the AACF sum is 0 at every shift but 0."""
        return self.zcs_width == self.N

    @cached_property
    def periodic_sum(self) -> CorrelationSum:
        """The periodic autocorrelations of the members, added up."""
        return self.aacf_sum.periodic()

    @cached_property
    def power(self) -> tuple[Power, ...]:
        """The PMEPR, the peak sidelobe and the merit factor of each member."""
        bound = self.M if self.golay else None
        rows = track(self.sequences.rows, "Measuring the power", self.M)
        return tuple(power_of(row, self.q, bound) for row in rows)

    def sum(self, kind: Sum) -> CorrelationSum:
        """One of the three sums, by its name.

        Parameters
        ----------
        kind : {"AACF", "ACCF", "periodic"}
            The sum.

        Returns
        -------
        CorrelationSum
            Its exact value at each shift.

        Examples
        --------
        >>> from symbolic_rczcp import SequenceSet, verify
        >>> print(verify(SequenceSet([[0, 0, 1]], q=2)).sum("periodic")[1])
        -1
        """
        if kind == "AACF":
            return self.aacf_sum
        if kind == "ACCF":
            return self.accf_sum
        if kind == "periodic":
            return self.periodic_sum
        raise InputError(f'the sum is "AACF" or "ACCF", or "periodic", not {excerpt(repr(kind))}.')

    def sum_of(self, sum: Sum, sets: tuple[int, ...]) -> CorrelationSum:
        """The same as ``sum``, since there is one set."""
        return self.sum(sum)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, SetReport):
            return NotImplemented
        ours = self.sequences, self.aacf_sum, self.accf_sum
        return ours == (other.sequences, other.aacf_sum, other.accf_sum)

    def __hash__(self) -> int:
        return hash(self.sequences)

    def __setattr__(self, name: str, value: object) -> None:
        raise FrozenInstanceError(f"cannot assign to field {name!r}")

    def __repr__(self) -> str:
        return f"<SetReport: M = {self.M}, N = {self.N}, q = {self.q}; {self.summary()}>"


@dataclass(frozen=True, repr=False)
class CodeReport(Measured):
    """The exact sums of a code, as ``verify`` gives them. ``check`` decides any claim from them.

    Parameters
    ----------
    sets : tuple of SetReport
        The report of each set.
    tables : numpy.ndarray
        The coefficients of R(A_i, A_j) at the shifts 0..N-1, with shape (K, K, N, phi(q)).
    method : {"fft", "symbolic"}
        How the sums R(A_i, A_j+) are computed, if a claim asks for them.

    Examples
    --------
    >>> from symbolic_rczcp import verify
    >>> code = [SequenceSet([[0, 0], [0, 1]], q=2), SequenceSet([[0, 1], [0, 0]], q=2)]
    >>> report = verify(code)
    >>> report.check("golay").holds, report.check("ccc").holds
    (True, True)
    >>> print(report.between(0, 1)[1])
    0
    """

    sets: tuple[SetReport, ...]
    tables: NDArray[Any] = field(compare=False)
    method: str = field(default="fft", compare=False)

    @property
    def shape(self) -> tuple[int, int, int]:
        """K, M and N."""
        return len(self.sets), self.sets[0].M, self.sets[0].N

    @property
    def q(self) -> int:
        """The size of the alphabet."""
        return self.sets[0].q

    def between(self, i: int, j: int) -> CorrelationSum:
        """R(A_i, A_j): the correlations of the members of one set with those of another.

        Parameters
        ----------
        i, j : int
            The two sets, counted from 0.

        Returns
        -------
        CorrelationSum
            Index it by a shift of either sign.

        Examples
        --------
        >>> from symbolic_rczcp import verify
        >>> code = [SequenceSet([[0, 0]], q=4), SequenceSet([[0, 1]], q=4)]
        >>> print(*(verify(code).between(0, 1)[shift] for shift in (-1, 0, 1)), sep=", ")
        1, 1 - w, -w
        """
        for name, index in (("i", i), ("j", j)):
            if integer(index, name, 0) >= len(self.sets):
                raise InputError(f"{name} = {index}, but the sets are 0 to {self.K - 1}.")
        return CorrelationSum(self.tables[i, j], self.q, self.tables[j, i])

    def sum_of(self, sum: Sum, sets: tuple[int, ...]) -> CorrelationSum:
        """One sum of one set, or a sum between two. Sets are counted from 0."""
        if sum == "between":
            return self.between(*sets)
        if sum == "periodic between":
            return _periodic(self.between(*sets))
        if sum == "ACCF between":
            (forward, backward), (i, j) = self._with_next, sets
            return CorrelationSum(forward[i, j], self.q, backward[j, i])
        return self.sets[sets[0]].sum(sum)

    @cached_property
    def _with_next(self) -> tuple[NDArray[Any], NDArray[Any]]:
        """The tables of R(A_i, A_j+) and of R(A_i+, A_j): those of a code that has each A+ too."""
        K, M, N = self.shape
        advice = "For the ACCF sum between sets, K counts twice."
        limits.CODE_TABLE.check(4 * K * K * N * totient(self.q), advice)
        limits.ENTRIES.check(2 * K * M * N, advice)
        code = np.stack([report.sequences.rows for report in self.sets])
        tables = code_tables(np.concatenate([code, np.roll(code, -1, axis=1)]), self.q, self.method)
        return tables[:K, K : 2 * K].copy(), tables[K:, :K].copy()

    @cached_property
    def nonzero(self) -> NDArray[np.bool_]:
        """Whether R(A_i, A_j) is not 0 at each shift 0..N-1, with shape (K, K, N)."""
        rows = [nonzero_rows(tables.reshape(self.K * self.N, -1)) for tables in self.tables]
        flags = np.array(rows).reshape(self.K, self.K, self.N)
        flags.flags.writeable = False
        return flags

    def first_nonzero(self, sum: Sum, sets: tuple[int, ...], distances: range) -> int | None:
        """The first shift, by the order of |tau| in ``distances``, at which a sum is not 0."""
        if sum != "between":
            return super().first_nonzero(sum, sets, distances)
        return first_signed(self.nonzero[sets], self.nonzero[sets[::-1]], distances)

    def __repr__(self) -> str:
        sizes = f"K = {self.K}, M = {self.M}, N = {self.N}, q = {self.q}"
        return f"<CodeReport: {sizes}; {self.summary()}>"
