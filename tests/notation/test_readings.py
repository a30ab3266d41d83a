"""Indices, operators, conditions, lists and heads: each is read rightly or refused."""

import functools
import itertools
import json
import operator

import pytest
from hypothesis import given
from hypothesis import strategies as st

from symbolic_rczcp import InputError, parse_gbf
from symbolic_rczcp.algebra.numbering import Numbering
from symbolic_rczcp.notation.formulas.bindings import Bindings
from symbolic_rczcp.notation.formulas.expansion import Expansion
from symbolic_rczcp.notation.formulas.sparse import Arithmetic, constant

PAIRS = r"\sum_{i=1}^{2} \sum_{j=1}^{2} "
TWO_INDICES = "c_{1,1}*x1*x3 + c_{1,2}*x1*x4 + c_{2,1}*x2*x3 + c_{2,2}*x2*x4"
LET = {"pi_1": "2,1", "pi_2": [3, 4], "pi_3": 5, "sigma": "3,1,2", "tau_1": (4, 2), "M": 4}
LET |= {"R": "{1,3}", "d": "1,0,1"}


def read(text, q=4, **more):
    return str(parse_gbf(text, q, pi=(2, 3, 1), let=LET, **more))


READINGS = {
    TWO_INDICES: [
        PAIRS + c + " x_i x_{j+2}" for c in ("c_{ij}", "c_{i j}", r"c_{i\,j}", "c_{i,j}")
    ],
    "c_{2,3}*x1 + c_{3,1}*x2": [r"\sum_{k=1}^2 c_{\pi(k)\pi(k+1)} x_k"],
    "c_{3,1}*x1": [r"c_{\sigma(1)\sigma(2)} x_1", r"c_{\pi_2(1) \pi_1(2)} x_1"],
    "c_2*x1 + c_4*x2": [rf"\sum_{{i=1}}^2 {c} x_i" for c in ("c_{2*i}", r"c_{2\cdot i}", "c(2i)")],
    "lambda_2*x1 + lambda_3*x2": [r"\sum_{k=1}^2 \lambda_{\pi(k)} x_k"],
    "c'*x1 + c''_1*x2": [r"c^\prime x_1 + c_1^{\prime\prime} x_2", "c^{'} x_1 + c^{''}_1 x_2"],
    "c_4*x1": [r"c_{\tau_1(1)} x_1", r"c_{\sigma(1)+1} x_1"],
    "x1*x2 + x3*x4": [r"\sum_{i=1}^2 x_{2i-1} x_{2i}"],
    "2*x1*x2 + x3": [
        "mod(2*x(1)*x(2) + x(3), 4)", "Mod(2*x1*x2 + x3, q)", "np.mod(2*x[1]*x[2] + x[3], 8)",
        "2*x1*x2 % M + x3", "(2x1x2 + x3) % M", "2x1x2 + x3 mod M", "(q//2*x[1]*x[2] + x[3]) % q",
        "x1*x2*q//2 + x3", "5//2*x1x2 + x3", "-3//2*x1x2 + x3", "2x1x2 + x3 % the linear part",
        "% Golay\n2x1x2 + % path\n x3", "2x_1x_2 % + x_4\n + \\bar{x}_4 + x_3 + x_4 - 1 % linear",
        "2x1x2 + x3 (mod M)", r"2x_1x_2 + x_3 \ (\bmod\ 2^2).", r"2x_1x_2 + x_3 \text{ (mod } q)",
        r"2x_1x_2 + x_3 \text{ (mod 4)}", r"2\prod_{\ell=1}^2 x_\ell + {x_3 + 4}",
        "2*(x1 & x2) + x3", "(2x1x2 + x3) % 4 # reduced",
        r"2x_{\pi_1(1)}x_{\pi_1(2)} + x_{\pi_2(1)}",
        r"2x_{\sigma(2)}x_{\sigma_3} + x_{\sigma\left(1\right)}", "2x1x_{π₁(1)} + x_{pi2(1)}",
        r"2 x_1 x_{\tau_1(2)} + x_{\pi_3(1) - 2}", r"2x_1x_2 + x_{7 \bmod 4}", "2x1x2 + x[-1 % 4]",
        "f(y_1,y_2,y_3) = 2y_1y_2 + y_3", r"g(\mathbf{z}) = 2z_1z_2 + 1 - \bar{z}_3",
        r"f(y_1, \ldots, y_n) = 2\prod_{i=1}^2 y_i + y_3", "f(x, y, z) = 2xy + z",
        "f(x_1, y_1, y_2) = 2x_1y_1 + y_2", "f(u1, u2, u3) = 2u1u2 + u3",
    ],
    "2*x1*x2 + 2*x3": [
        r"2(x_1x_2 \oplus x_3)", r"\frac{q}{2}\left(x_1x_2 ⊕ x_3\right)", "(x1x2 xor x3) q/2",
        "2*xor(x1*x2, x3)", "2*Xor(x1 & x2, x3)", "2*(x1*x2 ^ x3)", "2*(x3 ^ x1 & x2)",
        "2*mod(x1x2 + x3, 2)", "2*((x1x2 + x3) % 2)", r"2(x_1x_2 + x_3 \bmod 2)",
        "2*(x1*x2 ^ x3 ^ 1) + 2", r"2x_1x_2 + 2\bigoplus_{i=3}^3 x_i", "2(x3 XOR (x1x2))",
    ],
    "2*x1*x2 + x1 + x2": [
        "x1 ^ x2", "x1 xor x2", "xor(x1, x2)", "mod(2x1 + 2x2, 4)/2", r"(x_1 + x_2 \bmod 2) + 0",
    ],
    "x1*x2": ["x1 & x2", r"f(\mathbf{u}) = u_1u_2", "f(a, b) = ab", "x_1^{1} x_2 x_3^{0}"],
    "x1*x2*x3 + x1*x2*x4": [
        r"\prod_{i=1}^2 x_i \sum_{j=3}^4 x_j", r"\prod_{i=1}^2 x_i \cdot \sum_{i=3}^4 x_i",
        r"\prod_{i=1}^0 x_i \prod_{1 \le i \le 2} x_i \sum_{j=3}^4 x_j",
    ],
    "x1*x2 + x1*x3 + x2*x3": [
        r"\sum_{1 \leqslant i < j \leqslant 3} x_i x_j", r"\sum_{1 \le i, j \le 3, i < j} x_i x_j",
    ],
    "x1 + x3": [
        r"\sum_{i \in \{1, 3, \ldots, 3\}} x_i", r"\sum_{i \in \{1, ..., 2\}} x_{2i-1}",
        r"\sum_{i=1}^{\lceil 3/2 \rceil} x_{2i-1}",
        r"x_1 + x_{\left\lfloor\frac{7}{2}\right\rfloor}",
        "x_{⌈(-3)/2⌉ + 2} + x_{⌊(-3)/2⌋ + 5}",
        r"\sum_{i \in \{1,2,3\} \setminus \{2\}} x_i",
        r"\sum_{i,j=1, i+j \ge 4, i+j \le 4, i \ne j}^3 x_i",
        r"\sum_{i=1, i\neq 2}^{3} x_i", r"\sum_{\substack{i=1 \\ i \ne 2}}^{3} x_i",
        r"\sum_{1 \le i \le 3, i != 2} x_i", r"\sum_{i=1 \atop i \not= 2}^3 x_i",
        r"\sum_{i=1, i \text{ odd}}^{4} x_i", r"\sum_{i=1, i \in R}^{4} x_i",
        r"\sum_{i \in \sigma, i \notin \{2\}} x_i", r"\sum_{i=0, i > 0, i ≠ 2}^{3} x_i",
    ],
    "x1*x3": [r"\prod_{i=1, i \ne 2}^3 x_i", r"\sum_{1 \le i < j \le 3, j \ne i+1} x_i x_j"],
}  # fmt: skip


