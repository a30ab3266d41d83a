"""The -o flag of the commands that draw."""

from collections.abc import Callable
from pathlib import Path

import click

from symbolic_rczcp.cli import display
from symbolic_rczcp.cli.output import Callback, Output
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.writers.figures.plots import IMAGE_SUFFIXES, require_matplotlib
from symbolic_rczcp.writers.saving import save


def output_file(kinds: str) -> Callable[[Callback], Callback]:
    """Add -o to a command, which receives it as ``path``."""
    return click.option("-o", "--output", "path", type=Path, metavar="FILE", help=f"Write {kinds}.")


def suffix_of(path: Path | None, output: Output, *extra: str) -> str:
    """The kind of file to write, checked before any work is done; empty without -o."""
    if path is None:
        return ""
    suffix, known = path.suffix.lower(), (*IMAGE_SUFFIXES, ".tex", *extra)
    if suffix not in known:
        raise InputError(f"-o {path} must end in one of {', '.join(known)}.")
    if output.format not in ("text", {".tex": "latex", ".graphml": "graphml"}.get(suffix)):
        raise InputError(f"-o {path} does not go with --format {output.format}. Leave one out.")
    if suffix in IMAGE_SUFFIXES:
        require_matplotlib()
    return suffix


def saved(path: Path, content: bytes) -> None:
    """Write a figure and say so."""
    save(path, content)
    display.clear()
    click.echo(f"Wrote {path}", err=True)
