"""What anf and graph say."""

import json
import re

import pytest

from tests.said import each_form, plain


def formula(output):
    return plain(output).replace("*", " ")


@each_form
def test_a_normal_form_and_its_degree(rczcp, form):
    said = formula(rczcp(f"anf 3(1-x1)(1-x2) --q 6 --format {form}"))
    assert "3 x1 x2 + 3 x1 + 3 x2 + 3" in said
    assert "degree 2" in said
    assert "Z_6" in said


@each_form
def test_equal_functions(rczcp, form):
    said = plain(rczcp(f"anf (x1+x2)^2 --q 2 --equals x1+x2 --format {form}")).lower()
    assert "equal as functions over z_2" in said
    assert "not" not in said


@each_form
def test_unequal_functions_have_their_values_at_a_point(rczcp, form):
    output = rczcp(f"anf (x1+x2)^2+c_1 --q 4 --equals x1+x2+c_1 --format {form}", status=1)
    assert "ot equal as functions over Z_4" in plain(output)
    assert re.search("(first - second|f - g) = 2 x1 x2", formula(output))
    first, second = (1 + 1) ** 2 % 4, 1 + 1
    assert f"x1 = 1, x2 = 1, c_1 = 0 the first is {first} and the second is {second}." in plain(
        output
    )


def test_a_sequence_starts_with_the_least_significant_bit(rczcp):
    values = [str((x1 + 2 * x2) % 4) for x2 in (0, 1) for x1 in (0, 1)]
    assert rczcp("anf x1+2x2 --q 4 --sequence") == " ".join(values) + "\n# q = 4\n"
    said = plain(rczcp("anf x1+2x2 --q 4 --sequence --format latex"))
    assert f"f = ({', '.join(values)})" in said
    assert "x1 is the least significant bit" in said


@pytest.mark.parametrize("suffix", ["mat", "m", "csv", "npz", "json", "txt"])
def test_a_saved_sequence_gives_its_function_back(rczcp, suffix):
    rczcp(f"anf 2x1x2+2x3 --q 8 -o f.{suffix}")
    document = json.loads(rczcp(f"anf --from-sequence f.{suffix} --format json"))
    assert (document["q"], document["terms"]) == (8, [[[1, 2], 2], [[3], 2]])
    assert document["warnings"] == []


def test_a_graph_in_lists_and_as_a_drawing(rczcp):
    command = "graph --f x1x2+2x2x3+3x3+1 --q 4 --n 4"
    assert rczcp(command).splitlines() == [
        "Graph of f over Z_4: 2 edges",
        "",
        "Edges (weight): x1-x2 (1), x2-x3 (2)",
        "Linear terms (coefficient): x3 (3)",
        "Constant term: 1",
        "Variables on no edge: x4",
        "",
        "Smallest forcing set: x1, x2, x4",
        "Order: x2 forces x3",
        "",
        "Adding any multiples of 2*x1, 2*x2 and 2*x4 to f gives a Golay set of 8 functions. So the "
        "sequence",
        "of f, of length 16, has a PMEPR of at most 8. Here each variable is a bit.",
    ]
    drawing = rczcp(f"{command} --format latex")
    labels = re.findall(r"at \(([0-9.]+),[0-9.]+\) \{\$(.*?)\$\}", drawing)
    from_the_left = ["x_{1}", "1", "x_{2}", "2", "3", "x_{3}", "x_{4}"]
    assert [label for _, label in sorted(labels)] == from_the_left
    assert "captionThe graph of f over Z_4." in plain(drawing)


def test_the_caption_of_a_graph_names_its_pair(rczcp):
    said = plain(rczcp("graph --n 5 --nu 1 --k 2,3,5 --format latex"))
    pair = "the pair of length 20 from Algorithm 1 of Das, Banerjee and Liu, extended to 3 roots"
    for function in ("f_P", "the base function f"):
        assert f"captionThe graph of {function} over Z_30, for {pair}." in said
