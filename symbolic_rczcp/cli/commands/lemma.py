"""rczcp lemma"""

from typing import Any

import click

from symbolic_rczcp.cli.flags import PARAMETERS, flags
from symbolic_rczcp.cli.output import Output, formats
from symbolic_rczcp.cli.parameters import construction
from symbolic_rczcp.paper.lemma import check_lemma
from symbolic_rczcp.progress import track
from symbolic_rczcp.writers import documents
from symbolic_rczcp.writers.latex.proofs import lemma_passage
from symbolic_rczcp.writers.text.proofs import lemma_text


@click.command()
@flags(*PARAMETERS)
@click.option("--shift", type=int, help="Open the cases at this shift.")
@formats()
def command(output: Output, shift: int | None, **values: Any) -> None:
    """Check Lemma 2 of the paper case by case at each shift, as printed and class by class.

    \b
    rczcp lemma --n 5 --nu 1 --partition 1,4/2,3,5 --shift 1
    """
    report = check_lemma(construction(values))
    shifts = report.shifts if shift is None else (report.at(shift),)
    verdicts = ("holds_as_printed", "holds_by_class", "vanishes_in_zone")
    output.show_forms(
        lambda: lemma_text(report, shift),
        lambda: (
            {key: getattr(report, key) for key in verdicts}
            | {"shifts": map(documents.lemma_shift, track(shifts, "Writing shifts", len(shifts)))}
        ),
        lambda: lemma_passage(report, shift),
    )
