import pickle
import random
from dataclasses import replace

import pytest

from symbolic_rczcp import (
    GBF,
    FreeCZCP,
    HuangCZCP,
    InputError,
    LiuCZCP,
    RootCZCP,
    SequencePair,
    identify,
    verify,
    widest,
)
from symbolic_rczcp.constructions.catalogue import relatives
from tests.oracle import (
    EXAMPLE_1,
    EXAMPLE_2,
    X_1,
    Y_1,
    changed,
    claimed_width,
    literal_width,
    random_root,
    windows,
)


def nonzero(sums):
    return {shift: value.coefficients for shift, value in enumerate(sums) if value}


def random_members(rng, n):
    root, q = random_root(rng, n), rng.choice([2, 4, 6, 8, 30])
    c = [rng.randrange(q) for _ in range(n + 1)]
    return [
        root,
        random_root(rng, n, roots=rng.choice([1, 3, 4])),
        HuangCZCP(n, root.nu, root.pi, c[:n]),
        FreeCZCP(n, root.nu, root.pi, q, c),
        LiuCZCP(n, [n, *rng.sample(range(1, n), n - 1)], q, c, rng.choice([0, q // 2])),
    ]


def test_example_1():
    assert (EXAMPLE_1.pair.x.tolist(), EXAMPLE_1.pair.y.tolist()) == (X_1, Y_1)
    assert str(EXAMPLE_1.f) == "3*x1*x3 + 3*x2*x3 + 3*x2*x5 + 2*x2 + 2*x3 + 2*x5"
    report = verify(EXAMPLE_1.pair)
    assert nonzero(report.aacf_sum) == {0: (40, 0), 6: (8, -8), 8: (8, 0)}
    assert nonzero(report.accf_sum) == {
        1: (0, -12),
        3: (-8, 0),
        5: (4, -4),
        7: (-12, 8),
        9: (-4, 0),
    }


def test_example_2():
    assert "".join(map(str, EXAMPLE_2.pair.x)) == "25551125142211521411"
    assert "".join(map(str, EXAMPLE_2.pair.y)) == "25551125145544254144"
    assert str(EXAMPLE_2.f) == "3*x1*x3 + 3*x2*x3 + 3*x2*x5 + 2*x2 + 3*x3 + 5*x4 + 2*x5"
    report = verify(EXAMPLE_2.pair)
    assert nonzero(report.aacf_sum) == {0: (40, 0), 6: (8, 0), 8: (0, 8)}
    assert nonzero(report.accf_sum) == {
        1: (4, -12),
        3: (-8, -8),
        5: (-4, 0),
        7: (-4, 0),
        9: (0, -4),
    }


@pytest.mark.parametrize("n", range(4, 8))
def test_every_admissible_window_has_exactly_its_width_and_a_changed_entry_is_caught(n):
    rng = random.Random(n)
    for nu, pi in windows(n):
        code = random_root(rng, n, nu, pi)
        assert verify(code.pair).Z == code.Z == claimed_width(nu, pi)
        assert code.pair.N == code.N == 2 ** (n - 1) + 2 ** (nu + 1)
        assert verify(changed(code.pair)).first_failure(code.Z)


def test_huang_is_algorithm_1_with_trivial_roots():
    rng = random.Random(2)
    for nu, pi in windows(6):
        c = rng.choices((0, 1), k=6)
        huang, root = HuangCZCP(6, nu, pi, c), RootCZCP(6, nu, pi, (1, 1), c=c)
        assert (huang.f, huang.g, huang.pair) == (root.f, root.g, root.pair)


@pytest.mark.parametrize("n", range(4, 13))
def test_the_closed_form_is_the_measurement_at_every_shift(n):
    for code in random_members(random.Random(n), n)[:: 1 if n < 10 else 3]:
        report = verify(code.pair)
        assert report.Z == code.Z
        for shift in [*range(code.N + 2), *-report.aacf_sum.support]:
            assert code.aacf_sum(shift) == report.aacf_sum[shift]
            if 2 * shift >= code.N:
                assert code.accf_sum(shift) == report.accf_sum[shift]


def test_the_closed_form_builds_nothing_at_n_1000(monkeypatch):
    monkeypatch.setattr(GBF, "__init__", None)
    code = RootCZCP(n=1000, nu=500)
    assert code.aacf_sum(code.Z) == 0
    assert abs(code.aacf_sum(code.Z + 1)) == 2**502


@pytest.mark.parametrize("n", [1, 2, 3])
def test_the_shortest_perfect_pairs(n):
    for code in LiuCZCP(n, q=2).choices():
        assert literal_width(code.pair.x, code.pair.y, 2) == 2 ** (n - 1)


def test_a_construction_is_a_value():
    for code in random_members(random.Random(0), 5):
        assert {code, pickle.loads(pickle.dumps(code)), eval(repr(code))} == {code}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"n": 3}, "n must be at least 4"),
        ({"nu": 3}, r"nu must lie in 0\.\.n-3"),
        ({"pi": (1, 2, 2)}, "must be a permutation"),
        ({"pi": (3, 1, 2)}, "starts with 3. Try --pi 1,3,2 or --nu 0"),
        ({"k": (0, 3)}, "each entry of k must be at least 1"),
        ({"k": (2, 3, 5)}, "one block for each root"),
        ({"partition": ((), (1, 2, 3, 4, 5))}, "block 1 of the partition is empty"),
        ({"partition": ((1, 2), (2, 3, 4, 5))}, "2 stands 2 times"),
        ({"partition": ((1,), (2, 3, 5))}, "4 is missing"),
        ({"partition": ((1, 6), (2, 3, 4, 5))}, "6 lies outside"),
        ({"c": (1, 2)}, "c must have 5 entries"),
        ({"q": 4}, "not 4"),
    ],
)
def test_each_broken_precondition_has_its_message(changes, message):
    with pytest.raises(InputError, match=message):
        replace(EXAMPLE_1, **changes)


