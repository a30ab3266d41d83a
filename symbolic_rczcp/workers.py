"""Worker processes that never outlive their parent, and a lazy map over any executor.

``ProcessPoolExecutor`` is not used. It cannot stop a task that has begun, its workers stay when
the parent is killed, and it can wait for ever on a result that a dying worker had half sent.
Here each worker has a pipe of its own, so the death of either side is seen at once.
"""

import ctypes
import multiprocessing
import os
import signal
import sys
import threading
import traceback
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from queue import SimpleQueue
from typing import Any, TypeVar

from symbolic_rczcp.errors import integer

Item = TypeVar("Item")
Result = TypeVar("Result")

_THREAD_VARIABLES = (
    "RCZCP_THREADS",
    "MKL_NUM_THREADS",
    "NUMBA_NUM_THREADS",
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
)
_PR_SET_PDEATHSIG = 1  # from Linux's <sys/prctl.h>


def _die_with_parent() -> None:
    """Arrange for this process to end when its parent does, for whatever reason."""
    parent = multiprocessing.parent_process()
    assert parent is not None

    def watch() -> None:
        parent.join()
        os._exit(0)

    threading.Thread(target=watch, daemon=True).start()
    if sys.platform == "linux":  # this also ends compiled code, during which no thread can run
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))


def _serve(pipe: Connection) -> None:
    """The life of a worker: receive a task, and send back its result or its error."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    os.environ.update(dict.fromkeys(_THREAD_VARIABLES, "1"))
    _die_with_parent()
    with suppress(EOFError, OSError):  # the parent has gone
        while True:
            function, args, kwargs = pipe.recv()
            try:
                pipe.send((function(*args, **kwargs), None))
            except Exception as error:
                error.add_note(f"In a worker process:\n{traceback.format_exc()}")
                pipe.send((None, error))


@contextmanager
def _interrupt_blocked() -> Iterator[None]:
    """A process that starts in this block is deaf to Ctrl-C from its first instruction on."""
    if sys.platform == "win32":
        yield
        return
    resource_tracker.ensure_running()  # starting it later would lift the block
    previous = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, previous)


class _Pool(ThreadPoolExecutor):
    """Threads, each of which hands its task to an idle process and waits for the answer."""

    def __init__(self, jobs: int) -> None:
        super().__init__(jobs)
        self._workers: list[tuple[BaseProcess, Connection]] = []
        self._idle: SimpleQueue[Connection] = SimpleQueue()

    def add_worker(self) -> None:
        context = multiprocessing.get_context("spawn")
        ours, theirs = context.Pipe()
        process = context.Process(target=_serve, args=(theirs,), daemon=True)
        with theirs, _interrupt_blocked():
            process.start()
            self._workers.append((process, ours))
        self._idle.put(ours)

    def submit(self, fn: Callable[..., Result], /, *args: Any, **kwargs: Any) -> Future[Result]:
        return super().submit(self._ask_worker, (fn, args, kwargs))

    def _ask_worker(self, task: object) -> Any:
        pipe = self._idle.get()
        try:
            pipe.send(task)
            result, error = pipe.recv()
        except (EOFError, OSError):
            raise BrokenExecutor(
                "a worker process died, so the work is unfinished. "
                "If the system killed it for lack of memory, use fewer jobs."
            ) from None
        finally:
            self._idle.put(pipe)
        if error is not None:
            raise error
        return result

    def stop(self) -> None:
        for process, _ in self._workers:
            process.kill()
        self.shutdown(cancel_futures=True)
        for process, pipe in self._workers:
            process.join()
            pipe.close()


@contextmanager
def worker_pool(jobs: int) -> Iterator[Executor | None]:
    """An executor with ``jobs`` processes, or None for one job.

    The workers ignore Ctrl-C and compute on one thread each. Leaving the block kills them, even
    in the middle of a task. A task whose worker dies raises ``BrokenExecutor``.
    """
    if integer(jobs, "jobs", 1) == 1:
        yield None
        return
    pool = _Pool(jobs)
    try:
        for _ in range(jobs):
            pool.add_worker()
        yield pool
    finally:
        pool.stop()


def ordered_map(
    function: Callable[[Item], Result],
    items: Iterable[Item],
    executor: Executor | None,
    in_flight: int,
) -> Generator[Result, None, None]:
    """``function(item)`` for each item, in order; computed here if ``executor`` is None.

    At most ``in_flight`` items are out at a time, so ``items`` may be endless. Closing the
    generator cancels those that have not begun.

    >>> list(ordered_map(abs, [-1, 2, -3], None, in_flight=2))
    [1, 2, 3]
    """
    if executor is None:
        for item in items:
            yield function(item)
        return
    pending: deque[Future[Result]] = deque()
    try:
        for item in items:
            pending.append(executor.submit(function, item))
            if len(pending) >= in_flight:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()
