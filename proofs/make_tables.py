"""Write the tables of note.tex with the package's own writers."""

from pathlib import Path

from symbolic_rczcp import RootCZCP, check_lemma, count, count_by_enumeration
from symbolic_rczcp.writers.latex import values
from symbolic_rczcp.writers.latex.document import table
from symbolic_rczcp.writers.latex.proofs import cases_tables, shifts_table

FOLDER = Path(__file__).parent / "tables"
EXAMPLE_1 = RootCZCP(5, 1, (1, 3, 2), (2, 3), ({1, 4}, {2, 3, 5}), (4, 2, 3, 0, 5))


def labelled(tables: str, *labels: str) -> str:
    """The tables with a label under each caption, and in the type size of the note."""
    left = iter(labels)
    lines = tables.replace(r"\footnotesize", r"\small").replace("[!tp]", "[!htb]").split("\n")
    marked = (line + rf"\label{{{next(left)}}}" if r"\caption" in line else line for line in lines)
    return "\n".join(marked) + "\n"


def counts() -> str:
    """The corrected count beside an enumeration and the printed formula."""
    rows = []
    for n, nu, k in ((4, 0, (1, 1)), (4, 0, (2, 3)), (5, 0, (1, 1)), (5, 1, (2, 3))):
        code = RootCZCP(n, nu, k=k)
        numbers = count(code).distinct, count_by_enumeration(code), count(code).formulas["root"]
        cells = n, nu, values.listed(k), *map(values.integer, numbers)
        rows.append([f"${cell}$" for cell in cells])
    header = ["$n$", r"$\nu$", "$(k_1,k_2)$", "Theorem", "Enumerated", "Printed"]
    return table("The number of distinct sequences of Algorithm~1", "rrcrrr", header, rows)


def tables() -> dict[str, str]:
    """The content of each file in tables/."""
    lemma = check_lemma(EXAMPLE_1)
    cases, shifts = (
        code.replace(r"\caption{The", r"\caption{Example~1: the")
        for code in (cases_tables(lemma.at(1)), shifts_table(lemma))
    )
    return {
        "cases.tex": labelled(cases, "tab:cases", "tab:shares"),
        "shifts.tex": labelled(shifts, "tab:shifts"),
        "counts.tex": labelled(counts(), "tab:counts"),
    }


if __name__ == "__main__":
    for name, content in tables().items():
        (FOLDER / name).write_text(content, encoding="utf-8")
