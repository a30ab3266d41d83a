"""Which large arrays of a workspace are worth loading, by their names, shapes and values."""

import re
from collections.abc import Callable, Sequence
from math import prod
from typing import Any

import numpy as np

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats.arrays.named import Options

_SMALL = 2**14
"""An array of up to this many entries is always loaded. A larger one is judged by so many."""
_BYTES_OF_A_LIST_ITEM = 8
_SAVED_NAMES = ("x", "y", "members")
"""What -o calls sequences. A file that it wrote opens whole."""


def _is_noise(array: Any) -> bool:
    """Whether most entries differ, and are neither exponents nor of one modulus."""
    sample = array.flat[np.linspace(0, array.size - 1, _SMALL, dtype=int)].astype(complex)
    sample = sample[np.isfinite(sample)]
    if len(sample) < _SMALL // 2:
        return True
    if len(np.unique(sample)) < len(sample) // 2:
        return False
    moduli = abs(sample)
    exponents = (sample == np.rint(moduli)) & (moduli < limits.ALPHABET.most)
    on_a_circle = np.isclose(moduli, np.median(moduli), rtol=0.01, atol=0)
    return bool(exponents.mean() < 0.5 and on_a_circle.mean() < 0.5)


def _filling(array: Any) -> int | None:
    """0 or 1, if more than 99% of the entries are that, as in a mask."""
    return next((n for n in (0, 1) if np.count_nonzero(array != n) < array.size // 100), None)


class Sieve:
    """Loads the arrays of one file that may hold sequences, while there is room for them.

    In place of any other it gives an ``InputError`` with the reason, which becomes a warning.
    """

    def __init__(self, options: Options) -> None:
        self.options = options
        self.room = limits.FILE_BYTES.most

    def is_named(self, name: str) -> bool:
        """Whether --names may mean this array, as x means x_re and s(2).x means s.x."""
        stems = (re.split(r"[.(\[{]", wanted)[0] for wanted in self.options.names)
        return any(stem.lower() in name.lower() for stem in stems)

    def array(
        self, name: str, shape: Sequence[int], item_bytes: int, load: Callable[[], Any]
    ) -> Any:
        """What ``load`` gives, as a dense array. The only array of a file has no name."""
        size = prod(shape)
        if size <= _SMALL and item_bytes <= _SMALL:
            return _dense(load())
        is_meant = not name or self.is_named(name)
        needed = size * max(item_bytes, _BYTES_OF_A_LIST_ITEM)
        what = f"is {' x '.join(map(str, shape))}"
        if self.options.names and not is_meant:
            return None
        if max(shape, default=1) > limits.LENGTH.most:
            return InputError(f"{what}, past the limit of {limits.LENGTH.most:,} on the length N")
        if needed > limits.FILE_BYTES.most:
            return InputError(f"{what}, past the limit of {limits.FILE_BYTES.most:,} bytes")
        is_saved = name.rpartition(".")[2] in _SAVED_NAMES
        if (needed > self.room and not is_saved) or (size > limits.ENTRIES.most and not is_meant):
            return InputError(f"{what}, too large to read unless --names picks it out")
        array = _dense(load())
        if not is_meant and array.dtype.kind in "biufc":
            if _is_noise(array) and self.options.layout != "re-im":
                return InputError(f"{what}, with entries that are no exponents or roots of unity")
            is_matrix = max(shape) * 2 < size
            if is_matrix and not is_saved and (filling := _filling(array)) is not None:
                return InputError(f"{what} and nearly all {filling}. To read it, give --names")
        self.room -= needed
        return array


def _dense(array: Any) -> Any:
    return array.toarray() if hasattr(array, "toarray") else array
