"""--widest and --conditions."""

import json
import re
from concurrent.futures import ThreadPoolExecutor

import pytest

from symbolic_rczcp import InputError, check_conditions, decide, find_width, parse_theorem, to_latex
from symbolic_rczcp.proving.theorems.exploring import measuring
from tests.tex import compiled, in_ieee_document, needs_tex
from tests.theorems.texts import EXAMPLES, example, golay, in_order


@pytest.fixture(autouse=True)
def few_instances(monkeypatch):
    monkeypatch.setattr(measuring, "_LISTED", 20)
    monkeypatch.setattr(measuring, "_IN_ALL", 60)


def without_width(name):
    return re.sub(r"(?m)^(claim .*?) with Z = .*", r"\1", example(name))


@pytest.mark.parametrize(
    ("name", "Z"),
    [
        ("root", r"2^{\pi(\nu+1)-1} + 2^{\nu} - 1"),
        ("first-entries", r"2^{\pi(v+1)-1} + 2^v"),
        ("two-more", r"2^{\pi(m-3)} + 1"),
        ("sets/cross-set", r"2^{\pi_1(1)-1}"),
        ("given/concatenation", "W - 1"),
        ("given/join", "min(V, W)"),
    ],
)
def test_a_width_that_is_taken_out_is_found_again(name, Z):
    found = find_width(parse_theorem(without_width(name)))
    assert [(case.where, case.Z, case.verdict) for case in found.cases] == [(None, Z, "proved")]
    assert found.sharp is None


def test_each_case_of_a_draft_can_be_pasted_back(rczcp):
    result = json.loads(rczcp("theorem --widest --format json", EXAMPLES / "drafts/no-width.thm"))
    cases = [(case["where"], case["Z"], case["verdict"]) for case in result["widest"]]
    assert cases == [
        ("v = 0", r"2^{\pi(1)-1} + 1", "proved"),
        ("v >= 1", r"2^{\pi(1)-1}", "proved"),
    ]
    for where, Z, _ in cases:
        pasted = example("drafts/no-width").strip() + f" with Z = {Z}\nwhere {where}"
        assert decide(parse_theorem(pasted)).verdict == "proved"


def test_a_sharp_width_is_said_to_be_measured(rczcp):
    said = " ".join(rczcp("theorem --widest", EXAMPLES / "perfect.thm").split())
    assert "Sharpness is measured, not proved. So the file's own Z is sharp" in said


def test_a_narrow_width_gets_an_instance_with_a_wider_zone(rczcp):
    text = without_width("first-entries").strip() + " with Z = 2^v"
    result = json.loads(rczcp("theorem - --widest --format json", stdin=text))
    assert (result["verdict"], result["sharp"]) == ("proved", False)
    assert (result["wider"]["N"], result["wider"]["claimed"], result["wider"]["Z"]) == (5, 1, 2)


def test_a_false_width_is_refuted_and_mended(rczcp):
    said = " ".join(rczcp("theorem --widest", EXAMPLES / "false-one-wider.thm", status=1).split())
    assert said.startswith(r"Z = 2^{\pi(\nu+1)-1} + 2^{\nu} - 1: proved for all sizes.")
    assert "The file's own Z = 2^{pi(nu+1)-1} + 2^{nu} is refuted." in said


def test_without_a_formula_the_measured_widths_are_given(rczcp):
    text = in_order(where="for 1 <= L <= 2^m", more="first L", claim="claim ZCP")
    said = rczcp("theorem - --widest", stdin=text, status=3)
    assert said.startswith("No formula for the width was found.")
    assert re.search(r"\n *4 +4 +m = 2, L = 4\n", said)


def test_a_claim_without_a_width_has_none_to_find():
    with pytest.raises(InputError, match="line 9: this claim has no width Z to find"):
        find_width(parse_theorem(golay()))


def test_an_executor_finds_the_same_width():
    theorem = parse_theorem(without_width("perfect"))
    with ThreadPoolExecutor(2) as executor:
        assert find_width(theorem, executor=executor).measured == find_width(theorem).measured


def test_each_condition_is_shown_to_be_needed_or_not(rczcp):
    text = example("first-entries").replace("variables", "where m != 5\nvariables")
    result = json.loads(rczcp("theorem - --conditions --format json", stdin=text))
    answers = [(row["line"], row["needed"]) for row in result["conditions"]]
    assert answers == [(3, False), (4, True), (6, True), (7, False)]
    said = " ".join(rczcp("theorem - --conditions", stdin=text).split())
    assert "Without it, the theorem is false. Take q = 2, m = 3, v = 1, pi = (2, 1)" in said
    assert "Line 7, m != 5: not needed. Without it, the theorem is proved for all sizes." in said


def test_a_condition_on_a_given_pair_is_tried_too():
    trials = check_conditions(parse_theorem(example("given/insertion"))).trials
    (trial,) = (t for t in trials if "first W entries" in t.change.condition.text)
    assert trial.needed
    assert trial.counterexample is not None


def test_nothing_is_said_of_the_conditions_of_a_false_theorem():
    found = check_conditions(parse_theorem(example("false-one-wider")))
    assert {trial.needed for trial in found.trials} == {None}


@needs_tex
def test_both_results_fit_a_paper(tmp_path):
    width = find_width(parse_theorem(example("drafts/no-width")))
    needed = check_conditions(parse_theorem(example("first-entries")))
    faults, text = compiled(in_ieee_document(to_latex([width, needed])), tmp_path)
    assert not faults
    assert "Sharpness is measured, not proved." in " ".join(text.split())


def test_a_zone_without_a_shift_is_said_to_be_empty(rczcp):
    text = in_order(members="members f, f", claim="claim ZCP")
    assert "so the claim says nothing." in " ".join(rczcp("theorem - --widest", stdin=text).split())
    assert "says nothing" not in rczcp("theorem --widest", EXAMPLES / "perfect.thm")


def test_a_passage_on_conditions_names_no_line_and_does_not_repeat_the_theorem():
    passage = to_latex(check_conditions(parse_theorem(example("first-entries"))))
    assert "the statement makes no sense." in passage
    assert not re.search(r"line [0-9]|begin\{theorem", passage)


def test_short_given_pairs_that_are_better_than_asked_do_not_hide_the_width():
    text = (
        "for W >= 1\nfor L >= 2W\ngiven a, b: CZCP of length L with Z = W\nmembers a, b\nclaim ZCP"
    )
    found = find_width(parse_theorem(text))
    assert [(case.Z, case.verdict) for case in found.cases] == [("W + 1", "proved")]
    assert found.attained < len(found.measured)
