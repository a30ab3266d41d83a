"""What build and identify say."""

import json

import pytest

from tests.oracle import FLAGS_1, X_1, Y_1, literal_sums, literal_width
from tests.said import each_form, plain


@each_form
def test_build_gives_the_sequences_and_their_measured_width(rczcp, form):
    said = plain(rczcp(f"build {FLAGS_1} --format {form}"))
    assert f"(20, {literal_width(X_1, Y_1, 6)})-CZCP over Z_6" in said
    assert "The formula gives the same." in said
    packed = said.replace(" ", "").replace("w^", "").replace("*", "")
    assert f"x={X_1}".replace(" ", "") in packed
    assert f"y={Y_1}".replace(" ", "") in packed
    assert "g_P=3x1x3+3x2x3+3x2x5+2x2+2x3+5x5" in packed


@each_form
def test_build_says_when_the_formula_is_wrong(rczcp, monkeypatch, form):
    monkeypatch.setattr("symbolic_rczcp.RootCZCP.Z", 9)
    said = plain(rczcp(f"build {FLAGS_1} --format {form}", status=1))
    assert "(20, 5)-CZCP" in said
    assert "The formula gives Z = 9." in said


@each_form
def test_what_the_theorem_says_is_what_the_oracle_measures(rczcp, monkeypatch, form):
    monkeypatch.setattr("symbolic_rczcp.RootCZCP.measurable", False)
    said = plain(rczcp(f"build {FLAGS_1} --shift 8 --format {form}"))
    assert literal_sums(X_1, Y_1, 6)[0][8] == (8, 0)
    assert "(20, 5)-CZCP over Z_6, by the theorem" in said
    assert "The AACF sum at shift 8 is 8." in said
    assert "The ACCF sum at shift 8 is not given by the theorem." in said


@each_form
@pytest.mark.parametrize(("k", "extended"), [("3,5", False), ("2,3,5", True)])
def test_the_paper_is_credited_with_two_roots_only(rczcp, form, k, extended):
    rczcp(f"build --n 5 --k {k} -o pair.json")
    for command in (f"build --n 5 --k {k}", "identify pair.json", f"count --n 5 --k {k}"):
        said = plain(rczcp(f"{command} --format {form}"))
        assert "Algorithm 1 of Das, Banerjee and Liu" in said
        assert ("Liu, extended to 3 roots" in said) == extended
    (pair,) = json.loads(rczcp("identify pair.json --format json"))["pairs"]
    assert pair["matches"][0]["title"].endswith("extended to 3 roots") == extended


@each_form
def test_identify_tells_a_member_from_a_relative_and_a_stranger(rczcp, form):
    def said(x, y, status):
        return plain(rczcp(f"identify - --q 6 --format {form}", stdin=f"{x}\n{y}", status=status))

    member = said(X_1, Y_1, 0)
    assert "is from Algorithm 1 of Das" in member
    assert "none of the families" not in member
    negated = said(X_1, [(e + 3) % 6 for e in Y_1], 1)
    assert "is in none of the families" in negated
    assert "With y negated, it is from Algorithm 1" in negated
    stranger = said(X_1, [0, *Y_1[1:]], 1)
    assert "is in none of the families" in stranger
    assert "is from" not in stranger


def test_the_json_of_build_has_both_widths_when_the_formula_is_wrong(rczcp, monkeypatch):
    monkeypatch.setattr("symbolic_rczcp.RootCZCP.Z", 9)
    (pair,) = json.loads(rczcp(f"build {FLAGS_1} --format json", status=1))["pairs"]
    assert (pair["Z"], pair["claimed_Z"]) == (literal_width(X_1, Y_1, 6), 9)


def test_the_changes_that_identify_names_give_the_member_that_it_names(rczcp):
    x, y = [(e + 3) % 6 for e in Y_1], X_1
    said = plain(rczcp("identify - --q 6", stdin=f"{x}\n{y}", status=1))
    output = rczcp("identify - --q 6 --format json", stdin=f"{x}\n{y}", status=1)
    (found,) = json.loads(output)["pairs"]
    assert (found["known"], found["matches"]) == (False, [])
    (root,) = (match for match in found["relatives"] if match["family"] == "root")
    words = "With y negated and then x and y exchanged, it is from"
    assert f"{words} {root['title']}: {root['command']}" in said
    (member,) = json.loads(rczcp(root["command"].removeprefix("rczcp"), "--format=json"))["pairs"]
    assert (member["x"], member["y"]) == ([(e + 3) % 6 for e in y], x)


@each_form
def test_identify_names_the_families_that_it_tried(rczcp, form):
    said = plain(rczcp(f"identify - --format {form}", stdin="+++\n+-+", status=1))
    assert (
        "The families that were tried are Algorithm 1 of Das, Banerjee and Liu; the construction "
        "of Huang, Pai and Chen; Algorithm 1 of Das, Banerjee and Liu, extended to a free linear "
        "part; and the construction of Liu, Yang, Guan and Xiao."
    ) in said


def test_identify_knows_the_pair_of_best_and_no_other_of_its_width(rczcp):
    rczcp("best --length 60 -o pair.txt")
    said = plain(rczcp("identify pair.txt", status=1))
    assert said.startswith(
        "Known: the pair (x and y) is the one that rczcp best --length 60 --q 2 gives. "
        "It is the Turyn product of a (30, 12) pair"
    )
    assert "none of the families of Boolean functions below, so the exit status is 1." in said
    passage = plain(rczcp("identify pair.txt --format latex", status=1))
    assert "the binary pair of length 60 is the best one that symbolic-rczcp builds." in passage
    exchanged = plain(rczcp("identify pair.txt --names y,x", status=1))
    assert exchanged.startswith("Not found:")
    assert "It has Z = 25, as has the best known pair" in exchanged
    for names, same in (("x,y", True), ("y,x", False)):
        output = rczcp(f"identify pair.txt --names {names} --format json", status=1)
        (found,) = json.loads(output)["pairs"]
        assert (found["known"], found["best"]["same"]) == (False, same)
