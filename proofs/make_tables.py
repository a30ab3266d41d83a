"""Write the tables of note.tex with the package's own reports."""

from pathlib import Path

from symbolic_rczcp import RootCZCP, check_lemma, count, count_by_enumeration
from symbolic_rczcp.render import floats
from symbolic_rczcp.reports.lemma import class_tables, shift_table
from symbolic_rczcp.reports.parts.blocks import Column, Table
from symbolic_rczcp.reports.parts.maths import amount, listed
from symbolic_rczcp.reports.parts.words import Math

FOLDER = Path(__file__).parent / "tables"
EXAMPLE_1 = RootCZCP(5, 1, (1, 3, 2), (2, 3), ({1, 4}, {2, 3, 5}), (4, 2, 3, 0, 5))


def labelled(table: Table, label: str) -> str:
    """A table with its label, in the type size of the note."""
    code = floats.table(table, label)
    return code.replace(r"\footnotesize", r"\small").replace("[tp]", "[!htb]") + "\n"


def counts() -> Table:
    """The corrected count beside an enumeration and the printed formula."""
    rows = []
    for n, nu, k in ((4, 0, (1, 1)), (4, 0, (2, 3)), (5, 0, (1, 1)), (5, 1, (2, 3))):
        code = RootCZCP(n, nu, k=k)
        numbers = count(code).distinct, count_by_enumeration(code), count(code).formulas["root"]
        rows.append([amount(n), amount(nu), listed(k), *map(amount, numbers)])
    columns = [Column(Math(head)) for head in ("n", "nu", "(k1,k2)")]
    columns += map(Column, ("theorem", "enumerated", "printed"))
    return Table("the number of distinct sequences of Algorithm 1", columns, rows)


def tables() -> dict[str, str]:
    """The content of each file in tables/."""
    lemma = check_lemma(EXAMPLE_1)
    constants, shares = class_tables(lemma.at(1).classes, " of shift 1 in Example 1")
    return {
        "cases.tex": labelled(constants, "tab:cases") + labelled(shares, "tab:shares"),
        "shifts.tex": labelled(shift_table(lemma.shifts, "Example 1"), "tab:shifts"),
        "counts.tex": labelled(counts(), "tab:counts"),
    }


if __name__ == "__main__":
    for name, content in tables().items():
        (FOLDER / name).write_text(content, encoding="utf-8")
