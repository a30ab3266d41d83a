"""Choosing the recipe that gives the widest zone at a length, without building any pair."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from symbolic_rczcp.constructions import steps
from symbolic_rczcp.constructions.golay import Golay, golay_recipes
from symbolic_rczcp.constructions.recipes import Recipe
from symbolic_rczcp.constructions.seeds import seeds


class _Factor(NamedTuple):
    """A pair to multiply by Golay pairs."""

    recipe: Recipe
    long_ends: int
    """How many of its ends, on which y = x and y = -x, are longer than Z: 0, 1 or 2."""
    mirrored: bool
    """Whether a block product takes it."""


def _seed_factors(q: int) -> Iterator[_Factor]:
    """The stored pairs that Z_q holds, those of the larger alphabets first."""
    for seed in sorted(seeds(), key=lambda seed: seed.pair.q, reverse=True):
        if q % seed.pair.q == 0 and seed.Z > 0:
            recipe = Recipe(seed.pair.N, seed.Z, seed)
            long_ends = sum(length > seed.Z for length in steps.ends(seed.pair))
            yield _Factor(recipe, long_ends, steps.is_mirrored(seed.pair))


def _golay_factors(golay: Recipe, binary: bool) -> Iterator[_Factor]:
    """The pairs that insertion and padding make from a Golay pair."""
    K = golay.N
    inserted = Recipe(2 * K + 2, golay.Z + 1, steps.insertion, (golay,))
    yield _Factor(inserted, long_ends=0, mirrored=binary)
    zcp = Recipe(4 * K + 2, 3 * K, steps.padded_zcp, (golay,))
    doubled = Recipe(8 * K + 4, 3 * K, steps.concatenation, (zcp,))
    yield _Factor(doubled, long_ends=2, mirrored=binary)


@lru_cache(maxsize=4)
def _ingredients(longest: int, q: int) -> tuple[list[_Factor], dict[int, Golay]]:
    """The factors and the Golay pairs for the lengths up to ``longest``."""
    golays = golay_recipes(longest, quaternary=False)
    factors = list(_seed_factors(q))
    for golay in golays.values():
        factors += _golay_factors(golay.recipe, binary=True)
    if q % 4 == 0:
        golays = golay_recipes(longest, quaternary=True)
        for golay in golays.values():
            factors += _golay_factors(golay.recipe, binary=False)
    return factors, golays


def _rounded_up(N: int) -> int:
    """The next power of 2, so that nearby lengths share their cached tables."""
    return 1 << (N - 1).bit_length()


def _perfect(golay: Golay) -> Recipe:
    K = golay.recipe.N
    return Recipe(2 * K, K, steps.concatenation, (golay.recipe,))


def _product(factor: _Factor, golay: Golay) -> Recipe | None:
    """The product of a factor and a Golay pair of length K, if some step takes them.

    Its AACF sum is 0 below the shift (Z + 1) K. Its ends have ZK entries, and a whole block more
    if both ends of the factor are long. If one is, they gain the equal start of the Golay pair.
    """
    K = golay.recipe.N
    if K == 1:
        return factor.recipe
    if not (golay.signed or factor.mirrored):
        return None
    gain = (0, golay.recipe.Z, K - 1)[factor.long_ends]
    step = steps.turyn_product if golay.signed else steps.block_product
    return Recipe(
        factor.recipe.N * K, factor.recipe.Z * K + gain, step, (factor.recipe, golay.recipe)
    )


def _merit(recipe: Recipe) -> tuple[int, bool]:
    """Wider is better. Of two that are as wide, one that can be done by hand is better."""
    return recipe.Z, bool(recipe.parts)


def _unjoined(N: int, q: int) -> Recipe | None:
    """The widest recipe of length N that has no join."""
    factors, golays = _ingredients(_rounded_up(N), q)
    if N % 2 == 0 and N // 2 in golays:
        return _perfect(golays[N // 2])
    products = (
        _product(factor, golays[N // factor.recipe.N])
        for factor in factors
        if N % factor.recipe.N == 0 and N // factor.recipe.N in golays
    )
    return max(filter(None, products), key=_merit, default=None)


@lru_cache(maxsize=4)
def _all_unjoined(longest: int, q: int) -> list[Recipe]:
    """The widest recipe without a join for each length up to ``longest``, the widest first."""
    factors, golays = _ingredients(longest, q)
    widest = {2 * K: _perfect(golay) for K, golay in golays.items() if longest >= 2 * K}
    for factor in factors:
        for K, golay in golays.items():
            N = factor.recipe.N * K
            if longest < N:
                break
            product = _product(factor, golay)
            if product and (N not in widest or _merit(product) > _merit(widest[N])):
                widest[N] = product
    return sorted(widest.values(), key=lambda recipe: recipe.Z, reverse=True)


def _joined(first: Recipe, second: Recipe) -> Recipe:
    return Recipe(first.N + second.N, min(first.Z, second.Z), steps.join, (first, second))


def _narrowest_part(N: int, recipes: list[Recipe]) -> Recipe:
    """The narrowest part of the widest way to write an even N as a sum of even lengths.

    The lengths are admitted one by one, the widest first, until some sum of them is N.
    """
    half = N // 2
    sums = 1 << half  # bit k is set if some lengths add up to N - 2k
    for recipe in recipes:
        if recipe.N % 2 == 0:
            step = recipe.N // 2
            while step <= half:  # doubling the step admits the length any number of times
                sums |= sums >> step
                step *= 2
            if sums & 1:
                return recipe
    raise AssertionError("every even length is a sum of 2s")


def _even_recipe(N: int, q: int, longest: int) -> Recipe:
    single = _unjoined(N, q)
    if single and 4 * single.Z >= N:  # a join has a part of length N/2 or less
        return single
    part = _narrowest_part(N, _all_unjoined(longest, q))
    if single and single.Z >= part.Z:
        return single
    return _joined(part, _even_recipe(N - part.N, q, longest))


def widest_recipe(N: int, q: int) -> Recipe | None:
    """The recipe with the widest zone at length N, for an even q. Every even N has one."""
    longest = _rounded_up(N)
    if N % 2 == 0:
        return _even_recipe(N, q, longest)
    widest = _unjoined(N, q)
    odd_seeds = [factor.recipe for factor in _seed_factors(q) if factor.recipe.N % 2]
    for odd in sorted(odd_seeds, key=_merit, reverse=True):
        if odd.N < N and (widest is None or odd.Z > widest.Z):
            joined = _joined(odd, _even_recipe(N - odd.N, q, longest))
            if widest is None or joined.Z > widest.Z:
                widest = joined
    return widest


def shortest_length(Z: int, q: int) -> int:
    """The least length whose recipe gives the width Z or more, for an even q."""
    # The next power of 2 from 2Z has a perfect pair, and a join is longer than its parts.
    return min(recipe.N for recipe in _all_unjoined(_rounded_up(2 * Z), q) if recipe.Z >= Z)
