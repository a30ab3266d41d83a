"""NumPy's .npy and .npz. Nothing is ever unpickled."""

import io
from collections.abc import Sequence
from math import prod
from typing import Any

import numpy as np

from symbolic_rczcp import limits, source
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats.arrays.named import Contents, Options, Record, prefixed
from symbolic_rczcp.formats.arrays.nested import contents_of


def _npy(data: bytes) -> Any:
    stream = io.BytesIO(data)
    old = np.lib.format.read_magic(stream) == (1, 0)
    header = np.lib.format.read_array_header_1_0 if old else np.lib.format.read_array_header_2_0
    shape, _, dtype = header(stream)
    if dtype.hasobject:
        return InputError("holds pickled objects, which are never loaded. Save numeric arrays")
    limits.FILE_BYTES.check(prod(shape) * max(dtype.itemsize, 1))
    return np.lib.format.read_array(io.BytesIO(data), allow_pickle=False)


def _npz(data: bytes) -> dict[str, Any]:
    """The arrays of an archive. One that is named "s.x" is the field x of a record s."""
    import zipfile

    variables: dict[str, Any] = {}
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = [member for member in archive.infolist() if member.filename.endswith(".npy")]
        if archive.infolist() and not members:
            raise InputError("is a zip archive without arrays. Save a spreadsheet as .xlsx or CSV.")
        limits.FILE_BYTES.check(sum(member.file_size for member in members))
        for member in members:
            owner, _, field = member.filename.removesuffix(".npy").rpartition(".")
            fields = variables.setdefault(owner, {}) if owner else variables
            fields[field] = _npy(archive.read(member))
    return variables


def read(data: bytes, options: Options) -> Contents:
    """The array of an .npy file, or the arrays of an .npz archive."""
    with source.loading("NumPy file or archive"):
        value = _npz(data) if data.startswith(b"PK") else _npy(data)
    return contents_of(value, options)


def write(records: Sequence[Record]) -> bytes:
    """An .npz archive of exponents."""
    stream = io.BytesIO()
    arrays = {pre + name: fields[name] for pre, fields in prefixed(records) for name in fields}
    np.savez_compressed(stream, **arrays)
    return stream.getvalue()
