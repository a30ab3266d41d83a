"""A claim about functions with free coefficients: what was proved, or a counterexample."""

from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.algebra.numbering import STANDARD, Numbering
from symbolic_rczcp.proving.class_test import Proof
from symbolic_rczcp.proving.set_proof import SetProof
from symbolic_rczcp.reports import claim, confirmation
from symbolic_rczcp.reports.function import bit_order
from symbolic_rczcp.reports.parts import maths
from symbolic_rczcp.reports.parts.blocks import (
    Block,
    Document,
    Equations,
    Lines,
    Only,
    Paragraph,
    Verdict,
)
from symbolic_rczcp.reports.parts.passages import passage
from symbolic_rczcp.reports.parts.words import Inline, Math, Value, abridged, joined, say
from symbolic_rczcp.reports.verdict import set_notation
from symbolic_rczcp.sequences.checks import Check, Violation
from symbolic_rczcp.sequences.claims import KINDS
from symbolic_rczcp.sequences.terms import Kind
from symbolic_rczcp.sequences.zones import CONDITION_OF, SUM_OF

_FUNCTIONS_UP_TO = 64
_BOTH = SUM_OF.values()
_CLASSES = (
    "At a shift $tau$, a difference class is the set of all indices $x$ for which $x$ and "
    "$x + tau$ differ in the same bits. A linear part turns a whole class by one phase, so each "
    "AACF and ACCF sum was computed exactly on every class."
)
_MORE_WIDELY = (
    "The AACF and ACCF sums keep these zeros if the linear part is real. They also keep them over "
    "any alphabet of size ${q}m$, with both functions multiplied by $m$."
)


def _confirming(proof: SetProof, check: Check, violation: Violation, numbering: Numbering) -> str:
    """The call of ``rczcp verify`` that finds the same violation in the counterexample."""
    code, trim, first = proof.instance(violation), proof.trim, proof.first
    return confirmation.command(
        code, numbering, n=proof.n, trim=trim, first=first, kind=check.kind, Z=check.Z
    )


def document(
    proof: SetProof, check: Check | None, numbering: Numbering, shift: int | None, z_alone: bool
) -> Document:
    """The result of ``prove``. ``z_alone`` is whether the claim was made by --z without --claim."""
    found = {key: getattr(proof, key) for key in ("q", "n", "K", "M", "N", "trim", "first", "Z")}
    found["radix"] = proof.radices
    if shift is not None and isinstance(proof, Proof):
        found["laurent"] = {"shift": shift} | {k.lower(): proof.laurent(shift, k) for k in _BOTH}
    if check is None:
        return found | {"strongest": [{"kind": c.kind, "Z": c.Z} for c in proof.strongest()]}
    if z_alone and isinstance(proof, Proof) and (example := proof.counterexample(check.Z or 0)):
        # Programs may read only the keys of that method, so its counterexample is the one given.
        place = SUM_OF[example.condition], example.shift, (0,), example.value
        zeros = dict.fromkeys(proof.symbols, 0)
        check = Check("czcp", check.Z, Violation(*place, zeros, example.linear))
    found["claim"] = claim.document([proof], [check])
    if (violation := check.violation) is not None:
        found["counterexample"] = {
            "shift": violation.shift,
            "coefficients": dict(violation.coefficients),
            "linear": numbering.arrange(violation.linear),
            "sum": violation.value,
            "command": _confirming(proof, check, violation, numbering),
        }
        if claim.by_conditions(check, proof):
            found["counterexample"]["condition"] = CONDITION_OF.get(violation.sum)
    return found


def _introduced(proof: SetProof, numbering: Numbering) -> list[Block]:
    what = f"{proof.K:,} sets of {proof.M:,}" if proof.K > 1 else f"a set of {proof.M:,}"
    start = say("Consider {what} functions over $Z_{q}$", what=what, q=proof.q)
    if proof.K * proof.M > _FUNCTIONS_UP_TO:
        return [Paragraph(say("{start}.", start=start))]
    rows = [
        (Math(f"f_({k},{m})" if proof.K > 1 else f"f_{m}"), maths.function(f, numbering))
        for k, members in enumerate(proof.functions, 1)
        for m, f in enumerate(members, 1)
    ]
    return [Paragraph(say("{start}:", start=start)), Equations(*rows)]


def _given(proof: SetProof, numbering: Numbering) -> list[Inline]:
    """The sentences on which sequences the functions give."""
    sizes = claim.sizes(proof, proof.q)
    start = say("For $n = {n}$, the functions give {sizes}.", n=proof.n, sizes=sizes)
    return [start, claim.how_cut(proof.trim, proof.first), bit_order(numbering, proof.radices)]


