"""What verify --power says, and what plot --power draws."""

import json
import re

import numpy as np
import pytest

from symbolic_rczcp import SequenceSet, to_latex, verify
from tests.oracle import X_1, Y_1
from tests.said import each_form, plain
from tests.tex import compiled, needs_tex

EXAMPLE = "".join(" ".join(map(str, row)) + "\n" for row in (X_1, Y_1))
ENTRIES = np.exp(2j * np.pi * np.array(X_1) / 6)
LOBES = abs(np.correlate(ENTRIES, ENTRIES, "full")[20:])
CODE = "--q 2 --f x1x2+x2x3 --f f+x1 --f f+x3 --f f+x1+x3+x2 --members 2"


@pytest.mark.parametrize("form", ["text", "latex", "markdown"])
def test_each_member_has_its_interval_and_its_exact_values(rczcp, form):
    assert (round(LOBES.max() ** 2), round((LOBES**2).sum())) == (39, 104)
    said = plain(rczcp(f"verify - --q 6 --power --format {form}", stdin=EXAMPLE))
    row = r"\[2.82860, 2.82861\][ |]+sqrt\(?39\)? \(?(about|approx) 6.2450\)?[ |]+25/13 \S+ 1.9231"
    assert len(re.findall(row, said)) == 2
    assert "the largest modulus of the AACF sum is 8 at shift 6." in said
    assert "the largest modulus of the ACCF sum is 12 at shift 1." in said
    assert "at most 2" not in said


def test_json_has_floats_beside_the_exact_values(rczcp):
    (pair,) = json.loads(rczcp("verify - --q 6 --power --format json", stdin=EXAMPLE))["pairs"]
    x, _ = pair["power"]
    assert (x["pmepr"], x["pmepr_bound"], x["energy"]) == ([2.8286, 2.82861], None, [104, 0])
    assert x["peak_sidelobe"] == pytest.approx(LOBES.max())
    assert x["merit_factor"] == pytest.approx(400 / 208)
    assert pair["peaks"]["ACCF"] == {"modulus": 12, "shift": 1, "value": pair["accf_sum"]["1"]}


def test_an_infinite_merit_factor_is_null(rczcp):
    shown = rczcp("verify --f x1 --g 1 --q 2 --first 1 --power --format json")
    assert [one["merit_factor"] for one in json.loads(shown)["pairs"][0]["power"]] == [None, None]


@each_form
def test_a_golay_pair_has_its_bound(rczcp, form):
    said = plain(rczcp(f"verify - --power --format {form}", stdin="+++-\n++-+\n"))
    assert "The pair is a Golay pair, so the PMEPR of each member is at most 2." in said
    assert "The AACF sum is 0 at every shift but 0." in said


@each_form
def test_a_code_has_the_peak_between_its_sets(rczcp, form):
    document = json.loads(rczcp(f"verify {CODE} --power --format json"))
    assert [one["power"][0]["pmepr_bound"] for one in document["sets"]] == [2, None]
    rows = [(-1.0) ** np.array(one["members"]) for one in document["sets"]]
    between = sum(np.correlate(b, a, "full") for a, b in zip(*rows, strict=True))
    peak = document["code"]["peaks"]["between"]
    assert peak["modulus"] == abs(between).max() == abs(between[7 + peak["shift"]])
    said = plain(rczcp(f"verify {CODE} --power --format {form}"))
    assert f"sets is {peak['modulus']:.0f} at shift {peak['shift']}, for sets 1 and 2." in said
    assert "In a Golay set, the PMEPR of each member is at most 2." in said


def test_the_curves_are_the_envelope_power(rczcp):
    drawn = json.loads(rczcp("plot - --q 6 --power --format json", stdin=EXAMPLE))
    times, powers = np.array(drawn["envelopes"][0]["points"]).T
    literal = abs(np.exp(2j * np.pi * np.outer(times, range(20))) @ ENTRIES) ** 2 / 20
    assert powers == pytest.approx(literal)
    assert drawn["pmepr"] == [2.8286, 2.82861]


def test_a_thinned_curve_keeps_its_peak(rczcp):
    drawn = json.loads(rczcp("plot --n 13 --power --format json"))
    highest = max(power for curve in drawn["envelopes"] for _, power in curve["points"])
    assert 0.85 * drawn["pmepr"][0] < highest <= drawn["pmepr"][1]


def test_a_plot_of_the_power_takes_no_claim(rczcp):
    assert "--z has no meaning with --power" in rczcp("plot --n 4 --power --z 0 -o p.tex", status=2)


@needs_tex
@pytest.mark.parametrize(
    "command",
    [
        *(f"verify --q {q} --f x1x2+3x3x4+x1 --g f+x2" for q in (7, 8, 31)),
        f"verify {CODE} --claim zcz --z 0",
        f"plot {CODE}",
    ],
)
def test_it_fits_a_column(rczcp, tmp_path, command):
    faults, text = compiled(rczcp(f"{command} --power --standalone"), tmp_path)
    assert faults == []
    assert "PMEPR" in text


def test_the_python_values_have_a_passage():
    assert "[2.82860, 2.82861]" in to_latex(verify(SequenceSet([X_1, Y_1], 6)).power)
