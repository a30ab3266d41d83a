"""The verdict on a pair, or on each pair of a file."""

from collections.abc import Iterator, Sequence

import numpy as np

from symbolic_rczcp.algebra.cyclotomic import Cyclotomic
from symbolic_rczcp.formats.reader import Reading
from symbolic_rczcp.reports import claim, sequences, working
from symbolic_rczcp.reports.parts import maths, moduli
from symbolic_rczcp.reports.parts.blocks import (
    Block,
    Column,
    Document,
    Lines,
    Only,
    Paragraph,
    Table,
    Verdict,
)
from symbolic_rczcp.reports.parts.passages import passage, passage_on_list
from symbolic_rczcp.reports.parts.words import (
    Inline,
    Math,
    Value,
    article,
    either,
    say,
    value_of,
)
from symbolic_rczcp.reports.reading import own_names
from symbolic_rczcp.sequences.checks import Check
from symbolic_rczcp.sequences.report import Failure, Report
from symbolic_rczcp.sequences.terms import KINDS
from symbolic_rczcp.sequences.zones import SUM_OF, Condition

LETTER = {"AACF": "A", "ACCF": "C"}
_TABLE_UP_TO = 40
_NOTATION = (
    r"Write $A(\tau) = \rho_{\mathbf{x}}(\tau) + \rho_{\mathbf{y}}(\tau)$ for the AACF sum and "
    r"$C(\tau) = \rho_{\mathbf{x},\mathbf{y}}(\tau) + \rho_{\mathbf{y},\mathbf{x}}(\tau)$ "
    "for the ACCF sum. In exact arithmetic,"
)
CONDITIONS = say(
    "An $(N, Z)$-CZCP meets two conditions. By $C1$, the AACF sum is 0 at the shifts 1 to $Z$ and "
    "$N - Z$ to $N - 1$. By $C2$, the ACCF sum is 0 at the shifts $N - Z$ to $N - 1$."
)


def _czcp_failure(report: Report, check: Check) -> Failure | None:
    """Where the claim czcp fails, in the terms of C1 and C2; None for any other claim."""
    return report.first_failure(check.Z or 0) if check.kind == "czcp" else None


def document(report: Report, check: Check | None = None, shift: int | None = None) -> Document:
    """One entry of ``pairs``."""
    keys = ("q", "N", "Z", "ratio", "perfect", "golay", "zcp_width")
    found = {key: getattr(report, key) for key in keys}
    if check is not None:
        found["claim"] = claim.document([check])
        if failure := _czcp_failure(report, check):
            found["claim"] |= dict(zip(("shift", "condition", "sum"), failure, strict=True))
    if shift is not None:
        found["working"] = working.document(report.pair, shift, check)
    sums = {"aacf_sum": report.aacf_sum, "accf_sum": report.accf_sum}
    return found | {"x": report.pair.x, "y": report.pair.y} | sums


def the_pair(report: Report) -> Value:
    """What a caption calls the pair."""
    what = "$({N}, {Z})$-CZCP" if report.Z else "pair of length {N}"
    return say("the {arity} " + what, arity=maths.arity(report.q), N=report.N, Z=report.Z)


def failing(shift: int, condition: Condition, value: Cyclotomic) -> Value:
    """Where a condition fails, and the sum there."""
    words = "${C}$ fails at shift {shift}: the {kind} sum is {sum}"
    total = maths.explained_sum(value)
    return say(words, C=Math(condition), shift=shift, kind=SUM_OF[condition], sum=total)


def _other_claim(report: Report, Z: int) -> Inline:
    """The true claim that a user may have meant by a width that is false for a CZCP."""
    if report.golay and Z > report.N // 2:
        return "The pair is a Golay pair. To claim that, give --claim golay."
    if report.zcp_width >= Z > 1:
        words = (
            "The pair is a ZCP with $Z = {Z}$, which needs only the AACF sum to be 0, up to shift "
            "{last}. To claim that, give --claim zcp."
        )
        return say(words, Z=Z, last=Z - 1)
    return ""


def _claim(report: Report, check: Check, subject: str) -> Verdict:
    if check.kind != "czcp":
        return claim.verdict(report, check, subject)
    Z, about = check.Z or 0, either(f" for {subject}" if subject else "", "")
    meaning = claim.needs([report], check)
    if (failure := _czcp_failure(report, check)) is None:
        return Verdict(say("The claim $Z = {Z}$ holds{about}.", Z=Z, about=about), meaning)
    hint = Only("screen", Paragraph(_other_claim(report, Z)))
    cap = say(": no CZCP has $Z > N/2$") if 2 * Z > report.N else ""
    line = say("The claim $Z = {Z}$ is false{about}{cap}.", Z=Z, about=about, cap=cap)
    if Z >= report.N:  # the zones would reach shift 0, which tells the reader nothing
        return Verdict(line, hint)
    why = Paragraph(say("{why}.", why=failing(*failure)))
    return Verdict(line, Only("paper", Paragraph(CONDITIONS)), why, meaning, hint)


def _fact(label: str, true: bool, what: str) -> Value:
    answer = f"{label}: {value_of(true).text}."
    return either(answer, f"It is {what}." if true else f"It is not {what}.")


