"""The printed statement says what the file does, in letters that the file does not use."""

import re

import pytest

from symbolic_rczcp import parse_theorem, to_latex
from symbolic_rczcp.proving.theorems import spelling
from symbolic_rczcp.proving.theorems.sweep.building import build
from symbolic_rczcp.proving.theorems.sweep.sizes import random_instances
from symbolic_rczcp.render import latex, text
from symbolic_rczcp.reports.parts import blocks
from symbolic_rczcp.reports.theorem import stated
from symbolic_rczcp.reports.theorem_claims import parameters_of, with_tuple
from symbolic_rczcp.reports.theorem_letters import sizes_of
from symbolic_rczcp.sequences.claims import KINDS, kind_named
from tests.tex import compiled, in_ieee_document, needs_tex
from tests.theorems.texts import EXAMPLES, example

START = "for q even\nfor m >= 2\n"
PAIR = "variables x_1..x_m\nmembers 0, x_1\n"


def said(file):
    return " ".join(text.render(stated(parse_theorem(file))).split())


def test_a_pair_is_stated_as_papers_do():
    assert said(example("root")).split("). ", 1)[1] == (
        "Let q be even, and let n and nu be integers with n >= 4 and 0 <= nu <= n - 3. "
        "Let pi be a permutation of {1..n-2} with pi(1..nu) = 1..nu. "
        "For x_1..x_n in {0, 1}, define "
        r"h = \overline{x_n} sum_{i=1}^{n-3} \overline{x_{pi(i)}} \overline{x_{pi(i+1)}} "
        "+ x_n sum_{i=1}^{n-3} x_{pi(i)} x_{pi(i+1)} + x_n x_{pi(1)} "
        "f = (q/2) h + sum_{i=1}^{n} c_i x_i + c_0 g = f + (q/2) x_n "
        "where ~x = 1 - x, and c_0..c_n are any elements of Z_q. "
        "Let f and g be the sequences with the entries omega^(f) and omega^(g) "
        "at the position sum_{j=1}^{n} 2^{j-1} x_j, where omega = exp(2 pi sqrt(-1)/q). "
        "Delete 2^{n-2} - 2^{nu} entries at each end. "
        "Then (f, g) is an (N, Z)-CZCP with N = 2^{n-1} + 2^{nu+1} "
        "and Z = 2^{pi(nu+1)-1} + 2^{nu} - 1. "
        "That is, the AACF sum is 0 at the shifts 1 <= tau <= Z and N - Z <= tau <= N - 1, "
        "and the ACCF sum is 0 at the shifts N - Z <= tau <= N - 1."
    )


@pytest.mark.parametrize(
    ("file", "words"),
    [
        (example("golay"), "Then (f, g) is a Golay pair of length N = 2^m."),
        (example("two-more"), "Then A is an (N, Z)-CZCP with N = 2^{m-1} + 2 and"),
        (example("two-more"), "the position sum_{i=0}^{m-1} 2^i x_i,"),
        (example("two-paths"), "hold g for each value of a, b in {0, 1}, in the order of a + 2 b"),
        (example("two-paths"), "(M, N, Z)-CZCS with M = 4, N = 2^m and Z = 2^{pi(1)-1}."),
        (example("two-paths"), "0 at the non-zero shifts 1 <= tau <= Z and N - Z <= tau"),
        (example("two-paths"), "the ACCF sum is 0 at the shifts N - Z <= |tau| <= N - 1."),
        (example("complete-code"), "C is a (K, M, N)-CCC with K = 2^k, M = 2^k and N = 2^m."),
        (START + PAIR + "claim ZCP", "with N = 2^m, for a Z that is yet to be found."),
        (
            START + PAIR + "sets over s\nclaim Golay\nclaim between = 0 on 0",
            "Then each set of C is a Golay pair of length N = 2^m. That is, the AACF sum of each "
            "set is 0 at the shifts 1 <= tau <= N - 1. Moreover, the sum between any two "
            "different sets is 0 at the shift tau = 0.",
        ),
        (
            START + "where m = 3 or m > 5\nwhere m != 9\n" + PAIR + "claim Golay",
            "with m >= 2. Suppose that m = 3 or m > 5. Suppose that m != 9.",
        ),
        (
            "for p >= 2\nfor r >= 2\nfor q divisible by p, r\n"
            "variables x_1..x_2 in Z_p, y_1..y_3 in Z_r\nmembers 0, x_1\nclaim Golay",
            "position sum_{i=1}^{2} p^{i-1} x_i + p^2 sum_{i=1}^{3} r^{i-1} y_i,",
        ),
        (
            START + "let L = m - 1\nfor 0 <= v <= L\n" + PAIR + "first L + v\nclaim Golay",
            "0 <= v <= m - 1. For x_1..x_m in {0, 1}, define a = 0 b = x_1 Let",
        ),
    ],
)
def test_the_statement_says_what_the_file_does(file, words):
    assert words in said(file)


