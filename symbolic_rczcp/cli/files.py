"""From file arguments to pairs and sets."""

from collections.abc import Iterable

import click

from symbolic_rczcp.cli.flags import FILE, SETS, Values, allow_only, given
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats.reader import Reading, SequenceReading, read_files, read_one_sequence


def warnings_of(found: Iterable[Reading | SequenceReading]) -> list[str]:
    """The warnings of some readings, each once: the ``warnings`` of a command's JSON."""
    return list(dict.fromkeys(warning for reading in found for warning in reading.warnings))


def _warn(found: Iterable[Reading | SequenceReading]) -> None:
    for warning in warnings_of(found):
        click.echo(f"warning: {warning}", err=True)


def readings(paths: tuple[str, ...], values: Values) -> list[Reading]:
    """The pairs or sets of one file, or the pair of two. Warnings go to standard error."""
    allow_only(values, (*FILE, *SETS), "with a file")
    if not 1 <= len(paths) <= 2:
        raise InputError(f"give one file, or two with a sequence each, not {len(paths)} files.")
    found = read_files(*paths, **given(values, (*FILE, *SETS)))
    _warn(found)
    return found


def one_sequence(path: str, values: Values) -> SequenceReading:
    """The one sequence of a file. Warnings go to standard error."""
    found = read_one_sequence(path, **given(values, FILE))
    _warn([found])
    return found
