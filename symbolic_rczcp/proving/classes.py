"""Difference classes: the terms of a correlation sum, grouped by the bits in which x and y differ.

At a fixed shift tau, the set D of bits in which x and y = x + tau differ fixes the sign of each
x_i - y_i. So every linear part has one phase on a whole class.
"""

from typing import NamedTuple

import numpy as np

from symbolic_rczcp.algebra.cyclotomic import Cyclotomic
from symbolic_rczcp.algebra.typeset import shown_by
from symbolic_rczcp.sequences.pair import SequencePair
from symbolic_rczcp.sequences.terms import KINDS, Kind, checked_kind, exponents


@shown_by("difference", "positions", "aacf", "accf")
class DifferenceClass(NamedTuple):
    """One class at one shift, and its exact share of each sum."""

    difference: tuple[int, ...]
    """x_i - y_i for i = 1..n."""
    positions: tuple[int, ...]
    """The indices x, counted before truncation."""
    aacf: Cyclotomic
    accf: Cyclotomic

    @property
    def bits(self) -> tuple[int, ...]:
        """The set D."""
        return tuple(i for i, d in enumerate(self.difference, 1) if d)

    def share(self, kind: Kind) -> Cyclotomic:
        """The class's part of the sum named "AACF" or "ACCF"."""
        return {"AACF": self.aacf, "ACCF": self.accf}[checked_kind(kind)]


def difference_classes(pair: SequencePair, trim: int, shift: int) -> list[DifferenceClass]:
    """The classes at a shift of a pair that was cut by ``trim`` from length 2^n, in order of D.

    >>> pair = SequencePair([0, 0, 0, 1], [0, 0, 1, 0], q=2)
    >>> [(c.difference, c.positions) for c in difference_classes(pair, 0, 1)]
    [((-1, 0), (0, 2)), ((1, -1), (1,))]
    """
    n, q = (pair.N + 2 * trim).bit_length() - 1, pair.q
    x = trim + max(-shift, 0) + np.arange(max(pair.N - abs(shift), 0))
    _, first, label = np.unique(x ^ (x + shift), return_index=True, return_inverse=True)
    if not len(first):
        return []
    bits = np.arange(n)
    differences = (x[first, None] >> bits & 1) - (x[first, None] + shift >> bits & 1)
    positions = np.split(x[np.argsort(label, kind="stable")], np.bincount(label).cumsum()[:-1])
    shares = []
    for kind in KINDS:
        cells = (label * q + exponents(pair, kind, shift)).ravel()
        counts = np.bincount(cells, minlength=len(first) * q).reshape(-1, q)
        shares.append([Cyclotomic(row, q) for row in counts.tolist()])
    return [
        DifferenceClass(tuple(difference), tuple(members.tolist()), aacf, accf)
        for difference, members, aacf, accf in zip(
            differences.tolist(), positions, *shares, strict=True
        )
    ]
