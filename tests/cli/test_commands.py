import json

import pytest

from symbolic_rczcp.cli.main import COMMANDS
from tests.oracle import FLAGS_1, X_1, Y_1


@pytest.fixture
def as_json(rczcp):
    def run(*arguments, **options):
        document = json.loads(rczcp(*arguments, "--format", "json", **options))
        assert document["format_version"] == 1
        return document

    return run


@pytest.mark.parametrize("name", COMMANDS)
def test_each_command_has_help(rczcp, name):
    assert name in rczcp("--help")
    assert "--format" in rczcp(f"{name} --help")


def test_build_leads_with_the_answer(rczcp):
    assert rczcp(f"build {FLAGS_1}").split("\n")[:4] == [
        "(20, 5)-CZCP over Z_6, ratio 1/2",
        "",
        "C1  AACF sum is 0 at shifts 1-5, 7, 9-19",
        "C2  ACCF sum is 0 at shifts 0, 2, 4, 6, 8, 10-19",
    ]


def test_the_json_of_build(as_json):
    (pair,) = as_json(f"build {FLAGS_1}")["pairs"]
    expected = {"q": 6, "N": 20, "Z": 5, "ratio": "1/2", "perfect": False, "golay": False}
    expected |= {"zcp_width": 6, "x": X_1, "y": Y_1, "measured": True}
    expected["aacf_sum"] = {"0": [40, 0], "6": [8, -8], "8": [8, 0]}
    assert {key: pair[key] for key in expected} == expected
    assert pair["f"]["terms"][::3] == [[[1, 3], 3], [[2], 2]]
    assert pair["parameters"]["partition"] == [[1, 4], [2, 3, 5]]


def test_build_reports_the_measurement_not_the_formula(rczcp, monkeypatch):
    monkeypatch.setattr("symbolic_rczcp.RootCZCP.Z", 9)
    assert rczcp(f"build {FLAGS_1}", status=1).startswith("(20, 5)-CZCP")


@pytest.mark.parametrize("format", ["text", "json", "latex"])
def test_verify_reads_what_build_writes(rczcp, as_json, format):
    written = rczcp(f"build {FLAGS_1} --format {format}")
    (pair,) = as_json("verify -", stdin=written)["pairs"]
    assert (pair["q"], pair["x"], pair["y"]) == (6, X_1, Y_1)


def test_a_long_pair_fits_a_screen(rczcp):
    lines = rczcp("build --n 21 --k 2,3").splitlines()
    assert lines[0].startswith("(1572864, 524287)-CZCP")
    assert len(lines) <= 24
    assert max(map(len, lines)) <= 100


def test_past_the_size_that_can_be_built_the_theorem_speaks(rczcp, as_json):
    assert "not from a measurement" in rczcp("build --n 64")
    (pair,) = as_json(f"build --n 64 --k 1,1 --shift {2**62}")["pairs"]
    assert (pair["measured"], pair["N"], pair["Z"]) == (False, 3 * 2**62, 2**62 - 1)
    assert (abs(pair["theorem"]["aacf"][0]), pair["theorem"]["accf"]) == (2**63, None)


@pytest.mark.parametrize("method", ["fft", "symbolic"])
def test_a_false_claim_exits_1_with_shift_condition_and_sum(rczcp, saved, method):
    saved(f"{X_1}\n{Y_1}")
    assert "claim Z = 5 holds" in rczcp(f"verify pair.txt --q 6 --z 5 --method {method}")
    output = rczcp(f"verify pair.txt --q 6 --z 6 --method {method}", status=1)
    assert "C1 fails at shift 6: the AACF sum is 8 - 8w" in output
    assert "--q gives q = 6" in " ".join(output.split())


def test_one_false_pair_among_many_makes_the_claim_false(rczcp):
    assert "false for 1 of 2" in rczcp("verify - --z 1", stdin="++ +-\n+++ +++\n", status=1)


def test_the_working_at_a_shift(rczcp):
    output = rczcp("verify - --q 3 --shift 1", stdin="0 0 0\n0 1 0")
    for line in ("rho_y = w^2 + w^1", "sum   = 2 + w + w^2", "= (1) * Phi_3 + (1)"):
        assert line in output


def test_verify_takes_two_formulas(as_json):
    f = "3x1x3 + 3x2x3 + 3x2x5 + 2x2 + 2x3 + 2x5"
    (pair,) = as_json("verify --q 6 --trim 6 --f", f, "--g", "f + 3x5")["pairs"]
    assert (pair["x"], pair["y"]) == (X_1, Y_1)


def test_anf(rczcp, as_json, saved):
    document = as_json("anf --q 6", "-3x1x3 + c_2 x2 + 4")
    assert (document["n"], document["degree"]) == (3, 2)
    assert document["terms"] == [[[1, 3], 3], [[2], "c_2"], [[], 4]]
    saved("x1x2\r\n".encode("utf-16"), "f.tex")
    values = rczcp("anf f.tex --q 4 --sequence")
    assert values.startswith("0 0 0 1\n")
    written = rczcp("anf --from-sequence -", stdin=values)
    assert as_json("anf - --q 4", stdin=written)["terms"] == [[[1, 2], 1]]


def test_equals_gives_a_point_where_they_differ(as_json):
    assert as_json("anf --q 2", "(x1+x2)^2", "--equals", "x1+x2")["equal"]
    document = as_json("anf --q 4 --n 3", "(x1+x2)^2", "--equals", "x1+x2", status=1)
    assert (document["equal"], document["witness"]) == (False, [1, 1, 0])


