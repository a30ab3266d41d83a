import random
from collections import namedtuple
from itertools import product

import numpy as np
import pytest

from symbolic_rczcp import Cyclotomic
from symbolic_rczcp.proving import characters
from symbolic_rczcp.proving.characters import SymbolicSums
from symbolic_rczcp.sequences import deciding
from symbolic_rczcp.sequences.claims import KINDS
from tests.oracle import (
    complete_code,
    fitting_claims,
    literal_failures,
    literal_sum,
    random_code,
    reduced,
    tiny_codes,
)


def random_slope(rng, shape, q):
    K, M, N = shape
    slope = np.zeros(shape, int)
    style = rng.randrange(5)
    if style == 0:
        slope[:] = np.arange(N) >> rng.randrange(3) & 1
    elif style == 1:
        slope[:, rng.randrange(M)] = 1
    elif style == 2:
        slope[:] = np.arange(N)
    elif style == 3:
        slope[rng.randrange(K), rng.randrange(M), rng.randrange(N)] = 1
    else:
        slope[:] = np.arange(N) % 4 == 3
    return slope * rng.choice([1, 1, -1, 2, q // 2])


Failure = namedtuple("Failure", "sum shift sets values value")


def first_failure(q, plain, slopes, kind, Z=None):
    sums = SymbolicSums(q, plain, slopes)
    if (place := deciding.first_place(sums, kind, Z)) is None:
        return None
    witness = (
        (None, None) if place.sum == "width" else sums.witness(place.sum, place.sets, place.shift)
    )
    return Failure(place.sum, place.shift, place.sets, *witness)


def at(plain, slopes, values, q):
    return ((plain + sum(v * s for v, s in zip(values, slopes, strict=True))) % q).tolist()


def test_a_claim_holds_exactly_when_it_does_for_every_value_of_the_symbols():
    outcomes = set()
    for seed in range(90):
        rng = random.Random(seed)
        code, q = random_code(rng)
        plain = np.array(code)
        slopes = [random_slope(rng, plain.shape, q) for _ in range({2: 3, 3: 2, 4: 2}.get(q, 1))]
        codes = [at(plain, slopes, v, q) for v in product(range(q), repeat=len(slopes))]
        claims = fitting_claims(code)
        for kind, Z in claims[:3] + rng.sample(claims, 3):
            places = {place for c in codes for place in literal_failures(c, q, kind, Z)}
            failure = first_failure(q, plain, slopes, KINDS[kind], Z)
            outcomes.add((kind, failure is None))
            assert (failure is None) == (not places), seed
            if failure:
                assert failure[:3] in places
                assert abs(failure.shift) == min(abs(shift) for _, shift, _ in places)
                bound = at(plain, slopes, failure.values, q)
                value = literal_sum(bound, q, failure.sum, failure.sets, failure.shift)
                assert any(value)
                assert failure.value.coefficients == value
    assert outcomes == set(product(KINDS, [True, False]))


@pytest.mark.parametrize("q", [2, 3, 4, 6, 9, 12, 25, 30, 105, 210])
def test_roots_cancel_exactly_when_the_cyclotomic_polynomial_divides_their_sum(q):
    rng = random.Random(q)
    divisors = [d for d in range(2, q + 1) if q % d == 0]
    for _ in range(40):
        exponents = rng.choices(range(q), k=rng.choice([0, 0, 1, 2, 5]))
        for d, start in zip(rng.choices(divisors, k=3), rng.choices(range(q), k=3), strict=True):
            exponents += [(start + j * q // d) % q for j in range(d)]
        vanishes = not any(reduced(np.bincount(exponents, minlength=q).tolist(), q))
        group = characters._least_uncancelled(np.array(exponents) - 7 * q, q)
        assert group == (None if vanishes else -7)


@pytest.mark.parametrize("q", [2, 4, 6])
@pytest.mark.parametrize("culprit", [0, 60, 119])
def test_one_symbol_among_more_than_a_key_holds_is_found(q, culprit):
    plain, rng = np.array(complete_code(4, 1, q)), np.random.default_rng(q)
    bits = np.arange(16) >> np.arange(4)[:, None] & 1
    linear = np.concatenate([bits[rng.integers(0, 4, 80)], rng.integers(0, q, (40, 4)) @ bits])
    slopes = np.broadcast_to(linear[:, None, None], (120, 2, 2, 16)).copy()
    sums = SymbolicSums(q, plain, slopes)
    assert deciding.first_place(sums, KINDS["ccc"]) is None
    assert deciding.widest(sums, KINDS["zccs"]) == 16
    slopes[culprit, 1, 1, 5] += 1
    failure = first_failure(q, plain, slopes, KINDS["ccc"])
    bound = at(plain, slopes, failure.values, q)
    assert failure.values[culprit] != 0
    assert failure.value == Cyclotomic(
        literal_sum(bound, q, failure.sum, failure.sets, failure.shift), q
    )


def test_a_width_past_the_length_never_holds():
    pair = complete_code(2, 1, 2)[:1]
    assert first_failure(2, pair, [], KINDS["zcp"], 4) is None
    assert first_failure(2, pair, [], KINDS["zcp"], 5).sum == "width"


def test_a_sum_that_fails_at_a_negative_shift_only_is_found():
    failures = set()
    for code, q in tiny_codes():
        for kind, Z in fitting_claims(code):
            places = literal_failures(code, q, kind, Z)
            failure = first_failure(q, code, [], KINDS[kind], Z)
            assert failure[:3] in places if failure else not places
            failures.add(failure and (failure.sum, failure.shift))
    assert {("ACCF", -1), ("between", -1)} <= failures


def test_a_large_prime_does_not_multiply_the_terms():
    q = 99_991
    assert characters._least_uncancelled(np.full(100_000, q - 1), q) == 0
