"""A loader in a process of its own.

There, a file that crashes compiled code is only an error, and a library's warnings can be silenced
without a change to the filters of the user's program.
"""

import os
import pickle
import signal
import sys
from collections.abc import Callable
from typing import Any, TypeVar

from symbolic_rczcp import source
from symbolic_rczcp.errors import InputError

Result = TypeVar("Result")


def load_apart(kind: str, loader: Callable[..., Result], *arguments: Any) -> Result:
    """``loader(*arguments)``, for a file of this kind, such as "a .mat file"."""
    import subprocess

    # -P and our own path: the child must import what this process would, not the user's folder.
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    command = [sys.executable, "-P", "-W", "ignore", "-m", __name__]
    task = pickle.dumps((kind, loader, arguments))
    child = subprocess.run(command, input=task, capture_output=True, env=environment)
    if child.returncode:
        how = signal.strsignal(-child.returncode) if child.returncode < 0 else None
        last_line = child.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise InputError(f"cannot be read as {kind}: its loader stopped ({how or last_line}).")
    result: Result | InputError = pickle.loads(child.stdout)  # pickled below, and not by the user
    if isinstance(result, InputError):
        raise result
    return result


def _serve() -> None:
    kind, loader, arguments = pickle.load(sys.stdin.buffer)
    try:
        with source.loading(kind):
            result = loader(*arguments)
    except InputError as error:
        result = error
    pickle.dump(result, sys.stdout.buffer, pickle.HIGHEST_PROTOCOL)


if __name__ == "__main__":
    _serve()
