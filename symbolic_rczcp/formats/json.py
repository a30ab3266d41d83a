"""JSON."""

import json
from collections.abc import Sequence

import numpy as np

from symbolic_rczcp.formats.named import Record, list_name


def write(records: Sequence[Record]) -> bytes:
    """A list of pairs or of sets, one a line, as exponents."""
    lines = ",\n".join(json.dumps(fields, default=np.ndarray.tolist) for fields in records)
    return f'{{"format_version": 1, "{list_name(records)}": [\n{lines}\n]}}\n'.encode()
