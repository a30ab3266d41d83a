"""Counts, Table I and the audit as text."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from symbolic_rczcp.constructions.counting import Count, printed_formulas, stirling
from symbolic_rczcp.constructions.parameters import flag
from symbolic_rczcp.paper.audit.claim import Claim
from symbolic_rczcp.paper.audit.paper import construction_holds
from symbolic_rczcp.paper.table import TableRow
from symbolic_rczcp.writers.text.layout import number, paragraphs, table, wrapped

FORMULA_TITLES = {
    "root": "(14) Algorithm 1",
    "huang": "(15) Huang et al.",
    "adhikary": "(16) Adhikary et al.",
}

TABLE_NOTE = (
    "Z and the ratio are those of the widest zone. Counts are of sequences; those of Algorithm 1 "
    "are for the roots k. The column of Adhikary et al. is quoted as printed, and is not checked."
)

VERDICTS = {
    "holds": "the computed value is the printed one",
    "rounded": "the printed numbers are the exact ones, rounded to integers",
    "limit": "the printed value is the limit as n grows",
    "fails": "the computed value differs",
    "unchecked": "the paper does not give enough to compute it",
}


def _formula(expression: object) -> str:
    return str(expression).replace("**", "^")


def count_scope(count: Count) -> dict[str, object]:
    """The parameters that stay fixed while the others vary."""
    fixed = {name: v for name, v in count.code.parameters.items() if name in ("n", "nu", "k")}
    return fixed | {"q": count.code.q}


def count_text(count: Count, enumerated: int | None) -> str:
    """The true count beside the printed ones."""
    code = count.code
    scope = ", ".join(f"{name} = {value}" for name, value in count_scope(count).items())
    head = f"{count.distinct:,} distinct sequences, in {count.pairs:,} pairs"
    if count.printed is not None:
        head += f"; the paper's formula gives {count.printed:,}"
    lines = [f"From {code.title}, with {scope}.", f"distinct = {_formula(count.expression)}"]
    if enumerated is not None:
        outcome = "confirms it" if enumerated == count.distinct else "DISAGREES"
        lines.append(f"Building every sequence {outcome}: {enumerated:,}.")
    if not count.formulas:
        return paragraphs(head, "\n".join(lines))
    rows = [
        (FORMULA_TITLES[name], _formula(formula), f"{count.formulas[name]:,}")
        for name, formula in printed_formulas().items()
    ]
    note = f"S is the Stirling number S({code.n};2) = {stirling(code.n):,}."
    return paragraphs(head, "\n".join(lines), table(["as printed", "formula", "value"], rows), note)


def table_text(rows: Sequence[TableRow]) -> str:
    """Table I with exact ratios and true counts."""
    header = [
        "n",
        "S(n;2)",
        "q",
        "nu",
        "N",
        "Z",
        "ratio",
        "Huang",
        "printed",
        "Adhikary*",
        "k",
        "Algorithm 1",
        "printed",
    ]
    cells = (
        [
            *(row.code.n, row.stirling, row.code.q, row.code.nu),
            *(number(row.code.N), number(row.code.Z), row.code.ratio),
            *((f"{row.huang.distinct:,}", f"{row.huang.printed:,}") if row.huang else "--"),
            f"{row.adhikary:,}" if row.adhikary else "-",
            *(flag(row.code.k), f"{row.root.distinct:,}", f"{row.root.printed:,}"),
        ]
        for row in rows
    )
    return paragraphs(
        table(header, cells), wrapped(TABLE_NOTE.replace("The column", "* The column"))
    )


def audit_summary(claims: Sequence[Claim]) -> list[str]:
    """The outcome in two paragraphs: first the construction, then the tally."""
    tally: Counter[str] = Counter(claim.verdict for claim in claims)
    counts = ", ".join(f"{verdict} ({tally[verdict]})" for verdict in VERDICTS if tally[verdict])
    return [
        "The paper's construction is right, and holds more widely than it claims: for every "
        "linear part over every even alphabet, and so for any number of roots."
        if construction_holds(claims)
        else "A claim about the construction itself fails.",
        f"Verdicts on {len(claims)} statements: {counts}.",
    ]


def audit_text(claims: Sequence[Claim]) -> str:
    """Each claim under its place in the paper; both values where they differ."""
    blocks = []
    for where, group in groupby(claims, key=lambda claim: claim.where):
        lines = [where]
        for claim in group:
            lines.append(wrapped(f"  {claim.verdict:<10}{claim.claim}", 12))
            values = {"printed": claim.printed, "computed": claim.computed}
            if claim.printed == claim.computed:
                values = {"both": claim.printed}
            lines += [wrapped(f"{'':14}{k + ':':<10}{v}", 24) for k, v in values.items()]
        blocks.append("\n".join(lines))
    return paragraphs(*map(wrapped, audit_summary(claims)), *blocks)


def audit_markdown(claims: Sequence[Claim]) -> str:
    """The audit as a page of the manual."""

    def cell(text: str) -> str:
        return "".join("\\" * (character in "|*~_") + character for character in text)

    rows = ["| where | claim | printed | computed | verdict |", "|---|---|---|---|---|"]
    rows += [f"| {' | '.join(map(cell, claim))} |" for claim in claims]
    return paragraphs(
        "# Audit of the paper",
        *map(wrapped, audit_summary(claims)),
        wrapped(
            'The paper is S. Das, A. Banerjee and Z. Liu, "Root Cross Z-Complementary Pairs with '
            'Large ZCZ Width". [The note](../proofs/note.tex) proves the construction for all n, '
            "and the corrected counts. This page is the output of `rczcp audit --format markdown`."
        ),
        "\n".join(f"- **{verdict}**: {meaning}." for verdict, meaning in VERDICTS.items()),
        "\n".join(rows),
    )
