"""The exhaustive search against brute force, which knows no symmetry and no linear algebra."""

import json
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import product

import numpy as np
import pytest
from distributed import Client

from symbolic_rczcp import InputError, progress, search
from symbolic_rczcp.constructions.searching import binary, qary, signs
from symbolic_rczcp.constructions.searching.binary import BinarySpace
from symbolic_rczcp.constructions.searching.bounded import bounded_search
from symbolic_rczcp.constructions.searching.qary import QarySpace
from tests.oracle import literal_width, reduced
from tests.records import OPTIMAL


def width(pair):
    return literal_width(pair.x.tolist(), pair.y.tolist(), pair.q)


def every_sequence(N, q):
    return np.indices((q,) * N, np.int8).reshape(N, -1)


def is_zero(exponents, q):
    """Whether each sum of roots is 0. ``exponents`` lists its terms."""
    table = np.array([reduced(row, q) for row in np.eye(q, dtype=int).tolist()], np.int8)
    return ~sum(table[term % q] for term in exponents).any(axis=-1)


def pairs_of_width(x, y, q, Z):
    """Those columns of x and y that meet Definition 1."""
    N = len(x)
    for tau in [*range(N - 1, N - Z - 1, -1), *range(1, Z + 1)]:
        places = range(N - tau)
        good = is_zero([s[k] - s[k + tau] for s in (x, y) for k in places], q)
        if tau >= N - Z:
            good &= is_zero([s[k] - t[k + tau] for s, t in ((x, y), (y, x)) for k in places], q)
        x, y = x[:, good], y[:, good]
    return x, y


