"""rczcp verify"""

from itertools import zip_longest
from typing import Any

import click

from symbolic_rczcp.cli import files, formulas
from symbolic_rczcp.cli.flags import FILE, TWO_FORMULAS, flags, given
from symbolic_rczcp.cli.output import Output, formats
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.progress import track
from symbolic_rczcp.sequences.pair import SequencePair
from symbolic_rczcp.sequences.report import verify
from symbolic_rczcp.sequences.terms import checked_shift
from symbolic_rczcp.writers import documents
from symbolic_rczcp.writers.latex import pairs as latex
from symbolic_rczcp.writers.text import pairs as text
from symbolic_rczcp.writers.text.layout import paragraphs


@click.command()
@click.argument("paths", nargs=-1, metavar="[FILE [FILE]]")
@flags(*FILE, "z", "shift", "method", *TWO_FORMULAS)
@formats()
def command(
    output: Output,
    paths: tuple[str, ...],
    z: int | None,
    shift: int | None,
    method: str,
    **values: Any,
) -> None:
    """Find the largest Z of each pair in a file, or of the pair that two formulas define.

    \b
    rczcp verify pair.txt --q 6 --z 5
    rczcp verify --f "x1x2" --g "x1x2 + x2" --q 2
    """
    if not paths and not given(values, ("f", "g")):
        raise InputError("give a file (- is standard input), or --f and --g.")
    readings = files.readings(paths, values) if paths else []
    pairs = [r.pair for r in readings] or [
        SequencePair.from_functions(*formulas.two_functions(values))
    ]
    if shift is not None:
        checked_shift(shift, min(pair.N for pair in pairs))
    reports = [verify(pair, method) for pair in track(pairs, "Verifying", len(pairs))]

    def as_text() -> str:
        parts = [text.summary(readings, reports, z) if reports[1:] else text.verdict(reports[0], z)]
        if shift is not None:
            titles = [f"For {r.place}:" for r in readings] if reports[1:] else [""]
            parts += [
                paragraphs(t, text.workings(p, shift)) for t, p in zip(titles, pairs, strict=True)
            ]
        return paragraphs(*parts, text.provenance(readings) if readings else None)

    def as_json() -> documents.Document:
        sources = [{"file": r.file, "name": r.place, "read_as": r.how} for r in readings] or [{}]
        entries = zip(sources, reports, strict=True)
        return {
            "pairs": (source | documents.report(report, z, shift) for source, report in entries)
        }

    def as_latex() -> str:
        if reports[1:] and shift is None:
            return latex.summary(readings, reports, z)
        entries = zip_longest(reports, readings)
        return "\n\n".join(latex.verdict(report, reading, z, shift) for report, reading in entries)

    holds = z is None or all(report.first_failure(z) is None for report in reports)
    output.show_forms(as_text, as_json, as_latex, holds=holds)
