"""Statements that tempt a wrong verdict. The first line of each says what is true."""

import json
from pathlib import Path

import pytest

from symbolic_rczcp import InputError, decide, parse_theorem, read_theorem, to_latex
from tests.theorems.texts import PATH, example, golay

TRAPS = Path(__file__).parent / "traps"
ALLOWED = json.loads((TRAPS / "expected.json").read_text())


def outcomes(path):
    try:
        decision = decide(read_theorem(path))
    except InputError:
        return {"refused"}
    return {decision.verdict, "warned"} if decision.theorem.warnings else {decision.verdict}


@pytest.mark.parametrize("path", sorted(TRAPS.glob("*.thm")), ids=lambda path: path.stem)
def test_a_trap_has_an_outcome_that_is_right(path):
    found, allowed = outcomes(path), set(ALLOWED[path.stem])
    assert found & allowed
    assert "proved" not in found or allowed & {"proved", "warned"}


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"where": "let h = x_1 x_2"}, "line 4: nothing uses h."),
        (
            {"members": r"members f + g, f + g + (q/2) x_{\pi(1)}", "more": "let g = x_1"},
            "line 7: g is used above its let in line 8",
        ),
        (
            {"where": "for 1 <= i <= m\n" + r"where \pi(i) <= m"},
            "line 4: i stands only in a condition",
        ),
        ({"where": "for k >= 1"}, "k is also the index of a sum."),
        (
            {"members": "members f + a x_1 + b x_2 over a, b in Z_3"},
            "line 7: a has no in of its own, so it is read as in Z_2.",
        ),
    ],
)
def test_a_likely_slip_is_warned_of(changes, words):
    text = golay(**changes)
    assert any(words in warning for warning in parse_theorem(text).warnings)
    assert parse_theorem(golay()).warnings == ()


def test_a_warning_is_shown_with_the_verdict(rczcp):
    text = golay(where="let h = x_1 x_2")
    assert "Warning: line 4: nothing uses h." in rczcp("theorem -", stdin=text)
    assert len(json.loads(rczcp("theorem - --format json", stdin=text))["warnings"]) == 1


def test_a_digit_without_in_is_a_bit():
    theorem = parse_theorem(golay(variables="variables x_1..x_m, y_1..y_2 in Z_3"))
    assert [digits.radix for digits in theorem.variables] == [2, 3]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"members": r"members f + l x_1, f + \ell x_1"}, r"are l and \\ell one letter or two"),
        ({"where": "where m > 2 or m = 2 and m < 9"}, "does and or or come first"),
        ({"claim": "claim AACF = 0 on 1-N"}, "a range or a difference"),
        ({"claim": "claim AACF = 0 on 0..N-1"}, "the AACF sum is never 0"),
        ({"claim": "claim (2^m + 1, 2)-ZCP"}, "gives 5 as the length N, but that is 4"),
        ({"members": "members f, f, f, f", "claim": "claim ZCP with Z = 1"}, "a pair has 2"),
        ({"where": "where m ≉ 2"}, "≉"),
    ],
)
def test_what_has_two_readings_or_none_is_refused(changes, words):
    with pytest.raises(InputError, match=words):
        decide(parse_theorem(golay(**changes)))


@pytest.mark.parametrize(
    "changes",
    [
        {"q": "for h >= 1\nfor q = 2^h"},
        {"m": "for m ≥ 2", "pi": "for 𝜋 permuting {1, 2, ⋯, m}"},
        {"where": r"where m = 2 or m \in \{4, 5\}"},
        {"where": r"where \pi(i) >= 1 for all 1 <= i <= m"},
        {"f": rf"let f = {PATH} + q \sum_{{1 \le i < j \le m}} x_i x_j"},
        {"claim": r"claim (2^m, \min(2^m, \max(m, 4)))-ZCP"},
    ],
)
def test_what_papers_write_is_read(changes):
    text = golay(**changes)
    assert decide(parse_theorem(text)).verdict == "proved"
    assert decide(parse_theorem(text.replace(r"x_{\pi(1)}", "x_1 x_2"))).verdict == "refuted"


def test_a_growing_family_of_coefficients_is_named_for_every_size(rczcp):
    text = golay(m="for m >= 6", f=rf"let f = {PATH} + \sum_{{k=0}}^{{m-6}} a_k x_{{k+1}}")
    result = json.loads(rczcp("theorem - --format json", stdin=text))
    assert result["coefficient_families"] == ["a_k for k = 0..m-6"]


def test_a_title_keeps_its_letters_in_latex():
    title = "# Łukasz’s “pairs” – a note\n"
    assert r"\L{}ukasz'{}s ``{}pairs''{} {--} a note" in to_latex(parse_theorem(title + golay()))


def test_a_verdict_says_what_the_variables_range_over(rczcp):
    assert "The variables are x_1..x_m in {0, 1}." in rczcp("theorem -", stdin=golay())
    said = " ".join(rczcp("theorem -", stdin=example("sets/digits")).split())
    assert "The variables are x_1..x_m in Z_p." in said


def test_a_bound_in_one_of_two_choices_bounds_nothing():
    text = example("false-from-13") + "where m <= 3 or m >= 13\n"
    assert decide(parse_theorem(text)).verdict == "refuted"
