"""The audit of the examples: the truncation of Section II, and Examples 1 and 2."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from math import prod
from typing import Any

from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.constructions.families.root import RootCZCP
from symbolic_rczcp.paper.audit.claim import Claim, Verdict, compared, tested
from symbolic_rczcp.sequences.report import verify
from symbolic_rczcp.sequences.terms import KINDS


def _listed(values: Sequence[object]) -> str:
    """The values, with each long run of zeros counted."""
    parts = []
    for value, group in groupby(values):
        run = [str(member) for member in group]
        if value == 0 and len(run) > 2:
            parts.append(f"0 ({len(run)} times)")
        else:
            parts.extend(run)
    return ", ".join(parts)


def _moduli_verdict(printed: list[int], exact: list[Any]) -> Verdict:
    if printed == exact:
        return "holds"
    # A printed 0 is never a rounding: the conditions are about exact zeros.
    near = len(printed) == len(exact) and all(
        p == m or (p > 0 and (2 * p - 1) ** 2 <= 4 * m**2 <= (2 * p + 1) ** 2)
        for p, m in zip(printed, exact, strict=True)
    )
    return "rounded" if near else "fails"


def _truncation(printed: dict[str, Any]) -> Claim:
    f, L = printed["f"], printed["L"]
    claim = f"({f}) without its first and last {L} entries"
    return compared("Section II", claim, f"({printed['truncated']})", f"({f[L : len(f) - L]})")


def _example(where: str, printed: dict[str, Any]) -> Iterator[Claim]:
    code = RootCZCP(**printed["parameters"])
    x, report = GBF.variables(code.n, code.q), verify(code.pair)
    for name, function in zip(code.names, (code.f, code.g), strict=True):
        terms = printed[name]
        value = sum(c * prod(x[i] if i > 0 else ~x[-i] for i in factors) for c, factors in terms)
        spelled = " + ".join(
            "*".join([str(c), *(f"x{i}" if i > 0 else f"~x{-i}" for i in factors)])
            for c, factors in terms
        )
        yield tested(where, f"the function {name}", spelled, function, value == function)
    for name, key, sequence in zip(code.names, "xy", (code.pair.x, code.pair.y), strict=True):
        yield compared(where, f"the sequence of {name}", printed[key], sequence.tolist())
    for kind in KINDS:
        exact = [abs(value) for value in report.sum(kind)]
        verdict = _moduli_verdict(printed[kind], exact)
        claim = f"the moduli of the {kind} sum"
        yield Claim(where, claim, _listed(printed[kind]), _listed(exact), verdict)
    sizes = report.q, code.L, report.N, report.Z
    yield compared(where, "q, L, N and Z", printed["q, L, N, Z"], sizes)


def claims(printed: dict[str, Any]) -> Iterator[Claim]:
    """Functions, sequences, moduli and sizes of each example."""
    yield _truncation(printed["truncation"])
    for number, example in enumerate(printed["examples"], 1):
        yield from _example(f"Example {number}", example)
    pairs = {RootCZCP(**example["parameters"]).pair for example in printed["examples"]}
    computed = "different" if len(pairs) == len(printed["examples"]) else "the same"
    yield compared("Example 2", "its pair differs from that of Example 1", "different", computed)
