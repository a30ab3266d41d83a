import json
from contextlib import suppress

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from symbolic_rczcp import GBF, InputError, parse_gbf, prove, to_latex
from symbolic_rczcp.render.json import encode
from symbolic_rczcp.reports.function import document
from tests.oracle import EXAMPLE_1, functions

x = GBF.variables(12, q=6)

# The formulas of Das, Banerjee and Liu, with the debris that a paste from LaTeX source has.
BASE = r"""\begin{align*}
  &f=\bar{x}_{n}\sum_{i=1}^{n-3}\bar{x}_{\pi(i)}\bar{x}_{\pi(i+1)}
  +x_n\sum_{i=1}^{n-3}x_{\pi(i)}x_{\pi(i+1)} \nonumber \\
  &\qquad +x_nx_{\pi(1)}+\sum_{i=1}^{n-1}c_ix_i+c_0,
\end{align*}"""
F_P = r"""&f_{P}=3\bar{x}_3\bar{x}_5(\bar{x}_1+\bar{x}_2)+3x_3x_5(x_1+x_2)+3x_1x_5+3x_1 \nonumber \\
  & \qquad +5x_2+2(x_3+x_5), \\"""
ROOTS = r"""f_{P}=\frac{q}{2}f+\frac{q}{k_1}\sum_{i\in R_{k_1}}x_{i}
  +\frac{q}{k_2}\sum_{j\in R_{k_2}}x_{j}; \label{eq:f} \\"""

SPELLINGS = {
    3 * x[1] * x[2]: [
        "3x1x2", "3*x_1*x_2", "3 x(1) x[2]", "3x₁x₂", r"3 \cdot x_1 \times x_{2}", "3·x1·x2",
        "−3x1x2", "9x_1^2x_2^{5}", "3x₁²x₂", r"\frac{q}{2}x_1x_2", "q/2 x1x2", r"\frac q2 x1x2",
        r"\tfrac12 q x1 x2", "3*x1**2*X2", r"3x_1x_2 \pmod q", "3x1x2 (mod 6)", "(3x1x2) % 6",
        r"$g(\mathbf{x}) = 3x_1x_2$.", r"\[ f_{P}^{(1)} := 3x_1\,x_2 \bmod 6, \]", "3𝑥1𝑥2",
        r"3\prod_{i=1}^2 x_i", r"3\sum\limits_{i \in \{1\}} x_i x_{i+1}", "3x1x2 # a comment",
        r"3x_1x_2 \quad (\text{mod } q)", "f(x_1, x_2) = 3x1x2", r"3x_1x_2 \qquad (2)",
        r"f~=~3x_1x_2 \nonumber\\ &~~~+ 0 ~~~\pmod{6}", r"~\frac{q}{2}x_1x_2~+~0", "3x1x2,  (12)",
        "3*x(1).*x(2).^2", r"3\sum_{1 \le i < j \le 2} x_i x_j", "3x2 x1x1 + 0",
    ],
    1 - x[3]: [
        "~x3", r"\bar{x}_3", r"\bar x_3", r"\overline{x_3}", r"\overline{x}_{3}", "x̄₃",
        r"\bar{x_3}", r"{\bar x}_3", r"\left(1-x_3\right)", "¬x3", r"\bigl[1 - x_{n-9}\bigr]",
        r"1 \cdot ~x_3", r"$\frac{q}{6}~x3$", r"~x_3 \bar{x}_3",
    ],
    4 * x[12]: ["2^{n-10} x_{12}", "2^2x12", "2^2 x_12", "-2xₙ", "-2^3 x_n", "2^2^1 x(n)"],
    2 * x[1] + 2 * x[2]: [r"\sum_{i=1}^2\sum_{j=1}^{2} x_i", r"2\sum^{2}_{k=1}(x_k)", "2(x1+x2)"],
    x[2] - x[1] * x[2]: ["~x1x2", r"\bar x_{1} x_{2} x_{2}", "x2 - 2/2x1x2"],
    x[1] + x[2] + 1: [r"\sum_{i=1}^{2} x_i + 1", "x1 +\n x2 - -1", r"x1+x2+\prod_{i=1}^{0} x_i"],
}  # fmt: skip


@pytest.mark.parametrize(("f", "text"), [(f, t) for f, texts in SPELLINGS.items() for t in texts])
def test_spellings(f, text):
    assert parse_gbf(text, q=6, n=12) == f


def test_the_formulas_of_the_paper():
    code = EXAMPLE_1
    assert parse_gbf(F_P, 6) == code.f
    assert parse_gbf(BASE, 6, 5, pi=code.pi, c=code.c) == code.base
    let = {"f": BASE, "k_1": 2, "k2": "3", "R_{k_1}": "{1,4}", "R_3": {2, 3, 5}}
    assert parse_gbf(ROOTS, 6, 5, pi=code.pi, c=code.c, let=let) == code.f


