"""The verdict on a code."""

import re
from collections.abc import Sequence

from symbolic_rczcp.algebra.cyclotomic import Cyclotomic
from symbolic_rczcp.formats.reader import Reading
from symbolic_rczcp.reports import claim, sequences, verdict, working
from symbolic_rczcp.reports.parts import maths
from symbolic_rczcp.reports.parts.blocks import Block, Column, Document, Only, Paragraph, Table
from symbolic_rczcp.reports.parts.passages import passage
from symbolic_rczcp.reports.parts.words import abridged, say
from symbolic_rczcp.sequences.checks import Check
from symbolic_rczcp.sequences.claims import Sum
from symbolic_rczcp.sequences.deciding import sets_of
from symbolic_rczcp.sequences.set_report import CodeReport

# A set that is called "C (line 1, row 1) and C (line 1, row 2)" belongs to the variable C.
_ROWS_OF_A_VARIABLE = re.compile(r"^(\w+) \([^)]*\) (?:and|to) \1 \([^)]*\)$")
_SHOWN_ENTRIES = 4096  # of a code in a paper


def _nonzero(code: CodeReport, sum: Sum, shift: int) -> list[tuple[list[int], Cyclotomic]]:
    """Each two sets, counted from 1, whose sum is not 0 at a shift; and that sum."""
    here = range(abs(shift), abs(shift) + 1)
    candidates = [s for s in sets_of(sum, code.K) if code.first_nonzero(sum, s, here) is not None]
    values = (([i + 1 for i in sets], code.sum_of(sum, sets)[shift]) for sets in candidates)
    return [(numbers, value) for numbers, value in values if not value.is_zero]


def document(code: CodeReport, check: Check | None = None, shift: int | None = None) -> Document:
    """The ``code`` that all the sets form."""
    found = {key: getattr(code, key) for key in ("q", "K", "M", "N")}
    width = code.widest("zccs")
    found |= {"zccs_width": width, "ccc": width == code.N and code.K == code.M}
    if shift is not None:
        for sum in claim.sums_between(check):
            found[claim.key_of(sum)] = [
                {"sets": sets, "shift": shift, "sum": value}
                for sets, value in _nonzero(code, sum, shift)
            ]
    return found


def _introduced(code: CodeReport) -> list[Block]:
    start = say("Consider a code of {sizes}.", sizes=claim.sizes(code, code.q))
    if code.K * code.M * code.N > _SHOWN_ENTRIES:
        return [Paragraph(start)]
    first = say("{start} Set 1 has the members", start=start)
    found = sequences.introduced(first, code.sets[0].sequences)
    for number, report in enumerate(code.sets[1:], 2):
        found += sequences.introduced(f"Set {number} has the members", report.sequences)
    return found


def _between(code: CodeReport, sum: Sum, shift: int) -> list[Block]:
    """The sums between sets at one shift."""
    rows = [
        (f"{i} and {j}", maths.exact_sum(value)) for (i, j), value in _nonzero(code, sum, shift)
    ]
    noun = claim.noun_of(sum)
    if not rows:
        return [
            Paragraph(say("At shift {t}, each {sum} between two sets is 0.", t=shift, sum=noun))
        ]
    about = say("the {sum}s between two sets that are not 0 at shift {t}", t=shift, sum=noun)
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
def blocks(
    code: CodeReport,
    readings: Sequence[Reading] = (),
    check: Check | None = None,
    shift: int | None = None,
) -> list[Block]:
    """The verdict on a code."""
    subject = _subject(readings)
    found: list[Block] = [Only("paper", *_introduced(code)), verdict.set_notation(check)]
    if check is not None:
        found.append(claim.verdict(code, check, subject))
    found += verdict.strongest(code, subject)
    if check is None and (wider := claim.next_wider(code)) is not None:
        found += claim.why_not(code, wider, say("It is no {it}:", it=claim.title(wider, code.M)))
    found.append(verdict.table(code.sets, readings, (), as_sets=True))
    if shift is not None:
        named = enumerate((report.sequences for report in code.sets), 1)
        for sum in claim.sums_between(check):
            found += _between(code, sum, shift)
        found += working.for_each("set", named, shift, check)
    return found
