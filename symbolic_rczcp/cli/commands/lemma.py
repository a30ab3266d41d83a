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
@click.option(
    "--shift", type=int, help="List the difference classes of this shift, in place of all shifts."
)
@formats()
def command(output: Output, shift: int | None, **values: Any) -> None:
    """Check Lemma 2 of Das, Banerjee and Liu at each shift of one pair from their Algorithm 1.

    The lemma is checked as printed, and on each difference class: the terms of a sum whose two
    indices differ in the same bits. The exit status is 0 whatever is found.

    \b
    Example:
      rczcp lemma --n 5 --nu 1 --partition 1,4/2,3,5 --shift 1
    """
    report = check_lemma(construction(values))
    output.show(lambda: lemma.blocks(report, shift), lambda: lemma.document(report, shift))
