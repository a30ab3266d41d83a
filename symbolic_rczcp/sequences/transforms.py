"""Both correlation sums of a numeric pair by FFT, with a bound on the rounding error.

A transform of length M = R * C is done as R-point transforms down the columns of an R x C grid,
a twiddle, and C-point transforms along its rows. NumPy runs a batch of short transforms about
twice as fast as one long one, and a correlation never needs the spectrum put back in order.

What is transformed is u = x + y and v = x - y: their autocorrelations are the AACF sum plus and
minus the ACCF sum. Each pass works on strips of columns or bands of rows that stay in the cache,
and threads share these out. The work is done in place, since fresh memory is slow.

Each row of a grid has a spare entry at its end. If rows lay a power of two apart, the entries of
a column would compete for one place in the cache, and its transform would take twice as long.
Arithmetic runs over the spare entries too, since NumPy is much faster on unbroken memory.
"""

from functools import lru_cache
from math import ceil, log2, sqrt
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp.sequences.threads import slices, spread

_HEIGHTS = sorted(2**a * 3**b for a in range(13) for b in range(3))
_BAND_ENTRIES = 2**15
_STRIP_ENTRIES = 2**16
_CACHED_GRID = 2**17
_ONE_COLUMN_UP_TO = 2**10
_GLANCE = 16  # entries at each end; if u is 0 on neither, its zeros are not worth a search

# glibc keeps freed memory for reuse, up to twice the largest block that it has seen freed. Without
# this block of 16 MiB, which is never touched, each call of middle length would get fresh pages.
np.empty(2**21)


class Windowed(NamedTuple):
    """The exponents of a pair, and two stretches of one length outside which u and v are 0."""

    x: NDArray[Any]
    y: NDArray[Any]
    starts: tuple[int, int]
    length: int


def windowed(x: NDArray[Any], y: NDArray[Any], q: int) -> Windowed:
    """A pair without the zeros at the ends of u and v, which change no autocorrelation.

    In a CZCP each of the two has Z of them, so the transforms are shorter by the share Z/N.

    >>> y = np.repeat([0, 1], 2000)
    >>> windowed(np.zeros(4000, int), y, 2)[2:]
    ((0, 2000), 2000)
    """
    N = len(x)

    def is_opposite(part: slice) -> NDArray[np.bool_]:
        return np.asarray(2 * abs(x[part] - y[part]) == q)

    if not (is_opposite(slice(_GLANCE)).all() or is_opposite(slice(-_GLANCE, N)).all()):
        return Windowed(x, y, (0, 0), N)
    in_u, in_v = ~is_opposite(slice(N)), x != y
    firsts = [int(flags.argmax()) for flags in (in_u, in_v)]
    ends = [N - int(flags[::-1].argmax()) for flags in (in_u, in_v)]
    length = max(ends[0] - firsts[0], ends[1] - firsts[1])
    if grid_shape(length) == grid_shape(N):
        return Windowed(x, y, (0, 0), N)
    return Windowed(x, y, (min(firsts[0], N - length), min(firsts[1], N - length)), length)


@lru_cache(maxsize=64)
def grid_shape(N: int) -> tuple[int, int]:
    """(R, C) with R * C >= 2N - 1, so that no shift wraps round. Only radices 2 and 3 occur."""
    needed = 2 * N - 1
    bits = needed.bit_length()
    # Measured to be fastest: about 2^8 rows until they are 2^11 long, and at most 2^11 rows.
    columns = 1 << max(min(bits - 8, 11), bits - 11, 0)
    if needed <= _CACHED_GRID:  # short rows are fastest while the whole grid stays in the cache
        columns = min(columns, 64)
    if needed <= _ONE_COLUMN_UP_TO:  # a second pass would cost more to start than it saves
        columns = 1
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
    twiddles = _grid(bottom - top, columns)
    twiddles[:, :-1] = (coarse[top:bottom] * fine[top:bottom]).reshape(-1, columns)
    return twiddles


def _strips(rows: int, columns: int) -> list[slice]:
    return slices(columns, max(_STRIP_ENTRIES >> (rows - 1).bit_length(), 1))


