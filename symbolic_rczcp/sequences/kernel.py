"""Exact correlation sums at every shift, recovered from floating-point transforms.

A sum is an element of Z[w]. Its values under the embeddings w -> w^k fix its integer
coefficients, and an a-priori error bound below 1/2 makes rounding to them exact. The bound is
derived in docs/exactness.md.
"""

from functools import lru_cache
from math import gcd
from typing import Any

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp.algebra.roots_of_unity import remainders, totient
from symbolic_rczcp.progress import track
from symbolic_rczcp.sequences import set_transforms, transforms

_MATRIX_UP_TO = 64  # phi(q); past it the phi x phi matrix costs more than a transform over q
_BLOCK_ENTRIES = 2**16
_BATCH_ENTRIES = 2**13


def _embeddings(q: int) -> NDArray[np.int64]:
    """One k of each conjugate pair of embeddings w -> w^k."""
    return np.array([k for k in range(1, q // 2 + 1) if gcd(k, q) == 1])


@lru_cache(maxsize=64)
def _recovery(q: int) -> tuple[NDArray[np.float64], float]:
    """The matrix from real and imaginary parts to coefficients, and its gain on an error."""
    reduction = remainders(np.eye(q, dtype=np.int64), q)
    angles = 2 * np.pi / q * (np.outer(_embeddings(q), np.arange(q)) % q)
    traces = 2 * np.stack([np.cos(angles), np.sin(angles)], axis=1).reshape(-1, q)
    return traces @ reduction / q, totient(q) * int(abs(reduction).sum(axis=0).max()) / q


def _recovered_bound(error: float, terms: int, q: int) -> float:
    """The error of what is rounded, if a sum of ``terms`` roots is off by ``error`` at most."""
    gain = _recovery(q)[1] if q > 2 and totient(q) <= _MATRIX_UP_TO else totient(q)
    return float(gain * (error + 4 * terms * q**0.5 * transforms.relative_error(4 * q)))


def rounding_bound(N: int, terms: int, q: int) -> float:
    """How far from its true integer any number that is rounded for a pair can lie."""
    return _recovered_bound(transforms.error_bound(N, terms), 2 * terms, q)


def set_rounding_bound(M: int, N: int, q: int) -> float:
    """The same for a set of M sequences, and for a code of such sets."""
    return _recovered_bound(set_transforms.error_bound(M, N), M * N, q)


def _require_exact(bound: float) -> float:
    if bound >= 0.5:
        raise ArithmeticError(f"the error bound {bound:.3g} does not make rounding exact")
    return bound


def _rounded(values: NDArray[np.float64], bound: float) -> NDArray[np.float64]:
    nearest = np.rint(values)
    values -= nearest
    if not max(values.max(), -values.min()) <= bound:
        raise ArithmeticError("the FFT broke its error bound; use the symbolic method")
    return nearest


def _coefficients(values: NDArray[Any], q: int, bound: float) -> NDArray[Any]:
    """The coefficients of sums, one a row, from their values under the embeddings."""
    if q == 2:
        return _rounded(values, bound)
    if totient(q) <= _MATRIX_UP_TO:
        return _rounded(np.ascontiguousarray(values).view(np.float64) @ _recovery(q)[0], bound)
    spectrum = np.zeros((len(values), q // 2 + 1), complex)
    spectrum[:, _embeddings(q)] = values.conj()
    traces = _rounded(np.fft.irfft(spectrum, q, norm="forward"), bound)
    return np.asarray(remainders(traces.astype(np.int64), q) // q)


def exact_sums(x: NDArray[Any], y: NDArray[Any], q: int) -> NDArray[Any]:
    """The coefficients of the AACF and ACCF sums at shifts 0..N-1, with shape (2, N, phi(q)).

    x and y hold exponents in 0..q-1. The entry q marks a gap, in both at the same places.

    >>> exact_sums(np.array([0, 0]), np.array([0, 1]), 2)[:, :, 0].tolist()
    [[4, 0], [0, 0]]
    """
    bound = _require_exact(rounding_bound(len(x), int(np.count_nonzero(x < q)), q))
    if q == 2:
        values = transforms.real_sums(x, y, np.array([1.0, -1.0, 0.0]))[:, :, None]
    else:
        values = _embedded_sums(x, y, q)
    return _tables(values, q, bound)


def exact_code_sums(code: NDArray[Any], q: int) -> NDArray[Any]:
    """The coefficients of all sums of a code at shifts 0..N-1, with shape (K, K + 2, N, phi(q)).

    ``code`` holds exponents in 0..q-1, with shape (K, M, N). Row i of the result holds
    R(A_i, A_j) for each j, then R(A_i, A_i+) and R(A_i+, A_i).

    >>> exact_code_sums(np.array([[[0, 0], [0, 1], [0, 0]]]), 2)[0, :, :, 0].tolist()
    [[6, 1], [2, 1], [2, 1]]
    """
    K, M, N = code.shape
    bound = _require_exact(set_rounding_bound(M, N, q))
    ks = _embeddings(q)
    roots = np.array([1.0, -1.0]) if q == 2 else np.exp(2j * np.pi / q * np.arange(q))
    used = np.arange(q)
    if code.size < q:  # a small code meets few of the q roots
        used, positions = np.unique(code, return_inverse=True)
        code = positions.reshape(K, M, N)
    values = np.empty((len(ks), K, K + 2, N), roots.dtype)
    step = max(_BATCH_ENTRIES // (K * max(K, M) * N), 1)
    starts = range(0, len(ks), step)
    for start in track(starts, "Correlating", len(starts)):
        batch = slice(start, start + step)
        set_transforms.code_sums(code, roots[np.outer(ks[batch], used) % q], values[batch])
    by_set = np.moveaxis(values.reshape(len(ks), K, -1), 0, -1)
    return _tables(by_set, q, bound).reshape(K, K + 2, N, -1)


def _tables(values: NDArray[Any], q: int, bound: float) -> NDArray[Any]:
    """Tables of coefficients, from values with shape (tables, rows, embeddings)."""
    count, rows, _ = values.shape
    phi = totient(q)
    tables = np.empty((count, rows, phi), np.int32 if phi <= _MATRIX_UP_TO else np.int64)
    step = max(_BLOCK_ENTRIES // q, 16)
    for index in range(count):
        for start in range(0, rows, step):
            block = index, slice(start, start + step)
            tables[block] = _coefficients(values[block], q, bound)
    return tables


def _embedded_sums(x: NDArray[Any], y: NDArray[Any], q: int) -> NDArray[np.complex128]:
    """Both sums under each embedding, with shape (2, N, phi(q) / 2)."""
    ks = _embeddings(q)
    roots = np.append(np.exp(2j * np.pi / q * np.arange(q)), 0)
    used = np.arange(q + 1)
    if len(x) < q:  # a short pair meets few of the q roots
        used, positions = np.unique([x, y], return_inverse=True)
        x, y = positions.reshape(2, -1)
    values = np.empty((2, len(ks), len(x)), complex)
    step = max(_BATCH_ENTRIES // len(x), 1)
    starts = range(0, len(ks), step)
    for start in track(starts, "Correlating", len(starts)):
        powers = np.where(used < q, np.outer(ks[start : start + step], used) % q, q)
        transforms.complex_sums(x, y, roots[powers], values[:, start : start + step])
    return values.transpose(0, 2, 1)
