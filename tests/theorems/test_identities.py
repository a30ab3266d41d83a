"""The prover by identities, and its replay."""

import re
from dataclasses import replace

import pytest

from symbolic_rczcp import decide, parse_theorem
from symbolic_rczcp.proving.theorems.effort import NoProof
from symbolic_rczcp.proving.theorems.expressions import Parameter, Span
from symbolic_rczcp.proving.theorems.identities import prover
from symbolic_rczcp.proving.theorems.identities.argument import Reach
from symbolic_rczcp.proving.theorems.identities.numbers import Numbers
from symbolic_rczcp.proving.theorems.identities.prover import IdentityProof, prove
from symbolic_rczcp.proving.theorems.identities.reaches import reach
from symbolic_rczcp.proving.theorems.linear import plus
from symbolic_rczcp.proving.theorems.statement import Instance
from symbolic_rczcp.proving.theorems.symbolic.definedness import facts_of
from tests.theorems.given_texts import (
    AGREEING,
    BINARY,
    CZCP,
    EXAMPLES,
    FALSE,
    GOLAY,
    HALVES,
    SECOND,
    TRUE,
    TURYN,
    ZCP,
    given,
)


def is_proved_alone(text):
    """Without a sweep and a replay, which could hide a wrong proof."""
    try:
        prove(parse_theorem(text), [])
    except NoProof:
        return False
    return True


@pytest.mark.parametrize("name", TRUE)
def test_a_true_theorem_is_proved_and_replayed(name):
    decision = decide(parse_theorem(TRUE[name]))
    assert (decision.verdict, decision.method) == ("proved", "identity"), decision.reason
    assert decision.replayed > 10


@pytest.mark.parametrize("name", FALSE)
def test_a_false_theorem_has_no_proof(name):
    assert not is_proved_alone(FALSE[name])


@pytest.mark.parametrize("name", [name for name in TRUE if re.search("with Z = .*$", TRUE[name])])
def test_no_theorem_is_proved_with_its_zone_one_wider(name):
    assert not is_proved_alone(TRUE[name].rstrip() + " + 1")


def with_a_sign_changed(text):
    start = re.search(r"(?m)^(let|members)", text).start()
    for found in re.compile(r"\b[a-z1]\b(?! =)").finditer(text, start, text.index("claim")):
        yield f"{text[: found.start()]}(-{found[0]}){text[found.end() :]}"


@pytest.mark.parametrize("name", EXAMPLES)
def test_with_a_sign_changed_a_theorem_is_proved_just_if_it_is_still_true(name):
    mutants = list(with_a_sign_changed(given(name)))
    unproved = [text for text in mutants if not is_proved_alone(text)]
    assert unproved
    for text in mutants:
        try:
            verdict = decide(parse_theorem(text)).verdict
        except ValueError as error:
            verdict = "refuted" if "no root of unity" in str(error) else error
        assert verdict == ("refuted" if text in unproved else "proved"), text


