"""Training matrices of 64 antennas at N = 1,024, beside inverting the whole Gram matrix."""

import numpy as np

import symbolic_rczcp as rc
from benchmarks import tables
from benchmarks.measuring import measure

N, ANTENNAS = 1024, 64


def _pair(kind):
    if kind == "best":
        return rc.best(N, q=6).pair
    return rc.SequencePair(*np.random.default_rng(0).integers(0, 6, (2, N)), q=6)


def ours(kind, paths):
    """Both exact numbers of paths and the error, from a new matrix each time."""
    pair = _pair(kind)

    def job():
        matrix = rc.TrainingMatrix(pair, ANTENNAS)
        return matrix.optimal_paths, matrix.estimable_paths, matrix.mse_ratio(paths)

    return job, lambda result: result[2]


def whole_inverse(kind, paths):
    """The definition, with NumPy alone."""
    preamble = np.hstack([np.kron(np.eye(ANTENNAS), row) for row in _pair(kind).to_complex()])

    def job():
        X = np.vstack([np.roll(preamble, p, axis=1) for p in range(paths)])
        return np.trace(np.linalg.inv(X @ X.conj().T)).real * 2 * N / len(X)

    return job, float


def main():
    tables.head("pair, q = 6", "paths", "method", "cost", "error")
    jobs = [("random", 8, whole_inverse), ("random", 8, ours)]
    jobs += [("random", 513, ours), ("random", N, ours), ("best", 513, ours), ("best", N, ours)]
    errors = []
    for kind, paths, method in jobs:
        found = measure(method, kind, paths)
        errors.append(found.answer)
        name = "ours" if method is ours else "the whole inverse"
        tables.row(kind, f"{paths:,}", name, tables.cost(found), f"{found.answer:.6g}")
    if not np.isclose(errors[0], errors[1], rtol=1e-9):
        raise SystemExit("training: the answers disagree")
