"""Functions of digits, against their values in Python's integers."""

import json
import pickle
from itertools import product
from math import comb, prod

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from symbolic_rczcp import GBF, InputError, SequencePair, parse_gbf, to_latex
from symbolic_rczcp.algebra.powers import in_powers

RADICES = st.lists(st.integers(2, 5), min_size=1, max_size=3)


def points(radices):
    return [point[::-1] for point in product(*map(range, reversed(radices)))]


@st.composite
def tables(draw):
    radices, q = draw(RADICES), draw(st.integers(2, 12))
    values = st.lists(st.integers(0, q - 1), min_size=prod(radices), max_size=prod(radices))
    return draw(values), draw(values), q, radices


@given(tables())
def test_a_table_has_one_normal_form_which_gives_it_back(drawn):
    table, _, q, radices = drawn
    f = GBF.from_truth_table(table, q, radices)
    assert f.truth_table().tolist() == [f(*point) for point in points(radices)] == table
    symbols = sympy.symbols(f"x1:{f.n + 1}")
    last = dict(zip(symbols, points(radices)[-1], strict=True))
    assert f.as_expr().subs(last) % q == f.as_poly().subs(last) % q == table[-1]


@given(tables())
def test_arithmetic_is_that_of_the_values(drawn):
    a, b, q, radices = drawn
    f, g = (GBF.from_truth_table(table, q, radices) for table in (a, b))
    expected = [(u * v - u**2 + 1) % q for u, v in zip(a, b, strict=True)]
    assert f * g - f**2 + 1 == GBF.from_truth_table(expected, q, radices)
    assert (f == g) == (a == b)
    if a != b:
        point, _ = (f - g).witness()
        assert f(*point) != g(*point)


@given(tables())
def test_whatever_is_printed_reads_back(drawn):
    table, _, q, radices = drawn
    f = GBF.from_truth_table(table, q, radices)
    for text in (str(f), f.latex(), to_latex(f)):
        assert parse_gbf(text, q, radix=radices) == f
    assert eval(repr(f)).radices == pickle.loads(pickle.dumps(f)).radices == f.radices
    assert eval(repr(f)) == pickle.loads(pickle.dumps(f)) == f
    if len(table) < 20:
        assert GBF.from_expr(f.as_expr(), q, radix=radices) == f
    if (terms := in_powers(f)) is not None:
        assert GBF(terms, q, radix=radices) == f


def _joined(operands):
    forms = ["({} + {})", "({} - {})", "{} * {}", "({})**2 * {}", "mod({} + {}, 3)", "({} % 3)"]
    forms += ["({0} * ({0} - 1) // 2)", "mod({}, 2)", "({} * 3)", "binom(({})**2, 2)"]
    return st.builds(str.format, st.sampled_from(forms), operands, operands)


@given(st.recursive(st.sampled_from(["x1", "x2", "x3"]), _joined, max_leaves=5))
def test_a_formula_is_evaluated_in_the_integers_and_then_reduced(text):
    for q, radices in ((3, (3, 3, 3)), (6, (4, 2, 3)), (2, (3, 5, 2)), (9, (3, 3, 2))):
        try:
            f = parse_gbf(text, q, radix=radices)
        except InputError:
            assert "mod" in text or "%" in text
            continue
        known = {"mod": lambda a, m: a % m, "binom": comb}
        values = [
            eval(text, known | {"x1": a, "x2": b, "x3": c}) % q for a, b, c in points(radices)
        ]
        assert f.truth_table().tolist() == values


@pytest.mark.parametrize("text", ["x1x1x2", "x1*x1*x2", "x1^2 x2", "x1 ^ 2 * x2", "x₁²x₂"])
def test_a_repeated_digit_is_a_power(text):
    f = parse_gbf(text, 9, radix=3)
    assert f.truth_table().tolist() == [0, 0, 0, 0, 1, 4, 0, 2, 8]
    assert f == GBF({(1, 1, 2): 1}, 9, radix=3)


