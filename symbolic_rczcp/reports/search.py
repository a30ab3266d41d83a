"""What an exhaustive search found: a pair, or that there is none."""

from symbolic_rczcp.constructions.searching.exhaustive import SearchResult
from symbolic_rczcp.reports import best, verdict
from symbolic_rczcp.reports.parts.blocks import Block, Document, Lines, Paragraph, Verdict
from symbolic_rczcp.reports.parts.passages import passage
from symbolic_rczcp.reports.parts.words import say


def document(result: SearchResult) -> Document:
    """The JSON of search. ``pairs`` is empty if there is none."""
    pairs = [] if result.report is None else [verdict.document(result.report)]
    return {
        "N": result.N,
        "q": result.q,
        "wanted": result.wanted,
        "optimal": result.optimal,
        "reason": result.reason,
        "pairs": iter(pairs),
    }


@passage.register
def blocks(result: SearchResult) -> list[Block]:
    """The pair and how it was found, or why there is none."""
    reason = best.typeset(result.reason)
    if result.report is None:
        words = "There is no $({N}, {Z})$-CZCP over $Z_{q}$."
        return [Verdict(say(words, N=result.N, Z=result.wanted, q=result.q), Paragraph(reason))]
    if result.wanted is None:
        return best.measured(result.report, Lines(best.optimality(result.report.Z, result.reason)))
    exists = say("A pair with $Z >= {Z}$ exists. {reason}", Z=result.wanted, reason=reason)
    widest = "It is optimal." if result.optimal else "Wider pairs were not looked for."
    return best.measured(result.report, Lines(exists, widest))
