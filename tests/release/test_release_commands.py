"""Flags, JSON and files of each release still work. It wrote the expected values itself."""

import json
import shlex
import shutil

import pytest

from proofs import check_certificate
from symbolic_rczcp import read_pairs, read_sets
from symbolic_rczcp.cli.main import main
from symbolic_rczcp.constructions import catalogue, families
from tests.release import describing
from tests.release.describing import INPUTS, LOOSE_KEYS, RELEASES, each, recorded, written


def is_loose(path):
    return any(path.endswith(f".{key}") for key in LOOSE_KEYS)


def changes(old, new, path=""):
    """Where a JSON value has lost or changed something. New keys are no change."""
    if isinstance(old, dict) and isinstance(new, dict):
        found = []
        for key in old:
            if key not in new:
                found.append(f"{path}.{key} is gone")
            elif not is_loose(f"{path}.{key}") or type(new[key]) is not type(old[key]):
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
    assert changes({"reason": "a", "cases": 1}, {"reason": "b", "cases": None}) == [
        ".cases: 1 is now None"
    ]


@pytest.mark.parametrize(("release", "line"), [r for r in each("commands") if r[1] != "audit"])
def test_a_command_gives_the_same_json_and_status(release, line, rczcp, tmp_path):
    shutil.copytree(INPUTS, tmp_path, dirs_exist_ok=True)
    old = recorded(release, "commands")[line]
    output = rczcp("", *shlex.split(line), "--format", "json", status=old["status"])
    assert changes(old["documents"], describing.documents(line, output)) == []


@pytest.mark.parametrize("release", RELEASES)
def test_the_audit_keeps_its_keys_and_verdicts(release, rczcp):
    (old,) = recorded(release, "commands")["audit"]["documents"]
    new = json.loads(rczcp("audit --format json"))
    assert new["format_version"] == old["format_version"]
    assert all(claim.keys() >= old["claims"][0].keys() for claim in new["claims"])
    remaining = iter((claim["where"], claim["verdict"]) for claim in new["claims"])
    assert all((claim["where"], claim["verdict"]) in remaining for claim in old["claims"])


@pytest.mark.parametrize(("release", "command"), each("flags"))
def test_a_command_takes_the_same_flags(release, command):
    new = describing.flags(main.get_command(None, command))
    for spelling, old in recorded(release, "flags")[command].items():
        assert new[spelling]["switch"] == old["switch"], spelling
        assert new[spelling]["repeats"] or not old["repeats"], spelling
        assert set(new[spelling]["choices"]) >= set(old["choices"]), spelling


@pytest.mark.parametrize(("release", "name"), each("pairs"))
def test_a_file_of_pairs_opens_whole(release, name):
    pairs = read_pairs(written(release) / name)
    assert [[p.x.tolist(), p.y.tolist(), p.q] for p in pairs] == recorded(release, "pairs")[name]


@pytest.mark.parametrize("name", recorded("a3c7b72", "sets"))
def test_a_file_of_sets_opens_whole(name):
    sets = read_sets(written("a3c7b72") / name, members=4)
    assert [[s.rows.tolist(), s.q] for s in sets] == recorded("a3c7b72", "sets")[name]


def test_a_certificate_of_version_1_is_valid():
    text = (written("a3c7b72") / "certificate.json").read_text()
    assert "valid" in check_certificate.check(text).lower()


def test_a_search_goes_on_from_a_checkpoint(rczcp, tmp_path):
    shutil.copy(written("a3c7b72") / "checkpoint.json", tmp_path)
    found = json.loads(rczcp("search --length 22 --checkpoint checkpoint.json --format json"))
    assert (found["pairs"][0]["Z"], found["optimal"]) == (9, True)


@pytest.mark.parametrize("release", RELEASES)
def test_the_family_of_the_manual_is_still_one_file(release, rczcp, monkeypatch):
    monkeypatch.setattr(families, "__path__", [*families.__path__, str(written(release))])
    monkeypatch.setattr(catalogue, "families", catalogue.families.__wrapped__)
    (pair,) = json.loads(rczcp("build --family golay --n 4 --q 4 --format json"))["pairs"]
    assert (pair["family"], pair["N"], pair["Z"]) == ("golay", 16, 8)
    for command in ("build", "graph", "prove", "plot"):
        for format in ("json", "latex"):
            assert rczcp(f"{command} --family golay --n 4 --format {format}")
