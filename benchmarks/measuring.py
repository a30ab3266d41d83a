"""Time and peak memory of one job, in a process of its own."""

import multiprocessing
import os
import resource
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from typing import Any, NamedTuple

import numpy as np

from symbolic_rczcp.sequences.threads import thread_count

SECONDS = 2.0
"""A job is repeated for this long, and at least three times unless it is slower than that."""


class Measurement(NamedTuple):
    seconds: float
    megabytes: float
    answer: Any


def _peak_megabytes() -> float:
    if sys.platform == "linux":  # ru_maxrss would also count the parent's memory at the fork
        with open("/proc/self/status") as status:
            return next(int(line.split()[1]) for line in status if "VmHWM" in line) / 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20


def _repeat(job):
    times = []
    while sum(times) < SECONDS or (len(times) < 3 and times[0] < SECONDS):
        result = None  # so that two results are never held at once
        start = time.perf_counter()
        result = job()
        times.append(time.perf_counter() - start)
    return min(times), result


def _run(prepare, arguments, threads):
    os.environ["RCZCP_THREADS"] = str(threads)  # as a worker, this process would use one
    # glibc keeps freed blocks for reuse once it has seen a large one freed, as in any long
    # session. Without this, page faults would slow the peers more than they slow us.
    np.empty(4_000_000)
    job, answer = prepare(*arguments)
    seconds, result = _repeat(job)
    return Measurement(seconds, _peak_megabytes(), answer(result))


def measure(prepare, *arguments) -> Measurement:
    """``prepare(*arguments)`` gives a job to time, and a function from its result to its answer."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_run, prepare, arguments, thread_count()).result()


def measure_command(*command: str) -> Measurement:
    """A whole process. A small Python starts it, so that its peak memory is its own."""
    seconds, output = _repeat(lambda: subprocess.check_output(command, text=True))
    probe = (
        "import resource, subprocess, sys; subprocess.check_output(sys.argv[1:]); "
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    peak = int(subprocess.check_output([sys.executable, "-c", probe, *command]))
    return Measurement(seconds, peak / (1024 if sys.platform == "linux" else 2**20), output)
