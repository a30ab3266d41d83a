"""The paper's Table I, for any n and q."""

from collections.abc import Iterable
from itertools import product
from typing import NamedTuple

from symbolic_rczcp.algebra.typeset import shown_by
from symbolic_rczcp.constructions.counting import Count, count, repr_with_sizes, stirling
from symbolic_rczcp.constructions.families.huang import HuangCZCP
from symbolic_rczcp.constructions.families.root import RootCZCP
from symbolic_rczcp.constructions.parameters import variable_count
from symbolic_rczcp.progress import track


@shown_by("stirling", "root", "huang", "adhikary")
class TableRow(NamedTuple):
    """One length over one alphabet. ``code`` is the root CZCP with the widest zone there."""

    code: RootCZCP
    stirling: int
    root: Count
    huang: Count | None
    adhikary: int | None
    """The count that the paper prints, where it says that this length exists. Not checked."""

    def __repr__(self) -> str:
        return repr_with_sizes(self)


def _row(n: int, q: int, nu: int) -> TableRow:
    code = RootCZCP(n, nu, q=q)
    root, binary = count(code), HuangCZCP.over(q, n, nu)
    adhikary = root.formulas["adhikary"] if 2 ** (n - 1) + 2 == code.N else None
    return TableRow(code, stirling(n), root, count(binary) if binary else None, adhikary)


def comparison_table(ns: Iterable[int], qs: Iterable[int]) -> list[TableRow]:
    """The paper's Table I, with exact ratios and true counts.

    Parameters
    ----------
    ns : iterable of int
        The numbers of variables, each 4 or more.
    qs : iterable of int
        The alphabet sizes, each even.

    Returns
    -------
    list of TableRow
        A row for each n, each q and each nu from 0 to n-3. ``code`` is the root CZCP with the
        widest zone, and ``root`` and ``huang`` count the sequences of the two constructions.

    Examples
    --------
    >>> [(row.code.N, str(row.code.ratio)) for row in comparison_table([5], [6])]
    [(18, '4/9'), (20, '1/2'), (24, '7/12')]
    """
    cases = [(n, q, nu) for n, q in product(ns, qs) for nu in range(variable_count(n, 4) - 2)]
    return [_row(*case) for case in track(cases, "Counting", len(cases))]
