"""The audit of Lemma 2 and of the identities that the proof draws from it."""

from collections.abc import Iterator
from typing import Any

from symbolic_rczcp.constructions.families.root import RootCZCP
from symbolic_rczcp.paper.audit.claim import Claim, tested
from symbolic_rczcp.paper.lemma import LemmaReport, check_lemma
from symbolic_rczcp.sequences.terms import KINDS


def _identity(equation: int, side: int, reports: list[LemmaReport], span: str) -> Claim:
    where = f"Appendix, ({equation})"
    claim = f"the {KINDS[side]} sum of the {span} sequences, for some value that c takes"
    printed = "q-ary sum = (-1)^c * binary sum"
    # A miss in which even the moduli differ is the plainest one to show, so it sorts first.
    misses = [
        (abs(s.sums[side]) == abs(s.binary_sums[side]), number, s.shift, s)
        for number, report in enumerate(reports, 1)
        for s in report.shifts
        if not s.fitting[side]
    ]
    if not misses:
        computed = "true at every shift of both examples, though c is not constant there"
        return tested(where, claim, printed, computed, True)
    _, number, _, s = min(misses)
    computed = (
        f"Example {number}, shift {s.shift}: the q-ary sum {s.sums[side]} has modulus "
        f"{abs(s.sums[side])}, and the binary sum is {s.binary_sums[side]}"
    )
    return tested(where, claim, printed, computed, False)


def claims(printed: dict[str, Any]) -> Iterator[Claim]:
    """The lemma, its four cases and the four identities, on the paper's own examples."""
    codes = [RootCZCP(**example["parameters"]) for example in printed["examples"]]
    cut = [check_lemma(code) for code in codes]
    whole = [check_lemma(code, truncated=False) for code in codes]
    shifts = [(number, s) for number, report in enumerate(cut, 1) for s in report.shifts]

    varying = [
        f"Example {number}, shift {s.shift}: c is {', '.join(map(str, s.values))} modulo 2"
        for number, s in shifts
        if not s.constant
    ]
    computed = varying[0] if varying else "constant at each shift of both examples"
    yield tested("Lemma 2", "c does not depend on x", "a constant", computed, not varying)

    wrong = [
        f"Example {number}, shift {s.shift}, x = {c.members.positions[0]}: case {c.case} "
        f"has c = {c.c}, not {c.printed}"
        for number, s in shifts
        for c in s.classes
        if (c.c - c.printed) % 2
    ]
    values = "0, 2|R2|/k2, 2|R1|/k1 and their sum"
    computed = wrong[0] if wrong else "the same modulo 2 in both examples"
    yield tested("Lemma 2, proof", "the value of c in cases I to IV", values, computed, not wrong)

    for side, equation in enumerate((23, 25)):
        yield _identity(equation, side, whole, "whole")
        yield _identity(equation + 1, side, cut, "truncated")

    repaired = all(report.holds_by_class and report.vanishes_in_zone for report in cut)
    if repaired:
        computed = "0 on each difference class, in both examples"
    else:
        computed = "not 0 on some difference class"
    yield tested("Appendix", "the conclusion: C1 and C2", "0 in the zones", computed, repaired)
