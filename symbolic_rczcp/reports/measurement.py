"""All that ``verify`` found in one run, told as pairs, as sets or as a code."""

from collections.abc import Sequence
from typing import NamedTuple

from symbolic_rczcp.formats.reader import Reading
from symbolic_rczcp.reports import claim, code, power, reading, verdict
from symbolic_rczcp.reports.parts.blocks import Block, Document, Only, Paragraph, Verdict
from symbolic_rczcp.sequences.checks import Check
from symbolic_rczcp.sequences.set_report import CodeReport, SetReport


class Measurement(NamedTuple):
    """The reports of some pairs or sets."""

    reports: Sequence[SetReport]
    code: CodeReport | None
    """The sums between the sets, if they were measured together."""
    checks: Sequence[Check]
    """One for the code if there is one, and else one for each report; none without a claim."""
    readings: Sequence[Reading]
    """One for each report; none if the sequences come from formulas."""
    as_sets: bool
    """Whether the user speaks of sets, even if each has two members."""
    why_no_code: str
    with_power: bool
    formulas: str = "f and g"
    """What a pair is called that comes from no file."""

    @property
    def check(self) -> Check | None:
        """The first check, which says what is claimed."""
        return self.checks[0] if self.checks else None


def _power(found: Measurement, report: SetReport | CodeReport) -> Document:
    return power.document(report, found.check) if found.with_power else {}


def document(found: Measurement, shift: int | None) -> Document:
    """The result of ``verify``."""
    top: Document = {}
    if found.checks:
        top["claim"] = claim.document(found.reports, found.checks)
    if found.code is not None:
        top["code"] = code.document(found.code, found.check, shift)
        top["code"] |= _power(found, found.code)
    count = len(found.reports)
    sources = [reading.document(one) for one in found.readings] or [{}] * count
    checks = found.checks if found.checks and found.code is None else [None] * count
    entries = (
        source | verdict.document(report, check, shift, found.as_sets) | _power(found, report)
        for source, report, check in zip(sources, found.reports, checks, strict=True)
    )
    return top | {"sets" if found.as_sets else "pairs": entries}


def _verdicts(found: Measurement, shift: int | None) -> list[Block]:
    reports, check = found.reports, found.check
    if found.code is not None:
        return code.blocks(found.code, found.readings, check, shift)
    if len(reports) == 1:
        source = found.readings[0] if found.readings else None
        return verdict.blocks(reports[0], source, check, shift, found.as_sets, found.formulas)
    each = verdict.summary(reports, found.readings, found.checks, shift, found.as_sets)
    if not found.why_no_code:
        return each
    golay = sum(report.golay for report in reports)
    line = f"{len(reports):,} sets, each measured on its own. Golay sets: {golay:,}."
    why = Paragraph(f"They are not measured as a code: {found.why_no_code}")
    return [Verdict(line, why), *each]


def blocks(found: Measurement, shift: int | None, trim: int, first: int | None) -> list[Block]:
    """The verdicts, and how the sequences were read and cut."""
    read = reading.blocks(found.readings, "set" if found.as_sets else "pair")
    cut = Only("screen", Paragraph(claim.how_cut(trim, first)))
    told = _verdicts(found, shift)
    if found.with_power:
        readings = () if found.as_sets else found.readings
        names = verdict.names_of(len(found.reports), readings, found.as_sets)
        told += power.blocks(found.reports, names, found.code, found.check, found.as_sets)
    return [*told, *read, cut]
