"""Both correlation sums of two numeric sequences by FFT, with a bound on the rounding error.

A transform of length M = R * C is done as R-point transforms down the columns of an R x C grid,
a twiddle, and C-point transforms along its rows. NumPy runs a batch of short transforms about
twice as fast as one long one, and a correlation never needs the spectrum put back in order.
"""

from functools import lru_cache
from math import log2, sqrt
from typing import Any

import numpy as np
from numpy.typing import NDArray

_HEIGHTS = sorted(2**a * 3**b for a in range(8) for b in range(3))
_CACHED_ENTRIES = 2**15


def grid_shape(N: int) -> tuple[int, int]:
    """(R, C) with R * C >= 2N - 1, so that no shift wraps round. Only radices 2 and 3 occur."""
    needed = 2 * N - 1
    columns = 1 << max(needed.bit_length() - 7, 0)
    return next(rows for rows in _HEIGHTS if rows * columns >= needed), columns


def relative_error(length: int) -> float:
    """A bound on the relative error, in the 2-norm, of one transform (docs/exactness.md)."""
    return 32 * 2.0**-53 * (log2(length) + 2)


def error_bound(N: int, terms: int) -> float:
    """How far a computed sum can be off, if each sequence has ``terms`` entries of modulus 1."""
    rows, columns = grid_shape(N)
    return relative_error(rows * columns) * (12 * terms + 5 * terms * sqrt(terms))


@lru_cache(maxsize=4)
def _twiddle_factors(rows: int, columns: int) -> tuple[NDArray[Any], NDArray[Any]]:
    """Two small tables whose product is exp(-2 pi i r c / M) at row r and column c."""
    step = 1 << columns.bit_length() // 2
    row = np.arange(rows)[:, None, None]
    angle = -2j * np.pi / (rows * columns)
    coarse, fine = np.arange(0, columns, step)[:, None], np.arange(step)
    return np.exp(angle * (row * coarse)), np.exp(angle * (row * fine))


def _bands(height: int, rows: int, columns: int) -> Any:
    """The first ``height`` rows in bands that stay in the cache, each with its twiddles."""
    coarse, fine = _twiddle_factors(rows, columns)
    step = max(_CACHED_ENTRIES // columns, 2)
    for top in range(0, height, step):
        band = slice(top, min(top + step, height))
        yield band, (coarse[band] * fine[band]).reshape(-1, columns)


def _grid(x: NDArray[Any], y: NDArray[Any], values: NDArray[Any]) -> NDArray[Any]:
    """``values`` looked up at x and at y, padded with zeros, with shape (batch, 2, R, C)."""
    rows, columns = grid_shape(len(x))
    grid = np.zeros((len(values), 2, rows * columns), values.dtype)
    for side, sequence in enumerate((x, y)):
        np.take(values, sequence, axis=1, out=grid[:, side, : len(x)], mode="clip")
    return grid.reshape(len(values), 2, rows, columns)


def real_sums(x: NDArray[Any], y: NDArray[Any], values: NDArray[np.float64]) -> NDArray[Any]:
    """The sums of the real sequences values[x] and values[y], with shape (2, N)."""
    rows, columns = grid_shape(len(x))
    grid = _grid(x, y, values[None])[0]
    half = np.fft.rfft(grid, axis=1)
    for band, twiddle in _bands(half.shape[1], rows, columns):
        block = half[:, band]
        block *= twiddle
        X, Y = np.fft.fft(block, out=block)
        X[...], Y[...] = _spectra(X, Y)
        np.fft.ifft(block, out=block)
        block *= twiddle.conj()
    return np.fft.irfft(half, rows, axis=1, out=grid).reshape(2, -1)[:, : len(x)]


def _spectra(X: NDArray[Any], Y: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any]]:
    """The spectra of the AACF sum and of the ACCF sum. Both are real."""
    return (X * X.conj() + Y * Y.conj()).real, 2 * (X * Y.conj()).real


def complex_sums(
    x: NDArray[Any], y: NDArray[Any], values: NDArray[np.complex128], out: NDArray[Any]
) -> None:
    """The sums of values[b, x] and values[b, y] for each b, into ``out`` of shape (2, N, batch)."""
    N = len(x)
    rows, columns = grid_shape(N)
    grid = _grid(x, y, values)
    np.fft.fft(grid, axis=2, out=grid)
    for band, twiddle in _bands(rows, rows, columns):
        block = grid[:, :, band]
        block *= twiddle
        np.fft.fft(block, out=block)
        X, Y = block[:, 0], block[:, 1]
        X.real, X.imag = _spectra(X, Y)  # two real spectra share one transform
        np.fft.fft(X, out=X)
        twiddle *= 0.5 / (rows * columns)
        X *= twiddle
    packed = np.fft.fft(grid[:, 0], axis=1, out=grid[:, 0]).reshape(len(values), -1).T
    # packed is half of AACF + i ACCF, and each sum at -tau is the conjugate of that at tau.
    aacf, accf = out
    accf[0], accf[1:] = packed[0], packed[:-N:-1]
    np.conjugate(accf, out=accf)
    np.add(accf, packed[:N], out=aacf)
    accf -= packed[:N]
    accf *= 1j
