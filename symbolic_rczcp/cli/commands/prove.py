"""rczcp prove"""

from typing import Any

import click

from symbolic_rczcp.cli import formulas, members
from symbolic_rczcp.cli.flags import FORMULAS, PARAMETERS, Values, flags
from symbolic_rczcp.cli.output import Output, formats
from symbolic_rczcp.cli.parameters import construction
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.proving.class_test import Proof
from symbolic_rczcp.proving.prover import prove
from symbolic_rczcp.proving.set_proof import SetProof
from symbolic_rczcp.reports import proof as report
from symbolic_rczcp.sequences.terms import checked_shift


def _proof(values: Values, *, claimed: bool) -> SetProof:
    if members.has_formulas(values):
        code = members.function_sets(values, claimed=claimed)
        return prove(code, trim=values["trim"] or 0, first=values["first"])
    built = construction(values | {"first": None}, ", or --f and --g")
    return prove(built, first=values["first"])


@click.command()
@flags("claim", "z")
@members.each_formula
@flags(*FORMULAS, "members", *PARAMETERS)
@click.option("--shift", type=int, help="Give both sums here as Laurent polynomials in the phases.")
@formats("markdown")
def command(
    output: Output, claim: str | None, z: int | None, shift: int | None, **values: Any
) -> None:
    """Decide a claim for all free coefficients and every shared linear part, at one n.

    With no claim, it finds the widest zones that hold for all of them.

    \b
    Examples:
      rczcp prove --n 7 --nu 2
      rczcp prove --f "2x1x2 + c_1 x1" --g "f + 2x2" --q 4 --z 2
      rczcp prove --f "2x1x2" --f "f + 2x1 + w" --q 4 --claim golay
    """
    kind = members.claimed_kind(claim, z, values)
    proof = _proof(values, claimed=claim is not None)
    numbering = formulas.numbering(values)
    if kind is not None:
        members.check_claim(kind, z, proof.K, [(proof.M, proof.N)])
    if shift is not None:
        checked_shift(shift, proof.N)
        if not isinstance(proof, Proof):
            raise InputError(
                "--shift needs a pair of functions of bits, without --first, whose free "
                "coefficients all stand on linear terms that both share. For other functions, "
                "bind the coefficients and use verify --shift."
            )
    check = None if kind is None else proof.check(kind, z)
    output.show(
        lambda: report.blocks(proof, check, numbering, shift),
        lambda: report.document(proof, check, numbering, shift, z_alone=claim is None),
        holds=check is None or check.holds,
    )
