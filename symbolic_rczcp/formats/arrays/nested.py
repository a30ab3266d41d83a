"""Records, lists and cells inside each other become named arrays.

A dict is a record, a list is the rows of a matrix, and a tuple is a cell of separate sequences.
"""

from collections.abc import Iterator, Sequence
from math import prod
from typing import Any

import numpy as np

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.formats.arrays.entries import sequence_in
from symbolic_rczcp.formats.arrays.hints import sizes_in, stated_by
from symbolic_rczcp.formats.arrays.named import Array, Contents, Entries, Options, listed
from symbolic_rczcp.formats.arrays.stacks import matrices_of

_CONTAINERS = (Array, dict, list, tuple, np.ndarray, InputError)
_PIECE = 2**16  # entries
MATLAB_OBJECT = InputError(
    "is a MATLAB object, such as a string or a table. If it holds sequences, save them as char "
    "arrays or plain matrices"
)


def cell(items: list[Any], shape: Sequence[int], size: int) -> Any:
    """A cell or struct array, from its items row by row. Its rows are sets, if they can be."""
    width = prod(shape[1:])
    if len(items) in (1, width, shape[0]) or not items:
        return items[0] if len(items) == 1 else tuple(items)
    if shape[0] == size != width:
        return tuple(tuple(items[start::width]) for start in range(width))
    return tuple(tuple(items[start : start + width]) for start in range(0, len(items), width))


def unreadable(error: Exception) -> InputError:
    """What stands for a variable that a library fails to load."""
    if isinstance(error, MemoryError):
        return InputError("does not fit into the memory")
    return InputError(f"could not be loaded ({excerpt(error, 120) or type(error).__name__})")


def _as_lists(matrix: Any) -> list[Entries]:
    """The rows of a matrix. In a large one, equal entries share one object, to save memory."""
    if matrix.size <= _PIECE or matrix.dtype.kind not in "fc":
        return list(matrix.tolist())
    entries: list[object] = []
    for start in range(0, matrix.size, _PIECE):
        values, places = np.unique(matrix.flat[start : start + _PIECE], return_inverse=True)
        entries += values.astype(object)[places].tolist()
    width = matrix.shape[1]
    return [entries[start : start + width] for start in range(0, matrix.size, width)]


def run_in(text: str, options: Options) -> Array | None:
    """The sequence in a string such as "++-+". A short number, such as a year, is none."""
    if {*text} in ({*"+0"}, {*"+-0"}) and len(text) > 2:
        return Array([text], layout="string")  # it is refused as ternary, and not passed over
    is_number = text.isdecimal() and len(text) < 5 and text[0] != "0" and not options.hex
    entries = None if is_number and text.strip("01") else sequence_in(text, options)
    return Array([entries], layout="string") if entries and len(entries) > 1 else None


def _from_numpy(value: Any) -> Any:
    """A NumPy array as an Array, or as the number or strings that it holds. A stack stays."""
    if not isinstance(value, np.ndarray):
        return value
    if value.dtype.kind in "US":
        texts = [t.decode(errors="replace") if isinstance(t, bytes) else str(t) for t in value.flat]
        return texts[0] if len(texts) == 1 else tuple(texts)
    if value.dtype.names:
        return {field: value[field] for field in value.dtype.names}
    if value.dtype.kind not in "biufc" or value.size == 0:
        return None
    if value.size == 1:
        return value.item()
    limits.LENGTH.check(max(value.shape))
    if value.ndim != 2:
        value = np.atleast_2d(value.squeeze())
    return Array(_as_lists(value)) if value.ndim == 2 else value


def _split_length_one(arrays: list[Array], paths: dict[str, str]) -> None:
    """Where the keys are the lengths of sets, the list under 1 is a set, and not a sequence."""
    keys = {path: key for key, path in paths.items()}
    short = [array for array in arrays if keys.get(array.name) == "1" and _is_vector(array)]
    others = [array for array in arrays if array not in short]
    for array in short if others else ():
        entries = [entry for row in array.rows for entry in row]
        M = len(entries)
        if all(len(a.rows) == M and keys.get(a.name) == str(len(a.entries)) for a in others):
            array.rows, array.layout = [[entry] for entry in entries], "entry"


