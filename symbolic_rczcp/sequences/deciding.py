"""A claim of the table, decided from where the sums of a code are not zero."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import combinations, permutations
from typing import Literal, Protocol

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp.algebra.cyclotomic import Cyclotomic
from symbolic_rczcp.algebra.typeset import shown_by
from symbolic_rczcp.errors import InputError, excerpt, integer
from symbolic_rczcp.sequences.claims import SUMS, Kind, Sum, Zone, is_between, is_periodic


class Sums(Protocol):
    """The sums of K sets of M sequences of length N, as far as a claim needs them."""

    @property
    def shape(self) -> tuple[int, int, int]:
        """K, M and N."""

    def first_nonzero(self, sum: Sum, sets: tuple[int, ...], distances: range) -> int | None:
        """The first shift, by the order of |tau| in ``distances``, at which a sum is not 0.

        Of tau and -tau, the positive one comes first.
        """


@shown_by("sum", "shift", "sets", "value", "coefficients", "linear")
@dataclass(frozen=True)
class Violation:
    """A sum that a claim needs to be 0, and that is not.

    Attributes
    ----------
    sum : str
        "AACF", "ACCF", "periodic", "between", "periodic between" or "ACCF between". It is "width"
        if every sum vanishes, but Z is more than the length allows.
    shift : int
        The shift, with its sign. No shift nearer to 0 fails.
    sets : tuple of int
        The set, or the two sets, counted from 0.
    value : Cyclotomic or None
        The sum there; None for "width", and from ``first_place``, which only finds the place.
    coefficients : dict
        From a proof: a value for each free coefficient, at which the sum is ``value``.
    linear : tuple of int
        From a proof: the coefficients of x_1..x_n that are also added to every member.

    Examples
    --------
    >>> from symbolic_rczcp import SequencePair, verify
    >>> violation = verify(SequencePair([0, 0, 0], [0, 1, 0], q=2)).check("golay").violation
    >>> print(violation.sum, violation.shift, violation.value)
    AACF 2 2
    """

    sum: Sum | Literal["width"]
    shift: int
    sets: tuple[int, ...]
    value: Cyclotomic | None = None
    coefficients: Mapping[str, int] = field(default_factory=dict, hash=False)
    linear: tuple[int, ...] = ()


def first_true(flags: NDArray[np.bool_], places: range) -> int | None:
    """The first of some places, in their order, at which a flag is True.

    >>> first_true(np.array([True, True, False]), range(2, -1, -1))
    1
    """
    if not places:
        return None
    low, high = sorted((places[0], places[-1]))
    chosen = flags[low : high + 1][:: places.step]
    index = int(chosen.argmax())
    return places[index] if chosen[index] else None


def first_signed(
    positive: NDArray[np.bool_], negative: NDArray[np.bool_], distances: range
) -> int | None:
    """The same for flags at 0, 1, 2, ... and at 0, -1, -2, ...; of two, the positive comes first.

    >>> first_signed(np.array([False, False, True]), np.array([False, True, True]), range(3))
    -1
    """
    distance = first_true(positive | negative, distances)
    return distance if distance is None or positive[distance] else -distance


def largest_width(kind: Kind, M: int, N: int) -> int:
    """The largest Z that the definition of a kind admits."""
    if any(is_periodic(zone.sum) and zone.ends(N, N)[1] == N for zone in kind.zones):
        return N - 1  # a periodic sum at shift N is that at shift 0
    return N // 2 if kind.name == "czcp" and M == 2 else N


def for_one_set(kind: Kind) -> str:
    """Advice on what to claim of one set, in place of a claim about a code."""
    like = {"zccs": "zcp", "ccc": "golay", "mocs": "golay", "eczcs": "czcp", "type2-zccs": "type2"}
    return f"Of one set, claim {like[kind.name]}." if kind.name in like else ""


def check_fit(kind: Kind, K: int, M: int) -> None:
    """Refuse a kind of claim that cannot be made of K sets of M sequences."""
    if kind.of_code and K < 2:
        raise InputError(
            f"the claim {kind.name} is about a code of two or more sets, but there is one set. "
            f"{for_one_set(kind)}".strip()
        )
    if kind.complete and K != M:
        raise InputError(
            f"a complete code has as many sets as each set has sequences, but there are "
            f"{K} sets of {M}. Claim mocs for the same sums."
        )


def check_sum(sum: Sum, K: int) -> None:
    """Refuse the name of a sum that K sets do not have."""
    if sum not in SUMS:
        raise InputError(f"{excerpt(repr(sum))} is no sum. The sums are {', '.join(SUMS)}.")
    if is_between(sum) and K == 1:
        raise InputError("the sum between sets needs a code, but there is one set.")


def checked_width(kind: Kind, Z: int | None, N: int) -> int:
    """The width of a claim. A kind without a width takes None, or N."""
    if kind.has_width:
        if Z is None:
            raise InputError(f"the claim {kind.name} needs a width Z.")
        return integer(Z, "Z", 0)
    if Z is not None and Z != N:
        raise InputError(f"the claim {kind.name} takes no width, but Z = {Z}.")
    return N


def sets_of(sum: Sum, K: int) -> Iterable[tuple[int, ...]]:
    """Each set that has a sum of this kind, or each two sets.

    R(B, A) is R(A, B) at the opposite shifts, so one order serves. That is not so for R(A, B+).
    """
    if sum == "ACCF between":
        return permutations(range(K), 2)
    return combinations(range(K), 2 if is_between(sum) else 1)


def first_place(sums: Sums, kind: Kind, Z: int | None = None) -> Violation | None:
    """Where a claim fails, at the least |tau|; None if it holds.

    A kind that is not about a code is claimed of each set.
    """
    K, M, N = sums.shape
    check_fit(kind, K, M)
    Z = checked_width(kind, Z, N)
    place, nearest = None, N
    for zone in kind.zones:
        shifts = zone.shifts(N, Z)
        for sets in sets_of(zone.sum, K):
            distances = range(shifts.start, min(shifts.stop, nearest))
            shift = sums.first_nonzero(zone.sum, sets, distances) if distances else None
            if shift is not None:
                place, nearest = Violation(zone.sum, shift, sets), abs(shift)
    if place is None and kind.has_width and largest_width(kind, M, N) < Z:
        return Violation("width", N, ())
    return place


def _growth(zone: Zone, N: int) -> tuple[int, int]:
    """By how much each end of a zone moves with each step of Z."""
    (first, last), (next_first, next_last) = zone.ends(N, 0), zone.ends(N, 1)
    return next_first - first, next_last - last


def widest(sums: Sums, kind: Kind) -> int:
    """The largest Z for which a claim holds; 0 if it holds for none."""
    K, M, N = sums.shape
    if not kind.has_width:
        raise InputError(f"the claim {kind.name} has no width.")
    if any(_growth(zone, N) not in ((0, 1), (-1, 0), (0, 0)) for zone in kind.zones):
        raise InputError(
            f"give the width Z of the claim {kind.name}. The widest is found only if each step "
            "of Z adds at most one shift to each zone, and takes none away."
        )
    check_fit(kind, K, M)
    Z = largest_width(kind, M, N)
    for zone in kind.zones:
        first, last = zone.ends(N, 0)
        grows_up = _growth(zone, N) == (0, 1)
        for sets in sets_of(zone.sum, K):
            shifts = zone.shifts(N, Z)
            shift = sums.first_nonzero(zone.sum, sets, shifts if grows_up else shifts[::-1])
            if shift is not None:
                Z = abs(shift) - last - 1 if grows_up else first - abs(shift) - 1
            if Z < 0:  # the shift is in the zone for every Z
                return 0
    return Z
