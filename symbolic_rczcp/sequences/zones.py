"""The conditions C1 and C2, decided from where the two sums are not zero."""

from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp.errors import integer
from symbolic_rczcp.sequences.terms import Kind

Condition = Literal["C1", "C2"]
SUM_OF: dict[Condition, Kind] = {"C1": "AACF", "C2": "ACCF"}


def zone(condition: Condition, N: int, Z: int) -> list[range]:
    """The shifts at which an (N, Z)-CZCP has a zero sum under a condition.

    >>> zone("C1", 20, 5), zone("C2", 20, 5)
    ([range(1, 6), range(15, 20)], [range(15, 20)])
    """
    tail = range(max(N - Z, 0), N)
    return [range(1, min(Z + 1, N)), tail] if condition == "C1" else [tail]


class Support(NamedTuple):
    """For each shift 0..N-1, whether the AACF sum and the ACCF sum are non-zero."""

    aacf: NDArray[np.bool_]
    accf: NDArray[np.bool_]

    def widest(self) -> int:
        """The largest Z <= N/2 for which C1 and C2 hold."""
        half = len(self.aacf) // 2
        broken = self.aacf[1 : half + 1] | self.aacf[::-1][:half] | self.accf[::-1][:half]
        return leading_zeros(broken)

    def first_failure(self, Z: int) -> tuple[int, Condition] | None:
        """The smallest shift at which the claim of a width Z fails, and the condition."""
        Z = integer(Z, "Z", 0)
        failures = [
            (shifts.start + zeros, condition)
            for condition, nonzero in zip(SUM_OF, self, strict=True)
            for shifts in zone(condition, len(nonzero), Z)
            if (zeros := leading_zeros(nonzero[shifts.start : shifts.stop])) < len(shifts)
        ]
        return min(failures, default=None)


def leading_zeros(nonzero: NDArray[np.bool_]) -> int:
    """How many entries are False before the first that is True."""
    return int(nonzero.argmax()) if nonzero.any() else len(nonzero)
