"""A table whose other columns say at which input, or at which index, each value stands."""

import re
from dataclasses import replace

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats.arrays.entries import whole
from symbolic_rczcp.formats.arrays.named import Array, Contents, Options, listed
from symbolic_rczcp.formats.arrays.shapes import INDEX_NAMES


def _in_order(
    arrays: list[Array], keys: list[Array], positions: list[int | None]
) -> list[Array] | None:
    """The arrays but the keys, sorted by position; None unless each position occurs once."""
    first = 0 if 0 in positions else 1
    if set(positions) != set(range(first, first + len(positions))):
        return None
    others = [array for array in arrays if all(array is not key for key in keys)]
    if positions == list(range(first, first + len(positions))):
        return others
    order = sorted(range(len(positions)), key=lambda row: positions[row] or 0)
    return [
        replace(a, rows=[[a.entries[row] for row in order]], lines=a.lines[:1])
        if len(a.rows) == 1 and len(a.entries) == len(order)
        else a
        for a in others
    ]


def without_index(arrays: list[Array], options: Options, contents: Contents) -> list[Array]:
    """The columns of a table in the order of its index column, which goes."""
    index = arrays[0] if arrays else Array([[]])
    is_named = index.name.lower() in INDEX_NAMES and index.name not in options.names
    if index.layout != "column" or not is_named or (len(arrays) < 3 and index.name):
        return arrays
    ordered = _in_order(arrays, [index], list(map(whole, index.entries)))
    if ordered is None and index.name:
        return arrays
    contents.notes.append(f"The column {index.name or 'without a name'} is an index.")
    return ordered or arrays[1:]


def without_inputs(
    arrays: list[Array], outputs: int, options: Options, contents: Contents
) -> tuple[list[Array], list[str]]:
    """The outputs of a truth table in the order of a sequence, and the names of its inputs."""
    vectors = [a for a in arrays if len(a.rows) == 1 and a.name not in options.names]
    inputs = [array for array in vectors if re.fullmatch(r"[xX]_?[0-9]{1,2}", array.name)]
    numbered = len(inputs) > 1 and (outputs == 1 or len(arrays) == len(inputs) + outputs)
    if not numbered:
        n = len(vectors[0].entries).bit_length() - 1 if vectors and outputs == 1 else 0
        inputs = [array for array in vectors[:n] if array.layout == "column"]
    if not inputs or len(inputs) == len(arrays) or len({len(a.entries) for a in inputs}) > 1:
        return arrays, []
    if all(re.fullmatch(r"\D++[0-9]{1,2}", array.name) for array in inputs):
        inputs.sort(key=lambda array: int(re.sub(r"\D", "", array.name)))
    names, ordered = [array.name for array in inputs], None
    bits = [list(map(whole, array.entries)) for array in inputs]
    if len(bits[0]) == 2 ** len(bits) and all({*column} == {0, 1} for column in bits):
        rows = zip(*bits, strict=True)
        positions: list[int | None] = [
            sum((bit or 0) << i for i, bit in enumerate(r)) for r in rows
        ]
        ordered = _in_order(arrays, inputs, positions)
    if ordered is None or any(re.fullmatch("[yY]_?[0-9]+", array.name) for array in ordered[1:]):
        if numbered and outputs == 1 and not re.match("[xX]_?[0-9]", "".join(options.names)):
            raise InputError(f"the columns {listed(names)} do not list each input once.")
        return arrays, []
    contents.notes.append(f"The inputs of the truth table are {listed(names)}, in this order.")
    return ordered, names
