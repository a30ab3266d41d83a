"""The check of one instance: for all its coefficients and alphabets, or for a few at random."""

from contextlib import suppress
from random import Random
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.proving.characters import SymbolicSums
from symbolic_rczcp.proving.theorems.building import Built, Counterexample, build, measure, shape
from symbolic_rczcp.proving.theorems.instances import MULTIPLIERS, few_alphabets
from symbolic_rczcp.proving.theorems.statement import MULTIPLIER, Instance, Theorem
from symbolic_rczcp.sequences.deciding import first_place

Tables = dict[tuple[str, ...], NDArray[np.int64]]
"""For each product of symbols, what it multiplies at each entry of each sequence: K x M x N."""

_LARGEST_COEFFICIENT = 10_000
_LARGEST_PRIME = 200
_RANDOM_TRIES = 20


class Finding(NamedTuple):
    """The claim holds for an instance if there is neither a counterexample nor a gap."""

    counterexample: Counterexample | None = None
    gap: str | None = None
    symbols: tuple[str, ...] = ()


def _tables(built: Built, step: int, has_q: bool) -> Tables:
    """The tables. What is a multiple of q / step, or has a given q, is reduced modulo ``step``."""
    positions = np.arange(built.window.start, built.window.stop)
    size = (len(built.code), len(built.code[0]), len(positions))
    tables: Tables = {() if has_q else (MULTIPLIER,): np.zeros(size, np.int64)}
    for i, members in enumerate(built.code):
        for m, function in enumerate(members):
            for (variables, symbols), coefficient in function.items():
                if has_q or MULTIPLIER in symbols:
                    coefficient %= step
                elif abs(coefficient) > _LARGEST_COEFFICIENT:
                    raise InputError("a coefficient is too large to check for every q at once.")
                if symbols not in tables:
                    tables[symbols] = np.zeros(size, np.int64)
                mask = sum(1 << (label - built.labels.start) for label in variables)
                tables[symbols][i, m] += coefficient * (positions & mask == mask)
    return tables


def _holds_for_every_alphabet(theorem: Theorem, built: Built) -> bool:
    """A sufficient test. It takes all that is no plain multiple of q / step for a symbol.

    It uses one q so large that no character of such a symbol wraps around. The terms then fall
    into the same groups, with the same step-th roots of unity, as for any larger multiple of step.
    For a smaller one, some of these groups only merge.
    """
    tables = _tables(built, theorem.step, has_q=False)
    reach = max((abs(t).max() for key, t in tables.items() if MULTIPLIER not in key), default=0)
    scale = 2 ** int(4 * reach).bit_length()
    plain, *slopes = (t * scale if MULTIPLIER in key else t for key, t in tables.items())
    sums = SymbolicSums(theorem.step * scale, plain, slopes)
    return first_place(sums, theorem.kind, built.Z) is None


def _check_at_one_alphabet(theorem: Theorem, instance: Instance) -> Finding:
    q, built = instance.integers["q"], build(theorem, instance)
    tables = _tables(built, q, has_q=True)
    (_, *products), (plain, *slopes) = tables, tables.values()
    failure = SymbolicSums(q, plain, slopes).failure(theorem.kind, built.Z)
    if failure is None:
        return Finding(symbols=tuple(built.symbols))
    if all(len(symbols) == 1 for symbols in products):
        values = {name: value for (name,), value in zip(products, failure.values, strict=True)}
        found = measure(theorem, instance, built, {name: values[name] for name in built.symbols})
        if found is None:
            raise ArithmeticError("the measurement does not confirm a counterexample")
        return Finding(found)
    found = _try_coefficients(theorem, instance, built, _RANDOM_TRIES)
    return Finding(found, "coefficients that multiply each other were tried only at random")


def check(theorem: Theorem, instance: Instance) -> Finding:
    """Decide the claim of an instance for all its coefficients, and for every q if it has none."""
    if "q" in instance.integers:
        return _check_at_one_alphabet(theorem, instance)
    with suppress(InputError):  # if the fault is the file's, one of the alphabets below shows it
        built = build(theorem, instance)
        if _holds_for_every_alphabet(theorem, built):
            return Finding(symbols=tuple(built.symbols))
    gap = few_alphabets(theorem)
    for t in MULTIPLIERS:
        finding = _check_at_one_alphabet(theorem, instance.with_integers({"q": theorem.step * t}))
        if finding.counterexample is not None:
            return finding
    if found := _try_a_prime(theorem, instance, MULTIPLIERS[-1]):
        return Finding(found)
    return finding._replace(gap=f"{gap}, and {finding.gap}" if finding.gap else gap)


def _try_a_prime(theorem: Theorem, instance: Instance, after: int) -> Counterexample | None:
    """A term such as 840 x_1 is 0 for each small q. So try a prime that divides no coefficient."""
    from sympy import primerange

    try:
        built = build(theorem, instance)
    except InputError:  # its formulas need a value of q
        return None
    numbers = {c for members in built.code for f in members for c in f.values() if c != 0}
    primes = (p for p in primerange(after, _LARGEST_PRIME) if all(c % p != 0 for c in numbers))
    q = theorem.step * next(primes, 1)
    if q > limits.ALPHABET.most:
        return None
    with_q = instance.with_integers({"q": q})
    return _try_coefficients(theorem, with_q, build(theorem, with_q), tries=2)


def _try_coefficients(
    theorem: Theorem, instance: Instance, built: Built, tries: int
) -> Counterexample | None:
    """Measure an instance with every coefficient 0, and then with seeded random ones."""
    random, q = Random(repr(instance)), instance.integers["q"]
    for attempt in range(tries if built.symbols else 1):
        values = {name: random.randrange(q) if attempt > 0 else 0 for name in built.symbols}
        if found := measure(theorem, instance, built, values):
            return found
    return None


def can_measure(theorem: Theorem, instance: Instance) -> bool:
    """Whether an instance is small enough to be measured: no larger than a pair at the limit."""
    K, M = shape(theorem, instance)
    most, size = limits.COUNTEREXAMPLE_VARIABLES.most, theorem.size(instance)
    return size <= most and K * K * M * 2**size <= 2 * 2**most


def probe(theorem: Theorem, instance: Instance) -> Counterexample | None:
    """Look for a counterexample in an instance that is too large to check in full."""
    alphabets = [theorem.step * t for t in MULTIPLIERS[:3]]
    for q in [instance.integers["q"]] if "q" in instance.integers else alphabets:
        with_q = instance.with_integers({"q": q})
        if found := _try_coefficients(theorem, with_q, build(theorem, with_q), tries=3):
            return found
    return None