@pytest.mark.parametrize(("q", "longest"), [(2, 10), (3, 5), (4, 5), (5, 3), (6, 4), (8, 3)])
def test_each_answer_agrees_with_brute_force_over_all_pairs(q, longest):
    for N in range(1, longest + 1):
        x, y = np.split(every_sequence(2 * N, q), 2)
        widest = 0
        for Z in range(1, N // 2 + 1):
            x, y = pairs_of_width(x, y, q, Z)
            widest += x.size > 0
        found = search(N, q)
        assert (found.Z, width(found.pair), found.optimal) == (widest, widest, True)
        for Z in range(N + 1):
            pair = search(N, q, Z).pair
            assert (pair is not None) == (widest >= Z)
            assert pair is None or width(pair) >= Z


def solvable_patterns(N, Z):
    """For each way to agree in the middle, whether some signs make an (N, Z)-CZCP."""
    x = every_sequence(N, 2)
    for middle in product([True, False], repeat=N - 2 * Z):
        agree = (True,) * Z + middle + (False,) * Z
        y = x ^ ~np.array(agree)[:, None]
        yield agree, pairs_of_width(x, y % 2, 2, Z)[0].size > 0


@pytest.mark.parametrize(
    ("N", "Z"), [(10, 3), (12, 4), (12, 5), (14, 4), (14, 5), (14, 6), (16, 6)]
)
def test_each_binary_pattern_agrees_with_brute_force_by_every_route(N, Z, monkeypatch):
    expected = dict(solvable_patterns(N, Z))
    assert set(expected.values()) == {True, False}
    walking, hashing, short_lists = (10**9, 20), (0, 20), (0, 1)
    for (cost, listed), piece_bits in product([walking, hashing, short_lists], [0, 3]):
        monkeypatch.setattr(signs, "_HASH_COST", cost)
        monkeypatch.setattr(signs, "_LISTED_BITS", listed)
        monkeypatch.setattr(signs, "_SIEVED_BITS", 3)
        for agree, solvable in expected.items():
            candidates = signs.solve_parities(agree, Z)
            pieces = range(2**piece_bits) if candidates else []
            found = [signs.first_pair(candidates, piece, piece_bits) for piece in pieces]
            assert any(found) == solvable
            assert all(width(pair) >= Z for pair in filter(None, found))

    # The parts together hold each pattern or its mirror image.
    monkeypatch.setattr(binary, "_PART_BITS", N // 2 - 2)
    space = BinarySpace(N, Z)
    met = {tuple(p.x == p.y) for p in map(space.scan, range(space.parts)) if p}
    met |= {tuple(not same for same in reversed(agree)) for agree in met}
    assert met == {agree for agree, solvable in expected.items() if solvable}


def images(x, y, q):
    """A pair under every product of the symmetries that the search uses on a middle."""
    k = np.arange(len(x))
    for a, b in (x, y), (x[::-1], y[::-1] + q // 2):
        for (c, d), sign, constant, slope in product([(a, b), (b, a)], [1, -1], range(q), range(q)):
            yield (sign * c + constant + slope * k) % q, (sign * d + constant + slope * k) % q


@pytest.mark.parametrize(("N", "Z", "q"), [(7, 2, 4), (6, 2, 4), (5, 1, 4), (6, 2, 6), (10, 3, 2)])
@pytest.mark.parametrize("longest_list", [2**22, 6])
def test_the_parts_of_any_alphabet_hold_each_middle_that_brute_force_finds(
    N, Z, q, longest_list, monkeypatch
):
    free = every_sequence(2 * N - 2 * Z, q)
    x = free[:N]
    x, y = pairs_of_width(x, np.vstack([x[:Z], free[N:], (x[N - Z :] + q // 2) % q]), q, Z)
    expected = {(*a[Z:-Z], *b[Z:-Z]) for a, b in zip(x.T.tolist(), y.T.tolist(), strict=True)}

    monkeypatch.setattr(qary, "_PART_KEYS", 1)
    monkeypatch.setattr(qary, "_LONGEST_LIST", longest_list)
    space, met = QarySpace(N, Z, q), set()
    for pair in filter(None, map(space.scan, range(space.parts))):
        assert width(pair) >= Z
        met |= {(*a[Z:-Z], *b[Z:-Z]) for a, b in images(pair.x, pair.y, q)}
    assert met == expected != set()


@pytest.mark.parametrize("q", OPTIMAL)
def test_the_published_optimal_widths(q):
    for N, Z in OPTIMAL[q].items():
        if N <= 42:
            found = search(N, q)
            assert (N, found.Z, width(found.pair)) == (N, Z, Z)


def test_both_methods_agree_on_binary_pairs():
    for N in range(12, 26, 2):
        Z = OPTIMAL[2][N]
        for space, exists in (
            (QarySpace(N, Z, 2), True),
            (QarySpace(N, min(Z + 1, N // 2), 2), False),
        ):
            assert any(map(space.scan, range(space.parts))) == (exists or 2 * Z == N)


def test_the_bounded_search_finds_long_pairs_and_gives_up():
    assert width(bounded_search(90, 12, words=2**22)) >= 12
    assert bounded_search(30, 13, words=2**22) is None


def test_every_executor_gives_the_same_pair():
    expected = search(34).pair
    with ThreadPoolExecutor(3) as threads:
        assert search(34, executor=threads).pair == expected
    with Client(processes=False, n_workers=1, dashboard_address=None) as client:
        assert search(11, 4, executor=client.get_executor()).pair == search(11, 4).pair


class Counting:
    """An executor that notes each part, and is interrupted after some of them."""

    def __init__(self, most=None):
        self.most, self.parts, self.labels = most, [], set()

    def submit(self, scan, part):
        if len(self.parts) == self.most:
            raise KeyboardInterrupt
        self.parts.append((scan.__self__.Z, part))
        self.labels |= {stage.label for stage in progress.running}
        future = Future()
        future.set_result(scan(part))
        return future


@pytest.mark.parametrize("Z", [None, 13])
def test_a_resumed_search_repeats_no_part_and_skips_none(Z, tmp_path):
    whole, first, second = Counting(), Counting(most=9), Counting()
    expected = search(30, Z=Z, executor=whole, in_flight=1)
    with pytest.raises(KeyboardInterrupt):
        search(30, Z=Z, executor=first, in_flight=1, checkpoint=tmp_path / "state")
    assert search(30, Z=Z, executor=second, in_flight=1, checkpoint=tmp_path / "state") == expected
    assert first.parts + second.parts == whole.parts
    assert "Searching Z = 13" in whole.labels
    assert search(30, Z=Z, checkpoint=tmp_path / "state") == expected


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"N": 11}, "another search: N = 11"),
        ({"Z": 4}, "another search"),
        ({"search_layout": 0}, "another version"),
        ({"part": 10**6}, "damaged"),
        ({"part": -1}, "damaged"),
        ({"width": "3"}, "damaged"),
        ({"width": 2}, "damaged"),
        ({"width": 0}, "damaged"),
    ],
)
def test_a_checkpoint_that_does_not_fit_is_refused_and_kept(change, message, tmp_path):
    path = tmp_path / "state"
    search(9, 4, checkpoint=path)
    content = json.dumps(json.loads(path.read_text()) | change)
    path.write_text(content)
    with pytest.raises(InputError, match=message):
        search(9, 4, checkpoint=path)
    assert path.read_text() == content


def test_another_file_is_not_overwritten_and_a_missing_folder_is_named(saved, tmp_path):
    path = saved("my notes")
    with pytest.raises(InputError, match="is no checkpoint"):
        search(9, 4, checkpoint=path)
    assert path.read_text() == "my notes"
    with pytest.raises(InputError, match="cannot be written"):
        search(9, 4, checkpoint=tmp_path / "missing" / "state")


@pytest.mark.parametrize(("N", "q"), [(70, 2), (1000, 2), (31, 4), (30, 6)])
def test_a_search_out_of_reach_is_refused_unless_it_is_forced(N, q):
    with pytest.raises(InputError, match=r"about [\d,^]+ (years|days|hours|minutes).*force=True"):
        search(N, q, executor=Counting(most=0))
    with pytest.raises(KeyboardInterrupt):
        search(N, q, executor=Counting(most=0), force=True)


def test_a_search_that_goes_past_its_estimate_is_refused_there():
    with pytest.raises(InputError, match=r"no pair has Z = 2, but the rest .* about \d+ minutes"):
        search(5, 98)


def test_an_estimate_of_thousands_of_digits_is_put_into_words():
    with pytest.raises(InputError, match=r"about 10\^\d{4} years"):
        search(1023, 998, Z=1)


def test_a_narrow_zone_at_a_long_length_comes_from_the_best_known_pair():
    found = search(100, Z=30)
    assert (width(found.pair), found.optimal) == (40, None)
    with pytest.raises(InputError, match="out of reach"):
        search(100, Z=41)
