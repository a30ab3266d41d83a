"""NumPy's .npy and .npz. Nothing is ever unpickled."""

import io
from collections.abc import Sequence
from typing import IO, Any

import numpy as np

from symbolic_rczcp import source
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats.arrays.named import Contents, Options, Record, prefixed
from symbolic_rczcp.formats.arrays.nested import contents_of
from symbolic_rczcp.formats.arrays.sieve import Sieve


def _npy(stream: IO[bytes], name: str, sieve: Sieve) -> Any:
    old = np.lib.format.read_magic(stream) == (1, 0)
    header = np.lib.format.read_array_header_1_0 if old else np.lib.format.read_array_header_2_0
    shape, _, dtype = header(stream)
    if dtype.hasobject:
        return InputError("holds pickled objects, which are never loaded. Save numeric arrays")
    stream.seek(0)
    return sieve.array(
        name, shape, dtype.itemsize, lambda: np.lib.format.read_array(stream, allow_pickle=False)
    )


def _npz(stream: IO[bytes], sieve: Sieve) -> dict[str, Any]:
    """The arrays of an archive. "s.x" is the field x of a record s, unless s is an array too."""
    import zipfile

    variables: dict[str, Any] = {}
    with zipfile.ZipFile(stream) as archive:
        names = dict.fromkeys(n[:-4] for n in archive.namelist() if n.endswith(".npy"))
        if archive.namelist() and not names:
            raise InputError("is a zip archive without arrays. Save a spreadsheet as .xlsx or CSV.")
        for name in names:
            with archive.open(f"{name}.npy") as member:
                value = _npy(member, name, sieve)
            owner, _, field = name.rpartition(".")
            if owner and owner not in names:
                variables.setdefault(owner, {})[field] = value
            else:
                variables[name] = value
    return variables


def read(data: bytes, options: Options) -> Contents:
    """The array of an .npy file, or the arrays of an .npz archive."""
    stream, sieve = io.BytesIO(data), Sieve(options)
    with source.loading("a NumPy file"):
        value = _npz(stream, sieve) if data.startswith(b"PK") else _npy(stream, "", sieve)
    return contents_of(value, options)


def write(records: Sequence[Record]) -> bytes:
    """An .npz archive of exponents."""
    stream = io.BytesIO()
    arrays = {pre + name: fields[name] for pre, fields in prefixed(records) for name in fields}
    np.savez_compressed(stream, **arrays)
    return stream.getvalue()
