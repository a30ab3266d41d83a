import pickle
import random

import numpy as np
import pytest

from symbolic_rczcp import (
    GBF,
    Cyclotomic,
    InputError,
    Report,
    SequencePair,
    SequenceSet,
    limits,
    verify,
)
from symbolic_rczcp.algebra.roots_of_unity import totient
from symbolic_rczcp.sequences import kernel, set_transforms
from symbolic_rczcp.sequences.claims import KINDS
from symbolic_rczcp.sequences.terms import working
from tests.oracle import (
    EXAMPLE_1,
    X_1,
    Y_1,
    complete_code,
    fitting_claims,
    literal_failures,
    literal_sum,
    random_code,
    tiny_codes,
)

FOUR = [[0, 0, 0], [0, 0, 1], [0, 1, 0], [0, 1, 1]]
PERIODIC = [[0, 0, 0, 1], [0, 0, 0, 1]]
THREE_SETS = [[[0, 0, 0], [0, 3, 0]], [[0, 2, 4], [0, 5, 4]], [[0, 4, 2], [0, 1, 2]]]


def measured(code, q, method="fft"):
    sets = [SequenceSet(rows, q) for rows in code]
    return verify(sets if len(sets) > 1 else sets[0], method)


@pytest.mark.parametrize(
    ("kind", "Z", "code", "q", "holds"),
    [
        ("golay", None, [FOUR], 2, True),
        ("golay", None, [FOUR[:3]], 2, False),
        ("zcp", 6, [[X_1, Y_1]], 6, True),
        ("zcp", 7, [[X_1, Y_1]], 6, False),
        ("type2", 12, [[X_1, Y_1]], 6, True),
        ("type2", 13, [[X_1, Y_1]], 6, False),
        ("czcp", 3, [FOUR], 2, True),
        ("czcp", 3, [[FOUR[m] for m in (0, 1, 3, 2)]], 2, False),
        ("periodic", None, [PERIODIC], 2, True),
        ("periodic", None, [[X_1, Y_1]], 6, False),
        ("zccs", 2, THREE_SETS, 6, True),
        ("zccs", 3, THREE_SETS, 6, False),
        ("ccc", None, complete_code(3, 2, 4), 4, True),
        ("ccc", None, [FOUR] * 4, 2, False),
    ],
)
@pytest.mark.parametrize("method", ["fft", "symbolic"])
def test_each_kind_is_true_of_one_case_and_false_of_another(kind, Z, code, q, holds, method):
    assert (not literal_failures(code, q, kind, Z)) == holds
    check = measured(code, q, method).check(kind, Z)
    assert (check.holds, bool(check)) == (holds, holds)


def test_every_claim_of_random_codes_is_decided_as_by_plain_loops():
    outcomes, sides = set(), set()
    for code, q in [*(random_code(random.Random(seed)) for seed in range(120)), *tiny_codes()]:
        report, widest = measured(code, q), {}
        for kind, Z in fitting_claims(code):
            places, check = literal_failures(code, q, kind, Z), report.check(kind, Z)
            assert check.holds == (not places), code
            outcomes.add((kind, check.holds))
            if found := check.violation:
                assert (found.sum, found.shift, found.sets) in places
                assert abs(found.shift) == min(abs(shift) for _, shift, _ in places)
                value = literal_sum(code, q, found.sum, found.sets, found.shift)
                assert found.value.coefficients == value
                sides.add((found.sum, found.shift < 0))
            elif Z is not None:
                widest[kind] = Z
        assert widest == {kind: report.widest(kind) for kind in widest}
        for check in report.strongest():
            assert not literal_failures(code, q, check.kind, check.Z)
    assert outcomes == {(kind, holds) for kind in KINDS for holds in (True, False)}
    assert {("ACCF", True), ("between", True)} <= sides


