"""What verify and plot say. Every expected value comes from the oracle's double loop."""

import json
import re

import pytest

from tests.oracle import FLAGS_1, X_1, Y_1, literal_sums, literal_width
from tests.said import each_form, plain, ranges, spelled, tables

PAIRS = {
    "neither": (X_1, Y_1, 6),
    "perfect": ([0, 0, 0, 1], [0, 0, 1, 0], 2),
    "Golay only": ([0, 0, 0, 1], [0, 1, 0, 0], 2),
    "no CZCP": ([0, 0, 1, 3, 2], [0, 1, 1, 0, 2], 4),
}
each_pair = pytest.mark.parametrize(("x", "y", "q"), PAIRS.values(), ids=PAIRS)


def source(x, y):
    return f"a = {x};\nb = {y};\n"


def facts(x, y, q):
    """Whether the pair is perfect, whether it is a Golay pair, and its ZCP width."""
    aacf, N = literal_sums(x, y, q)[0], len(x)
    width = next((t for t in range(1, N) if any(aacf[t])), N)
    return 2 * literal_width(x, y, q) == N, width == N, width


def test_the_samples_have_each_fact_true_and_false():
    found = [facts(*pair)[:2] for pair in PAIRS.values()]
    assert found == [(False, False), (True, True), (False, True), (False, False)]


@each_form
@each_pair
def test_the_verdict_and_the_zeros(rczcp, form, x, y, q):
    said = plain(rczcp(f"verify - --q {q} --format {form}", stdin=source(x, y)))
    N, Z = len(x), literal_width(x, y, q)
    assert (f"({N}, {Z})-CZCP over Z_{q}" if Z else f"o CZCP: N = {N}, Z = 0") in said
    for kind, sums in zip(("AACF", "ACCF"), literal_sums(x, y, q), strict=True):
        zeros = ranges([t for t in range(N) if not any(sums[t])])
        written = re.search(rf"{kind} sum is 0 at (?:no shift|shifts? ([-, 0-9]*[0-9]))", said)
        assert (written[1] or "") == zeros


@each_pair
def test_perfect_golay_and_the_zcp_width(rczcp, x, y, q):
    text, latex, document = (
        plain(rczcp(f"verify - --q {q} --format {form}", stdin=source(x, y)))
        for form in ("text", "latex", "json")
    )
    perfect, golay, width = facts(x, y, q)
    yes, no = {True: "yes", False: "no"}, {True: "", False: "not "}
    assert f"Perfect: {yes[perfect]}. Golay pair: {yes[golay]}. ZCP width: {width}." in text
    assert f"It is {no[perfect]}perfect. It is {no[golay]}a Golay pair." in latex
    assert f"Its ZCP width is {width}." in latex
    (pair,) = json.loads(document)["pairs"]
    assert (pair["perfect"], pair["golay"], pair["zcp_width"]) == (perfect, golay, width)


@each_form
def test_a_true_claim_and_a_false_one(rczcp, form):
    command, Z = f"verify - --q 6 --format {form} --z", literal_width(X_1, Y_1, 6)
    true = plain(rczcp(command, Z, stdin=source(X_1, Y_1)))
    assert f"The claim Z = {Z} holds" in true
    assert not re.search("false|fails", true)
    false = plain(rczcp(command, Z + 1, stdin=source(X_1, Y_1), status=1))
    total = spelled(literal_sums(X_1, Y_1, 6)[0][Z + 1])
    assert f"The claim Z = {Z + 1} is false" in false
    assert f"C1 fails at shift {Z + 1}: the AACF sum is {total}" in false
    assert "holds" not in false


@each_form
def test_a_claim_that_only_the_accf_breaks(rczcp, form):
    x, y, q = PAIRS["Golay only"]
    Z = literal_width(x, y, q) + 1
    total = spelled(literal_sums(x, y, q)[1][4 - Z])
    said = plain(rczcp(f"verify - --q 2 --z {Z} --format {form}", stdin=source(x, y), status=1))
    assert f"C2 fails at shift {4 - Z}: the ACCF sum is {total}" in said


@pytest.mark.parametrize(("flags", "status"), [("", 0), ("--z 5", 0), ("--z 6", 1)])
def test_the_first_line_names_the_sequences(rczcp, flags, status):
    output = rczcp(f"verify - --q 6 {flags}", stdin=source(X_1, Y_1), status=status)
    assert "a and b" in output.split("\n")[0]


@pytest.mark.parametrize(("flags", "status"), [("", 0), ("--z 1", 0), ("--z 2", 1)])
def test_the_first_line_names_the_formulas(rczcp, flags, status):
    output = rczcp(f"verify --f x1x2 --g f+x1 --q 2 {flags}", status=status)
    assert "for f and g" in output.split("\n")[0]


@pytest.mark.parametrize("command", ["verify -", "verify - --layout pairs", f"prove {FLAGS_1}"])
def test_a_paper_defines_c1_before_it_uses_it(rczcp, command):
    stdin = "+++-+-++-+-- +-++--+++-+-\n" * 2 if "pairs" in command else source(X_1, Y_1)
    alphabet = "--q 6" if command == "verify -" else ""
    said = plain(rczcp(f"{command} {alphabet} --z 6 --format latex", stdin=stdin, status=1))
    assert said[said.index("C1") :].startswith("C1, the AACF sum is 0 at the shifts 1 to Z and")
    assert "C1 fails" in said


