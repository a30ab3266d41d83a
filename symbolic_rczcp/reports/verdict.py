"""The verdict on a pair or set, or on each of several."""

from collections.abc import Iterator, Sequence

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
from symbolic_rczcp.reports.parts.passages import passage, passage_on_list
from symbolic_rczcp.reports.parts.words import Inline, Math, Value, article, either, plural, say
from symbolic_rczcp.reports.reading import own_names
from symbolic_rczcp.sequences.checks import Check
from symbolic_rczcp.sequences.claims import Sum
from symbolic_rczcp.sequences.report import Report
from symbolic_rczcp.sequences.set_report import CodeReport, SetReport
from symbolic_rczcp.sequences.spelled import kind_of
from symbolic_rczcp.sequences.terms import KINDS
from symbolic_rczcp.sequences.zones import CONDITION_OF

_TABLE_UP_TO = 40
_OF_A_PAIR = (
    r"Write $A(\tau) = \rho_{\mathbf{x}}(\tau) + \rho_{\mathbf{y}}(\tau)$ for the AACF sum and "
    r"$C(\tau) = \rho_{\mathbf{x},\mathbf{y}}(\tau) + \rho_{\mathbf{y},\mathbf{x}}(\tau)$ "
    "for the ACCF sum."
)
_OF_A_SET = (
    r"For sets $A$ and $B$ of $M$ sequences, write $R(A, B; \tau) = \sum_{m=1}^{M} "
    r"\rho_{\mathbf{a}_m, \mathbf{b}_m}(\tau)$ for the sum between them. The AACF sum of $A$ is "
    r"$R(A, A; \tau)$. Its ACCF sum is $R(A, A^{+}; \tau)$, where $A^{+}$ has each member "
    r"replaced by the cyclically next one. Its periodic sum is $R(A, A; \tau) + R(A, A; \tau - N)$."
)
_BETWEEN = {
    "periodic between": r"The periodic sum between $A$ and $B$ is "
    r"$R(A, B; \tau) + R(A, B; \tau - N)$, with $\tau$ taken modulo $N$.",
    "ACCF between": r"The ACCF sum between $A$ and $B$ is $R(A, B^{+}; \tau)$.",
}


def set_notation(check: Check | None = None) -> Block:
    """The sums of sets, for a paper. The rarer ones are defined only if a claim needs them."""
    sums = [] if check is None else kind_of(check.kind).sums
    sentences = [_OF_A_SET, *(_BETWEEN[sum] for sum in sums if sum in _BETWEEN)]
    return Only("paper", Paragraph(Value("notation", lambda: " ".join(sentences))))


def _as_pair(report: SetReport, as_set: bool) -> Report | None:
    """The report, if it is of a pair that the user does not call a set."""
    return report if isinstance(report, Report) and not as_set else None


def document(
    report: SetReport, check: Check | None = None, shift: int | None = None, as_set: bool = False
) -> Document:
    """One entry of ``pairs`` or ``sets``."""
    found = {key: getattr(report, key) for key in ("q", "N", "Z", "golay")}
    if check is not None:
        found["claim"] = claim.document([report], [check])
    if shift is not None:
        found["working"] = working.document(report.sequences, shift, check)
    if (pair := _as_pair(report, as_set)) is not None:
        found |= {key: getattr(pair, key) for key in ("ratio", "perfect", "zcp_width")}
        found |= {"x": pair.pair.x, "y": pair.pair.y}
        if check is not None and check.kind == "czcp" and (at := pair.first_failure(check.Z or 0)):
            found["claim"] |= {"shift": at.shift, "condition": at.condition, "sum": at.value}
    else:
        found |= {"M": report.M, "zcs_width": report.zcs_width}
        found |= {"type2_width": report.widest("type2"), "periodic": report.check("periodic").holds}
        found |= {"members": report.sequences.rows, "swapped_accf_sum": report.accf_sum.swapped}
    return found | {"aacf_sum": report.aacf_sum, "accf_sum": report.accf_sum}


