"""The Z of short pairs over Z_6, beside four calls of `numpy.correlate` and a tolerance.

"One pair" is `verify(SequencePair(x, y, q=6)).Z` of a root CZCP. The other rows set
`verify_many(X, Y, 6).Z` for 5,000 pairs against a loop. It drops each pair at the first shift
whose AACF sum is not 0, so random pairs are its best case and Golay pairs its worst. Both sides
run on one thread, in turn in one process. The times are for each pair.
"""

import timeit
from functools import partial

import numpy as np

import symbolic_rczcp as rc
from benchmarks import peers, tables

Q, COUNT = 6, 5_000
ROOTS = np.exp(2j * np.pi / Q * np.arange(Q))


def numpy_width(x, y):
    a, b, N = ROOTS[x], ROOTS[y], len(x)
    aacf = np.correlate(a, a, "full") + np.correlate(b, b, "full")
    accf = np.correlate(a, b, "full") + np.correlate(b, a, "full")
    return peers.width(abs(aacf[N - 1 :]) > 1e-6, abs(accf[N - 1 :]) > 1e-6)


def numpy_loop(X, Y):
    return [numpy_width(x, y) for x, y in zip(X, Y, strict=True)]


def our_loop(X, Y):
    return [rc.verify(rc.SequencePair(x, y, q=Q)).Z for x, y in zip(X, Y, strict=True)]


def our_batch(X, Y):
    return rc.verify_many(X, Y, Q).Z


def _compare(work, job, X, Y):
    jobs = partial(job, X, Y), partial(numpy_loop, X, Y)
    tables.agree(work, [jobs[0]()], [jobs[1]()])
    times = [[timeit.timeit(one, number=1) for one in jobs] for _ in range(10)]
    ours, theirs = 1e6 * np.min(times, axis=0) / len(X)
    tables.row(work, f"{ours:.3g} µs", f"{theirs:.3g} µs", f"{theirs / ours:.3g}")


def _phased(pair, rng):
    """Copies of a pair under random linear phases, which keep its zones."""
    start, slope = rng.integers(0, Q, (2, COUNT, 1))
    return (pair.rows[:, None] + start + slope * np.arange(pair.N)) % Q


def main():
    rng = np.random.default_rng(0)
    tables.head("work", "ours", "NumPy, inexact", "times faster")
    for n in (5, 7):
        pair = rc.RootCZCP(n).pair
        size, wide = f"N = {pair.N}", _phased(pair, rng)
        _compare(f"one pair, {size}", our_loop, *wide[:, :500])
        _compare(f"random pairs, {size}", our_batch, *rng.integers(0, Q, wide.shape))
        _compare(f"root CZCPs, {size}", our_batch, *wide)
    _compare("Golay pairs, N = 104", our_batch, *_phased(rc.golay_pair(104, Q), rng))