def test_algorithm_1_is_proved_with_its_coefficients_unbound():
    f = parse_gbf(BASE, 2, 7, pi=(2, 1, 5, 3, 4))
    assert f.symbols == tuple(f"c_{i}" for i in range(7))
    assert prove(f, f + parse_gbf("x7", 2), trim=28).Z == 19


def test_a_letter_before_a_bracket_is_an_index_or_a_factor():
    assert parse_gbf("c(1)x(1) + c[2]", 6, c=(0, 2, 5)) == 2 * x[1] + 5
    assert parse_gbf("n(n-1)^2 x1", 6, n=3) == 0
    assert parse_gbf("a(x1 + x2)^2", 6) == parse_gbf("a x1 + a x2 + 2a x1x2", 6)


def test_other_conventions_give_the_papers_sequence():
    assert parse_gbf("x_0", 2, 2, zero_based=True).truth_table().tolist() == [0, 1, 0, 1]
    assert parse_gbf("x_1", 2, 2, msb_first=True).truth_table().tolist() == [0, 0, 1, 1]
    f = parse_gbf(r"x_{\pi(0)}", 2, 2, pi=(1, 0), zero_based=True, msb_first=True)
    assert f.truth_table().tolist() == [0, 1, 0, 1]


def test_the_left_side_may_give_n_and_a_bound_function_may_take_x():
    assert parse_gbf("f(x_1, x_2, x_3) = x_1 x_2", 2).n == 3
    assert parse_gbf(r"g(x) = f(\mathbf{x}) + xπ(1)", 6, pi=(2, 1), let={"f": "x1"}) == x[1] + x[2]


def test_a_bound_function_takes_only_its_own_variables():
    let = {"h": "x1 + 2x2"}
    assert parse_gbf("h(x_1, x_2) + h*(x3)", 6, let=let) == (x[1] + 2 * x[2]) * (1 + x[3])
    for text in ("h(x_2, x_1)", "h(x_2, x_3)", "h(x_3)", "h (x_1 + 1)"):
        with pytest.raises(InputError, match=r"own variables|an argument"):
            parse_gbf(text, 6, let=let)


def test_greek_letters_and_primes_keep_their_spelling():
    f = parse_gbf(r"\zeta_1' x_1 + \varphi_{1,2} x_2 + Ω x_3 + η x_4", 6)
    assert sympy.latex(f) == r"\zeta'_{1} x_{1} + \varphi_{1,2} x_{2} + \Omega x_{3} + \eta x_{4}"


@pytest.mark.parametrize("text", [r"x_{\pi_1(i)}", r"x_{\pi_1(2)}"])
def test_a_second_permutation_is_not_taken_for_a_product(text):
    with pytest.raises(InputError, match="pi_1 is not bound to a list"):
        parse_gbf(text, 2, pi=(2, 3, 1), let={"i": 2})


def test_a_dict_is_not_read_by_its_keys():
    with pytest.raises(InputError, match="list of integers"):
        parse_gbf("x_{pi(1)}", 2, pi={1: 2, 2: 1})


def test_exclusive_or_over_z2():
    assert parse_gbf(r"x_1 \oplus x_2 ⊕ x_1", 2) == GBF({(2,): 1}, 2)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x1 + * x2", r"column 6: \* was not expected here.\n  x1 \+ \* x2\n       \^"),
        ("x1 +\n(x2", "line 2, column 4: the formula ends too early"),
        ("", "empty"),
        ("x_0 + x_1", "give zero_based=True"),
        (r"x_1 \oplus x_2", "only modulo 2, but q = 6"),
        ("q/4 x1", "fraction 6/4"),
        ("x1/2", "fraction 1/2"),
        ("2^{-1}", "leaves a fraction"),
        ("1/0", "divides by 0"),
        ("q/2q", "two readings"),
        ("x1 2", r"\+ or \* is missing"),
        ("x1 + x2 (2)", "equation number"),
        ("f(x_0, x_1) = x_1", "give zero_based=True"),
        ("k_1(q-1)x_1", "a factor or an argument"),
        (r"\sum_{i < j} x_i x_j", "no range"),
        ("0.5x1", "decimal"),
        ("x1^{x2}", "exponent must be a number"),
        (r"x1 \pmod 4", "modulo 4, but q = 6"),
        (r"x_1 + \cdots + x_5", "dots"),
        ("sin(x1)", "'sin' is not understood"),
        ("x_n", "Give the argument n"),
        (r"x_{\pi(1)}", "Give the argument pi"),
        (r"\frac{q}{k_1}x_1", "k_1 in a divisor has no value"),
        (r"\sum_{i \in R} x_i", "the set R has no value"),
        (r"\sum_{i=1}^2 x_i + x_{i+1}", "covers only the one term"),
        ("f = x1, g = x2", "="),
        ("x1 + x2\nx3", "joins this line"),
        ("x_1 - \\\\ & - x_2", "both sides of a line break"),
        (r"x_1 + h(\mathbf{x})", "the function h has no value"),
        ("x_1 + a_2(x_1, x_2)", "the function a_2 has no value"),
        ("h(x_1 + x_2)", "a factor or an argument"),
        ("h_1(x_1 + x_2)", "a factor or an argument"),
        ("a(x_1)^2", "a factor or an argument"),
        ("c^{(0)} x_1", "a label or a power"),
        ("c^0 x_1", "a label or a power"),
        ("x_1^{(0)}", "a label or a power"),
        ("x₁⁽⁰⁾", "a label or a power"),
        (r"\frac{q}{2}~x_1", "a space or a complement"),
        (r"\frac{q}{2}x_1 +~x_2", "a space or a complement"),
        (r"$x_1 + ~x_2$", "a space or a complement"),
        ("cij x_1", r"c_\{i,j\}"),
        ("c^2 x1", "c is multiplied by itself"),
        ('__import__("os")', "not understood"),
        ("(" * 10_000 + "1" + ")" * 10_000, "nested brackets"),
        ("~" * 10_000 + "x1", "nested too deeply"),
        ("9^9^9^9", "power in bits"),
        ("9" * 5000, "bits"),
        (r"\sum_{i=1}^{10^{12}} x_1", "range of a sum"),
        ("".join(f"(1+x{i})" for i in range(1, 61)), "terms of an expansion"),
        ("x99999", "number n of variables"),
    ],
    ids=lambda value: value[:30],
)
def test_what_cannot_be_read_says_why(text, message):
    with pytest.raises(InputError, match=message):
        parse_gbf(text, q=6)


