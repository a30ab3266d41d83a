"""What graph says of forcing, and how it marks it."""

import json
import re

from matplotlib.figure import Figure
from matplotlib.patches import Circle, FancyArrowPatch

from symbolic_rczcp import GBF, forcing_set, parse_gbf, plot_graph, to_latex
from tests.said import each_form, plain
from tests.tex import compiled, in_ieee_document, needs_tex

DIGITS = "graph --f x1x3+2x3x2+x1^3+x4 --q 5 --radix 5"


def test_the_json(rczcp):
    found = json.loads(rczcp(f"{DIGITS} --format json"))
    assert (found["forcing_set"], found["forcing_order"]) == ([1, 4], [[1, 3], [3, 2]])
    assert found["golay_set"] == {"q": 5, "M": 25, "steps": [[1, 1], [4, 1]]}
    assert (found["pmepr_bound"], found["forcing_set_is_smallest"]) == (25, True)
    assert found["binomials"] == [[1, 2, 1], [1, 3, 1]]  # x^3 = x + 6 C(x, 2) + 6 C(x, 3)


def test_the_json_keeps_the_users_labels(rczcp):
    words = "graph --f 2x0x1+x2 --q 4 --radix 3,2,2 --zero-based --msb-first --format json"
    found = json.loads(rczcp(words))
    assert (found["forcing_set"], found["forcing_order"]) == ([1, 2], [[1, 0]])
    assert found["golay_set"] == {"q": 12, "M": 6, "steps": [[1, 6], [2, 4]]}


@each_form
def test_what_follows_is_said(rczcp, form):
    said = plain(rczcp(f"{DIGITS} --format {form}"))
    assert "x1 forces x3" in said
    assert "multiples of x1 and x4 to f gives a Golay set of 25 functions" in said
    assert "of length 625, has a PMEPR of at most 25" in said
    assert "each variable is a digit in Z_5" in said
    wider = plain(rczcp(f"graph --f 2x1x2+x3 --q 4 --radix 2,2,3 --format {form}"))
    assert "Over Z_12, the sequence of f is that of 3f" in wider


def test_the_bound_is_not_claimed_for_a_pair_that_is_cut(rczcp):
    assert "need not hold once it is cut" in plain(rczcp("graph --n 5 --nu 1"))
    assert "cut" not in rczcp(DIGITS)


def test_tikz_marks_the_set_and_the_order(rczcp):
    drawing = rczcp(f"{DIGITS} --format latex")
    assert re.findall(r"black!20\] at \((\d),0\) \{\$(.*)\$", drawing) == [
        ("0", "x_{1}"),
        ("3", "x_{4}"),
    ]
    assert re.findall(r"at \((\d),\S*\) \{\((\d)\)\}", drawing) == [("1", "1"), ("2", "2")]
    arrows = re.findall(r"stealth.*\((.*),0.000\) -- \((.*),0.000\)", drawing)
    assert [(float(tail) < float(tip), round(float(tip))) for tail, tip in sorted(arrows)] == [
        (True, 1),
        (True, 2),
    ]


def test_matplotlib_marks_the_set_and_the_order():
    ax = plot_graph(forcing_set(parse_gbf("x1x2 + x2x3", 2)), (2, 3, 1), ax=Figure().add_subplot())
    shaded = [p.center for p in ax.patches if isinstance(p, Circle) and p.get_facecolor()[0] < 1]
    assert shaded == [(2, 0)]
    assert sum(isinstance(patch, FancyArrowPatch) for patch in ax.patches) == 2
    places = {text.get_text(): text.get_position()[0] for text in ax.texts}
    assert (places["(1)"], places["(2)"]) == (0, 1)


def test_a_graph_of_digits_gives_its_function_back():
    f = parse_gbf("x1x2 + c x1^4 + binom(x2, 2)", 5, radix=(5, 3))
    assert GBF.from_graph(f.graph()) == f


@needs_tex
def test_the_passages_compile_also_without_a_graph(tmp_path):
    found = [forcing_set(parse_gbf(text, 5, radix=5)) for text in ("x1x2 + x1^3", "x1x2x3 + x3x4")]
    faults, text = compiled(in_ieee_document(to_latex(found)), tmp_path)
    assert not faults
    assert " ".join(text.split()).count("PMEPR of at most") == 2
    assert text.count("The graph of") == 1
