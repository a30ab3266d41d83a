"""rczcp best"""

from pathlib import Path

import click

from symbolic_rczcp.cli.output import Output, formats
from symbolic_rczcp.cli.saving import figure_suffix, output_file, save, save_sequences
from symbolic_rczcp.constructions.best_known import atlas, best, shortest
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats import saving
from symbolic_rczcp.render import atlas as atlas_plot
from symbolic_rczcp.render import images, latex
from symbolic_rczcp.reports import atlas as atlas_report
from symbolic_rczcp.reports import best as report
from symbolic_rczcp.reports.parts.blocks import Only

_FIGURE_SUFFIXES = (*images.SUFFIXES, ".tex")


def _is_figure(path: Path | None) -> bool:
    return path is not None and path.suffix.lower() in _FIGURE_SUFFIXES


def _show_atlas(output: Output, path: Path | None, longest: int, q: int) -> None:
    suffix = figure_suffix(path, output) if _is_figure(path) else ""
    pairs = atlas(longest, q)
    figure = atlas_plot.figure(pairs)
    if path and suffix == ".tex":
        save(path, latex.render([figure], output.standalone).encode())
    elif path and suffix:
        save(path, atlas_plot.image(pairs, suffix))
    else:
        save_sequences(path, [found.pair for found in pairs])
        output.show(
            lambda: [*atlas_report.blocks(pairs), Only("paper", figure)],
            lambda: atlas_report.document(pairs),
        )


@click.command()
@click.option(
    "--length", type=click.IntRange(1), metavar="N", help="Give the widest known pair of length N."
)
@click.option(
    "--z",
    type=click.IntRange(1),
    metavar="Z",
    help="Give the shortest known pair whose zone is Z or wider.",
)
@click.option(
    "--up-to",
    type=click.IntRange(2),
    metavar="N",
    help="List the best pair of each even length up to N, beside the paper's.",
)
@click.option(
    "--q",
    type=click.IntRange(2),
    default=2,
    metavar="Q",
    help="The size of the alphabet. The default is 2.",
)
@output_file("the sequences, or the plot of --up-to,", (*saving.SUFFIXES, *_FIGURE_SUFFIXES))
@formats()
def command(
    output: Output, path: Path | None, length: int | None, z: int | None, up_to: int | None, q: int
) -> None:
    """Give the best known pair, measured exactly, with its recipe and whether it is optimal.

    \b
    Examples:
      rczcp best --length 56 --q 6 -o pair.mat
      rczcp best --z 30
      rczcp best --up-to 256 -o atlas.pdf
    """
    if [length, z, up_to].count(None) != 2:
        raise InputError("give just one of --length, --z and --up-to, as in: best --length 56.")
    if up_to is not None:
        _show_atlas(output, path, up_to, q)
        return
    if _is_figure(path):
        raise InputError(
            f"-o {path} names a figure, which only --up-to draws. To save the pair, "
            f"end the name in one of {', '.join(saving.SUFFIXES)}."
        )
    if length is not None:
        found = best(length, q)
    elif z is not None:
        found = shortest(z, q)
    save_sequences(path, [found.pair])
    output.show(lambda: report.blocks(found, z), lambda: report.document(found))