def _scope(proof: SetProof, numbering: Numbering) -> list[Block]:
    """What a proof covers."""
    covered = say("every linear part over $Z_{q}$ that is added to all members", q=proof.q)
    if proof.symbols:
        names = abridged([maths.symbol(name) for name in proof.symbols], 12)
        words = "every value in $Z_{q}$ of {names}, and {linear}"
        covered = say(words, q=proof.q, names=names, linear=covered)
    words = "The proof covers {covered}. It says nothing about any other $n$."
    found: list[Block] = [Paragraph(*_given(proof, numbering), say(words, covered=covered))]
    if isinstance(proof, Proof):
        found.append(Only("paper", Paragraph(say(_CLASSES))))
        found.append(Paragraph(say(_MORE_WIDELY, q=proof.q)))
    return found


def _choice(proof: SetProof, violation: Violation, numbering: Numbering) -> Value:
    """The values of a counterexample, as the start of a sentence."""
    values = [
        say("${name} = {value}$", name=maths.symbol(name), value=value)
        for name, value in violation.coefficients.items()
    ]
    linear = GBF({(i,): c for i, c in enumerate(violation.linear, 1)}, proof.q, proof.n)
    if linear:
        added = maths.function(linear, numbering)
        values.append(say("{linear} added to all members", linear=added))
    if not values:
        return say("For the functions themselves,")
    return say("With {values},", values=joined(values, last=" and "))


def _verdict(proof: SetProof, check: Check, numbering: Numbering) -> Verdict:
    what = claim.the_claim(check, proof.M)
    if (violation := check.violation) is None:
        words = "Proved for $n = {n}$: the claim {what} holds for all coefficients."
        line = say(words, n=proof.n, what=what)
        return Verdict(line, claim.needs([proof], check), *_scope(proof, numbering))
    return Verdict(
        say("For $n = {n}$, the claim {what} is false.", n=proof.n, what=what),
        *claim.explained(proof, check, _choice(proof, violation, numbering)),
        Paragraph(*_given(proof, numbering)),
        confirmation.to_confirm(_confirming(proof, check, violation, numbering)),
    )


def _strongest(proof: SetProof, numbering: Numbering) -> list[Block]:
    """The strongest claims that hold, and why the zone is no wider."""
    checks = proof.strongest()
    line = "Proved for $n = {n}$: {claims}, for all coefficients"
    if not checks or (proof.K > 1 and not KINDS[checks[0].kind].of_code):
        line = "{claims}, for $n = {n}$ and all coefficients"
    head = say(line, n=proof.n, claims=claim.headline(proof, checks))
    found = [*claim.strongest(proof, checks, head), *_scope(proof, numbering)]
    if (wider := claim.next_wider(proof)) is not None and wider.violation is not None:
        choice = _choice(proof, wider.violation, numbering)
        start = say("A {it} does not hold. {c}", it=claim.title(wider, proof.M), c=choice)
        found += claim.why_not(proof, wider, start)
    zeros = "For all coefficients, the {kind} sum is 0 at {at}."
    known = proof.known.items()
    return [*found, Lines(*(say(zeros, kind=k, at=maths.shifts(~flags)) for k, flags in known))]


def _laurent(proof: Proof, shift: int, kind: Kind) -> Math:
    """A sum at one shift: each class's share times its phases."""
    terms = []
    for members in proof.classes(shift):
        if share := members.share(kind):
            factor = f"({share})" if " " in str(share) else str(share)
            powers = enumerate(members.difference, 1)
            phases = [f"z_{i}" if d > 0 else f"z_{i}^(-1)" for i, d in powers if d]
            terms.append(" ".join([factor, *phases]))
    return maths.in_w(" + ".join(terms).replace("+ -", "- ") or "0", proof.q)


@passage.register
def blocks(
    proof: SetProof,
    check: Check | None = None,
    numbering: Numbering = STANDARD,
    shift: int | None = None,
) -> list[Block]:
    """The decision on a claim, or else the strongest true ones; and a pair's sums at a shift."""
    found: list[Block] = [Only("paper", *_introduced(proof, numbering)), set_notation(check)]
    found += _strongest(proof, numbering) if check is None else [_verdict(proof, check, numbering)]
    if shift is None or not isinstance(proof, Proof):
        return found
    words = (
        "Let $z_i$ be the phase that the linear part gives bit $i$, counted from the least "
        "significant, and {w}. At shift {shift} the sums are"
    )
    sums = [(Math(k, rf"\text{{{k}}}"), _laurent(proof, shift, k)) for k in _BOTH]
    start = Paragraph(say(words, w=maths.root_defined(proof.q), shift=shift))
    return [*found, start, Equations(*sums)]
