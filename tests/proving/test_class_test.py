import random
from itertools import pairwise, product

import pytest
import sympy

from symbolic_rczcp import GBF, InputError, RootCZCP, SequencePair, parse_gbf, prove, verify
from tests.oracle import claimed_width, literal_width, windows


def random_case(seed):
    """Two small functions and a trim. Most are near a path, so that zones do occur."""
    rng = random.Random(seed)
    q, n = rng.choice([(2, 3), (2, 4), (2, 5), (3, 3), (4, 3), (6, 2)])
    x = GBF.variables(n, q)
    path = rng.sample(range(1, n + 1), n)
    f = q // 2 * sum(x[i] * x[j] for i, j in pairwise(path)) + rng.randrange(q) * x[1]
    g = f + q // 2 * x[rng.choice([n, path[0], path[-1]])]
    for _ in range(rng.choice([0, 0, 1, 3])):
        term = GBF({tuple(rng.sample(path, rng.randint(1, n))): rng.randrange(q)}, q, n)
        f, g = f + rng.randrange(2) * term, g + term
    return f, g, rng.choice([0, 0, rng.randrange(2 ** (n - 1))])


def with_linear(f, g, trim, linear):
    added = GBF({(i,): c for i, c in enumerate(linear, 1)}, f.q, f.n)
    return SequencePair.from_functions(f + added, g + added, trim)


@pytest.mark.parametrize("n", range(4, 8))
def test_every_admissible_window_is_proved_with_its_width(n):
    for nu, pi in windows(n):
        assert claimed_width(nu, pi) == prove(RootCZCP(n, nu, pi)).Z


def test_the_width_is_the_least_over_every_linear_part_and_counterexamples_are_real():
    widths = set()
    for seed in range(80):
        f, g, trim = random_case(seed)
        proof = prove(f, g, trim)
        pairs = (with_linear(f, g, trim, c) for c in product(range(f.q), repeat=f.n))
        assert min(literal_width(p.x.tolist(), p.y.tolist(), p.q) for p in pairs) == proof.Z
        assert proof.counterexample(proof.Z) is None
        for Z in range(proof.Z + 1, proof.N + 2, 3):
            shift, condition, linear, value = proof.counterexample(Z)
            report = verify(with_linear(f, g, trim, linear))
            assert report.first_failure(Z) == (shift, condition, value)
        widths.add(proof.Z)
    assert len(widths) > 4


@pytest.mark.parametrize("seed", range(12))
def test_the_laurent_polynomial_is_a_plain_sympy_expansion(seed):
    f, g, trim = random_case(seed)
    proof, z = prove(f, g, trim), sympy.symbols(f"z_1:{f.n + 1}")
    w = sympy.expand_complex(sympy.exp(2 * sympy.pi * sympy.I / f.q))
    a, b = (h.truth_table().tolist() for h in (f, g))

    def term(u, v, x, y):
        phases = (z[i] ** ((x >> i & 1) - (y >> i & 1)) for i in range(f.n))
        return w ** ((u[x] - v[y]) % f.q) * sympy.Mul(*phases)

    for tau in range(proof.N):
        places = [(x, x + tau) for x in range(trim, 2**f.n - trim - tau)]
        for (kind, u, v), nonzero in zip(
            [("AACF", a, b), ("ACCF", b, a)], proof.support, strict=True
        ):
            plain = sympy.expand(sum(term(a, u, *p) + term(b, v, *p) for p in places))
            ours = proof.laurent(tau, kind).replace(
                sympy.exp, lambda t: sympy.exp(t).expand(complex=True)
            )
            assert sympy.expand(ours - plain) == 0
            assert nonzero[tau] == (plain != 0)


def test_a_pair_that_holds_only_for_its_own_linear_part():
    f, g = parse_gbf("x1x3", 2), parse_gbf("x3 + x1x2 + x1x3", 2)
    assert verify(SequencePair.from_functions(f, g, 1)).Z == 2
    proof = prove(f, g, 1)
    assert proof.Z == 0
    assert verify(with_linear(f, g, 1, proof.counterexample(1).linear)).Z == 0


def test_a_permutation_that_is_not_admissible_has_no_zone():
    f = parse_gbf("x3x1 + x1x2 + x2x5", 2)
    assert prove(f, f + parse_gbf("x5", 2), 6).Z == 0


@pytest.mark.parametrize(
    ("f", "g", "trim", "message"),
    [
        ("x1x2", "x2", 2, "leaves nothing"),
        ("x16", "x1", 0, "past the limit of 15"),
    ],
)
def test_bad_input_is_named(f, g, trim, message):
    with pytest.raises(InputError, match=message):
        prove(parse_gbf(f, 2), parse_gbf(g, 2), trim)
