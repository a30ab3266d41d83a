"""rczcp verify"""

from pathlib import Path
from typing import Any

import click

from symbolic_rczcp.cli import files, formulas
from symbolic_rczcp.cli.flags import FILE, TWO_FORMULAS, flags, given
from symbolic_rczcp.cli.output import Output, formats
from symbolic_rczcp.cli.saving import save_sequences, sequence_file
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.progress import track
from symbolic_rczcp.reports import reading, verdict
from symbolic_rczcp.reports.parts.blocks import Block, Document
from symbolic_rczcp.sequences.pair import SequencePair
from symbolic_rczcp.sequences.report import verify
from symbolic_rczcp.sequences.terms import checked_shift


@click.command()
@click.argument("paths", nargs=-1, metavar="[FILE [FILE]]")
@flags(*FILE, "z", "shift", "method", *TWO_FORMULAS)
@sequence_file
@formats()
def command(
    output: Output,
    paths: tuple[str, ...],
    path: Path | None,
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

    def blocks() -> list[Block]:
        if len(reports) > 1:
            return verdict.summary(reports, readings, z, shift) + reading.blocks(readings)
        source = readings[0] if readings else None
        return verdict.blocks(reports[0], source, z, shift) + reading.blocks(readings)

    def document() -> Document:
        sources = [reading.document(one) for one in readings] or [{}]
        entries = zip(sources, reports, strict=True)
        found = (source | verdict.document(report, z, shift) for source, report in entries)
        return {"warnings": files.warnings_of(readings), "pairs": found}

    save_sequences(path, pairs)
    holds = z is None or all(report.first_failure(z) is None for report in reports)
    output.show(blocks, document, holds=holds)
