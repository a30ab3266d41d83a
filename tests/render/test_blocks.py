"""Each block in each form."""

import re

from symbolic_rczcp.render import latex, markdown, text
from symbolic_rczcp.reports.parts.blocks import (
    Code,
    Column,
    Equations,
    Only,
    Paragraph,
    Table,
    Theorem,
    Verdict,
)
from symbolic_rczcp.reports.parts.words import Math, name, say
from tests.tex import compiled, in_ieee_document, needs_tex


def sample(N=20):
    columns = [Column("name", align="wrap"), Column(Math("Z"), "the width")]
    return [
        Only("paper", Paragraph("For a paper.")),
        Only("screen", Paragraph("For the screen.")),
        Theorem(
            Paragraph(say("For $nu <= n-3$ and {who}, let", who="50% & $1")),
            Equations(("N", Math("2^(nu+1)")), ("", Math(str(N)))),
            title="lengths [a]",
        ),
        Theorem(Paragraph("By counting."), kind="Proof"),
        Paragraph("To see it, run"),
        Code("rczcp verify 'a_1.txt' --z 5"),
        Table("the widths", columns, [[name("a_1"), 5], ["b|c", None]]),
        Verdict(say("$({N}, 5)$-CZCP", N=N), lead="So the pair is a"),
    ]


def test_the_screen_has_the_verdict_first():
    assert text.render(sample()).split("\n") == [
        "(20, 5)-CZCP",
        "",
        "For the screen.",
        "",
        "Theorem (lengths [a]).",
        "  For nu <= n-3 and 50% & $1, let",
        "    N = 2^(nu+1)",
        "      = 20",
        "",
        "Proof.",
        "  By counting.",
        "",
        "To see it, run",
        "  rczcp verify 'a_1.txt' --z 5",
        "",
        "name  Z",
        "a_1   5",
        "b|c   -",
        "",
        "Z: the width.",
    ]


def test_markdown_has_tables_and_escapes_their_cells():
    assert "| name | Z |\n|---|---|\n| a\\_1 | 5 |\n| b\\|c | - |" in markdown.render(sample())


@needs_tex
def test_a_paper_has_the_blocks_in_their_order(tmp_path):
    faults, printed = compiled(in_ieee_document(latex.render(sample())), tmp_path)
    printed = " ".join(printed.split())
    assert not faults
    assert "For the screen" not in printed
    parts = ["For a paper.", "Theorem 1 (lengths [a])", "50% & $1", "Proof: By counting."]
    parts += ["rczcp verify", "--z 5", "So the pair is a (20, 5)-CZCP."]
    places = [printed.index(part) for part in parts]
    assert places == sorted(places)


def test_a_float_is_referred_to_by_a_label_that_no_other_passage_has():
    passages = [latex.render(sample(N)) for N in (20, 24)]
    labels = [re.findall(r"\\label\{(.*?)\}", passage) for passage in passages]
    assert labels == [re.findall(r"\\ref\{(.*?)\}", passage) for passage in passages]
    assert len({*labels[0], *labels[1]}) == 2


def test_a_table_with_three_long_columns_becomes_a_paragraph_a_row():
    columns = [Column("where"), *(Column(head, align="wrap") for head in ("a", "b", "third"))]
    table = Table("some words", columns, [["here", "x" * 30, "y" * 30, "z" * 30]])
    assert text.render([table]).split("\n") == [
        "where: here",
        "  a:     " + "x" * 30,
        "  b:     " + "y" * 30,
        "  third: " + "z" * 30,
    ]