@each_pair
def test_a_paper_has_each_sum_under_its_own_head(rczcp, x, y, q):
    output = rczcp(f"verify - --q {q} --format latex", stdin=source(x, y))
    assert "A(tau) = rho_x(tau) + rho_y(tau) for the AACF sum" in plain(output)
    assert tables(output)[0] == [
        {"tau": str(t), "a(tau)": spelled(a), "c(tau)": spelled(c)}
        for t, (a, c) in enumerate(zip(*literal_sums(x, y, q), strict=True))
        if any(a) or any(c)
    ]


def test_a_paper_lists_the_moduli_of_each_sum(rczcp):
    x, y = [0, 0, 0], [0, 1, 0]
    assert literal_sums(x, y, 2) == ([(6,), (0,), (2,)], [(2,), (0,), (2,)])
    said = plain(rczcp("verify - --q 2 --format latex", stdin=source(x, y)))
    assert "(|A(tau)|bigr)_tau=0^2 = (6, 0, 2)" in said
    assert "(|C(tau)|bigr)_tau=0^2 = (2, 0, 2)" in said


@each_form
def test_the_working_ends_in_the_sum(rczcp, form):
    said = plain(rczcp(f"verify - --q 6 --shift 7 --format {form}", stdin=source(X_1, Y_1)))
    for kind, sums in zip(("AACF", "ACCF"), literal_sums(X_1, Y_1, 6), strict=True):
        assert f"The {kind} sum at shift 7 is {spelled(sums[7])}," in said
        assert f"Phi_6 + ({spelled(sums[7])})" in said
    terms = " + ".join(f"w^{(a - b) % 6}" for a, b in zip(Y_1, X_1[7:], strict=False))
    assert f"rho_yx = {terms}" in said.replace("y,x", "yx")


@each_form
@pytest.mark.parametrize(
    ("Z", "outcome", "status"), [(0, "holds for all 2", 0), (2, "is false for 1 of 2", 1)]
)
def test_several_pairs_get_a_row_each(rczcp, form, Z, outcome, status):
    pairs = [PAIRS["perfect"], PAIRS["Golay only"]]
    lines = "".join(json.dumps({"q": q, "x": x, "y": y}) + "\n" for x, y, q in pairs)
    output = rczcp(f"verify - --z {Z} --format {form}", stdin=lines, status=status)
    assert f"The claim Z = {Z} {outcome} pairs." in plain(output)
    for row, pair in zip(tables(output)[0], pairs, strict=True):
        said = row["perfect"] == "yes", row["golay"] == "yes", int(row["zcp width"])
        assert said == facts(*pair)
        assert int(row["z"]) == literal_width(*pair)
        assert (row["claim"] == "holds") == (literal_width(*pair) >= Z)


@each_form
def test_several_pairs_get_the_working_of_each(rczcp, form):
    pairs = [PAIRS["perfect"], PAIRS["no CZCP"]]
    lines = "".join(json.dumps({"q": q, "x": x, "y": y}) + "\n" for x, y, q in pairs)
    parts = plain(rczcp(f"verify - --shift 1 --format {form}", stdin=lines)).split("For the pair")
    for part, pair in zip(parts[1:], pairs, strict=True):
        assert f"The ACCF sum at shift 1 is {spelled(literal_sums(*pair)[1][1])}," in part


@pytest.mark.parametrize("command", ["verify", "plot", "identify"])
def test_a_paper_does_not_speak_of_the_file(rczcp, saved, command):
    saved("+++-\n++-+\n", "secret.txt")
    assert not re.search(r"secret|\bline \d|\bfile", rczcp(f"{command} secret.txt --format latex"))
    assert json.loads(rczcp(f"{command} secret.txt --format json"))["warnings"] == []


def test_a_plot_names_its_pair_and_draws_the_sum_that_it_names(rczcp):
    for kind, sums in zip(("AACF", "ACCF"), literal_sums(X_1, Y_1, 6), strict=True):
        output = rczcp(f"plot {FLAGS_1} --sum {kind} --format latex")
        assert f"captionThe modulus of the {kind} sum of the 6-ary (20, 5)-CZCP" in plain(output)
        stems = re.search(r"ycomb.*?coordinates \{(.*?)\}", output, re.DOTALL)[1]
        assert re.findall(r"\((\d+),", stems) == [str(t) for t in range(20) if any(sums[t])]


@pytest.mark.parametrize("suffix", ["mat", "txt"])
@pytest.mark.parametrize("command", [f"build {FLAGS_1}", "verify - --q 6"])
def test_a_saved_pair_reads_back(rczcp, command, suffix):
    rczcp(f"{command} -o pair.{suffix}", stdin=source(X_1, Y_1))
    (pair,) = json.loads(rczcp(f"verify pair.{suffix} --format json"))["pairs"]
    assert (pair["q"], pair["x"], pair["y"]) == (6, X_1, Y_1)
