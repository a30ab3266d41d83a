import pickle
import random
from fractions import Fraction
from math import comb

import numpy as np
import pytest
from hypothesis import given

from symbolic_rczcp import Cyclotomic, InputError, SequencePair, limits, verify
from symbolic_rczcp.algebra.roots_of_unity import totient
from symbolic_rczcp.sequences import kernel, transforms
from symbolic_rczcp.sequences.terms import working
from tests.oracle import EXAMPLE_1, literal_sums, literal_width, pairs

METHODS = ["fft", "symbolic"]


def tables(report):
    return tuple([s.coefficients for s in sums] for sums in (report.aacf_sum, report.accf_sum))


@pytest.mark.parametrize("method", METHODS)
def test_each_method_is_the_double_loop_for_every_q_up_to_210(method):
    rng = random.Random(1)
    for q in range(2, 211):
        N = 1 + q % 7 if q > 12 else rng.randint(60, 140)
        x, y = (rng.choices(range(q), k=N) for _ in "xy")
        assert tables(verify(SequencePair(x, y, q), method)) == literal_sums(x, y, q), q


@pytest.mark.parametrize("q", [2, 3, 4, 6, 7, 12, 30, 60])
def test_short_pairs_have_the_same_sums_directly_and_by_transforms(q, monkeypatch):
    longest = max(N for N in range(1, 1000) if kernel.is_short(N, q))
    assert kernel.direct_rounding_bound(longest, q) < 1e-6
    rng = np.random.default_rng(q)
    given = [SequencePair(*rng.integers(0, q, (2, N)), q) for N in (1, 2, 9, longest)]
    given.append(SequencePair([1] * longest, [1] * longest, q))  # the largest sums
    direct = [verify(pair) for pair in given]
    monkeypatch.setattr(kernel, "_DIRECT_DEGREE", 0)
    assert direct == [verify(pair) for pair in given] == [verify(p, "symbolic") for p in given]
    assert [report.Z for report in direct] == [report.widest("czcp") for report in direct]


@given(pairs(alphabets=(2, 2, 3, 4, 6), longest=9))
def test_the_width_and_each_claim_follow_the_definition(pair):
    report = verify(pair)
    assert report == verify(pair, "symbolic")
    assert literal_width(pair.x.tolist(), pair.y.tolist(), pair.q) == report.Z
    for Z in range(pair.N + 3):
        assert (report.first_failure(Z) is None) == (Z <= report.Z)


@pytest.mark.parametrize(("q", "N"), [(2, 4099), (6, 2500), (30, 700), (10_000, 9), (9973, 5)])
def test_the_methods_agree_on_long_pairs_and_large_alphabets(q, N):
    x, y = np.random.default_rng(q).integers(0, q, (2, N))
    pair = SequencePair(x, y, q)
    assert verify(pair) == verify(pair, "symbolic")


@pytest.mark.parametrize("q", [2, 6])
def test_the_fft_is_right_across_its_bands(q):
    x, y = np.random.default_rng(q).integers(0, q, (2, 150_001))
    report = verify(SequencePair(x, y, q))
    for shift in (0, 1, 4096, 70_001, 150_000):
        for kind in ("AACF", "ACCF"):
            assert report.sum(kind)[shift] == working(report.pair, kind, shift).remainder


