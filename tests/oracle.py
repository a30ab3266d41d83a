"""The definitions written out literally, and the paper's examples. Tests compare with these."""

from functools import cache
from itertools import permutations, product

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


def literal_terms(A, B, tau):
    """The exponents of R(A, B; tau), for two lists of sequences and a shift of either sign."""
    N = len(A[0])
    places = [k for k in range(N) if 0 <= k + tau < N]
    return [a[k] - b[k + tau] for a, b in zip(A, B, strict=True) for k in places]


def literal_sum(code, q, name, sets, tau):
    """The coefficients of one of the six sums of a code, which is a list of lists of sequences."""
    A, B = code[sets[0]], code[sets[-1]]
    terms = literal_terms(A, B[1:] + B[:1] if name.startswith("ACCF") else B, tau)
    if name.startswith("periodic"):
        N = len(A[0])
        terms = [a[k] - b[(k + tau) % N] for a, b in zip(A, B, strict=True) for k in range(N)]
    counts = [0] * q
    for exponent in terms:
        counts[exponent % q] += 1
    return reduced(counts, q)


def literal_failures(code, q, kind, Z=None):
    """Each (sum, shift, sets) at which a claim fails. The definitions are written out anew."""
    N = len(code[0][0])
    if kind in ("golay", "periodic", "ccc", "mocs"):
        Z = N
    ends = [t for t in range(1 - N, N) if abs(t) <= Z or abs(t) >= N - Z]
    tail = [t for t in range(1 - N, N) if abs(t) >= N - Z]
    shifts = {
        "golay": {"AACF": range(1, N)},
        "zcp": {"AACF": range(1, Z)},
        "type2": {"AACF": [t for t in range(1, N) if t > N - Z]},
        "czcp": {
            "AACF": [t for t in range(1, N) if t <= Z or t >= N - Z],
            "ACCF": [t for t in range(1 - N, N) if abs(t) >= N - Z],
        },
        "periodic": {"periodic": range(1, N)},
        "zccs": {"AACF": range(1, Z), "between": range(1 - Z, Z)},
        "ccc": {"AACF": range(1, N), "between": range(1 - N, N)},
        "mocs": {"AACF": range(1, N), "between": range(1 - N, N)},
        "szccs": {"AACF": [t for t in ends if t > 0], "between": ends},
        "eczcs": {
            "AACF": [t for t in ends if t > 0],
            "between": ends,
            "ACCF": tail,
            "ACCF between": tail,
        },
        "type2-zccs": {
            "AACF": [t for t in range(1, N) if t > N - Z],
            "between": [t for t in range(1 - N, N) if t == 0 or abs(t) > N - Z],
        },
        "zcz": {"periodic": range(1, Z + 1), "periodic between": range(-Z, Z + 1)},
    }[kind]
    return literal_nonzero(code, q, shifts)


def literal_nonzero(code, q, shifts):
    """Each (sum, shift, sets) that is not 0, among the shifts that are given for each sum."""
    K = len(code)
    each, two = [(i,) for i in range(K)], [(i, j) for i in range(K) for j in range(i + 1, K)]
    both_orders = two + [(j, i) for i, j in two]
    sets_of = {"between": two, "periodic between": two, "ACCF between": both_orders}
    return [
        (name, tau, sets)
        for name, taus in shifts.items()
        for sets in sets_of.get(name, each)
        for tau in taus
        if any(literal_sum(code, q, name, sets, tau))
    ]


def complete_code(n, paths, q):
    """The rows of 2^paths sets of 2^paths sequences of length 2^n: a complete code.

    The variables are cut into paths; a member adds first vertices, and a set last ones.
    """
    blocks = [range(n * a // paths, n * (a + 1) // paths) for a in range(paths)]

    def entry(p, d, u):
        x = [u >> i & 1 for i in range(n)]
        total = sum(x[i] * x[i + 1] for block in blocks for i in block[:-1])
        for a, block in enumerate(blocks):
            total += (d >> a & 1) * x[block[0]] + (p >> a & 1) * x[block[-1]]
        return q // 2 * total % q

    labels = range(2**paths)
    return [[[entry(p, d, u) for u in range(2**n)] for d in labels] for p in labels]


def random_code(rng, longest=8):
    """A small code and its q. Many are cut from complete codes, so that zones do occur."""
    q = rng.choice([2, 2, 3, 4, 4, 6, 8, 9, 12])
    if q % 2 == 1 or rng.random() < 0.3:
        K, M, N = rng.randint(1, 3), rng.randint(1, 4), rng.randint(1, 4)
        return [[rng.choices(range(q), k=N) for _ in range(M)] for _ in range(K)], q
    code = complete_code(rng.choice([2, 3]), rng.choice([1, 2]), q)
    code = code[: rng.choice([1, 2, 4, 4])]
    N = rng.choice([longest, longest, rng.randint(1, longest)])
    order = rng.sample(range(len(code[0])), len(code[0]))
    code = [[members[m][:N] for m in order] for members in code]
    if rng.random() < 0.4:
        row = rng.choice(rng.choice(code))
        row[rng.randrange(len(row))] = rng.randrange(q)
    return code, q


def fitting_claims(code):
    """Each kind of claim that can be made of a code, with each width up to N."""
    K, M, N = len(code), len(code[0]), len(code[0][0])
    claims = [("golay", None), ("periodic", None)]
    if K == M > 1:
        claims.append(("ccc", None))
    if K > 1:
        claims.append(("mocs", None))
    of_code = ["zccs", "szccs", "eczcs", "type2-zccs", "zcz"] if K > 1 else []
    for kind in ["zcp", "type2", "czcp", *of_code]:
        largest = N // 2 if (kind, M) == ("czcp", 2) else N - 1 if kind == "zcz" else N
        claims += [(kind, Z) for Z in range(largest + 1)]
    return claims


def tiny_codes():
    """Four binary sequences of length 2 from 00 on, as one set and as two; and two sets of four.

    Some of them fail a claim at a negative shift only.
    """
    for rest in product([[0, 0], [0, 1], [1, 0], [1, 1]], repeat=3):
        rows = [[0, 0], *rest]
        yield [rows], 2
        yield [rows[:2], rows[2:]], 2
    yield [[[0, 0], [0, 0], [0, 1], [0, 1]], [[0, 0], [0, 1], [1, 0], [1, 1]]], 2
