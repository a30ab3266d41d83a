"""A search with a budget, for binary lengths that are too long to exhaust. It proves nothing."""

import random
from itertools import product

from symbolic_rczcp.constructions.searching.signs import Signs, first_pair, solve_parities
from symbolic_rczcp.sequences.pair import SequencePair

_MIXED = 12  # x and y agree before the central 12 entries, and differ after them
_PIECE_WORDS_BITS = 24
_SEED = 0


def _pairs_a_word(signs: Signs) -> int:
    """How many candidates are tested for each word that is hashed."""
    return (1 << len(signs.only_c) + len(signs.only_d)) // signs.listed


def bounded_search(N: int, Z: int, words: int) -> SequencePair | None:
    """A binary (N, Z)-CZCP, if one turns up before about this many words have been hashed.

    Some patterns of agreement leave far more freedom to c alone and to d alone than others, and
    hashing tests those fastest. They are tried first. Each has y = x on its first Z + 1 entries
    and y = -x on its last Z + 1, which makes its products as wide as they can be.

    >>> bounded_search(50, 14, words=2**20).N
    50
    """
    mixed = min(_MIXED, N - 2 * Z - 2)
    end = (N - mixed) // 2
    candidates = []
    for centre in product([True, False], repeat=mixed):
        agree = [True] * end + list(centre) + [False] * end
        mirrored = [not same for same in reversed(agree)]
        if agree >= mirrored and (signs := solve_parities(agree, Z)):
            candidates.append(signs)

    for signs in sorted(candidates, key=_pairs_a_word, reverse=True):
        walked = min(max(_PIECE_WORDS_BITS - signs.listed.bit_length(), 0), len(signs.both))
        piece_bits = len(signs.both) - walked
        # The pieces with small numbers hold long runs of +1, whose sums are far from 0.
        scramble = random.Random(_SEED).getrandbits(piece_bits)
        for piece in range(1 << piece_bits):
            if pair := first_pair(signs, piece ^ scramble, piece_bits):
                return pair
            words -= signs.listed << walked
            if words <= 0:
                return None
    return None
