"""Saving sequences in the format that a file's suffix names."""

from __future__ import annotations

from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from symbolic_rczcp import source, target
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats.arrays.named import record

if TYPE_CHECKING:
    from symbolic_rczcp.sequences.sets import SequenceSet

# The module that writes each suffix. It is imported on use, so that other commands start faster.
_WRITERS = {
    ".mat": "mat",
    ".m": "matlab",
    ".csv": "csv",
    ".npz": "numpy",
    ".json": "json",
    ".txt": "text",
}
SUFFIXES = tuple(_WRITERS)


def check_suffix(path: source.Path) -> None:
    """Refuse a name whose suffix is no format that sequences are saved in."""
    if Path(path).suffix.lower() not in _WRITERS:
        raise InputError(f"{path} must end in one of {', '.join(SUFFIXES)}, to say its format.")


def save_sequences(path: source.Path, sets: Sequence[SequenceSet]) -> None:
    """Save pairs or sets, each with its q, in the format that the suffix of ``path`` names."""
    check_suffix(path)
    if not sets:
        raise InputError(f"there are no sequences to save in {path}.")
    module = import_module(f"{__package__}.{_WRITERS[Path(path).suffix.lower()]}")
    target.write(path, module.write([record(sequences) for sequences in sets]))
