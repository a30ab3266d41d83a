import random
from fractions import Fraction

import pytest

from symbolic_rczcp import GBF, InputError, RootCZCP, check_lemma, verify
from tests.oracle import EXAMPLE_1, random_root


def test_example_1_refutes_the_lemma_as_printed_and_bears_out_the_repair():
    report = check_lemma(EXAMPLE_1)
    counts = [4, 4, 5, 3, 5, 4, 4, 2, 4, 3, 4, 2, 3, 2, 3, 1, 2, 1, 1]
    assert [len(shift.values) for shift in report.shifts] == counts
    assert (report.holds_as_printed, report.holds_by_class) == (False, True)
    assert report.vanishes_in_zone
    first = report.counterexample
    assert [str(c.c) for c in first.classes] == ["-1", "1/3", "1", "4/3", "8/3"]
    assert (first.shift, abs(first.sums[1]), abs(first.binary_sums[1])) == (1, 12, 4)
    assert not first.identity


@pytest.mark.parametrize("code", [EXAMPLE_1, *(random_root(random.Random(s), 6) for s in range(3))])
def test_the_classes_split_the_window_add_up_to_the_sums_and_have_the_papers_c(code):
    report, (k1, k2) = verify(code.pair), code.k
    for shift in check_lemma(code).shifts:
        tau, classes = shift.shift, [c.members for c in shift.classes]
        assert sum(c.aacf for c in classes) == report.aacf_sum[tau] == shift.sums[0]
        assert sum(c.accf for c in classes) == report.accf_sum[tau] == shift.sums[1]
        window = list(range(code.L, code.L + code.N - tau))
        assert sorted(x for c in classes for x in c.positions) == window
        for c in shift.classes:
            x = c.members.positions[-1]
            d = [[(x >> i - 1 & 1) - (x + tau >> i - 1 & 1) for i in R] for R in code.partition]
            assert c.c == Fraction(2 * sum(d[0]), k1) + Fraction(2 * sum(d[1]), k2)
            assert c.block_sums == (sum(d[0]), sum(d[1]))
            assert c.case == ["I", "II", "III", "IV"][2 * any(d[0]) + any(d[1])]


def test_with_trivial_roots_the_lemma_holds():
    assert check_lemma(RootCZCP(6, k=(1, 1))).holds_as_printed


def test_a_wrong_function_fails_class_by_class():
    code = RootCZCP(5)
    vars(code)["f"] = code.f + GBF({(1, 3): 1}, 6)
    report = check_lemma(code)
    assert (report.holds_by_class, report.vanishes_in_zone) == (False, False)


def test_the_lemma_is_about_two_roots():
    with pytest.raises(InputError, match="two roots"):
        check_lemma(RootCZCP(5, k=(2, 3, 4)))