@pytest.mark.parametrize("q", [2, 6, 30, 840])
@pytest.mark.parametrize(
    "stretches",
    [
        [("=", 300), ("?", 200), ("-", 300)],
        [("-", 400), ("=", 401)],
        [("-", 100), ("=", 50), ("?", 400), ("=", 250)],
        [("=", 200), ("-", 200), ("?", 1), ("-", 400)],
        [("-", 300), ("?", 200), ("-", 300)],
        [("-", 800)],
    ],
)
def test_ends_on_which_y_is_x_or_minus_x_change_no_sum(q, stretches):
    rng = np.random.default_rng(q)
    gap = {"=": [0], "-": [q // 2], "?": range(q)}
    gaps = np.concatenate([rng.choice(gap[kind], length) for kind, length in stretches])
    x = rng.integers(0, q, len(gaps))
    pair = SequencePair(x, (x + gaps) % q, q)
    report = verify(pair)
    for shift in {0, 1, 399, 400, 401, 499, 500, 599, 600, 699, 700, 799}:
        for kind in ("AACF", "ACCF"):
            assert report.sum(kind)[shift] == working(pair, kind, shift).remainder


def test_a_sum_of_modulus_1e_minus_11_is_not_zero():
    # At the shift N/2 the terms of the AACF sum are the first halves of x and y.
    terms = [14 * j % 30 for j in range(17) for _ in range(comb(16, j))]
    half = len(terms) // 2
    pair = SequencePair(terms[:half] + [0] * half, terms[half:] + [0] * half, 30)
    sums, tiny = verify(pair).aacf_sum, (1 + Cyclotomic.root(14, 30)) ** 16
    assert sums[half] == working(pair, "AACF", half).remainder == tiny
    assert sums.nonzero[half]
    assert abs(tiny.evaluate()) < 2e-11


@pytest.mark.parametrize(
    ("x", "y", "q", "expected"),
    [
        ([0], [1], 2, (0, 0, False, True, 1)),
        ([0, 0, 0, 1], [0, 0, 1, 0], 2, (2, 1, True, True, 4)),
        ([0, 0, 2], [0, 1, 0], 4, (1, Fraction(2, 3), False, True, 3)),
        ([0, 0, 0], [0, 0, 0], 3, (0, 0, False, False, 1)),
    ],
)
def test_the_verdicts(x, y, q, expected):
    r = verify(SequencePair(x, y, q))
    assert (r.Z, r.ratio, r.perfect, r.golay, r.zcp_width) == expected


def test_a_false_claim_names_the_first_shift_the_condition_and_the_sum():
    assert verify(EXAMPLE_1.pair).first_failure(6) == (6, "C1", Cyclotomic([8, -8], 6))
    assert verify(SequencePair([0, 0], [0, 2], 4)).first_failure(1) is None


def test_c2_alone_can_fail():
    golay = SequencePair([0, 0, 0, 0, 0, 1, 1, 0], [0, 0, 1, 1, 0, 1, 0, 1], 2)
    assert verify(golay).golay
    assert verify(golay).first_failure(4).condition == "C2"


def test_a_negative_shift_is_the_definition_and_a_far_one_is_zero():
    report, (x, y) = verify(EXAMPLE_1.pair), (EXAMPLE_1.pair.x, EXAMPLE_1.pair.y)
    terms = [*(x[7:] - y[:-7]), *(y[7:] - x[:-7])]
    assert report.accf_sum[-7] == Cyclotomic.sum_of_roots(terms, 6) != report.accf_sum[7]
    assert working(report.pair, "ACCF", -7).remainder == report.accf_sum[-7]
    assert report.aacf_sum[20] == report.aacf_sum[-99] == 0


def test_a_report_makes_no_cyclotomic_until_asked(monkeypatch):
    monkeypatch.setattr(Cyclotomic, "__init__", None)
    report = verify(EXAMPLE_1.pair)
    assert (report.Z, report.golay, report.aacf_sum.support.tolist()) == (5, False, [0, 6, 8])


def test_the_symbolic_method_uses_no_transform(monkeypatch):
    monkeypatch.setattr(np, "fft", None)
    assert verify(EXAMPLE_1.pair, "symbolic").Z == 5


def test_the_bound_is_below_a_half_at_the_limits():
    for q in [*range(2, 250), 9973, 30030, limits.ALPHABET.most]:
        N = min(limits.LENGTH.most, limits.TABLE.most // totient(q))
        assert kernel.rounding_bound(N, N, q) < 0.5


def test_the_bound_is_enforced(monkeypatch):
    monkeypatch.setattr(transforms, "relative_error", lambda length: 0.1)
    with pytest.raises(ArithmeticError, match="does not make rounding exact"):
        verify(SequencePair([0] * 1000, [0] * 1000, 6))


def test_a_transform_that_breaks_the_bound_is_noticed(monkeypatch):
    true = transforms.real_sums
    monkeypatch.setattr(transforms, "real_sums", lambda *given: true(*given) + 1e-3)
    with pytest.raises(ArithmeticError, match="broke its error bound"):
        verify(SequencePair([0] * 1000, [0] * 1000, 2))


def test_reports_and_pairs_are_immutable_values():
    report = verify(EXAMPLE_1.pair)
    twin = pickle.loads(pickle.dumps(report))
    assert {twin, report} == {report}
    assert eval(repr(report.pair)) == report.pair
    for array in (twin.pair.x, twin.aacf_sum.table):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0


@pytest.mark.parametrize(
    ("x", "y", "q", "message"),
    [
        ([1, -1], [1, 1], 2, "entry 2 of x is -1"),
        ([0, 1], [0, 4], 4, "entry 2 of y is 4"),
        ([0, 0.5], [0, 1], 4, "entry 2 of x is 0.5"),
        ([0, 1j], [0, 1], 4, "integer exponents"),
        ([0, 1], [0], 2, "y has 1 entries and x has 2"),
        ([], [], 2, "non-empty"),
        ([[0], [1, 0]], [0], 2, "flat"),
        ([0], [0], 10**6, "past the limit"),
        ([0] * 20_000, [0] * 20_000, 10_000, r"N \* phi\(q\)"),
    ],
)
def test_bad_pairs_are_refused(x, y, q, message):
    with pytest.raises(InputError, match=message):
        verify(SequencePair(x, y, q))
