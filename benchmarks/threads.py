"""The sums of a random pair on one thread and on two, even at sizes that use one by default.

The kernel does each transform in two passes of short ones. The last column has one call of
`numpy.fft.fft` in their place.
"""

import os
from math import prod

import numpy as np

from benchmarks import tables
from benchmarks.measuring import measure
from symbolic_rczcp.sequences import kernel, transforms

SIZES = [(6, 24_576), (6, 98_304), (6, 1_572_864), (30, 6_144), (30, 98_304)]


def _by_long_transforms(pair, values, out, threads):
    """``transforms.complex_sums``, written plainly."""
    length = prod(transforms.grid_shape(pair.length))
    out = out.reshape(2, len(values), -1)
    N = out.shape[2]
    a, b = values[:, pair.x], values[:, pair.y]
    of_u, of_v = (slice(start, start + pair.length) for start in pair.starts)
    U, V = np.fft.fft((a + b)[:, of_u], length), np.fft.fft((a - b)[:, of_v], length)
    packed = np.fft.fft(U.real**2 + U.imag**2 + 1j * (V.real**2 + V.imag**2))
    packed *= (1 - 1j) / (4 * length)
    transforms.mirror(packed, slice(0, N), out[1])
    out[0] = out[1] + packed[:, :N]
    out[1] = -1j * (out[1] - packed[:, :N])


def summing(q, N, threads, plainly=False):
    os.environ["RCZCP_THREADS"] = str(threads)
    kernel._THREADED_FROM = 0  # to show what threads would do below that size too
    if plainly:
        transforms.complex_sums = _by_long_transforms
    x, y = np.random.default_rng(N).integers(0, q, (2, N))
    return lambda: kernel.exact_sums(x, y, q), lambda table: table


def main():
    tables.head("work", "one thread", "two threads", "times faster", "one thread, one pass")
    for q, N in SIZES:
        work = f"q = {q}, N = {N:,}"
        one, two = measure(summing, q, N, 1), measure(summing, q, N, 2)
        plain = measure(summing, q, N, 1, True)
        tables.agree(work, [two.answer, plain.answer], [one.answer, one.answer])
        alone, shared, plainly = (tables.duration(m.seconds) for m in (one, two, plain))
        tables.row(work, alone, shared, tables.times_faster(two, one), plainly)
