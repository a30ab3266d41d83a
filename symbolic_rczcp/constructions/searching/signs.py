"""The signs that make a binary pair, once it is fixed where x and y agree.

c = (x + y)/2 is not 0 where they agree, and d = (x - y)/2 where they differ. The AACF sum is twice
the sum of the autocorrelations of c and d, so it is 0 when half of their terms are -1. The parity
of that count is linear over GF(2) in the signs, and only the solutions of those equations are
tried. Where they leave much freedom to c alone and to d alone, the two meet in a hash table.

A vector is an integer with bit k set if x has -1 at position k.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp.sequences.pair import SequencePair

WORD = 64
"""The bits of a word. Neither c nor d may stretch over more positions."""

_LISTED_BITS = 20  # a hash table holds at most 2^20 words; a larger one misses the cache too often
_SIEVED_BITS = 9  # the same for the sieve of the walk
_HASH_COST = 8  # hashing a word takes as long as walking this many

Pivots = dict[int, tuple[int, int]]
"""For the place of a highest parity: the parities that some vector changes, and the vector."""


class Signs(NamedTuple):
    """The candidates for x: ``start`` XOR any vectors of ``only_c``, ``only_d`` and ``both``."""

    c_mask: int
    d_mask: int
    halves: list[int]
    """Half of the number of terms, at the shifts 1, 2, ..."""
    start: int
    only_c: list[int]
    only_d: list[int]
    both: list[int]

    @property
    def listed(self) -> int:
        """How many words are hashed for each choice among ``both``."""
        return (1 << len(self.only_c)) + (1 << len(self.only_d))


def _reduced(parities: int, vector: int, pivots: Pivots) -> tuple[int, int]:
    """Gaussian elimination: add pivots for as long as one clears the highest parity."""
    while parities.bit_length() in pivots:
        pivot_parities, pivot_vector = pivots[parities.bit_length()]
        parities ^= pivot_parities
        vector ^= pivot_vector
    return parities, vector


def _eliminate(columns: list[tuple[int, int]], pivots: Pivots) -> list[int]:
    """Add columns (parities, vector) to ``pivots``. Returns the vectors that change no parity."""
    kernel = []
    for column in columns:
        parities, vector = _reduced(*column, pivots)
        if parities:
            pivots[parities.bit_length()] = parities, vector
        else:
            kernel.append(vector)
    return kernel


def _columns(mask: int, shifts: int, fixed: Sequence[int]) -> list[tuple[int, int]]:
    """For each entry of c or d that is not fixed: the parities that it changes, and its vector.

    A sign changes the parity at a shift if it stands in exactly one term there.
    """
    length = mask.bit_length()
    backwards = int(f"{mask:b}"[::-1], 2)
    columns = []
    for k in range(length):
        if mask >> k & 1 and k not in fixed:
            after, before = mask >> (k + 1), backwards >> (length - k)
            columns.append(((after ^ before) % 2**shifts, 1 << k))
    return columns


def solve_parities(agree: Sequence[bool], shifts: int) -> Signs | None:
    """The signs for which the count of negative terms has the right parity at 1..shifts.

    ``agree`` says where x and y agree: it starts with True and ends with False. Three symmetries
    fix three signs. Negating every second entry only negates the sums at odd shifts, so the first
    two entries are equal. Negating c or d changes no sum, so the first and last entries are +1.
    """
    N = len(agree)
    c_mask = sum(1 << k for k in range(N) if agree[k])
    d_mask = 2**N - 1 - c_mask
    terms = [
        (c_mask & (c_mask >> shift)).bit_count() + (d_mask & (d_mask >> shift)).bit_count()
        for shift in range(1, shifts + 1)
    ]
    if any(count % 2 for count in terms):
        return None
    halves = [count // 2 for count in terms]

    pivots: Pivots = {}
    d_pivots: Pivots = {}
    only_c = _eliminate(_columns(c_mask, shifts, fixed=(0, 1)), pivots)
    only_d = _eliminate(_columns(d_mask, shifts, fixed=(N - 1,)), d_pivots)
    both = _eliminate(list(d_pivots.values()), pivots)
    wanted = sum((half % 2) << place for place, half in enumerate(halves))
    unmet, start = _reduced(wanted, 0, pivots)
    if unmet:
        return None
    both += only_c[_LISTED_BITS:] + only_d[_LISTED_BITS:]
    return Signs(c_mask, d_mask, halves, start, only_c[:_LISTED_BITS], only_d[:_LISTED_BITS], both)


def _span(start: int, vectors: list[int], mask: int, lowest: int = 0) -> NDArray[np.uint64]:
    """``start`` XOR each subset of ``vectors``: the bits of ``mask``, from ``lowest`` on."""
    words = np.empty(1 << len(vectors), np.uint64)
    words[0] = (start & mask) >> lowest
    for place, vector in enumerate(vectors):
        size = 1 << place
        words[size : 2 * size] = words[:size] ^ np.uint64((vector & mask) >> lowest)
    return words


def _by_walking(signs: Signs) -> int | None:
    """The first x, by trying each candidate."""
    from symbolic_rczcp.constructions.searching.loops import first_in_walk

    vectors, everything = signs.only_c + signs.only_d + signs.both, signs.c_mask | signs.d_mask
    found, x = first_in_walk(
        np.array([signs.c_mask, signs.d_mask], np.uint64),
        np.array(signs.halves, np.uint64),
        _span(signs.start, vectors[_SIEVED_BITS:], everything),
        _span(0, vectors[:_SIEVED_BITS], everything),
    )
    return int(x) if found else None


def _by_hashing(signs: Signs) -> int | None:
    """The first x, by listing c and d apart."""
    from symbolic_rczcp.constructions.searching.loops import first_match

    sides = [(signs.only_c, signs.c_mask), (signs.only_d, signs.d_mask)]
    sides.sort(key=lambda side: len(side[0]))  # the shorter list goes into the table
    masks, lowest, starts, offsets = [], [], [], []
    for vectors, mask in sides:
        low = (mask & -mask).bit_length() - 1
        lowest.append(low)
        masks.append(mask >> low)
        starts.append(_span(signs.start, signs.both, mask, low))
        offsets.append(_span(0, vectors, mask, low))
    found, first, second = first_match(
        np.array(masks, np.uint64), np.array(signs.halves, np.uint64), np.stack(starts, 1), *offsets
    )
    if not found:
        return None
    return int(first) << lowest[0] | int(second) << lowest[1]


def first_pair(signs: Signs, piece: int = 0, piece_bits: int = 0) -> SequencePair | None:
    """The first pair in one of 2^piece_bits pieces, which together hold all the candidates."""
    chosen = signs.both[:piece_bits]
    if piece >= 2 ** len(chosen):  # there are more pieces than choices
        return None
    start = signs.start
    for place, vector in enumerate(chosen):
        if piece >> place & 1:
            start ^= vector
    signs = signs._replace(start=start, both=signs.both[piece_bits:])

    N = signs.d_mask.bit_length()
    alone = len(signs.only_c) + len(signs.only_d)
    can_walk = N <= WORD and len(signs.halves) >= 4 and alone + len(signs.both) >= 3
    if can_walk and 2**alone <= _HASH_COST * signs.listed:
        vector_x = _by_walking(signs)
    else:
        vector_x = _by_hashing(signs)
    if vector_x is None:
        return None
    x, y = ([vector >> k & 1 for k in range(N)] for vector in (vector_x, vector_x ^ signs.d_mask))
    return SequencePair(x, y, 2)
