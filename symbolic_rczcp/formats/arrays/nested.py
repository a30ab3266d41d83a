"""Records, lists and cells inside each other become named arrays.

A dict is a record, a list is the rows of a matrix, and a tuple is a cell of separate sequences.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats.arrays.entries import sequence_in
from symbolic_rczcp.formats.arrays.hints import sizes_in, stated_by
from symbolic_rczcp.formats.arrays.named import Array, Contents, Options
from symbolic_rczcp.formats.arrays.stacks import matrices_of

_CONTAINERS = (Array, dict, list, tuple, np.ndarray, InputError)


def run_in(text: str, options: Options) -> Array | None:
    """The sequence in a string such as "++-+". A short number, such as a year, is none."""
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
    return Array(value.tolist()) if value.ndim == 2 else value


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
        contents.warnings.append(f"{name or 'The array'} was not read: it {value}.")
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
    return arrays
