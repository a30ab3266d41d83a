"""MATLAB's .mat, of any version.

Its readers are compiled code that some damaged files crash. So this module runs them in a process
of its own, where a crash is only an error.
"""

import io
import os
import pickle
import sys
from collections.abc import Sequence
from math import prod
from typing import Any

import numpy as np

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.formats.arrays.named import Contents, Options, Record, list_name
from symbolic_rczcp.formats.arrays.nested import contents_of
from symbolic_rczcp.sequences.phases import roots_of_unity

_OBJECT = InputError("is a MATLAB object. Save it as a plain matrix")


def cell(items: list[Any], shape: Sequence[int], size: int) -> Any:
    """A cell or struct array, from its items row by row. Its rows are sets, if they can be."""
    width = prod(shape[1:])
    if len(items) in (1, width, shape[0]):
        return items[0] if len(items) == 1 else tuple(items)
    if shape[0] == size != width:
        return tuple(tuple(items[start::width]) for start in range(width))
    return tuple(tuple(items[start : start + width]) for start in range(0, len(items), width))


def _from_scipy(value: Any, size: int) -> Any:
    if hasattr(value, "toarray"):  # sparse
        return value.toarray()
    if type(value) is not np.ndarray:
        return _OBJECT
    if names := value.dtype.names:
        items = [{name: _from_scipy(item[name], size) for name in names} for item in value.flat]
        return cell(items, value.shape, size)
    if value.dtype.hasobject:
        return cell([_from_scipy(item, size) for item in value.flat], value.shape, size)
    return value


def _from_hdf5(node: Any, size: int) -> Any:
    """A variable of version 7.3, where each array is stored transposed."""
    kind = bytes(node.attrs.get("MATLAB_class", b""))
    if "MATLAB_object_decode" in node.attrs or "MATLAB_sparse" in node.attrs:
        return _OBJECT
    if hasattr(node, "keys"):
        fields = {key: _from_hdf5(node[key], size) for key in node if not key.startswith("#")}
        if kind and all(isinstance(fields[k], tuple) and not node[k].attrs for k in fields):
            return tuple(
                dict(zip(fields, row, strict=True)) for row in zip(*fields.values(), strict=True)
            )
        return fields
    limits.FILE_BYTES.check(node.nbytes)
    value = np.atleast_2d(node[()]).T
    if "MATLAB_empty" in node.attrs:
        return None
    if value.dtype.hasobject:
        return cell([_from_hdf5(node.file[ref], size) for ref in value.flat], value.shape, size)
    if kind == b"char":
        return np.array(["".join(map(chr, row)) for row in value])
    return value["real"] + 1j * value["imag"] if value.dtype.names else value


def _variables(data: bytes, size: int) -> Any:
    if data.startswith(b"MATLAB 7.3"):
        import h5py

        return _from_hdf5(h5py.File(io.BytesIO(data)), size)
    import scipy.io

    limits.FILE_BYTES.check(sum(prod(shape) for _, shape, _ in scipy.io.whosmat(io.BytesIO(data))))
    loaded = scipy.io.loadmat(io.BytesIO(data))
    return {name: _from_scipy(loaded[name], size) for name in loaded if not name.startswith("__")}


def read(data: bytes, options: Options) -> Contents:
    """The vectors and matrices of a file, those in structs and cells too."""
    import subprocess

    # -P and our own path: the child must import what this process would, not the user's folder.
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    command = [sys.executable, "-P", "-W", "ignore", "-m", __name__, str(options.size)]
    child = subprocess.run(command, input=data, capture_output=True, env=environment)
    if child.returncode:
        last = child.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        reason = excerpt(last.partition(": ")[2], 120) or "it is damaged."
        advice = "" if data.startswith(b"MATLAB") else "\n  In Octave, write it with save -v7."
        raise InputError(f"cannot be read as a .mat file: {reason}{advice}")
    return contents_of(pickle.loads(child.stdout), options)  # pickled below, and not by the user


def _as_matlab(fields: Record) -> Record:
    """Complex entries in place of exponents."""
    roots = roots_of_unity(fields["q"])
    return {name: float(value) if name == "q" else roots[value] for name, value in fields.items()}


def packed(variables: dict[str, Any]) -> bytes:
    """A file with these variables."""
    import scipy.io

    stream = io.BytesIO()
    scipy.io.savemat(stream, variables, do_compression=True)
    return stream.getvalue()


def write(records: Sequence[Record]) -> bytes:
    """The variables of one set, or a struct array of several, with complex entries."""
    if len(records) == 1:
        return packed(_as_matlab(records[0]))
    names = dict.fromkeys(name for fields in records for name in fields)
    rows = [tuple(f.get(name, []) for name in names) for f in map(_as_matlab, records)]
    return packed({list_name(records): np.array(rows, [(name, object) for name in names])})


if __name__ == "__main__":
    pickle.dump(_variables(sys.stdin.buffer.read(), int(sys.argv[1])), sys.stdout.buffer)
