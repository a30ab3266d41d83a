"""The one place where a user's file is written: whole, or not at all."""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO

from symbolic_rczcp.errors import InputError

Path = str | os.PathLike[str]

_drafts: set[str] = set()
"""The files that are being written now."""


def _old_mode(path: Path) -> int | None:
    """The permissions of the file that is to be replaced; None if there is none.

    A rename would replace anything, so what must not be replaced is refused here.
    """
    try:
        mode = os.stat(path).st_mode
    except FileNotFoundError:
        if os.path.isdir(folder := os.path.dirname(path) or "."):
            return None
        raise InputError(f"{path} cannot be written: there is no folder {folder}.") from None
    if not stat.S_ISREG(mode):
        kind = "a folder" if stat.S_ISDIR(mode) else "a pipe or a device, and no ordinary file"
        raise InputError(f"{path} cannot be written: it is {kind}.")
    if not (mode & 0o222 and os.access(path, os.W_OK)):  # the superuser has access to any file
        raise InputError(f"{path} cannot be written: it is read-only.")
    return stat.S_IMODE(mode)


@contextmanager
def _draft_for(path: Path) -> Iterator[BinaryIO]:
    """A new file beside ``path``, with its permissions. It is gone when the block ends."""
    folder = os.path.dirname(os.path.realpath(path))
    draft = os.path.join(folder, f".rczcp-{os.urandom(8).hex()}.part")
    _drafts.add(draft)
    try:
        mode = _old_mode(path)
        with open(draft, "xb") as file:
            if mode is not None:
                os.chmod(draft, mode)
            yield file
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}.") from None
    finally:
        with suppress(OSError):
            os.unlink(draft)
        _drafts.discard(draft)


def check_writable(path: Path) -> None:
    """Refuse, before any work, a path that ``write`` would refuse."""
    with _draft_for(path):
        pass


def write(path: Path, content: bytes) -> None:
    """Write beside the file and rename, so that a failure leaves the old file as it was."""
    with _draft_for(path) as draft:
        draft.write(content)
        draft.close()
        os.replace(draft.name, os.path.realpath(path))


def remove_drafts() -> None:
    """Take away what is half written, for a process that is about to be ended."""
    for draft in list(_drafts):
        with suppress(OSError):
            os.unlink(draft)