def called(report: SetReport | CodeReport, check: Check | None = None) -> Value:
    """What a caption calls a pair, set or code. Beside another claim, a pair goes by its length."""
    if isinstance(report, Report):
        is_cross = check is None or check.kind == "czcp"
        what = "$({N}, {Z})$-CZCP" if report.Z and is_cross else "pair of length {N}"
        return say("the {arity} " + what, arity=maths.arity(report.q), N=report.N, Z=report.Z)
    noun = "code" if report.K > 1 else "set"
    return say("the {noun} of {sizes}", noun=noun, sizes=claim.sizes(report, report.q))


def _zeros(report: SetReport, kind: Sum) -> Value:
    """Where a sum vanishes. Its two signs may differ."""
    sums = report.sum(kind)
    where = maths.shifts(~sums.nonzero)
    if sums.two_sided:
        where = claim.signed_shifts(~sums.nonzero, ~sums.swapped.nonzero)
    words = say("{kind} sum is 0 at {where}", kind=kind, where=where)
    return either(f"{CONDITION_OF[kind]}  {words.text}", say("The {words}.", words=words))


def _fact(label: str, true: bool, what: str) -> Value:
    return either(f"{label}: {'yes' if true else 'no'}.", f"It is {'' if true else 'not '}{what}.")


def _width(report: Report, subject: str, remark: Inline) -> Verdict:
    if report.Z:
        line, lead = "$({N}, {Z})$-CZCP over $Z_{q}$, {ratio}{about}", article(report.N)
    else:
        line, lead = "No CZCP: $N = {N}$, $Z = 0$ over $Z_{q}${about}", ""
    ratio = either(f"ratio {report.ratio}", say("with the ratio $2Z/N = {r}$", r=report.ratio))
    about = either(f", for {subject}" if subject else "", "")
    facts = Paragraph(
        _fact("Perfect", report.perfect, "perfect"),
        _fact("Golay pair", report.golay, "a Golay pair"),
        say("{label} {W}.", label=either("ZCP width:", "Its ZCP width is"), W=report.zcp_width),
    )
    head = say(line, N=report.N, Z=report.Z, q=report.q, ratio=ratio, about=about)
    zeros = Lines(*(_zeros(report, kind) for kind in KINDS))
    return Verdict(head, zeros, Lines(facts.words, remark), lead=f"The pair is {lead}".strip())


def strongest(report: SetReport | CodeReport, subject: str) -> list[Block]:
    """The strongest true claims. ``subject`` names the set or code on the screen."""
    found, about = report.strongest(), f", for {subject}" if subject else ""
    names, sizes = claim.headline(report, found), claim.sizes(report, report.q)
    return claim.strongest(report, found, say("{a}: {b}{c}", a=names, b=sizes, c=about))


def _moduli(report: SetReport, as_set: bool) -> list[Block]:
    """The notation of a paper, and the moduli of the sums in it."""
    names = [r"R(A, A; \tau)", r"R(A, A^{+}; \tau)"] if as_set else [r"A(\tau)", r"C(\tau)"]
    sums = dict(zip(names, (report.aacf_sum, report.accf_sum), strict=True))
    if report.accf_sum.two_sided:
        sums[r"R(A, A^{+}; -\tau)"] = report.accf_sum.swapped
    notation = Value("notation", lambda: _OF_A_SET if as_set else _OF_A_PAIR)
    return [Paragraph(notation, "In exact arithmetic,"), moduli.display(sums)]


def findings(
    report: SetReport,
    check: Check | None = None,
    subject: str = "",
    remark: Inline = "",
    as_set: bool = False,
) -> list[Block]:
    """The moduli of both sums, and what follows. ``subject`` names the sequences on the screen."""
    pair = _as_pair(report, as_set)
    found: list[Block] = [Only("paper", *_moduli(report, as_set=pair is None))]
    if check is not None:
        found.append(claim.verdict(report, check, subject))
    if pair is not None:
        return [*found, _width(pair, subject, remark)]
    zeros = Lines(*(_zeros(report, kind) for kind in KINDS))
    return [*found, *strongest(report, subject), Only("screen", zeros)]


