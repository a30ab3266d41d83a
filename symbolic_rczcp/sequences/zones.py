"""The claim czcp for a pair, under the paper's names C1 and C2.

``Failure`` and ``Counterexample`` are a ``Violation`` in those names, for two methods of a pair.
"""

from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp.algebra.cyclotomic import Cyclotomic
from symbolic_rczcp.algebra.typeset import shown_by
from symbolic_rczcp.errors import integer
from symbolic_rczcp.sequences import deciding
from symbolic_rczcp.sequences.claims import KINDS, Sum
from symbolic_rczcp.sequences.terms import Kind

Condition = Literal["C1", "C2"]
SUM_OF: dict[Condition, Kind] = {"C1": "AACF", "C2": "ACCF"}
CONDITION_OF: dict[str, Condition] = {"AACF": "C1", "ACCF": "C2"}

_CZCP = KINDS["czcp"]


def zone(condition: Condition, N: int, Z: int) -> list[range]:
    """The shifts at which an (N, Z)-CZCP has a zero sum under a condition.

    >>> zone("C1", 20, 5), zone("C2", 20, 5)
    ([range(1, 6), range(15, 20)], [range(15, 20)])
    """
    return [part.shifts(N, Z) for part in _CZCP.zones if part.sum == SUM_OF[condition]]


@shown_by("shift", "condition", "value")
class Failure(NamedTuple):
    """Where a claimed width fails, and the sum there that should have been 0."""

    shift: int
    condition: Condition
    value: Cyclotomic


@shown_by("shift", "condition", "linear", "value")
class Counterexample(NamedTuple):
    """Add linear[0] x_1 + ... + linear[n-1] x_n to both functions: the sum is then ``value``."""

    shift: int
    condition: Condition
    linear: tuple[int, ...]
    value: Cyclotomic


class Support(NamedTuple):
    """For each shift 0..N-1, whether the AACF sum and the ACCF sum of a pair are non-zero."""

    aacf: NDArray[np.bool_]
    accf: NDArray[np.bool_]

    @property
    def shape(self) -> tuple[int, int, int]:
        """One set of two sequences of length N."""
        return 1, 2, len(self.aacf)

    def first_nonzero(self, sum: Sum, sets: tuple[int, ...], distances: range) -> int | None:
        """The first of some shifts at which the AACF or ACCF sum is not 0."""
        return deciding.first_true({"AACF": self.aacf, "ACCF": self.accf}[sum], distances)

    def widest(self) -> int:
        """The largest Z <= N/2 for which C1 and C2 hold."""
        return deciding.widest(self, _CZCP)

    def first_failure(self, Z: int) -> tuple[int, Condition] | None:
        """The smallest shift at which the claim of a width Z fails, and the condition.

        C1 is read as the paper writes it, so from Z = N on it takes in the shift 0.
        """
        if integer(Z, "Z", 0) >= len(self.aacf):
            return 0, "C1"
        place = deciding.first_place(self, _CZCP, Z)
        return None if place is None else (place.shift, CONDITION_OF[place.sum])
