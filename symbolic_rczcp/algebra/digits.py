"""Variables that are digits: x_i is an integer from 0 to p_i - 1, and p_i is its radix.

Every function of digits is one combination modulo q of the products of the binomials C(x_i, k),
k < p_i, since the table of C(x, k) is triangular with 1 on its diagonal. Powers would not do: over
Z_2, x^2 is x. For bits these products are the monomials of the algebraic normal form.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, pairwise, product
from math import comb, prod
from operator import mul

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError, excerpt, integer, integers

Radix = int | Sequence[int]
"""The radix of all the variables, or one for each, least significant first."""

Binomial = tuple[int, int]
"""(i, k) is C(x_i, k)."""


def checked_radix(radix: Radix) -> Radix:
    """A radix as an integer, or as a tuple of them."""
    if isinstance(radix, int) or not isinstance(radix, Iterable):
        limits.RADIX.check(radix := integer(radix, "radix", 2))
        return radix
    listed = integers(radix, "radix", 2)
    limits.RADIX.check(max(listed, default=2))
    return listed


def stated_n(radix: Radix, n: int | None) -> int | None:
    """The number of variables, if ``n`` or a list of radices gives it."""
    n = None if n is None else integer(n, "n", 0)
    if isinstance(radix, int):
        return n
    if n not in (None, len(radix)):
        raise InputError(
            f"n = {n}, but {len(radix)} radices are given: {excerpt(radix)}. "
            "Give one radix for all the variables, or one for each."
        )
    return len(radix)


def radices_of(radix: Radix, n: int) -> tuple[int, ...]:
    """The radix of each of n variables."""
    limits.VARIABLES.check(n)
    return (radix,) * n if isinstance(radix, int) else tuple(radix)


def radices_for_length(radix: Radix, length: int) -> tuple[int, ...]:
    """The radix of each variable of a truth table with ``length`` values."""
    if not isinstance(radix, int):
        if prod(radix) != length:
            raise InputError(
                f"a truth table for the radices {excerpt(radix)} has {excerpt(prod(radix))} "
                f"values, but this one has {length}."
            )
        return tuple(radix)
    n = 0
    while radix ** (n + 1) <= length:
        n += 1
    if radix**n != length:
        raise InputError(
            f"a truth table has {radix}^n values, but this one has {length}: "
            f"between {radix**n} and {radix ** (n + 1)}."
        )
    return (radix,) * n


def are_bits(radices: Iterable[int]) -> bool:
    """Whether every radix is 2."""
    return set(radices) <= {2}


def table_length(radices: Sequence[int]) -> int:
    """The number of values in a truth table, which must be within the limits."""
    limits.TRUTH_TABLE_VARIABLES.check(len(radices))
    limits.LENGTH.check(prod(radices))
    return prod(radices)


def weights(radices: Sequence[int]) -> list[int]:
    """What each digit counts in an index.

    >>> weights([3, 3, 2])
    [1, 3, 9]
    """
    return list(accumulate(radices, mul, initial=1))[:-1]


def of_indices(indices: NDArray[np.int64], radices: Sequence[int]) -> list[NDArray[np.int64]]:
    """For each variable, its digit in each of some indices."""
    return [indices // w % p for p, w in zip(radices, weights(radices), strict=True)]


@lru_cache(maxsize=4096)
def _in_binomials(orders: tuple[int, ...], radix: int) -> tuple[tuple[int, int], ...]:
    """The product of C(x, k) over some orders k, as each new order with its coefficient.

    By Newton's formula, the coefficient of C(x, k) is the k-th difference of the values at 0.
    """
    degree = min(sum(orders), radix - 1)
    values = [prod(comb(x, k) for k in orders) for x in range(degree + 1)]
    coefficients = []
    while values:
        coefficients.append(values[0])
        values = [after - before for before, after in pairwise(values)]
    return tuple((k, c) for k, c in enumerate(coefficients) if c)


def normal_terms(
    factors: Iterable[Binomial], radix_of: Callable[[int], int]
) -> Iterator[tuple[list[Binomial], int]]:
    """A product of binomials, as terms in which no variable stands twice.

    >>> list(normal_terms([(1, 1), (1, 1), (2, 1)], lambda i: 3))  # x1^2 x2
    [([(1, 1), (2, 1)], 1), ([(1, 2), (2, 1)], 2)]
    """
    orders: dict[int, list[int]] = defaultdict(list)
    for index, k in sorted(factors):
        orders[index].append(k)
    choices = [_in_binomials(tuple(own), radix_of(index)) for index, own in orders.items()]
    limits.EXPANSION.check(prod(map(len, choices)))
    for choice in product(*choices):
        binomials = [(index, k) for index, (k, _) in zip(orders, choice, strict=True)]
        yield binomials, prod(c for _, c in choice)
