"""Golay pairs of every length that the kernels 2, 10 and 26, and 3, 5, 11 and 13, lead to."""

from functools import lru_cache
from heapq import heappop, heappush
from typing import NamedTuple

from symbolic_rczcp import limits
from symbolic_rczcp.constructions import steps
from symbolic_rczcp.constructions.parameters import even_alphabet
from symbolic_rczcp.constructions.recipes import Recipe
from symbolic_rczcp.constructions.seeds import Seed, seeds
from symbolic_rczcp.errors import InputError, integer
from symbolic_rczcp.sequences.pair import SequencePair


class Golay(NamedTuple):
    """The recipe of a Golay pair (a, b)."""

    recipe: Recipe
    signed: bool
    """Whether a = b or a = -b at each position, as a Turyn product needs."""


def _kernels(q: int) -> list[Recipe]:
    """The stored Golay pairs over just this alphabet."""
    stored = [seed for seed in seeds() if seed.kind == "golay" and seed.pair.q == q]
    return [Recipe(seed.pair.N, max(seed.Z, 1), seed, golay=True) for seed in stored]


def _block_product(binary: Recipe, other: Recipe) -> Recipe:
    parts = binary, other
    return Recipe(binary.N * other.N, binary.Z * other.N, steps.block_product, parts, golay=True)


@lru_cache(maxsize=8)
def golay_recipes(longest: int, quaternary: bool) -> dict[int, Golay]:
    """A Golay pair for each known length up to ``longest``, in increasing order.

    Each binary kernel multiplies a length, and may bring one quaternary kernel with it. Of the
    ways to one length, a signed one is taken if there is any, with the longest equal start.
    """
    binary = _kernels(2)
    odd = _kernels(4) if quaternary else []
    with_odd = [_block_product(kernel, other) for kernel in binary for other in odd]

    one = Recipe(1, 1, Seed("golay", SequencePair([0], [0], 2), 0), golay=True)
    found = {1: Golay(one, signed=True)}
    found |= {kernel.N: Golay(kernel, signed=False) for kernel in odd if longest >= kernel.N}
    waiting = sorted(found)
    while waiting:
        short = found[heappop(waiting)].recipe
        longer = [Golay(_block_product(kernel, short), signed=True) for kernel in binary]
        for factor in with_odd:
            product = Recipe(short.N * factor.N, 1, steps.turyn_product, (short, factor), True)
            longer.append(Golay(product, signed=False))
        for new in longer:
            K, old = new.recipe.N, found.get(new.recipe.N)
            if longest < K:
                continue
            if old is None:
                heappush(waiting, K)
            if old is None or (new.signed, new.recipe.Z) > (old.signed, old.recipe.Z):
                found[K] = new
    return dict(sorted(found.items()))


def golay_pair(K: int, q: int = 2) -> SequencePair:
    """A Golay pair of length K, for the steps to work on.

    Parameters
    ----------
    K : int
        The length. The binary lengths are the products of 2, 10 and 26. If 4 divides q, they may
        be multiplied by 3, 5, 11 or 13: once for each of those factors, and once more.
    q : int
        The size of the alphabet, an even number.

    Returns
    -------
    SequencePair

    Examples
    --------
    >>> from symbolic_rczcp import verify
    >>> verify(golay_pair(260)).golay, verify(golay_pair(90, q=4)).golay
    (True, True)
    """
    K, q = integer(K, "the length K", 1), even_alphabet(q)
    limits.LENGTH.check(K)
    known = golay_recipes(2 * K, q % 4 == 0)
    if K not in known:
        below = max(length for length in known if length < K)
        above = min(length for length in known if length > K)
        raise InputError(
            f"no Golay pair of length K = {K} over Z_{q} is known. "
            f"The nearest lengths are {below} and {above}."
        )
    return steps.linear_phase(known[K].recipe.build(), 0, q)
