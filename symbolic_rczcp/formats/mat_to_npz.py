"""A .mat file turned into an .npz archive, in a process of its own.

SciPy's reader is compiled code that some damaged files crash. A crash here is only an error.
"""

import io
import os
import subprocess
import sys
import zipfile
from collections.abc import Iterator
from math import prod
from typing import Any

import numpy as np

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError, excerpt


def _unpacked(name: str, value: Any) -> Iterator[tuple[str, Any]]:
    """The arrays inside MATLAB's structs and cells."""
    if not isinstance(value, np.ndarray):
        return
    if value.dtype.names is None and not value.dtype.hasobject:
        yield name, value
        return
    for number, item in enumerate(value.ravel(order="F"), 1):
        path = name if value.size == 1 else f"{name}({number})"
        if value.dtype.names is None:
            yield from _unpacked(path, item)
        for field in value.dtype.names or ():
            yield from _unpacked(f"{path}.{field}", item[field])


def _converted(data: bytes) -> bytes:
    import scipy.io

    limits.FILE_BYTES.check(sum(prod(shape) for _, shape, _ in scipy.io.whosmat(io.BytesIO(data))))
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for variable, value in scipy.io.loadmat(io.BytesIO(data)).items():
            for name, array in () if variable.startswith("__") else _unpacked(variable, value):
                with archive.open(f"{name}.npy", "w") as member:
                    np.save(member, array, allow_pickle=False)
    return packed.getvalue()


def mat_to_npz(data: bytes) -> bytes:
    """The arrays of a .mat file, those in structs and cells too, as an .npz archive."""
    if data.startswith(b"MATLAB 7.3"):
        raise InputError("is a version 7.3 .mat file. Save it with save(..., '-v7').")
    # -P and our own path: the child must import what this process would, not the user's folder.
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    command = [sys.executable, "-P", "-W", "ignore", "-m", __name__]
    child = subprocess.run(command, input=data, capture_output=True, env=environment)
    if child.returncode:
        last = child.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        reason = excerpt(last.partition(": ")[2], 120) or "it is damaged."
        raise InputError(f"cannot be read as a .mat file: {reason}")
    return child.stdout


if __name__ == "__main__":
    sys.stdout.buffer.write(_converted(sys.stdin.buffer.read()))