def _width(report: Report, subject: str, remark: Inline) -> Verdict:
    if report.Z:
        line, lead = "$({N}, {Z})$-CZCP over $Z_{q}$, {ratio}{about}", article(report.N)
    else:
        line, lead = "No CZCP: $N = {N}$, $Z = 0$ over $Z_{q}${about}", ""
    ratio = either(f"ratio {report.ratio}", say("with the ratio $2Z/N = {r}$", r=report.ratio))
    about = either(f", for {subject}" if subject else "", "")
    zeros = []
    for condition, kind in SUM_OF.items():
        where = say(
            "{kind} sum is 0 at {at}", kind=kind, at=maths.shifts(~report.sum(kind).nonzero)
        )
        zeros.append(either(f"{condition}  {where.text}", say("The {where}.", where=where)))
    facts = Paragraph(
        _fact("Perfect", report.perfect, "perfect"),
        _fact("Golay pair", report.golay, "a Golay pair"),
        say("{label} {W}.", label=either("ZCP width:", "Its ZCP width is"), W=report.zcp_width),
    )
    head = say(line, N=report.N, Z=report.Z, q=report.q, ratio=ratio, about=about)
    return Verdict(
        head, Lines(*zeros), Lines(facts.words, remark), lead=f"The pair is {lead}".strip()
    )


def findings(
    report: Report, check: Check | None = None, subject: str = "", remark: Inline = ""
) -> list[Block]:
    """The moduli of both sums, and what follows. ``subject`` names the pair on the screen."""
    sums = moduli.display({rf"{LETTER[kind]}(\tau)": report.sum(kind) for kind in KINDS})
    return [
        Only("paper", Paragraph(Value("notation", lambda: _NOTATION)), sums),
        *([] if check is None else [_claim(report, check, subject)]),
        _width(report, subject, remark),
    ]


def _sums_table(report: Report) -> list[Block]:
    """The exact sums that are not 0, if they are few."""
    shifts = np.flatnonzero(report.aacf_sum.nonzero | report.accf_sum.nonzero)
    if len(shifts) > _TABLE_UP_TO:
        return []
    heads = [Column(Math(f"{LETTER[kind]}(tau)"), align="wrap") for kind in KINDS]
    rows: Iterator[list[Inline]] = (
        [shift, *(maths.exact_sum(report.sum(kind)[shift]) for kind in KINDS)]
        for shift in shifts.tolist()
    )
    about = say("the non-zero sums of {pair}", pair=the_pair(report))
    return [Table(about, [Column(Math("tau")), *heads], rows)]


@passage.register
def blocks(
    report: Report,
    reading: Reading | None = None,
    check: Check | None = None,
    shift: int | None = None,
) -> list[Block]:
    """The verdict on one pair: of a file, or else of the formulas f and g."""
    start = say("Consider the {arity} sequences", arity=maths.arity(report.q))
    if reading and reading.place != "x and y" and (names := own_names(reading)):
        start = say("{start} {names}, that is,", start=start, names=names)
    return [
        Only("paper", *sequences.introduced(start, report.pair)),
        *findings(report, check, reading.place if reading else "f and g"),
        Only("paper", *_sums_table(report)),
        *working.blocks(report.pair, shift, check),
    ]


@passage.register
def _failure(failure: Failure) -> list[Block]:
    return [Paragraph(CONDITIONS, say("{why}.", why=failing(*failure)))]


@passage_on_list.register(Report)
def summary(
    reports: Sequence[Report],
    readings: Sequence[Reading] = (),
    checks: Sequence[Check] = (),
    shift: int | None = None,
) -> list[Block]:
    """A line for each of several pairs."""
    columns = [
        Column("pair", align="wrap"),
        Column(Math("q"), "the size of the alphabet"),
        Column(Math("N"), "the length"),
        Column(Math("Z"), "the largest width for which the pair is a CZCP"),
        Column("ratio", Math("2Z/N")),
        Column("perfect", "whether the ratio is 1"),
        Column("Golay", "whether the AACF sum is 0 at every shift but 0"),
        Column(
            "ZCP width", say("the largest $W$ such that the AACF sum is 0 at shifts 1 to $W - 1$")
        ),
    ]
    names = [either(r.place, own_names(r) or number) for number, r in enumerate(readings, 1)]
    names = names or [value_of(number) for number in range(1, len(reports) + 1)]
    rows: list[list[Inline]] = [
        [name, r.q, r.N, r.Z, r.ratio, r.perfect, r.golay, r.zcp_width]
        for name, r in zip(names, reports, strict=True)
    ]
    found: list[Block] = []
    if checks:
        columns.append(Column("claim", align="wrap"))
        for row, report, check in zip(rows, reports, checks, strict=True):
            failure = _czcp_failure(report, check)
            if failure is not None and failure.shift == 0:
                row.append(say("no CZCP has $Z > N/2$"))
            else:
                row.append(claim.cell(check) if failure is None else failing(*failure))
        if checks[0].kind == "czcp":
            found.append(Only("paper", Paragraph(CONDITIONS)))
        found.append(claim.verdict_on_each(reports, checks, "pair"))
    found.append(Table(f"the widths of the {len(rows):,} pairs", columns, rows))
    named = [(say("the pair {n}", n=n), r.pair) for n, r in zip(names, reports, strict=True)]
    return found + working.for_each(named, shift, checks[0] if checks else None)
