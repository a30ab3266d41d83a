"""A line is said to be passed over only if nothing was taken from it."""

from pathlib import Path

import pytest

from symbolic_rczcp import InputError
from symbolic_rczcp.formats.reader import read_files
from tests.said import plain

LISTS = "a = w.^[0 0 0 1];\nb = w.^[0 0 1 0];\n"


@pytest.mark.parametrize(
    ("script", "line"),
    [
        ("w = exp(2i*pi/4);\n" + LISTS, None),
        ("M = 4;\nw = exp(2i*pi/M);\n" + LISTS, None),
        ("M = 4;\na = exp(2i*pi*[0 0 0 1]/M);\nb = exp(2i*pi*[0 0 1 0]/M);\n", None),
        ("M = 4;\nw = exp(2i*pi/4);\n" + LISTS, 1),
        ("w = exp(2i*pi/4); snr = 20;\n" + LISTS, 1),
        ("w = exp(2i*pi/8);\nw = exp(2i*pi/4);\n" + LISTS, 1),
        ("w = exp(2i*pi/4);\n" + LISTS + "v = w*w;\n", 4),
    ],
)
def test_a_definition_that_a_list_uses_is_not_passed_over(rczcp, saved, script, line):
    said = plain(rczcp("verify", saved(script, "pair.m")))
    if line is None:
        assert "passed over" not in said
    else:
        assert f"Other text on line {line} was passed over." in said


@pytest.mark.parametrize("q", ["null", "NaN", "2"])
def test_a_record_that_cannot_be_read_is_not_passed_over_for_the_next(saved, q):
    text = f'{{"q": {q}, "x": [0, 2], "y": [0, 3]}}\n{{"q": 2, "x": [0, 0], "y": [0, 1]}}'
    with pytest.raises(InputError, match=r"Give --q|give --q|no exponent over Z_2"):
        read_files(saved(text))


def test_spaces_at_the_ends_of_octaves_lines(saved):
    path = Path(__file__).parent / "faults" / "octave_scalar_q.txt"
    assert (
        read_files(saved(path.read_text().replace("\n", " \n")))[0].pair == read_files(path)[0].pair
    )
