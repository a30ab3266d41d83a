"""The variables of a .mat file of version 7.3. It is HDF5, with each array stored transposed."""

import io
from typing import Any

import numpy as np

from symbolic_rczcp.formats.arrays.named import Options
from symbolic_rczcp.formats.arrays.nested import MATLAB_OBJECT, cell, unreadable
from symbolic_rczcp.formats.arrays.sieve import Sieve


def _class_of(node: Any) -> str:
    name = node.attrs.get("MATLAB_class", "")
    return name.decode(errors="replace") if isinstance(name, bytes) else str(name)


def _numbers(node: Any) -> Any:
    values = np.asarray(node[()])
    return values["real"] + 1j * values["imag"] if values.dtype.names else values


def _texts(node: Any) -> Any:
    """A text for each row of a char array."""
    codes = np.atleast_2d(node[()]).T
    if codes.dtype.kind in "SU":
        return codes
    rows = np.ascontiguousarray(np.moveaxis(codes, 1, -1), np.uint32)
    return rows.view(f"U{rows.shape[-1]}").ravel()


def _sparse(group: Any, name: str, sieve: Sieve) -> Any:
    shape = int(group.attrs["MATLAB_sparse"]), len(group["jc"]) - 1

    def load() -> Any:
        from scipy.sparse import csc_array

        if "data" not in group:
            return csc_array(shape)
        matrix = csc_array((_numbers(group["data"]), group["ir"][()], group["jc"][()]), shape)
        matrix.check_format()
        return matrix

    return sieve.array(name, shape, 16, load)


def _struct(group: Any, name: str, sieve: Sieve) -> Any:
    """A dict or, for a struct array, a tuple of them."""
    keys = [key for key in group if not key.startswith("#")]
    fields = {key: _value(group, key, f"{name}.{key}" if name else key, sieve) for key in keys}
    # In a struct array each field is a list of references, which has no class of its own.
    if (
        name
        and keys
        and all(isinstance(fields[k], tuple) and not _class_of(group[k]) for k in keys)
    ):
        rows = zip(*fields.values(), strict=True)
        return tuple(dict(zip(keys, row, strict=True)) for row in rows)
    return fields


def _of_node(node: Any, name: str, sieve: Sieve) -> Any:
    kind = _class_of(node)
    if "MATLAB_object_decode" in node.attrs:
        return MATLAB_OBJECT
    if "MATLAB_sparse" in node.attrs:
        return _sparse(node, name, sieve)
    if hasattr(node, "keys"):
        return _struct(node, name, sieve)
    if node.attrs.get("MATLAB_empty") or not node.size:
        return None
    load = _texts if kind == "char" else lambda node: np.atleast_2d(_numbers(node)).T
    value = sieve.array(name, node.shape[::-1], node.dtype.itemsize, lambda: load(node))
    if isinstance(value, np.ndarray) and value.dtype.hasobject:
        items = [
            item if isinstance(item, bytes) else _value(node.file, item, name, sieve)
            for item in value.flat
        ]
        return cell(items, value.shape, sieve.options.size)
    return value


def _value(owner: Any, key: Any, name: str, sieve: Sieve) -> Any:
    try:
        return _of_node(owner[key], name, sieve)
    except Exception as error:
        return unreadable(error)


def variables(data: bytes, options: Options) -> Any:
    """The value of each variable, or an ``InputError`` that says why it was not read."""
    import h5py

    return _struct(h5py.File(io.BytesIO(data)), "", Sieve(options))
