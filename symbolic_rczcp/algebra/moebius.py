"""The Möbius transform between a truth table and the coefficients of a normal form."""

from typing import Any

import numpy as np
from numpy.typing import NDArray


def table_type(n: int, q: int) -> type:
    """A type in which a sum of 2^n residues modulo q cannot overflow."""
    return np.int64 if q << n < 2**63 else object


def transform(table: NDArray[Any], q: int, *, inverse: bool = False) -> NDArray[Any]:
    """Coefficients to values, or back, in place. Entry i stands for the set of i's bits.

    >>> transform(np.array([1, 0, 0, 2]), 4)  # 1 + 2*x1*x2
    array([1, 1, 1, 3])
    """
    combine = np.subtract if inverse else np.add
    for bit in range(len(table).bit_length() - 1):
        halves = table.reshape(-1, 2, 1 << bit)
        combine(halves[:, 1], halves[:, 0], out=halves[:, 1])
    table %= q
    return table
