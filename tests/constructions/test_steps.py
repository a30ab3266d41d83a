"""Each step gives the width that it promises, measured by the literal definition."""

from itertools import product

import pytest

from symbolic_rczcp import (
    InputError,
    SequencePair,
    best,
    block_product,
    concatenation,
    golay_pair,
    insertion,
    join,
    linear_phase,
    padded_zcp,
    turyn_product,
)
from tests.oracle import EXAMPLE_1, changed, literal_sums, literal_width

GOLAYS = [(1, 2), (2, 2), (4, 2), (10, 2), (3, 4), (5, 4), (6, 4)]


def width(pair):
    return literal_width(pair.x.tolist(), pair.y.tolist(), pair.q)


def zcp_width(pair):
    aacf, _ = literal_sums(pair.x.tolist(), pair.y.tolist(), pair.q)
    return next((tau for tau in range(1, pair.N) if any(aacf[tau])), pair.N)


def turned(pair):
    """The pair, with y negated, reversed, and both."""
    for step, added in product([1, -1], [0, pair.q // 2]):
        yield SequencePair(pair.x[::step], (pair.y[::step] + added) % pair.q, pair.q)


def is_golay_length(K, q):
    """The lengths 2^(a+u) 3^b 5^c 11^d 13^e with b + c + d + e <= a + 2u + 1 and u <= c + e."""
    powers = dict.fromkeys([2, 3, 5, 11, 13], 0)
    for prime in powers:
        while K % prime == 0:
            K //= prime
            powers[prime] += 1
    twos, b, c, d, e = powers.values()
    if q == 2:
        return K == 1 and b == d == 0 and c + e <= twos
    return K == 1 and b + c + d + e <= twos + min(twos, c + e) + 1


@pytest.mark.parametrize("q", [2, 4])
def test_each_known_length_has_a_golay_pair_and_twice_it_a_perfect_pair(q):
    for K in range(1, 400):
        if is_golay_length(K, q):
            assert (best(2 * K, q).Z, best(2 * K, q).optimal) == (K, True)
            assert K > 100 or zcp_width(golay_pair(K, q)) == K
        else:
            with pytest.raises(InputError, match=f"no Golay pair of length K = {K}"):
                golay_pair(K, q)


@pytest.mark.parametrize(("K", "q"), GOLAYS)
def test_the_steps_on_a_golay_pair(K, q):
    for golay in turned(golay_pair(K, q)):
        assert width(concatenation(golay)) == K
        difference = (golay.x - golay.y) % q
        alike = next((k for k in range(K) if difference[k] != difference[0]), K)
        assert (insertion(golay).N, width(insertion(golay))) == (2 * K + 2, alike + 1)
        assert (padded_zcp(golay).N, zcp_width(padded_zcp(golay))) == (4 * K + 2, 3 * K + 1)
        assert width(concatenation(padded_zcp(golay))) == 3 * K
        assert width(block_product(golay_pair(10), golay)) >= 4 * K


@pytest.mark.parametrize(("N", "q"), [(6, 2), (18, 2), (7, 4), (7, 6)])
def test_a_turyn_product_is_as_wide_however_its_factors_are_turned(N, q):
    pair = best(N, q).pair
    for K, golay_q in (2, 2), (6, 4):
        golay = golay_pair(K, golay_q)
        widths = {width(turyn_product(a, b)) for a, b in product(turned(pair), turned(golay))}
        assert len(widths) == 1
        assert widths.pop() >= width(pair) * K


def test_a_join_has_the_narrower_zone_over_the_common_alphabet():
    for first, second in product(turned(EXAMPLE_1.pair), turned(best(9, 4).pair)):
        joined = join(first, second)
        assert (joined.N, joined.q, width(joined)) == (29, 12, 3)


def test_a_linear_phase_keeps_the_width():
    assert {width(linear_phase(best(14).pair, r, 10)) for r in range(-1, 11)} == {6}


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: insertion(changed(golay_pair(4))), "not 0 at shift 1"),
        (lambda: turyn_product(best(6).pair, golay_pair(3, 4)), "at entry 2 they are neither"),
        (lambda: block_product(best(7, 4).pair, golay_pair(2)), "must be binary"),
        (lambda: join(best(6), best(6).pair), "first must be a SequencePair, not a BestPair"),
        (lambda: linear_phase(best(7, 4).pair, 1, 6), "must be a multiple"),
        (lambda: turyn_product(golay_pair(2**13), golay_pair(2**12)), "past the limit"),
        (lambda: golay_pair(12), "nearest lengths are 10 and 16"),
    ],
)
def test_unfit_arguments_are_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
