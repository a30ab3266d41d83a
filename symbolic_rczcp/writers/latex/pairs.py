"""Passages about pairs: the sequences, their sums and the verdict."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from symbolic_rczcp.sequences.pair import SequencePair
from symbolic_rczcp.sequences.report import Report
from symbolic_rczcp.sequences.terms import KINDS, Kind, working
from symbolic_rczcp.sequences.zones import SUM_OF
from symbolic_rczcp.writers.latex import values
from symbolic_rczcp.writers.latex.breaking import display
from symbolic_rczcp.writers.latex.document import paragraph, table, verbatim
from symbolic_rczcp.writers.text.layout import article, yes

if TYPE_CHECKING:
    from symbolic_rczcp.formats.reader import Reading

LETTER: dict[Kind, str] = {"AACF": "A", "ACCF": "C"}
NOTATION = (
    r"Write $A(\tau) = \rho_{\mathbf{x}}(\tau) + \rho_{\mathbf{y}}(\tau)$ for the AACF sum and "
    r"$C(\tau) = \rho_{\mathbf{x},\mathbf{y}}(\tau) + \rho_{\mathbf{y},\mathbf{x}}(\tau)$ "
    "for the ACCF sum."
)

_SEQUENCES_UP_TO = 8192
_TABLE_UP_TO = 40


def condition(name: str) -> str:
    """C1 or C2 as the paper writes it."""
    return f"$C_{name[1]}$"


def arity(q: int) -> str:
    """The adjective for an alphabet."""
    return "binary" if q == 2 else f"${q}$-ary"


def names_in(reading: Reading) -> str:
    """What a file calls a pair, or where it stands."""
    return " and ".join(
        name.replace(" ", "~") if re.fullmatch("(line|column) [0-9]+", name) else verbatim(name)
        for name in reading.place.split(" and ")
    )


def shown(pair: SequencePair, subject: str) -> str:
    """A sentence that gives the sequences, unless they would fill pages."""
    if pair.N > _SEQUENCES_UP_TO:
        return (
            rf"{subject} $\mathbf{{x}}$ and $\mathbf{{y}}$, of length ${values.integer(pair.N)}$."
        )
    return f"{subject}\n{values.sequences(pair)}"


def _claim(report: Report, Z: int) -> str:
    if (failure := report.first_failure(Z)) is None:
        return f"The claimed width $Z = {Z}$ holds."
    value = f"{LETTER[SUM_OF[failure.condition]]}({failure.shift}) = {values.inline(failure.value)}"
    return (
        f"The claimed width $Z = {Z}$ does not hold: ${value}$ breaks "
        f"{condition(failure.condition)}."
    )


def findings(report: Report, claim: int | None = None) -> list[str]:
    """The moduli of both sums, and what follows from them."""
    last = report.N - 1
    lists = [
        (
            rf"\bigl(|{LETTER[kind]}(\tau)|\bigr)_{{\tau=0}}^{{{last}}}",
            values.moduli(report.sum(kind)),
        )
        for kind in KINDS
    ]
    if report.Z:
        start = "a perfect" if report.perfect else article(report.q)
        outcome = (
            f"So $C_1$ and $C_2$ hold for $Z = {report.Z}$ and for no wider zone: the pair is "
            f"{start} {arity(report.q)} $({report.N}, {report.Z})$-CZCP, "
            rf"with $\mathrm{{CZC}}_{{\mathrm{{ratio}}}} = {report.ratio}$."
        )
    else:
        outcome = r"So $C_1$ and $C_2$ hold for no $Z \ge 1$: the pair is not a CZCP."
    return [
        NOTATION + " In exact arithmetic,",
        display(lists),
        outcome + " It is a Golay pair." * report.golay,
        "" if claim is None else _claim(report, claim),
    ]


def sums_table(report: Report) -> str:
    """The exact sums that are not 0, if they are few."""
    shifts = np.flatnonzero(report.aacf_sum.nonzero | report.accf_sum.nonzero).tolist()
    if len(shifts) > _TABLE_UP_TO:
        return ""
    rows = [
        [f"${shift}$", *(f"${values.inline(report.sum(kind)[shift])}$" for kind in KINDS)]
        for shift in shifts
    ]
    caption = f"The non-zero sums of the {arity(report.q)} pair of length ${report.N}$"
    columns = "rrr" if report.aacf_sum.table.shape[1] <= 2 else "rXX"
    return table(caption, columns, [r"$\tau$", r"$A(\tau)$", r"$C(\tau)$"], rows)


def workings(pair: SequencePair, shift: int) -> str:
    """Both sums at one shift, as polynomials in omega and reduced by Phi_q."""
    q, equations = pair.q, []
    for kind in KINDS:
        step = working(pair, kind, shift)
        pieces = values.polynomial(step.polynomial, q)
        if step.division:
            divisor = rf") \Phi_{{{q}}}({values.root(q)})"
            quotient = values.enclosed(values.polynomial(step.division[0], q), "= (", divisor)
            first, *rest = values.polynomial(step.remainder.coefficients, q)
            pieces += [*quotient, first if first.startswith("-") else f"+ {first}", *rest]
        first, *rest = values.polynomial(step.remainder.coefficients, q)
        equations.append((f"{LETTER[kind]}({shift})", [*pieces, f"= {first}", *rest]))
    sentence = (
        rf"At $\tau = {shift}$, collecting the terms and dividing by the cyclotomic "
        rf"polynomial $\Phi_{{{q}}}$ gives"
    )
    return paragraph(sentence, display(equations))


def verdict(
    report: Report,
    reading: Reading | None = None,
    claim: int | None = None,
    shift: int | None = None,
) -> str:
    """The passage on one pair."""
    subject = f"Consider the {arity(report.q)} sequences"
    if reading:
        subject = (
            f"The file {verbatim(reading.file)} holds, as {names_in(reading)}, "
            f"the {arity(report.q)} sequences"
        )
    parts = [paragraph(shown(report.pair, subject), *findings(report, claim)), sums_table(report)]
    if shift is not None:
        parts.append(workings(report.pair, shift))
    return "\n".join(filter(None, parts))


def summary(readings: Sequence[Reading], reports: Sequence[Report], claim: int | None) -> str:
    """A table of several pairs."""
    header = ["Pair", "$q$", "$N$", "$Z$", "Ratio", "Golay"]
    rows = [
        [
            verbatim(reading.place, whole=10),
            *(f"${v}$" for v in (r.q, r.N, r.Z, r.ratio)),
            yes(r.golay),
        ]
        for reading, r in zip(readings, reports, strict=True)
    ]
    if claim is not None:
        header.append(rf"$Z \ge {claim}$")
        for row, report in zip(rows, reports, strict=True):
            row.append(yes(report.first_failure(claim) is None))
    sentence = (
        f"The file {verbatim(readings[0].file)} holds ${len(rows)}$ pairs. The table gives the "
        "largest $Z$ for which each meets $C_1$ and $C_2$, found in exact arithmetic."
    )
    columns = "X" + "r" * (len(header) - 1)
    return f"{paragraph(sentence)}\n{table('The widths of the pairs', columns, header, rows)}"
