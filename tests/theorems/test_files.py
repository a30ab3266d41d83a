import pytest

from symbolic_rczcp import InputError, decide, parse_theorem, read_theorem
from tests.theorems.texts import IN_ORDER, PATH, example, golay, in_order

BAD = {
    "no instance": (golay(m="for m >= 3\nfor m <= v <= 2"), "no instance meets these bounds"),
    "no small q": (golay(where="where q > 16"), "no instance .* but q was tried only as 2, 4"),
    "no permutation fits": (golay(where=r"where \pi(1) = m + 1"), "no instance meets"),
    "a place out of range": (
        golay(f="let f = " + PATH.replace("m-1", "m")),
        r"line 6, with m = 2, .*pi = \[1, 2\]: pi\(3\) does not exist",
    ),
    "a subscript out of range beyond the sweep": (
        in_order(f=rf"let f = {IN_ORDER} + \sum_{{k=30}}^m c_k x_{{k+1}}"),
        "line 6, with m = 3[01].*x_3[12] does not exist",
    ),
    "a width that is no integer": (
        golay(claim="claim ZCP with Z = 2^{m-3}"),
        "line 9, with .*m = 2.*leaves a fraction",
    ),
    "a negative width": (golay(claim="claim ZCP with Z = m - 3"), "Z = -1 is negative"),
    "a width past the length": (golay(claim="claim ZCP with Z = 2^m + 1"), "can be 4 at most"),
    "a width with a free letter": (golay(claim="claim ZCP with Z = 2^n"), "line 9"),
    "half of an odd q": (golay(q="for q = 3"), "fraction 3/2"),
    "too much cut": (golay(more="trim 2^{m-1}"), "line 8, with m = 2.*trim is 2"),
    "a code of one set": (golay(claim="claim CCC"), "line 9"),
    "no width": (golay(claim="claim CZCP"), "line 9: this claim has a width.*--widest"),
    "a width too many": (golay(claim="claim Golay with Z = 2"), "takes no Z"),
    "no claim": (golay(claim=""), "a clause is missing.*claim Golay"),
    "two members lines": (golay(more="members f, f"), "line 8: this repeats line 7"),
    "an unknown kind": (golay(claim="claim perfect"), "'perfect' is no kind of claim"),
    "an unknown clause": (golay(where="suppose m > 3"), "line 4: 'suppose' starts no clause"),
    "a letter bound twice": (golay(where="for m >= 3"), "line 4: this names no new integer"),
    "code": (golay(f="let f = __import__('os').system('ls')"), "line 6"),
    "a bound on each c_k": (golay(where="for 0 <= c_k <= 1"), "c_k would be one number"),
    "a bit for each a": (golay(members="members f + d_a x_1 over d_a"), "d_a would be one number"),
    "a formula for each k": (
        golay(where="let y_k = x_1", f=r"let f = \sum_{k=1}^m y_k"),
        "line 6: a let that is used in the sum over k",
    ),
    "an index in a let": (
        golay(where="let g = 2k + 1\nlet h = g", f=r"let f = \sum_{1 \le k \le m} h x_k"),
        "line 7: a let that is used in the sum over k",
    ),
    "shifted arguments": (golay(members=r"members f, f(x_2, \ldots, x_m)"), "all and in order"),
    "arguments after a bit": (golay(members="members f + a(x_1, x_2) over a"), "no let line"),
    "a product with dots": (golay(members=r"members f, f (x_1 \cdots x_m)"), "dots are not"),
    "a coefficient as a bit": (
        golay(where=r"for p \in Z_q", more="sets over p"),
        "p has a meaning already",
    ),
    "a range that counts down": (
        golay(where="for 1 <= v <= m\n" + r"where \pi(1..v) = m..m-v+1"),
        "line 5, with m = 2, v = 2.*: the two sides differ in size: 2 and 0",
    ),
    "a range in steps of 2": (golay(pi=r"for \pi permuting 1, 3, ..., m"), "counts up by 1"),
    "a congruence": (golay(where=r"where m = 0 \pmod{m}"), "a congruence or a remainder"),
    "two conditions in a row": (golay(where=r"where m >= 0 \quad m >= 3"), "a product, or the end"),
    "bounds for two letters": (golay(where="where 1 <= m, m <= 3"), "for both letters"),
    "a head with other variables": (golay(f="let f(x_1, y_1) = y_1"), "not the file's variables"),
    "a head in another order": (golay(f="let f(x_2, x_1) = x_1"), "not the file's variables"),
    "two heads": (golay(f="let f = g(y_1) = y_1"), "one = too many"),
    "a % that may be either": (golay(more=r"let g = x_1 % \alpha"), "a remainder or a comm"),
    "an empty file": ("", "a clause is missing"),
}


@pytest.mark.parametrize("name", BAD)
def test_a_fault_is_named_with_its_line_and_instance(name):
    text, message = BAD[name]
    with pytest.raises(InputError, match=message):
        decide(parse_theorem(text))


