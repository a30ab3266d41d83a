"""Check the counts of note.tex by enumeration. Usage: check_counts.py [LARGEST_N]

The sequences are written out from the definitions, with every c_i running over all of Z_q.
"""

import sys
from itertools import combinations_with_replacement, pairwise, permutations, product
from math import factorial, lcm

import numpy as np


def setting(n: int, nu: int):
    """The bits x[i] over the window, and the admissible permutations."""
    L = 2 ** (n - 2) - 2**nu
    x = {i: np.arange(L, 2**n - L) >> i - 1 & 1 for i in range(1, n + 1)}
    orders = permutations(range(1, n - 1))
    return x, [pi for pi in orders if sorted(pi[:nu]) == list(range(1, nu + 1))]


def distinct(rows: np.ndarray) -> np.ndarray:
    small = np.ascontiguousarray(rows, np.uint8)
    return small[np.unique(small.view(f"V{small.shape[1]}"), return_index=True)[1]].astype(int)


def with_any_multiple(rows: np.ndarray, term: np.ndarray, q: int) -> np.ndarray:
    """Each row plus c times a term, for every c in Z_q."""
    return distinct(np.concatenate([(rows + c * term) % q for c in range(q)]))


def root_sequences(n: int, nu: int, k: tuple[int, ...]) -> int:
    """The number of distinct sequences of Algorithm 1."""
    q, (x, orders) = lcm(2, *k), setting(n, nu)
    h = [
        (1 - x[n]) * sum((1 - x[i]) * (1 - x[j]) for i, j in pairwise(pi))
        + x[n] * sum(x[i] * x[j] for i, j in pairwise(pi))
        + x[n] * x[pi[0]]
        for pi in orders
    ]
    rows = q // 2 * np.array(h + [f + x[n] for f in h]) % q
    for term in (1, *(x[i] for i in range(1, n))):
        rows = with_any_multiple(rows, q // 2 * term, q)
    splits = (blocks for blocks in product(range(len(k)), repeat=n) if len(set(blocks)) == len(k))
    roots = [sum(q // k[j] * x[i] for i, j in enumerate(blocks, 1)) for blocks in splits]
    return len(distinct(np.concatenate([(rows + part) % q for part in roots])))


def free_sequences(n: int, nu: int, q: int) -> int:
    """The number of distinct sequences with a free linear part."""
    x, orders = setting(n, nu)
    rows = np.array([q // 2 * sum(x[i] * x[j] for i, j in pairwise((*pi, n))) for pi in orders])
    for term in (1, *x.values()):
        rows = with_any_multiple(rows, term, q)
    return len(rows)


def mismatches(n: int) -> list[tuple]:
    """The cases in which the theorem's count is not the enumerated one."""
    wrong = []
    for nu in range(n - 2):
        orders = factorial(nu) * factorial(n - nu - 2)
        wrong += [(nu, q) for q in (2, 4) if free_sequences(n, nu, q) != orders * q ** (n + 1)]
        for k1, k2 in combinations_with_replacement(range(1, 9), 2):
            q = lcm(2, k1, k2)
            splits = 1 if (q // k1 - q // k2) % (q // 2) == 0 else 2**n - 2
            if root_sequences(n, nu, (k1, k2)) != orders * 2 ** (n + 1) * splits:
                wrong.append((nu, k1, k2))
    return wrong


if __name__ == "__main__":
    for n in range(4, max(int(sys.argv[1]), 4) + 1 if sys.argv[1:] else 7):
        if wrong := mismatches(n):
            sys.exit(f"n = {n}: the count is wrong at {wrong}")
        print(f"n = {n}: the counts hold for every nu and all k1 <= k2 <= 8")
