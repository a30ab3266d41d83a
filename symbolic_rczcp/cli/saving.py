"""The flags that name a file to write, such as -o, and the writing of such a file."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click

from symbolic_rczcp import source, target
from symbolic_rczcp.cli.errors import fail_at_the_end
from symbolic_rczcp.cli.output import Callback, Output, note
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats import saving
from symbolic_rczcp.render import images
from symbolic_rczcp.sequences.sets import SequenceSet


class OutputPath(click.Path):
    """The type of every flag that names a file to write.

    The path is checked before any work. It may be neither another output nor, as
    ``source.read_bytes`` then sees to, any file that the command reads.
    """

    def __init__(self, suffixes: Sequence[str] = ()) -> None:
        super().__init__()
        self.suffixes = suffixes

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        assert param is not None
        assert ctx is not None
        path, flag = Path(value), param.opts[0]
        if self.suffixes and path.suffix.lower() not in self.suffixes:
            listed = ", ".join(self.suffixes)
            raise InputError(f"{flag} {path} must end in one of {listed}, to say its format.")
        target.check_writable(path)
        if ctx.parent is not None:  # the group's context is closed even if a later flag is wrong
            ctx.parent.with_resource(source.reserved(path, flag))
        return path


def output_file(what: str, suffixes: Sequence[str]) -> Callable[[Callback], Callback]:
    """Add -o to a command, which receives it as ``path``."""
    help = f"Save {what} in this file. Its suffix picks the format: {', '.join(suffixes)}."
    return click.option(
        "-o", "--output", "path", type=OutputPath(suffixes), metavar="FILE", help=help
    )


sequence_file = output_file("the sequences", saving.SUFFIXES)


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    """Say that a file was written. If it was not, the command still goes on to its answer."""
    try:
        yield
    except (InputError, MemoryError) as error:
        fail_at_the_end(error)
    else:
        note(f"Wrote {path}")


def save(path: Path, content: bytes) -> None:
    """Write a file and say so."""
    with _writing(path):
        target.write(path, content)


def save_sequences(path: Path | None, sets: Sequence[SequenceSet]) -> None:
    """Save pairs or sets and say so, if -o was given."""
    if path is not None:
        with _writing(path):
            saving.save_sequences(path, sets)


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
