"""Training matrices against their literal definition, and against a simulated channel."""

import math

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from symbolic_rczcp import InputError, RootCZCP, SequencePair, SequenceSet, TrainingMatrix, verify

EXAMPLE_1 = RootCZCP(5, 1, (1, 3, 2), (2, 3), ((1, 4), (2, 3, 5)), (4, 2, 3, 0, 5)).pair


def literal_matrix(rows, q, T):
    M, N = np.shape(rows)
    matrix = np.zeros((T, M * T * N), complex)
    for t in range(T):
        for m in range(M):
            block = m * T + t
            matrix[t, block * N : (block + 1) * N] = np.exp(2j * np.pi * np.array(rows[m]) / q)
    return matrix


def shifts(matrix, P):
    return np.array([np.roll(row, p) for row in matrix for p in range(P)])


@st.composite
def small_sets(draw):
    q, M, N = (
        draw(st.sampled_from([2, 3, 4, 6, 8])),
        draw(st.integers(1, 4)),
        draw(st.integers(1, 6)),
    )
    row = st.lists(st.integers(0, q - 1), min_size=N, max_size=N)
    if draw(st.booleans()):
        return SequenceSet([draw(row) for _ in range(M)], q)
    first, step = np.array(draw(row)), draw(st.integers(0, q - 1))  # multiples of one sequence
    return SequenceSet([(first + m * step) % q for m in range(M)], q)


@given(small_sets(), st.integers(1, 5))
@example(SequenceSet([[0, 0, 0, 0], [1, 1, 1, 1]], 2), 3)
@example(SequenceSet([[0, 1, 2, 3], [0, 1, 2, 3]], 4), 2)
@example(SequenceSet([[0, 1, 0], [2, 3, 2], [4, 5, 4]], 6), 4)
def test_every_result_agrees_with_the_literal_gram_matrix(sequences, T):
    matrix, energy = TrainingMatrix(sequences, T), sequences.rows.size
    literal = literal_matrix(sequences.rows, sequences.q, T)
    assert np.allclose(matrix.to_complex(), literal)
    for P in range(1, (energy if T == 1 else sequences.N) + 3):
        X = shifts(literal, P)
        assert np.allclose(X @ X.conj().T, energy * np.eye(T * P)) == (matrix.optimal_paths >= P)
        regular = np.linalg.matrix_rank(X, tol=1e-10) == T * P
        assert regular == (matrix.estimable_paths >= P)
        ratio = (np.linalg.svd(X)[1] ** -2).sum() * energy / (T * P) if regular else math.inf
        assert matrix.mse_ratio(P) == pytest.approx(ratio)


@pytest.mark.parametrize("T", [1, 2, 4, 64])
def test_example_1(T):
    matrix = TrainingMatrix(EXAMPLE_1, T)
    assert matrix.optimal_paths == 6
    ratios = [matrix.mse_ratio(P) for P in (6, 7, 8, 9)]
    assert ratios == pytest.approx([1, 1.0119, 1.02083, 1.0387], abs=1e-5)


def test_many_antennas_and_paths_agree_with_the_whole_inverse():
    rows = np.random.default_rng(1).integers(0, 6, (2, 40))
    X = shifts(literal_matrix(rows, 6, 13), 37)
    ratio = np.trace(np.linalg.inv(X @ X.conj().T)).real * 80 / len(X)
    assert TrainingMatrix(SequenceSet(rows, 6), 13).mse_ratio(37) == pytest.approx(ratio, rel=1e-9)


def test_one_antenna_can_be_optimal_past_the_zone_and_past_the_length():
    pair = SequencePair([0, 0], [0, 1], q=2)  # + + + - has no periodic sidelobe
    assert verify(pair).Z == 1
    assert [TrainingMatrix(pair, T).optimal_paths for T in (1, 2)] == [4, 2]


def test_an_error_that_rounds_to_one_is_not_called_optimal():
    pair = SequencePair([0, 0], [0, 4_999], q=10_000)  # the AACF sum at shift 1 is 0.0006
    matrix = TrainingMatrix(pair, 2)
    assert matrix.optimal_paths == 1
    assert matrix.mse_ratio(2) == pytest.approx(1)


def test_a_regular_matrix_that_floats_cannot_invert_gets_no_number():
    # This sequence has a zero of order 6 at frequency 0, which y = -x just avoids.
    x = np.array([i.bit_count() % 2 for i in range(64)])
    matrix = TrainingMatrix(SequencePair(x, 1 - x, q=2), 8)
    assert matrix.estimable_paths == 64
    assert math.isnan(matrix.mse_ratio(64))


def mean_squared_error(pair, T, P, noise, rng, trials=4000):
    """Send the preamble with its cyclic prefix through random channels, and estimate them."""

    def gaussian(*shape):
        return (rng.normal(size=shape) + 1j * rng.normal(size=shape)) / np.sqrt(2)

    preamble = TrainingMatrix(pair, T).to_complex()
    sent = np.hstack([preamble[:, 1 - P :], preamble])
    channels = gaussian(trials, T, P)
    received = np.array(
        [sum(np.convolve(sent[t], taps[t], "valid") for t in range(T)) for taps in channels]
    )
    received += noise * gaussian(*received.shape)
    estimates = np.linalg.lstsq(shifts(preamble, P).T, received.T, rcond=None)[0].T
    return np.mean(abs(estimates - channels.reshape(trials, -1)) ** 2)


def test_without_noise_the_estimate_is_the_channel():
    assert mean_squared_error(EXAMPLE_1, 4, 9, 0, np.random.default_rng(0), trials=20) < 1e-25


def test_with_noise_the_error_is_the_formulas_and_a_narrow_zone_is_worse():
    wide, narrow = (
        RootCZCP(5).pair,
        SequencePair(*np.random.default_rng(0).integers(0, 2, (2, 24)), 2),
    )
    assert verify(wide).Z == 7 > verify(narrow).Z
    least = 0.3**2 / 48
    errors = [mean_squared_error(p, 4, 8, 0.3, np.random.default_rng(1)) for p in (wide, narrow)]
    assert errors[0] == pytest.approx(least, rel=0.015)
    assert errors[1] == pytest.approx(least * TrainingMatrix(narrow, 4).mse_ratio(8), rel=0.015)
    assert errors[1] > 1.3 * errors[0]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: TrainingMatrix(EXAMPLE_1, 0), "antennas must be at least 1"),
        (lambda: TrainingMatrix(EXAMPLE_1, 2.5), "antennas must be an integer"),
        (lambda: TrainingMatrix(EXAMPLE_1, 2).mse_ratio(-1), "paths must be at least 1"),
        (lambda: TrainingMatrix(RootCZCP(5), 2), "give its .pair"),
        (lambda: TrainingMatrix(RootCZCP(14).pair, 1000), "time slots"),
        (lambda: TrainingMatrix(EXAMPLE_1, 1000).to_complex(), "entries in a training matrix"),
        (lambda: TrainingMatrix(RootCZCP(12).pair, 2).mse_ratio(2049), "limit of 2,048"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(InputError, match=message):
        call()
