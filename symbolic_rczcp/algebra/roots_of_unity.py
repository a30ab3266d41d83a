"""Integer arithmetic on whole tables of sums of q-th roots of unity."""

from functools import lru_cache
from itertools import combinations
from math import prod
from typing import Any

import numpy as np
from numpy.typing import NDArray


@lru_cache(maxsize=256)
def _primes(q: int) -> tuple[int, ...]:
    # Not sympy.primefactors: verifying a file should not wait for SymPy to load.
    p = next((p for p in range(2, q + 1) if q % p == 0), None)
    return () if p is None else (p, *(r for r in _primes(q // p) if r != p))


@lru_cache(maxsize=256)
def totient(q: int) -> int:
    """phi(q): the degree of the cyclotomic polynomial Phi_q.

    >>> totient(30)
    8
    """
    return q // prod(_primes(q)) * prod(p - 1 for p in _primes(q))


def _scaled(series: NDArray[Any], times: list[int], over: list[int]) -> NDArray[Any]:
    """Power series, one a row, times (1 - w^d) for d in ``times`` and over it for d in ``over``."""
    rows, length = series.shape
    series = series.copy()
    for d in times:
        series[:, d:] -= series[:, :-d].copy()
    for d in over:
        padded = np.concatenate([series, np.zeros((rows, -length % d), series.dtype)], axis=1)
        series = padded.reshape(rows, -1, d).cumsum(axis=1).reshape(rows, -1)[:, :length]
    return series


def remainders(table: NDArray[Any], q: int) -> NDArray[Any]:
    """Each row, the q coefficients of a polynomial in w, reduced modulo Phi_q.

    Phi_q is a product of factors (1 - w^d)^(+-1), and dividing by one of them is a running sum.
    So the work grows with q, where long division grows with its square. Only ring operations
    are used, so 64-bit integers may wrap on the way as long as the result fits.

    >>> remainders(np.array([[0, 0, 1, 0, 0, 0]]), 6)  # w^2 = w - 1
    array([[-1,  1]])
    """
    primes, phi = _primes(q), totient(q)
    above, below = (
        [q // prod(c) for r in range(odd, len(primes) + 1, 2) for c in combinations(primes, r)]
        for odd in (0, 1)
    )
    # Phi_q reads the same backwards, so the quotient is a series division from the top.
    quotient = _scaled(table[:, : phi - 1 : -1], below, above)[:, ::-1]
    low = np.zeros((len(table), phi), table.dtype)
    low[:, : q - phi] = quotient[:, :phi]
    reduced: NDArray[Any] = table[:, :phi] - _scaled(low, above, below)
    return reduced
