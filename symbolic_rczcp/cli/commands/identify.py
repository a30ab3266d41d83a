"""rczcp identify"""

from collections.abc import Iterator
from typing import Any

import click

from symbolic_rczcp.cli import files
from symbolic_rczcp.cli.flags import FILE, flags
from symbolic_rczcp.cli.output import Output, formats
from symbolic_rczcp.constructions.best_known import compare_with_best
from symbolic_rczcp.constructions.catalogue import relatives
from symbolic_rczcp.progress import track
from symbolic_rczcp.reports import identification, reading
from symbolic_rczcp.reports.parts.blocks import Block, Document


@click.command()
@click.argument("paths", nargs=-1, required=True, metavar="FILE [FILE]")
@flags(*FILE)
@formats()
def command(output: Output, paths: tuple[str, ...], **values: Any) -> None:
    """Say whether a pair is from a known family, and how it compares with the best known pair.

    Exit 1 unless each pair of the file is, as it stands, a member of a family.

    \b
    Example:
      rczcp identify pair.txt --q 6
    """
    readings = files.readings(paths, values)
    matches = [relatives(one.pair) for one in track(readings, "Identifying", len(readings))]
    comparisons = compare_with_best([one.pair for one in readings])
    found = list(zip(readings, matches, comparisons, strict=True))

    def blocks() -> Iterator[Block]:
        for number, (one, its_matches, compared) in enumerate(found, 1):
            place = number if len(found) > 1 else None
            yield from identification.blocks(one, its_matches, compared, place)
        yield from identification.scope()
        yield from reading.blocks(readings)

    def document() -> Document:
        entries = (identification.document(*one) for one in found)
        return {"warnings": files.warnings_of(readings), "pairs": entries}

    known = all(any(match.exact for match in its_matches) for its_matches in matches)
    output.show(blocks, document, holds=known)
