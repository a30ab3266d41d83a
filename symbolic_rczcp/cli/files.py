"""From file arguments to pairs and sets."""

from collections.abc import Iterable

import click

from symbolic_rczcp.cli.flags import FILE, SETS, Values, allow_only, given
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats.reader import Reading, SequenceReading, read_files, read_one_sequence


def is_a_theorem(paths: tuple[str, ...]) -> bool:
    """Whether a command that takes sequences was given a theorem file in their place."""
    return any(path.lower().endswith(".thm") for path in paths)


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
    if not found.inputs:
        return found
    # A truth table names its own variables, so the flags for numbering must not rename them.
    if found.inputs[0].lower() in ("x0", "x_0") and not values.get("zero_based"):
        raise InputError(f"the inputs in {path} start with {found.inputs[0]}. Give --zero-based.")
    if found.inputs[0].lower() in ("x1", "x_1") and values.get("zero_based"):
        raise InputError(f"the inputs in {path} start with x1, but --zero-based was given.")
    if values.get("msb_first"):
        return found._replace(values=found.values.reshape([2] * len(found.inputs)).T.ravel())
    return found