def test_output_keeps_the_papers_numbering(rczcp, as_json):
    flags = "--q 2 --n 3 --zero-based --msb-first"
    assert rczcp(f"anf {flags} x0x1+x0").startswith("x0*x1 + x0\n")
    assert rczcp(f"anf {flags} x0 --sequence").startswith("0 0 0 0 1 1 1 1")
    assert as_json(f"anf {flags} x0 --equals 0", status=1)["witness"] == [1, 0, 0]
    assert as_json(f"graph {flags} --f x0x1")["edges"] == [[0, 1, 1]]


def test_graph(as_json):
    document = as_json(f"graph {FLAGS_1}")
    assert document["edges"] == [[1, 3, 3], [2, 3, 3], [2, 5, 3]]
    assert document["base"]["edges"] == as_json(f"graph {FLAGS_1} --base")["edges"]
    assert len(document["base"]["edges"]) == 5


def test_lemma(rczcp, as_json):
    document = as_json(f"lemma {FLAGS_1}")
    assert (document["holds_as_printed"], document["holds_by_class"]) == (False, True)
    first = document["shifts"][0]
    assert (first["constant"], first["values"]) == (False, ["1/3", "2/3", "1", "4/3"])
    assert first["classes"][1]["expression"] == "-2/k2 + 2/k1"
    assert as_json(f"lemma {FLAGS_1} --shift 19")["holds_as_printed"] is False
    assert "holds as printed" in rczcp("lemma --n 5 --k 1,1")


def test_verify_confirms_the_counterexample_of_prove(as_json):
    f, g = "x1x3", "x3 + x1x2 + x1x3"
    document = as_json("prove --q 2 --trim 1 --z 2 --f", f, "--g", g, status=1)
    example = document["counterexample"]
    added = "".join(f" + {c}x{i}" for i, c in enumerate(example["linear"], 1))
    (pair,) = as_json("verify --q 2 --trim 1 --z 2 --f", f + added, "--g", g + added, status=1)[
        "pairs"
    ]
    assert document["Z"] == 0
    assert (pair["claim"]["shift"], pair["claim"]["condition"]) == (
        example["shift"],
        example["condition"],
    )


@pytest.mark.parametrize("family", ["root", "huang", "free", "liu"])
def test_every_family_goes_through_every_command(rczcp, as_json, family):
    flags = f"--family {family} --n 5"
    written = rczcp(f"build {flags} --format json")
    (pair,) = json.loads(written)["pairs"]
    assert as_json(f"prove {flags}")["Z"] == as_json(f"plot {flags}")["Z"] == pair["Z"]
    assert len(as_json(f"graph {flags}")["edges"]) in (3, 4)
    matches = as_json("identify -", stdin=written)["pairs"][0]["matches"]
    assert family in [match["family"] for match in matches]
    for match in matches:
        (again,) = as_json(match["command"].removeprefix("rczcp "))["pairs"]
        assert (again["x"], again["y"]) == (pair["x"], pair["y"])


def test_identify_exits_1_for_a_stranger(rczcp):
    assert "Not found" in rczcp("identify - --q 6", stdin=f"{X_1}\n{[0, *Y_1[1:]]}", status=1)


def test_count_and_table(rczcp, as_json):
    document = as_json("count --n 5 --nu 0 --k 1,1 --confirm")
    assert (document["distinct"], document["printed"], document["enumerated"]) == (384, 2880, 384)
    ratios = [row["ratio"] for row in as_json("table --q 6")["rows"]]
    assert ratios == ["2/5", "1/2", "4/9", "1/2", "7/12"]
    assert "quoted as printed" in rczcp("table")


@pytest.mark.parametrize("format", ["jsonl", "csv", "text"])
def test_verify_reads_what_enumerate_writes(rczcp, as_json, format):
    written = rczcp(f"enumerate --n 4 --nu 1 --limit 7 --format {format}")
    assert [(p["q"], p["N"], p["Z"]) for p in as_json("verify -", stdin=written)["pairs"]] == [
        (6, 12, 3)
    ] * 7


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("build", "give --n"),
        ("build --n 5 --pi 1,x", "not a list of integers"),
        ("build --n 5 --shift 24", "out of range"),
        ("build --n 100000", "past the limit"),
        ("build --length 24 --n 5", "--n has no meaning with --length"),
        ("build --n 5 --family liu --nu 1", "but not nu"),
        ("build --n 5 --family golay", "the families are root"),
        ("build --n 5 --format json --standalone", "--standalone is for"),
        ("verify missing.txt", "missing.txt cannot be read"),
        ("verify missing.txt --n 1", "--n has no meaning with a file"),
        ("verify --f x1 --q 2", "both --f and --g"),
        ("anf x1", "needs --q"),
        ("anf x1 --q 2 --equal x1", "--equal"),
        ("anf c_1x1 --q 2 --sequence", "c_1 is unbound"),
        ("anf x1 --q 2 --let k", "NAME=VALUE"),
        ("graph --f x1x2x3 --q 2", "x1*x2*x3 has degree 3"),
        ("prove --n 16", "past the limit of 15"),
        ("lemma --n 5 --shift 0", "shifts 1..23"),
        ("plot --n 5 -o a.doc", "must end in"),
        ("table --q 3", "even"),
    ],
)
def test_bad_input_exits_2_with_its_cause(rczcp, command, message):
    assert message in rczcp(command, status=2)
