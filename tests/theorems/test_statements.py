"""Random statements on functions, beside a plain evaluator. STATEMENTS sets how many."""

import json
import os
from collections import Counter, defaultdict
from contextlib import suppress
from math import prod
from random import Random

from proofs import check_certificate
from symbolic_rczcp import InputError, decide, parse_theorem
from symbolic_rczcp.proving.theorems.automata import prover as automata
from symbolic_rczcp.proving.theorems.decision import _certificate
from symbolic_rczcp.proving.theorems.effort import NoProof, OutOfTime, time_limit
from symbolic_rczcp.proving.theorems.forcing import prover as forcing
from symbolic_rczcp.proving.theorems.statement import IllFormed
from symbolic_rczcp.proving.theorems.sweep.measuring import Refuted
from symbolic_rczcp.proving.theorems.sweep.samples import draw_samples
from tests.theorems import plain
from tests.theorems.grammar import Writer

STATEMENTS = int(os.environ.get("STATEMENTS", "14"))
MOST_TERMS = 300_000


def instances(construction, random):
    """Small instances, each with its code; that is None if a formula has no value."""
    found = {}
    for _ in range(400):
        try:
            values = construction.drawn(random)
        except plain.SENSELESS:
            return [({}, None)]
        if values is not None and len(found) < 50:
            N, M, K = (prod(group.values()) for group in construction.radices(values))
            if M * len(construction.members) * (K * N) ** 2 <= MOST_TERMS:
                found[str(values)] = values
    built = []
    for values in found.values():
        free = defaultdict(lambda: random.randrange(720))
        try:
            built.append((values, construction.code(values | {"free": free})))
        except plain.SENSELESS:
            built.append((values, None))
    return sorted(built, key=lambda pair: 0 if pair[1] is None else pair[1].size)


def outcomes(claims, built):
    """For each instance, whether the claims are "true", "false" or "senseless"."""
    for values, code in built:
        try:
            plain.demand(code is not None)
            zones = [zone for claim in claims for zone in claim.zones(values, *code.shape)]
            yield "true" if plain.holds(code, values["q"], zones) else "false"
        except plain.SENSELESS:
            yield "senseless"


def has_a_shift(claim, values, code):
    with suppress(*plain.SENSELESS):
        return code is None or any(shifts for _, shifts in claim.zones(values, *code.shape))
    return True


def statement(seed):
    """Most claims are chosen to hold in all instances, or in all but a few."""
    random = Random(seed)
    built = []
    while not built or (any(code is None for _, code in built) and random.random() < 0.8):
        writer = Writer(random)
        built = instances(writer.construction, random)
    trials = random.choice([[], built[:3], built[-6:], built, built, built])
    claims = []
    for _ in range(60):
        claim = writer.claim()
        is_new = all(len(other.numbers) != 1 for other in claims) or len(claim.numbers) != 1
        says_something = any(has_a_shift(claim, *instance) for instance in built)
        if (
            is_new
            and says_something
            and all(outcome == "true" for outcome in outcomes([claim], trials))
        ):
            claims.append(claim)
            if random.random() < 0.85:
                break
    return writer.construction, claims or [claim], built


def confirm(construction, claims, found):
    """A counterexample is an instance, and a sum that is claimed to be 0 is not."""
    values = found.parameters | {"q": found.q, "free": defaultdict(int, found.coefficients)}
    assert all(clause.holds(values) for clause in construction.clauses)
    code = construction.code(values)
    assert not plain.is_zero(code, found.q, found.sum, found.sets, found.shift)
    with suppress(ArithmeticError):  # a width that is too large is refuted if it can be
        zones = [zone for claim in claims for zone in claim.zones(values, *code.shape)]
        assert any(name == found.sum and abs(found.shift) in shifts for name, shifts in zones)


def proofs_of(theorem):
    """Each prover is asked on its own, so that no sweep and no replay can hide a wrong proof."""
    provers = [
        lambda: automata.prove(theorem, None),
        lambda: forcing.prove(theorem, draw_samples(theorem).instances[-2:]),
    ]
    proofs = []
    for prove in provers:
        with suppress(NoProof, Refuted, InputError, OutOfTime), time_limit(10):
            proofs.append(prove())
    return proofs


def compared(construction, claims, built):
    """The verdict, once it is seen to agree with the plain evaluator."""
    found = list(outcomes(claims, built))
    is_true = set(found) == {"true"}
    try:
        theorem = parse_theorem(construction.text(claims))
    except InputError:
        return "not read"
    proofs = proofs_of(theorem)
    assert is_true or not proofs
    try:
        decision = decide(theorem)
    except IllFormed:
        assert not proofs
        return "refused"
    except InputError:
        return "refused"
    if decision.verdict == "refuted":
        assert not proofs
        confirm(construction, claims, decision.counterexample)
        return "refuted"
    if decision.verdict == "proved":
        assert is_true
        for proof in proofs:
            check_certificate.check(json.dumps(_certificate(theorem, proof)))
        return "proved by " + (
            " and ".join(p.method for p in proofs) or decision.method or "a sweep"
        )
    for (values, _), outcome in zip(built, found, strict=True):
        size = values.get("m", 0) + values.get("n", 0)
        assert outcome == "true" or size > decision.swept or decision.gaps
    return "checked" if is_true else "checked, though it fails"


def test_no_verdict_contradicts_the_plain_evaluator():
    verdicts = Counter()
    for seed in range(STATEMENTS):
        construction, claims, built = statement(seed)
        try:
            verdicts[compared(construction, claims, built)] += 1
        except Exception as error:
            error.add_note(f"Seed {seed}:\n{construction.text(claims)}")
            raise
    print(dict(verdicts))
    proved = sum(count for verdict, count in verdicts.items() if verdict.startswith("proved"))
    assert min(proved, verdicts["refuted"]) >= STATEMENTS // 10