@pytest.mark.parametrize(("form", "text"), [(f, t) for f, ts in READINGS.items() for t in ts])
def test_readings(form, text):
    assert read(text) == form


@pytest.mark.parametrize(
    ("text", "message"),
    [
        *(
            (f"{PAIRS} {c} x_i", "two indices or a product")
            for c in ("c_{1i}", "c_{2i}", "c_{i1}", "c_{i 1}", "c_{2i-1}", "c_{i(j+1)}", "c₁ᵢ")
        ),
        (PAIRS + "c_{1 2} x_i", "two indices or a product"),
        (PAIRS + r"c_{2\pi(i)} x_i", "two indices or a product"),
        (PAIRS + "c_ij x_i", "part of the index"),
        (PAIRS + "c_1i x_i", "part of the index"),
        (PAIRS + "x_2i", "part of the index"),
        (PAIRS + "c[i][j] x_i", "a factor or an argument"),
        (PAIRS + "x[i][j]", "a factor or an argument"),
        (PAIRS + "x_{ij}", "one index is needed"),
        (PAIRS + "x_{1j}", "one index is needed"),
        (PAIRS + "c_{ij} x_i + c_{12}", r"is c_12 the same as c_\{1,2\}"),
        ("x1 % K + x3", "K in a modulus has no value"),
        ("x1 % modulus", "Here % is a remainder"),
        ("(x1 + x2) % 2", "only modulo 2, but q = 4"),
        ("x1 + x2 % 2", "only modulo 2, but q = 4"),
        ("x1 + x2 %% 2", "not expected"),
        ("mod(x1 + x2, 2)", "only modulo 2, but q = 4"),
        ("mod(c x1 + x2, 2) + x3", "only modulo 2, but q = 4"),
        ("bitxor(2x1, x2)", "only modulo 2, but q = 4"),
        ("2*xor(x1 + x2, x3)", "not always 0 or 1"),
        ("2*((x1 + x2) & x3)", "not always 0 or 1"),
        *((f"{c} x1", "is 01 two indices") for c in ("c_{01}", "c01", "c₀₁", "c(01)", "c_{2,01}")),
        (r"x_{1 + 2\cdot 1 \bmod 3}", "the whole sum or its last term"),
        (r"(x_1 + (x_2 + x_3) \bmod 2) + x_4", "the whole sum or its last term"),
        (r"\prod_{i=1}^2 x_i (x_3 + x_4)", "inside the product or after it"),
        (r"\prod_{i=1}^2 x_i \cdot 3", "inside the product or after it"),
        (r"\sum_{i=1}^2 x_i + i x_1", "covers only the one term"),
        (r"\sum_{i=1}^2 x_i x_i+1", "does the index go on"),
        (r"\sum_{i=1}^32x_i", "only the first digit"),
        ("x_m-1 x_m", "does the index go on"),
        (r"x_{\pi(1)\pi(2)}", "one index is needed"),
        ("2h−1 x1 x2", "is this a power of 2"),
        ("f(x_1, u_1) = x_1 u_1", "is u_1 a variable or a coefficient"),
        ("x1 (mod M) + x2", "mod was not expected"),
        ("x1 + even x2", "even was not expected"),
        (r"\ell x_1 + l x_2", "ell was not expected"),
        *((rf"x_1 + x_2 \quad {label}", "a factor or a label") for label in ("(a)", "(A1)", "[3]")),
        *(
            (text, "does not print these braces")
            for text in (r"\frac{q}{2}{x_1 + x_2}", "$x_3 - {x_1 + x_2}$", "${x_1 + x_2}^2$")
        ),
        (r"x_{M(2)}", "M is one number"),
        (r"\sum_{i \in \{1,3,\ldots,6\}} x_i", "equal steps"),
        (r"\sum_{i \in \{1,2,4,\ldots,8\}} x_i", "equal steps"),
        (r"\sum_{i \in \{1,2,\ldots\}} x_i", "only in a set such as"),
        (r"\lfloor 1 + 3/2 \rfloor x_1", "only one fraction"),
        (r"\lfloor x_1/2 \rfloor", "must be a number"),
        ("2*x1 ^ 2*x2", "a power or an exclusive or"),
        *((f"{PAIRS} {c} x_i", "one index is needed") for c in ("c(1i)", "c[i j]")),
        *((f"{PAIRS} {c} x_i", "or a product") for c in ("c_{{1i}}", "c_(1i)", "c_{(ij)}")),
        ("mod(x1 + x2)", "two arguments"),
        ("mod(x1, 0)", "must be positive"),
        ("x1 // 2", "fraction 1/2"),
        ("x1 ⊕ x2", "only modulo 2"),
        ("(x1*x2) ^ 1", "a power or an exclusive or"),
        ("x1^2 ^ x2 ^ x3", "a power or an exclusive or"),
        ("2^x1", "not expected"),
        ("(-1)^(x1 + x2)", "exponent must be a number"),
        ("x1 + x2 & x3", r"does & or \+ come first"),
        (r"\sum_{i \ne 2} x_i", "no range"),
        (r"x_{\pi_1(3)}", r"pi_1\(3\) does not exist: there are pi_1\(1\)..pi_1\(2\)"),
        (r"x_{\pi_4(1)}", "pi_4 is not bound to a list"),
        ("x_{R(1)}", "R is a set"),
        ("d(1) x1", "d is a set"),
        ("f(y_1, y_2) = y_1 x_2", "holds x too"),
        ("f(x, y) = x_1 y_1", "each must be listed"),
    ],
)
def test_two_readings_are_refused(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("text", "flags", "terms"),
    [
        ("(x1 & x2) ^ 1", "--q 2", [[[1, 2], 1], [[], 1]]),
        ("x1*x2 % M + x3", "--q 2 --let M=2", [[[1, 2], 1], [[3], 1]]),
        ("f(y_1,y_2) = 2y_1y_2 + y_1", "--q 4", [[[1, 2], 2], [[1], 1]]),
        ("x1 ^ x2", "--q 2", [[[1], 1], [[2], 1]]),
        ("(q//2*x[1]*x[2]) % q", "--q 4", [[[1, 2], 2]]),
        (r"x_{\pi_1(1)}x_{\pi_2(1)}", "--q 4 --let pi_1=2,1 --let pi_2=3,4", [[[2, 3], 1]]),
    ],
)
def test_formulas_in_files(rczcp, saved, text, flags, terms):
    assert json.loads(rczcp(f"anf --format json {flags}", saved(text + "\n")))["terms"] == terms


