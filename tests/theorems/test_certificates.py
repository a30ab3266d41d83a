import json
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest
from click.testing import CliRunner

from proofs import check_certificate
from proofs.check_certificate import Invalid
from symbolic_rczcp import decide, parse_theorem
from symbolic_rczcp.cli.main import main
from tests.theorems.texts import EXAMPLES, OTHER_FALSE, OTHER_TRUE, PATH, example, golay

NAMES = sorted(str(path.relative_to(EXAMPLES))[:-4] for path in EXAMPLES.rglob("*.thm"))
FALSE = [name for name in NAMES if "false-" in name]
PROVED = [name for name in NAMES if name not in FALSE and not name.startswith("drafts")]
BY_AUTOMATA = "first-entries"


@cache
def written(text):
    return json.dumps(decide(parse_theorem(text), certificate=True).certificate)


def certificate_of(name):
    return json.loads(written(example(name)))


def checked(certificate):
    return check_certificate.check(json.dumps(certificate))


def with_statement(name, text):
    return certificate_of(name) | {"statement": parse_theorem(text).statement}


def run_alone(*arguments):
    command = [sys.executable, "-I", "-S", check_certificate.__file__, *arguments]
    return subprocess.run(command, text=True, capture_output=True, check=False)


@pytest.mark.parametrize(
    "text", [*map(example, PROVED), *OTHER_TRUE.values()], ids=[*PROVED, *OTHER_TRUE]
)
def test_the_certificate_of_a_proof_is_valid(text):
    assert check_certificate.check(written(text)).startswith("Valid, for this statement:")


def test_the_checker_is_short_and_runs_without_the_package(rczcp):
    assert len(Path(check_certificate.__file__).read_text().splitlines()) <= 600
    rczcp("theorem --certificate c.json", EXAMPLES / "two-paths.thm")
    done = run_alone("c.json")
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize(
    "content", ["", "[]", "{}", '{"format_version": 2, "parts": [1]}', b"\xff"]
)
def test_a_file_that_is_no_certificate_gets_one_line(saved, content):
    done = run_alone(saved(content))
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (1, "", 1)
    assert done.stderr.startswith("Not valid: it is malformed")


def test_the_checker_prints_the_tree_and_not_the_label():
    said = checked(certificate_of(BY_AUTOMATA) | {"theorem": example("golay")})
    assert said.splitlines()[1:13] == [
        "   2 clauses: AlphabetClause(divisors: 2)",
        "   3 clauses: 3 <= m",
        "   4 clauses: 0 <= v <= m - 2",
        "   5 clauses: PermutationClause(name: pi, span: 1..m - 1)",
        "   6 clauses: ConditionClause(condition: Maps(stem: pi, places: 1..v, entries: 1..v))",
        "   7 variables: Digits(stem: x, span: 1..m, radix: 2)",
        "   8 lets: f = ((q/2) * sum(x_{pi(k)} * x_{pi(k + 1)} for k in 1..m - 2)"
        " + sum(c_{k} * x_{k} for k in 1..m) + c_{0})",
        "   9 members: f",
        "   9 members: (f + (q/2) * x_{pi(1)} + w)",
        "  10 cuts: first = (2^(m - 1) + 2^v)",
        "  11 claims: Claim(name: zcp, is_of_a_pair: True)",
        "  11 width: width = (2^(pi(v + 1) - 1) + 2^v)",
    ]


def test_the_checker_says_what_it_proved_and_what_it_tested():
    automata, forcing = checked(certificate_of(BY_AUTOMATA)), checked(certificate_of("golay"))
    assert "Proved: each word that a part accepts has the sum 0" in automata
    assert "Tested: each instance falls into a case" in automata
    assert "Proved: no step for all sizes." in forcing
    assert "the rule allows each step and the zones follow" in forcing
    identity = checked(certificate_of("given/perfect"))
    assert "Proved: no step for all lengths." in identity
    assert "Tested: the claim on binary and quaternary pairs" in identity


def test_a_certificate_of_version_1_is_unbound_and_its_bases_are_checked():
    path = Path(__file__).parents[1] / "release" / "at_a3c7b72" / "written" / "certificate.json"
    certificate = json.loads(path.read_text())
    assert checked(certificate).startswith("Valid, but unbound")
    flip_a_weight(certificate["parts"][-1])
    with pytest.raises(Invalid):
        checked(certificate)


