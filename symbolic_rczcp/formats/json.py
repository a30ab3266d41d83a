"""JSON and JSON Lines: what ``rczcp`` writes, plain objects and arrays, and pandas' tables."""

import json
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from symbolic_rczcp.formats.arrays.entries import complex_word, counts
from symbolic_rczcp.formats.arrays.named import Array, Contents, Options, Record, list_name
from symbolic_rczcp.formats.arrays.nested import contents_of, run_in
from symbolic_rczcp.source import json_values

START = re.compile(r'((?:\s*+(?://|#).*+)*+)[\s\[]*+\{\s*+"')  # comments may stand above it
_OWN_KEYS = (("x", "y"), ("pairs",), ("sets",), ("members",), ("sequence",))


def _is_flat(items: Any) -> bool:
    return bool(items) and not {list, dict} & set(map(type, items))


def _unlabelled(value: Any) -> Any:
    """A list in place of an object whose keys count, as pandas writes a column or its rows."""
    if isinstance(value, dict) and len(value) > 1 and all(map(str.isdecimal, value)):
        keys = sorted(value, key=lambda key: (len(key), key))
        return [value[key] for key in keys] if counts(keys) else value
    if isinstance(value, dict) and "data" in value and {"schema", "index", "columns"} & {*value}:
        rows = value["data"]
        with suppress(TypeError, ValueError, LookupError):  # unless it is as pandas writes it
            rows = _table_rows(value)
        return {"q": value.get("q"), "data": rows} if "q" in value else rows
    return value


def _table_rows(table: dict[str, Any]) -> list[Any]:
    """The rows of pandas' forms "table" and "split": lists if the columns count, else objects."""
    names, rows = table.get("columns", [0]), table["data"]
    if "schema" in table:
        names = [name for name in rows[0] if name not in table["schema"]["primaryKey"]]
        rows = [[row[name] for name in names] for row in rows]
    return rows if counts(names) else [dict(zip(names, row, strict=True)) for row in rows]


def _complex_or_object(fields: dict[str, Any]) -> Any:
    """One entry in place of {"real": 0, "imag": 1}."""
    is_complex = fields.keys() == {"real", "imag"} and _is_flat(fields.values())
    return complex_word(fields["real"], fields["imag"]) if is_complex else fields


def _columns(records: Any) -> dict[str, list[Any]] | None:
    """The columns of a table that is written as a flat object for each position."""
    if not (isinstance(records, list) and records and all(isinstance(r, dict) for r in records)):
        return None
    keys, cells = records[0].keys(), records[0].values()
    if counts([*keys]) or any(isinstance(cell, str) and run_in(cell, Options()) for cell in cells):
        return None
    is_table = all(record.keys() == keys and _is_flat(record.values()) for record in records)
    return {str(key): [record[key] for record in records] for key in keys} if is_table else None


def _without_lists(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: item for key, item in value.items() if isinstance(item, int)}
    return str(value[:4]) if isinstance(value, list) else value  # as text, it may still hint at q


def _value(value: Any, options: Options) -> Any:
    """A JSON value with an Array in place of each sequence."""
    value = _unlabelled(value)
    if isinstance(value, dict) and all(isinstance(v, dict) for v in value.values()):
        value = {key: _unlabelled(item) for key, item in value.items()}
    value = _columns(value) or value
    if isinstance(value, list):
        if _is_flat(value) and not all(isinstance(v, str) and run_in(v, options) for v in value):
            is_prose = all(isinstance(item, str) and " " in item for item in value)
            return None if is_prose else Array([value])
        return [_value(item, options) for item in value]
    if not isinstance(value, dict):
        return value
    # A recorded Z or sum is never trusted, or even read.
    lists = {key for key, item in value.items() if isinstance(item, list | dict)}
    own = next(({*keys} for keys in _OWN_KEYS if lists >= {*keys} and not options.names), lists)
    own |= lists & {"x_im", "x_imag", "y_im", "y_imag"}
    fields = {k: _value(v, options) if k in own else _without_lists(v) for k, v in value.items()}
    if isinstance(value.get("q"), list) and len(value["q"]) == 1:  # as R writes a number
        fields["q"] = value["q"][0]
    return fields


def read(text: str, options: Options) -> Contents:
    """The sequences in a JSON text."""
    start = START.match(text)
    comments = start[1] if start else ""
    documents = json_values("\n" * comments.count("\n") + text[len(comments) :], _complex_or_object)
    value = documents[0] if len(documents) == 1 else documents
    if len(documents) > 1 and not _columns(documents):
        value = {f"record {number}": item for number, item in enumerate(documents, 1)}
    return contents_of(_value(value, options), options, ordered=True)


def write(records: Sequence[Record]) -> bytes:
    """A list of pairs or of sets, one a line, as exponents."""
    lines = ",\n".join(json.dumps(fields, default=np.ndarray.tolist) for fields in records)
    return f'{{"format_version": 1, "{list_name(records)}": [\n{lines}\n]}}\n'.encode()
