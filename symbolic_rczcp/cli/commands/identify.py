"""rczcp identify"""

from typing import Any

import click

from symbolic_rczcp.cli import files
from symbolic_rczcp.cli.flags import FILE, flags
from symbolic_rczcp.cli.output import Output, formats
from symbolic_rczcp.constructions.catalogue import Match, relatives
from symbolic_rczcp.progress import track
from symbolic_rczcp.writers import documents
from symbolic_rczcp.writers.latex import constructions as latex
from symbolic_rczcp.writers.latex.document import verbatim
from symbolic_rczcp.writers.latex.pairs import names_in
from symbolic_rczcp.writers.text import constructions as text
from symbolic_rczcp.writers.text.layout import paragraphs, wrapped
from symbolic_rczcp.writers.text.pairs import provenance


def _entry(match: Match) -> documents.Document:
    changes = {"exchanged": match.exchanged, "negated": match.negated}
    return (
        documents.parameters(match.code)
        | {"command": f"rczcp build {text.flags(match.code)}"}
        | changes
    )


@click.command()
@click.argument("paths", nargs=-1, required=True, metavar="FILE [FILE]")
@flags(*FILE)
@formats()
def command(output: Output, paths: tuple[str, ...], **values: Any) -> None:
    """Say whether a pair is from one of the known families, and how to build it. Exit 1 if not."""
    readings = files.readings(paths, values)
    found = [(r, relatives(r.pair)) for r in track(readings, "Identifying", len(readings))]
    output.show_forms(
        lambda: paragraphs(
            *(
                text.identification(r.place if found[1:] else "this", matches)
                for r, matches in found
            ),
            wrapped(text.SCOPE),
            provenance(readings),
        ),
        lambda: {
            "pairs": (
                {
                    "name": r.place,
                    "q": r.pair.q,
                    "N": r.pair.N,
                    "known": any(m.exact for m in matches),
                }
                | {"matches": [_entry(m) for m in matches if m.exact]}
                | {"relatives": [_entry(m) for m in matches if not m.exact]}
                for r, matches in found
            )
        },
        lambda: "\n\n".join(
            latex.identification(f"the pair in {verbatim(r.file)} ({names_in(r)})", matches)
            for r, matches in found
        ),
        holds=all(any(match.exact for match in matches) for _, matches in found),
    )
