"""Reading a file with given pairs, and its sweep."""

import os
import subprocess
import sys
from itertools import product
from pathlib import Path

import pytest

from symbolic_rczcp import InputError, decide, parse_theorem
from symbolic_rczcp.proving.theorems.expressions import Given, Negated, Operation, Parameter
from symbolic_rczcp.proving.theorems.given import Agreement, GivenPair
from symbolic_rczcp.proving.theorems.statement import Instance
from symbolic_rczcp.proving.theorems.sweep.building import build
from symbolic_rczcp.proving.theorems.sweep.entries import members_of
from symbolic_rczcp.proving.theorems.sweep.pairs import Wanted, groups
from tests.oracle import literal_failures
from tests.said import plain
from tests.theorems.given_grammar import ROOTS, pairs_of
from tests.theorems.given_texts import BINARY, FALSE, GOLAY, SECOND, given

K, W = Parameter("K"), Parameter("W")


def test_a_file_is_read_into_its_pairs_and_members():
    (pair,) = parse_theorem(given("insertion")).given
    assert pair == GivenPair(4, ("a", "b"), "golay", K, None, False, (Agreement(5, 1, W, False),))
    second = parse_theorem(given("perfect")).members[1].value
    assert second == Operation("concatenate", (Given("a"), Negated(Given("b"))))


@pytest.mark.parametrize(
    "line",
    [
        "given a, b: binary CZCP of length K with Z = W",
        "given (a, b): a binary (K, W)-CZCP",
        "given a, b: binary cross Z-complementary pair of length K and width W",
    ],
)
def test_a_pair_may_be_given_as_papers_write_it(line):
    theorem = parse_theorem(f"for K >= 2\nfor W >= 1\n{line}\nmembers a, b\nclaim ZCP with Z = W")
    assert theorem.given == (GivenPair(3, ("a", "b"), "czcp", K, W, True),)


@pytest.mark.parametrize(
    ("lines", "exponents"),
    [
        ("members a || -b || 1", [0, 1, 0, 1, 0]),
        ("members -1 || conj(a)", [2, 0, 3]),
        ("members reverse(a || b)", [3, 2, 1, 0]),
        ("members interleave(a, b, a)", [0, 2, 0, 1, 3, 1]),
        ("members kron(a, b || 1)", [2, 3, 0, 3, 0, 1]),
        (r"members (1, -1) \otimes a", [0, 1, 2, 3]),
        ("members (a - b)/2", [0, 1]),
        ("let c = a || b\nlet d = -c\nmembers d", [2, 3, 0, 1]),
    ],
)
def test_each_operation_gives_its_entries(lines, exponents):
    theorem = parse_theorem(f"given a, b: ZCP of length 2 with Z = 1\n{lines}\nclaim GCS")
    instance = Instance({"q": 4}, {}, {"a": (0, 1), "b": (2, 3)})
    assert members_of(build(theorem, instance).values).tolist() == [exponents]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (GOLAY + "members a || b, a", "line 3, with .*K = 1.*must be equally long.* 2 and 1"),
        (GOLAY + SECOND + "members a + x, b", "line 5, with .*the terms of a sum must be equally"),
        (GOLAY + "members interleave(a, b || b), a", "line 3, with .*interleaved parts must"),
        (BINARY + "members (a + b)/2, b", "line 3, with .*entry 1 of a member is no root of unity"),
        (GOLAY + "members a, c", "line 3: c is no sequence"),
        (GOLAY + "members a || 2, b || 1", "line 3: an entry is a complex number"),
        (GOLAY + "members flip(a), b", "line 3: flip is no operation"),
        (GOLAY + "members kron(a), b", "line 3: kron takes two sequences or more"),
        (GOLAY + "members a ||, b", "line 3: this sequence ends too soon"),
        (GOLAY + "members a, b\nmembers a", "line 4: each members line is a set"),
        (GOLAY + "variables x_1..x_2\nmembers a, b", "line 3: a file with given pairs has no"),
        (GOLAY + "where a = c on the first entry\nmembers a, b", "line 3: no line above gives"),
        ("for q = 3\n" + GOLAY + "members a, b", "line 1: with given pairs q must be even"),
        ("given a, b: CZCP of length 4\nmembers a, b", "line 1: a given CZCP needs a width"),
        ("given a, b: CCC of length 4\nmembers a, b", "line 1: a given pair is a Golay pair, a"),
        ("given a, b: binary Golay pair of length 3\nmembers a, b", "the theorem may be empty"),
    ],
)
def test_a_fault_of_a_file_is_named_with_its_line(text, message):
    with pytest.raises(InputError, match=message):
        decide(parse_theorem(text + "\nclaim GCS"))


@pytest.mark.parametrize("is_binary", [False, True])
@pytest.mark.parametrize(
    ("kind", "N", "Z"),
    [("golay", 4, None), ("zcp", 3, 2), ("type2", 4, 3), ("czcp", 4, 1), ("czcp", 4, 2)],
)
def test_the_short_pairs_are_all_those_of_a_brute_force_search(kind, N, Z, is_binary):
    found = groups(Wanted(kind, N, Z, 4, is_binary, ()))
    listed = sorted(pair for group in found for pair in product(*group))
    pairs = pairs_of(kind, N, Z or 0, is_binary)
    assert listed == sorted(tuple(tuple(map(ROOTS.index, row)) for row in pair) for pair in pairs)


def test_a_longer_pair_is_tried_with_both_signs():
    found = groups(Wanted("czcp", 24, 11, 2, False, ()))
    assert {(a[0] == b[0]) for (a,), (b,) in found} == {False, True}


@pytest.mark.parametrize("name", FALSE)
def test_a_false_theorem_is_refuted(name):
    decision = decide(parse_theorem(FALSE[name]))
    assert decision.verdict == "refuted"
    found, kind = decision.counterexample, decision.theorem.claim
    code = [members.rows.tolist() for members in found.sequences]
    if kind != "zones":
        assert (found.sum, found.shift, found.sets) in literal_failures(
            code, found.q, kind, found.Z
        )


def test_a_theorem_that_fails_only_in_long_pairs_is_refuted():
    text = GOLAY.replace(">= 1", ">= 20") + "members a || b, a || b\nclaim Golay"
    assert decide(parse_theorem(text)).counterexample.parameters["K"] >= 20


def test_a_counterexample_shows_its_pairs_and_a_command_that_confirms_it(rczcp, saved):
    output = rczcp("theorem", saved(given("false-binary-only"), "t.thm"), status=1)
    assert "Take q = 4, K = 1, a = (0) and b = (1)." in plain(output)
    command = output.partition("To confirm it, run")[2]
    path = {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    run = subprocess.run(
        ["bash", "-c", command], env=os.environ | path, capture_output=True, text=True
    )
    assert (run.returncode, "at shift 0" in plain(run.stdout)) == (1, True)


def test_a_sweep_of_a_few_alphabets_proves_nothing_for_every_even_q():
    text = "given a, b: Golay pair of length 2\nmembers a || 1, b || 1\nfirst 1\nclaim Golay"
    decision = decide(parse_theorem(text))
    assert (decision.verdict, decision.instances > 0) == ("checked", True)
    assert decide(parse_theorem("for q = 4\n" + text)).verdict == "proved"