def test_the_defaults_give_the_widest_zone():
    for nu in range(5):
        assert max(claimed_width(v, pi) for v, pi in windows(7) if v == nu) == RootCZCP(7, nu).Z
    assert RootCZCP(7).Z == 31
    assert RootCZCP(6, pi=(2, 1, 4, 3)).nu == 2


@pytest.mark.parametrize(
    ("N", "q", "Z"), [(24, 6, 7), (18, 4, 4), (32, 8, 16), (12, 2, 3), (2, 2, 1)]
)
def test_a_length_gets_the_widest_zone_of_all_families(N, q, Z):
    report = verify(widest(N, q).pair)
    assert (report.N, report.q, report.Z) == (N, q, Z)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((22, 6), "20 and 24"),
        ((7, 2), "4 and 8"),
        ((16, 6, "root"), "12 and 18"),
        ((24, 3), "even"),
    ],
)
def test_a_missing_length_names_the_nearest(arguments, message):
    with pytest.raises(InputError, match=message):
        widest(*arguments)


@pytest.mark.parametrize("seed", range(40))
def test_identify_rebuilds_every_family_and_rejects_a_changed_entry(seed):
    rng = random.Random(seed)
    for code in random_members(rng, rng.randint(4, 8)):
        found = {match.family: match for match in identify(code.pair)}
        assert type(code)(**found[code.family].parameters).pair == code.pair
        assert relatives(changed(code.pair, rng.randrange(code.N))) == []


def test_identify_tells_a_free_linear_part_from_roots_and_notes_a_negated_mate():
    assert [c.family for c in identify(FreeCZCP(5, q=8, c=(0, 3, 0, 0, 0, 0)).pair)] == ["free"]
    negated = SequencePair(X_1, [(e + 3) % 6 for e in Y_1], 6)
    assert identify(negated) == []
    assert {match.negated for match in relatives(negated)} == {True}
