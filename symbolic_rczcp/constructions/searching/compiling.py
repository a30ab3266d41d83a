"""Compiling a loop with numba, and keeping it in a cache that may be broken or missing."""

# mypy: allow-untyped-calls
# numba's cache has no annotations.

import pickle
import zlib
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numba
from numba.core import caching, serialize


class _Checksummed(caching.CompileResultCacheImpl):
    """Damaged machine code could crash, or miss a pair. So it is stored with a checksum."""

    def reduce(self, result: Any) -> tuple[int, bytes]:
        content = serialize.dumps(super().reduce(result))
        return zlib.crc32(content), content

    def rebuild(self, context: Any, stored: tuple[int, bytes]) -> Any:
        checksum, content = stored
        if zlib.crc32(content) != checksum:
            return None
        return super().rebuild(context, pickle.loads(content))


class _Cache(caching.FunctionCache):
    """A cache that only saves time: what it cannot load is compiled again."""

    _impl_class = _Checksummed

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            return super().load_overload(signature, context)
        except Exception:
            with suppress(OSError):
                self.flush()  # an empty index, to which the new code can be added
            return None

    def save_overload(self, signature: Any, result: Any) -> None:
        with suppress(Exception):
            super().save_overload(signature, result)


def compiled(function: Callable[..., Any]) -> Any:
    """The function as numba compiles it on its first call."""
    dispatcher: Any = numba.njit(nogil=True)(function)
    with suppress(RuntimeError):  # there is no folder to keep the compiled code in
        dispatcher._cache = _Cache(function)
    return dispatcher
