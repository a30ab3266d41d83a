"""The variables of a .mat file up to version 7, which SciPy loads one at a time.

SciPy cannot list a file that holds a MATLAB string or object, and does not say how large a struct
is. So the head of each variable is read here.
"""

import io
import zlib
from collections.abc import Iterator
from typing import Any, Literal, NamedTuple

import numpy as np

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats.arrays.named import Options
from symbolic_rczcp.formats.arrays.nested import MATLAB_OBJECT, cell, unreadable
from symbolic_rczcp.formats.arrays.sieve import Sieve

ByteOrder = Literal["little", "big"]

_FILE_HEADER = 128  # bytes
_HEAD = 2**12  # bytes, more than the flags, the shape and the name of a variable take
_COMPRESSED = 15  # the type of an element
_CLASSES = {
    1: "cell",
    2: "struct",
    3: "object",
    16: "object",
    17: "opaque",
}  # any other is a matrix
_COMPLEX = 0x800  # a flag


class _Variable(NamedTuple):
    """What the head of a variable says."""

    name: str
    kind: str
    shape: list[int]
    is_complex: bool
    unpacked_bytes: int


def _elements(data: memoryview, order: ByteOrder) -> Iterator[bytes]:
    """The contents of some elements in a row. Each starts at a multiple of 8 bytes."""
    while data:
        tag = int.from_bytes(data[:4], order)
        if short := tag >> 16:  # up to four bytes share their eight with the tag
            yield bytes(data[4 : 4 + short])
            data = data[8:]
        else:
            size = int.from_bytes(data[4:8], order)
            yield bytes(data[8 : 8 + size])
            data = data[8 + size + -size % 8 :]


def _head(element: memoryview, order: ByteOrder) -> _Variable:
    if int.from_bytes(element[:4], order) == _COMPRESSED:
        element = memoryview(zlib.decompressobj().decompress(element[8 : 64 * _HEAD], _HEAD))
    size, parts = int.from_bytes(element[4:8], order), _elements(element[8:_HEAD], order)
    flags = int.from_bytes(next(parts, b"")[:4], order)
    kind = _CLASSES.get(flags & 0xFF, "matrix")
    if kind == "opaque":  # a string, a table or the like, whose head has no shape
        return _Variable(next(parts, b"").decode("latin-1"), kind, [], False, size)
    shape = np.frombuffer(next(parts, b""), "<i4" if order == "little" else ">i4").tolist()
    return _Variable(next(parts, b"").decode("latin-1"), kind, shape, bool(flags & _COMPLEX), size)


def _top_elements(data: bytes, order: ByteOrder) -> Iterator[memoryview]:
    """Each variable as the file has it, with its tag."""
    rest = memoryview(data)[_FILE_HEADER:]
    while any(rest[:8]):
        end = 8 + int.from_bytes(rest[4:8], order)
        if end > len(rest):
            raise InputError("cannot be read as a .mat file: it ends in the middle of a variable.")
        yield rest[:end]
        rest = rest[end:]


def _loaded(data: bytes) -> dict[str, Any]:
    import scipy.io

    found = scipy.io.loadmat(io.BytesIO(data))
    return {name: value for name, value in found.items() if not name.startswith("__")}


def _plain(value: Any, name: str, sieve: Sieve) -> Any:
    """What SciPy has loaded, as dicts, tuples and the arrays that pass the sieve."""
    if type(value) is not np.ndarray and not hasattr(value, "toarray"):
        return MATLAB_OBJECT
    items: list[Any]
    if fields := value.dtype.names:
        items = [{f: _plain(item[f], f"{name}.{f}", sieve) for f in fields} for item in value.flat]
        return cell(items, value.shape, sieve.options.size)
    if value.dtype.hasobject:
        items = [None if item is None else _plain(item, name, sieve) for item in value.flat]
        return cell(items, value.shape, sieve.options.size)
    return sieve.array(name, value.shape, value.dtype.itemsize, lambda: value)


def _value(variable: _Variable, header: bytes, element: memoryview, sieve: Sieve) -> Any:
    def load() -> Any:
        (value,) = _loaded(header + element).values()
        return value

    if variable.kind == "matrix":
        return sieve.array(variable.name, variable.shape, 16 if variable.is_complex else 8, load)
    if variable.kind not in ("cell", "struct"):
        return MATLAB_OBJECT
    is_saved = variable.name in ("pairs", "sets")  # a file that -o wrote opens whole
    if variable.unpacked_bytes > limits.FILE_BYTES.most and not is_saved:
        return InputError(
            f"is a {variable.kind} of {variable.unpacked_bytes:,} bytes, too large to load. "
            "Save its sequences on their own, or the file with -v7.3"
        )
    return _plain(load(), variable.name, sieve)


def variables(data: bytes, options: Options) -> dict[str, Any]:
    """The value of each variable, or an ``InputError`` that says why it was not read."""
    sieve = Sieve(options)
    if 0 in data[:4]:  # version 4, which packs nothing
        return {name: _plain(value, name, sieve) for name, value in _loaded(data).items()}
    header, found = data[:_FILE_HEADER], {}
    order: ByteOrder = "little" if header.endswith(b"IM") else "big"
    for element in _top_elements(data, order):
        variable = _head(element, order)
        if variable.name:  # the one without a name holds the insides of the objects
            try:
                found[variable.name] = _value(variable, header, element, sieve)
            except Exception as error:
                found[variable.name] = unreadable(error)
    return found
