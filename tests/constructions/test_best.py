"""The seeds, the best pair of a length, and relatives of a family's members."""

import random
import re
import subprocess
import sys
import warnings
from pathlib import Path

import numpy as np
import pytest

from symbolic_rczcp import (
    FreeCZCP,
    InputError,
    RootCZCP,
    SequencePair,
    atlas,
    best,
    identify,
    search,
    shortest,
    widest,
)
from symbolic_rczcp.constructions.catalogue import relatives
from symbolic_rczcp.constructions.planning import widest_recipe
from symbolic_rczcp.constructions.seeds import seeds
from tests.oracle import literal_sums, literal_width, random_root
from tests.records import OPTIMAL, REACHED


def test_each_seed_has_its_stated_width_and_each_kernel_is_a_golay_pair():
    for kind, pair, Z in seeds():
        x, y = pair.rows.tolist()
        assert literal_width(x, y, pair.q) == Z
        if kind == "golay":
            assert not np.any(literal_sums(x, y, pair.q)[0][1:])


def test_the_manual_lists_the_optimal_widths_of_the_seeds():
    page = (Path(__file__).parents[2] / "docs" / "best.md").read_text("utf-8")
    stored = {}
    for seed in seeds():
        if seed.kind == "optimal":
            stored.setdefault(str(seed.pair.q), []).append(str(seed.Z))
    listed = re.findall(r"^\| (\d+) \| 2.* \| ([\d, ]+) \|$", page, re.MULTILINE)
    assert {q: widths.split(", ") for q, widths in listed} == stored


def test_the_search_writes_the_short_seeds_again():
    longest = {2: 38, 4: 14, 6: 12, 8: 8, 10: 6, 12: 7}
    short = [s for s in seeds() if s.kind == "optimal" and longest[s.pair.q] >= s.pair.N]
    assert len(short) > 60
    for seed in short:
        assert search(seed.pair.N, seed.pair.q).pair == seed.pair


@pytest.mark.parametrize("q", OPTIMAL)
def test_the_optimal_widths_are_reached_and_called_optimal(q):
    found = {N: best(N, q) for N in OPTIMAL[q]}
    assert {N: (one.Z, one.optimal) for N, one in found.items()} == {
        N: (Z, True) for N, Z in OPTIMAL[q].items()
    }


@pytest.mark.parametrize("q", [2, 6])
def test_the_records_are_reached(q):
    assert [N for N, Z in (OPTIMAL[2] | REACHED).items() if best(N, q).Z < Z] == []


@pytest.mark.parametrize(("N", "q"), [(132, 2), (134, 6), (42, 4), (45, 4), (96, 2), (70, 10)])
def test_the_width_is_that_of_the_definition(N, q):
    found = best(N, q)
    assert (found.N, found.q) == (N, q)
    assert found.Z == literal_width(*found.pair.rows.tolist(), q) > 0


@pytest.mark.parametrize("q", [2, 4, 6])
def test_every_even_length_has_the_width_that_its_recipe_promises(q):
    for found in atlas(400, q):
        assert widest_recipe(found.N, q).Z == found.Z
        assert found.N < 50 or found.Z >= 19
        printed, paper = found.in_print, RootCZCP.for_length(found.N, q)
        assert not printed or (printed.Z or 0) <= found.Z or (found.N, q % 4) == (280, 2)
        assert not paper or paper.Z < found.Z


@pytest.mark.parametrize(
    ("N", "Z"),
    [(22, 9), (44, 19), (220, 94), (34, 14), (68, 29), (38, 14), (76, 29), (28, 13), (56, 27)],
)
def test_the_widths_in_print(N, Z):
    assert best(N).in_print.Z == Z


@pytest.mark.parametrize(("N", "printed"), [(280, 135), (728, 351)])
def test_a_width_in_print_that_only_a_quaternary_pair_reaches_here(N, printed):
    assert (printed, printed - 1, printed) == (best(N).in_print.Z, best(N).Z, best(N, 4).Z)


def test_no_join_of_two_best_pairs_is_wider():
    Z = {N: widest_recipe(N, 2).Z for N in range(2, 1000, 2)}
    assert [N for N in Z for M in range(2, N, 2) if min(Z[M], Z[N - M]) > Z[N]] == []


