"""The verdict on a set, on each set of a file, and on the code that they form."""

import re
from collections.abc import Sequence

import numpy as np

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
from symbolic_rczcp.reports.parts.passages import passage
from symbolic_rczcp.reports.parts.words import Inline, Math, Value, abridged, either, plural, say
from symbolic_rczcp.sequences.checks import Check
from symbolic_rczcp.sequences.set_report import CodeReport, SetReport

_NOTATION = (
    r"For sets $A$ and $B$ of $M$ sequences, write $R(A, B; \tau) = \sum_{m=1}^{M} "
    r"\rho_{\mathbf{a}_m, \mathbf{b}_m}(\tau)$ for the sum between them. The AACF sum of $A$ is "
    r"$R(A, A; \tau)$. Its ACCF sum is $R(A, A^{+}; \tau)$, where $A^{+}$ has each member "
    r"replaced by the cyclically next one. Its periodic sum is $R(A, A; \tau) + R(A, A; \tau - N)$."
)
NOTATION = Only("paper", Paragraph(Value("notation", lambda: _NOTATION)))
# A set that is called "C (line 1, row 1) and C (line 1, row 2)" belongs to the variable C.
_ROWS_OF_A_VARIABLE = re.compile(r"^(\w+) \([^)]*\) (?:and|to) \1 \([^)]*\)$")
_SHOWN_ENTRIES = 4096  # of a code in a paper


def document(report: SetReport, check: Check | None = None, shift: int | None = None) -> Document:
    """One entry of ``sets``."""
    found = {key: getattr(report, key) for key in ("q", "N", "M", "Z", "zcs_width", "golay")}
    found |= {"type2_width": report.widest("type2"), "periodic": report.check("periodic").holds}
    if check is not None:
        found["claim"] = claim.document([check])
    if shift is not None:
        found["working"] = working.document(report.sequences, shift, check)
    found["members"] = report.sequences.rows
    sums = {"aacf_sum": report.aacf_sum, "accf_sum": report.accf_sum}
    return found | sums | {"swapped_accf_sum": report.accf_sum.swapped}


def _nonzero_between(code: CodeReport, shift: int) -> list[tuple[int, int]]:
    """The sets i < j whose sum is not 0 at a shift."""
    nonzero = code.nonzero[:, :, abs(shift)]
    found = np.argwhere(np.triu(nonzero if shift >= 0 else nonzero.T, 1))
    return [(i, j) for i, j in found.tolist()]


def code_document(code: CodeReport, shift: int | None = None) -> Document:
    """The ``code`` that all the sets form."""
    found = {key: getattr(code, key) for key in ("q", "K", "M", "N")}
    width = code.widest("zccs")
    found |= {"zccs_width": width, "ccc": width == code.N and code.K == code.M}
    if shift is not None:
        found["between"] = [
            {"sets": [i + 1, j + 1], "shift": shift, "sum": code.between(i, j)[shift]}
            for i, j in _nonzero_between(code, shift)
        ]
    return found


def _zeros(report: SetReport) -> Block:
    """Where the sums vanish. The two signs of an ACCF sum may differ."""
    aacf, accf = ~report.aacf_sum.nonzero, ~report.accf_sum.nonzero
    where = maths.shifts(accf)
    if report.accf_sum.two_sided:
        where = claim.signed_shifts(accf, ~report.accf_sum.swapped.nonzero)
    return Lines(
        say("The AACF sum is 0 at {where}.", where=maths.shifts(aacf)),
        say("The ACCF sum is 0 at {where}.", where=where),
    )


def _moduli(report: SetReport) -> list[Block]:
    sums = {r"R(A, A; \tau)": report.aacf_sum, r"R(A, A^{+}; \tau)": report.accf_sum}
    if report.accf_sum.two_sided:
        sums[r"R(A, A^{+}; -\tau)"] = report.accf_sum.swapped
    return [Paragraph("In exact arithmetic,"), moduli.display(sums)]


def _strongest(report: SetReport | CodeReport, subject: str) -> list[Block]:
    about = f", for {subject}" if subject else ""
    whole = say("{sizes}{about}", sizes=claim.sizes(report, report.q), about=about)
    return claim.strongest(report, whole)


@passage.register
def blocks(
    report: SetReport, subject: str = "", check: Check | None = None, shift: int | None = None
) -> list[Block]:
    """The verdict on one set. ``subject`` names it on the screen."""
    start = say("Consider the set $A$ of the {arity} sequences", arity=maths.arity(report.q))
    return [
        Only("paper", *sequences.introduced(start, report.sequences), NOTATION, *_moduli(report)),
        *([] if check is None else [claim.verdict(report, check, subject)]),
        *_strongest(report, subject),
        Only("screen", _zeros(report)),
        *working.blocks(report.sequences, shift, check),
    ]