@pytest.mark.parametrize(
    ("text", "status", "said"),
    [
        (example("false-one-wider"), 1, "There is no proof for all sizes, so c.json was not"),
        (
            "for q = 2\nvariables x_1..x_2\nmembers x_1 x_2, x_1 x_2\nclaim periodic",
            0,
            "Each instance was checked on its own, so there are no steps to save in c.json.",
        ),
    ],
)
def test_without_steps_no_certificate_is_written(tmp_path, monkeypatch, text, status, said):
    monkeypatch.chdir(tmp_path)
    result = CliRunner().invoke(main, ["theorem", "-", "--certificate", "c.json"], input=text)
    assert (result.exit_code, Path("c.json").exists()) == (status, False)
    assert said in " ".join(result.stderr.split())


@pytest.mark.parametrize(
    "name", ["golay", "sets/zone-code", BY_AUTOMATA, "given/mates", "given/perfect"]
)
def test_no_proof_serves_for_a_false_statement(name):
    for text in [*map(example, FALSE), *OTHER_FALSE.values()]:
        with pytest.raises(Invalid):
            checked(with_statement(name, text))


LATE = r" + \frac{q}{2} \sum_{k=40}^{m-2} x_{\pi(k)} x_{\pi(k+1)} + c_0"


@pytest.mark.parametrize(
    ("name", "old", "new", "fault"),
    [
        ("golay", " + c_0", LATE, "m = 42, .* does not force"),
        (BY_AUTOMATA, " + c_0", LATE, "m = 42, .* a part has other functions"),
        (BY_AUTOMATA, "-1} + 2^{v}", "-1} + 2^{v} + 1", "a zone is wider than that of its part"),
        (BY_AUTOMATA, "first 2^{m-1} + 2^{v}", "first 2^{m-1} + 2^{v} + 1", "another window"),
        (BY_AUTOMATA, r"where \pi(1..v) = 1..v", "", "a variable has no colour"),
        ("two-paths", "-1}\n", "-1} + 1\n", "the steps do not make the ACCF sum 0"),
        (
            "sets/zone-code",
            "Z = 2^{m-v}",
            r"Z = \min(N, 2^{m-v} + 1)",
            "do not make the \\w+ sum 0",
        ),
        ("sets/short-set", r"where \pi_1(1..v) = 1..v", "", "does not force"),
        ("golay", "claim Golay", "claim ZCP with Z = 2^m + 1", "the claim does not fit"),
    ],
)
def test_a_statement_that_is_too_long_to_measure_must_fit_the_steps(name, old, new, fault):
    head, found, tail = example(name).rpartition(old)
    text = (head + new + tail).replace("for m >= ", "for m >= 1")
    assert found
    with pytest.raises(Invalid, match=fault):
        checked(with_statement(name, text))


@pytest.mark.parametrize(
    "name", [BY_AUTOMATA, "perfect", "sets/zone-code", "given/turyn", "given/mates"]
)
def test_each_part_is_needed(name):
    certificate = certificate_of(name)
    parts = certificate["parts"]
    assert len(parts) > 1
    for number in range(len(parts)):
        with pytest.raises(Invalid):
            checked(certificate | {"parts": parts[:number] + parts[number + 1 :]})


def flip_a_weight(part):
    next(iter(part["rows"][0].values()))[0][3] *= -1


def empty_a_span(part):
    part["bases"].append([])
    part["positions"][part["positions"][0]["moves"][0][2]]["basis"] = len(part["bases"]) - 1


def change_a_basis(part):
    part["bases"][part["positions"][0]["basis"]][0][-1][1] += 1


def accept_all(part):
    for position in part["positions"]:
        position["accepts"] = True


def accept_nothing(part):
    for position in part["positions"]:
        position["accepts"] = False


def lose_a_row(part):
    part["rows"][0].popitem()


def lose_all_moves_of_the_sums(part):
    part["rows"] = [{state: [] for state in rows} for rows in part["rows"]]


def lose_all_moves_of_the_zones(part):
    part["positions"] = [part["positions"][0] | {"moves": []}]


