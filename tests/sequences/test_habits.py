"""What a user of Python and SymPy types first, with a pair in hand."""

import numpy as np
import pytest
import sympy

from symbolic_rczcp import GBF, InputError, SequencePair, SequenceSet, verify
from tests.oracle import EXAMPLE_1

PAIR = SequencePair([0, 1, 2, 3], [0, 0, 1, 3], 4)
z = sympy.Symbol("z")


def test_a_pair_unpacks_into_its_members():
    x, y = PAIR
    assert (x.tolist(), y.tolist()) == ([0, 1, 2, 3], [0, 0, 1, 3])
    assert (PAIR[0].tolist(), PAIR[-1].tolist()) == ([0, 1, 2, 3], [0, 0, 1, 3])
    assert [row.tolist() for row in SequenceSet([[0], [1], [0]], 2)] == [[0], [1], [0]]
    with pytest.raises(IndexError):
        PAIR[2]
    with pytest.raises(TypeError):
        len(PAIR)  # it could be 2 or N


def test_a_slice_cuts_both_members():
    assert PAIR[1:-1] == SequencePair([1, 2], [0, 1], 4)
    assert PAIR[::-2] == SequencePair([3, 1], [3, 0], 4)
    with pytest.raises(InputError, match="leaves none of the 4 entries"):
        PAIR[4:]


def test_a_pair_keeps_its_own_copy():
    x = np.array([0, 1])
    pair = SequencePair(x, x, 2)
    x[0] = 1
    assert pair.x.tolist() == [0, 1]
    assert not pair.x.flags.writeable


def test_functions_are_verified_as_their_sequences():
    x = GBF.variables(2, q=2)
    f = x[1] * x[2]
    assert verify([f, f + x[2]]) == verify(SequencePair([0, 0, 0, 1], [0, 0, 1, 0], 2))
    assert verify((f, f, f + x[1])).M == 3
    assert verify([[f, f + x[1]], [f + x[2], f + x[1] + x[2]]]).check("ccc")
    with pytest.raises(InputError, match="a list of functions"):
        verify([f, PAIR])


def test_a_sequence_is_a_polynomial():
    assert PAIR.as_expr(z)[0] == 1 + sympy.I * z - z**2 - sympy.I * z**3
    assert PAIR.as_poly()[1].all_coeffs() == [-sympy.I, sympy.I, 1, 1]
    with pytest.raises(InputError, match="z must be a SymPy symbol"):
        PAIR.as_expr(2)


@pytest.mark.parametrize(
    "members", [PAIR, EXAMPLE_1.pair[:5], SequenceSet([[0, 1, 2], [1, 1, 0], [2, 0, 0]], 3)]
)
def test_a_sum_is_the_product_of_the_polynomials(members):
    t = sympy.Symbol("t", positive=True)
    a, report = members.as_expr(t), verify(members)
    for sums, b in [(report.aacf_sum, a), (report.accf_sum, a[1:] + a[:1])]:
        products = sum(u.subs(t, 1 / t) * v.conjugate() for u, v in zip(a, b, strict=True))
        assert sympy.expand(products - sums.as_expr(t), complex=True) == 0


def test_the_poly_of_a_sum_has_the_shifts_from_0():
    report = verify(SequencePair([0, 0], [0, 0], 2))
    assert report.aacf_sum.as_expr() == 2 / z + 4 + 2 * z
    assert report.aacf_sum.as_poly() == sympy.Poly(4 + 2 * z)
    assert verify(SequencePair([0], [1], 4)).accf_sum.as_poly().is_zero
