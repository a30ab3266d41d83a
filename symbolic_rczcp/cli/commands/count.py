"""rczcp count"""

from typing import Any

import click

from symbolic_rczcp.cli.flags import flags
from symbolic_rczcp.cli.output import Output, formats
from symbolic_rczcp.cli.parameters import FAMILY, construction
from symbolic_rczcp.constructions.counting import count, count_by_enumeration, stirling
from symbolic_rczcp.writers import documents
from symbolic_rczcp.writers.latex.surveys import count_passage
from symbolic_rczcp.writers.text.surveys import count_scope, count_text


@click.command()
@flags(*FAMILY)
@click.option(
    "--confirm", is_flag=True, help="Also build every sequence. Exit 1 if that disagrees."
)
@formats()
def command(output: Output, confirm: bool, **values: Any) -> None:
    """Count the distinct sequences of a family, beside the paper's formulas as printed.

    \b
    rczcp count --n 5 --nu 0 --k 1,1 --confirm
    """
    code = construction(values)
    total, enumerated = count(code), count_by_enumeration(code) if confirm else None
    extra = {"stirling": stirling(code.n), "enumerated": enumerated}
    output.show_forms(
        lambda: count_text(total, enumerated),
        lambda: {"family": code.family} | count_scope(total) | documents.count(total) | extra,
        lambda: count_passage(total, enumerated),
        holds=enumerated in (None, total.distinct),
    )
