"""The paper's appendix lemma, checked case by case at every shift.

Lemma 2 says that c = (2/k1) sum_{R1} (x_i - y_i) + (2/k2) sum_{R2} (x_j - y_j), with y = x + tau,
is a constant. The proof then writes each q-ary sum as (-1)^c times the binary sum.
"""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.cyclotomic import Cyclotomic
from symbolic_rczcp.algebra.typeset import Typeset, shown_by
from symbolic_rczcp.constructions.construction import Construction
from symbolic_rczcp.constructions.families.root import RootCZCP
from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.progress import track
from symbolic_rczcp.proving.classes import DifferenceClass, difference_classes
from symbolic_rczcp.sequences.pair import SequencePair
from symbolic_rczcp.sequences.sets import window
from symbolic_rczcp.sequences.terms import KINDS, Kind
from symbolic_rczcp.sequences.zones import SUM_OF, zone

if TYPE_CHECKING:
    import sympy

_CASES = {(False, False): "I", (False, True): "II", (True, False): "III", (True, True): "IV"}


@shown_by("members", "c", "case", "printed", "constant", "identity")
class LemmaClass(NamedTuple):
    """A difference class, as the lemma sees it."""

    members: DifferenceClass
    block_sums: tuple[int, int]
    """The sum of x_i - y_i over each block."""
    c: Fraction
    case: str
    """I to IV: which blocks hold a differing bit."""
    printed: Fraction
    """The value that the paper gives this case."""
    constant: bool
    """Whether c, worked out at each position, is the same at all of them."""
    identity: bool
    """Whether both shares are (-1)^c times the shares of the binary pair."""

    @property
    def expression(self) -> sympy.Expr:
        """c in the symbols k1 and k2."""
        return _expression(*self.block_sums)


@lru_cache(maxsize=1024)
def _expression(first: int, second: int) -> sympy.Expr:
    import sympy

    return 2 * first / sympy.Symbol("k1") + 2 * second / sympy.Symbol("k2")


@shown_by("shift", "in_zone", "constant", "identity", "holds_by_class", "vanishes")
class LemmaShift(NamedTuple):
    """The lemma at one shift."""

    shift: int
    classes: tuple[LemmaClass, ...]
    values: tuple[Fraction, ...]
    """The distinct values of c modulo 2."""
    sums: tuple[Cyclotomic, ...]
    """The AACF sum and the ACCF sum: the shares of the classes, added up."""
    binary_sums: tuple[int, ...]
    fitting: tuple[frozenset[Fraction], ...]
    """For each sum, those of ``values`` with q-ary sum = (-1)^c times binary sum."""
    in_zone: tuple[Kind, ...]
    """The sums that the construction claims to be 0 here."""

    @property
    def constant(self) -> bool:
        """Whether c is constant modulo 2."""
        return len(self.values) == 1

    @property
    def identity(self) -> bool:
        """Whether one value that c takes here makes the identity true for both sums."""
        return bool(frozenset.intersection(*self.fitting))

    @property
    def holds_by_class(self) -> bool:
        """Whether c is constant, and the identity true, on each class."""
        return all(c.constant and c.identity for c in self.classes)

    @property
    def vanishes(self) -> bool | None:
        """Whether each class has share 0 in the sums that are claimed 0; None outside the zone."""
        if not self.in_zone:
            return None
        return all(c.members.share(kind) == 0 for c in self.classes for kind in self.in_zone)


@dataclass(frozen=True, repr=False)
class LemmaReport(Typeset):
    """The lemma at every shift 1..N-1 of one construction."""

    code: RootCZCP
    shifts: tuple[LemmaShift, ...]

    @cached_property
    def counterexample(self) -> LemmaShift | None:
        """The smallest shift at which the printed lemma, or the identity drawn from it, fails."""
        return next((s for s in self.shifts if not (s.constant and s.identity)), None)

    @property
    def holds_as_printed(self) -> bool:
        """Whether c is constant modulo 2, and the identity true, at every shift."""
        return self.counterexample is None

    @property
    def holds_by_class(self) -> bool:
        """Whether the same is true on every difference class: the repaired lemma."""
        return all(shift.holds_by_class for shift in self.shifts)

    @property
    def vanishes_in_zone(self) -> bool:
        """Whether every class has share 0 wherever C1 or C2 asks for a zero sum."""
        return all(shift.vanishes is not False for shift in self.shifts)

    def at(self, shift: int) -> LemmaShift:
        """The findings at one shift.

        Parameters
        ----------
        shift : int
            From 1 to N-1.

        Returns
        -------
        LemmaShift
            Its ``classes``, the ``values`` of c modulo 2, and the verdicts at this shift.

        Examples
        --------
        >>> check_lemma(RootCZCP(n=4, k=(2, 3))).at(1).constant
        False
        """
        if not 1 <= shift <= len(self.shifts):
            raise InputError(
                f"the lemma is about the shifts 1..{len(self.shifts)}, not {excerpt(shift)}."
            )
        return self.shifts[shift - 1]

    def __repr__(self) -> str:
        return f"<LemmaReport: as printed {self.holds_as_printed}, by class {self.holds_by_class}>"

    def latex(self) -> str:
        printed, repaired = (
            "holds" if verdict else "fails"
            for verdict in (self.holds_as_printed, self.holds_by_class)
        )
        return rf"\text{{Lemma 2 {printed} as printed, and {repaired} class by class}}"


