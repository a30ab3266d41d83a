"""A claim about functions with free coefficients: what was proved, or a counterexample."""

from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.algebra.numbering import STANDARD, Numbering
from symbolic_rczcp.proving.set_proof import SetProof
from symbolic_rczcp.reports import claim, confirmation
from symbolic_rczcp.reports.function import bit_order
from symbolic_rczcp.reports.parts import maths
from symbolic_rczcp.reports.parts.blocks import (
    Block,
    Document,
    Equations,
    Only,
    Paragraph,
    Verdict,
)
from symbolic_rczcp.reports.parts.passages import passage
from symbolic_rczcp.reports.parts.words import Math, Value, abridged, joined, say
from symbolic_rczcp.reports.sets import NOTATION
from symbolic_rczcp.sequences.checks import Check, Violation

_FUNCTIONS_UP_TO = 64


def confirming_command(
    proof: SetProof, check: Check, violation: Violation, numbering: Numbering
) -> str:
    """The call of ``rczcp verify`` that finds the same violation in the counterexample."""
    return confirmation.command(
        proof.instance(violation),
        numbering,
        n=proof.n,
        trim=proof.trim,
        first=proof.first,
        kind=check.kind,
        Z=check.Z,
    )


def to_confirm(proof: SetProof, check: Check, violation: Violation, numbering: Numbering) -> Block:
    """How a reader at the terminal can check a counterexample."""
    return confirmation.to_confirm(confirming_command(proof, check, violation, numbering))


def document(proof: SetProof, check: Check | None, numbering: Numbering) -> Document:
    """The result of ``prove``."""
    found = {key: getattr(proof, key) for key in ("q", "n", "K", "M", "N", "trim", "first", "Z")}
    if check is None:
        return found | {"strongest": [{"kind": c.kind, "Z": c.Z} for c in proof.strongest()]}
    found["claim"] = claim.document([check])
    if (violation := check.violation) is not None:
        found["counterexample"] = {
            "shift": violation.shift,
            "coefficients": dict(violation.coefficients),
            "linear": numbering.arrange(violation.linear),
            "sum": violation.value,
            "command": confirming_command(proof, check, violation, numbering),
        }
    return found


def _introduced(proof: SetProof, numbering: Numbering) -> list[Block]:
    what = f"{proof.K:,} sets of {proof.M:,}" if proof.K > 1 else f"a set of {proof.M:,}"
    start = say("Consider {what} functions over $Z_{q}$", what=what, q=proof.q)
    if proof.K * proof.M > _FUNCTIONS_UP_TO:
        return [Paragraph(say("{start}.", start=start)), NOTATION]
    rows = [
        (Math(f"f_({k},{m})" if proof.K > 1 else f"f_{m}"), maths.function(f, numbering))
        for k, members in enumerate(proof.functions, 1)
        for m, f in enumerate(members, 1)
    ]
    return [Paragraph(say("{start}:", start=start)), Equations(*rows), NOTATION]


def _scope(proof: SetProof, numbering: Numbering) -> Block:
    """What a proof covers."""
    covered = say("every linear part over $Z_{q}$ that is added to all members", q=proof.q)
    if proof.symbols:
        names = abridged([maths.symbol(name) for name in proof.symbols], 12)
        words = "every value in $Z_{q}$ of {names}, and {linear}"
        covered = say(words, q=proof.q, names=names, linear=covered)
    return Paragraph(
        say("This covers {covered}.", covered=covered),
        claim.how_cut(proof.trim, proof.first),
        bit_order(numbering),
        say("This says nothing about any other $n$."),
    )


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
        return say("For the functions themselves")
    return say("With {values}", values=joined(values, last=" and "))


def _verdict(proof: SetProof, check: Check, numbering: Numbering) -> Verdict:
    title, sizes = claim.title(check, proof.M), claim.sizes(proof, proof.q)
    if (violation := check.violation) is None:
        words = "Proved for $n = {n}$: the claim of a {title} holds for all coefficients."
        return Verdict(
            say(words, n=proof.n, title=title),
            Paragraph(say("The functions give {sizes}.", sizes=sizes)),
            claim.needs([proof], check),
            _scope(proof, numbering),
        )
    line = say("For $n = {n}$, the claim of a {title} is false.", n=proof.n, title=title)
    if violation.value is None:
        return Verdict(line, Paragraph(claim.too_wide(check, proof.M, proof.N)))
    why = claim.failing(violation, claim.numbers_of(violation, proof.K))
    return Verdict(
        line,
        Paragraph(
            say("The functions give {sizes}.", sizes=sizes),
            claim.how_cut(proof.trim, proof.first),
            bit_order(numbering),
        ),
        claim.needs([proof], check),
        Paragraph(
            claim.too_wide(check, proof.M, proof.N),
            say("{choice}, {why}.", choice=_choice(proof, violation, numbering), why=why),
            claim.side(proof, violation),
        ),
        to_confirm(proof, check, violation, numbering),
    )


@passage.register
def blocks(
    proof: SetProof, check: Check | None = None, numbering: Numbering = STANDARD
) -> list[Block]:
    """The decision on a claim; without one, the strongest claims that hold."""
    start = Only("paper", *_introduced(proof, numbering))
    if check is not None:
        return [start, _verdict(proof, check, numbering)]
    sizes = claim.sizes(proof, proof.q)
    whole = say("{sizes}, for $n = {n}$ and all coefficients", sizes=sizes, n=proof.n)
    opening = say("For $n = {n}$, the functions give {sizes}.", n=proof.n, sizes=sizes)
    return [start, *claim.strongest(proof, whole, opening), _scope(proof, numbering)]
