"""The choice of format, and the way results reach standard output."""

import functools
import sys
from collections.abc import Callable, Iterable
from itertools import chain
from typing import Any, NamedTuple

import click

from symbolic_rczcp.cli import display
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.render import json, latex, markdown, text
from symbolic_rczcp.reports.parts.blocks import Block, Document

Callback = Callable[..., None]


def write(pieces: Iterable[str]) -> None:
    """Send text to standard output."""
    if sys.stdout.isatty():
        display.clear()
    sys.stdout.writelines(pieces)
    sys.stdout.flush()


def note(line: str) -> None:
    """Send a line to standard error."""
    display.clear()
    click.echo(line, err=True)


class Output(NamedTuple):
    """The format that the user asked for."""

    format: str
    standalone: bool

    def show(
        self,
        blocks: Callable[[], Iterable[Block]],
        document: Callable[[], Document],
        *,
        holds: bool = True,
    ) -> None:
        """Print a result in the format that was asked for. Exit 1 unless the claim ``holds``."""
        if self.format == "json":
            write(chain(json.encode(document()), ["\n"]))
        elif self.format == "latex":
            write([latex.render(blocks(), self.standalone)])
        else:
            renderer = markdown if self.format == "markdown" else text
            write([renderer.render(blocks()), "\n"])
        if not holds:
            raise click.exceptions.Exit(1)


def formats(*extra: str, default: str = "text") -> Callable[[Callback], Callback]:
    """Add --format and --standalone to a command, which receives them as ``output``."""

    def decorate(callback: Callback) -> Callback:
        @click.option(
            "--format",
            type=click.Choice(["text", "json", "latex", *extra]),
            help=f"The form of the output. The default is {default}.",
        )
        @click.option(
            "--standalone",
            is_flag=True,
            help="Give a whole LaTeX document, not a passage to paste into one.",
        )
        @functools.wraps(callback)
        def with_output(format: str | None, standalone: bool, **values: Any) -> None:
            if standalone and format not in (None, "latex"):
                raise InputError(f"--standalone is for --format latex, not for --format {format}.")
            callback(
                output=Output(format or ("latex" if standalone else default), standalone), **values
            )

        return with_output

    return decorate
