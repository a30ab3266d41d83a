"""Verdicts on pairs as text."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from symbolic_rczcp.algebra.cyclotomic import Cyclotomic, signed_terms
from symbolic_rczcp.errors import excerpt
from symbolic_rczcp.sequences.pair import SequencePair
from symbolic_rczcp.sequences.report import Failure, Report
from symbolic_rczcp.sequences.terms import KINDS, Working, working
from symbolic_rczcp.sequences.zones import SUM_OF
from symbolic_rczcp.writers.text.layout import (
    paragraphs,
    plural,
    shift_ranges,
    table,
    wrapped,
    yes,
)

if TYPE_CHECKING:
    from symbolic_rczcp.formats.reader import Reading

_TERMS_SHOWN = 40


def root_note(value: Cyclotomic) -> str:
    """What w means in a sum; nothing if the sum is an integer."""
    return f", with w = exp(2 pi i/{value.q})" * any(value.coefficients[1:])


def _failure(failure: Failure) -> str:
    kind = SUM_OF[failure.condition]
    return f"{failure.condition} fails at shift {failure.shift}: the {kind} sum is {failure.value}"


def _claim(report: Report, Z: int) -> str:
    if failure := report.first_failure(Z):
        cap = ": no pair has Z > N/2" * (2 * Z > report.N)
        return wrapped(
            f"The claim Z = {Z} is false{cap}. {_failure(failure)}{root_note(failure.value)}."
        )
    return f"The claim Z = {Z} holds."


def verdict(report: Report, claim: int | None = None) -> str:
    """The answer, then the zeros of both sums."""
    if report.Z:
        head = f"({report.N}, {report.Z})-CZCP over Z_{report.q}, ratio {report.ratio}"
    else:
        head = f"No CZCP: N = {report.N}, Z = 0 over Z_{report.q}"
    zeros = [
        wrapped(f"{condition}  {kind} sum is 0 at {shift_ranges(~report.sum(kind).nonzero)}", 4)
        for condition, kind in SUM_OF.items()
    ]
    kinds = (
        f"Perfect: {yes(report.perfect)}. Golay pair: {yes(report.golay)}. "
        f"ZCP width: {report.zcp_width}."
    )
    return paragraphs(
        None if claim is None else _claim(report, claim), head, "\n".join(zeros), kinds
    )


def _polynomial(coefficients: Sequence[int]) -> str:
    return " ".join(signed_terms(coefficients, "w"))


def _working(step: Working) -> str:
    q = step.remainder.q
    names = ("rho_x", "rho_y") if step.kind == "AACF" else ("rho_xy", "rho_yx")
    count = step.terms.shape[1]
    more = f" + ... ({count:,} terms)" * (count > _TERMS_SHOWN)
    rows = [
        (name, " + ".join(f"w^{e}" for e in terms[:_TERMS_SHOWN]) + more)
        for name, terms in zip(names, step.terms, strict=True)
    ]
    rows.append(("sum", _polynomial(step.polynomial)))
    if step.division:
        quotient, divisor = map(_polynomial, step.division)
        rows += [("", f"({quotient}) * Phi_{q} + ({step.remainder})"), (f"Phi_{q}", divisor)]
    else:
        rows.append(("", f"{step.remainder} modulo Phi_{q}"))
    lines = [wrapped(f"  {name:<6} = {value}", 11) for name, value in rows]
    return "\n".join(
        [wrapped(f"{step.kind} sum at shift {step.shift}: {step.remainder}", 2), *lines]
    )


def workings(pair: SequencePair, shift: int) -> str:
    """Both sums at one shift: the terms, their sum, and its division by Phi_q."""
    note = f"Here w = exp(2 pi i/{pair.q}). A sum is 0 exactly when Phi_{pair.q} divides it."
    return paragraphs(*(_working(working(pair, kind, shift)) for kind in KINDS), note)


def provenance(readings: Sequence[Reading]) -> str:
    """How the file was read."""
    first = readings[0]
    what = f"{len(readings):,} pairs" if readings[1:] else first.place
    ways = [f"  {how}" for how in dict.fromkeys(reading.how for reading in readings)]
    return "\n".join(
        [f"Read {what} from {excerpt(first.file, 500)}:", *(wrapped(way, 4) for way in ways)]
    )


def summary(readings: Sequence[Reading], reports: Sequence[Report], claim: int | None) -> str:
    """A line for each of several pairs."""
    header = ["pair", "q", "N", "Z", "ratio", "perfect", "Golay", "ZCP width"]
    rows: list[list[object]] = [
        [reading.place, r.q, r.N, r.Z, r.ratio, yes(r.perfect), yes(r.golay), r.zcp_width]
        for reading, r in zip(readings, reports, strict=True)
    ]
    if claim is None:
        return table(header, rows)
    failures = [report.first_failure(claim) for report in reports]
    for row, failure in zip(rows, failures, strict=True):
        row.append(_failure(failure) if failure else "holds")
    false = sum(failure is not None for failure in failures)
    outcome = f"is false for {false:,} of" if false else "holds for all"
    head = f"The claim Z = {claim} {outcome} {plural(len(rows), 'pair')}."
    return paragraphs(head, table([*header, "claim"], rows))
