"""rczcp plot"""

from functools import partial
from pathlib import Path
from typing import Any

import click

from symbolic_rczcp.cli import files, members
from symbolic_rczcp.cli.flags import FILE, FORMULAS, PARAMETERS, SETS, Values, allow_only, flags
from symbolic_rczcp.cli.output import Output, formats
from symbolic_rczcp.cli.parameters import construction
from symbolic_rczcp.cli.saving import figure_suffix, output_file, save
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats.reader import Reading
from symbolic_rczcp.render import envelope, images, latex, stems
from symbolic_rczcp.reports import envelope as envelope_report
from symbolic_rczcp.reports import plot, verdict
from symbolic_rczcp.sequences.claims import SUMS, Sum
from symbolic_rczcp.sequences.report import verify
from symbolic_rczcp.sequences.sets import SequenceSet


def _sets(
    paths: tuple[str, ...], values: Values, *, claimed: bool
) -> tuple[list[SequenceSet], list[Reading]]:
    if paths or members.has_formulas(values):
        return members.sequence_sets(paths, values, claimed=claimed)
    built = construction(values | {"first": None}, ", or a file, or --f and --g")
    return members.cut([built.pair], values), []


def _chosen(sets: list[SequenceSet], number: int | None, *, as_code: bool) -> list[SequenceSet]:
    """The one set that was picked, or else all of them."""
    if number is None and (as_code or len(sets) == 1):
        return sets
    if number is None or number > len(sets):
        noun = "set" if as_code else "pair"
        raise InputError(f"pick one {noun} with --{noun}, from 1 to {len(sets)}.")
    return [sets[number - 1]]


@click.command()
@click.argument("paths", nargs=-1, metavar="[FILE [FILE]]")
@output_file("the figure", (*images.SUFFIXES, ".tex"))
@click.option(
    "--sum",
    "only",
    type=click.Choice(SUMS, case_sensitive=False),
    help="Draw only this sum. A sum between sets needs a code.",
)
@click.option(
    "--pair",
    "--set",
    "number",
    type=click.IntRange(1),
    help="Draw only this pair or set; the first is 1.",
)
@click.option("--claim", metavar="KIND", help="Draw the sums of this claim, and shade its zones.")
@click.option("--z", type=click.IntRange(0), help="Shade the zones of this width, not the widest.")
@click.option("--power", is_flag=True, help="Draw the envelope power of each member, not the sums.")
@members.each_formula
@flags(*PARAMETERS, *FILE, *SETS, *FORMULAS)
@formats()
def command(
    output: Output,
    paths: tuple[str, ...],
    path: Path | None,
    only: Sum | None,
    number: int | None,
    claim: str | None,
    z: int | None,
    power: bool,
    **values: Any,
) -> None:
    """Draw stem plots of the moduli of the sums of a pair, set or code, with the zones shaded.

    FILE.thm stands for one instance of a theorem, as in `rczcp build`, with the theorem's claim.

    \b
    Examples:
      rczcp plot --n 5 --nu 1 -o sums.pdf
      rczcp plot pair.txt --q 6 --format latex
      rczcp plot code.mat --members 4 -o code.png
      rczcp plot pair.txt --q 6 --power -o power.pdf
      rczcp plot examples/theorems/root.thm --let n=6 -o sums.pdf
    """
    suffix = figure_suffix(path, output)
    if not path and output.format == "text":
        raise InputError("give -o FIGURE.pdf (or .svg, .png, .tex), or --format latex or json.")
    if power:
        allow_only({"sum": only, "claim": claim, "z": z}, (), "with --power")
    if files.is_a_theorem(paths):
        from symbolic_rczcp.cli import instances  # other inputs need no theorem reader

        example = instances.example(paths, values)
        sets, as_code = list(example.sets), True
        kind, z = instances.claimed(example, claim, z)
        if claim is None and number is not None and kind is not None and kind.of_code:
            kind, z = None, None  # the theorem's claim is about all the sets
        top = instances.announced(example, output, path)
    else:
        kind = members.claimed_kind(claim, z, values)
        sets, readings = _sets(paths, values, claimed=claim is not None)
        as_code = members.as_sets(values) or (kind is not None and kind.of_code)
        top = {"warnings": files.warnings_of(readings)}
    sets = _chosen(sets, number, as_code=as_code)
    if kind is not None:
        members.check_claim(kind, z, len(sets), [(one.M, one.N) for one in sets])
    report = verify(sets) if len(sets) > 1 else verify(sets[0])
    if power:
        drawn = envelope_report.envelopes_of(sets)
        figures = [envelope.figure(drawn, verdict.called(report))]
        document, image = envelope_report.document(drawn), partial(envelope.image, drawn)
    else:
        check = None if kind is None else report.check(kind, z)
        sums = plot.default_sums(report, check) if only is None else [only]
        plots = [plot.stems_of(report, name, check) for name in sums]
        figures = [stems.figure(one, verdict.called(report, check)) for one in plots]
        document, image = plot.document(plots), partial(stems.image, plots)
    if path is None:
        output.show(lambda: figures, lambda: plot.sizes(report) | document | top)
    elif suffix == ".tex":
        save(path, latex.render(figures, output.standalone).encode())
    else:
        save(path, image(suffix))