def test_two_indices_do_not_confirm_a_false_equality(rczcp):
    as_a_product = "c_1x1x3 + c_2x1x4 + c_2x2x3 + c_4x2x4"
    rczcp("anf --q 4", PAIRS + "c_{i j} x_i x_{j+2}", "--equals", as_a_product, status=1)


def test_a_sum_with_only_a_condition_runs_over_the_variables():
    assert read(r"\sum_{i \ne 2} x_i", n=4) == "x1 + x3 + x4"
    assert read(r"\sum_{i \notin R} x_i", n=4) == "x2 + x4"
    for text in (r"\sum_{i<j} x_i x_j", r"\sum_{i=1}^n \sum_{j>i} x_i x_j"):
        assert read(text, n=3) == "x1*x2 + x1*x3 + x2*x3"
    with pytest.raises(InputError, match="k in a condition has no value"):
        read(r"\sum_{i<k} x_i", n=3)
    with pytest.raises(InputError, match="no range"):
        read(r"\sum_{n \ge i} x_i", n=3)


def test_a_set_may_be_empty_but_is_no_difference():
    assert parse_gbf(r"x_1 + \sum_{i \in R} x_i", 2, let={"R": "{}"}) == parse_gbf("x1", 2)
    with pytest.raises(InputError, match="this set holds -2"):
        parse_gbf(r"\sum_{i=1, i \notin R}^4 x_i", 2, let={"R": "1-3"})


