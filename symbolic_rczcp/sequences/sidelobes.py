"""The largest modulus of some sums, and the total of their squared moduli, both exactly."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from math import sqrt
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.cyclotomic import Cyclotomic
from symbolic_rczcp.algebra.roots_of_unity import remainders, totient
from symbolic_rczcp.algebra.typeset import Typeset
from symbolic_rczcp.sequences.sums import CorrelationSum

if TYPE_CHECKING:
    import sympy


def check_size(N: int, q: int) -> None:
    """Refuse sequences whose squared moduli would take too long."""
    limits.SIDELOBES.check(N * totient(q) ** 2)


def energy(table: NDArray[Any], q: int) -> Cyclotomic:
    """The squared moduli of some sums, added up. Each sum is a row of coefficients.

    >>> print(energy(np.array([[1, 2], [0, -3]]), 4))
    14
    """
    phi, largest = table.shape[1], int(abs(table).max(initial=1))
    step = max(2**62 // (phi * largest**2), 1)  # so many rows cannot overflow 64 bits
    totals = np.zeros(q, object)
    for start in range(0, len(table), step):
        rows = table[start : start + step].astype(np.int64)
        for lag in range(phi):
            product = int(np.einsum("ij,ij", rows[:, lag:], rows[:, : phi - lag]))
            totals[lag] += product
            if lag > 0:
                totals[-lag] += product
    return Cyclotomic(remainders(totals[None], q)[0], q)


def real_float(value: Cyclotomic) -> float:
    """An element that is real, as a float."""
    return complex(value).real if any(value.coefficients[1:]) else float(value.coefficients[0])


def real_expr(value: Cyclotomic) -> sympy.Expr:
    """An element that is real, as a sum of cosines."""
    import sympy

    terms = enumerate(value.coefficients)
    return sympy.Add(*(c * sympy.cos(2 * sympy.pi * j / value.q) for j, c in terms if c)).expand()


@dataclass(frozen=True)
class Peak(Typeset):
    """Where a sum has its largest modulus. ``float(peak)`` is that modulus.

    Attributes
    ----------
    shift : int or None
        The shift, with its sign; of several, the nearest to 0. None if the sum is 0 throughout.
    sets : tuple of int
        The set, or the two sets, counted from 0; empty if the sum is 0 throughout.
    value : Cyclotomic
        The sum there.

    Examples
    --------
    >>> from symbolic_rczcp import SequencePair, verify
    >>> peak = verify(SequencePair([0, 0, 1], [0, 0, 1], q=4)).peak("AACF")
    >>> peak.shift, peak.modulus, round(float(peak), 3)
    (1, 2*sqrt(2), 2.828)
    """

    shift: int | None
    sets: tuple[int, ...]
    value: Cyclotomic

    @cached_property
    def square(self) -> Cyclotomic:
        """The squared modulus."""
        return energy(np.array([self.value.coefficients]), self.value.q)

    @property
    def modulus(self) -> sympy.Expr:
        """The modulus, exactly."""
        import sympy

        return sympy.sqrt(real_expr(self.square))

    def __float__(self) -> float:
        return sqrt(real_float(self.square))

    def latex(self) -> str:
        where = "" if self.shift is None else rf" \text{{ at }} \tau = {self.shift}"
        return rf"\lvert {self.value.latex()} \rvert \approx {float(self):.5g}{where}"


def _near_largest(sums: CorrelationSum, nearest: int) -> tuple[list[int], float, float]:
    """The shifts that floats cannot rule out, one for each value; and bounds on the largest."""
    shifts = sums.support[sums.support >= nearest]
    if len(shifts) == 0:
        return [], 0.0, 0.0
    moduli, phi = sums.moduli()[shifts], sums.table.shape[1]
    error = 2 * (phi + 32) * 2.0**-53 * phi * int(abs(sums.table).max())  # docs/exactness.md
    largest = float(moduli.max())
    shifts = shifts[moduli >= largest - 2 * error]
    firsts = np.unique(sums.table[shifts], axis=0, return_index=True)[1]
    return shifts[firsts].tolist(), largest - error, largest + error


def peak(sums: Iterable[tuple[tuple[int, ...], CorrelationSum]], nearest: int, q: int) -> Peak:
    """The peak of some sums, each with its sets, at the shifts with |tau| >= ``nearest``."""
    candidates, reached = [], 0.0
    for sets, one in sums:
        for sign, side in [(1, one), (-1, one.swapped)] if one.two_sided else [(1, one)]:
            shifts, low, high = _near_largest(side, nearest)
            reached = max(reached, low)
            if high >= reached:
                candidates += [(high, sign * t, sets, side.table[t].tolist()) for t in shifts]
    candidates.sort(key=lambda candidate: (abs(candidate[1]), candidate[1] < 0))
    best, seen = Peak(None, (), Cyclotomic([], q)), set()
    for high, shift, sets, row in candidates:
        if high >= reached and tuple(row) not in seen:
            seen.add(tuple(row))
            value = Cyclotomic(row, q)
            found = Peak(shift, sets, value.conjugate() if shift < 0 else value)
            if best.shift is None or real_float(found.square - best.square) > 0:
                best = found
    return best
