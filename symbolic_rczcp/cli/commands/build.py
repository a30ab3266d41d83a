"""rczcp build"""

from typing import Any

import click

from symbolic_rczcp.cli.flags import PARAMETERS, flags
from symbolic_rczcp.cli.output import Output, formats
from symbolic_rczcp.cli.parameters import construction
from symbolic_rczcp.sequences.report import verify
from symbolic_rczcp.sequences.terms import checked_shift
from symbolic_rczcp.writers import documents
from symbolic_rczcp.writers.latex import constructions as latex
from symbolic_rczcp.writers.text import constructions as text
from symbolic_rczcp.writers.text.layout import paragraphs
from symbolic_rczcp.writers.text.pairs import workings


@click.command()
@flags(*PARAMETERS, "shift", "method")
@formats()
def command(output: Output, shift: int | None, method: str, **values: Any) -> None:
    """Build a pair and measure it. One that is too large to build is described by the theorem.

    \b
    rczcp build --n 5 --nu 1 --pi 1,3,2 --k 2,3 --partition 1,4/2,3,5 --c 4,2,3,0,5
    rczcp build --length 24 --q 6
    """
    code = construction(values)
    if shift is not None:
        checked_shift(shift, code.N)
    if not code.measurable:
        output.show_forms(
            lambda: text.from_theorem(code, shift),
            lambda: {"pairs": iter([documents.construction(code, None, shift)])},
            lambda: latex.from_theorem(code, shift),
        )
        return
    report = verify(code.pair, method)
    output.show_forms(
        lambda: paragraphs(
            text.measured(code, report), None if shift is None else workings(code.pair, shift)
        ),
        lambda: {"pairs": iter([documents.construction(code, report, shift)])},
        lambda: latex.worked_example(code, report, shift),
        holds=report.Z >= code.Z,
    )
