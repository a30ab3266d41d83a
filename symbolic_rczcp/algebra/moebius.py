"""The Möbius transform between a truth table and the coefficients of a normal form."""

from collections.abc import Sequence
from math import prod
from typing import Any

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp.algebra import digits


def table_type(radices: Sequence[int], q: int) -> type:
    """A type in which a sum of a whole table of residues modulo q cannot overflow."""
    return np.int64 if q * prod(radices) < 2**63 else object


def _of_bits(table: NDArray[Any], inverse: bool) -> None:
    combine = np.subtract if inverse else np.add
    for bit in range(len(table).bit_length() - 1):
        halves = table.reshape(-1, 2, 1 << bit)
        combine(halves[:, 1], halves[:, 0], out=halves[:, 1])


def _differences(rows: NDArray[Any], q: int) -> None:
    """Along the second axis, entry k becomes the k-th difference at 0."""
    for k in range(1, rows.shape[1]):
        rows[:, k:] = (rows[:, k:] - rows[:, k - 1 : -1]) % q
        if not rows[:, k:].any():
            break


def _running_sums(rows: NDArray[Any], q: int) -> None:
    """Undo ``_differences``. Past the highest order that is used, there are only zeros to add."""
    highest = max(np.flatnonzero((rows != 0).any(axis=(0, 2))), default=0)
    for k in reversed(range(min(highest + 1, rows.shape[1] - 1))):
        rows[:, k:] = rows[:, k:].cumsum(axis=1) % q


def transform(
    table: NDArray[Any], q: int, radices: Sequence[int] = (), *, inverse: bool = False
) -> NDArray[Any]:
    """Coefficients to values, or back, in place. Without ``radices``, the variables are bits.

    The coefficient at the index with the digits k_i is that of the product of the C(x_i, k_i).

    >>> transform(np.array([1, 0, 0, 2]), 4)  # 1 + 2*x1*x2
    array([1, 1, 1, 3])
    >>> transform(np.array([0, 1, 4]), 5, [3], inverse=True)  # x^2 = x + 2 C(x, 2)
    array([0, 1, 2])
    """
    if digits.are_bits(radices):
        _of_bits(table, inverse)
    else:
        step = _differences if inverse else _running_sums
        for radix, weight in zip(radices, digits.weights(radices), strict=True):
            step(table.reshape(-1, radix, weight), q)
    table %= q
    return table
