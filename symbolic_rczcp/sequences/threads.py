"""Independent pieces of array work, spread over threads. NumPy lets them run side by side."""

import os
import re
import sys
import threading
from collections.abc import Callable, Iterable
from functools import cache
from typing import TYPE_CHECKING, TypeVar

from symbolic_rczcp.errors import InputError, excerpt

if TYPE_CHECKING:
    from concurrent.futures import ThreadPoolExecutor

Piece = TypeVar("Piece")

_MOST_BY_DEFAULT = 8  # between two array operations the threads take turns, so more gain little


def thread_count() -> int:
    """RCZCP_THREADS if it is set. Else one for a worker of any pool, and otherwise one a core."""
    setting = os.environ.get("RCZCP_THREADS", "").strip()
    if setting:
        if not re.fullmatch("[1-9][0-9]{0,2}", setting):
            raise InputError(
                f"RCZCP_THREADS is {excerpt(setting)!r}, but it must be a number of threads "
                "from 1 to 999. Unset it to use the cores that there are."
            )
        return int(setting)
    if _is_worker():
        return 1
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count()
    return min(cores or 1, _MOST_BY_DEFAULT)


def _is_worker() -> bool:
    """Whether this is a thread or a process that a program has started to share out its work."""
    if threading.current_thread() is not threading.main_thread():
        return True
    multiprocessing = sys.modules.get("multiprocessing")  # each of its children has imported it
    return multiprocessing is not None and multiprocessing.parent_process() is not None


def slices(length: int, step: int) -> list[slice]:
    """0..length-1 in pieces of ``step``.

    >>> slices(5, 3)
    [slice(0, 3, None), slice(3, 5, None)]
    """
    return [slice(start, min(start + step, length)) for start in range(0, length, step)]


@cache
def _helpers(count: int) -> "ThreadPoolExecutor":
    from concurrent.futures import ThreadPoolExecutor

    return ThreadPoolExecutor(count, "rczcp")


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_helpers.cache_clear)  # a child has none of the threads


def spread(work: Callable[[Piece], object], pieces: Iterable[Piece], threads: int) -> None:
    """Call ``work`` on each piece, on this thread and ``threads - 1`` others.

    After an error or Ctrl-C no further piece is begun, and the error is raised here.
    """
    if threads == 1:
        for piece in pieces:
            work(piece)
        return
    waiting, lock, over = iter(pieces), threading.Lock(), threading.Event()

    def serve() -> None:
        try:
            while not over.is_set():
                with lock:
                    piece = next(waiting, None)
                if piece is None:
                    break
                work(piece)
        finally:
            over.set()

    helpers = [_helpers(threads - 1).submit(serve) for _ in range(threads - 1)]
    serve()
    for helper in helpers:
        if not helper.cancel():  # on a busy machine it may not even have begun
            helper.result()
