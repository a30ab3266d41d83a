import json

import pytest

from symbolic_rczcp import read_pairs
from symbolic_rczcp.formats.saving import SUFFIXES


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_the_saved_pairs_are_the_listed_ones(rczcp, suffix):
    lines = rczcp(f"enumerate --n 4 --k 2,3 --limit 5 -o pairs{suffix}").splitlines()
    listed = [(record["x"], record["y"], 6) for record in map(json.loads, lines)]
    assert len(listed) == 5
    assert [(p.x.tolist(), p.y.tolist(), p.q) for p in read_pairs(f"pairs{suffix}")] == listed


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--n 12", "the number of pairs to save in one file is"),
        ("--n 20 --limit 100", "the total length of the pairs to save in one file is 78,643,200"),
        ("--n 4 --limit 0", "there are no sequences to save"),
    ],
)
def test_too_many_pairs_or_none_leave_no_file(rczcp, tmp_path, flags, message):
    assert message in rczcp(f"enumerate {flags} -o pairs.mat", status=2)
    assert list(tmp_path.iterdir()) == []
