"""The paper's Table I, with exact ratios and true counts."""

from collections.abc import Sequence

from symbolic_rczcp.paper.table import TableRow
from symbolic_rczcp.reports.parts import maths
from symbolic_rczcp.reports.parts.blocks import Block, Column, Document, Table
from symbolic_rczcp.reports.parts.passages import passage_on_list
from symbolic_rczcp.reports.parts.words import Inline, Math, say

_COLUMNS = (
    Column(Math("n"), "the number of variables"),
    Column(Math("S(n;2)"), say("the number of ways to split $n$ variables into two blocks")),
    Column(Math("q"), "the size of the alphabet"),
    Column(Math("nu"), "the parameter that sets the length"),
    Column(Math("N"), say("the length, $2^(n-1) + 2^(nu+1)$")),
    Column(Math("Z"), "the widest zone of Algorithm 1 of Das, Banerjee and Liu at this length"),
    Column("ratio", say("$2Z/N$, which is 1 for a perfect pair")),
    Column("Huang", "the true number of distinct sequences of Huang, Pai and Chen; binary only"),
    Column("eq. (15)", "the number that Das, Banerjee and Liu print for that family"),
    Column(
        "eq. (16)",
        say("their number for Adhikary et al., quoted as printed, not checked; only for $nu = 0$"),
    ),
    Column(Math("k"), "the orders of the two roots of unity"),
    Column("Das", "the true number of distinct sequences of their Algorithm 1 with these roots"),
    Column("eq. (14)", "the number that Das, Banerjee and Liu print for their Algorithm 1"),
)


def _entry(row: TableRow) -> Document:
    sizes = {key: getattr(row.code, key) for key in ("n", "q", "nu", "k", "N", "Z", "ratio")}
    root = {"stirling": row.stirling, "distinct": row.root.distinct, "printed": row.root.printed}
    huang = {"distinct": row.huang.distinct, "printed": row.huang.printed} if row.huang else None
    return sizes | root | {"huang": huang, "adhikary_as_printed": row.adhikary}


def document(rows: Sequence[TableRow]) -> Document:
    """An entry for each row."""
    return {"rows": map(_entry, rows)}


def _cells(row: TableRow) -> list[Inline]:
    def amounts(*numbers: int | None) -> list[Inline]:
        return [None if number is None else maths.amount(number) for number in numbers]

    code = row.code
    huang = (row.huang.distinct, row.huang.printed) if row.huang else (None, None)
    return [
        *amounts(code.n, row.stirling, code.q, code.nu, code.N, code.Z),
        maths.fraction(code.ratio),
        *amounts(*huang, row.adhikary),
        maths.listed(code.k),
        *amounts(row.root.distinct, row.root.printed),
    ]


@passage_on_list.register(TableRow)
def blocks(rows: Sequence[TableRow]) -> list[Block]:
    """The table and its key."""
    about = "the lengths, zones and numbers of sequences of three constructions"
    return [Table(about, _COLUMNS, map(_cells, rows))]
