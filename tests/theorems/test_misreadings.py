"""Ways of writing that a careless reader would take for another, true statement."""

import pytest

from symbolic_rczcp import InputError, decide, parse_gbf, parse_theorem
from symbolic_rczcp.proving.theorems.constants import marks
from tests.theorems.texts import example, golay, in_order

MATE = r"members f, f + (q/2) x_{\pi(1)}"
PERFECT = "claim CZCP with Z = 2^{m-1}"


def verdict(**changes):
    return decide(parse_theorem(golay(**changes))).verdict


@pytest.mark.parametrize(
    "changes",
    [
        {"claim": "claim ACCF = 0 on N-1..1"},
        {"claim": "claim ACCF = 0 on N-1..N/2"},
        {"claim": "claim ACCF = 0 on -1..-3"},
        {"claim": "claim ACCF = 0 on 2^m-1..2^m-2"},
        {"claim": "claim ACCF = 0 on N-1..N-Z with Z = 2^{m-1}"},
        {"claim": "claim ACCF = 0 on N-1..N-Z"},
        {"claim": r"claim ACCF = 0 on N-1..N-2^{\pi(1)-1}"},
        {"m": "for 2 <= m <= 3", "claim": "claim ACCF = 0 on N-1..N/2"},
        {"m": "for m >= 3", "members": MATE + r" + (q/2) \sum_{k=m-1}^{1} x_k x_m"},
        {"members": MATE + r" + \sum_{k \in \{m, \ldots, 1\}} x_k"},
        {"members": MATE + r" + \sum_{i=2}^{m} \sum_{k=2i}^{i} x_i"},
        {"members": MATE + r" + \sum_{k \in \{m, \ldots, m-1\}} x_k"},
        {"m": "for m >= 3", "members": MATE + r" + \sum_{k=3}^{1} x_k"},
        {"m": "for m >= 3", "members": MATE + r" + \sum_{k=m}^{m-2} x_k"},
        {"m": "for m >= 3\nfor 1 <= v <= 2", "members": MATE + r" + \sum_{k=m}^{m-v} x_k"},
        {"where": r"for v = m-1, \ldots, 1"},
        {"where": r"for v \in \{m-1, \ldots, \lfloor m/2 \rfloor\}"},
        {"where": "for 1 <= v <= m\nfor u = m..v"},
        {"members": r"members f + (q/2) d_1 x_{\pi(1)} over d_m..d_1"},
    ],
)
@pytest.mark.parametrize("up_to", [None, 3])
def test_a_range_that_counts_down_is_refused(changes, up_to):
    with pytest.raises(InputError, match=r"counts? down"):
        decide(parse_theorem(golay(**changes)), up_to=up_to)


@pytest.mark.parametrize(
    "changes",
    [
        {"members": MATE + r" + q \sum_{k=m-1}^{m} x_k + q \sum_{k=12}^{m} x_k"},
        {"where": "for 0 <= v <= m", "members": MATE + r" + q \sum_{k=v+1}^{m-3} x_k"},
        {"claim": "claim AACF = 0 on 1..N/4-1, N/4+1..N-1"},
        {"claim": r"claim AACF = 0 on 1, 2, \ldots, N/2, N-1, \ldots, N-1"},
        {"claim": "claim AACF = 0 on 1, 3..N-1"},
    ],
)
def test_a_range_that_is_empty_at_small_sizes_is_not(changes):
    assert verdict(**changes) == "proved"


@pytest.mark.parametrize("zone", [r"1, 3, \ldots, N-1", "N-1, N-2, ..., N-2^{m-1}", "2, 4, …, N-2"])
def test_a_zone_in_other_steps_is_refused(zone):
    with pytest.raises(InputError, match="steps of 1"):
        verdict(claim=f"claim ACCF = 0 on {zone}")


@pytest.mark.parametrize(
    "sign",
    ["~=", "~ =", "<>", "/=", "=/=", r"\not=", r"\not =", "=\u0338", "! =", "^=", "¬=", r"\nleq"],
)
def test_no_sign_for_unequal_is_read_as_equal(sign):
    try:
        assert verdict(where=rf"where \pi(1) {sign} m", claim=PERFECT) == "refuted"
    except InputError:
        assert verdict(where=r"where \pi(1)~=~m", claim=PERFECT) == "proved"