@given(functions(symbols=("c_1", "c_10", "alpha", "w'", "eta_{1,2}", "Phi'_2")))
def test_whatever_a_function_prints_reads_back(f):
    as_json = "".join(encode(document(f)))
    assert json.loads(as_json)["q"] == f.q
    for text in (str(f), sympy.latex(f), f._repr_latex_(), to_latex(f), as_json):
        assert parse_gbf(text, f.q) == f


@settings(max_examples=400)
@given(st.sampled_from([BASE, F_P, ROOTS, '{"terms": [[[1], "c_1"]], "n": 2}', "x₁²"]), st.data())
def test_damaged_text_gives_a_function_or_our_own_error(text, data):
    start = data.draw(st.integers(0, len(text)))
    insert = data.draw(
        st.text("x_^{}()[]\\,=+-*/0129qnic~₁²ₙ \n%&'π", max_size=5) | st.text(max_size=3)
    )
    damaged = text[:start] + insert + text[start + data.draw(st.integers(0, 6)) :]
    with suppress(InputError):
        assert (
            parse_gbf(
                damaged, 6, 5, pi=(1, 3, 2), let={"k_1": 2, "k_2": 3, "R_2": [1], "R_3": [2]}
            ).q
            == 6
        )


@pytest.mark.parametrize(
    ("text", "form"),
    [
        (r"\min(3, n) x_1", "3*x1"),
        (r"x_{\max\{1, n - 2, 2\}}", "x3"),
        (r"2^{\min\left(2, n\right)} x1 + max(-1, -2)", "4*x1 + 5"),
        (r"\sum_{i=1}^{\operatorname{min}(2, n)} Max(i, 2) x_i", "2*x1 + 2*x2"),
    ],
)
def test_least_and_greatest(text, form):
    assert str(parse_gbf(text, 6, 5)) == form


@pytest.mark.parametrize(
    "text", ["min(x1, 1)", r"\max(2) x1", "min x1", "max(a, 1)", r"\tilde x_1"]
)
def test_only_integers_have_a_least_and_only_names_an_accent(text):
    with pytest.raises(InputError):
        parse_gbf(text, 6)


@pytest.mark.parametrize(
    ("spellings", "value"),
    [
        ([r"\tilde{g}", r"\widetilde g", r"\tilde {g}", "g\u0303", r"\tilde{g}(\mathbf{x})"], 2),
        ([r"\hat{g}", r"\widehat{ g }", "g\u0302", "\u011d"], 3),
        ([r"\tilde{g}_1", r"\tilde{g_1}", r"\tilde g_{1}", "g\u03031", "g\u0303₁"], 4),
        ([r"\hat\alpha'", r"\hat{\alpha}'", "α\u0302'"], 5),
    ],
)
def test_an_accent_makes_another_name(spellings, value):
    let = {"g": 1, r"\tilde{g}": 2, "g^": 3, "g~_1": 4, r"\hat{\alpha}'": 5}
    for name in spellings:
        assert parse_gbf(f"x1 * {name} + g", 6, let=let) == value * x[1] + 1


def test_an_accented_coefficient_is_printed_as_it_reads():
    f = parse_gbf(r"\tilde f = \tilde{c}_1 x_1 + c_1 x_1 + α̂ x_2", 6)
    assert str(f) == r"\tilde{c}_1*x1 + c_1*x1 + \hat{\alpha}*x2"
    for text in (str(f), f.latex()):
        assert parse_gbf(text, 6) == f
    assert GBF.from_expr(f.as_expr(), 6) == GBF.from_graph(f.graph()) == f
