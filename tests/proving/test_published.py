"""One instance of each true theorem in the examples, through verify and through prove."""

import json
import re

import pytest

from tests.oracle import literal_failures


def linear(first, last):
    return rf" + \sum_{{k={first}}}^{{{last}}} c_k x_k"


def members(first, *additions):
    """The flags for a first member, and for others that add something to it."""
    return [word for text in (first, *(f"f + {a}" for a in additions)) for word in ("--f", text)]


TWO_BITS = ["3x1", "3x4", "3x1 + 3x4"]
TWO_MORE = (
    r"2(\bar{{x}}_4 x_3 (x_1 x_0 + x_0 x_2 + {d} x_2) + {d} x_4 x_3"
    r" + x_4 \bar{{x}}_3 (\bar{{x}}_1 \bar{{x}}_0 + \bar{{x}}_0 \bar{{x}}_2 + (1 - {d}) x_2))"
) + linear(0, 4).replace("{", "{{").replace("}", "}}")
ROOT = r"3(\bar{x}_5 (\bar{x}_1 \bar{x}_3 + \bar{x}_3 \bar{x}_2) + x_5 (x1x3 + x3x2) + x5x1)"
CODE = [f"2({d % 2}x2 + {d // 2}x4 + {p % 2}x1 + {p // 2}x3)" for p in range(4) for d in range(4)]

INSTANCES = {
    "golay": (
        members("2(x2x4 + x4x1 + x1x3) + c_0" + linear(1, 4), "2x2 + w"),
        "--q 4 --claim Golay",
    ),
    "perfect": (
        members("3(x4x2 + x2x1 + x1x3) + c_0" + linear(1, 4), "3x4 + 3"),
        "--q 6 --claim CZCP --z 8",
    ),
    "root": (members(ROOT + " + c_0" + linear(1, 5), "3x5"), "--q 6 --trim 6 --claim CZCP --z 5"),
    "first-entries": (
        members("2(x1x3 + x3x2 + x2x4) + c_0" + linear(1, 5), "2x1 + w"),
        "--q 4 --first 18 --claim ZCP --z 6",
    ),
    "four": (
        members(
            r"3(x1x3 + x3x2) + (\lambda_1 x1 + \lambda_2 x3 + \lambda_3 x2) x4 + c_0"
            + linear(1, 4),
            *TWO_BITS,
        ),
        "--q 6 --first 10 --claim Golay",
    ),
    "two-more": (
        ["--f", TWO_MORE.format(d=0), "--f", TWO_MORE.format(d=1)],
        "--q 4 --zero-based --trim 7 --claim CZCP --z 5",
    ),
    "two-paths": (
        members("2(x3x1 + x4x2) + c_0" + linear(1, 4), "2x4", "2x3", "2x3 + 2x4"),
        "--q 4 --claim CZCS --z 4",
    ),
    "complete-code": (
        members("2(x2x1 + x4x3) + c_0" + linear(1, 4), *CODE[1:]),
        "--q 4 --members 4 --claim CCC",
    ),
}
each_instance = pytest.mark.parametrize(("formulas", "flags"), INSTANCES.values(), ids=INSTANCES)
VALUES = ["c_0=1", "c_1=3", "c_2=2", "c_3=1", "c_4=3", "c_5=2", "w=1"]
VALUES += ["lambda_1=1", "lambda_2=5", "lambda_3=2"]


@each_instance
def test_verify_confirms_it_for_some_coefficients_as_plain_loops_do(rczcp, formulas, flags):
    lets = [word for value in VALUES for word in ("--let", value)]
    document = json.loads(rczcp(f"verify {flags} --format json", *formulas, *lets))
    code, claim = [entry["members"] for entry in document["sets"]], document["claim"]
    assert claim["holds"]
    assert not literal_failures(code, document["sets"][0]["q"], claim["kind"], claim["Z"])


@each_instance
def test_prove_confirms_it_for_all_coefficients(rczcp, formulas, flags):
    assert rczcp(f"prove {flags}", *formulas).startswith("Proved for n = ")


@each_instance
def test_prove_refutes_it_with_a_symbol_out_of_place(rczcp, formulas, flags):
    spoiled = [*formulas[:-1], formulas[-1] + " + s x_1"]
    said = rczcp(f"prove {flags}", *spoiled, status=1)
    assert re.search(r"\bs = [1-5]", said)