def _record(
    fields: dict[str, Any], name: str, q: int | str | None, options: Options, contents: Contents
) -> list[Array]:
    paths = {key: f"{name}.{key}" if name else key for key in fields}
    fields = {key: _from_numpy(value) for key, value in fields.items()}
    single = {key: value for key, value in fields.items() if not isinstance(value, _CONTAINERS)}
    if {*fields} in ({"q", "x", "y"}, {"q", "members"}):  # a saved set of length 1
        fields |= {
            k: Array([[v]]) for k, v in single.items() if k != "q" and isinstance(v, complex | int)
        }
    stated = stated_by(single)
    contents.sizes |= sizes_in("\n".join(f"{key} = {value}" for key, value in single.items()))
    if stated not in (None, 2) or isinstance(fields.get("q"), Array):
        contents.hint = stated if isinstance(stated, str) else f"q = {stated or 'a list'}"
    q = stated if single.get("q") is not None else q
    found = [a for key in fields for a in _walk(fields[key], paths[key], q, options, contents)]
    _split_length_one(found, paths)
    if len(found) == 2 and len(found[0].rows) == len(found[1].rows) == 1:
        for array in found:
            array.mated = len(found[0].entries) == len(found[1].entries)
    for array in found:
        if array.name in (paths.get("x"), paths.get("y"), paths.get("members")):
            array.title = str(single.get("name") or name)
    return found


def _walk(
    value: Any, name: str, q: int | str | None, options: Options, contents: Contents
) -> Iterator[Array]:
    value = _from_numpy(value)
    if isinstance(value, str):
        value = run_in(value, options.with_q(q))
    if isinstance(value, Array):
        value.name, value.q = name, q
        if name.rpartition(".")[2] == "members":
            value.layout = "row of a matrix"
        yield value
    elif isinstance(value, InputError) and options.wants(name):
        contents.unread.setdefault(str(value), []).append(name or "The array")
    elif isinstance(value, np.ndarray) and options.wants(name):
        try:
            for path, matrix in matrices_of(value, name, options, contents).items():
                yield from _walk(matrix, path, q, options, contents)
        except InputError as error:
            yield from _walk(error, name, q, options, contents)
    elif isinstance(value, dict):
        yield from _record(value, name, q, options, contents)
    elif isinstance(value, list | tuple):
        items: list[Any] = [
            run_in(v, options) if isinstance(v, str) else _from_numpy(v) for v in value
        ]
        if items and all(isinstance(item, Array) and _is_vector(item) for item in items):
            rows = [i.entries if len(i.rows) == 1 else [row[0] for row in i.rows] for i in items]
            layout = "list" if isinstance(value, tuple) else items[0].layout
            yield from _walk(Array(rows, layout=layout), name, q, options, contents)
            return
        for number, item in enumerate(items):
            path = f"{name}({number + 1})" if isinstance(value, tuple) else f"{name}[{number}]"
            if not name and isinstance(item, Array) and isinstance(value, tuple):
                path = f"matrix {number + 1}"
            yield from _walk(item, path if len(items) > 1 or name else "", q, options, contents)


def _is_vector(array: Array) -> bool:
    return len(array.rows) == 1 or (len(array.entries) == 1 and not array.layout)


def contents_of(value: Any, options: Options, ordered: bool = False) -> Contents:
    """The contents of a file that holds this value."""
    contents = Contents(ordered=ordered)
    contents.arrays = named_arrays(value, "", options, contents)
    return contents


def named_arrays(value: Any, name: str, options: Options, contents: Contents) -> list[Array]:
    """The arrays in a value, each named by its path. An InputError marks what cannot be read."""
    arrays = list(_walk(value, name, None, options, contents))
    for array in arrays:
        array.place = array.place or array.name or "the array"
    for reason, names in contents.unread.items():
        verb = "was not read: it" if len(names) == 1 else "were not read: each"
        contents.warnings.append(f"{listed(names)} {verb} {reason}.")
    contents.unread.clear()
    return arrays