def lose_all_outputs(part):
    part["outputs"] = [None] * len(part["outputs"])


def empty_all(part):
    part |= {"starts": [], "heads": [], "rows": [], "outputs": [], "bases": [[]]}
    part["positions"] = [{"basis": 0, "accepts": True, "moves": []}]


def put_in_a_float(part):
    part["starts"][0][0][1] = 1.0


def repeat_a_state(part):
    part["starts"][0].append(part["starts"][0][0])


def spell_a_digit(part):
    next(iter(part["rows"][0].values()))[0][0] = "0"


@pytest.mark.parametrize(
    "tamper",
    [
        repeat_a_state,
        spell_a_digit,
        flip_a_weight,
        empty_a_span,
        change_a_basis,
        accept_all,
        accept_nothing,
        lose_a_row,
        lose_all_moves_of_the_sums,
        lose_all_moves_of_the_zones,
        lose_all_outputs,
        empty_all,
        put_in_a_float,
    ],
)
def test_one_wrong_part_spoils_a_proof_by_automata(tamper):
    certificate = certificate_of(BY_AUTOMATA)
    tamper(certificate["parts"][-1])
    with pytest.raises(Invalid):
        checked(certificate)


def test_the_sum_at_shift_0_is_compared_in_a_long_instance_too():
    certificate = json.loads(written(example(BY_AUTOMATA).replace("m >= 3", "m >= 12")))
    for part in certificate["parts"]:
        part["starts"] = [[[state, 2 * n] for state, n in start] for start in part["starts"]]
    with pytest.raises(Invalid, match="a class of the shift 0 has another sum"):
        checked(certificate)


def test_a_proof_by_forcing_needs_each_step_in_its_order():
    certificate = json.loads(written(golay(m="for m >= 12")))
    block = certificate["parts"][0]["block"]
    first, second = block["steps"]
    backwards = second | {
        "moves": [m | {"by": m["forced"], "forced": m["by"]} for m in second["moves"]]
    }
    for steps, fault in [
        ([first], "the steps do not make the AACF sum 0"),
        ([second, first], "does not force"),
        ([first, backwards], "does not force"),
    ]:
        block["steps"] = steps
        with pytest.raises(Invalid, match=fault):
            checked(certificate)


@pytest.mark.parametrize("name", ["insertion", "interleaving", "turyn", "padding"])
def test_a_theorem_on_given_pairs_is_measured_on_the_checkers_own_pairs(name):
    wider = example(f"given/{name}").rstrip() + " + 1"
    with pytest.raises(Invalid, match=r"sum is not 0 at the shift|the claim does not fit"):
        checked(with_statement(f"given/{name}", wider))


def test_a_term_that_reaches_into_a_zone_spoils_an_identity():
    certificate = certificate_of("given/perfect")
    certificate["parts"][0]["terms"][0]["reaches"][0]["span"] |= {"low": -1, "high": -1}
    with pytest.raises(Invalid, match=r"no identity makes the AACF sum 0 at the shifts \[1\]"):
        checked(certificate)


def test_a_weight_must_be_a_unit_for_each_radix():
    text = example("sets/false-double-weight").replace("m >= 2", "m >= 12")
    certificate = json.loads(written(text.replace("for p >= 3", "for p >= 3\nwhere p odd")))
    assert checked(certificate).startswith("Valid")
    with pytest.raises(Invalid, match=r"with p = 4, .* does not force"):
        checked(certificate | {"statement": parse_theorem(text).statement})


def test_a_product_too_long_to_expand_is_spared_only_past_the_constants(monkeypatch):
    monkeypatch.setattr(check_certificate, "MOST_TERMS", 100)

    def with_product(least):
        return golay(
            m=f"for m >= {least}", f=rf"let f = {PATH} + q \prod_{{k=1}}^{{m}} \bar{{x}}_k"
        )

    certificate = json.loads(written(golay(f=f"let f = {PATH}")))
    assert checked(certificate | {"statement": parse_theorem(with_product(2)).statement})
    with pytest.raises(Invalid, match=r"with q = \d+, m = 20, a product has too many terms"):
        checked(certificate | {"statement": parse_theorem(with_product(20)).statement})
