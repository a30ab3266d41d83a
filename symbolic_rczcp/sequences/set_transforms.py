"""The correlation sums of numeric sets and codes by FFT, with a bound on the rounding error.

Each sequence is transformed once. At each frequency the spectra form a K x M matrix X, and X X^H
holds the spectra of the sums between all sets. So one transform back serves M correlations.
"""

from math import prod, sqrt
from typing import Any

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp.sequences import transforms

_CACHED_ENTRIES = 2**14


def error_bound(M: int, N: int) -> float:
    """How far a computed sum of M correlations of length N can be off (docs/exactness.md)."""
    delta = transforms.relative_error(prod(transforms.grid_shape(N)))
    return M * N * (6 * delta + 10 * M * 2.0**-53 + delta * sqrt(N))


def _products(spectra: NDArray[Any]) -> NDArray[Any]:
    """The spectra of the sums, from those of the sequences, which have shape (batch, K, M, F).

    They are R(A_i, A_j) for each i <= j, and then R(A_i, A_i+) for each i.
    """
    batch, K, M, frequencies = spectra.shape
    left, right = np.triu_indices(K)
    products = np.empty((batch, len(left) + K, frequencies), complex)
    step = max(_CACHED_ENTRIES // (batch * K * max(K, M)), 4)
    for start in range(0, frequencies, step):
        band = slice(start, start + step)
        X = np.ascontiguousarray(spectra[..., band].transpose(3, 0, 1, 2))
        conjugate = X.conj()
        between = (X @ conjugate.swapaxes(-1, -2))[..., left, right]
        with_next = np.einsum("...m,...m", X[..., :-1], conjugate[..., 1:])
        with_next += X[..., -1] * conjugate[..., 0]
        products[:, :-K, band] = between.transpose(1, 2, 0)
        products[:, -K:, band] = with_next.transpose(1, 2, 0)
    return products


def code_sums(code: NDArray[Any], values: NDArray[Any], out: NDArray[Any]) -> None:
    """The sums of the code values[b, code] for each b, into ``out`` of shape (batch, K, K + 2, N).

    ``code`` has the shape (K, M, N). Row i of a result holds R(A_i, A_j) for each j, then
    R(A_i, A_i+) and R(A_i+, A_i), each at the shifts 0..N-1. ``values`` may be real.
    """
    K, M, N = code.shape
    length = prod(transforms.grid_shape(N))
    real = values.dtype.kind == "f"
    forward = np.fft.rfft if real else np.fft.fft
    spectra = np.empty((len(values), K, M, length // 2 + 1 if real else length), complex)
    for i, members in enumerate(code):
        forward(values.take(members, axis=1), length, out=spectra[:, i])
    products = _products(spectra)
    del spectra
    sums: NDArray[Any]
    if real:
        sums = np.fft.hfft(products, length, norm="forward")
    else:
        sums = np.fft.fft(products, norm="forward", out=products)
    # R(B, A; tau) is the conjugate of R(A, B; -tau), which the transform puts at length - tau.
    start = 0
    for i in range(K):
        between, with_next = sums[:, start : start + K - i], sums[:, i - K]
        start += K - i
        _mirror(between[:, 1:], out[:, i + 1 :, i])
        _mirror(with_next, out[:, i, K + 1])
        out[:, i, i:K] = between[..., :N]
        out[:, i, K] = with_next[..., :N]


def _mirror(cyclic: NDArray[Any], out: NDArray[Any]) -> None:
    """Put the conjugates of the values at the shifts 0, -1, -2, ... into ``out``."""
    N = out.shape[-1]
    np.conjugate(cyclic[..., 0], out=out[..., 0])
    np.conjugate(cyclic[..., :-N:-1], out=out[..., 1:])
