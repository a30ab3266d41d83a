"""MATLAB's .mat."""

import io
from collections.abc import Sequence
from typing import Any

import numpy as np

from symbolic_rczcp.formats.named import Record, list_name


def _as_matlab(fields: Record) -> Record:
    """Complex entries in place of exponents. The entries 1, i, -1 and -i are exact."""
    q = fields["q"]
    roots = np.exp(2j * np.pi * np.arange(q) / q)
    on_an_axis = 4 * np.arange(q) % q == 0
    roots[on_an_axis] = roots[on_an_axis].round() + 0  # adding 0 turns -0.0 into 0.0
    return {name: float(q) if name == "q" else roots[value] for name, value in fields.items()}


def write(records: Sequence[Record]) -> bytes:
    """The variables of one set, or a struct array of several, with complex entries."""
    import scipy.io

    variables: dict[str, Any] = _as_matlab(records[0])
    if len(records) > 1:
        names = dict.fromkeys(name for fields in records for name in fields)
        rows = [tuple(f.get(name, []) for name in names) for f in map(_as_matlab, records)]
        variables = {list_name(records): np.array(rows, [(name, object) for name in names])}
    stream = io.BytesIO()
    scipy.io.savemat(stream, variables, do_compression=True)
    return stream.getvalue()
