"""MATLAB's .mat and NumPy's .npy and .npz. Nothing is ever unpickled."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from math import prod
from typing import IO, Any

import numpy as np

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.formats.mat_to_npz import mat_to_npz
from symbolic_rczcp.formats.rows import Contents, Options, matrix_rows

Variables = Iterator[tuple[str, Any]]


def _npy(stream: IO[bytes]) -> Any:
    old = np.lib.format.read_magic(stream) == (1, 0)
    header = np.lib.format.read_array_header_1_0 if old else np.lib.format.read_array_header_2_0
    shape, _, dtype = header(stream)
    if dtype.hasobject:
        raise InputError("holds pickled objects, which are never loaded. Save numeric arrays.")
    limits.FILE_BYTES.check(prod(shape) * dtype.itemsize)
    stream.seek(0)
    return np.lib.format.read_array(stream, allow_pickle=False)


def _npz(data: bytes) -> Variables:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = [member for member in archive.infolist() if member.filename.endswith(".npy")]
        if archive.infolist() and not members:
            raise InputError("is a zip archive without arrays. Save a spreadsheet as CSV.")
        limits.FILE_BYTES.check(sum(member.file_size for member in members))
        for member in members:
            yield member.filename.removesuffix(".npy"), _npy(io.BytesIO(archive.read(member)))


def array_format(data: bytes, suffix: str) -> str | None:
    """The kind of array file, ".mat", ".npy" or ".npz", by its content; None for anything else."""
    if data.startswith(b"\x93NUMPY"):
        return ".npy"
    if data.startswith(b"PK\x03\x04"):
        return ".npz"
    marked = data.startswith(b"MATLAB") and data[126:128] in (b"IM", b"MI")
    return ".mat" if marked or (suffix == ".mat" and b"\0" in data[:20]) else None


def _load(data: bytes, kind: str) -> list[tuple[str, Any]]:
    try:
        with warnings.catch_warnings(action="ignore"):
            if kind == ".npy":
                return [("", _npy(io.BytesIO(data)))]
            return list(_npz(data if kind == ".npz" else mat_to_npz(data)))
    except InputError:
        raise
    except Exception as error:  # the loaders raise a dozen types for a damaged file
        raise InputError(f"is a damaged {kind} file: {excerpt(error)}") from None


def read_arrays(data: bytes, kind: str, options: Options) -> Contents:
    """The numeric vectors and matrices of a file. A scalar named q is the alphabet size."""
    contents, stated = Contents(f"a {kind} file", ordered=False), {}
    for name, array in _load(data, kind):
        owner, _, field = name.rpartition(".")
        if array.dtype.kind in "US" and all(
            set(text) <= set("+-") for text in array.astype(str).flat
        ):
            array = np.array([list(text) for text in array.astype(str).flat], object)
        elif array.dtype.kind not in "biufc":
            continue
        if array.size == 1 and field == "q" and array.item() in range(limits.ALPHABET.most + 1):
            stated[owner] = int(array.real.item())
        if array.size < 2 or (options.names and not {name, field} & {*options.names}):
            continue
        array = array.squeeze()
        limits.LENGTH.check(max(array.shape))
        if array.ndim > 3 or (array.ndim == 3 and array.shape[1] != 2):
            shape = " x ".join(map(str, array.shape))
            raise InputError(f"{name or 'the array'} is {shape}; a stack of pairs is K x 2 x N.")
        if array.dtype.kind == "b":
            array = array.astype(np.int8)
        place = f"variable {name}" if name else "the array"
        for matrix in array if array.ndim == 3 else [np.atleast_2d(array)]:
            contents.rows += matrix_rows(matrix.tolist(), name, place, options.layout)
    for row in contents.rows:
        row.q = stated.get(row.name.rpartition(".")[0], stated.get(""))
    return contents
