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
    Only,
    Paragraph,
    Table,
    Verdict,
)
from symbolic_rczcp.reports.parts.passages import passage_on_list
from symbolic_rczcp.reports.parts.words import Inline, Math, either, joined, plural

_VERDICTS = {
    "holds": "the computed value is the printed one",
    "rounded": "the printed numbers are the exact ones, rounded to integers",
    "limit": "the printed value is the limit as n grows",
    "fails": "the computed value differs",
    "unchecked": "the authors do not give enough to compute it",
}
_WHERE = (
    "the place in the work of Das, Banerjee and Liu. Each algorithm, lemma, table and equation "
    "that is named here is theirs"
)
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


def _typeset(sentence: str) -> Inline:
    """A sentence of the audit. A word that holds only symbols is part of a formula."""
    words = sentence.partition(": rczcp ")[0].split()  # a paper has no commands or file names
    parts: list[Inline] = []
    for is_math, group in groupby(words, key=lambda word: bool(_MATH_WORD.fullmatch(word))):
        part = " ".join(group)
        parts += map(Math, re.split("(?<=[,:;]) ", part)) if is_math else [part]
    return either(sentence, joined(parts, " "))


@passage_on_list.register(Claim)
def blocks(claims: Sequence[Claim]) -> list[Block]:
    """First the construction, then the tally, then the table."""
    found: list[Block] = []
    if not construction_holds(claims):
        found.append(
            Verdict("A claim about the construction of Das, Banerjee and Liu itself fails.")
        )
    elif any(claim.where == "Algorithm 1" for claim in claims):
        outcome = (
            "The construction of Das, Banerjee and Liu is right, and holds more widely than it "
            "claims: for every linear part over every even alphabet, and so for any number of "
            "roots."
        )
        proof = "It is proved for all sizes by machine, as proofs/automata.tex describes:"
        command = Code("rczcp theorem examples/theorems/root.thm")
        found.append(Verdict(outcome, Only("screen", Paragraph(proof), command)))
    tally: Counter[str] = Counter(claim.verdict for claim in claims)
    counts = ", ".join(f"{word} ({tally[word]})" for word in _VERDICTS if tally[word])
    key = joined((_typeset(f"{word} if {meaning}") for word, meaning in _VERDICTS.items()), "; ")
    texts = [Column(head, align="wrap") for head in ("claim", "printed", "computed")]
    columns = [Column("where", _WHERE, "left"), *texts, Column("verdict", key, "left")]
    rows: Iterator[list[Inline]] = ([c.where, *map(_typeset, c[1:4]), c.verdict] for c in claims)
    table = Table("the statements of Das, Banerjee and Liu, recomputed", columns, rows)
    return [*found, Paragraph(f"Verdicts on {plural(len(claims), 'statement')}: {counts}."), table]
