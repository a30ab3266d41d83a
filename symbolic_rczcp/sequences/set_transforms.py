"""The correlation sums of numeric sets and codes by FFT, with a bound on the rounding error.

Each sequence is transformed once. At each frequency the spectra form a K x M matrix X, and X X^H
holds the spectra of the sums between all sets. So one transform back serves M correlations.
"""

from math import prod, sqrt
from typing import Any

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp.sequences import transforms
from symbolic_rczcp.sequences.threads import slices, spread

_CACHED_ENTRIES = 2**14
_PIECE_ENTRIES = 2**16


def error_bound(M: int, N: int) -> float:
    """How far a computed sum of M correlations of length N can be off (docs/exactness.md)."""
    delta = transforms.relative_error(prod(transforms.grid_shape(N)))
    return M * N * (6 * delta + 10 * M * 2.0**-53 + delta * sqrt(N))


def _pieces(count: int, length: int) -> list[slice]:
    """Some transforms of one length, in the pieces that threads take."""
    return slices(count, max(_PIECE_ENTRIES // length, 1))


def _spectra(code: NDArray[Any], values: NDArray[Any], length: int, threads: int) -> NDArray[Any]:
    """The spectra of the sequences, with shape (batch, K, M, F). Real ones give half."""
    K, M, N = code.shape
    real = values.dtype.kind == "f"
    forward = np.fft.rfft if real else np.fft.fft
    sequences = code.reshape(K * M, N)
    spectra = np.empty((len(values), K * M, length // 2 + 1 if real else length), complex)

    def transform(piece: slice) -> None:
        forward(values.take(sequences[piece], axis=1), length, out=spectra[:, piece])

    spread(transform, _pieces(K * M, length), threads)
    return spectra.reshape(len(values), K, M, -1)


def _products(spectra: NDArray[Any], threads: int) -> NDArray[Any]:
    """The spectra of the sums, from those of the sequences, which have shape (batch, K, M, F).

    They are R(A_i, A_j) for each i <= j, and then R(A_i, A_i+) for each i.
    """
    batch, K, M, frequencies = spectra.shape
    left, right = np.triu_indices(K)
    products = np.empty((batch, len(left) + K, frequencies), complex)

    def multiply(band: slice) -> None:
        X = np.ascontiguousarray(spectra[..., band].transpose(3, 0, 1, 2))
        conjugate = X.conj()
        between = (X @ conjugate.swapaxes(-1, -2))[..., left, right]
        with_next = np.einsum("...m,...m", X[..., :-1], conjugate[..., 1:])
        with_next += X[..., -1] * conjugate[..., 0]
        products[:, :-K, band] = between.transpose(1, 2, 0)
        products[:, -K:, band] = with_next.transpose(1, 2, 0)

    step = max(_CACHED_ENTRIES // (batch * K * max(K, M)), 4)
    spread(multiply, slices(frequencies, step), threads)
    return products


def code_sums(code: NDArray[Any], values: NDArray[Any], out: NDArray[Any], threads: int) -> None:
    """The sums of the code values[b, code] for each b, into ``out`` of shape (batch, K, K + 2, N).

    ``code`` has the shape (K, M, N). Row i of a result holds R(A_i, A_j) for each j, then
    R(A_i, A_i+) and R(A_i+, A_i), each at the shifts 0..N-1. ``values`` may be real.
    """
    K, _, N = code.shape
    length = prod(transforms.grid_shape(N))
    products = _products(_spectra(code, values, length, threads), threads)
    real = values.dtype.kind == "f"
    sums: NDArray[Any] = np.empty((*products.shape[:2], length)) if real else products

    def back(piece: slice) -> None:
        if real:
            sums[:, piece] = np.fft.hfft(products[:, piece], length, norm="forward")
        else:
            np.fft.fft(products[:, piece], norm="forward", out=sums[:, piece])

    spread(back, _pieces(products.shape[1], length), threads)
    # R(B, A; tau) is the conjugate of R(A, B; -tau), which the transform puts at length - tau.
    start, shifts = 0, slice(0, N)
    for i in range(K):
        between, with_next = sums[:, start : start + K - i], sums[:, i - K]
        start += K - i
        transforms.mirror(between[:, 1:], shifts, out[:, i + 1 :, i])
        transforms.mirror(with_next, shifts, out[:, i, K + 1])
        out[:, i, i:K] = between[..., shifts]
        out[:, i, K] = with_next[..., shifts]
