"""The class test: what was proved, for which n, and why no more."""

from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.algebra.numbering import STANDARD, Numbering
from symbolic_rczcp.proving.class_test import Counterexample, Proof
from symbolic_rczcp.proving.set_proof import SetProof
from symbolic_rczcp.reports import claim as claims
from symbolic_rczcp.reports import set_proof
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
from symbolic_rczcp.reports.parts.words import Math, Value, abridged, article, say
from symbolic_rczcp.reports.verdict import CONDITIONS, failing
from symbolic_rczcp.sequences.checks import Check, Violation
from symbolic_rczcp.sequences.terms import KINDS, Kind
from symbolic_rczcp.sequences.zones import SUM_OF

_SHARED = say("A shared linear part is a sum of linear terms that is added to both $f$ and $g$.")
_DIFFERENCE_CLASS = say(
    "At a shift $tau$, a difference class is the set of all indices $x$ for which $x$ and "
    "$x + tau$ differ in the same bits."
)


def _as_check(proof: Proof, Z: int, example: Counterexample | None) -> Check:
    """A claimed width and its counterexample, in the form that all claims have."""
    if example is None:
        return Check("czcp", Z, None)
    place = SUM_OF[example.condition], example.shift, (0,)
    zeros = dict.fromkeys(proof.symbols, 0)
    return Check("czcp", Z, Violation(*place, example.value, zeros, example.linear))


def laurent_document(proof: SetProof, shift: int | None) -> Document:
    """The key ``laurent``, if a shift is given and the proof has difference classes."""
    if shift is None or not isinstance(proof, Proof):
        return {}
    return {"laurent": {"shift": shift} | {k.lower(): proof.laurent(shift, k) for k in KINDS}}


def document(proof: Proof, claim: int | None, numbering: Numbering) -> Document:
    """The result of ``prove``."""
    if claim is None:
        return {key: getattr(proof, key) for key in ("q", "n", "N", "trim", "Z")}
    example = proof.counterexample(claim)
    found = set_proof.document(proof, _as_check(proof, claim, example), numbering)
    if example is not None:
        found["counterexample"]["condition"] = example.condition
    return found


@passage.register
def _passage_on_counterexample(example: Counterexample) -> list[Block]:
    why = failing(example.shift, example.condition, example.value)
    words = "With the linear coefficients {linear} added to both functions, {why}."
    return [Paragraph(CONDITIONS, say(words, linear=maths.listed(example.linear), why=why))]


def _counterexample(proof: Proof, example: Counterexample, numbering: Numbering) -> Value:
    linear = GBF({(i,): c for i, c in enumerate(example.linear, 1)}, proof.q, proof.n)
    start = "With {linear} added to both functions" if linear else "For $f$ and $g$ themselves"
    if proof.f.symbols:
        start += ", and with every unbound coefficient 0"
    why = failing(example.shift, example.condition, example.value)
    return say(start + ", {why}.", linear=maths.function(linear, numbering), why=why)


def _widest(proof: Proof, numbering: Numbering) -> Verdict:
    sizes = {key: getattr(proof, key) for key in ("n", "N", "Z", "q", "trim")}
    if not proof.Z:
        head = "For $n = {n}$, no zone holds for every shared linear part: $Z = 0$, $N = {N}$."
        hint = say("One particular linear part, added to both $f$ and $g$, may still give a CZCP.")
        return Verdict(say(head, **sizes), Paragraph(hint, bit_order(numbering)))
    entries = "entry" if proof.trim == 1 else "entries"
    cut = ", less {trim} " + entries + " at each end," if proof.trim else ""
    meaning = (
        "Add the same linear terms to $f$ and $g$, with coefficients in $Z_{q}$ or real. "
        "Their sequences" + cut + " are then {a} $({N}, {Z})$-CZCP. The same holds over any "
        "alphabet of size ${q}m$, with $f$ and $g$ multiplied by $m$."
    )
    symbols = abridged([maths.symbol(name) for name in proof.f.symbols], 12)
    method = (
        "A linear part turns a whole class by one phase, and exact computation shows that each "
        "sum in $C1$ and $C2$ is 0 on every class."
    )
    return Verdict(
        say("Proved for $n = {n}$: $Z = {Z}$ for every shared linear part", **sizes),
        Paragraph(
            say(meaning, a=article(proof.N), **sizes),
            bit_order(numbering),
            say("This says nothing about any other $n$."),
            say("Every value of {names} is covered.", names=symbols) if proof.f.symbols else "",
        ),
        Only("paper", Paragraph(_DIFFERENCE_CLASS, say(method))),
    )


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
    proof: Proof,
    claim: int | None = None,
    numbering: Numbering = STANDARD,
) -> list[Block]:
    """The statement that was proved, and why no wider one holds."""
    forms = [(name, maths.function(h, numbering)) for name, h in (("f", proof.f), ("g", proof.g))]
    start = say("For $n = {n}$, consider over $Z_{q}$", n=proof.n, q=proof.q)
    terms = Paragraph(_SHARED, CONDITIONS)
    found: list[Block] = [Only("paper", Paragraph(start), Equations(*forms), terms)]
    example = None if claim is None else proof.counterexample(claim)
    if claim is not None and claim >= proof.N:  # the zones would reach shift 0
        line = say("The claim $Z = {Z}$ is false: no CZCP has $Z > N/2$.", Z=claim)
        hint = "To claim a Golay pair or a ZCP, give --claim golay or --claim zcp."
        found.append(Verdict(line, Only("screen", Paragraph(hint))))
    elif claim is not None:
        outcome = "is false for some" if example else "holds for every"
        line = say("The claim $Z = {Z}$ {outcome} shared linear part.", Z=claim, outcome=outcome)
        why = _counterexample(proof, example, numbering) if example else ""
        check = _as_check(proof, claim, example)
        details = [Paragraph(why), Only("screen", Paragraph(_SHARED)), claims.needs([proof], check)]
        if check.violation is not None:
            details.append(set_proof.to_confirm(proof, check, check.violation, numbering))
        found.append(Verdict(line, *details))
    found.append(_widest(proof, numbering))
    if not example and proof.Z < proof.N // 2 and (wider := proof.counterexample(proof.Z + 1)):
        limit = say("$Z = {Z}$ does not hold.", Z=proof.Z + 1)
        found.append(Paragraph(limit, _counterexample(proof, wider, numbering)))
    zeros = "For every linear part, the {kind} sum is 0 at {shifts}."
    supports = zip(KINDS, proof.support, strict=True)
    found.append(Lines(*(say(zeros, kind=k, shifts=maths.shifts(~s)) for k, s in supports)))
    return found


def laurent_blocks(proof: SetProof, shift: int | None) -> list[Block]:
    """Both sums at a shift, if one is given and the proof has difference classes."""
    if shift is None or not isinstance(proof, Proof):
        return []
    words = (
        "Let $z_i$ be the phase that the linear part gives bit $i$, counted from the least "
        "significant, and {w}. At shift {shift} the sums are"
    )
    sums = [(Math(k, rf"\text{{{k}}}"), _laurent(proof, shift, k)) for k in KINDS]
    return [Paragraph(say(words, w=maths.root_defined(proof.q), shift=shift)), Equations(*sums)]
