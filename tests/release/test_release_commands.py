"""Flags, JSON and files of release 27bd5bb still work. It wrote the expected values itself."""

import json
import shlex
import shutil
from pathlib import Path

import pytest

from symbolic_rczcp import read_pairs
from symbolic_rczcp.cli.main import main
from symbolic_rczcp.constructions import catalogue, families
from tests.release import describing

WRITTEN = Path(__file__).parent / "written"
COMMANDS, FLAGS, PAIRS = (
    json.loads((WRITTEN / f"{name}.json").read_text()) for name in ("commands", "flags", "pairs")
)
SENTENCES = {"read_as"}  # keys whose text is for people, and may be reworded


def changes(old, new, path=""):
    """Where a JSON value has lost or changed something. New keys are no change."""
    if isinstance(old, dict) and isinstance(new, dict):
        found = []
        for key in old:
            if key not in new:
                found.append(f"{path}.{key} is gone")
            elif key not in SENTENCES or not isinstance(new[key], str):
                found += changes(old[key], new[key], f"{path}.{key}")
        if path.endswith("_sum"):  # its keys are shifts, so a new one is a change
            found += [f"{path}.{key} is new" for key in new if key not in old]
        return found
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return [c for i in range(len(old)) for c in changes(old[i], new[i], f"{path}[{i}]")]
    expected = pytest.approx(old) if isinstance(old, float) else old  # the moduli of a plot
    return [] if type(new) is type(old) and new == expected else [f"{path}: {old!r} is now {new!r}"]


def test_a_change_in_json_is_noticed():
    old = {"Z": 1, "x": [0, 1], "golay": True, "aacf_sum": {}}
    assert changes(old, old | {"M": 2}) == []
    assert changes(old, {"x": [0, 2], "golay": 1, "aacf_sum": {"1": [2]}}) == [
        ".Z is gone",
        ".x[1]: 1 is now 2",
        ".golay: True is now 1",
        ".aacf_sum.1 is new",
    ]


@pytest.mark.parametrize("line", [line for line in COMMANDS if line != "audit"])
def test_a_command_gives_the_same_json_and_status(line, rczcp, tmp_path):
    shutil.copytree(WRITTEN.parent / "inputs", tmp_path, dirs_exist_ok=True)
    old = COMMANDS[line]
    output = rczcp("", *shlex.split(line), "--format", "json", status=old["status"])
    assert changes(old["documents"], describing.documents(line, output)) == []


def test_the_audit_keeps_its_keys_and_verdicts(rczcp):
    (old,), new = COMMANDS["audit"]["documents"], json.loads(rczcp("audit --format json"))
    assert new["format_version"] == old["format_version"]
    assert all(claim.keys() >= old["claims"][0].keys() for claim in new["claims"])
    remaining = iter((claim["where"], claim["verdict"]) for claim in new["claims"])
    assert all((claim["where"], claim["verdict"]) in remaining for claim in old["claims"])


@pytest.mark.parametrize("command", FLAGS)
def test_a_command_takes_the_same_flags(command):
    new = describing.flags(main.get_command(None, command))
    for spelling, old in FLAGS[command].items():
        assert new[spelling]["switch"] == old["switch"], spelling
        assert new[spelling]["repeats"] or not old["repeats"], spelling
        assert set(new[spelling]["choices"]) >= set(old["choices"]), spelling


@pytest.mark.parametrize("name", PAIRS)
def test_a_file_of_pairs_opens_whole(name):
    assert [[p.x.tolist(), p.y.tolist(), p.q] for p in read_pairs(WRITTEN / name)] == PAIRS[name]


def test_the_family_of_the_manual_is_still_one_file(rczcp, monkeypatch):
    monkeypatch.setattr(families, "__path__", [*families.__path__, str(WRITTEN)])
    monkeypatch.setattr(catalogue, "families", catalogue.families.__wrapped__)
    (pair,) = json.loads(rczcp("build --family golay --n 4 --q 4 --format json"))["pairs"]
    assert (pair["family"], pair["N"], pair["Z"]) == ("golay", 16, 8)
    for command in ("build", "graph", "prove", "plot"):
        for format in ("json", "latex"):
            assert rczcp(f"{command} --family golay --n 4 --format {format}")