@pytest.mark.parametrize(
    ("text", "radix", "message"),
    [
        (r"\bar{x}_1", 3, "complement of a digit"),
        ("~(x1 x2)", (2, 3), "complement of a digit"),
        *((text, 3, "logic is for bits") for text in ("x1 ⊕ x2", "x1 ^ x2", "x1 & x2")),
        (r"\bigoplus_{i=1}^2 x_i", 3, "logic is for bits"),
        ("binom(x1, 2)", 2, "always 0 for bits"),
        ("binom(c, 2) x1", 3, "no unbound coefficient"),
        ("x1^2/2", 3, "fraction"),
        ("x3", (3, 3), "past x_2"),
        ("x1", 1, "at least 2"),
        ("x1", 257, "past the limit"),
    ],
)
def test_what_has_no_one_meaning_for_digits_is_refused(text, radix, message):
    with pytest.raises(InputError, match=message):
        parse_gbf(text, 2, radix=radix)


def test_a_list_of_radices_starts_at_the_least_significant_digit():
    f = parse_gbf("x_0 + ~x_1", 5, radix=(2, 3), zero_based=True, msb_first=True)
    assert f.truth_table().tolist() == [1, 0, 2, 1, 3, 2]


def test_digits_of_two_radices_are_not_mixed():
    bit, digit = GBF.variables(1, 3)[1], GBF.variables(2, 3, radix=3)[1]
    assert bit != digit
    assert digit == GBF.variables(1, 3, radix=3)[1]
    for attempt in (lambda: bit + digit, lambda: SequencePair.from_functions(bit, digit)):
        with pytest.raises(InputError, match="x1 has radix"):
            attempt()
    with pytest.raises(InputError, match="complement of a bit"):
        _ = ~digit
    with pytest.raises(InputError, match="needs a radix above 2"):
        GBF({((1, 2),): 1}, 3)


def test_a_digit_is_replaced_before_it_is_reduced():
    f = parse_gbf("c binom(x1, 2) + x1 x2", 2, radix=4)
    assert f.substitute({1: 2, "c": 1}) == 1
    assert f.substitute({1: 3, "c": 1}) == parse_gbf("1 + x2", 2, radix=4)
    x = GBF.variables(2, 2, radix=4)
    assert f.substitute({1: x[2], 2: x[1]}) == parse_gbf("c binom(x2, 2) + x1 x2", 2, radix=4)
    for value in (4, x[2] + 1):
        with pytest.raises(InputError, match="x1 is a digit from 0 to 3"):
            f.substitute({1: value})


def test_equals_is_exact(rczcp):
    assert "each variable is a digit in Z_3" in rczcp("anf x1^3 --q 3 --radix 3 --equals x1")
    differ = rczcp("anf x1^2 --q 3 --radix 3 --equals x1", status=1)
    assert "At x1 = 2 the first is 1 and the second is 2." in differ
    assert "each variable is a digit in Z_3" in differ
    assert "each variable is a bit" in rczcp("anf x1^2 --q 3 --equals x1")
    rczcp("anf 2x1^2 --q 4 --radix 4 --equals 2x1")


def test_what_anf_prints_reads_back(rczcp, saved):
    flags = "--q 9 --radix 3,3,2 --msb-first"
    text = rczcp(f"anf 3x2^2x1+c*x3 {flags}")
    assert "x1 in Z_2 and x2, x3 in Z_3" in text
    assert "# in powers: 3*x1*x2^2 + c*x3" in text
    as_json = rczcp(f"anf 3x2^2x1+c*x3 {flags} --format json")
    assert json.loads(as_json)["terms"] == [[[1, [2, 2]], 6], [[1, 2], 3], [[3], "c"]]
    for printed in (text, as_json, rczcp(f"anf 3x2^2x1+c*x3 {flags} --format latex")):
        assert rczcp(f"anf {flags}", saved(printed)) == text
    assert "radices 3,3,2" in rczcp("anf --q 9", saved(as_json), status=2)


def test_a_sequence_gives_its_function(rczcp, saved):
    values = rczcp("anf x1^2+x2 --q 3 --radix 3,2 --sequence")
    assert values.startswith("0 1 1 1 2 2\n")
    rczcp("anf --radix 3,2 --equals x1^2+x2 --from-sequence", saved(values))
    assert "3^n values" in rczcp("anf --radix 3 --from-sequence", saved(values), status=2)


def test_three_rows_of_a_fourier_matrix_are_a_golay_set(rczcp):
    members = "--f x1x2 --f f+x1 --f f+2x1 --q 3 --claim golay"
    assert json.loads(rczcp(f"verify {members} --radix 3 --format json"))["claim"]["holds"]
    rczcp("verify --f x1x2 --f f+x1 --f f+x2 --q 3 --claim golay --radix 3", status=1)
