"""A complete code, checked by this package and by SciPy. Both start from the same exponents."""

import numpy as np

from benchmarks import tables
from benchmarks.measuring import measure


def complete_code(n, paths, q):
    """The exponents of 2^paths sets of 2^paths sequences of length 2^n, with a linear part."""
    x = np.arange(2**n) >> np.arange(n)[:, None] & 1
    blocks = np.array_split(np.arange(n), paths)
    labels = np.arange(2**paths)[:, None] >> np.arange(paths) & 1
    path = sum((x[block[:-1]] * x[block[1:]]).sum(axis=0) for block in blocks)
    members = labels @ x[[block[0] for block in blocks]]
    sets = labels @ x[[block[-1] for block in blocks]]
    return (q // 2 * (path + members + sets[:, None]) + np.arange(n) @ x) % q


def ours(code, q):
    from symbolic_rczcp import SequenceSet, verify

    def job():
        report = verify([SequenceSet(rows, q) for rows in code])
        return report.check("ccc").holds, report

    return job, lambda result: (result[0], result[1].nonzero)


def scipy_floats(code, q):
    """One correlation for each member of each two sets, and a tolerance."""
    from scipy.signal import correlate

    K, _, N = code.shape
    roots = np.exp(2j * np.pi * np.arange(q) / q)

    def job():
        sets, nonzero = roots[code], np.empty((K, K, N), bool)
        for i, j in zip(*np.triu_indices(K), strict=True):
            members = zip(sets[i], sets[j], strict=True)
            flags = abs(sum(correlate(a, b, method="fft") for a, b in members)) > 1e-6
            nonzero[i, j], nonzero[j, i] = flags[N - 1 :: -1], flags[N - 1 :]
        return np.count_nonzero(nonzero) == K, nonzero  # only each set with itself at shift 0

    return job, lambda result: result


def main():
    code, work = complete_code(12, 4, 4), "complete code, q = 4, K = M = 16, N = 4,096"
    exact, floats = measure(ours, code, 4), measure(scipy_floats, code, 4)
    tables.agree(work, exact.answer, floats.answer)
    tables.agree(work, exact.answer[:1], [True])
    tables.head(*tables.COMPARISON)
    tables.comparison(work, "SciPy, inexact", exact, floats)
