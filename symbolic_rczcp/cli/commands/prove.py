"""rczcp prove"""

from typing import Any

import click

from symbolic_rczcp.cli import formulas
from symbolic_rczcp.cli.flags import PARAMETERS, TWO_FORMULAS, flags, given
from symbolic_rczcp.cli.output import Output, formats
from symbolic_rczcp.cli.parameters import construction
from symbolic_rczcp.proving.class_test import prove
from symbolic_rczcp.reports import proof as report
from symbolic_rczcp.sequences.terms import checked_shift


@click.command()
@flags(*TWO_FORMULAS, *PARAMETERS, "z")
@click.option("--shift", type=int, help="Give both sums here as Laurent polynomials in the phases.")
@formats()
def command(output: Output, z: int | None, shift: int | None, **values: Any) -> None:
    """Find the widest zone in which C1 and C2 hold for every linear part that f and g share.

    \b
    rczcp prove --n 7 --nu 2
    rczcp prove --f "2x1x2 + c_1 x1" --g "f + 2x2" --q 4 --z 2
    """
    if given(values, ("f", "g")):
        proof = prove(*formulas.two_functions(values))
    else:
        proof = prove(construction(values, ", or --f and --g"))
    numbering = formulas.numbering(values)
    if shift is not None:
        checked_shift(shift, proof.N)
    output.show(
        lambda: report.blocks(proof, z, numbering, shift),
        lambda: report.document(proof, z, numbering, shift),
        holds=z is None or proof.counterexample(z) is None,
    )
