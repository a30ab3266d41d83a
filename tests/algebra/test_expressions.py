"""Functions from SymPy expressions, and substitution by SymPy symbols."""

import itertools

import pytest
import sympy
from hypothesis import given

from symbolic_rczcp import GBF, InputError
from tests.oracle import functions

x1, x2, x3, c, q, i = sympy.symbols("x1 x2 x3 c q i")
x = sympy.IndexedBase("x")


@given(functions(symbols=("c_1", "w'", "alpha_{1,2}")))
def test_from_expr_undoes_as_expr(f):
    assert GBF.from_expr(f.as_expr(), f.q) == f
    assert GBF.from_expr(f.as_poly(), f.q) == f


@pytest.mark.parametrize(
    ("expr", "terms"),
    [
        (q / 2 * x1 * x2 - x3**5, {(1, 2): 2, (3,): 3}),
        (sympy.Sum(x[i] * x[i + 1], (i, 1, 2)), {(1, 2): 1, (2, 3): 1}),
        (sympy.Symbol("x_1") * x1 + sympy.Symbol("c1"), {(1,): 1, ("c_1",): 1}),
        (sympy.Mod(x1 + 5, 4), {(1,): 1, (): 1}),
        (7, {(): 3}),
    ],
)
def test_spellings(expr, terms):
    assert GBF.from_expr(expr, q=4) == GBF(terms, 4)


def test_a_logical_expression_has_sympys_values():
    logic = (x1 & ~x2) ^ (x2 | x3)
    f = GBF.from_expr(logic, q=2)
    for bits in itertools.product((0, 1), repeat=3):
        assert f(*bits) == bool(logic.subs(dict(zip((x1, x2, x3), bits, strict=True))))


@pytest.mark.parametrize(
    ("expr", "message"),
    [
        (x1 / 2, "integer coefficients"),
        (1.5 * x1, "integer coefficients"),
        (1 / x1, "must be a polynomial"),
        (2**x1, "must be a polynomial"),
        (sympy.Mod(x1 + x2, 2), "must be a polynomial"),
        (sympy.Poly(x1 + x2, modulus=2), "modulo 2, but q = 4"),
        (x1 ^ x2, "needs q = 2"),
        (c**2 * x1, "multiplied by itself"),
        (sympy.Symbol("x0"), "counted from x1"),
        (x[i], "no name for a coefficient"),
        ("x1 + x2", "use parse_gbf"),
    ],
)
def test_what_is_no_function_is_refused(expr, message):
    with pytest.raises(InputError, match=message):
        GBF.from_expr(expr, q=4)


def test_substitute_takes_symbols_and_expressions():
    f = GBF({(1, 2): 2, (3, "c"): 1}, q=4)
    assert f.substitute({x1: 1 - x3, c: sympy.Integer(3)}) == GBF(
        {(2, 3): 2, (2,): 2, (3,): 3}, q=4
    )
    with pytest.raises(InputError, match="twice"):
        f.substitute({1: 0, x1: 1})
    with pytest.raises(InputError, match="no variable or coefficient"):
        f.substitute({i: 1})


def test_a_leading_zero_does_not_merge_two_symbols():
    with pytest.raises(InputError, match="two indices"):
        GBF.from_expr(sympy.Symbol("c01") - sympy.Symbol("c1"), q=4)


@pytest.mark.parametrize(("values", "message"), [([("c", 1)], "a dict"), ({"c": 1.5}, "integer")])
def test_substitute_names_a_wrong_argument(values, message):
    with pytest.raises(InputError, match=message):
        GBF({(1, "c"): 1}, q=4).substitute(values)
