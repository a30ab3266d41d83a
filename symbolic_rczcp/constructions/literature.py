"""The parameters of CZCPs that are in print. Most are known from their abstracts only."""

from typing import NamedTuple

from symbolic_rczcp.constructions.golay import golay_recipes

# A source is short words, so that a line of a narrow column can end in it. docs/best.md has more.
_ADHIKARY = "Adhikary, Zhou, Yang and Fan (arXiv 2002.06529)"
_ZHANG = "Zhang et al. (arXiv 2109.04934)"
_LETTER = "Liu, Zhang, Su and Luo (IEICE Trans. Fundamentals, 2025)"
_FAN = "Fan et al."
_LIU = "Liu, Yang, Guan and Xiao"

# (a, b, c, authors) stands for (aK, bK - c), with K the length of a binary Golay pair.
_FAMILIES = [
    (12, 5, 0, _ADHIKARY),
    (24, 11, 0, _ADHIKARY),
    (28, 13, 0, _ZHANG),
    (30, 13, 1, _ZHANG),
    (18, 8, 1, _LETTER),
]
_SINGLE = [(56, 27, _ZHANG), (34, 14, _LETTER), (38, 14, _LETTER)]


class InPrint(NamedTuple):
    """Whose pairs have a length, and their width; None where only the length is known."""

    Z: int | None
    authors: str


def _only_tens_and_twenty_sixes(N: int) -> bool:
    for factor in (10, 26):
        while N % factor == 0:
            N //= factor
    return N == 1


def in_print(N: int) -> InPrint | None:
    """The widest binary pair of length N in the sources above; None if they have no such length.

    >>> in_print(56)
    InPrint(Z=27, authors='Zhang et al. (arXiv 2109.04934)')
    """
    golay_lengths = golay_recipes(1 << N.bit_length(), quaternary=False)
    found = [InPrint(Z, authors) for length, Z, authors in _SINGLE if length == N]
    for a, b, c, authors in _FAMILIES:
        if N % a == 0 and N // a in golay_lengths:
            found.append(InPrint(b * (N // a) - c, authors))
    if N > 1 and N.bit_count() == 1:
        found.append(InPrint(N // 2, _LIU))
    if found:
        return max(found)
    if N > 2 and N - 2 in golay_lengths and N % 2 == 0:
        return InPrint(None, _ADHIKARY)
    if N > 1 and _only_tens_and_twenty_sixes(N):
        return InPrint(None, _FAN)
    return None