def _sums_table(report: Report) -> list[Block]:
    """The exact sums that are not 0, if they are few."""
    shifts = np.flatnonzero(report.aacf_sum.nonzero | report.accf_sum.nonzero)
    if len(shifts) > _TABLE_UP_TO:
        return []
    heads = [Column(Math(head), align="wrap") for head in ("A(tau)", "C(tau)")]
    rows: Iterator[list[Inline]] = (
        [shift, *(maths.exact_sum(report.sum(kind)[shift]) for kind in KINDS)]
        for shift in shifts.tolist()
    )
    about = say("the non-zero sums of {pair}", pair=called(report))
    return [Table(about, [Column(Math("tau")), *heads], rows)]


@passage.register
def blocks(
    report: SetReport,
    reading: Reading | None = None,
    check: Check | None = None,
    shift: int | None = None,
    as_set: bool = False,
    formulas: str = "f and g",
) -> list[Block]:
    """The verdict on one pair or set: of a file, or else of some ``formulas``."""
    pair = _as_pair(report, as_set)
    words = (
        "Consider the {arity} sequences"
        if pair
        else "Consider the set $A$ of the {arity} sequences"
    )
    start = say(words, arity=maths.arity(report.q))
    if pair and reading and reading.place != "x and y" and (names := own_names(reading)):
        start = say("{start} {names}, that is,", start=start, names=names)
    subject = reading.place if reading else formulas if pair else ""
    return [
        Only("paper", *sequences.introduced(start, report.sequences)),
        *findings(report, check, subject, as_set=as_set),
        Only("paper", *(_sums_table(pair) if pair else [])),
        *working.blocks(report.sequences, shift, check),
    ]


_ZONE = say("the largest $W$ such that the AACF sum is 0 at shifts 1 to $W - 1$")
_COLUMNS = {  # by the attribute of a report that each shows
    "q": Column(Math("q"), "the size of the alphabet"),
    "M": Column(Math("M"), "the number of sequences"),
    "N": Column(Math("N"), "the length"),
    "Z": Column(Math("Z"), "the widest zone of cross Z-complementarity"),
    "ratio": Column("ratio", Math("2Z/N")),
    "perfect": Column("perfect", "whether the ratio is 1"),
    "golay": Column("Golay", "whether the AACF sum is 0 at every shift but 0"),
    "zcp_width": Column("ZCP width", _ZONE),
    "zcs_width": Column("ZCS width", _ZONE),
}


def names_of(count: int, readings: Sequence[Reading], as_sets: bool) -> list[Inline]:
    """What a table calls its rows. A failure names a set by its number."""
    if not readings:
        return list(range(1, count + 1))
    if as_sets:
        return [either(f"{k}: {one.place}", k) for k, one in enumerate(readings, 1)]
    return [either(one.place, own_names(one) or k) for k, one in enumerate(readings, 1)]


def table(
    reports: Sequence[SetReport],
    readings: Sequence[Reading],
    checks: Sequence[Check],
    as_sets: bool,
) -> Table:
    """A row for each pair or set, with a check each or none."""
    noun = "set" if as_sets else "pair"
    absent = ("ratio", "perfect", "zcp_width") if as_sets else ("M", "zcs_width")
    keys = [key for key in _COLUMNS if key not in absent]
    columns = [Column(noun, align="wrap"), *(_COLUMNS[key] for key in keys)]
    named = zip(names_of(len(reports), readings, as_sets), reports, strict=True)
    rows = [[name, *(getattr(report, key) for key in keys)] for name, report in named]
    if checks:
        columns.append(Column("claim", align="wrap"))
        for row, report, check in zip(rows, reports, checks, strict=True):
            row.append(claim.cell(report, check))
    return Table(f"the widths of the {plural(len(rows), noun)}", columns, rows)


@passage_on_list.register(Report)
def summary(
    reports: Sequence[SetReport],
    readings: Sequence[Reading] = (),
    checks: Sequence[Check] = (),
    shift: int | None = None,
    as_sets: bool = False,
) -> list[Block]:
    """A line for each of several pairs or sets."""
    found: list[Block] = [set_notation()] if as_sets else []
    if checks:
        found.append(claim.verdict_on_each(reports, checks, "set" if as_sets else "pair"))
    found.append(table(reports, readings, checks, as_sets))
    names = names_of(len(reports), () if as_sets else readings, as_sets)
    named = zip(names, (report.sequences for report in reports), strict=True)
    check = checks[0] if checks else None
    return found + working.for_each("set" if as_sets else "the pair", named, shift, check)
