"""The definitions written out literally, and the paper's examples. Tests compare with these."""

from functools import cache
from itertools import permutations

import sympy
from hypothesis import strategies as st

from symbolic_rczcp import GBF, RootCZCP, SequencePair

EXAMPLE_1 = RootCZCP(5, 1, (1, 3, 2), (2, 3), ({1, 4}, {2, 3, 5}), (4, 2, 3, 0, 5))
EXAMPLE_2 = RootCZCP(5, 1, (1, 3, 2), (2, 3), ({1, 3}, {2, 4, 5}), (4, 2, 3, 0, 5))
FLAGS_1 = "--n 5 --nu 1 --pi 1,3,2 --k 2,3 --partition 1,4/2,3,5 --c 4,2,3,0,5"
X_1 = [1, 4, 0, 0, 2, 2, 2, 5, 1, 4, 2, 2, 1, 1, 4, 1, 0, 3, 2, 2]
Y_1 = [1, 4, 0, 0, 2, 2, 2, 5, 1, 4, 5, 5, 4, 4, 1, 4, 3, 0, 5, 5]


@cache
def _phi(q):
    return [int(c) for c in reversed(sympy.cyclotomic_poly(q, polys=True).all_coeffs())]


def reduced(counts, q):
    """The remainder by Phi_q, by long division."""
    counts, phi = list(counts), _phi(q)
    while len(counts) >= len(phi):
        top = counts.pop()
        for j, c in enumerate(phi[:-1], len(counts) - len(phi) + 1):
            counts[j] -= top * c
    return tuple(counts)


def literal_sums(x, y, q):
    """The coefficients of the AACF and ACCF sums at each shift, by a double loop."""
    aacf, accf = [], []
    for tau in range(len(x)):
        auto, cross = [0] * q, [0] * q
        for k in range(len(x) - tau):
            auto[(x[k] - x[k + tau]) % q] += 1
            auto[(y[k] - y[k + tau]) % q] += 1
            cross[(x[k] - y[k + tau]) % q] += 1
            cross[(y[k] - x[k + tau]) % q] += 1
        aacf.append(reduced(auto, q))
        accf.append(reduced(cross, q))
    return aacf, accf


def literal_width(x, y, q):
    """The largest Z of Definition 1."""
    (aacf, accf), N = literal_sums(x, y, q), len(x)

    def holds(Z):
        front, tail = list(range(1, Z + 1)), list(range(N - Z, N))
        return not any(any(aacf[t]) for t in front + tail) and not any(any(accf[t]) for t in tail)

    return max(Z for Z in range(N // 2 + 1) if holds(Z))


def windows(n):
    """Every admissible (nu, pi)."""
    orders = list(permutations(range(1, n - 1)))
    return [(v, pi) for v in range(n - 2) for pi in orders if set(pi[:v]) == set(range(1, v + 1))]


def claimed_width(nu, pi):
    return 2 ** (pi[nu] - 1) + 2**nu - 1


def random_root(rng, n, nu=None, pi=None, roots=2):
    if nu is None:
        nu = rng.randrange(n - 2)
        pi = rng.sample(range(1, nu + 1), nu) + rng.sample(range(nu + 1, n - 1), n - 2 - nu)
    order = rng.sample(range(1, n + 1), n)
    cuts = [0, *sorted(rng.sample(range(1, n), roots - 1)), n]
    blocks = [order[cuts[j] : cuts[j + 1]] for j in range(roots)]
    k = [rng.randint(1, 6) for _ in range(roots)]
    return RootCZCP(n, nu, pi, k, blocks, [rng.randrange(60) for _ in range(n)])


def changed(pair, place=0):
    """The pair with one entry of x changed."""
    x = pair.x.copy()
    x[place] = (x[place] + 1) % pair.q
    return SequencePair(x, pair.y, pair.q)


@st.composite
def functions(draw, q=None, n=None, symbols=()):
    q, n = q or draw(st.integers(2, 30)), n or draw(st.integers(1, 12))
    monomials = st.frozensets(st.sampled_from([*range(1, n + 1), *symbols]), max_size=4)
    return GBF(draw(st.dictionaries(monomials, st.integers(-40, 40), max_size=8)), q, n)


@st.composite
def pairs(draw, alphabets=(2, 3, 4, 6, 7, 12, 30, 210), longest=24):
    q, N = draw(st.sampled_from(alphabets)), draw(st.integers(1, longest))
    entries = st.lists(st.integers(0, q - 1), min_size=N, max_size=N)
    return SequencePair(draw(entries), draw(entries), q)
