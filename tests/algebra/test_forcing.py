"""The rule of forcing, against its own words and against literal sums."""

import random
from itertools import combinations, product

import networkx as nx
import numpy as np
import pytest

from symbolic_rczcp import GBF, Cyclotomic, forcing_set, limits, parse_gbf
from symbolic_rczcp.algebra.forcing import Rule
from tests.oracle import literal_failures


@pytest.mark.parametrize(
    ("text", "q", "radix", "known", "order"),
    [
        ("2x1x2 + 2x2x3 + c x2 + 3", 4, 2, {1}, [(1, 2), (2, 3)]),
        ("2x1x2 + 2x2x3", 4, 2, {2}, []),
        ("x1x2", 4, 2, {1}, []),  # 1 is not q/2
        ("2x1x2 + c x1x2", 4, 2, {1}, []),
        ("2x1x2 + c x1x3", 4, 2, {1, 3}, [(1, 2)]),
        ("x1x2 + x1x2x3", 2, 2, {1, 3}, []),  # a second term holds x1 and x2
        ("x1x2 + x1x3x4", 2, 2, {1, 3}, []),
        ("x1x2 + x1x3x4", 2, 2, {1, 3, 4}, [(1, 2)]),
        ("6x1x2 + x1^3", 8, 4, {1}, [(1, 2)]),
        ("4x1x2", 8, 4, {1}, []),  # 2 is no unit modulo 4
        ("x1x2", 4, 3, {1}, []),  # 3 does not divide q
        ("x1x2^2", 3, 3, {1}, []),
        ("x1^2x2", 3, 3, {1}, []),
        ("3x1x2", 6, (2, 3), {1}, []),  # x2 is not in Z_2
        ("x1x2 + 3x1x3 + 2x2x4", 6, (2, 3, 2, 3), {1, 2}, [(1, 3), (2, 4)]),
    ],
)
def test_the_order_of_forcing(text, q, radix, known, order):
    f = parse_gbf(text, q, radix=radix)
    assert Rule(f).order(known, range(1, f.n + 1)) == order


def test_a_digit_that_is_not_summed_over_is_forced_but_does_not_force():
    assert Rule(parse_gbf("x1x2 + x2x3", 2)).order({1}, summed={1, 3}) == [(1, 2)]


def random_function(rng, most=5):
    """Mostly forcing edges, with other weights, powers and cubic terms among them."""
    radices = rng.choices(rng.choice([[2], [3], [4], [2, 3]]), k=rng.randint(2, most))
    while np.prod(radices) > 100:
        radices.pop()
    q, indices = rng.choice([12, 12, 12, 6, 4, 3]), range(1, len(radices) + 1)
    terms = {(i,): rng.randrange(q) for i in indices}
    for i, j in combinations(indices, 2):
        terms[i, j] = rng.choice([0, 0, q // radices[i - 1], -q // radices[i - 1], q // 2, 1])
    terms[tuple(rng.choices(indices, k=3))] = rng.choice([0, 1, q // 2])
    return GBF(terms, q, radix=radices)


def test_the_terms_in_which_a_forced_digit_differs_cancel():
    rng, forced = random.Random(0), 0
    for _ in range(300):
        f = random_function(rng)
        indices = range(1, f.n + 1)
        known, summed = rng.sample(indices, rng.randint(1, f.n - 1)), rng.sample(indices, f.n - 1)
        x = np.array([point[::-1] for point in product(*map(range, f.radices[::-1]))])
        values, places = f.truth_table(), np.arange(len(x))
        exponents, shifts = (values[:, None] - values) % f.q, places[:, None] - places
        agree = {i: x[:, i - 1, None] == x[:, i - 1] for i in indices}
        for y, z in Rule(f).order(known, summed):
            assert y in summed
            terms = np.all([agree[i] for i in known], axis=0) & ~agree[z]
            for shift in set(shifts[terms].tolist()):
                assert Cyclotomic.sum_of_roots(exponents[terms & (shifts == shift)], f.q) == 0
            known.append(z)
            forced += 1
    assert forced > 30


def forces_all(f, variables):
    return len(variables) + len(Rule(f).order(variables, range(1, f.n + 1))) == f.n


def test_the_golay_set_holds_f_and_its_literal_sums_are_zero():
    rng, smaller = random.Random(1), 0
    for _ in range(60):
        f = random_function(rng, most=3)
        found = forcing_set(f)
        rows = [member.truth_table().tolist() for member in found.golay_set()]
        assert len(set(map(tuple, rows))) == found.pmepr_bound
        assert rows[0] == (f.truth_table() * (found.q // f.q)).tolist()
        assert literal_failures([rows], found.q, "golay") == []
        signal = np.fft.fft(np.exp(2j * np.pi * f.truth_table() / f.q), 4096)
        assert (abs(signal) ** 2).max() / len(rows[0]) < found.pmepr_bound + 1e-9
        smaller += found.pmepr_bound < len(rows[0])
    assert smaller > 10


def test_no_smaller_set_forces_all():
    rng = random.Random(2)
    for _ in range(150):
        n = rng.randint(1, 8)
        edges = [edge for edge in combinations(range(1, n + 1), 2) if rng.random() < 0.4]
        terms = {edge: rng.choice([2, 2, 2, 2, 1]) for edge in edges}
        f = GBF(terms | {tuple(rng.choices(range(1, n + 1), k=3)): 2}, 4, n)
        found = forcing_set(f)
        assert found.is_smallest
        assert forces_all(f, found.variables)
        fewer = combinations(range(1, n + 1), len(found.variables) - 1)
        assert not any(forces_all(f, variables) for variables in fewer)


@pytest.mark.parametrize(
    ("graph", "number"),
    [
        (nx.path_graph(300), 1),
        (nx.cycle_graph(9), 2),
        (nx.complete_graph(7), 6),
        (nx.petersen_graph(), 5),
        (nx.hypercube_graph(4), 8),
        (nx.grid_2d_graph(4, 6), 4),
    ],
)
def test_known_zero_forcing_numbers(graph, number):
    found = forcing_set(GBF.from_graph(nx.convert_node_labels_to_integers(graph, 1), q=2))
    assert (len(found.variables), found.is_smallest) == (number, True)


def test_past_the_limit_the_set_still_forces_but_is_an_upper_bound(monkeypatch, rczcp):
    monkeypatch.setattr(limits, "FORCING_STEPS", limits.Limit(100, ""))
    f = GBF.from_graph(nx.convert_node_labels_to_integers(nx.petersen_graph(), 1), q=2)
    found = forcing_set(f)
    assert forces_all(f, found.variables)
    assert not found.is_smallest
    said = rczcp("graph --q 2 --f", f)
    assert "upper bound" in said
    assert "Smallest" not in said
