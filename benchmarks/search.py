"""The exhaustive search beside the plain C loop of search_loop.c, each on one core.

Both find the widest zone of a length. The loop is compiled with ``cc -O3 -march=native``. Our time
leaves out loading numba and the compiled loops; the last rows are whole commands.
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
        for N in (38, 42, 44, 46):
            work, found = f"q = 2, N = {N}", measure(ours, N, 2)
            seconds, Z = the_loop(program, N)
            tables.agree(work, [found.answer], [Z])
            ratio = f"{seconds / found.seconds:.2g}"
            tables.row(work, Z, tables.cost(found), tables.duration(seconds), ratio)
    for N, q in ((48, 2), (14, 4), (11, 6)):
        found = measure(ours, N, q)
        tables.row(f"q = {q}, N = {N}", found.answer, tables.cost(found), "", "")

    print()
    tables.head("command", "time and memory")
    for words in ("search --length 40", "best --length 56", "best --length 1000000"):
        found = measure_command(*COMMAND, *words.split())
        tables.row(f"`rczcp {words}`", tables.cost(found))
