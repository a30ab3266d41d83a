"""The exhaustive search for the widest zone of a length, beside a plain C loop, each on one core.

The loop is `benchmarks/search_loop.c`, compiled with `cc -O3 -march=native` and run once. It solves
the same equations over GF(2) and uses the same symmetries, but has no hash table. Our time leaves
out loading numba and the compiled loops. The second table has whole commands, which include that.
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks import tables
from benchmarks.measuring import measure, measure_command

SOURCE = Path(__file__).with_name("search_loop.c")
COMMAND = sys.executable, "-m", "symbolic_rczcp"


def ours(N, q):
    from symbolic_rczcp import search

    search(30)  # loads both compiled loops
    return lambda: search(N, q), lambda result: result.Z


def the_loop(program, N):
    """The seconds of one run, and its width."""
    start = time.perf_counter()
    output = subprocess.check_output([program, str(N)])
    return time.perf_counter() - start, int(output)


def main():
    tables.head("search", "Z", "ours", "the C loop", "times faster")
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder) / "search_loop"
        subprocess.run(["cc", "-O3", "-march=native", "-o", program, SOURCE], check=True)
        for N in (38, 42, 44, 46, 48):
            work, found = f"q = 2, N = {N}", measure(ours, N, 2)
            seconds, Z = the_loop(program, N)
            tables.agree(work, [found.answer], [Z])
            ratio = f"{seconds / found.seconds:.1f}"
            tables.row(work, Z, tables.cost(found), tables.duration(seconds), ratio)
    for N, q in ((14, 4), (21, 4), (11, 6), (19, 6)):
        found = measure(ours, N, q)
        tables.row(f"q = {q}, N = {N}", found.answer, tables.cost(found), "", "")

    print()
    tables.head("command", "time and memory")
    for words in ("search --length 40", "best --length 56", "best --length 1000000"):
        found = measure_command(*COMMAND, *words.split())
        tables.row(f"`rczcp {words}`", tables.cost(found))
