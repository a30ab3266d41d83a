"""The best known pair of a length: its verdict, its recipe and how good it is."""

import re

from symbolic_rczcp.constructions.best_known import BestPair
from symbolic_rczcp.reports import sequences, verdict
from symbolic_rczcp.reports.parts import maths
from symbolic_rczcp.reports.parts.blocks import Block, Code, Document, Lines, Only, Paragraph
from symbolic_rczcp.reports.parts.passages import passage
from symbolic_rczcp.reports.parts.words import Inline, Value, say
from symbolic_rczcp.sequences.report import Report

_FORMULA = re.compile(r"\(\d+, \d+\)|\b[A-Za-z] = -?\w+|N/2|(?<= )-1\b")


def typeset(words: str) -> Value:
    """A recipe or a reason, with its formulas marked as such.

    >>> typeset("None has Z = 6.").latex()
    'None has $Z = 6$.'
    """
    return say(_FORMULA.sub(r"$\g<0>$", words))


def command(N: int, q: int) -> str:
    """The command that gives the best known pair."""
    return f"rczcp best --length {N} --q {q}"


def pointer(N: int, q: int, Z: int) -> Block:
    """The way to a wider pair than the one that was built."""
    words = say("A wider pair of this length is known, with $Z = {Z}$:", Z=Z)
    return Only("screen", Paragraph(words), Code(command(N, q)))


def measured(report: Report, *remarks: Block) -> list[Block]:
    """A pair, the verdict on it, and some remarks that come before the sequences on the screen."""
    start = say("Consider the {arity} sequences", arity=maths.arity(report.q))
    shown: list[Block] = [Paragraph(sequences.HOW_TO_GET)]
    if report.N <= sequences.ON_SCREEN_UP_TO:
        shown = [Paragraph("The exponents are"), sequences.display(report.pair)]
    return [
        Only("paper", *sequences.introduced(start, report.pair)),
        *verdict.findings(report),
        *remarks,
        Only("screen", *shown),
    ]


def optimality(Z: int, reason: str | None) -> Inline:
    """Whether a wider pair exists."""
    if reason is None:
        return "Whether a wider pair exists is not known."
    start = "It is optimal." if Z else say("Every such pair has $Z = 0$.")
    return say("{start} {reason}", start=start, reason=typeset(reason))


def recipe(found: BestPair) -> list[Value]:
    """The sentences on how the pair is made."""
    last = say("It is the {recipe}.", recipe=typeset(found.recipe))
    return [last, *map(typeset, found.earlier_steps)]


def _in_print(found: BestPair) -> Inline:
    printed = found.in_print
    if printed is None:
        return ""
    if printed.Z is None:
        return say("{authors} also give pairs of this length.", authors=printed.authors)
    if printed.Z == found.Z:
        return say("It has the parameters of a pair by {authors}.", authors=printed.authors)
    words = "At this length, the pairs by {authors} have $Z = {Z}$."
    if printed.Z > found.Z:
        words = "A formula in the abstract by {authors} gives $Z = {Z}$; no step here reaches it."
    return say(words, authors=printed.authors, Z=printed.Z)


def entry(found: BestPair) -> Document:
    """One entry of ``pairs``."""
    printed = found.in_print
    return {
        "recipe": found.recipe,
        "earlier_steps": found.earlier_steps,
        "optimal": found.optimal,
        "reason": found.reason,
        "in_print": printed._asdict() if printed else None,
    } | verdict.document(found.report)


def document(found: BestPair) -> Document:
    """The JSON of best."""
    return {"pairs": iter([entry(found)])}


@passage.register
def blocks(found: BestPair, wanted: int | None = None) -> list[Block]:
    """The best pair of a length, or the shortest one whose zone is ``wanted`` or wider."""
    lines: list[Inline] = []
    if wanted is not None:
        lines.append(say("It is the shortest known pair with $Z >= {Z}$.", Z=wanted))
    if found.Z == 0 and not found.optimal:
        lines.append("No step gives a zone at this odd length.")
    lines += [optimality(found.Z, found.reason), _in_print(found)]
    if found.Z > 0:
        lines += recipe(found)
    remarks: list[Block] = [Lines(*lines)]
    if found.Z == 0 and not found.optimal:
        search = Code(f"rczcp search --length {found.N} --q {found.q}")
        remarks.append(
            Only("screen", Paragraph("If the length is short, a search can find out:"), search)
        )
    return measured(found.report, *remarks)