@pytest.mark.parametrize(
    ("text", "let", "message"),
    [
        ("a x1", {"a": "b", "b": 1}, "b is used before it has a value"),
        (r"\sum_{i=1}^2 c_i x_i", {"c_i": "i"}, "i is the index of a sum"),
        ("w(1) x1", {"w": "3,0,1"}, "w is a set"),
        ("h(k)", {"h": "x1", "k": 1}, "a factor or an argument"),
    ],
)
def test_a_bound_name_is_not_half_used(text, let, message):
    with pytest.raises(InputError, match=message):
        parse_gbf(text, 4, let=let)


def test_a_deep_xor_is_read():
    text = functools.reduce("xor({}, x{})".format, range(2, 41), "x1")
    assert parse_gbf(text, 2) == parse_gbf(r"\sum_{i=1}^{40} x_i", 2)


def test_blocks_take_a_running_index_and_count_their_places_alike():
    text = r"\sum_{a=1}^{2} \sum_{b=1}^{m_a-1} a x_{\pi_a(b)} x_{\pi_a(b+1)}"
    let = {"pi_1": "5,1,3", "pi_2": "4,2", "m_1": 3, "m_2": 2}
    assert str(parse_gbf(text, 4, let=let)) == "x1*x3 + x1*x5 + 2*x2*x4"
    f = parse_gbf(r"x_{\pi_2(0)}", 2, let={"pi_1": "1,0", "pi_2": "3,2"}, zero_based=True)
    assert str(f) == "x4"


