"""MATLAB's source code."""

from collections.abc import Sequence

import numpy as np

from symbolic_rczcp.formats.named import Record, prefixed

_ENTRIES_A_LINE = 32


def _wrapped(row: list[int]) -> str:
    starts = range(0, len(row), _ENTRIES_A_LINE)
    return " ...\n    ".join(" ".join(map(str, row[i : i + _ENTRIES_A_LINE])) for i in starts)


def write(records: Sequence[Record]) -> bytes:
    """A script that shows the exponents and computes the complex entries."""
    lines = []
    for prefix, fields in prefixed(records):
        for name, value in fields.items():
            if name != "q":
                rows = ";\n    ".join(map(_wrapped, np.atleast_2d(value).tolist()))
                value = f"exp(2i*pi/{fields['q']}*[{rows}])"
            lines.append(f"{prefix}{name} = {value};\n")
    return "".join(lines).encode()