@pytest.mark.parametrize("word", ["not", "~", "!", r"\neg", "¬"])
def test_no_negation_is_dropped(word):
    with pytest.raises(InputError):
        verdict(where=rf"where {word}(\pi(1) = m)", claim=PERFECT)


@pytest.mark.parametrize("factor", [r"\,(2)", r"\;(2)", r"\,(2q)", r"\quad(2q)"])
def test_a_last_factor_is_no_equation_number(factor):
    try:
        assert verdict(members=MATE + factor) == "refuted"
    except InputError:
        with pytest.raises(InputError):
            parse_gbf("x_1" + factor, q=4)


def test_a_list_of_entries_is_no_interval():
    some = r"\sum_{i \in \{\pi(1), \ldots, \pi(m-1)\}} x_i"
    assert (
        verdict(m="for m >= 3", where=r"where \pi(1) = m", members=f"{MATE} + {some}") == "refuted"
    )
    same = MATE + rf" + {some} + x_{{\pi(m)}} - \sum_{{i=1}}^{{m}} x_i"
    assert verdict(m="for 2 <= m <= 4", members=same) == "proved"


@pytest.mark.parametrize(
    "changes",
    [
        {"where": r"for v \in \{\pi(1), \ldots, \pi(m)\}"},
        {"where": r"for \sigma permuting \{\pi(1), \ldots, \pi(2)\}"},
        {"where": r"for v \in \{2^0, \ldots, 2^{m}\}"},
        {"where": r"where m \in \{2^1, \ldots, 2^m\}"},
    ],
)
def test_a_list_that_may_be_an_interval_is_refused(changes):
    with pytest.raises(InputError, match="a list of such values, or all"):
        verdict(**changes)


def test_a_rounded_function_is_refused_and_a_rounded_member_digit_is_evaluated():
    with pytest.raises(InputError, match="only a number can be rounded"):
        verdict(members=MATE + " + (q x_1) // 2")
    members = r"members f + (q/2) d x_{\pi(1)} + \lfloor d/5 \rfloor x_1 over d"
    assert verdict(members=members) != "refuted"


def test_a_radix_that_starts_late_has_instances():
    text = example("drafts/digit-set").replace("p >= 2", "p prime\nwhere p > 50")
    assert decide(parse_theorem(text.replace("CZCS", "Golay"))).verdict == "proved"


@pytest.mark.parametrize("modulus", [r"\pmod{4}", "(mod 4)", r"\bmod 4"])
def test_a_modulus_after_a_set_is_not_dropped(modulus):
    with pytest.raises(InputError, match="is this a congruence"):
        verdict(where=rf"where m \in \{{0, 2\}} {modulus}")


def test_a_range_without_braces_is_an_interval():
    where = "for 1 <= v <= m\n" + r"where v \in \pi(1)..\pi(2) and v != \pi(2)"
    assert verdict(where=where, members="members f, f + (q/2) x_v") == "refuted"


def test_an_old_value_behind_a_percent_sign_is_no_remainder():
    with pytest.raises(InputError, match="a remainder or a comment"):
        verdict(claim=PERFECT + r" % 2^{\pi(1)-1}")
    (warning,) = parse_theorem(golay(where="where m <= 9 % 3")).warnings
    assert warning.startswith("line 4: its last % is read as a remainder.")
    assert parse_theorem(golay(where="where m % 2 = 0")).warnings == ()


@pytest.mark.parametrize(
    "changes",
    [
        {"m": "for 2 <= m <= 7", "q": "for q = 2^{m(m+1)/2}", "more": "let g = 2^{27} x_2"},
        {"more": r"let g = (q/2) (2^{-\min(0, 2^6-m)} - 1) x_1"},
        {"members": r"members f, f + (q/2) 2^{-\min(0, 7*11-m)} x_1"},
        {
            "m": "for 3 <= n <= 41\nwhere n odd\nfor h = (n+1)/2\nfor m >= 2",
            "q": "for q = 2^h",
            "more": "let g = 2^{20} x_2",
        },
    ],
)
def test_a_weight_that_goes_wrong_past_every_instance_drawn_is_not_proved(changes):
    text = in_order(**{"members": "members f, f + (q/2) x_1 + g", **changes})
    assert decide(parse_theorem(text)).verdict != "proved"


def test_a_number_that_is_written_as_a_power_counts_as_a_constant():
    assert 64 in marks(parse_theorem(golay(where="where m != 2^6")))
    assert 77 in marks(parse_theorem(golay(where="where m != 7*11")))
