"""rczcp lemma"""

from typing import Any

import click

from symbolic_rczcp.cli.flags import PARAMETERS, flags
from symbolic_rczcp.cli.output import Output, formats
from symbolic_rczcp.cli.parameters import construction
from symbolic_rczcp.paper.lemma import check_lemma
from symbolic_rczcp.reports import lemma


@click.command()
@flags(*PARAMETERS)
@click.option("--shift", type=int, help="List the difference classes at this shift.")
@formats()
def command(output: Output, shift: int | None, **values: Any) -> None:
    """Check Lemma 2 of the paper case by case at each shift, as printed and class by class.

    \b
    rczcp lemma --n 5 --nu 1 --partition 1,4/2,3,5 --shift 1
    """
    report = check_lemma(construction(values))
    output.show(lambda: lemma.blocks(report, shift), lambda: lemma.document(report, shift))
