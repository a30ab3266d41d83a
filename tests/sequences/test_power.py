"""The PMEPR, the sidelobes and the peaks of the sums, against dense and literal evaluation."""

import random

import mpmath
import numpy as np
import pytest
import sympy

from symbolic_rczcp import Cyclotomic, InputError, SequenceSet, golay_pair, verify
from symbolic_rczcp.sequences import envelope, sidelobes
from symbolic_rczcp.sequences.claims import SUMS
from symbolic_rczcp.sequences.sums import CorrelationSum
from tests.oracle import X_1, Y_1, complete_code, literal_nonzero, literal_sum, random_code

BARKER = [0, 0, 0, 0, 0, 1, 1, 0, 0, 1, 0, 1, 0]


def power(row, q):
    return verify(SequenceSet([row], q)).power[0]


def complex_value(coefficients, q):
    return sum(c * np.exp(2j * np.pi * j / q) for j, c in enumerate(coefficients))


def dense_pmepr(row, q):
    """Bounds from 4096 samples for each entry, which are 3e-7 of the PMEPR apart."""
    samples = np.fft.fft(np.exp(2j * np.pi * np.array(row) / q), 4096 * len(row))
    largest = abs(samples).max() ** 2 / len(row)
    return largest - 1e-9, largest / np.cos(np.pi / 4096) + 1e-9


@pytest.mark.parametrize(
    ("row", "q", "printed"), [(X_1, 6, 2.82861), (Y_1, 6, 2.82861), (BARKER, 2, 1.92308)]
)
def test_the_known_values_are_met(row, q, printed):
    low, high = power(row, q).pmepr
    assert low <= printed <= high <= low + 3e-5


def test_barker_has_its_known_sidelobes():
    found = power(BARKER, 2)
    assert (found.peak_sidelobe, found.merit_factor) == (1, sympy.Rational(169, 12))
    assert found.pmepr_bound is None


@pytest.mark.parametrize("q", [2, 3, 4, 5, 6, 8, 12, 31, 105])
def test_random_sequences_agree_with_a_dense_evaluation(q):
    rng = random.Random(q)
    for N in (2, 3, 7, 16, 17, 50, 129):
        row = rng.choices(range(q), k=N)
        found, (least, most) = power(row, q), dense_pmepr(row, q)
        low, high = found.pmepr
        assert low <= most
        assert least <= high <= low + 1e-4
        entries = np.exp(2j * np.pi * np.array(row) / q)
        lobes = abs(np.correlate(entries, entries, "full")[N:])
        assert float(found.peak) == pytest.approx(lobes.max())
        assert found.peak.shift == 1 + np.flatnonzero(lobes > lobes.max() - 1e-9)[0]
        assert found.merit_float == pytest.approx(N**2 / (2 * (lobes**2).sum()))
        if N == 7:
            assert float(found.peak_sidelobe) == pytest.approx(lobes.max())
            assert float(found.merit_factor) == pytest.approx(found.merit_float)


@pytest.mark.parametrize(("N", "q", "slope"), [(1, 2, 0), (1000, 7, 3), (2**16, 6, 1)])
def test_a_linear_phase_has_the_pmepr_N_though_its_peak_is_between_samples(N, q, slope):
    low, high = envelope.pmepr(slope * np.arange(N) % q, q)
    assert N - 1e-4 <= low <= high == N


def test_a_tall_peak_that_is_no_integer_agrees_with_mpmath():
    N, q = 3000, 7
    row = 3 * np.arange(N) % q
    row[100:110] = 0
    with mpmath.workdps(30):

        def at(t):
            turns = (mpmath.mpf(2 * int(e)) / q + k * t for k, e in enumerate(row))
            return abs(mpmath.fsum(map(mpmath.expjpi, turns))) ** 2 / N

        middle, h = mpmath.mpf(-6) / q, mpmath.mpf(10) ** -7
        left, centre, right = at(middle - h), at(middle), at(middle + h)
        peak = at(middle + h * (left - right) / (2 * (left - 2 * centre + right)))
    low, high = envelope.pmepr(row, q)
    assert low <= peak <= high <= low + 1e-4


def test_the_error_bound_leaves_the_interval_narrow_at_every_length():
    for N in (1, 2**20, 2**23 + 1, 2**24):
        # |A| <= N, so an error e in |A| moves each end by at most 2e.
        assert 4 * envelope.error_bound(N) + envelope._GAP + 2e-5 < 1e-4


def test_a_member_of_a_golay_set_has_its_size_as_a_bound():
    for members, M in [(golay_pair(64), 2), (SequenceSet(complete_code(4, 2, 4)[0], 4), 4)]:
        for row, found in zip(members.rows, verify(members).power, strict=True):
            assert found.pmepr_bound == M
            assert dense_pmepr(row, members.q)[0] <= found.pmepr[1] <= M


def test_a_single_entry_has_no_sidelobe():
    found = power([1], 4)
    assert (found.pmepr, found.peak_sidelobe, found.merit_factor) == ((1, 1), 0, sympy.oo)


def test_the_energy_is_exact_past_64_bits():
    assert sidelobes.energy(np.full((300, 2), 2**28 + 1), 4) == 600 * (2**28 + 1) ** 2


def test_moduli_that_floats_cannot_tell_apart_are_compared_exactly():
    tiny = (1 + Cyclotomic.root(14, q=30)) ** 8
    small, large = Cyclotomic([10**6], 30), 10**6 + tiny.squared_modulus()
    assert complex(small) == complex(large)
    for first, second, shift in [(small, large, 1), (large, small, 0)]:
        sums = CorrelationSum(np.array([first.coefficients, second.coefficients]), 30)
        assert sidelobes.peak([((0,), sums)], 0, 30).shift == shift


def test_the_peak_of_each_sum_is_that_of_plain_loops():
    signs = set()
    for seed in range(40):
        code, q = random_code(random.Random(seed))
        report, N = verify([SequenceSet(rows, q) for rows in code]), len(code[0][0])
        for name in SUMS if len(code) > 1 else SUMS[:3]:
            shifts = [t for t in range(1 - N, N) if t or name not in ("AACF", "periodic")]
            moduli = {
                (shift, sets): abs(complex_value(literal_sum(code, q, name, sets, shift), q))
                for _, shift, sets in literal_nonzero(code, q, {name: shifts})
            }
            peak, largest = report.peak(name), max(moduli.values(), default=0)
            assert float(peak) == pytest.approx(largest)
            places = [place for place, modulus in moduli.items() if modulus > largest - 1e-9]
            if places:
                assert (peak.shift, peak.sets) in places
                assert abs(peak.shift) == min(abs(shift) for shift, _ in places)
                assert peak.value.coefficients == literal_sum(code, q, name, peak.sets, peak.shift)
            signs.add(peak.shift and int(np.sign(peak.shift)))
    assert signs == {None, -1, 0, 1}


def test_a_sum_that_one_set_does_not_have_is_refused():
    with pytest.raises(InputError, match="needs a code"):
        verify(golay_pair(4)).peak("between")
