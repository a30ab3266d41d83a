"""The audit of Lemma 1, Algorithm 1 and the ratio."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache
from typing import Any

from symbolic_rczcp.constructions.families.huang import HuangCZCP
from symbolic_rczcp.constructions.families.root import RootCZCP
from symbolic_rczcp.constructions.truncated import TruncatedPath, admissible
from symbolic_rczcp.paper.audit.claim import Claim, Verdict, tested
from symbolic_rczcp.proving.class_test import Proof
from symbolic_rczcp.proving.prover import prove

_SIZES = range(4, 8)
_SCOPE = f"n = {_SIZES[0]}..{_SIZES[-1]}"
_ALL_SIZES = (
    "proved for all sizes by machine: rczcp theorem examples/theorems/root.thm, "
    "run by make proofs, with the method in proofs/automata.tex"
)


@cache
def _limit_of_widest_ratio() -> Fraction:
    import sympy

    n = sympy.Symbol("n")
    Z, N = 2 ** (n - 2) - 1, 2 ** (n - 1) + 2 ** (n - 2)
    return Fraction(str(sympy.limit(2 * Z / N, n, sympy.oo)))


def ratio_verdict(printed: str, measured: Fraction, widest: bool) -> Verdict:
    """A ratio is exact, or, at the widest zone, may be the limit as n grows.

    The paper writes "≡ 2/3" there, and not "= 2/3".
    """
    value = Fraction(printed.removeprefix("≡"))
    if value == measured:
        return "holds"
    return "limit" if widest and value == _limit_of_widest_ratio() else "fails"


def _for_all(
    where: str,
    claim: str,
    printed: tuple[str, Callable[[int, int, int], int]],
    found: Sequence[tuple[TruncatedPath, int]],
) -> Claim:
    text, formula = printed
    for code, value in found:
        if formula(code.n, code.nu, code.pi[code.nu]) != value:
            case = f"{value} at n = {code.n}, nu = {code.nu}, pi = {code.pi}"
            return tested(where, claim, text, case, False)
    computed = f"the same for all {len(found)} admissible (nu, pi) with {_SCOPE}"
    return tested(where, claim, text, computed, True)


def _sizes(
    where: str, printed: dict[str, Any], proofs: Sequence[tuple[TruncatedPath, Proof]]
) -> Iterator[Claim]:
    yield _for_all(where, "the length N", printed["N"], [(c, p.N) for c, p in proofs])
    claim = "the width Z, for every linear part"
    yield _for_all(where, claim, printed["Z"], [(c, p.Z) for c, p in proofs])


def claims(printed: dict[str, Any]) -> Iterator[Claim]:
    """The two constructions, proved for every linear part at small n, and their ratio."""
    cases = [(n, nu, pi) for n in _SIZES for nu in range(n - 2) for pi in admissible(n, nu)]
    roots, huangs = [RootCZCP(*case) for case in cases], [HuangCZCP(*case) for case in cases]
    proofs = [(code, prove(code)) for code in roots]
    length, width = _sizes("Algorithm 1", printed, proofs)
    yield length
    if width.verdict == "holds":
        width = width._replace(computed=f"{width.computed}; {_ALL_SIZES}")
    yield width
    yield from _sizes("Lemma 1", printed, [(code, prove(code)) for code in huangs])

    same = sum(replace(r, k=(1, 1)).pair == h.pair for r, h in zip(roots, huangs, strict=True))
    computed = f"the same in {same} of {len(cases)} cases with {_SCOPE}"
    claim = "k1 = k2 = 1 gives the pairs of Lemma 1"
    yield tested("Section III-B", claim, "the same pairs", computed, same == len(cases))

    best = [max((p for c, p in proofs if c.n == n), key=lambda p: p.Z) for n in _SIZES]
    text, formula = printed["widest Z"]
    widths = f"{', '.join(str(p.Z) for p in best)} for {_SCOPE}"
    true = all(formula(p.n) == p.Z for p in best)
    yield tested("Section III-A", "the widest zone, at nu = n-3", text, widths, true)

    ratios = [Fraction(2 * p.Z, p.N) for p in best]
    computed = f"{', '.join(map(str, ratios))} for {_SCOPE}"
    computed += f", with the limit {_limit_of_widest_ratio()}"
    text = printed["widest ratio"]
    verdict = ratio_verdict(text, ratios[-1], widest=True)
    yield Claim("Section III-A", "the ratio at the widest zone", text, computed, verdict)

    ratios = [Fraction(2 * p.Z, p.N) for _, p in proofs]
    computed = f"from {min(ratios)} to {max(ratios)} for {_SCOPE}"
    computed += f"; {_limit_of_widest_ratio()} is the limit at the widest zone"
    true = set(ratios) == {Fraction(printed["ratio"])}
    yield tested(
        "Section I", "the ratio of every constructed pair", printed["ratio"], computed, true
    )
