"""What enumerate says in each format."""

import csv
import json
import re

import pytest

from tests.oracle import literal_width

FLAGS = "enumerate --n 4 --nu 1 --k 2,3 --limit 3"


def numbers(text):
    return [int(word) for word in re.findall(r"\d+", text)]


def records(output, form):
    """Each pair as (x, y, Z)."""
    if form == "csv":
        rows = csv.DictReader(output.splitlines())
        return [(numbers(row["x"]), numbers(row["y"]), int(row["Z"])) for row in rows]
    if form == "text":
        rows = re.findall(r"(.*) \| (.*)  # q = 6, Z = (\d+)", output)
        return [(numbers(x), numbers(y), int(Z)) for x, y, Z in rows]
    return [(row["x"], row["y"], row["Z"]) for row in map(json.loads, output.splitlines())]


@pytest.mark.parametrize("form", ["text", "csv", "json", "jsonl"])
@pytest.mark.parametrize(("claimed", "status"), [(3, 0), (4, 1)])
def test_each_pair_has_its_measured_width_whatever_is_claimed(
    rczcp, monkeypatch, form, claimed, status
):
    monkeypatch.setattr("symbolic_rczcp.RootCZCP.Z", claimed)
    found = records(rczcp(f"{FLAGS} --format {form}", status=status), form)
    assert len(found) == 3
    assert [Z for _, _, Z in found] == [literal_width(x, y, 6) for x, y, _ in found]


def test_a_paper_has_the_same_sequences(rczcp):
    shown = re.findall(r"\\mathbf\{(.)\} &= \\omega_\{6\}\^(.*)", rczcp(f"{FLAGS} --format latex"))
    expected = []
    for x, y, _ in records(rczcp(FLAGS), "jsonl"):
        expected += [("x", x), ("y", y)]
    assert [(name, numbers(row)) for name, row in shown] == expected