def test_a_long_length_that_only_joins_reach():
    found = best(100_006)
    assert found.recipe.startswith("join of")
    assert found.Z == widest_recipe(100_006, 2).Z > 5000


@pytest.mark.parametrize(
    ("N", "q", "optimal"),
    [
        (200, 6, True),  # perfect
        (96, 2, True),  # 48 is no Golay length
        (96, 6, None),  # that argument is for binary pairs
        (22, 6, None),  # and so is the search at this length
        (100, 2, None),
        (54, 2, None),  # a bounded search proves nothing
        (14, 8, None),
        (7, 14, None),
    ],
)
def test_optimal_is_claimed_only_with_a_reason(N, q, optimal):
    found = best(N, q)
    assert (found.optimal, found.reason is None) == (optimal, optimal is None)


@pytest.mark.parametrize(("N", "q", "why"), [(7, 2, "odd length"), (8, 3, "odd order q = 3")])
def test_a_zone_of_0_has_its_reason(N, q, why):
    found = best(N, q)
    assert (found.Z, found.optimal) == (0, True)
    assert why in found.reason


@pytest.mark.parametrize("q", [4, 6, 8, 10])
def test_the_whole_alphabet_is_used(q):
    for N in range(16, 70, 2):
        assert set(best(N, q).pair.rows.flat) == set(range(q))


@pytest.mark.parametrize("q", [2, 4, 6])
def test_no_shorter_known_pair_has_the_zone(q):
    widths = {N: best(N, q).Z for N in range(2, 130)}
    for Z in range(1, 65):
        assert min(N for N in widths if widths[N] >= Z) == shortest(Z, q).N


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: best(2**24 + 2), "past the limit"),
        (lambda: best(10**6, 1000), "past the limit"),
        (lambda: best(0), "at least 1"),
        (lambda: best(8.0), "must be an integer"),
        (lambda: shortest(10**30), "past the limit"),
        (lambda: shortest(3, 5), "odd order"),
        (lambda: atlas(10**6), "past the limit"),
    ],
)
def test_bad_sizes_are_refused(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_best_does_not_load_numba():
    code = "import sys, symbolic_rczcp as r; r.best(58); r.search; print('numba' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"


def test_widest_points_to_best_only_where_that_is_wider():
    with pytest.warns(UserWarning, match=r"Z = 7, but best\(24, q=6\) has Z = 11"):
        assert widest(24, 6).Z == 7
    with warnings.catch_warnings(action="error"):
        assert widest(32, 6).Z == 16
    with pytest.raises(InputError, match=r"20 and 24.*best\(22, q=6\)"):
        widest(22, 6)


def after(match, pair):
    """The pair with the changes of a match, in their documented order."""
    q, (x, y) = pair.q, pair.rows.tolist()
    if match.negated:
        y = [entry + q // 2 for entry in y]
    if match.exchanged:
        x, y = y, x
    if match.starred:
        x, y = ([-entry for entry in reversed(row)] for row in (x, y))
    phased = ([e + match.constant + match.slope * k for k, e in enumerate(row)] for row in (x, y))
    return SequencePair(*(np.array(row) % q for row in phased), q)


@pytest.mark.parametrize("seed", range(30))
def test_a_root_pair_is_found_again_after_any_changes(seed):
    rng = random.Random(seed)
    code = random_root(rng, rng.randint(4, 6))
    q, rows = code.q, code.pair.rows
    rows = rows + rng.randrange(q) + rng.randrange(q) * np.arange(code.N)
    if seed % 2:
        rows = -rows[:, ::-1]
    pair = SequencePair(*rows[:: rng.choice([1, -1])] % q, q)
    matches = {match.code.family: match for match in relatives(pair)}
    assert {"root", "free"} <= set(matches)
    for match in matches.values():
        assert after(match, pair) == match.code.pair
        assert match.exact == (match.code in identify(pair))


def test_a_linear_part_that_no_phase_turns_into_roots():
    pair = FreeCZCP(5, q=16, c=(0, 3, 5, 7, 3, 5)).pair
    k = np.arange(pair.N)
    for rows in pair.rows, -pair.rows[:, ::-1]:
        for constant, slope in np.ndindex(8, 16):
            phased = SequencePair(*(rows + constant + slope * k) % 16, 16)
            assert "root" not in [code.family for code in identify(phased)]
    assert [match.code.family for match in relatives(pair)] == ["free"]
