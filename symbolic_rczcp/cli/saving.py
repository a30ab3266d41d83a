"""The -o flag: sequences and figures go to a file."""

from collections.abc import Callable, Sequence
from pathlib import Path

import click

from symbolic_rczcp.cli.output import Callback, Output, note
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats import saving
from symbolic_rczcp.render import images
from symbolic_rczcp.sequences.sets import SequenceSet


def output_file(what: str, suffixes: Sequence[str]) -> Callable[[Callback], Callback]:
    """Add -o to a command, which receives it as ``path``. The suffix is checked before any work."""
    listed = ", ".join(suffixes)

    def checked(context: click.Context, option: click.Parameter, path: Path | None) -> Path | None:
        if path is not None and path.suffix.lower() not in suffixes:
            raise InputError(f"-o {path} must end in one of {listed}, to say its format.")
        return path

    help = f"Save {what} in this file. Its suffix picks the format: {listed}."
    return click.option(
        "-o", "--output", "path", type=Path, metavar="FILE", callback=checked, help=help
    )


sequence_file = output_file("the sequences", saving.SUFFIXES)


def save(path: Path, content: bytes) -> None:
    """Write a file and say so."""
    saving.save(path, content)
    note(f"Wrote {path}")


def save_sequences(path: Path | None, sets: Sequence[SequenceSet]) -> None:
    """Save pairs or sets and say so, if -o was given."""
    if path is not None:
        saving.save_sequences(path, sets)
        note(f"Wrote {path}")


def figure_suffix(path: Path | None, output: Output) -> str:
    """The kind of figure to write, checked against --format; empty without -o."""
    if path is None:
        return ""
    suffix = path.suffix.lower()
    if output.format not in ("text", {".tex": "latex", ".graphml": "graphml"}.get(suffix)):
        flag = "--standalone" if output.standalone else f"--format {output.format}"
        raise InputError(f"-o {path} does not go with {flag}. Leave one out.")
    if suffix in images.SUFFIXES:
        images.require_matplotlib()
    return suffix
