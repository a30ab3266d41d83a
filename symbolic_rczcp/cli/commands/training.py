"""rczcp training"""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from symbolic_rczcp.cli import files
from symbolic_rczcp.cli.flags import FILE, PARAMETERS, SETS, Values, allow_only, flags, given
from symbolic_rczcp.cli.output import Callback, Output, formats
from symbolic_rczcp.cli.parameters import construction
from symbolic_rczcp.cli.saving import output_file, save
from symbolic_rczcp.constructions.best_known import best
from symbolic_rczcp.constructions.preambles import shortest_for_paths
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats.reader import Reading
from symbolic_rczcp.formats.training import WRITERS
from symbolic_rczcp.render import curves, images, latex
from symbolic_rczcp.reports import training as report
from symbolic_rczcp.reports.parts.blocks import Document
from symbolic_rczcp.reports.training import Named
from symbolic_rczcp.sequences.training.matrix import TrainingMatrix, check_size

_FIGURES = (*images.SUFFIXES, ".tex")
_Set = TypeVar("_Set")


def _at_least_one(context: click.Context, option: click.Parameter, value: int | None) -> int | None:
    if value is not None and value < 1:
        raise InputError(f"{option.opts[0]} must be at least 1, but it is {value}.")
    return value


def _count(*names: str, **settings: Any) -> Callable[[Callback], Callback]:
    return click.option(*names, type=int, callback=_at_least_one, **settings)


def _picked(found: list[_Set], number: int | None, path: Path | None) -> list[_Set]:
    if number is None:
        if len(found) > 1 and path is not None and path.suffix.lower() in WRITERS:
            raise InputError(
                f"-o {path} holds one matrix, but the file gives {len(found)}. "
                "Pick one with --pair."
            )
        return found
    if number > len(found):
        raise InputError(f"--pair is {number}, but the file has only {len(found)}.")
    return [found[number - 1]]


def _from_file(reading: Reading, antennas: int, name: str) -> Named:
    origin = f"Read {reading.place} from {reading.file}. {reading.how}"
    return Named(TrainingMatrix(reading.sequences, antennas), name, origin)


def _built(length: int | None, paths: int | None, antennas: int, values: Values) -> Named:
    """The matrix of the pair that --best, --paths or the parameters describe."""
    q = 2 if values["q"] is None else values["q"]
    if length is not None:
        allow_only(values, ("q",), "with --best")
        check_size(2, length, q, antennas)
        found = best(length, q)
    elif paths is not None and set(given(values, values)) <= {"q"}:
        found = shortest_for_paths(paths, antennas, q)
    else:
        code = construction(values, ", or a file, or --best, or --paths")
        check_size(2, code.N, code.q, antennas)
        name = f"the {code.family} pair of length {code.N}"
        return Named(TrainingMatrix(code.pair, antennas), name)
    name = f"the best known pair of length {found.N}"
    origin = f"The pair has Z = {found.Z}. It is the {found.recipe}."
    return Named(TrainingMatrix(found.pair, antennas), name, origin)


def _content(path: Path, entries: list[Named], paths: int | None, output: Output) -> bytes:
    """What -o saves: the first matrix, or a figure of them all."""
    suffix = path.suffix.lower()
    if suffix in WRITERS:
        return WRITERS[suffix](entries[0].matrix)
    if suffix in images.SUFFIXES:
        images.require_matplotlib()
        return curves.image(report.curves(entries, paths), suffix)
    figure = curves.figure(report.curves(entries, paths), entries[0].matrix.antennas)
    return latex.render([figure], output.standalone).encode()


@click.command()
@click.argument("sources", nargs=-1, metavar="[FILE [FILE]]")
@_count("--antennas", required=True, metavar="T", help="The number of transmit antennas.")
@_count(
    "--paths",
    metavar="P",
    help="Also give the error for a channel of this many paths. If no pair is given, take the "
    "shortest known one over --q that is optimal for them; it is binary by default.",
)
@_count("--best", "best_length", metavar="N", help="Take the best known pair of this length.")
@_count("--pair", "number", metavar="K", help="Take only this pair or set of the file, from 1.")
@click.option(
    "--compare",
    multiple=True,
    metavar="FILE",
    help="Compare with the pairs of this file, which is read without flags. It may be repeated.",
)
@output_file("the matrix, or a figure of its error,", (*WRITERS, *_FIGURES))
@flags(*PARAMETERS, *FILE, *SETS, "let")
@formats()
def command(
    output: Output,
    sources: tuple[str, ...],
    antennas: int,
    paths: int | None,
    best_length: int | None,
    number: int | None,
    compare: tuple[str, ...],
    path: Path | None,
    **values: Any,
) -> None:
    """Make a training matrix for spatial modulation, and find for how many paths it is optimal.

    The sequences come from a construction's parameters, a file, or --best. With --members, a set
    of the file serves in place of a pair. FILE.thm stands for one instance of a theorem, as in
    `rczcp build`.

    \b
    Examples:
      rczcp training --paths 12 --antennas 4 -o preamble.mat
      rczcp training pair.txt --antennas 4 --paths 8
      rczcp training --best 24 --compare pair.txt --antennas 4 -o error.pdf
      rczcp training examples/theorems/root.thm --let n=6 --antennas 4
    """
    if sources and best_length is not None:
        raise InputError("give a file or --best, not both. To compare them, use --compare FILE.")
    if number is not None and not sources:
        raise InputError("--pair has no meaning without a file.")
    found: list[Reading] = []
    top: Document = {}
    if files.is_a_theorem(sources):
        from symbolic_rczcp.cli import instances  # other inputs need no theorem reader

        example = instances.example(sources, values)
        picked = _picked(instances.named_sets(example), number, path)
        entries = [Named(TrainingMatrix(members, antennas), name) for name, members in picked]
        top = instances.announced(example, output)
    elif sources:
        found = _picked(files.readings(sources, values), number, path)
        entries = [_from_file(reading, antennas, reading.place) for reading in found]
    else:
        entries = [_built(best_length, paths, antennas, values)]
    for other in compare:
        more, stem = files.readings((other,), {}), Path(other).stem
        found += more
        for reading in more:
            name = stem if len(more) == 1 else f"{stem}: {reading.place}"
            entries.append(_from_file(reading, antennas, name))

    if paths is not None:  # so that a refusal comes before any file is written
        for entry in entries:
            entry.matrix.mse_ratio(paths)
    if path is not None:
        save(path, _content(path, entries, paths, output))
    warnings = [*top.pop("warnings", ()), *files.warnings_of(found)]
    output.show(
        lambda: report.blocks(entries, paths),
        lambda: top | report.document(entries, paths, warnings),
    )
