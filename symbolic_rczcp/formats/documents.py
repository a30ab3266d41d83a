"""Sequences in JSON: what ``rczcp`` writes, JSON Lines, and plain objects or arrays."""

import re
from collections.abc import Iterator
from typing import Any

from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.formats.rows import Contents, Options, Row, matrix_rows
from symbolic_rczcp.formats.words import sequence_in
from symbolic_rczcp.source import json_values


def _flat(value: Any, options: Options) -> list[object] | None:
    """The entries, if a value is one sequence: a flat list, or a string such as "++-+"."""
    if isinstance(value, str):
        found = None if re.fullmatch("[1-9][0-9]{0,2}", value) else sequence_in(value, options)
        return list(found) if found and found[1:] else None
    if not (isinstance(value, list) and value) or {list, dict} & set(map(type, value)):
        return None
    if all(isinstance(item, str) and _flat(item, options) for item in value):
        return None
    return [str(item) for item in value] if bool in map(type, value) else value


def _stated_q(document: dict[str, Any], inherited: int | None) -> int | None:
    q = document.get("q")
    if q is None:
        return inherited
    if str(q).removesuffix(".0").isdecimal() and len(str(q)) < 20:
        return int(float(q))
    raise InputError(f"q must be an integer, but the JSON has q = {excerpt(repr(q))}.")


def _rows(value: Any, name: str, place: str, q: int | None, options: Options) -> Iterator[Row]:
    if (entries := _flat(value, options)) is not None:
        yield Row(entries, place or "the list", "a list a sequence", name, q=q)
    elif isinstance(value, list):
        matrix = [flat for item in value if (flat := _flat(item, options))]
        if value and len(matrix) == len(value):
            for row in matrix_rows(matrix, name, place or "the list", options.layout):
                row.q = q
                yield row
        else:
            for number, item in enumerate(value):
                yield from _rows(item, name, f"{place}[{number}]", q, options)
    elif isinstance(value, dict):
        q = _stated_q(value, q)
        own = not options.names and ("x" in value or "y" in value)
        keys = ["x", "y"] if own else ["pairs"] if "pairs" in value else list(value)
        for key in keys:
            rows = list(_rows(value.get(key), key, f"{place}.{key}".lstrip("."), q, options))
            if own and not rows:
                raise InputError(f"{place or 'the JSON'} needs {key} as a list of entries.")
            if own and len(rows) == 1:
                rows[0].mated, rows[0].title = True, str(value.get("name") or "")
            yield from rows


def read_json(text: str, options: Options) -> Contents:
    """The sequences in a JSON text. A recorded Z or sum is never trusted, or even read."""
    documents = json_values(text)
    contents = Contents("JSON Lines" if documents[1:] else "JSON")
    try:
        for number, document in enumerate(documents, 1):
            place = f"record {number}" if documents[1:] else ""
            contents.rows += _rows(document, "", place, None, options)
    except RecursionError:
        raise InputError("the JSON is nested too deeply.") from None
    return contents
