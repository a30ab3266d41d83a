"""rczcp compare"""

from pathlib import Path

import click

from symbolic_rczcp.cli import exploring
from symbolic_rczcp.cli.output import Output, formats, note
from symbolic_rczcp.cli.saving import figure_suffix, output_file, save
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.notation.theorem_files.reader import read_theorem
from symbolic_rczcp.proving.theorems.exploring.comparison import compare_theorems
from symbolic_rczcp.render import comparison as plot
from symbolic_rczcp.render import images, latex
from symbolic_rczcp.reports import comparison as report
from symbolic_rczcp.workers import worker_pool


@click.command()
@click.argument("files", nargs=-1, required=True)
@click.option(
    "--up-to", type=click.IntRange(1), required=True, metavar="N", help="The longest length."
)
@output_file("the plot", (*images.SUFFIXES, ".tex"))
@exploring.jobs_option
@formats("markdown")
def command(
    output: Output, files: tuple[str, ...], up_to: int, path: Path | None, jobs: int
) -> None:
    """Compare the widths of some theorem files at each length, beside the best known pair.

    Each theorem is decided first. In LaTeX the result is a paper's table of constructions.

    \b
    Examples:
      rczcp compare examples/theorems/root.thm examples/theorems/two-more.thm --up-to 100
      rczcp compare examples/theorems/root.thm --up-to 1000 -o widths.pdf
    """
    suffix = "" if path is None else figure_suffix(path, output._replace(format="text"))
    names = [Path(file).stem for file in files]
    if len(set(files)) < len(files):
        raise InputError("a file is given twice.")
    names = names if len(set(names)) == len(names) else list(files)
    theorems = dict(zip(names, map(read_theorem, files), strict=True))
    for name, theorem in theorems.items():
        for warning in theorem.warnings:
            note(f"warning: {name}: {warning}")
    with worker_pool(jobs) as executor:
        found = compare_theorems(theorems, up_to, executor=executor)
    if path is not None and suffix == ".tex":
        save(path, latex.render([plot.figure(found)], output.standalone).encode())
    elif path is not None:
        save(path, plot.image(found, suffix))
    output.show(lambda: report.blocks(found), lambda: report.document(found))
    exploring.exit_on(entrant.verdict for entrant in found.entrants)
