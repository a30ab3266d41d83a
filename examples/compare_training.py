"""Compare three pairs of length 24 as preambles for 4 antennas, and draw their errors."""

import numpy as np

from symbolic_rczcp import RootCZCP, SequencePair, TrainingMatrix, best, plot_training, verify

pairs = {
    "root pair": RootCZCP(n=5).pair,
    "best pair": best(24).pair,
    "random pair": SequencePair(*np.random.default_rng(0).integers(0, 2, (2, 24)), q=2),
}
matrices = {}
for name, pair in pairs.items():
    label = f"{name}, Z = {verify(pair).Z}"
    matrix = matrices[label] = TrainingMatrix(pair, antennas=4)
    print(f"{label}: optimal paths {matrix.optimal_paths}, error at 12 {matrix.mse_ratio(12):.3f}")

plot_training(matrices, paths=20).figure.savefig("training-errors.png", dpi=200)
