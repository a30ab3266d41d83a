"""Polynomials in z whose exponents are letters, and whose coefficients hold given sequences."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache

from sympy import Integer

from symbolic_rczcp.proving.theorems.effort import NoProof, check_time
from symbolic_rczcp.proving.theorems.identities.argument import Factor, Term
from symbolic_rczcp.proving.theorems.identities.numbers import Number, Numbers, product

Monomial = tuple[Number, tuple[Factor, ...]]
"""An exponent of z, and some factors."""
Polynomial = dict[Monomial, Number]
"""The weight of each monomial. None is 0."""

_MOST_PRODUCTS = 40_000


@lru_cache(maxsize=4_096)
def _tidied(factors: tuple[Factor, ...]) -> tuple[Factor, ...]:
    """Factors in a fixed order. A root of unity cancels its conjugate."""
    kept: list[Factor] = []
    for factor in factors:
        if factor.symbol.is_constant and factor.star in kept:
            kept.remove(factor.star)
        else:
            kept.append(factor)

    def order(f: Factor) -> tuple[object, ...]:
        stride = f.stride == 1, repr(f.stride)
        return not f.symbol.is_constant, stride, f.is_inverted, f.symbol.name, f.is_conjugate

    return tuple(sorted(kept, key=order))


def collected(terms: Iterable[tuple[Number, Iterable[Factor], Number]]) -> Polynomial:
    """The sum of some terms. Each is an exponent of z, some factors and a weight."""
    total: Polynomial = {}
    for offset, factors, weight in terms:
        key = offset, _tidied(tuple(factors))
        total[key] = total[key] + weight if key in total else weight
    check_time()
    return {key: weight for key, weight in total.items() if weight != 0}


def monomial(*factors: Factor, weight: Number = 1, offset: Number = 0) -> Polynomial:
    """A polynomial of one term."""
    return collected([(Integer(0) + offset, factors, Integer(1) * weight)])


def added(parts: Iterable[Polynomial]) -> Polynomial:
    """The sum of some polynomials."""
    return collected((*key, weight) for part in parts for key, weight in part.items())


def multiplied(left: Polynomial, right: Polynomial) -> Polynomial:
    """The product of two polynomials."""
    if len(left) * len(right) > _MOST_PRODUCTS:
        raise NoProof(f"a product has more than {_MOST_PRODUCTS:,} terms")
    return collected(
        (offset + more, factors + others, product(weight, scale))
        for (offset, factors), weight in left.items()
        for (more, others), scale in right.items()
    )


def turned(polynomial: Polynomial, conjugate: bool, invert: bool) -> Polynomial:
    """With conjugate coefficients, or at 1/z, or both. The weights are real."""
    return collected(
        (-offset if invert else offset, (f.turned(conjugate, invert) for f in factors), weight)
        for (offset, factors), weight in polynomial.items()
    )


def spread(polynomial: Polynomial, stride: Number, numbers: Numbers) -> Polynomial:
    """A polynomial at z^stride."""

    def wider(factor: Factor) -> Factor:
        if factor.symbol.is_constant:
            return factor
        return replace(factor, stride=numbers.tree(product(numbers.of(factor.stride), stride)))

    return collected(
        (product(offset, stride), map(wider, factors), weight)
        for (offset, factors), weight in polynomial.items()
    )


def terms_of(polynomial: Polynomial, numbers: Numbers) -> tuple[Term, ...]:
    """The terms, in the trees of the statement."""
    return tuple(
        Term(*numbers.fraction(weight), numbers.tree(offset), factors)
        for (offset, factors), weight in polynomial.items()
    )
