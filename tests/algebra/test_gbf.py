import copy
import pickle
from itertools import product

import networkx as nx
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from symbolic_rczcp import GBF, InputError
from tests.oracle import EXAMPLE_1, functions


@given(functions(q=12, n=4), functions(q=12, n=4), st.integers(-30, 30))
def test_ring_operations_act_on_the_values(f, g, k):
    a, b = f.truth_table(), g.truth_table()
    for function, values in [
        (f + g, a + b),
        (f * g, a * b),
        (k - f, k - a),
        (k * f - g, k * a - b),
        (~f, 1 - a),
        (f**3, a**3),
    ]:
        assert function.truth_table().tolist() == (values % 12).tolist()


@given(functions(n=5))
def test_the_truth_table_has_x1_as_its_lowest_bit_and_gives_the_function_back(f):
    points = [bits[::-1] for bits in product((0, 1), repeat=5)]
    literal = [sum(c for m, c in f.terms.items() if all(p[i - 1] for i in m)) for p in points]
    assert f.truth_table().tolist() == [value % f.q for value in literal] == [f(*p) for p in points]
    assert GBF.from_truth_table(literal_table := f.truth_table(), f.q) == f
    assert len(literal_table) == 32


def test_zero_divisors_leave_no_term_behind():
    x = GBF.variables(2, q=6)
    assert (2 * x[1]) * (3 * x[2]) == 0
    assert (2 * x[1] * 3).degree == 0


def test_an_alphabet_past_64_bits_stays_exact():
    q = 10**30
    f = GBF({(1,): -1, (1, 2): -2}, q)
    assert f.truth_table().tolist() == [0, q - 1, 0, q - 3]
    assert GBF.from_truth_table(f.truth_table(), q) == f


def test_equality_is_as_functions_over_one_alphabet():
    assert GBF({(1,): 7}, 6, n=1) == GBF({(1, 1): 1}, 6, n=9)
    assert hash(GBF({(1,): 7}, 6, n=1)) == hash(GBF({(1,): 1}, 6, n=9))
    assert GBF({(1,): 1}, 6) != GBF({(1,): 1}, 4)
    assert GBF({(1,): 1}, 6) != GBF({(2,): 1}, 6)


@given(functions(symbols=("c_1", "alpha")))
def test_copies_keep_the_function_with_its_q_and_n(f):
    for twin in (pickle.loads(pickle.dumps(f)), copy.deepcopy(f), eval(repr(f))):
        assert (twin, twin.q, twin.n) == (f, f.q, f.n)


@given(functions(symbols=("c_1", "c_2")))
def test_a_witness_is_a_point_where_the_function_is_not_zero(f):
    if f == 0:
        assert f.witness() is None
    else:
        bits, symbols = f.witness()
        assert f.substitute(symbols)(*bits) != 0


def test_substitution_is_simultaneous():
    x = GBF.variables(3, q=6)
    f = x[1] + 2 * x[2] + 3 * x[1] * x[3]
    assert f.substitute({1: x[2], 2: ~x[1], 3: 1}) == 4 * x[2] + 2 - 2 * x[1]


def test_sympy_views_and_natural_order():
    f = GBF({(10,): 1, (2,): -1, (2, 11): 3}, q=6)
    x2, x10, x11 = sympy.symbols("x2 x10 x11")
    assert f.as_expr() == f.as_poly().as_expr() == 3 * x2 * x11 + 5 * x2 + x10
    assert sympy.latex(f) == "3 x_{2} x_{11} + 5 x_{2} + x_{10}"


def test_a_thousand_variables():
    x = GBF.variables(1000, q=4)
    f = sum(2 * x[i] * x[i + 1] for i in range(1, 1000))
    assert (f.degree, len(f.terms), f + f) == (2, 999, 0)
    assert nx.is_tree(f.graph())


def test_both_graphs_of_example_1():
    def edges(f):
        return sorted(f.graph().edges(data="weight"))

    assert edges(EXAMPLE_1.base) == [(1, 3, 1), (1, 5, 2), (2, 3, 1), (2, 5, 1), (3, 5, 2)]
    assert edges(EXAMPLE_1.f) == [(1, 3, 3), (2, 3, 3), (2, 5, 3)]
    assert [c for _, c in EXAMPLE_1.base.graph().nodes(data="linear")] == [1, 2, 4, 5, 4]


@given(functions(symbols=("c_1", "w'")))
def test_a_graph_gives_its_function_back_and_a_cubic_term_is_named(f):
    if f.degree <= 2:
        assert GBF.from_graph(f.graph()) == f
    else:
        with pytest.raises(InputError, match=r"the term .*x\d+\*x\d+\*x\d+"):
            f.graph()


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda: GBF({}, q=1), "q must be at least 2"),
        (lambda: GBF({(0,): 1}, q=2), "at least 1"),
        (lambda: GBF({(3,): 1}, q=2, n=2), "x3, but n = 2"),
        (lambda: GBF({(1,): 0.5}, q=2), "must be an integer"),
        (lambda: GBF({(r"\input",): 1}, q=2), "no name for a coefficient"),
        (lambda: GBF({}, 2) + GBF({}, 4), "Z_2 and the other over Z_4"),
        (lambda: GBF({("c",): 1}, 4) ** 2, "c is multiplied by itself"),
        (lambda: GBF({(1, "c_1"): 1}, 4).truth_table(), "c_1 is unbound"),
        (lambda: GBF({(1,): 1}, 4).substitute({1: 2}), "not always 0 or 1"),
        (lambda: GBF.from_truth_table([0, 1, 1], 2), "has 3"),
        (lambda: GBF({(40,): 1}, 2).truth_table(), "past the limit of 24"),
    ],
)
def test_bad_input_is_named(action, message):
    with pytest.raises(InputError, match=message):
        action()
