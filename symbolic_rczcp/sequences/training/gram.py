"""The trace of the inverse of a training matrix's Gram matrix G, which is never formed.

G has a P x P Toeplitz block for each two antennas. Only neighbours overlap, and the last antenna
with the first. If that last block were a multiple of the others, a Fourier transform over the
antennas would split G into T Toeplitz matrices, whose inverses follow from their first columns.
Call that matrix F. Woodbury's identity then accounts for the true last block.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

_TURNS = (0.381966, 0.7320508)
"""Angles for F's last block, in turns. Far from simple fractions, they keep F regular."""
_BENIGN = 10.0
"""Past this mean eigenvalue of an inverse, a second angle has to confirm the result."""
_ACCURACY = 1e-6


class Blocks(NamedTuple):
    """The first columns of G's blocks, scaled so that G has 1 on its diagonal.

    ``own`` is Hermitian. ``neighbour`` and ``last`` are lower triangular with 0 on the diagonal.
    """

    own: Array
    neighbour: Array
    last: Array
    antennas: int


def _inverses(left: Array, right: Array, weights: Array) -> Array:
    """A weighted sum of the Gohberg-Semencul formula over the rows of ``left`` and ``right``.

    If both have the first column of a Toeplitz matrix's inverse, divided by the square root of its
    first entry, the formula gives that inverse.
    """

    def mirrored(columns: Array) -> Array:
        return np.pad(columns[:, :0:-1].conj(), [(0, 0), (1, 0)])

    total = (left.T * weights) @ right.conj()
    total -= (mirrored(left).T * weights) @ mirrored(right).conj()
    for row in range(1, len(total)):
        total[row, 1:] += total[row - 1, :-1]
    return np.asarray(total)


def _traces(blocks: Blocks, turn: float) -> tuple[float, float]:
    """tr(F^-1) and tr(G^-1), where F's last block is the neighbours' block turned by an angle."""
    from scipy.linalg import solve_toeplitz, toeplitz

    P, T = len(blocks.own), blocks.antennas
    phases = np.exp(2j * np.pi * (np.arange(T) + turn) / T)
    columns = blocks.own + np.outer(phases, blocks.neighbour)
    first = np.array([solve_toeplitz(column, np.eye(1, P)[0]) for column in columns])
    if not (first[:, 0].real > 0).all():
        raise np.linalg.LinAlgError("a block is singular in floating point")
    scale = np.sqrt(first[:, :1].real)
    x = first / scale
    # F^-2 is minus the derivative of (F + e I)^-1 at e = 0, so it needs that derivative of x.
    second = np.array([solve_toeplitz(*system) for system in zip(columns, first, strict=True)])
    dx = second / scale - x * second[:, :1].real / (2 * scale**2)

    # The blocks of F^-1 and F^-2 on the diagonal, and from the last antenna to the first.
    means = np.full(T, 1 / T), phases ** (T - 1) / T
    inverse = [_inverses(x, x, weights) for weights in means]
    trace = T * float(np.trace(inverse[0]).real)
    # G - F is 0 but for one triangle. It has P - Z - 1 rows at most, if the pair has a zone Z.
    column = np.trim_zeros(blocks.last - phases[0] ** T * blocks.neighbour, "f")
    if len(column) == 0:
        return trace, trace
    difference = np.tril(toeplitz(column))
    early, late = slice(len(column)), slice(P - len(column), P)
    square = [_inverses(x, dx, weights) + _inverses(dx, x, weights) for weights in means]

    def times_difference(diagonal: Array, corner: Array) -> Array:
        """(G - F) times a matrix, in the rows and columns in which G - F is not 0."""
        upper = np.hstack([corner[late, early].conj().T, diagonal[early, early]])
        lower = np.hstack([diagonal[late, late], corner[late, early]])
        return np.vstack([difference @ upper, difference.conj().T @ lower])

    system = np.eye(2 * len(column)) + times_difference(*inverse)
    correction = np.trace(np.linalg.solve(system, times_difference(*square)))
    return trace, trace - float(correction.real)


def mean_of_inverse(blocks: Blocks) -> float:
    """tr(G^-1) / (T P) for a regular G; nan if G is too nearly singular for floating point.

    >>> round(mean_of_inverse(Blocks(np.array([1, 0.5]), np.zeros(2), np.zeros(2), 3)), 6)
    1.333333
    """
    size = len(blocks.own) * blocks.antennas
    try:
        nearby, trace = _traces(blocks, _TURNS[0])
        is_benign = max(nearby, trace) <= _BENIGN * size
        again = trace if is_benign else _traces(blocks, _TURNS[1])[1]
    except np.linalg.LinAlgError:
        return math.nan
    # Both angles share the rounding of G's own entries, which its condition number magnifies.
    norm = 2 * abs(np.concatenate([blocks.own, blocks.neighbour, blocks.last])).sum()
    rounding = np.finfo(float).eps * norm * trace / blocks.antennas
    if 0 < rounding < _ACCURACY and math.isclose(trace, again, rel_tol=_ACCURACY):
        return trace / size
    return math.nan
