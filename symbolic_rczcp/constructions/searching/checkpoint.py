"""How far a search has come, in a small JSON file, so that it can go on after an interruption."""

import json
import warnings
import zlib
from pathlib import Path
from typing import NamedTuple

from symbolic_rczcp import target
from symbolic_rczcp.errors import InputError

_LAYOUT = 1
"""Raise this with any change to what a part holds: an older file would skip unsearched pairs."""

_LARGEST = 10_000  # bytes; a larger file is something else, and is not read


class Question(NamedTuple):
    """The arguments of a search. Z is None in a search for the widest zone."""

    N: int
    q: int
    Z: int | None


class Position(NamedTuple):
    """No pair is wider than ``width``, and none of that width lies in the parts before ``part``."""

    width: int
    part: int


def _fields(question: Question, position: Position) -> dict[str, int | None]:
    """A changed position would skip pairs and give a wrong "none", so there is a checksum."""
    fields = {"search_layout": _LAYOUT, **question._asdict(), **position._asdict()}
    return fields | {"checksum": zlib.crc32(json.dumps(fields).encode())}


def write_position(path: Path, question: Question, position: Position) -> None:
    """Record the position. An interruption never leaves half of the file."""
    target.write(path, json.dumps(_fields(question, position)).encode() + b"\n")


def update_position(path: Path, question: Question, position: Position) -> None:
    """The same during a search, which must not be lost because a disk has filled up."""
    try:
        write_position(path, question, position)
    except InputError as error:
        warnings.warn(f"The checkpoint {error} The search goes on.", stacklevel=1)


def read_position(path: Path, question: Question) -> Position | None:
    """Where this search stopped; None if the file is missing or empty. Any other is refused."""
    target.check_writable(path)  # first, since opening a pipe would wait for ever
    try:
        with path.open("rb") as file:
            content = file.read(_LARGEST)
    except FileNotFoundError:
        return None
    except OSError as error:
        raise InputError(f"the checkpoint {path} cannot be read: {error.strerror}.") from None
    if not content:
        return None

    advice = "Name another file, or delete this one."
    try:
        fields = json.loads(content)
        stored = Question(fields["N"], fields["q"], fields["Z"])
        position = Position(fields["width"], fields["part"])
    except (ValueError, TypeError, KeyError, RecursionError):
        raise InputError(f"{path} exists, but is no checkpoint of a search. {advice}") from None
    if stored != question:
        goal = "the widest zone" if stored.Z is None else f"Z = {stored.Z}"
        raise InputError(
            f"{path} is the checkpoint of another search: N = {stored.N}, q = {stored.q} "
            f"and {goal}. {advice}"
        )
    if fields != _fields(question, position):
        raise InputError(f"the checkpoint {path} is damaged, or of another version. {advice}")
    return position