FIVE_PAIRS = "".join(f"given a_{k}, b_{k}: Golay pair of length 2\n" for k in range(5))
TWO_AGREEING = (
    f"{AGREEING}where a = b on the first W entries\nfor V >= 1\nfor L >= V + 1\n"
    "given x, y: ZCP of length L with Z = 1\nwhere x = y on the first V entries\nmembers x, y\n"
)
GUARDS = {
    "a complex pair has no disjoint halves": (
        SECOND + GOLAY + HALVES + TURYN + "claim Golay",
        "in line 7, an entry may be no root of unity",
    ),
    **{
        name: (f"{pair}{HALVES}members {member}\nclaim AACF = 0 on N..N", "no root of unity")
        for name, (pair, member) in {
            "a reversed entry is another entry": (BINARY, "c + reverse(d)"),
            "a conjugate is another entry": (GOLAY, "(a + conj(a))/2"),
            "reversing turns the parts round": (GOLAY, "reverse(1 || 0) + (0 || 1)"),
            "seams in other places": (BINARY, "((1, 1) || c || 0) + (0 || d || (1, 1))"),
            "blocks of other lengths": (BINARY, "kron((1, 1), c, 1) + kron(1, d, (1, 1))"),
        }.items()
    },
    "an entry is 0": (GOLAY + "members a || 0, b || 0\nclaim Golay", "no root of unity"),
    "an entry is 2": (GOLAY + "members a + a, b + b\nclaim Golay", "no root of unity"),
    "members of two lengths": (
        GOLAY + SECOND + "members a, b, x, y\nclaim GCS",
        "K - L >= 0 is needed",
    ),
    "a length is a fraction": (
        "for K >= 1\ngiven a, b: Golay pair of length K/2\nmembers a, b\nclaim Golay",
        "in line 2, a division may leave a fraction",
    ),
    "a width is negative": (
        ZCP.replace("Z = W", "Z = W - 2") + "members x, y\nclaim ZCP with Z = 1",
        "in line 3, W - 2 >= 0 is needed",
    ),
    "a zone is past half the length": (
        GOLAY + "members a || b, a || -b\nclaim CZCP with Z = K + 1",
        "N - 2 Z >= 0 is needed",
    ),
    "a cut inside a sequence": (FALSE["a cut inside a part"], "may fall inside a given sequence"),
    "a condition on no entry fixes no sign": (
        given("join").replace("v on the first entry", "v on the first W - 1 entries"),
        "may reach into the zone",
    ),
    "a condition on the last entry fixes the other sign": (
        given("join").replace("v on the first", "v on the last"),
        "may reach into the zone",
    ),
    "only a golay pair has mirrored ends": (
        TWO_AGREEING + "claim ACCF = 0 on N-V..N-1",
        "may reach",
    ),
    "only a golay pair has room for both ends": (
        TWO_AGREEING + "claim ACCF = 0 on 1..2V-L",
        "may reach",
    ),
    "a single entry has no other end": (FALSE["a pair that agrees everywhere"], "may reach"),
    "a single entry is no pair of ends": (
        AGREEING.replace("W + 1", "W")
        + "where a = b on the first W entries\nmembers a, b\nclaim ZCP with Z = 2W",
        "is needed",
    ),
    "two single entries need not be equal": (
        "given a, b: Golay pair of length 1\nwhere a = b on the first 0 entries\n"
        "members a || a, a || -b\nclaim Golay",
        "may reach",
    ),
    "a zcp may have sidelobes": (ZCP + "members x, y\nclaim Golay", "the term E .* may reach"),
    "the step is the smaller stride": (
        "given a, b: Golay pair of length 6\ngiven x, y: ZCP of length 2 with Z = 1\n"
        "members kron(x, x, a), kron(x, x, b)\nclaim AACF = 0 on 12",
        "may reach",
    ),
    "a negative shift counts": (
        GOLAY + "members 1 || 1, 1 || 1\nmembers 1 || 1, 1 || -1\nclaim between = 0 on 1",
        "may reach",
    ),
    "a periodic sum wraps around": (
        CZCP.replace(">= 2W", ">= 2W + 2") + "members x || y, x || -y\nclaim periodic = 0 on N-W-1",
        "may reach",
    ),
    "too many pairs": (FIVE_PAIRS + "members a_0, b_0\nclaim Golay", "more than 4 given pairs"),
    "too many terms": (
        "given a, b: Golay pair of length 2\nlet c = kron((1, 1), (1, 1), (1, 1), (1, 1))\n"
        "members kron(c, c, a), kron(c, c, b)\nclaim Golay",
        "a product has more than 40,000 terms",
    ),
    "too long a length": (
        "for K >= 1\nfor L >= 1\nfor V >= 1\nfor W >= 1\n"
        "given a, b: Golay pair of length (K + L + V + W + 1)^8\nmembers a, b\nclaim Golay",
        "too many terms once it is multiplied out",
    ),
    "too many cases": (
        BINARY + "let c = kron(a, b, a, b, a, b, a, b)\nmembers (c + c)/2\nclaim GCS",
        "too many cases",
    ),
}


