"""The commands on functions of digits, against literal sums."""

import json
import shlex
from itertools import product

import pytest

from symbolic_rczcp import parse_gbf, prove
from tests.oracle import literal_failures
from tests.said import each_form, plain

THREE = "--q 3 --f x1x2 --f f+x1 --f f+2x1 --claim golay"


@each_form
@pytest.mark.parametrize("command", ["verify", "prove"])
def test_a_verdict_says_what_the_variables_range_over(rczcp, command, form):
    words = f"{command} {THREE} --format {form}"
    assert "each variable is a digit in Z_3" in plain(rczcp(words, "--radix", 3))
    assert "each variable is a bit" in plain(rczcp(words, status=1))
    mixed = rczcp(words, "--radix", "3,2", "--msb-first", status=1)
    assert "x1 in Z_2 and x2 in Z_3" in plain(mixed)


def test_the_json_has_the_radix(rczcp):
    assert json.loads(rczcp(f"verify {THREE} --radix 3 --format json"))["radix"] == 3
    assert json.loads(rczcp(f"prove {THREE} --radix 3 --format json"))["radix"] == [3, 3]


@pytest.mark.parametrize(
    ("q", "radices", "members"),
    [
        (3, (3, 3), [f"x1*x2 + a*x2**2 + {d}*x1" for d in range(3)]),
        (3, (3, 3), [f"a*x1*x2 + {d}*x1" for d in range(3)]),
        (3, (3, 3), ["x1*x2 + a*x1**2", "x1*x2 + x2"]),
        (4, (3, 2), ["2*x1*x2 + a*x1*(x1 - 1)//2", "2*x1*x2 + 2*x2"]),
        (6, (2, 3), [f"a*x1*x2 + 3*{d}*x1 + 2*{e}*x2" for d in range(2) for e in range(3)]),
        (4, (4, 2), [f"a*x2 + {d}*x1" for d in range(4)]),
    ],
)
def test_a_proof_agrees_with_every_choice_of_the_coefficients(q, radices, members):
    proof = prove([parse_gbf(text.replace("//", "/"), q, radix=radices) for text in members])
    points = list(product(range(radices[1]), range(radices[0])))
    failing = set()
    for a, b, c in product(range(q), repeat=3):
        rows = [
            [eval(text, {"a": a, "x1": x1, "x2": x2}) + b * x1 + c * x2 for x2, x1 in points]
            for text in members
        ]
        failing |= {shift for _, shift, _ in literal_failures([rows], q, "golay")}
    assert proof.widest("zcp") == min(failing, default=len(points))


@pytest.mark.parametrize(
    "flags",
    [
        "--radix 3 --n 3",
        "--radix 3,3,2",
        "--radix 4,3,3 --msb-first --trim 1 --first 20",
        "--radix 3,3,2,5 --zero-based",
    ],
)
def test_the_command_of_a_counterexample_confirms_it(rczcp, flags):
    claim = "--q 3 --f x1x2+a*x2^2*x3 --f f+x1 --f f+2x1 --claim golay --format json"
    found = json.loads(rczcp(f"prove {claim} {flags}", status=1))
    _, *words = shlex.split(found["counterexample"]["command"])
    again = json.loads(rczcp("", *words, "--format", "json", status=1))
    assert again["claim"]["failure"] == found["claim"]["failure"]
    assert again["sets"][0]["N"] == found["N"]


def test_laurent_polynomials_are_for_bits(rczcp):
    assert "functions of bits" in rczcp("prove --f x1 --g x2 --q 3 --radix 3 --shift 1", status=2)
