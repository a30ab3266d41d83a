import json
import shlex

import pytest

from symbolic_rczcp import decide, parse_theorem, to_latex
from tests.said import each_form, plain
from tests.tex import compiled, in_ieee_document, needs_tex
from tests.theorems.texts import EXAMPLES, OTHER_FALSE, OTHER_TRUE, UNCOVERED, example, golay


@each_form
def test_a_proof_is_called_one(rczcp, form):
    said = plain(rczcp(f"theorem --format {form}", EXAMPLES / "perfect.thm"))
    assert "Proved for all sizes." in said
    assert "Z = 2^" in said
    assert {"text": "every even q", "latex": "Let q be even"}[form] in said


@each_form
def test_a_counterexample_is_given_in_full(rczcp, form):
    said = plain(rczcp(f"theorem --format {form}", EXAMPLES / "false-one-wider.thm", status=1))
    assert "Refuted: the statement fails in 4 variables." in said
    assert "Take q = 2, n = 4, nu = 0, pi = (1,2) and every free" in said.replace(", 2)", ",2)")
    assert "Then N = 10 and Z = 2, but the AACF sum at shift 2 is 4." in said
    assert "Proved" not in said


@each_form
def test_a_check_gives_its_size_and_its_reason(rczcp, form):
    said = plain(rczcp(f"theorem - --format {form}", stdin=UNCOVERED, status=3))
    assert "Checked, but not proved: no counterexample was found in up to 5 variables." in said
    assert "all 152 instances" in said
    assert "because the automata do not cover periodic sums." in said


@each_form
def test_a_bounded_claim_is_not_called_proved(rczcp, form):
    said = plain(rczcp(f"theorem --up-to 4 --format {form}", EXAMPLES / "false-from-13.thm"))
    assert "Checked: the statement holds in up to 4 variables." in said
    assert "proved" not in said.lower()


@pytest.mark.parametrize("name", OTHER_FALSE)
def test_verify_confirms_each_counterexample(rczcp, name):
    result = json.loads(rczcp("theorem - --format json", stdin=OTHER_FALSE[name], status=1))
    found = result["counterexample"]
    assert (result["format_version"], result["verdict"]) == (1, "refuted")
    assert {"variables", "q", "parameters", "coefficients", "shift"} <= set(found)
    shown = json.loads(rczcp("", *shlex.split(found["command"])[1:], "--format=json", status=1))
    assert shown["claim"]["holds"] is False
    assert shown["claim"].get("failure", found)["shift"] == found["shift"]


def test_workers_give_the_same_answer(rczcp):
    command = "theorem - --up-to 4 --format json"
    assert rczcp(f"{command} --jobs 2", stdin=golay()) == rczcp(command, stdin=golay())


def test_an_error_names_the_file(rczcp, saved):
    path = saved(golay(more="first 2^m + 1"), "mine.thm")
    assert "mine.thm, line 8, with m = 2" in rczcp("theorem", path, status=2)
    assert "would overwrite it" in rczcp("theorem", path, "--certificate", path, status=2)


@pytest.mark.parametrize(
    ("written", "read"),
    [
        (r"\sum_{i,j=1}^{m} c_{ij} x_i x_j", r"\sum_{i=1}^{m} \sum_{j=1}^{m} c_{i,j} x_i x_j"),
        (r"\sum_{i \ne 2} x_i", r"\sum_{i=1, i \ne 2}^{m} x_i"),
    ],
)
def test_a_sum_is_typeset_as_it_was_read(written, read):
    assert read in to_latex(parse_theorem(golay(f=f"let f = {written}")))


def test_the_title_of_a_false_theorem_says_so():
    assert "; false as stated}]" in to_latex(decide(parse_theorem(example("false-one-wider"))))


@needs_tex
def test_every_statement_fits_a_column_and_a_title_stays_text(tmp_path):
    texts = [path.read_text("utf-8") for path in sorted(EXAMPLES.glob("*.thm"))]
    texts += [*OTHER_TRUE.values(), "# 100% \\input{secret} ] & $\n" + golay()]
    results = [*map(parse_theorem, texts), decide(parse_theorem(example("false-from-13")))]
    faults, text = compiled(in_ieee_document(to_latex(results)), tmp_path)
    assert not faults
    assert "100% \\input{secret} ] & $" in text
    assert "Refuted: the statement fails in 13 variables." in text
