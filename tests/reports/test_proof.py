"""What prove says, against the oracle's sums for every linear part."""

import re
from itertools import product

import pytest

from tests.oracle import FLAGS_1, literal_sums, literal_width
from tests.said import each_form, plain, ranges, spelled

FORMULAS = "--q 2 --trim 1 --f x1x3 --g x3+x1x2+x1x3"


def pair_with(linear, q=2):
    """The sequences of FORMULAS over Z_q, with a linear part added."""
    x, y = [], []
    for index in range(1, 7):
        x1, x2, x3 = bits = [index >> i & 1 for i in range(3)]
        added = sum(c * bit for c, bit in zip(linear, bits, strict=True))
        x.append((q // 2 * x1 * x3 + added) % q)
        y.append((q // 2 * (x3 + x1 * x2 + x1 * x3) + added) % q)
    return x, y, q


@each_form
def test_a_true_claim(rczcp, form):
    said = plain(rczcp(f"prove {FLAGS_1} --z 5 --format {form}"))
    assert "Proved for n = 5: the claim of a CZCP with Z = 5 holds for all coefficients." in said
    assert "2 sequences of length 20 over Z_6. Each sequence is cut by 6 at each end." in said


@each_form
def test_with_no_claim_the_widest_zone_is_given_and_why_it_is_no_wider(rczcp, form):
    said = plain(rczcp(f"prove {FLAGS_1} --format {form}"))
    assert "CZCP with Z = 5: the AACF sum is 0 at shifts 1-5, 15-19" in said
    assert "Z = 6 does not hold. For the functions themselves, C1 fails at shift 6" in said
    assert form == "latex" or said.startswith("Proved for n = 5: CZCP with Z = 5")


def test_symbols_that_multiply_each_other_on_a_shared_term_cost_nothing(rczcp):
    shared = "+".join(f"a_{i}b_{i}x{i}" for i in (1, 2, 3))
    said = rczcp(f"prove --q 30 --f 15x1x2+15x2x3+{shared} --g f+15x1")
    assert said.startswith("Proved for n = 3: Golay pair and CZCP with Z = 1")


@each_form
def test_a_false_claim_has_a_counterexample_that_the_oracle_confirms(rczcp, form):
    said = plain(rczcp(f"prove {FORMULAS} --z 2 --format {form}", status=1))
    assert literal_width(*pair_with((0, 0, 0))) == 2
    total = spelled(literal_sums(*pair_with((0, 0, 1)))[0][1])
    assert "the claim of a CZCP with Z = 2 is false." in said
    assert f"With x3 added to all members, C1 fails at shift 1: the AACF sum is {total}." in said
    assert "Proved" not in said


@each_form
@pytest.mark.parametrize("kind", ["AACF", "ACCF"])
def test_the_zeros_are_those_of_every_linear_part(rczcp, form, kind):
    row = ["AACF", "ACCF"].index(kind)
    sums = [literal_sums(*pair_with(linear, 4))[row] for linear in product(range(4), repeat=3)]
    zeros = [t for t in range(6) if not any(any(one[t]) for one in sums)]
    assert 0 < len(zeros) < 6
    said = plain(rczcp(f"prove {FORMULAS} --format {form}"))
    assert re.search(rf"the {kind} sum is 0 at shifts? {ranges(zeros)}\.", said)


@each_form
def test_a_proof_states_its_bit_order_and_its_wider_alphabets(rczcp, form):
    command = "prove --q 4 --f 2x0x1+2x1x2 --g f_P+2x0 --zero-based --msb-first"
    said = plain(rczcp(f"{command} --format {form}"))
    assert "x0 is the most significant bit" in said
    assert "CZCP with Z = 4" in said
    assert "any alphabet of size 4m, with both functions multiplied by m" in said


@each_form
def test_the_sums_at_a_shift_are_polynomials_in_the_phases(rczcp, form):
    assert [sums[1] for sums in literal_sums([0, 0, 0, 1], [0, 0, 1, 0], 2)] == [(0,), (4,)]
    said = plain(rczcp(f"prove --q 2 --f x1x2 --g f+x2 --shift 1 --format {form}"))
    assert re.search(r"AACF = 0,? ACCF = 4 z_1\^\(?-1", said)


def test_a_paper_defines_a_difference_class_before_it_uses_one(rczcp):
    said = plain(rczcp(f"prove {FLAGS_1} --format latex"))
    assert said[said.index("class") :].startswith("class is the set of")
