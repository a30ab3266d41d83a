"""The widest pair of a length that the steps reach from the stored seeds."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import NamedTuple

import numpy as np

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.roots_of_unity import totient
from symbolic_rczcp.algebra.typeset import Typeset
from symbolic_rczcp.constructions.literature import InPrint, in_print
from symbolic_rczcp.constructions.obstacles import why_no_wider, why_no_zone
from symbolic_rczcp.constructions.planning import shortest_length, widest_recipe
from symbolic_rczcp.constructions.seeds import seeds
from symbolic_rczcp.constructions.steps import linear_phase
from symbolic_rczcp.errors import InputError, integer
from symbolic_rczcp.progress import track
from symbolic_rczcp.sequences.many import width_of_each
from symbolic_rczcp.sequences.pair import SequencePair
from symbolic_rczcp.sequences.report import Report, verify

_SLOPES = 24  # how many linear phases are tried, to use more of the alphabet


@dataclass(frozen=True, repr=False)
class BestPair(Typeset):
    """The best known pair of a length, measured exactly.

    Attributes
    ----------
    report : Report
        The measurement. ``pair``, ``N``, ``q``, ``Z`` and ``ratio`` come from it.
    recipe : str
        The last step that made the pair, in words that can follow "it is the".
    earlier_steps : tuple of str
        A sentence for each pair that went into it.
    reason : str or None
        Why no pair is wider, as a sentence; None if that is not known.

    Examples
    --------
    >>> found = best(56)
    >>> found.Z, found.optimal
    (27, True)
    >>> found.recipe
    'Turyn product of a (28, 13) pair and a Golay pair of length 2'
    """

    report: Report
    recipe: str
    earlier_steps: tuple[str, ...]
    reason: str | None

    @property
    def pair(self) -> SequencePair:
        """The two sequences."""
        return self.report.pair

    @property
    def N(self) -> int:
        """The length of each sequence."""
        return self.report.N

    @property
    def q(self) -> int:
        """The size of the alphabet."""
        return self.report.q

    @property
    def Z(self) -> int:
        """The measured width."""
        return self.report.Z

    @property
    def ratio(self) -> Fraction:
        """Z / (N/2)."""
        return self.report.ratio

    @property
    def optimal(self) -> bool | None:
        """True if no pair of this length and alphabet is wider; None if that is not known."""
        return True if self.reason else None

    @property
    def in_print(self) -> InPrint | None:
        """The widest zone that the papers in docs/best.md give at this length, and whose it is."""
        return None if self.q % 2 else in_print(self.N)

    def __repr__(self) -> str:
        return f"<BestPair: N = {self.N}, Z = {self.Z}, q = {self.q}>"

    def latex(self) -> str:
        return self.report.latex()


def why_optimal(N: int, q: int, Z: int) -> str | None:
    """Why no pair of length N over Z_q is wider than Z; None if that is not known."""
    if reason := why_no_wider(N, q, Z):
        return reason
    for seed in seeds():
        # A pair over Z_q is also one over each multiple of q.
        if seed.kind == "optimal" and seed.pair.q % q == 0 and (seed.pair.N, seed.Z) == (N, Z):
            return f"An exhaustive search found none with Z = {Z + 1}."
    return None


def _with_most_symbols(pair: SequencePair, q: int) -> tuple[SequencePair, int]:
    """The pair over Z_q under the linear phase that uses most of the alphabet, and its slope."""
    most, choice = 0, (pair, 0)
    for r in range(min(q, _SLOPES)):
        phased = linear_phase(pair, r, q)
        symbols = int(np.count_nonzero(np.bincount(phased.rows.ravel())))
        if symbols > most:
            most, choice = symbols, (phased, r)
        if most == q:
            break
    return choice


def can_build(N: int, q: int) -> bool:
    """Whether a pair of this size is within the limits of ``best``."""
    if limits.LENGTH.most < N or limits.ALPHABET.most < q:
        return False
    return N * totient(q) <= limits.TABLE.most


def wider_zone(N: int, q: int, Z: int) -> int | None:
    """The width that ``best`` guarantees, if it is more than Z. No pair is built."""
    if not can_build(N, q) or why_no_zone(N, q):
        return None
    recipe = widest_recipe(N, q)
    return recipe.Z if recipe and recipe.Z > Z else None


def _checked_size(N: int, q: int) -> tuple[int, int]:
    N, q = integer(N, "the length N", 1), integer(q, "q", 2)
    limits.LENGTH.check(N)
    limits.ALPHABET.check(q)
    limits.TABLE.check(N * totient(q), "A smaller q reaches the same length.")
    return N, q


def best(N: int, q: int = 2) -> BestPair:
    """The widest known pair of a length.

    It is built from stored pairs by the steps of docs/best.md, and then measured. Among pairs
    that are as wide, one that uses the whole alphabet is preferred.

    Parameters
    ----------
    N : int
        The length. Every even length has a pair with a zone, if q is even.
    q : int
        The size of the alphabet.

    Returns
    -------
    BestPair
        For an odd q, or a binary odd length, its Z is 0 and its ``reason`` says why.

    Examples
    --------
    >>> best(100, q=6)
    <BestPair: N = 100, Z = ..., q = 6>
    >>> best(26).Z, best(26, q=4).Z
    (12, 13)
    """
    N, q = _checked_size(N, q)
    recipe = None if why_no_zone(N, q) else widest_recipe(N, q)
    if recipe is None:
        constant = np.zeros(N, np.int64)
        report = verify(SequencePair(constant, constant, q))
        return BestPair(report, "constant pair", (), why_optimal(N, q, 0))
    pair, slope = _with_most_symbols(recipe.build(), q)
    report = verify(pair)
    words = recipe.words()
    if slope:
        words += ", with a linear phase"
    return BestPair(report, words, tuple(recipe.earlier_steps()), why_optimal(N, q, report.Z))


def shortest(Z: int, q: int = 2) -> BestPair:
    """The shortest known pair whose zone is Z or wider.

    Parameters
    ----------
    Z : int
        The width that is needed, 1 or more.
    q : int
        The size of the alphabet, an even number.

    Returns
    -------
    BestPair

    Examples
    --------
    >>> shortest(11)
    <BestPair: N = 24, Z = 11, q = 2>
    """
    Z = integer(Z, "Z", 1)
    limits.LENGTH.check(2 * Z, "A zone of width Z needs a length of 2Z or more.")
    _, q = _checked_size(2 * Z, q)
    if reason := why_no_zone(2 * Z, q):
        raise InputError(f"no pair over Z_{q} has a zone. {reason} Take an even q.")
    return best(shortest_length(Z, q), q)


def atlas(longest: int, q: int = 2) -> list[BestPair]:
    """The best known pair of each even length.

    Parameters
    ----------
    longest : int
        The last length.
    q : int
        The size of the alphabet.

    Returns
    -------
    list of BestPair

    Examples
    --------
    >>> [found.Z for found in atlas(20)]
    [1, 2, 2, 4, 4, 5, 6, 8, 7, 10]
    """
    limits.ATLAS_LENGTH.check(integer(longest, "the last length", 2))
    longest, q = _checked_size(longest, q)
    lengths = range(2, longest + 1, 2)
    limits.TABLE.check(sum(lengths) * totient(q), "In an atlas, N is the sum of the lengths.")
    return [best(N, q) for N in track(lengths, "Measuring each length", len(lengths))]


class Comparison(NamedTuple):
    """The measured width of a pair, and the best known pair of its length and alphabet."""

    Z: int
    known: BestPair
    same: bool
    """Whether the pair is that very pair."""


def compare_with_best(pairs: Sequence[SequencePair]) -> list[Comparison | None]:
    """A comparison for each pair; None for one that is too large to measure."""
    best_of = cache(best)
    measurable = [pair for pair in pairs if can_build(pair.N, pair.q)]
    widths = dict(zip(measurable, width_of_each(measurable), strict=True))

    def compared(pair: SequencePair) -> Comparison | None:
        if pair not in widths:
            return None
        known = best_of(pair.N, pair.q)
        return Comparison(widths[pair], known, pair == known.pair)

    return [compared(pair) for pair in track(pairs, "Comparing", len(pairs))]
