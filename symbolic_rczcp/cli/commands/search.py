"""rczcp search"""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from symbolic_rczcp.cli.output import Output, formats, note
from symbolic_rczcp.cli.saving import OutputPath, save_sequences, sequence_file
from symbolic_rczcp.constructions.searching.exhaustive import OutOfReach, search
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.reports import best
from symbolic_rczcp.reports import search as report
from symbolic_rczcp.workers import worker_pool


@contextmanager
def _warnings_as_notes() -> Iterator[None]:
    """A checkpoint that can no longer be written is a warning, in the form that all others have."""
    with warnings.catch_warnings():
        warnings.showwarning = lambda message, *_, **__: note(f"warning: {message}")
        yield


@click.command()
@click.option(
    "--length", type=click.IntRange(1), required=True, metavar="N", help="The length of the pair."
)
@click.option(
    "--q",
    type=click.IntRange(2),
    default=2,
    metavar="Q",
    help="The size of the alphabet. The default is 2.",
)
@click.option(
    "--z",
    type=click.IntRange(0),
    metavar="Z",
    help="Find a pair whose zone is Z or wider. Exit 1 if there is none.",
)
@click.option(
    "--jobs",
    type=click.IntRange(1, 256),
    default=1,
    metavar="J",
    help="Search in J processes. The answer stays the same.",
)
@click.option(
    "--checkpoint",
    type=OutputPath(),
    metavar="FILE",
    help="Record the progress in this file, and resume from it after an interruption.",
)
@click.option(
    "--force", is_flag=True, help="Start a search that would take over ten minutes on one core."
)
@sequence_file
@formats()
def command(
    output: Output,
    path: Path | None,
    length: int,
    q: int,
    z: int | None,
    jobs: int,
    checkpoint: Path | None,
    force: bool,
) -> None:
    """Find the widest zone of a length by exhaustive search, and a pair that has it.

    \b
    Examples:
      rczcp search --length 22
      rczcp search --length 14 --q 4 --z 7
      rczcp search --length 50 --jobs 2 --checkpoint search-50.json -o pair.mat
    """
    try:
        with worker_pool(jobs) as executor, _warnings_as_notes():
            result = search(
                length,
                q,
                z,
                executor=executor,
                in_flight=8 * jobs,
                checkpoint=checkpoint,
                force=force,
            )
    except OutOfReach as refusal:
        raise InputError(
            f"{refusal.estimate} Add --force to start it anyway, and --checkpoint FILE to be able "
            f"to resume it. For the best known pair, run: {best.command(length, q)}"
        ) from None
    except KeyboardInterrupt:
        if checkpoint is None:
            note("Interrupted. With --checkpoint FILE, a search can resume where it stopped.")
        else:
            note(f"Interrupted. The same command resumes from {checkpoint}.")
        raise
    if result.pair is not None:
        save_sequences(path, [result.pair])
    elif path is not None:
        note(f"There is no pair to save, so {path} was not written.")
    output.show(
        lambda: report.blocks(result),
        lambda: report.document(result),
        holds=result.pair is not None,
    )
