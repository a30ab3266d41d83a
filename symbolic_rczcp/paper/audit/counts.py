"""The audit of Remarks 2 and 3, the counting formulas and Table I."""

from collections.abc import Iterator
from math import factorial
from typing import Any

from symbolic_rczcp.constructions.counting import count, count_by_enumeration, stirling
from symbolic_rczcp.constructions.families.huang import HuangCZCP
from symbolic_rczcp.constructions.families.root import RootCZCP
from symbolic_rczcp.constructions.partitions import partitions
from symbolic_rczcp.constructions.truncated import admissible
from symbolic_rczcp.paper.audit.claim import Claim, compared, tested
from symbolic_rczcp.paper.audit.theorems import ratio_verdict
from symbolic_rczcp.sequences.report import verify

_NOT_RESTATED = "the authors do not restate that construction"


def _remark_2() -> Iterator[Claim]:
    """Different partitions give different pairs if the roots differ, as the examples' roots do."""
    n = 4
    ordered = list(partitions(n, (1, 2)))  # either root on either block
    unordered = [split for split in ordered if 1 in split[0]]
    cases = [("the authors' own roots", (2, 3), ordered), ("two equal roots", (3, 3), unordered)]
    for roots, k, splits in cases:
        pairs = {RootCZCP(n, k=k, partition=split).pair for split in splits}
        claim = f"{len(splits)} partitions give as many pairs, with {roots} (n = {n}, k = {k})"
        yield compared("Remark 2", claim, len(splits), len(pairs))


def _inequality() -> Claim:
    """The paper draws it from (14) and (15). Here it is tried on the true counts."""
    n, nu = 4, 0
    huang = count_by_enumeration(HuangCZCP(n, nu))
    roots = {k: count_by_enumeration(RootCZCP(n, nu, k=k)) for k in [(1, 1), (2, 4), (2, 3)]}
    claim = f"Algorithm 1 gives at least as many sequences as Lemma 1 (n = {n}, nu = {nu})"
    counts = ", ".join(f"{number} for k = {k}" for k, number in roots.items())
    printed, computed = "N(n,q,P,nu) ≥ N(n,2,nu)", f"{counts}; Lemma 1 gives {huang}"
    return tested(
        "Section IV, (14) and (15)", claim, printed, computed, min(roots.values()) >= huang
    )


def _formulas() -> Iterator[Claim]:
    n, nu = 5, 0
    functions = len({HuangCZCP(n, nu, pi).f for pi in admissible(n, nu)})
    claim = f"(n-nu-2)!/2 permutations give different functions (n = {n}, nu = {nu})"
    yield compared("Section IV", claim, factorial(n - nu - 2) // 2, functions)
    root, huang = RootCZCP(n=4, nu=0, k=(2, 3)), HuangCZCP(n=4, nu=0)
    for equation, code, roots in ((14, root, f"k = {root.k}, "), (15, huang, "")):
        sizes = f"n = {code.n}, nu = {code.nu}, {roots}q = {code.q}"
        claim = f"the sequences of {code.title} ({sizes})"
        where = f"Section IV, ({equation})"
        yield compared(where, claim, count(code).printed, count_by_enumeration(code))
    yield _inequality()
    claim = "the sequences of Adhikary et al., Theorem 1"
    yield Claim("Section IV, (16)", claim, "(n-2)! * q^(2(n-2))", _NOT_RESTATED, "unchecked")


def _remark_3(printed: dict[str, int]) -> Iterator[Claim]:
    n, nu, q = printed["n"], printed["nu"], printed["q"]
    codes = RootCZCP(n, nu, q=q), HuangCZCP(n, nu)
    found = [count_by_enumeration(code) for code in codes]
    for code, distinct in zip(codes, found, strict=True):
        claim = f"the sequences of length {code.N} over Z_{code.q} from {code.title}"
        yield compared("Remark 3", claim, printed[code.family], distinct)
    claim = "Algorithm 1 gives more binary sequences than Lemma 1"
    numbers = f"{printed['root']} against {printed['huang']}", f"{found[0]} against {found[1]}"
    yield tested("Remark 3", claim, *numbers, found[0] > found[1])
    claim = "the number given for Adhikary et al. is what formula (16) gives"
    yield compared("Remark 3", claim, printed["adhikary"], count(codes[0]).formulas["adhikary"])


def _table_row(row: tuple[Any, ...]) -> Claim:
    n, q, nu, huang, _, root, length, ratio = row

    def spelled(N: int, ratio: object, huang: bool, root: bool) -> str:
        sources = [name for name, has in (("Lemma 1", huang), ("Algorithm 1", root)) if has]
        return f"N = {N}, ratio {ratio}, from {' and '.join(sources) or 'neither'}"

    report = verify(RootCZCP(n, nu, q=q).pair)
    exists = HuangCZCP.for_length(report.N, q) is not None, report.Z > 0
    verdict = ratio_verdict(ratio, report.ratio, widest=nu == n - 3)
    return Claim(
        "Table I",
        f"the row n = {n}, q = {q}, nu = {nu}",
        spelled(length, ratio, huang, root),
        spelled(report.N, report.ratio, *exists),
        verdict if (length, huang, root) == (report.N, *exists) else "fails",
    )


def claims(printed: dict[str, Any]) -> Iterator[Claim]:
    """Each count is found by building the sequences, not from a corrected formula."""
    yield from _remark_2()
    for n, value in printed["stirling"].items():
        yield compared("Section IV", f"the Stirling number S({n};2)", value, stirling(n))
    yield from _formulas()
    yield from _remark_3(printed["remark 3"])
    yield from map(_table_row, printed["table"])
    marked = {length for *_, adhikary, _, length, _ in printed["table"] if adhikary}
    lengths = ", ".join(map(str, sorted(marked)))
    claim = "the column of Adhikary et al."
    yield Claim("Table I", claim, f"lengths {lengths}", _NOT_RESTATED, "unchecked")