def test_an_indexed_name_stays_free_where_its_letter_is_bound():
    names, ring = Bindings(values={"c": constant(3)}), Arithmetic()
    assert Expansion("c c_0", 4, 1, Numbering(), names, ring).result() == {(-1,): 3}
    assert list(ring.symbols) == ["c_0"]


def _joined(operands):
    forms = ["({} + {})", "({} - {})", "({} * {})", "({} ^ {})", "({} & {})", "mod({} + {}, 3)"]
    forms += ["({} % 2)", "({} % 4)", "({} // 2)", "({} * 2)", "mod({}, 2)", "{} + {}", "{} * {}"]
    forms += ["{} ^ {}", "{} & {}", "{} % 4"]
    return st.builds(str.format, st.sampled_from(forms), operands, operands)


@given(st.recursive(st.sampled_from(["x1", "x2", "x3", "-x1"]), _joined, max_leaves=6))
def test_python_expressions_have_pythons_values_or_are_refused(text):
    for q, factor in ((2, 1), (4, 1), (4, 2), (6, 3)):
        try:
            f = parse_gbf(f"{factor}*({text})", q, 3)
        except InputError:
            continue
        for bits in itertools.product((0, 1), repeat=3):
            point = dict(zip(("x1", "x2", "x3"), bits, strict=True))
            assert f(*bits) == factor * eval(text, point | {"mod": operator.mod}) % q


def test_the_command_names_its_flags(rczcp):
    assert "give --zero-based" in rczcp("anf x0 --q 2", status=2)
    assert "--let k=2" in rczcp("anf x_k --q 2", status=2)
    assert "Give --n" in rczcp("anf x_n --q 2", status=2)


def test_a_head_holds_for_the_second_formula(rczcp):
    rczcp("anf --q 4", "f(y_1,y_2) = y_1y_2", "--equals", "y_2 y_1")
    rczcp("anf --q 4", "f(x,y) = xy + y", "--equals", "x1x2 + x2")
    rczcp("anf --q 4", "f(y_1,x_1) = y_1", "--equals", "x_1", status=1)
    rczcp("anf --q 4", "f(a,b) = a", "--equals", "f(b,a) = a", status=1)


def test_a_later_head_may_list_coefficients(rczcp):
    assert "2*x1*x2 + 3*a + 3*b" in rczcp(
        "anf --q 4", "2x1x2", "--equals", "g(a,b) = a + b", status=1
    )
