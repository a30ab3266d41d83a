"""The audit of the paper: the outcome, and every statement with its verdict."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from symbolic_rczcp.paper.audit.claim import Claim
from symbolic_rczcp.paper.audit.paper import construction_holds
from symbolic_rczcp.reports.parts.blocks import (
    Block,
    Column,
    Document,
    Lines,
    Paragraph,
    Table,
    Verdict,
)
from symbolic_rczcp.reports.parts.passages import passage, passage_on_list
from symbolic_rczcp.reports.parts.words import Inline, Math, Value, joined

_VERDICTS = {
    "holds": "the computed value is the printed one",
    "rounded": "the printed numbers are the exact ones, rounded to integers",
    "limit": "the printed value is the limit as n grows",
    "fails": "the computed value differs",
    "unchecked": "the paper does not give enough to compute it",
}
_MATH_WORD = re.compile(
    r"(?!a$)(?:nu|pi|sqrt|[A-HJ-Za-z](?![A-Za-z])|[-+*/^=≡≥≤<>~_|!.,;:()\[\]0-9])+"
)

PAGE_HEAD = """\
# Audit of the paper

The paper is S. Das, A. Banerjee and Z. Liu, "Root Cross Z-Complementary Pairs with Large ZCZ
Width". [The note](../proofs/note.tex) proves the construction for all n, and the corrected counts.
This page is the output of `rczcp audit --format markdown`.

"""


def document(claims: Sequence[Claim]) -> Document:
    """An entry for each statement."""
    return {"claims": (claim._asdict() for claim in claims)}


def _typeset(sentence: str) -> Value:
    """A sentence of the audit. A word that holds only symbols is part of a formula."""
    parts: list[Inline] = []
    for is_math, words in groupby(sentence.split(), key=lambda w: bool(_MATH_WORD.fullmatch(w))):
        part = " ".join(words)
        if is_math:
            items = re.split("(?<=,) ", part)  # a line may end after a comma
            parts += map(Math, items)
        else:
            parts.append(part)
    return joined(parts, " ")


@passage_on_list.register(Claim)
def blocks(claims: Sequence[Claim]) -> list[Block]:
    """First the construction, then the tally, then the table."""
    found: list[Block] = []
    if not construction_holds(claims):
        found.append(Verdict("A claim about the construction itself fails."))
    elif any(claim.where == "Algorithm 1" for claim in claims):
        outcome = (
            "The paper's construction is right, and holds more widely than it claims: for every "
            "linear part over every even alphabet, and so for any number of roots."
        )
        found.append(Verdict(outcome))
    tally: Counter[str] = Counter(claim.verdict for claim in claims)
    counts = [f"{name} ({tally[name]}): {_VERDICTS[name]}." for name in _VERDICTS if tally[name]]
    texts = [Column(head, align="wrap") for head in ("where", "claim", "printed", "computed")]
    rows = ([claim.where, *map(_typeset, claim[1:4]), claim.verdict] for claim in claims)
    about = "the statements of Das, Banerjee and Liu, recomputed"
    return [
        *found,
        Paragraph(f"The verdicts on {len(claims)} statements are these."),
        Lines(*(_typeset(count) for count in counts)),
        Table(about, [*texts, Column("verdict", align="left")], rows),
    ]


passage.register(Claim, lambda claim: blocks([claim]))
