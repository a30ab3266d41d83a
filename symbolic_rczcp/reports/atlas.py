"""The best known width at each length, beside that of the paper's Algorithm 1."""

from collections.abc import Sequence

from symbolic_rczcp.constructions.best_known import BestPair
from symbolic_rczcp.constructions.families.root import RootCZCP
from symbolic_rczcp.reports import best
from symbolic_rczcp.reports.parts import maths
from symbolic_rczcp.reports.parts.blocks import Block, Column, Document, Only, Paragraph, Table
from symbolic_rczcp.reports.parts.passages import passage_on_list
from symbolic_rczcp.reports.parts.words import Inline, Math, Value, say


def paper_width(found: BestPair) -> int | None:
    """The widest zone of Algorithm 1 at this length and alphabet; None if it has no such pair."""
    code = RootCZCP.for_length(found.N, found.q)
    return None if code is None else code.Z


def about(pairs: Sequence[BestPair]) -> Value:
    """What a caption calls the atlas."""
    alphabets = {found.q for found in pairs}
    if len(alphabets) > 1:
        return say("the widest known zones")
    return say("the widest known zones of {arity} pairs", arity=maths.arity(alphabets.pop()))


def document(pairs: Sequence[BestPair]) -> Document:
    """The JSON of best --up-to."""
    return {"pairs": ({"paper_Z": paper_width(found)} | best.entry(found) for found in pairs)}


@passage_on_list.register(BestPair)
def blocks(pairs: Sequence[BestPair]) -> list[Block]:
    """A row for each length."""
    columns = [
        Column(Math("N")),
        Column(Math("Z"), "the best known width, measured exactly"),
        Column("Das et al.", f"the width of {RootCZCP.title}, if it has this length"),
        Column("ratio", Math("2Z/N")),
        Column("optimal", "yes if no pair is wider; a dash if that is not known"),
        Column("recipe", align="wrap"),
    ]
    rows: list[list[Inline]] = [
        [p.N, p.Z, paper_width(p), p.ratio, p.optimal, best.typeset(p.recipe)] for p in pairs
    ]
    if len({found.q for found in pairs}) > 1:
        columns.insert(0, Column(Math("q")))
        rows = [[found.q, *row] for found, row in zip(pairs, rows, strict=True)]
    reasons = dict.fromkeys(found.reason for found in pairs if found.Z == 0 and found.reason)
    return [
        Only("screen", Paragraph(say("These are {about}.", about=about(pairs)))),
        *(Paragraph(best.optimality(0, reason)) for reason in reasons),
        Table(about(pairs), columns, rows),
    ]
