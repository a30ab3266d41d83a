"""rczcp identify"""

from collections.abc import Iterator
from typing import Any

import click

from symbolic_rczcp.cli import files
from symbolic_rczcp.cli.flags import FILE, flags
from symbolic_rczcp.cli.output import Output, formats
from symbolic_rczcp.constructions.catalogue import relatives
from symbolic_rczcp.progress import track
from symbolic_rczcp.reports import identification, reading
from symbolic_rczcp.reports.parts.blocks import Block, Document


@click.command()
@click.argument("paths", nargs=-1, required=True, metavar="FILE [FILE]")
@flags(*FILE)
@formats()
def command(output: Output, paths: tuple[str, ...], **values: Any) -> None:
    """Say whether a pair is from one of the known families, and how to build it. Exit 1 if not.

    \b
    rczcp identify pair.txt --q 6
    """
    readings = files.readings(paths, values)
    found = [(r, relatives(r.pair)) for r in track(readings, "Identifying", len(readings))]

    def blocks() -> Iterator[Block]:
        for number, (one, matches) in enumerate(found, 1):
            yield from identification.blocks(one, matches, number if len(found) > 1 else None)
        yield identification.SCOPE
        yield from reading.blocks(readings)

    def document() -> Document:
        entries = (identification.document(one, matches) for one, matches in found)
        return {"warnings": files.warnings_of(readings), "pairs": entries}

    known = all(any(match.exact for match in matches) for _, matches in found)
    output.show(blocks, document, holds=known)
