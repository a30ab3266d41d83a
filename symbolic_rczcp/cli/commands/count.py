"""rczcp count"""

from typing import Any

import click

from symbolic_rczcp.cli.flags import flags
from symbolic_rczcp.cli.output import Output, formats
from symbolic_rczcp.cli.parameters import FAMILY, construction
from symbolic_rczcp.constructions.counting import count, count_by_enumeration
from symbolic_rczcp.reports import count as report


@click.command()
@flags(*FAMILY)
@click.option(
    "--confirm",
    is_flag=True,
    help="Also count by building every sequence. Exit 1 if the two counts differ.",
)
@formats()
def command(output: Output, confirm: bool, **values: Any) -> None:
    """Count the distinct sequences of a construction.

    The permutation, the coefficients and the partition vary; the flags fix the rest. The formulas
    that Das, Banerjee and Liu print stand beside the count.

    \b
    Examples:
      rczcp count --n 8 --q 6
      rczcp count --n 4 --nu 0 --k 1,1 --confirm
    """
    code = construction(values)
    total, enumerated = count(code), count_by_enumeration(code) if confirm else None
    output.show(
        lambda: report.blocks(total, enumerated),
        lambda: report.document(total, enumerated),
        holds=enumerated in (None, total.distinct),
    )
