import json
from itertools import permutations
from pathlib import Path

import pytest

from symbolic_rczcp import (
    InputError,
    best,
    compare_theorems,
    instance_of,
    parse_theorem,
    plot_comparison,
    to_latex,
)
from symbolic_rczcp.proving.theorems.exploring.lengths import best_width, widest_by_length
from tests.tex import compiled, in_ieee_document, needs_tex
from tests.theorems.texts import EXAMPLES, example, golay


def widths(text, up_to):
    return {N: found.Z for N, found in widest_by_length(parse_theorem(text), up_to)}


def compared(up_to, *names):
    return compare_theorems({name: parse_theorem(example(name)) for name in names}, up_to)


def test_the_widths_are_those_of_listing_every_permutation():
    listed = {}
    for n in range(4, 9):
        for nu in range(n - 2):
            for pi in permutations(range(1, n - 1)):
                if set(pi[:nu]) == set(range(1, nu + 1)):
                    N = 2 ** (n - 1) + 2 ** (nu + 1)
                    listed[N] = max(listed.get(N, 0), 2 ** (pi[nu] - 1) + 2**nu - 1)
    assert widths(example("root"), 256) == listed


def test_long_sequences_need_no_listing():
    assert widths(example("root"), 10_000)[9216] == 2**11 + 2**9 - 1


def test_a_condition_on_an_entry_limits_the_width():
    text = golay(where=r"where \pi(1) <= m - 2", claim=r"claim CZCP with Z = 2^{\pi(1)-1}")
    assert widths(text, 40) == {8: 1, 16: 2, 32: 4}


def test_the_size_of_a_block_may_bound_an_integer():
    assert sorted(widths(example("sets/short-set"), 20)) == [
        3,
        4,
        5,
        6,
        8,
        9,
        10,
        12,
        16,
        17,
        18,
        20,
    ]


def test_a_radix_is_varied():
    text = example("sets/digits").replace("m >= 1", "m >= 2")
    assert sorted(widths(text, 40)) == [4, 8, 9, 16, 25, 27, 32, 36]


def test_given_pairs_are_the_known_ones():
    golay_lengths = [1, 2, 4, 8, 10, 16, 20, 26, 32, 40]
    assert widths(example("given/perfect"), 80) == {2 * K: K for K in golay_lengths}
    assert widths(example("given/turyn"), 60)[56] == 27


def test_each_width_has_an_instance_that_is_measured():
    theorem = parse_theorem(example("sets/cross-set"))
    for N, found in widest_by_length(theorem, 64):
        built = instance_of(theorem, **found.instance.parameters)
        assert (built.sets[0].N, built.Z, built.check.holds) == (N, N // 2, True)


def test_the_best_width_is_that_of_the_measured_pair():
    assert all(best_width(2, N) == best(N).Z for N in range(1, 300))


def test_a_construction_is_ahead_where_no_other_is_as_wide():
    rows = compared(20, "root", "two-more").rows
    assert [(row.N, row.Z, row.best, row.ahead) for row in rows] == [
        (10, (2, 3), 4, (False, True)),
        (12, (3, None), 5, (True, False)),
        (18, (4, 5), 7, (False, True)),
        (20, (5, None), 10, (True, False)),
    ]


def test_widths_of_different_kinds_are_not_ranked(rczcp):
    assert not any(any(row.ahead + row.past_best) for row in compared(40, "root", "four").rows)
    said = rczcp("compare --up-to 20", EXAMPLES / "root.thm", EXAMPLES / "first-entries.thm")
    assert "Z does not mean the same in each column (root: CZCP; first-entries: ZCP;" in said


def test_a_pair_that_is_wider_than_the_best_binary_one_is_marked(rczcp):
    text = "for q = 4\ngiven a, b: Golay pair of length 3\nmembers a || b, a || -b\n"
    said = rczcp("compare - --up-to 6", stdin=text + "claim CZCP with Z = 3")
    assert "is wider than the best binary pair that we know at each of its lengths (6)" in said


def test_a_false_theorem_is_given_no_length(rczcp):
    files = EXAMPLES / "false-one-wider.thm", EXAMPLES / "root.thm"
    result = json.loads(rczcp("compare --up-to 12 --format json", *files, status=1))
    assert [theorem["verdict"] for theorem in result["theorems"]] == ["refuted", "proved"]
    rows = [(row["N"], row["Z"], row["best"], row["ratio"]) for row in result["rows"]]
    assert rows == [(10, [None, 2], 4, [None, "2/5"]), (12, [None, 3], 5, [None, "1/2"])]


def test_a_draft_has_the_widths_of_its_cases():
    rows = compared(12, "drafts/no-width").rows
    assert {row.N: row.Z[0] for row in rows} == {5: 3, 6: 1, 9: 5, 10: 1, 12: 2}


def test_what_cannot_be_compared_is_refused():
    with pytest.raises(InputError, match="sets/both-ends: line 9: this claim has no width"):
        compared(20, "sets/both-ends")
    with pytest.raises(InputError, match="past the limit of 20,000"):
        compared(20_001, "root")


def test_the_plot_has_each_width(rczcp):
    lines = {line.get_label(): line for line in plot_comparison(compared(12, "root")).lines}
    assert lines["root"].get_xydata().tolist() == [[10, 2], [12, 3]]
    rczcp("compare --up-to 12 -o z.tex", EXAMPLES / "root.thm")
    assert "coordinates {(10,2) (12,3)}" in Path("z.tex").read_text()


@needs_tex
def test_a_paper_gets_the_table_of_constructions(tmp_path):
    theorems = {"50% \\mine": example("root"), "codes": example("sets/zone-code")}
    found = compare_theorems({name: parse_theorem(text) for name, text in theorems.items()}, 20)
    passage = to_latex(found)
    assert (
        r"CZCP & $2^{n-1} + 2^{\nu+1}$ & $2^{\pi(\nu+1)-1} + 2^{\nu} - 1$ & $2$ & even" in passage
    )
    assert r"& $2^{k+v}$ sets of $2^k$ & even & $m \ge 2$; $0 \le v \le m - 1$;" in passage
    faults, text = compiled(in_ieee_document(passage), tmp_path)
    assert not faults
    assert "50% \\mine" in text


def test_a_permutation_may_run_over_what_no_size_names():
    text = golay(
        m="for m >= 2\nfor 1 <= t <= m-1",
        pi=r"for \pi permuting 1..t",
        claim=r"claim ZCP with Z = 2^{\pi(1)}",
    )
    assert widths(text, 16) == {4: 2, 8: 4, 16: 8}


def test_a_plot_without_cross_zones_has_no_line_for_them():
    assert [line.get_label() for line in plot_comparison(compared(8, "golay")).lines] == ["golay"]
