"""What verify, prove and plot say of the claims about a code, and of zones spelled out."""

import json
import shlex

import pytest

from tests.oracle import literal_failures, literal_nonzero
from tests.said import plain
from tests.tex import compiled, needs_tex

MATES = "--q 2 --f x1x2+x2x3 --f f+x1 --f f+x3 --f f+x1+x3 --members 2"
ROWS = ["00010010", "01000111", "00011101", "01001000"]
CODE = [[list(map(int, row)) for row in ROWS[k : k + 2]] for k in (0, 2)]
SPELLED = "AACF = 0 on 1..3, 5..N-1; between = 0 on 0, 5..7"
BETWEEN = "sum between the two sets"


@pytest.mark.parametrize("command", ["verify", "prove"])
@pytest.mark.parametrize("form", ["text", "latex", "markdown"])
@pytest.mark.parametrize(
    ("kind", "Z", "title", "shifts"),
    [
        ("mocs", None, "a mutually orthogonal", f"the {BETWEEN} is 0 at shifts -7 to 7."),
        ("szccs", 2, "a symmetrical ZCCS with Z = 2", "shifts -7 to -6, -2 to 2, 6 to 7."),
        ("eczcs", 1, "an enhanced CZCS with Z = 1", "in either order, is 0 at shifts -7, 7."),
        ("type2-zccs", 3, "a Type-II ZCCS with Z = 3", "is 0 at shifts -7 to -6, 0, 6 to 7."),
        ("zcz", 2, "a ZCZ set with Z = 2", f"periodic {BETWEEN} is 0 at shifts -2 to 2."),
    ],
)
def test_a_claim_about_a_code_states_its_shifts(rczcp, command, form, kind, Z, title, shifts):
    assert not literal_failures(CODE, 2, kind, Z)
    claim = f"--claim {kind} --format {form}" + (f" --z {Z}" if Z else "")
    true = plain(rczcp(f"{command} {MATES} {claim}"))
    false = plain(rczcp(f"{command} {MATES.replace('f+x3', 'f')} {claim}", status=1))
    for said in (true, false):
        assert f"claim of {title}" in said
        assert shifts in said
    assert ("is false" in true, "is false" in false) == (False, True)


@pytest.mark.parametrize("command", ["verify", "prove"])
def test_json_has_the_zones(rczcp, command):
    claim = json.loads(rczcp(f"{command} {MATES} --format json --claim", SPELLED))["claim"]
    zones = {"AACF": [[1, 3], [5, 7]], "between": [[0, 0], [5, 7]]}
    assert claim == {"kind": SPELLED, "Z": None, "holds": True, "zones": zones}


def test_a_counterexample_to_spelled_zones_comes_with_a_command_that_confirms_it(rczcp):
    claim = "ACCF between = 0 on N-Z..N-1"
    found = json.loads(rczcp(f"prove {MATES} --z 6 --format json --claim", claim, status=1))
    failure = found["claim"]["failure"]
    places = literal_nonzero(CODE, 2, {"ACCF between": [-2, 2]})
    assert (failure["sum"], failure["shift"], tuple(k - 1 for k in failure["sets"])) in places
    words = shlex.split(found["counterexample"]["command"])[1:]
    assert json.loads(rczcp("", *words, "--format", "json", status=1))["claim"] == found["claim"]


def test_a_plot_has_each_sum_of_the_claim_with_its_zones(rczcp):
    drawn = json.loads(rczcp(f"plot {MATES} --claim eczcs --z 1 --format json"))
    assert drawn["accf_between"]["zones"] == [[-7, -7], [7, 7]]
    places = literal_nonzero(CODE, 2, {"ACCF between": range(-7, 8)})
    assert {shift for shift, _ in drawn["accf_between"]["stems"]} == {p[1] for p in places}
    drawn = json.loads(rczcp(f"plot {MATES} --format json --claim", SPELLED))
    assert drawn["aacf"]["zones"] == [[1, 3], [5, 7]]


@pytest.mark.parametrize(
    ("flags", "claim", "cause"),
    [
        (MATES, "AACF = 0 on 20..30", "says nothing of sequences of length 8"),
        (f"{MATES} --z 8", SPELLED, "does not name Z"),
        (MATES.removesuffix(" --members 2"), "zcz", "needs --members"),
    ],
)
def test_a_claim_that_does_not_fit_is_refused(rczcp, flags, claim, cause):
    assert cause in plain(rczcp(f"verify {flags} --claim", claim, status=2))


@needs_tex
def test_spelled_zones_fit_a_column(rczcp, tmp_path):
    faults, text = compiled(rczcp(f"verify {MATES} --standalone --claim", SPELLED), tmp_path)
    assert faults == []
    assert "is 0 at shifts 1–3, 5–7" in " ".join(text.split())
