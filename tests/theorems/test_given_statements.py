"""Random statements on given pairs, beside a plain evaluator. STATEMENTS sets how many."""

import os
from collections import Counter
from random import Random

from symbolic_rczcp import InputError, decide, parse_theorem
from symbolic_rczcp.proving.theorems.effort import NoProof
from symbolic_rczcp.proving.theorems.identities.prover import prove
from symbolic_rczcp.proving.theorems.statement import IllFormed, Instance
from symbolic_rczcp.proving.theorems.sweep.building import build
from symbolic_rczcp.proving.theorems.sweep.entries import members_of
from tests.oracle import literal_sum
from tests.theorems.given_grammar import ROOTS, Construction

STATEMENTS = int(os.environ.get("STATEMENTS", "40"))


def as_instance(values):
    integers = {k: v for k, v in values.items() if isinstance(v, int) and k != "N"}
    rows = {k: tuple(map(ROOTS.index, v)) for k, v in values.items() if isinstance(v, list)}
    return Instance(integers | {"q": 4}, {}, rows)


def as_values(construction, instance):
    """An instance for the plain evaluator; None if its entries are not all in Z_4."""
    if 4 % instance.integers["q"] != 0:
        return None
    roots = ROOTS[:: 4 // instance.integers["q"]]
    rows = {name: [roots[e] for e in row] for name, row in instance.sequences.items()}
    return {**instance.integers, **rows, "N": len(construction.sets[0][0].at(rows))}


def confirm(construction, claim, found):
    """The members that the plain evaluator builds from a counterexample break the claim."""
    if values := as_values(construction, found.instance):
        assert any(literal_sum(construction.code(values), 4, found.sum, found.sets, found.shift))
        zones = claim.zones(values)
        assert zones is None or any(
            name == found.sum and low <= abs(found.shift) <= high for name, low, high in zones
        )


def confirm_refusal(construction, claim, error):
    """An instance makes no sense to the plain evaluator either, or it finds none."""
    if not isinstance(error, IllFormed):
        assert not construction.instances
    elif values := as_values(construction, error.instance):
        assert claim.zones(values) is None or construction.code(values) is None


def outcome(construction, claim):
    """The prover is asked on its own, so that no sweep and no replay can hide a wrong proof."""
    text = construction.text(claim)
    theorem, holds = parse_theorem(text), construction.zeros(claim) is not None
    try:
        proof = prove(theorem, [])
    except NoProof:
        proof = None
    if proof is not None:
        assert holds, text
        for values, code in list(zip(construction.instances, construction.codes, strict=True))[:10]:
            built = members_of(build(theorem, as_instance(values)).values)
            assert built.tolist() == [member for row in code for member in row], text
            proof.replay(as_instance(values))
    try:
        decision = decide(theorem)
    except InputError as error:
        confirm_refusal(construction, claim, error)
        assert proof is None or not construction.instances, text
        return "refused"
    if decision.counterexample is not None:
        assert proof is None, text
        confirm(construction, claim, decision.counterexample)
    assert (decision.verdict == "proved") == (proof is not None), text
    return decision.verdict + (
        ", though it fails" if decision.verdict == "checked" and not holds else ""
    )


def test_no_verdict_contradicts_the_plain_evaluator():
    outcomes, seed = Counter(), 0
    while outcomes.total() < STATEMENTS:
        construction, seed = Construction(Random(seed)), seed + 1
        outcomes.update(outcome(construction, claim) for claim in construction.claims())
    print(dict(outcomes))
    assert min(outcomes["proved"], outcomes["refuted"]) >= STATEMENTS // 8
