"""A passage stands in someone else's paper, so it names its sources and defines its terms."""

import re

import pytest

from symbolic_rczcp import best, parse_gbf, to_latex
from tests.oracle import EXAMPLE_1, FLAGS_1
from tests.said import plain
from tests.tex import compiled, in_ieee_document, needs_tex

UNOWNED = re.compile(
    r"\b[Pp]aper\b|(?<!their )(?:Algorithm 1|Lemma 2)(?! of Das, Banerjee and Liu)"
)


@pytest.mark.parametrize(
    "command",
    [
        *("best --up-to 24", "table", "count --n 4", "lemma --n 4", "lemma --n 4 --shift 2"),
        *("build --n 4", "graph --n 4", "identify pair.txt", "count --family huang --n 4"),
        *(f"{name} --family free --n 4 --q 4" for name in ("build", "graph", "count")),
    ],
)
def test_a_passage_says_whose_algorithm_or_lemma_it_means(rczcp, command):
    rczcp("build --n 4 -o pair.txt")
    passage = rczcp(f"{command} --format latex")
    assert "Das, Banerjee and Liu" in passage
    assert UNOWNED.findall(passage) == []


def test_the_audit_says_whose_statements_its_rows_are(rczcp):
    said = plain(rczcp("audit --format latex"))
    assert "Das, Banerjee and Liu. Each algorithm, lemma, table and equation that is named" in said
    assert not re.search(r"\b[Pp]aper\b", said)


def test_the_plot_of_the_best_pairs_explains_crosses_only_if_it_has_some(rczcp):
    assert r"\addlegendentry{Das, Banerjee and Liu}" in rczcp("best --up-to 10 --format latex")
    assert "crosses" in rczcp("best --up-to 10 --format latex")
    assert "crosses" not in rczcp("best --up-to 4 --format latex")


@needs_tex
def test_a_source_is_cited_by_its_authors_and_stretches_no_line(tmp_path):
    passage = "".join(to_latex(best(N, q)) for N in (12, 18, 28, 34, 38, 54, 56) for q in (2, 4))
    assert "a pair by Liu, Zhang, Su and Luo (IEICE Trans. Fundamentals, 2025)." in passage
    compiled(in_ieee_document(passage), tmp_path)
    log = (tmp_path / "test.log").read_text(errors="replace")
    assert re.findall(r"Underfull \\hbox.*\n.*", log) == []


def test_the_passage_of_graph_states_the_function_before_its_drawing(rczcp):
    formula = "x1x2 + (c_1 + 2)x2x3 + 3x1 + 1"
    stated = r"f &= x_{1} x_{2} + c_{1} x_{2} x_{3} + 2 x_{2} x_{3} + 3 x_{1} + 1."
    passage = rczcp("graph --q 4 --format latex --f", formula)
    assert passage == to_latex(parse_gbf(formula, 4).graph())
    assert passage.index(stated) < passage.index("shows the graph of $f$")
    assert "f &= 0." in to_latex(parse_gbf("0 x1", 4).graph())


def test_the_functions_that_graph_states_read_back(rczcp):
    passage = rczcp(f"graph {FLAGS_1} --format latex")
    displays = re.findall(r"\\begin\{align\*\}(.*?)\\end\{align\*\}", passage, re.DOTALL)
    functions = [EXAMPLE_1.f, EXAMPLE_1.base]
    assert [parse_gbf(d, f.q, f.n) for d, f in zip(displays, functions, strict=True)] == functions


def test_the_caption_of_a_plot_says_what_the_shaded_shifts_are(rczcp):
    said = plain(rczcp(f"plot {FLAGS_1} --format latex"))
    assert said.count("For a CZCP with Z = 5, this sum must be 0 at the shaded shifts.") == 2
    assert not re.search(r"\bC_?[12]\b", said)
    claimed = plain(rczcp(f"plot {FLAGS_1} --claim zcp --z 3 --format latex"))
    assert "For a ZCP with Z = 3, this sum must be 0 at the shaded shifts." in claimed
