"""``verify_many``: the widths of many pairs of one length, without their sums."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.residues import residues
from symbolic_rczcp.algebra.roots_of_unity import totient
from symbolic_rczcp.algebra.typeset import Typeset
from symbolic_rczcp.errors import InputError, integer
from symbolic_rczcp.progress import track
from symbolic_rczcp.sequences.kernel import zcp_widths
from symbolic_rczcp.sequences.pair import SequencePair
from symbolic_rczcp.sequences.report import verify

_PIECE_ENTRIES = 2**17  # pairs * N * phi(q); the arrays of one piece then stay in the cache
_TOGETHER_UP_TO = 512  # N and q; single precision is exact up to this length


@dataclass(frozen=True, eq=False, repr=False)
class Widths(Typeset):
    """What ``verify_many`` found. Each array has an entry for each pair, in their order.

    Attributes
    ----------
    N, q : int
        The length of the sequences, and the size of the alphabet.
    Z, zcp_width : numpy.ndarray
        As in the ``Report`` of one pair. So is ``golay``.

    Examples
    --------
    >>> verify_many([[0, 0, 0, 1], [0, 0, 0, 0]], [[0, 0, 1, 0], [0, 0, 0, 0]], q=2)
    <Widths: 2 pairs, N = 4, q = 2; Z from 0 to 2>
    """

    N: int
    q: int
    Z: NDArray[np.int64]
    zcp_width: NDArray[np.int64]

    def __post_init__(self) -> None:
        self.Z.setflags(write=False)
        self.zcp_width.setflags(write=False)

    @property
    def golay(self) -> NDArray[np.bool_]:
        """For each pair, whether it is a Golay pair."""
        return np.asarray(self.zcp_width == self.N)

    def counts(self) -> dict[int, int]:
        """How many pairs have each Z, the widest first."""
        widths, numbers = np.unique(self.Z, return_counts=True)
        return dict(zip(widths[::-1].tolist(), numbers[::-1].tolist(), strict=True))

    def __len__(self) -> int:
        return len(self.Z)

    def __reduce__(self) -> tuple[type["Widths"], tuple[object, ...]]:
        return Widths, (self.N, self.q, self.Z, self.zcp_width)

    def __repr__(self) -> str:
        pairs = "1 pair" if len(self) == 1 else f"{len(self):,} pairs"
        spread = f"; Z from {self.Z.min()} to {self.Z.max()}" if len(self) else ""
        return f"<Widths: {pairs}, N = {self.N}, q = {self.q}{spread}>"

    def latex(self) -> str:
        rows = "".join(rf" {Z} & {number} \\" for Z, number in self.counts().items())
        return rf"\begin{{array}}{{rr}} Z & \text{{pairs}} \\ \hline{rows} \end{{array}}"


def _matrix(values: ArrayLike, name: str) -> NDArray[Any]:
    try:
        matrix = np.asarray(values)
    except ValueError:
        raise InputError(f"the rows of {name} must all have one length.") from None
    if matrix.ndim != 2 or matrix.shape[1] == 0:
        raise InputError(
            f"{name} must be a matrix with a sequence in each row, but its shape is "
            f"{matrix.shape}. For one pair, call verify(SequencePair(x, y, q))."
        )
    return matrix


def _exponents(matrix: NDArray[Any], piece: slice, q: int, name: str) -> NDArray[Any]:
    """Some rows of a matrix, checked. An error names the row."""
    rows = matrix[piece]
    if rows.dtype.kind == "i" and rows.min() >= 0 and rows.max() < q:
        return rows
    try:
        return residues(rows.ravel(), q, name).reshape(rows.shape)
    except InputError:
        for index in range(piece.start, piece.stop):
            residues(matrix[index], q, f"{name}[{index}]")
        raise


def _end_lengths(x: NDArray[Any], y: NDArray[Any], q: int) -> NDArray[np.intp]:
    """The most entries, up to N/2, with y = s x at the start and y = -s x at the end; s = +-1.

    That is the widest Z for which both sums are 0 at the last Z shifts (docs/best.md).
    """
    count, N = x.shape
    gaps = 2 * abs(x.astype(np.int32) - y.astype(np.int32))  # 0 where y = x, and q where y = -x
    front, back = gaps[:, : N // 2], gaps[:, ::-1][:, : N // 2]
    start = front[:, :1]
    fits = np.zeros((count, N // 2 + 1), bool)  # the last column stops the count
    fits[:, :-1] = (front == start) & (back == q - start) & ((start == 0) | (start == q))
    return np.asarray(fits.argmin(axis=1))


def _widths(x: NDArray[Any], y: NDArray[Any], q: int) -> tuple[ArrayLike, ArrayLike]:
    """Z and the ZCP width of the pair in each row."""
    if x.shape[1] > _TOGETHER_UP_TO or q > _TOGETHER_UP_TO:
        reports = [verify(SequencePair(*rows, q)) for rows in zip(x, y, strict=True)]
        return [report.Z for report in reports], [report.zcp_width for report in reports]
    zcp_width = zcp_widths(x, y, q)
    Z, zoned = zcp_width - 1, zcp_width > 1
    Z[zoned] = np.minimum(Z[zoned], _end_lengths(x[zoned], y[zoned], q))
    return Z, zcp_width


def verify_many(X: ArrayLike, Y: ArrayLike, q: int) -> Widths:
    """Measure many pairs of one length exactly, much faster than a loop over ``verify`` does.

    The work is done in pieces, so only the result grows with the number of pairs.

    Parameters
    ----------
    X, Y : array_like
        Two matrices of one shape, with exponents in 0..q-1. Row k of X and row k of Y are a pair.
    q : int
        The size of the alphabet.

    Returns
    -------
    Widths
        ``Z``, ``zcp_width`` and ``golay``, each as an array.

    Examples
    --------
    >>> found = verify_many([[0, 0, 0, 1], [0, 0, 1, 1]], [[0, 0, 1, 0], [0, 1, 0, 0]], q=2)
    >>> found.Z.tolist(), found.zcp_width.tolist(), found.golay.tolist()
    ([2, 1], [4, 2], [True, False])
    """
    q = integer(q, "q", 2)
    limits.ALPHABET.check(q)
    first, second = _matrix(X, "X"), _matrix(Y, "Y")
    if first.shape != second.shape:
        raise InputError(f"X has the shape {first.shape} and Y has {second.shape}.")
    count, N = first.shape
    limits.LENGTH.check(N)
    limits.TABLE.check(N * totient(q))
    Z, zcp_width = np.empty((2, count), np.int64)
    step = max(_PIECE_ENTRIES // (N * totient(q)), 1)
    starts = range(0, count, step)
    for start in track(starts, "Verifying", len(starts)):
        piece = slice(start, min(start + step, count))
        x, y = _exponents(first, piece, q, "X"), _exponents(second, piece, q, "Y")
        Z[piece], zcp_width[piece] = _widths(x, y, q)
    return Widths(N, q, Z, zcp_width)


def width_of_each(pairs: Sequence[SequencePair]) -> list[int]:
    """The Z of each pair. Those of one length and alphabet are measured together."""
    alike = defaultdict(list)
    for index, pair in enumerate(pairs):
        alike[pair.N, pair.q].append(index)
    Z = np.empty(len(pairs), np.int64)
    for (_, q), indices in alike.items():
        Z[indices] = verify_many([pairs[i].x for i in indices], [pairs[i].y for i in indices], q).Z
    return list(Z.tolist())
