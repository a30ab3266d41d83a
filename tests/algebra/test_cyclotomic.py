import cmath
import pickle
import random

import mpmath
import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from symbolic_rczcp import Cyclotomic, InputError
from symbolic_rczcp.algebra.roots_of_unity import remainders, totient
from tests.oracle import reduced

coefficients = st.lists(st.integers(-9, 9), max_size=40)


@given(coefficients, coefficients, st.integers(2, 36))
def test_operations_agree_with_complex_numbers(a, b, q):
    u, v = (sum(c * cmath.exp(2j * cmath.pi * j / q) for j, c in enumerate(p)) for p in (a, b))
    a, b = Cyclotomic(a, q), Cyclotomic(b, q)
    found = [a + b, a * b, 3 - a, a.conjugate(), a.squared_modulus()]
    expected = [u + v, u * v, 3 - u, u.conjugate(), abs(u) ** 2]
    assert list(map(complex, found)) == pytest.approx(expected, abs=1e-8)


@pytest.mark.parametrize("q", [2, 3, 4, 9, 30, 105, 210, 997, 1155])
def test_division_by_factors_is_long_division(q):
    row = random.Random(q).choices(range(-50, 50), k=q)
    assert tuple(remainders(np.array([row]), q)[0]) == reduced(row, q)
    assert Cyclotomic(row, q).coefficients == reduced(row, q)
    assert totient(q) == sympy.totient(q)


def test_a_sum_of_two_polygons_is_zero_and_a_near_miss_is_not():
    assert Cyclotomic.sum_of_roots([5, 6, 12, 18, 24, 25], q=30).is_zero
    assert not Cyclotomic.sum_of_roots([5, 6, 12, 18, 24, 26], q=30).is_zero


def test_the_modulus_is_an_exact_expression():
    assert abs(Cyclotomic([-12, 8], 6)) == 4 * sympy.sqrt(7)
    assert abs(Cyclotomic([-8, -8], 6)) == 8 * sympy.sqrt(3)
    assert abs(Cyclotomic([2, 2], 8)) == 2 * sympy.sqrt(2 + sympy.sqrt(2))
    assert abs(Cyclotomic([], 7)) == 0


def test_the_value_is_right_under_heavy_cancellation():
    tiny = (1 + Cyclotomic.root(14, 30)) ** 400
    with mpmath.workdps(80):
        expected = (1 + mpmath.expjpi(mpmath.mpf(28) / 30)) ** 400
        assert abs(tiny.evaluate(60) / expected - 1) < mpmath.mpf(10) ** -60
    assert tiny.squared_modulus().evaluate().imag == 0


def test_it_is_a_value():
    value = Cyclotomic([8, -8], 6)
    assert pickle.loads(pickle.dumps(value)) == eval(repr(value)) == value != value.conjugate()
    assert {Cyclotomic([8], 6), 8} == {8}
    assert sympy.latex(value) == r"8 - 8\omega_{6}"
    with pytest.raises(InputError, match="q = 6 and the other over q = 4"):
        value + Cyclotomic([1], 4)
