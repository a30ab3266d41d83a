"""The parameters of CZCPs that are in print. Most are known from their abstracts only."""

from typing import NamedTuple

from symbolic_rczcp.constructions.golay import golay_recipes

# A source is short words, so that a line of a narrow column can end in it. docs/best.md has more.
_ADHIKARY = "Adhikary, Zhou, Yang and Fan (arXiv 2002.06529)"
_ZHANG = "Zhang et al. (arXiv 2109.04934)"
_LETTER = "Liu, Zhang, Su and Luo (IEICE Trans. Fundamentals, 2025)"
_FAN = "Fan et al."
_LIU = "Liu, Yang, Guan and Xiao"


def _families(K: int, Z1: int) -> list[tuple[int, int, str]]:
    """(N, Z, authors), from a binary Golay pair of length K whose own width is Z1."""
    return [
        (12 * K, 5 * K, _ADHIKARY),
        (24 * K, 11 * K, _ADHIKARY),
        (28 * K, 13 * K + K // 2, _ZHANG),
        (30 * K, 13 * K - 1, _ZHANG),
        (18 * K, 8 * K - 1, _LETTER),
        (22 * K, 9 * K + Z1, _LETTER),
        (34 * K, 14 * K + Z1, _LETTER),
        (38 * K, 15 * K - 1, _LETTER),
    ]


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
    pairs: list[tuple[int, int, str]] = []
    for K, golay in golay_lengths.items():
        pairs += _families(K, golay.recipe.Z if K > 1 else 0)
    found = [InPrint(Z, authors) for length, Z, authors in pairs if length == N]
    if N > 1 and N.bit_count() == 1:
        found.append(InPrint(N // 2, _LIU))
    if found:
        return max(found)
    if N > 2 and N - 2 in golay_lengths and N % 2 == 0:
        return InPrint(None, _ADHIKARY)
    if N > 1 and _only_tens_and_twenty_sixes(N):
        return InPrint(None, _FAN)
    return None
