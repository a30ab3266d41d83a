"""What a user of SymPy types first, with a function or a sum in hand."""

import pickle

import pytest
import sympy

from symbolic_rczcp import GBF, Cyclotomic, InputError, parse_gbf, prove

x = GBF.variables(3, q=4)
c, d, q, x1, x2 = sympy.symbols("c d q x1 x2")
F = parse_gbf("2x1x2 + c x1", 4, 3)


@pytest.mark.parametrize(
    ("typed", "formula"),
    [
        (2 * x[1] * x[2] + c * x[1], "2x1x2 + c x1"),
        (x[1] * (c + 5), "c x1 + x1"),
        (c - x[1], "c + 3x1"),
        (x[1] - c, "x1 + 3c"),
        (x[1] + c * x2**2, "x1 + c x2"),
        (sympy.Integer(6) * x[1] + sympy.S.One, "2x1 + 1"),
        (sympy.S.Zero * x[1], "0"),
        (q / 2 * x[1], "2x1"),
        (sympy.IndexedBase("c")[1, 2] * x[1], "c_{1,2} x1"),
        (F.subs(c, 6), "2x1x2 + 2x1"),
        (F.subs("c", d + 1), "2x1x2 + d x1 + x1"),
        (F.subs(d, 1), "2x1x2 + c x1"),
        (F.subs(x[1], 1), "2x2 + c"),
        (F.subs({x1: x2, x2: x1}), "2x1x2 + c x2"),
        (F.subs([(c, d), (d, 2)]), "2x1x2 + 2x1"),
        (F.subs([(c, d), (d, 2)], simultaneous=True), "2x1x2 + d x1"),
        (F.subs(zip([c, x2], [1, 1], strict=True)), "3x1"),
        (F.expand().simplify(), "2x1x2 + c x1"),
    ],
)
def test_the_result_is_a_function_over_the_same_alphabet(typed, formula):
    assert isinstance(typed, GBF)
    assert (typed, typed.n) == (parse_gbf(formula, 4), 3)


def test_digits_keep_their_radices():
    y = GBF.variables(2, q=9, radix=(3, 2))
    assert (c * y[1] ** 2 + x1 * x2).subs(c, 2).truth_table().tolist() == [0, 2, 8, 0, 3, 1]
    assert sympy.sympify(y[1] ** 2).subs(x1, 2) == 4


def test_sympy_takes_a_function_as_its_normal_form():
    assert sympy.sympify(F) == 2 * x1 * x2 + c * x1
    assert F.free_symbols == {c, x1, x2}
    assert F.subs(c, 0).free_symbols == {x1, x2}
    assert sympy.diff(F, x1) == 2 * x2 + c
    assert sympy.factor(F) == x1 * (2 * x2 + c)


def test_the_users_own_symbols_come_back():
    a, b, u = sympy.symbols("c1 c2 x_3", integer=True)
    f = pickle.loads(pickle.dumps(-(a * x[1]) + b * x[2] + u))
    assert f.free_symbols == {a, b, u, x1, x2}
    assert sympy.sympify(f.subs(b, 2)) == 3 * a * x1 + 2 * x2 + u
    assert f.as_poly().gens == (x1, x2, u)
    assert f == parse_gbf("3c_1 x1 + c_2 x2 + x3", 4)


def test_a_symbol_is_a_free_coefficient_of_a_proof():
    f = 2 * x[1] * x[2] + 2 * x[2] * x[3] + c * x[1]
    assert prove(f, f + 2 * x[3]).check("golay").holds
    assert not prove(f, f + d * x[3]).check("golay").holds


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        (lambda: sympy.S.Half * F, "1/2 is no function over Z_4"),
        (lambda: sympy.I * F, "sympy.sympify"),
        (lambda: 4 * x[1] / 2, "cannot be divided"),
        (lambda: c * F, "multiplied by itself"),
        (lambda: F.subs(x1 * x2, 1), "one variable or coefficient"),
        (lambda: F.subs(2 * x[1], 1), "one variable or coefficient"),
        (lambda: F.subs(1, 0), "one variable or coefficient"),
        (lambda: F.subs(x1, 2), "x1 is a bit"),
        (lambda: F.subs({c: 1, "c": 2}), "twice"),
        (lambda: F.subs([c, 2]), "holds pairs"),
        (lambda: F.subs(c), "a name and its value"),
    ],
)
def test_what_has_no_meaning_modulo_q_is_refused(typed, message):
    with pytest.raises(InputError, match=message):
        typed()


def test_a_sum_is_a_complex_number_to_sympy():
    value = Cyclotomic([1, 2], 4)
    assert sympy.sympify(value) == 1 + 2 * sympy.I
    assert c * value == value * c == c * (1 + 2 * sympy.I)
    assert c - value == -(value - c) == c - 1 - 2 * sympy.I
    assert repr(sympy.Integer(2) * value) == "Cyclotomic([2, 4], q=4)"
