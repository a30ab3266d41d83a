"""Both correlation sums of a numeric pair by FFT, with a bound on the rounding error.

A transform of length M = R * C is done as R-point transforms down the columns of an R x C grid,
a twiddle, and C-point transforms along its rows. NumPy runs a batch of short transforms about
twice as fast as one long one, and a correlation never needs the spectrum put back in order.

What is transformed is u = x + y and v = x - y: their autocorrelations are the AACF sum plus and
minus the ACCF sum. The work is done in place, since fresh memory costs as much as a transform.
"""

from collections.abc import Iterator
from functools import lru_cache
from math import log2, sqrt
from typing import Any

import numpy as np
from numpy.typing import NDArray

_HEIGHTS = sorted(2**a * 3**b for a in range(13) for b in range(3))
_CACHED_ENTRIES = 2**15
_CACHED_GRID = 2**18


def grid_shape(N: int) -> tuple[int, int]:
    """(R, C) with R * C >= 2N - 1, so that no shift wraps round. Only radices 2 and 3 occur."""
    needed = 2 * N - 1
    columns = 1 << max(needed.bit_length() - 7, 0)
    if needed <= _CACHED_GRID:  # short rows are fastest while the whole grid stays in the cache
        columns = min(columns, 64)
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


@lru_cache(maxsize=8)  # a short sequence has few bands, which then serve every call
def _twiddles(rows: int, columns: int, top: int, bottom: int) -> NDArray[Any]:
    coarse, fine = _twiddle_factors(rows, columns)
    return np.asarray(coarse[top:bottom] * fine[top:bottom]).reshape(-1, columns)


def _bands(grid: NDArray[Any], rows: int) -> Iterator[tuple[NDArray[Any], NDArray[Any]]]:
    """Finish the transforms of u and v, and square their parts, in bands that stay in the cache.

    Each band comes with its twiddles, for the way back.
    """
    *_, height, columns = grid.shape
    step = max(_CACHED_ENTRIES // columns, 2)
    for top in range(0, height, step):
        band = grid[..., top : top + step, :]
        twiddles = _twiddles(rows, columns, top, min(top + step, height))
        band *= twiddles
        parts = np.fft.fft(band, out=band).view(np.float64)
        parts *= parts
        yield band, twiddles


def _fill(grid: NDArray[Any], x: NDArray[Any], y: NDArray[Any], values: NDArray[Any]) -> None:
    """Put u and v, padded with zeros, into a grid of shape (2, batch, R, C)."""
    flat = grid.reshape(2, len(values), -1)
    flat[:, :, len(x) :] = 0
    u, v = flat[:, :, : len(x)]
    np.take(values, x, axis=1, out=u, mode="clip")
    np.take(values, y, axis=1, out=v, mode="clip")
    u += v
    v *= -2
    v += u


def real_sums(x: NDArray[Any], y: NDArray[Any], values: NDArray[np.float64]) -> NDArray[Any]:
    """The sums of the real sequences values[x] and values[y], with shape (2, N)."""
    rows, columns = grid_shape(len(x))
    memory = np.empty(2 * columns * (rows + 2 * (rows // 2 + 1)))
    grid = memory[: 2 * rows * columns].reshape(2, 1, rows, columns)
    half = memory[grid.size :].view(complex).reshape(2, 1, -1, columns)
    _fill(grid, x, y, values[None])
    np.fft.rfft(grid, axis=2, out=half)
    for band, twiddles in _bands(half, rows):
        band.real += band.imag
        band.imag = 0
        np.fft.fft(band, out=band)
        band *= twiddles
        np.conjugate(band, out=band)
    sums = np.fft.irfft(half, rows, axis=2, out=grid, norm="forward").reshape(2, -1)[:, : len(x)]
    sums *= 0.5 / (rows * columns)
    aacf, accf = sums
    aacf += accf
    accf *= -2
    accf += aacf
    return sums


def complex_sums(
    x: NDArray[Any], y: NDArray[Any], values: NDArray[np.complex128], out: NDArray[Any]
) -> None:
    """The sums of values[b, x] and values[b, y] for each b, into ``out`` of shape (2, batch, N)."""
    N = len(x)
    rows, columns = grid_shape(N)
    grid = np.empty((2, len(values), rows, columns), complex)
    _fill(grid, x, y, values)
    np.fft.fft(grid, axis=2, out=grid)
    for (U, V), twiddles in _bands(grid, rows):
        U.real += U.imag  # two real spectra share one transform
        np.add(V.real, V.imag, out=U.imag)
        np.fft.fft(U, out=U)
        U *= twiddles
    packed = np.fft.fft(grid[0], axis=1, out=grid[0]).reshape(len(values), -1)
    packed *= (1 - 1j) / (4 * rows * columns)
    # That is half of AACF - i ACCF, and each sum at -tau is the conjugate of that at tau.
    aacf, accf = out
    np.conjugate(packed[:, 0], out=accf[:, 0])
    np.conjugate(packed[:, :-N:-1], out=accf[:, 1:])
    np.add(accf, packed[:, :N], out=aacf)
    accf -= packed[:, :N]
    accf *= -1j