def _table(
    reports: Sequence[SetReport],
    readings: Sequence[Reading],
    checks: Sequence[Check],
    of_code: bool = False,
) -> Table:
    columns = [
        Column("set", align="wrap"),
        *(Column(Math(symbol)) for symbol in "qMN"),
        Column("Golay"),
        Column(
            "ZCS width", say("the largest $W$ such that the AACF sum is 0 at shifts 1 to $W-1$")
        ),
        Column(Math("Z"), "the widest zone in which the set is cross Z-complementary"),
    ]
    rows: list[list[Inline]] = [
        [number, r.q, r.M, r.N, r.golay, r.zcs_width, r.Z] for number, r in enumerate(reports, 1)
    ]
    for number, (row, reading) in enumerate(zip(rows, readings, strict=False), 1):
        row[0] = either(f"{number}: {reading.place}", number)
    if checks:
        columns.append(Column("claim", align="wrap"))
        for row, check in zip(rows, checks, strict=True):
            row.append(claim.cell(check))
    about = f"the widths of the {len(rows):,} sets"
    return Table(f"{about} of the code" if of_code else about, columns, rows)


def _workings(reports: Sequence[SetReport], shift: int | None, check: Check | None) -> list[Block]:
    named = [(f"set {number}", report.sequences) for number, report in enumerate(reports, 1)]
    return working.for_each(named, shift, check)


def summary(
    reports: Sequence[SetReport],
    readings: Sequence[Reading],
    checks: Sequence[Check],
    shift: int | None,
    why_no_code: str = "",
) -> list[Block]:
    """A line for each of several sets, with a check each or none."""
    if checks:
        head = claim.verdict_on_each(reports, checks, "set")
    else:
        golay = sum(report.golay for report in reports)
        line = f"{plural(len(reports), 'set')}, each measured on its own. Golay sets: {golay:,}."
        head = Verdict(line, Paragraph(f"They are not measured as a code: {why_no_code}"))
    shown = _workings(reports, shift, checks[0] if checks else None)
    return [NOTATION, head, _table(reports, readings, checks), *shown]


def _introduced(code: CodeReport) -> list[Block]:
    start = say("Consider a code of {sizes}.", sizes=claim.sizes(code, code.q))
    if code.K * code.M * code.N > _SHOWN_ENTRIES:
        return [Paragraph(start)]
    first = say("{start} Set 1 has the members", start=start)
    found = sequences.introduced(first, code.sets[0].sequences)
    for number, report in enumerate(code.sets[1:], 2):
        found += sequences.introduced(f"Set {number} has the members", report.sequences)
    return found


def _between(code: CodeReport, shift: int) -> list[Block]:
    """The sums between sets at one shift."""
    rows: list[list[Inline]] = [
        [f"{i + 1} and {j + 1}", maths.exact_sum(code.between(i, j)[shift])]
        for i, j in _nonzero_between(code, shift)
    ]
    if not rows:
        return [Paragraph(say("At shift {shift}, each sum between two sets is 0.", shift=shift))]
    about = say("the sums between two sets that are not 0 at shift {shift}", shift=shift)
    columns = [Column("sets"), Column("sum", align="wrap")]
    return [
        Only("screen", Paragraph(say("Here are {about}.", about=about))),
        Table(about, columns, rows),
    ]


def _subject(readings: Sequence[Reading]) -> str:
    """The sets of a file, by their names if each has one that is a single word."""
    names = list(dict.fromkeys(_ROWS_OF_A_VARIABLE.sub(r"\1", one.place) for one in readings))
    if all(name[:1].isalpha() and " " not in name for name in names):
        return abridged(names, 3).text
    return "the sets of " + " and ".join(dict.fromkeys(reading.file for reading in readings))


@passage.register
def code_blocks(
    code: CodeReport,
    readings: Sequence[Reading] = (),
    check: Check | None = None,
    shift: int | None = None,
) -> list[Block]:
    """The verdict on a code."""
    subject = _subject(readings)
    found: list[Block] = [Only("paper", *_introduced(code)), NOTATION]
    if check is not None:
        found.append(claim.verdict(code, check, subject))
    found += _strongest(code, subject)
    wider = code.check("zccs", code.widest("zccs") + 1)
    if check is None and wider.violation is not None and wider.violation.value is not None:
        why = claim.failing(wider.violation, claim.numbers_of(wider.violation, code.K))
        words = say("It is no {title}: {why}.", title=claim.title(wider, code.M), why=why)
        found.append(Paragraph(words, claim.side(code, wider.violation)))
    found.append(_table(code.sets, readings, (), of_code=True))
    if shift is not None:
        found += _between(code, shift) + _workings(code.sets, shift, check)
    return found