@pytest.mark.parametrize("method", ["fft", "symbolic"])
@pytest.mark.parametrize("q", [2, 3, 4, 6, 30, 67])
def test_every_sum_at_every_shift_of_either_sign_is_the_definition(q, method):
    rng = random.Random(q)
    for K, M, N in [(1, 1, 1), (2, 1, 2), (3, 2, 5), (2, 5, 7)]:
        code = [[rng.choices(range(q), k=N) for _ in range(M)] for _ in range(K)]
        report = verify([SequenceSet(rows, q) for rows in code], method)
        sums = [(name, (i,)) for name in ("AACF", "ACCF", "periodic") for i in range(K)]
        sums += [("between", (i, j)) for i in range(K) for j in range(K)]
        for name, sets in sums:
            for shift in range(0 if name == "periodic" else 1 - N, N):
                value = report.sum_of(name, sets)[shift]
                assert value.coefficients == literal_sum(code, q, name, sets, shift)


@pytest.mark.parametrize(("q", "N"), [(2, 40_001), (6, 20_000), (9973, 3)])
def test_a_long_code_is_right_across_its_bands(q, N):
    code = [SequenceSet(rows, q) for rows in np.random.default_rng(q).integers(0, q, (2, 3, N))]
    report = verify(code)
    for shift in (0, 1, N // 2, N - 1, -1, 1 - N):
        assert report.between(0, 1)[shift] == working(code[0], "between", shift, code[1]).remainder
        assert report.sets[1].accf_sum[shift] == working(code[1], "ACCF", shift).remainder
    assert report.sets[0].periodic_sum[N - 2] == working(code[0], "periodic", N - 2).remainder


def test_a_code_transforms_each_sequence_once(monkeypatch):
    true, rows = np.fft.fft, []

    def counted(array, *more, **keywords):
        if array.shape[-1] == 8:
            rows.append(array.size // 8)
        return true(array, *more, **keywords)

    monkeypatch.setattr(np.fft, "fft", counted)
    assert measured(complete_code(3, 2, 4), 4).check("ccc")
    assert sum(rows) == 4 * 4


def test_the_symbolic_method_uses_no_transform(monkeypatch):
    monkeypatch.setattr(np, "fft", None)
    assert measured(complete_code(3, 2, 4), 4, "symbolic").check("ccc")


def test_the_bound_is_below_a_half_at_the_limits():
    for q in [*range(2, 250), 9973, 30030, limits.ALPHABET.most]:
        entries = min(limits.ENTRIES.most, limits.TRANSFORMED.most // totient(q))
        for M in (1, 2, 3, 4, 8, 64, limits.MEMBERS.most):
            N = min(limits.LENGTH.most, limits.TABLE.most // totient(q), max(entries // M, 1))
            assert kernel.set_rounding_bound(M, N, q) < 0.5


def test_a_transform_that_breaks_the_bound_is_noticed(monkeypatch):
    true = set_transforms._products
    monkeypatch.setattr(set_transforms, "_products", lambda *given: true(*given) + 1e-3)
    with pytest.raises(ArithmeticError, match="broke its error bound"):
        measured([FOUR], 2)


@pytest.mark.parametrize(
    ("code", "q", "expected"),
    [
        ([FOUR], 2, [("golay", None), ("czcp", 3)]),
        ([PERIODIC], 2, [("periodic", None)]),
        ([[X_1, Y_1]], 6, [("czcp", 5), ("type2", 12)]),
        (THREE_SETS, 6, [("zccs", 2)]),
        (complete_code(2, 1, 2), 2, [("ccc", None), ("czcp", 1)]),
        ([[[0, 0]] * 3], 2, []),
    ],
)
def test_the_strongest_claims_leave_out_what_they_imply(code, q, expected):
    assert [(c.kind, c.Z) for c in measured(code, q).strongest()] == expected


def test_without_a_width_a_claim_needs_a_zone_with_a_shift_in_it():
    assert verify(EXAMPLE_1).check("ZCP").Z == 6
    for kind, least in [("zcp", 2), ("type2", 2), ("czcp", 1)]:
        check = measured([[[0, 0]] * 3], 2).check(kind)
        assert (check.Z, check.holds) == (least, False)


def test_a_width_past_the_length_is_false():
    assert measured([FOUR], 2).check("zcp", 4).violation.sum == "width"


def test_verify_takes_a_construction_a_set_of_two_and_a_list():
    report = verify(EXAMPLE_1.pair)
    assert verify(EXAMPLE_1) == verify(SequenceSet([X_1, Y_1], 6)) == report
    assert isinstance(verify(SequenceSet([X_1, Y_1], 6)), Report)
    assert verify([EXAMPLE_1, EXAMPLE_1.pair]).sets == (report, report)


@pytest.mark.parametrize("convert", [list, np.array])
def test_two_bare_sequences_get_the_call_that_works(convert):
    with pytest.raises(InputError, match=r"verify\(SequencePair.from_complex\(x, y\)\)"):
        verify(convert([1, 1]), convert([1, -1]))
    with pytest.raises(InputError, match=r"verify\(SequenceSet\(rows, q\)\)"):
        verify(convert(FOUR))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: SequenceSet([[0, 0], [0, 1], [0]], 2), "sequence 3 has 1 entries"),
        (lambda: SequenceSet([[0]] * 4097, 2), "M of sequences in a set is 4,097, past"),
        (lambda: measured([[[0]]] * 1025, 2), "K of sets in a code is 1,025, past"),
        (lambda: measured([[[0] * 100]] * 1000, 2), r"K\^2 \* N \* phi\(q\) is"),
        (lambda: measured([[[0] * 10]] * 400, 2, "symbolic"), "under the symbolic method"),
        (lambda: measured([FOUR, FOUR[:3]], 2), "set 2 has M = 3 and set 1 has M = 4"),
        (lambda: measured([[[0]], [[0, 1]]], 2), "set 2 has N = 2 and set 1 has N = 1"),
        (lambda: verify([SequenceSet(FOUR, 2), SequenceSet(FOUR, 4)]), "set 2 has q = 4"),
        (lambda: verify([]), "list of sets"),
        (lambda: measured([FOUR], 2).check("ccc"), "there is one set"),
        (lambda: measured([FOUR] * 2, 2).check("ccc"), "2 sets of 4"),
        (lambda: measured([FOUR], 2).check("golay", 2), "takes no width"),
        (lambda: measured([FOUR], 2).check("good"), "no kind of claim"),
        (lambda: measured([FOUR] * 2, 2).between(0, 2), "the sets are 0 to 1"),
    ],
)
def test_bad_sets_and_claims_are_refused(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_reports_of_sets_and_codes_are_immutable_values():
    for report in (measured([FOUR], 2), measured([FOUR] * 2, 2)):
        twin = pickle.loads(pickle.dumps(report))
        assert {twin, report} == {report}
        assert twin.sum_of("ACCF", (0,))[-1] == Cyclotomic(
            literal_sum([FOUR], 2, "ACCF", (0,), -1), 2
        )
        with pytest.raises(AttributeError):
            report.Z = 3


def test_first_counts_from_what_the_trim_leaves():
    x = GBF.variables(3, q=8)
    index = x[1] + 2 * x[2] + 4 * x[3]
    assert SequenceSet.from_functions([index], trim=1, first=4).rows.tolist() == [[1, 2, 3, 4]]
    with pytest.raises(InputError, match="only 6 entries after trim = 1"):
        SequenceSet.from_functions([index], trim=1, first=7)


@pytest.mark.parametrize("q", [2, 3, 4, 6, 10, 64, 997])
def test_complex_rows_come_back_as_the_same_pair(q):
    x, y = [0, 1, q - 1], [1, 1, 0]
    rows = np.exp(2j * np.pi * np.array([x, y]) / q)
    pair = SequencePair.from_complex(*rows)
    assert pair == SequencePair(x, y, q)
    assert np.allclose(pair.to_complex(), rows)
    assert SequencePair.from_complex(*rows.round(5), q=q) == pair


@pytest.mark.parametrize(
    ("x", "message"),
    [
        ([1, 0], "entry 2 of x is 0, but a root of unity has modulus 1"),
        ([1, float("nan")], "entry 2 of x is nan"),
        ([1, np.exp(1j)], "no root of unity"),
        ([1, 0.707 + 0.707j], "If the entries are rounded"),
        ("+-", "list of complex numbers"),
    ],
)
def test_what_is_no_root_of_unity_is_refused(x, message):
    with pytest.raises(InputError, match=message):
        SequencePair.from_complex(x, [1, 1])
