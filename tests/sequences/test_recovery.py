"""Alphabets whose traces NumPy transforms with its generic radix, or by Bluestein's method."""

import numpy as np
import pytest

from symbolic_rczcp import SequencePair, verify
from symbolic_rczcp.sequences import kernel


@pytest.mark.parametrize("q", [313**2, 2 * 101**2, 99_991])
def test_large_prime_factors_give_the_sums_of_the_definition(q):
    pair = SequencePair(*np.random.default_rng(q).integers(0, q, (2, 3)), q)
    assert verify(pair) == verify(pair, "symbolic")


def test_the_bound_covers_adding_up_a_prime_number_of_terms_directly():
    q = 99_991
    moduli = 2 * (q - 1)  # of the inputs, for a pair of one entry
    assert kernel.rounding_bound(1, 1, q) > 16 * q * 2.0**-53 * moduli