@lru_cache(maxsize=4096)
def _turned(binary: int, phase: int, q: int) -> Cyclotomic:
    """(-1)^c times a binary sum, where phase = c q/2."""
    return Cyclotomic.root(phase, q) * binary


def _check_class(
    code: RootCZCP, members: DifferenceClass, binary: DifferenceClass, phase_at: list[int]
) -> LemmaClass:
    """One class, beside the same class of the binary pair. c q/2 at position x is phase_at[x]."""
    first, second = ([members.difference[i - 1] for i in R] for R in code.partition)
    blocks = zip((first, second), code.k, strict=True)
    printed = sum((Fraction(2 * len(R), k) for R, k in blocks if any(R)), Fraction(0))
    phase = phase_at[members.positions[0]]
    turned = [_turned(binary.share(kind).coefficients[0], phase % code.q, code.q) for kind in KINDS]
    return LemmaClass(
        members,
        block_sums=(sum(first), sum(second)),
        c=Fraction(2 * phase, code.q),
        case=_CASES[any(first), any(second)],
        printed=printed,
        constant=all(phase_at[x] == phase for x in members.positions),
        identity=turned == [members.aacf, members.accf],
    )


def _check_shift(
    code: RootCZCP, pair: SequencePair, binary: SequencePair, phases: NDArray[Any], shift: int
) -> LemmaShift:
    q, trim = code.q, (len(phases) - pair.N) // 2
    phase_at = (phases[:-shift] - phases[shift:]).tolist()
    ours, plain = (difference_classes(sequences, trim, shift) for sequences in (pair, binary))
    classes = [_check_class(code, *both, phase_at) for both in zip(ours, plain, strict=True)]
    values = {
        Fraction(2 * p, q): p
        for p in sorted({p % q for p in phase_at[trim : len(phase_at) - trim]})
    }
    sums = [
        Cyclotomic(np.sum([c.share(kind).coefficients for c in ours], axis=0), q) for kind in KINDS
    ]
    binary_sums = [sum(c.share(kind).coefficients[0] for c in plain) for kind in KINDS]
    fitting = tuple(
        frozenset(c for c, phase in values.items() if _turned(number, phase, q) == total)
        for total, number in zip(sums, binary_sums, strict=True)
    )
    in_zone = tuple(
        kind
        for condition, kind in SUM_OF.items()
        if trim == code.L and any(shift in shifts for shifts in zone(condition, code.N, code.Z))
    )
    return LemmaShift(
        shift, tuple(classes), tuple(values), tuple(sums), tuple(binary_sums), fitting, in_zone
    )


def check_lemma(code: Construction, *, truncated: bool = True) -> LemmaReport:
    """Check the paper's Lemma 2 at every shift of one root CZCP.

    The lemma says that the phase c which the roots add to a term of a sum is a constant. It is
    checked as printed, and on each difference class: the terms whose two positions differ in the
    same bits.

    Parameters
    ----------
    code : RootCZCP
        A construction with two roots.
    truncated : bool, optional
        If false, check the whole sequences of length 2^n.

    Returns
    -------
    LemmaReport
        ``holds_as_printed``, ``holds_by_class`` and ``vanishes_in_zone`` are the verdicts.
        ``counterexample`` is the first shift that fails, and ``at(shift)`` gives any shift.

    Examples
    --------
    >>> report = check_lemma(RootCZCP(n=4, k=(2, 3)))
    >>> report.holds_as_printed, report.holds_by_class
    (False, True)
    """
    if not isinstance(code, RootCZCP) or len(code.k) != 2:
        raise InputError(
            "the lemma is about Algorithm 1 with two roots: the family root, with two orders in k. "
            "For other constructions, use prove."
        )
    limits.LEMMA_VARIABLES.check(code.n)
    limits.LEMMA_TABLE.check(3**code.n * code.q)
    kept = window(code.n, code.L if truncated else 0)
    pair = SequencePair.from_functions(code.f, code.g, kept.start)
    x = np.arange(1 << code.n)
    f = code.base.truth_table()
    g = f + (x >> (code.n - 1))
    binary = SequencePair(f[kept] % 2, g[kept] % 2, 2)
    # c q/2 at (x, y) is phases[x] - phases[y], over the integers.
    blocks = zip(code.k, code.partition, strict=True)
    phases = np.sum([code.q // k * ((x >> (i - 1)) & 1) for k, R in blocks for i in R], axis=0)
    shifts = track(range(1, pair.N), "Checking each shift", pair.N - 1)
    return LemmaReport(code, tuple(_check_shift(code, pair, binary, phases, s) for s in shifts))
