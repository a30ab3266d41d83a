"""All that ``verify`` found in one run, told as pairs, as sets or as a code."""

from collections.abc import Sequence
from typing import NamedTuple

from symbolic_rczcp.formats.reader import Reading
from symbolic_rczcp.reports import claim, reading, sets, verdict
from symbolic_rczcp.reports.parts.blocks import Block, Document, Only, Paragraph
from symbolic_rczcp.sequences.checks import Check
from symbolic_rczcp.sequences.report import Report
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

    @property
    def pairs(self) -> list[Report]:
        """The reports that are of pairs: all, unless ``as_sets``."""
        return [report for report in self.reports if isinstance(report, Report)]

    @property
    def own_checks(self) -> Sequence[Check | None]:
        """For each report, the check that is about it alone."""
        return self.checks if self.checks and self.code is None else [None] * len(self.reports)


def document(found: Measurement, shift: int | None) -> Document:
    """The result of ``verify``."""
    top: Document = {}
    if found.checks:
        top["claim"] = claim.document(found.checks)
    if found.code is not None:
        top["code"] = sets.code_document(found.code, shift)
    sources = [reading.document(one) for one in found.readings] or [{}] * len(found.reports)
    if found.as_sets:
        each_set = zip(sources, found.reports, found.own_checks, strict=True)
        return top | {"sets": (s | sets.document(r, check, shift) for s, r, check in each_set)}
    each_pair = zip(sources, found.pairs, found.own_checks, strict=True)
    return top | {"pairs": (s | verdict.document(r, check, shift) for s, r, check in each_pair)}


def _verdicts(found: Measurement, shift: int | None) -> list[Block]:
    check = found.checks[0] if found.checks else None
    source = found.readings[0] if found.readings else None
    if found.code is not None:
        return sets.code_blocks(found.code, found.readings, check, shift)
    if found.as_sets and len(found.reports) == 1:
        return sets.blocks(found.reports[0], source.place if source else "", check, shift)
    if found.as_sets:
        return sets.summary(found.reports, found.readings, found.checks, shift, found.why_no_code)
    if len(found.reports) == 1:
        return verdict.blocks(found.pairs[0], source, check, shift)
    return verdict.summary(found.pairs, found.readings, found.checks, shift)


def blocks(found: Measurement, shift: int | None, trim: int, first: int | None) -> list[Block]:
    """The verdicts, and how the sequences were read and cut."""
    read = reading.blocks(found.readings, "set" if found.as_sets else "pair")
    cut = Only("screen", Paragraph(claim.how_cut(trim, first)))
    return [*_verdicts(found, shift), *read, cut]
