"""The audit of the paper: the outcome, and every statement with its verdict."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby

from symbolic_rczcp.paper.audit.claim import Claim
from symbolic_rczcp.paper.audit.paper import construction_holds
from symbolic_rczcp.reports.parts.blocks import (
    Block,
    Code,
    Column,
    Document,
    Lines,
    Only,
    Paragraph,
    Table,
    Verdict,
)
from symbolic_rczcp.reports.parts.passages import passage, passage_on_list
from symbolic_rczcp.reports.parts.words import Inline, Math, joined, name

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
_PATH = re.compile(r"\w/\w+\.[a-z]")

PAGE_HEAD = """\
# Audit of the paper

The paper is S. Das, A. Banerjee and Z. Liu, "Root Cross Z-Complementary Pairs with Large ZCZ
Width". [The note](../proofs/note.tex) proves the construction for all n, and the corrected counts.
This page is the output of `rczcp audit --format markdown`.

"""


def document(claims: Sequence[Claim]) -> Document:
    """An entry for each statement."""
    return {"claims": (claim._asdict() for claim in claims)}


def _typeset(sentence: str) -> Inline:
    """A sentence of the audit. A word that holds only symbols is part of a formula."""
    parts: list[Inline] = []
    for is_math, words in groupby(sentence.split(), key=lambda w: bool(_MATH_WORD.fullmatch(w))):
        part = " ".join(words)
        if is_math:
            items = re.split("(?<=,) ", part)  # a line may end after a comma
            parts += map(Math, items)
        else:
            parts += (name(word) if _PATH.search(word) else word for word in part.split())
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
        proof = "It is proved for all sizes by machine, as proofs/automata.tex describes:"
        command = Code("rczcp theorem examples/theorems/root.thm")
        found.append(Verdict(outcome, Only("screen", Paragraph(proof), command)))
    tally: Counter[str] = Counter(claim.verdict for claim in claims)
    counts = [f"{word} ({tally[word]}): {_VERDICTS[word]}." for word in _VERDICTS if tally[word]]
    texts = [Column(head, align="wrap") for head in ("claim", "printed", "computed")]
    columns = [Column("where", align="left"), *texts, Column("verdict", align="left")]
    rows: Iterator[list[Inline]] = ([c.where, *map(_typeset, c[1:4]), c.verdict] for c in claims)
    about = "the statements of Das, Banerjee and Liu, recomputed"
    return [
        *found,
        Paragraph(f"The verdicts on {len(claims)} statements are these."),
        Lines(*(_typeset(count) for count in counts)),
        Table(about, columns, rows),
    ]


passage.register(Claim, lambda claim: blocks([claim]))
