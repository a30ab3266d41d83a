"""How a pair compares with the best known one of its length."""

from symbolic_rczcp.constructions.best_known import Comparison
from symbolic_rczcp.reports import best
from symbolic_rczcp.reports.parts.blocks import Block, Code, Document, Only, Paragraph
from symbolic_rczcp.reports.parts.words import say


def document(comparison: Comparison | None) -> Document:
    """The keys that an entry of identify gains. They are null for a pair too large to measure."""
    if comparison is None:
        return {"Z": None, "best": None}
    Z, known = comparison
    facts = {"Z": known.Z, "optimal": known.optimal, "recipe": known.recipe}
    return {"Z": Z, "best": facts | {"command": best.command(known.N, known.q)}}


def blocks(comparison: Comparison | None) -> list[Block]:
    """One sentence, and the way to a wider pair if one is known."""
    if comparison is None:
        return [Paragraph("It is too large to measure and compare with the best known pair.")]
    Z, known = comparison
    start = say("It has $Z = {Z}$", Z=Z)
    size = say("of length {N} over $Z_{q}$", N=known.N, q=known.q)
    if Z == known.Z and known.optimal:
        return [Paragraph(say("{start}, and no pair {size} is wider.", start=start, size=size))]
    if Z == known.Z:
        words = "{start}, as has the best known pair {size}."
        return [Paragraph(say(words, start=start, size=size))]
    if Z > known.Z:
        words = "{start}. The widest pair {size} that this package knows has only $Z = {best}$."
        return [Paragraph(say(words, start=start, size=size, best=known.Z))]
    which = "optimal" if known.optimal else "best known"
    words = "{start}, but the {which} pair {size} has $Z = {best}$."
    return [
        Paragraph(say(words, start=start, which=which, size=size, best=known.Z)),
        Only("screen", Code(best.command(known.N, known.q))),
    ]
