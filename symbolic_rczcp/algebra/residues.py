"""Lists of residues modulo q, checked on the way in."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from symbolic_rczcp.errors import InputError, excerpt, integer


def residues(values: ArrayLike, q: int, name: str) -> NDArray[Any]:
    """A new array of the integers in ``values``, each of which must lie in 0..q-1.

    Nothing is reduced: modulo 2, a list of signs would silently become all ones.
    """
    q = integer(q, "q", 2)
    try:
        array = np.asarray(values, dtype=object if q > 2**53 else None)
    except ValueError:
        array = np.asarray(None)
    if array.ndim != 1 or not array.size:
        raise InputError(f"{name} must be a flat, non-empty list of integers.")
    if array.dtype.kind == "O":
        array = np.array([integer(value, f"each entry of {name}") for value in array], object)
    elif array.dtype.kind not in "biuf":
        raise InputError(
            f"{name} must hold integer exponents, not {excerpt(repr(array[0].item()))}."
        )
    elif array.dtype.kind == "b":
        array = array.astype(np.int64)
    valid = (array >= 0) & (array < q)
    if array.dtype.kind == "f":
        valid &= array == np.floor(array)
    if not valid.all():
        place = int(valid.argmin())
        raise InputError(
            f"entry {place + 1} of {name} is {excerpt(array[place])}, but over Z_{q} "
            f"an entry is an integer from 0 to {q - 1}."
        )
    return array.astype(object if q > 2**63 else np.int64)
