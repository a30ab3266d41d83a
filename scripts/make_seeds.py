"""Print symbolic_rczcp/constructions/seeds.csv, from searches alone. ``make seeds`` saves it.

No search here reads the old file, and each gives the same pair every time.
"""

from collections.abc import Iterator
from itertools import count, product

from symbolic_rczcp import SequencePair, search, verify
from symbolic_rczcp.constructions.searching.bounded import bounded_search
from symbolic_rczcp.constructions.searching.signs import first_pair, solve_parities
from symbolic_rczcp.constructions.seeds import HEADER, csv_line

BINARY_GOLAY = [2, 10, 26]
QUATERNARY_GOLAY = [3, 5, 11, 13]
EXHAUSTED = [  # q and lengths, the slowest last
    (2, range(2, 50, 2)),
    (4, range(2, 25)),
    (6, range(2, 21)),
    (8, range(2, 13)),
    (10, range(2, 11)),
    (12, range(2, 10)),
    (2, [50, 52, 56]),
]
BOUNDED = [54, 58, 62, 66, 70, 74, 78, 86]
BUDGET = 2**30  # words hashed for each width


def binary_golay(K: int) -> SequencePair:
    """The binary Golay pair of length K with the longest ends, on which y = x and y = -x."""
    for end in range(K // 2, 0, -1):
        for middle in product([True, False], repeat=K - 2 * end):
            signs = solve_parities([True] * end + list(middle) + [False] * end, K - 1)
            if signs and (pair := first_pair(signs)):
                return pair
    raise LookupError(f"there is no binary Golay pair of length {K}")


def quaternary_golay(K: int) -> SequencePair:
    """The halves of a perfect pair are a Golay pair."""
    perfect = search(2 * K, 4, Z=K, force=True).pair
    return SequencePair(perfect.x[:K], perfect.x[K:], 4)


def widest_within_budget(N: int) -> SequencePair:
    """Widen the zone until the bounded search fails."""
    widest = None
    for Z in count(N // 5):
        pair = bounded_search(N, Z, BUDGET)
        if pair is None:
            break
        widest = pair
    return widest


def seeds() -> Iterator[tuple[str, SequencePair]]:
    for K in BINARY_GOLAY:
        yield "golay", binary_golay(K)
    for K in QUATERNARY_GOLAY:
        yield "golay", quaternary_golay(K)
    for q, lengths in EXHAUSTED:
        for N in lengths:
            yield "optimal", search(N, q, force=True).pair
    for N in BOUNDED:
        yield "bounded", widest_within_budget(N)


if __name__ == "__main__":
    print(HEADER)
    for kind, pair in seeds():
        print(csv_line(kind, pair, verify(pair).Z), flush=True)
