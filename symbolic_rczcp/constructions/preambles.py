"""The shortest known pair whose training matrix is optimal for a channel."""

from symbolic_rczcp.constructions.best_known import BestPair, best, shortest
from symbolic_rczcp.errors import integer
from symbolic_rczcp.sequences.training.matrix import TrainingMatrix, check_size

_TRIED_UP_TO = 128  # paths


def shortest_for_paths(paths: int, antennas: int, q: int = 2) -> BestPair:
    """The shortest of the best known pairs whose training matrix is optimal for some paths.

    Two or more antennas need a zone of ``paths - 1``. One antenna can do with less, so for up to
    128 paths the best pair of each shorter length is tried too.

    Parameters
    ----------
    paths : int
        The number P of paths from each antenna.
    antennas : int
        The number T of transmit antennas.
    q : int
        The size of the alphabet, an even number.

    Returns
    -------
    BestPair

    Examples
    --------
    >>> shortest_for_paths(4, antennas=2).N, shortest_for_paths(4, antennas=1).N
    (8, 2)
    """
    paths, antennas = integer(paths, "paths", 1), integer(antennas, "antennas", 1)
    if paths == 1:
        return best(1, q)
    check_size(2, 2 * (paths - 1), q, antennas)  # no shorter pair has the zone
    by_zone = shortest(paths - 1, q)
    if antennas == 1 and paths <= _TRIED_UP_TO:
        for N in range((paths + 1) // 2, by_zone.N):
            shorter = best(N, q)
            if TrainingMatrix(shorter.pair, 1).optimal_paths >= paths:
                return shorter
    return by_zone
