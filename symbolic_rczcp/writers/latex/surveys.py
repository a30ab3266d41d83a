"""Counts, Table I and the audit in LaTeX."""

import re
from collections.abc import Sequence
from itertools import groupby

from symbolic_rczcp.constructions.counting import Count, printed_formulas
from symbolic_rczcp.paper.audit.claim import Claim
from symbolic_rczcp.paper.table import TableRow
from symbolic_rczcp.writers.latex import values
from symbolic_rczcp.writers.latex.constructions import joined, setting
from symbolic_rczcp.writers.latex.document import escape, paragraph, table
from symbolic_rczcp.writers.text.surveys import FORMULA_TITLES, audit_summary, count_scope


def _number(value: int | None) -> str:
    return "--" if value is None else f"${values.integer(value)}$"


def count_passage(count: Count, enumerated: int | None = None) -> str:
    """The true count, and a table of the printed formulas."""
    import sympy

    scope = joined([setting(name, value) for name, value in count_scope(count).items()])
    formula = sympy.latex(count.expression).replace(r"\left", "").replace(r"\right", "")
    parts = [
        f"With {scope}, {escape(count.code.title)} gives ${formula}$ distinct sequences: "
        f"{_number(count.distinct)} of them, in {_number(count.pairs)} pairs."
    ]
    if enumerated is not None:
        parts.append(f"Building every sequence gives {_number(enumerated)}.")
    if not count.formulas:
        return paragraph(*parts)
    names = {sympy.Symbol("S"): "S(n;2)"}
    rows = [
        [
            FORMULA_TITLES[name],
            f"${sympy.latex(formula, symbol_names=names)}$",
            _number(count.formulas[name]),
        ]
        for name, formula in printed_formulas().items()
    ]
    printed = table(
        "The counting formulas as printed", "lXr", ["Equation", "Formula", "Value"], rows
    )
    return f"{paragraph(*parts)}\n{printed}"


def comparison_table(rows: Sequence[TableRow]) -> str:
    """Table I across both columns."""
    header = [
        "$n$",
        "$S(n;2)$",
        "$q$",
        r"$\nu$",
        "$N$",
        "Ratio",
        "Huang",
        "Adhikary$^*$",
        "$(k_1,k_2)$",
        "Algorithm~1",
        "Printed",
    ]
    cells = (
        [
            *map(_number, (row.code.n, row.stirling, row.code.q, row.code.nu, row.code.N)),
            f"${values.fraction(row.code.ratio)}$",
            *map(_number, (row.huang.distinct if row.huang else None, row.adhikary)),
            f"${values.listed(row.code.k)}$",
            *map(_number, (row.root.distinct, row.root.printed)),
        ]
        for row in rows
    )
    caption = (
        "Lengths, ratios and numbers of distinct sequences ($^*$quoted as printed, not checked)"
    )
    return table(caption, "r" * len(header), header, cells, wide=True)


_MATH_WORD = re.compile(r"(?!a$)(?:nu|pi|sqrt|[A-HJ-Za-z](?![A-Za-z])|[-+*/^=~_|!.,;:()\[\]0-9])+")
_MATH_SPELLINGS = (
    (r"\^\(((?:[^()]|\([^()]*\))*)\)", r"^{\1}"),
    (r"sqrt\((\d+)\)", r"\\sqrt{\1}"),
    (r"~x", r"\\bar{x}"),
    (r"(?<=[xkRC}])(\d)", r"_\1"),
    (r"(nu|pi)", r"\\\1 "),
    (r"w", r"\\omega "),
    (r"Z_", r"\\mathbb{Z}_"),
    (r"\.\.", r",\\ldots,"),
    (r" \*( |$)", r" \\cdot {}"),
    (r"(?<=\d) \(", r"\\ ("),
    (r": ", r"\\colon "),
    (r"\*", " "),
    (r", ", r",\\allowbreak "),
)


def _typeset(text: str) -> str:
    """A sentence of the audit, with its formulas in math mode."""
    parts = []
    for is_math, words in groupby(text.split(), key=lambda word: bool(_MATH_WORD.fullmatch(word))):
        part = " ".join(words)
        if is_math:
            formula = part.rstrip(",:")
            after = part.removeprefix(formula)
            for pattern, spelling in _MATH_SPELLINGS:
                formula = re.sub(pattern, spelling, formula)
            parts.append(f"${formula}${after}")
        else:
            parts.append(escape(part).replace("q-ary", "$q$-ary"))
    return " ".join(parts)


def audit_passage(claims: Sequence[Claim]) -> str:
    """The outcome, and every claim in a table across both columns."""
    header = ["Where", "Claim", "Printed", "Computed", "Verdict"]
    rows = ([claim.where, *map(_typeset, claim[1:4]), claim.verdict] for claim in claims)
    listing = table("The statements of the paper, recomputed", "lXXXl", header, rows, wide=True)
    return f"{paragraph(*map(escape, audit_summary(claims)))}\n{listing}"