@pytest.mark.parametrize(
    ("file", "words"),
    [
        (
            "for q even\nfor N >= 2\nfor 1 <= Z <= N\nvariables x_1..x_N\n"
            "members a x_1, b + \\tau\nclaim ZCP with Z = 2^Z",
            "Then (u, v) is an (N', Z')-ZCP with N' = 2^N and Z' = 2^Z. "
            "That is, the AACF sum is 0 at the shifts 1 <= tau' <= Z' - 1.",
        ),
        (
            START + "for K >= 1\nvariables x_1..x_m\nmembers M d_1 + C s over d_1..d_K\n"
            "sets over s\nclaim MOCS",
            "Then S is a (K', M', N)-MOCS with K' = 2, M' = 2^K and N = 2^m.",
        ),
        (
            START + "let N = 2^m\nlet Z = N/2\n" + PAIR + "claim (N, Z)-ZCP",
            "is an (N, Z)-ZCP with N = 2^m and Z = 2^m/2.",
        ),
        (
            START + "let N = 2^m\n" + PAIR + "trim 1\nclaim AACF = 0 on 1..N-3",
            "of length N' with M = 2 and N' = 2^m - 2. Moreover, the AACF sum is 0 at the shifts "
            "1 <= tau <= 2^m - 3.",
        ),
        (START + "for Z >= 1\n" + PAIR + "claim ZCP", "is an (N, Z)-ZCP with N = 2^m. That"),
        (START + "variables x_1..x_m\nmembers b = 0, a = x_1\nclaim Golay", "Then (b, a) is"),
    ],
)
def test_no_letter_gets_two_meanings(file, words):
    assert words in said(file)


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.thm")), ids=lambda path: path.stem)
def test_the_sizes_that_are_worked_out_are_those_of_the_instances(path):
    theorem = parse_theorem(path.read_text("utf-8"))
    sizes = sizes_of(theorem)
    instances = [found for size in (4, 5, 6) for found in random_instances(theorem, size)]
    assert instances
    for built in (build(theorem, instance) for instance in instances):
        assert tuple(built.values.integer(sizes[key]) for key in "KMN") == built.shape


@pytest.mark.parametrize(
    ("cut", "length"),
    [
        ("trim 2^{m-2}", "2^{m-1}"),
        ("trim 2^{m-3} - 1", "3 * 2^{m-2} + 2"),
        ("first 2^m - 3^{m-2} - 2 \\cdot 3^{m-2}", "2^m - 3^{m-1}"),
    ],
)
def test_powers_are_collected(cut, length):
    theorem = parse_theorem(f"{START}{PAIR}{cut}\nclaim Golay")
    assert spelling.text(sizes_of(theorem)["N"]) == length


@pytest.mark.parametrize("M", [2, 4])
@pytest.mark.parametrize("name", KINDS)
def test_a_printed_tuple_reads_back(name, M):
    sizes = {"K": 3, "M": M, "N": 16, "Z": 5}
    printed = with_tuple(name, M, sizes).text
    if parameters_of(name, M) == "N":
        assert kind_named(re.fullmatch("a (.*) of length 16", printed)[1]).name == name
        return
    theorem = parse_theorem(f"{START}{PAIR}claim {printed}")
    read = {size.name: size.value for size in theorem.claims[0].sizes}
    assert theorem.claim == name
    assert read.items() <= sizes.items()
    assert theorem.width is None or theorem.width.value == 5


def test_a_power_in_a_title_is_typeset():
    assert "length $2^{m-1} + 2^v$, after" in to_latex(parse_theorem(example("first-entries")))


@needs_tex
@pytest.mark.parametrize("package", ["", ",amsthm"])
def test_a_proof_is_an_environment(package, tmp_path):
    first = blocks.Theorem(blocks.Paragraph("[It] is clear."), kind="Proof")
    second = blocks.Theorem(blocks.Paragraph("So is this."), kind="Proof", title="Proof of 2")
    passage = latex.render([*stated(parse_theorem(example("golay"))), first, second])
    assert passage.count("\\begin{proof}") == 2
    faults, shown = compiled(in_ieee_document(passage.replace("\n", f"{package}\n", 1)), tmp_path)
    assert not faults
    assert re.search(r"Proof[.:] \[It\] is clear\..*Proof of 2[.:] So is this\.", shown, re.DOTALL)
