"""rczcp plot"""

from pathlib import Path
from typing import Any

import click

from symbolic_rczcp.cli import files, formulas
from symbolic_rczcp.cli.flags import FILE, PARAMETERS, TWO_FORMULAS, Values, flags, given
from symbolic_rczcp.cli.output import Output, formats
from symbolic_rczcp.cli.parameters import construction
from symbolic_rczcp.cli.saving import figure_suffix, output_file, save
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats.reader import Reading
from symbolic_rczcp.render import images, latex, stems
from symbolic_rczcp.reports import plot
from symbolic_rczcp.reports.verdict import the_pair
from symbolic_rczcp.sequences.pair import SequencePair
from symbolic_rczcp.sequences.report import verify
from symbolic_rczcp.sequences.terms import KINDS


def _pair(readings: list[Reading], number: int | None, values: Values) -> SequencePair:
    if readings:
        pairs = [reading.pair for reading in readings]
    elif given(values, ("f", "g")):
        pairs = [SequencePair.from_functions(*formulas.two_functions(values))]
    else:
        pairs = [construction(values, ", or a file, or --f and --g").pair]
    if (len(pairs) > 1 and number is None) or (number or 1) > len(pairs):
        raise InputError(f"pick one pair with --pair, from 1 to {len(pairs)}.")
    return pairs[(number or 1) - 1]


@click.command()
@click.argument("paths", nargs=-1, metavar="[FILE [FILE]]")
@output_file("the figure", (*images.SUFFIXES, ".tex"))
@click.option(
    "--sum",
    "only",
    type=click.Choice(KINDS, case_sensitive=False),
    help="Draw only this sum, not both.",
)
@click.option(
    "--pair", "number", type=click.IntRange(1), help="Draw this pair of the file; the first is 1."
)
@flags(*PARAMETERS, *FILE, *TWO_FORMULAS)
@formats()
def command(
    output: Output,
    paths: tuple[str, ...],
    path: Path | None,
    only: str | None,
    number: int | None,
    **values: Any,
) -> None:
    """Draw stem plots of the moduli of both sums, with the zones shaded.

    \b
    rczcp plot --n 5 --nu 1 -o sums.pdf
    rczcp plot pair.txt --q 6 --format latex
    """
    suffix = figure_suffix(path, output)
    if not path and output.format == "text":
        raise InputError("give -o FIGURE.pdf (or .svg, .png, .tex), or --format latex or json.")
    readings = files.readings(paths, values) if paths else []
    report = verify(_pair(readings, number, values))
    plots = [plot.stems_of(report, kind) for kind in KINDS if only in (None, kind)]
    figures = [stems.figure(one, the_pair(report)) for one in plots]
    if path is None:
        warnings = {"warnings": files.warnings_of(readings)}
        output.show(lambda: figures, lambda: plot.document(report, plots) | warnings)
    elif suffix == ".tex":
        save(path, latex.render(figures, output.standalone).encode())
    else:
        save(path, stems.image(plots, suffix))
