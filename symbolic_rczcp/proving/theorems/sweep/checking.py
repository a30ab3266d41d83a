"""The check of one instance: for all its coefficients and alphabets, or for a few at random."""

from contextlib import suppress
from random import Random
from typing import NamedTuple

import numpy as np

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.proving.characters import SymbolicSums
from symbolic_rczcp.proving.theorems.effort import check_time
from symbolic_rczcp.proving.theorems.requirements import width_limits
from symbolic_rczcp.proving.theorems.statement import Instance, Theorem
from symbolic_rczcp.proving.theorems.sweep.building import Built, build, with_alphabet
from symbolic_rczcp.proving.theorems.sweep.functions import MULTIPLIER
from symbolic_rczcp.proving.theorems.sweep.instances import MULTIPLIERS, few_alphabets
from symbolic_rczcp.proving.theorems.sweep.measuring import Counterexample, measure
from symbolic_rczcp.proving.theorems.sweep.tables import slopes
from symbolic_rczcp.proving.theorems.sweep.values import NotANumber, require
from symbolic_rczcp.sequences.deciding import first_place

_LARGEST_VALUE = 1_000_000
_LARGEST_PRIME = 200
_RANDOM_TRIES = 20


class Finding(NamedTuple):
    """The claim holds for an instance if there is neither a counterexample nor a gap."""

    counterexample: Counterexample | None = None
    gap: str | None = None
    symbols: tuple[str, ...] = ()


def _holds_for_every_alphabet(built: Built) -> bool:
    """A sufficient test. It takes all that is no plain multiple of q / step for a symbol.

    It uses one q so large that no character of such a symbol wraps around. The terms then fall
    into the same groups, with the same step-th roots of unity, as for any larger multiple of step.
    For a smaller one, some of these groups only merge.
    """
    tables, t = slopes(built), MULTIPLIER.name
    reach = max(abs(table).max() for key, table in tables.items() if t not in key)
    if reach > _LARGEST_VALUE:
        return False
    scale = 2 ** int(4 * reach).bit_length()
    scaled = {k: table % built.step * scale if t in k else table for k, table in tables.items()}
    plain = scaled.pop((t,), np.zeros(built.shape, np.int64))
    sums = SymbolicSums(built.step * scale, plain, list(scaled.values()))
    return first_place(sums, built.kind, built.claimed_width) is None


def _check_at_one_alphabet(theorem: Theorem, built: Built) -> Finding:
    tables = slopes(built)
    (_, *products), (plain, *others) = tables, (table % built.step for table in tables.values())
    sums = SymbolicSums(built.step, plain, others)
    place = first_place(sums, built.kind, built.claimed_width)
    if place is None:
        return Finding(symbols=tuple(built.symbols))
    if place.sum == "width" or any(len(symbols) > 1 for symbols in products):
        found = _try_coefficients(theorem, built, _RANDOM_TRIES)
        return Finding(found, "coefficients that multiply each other were tried only at random")
    witness, _ = sums.witness(place.sum, place.sets, place.shift)
    values = {name: value for (name,), value in zip(products, witness, strict=True)}
    found = measure(theorem, built, {name: values[name] for name in built.symbols})
    if found is None:
        raise ArithmeticError("the measurement does not confirm a counterexample")
    return Finding(found)


def check(theorem: Theorem, instance: Instance) -> Finding:
    """Decide the claim of an instance for all its coefficients, and for every q if it has none."""
    built = build(theorem, instance)
    finding = _check(theorem, built)
    if finding.counterexample is None:
        require(width_limits(theorem), built.values)
    return finding


def _check(theorem: Theorem, built: Built) -> Finding:
    if theorem.given:
        return Finding(measure(theorem, built, {}))
    if built.has_q:
        return _check_at_one_alphabet(theorem, built)
    with suppress(InputError, NotANumber):  # if the file is at fault, an alphabet below shows it
        if _holds_for_every_alphabet(built):
            return Finding(symbols=tuple(built.symbols))
    gap = few_alphabets(theorem)
    for t in MULTIPLIERS:
        finding = _check_at_one_alphabet(theorem, with_alphabet(built, t))
        if finding.counterexample is not None:
            return finding
    if found := _try_a_prime(theorem, built):
        return Finding(found)
    return finding._replace(gap=f"{gap}, and {finding.gap}" if finding.gap else gap)


def _try_a_prime(theorem: Theorem, built: Built) -> Counterexample | None:
    """A term such as 840 x_1 is 0 for each small q. So try a prime that divides no coefficient."""
    from sympy import primerange

    try:
        numbers = {c for _, functions in built.pieces for f in functions for c in f.values()}
    except (InputError, NotANumber):  # its formulas need a value of q
        return None
    primes = primerange(MULTIPLIERS[-1], _LARGEST_PRIME)
    t = next((p for p in primes if all(c % p != 0 for c in numbers)), 1)
    if built.step * t > limits.ALPHABET.most:
        return None
    return _try_coefficients(theorem, with_alphabet(built, t), tries=2)


def _try_coefficients(theorem: Theorem, built: Built, tries: int) -> Counterexample | None:
    """Measure an instance with every coefficient 0, and then with seeded random ones."""
    random = Random(str(built.values.instance))
    for attempt in range(tries if built.symbols else 1):
        check_time()
        values = {name: random.randrange(built.step) if attempt else 0 for name in built.symbols}
        if found := measure(theorem, built, values):
            return found
    return None


def effort(built: Built) -> int:
    """The cost of measuring an instance, in entries of a pair that would take as long."""
    K, M, _ = built.shape
    return K * K * M * built.positions * max(built.step // 4, 1) // 2


def probe(theorem: Theorem, built: Built) -> Counterexample | None:
    """Look for a counterexample in an instance that is too large to check in full."""
    for t in (1,) if built.has_q else MULTIPLIERS[:3]:
        if found := _try_coefficients(theorem, with_alphabet(built, t), tries=3):
            return found
    return None
