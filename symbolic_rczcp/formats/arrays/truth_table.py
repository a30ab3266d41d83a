"""A table whose other columns say at which input, or at which index, each value stands."""

import re
from dataclasses import replace

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats.arrays.entries import counts, whole
from symbolic_rczcp.formats.arrays.named import Array, Contents, Options, listed
from symbolic_rczcp.formats.arrays.shapes import INDEX_NAMES, largest_q

INPUT_NAME = re.compile(r"[xX]_?[0-9]{1,2}")


def _in_order(
    arrays: list[Array], keys: list[Array], positions: list[int | None]
) -> list[Array] | None:
    """The arrays but the keys, sorted by position; None unless each position occurs once."""
    first = 0 if 0 in positions else 1
    in_turn = list(range(first, first + len(positions)))
    others = [array for array in arrays if array not in keys]
    if positions == in_turn:
        return others
    if set(positions) != set(in_turn):
        return None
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
    wants_one = options.members == 1 and len(arrays) > 1
    is_named = index.name.lower() in INDEX_NAMES or (wants_one and index.name == "x")
    if index.layout != "column" or not is_named or index.name in options.names:
        return arrays
    if len(arrays) < 3 and index.name and not wants_one:
        return arrays  # it may be half of a pair
    positions = list(map(whole, index.entries))
    if wants_one and all(re.fullmatch("[01]{2,30}", str(cell)) for cell in index.entries):
        positions = [int(str(cell), 2) for cell in index.entries]
    ordered = _in_order(arrays, [index], positions)
    if ordered is None and index.name:
        if len(set(positions)) > largest_q(index, options):  # so it is no sequence either
            contents.warnings.append(
                f"The column {index.name} does not count each position once, and the lines were "
                "read as they stand. Look for a missing line, or for a second table."
            )
        return arrays
    contents.notes.append(f"The column {index.name or 'without a name'} is an index.")
    return ordered or arrays[1:]


def _positions(inputs: list[Array]) -> list[int | None]:
    """The position of each row, the first input being the lowest bit; none unless all are bits."""
    bits = [list(map(whole, array.entries)) for array in inputs]
    if any(len(column) != 2 ** len(bits) or {*column} != {0, 1} for column in bits):
        return [None]
    return [sum(2**i for i, bit in enumerate(row) if bit) for row in zip(*bits, strict=True)]


def _number(array: Array) -> int:
    return int(re.sub(r"\D", "", array.name))


def without_inputs(arrays: list[Array], options: Options, contents: Contents) -> list[Array]:
    """The outputs of a truth table, in the order of a sequence."""
    vectors = [a for a in arrays if len(a.rows) == 1 and a.name not in options.names]
    inputs = [array for array in vectors if INPUT_NAME.fullmatch(array.name)]
    wants_one, are_named = options.members == 1, len(inputs) > 1
    if not are_named:  # one function's table may call its inputs anything
        n = len(vectors[0].entries).bit_length() - 1 if vectors and wants_one else 0
        inputs = [array for array in vectors[:n] if array.layout == "column"]
    if len(inputs) in (0, len(arrays)) or len({len(a.entries) for a in inputs}) > 1:
        return arrays
    if all(re.fullmatch(r"\D++[0-9]{1,2}", array.name) for array in inputs):
        inputs.sort(key=_number)
    names, ordered = [array.name for array in inputs], _in_order(arrays, inputs, _positions(inputs))
    if ordered is None or any(re.fullmatch("[yY]_?[0-9]+", array.name) for array in ordered[1:]):
        if are_named and wants_one and not any(map(INPUT_NAME.fullmatch, options.names)):
            raise InputError(f"the columns {listed(names)} do not list each input once.")
        return arrays
    if are_named and not counts([_number(array) for array in inputs]):
        raise InputError(f"the inputs {listed(names)} leave a variable out. Number them from 1.")
    contents.notes.append(f"The inputs of the truth table are {listed(names)}, in this order.")
    contents.inputs = tuple(names)
    return ordered
