"""The envelope A(t) = sum of w^(a_k) exp(ikt) of a sequence, and bounds on its peak.

The PMEPR is the largest |A(t)|^2 / N. docs/exactness.md derives the bounds that are used here.
"""

from collections.abc import Iterator
from math import ceil, cos, factorial, floor, pi, sqrt, tan
from typing import Any

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp.sequences.phases import roots_of_unity
from symbolic_rczcp.sequences.sets import Exponents
from symbolic_rczcp.sequences.transforms import relative_error

Complex = NDArray[np.complex128]

DECIMALS = 5
"""The ends of an interval are rounded outwards to this many decimals."""
_GRIDS = 4  # of L >= N points each; together they are evenly spaced
_CUT_OFF = 1e-6  # what a series may leave out of |A|
_GAP = 2e-6  # by how much the PMEPR may pass the best sample when the halving stops


def _grid_size(N: int) -> int:
    return 1 << (N - 1).bit_length()


def _on_each_grid(row: Exponents, q: int, L: int) -> Iterator[Complex]:
    """The entries, turned so that their transform of length L is A on one grid after another."""
    entries = roots_of_unity(q)[row]
    for grid in range(_GRIDS):
        yield entries * np.exp(2j * pi * grid / (_GRIDS * L) * np.arange(len(row)))


def _transform(entries: Complex, L: int) -> Complex:
    return np.fft.ifft(entries, L, norm="forward")


def error_bound(N: int) -> float:
    """How far a computed |A(t)| can be off: by the end of a series, and by rounding."""
    L = _grid_size(N)
    return _CUT_OFF + 1.5 * (relative_error(L) * sqrt(L * N) + 256 * 2.0**-53 * N)


def _series(entries: Complex, samples: Complex, cells: NDArray[Any]) -> Complex:
    """The Taylor series around some points of a grid, a column each.

    Its variable runs from -1 to 1 across the cell of a point. Its modulus is |A|.
    """
    N, L = len(entries), len(samples)
    rates = 1j * (np.arange(N) - (N - 1) / 2) * (pi / (_GRIDS * L))
    rows = [samples[cells]]
    while N * abs(rates[0]) ** len(rows) / factorial(len(rows)) > _CUT_OFF:
        entries = entries * rates / len(rows)
        rows.append(_transform(entries, L)[cells])
    return np.array(rows)


def _moduli(series: Complex, columns: NDArray[Any], places: NDArray[Any]) -> NDArray[np.float64]:
    """Some of the series, each at one place, by Horner's rule."""
    values = np.zeros(len(columns), complex)
    for row in series[::-1]:
        values = values * places + row[columns]
    return np.abs(values)


def _may_hold_peak(moduli: NDArray[Any], best: float, angle: float, N: int) -> NDArray[np.intp]:
    """The cells that are not ruled out: at h from its peak, |A| is at least cos((N-1)h/2) of it."""
    error = error_bound(N)
    return np.flatnonzero(moduli + error >= (best - error) * cos(angle))


def _search(entries: Complex, best: float) -> tuple[float, float]:
    """The best sample after one more grid, and a bound on |A| if its peak is in a cell of that."""
    N, L = len(entries), _grid_size(len(entries))
    angle = (N - 1) / 2 * pi / (_GRIDS * L)  # (N-1)h/2, for h from the middle of a cell to its end
    samples = _transform(entries, L)
    moduli = np.abs(samples)
    best = max(best, float(moduli.max()))
    cells = _may_hold_peak(moduli, best, angle, N)
    if len(cells) == 0:
        return best, 0.0
    series = _series(entries, samples, cells)
    columns, places, radius = np.arange(len(cells)), np.zeros(len(cells)), 1.0
    while len(columns) > 0 and (best * tan(angle)) ** 2 / N > _GAP:
        radius, angle = radius / 2, angle / 2
        columns, places = np.tile(columns, 2), np.concatenate([places - radius, places + radius])
        moduli = _moduli(series, columns, places)
        best = max(best, float(moduli.max()))
        kept = _may_hold_peak(moduli, best, angle, N)
        columns, places = columns[kept], places[kept]
    return best, (best + error_bound(N)) / cos(angle) if len(columns) > 0 else 0.0


def pmepr(row: Exponents, q: int) -> tuple[float, float]:
    """Two numbers, at most 1e-4 apart, between which the PMEPR of a sequence is certain to lie.

    >>> pmepr(np.array([0, 0, 0, 0, 0, 1, 1, 0, 0, 1, 0, 1, 0]), 2)  # Barker: 25/13
    (1.92307, 1.92308)
    """
    N, best, peak = len(row), 0.0, 0.0
    for entries in _on_each_grid(row, q, _grid_size(N)):
        best, bound = _search(entries, best)
        peak = max(peak, bound)
    scale = 10**DECIMALS
    low = floor((best - error_bound(N)) ** 2 / N * scale) / scale
    high = ceil(peak**2 / N * scale) / scale
    return max(low, 1.0), min(high, float(N))


def sampled(row: Exponents, q: int, count: int, *, thinned: bool) -> NDArray[np.float64]:
    """|A|^2 / N at ``count`` evenly spaced times, for drawing. ``count`` is a power of 2.

    ``thinned`` gives the largest sample from each time up to the next.
    """
    L = max(_grid_size(len(row)), count)
    grids = (abs(_transform(entries, L)) ** 2 / len(row) for entries in _on_each_grid(row, q, L))
    if not thinned:
        return next(grids)[:: L // count]
    return np.asarray(np.max([grid.reshape(count, -1).max(axis=1) for grid in grids], axis=0))
