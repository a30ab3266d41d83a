"""Where the discrete Fourier transform of a row of roots of unity is exactly 0."""

from math import gcd

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp.sequences.phases import roots_of_unity


def nonzero_frequencies(row: NDArray[np.int64], q: int) -> NDArray[np.bool_]:
    """For each frequency, whether the transform is not 0. In ``row``, the entry q is silence.

    Each value is an algebraic integer. Unless it is 0, the product of its conjugates is a non-zero
    integer, so one of them has modulus 1 or more. The conjugates are values of the transforms of
    the row under w -> w^u. The error of an FFT is far below 1/2, so the answer is exact.

    >>> nonzero_frequencies(np.array([0, 0, 2, 2]), q=2).tolist()
    [True, True, False, True]
    """
    length = len(row)
    common = np.gcd(np.arange(length), length)
    # Frequency k is the root exp(2 pi i numerator / order), with the fraction in lowest terms.
    numerator, order = np.arange(length) // common, length // common
    orders, kind = np.unique(order, return_inverse=True)
    shared = np.gcd(order, q)

    roots = roots_of_unity(q)
    is_large = np.zeros((len(orders), gcd(length, q)), bool)
    for u in range(1, q):
        if gcd(u, q) == 1:
            entries = np.where(row < q, roots[row * u % q], 0)
            large = abs(np.fft.fft(entries)) > 0.5
            # Two values are conjugate if they agree in the order, and in numerator / u modulo
            # the part of that order which it shares with q.
            residue = numerator * pow(u, -1, q) % shared
            is_large[kind[large], residue[large]] = True
    return np.asarray(is_large[kind, numerator % shared])