@pytest.mark.parametrize("name", GUARDS)
def test_each_guard_stops_the_prover(name):
    text, reason = GUARDS[name]
    with pytest.raises(NoProof, match=reason):
        prove(parse_theorem(text), [])


def test_a_guard_keeps_an_exponent_of_either_sign_out_of_the_negative_zone():
    numbers = Numbers(facts_of(parse_theorem(GOLAY + SECOND + "members a, b\nclaim Golay")), [])
    K, L = Parameter("K"), Parameter("L")
    k = numbers.of(K) - numbers.of(L)
    assert reach((k, ()), (k, k), (Span(K, K),), numbers) is None
    assert reach((k, ()), (k, k), (Span(plus(K, L), plus(K, L)),), numbers).below


def test_a_proof_needs_an_instance_that_is_short_enough_to_replay():
    text = GOLAY + SECOND + "members kron(x, a), kron(y, a), kron(x, b), kron(y, b)\nclaim GCS"
    with pytest.raises(NoProof, match="no instance of a length up to 4,096"):
        prove(parse_theorem(text), [Instance({"q": 2, "K": 128, "L": 64})])


def test_a_failure_names_the_term_that_reaches_into_the_zone():
    wider = given("interleaving").replace(">= W", ">= W + 1").rstrip() + " + 1"
    with pytest.raises(NoProof) as reason:
        prove(parse_theorem(wider), [])
    assert str(reason.value) == (
        "the term 2 E(z^2) (where E = u u* + v v* - 2 L) of the AACF sum has exponents from 2 W to "
        "2 L - 2, and may reach into the zone 1..Z-1"
    )
    stop = decide(parse_theorem(wider)).stop
    assert "the term 2 E(z^2) (where E = u u* + v v* - 2 L) of the AACF sum reaches this" in stop


def changed(proof, **fields):
    """The proof with other fields in its first identity."""
    first, *others = proof.argument.identities
    return IdentityProof(replace(proof.argument, identities=(replace(first, **fields), *others)))


def test_the_replay_notices_each_kind_of_slip():
    proof = prove(parse_theorem(given("concatenation")), [])
    instance = Instance({"q": 2, "W": 2, "L": 3}, {}, {"u": (0, 0, 0), "v": (0, 1, 0)})
    proof.replay(instance)
    argument, first = proof.argument, proof.argument.identities[0]
    constant, rest = first.terms
    heavier = (constant, replace(rest, weight=3))

    def reaching(low, high):
        return changed(proof, terms=(constant, replace(rest, reaches=(Reach(Span(low, high)),))))

    slips = {
        "is not what its identity says": changed(proof, terms=heavier, multiplied_out=heavier),
        "the two forms of the AACF sum differ": changed(proof, multiplied_out=heavier),
        "no identity covers a zone": changed(proof, zones=first.zones[:1]),
        "meets a zone": reaching(1, 2),
        "an exponent outside its spans": reaching(3, 4),
        "a member is not what": IdentityProof(replace(argument, members=argument.members[::-1])),
    }
    for message, slip in slips.items():
        with pytest.raises(NoProof, match=message):
            slip.replay(instance)


def test_a_proof_that_fails_its_replay_is_no_proof(monkeypatch):
    monkeypatch.setattr(prover, "prove", lambda theorem, _: changed(prove(theorem, []), terms=()))
    decision = decide(parse_theorem(given("perfect")))
    assert decision.verdict == "checked"
    assert decision.reason.startswith("the replay of its proof failed at q = ")


def test_a_certificate_has_the_statement_and_an_identity_for_each_sum():
    theorem = parse_theorem(given("mates"))
    certificate = decide(theorem, certificate=True).certificate
    assert (certificate["method"], certificate["statement"]) == ("identity", theorem.statement)
    sums = [(part["sum"], part["sets"], len(part["terms"])) for part in certificate["parts"]]
    assert sums == [("AACF", [0], 1), ("AACF", [1], 1), ("between", [0, 1], 0)]
