import pickle
import tracemalloc
from itertools import product

import numpy as np
import pytest

from symbolic_rczcp import InputError, SequencePair, best, golay_pair, verify, verify_many
from symbolic_rczcp.sequences import kernel, many
from tests.oracle import changed, literal_sums, literal_width


def rows_of(found):
    return list(zip(found.Z.tolist(), found.zcp_width.tolist(), found.golay.tolist(), strict=True))


def together(pairs):
    return rows_of(verify_many([p.x for p in pairs], [p.y for p in pairs], pairs[0].q))


def literal(x, y, q):
    aacf = literal_sums(x, y, q)[0]
    width = next((shift for shift in range(1, len(x)) if any(aacf[shift])), len(x))
    return literal_width(x, y, q), width, width == len(x)


@pytest.mark.parametrize(("q", "N"), [(2, 1), (2, 5), (2, 6), (3, 3), (4, 3), (6, 2), (8, 2)])
def test_every_tiny_pair_has_the_widths_of_the_definition(q, N, monkeypatch):
    monkeypatch.setattr(many, "_PIECE_ENTRIES", 1000)
    every = np.array(list(product(range(q), repeat=2 * N)))
    X, Y = every[:, :N], every[:, N:]
    expected = [literal(x, y, q) for x, y in zip(X.tolist(), Y.tolist(), strict=True)]
    assert rows_of(verify_many(X, Y, q)) == expected


@pytest.mark.parametrize(
    ("N", "q"), [(24, 6), (21, 4), (96, 6), (56, 2), (40, 30), (512, 12), (520, 2), (12, 1000)]
)
def test_wide_pairs_and_their_near_misses_agree_with_verify(N, q):
    wide = best(N, q).pair
    negated = SequencePair(wide.x, (wide.y + q // 2) % q, q)
    turned = SequencePair(wide.x, (wide.y + 1) % q, q)
    pairs = [wide, negated, turned, *(changed(wide, place) for place in range(0, N, 1 + N // 40))]
    assert together(pairs) == [(r.Z, r.zcp_width, r.golay) for r in map(verify, pairs)]


def test_a_sum_that_is_tiny_under_one_embedding_is_not_zero():
    # At the shift 1 the sum is 2 + 2 w^14 over Z_30, whose modulus is 0.42.
    assert together([SequencePair([14, 0, 0], [14, 0, 0], 30)]) == [(0, 1, False)]


def test_single_precision_is_exact_for_all_pairs_that_are_measured_together():
    assert kernel.single_precision_bound(many._TOGETHER_UP_TO) < 0.5
    with pytest.raises(ArithmeticError, match="does not make rounding exact"):
        kernel.zcp_widths(np.zeros((1, 700), int), np.zeros((1, 700), int), 6)


@pytest.mark.parametrize("dtype", [bool, np.uint8, np.int8, np.uint64, np.float32, object])
def test_any_type_of_array_serves(dtype):
    X, Y = golay_pair(8).rows.astype(dtype)[:, None]
    assert rows_of(verify_many(X, Y, 2)) == [(4, 8, True)]


def test_small_integer_types_do_not_overflow():
    X, Y = np.array([[[0, 0]], [[0, 100]]], np.int8)
    assert rows_of(verify_many(X, Y, 200)) == [(1, 2, True)]


@pytest.mark.parametrize(
    ("X", "Y", "says"),
    [
        ([[0, 1], [1, -1]], [[0, 1]] * 2, r"entry 2 of X\[1\] is -1"),
        ([[0, 1]], [[2, 0]], r"entry 1 of Y\[0\] is 2"),
        ([[0, 0.5]], [[0, 0]], r"entry 2 of X\[0\] is 0.5"),
        ([[1, 1j]], [[0, 0]], "integer exponents"),
        ([[0, 1]], [[0, 1, 0]], r"X has the shape \(1, 2\) and Y has \(1, 3\)"),
        ([[0, 1], [0]], [[0, 1], [0]], "one length"),
        ([0, 1], [0, 1], "For one pair"),
    ],
)
def test_bad_rows_are_named(X, Y, says):
    with pytest.raises(InputError, match=says):
        verify_many(X, Y, 2)


def test_only_the_result_grows_with_the_number_of_pairs():
    rows = np.broadcast_to(np.int8(0), (200_000, 96))
    tracemalloc.start()
    verify_many(rows, rows, 6)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 16 * len(rows) + 5e6 < rows.size


def test_the_result_shows_and_keeps_its_widths():
    found = pickle.loads(pickle.dumps(verify_many([[0, 0]] * 3, [[0, 1], [0, 0], [0, 0]], 2)))
    assert found.counts() == {1: 1, 0: 2}
    assert r"1 & 1 \\ 0 & 2" in found.latex()
    assert not found.Z.flags.writeable
    assert repr(verify_many(np.empty((0, 4)), np.empty((0, 4)), 2)).startswith("<Widths: 0 pairs")


def test_pairs_of_several_lengths_and_alphabets_keep_their_order():
    pairs = [best(N, q).pair for N, q in [(10, 2), (6, 4), (10, 4), (10, 2), (6, 2)]]
    assert many.width_of_each(pairs) == [4, 3, 5, 4, 2]
