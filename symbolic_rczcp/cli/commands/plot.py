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
from symbolic_rczcp.render import images, latex, stems
from symbolic_rczcp.reports import plot
from symbolic_rczcp.sequences.pair import SequencePair
from symbolic_rczcp.sequences.report import verify
from symbolic_rczcp.sequences.terms import KINDS


def _pairs(paths: tuple[str, ...], values: Values) -> list[SequencePair]:
    if paths:
        return [reading.pair for reading in files.readings(paths, values)]
    if given(values, ("f", "g")):
        return [SequencePair.from_functions(*formulas.two_functions(values))]
    return [construction(values, ", or a file, or --f and --g").pair]


@click.command()
@click.argument("paths", nargs=-1, metavar="[FILE [FILE]]")
@output_file("the figure", (*images.SUFFIXES, ".tex"))
@click.option("--sum", "only", type=click.Choice(KINDS, case_sensitive=False), help="Draw one sum.")
@click.option("--pair", "number", type=click.IntRange(1), help="Which pair of a file, from 1.")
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
    pairs = _pairs(paths, values)
    if (pairs[1:] and not number) or (number or 1) > len(pairs):
        raise InputError(f"there are {len(pairs)} pairs. Pick one with --pair, from 1.")
    report = verify(pairs[(number or 1) - 1])
    plots = [plot.stems_of(report, kind) for kind in KINDS if only in (None, kind)]
    figures = [stems.figure(one, "the pair") for one in plots]
    if path is None:
        output.show(lambda: figures, lambda: plot.document(report, plots))
    elif suffix == ".tex":
        save(path, latex.render(figures, output.standalone).encode())
    else:
        save(path, stems.image(plots, suffix))
