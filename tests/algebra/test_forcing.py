"""The rule of forcing, against its own words and against literal sums."""

import random
from itertools import combinations, product

import numpy as np
import pytest

from symbolic_rczcp import GBF, Cyclotomic, parse_gbf
from symbolic_rczcp.algebra.forcing import Rule


@pytest.mark.parametrize(
    ("text", "q", "radix", "known", "order"),
    [
        ("2x1x2 + 2x2x3 + c x2 + 3", 4, 2, {1}, [(1, 2), (2, 3)]),
        ("2x1x2 + 2x2x3", 4, 2, {2}, []),
        ("x1x2", 4, 2, {1}, []),  # 1 is not q/2
        ("2x1x2 + c x1x2", 4, 2, {1}, []),
        ("2x1x2 + c x1x3", 4, 2, {1, 3}, [(1, 2)]),
        ("x1x2 + x1x2x3", 2, 2, {1, 3}, []),  # a second term holds x1 and x2
        ("x1x2 + x1x3x4", 2, 2, {1, 3}, []),
        ("x1x2 + x1x3x4", 2, 2, {1, 3, 4}, [(1, 2)]),
        ("6x1x2 + x1^3", 8, 4, {1}, [(1, 2)]),
        ("4x1x2", 8, 4, {1}, []),  # 2 is no unit modulo 4
        ("x1x2", 4, 3, {1}, []),  # 3 does not divide q
        ("x1x2^2", 3, 3, {1}, []),
        ("x1^2x2", 3, 3, {1}, []),
        ("3x1x2", 6, (2, 3), {1}, []),  # x2 is not in Z_2
        ("x1x2 + 3x1x3 + 2x2x4", 6, (2, 3, 2, 3), {1, 2}, [(1, 3), (2, 4)]),
    ],
)
def test_the_order_of_forcing(text, q, radix, known, order):
    f = parse_gbf(text, q, radix=radix)
    assert Rule(f).order(known, range(1, f.n + 1)) == order


def test_a_digit_that_is_not_summed_over_is_forced_but_does_not_force():
    assert Rule(parse_gbf("x1x2 + x2x3", 2)).order({1}, summed={1, 3}) == [(1, 2)]


def random_function(rng, most=5):
    """Mostly forcing edges, with other weights, powers and cubic terms among them."""
    radices = rng.choices(rng.choice([[2], [3], [4], [2, 3]]), k=rng.randint(2, most))
    while np.prod(radices) > 100:
        radices.pop()
    q, indices = rng.choice([12, 12, 12, 6, 4, 3]), range(1, len(radices) + 1)
    terms = {(i,): rng.randrange(q) for i in indices}
    for i, j in combinations(indices, 2):
        terms[i, j] = rng.choice([0, 0, q // radices[i - 1], -q // radices[i - 1], q // 2, 1])
    terms[tuple(rng.choices(indices, k=3))] = rng.choice([0, 1, q // 2])
    return GBF(terms, q, radix=radices)


def test_the_terms_in_which_a_forced_digit_differs_cancel():
    rng, forced = random.Random(0), 0
    for _ in range(300):
        f = random_function(rng)
        indices = range(1, f.n + 1)
        known, summed = rng.sample(indices, rng.randint(1, f.n - 1)), rng.sample(indices, f.n - 1)
        x = np.array([point[::-1] for point in product(*map(range, f.radices[::-1]))])
        values, places = f.truth_table(), np.arange(len(x))
        exponents, shifts = (values[:, None] - values) % f.q, places[:, None] - places
        agree = {i: x[:, i - 1, None] == x[:, i - 1] for i in indices}
        for y, z in Rule(f).order(known, summed):
            assert y in summed
            terms = np.all([agree[i] for i in known], axis=0) & ~agree[z]
            for shift in set(shifts[terms].tolist()):
                assert Cyclotomic.sum_of_roots(exponents[terms & (shifts == shift)], f.q) == 0
            known.append(z)
            forced += 1
    assert forced > 30