def _bands(rows: int, columns: int) -> list[slice]:
    return slices(rows, max(_BAND_ENTRIES // columns, 2))


def _grid(*shape: int) -> NDArray[Any]:
    """An empty array of this shape, and a spare 0 after each row."""
    grid = np.empty((*shape[:-1], shape[-1] + 1), complex)
    grid[..., -1] = 0
    return grid


def _looked_up(
    exponents: NDArray[Any], values: NDArray[Any], strip: slice
) -> tuple[NDArray[Any], NDArray[Any]]:
    """A strip of a sequence's entries: the rows that it fills to their end, and the next row."""
    columns = grid_shape(len(exponents))[1]
    end = len(exponents) // columns * columns
    whole, rest = exponents[:end].reshape(-1, columns), exponents[end:]
    return values.take(whole[:, strip], axis=1), values.take(rest[strip], axis=1)


def _fill(out: NDArray[Any], pair: Windowed, values: NDArray[Any], strip: slice) -> None:
    """Put a strip of u and v, padded with zeros, into ``out`` of shape (2, batch, R, width)."""
    entries = {
        start: [_looked_up(s[start : start + pair.length], values, strip) for s in (pair.x, pair.y)]
        for start in set(pair.starts)
    }
    for grid, start, combine in zip(out, pair.starts, (np.add, np.subtract), strict=True):
        (a, rest_of_a), (b, rest_of_b) = entries[start]
        whole = a.shape[1]
        grid[:, :whole] = combine(a, b)
        grid[:, whole:] = 0
        if rest_of_a.size:
            grid[:, whole, : rest_of_a.shape[1]] = combine(rest_of_a, rest_of_b)


def _transform_rows(band: NDArray[Any]) -> None:
    rows = band[..., :-1]
    if rows.shape[-1] > 1:  # a single entry is its own transform
        np.fft.fft(rows, out=rows)


def _squared(band: NDArray[Any], twiddles: NDArray[Any]) -> None:
    """Finish the transforms of a band, and square their real and imaginary parts."""
    band *= twiddles
    _transform_rows(band)
    parts = band.view(np.float64)
    parts *= parts


def real_sums(pair: Windowed, values: NDArray[np.float64], threads: int) -> NDArray[Any]:
    """The sums of the real sequences values[x] and values[y], with shape (2, length).

    A real sum is the same at tau and -tau, so only the columns up to C/2 are transformed back.
    """
    rows, columns = grid_shape(pair.length)
    height, kept = ceil(pair.length / columns), columns // 2 + 1
    half = _grid(2, 1, rows // 2 + 1, columns)
    sums = np.empty((2, height, columns))

    def down(strip: slice) -> None:
        entries = np.empty((2, 1, rows, strip.stop - strip.start + 1))[..., :-1]
        _fill(entries, pair, values[None], strip)
        np.fft.rfft(entries, axis=2, out=half[..., strip])

    def along(band: slice) -> None:
        spectra, twiddles = half[:, 0, band], _twiddles(rows, columns, band.start, band.stop)
        _squared(spectra, twiddles)
        left = (spectra.real + spectra.imag)[..., :-1]
        if columns > 1:
            left = np.fft.rfft(left)
            left *= twiddles[:, :kept]
            np.conjugate(left, out=left)
        spectra[..., :kept] = left

    def back(strip: slice) -> None:
        of_u, of_v = np.fft.irfft(half[:, 0, :, strip], rows, axis=1, norm="forward")
        cyclic = np.array([of_u + of_v, of_u - of_v])
        cyclic *= 0.5 / (rows * columns)
        sums[..., strip] = cyclic[:, :height]
        # For c > 0, the shift -tau of row r and column c stands in row R-1-r and column C-c.
        first = max(strip.start, 1)
        mirrored = slice(columns - first, columns - strip.stop, -1)
        sums[..., mirrored] = cyclic[:, ::-1][:, :height, first - strip.start :]

    spread(down, _strips(rows, columns), threads)
    spread(along, _bands(rows // 2 + 1, columns), threads)
    spread(back, _strips(rows, kept), threads)
    return sums.reshape(2, -1)[:, : pair.length]


def complex_sums(
    pair: Windowed,
    values: NDArray[np.complex128],
    out: NDArray[Any],
    threads: int,
) -> None:
    """The sums of values[b, x] and values[b, y] for each b.

    ``out`` has the shape (2, batch, height, C), and takes the shifts 0..length-1 row after row.
    """
    rows, columns = grid_shape(pair.length)
    grid = _grid(2, len(values), rows, columns)
    packed = grid[0]

    def down(strip: slice) -> None:
        spectra = grid[..., strip]
        _fill(spectra, pair, values, strip)
        np.fft.fft(spectra, axis=2, out=spectra)

    def along(band: slice) -> None:
        twiddles = _twiddles(rows, columns, band.start, band.stop)
        _squared(grid[:, :, band], twiddles)
        U, V = grid[:, :, band]
        U.real += U.imag  # two real spectra share one transform
        np.add(V.real, V.imag, out=U.imag)
        _transform_rows(U)
        U *= twiddles
        U *= (1 - 1j) / (4 * rows * columns)

    def back(strip: slice) -> None:
        np.fft.fft(packed[..., strip], axis=1, out=packed[..., strip])

    def unpack(band: slice) -> None:
        # That is half of AACF - i ACCF, and each sum at -tau is the conjugate of that at tau.
        aacf, accf = out[:, :, band]
        forwards = packed[:, band, :-1].copy()
        accf[:] = packed[:, ::-1, ::-1][:, band, :-1]
        np.conjugate(accf, out=accf)
        np.add(accf, forwards, out=aacf)
        accf -= forwards
        accf *= -1j

    strips = _strips(rows, columns)
    spread(down, strips, threads)
    spread(along, _bands(rows, columns), threads)
    spread(back, strips, threads)
    # With the start of the next row as each spare entry, the grid read backwards has -tau at tau.
    packed[:, :-1, -1] = packed[:, 1:, 0]
    packed[:, -1, -1] = packed[:, 0, 0]
    spread(unpack, _bands(out.shape[2], columns), threads)


def mirror(cyclic: NDArray[Any], shifts: slice, out: NDArray[Any]) -> None:
    """Put the conjugate of the value at -tau into ``out``, for each tau of ``shifts``."""
    start = shifts.start
    if start == 0:
        np.conjugate(cyclic[..., 0], out=out[..., 0])
        start, out = 1, out[..., 1:]
    np.conjugate(cyclic[..., -start : -shifts.stop : -1], out=out)