def test_no_instance_below_a_bound_is_an_error_too():
    with pytest.raises(InputError, match=r"no instance .* in up to 3 variables"):
        decide(parse_theorem(example("root")), up_to=3)


SAVED = {
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "utf-16": lambda text: text.encode("utf-16"),
    "a byte order mark": lambda text: text.encode("utf-8-sig"),
    "unicode": lambda text: text.replace("<=", "≤").replace(r"\pi", "π").encode(),
    "latex": lambda text: text.replace("<=", r"\leq").replace("..", r", \ldots, ").encode(),
    "capitals": lambda text: text.replace("\nfor", "\nFor").replace("claim", "Claim").encode(),
    "indented": lambda text: text.replace("\n", "  # note\n\n\t").encode(),
    "two lines": lambda text: text.replace(" + x_n \\sum", "\n  + x_n \\sum").encode(),
}


@pytest.mark.parametrize("name", SAVED)
def test_a_file_means_the_same_however_it_is_saved(name, saved):
    text = example("false-one-wider")
    found = decide(read_theorem(saved(SAVED[name](text), "t.thm"))).counterexample
    assert found == decide(parse_theorem(text)).counterexample


def test_the_first_bit_changes_fastest():
    text = "for q = 8\nvariables x_1..x_1\nmembers (a + 2b + 4p) x_1 over a, b\nsets over p\n"
    found = decide(parse_theorem(text + "claim Golay")).counterexample
    slopes = [[f(1) for f in members] for members in found.functions]
    assert slopes == [[0, 1, 2, 3], [4, 5, 6, 7]]


def test_a_letter_is_the_same_coefficient_in_every_member():
    assert decide(parse_theorem(in_order(members="members f + a x_2, f + (q/2) x_1 + a x_2")))
    assert not decide(parse_theorem(in_order(members="members f + a x_2, f + (q/2) x_1 + b x_2")))


@pytest.mark.parametrize("comment", ["% path", "% Eq. (3)", "%% the path", "% a path", "%", "# x"])
def test_a_comment_does_not_swallow_the_next_line(comment):
    theorem = parse_theorem(in_order(f=f"let f = {IN_ORDER} {comment}\n  + (q/2) x_1 x_m"))
    assert decide(theorem).verdict == "refuted"


def test_a_final_modulus_counts_in_an_index():
    text = in_order(
        q="for q = 4",
        m="for m >= 4",
        where=r"let j = m-1 \pmod q",
        members="members f, f + 2 x_{j+1}",
    )
    assert decide(parse_theorem(text)).counterexample.variables == 6


def test_a_remainder_is_no_comment():
    text = golay(
        m="for m >= 3\nfor k = 3\nfor 0 <= v <= m",
        where="where v = m % k and v > 0",
        members=r"members f, f + (q/2) x_{\pi(v)}",
    )
    assert decide(parse_theorem(text)).counterexample.parameters["m"] == 5


def test_sides_that_differ_in_size_beyond_the_sweep_are_refused():
    text = golay(m="for m >= 30\nfor 1 <= v <= m", where=r"where \pi(1..v) = 1..1")
    with pytest.raises(InputError, match="the two sides differ in size: 2 and 1"):
        decide(parse_theorem(text))


AS_PAPERS_WRITE = {
    "listed": {
        "pi": r"for \pi permuting \{1, 2, \ldots, m\}",
        "variables": r"variables x_1, x_2, \ldots, x_m",
        "where": r"where \{\pi(1), \pi(2), \ldots, \pi(2)\} = \{1, \ldots, 2\}",
    },
    "a head": {"f": rf"let f(x_1, \ldots, x_m) = {PATH}"},
    "a final modulus": {"f": rf"let f = {PATH} \pmod{{q}}"},
    "a condition with a remainder": {"where": "where m % 2 = 0 and m*m > 3"},
    "named members": {"members": r"members a = f, b = a + \frac{q}{2} x_{\pi(1)}"},
    "coefficients in Z_q": {"where": r"for c_k, w \in \mathbb{Z}_q"},
    "a condition on q": {"where": "where q >= 4"},
    "q/2 before an empty sum": {
        "m": "for m >= 1",
        "f": "let h = " + PATH.removeprefix(r"\frac{q}{2}") + "\nlet f = q/2 h",
        "members": r"members f + q/2 (a x_{\pi(1)}) over a",
    },
    "the claim in words": {"claim": "claim a Golay complementary pair"},
}


@pytest.mark.parametrize("name", AS_PAPERS_WRITE)
def test_the_usual_spellings_are_read(name):
    text = golay(**AS_PAPERS_WRITE[name])
    assert decide(parse_theorem(text)).verdict == "proved"
    assert decide(parse_theorem(text.replace(r"x_{\pi(1)}", "x_1"))).verdict == "refuted"
