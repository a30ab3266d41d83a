"""NumPy's .npy and .npz."""

import io
from collections.abc import Sequence

import numpy as np

from symbolic_rczcp.formats.named import Record, prefixed


def write(records: Sequence[Record]) -> bytes:
    """An .npz archive of exponents."""
    stream = io.BytesIO()
    arrays = {pre + name: fields[name] for pre, fields in prefixed(records) for name in fields}
    np.savez_compressed(stream, **arrays)
    return stream.getvalue()
