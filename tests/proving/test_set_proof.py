import pickle
import random
from itertools import pairwise, product
from math import prod

import pytest

from symbolic_rczcp import GBF, InputError, Proof, SequenceSet, parse_gbf, prove, verify
from symbolic_rczcp.sequences.claims import KINDS
from tests.oracle import EXAMPLE_1, fitting_claims, literal_failures


def random_functions(rng):
    """A set or code near a complete one, with symbols in odd places."""
    q, n = rng.choice([(2, 2), (2, 3), (2, 3), (4, 2), (3, 1)])
    x, half = GBF.variables(n, q), q // 2
    path = rng.sample(range(1, n + 1), n)
    f = half * sum(x[i] * x[j] for i, j in pairwise(path)) + 0 * x[1]
    members = [f, f + half * x[path[0]]]
    if rng.random() < 0.3:
        members += [h + half * x[path[-1]] for h in members]
    code = [members, [h + half * x[path[-1]] for h in members]][: rng.randint(1, 2)]
    for names in rng.choice([[], ["a"], ["a"], ["a", "b"], ["ab"], ["ab", "b"]]):
        variables = rng.sample(path, rng.randint(0, min(n, 2)))
        term = GBF({(*variables, *names): rng.choice([1, half])}, q, n)
        chosen = rng.choice([None, rng.randrange(len(members))])
        code = [[h + term if chosen in (None, m) else h for m, h in enumerate(s)] for s in code]
    trim = rng.choice([0, 0, 0, n // 3])
    return code, trim, rng.choice([None, None, rng.randint(1, 2**n - 2 * trim)])


def rows(code, values, linear, kept):
    def entry(f, u):
        point = values | {i: u >> (i - 1) & 1 for i in range(1, f.n + 1)}
        total = sum(c * prod(point[factor] for factor in m) for m, c in f.terms.items())
        return (total + sum(c * point[i] for i, c in enumerate(linear, 1))) % f.q

    return [[[entry(f, u) for u in kept] for f in members] for members in code]


def test_a_claim_is_proved_exactly_when_it_holds_for_all_values_and_verify_confirms_a_failure():
    outcomes = set()
    for seed in range(90):
        rng = random.Random(seed)
        code, trim, first = random_functions(rng)
        proof = prove(code, trim=trim, first=first)
        q, n, names = code[0][0].q, code[0][0].n, proof.symbols
        kept = range(trim, 2**n - trim)[:first]
        every = [
            rows(code, dict(zip(names, v[n:], strict=True)), v[:n], kept)
            for v in product(range(q), repeat=n + len(names))
        ]
        claims = fitting_claims(every[0])
        for kind, Z in claims[:3] + rng.sample(claims, 3):
            places = {place for c in every for place in literal_failures(c, q, kind, Z)}
            check = proof.check(kind, Z)
            assert check.holds == (not places), seed
            outcomes.add((kind, check.holds))
            if found := check.violation:
                assert abs(found.shift) == min(abs(shift) for _, shift, _ in places)
                assert list(found.coefficients) == names
                sets = [SequenceSet.from_functions(s, trim, first) for s in proof.instance(found)]
                given = rows(code, dict(found.coefficients), found.linear, kept)
                assert [s.rows.tolist() for s in sets] == given
                seen = verify(sets).check(kind, Z).violation
                for field in ("sum", "shift", "sets", "value"):
                    assert getattr(seen, field) == getattr(found, field)
    assert outcomes == set(product(KINDS, [True, False]))


def functions(*texts, q=4):
    return [parse_gbf(text, q) for text in texts]


def test_the_textbook_mate_is_golay_for_every_constant_but_not_always_a_czcp():
    proof = prove(*functions("2x1x2 + 2x2x3", "2x1x2 + 2x2x3 + 2x3 + w"))
    assert proof.check("golay")
    assert proof.Z == 0
    assert prove(*functions("2x1x2 + 2x2x3", "2x1x2 + 2x2x3 + 2x3 + 2w")).Z == 4


def test_a_counterexample_adds_no_linear_part_where_the_symbols_suffice():
    f, g = functions("x1x3 + a x1 + b x2 + c x3", "x3 + x1x2 + x1x3 + a x1 + b x2 + c x3", q=2)
    found = prove(f, g, 1).check("czcp", 1).violation
    assert found.linear == (0, 0, 0)
    assert any(found.coefficients.values())


def test_symbols_may_multiply_each_other():
    f, g = functions("2x1x2", "2x1x2 + 2x2 + 2a + 2b + 2a b")
    assert prove(f, g).Z == 2
    f, g = functions("2x1x2", "2x1x2 + 2x2 + a b")
    assert prove(f, g).check("czcp", 2).violation.coefficients == {"a": 1, "b": 1}


def test_a_proof_of_a_construction_decides_the_other_claims():
    proof = prove(EXAMPLE_1)
    assert isinstance(proof, Proof)
    assert (proof.widest("zcp"), proof.check("golay").violation.shift) == (6, 6)
    assert prove(EXAMPLE_1, first=10).N == 10


def test_a_proof_is_an_immutable_value():
    proof = prove(functions("x1", "a x2", "x1x2"))
    assert {pickle.loads(pickle.dumps(proof)), proof} == {proof}
    with pytest.raises(AttributeError):
        proof.Z = 3


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: prove([functions("x1", "x2"), functions("x1")]), "set 2 has 1 functions"),
        (lambda: prove([]), "a list of GBFs"),
        (lambda: prove(functions("x1", "x2"), 1), "name the trim"),
        (lambda: prove(functions("x1", "x2"), first=5), "only 4 entries"),
        (lambda: prove(functions("x15", "x1", "x2")), "past the limit of 2,147,483,648"),
        (lambda: prove(functions("a b x1x2", "x2", q=5000)), "products of symbols make is 5,000"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
