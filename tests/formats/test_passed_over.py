"""A line is said to be passed over only if nothing was taken from it."""

import pytest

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
