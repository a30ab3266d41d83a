"""The training matrix of a pair or set, and how well it estimates a channel."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.roots_of_unity import totient
from symbolic_rczcp.algebra.typeset import shown_by
from symbolic_rczcp.errors import InputError, integer
from symbolic_rczcp.sequences.kernel import exact_sums
from symbolic_rczcp.sequences.phases import roots_of_unity
from symbolic_rczcp.sequences.sets import SequenceSet
from symbolic_rczcp.sequences.sums import nonzero_rows
from symbolic_rczcp.sequences.training.gram import Blocks, mean_of_inverse
from symbolic_rczcp.sequences.training.spectrum import nonzero_frequencies


def check_size(M: int, N: int, q: int, antennas: int) -> None:
    """Refuse a matrix that is past the limits. Its sequences need not be built for that."""
    limits.ANTENNAS.check(antennas)
    limits.ALPHABET.check(integer(q, "q", 2))
    limits.TRAINING_SLOTS.check(M * antennas * N * totient(q))


@shown_by("sequences", "antennas", "slots", "optimal_paths")
@dataclass(frozen=True)
class TrainingMatrix:
    """The preamble of T antennas that send one at a time, made from M sequences of length N.

    The M T N time slots are cut into M T blocks. Antenna t sends sequence m in block m T + t, and
    is silent otherwise. For a channel of P paths, X holds the cyclic shifts 0..P-1 of every row.
    The matrix is optimal for P paths if X X^H = M N I: no other preamble of this energy has a
    smaller least-squares error. An (N, Z)-CZCP or CZCS is optimal for Z + 1 paths.

    Parameters
    ----------
    sequences : SequencePair or SequenceSet
        The sequences. A construction's ``pair`` will do.
    antennas : int
        The number T of transmit antennas.

    Examples
    --------
    >>> from symbolic_rczcp import SequencePair
    >>> matrix = TrainingMatrix(SequencePair([0, 0], [0, 1], q=2), antennas=2)
    >>> matrix.to_complex().real.astype(int)
    array([[ 1,  1,  0,  0,  1, -1,  0,  0],
           [ 0,  0,  1,  1,  0,  0,  1, -1]])
    >>> matrix.optimal_paths
    2
    """

    sequences: SequenceSet
    antennas: int

    def __post_init__(self) -> None:
        if not isinstance(self.sequences, SequenceSet):
            raise InputError(
                "sequences must be a SequencePair or a SequenceSet, not a "
                f"{type(self.sequences).__name__}. For a construction, give its .pair."
            )
        vars(self)["antennas"] = integer(self.antennas, "antennas", 1)
        check_size(self.sequences.M, self.sequences.N, self.sequences.q, self.antennas)

    @property
    def slots(self) -> int:
        """The length M T N of the preamble."""
        return self.sequences.M * self.antennas * self.sequences.N

    def _first_row(self, antennas: int) -> NDArray[np.int64]:
        """What antenna 0 sends, with q for silence. Antenna t sends the same, t N slots later."""
        silence = (antennas - 1) * self.sequences.N
        rows = np.pad(self.sequences.rows, [(0, 0), (0, silence)], constant_values=self.sequences.q)
        return rows.ravel()

    def _all_rows(self, first: NDArray[Any]) -> NDArray[Any]:
        limits.TRAINING_ENTRIES.check(self.antennas * self.slots)
        return np.array([np.roll(first, t * self.sequences.N) for t in range(self.antennas)])

    def to_complex(self) -> NDArray[np.complex128]:
        """The matrix as complex numbers.

        Returns
        -------
        numpy.ndarray
            A row for each antenna and a column for each time slot, with 0 for silence.

        Examples
        --------
        >>> TrainingMatrix(SequenceSet([[0], [1]], q=4), antennas=2).to_complex().tolist()
        [[(1+0j), 0j, 1j, 0j], [0j, (1+0j), 0j, 1j]]
        """
        values = np.append(roots_of_unity(self.sequences.q), 0)
        return self._all_rows(values[self._first_row(self.antennas)])

    def exponents(self) -> list[list[int | None]]:
        """The matrix as exponents; entry e stands for exp(2 pi i e / q).

        Returns
        -------
        list of lists
            A row for each antenna, with None for silence.

        Examples
        --------
        >>> TrainingMatrix(SequenceSet([[0], [1]], q=4), antennas=2).exponents()
        [[0, None, 1, None], [None, 0, None, 1]]
        """
        values = np.array([*range(self.sequences.q), None], object)
        return list(self._all_rows(values[self._first_row(self.antennas)]).tolist())

    @cached_property
    def _periodic_sums(self) -> NDArray[Any]:
        """The exact periodic autocorrelation of the first row, a row of coefficients a shift.

        Further antennas only add silence, so two stand for any larger number.
        """
        row = self._first_row(min(self.antennas, 2))
        twice = np.tile(row, 2)
        aperiodic = exact_sums(twice, twice, self.sequences.q)[0] // 2
        return np.asarray(aperiodic[: len(row)] - aperiodic[len(row) :])

    @cached_property
    def optimal_paths(self) -> int:
        """The largest number of paths for which the matrix is optimal, decided exactly."""
        nonzero = nonzero_rows(self._periodic_sums)
        # Shifts by 0..P-1 meet at the distances up to P-1, and N away from them for neighbours.
        centres = [0] if self.antennas == 1 else [0, self.sequences.N, -self.sequences.N]
        clashes = np.any([np.roll(nonzero, -1 - centre) for centre in centres], axis=0)
        return int(clashes.argmax()) + 1

    @cached_property
    def estimable_paths(self) -> int:
        """The largest number of paths for which X X^H has an inverse, decided exactly."""
        M, N = self.sequences.M, self.sequences.N
        nonzero = nonzero_frequencies(self._first_row(self.antennas), self.sequences.q)
        if self.antennas == 1:
            return int(nonzero.sum())
        counts = nonzero.reshape(N, self.antennas, M).sum(axis=0)
        in_use = counts[:, counts.any(axis=0)]
        # Only sequences that are multiples of one another, as y = -x, use one column alone.
        return N if in_use.shape[1] > 1 else int(in_use.min())

    def mse_ratio(self, paths: int) -> float:
        """The least-squares error over the least possible one: tr((X X^H)^-1) M N / (T P).

        Parameters
        ----------
        paths : int
            The number P of paths from each antenna.

        Returns
        -------
        float
            Exactly 1 up to ``optimal_paths``, and infinity past ``estimable_paths``. Between them
            it is computed in floating point, and is nan if X X^H is too nearly singular for that.

        Examples
        --------
        >>> matrix = TrainingMatrix(SequenceSet([[0, 0, 0], [0, 0, 1]], q=2), antennas=2)
        >>> [round(matrix.mse_ratio(paths), 4) for paths in (1, 2, 3, 4)]
        [1.0, 1.125, 1.35, inf]
        """
        paths = integer(paths, "paths", 1)
        if paths <= self.optimal_paths:
            return 1.0
        if paths > self.estimable_paths:
            return math.inf
        limits.TRAINING_PATHS.check(paths)
        if paths not in self._ratios:
            self._ratios[paths] = mean_of_inverse(self._blocks(paths))
        return self._ratios[paths]

    @cached_property
    def _ratios(self) -> dict[int, float]:
        """The errors that were computed, as one can take seconds."""
        return {}

    def _blocks(self, paths: int) -> Blocks:
        q, N = self.sequences.q, self.sequences.N
        table = self._periodic_sums
        sums = table @ roots_of_unity(q)[: table.shape[1]] / (self.sequences.M * N)
        p = np.arange(paths)
        if self.antennas == 1:
            return Blocks(sums[p], np.zeros(paths), np.zeros(paths), 1)
        # The end of a block runs into the start of the next. That block has the same sequence,
        # or the next sequence after the last antenna.
        return Blocks(sums[p], sums[p - N], sums[p + N], self.antennas)
