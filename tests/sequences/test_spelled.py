"""Claims whose zones are spelled out."""

import random

import pytest

from symbolic_rczcp import InputError, SequenceSet, verify
from symbolic_rczcp.sequences.claims import KINDS, SUMS, Kind, Zone
from symbolic_rczcp.sequences.spelled import kind_of, spell
from tests.oracle import X_1, Y_1, complete_code, literal_nonzero, literal_sum, random_code

EXAMPLE = verify(SequenceSet([X_1, Y_1], 6))


def measured(code, q, method="fft"):
    return verify([SequenceSet(rows, q) for rows in code], method)


@pytest.mark.parametrize("method", ["fft", "symbolic"])
def test_random_zones_of_each_sum_are_decided_as_by_plain_loops(method):
    outcomes = set()
    for seed in range(60):
        rng = random.Random(seed)
        code, q = random_code(rng)
        report, N = measured(code, q, method), len(code[0][0])
        for name in SUMS if len(code) > 1 and N > 1 else ():
            first = rng.randint(1 if name in ("AACF", "periodic") else 0, N - 1)
            last = rng.randint(first, N - 1)
            shifts = [t for t in range(1 - N, N) if first <= abs(t) <= last]
            places = literal_nonzero(code, q, {name: shifts})
            check = report.check(f"{name} = 0 on {first}..N-{N - last}")
            assert check.holds == (not places)
            outcomes.add((name, check.holds))
            if found := check.violation:
                assert (name, found.shift, found.sets) in places
                value = literal_sum(code, q, name, found.sets, found.shift)
                assert found.value.coefficients == value
    assert outcomes == {(name, holds) for name in SUMS for holds in (True, False)}


@pytest.mark.parametrize("name", ["zccs", "szccs", "eczcs", "type2-zccs", "zcz"])
def test_the_zones_of_a_kind_spelled_out_have_its_width(name):
    report = measured([[row[:6] for row in members] for members in complete_code(3, 2, 4)], 4)
    assert report.widest(spell(KINDS[name].zones)) == report.widest(name)


def test_a_kind_object_is_a_claim_whose_name_spells_it():
    for last, holds in [(5, True), (6, False)]:
        zones = (Zone("AACF", lambda N, Z, last=last: (1, last)), Zone("ACCF", lambda N, Z: (9, 3)))
        check = EXAMPLE.check(Kind("mine", (), zones))
        assert (check.kind, check.holds) == (f"AACF = 0 on 1..{last}; ACCF = 0 on 1..0", holds)
        assert EXAMPLE.check(check.kind) == check
    assert EXAMPLE.check(KINDS["czcp"]) == EXAMPLE.check("czcp", 5)


def test_spacing_and_letter_case_do_not_matter():
    claim = "the aacf sum=0 at 1 ... 2 * Z,N - 3;"
    assert kind_of(claim).name == "AACF = 0 on 1..2Z, N-3"
    assert [EXAMPLE.check(claim, Z).holds for Z in (2, 3)] == [True, False]


@pytest.mark.parametrize(
    ("claim", "Z", "cause"),
    [
        ("AACF = 0 on 1-5", None, "Write a range as 1..5"),
        ("AACF = 0 on 7..6", None, "counts down. Write 6..7"),
        ("AACF = 0 on N-1..1", None, "counts down. Write 1..N-1"),
        ("AACF = 0 on N-1..N-Z", 2, "counts down. Write N-Z..N-1"),
        ("AACF = 0 on 0..3", None, "has the shift 0"),
        ("ACCF = 0 on -3..3", None, "both signs"),
        ("periodic = 0 on 20", None, "repeats after shift 19"),
        ("AACF = 0 on 1..N/2", None, "no end of a zone"),
        ("AACF = 0 on 1..2*", None, "no end of a zone"),
        ("AACF = 0 on 1..*N", None, "no end of a zone"),
        ("AACF = 0 on 1 5", None, "no end of a zone"),
        ("AACF = 0 on 1,", None, "no end of a zone"),
        ("AACF = 1 on 1..3", None, "does not say where one sum is 0"),
        ("AACF on 1..3", None, "does not say where one sum is 0"),
        ("cross = 0 on 1", None, "is no sum"),
        ("between = 0 on 0", None, "there is one set"),
        ("AACF = 0 on 1..2Z", None, "give the width Z"),
        ("AACF = 0 on 1..3", 3, "takes no width"),
    ],
)
def test_zones_that_could_be_misread_are_refused(claim, Z, cause):
    with pytest.raises(InputError, match=cause):
        EXAMPLE.check(claim, Z)
