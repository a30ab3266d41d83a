"""rczcp prove"""

from typing import Any

import click

from symbolic_rczcp.cli import formulas
from symbolic_rczcp.cli.flags import PARAMETERS, TWO_FORMULAS, flags, given
from symbolic_rczcp.cli.output import Output, formats
from symbolic_rczcp.cli.parameters import construction
from symbolic_rczcp.proving.class_test import prove
from symbolic_rczcp.sequences.terms import KINDS, checked_shift
from symbolic_rczcp.writers import documents
from symbolic_rczcp.writers.latex.proofs import proof_passage
from symbolic_rczcp.writers.text.layout import paragraphs
from symbolic_rczcp.writers.text.proofs import laurent_text, proof_text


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
    example = None if z is None else proof.counterexample(z)
    if shift is not None:
        checked_shift(shift, proof.N)

    def as_json() -> documents.Document:
        document = {key: getattr(proof, key) for key in ("q", "n", "N", "trim", "Z")}
        if example:
            document["counterexample"] = documents.counterexample(example, numbering)
        if shift is not None:
            document["laurent"] = {"shift": shift} | {
                k.lower(): proof.laurent(shift, k) for k in KINDS
            }
        return document

    output.show_forms(
        lambda: paragraphs(
            proof_text(proof, z, numbering), None if shift is None else laurent_text(proof, shift)
        ),
        as_json,
        lambda: proof_passage(proof, z, numbering, shift),
        holds=example is None,
    )
