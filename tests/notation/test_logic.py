"""Logic as people write it: each formula has the values of Python or SymPy, or is refused."""

from itertools import product

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from symbolic_rczcp import InputError, parse_gbf

POINTS = [point[::-1] for point in product((0, 1), repeat=3)]

READINGS = {
    "(b and c) ^ a": [
        "g(a,b,c) = (b and c) xor a", "g(A,B,C) = B AND C XOR A", "g(a,b,c) = a xOr b And c",
        "g(a,b,c) = Xor(And(b, c), a)", "x2 x3 (+) x1", "(x2&&x3)xor(x1)", "x1 ⊻ x2 ∧ x3",
        r"x_1 \veebar x_2 \& x_3", r"x_1 \text{ XOR } (x_2 \text{ AND } x_3)", "x1 ^ And(x2, x3)",
        "np.logical_xor(x1, np.logical_and(x2, x3))", "bitxor(x1, bitand(x2, x3))",
        "F(X,Y,Z) = X xor YZ", "f(w,x,y) = w + xy", "f(𝑦_1, 𝑦_2, 𝑦_3) = 𝑦_1 + 𝑦_2𝑦_3",
        "\\begin{align} g(a,l,n) &= a \\\\[2ex] &+ l n \\label{a} \\end{align}",
        "g(a,b,d) = a + bd # a and b", "x2 and\nx3 xor x1", "x2\nand x3 xor x1",
        "1 Xor(And(x2, x3), x1)",
    ],
    "a or c": [
        "x1 | x3", "x1 or x3", "x1 OR x3", "x1 ∨ x3", r"x_1 \vee x_3", r"x_1\lor x_3", "x1|x3",
        "Or(x1, x3)", "or(x1, x3)", "bitor(x1, x3)", "not Nor(x1, x3)", "nand(!x1, ~x3)",
        "g(p,q,r) = p or r", "x1 or (x3) or False", r"x_1 \mathrm{OR} x_3", "sympy.Or(x1, x3)",
    ],
    "(a and b) or not c": [
        r"(x_1 \land x_2) \lor \neg x_3", "x1 and x2 or not x3", "x1 & x2 | ~x3", "x1x2 ∨ ¬x3",
        "NOT x3 OR x1 AND x2", "Not(x3) | x1 & x2", "x1 && x2 or !x3", "Or(And(x1, x2), Not(x3))",
        "(x3 ^ True) | (x1 & x2)", "mod(x3 + 1, 2) or x1*x2", "(1 - x3) or x1 x2",
        "x1 && x2 || !x3", "g(a,b,c) = a & b | ~c", "~x_3 | x_1 & x_2",
    ],
    "a and not b ^ c": ["x1 and not xor(x2, x3)", "x1 and Xnor(x2, x3)", "x1 & !(x2 ^ x3)"],
    "a*b ^ b*c": [
        "sum_(k=1)^(2) x_(k) x_(k+1)", "Sum_(k=1)^2 x_k x_(k+1)", "sum^(2)_(k=1) x_k x_(k+1)",
        "Σ_(1<=k<3) x_k x_(k+1)", "sum_(k in {1,3}) x_k x_2", "sum_(k=1)^(2) (x_(k) & x_(k+1))",
        "sum_(k=1)^(n-1) prod_(j=k)^(k+1) x_j", "sum_(k=(3-2))^(3-1) x_k x_(k+1)",
    ],
}  # fmt: skip


def values(python, q):
    return [eval(python, dict(zip("abc", point, strict=True))) % q for point in POINTS]


@pytest.mark.parametrize(("python", "text"), [(p, t) for p, ts in READINGS.items() for t in ts])
def test_readings(python, text):
    assert parse_gbf(text, 2, 3).truth_table().tolist() == values(python, 2)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x1 xor x2 or x3", "does or or the exclusive or come first"),
        (r"x_1 \lor x_2 \oplus x_3", "come first"),
        ("x1 + x2 | x3", r"or \+ come first"),
        ("x1 and x2 + x3", r"does and or \+ come first"),
        ("x1 ^ x2 and x3", r"does and or \^ come first"),
        ("x1 | x2 && x3", r"does and or \| come first"),
        (r"\bigoplus_{i=1}^2 x_i \lor x_3", "the sum or product before it"),
        *((f"not x1 {sign} x2", "how much does this not cover") for sign in ("+", "&", "*", "")),
        ("not x1 | x2", "or not come first"),
        ("x1 || x2", "a concatenation"),
        ("(x1 & x2) v x3", "an or, or a coefficient"),
        ("3! x1", "a factorial"),
        ("(x1 + x2) or x3", "not always 0 or 1"),
        ("((x1 & x2) + x3) or x1", "not always 0 or 1"),
        ("not (x1 + x2)", "not always 0 or 1"),
        ("And(2, x1)", "not always 0 or 1"),
        ("x1 nand x2", "nand was not expected"),
        ("x1 XNOR x2", "XNOR was not expected"),
        ("and x1", "and was not expected"),
        ("xor x1", "not expected"),
        ("x1 or xor x2", "not expected"),
        ("x1 or ⊕ x2", "come first"),
        ("x1 and ⊕ x2", "an operand is missing"),
        ("Or(x1)", "two arguments"),
        ("|x1 - x2|", "not expected"),
        ("g(a,b,s) = abs(a - b)", "'abs' is not understood"),
        ("g(a,b) = bar a", "'bar' is not understood"),
        ("g(a,e,i) = a implies e", "'implies' is not understood"),
        ("g(a,n,d) = a and d", "a word, or a product"),
    ],
)
def test_two_readings_are_refused(text, message):
    with pytest.raises(InputError, match=message):
        parse_gbf(text, 2)


def _joined(operands):
    forms = [f"{{}} {sign} {{}}" for sign in ("and", "or", "|", "&", "^", "+", "*")]
    forms += [f"({form})" for form in forms] + ["not {}", "(not {})"]
    return st.builds(str.format, st.sampled_from(forms), operands, operands)


@settings(max_examples=600)
@given(st.recursive(st.sampled_from("abc"), _joined, max_leaves=6), st.sampled_from([2, 4, 3]))
def test_python_logic_has_pythons_values_or_is_refused(text, q):
    try:
        expected, f = values(text, q), parse_gbf(f"g(a, b, c) = {text}", q)
    except (InputError, SyntaxError):
        return
    assert f.truth_table().tolist() == expected


@given(st.lists(st.integers(0, 1), min_size=8, max_size=8))
def test_what_sympy_prints_is_read(table):
    x = sympy.symbols("x1:4")
    ones = [list(point) for point, value in zip(POINTS, table, strict=True) if value]
    forms = (
        sympy.SOPform(x, ones),
        sympy.POSform(x, ones),
        sympy.logic.boolalg.ANFform(x[::-1], table),
    )
    for form in forms:
        for text in (str(form), sympy.latex(form), sympy.pretty(form, use_unicode=True)):
            assert parse_gbf(text, 2, 3).truth_table().tolist() == table


def test_logic_is_for_bits():
    assert str(parse_gbf("x1 or x3", 5, radix=(2, 3, 2))) == "4*x1*x3 + x1 + x3"
    assert str(parse_gbf("a or x1", 2)) == "a*x1 + x1 + a"
    for text in ("x1 or x2", "not x2", "a or x1"):
        with pytest.raises(InputError, match="not always 0 or 1"):
            parse_gbf(text, 5, radix=(2, 3, 2))
