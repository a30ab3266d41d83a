"""The verdict on a theorem: proved, refuted by a counterexample, or only checked."""

from collections.abc import Iterator
from math import prod

from symbolic_rczcp.algebra.numbering import Numbering
from symbolic_rczcp.proving.theorems.decision import Decision
from symbolic_rczcp.proving.theorems.statement import Theorem
from symbolic_rczcp.proving.theorems.sweep.measuring import Counterexample
from symbolic_rczcp.reports import claim, confirmation, forcing_proof, identity_proof
from symbolic_rczcp.reports import theorem as statement
from symbolic_rczcp.reports.given_pairs import size_in_words, what_is_given
from symbolic_rczcp.reports.parts import maths
from symbolic_rczcp.reports.parts.blocks import Block, Document, Only, Paragraph, Verdict
from symbolic_rczcp.reports.parts.passages import passage
from symbolic_rczcp.reports.parts.words import Inline, Value, joined, plural, say
from symbolic_rczcp.sequences.checks import Violation

_WRITERS = (forcing_proof, identity_proof)
"""Each registers a kind of written proof with ``passage``."""


def confirming_command(theorem: Theorem, found: Counterexample) -> str:
    """The call of ``rczcp verify`` that shows a counterexample."""
    if theorem.given:
        kind = found.kind or theorem.claim
        return confirmation.command_on_sequences(found.sequences, kind, found.Z)
    window, radices = found.window, found.functions[0][0].radices
    is_cut_at_the_end = window.stop < prod(radices) - window.start
    return confirmation.command(
        found.functions,
        Numbering(zero_based=theorem.labels.low == 0),
        n=found.variables,
        trim=window.start,
        first=len(window) if is_cut_at_the_end else None,
        kind=found.kind or theorem.claim,
        Z=found.Z,
    )


def document(decision: Decision) -> Document:
    """The result of ``theorem``."""
    theorem, found = decision.theorem, decision.counterexample
    counterexample = None
    if found is not None:
        keys: tuple[str, ...] = (
            "variables",
            "q",
            "parameters",
            "coefficients",
            "shift",
            "sum",
            "value",
            "Z",
        )
        counterexample = {key: getattr(found, key) for key in keys} | {
            "sets": [index + 1 for index in found.sets],
            "N": len(found.window),
            "command": confirming_command(theorem, found),
        }
    keys = ("method", "replayed", "cases", "states")
    proof = {key: getattr(decision, key) for key in keys} if decision.cases > 0 else None
    return {
        "title": theorem.title,
        "kind": theorem.claim,
        "verdict": decision.verdict,
        "holds": decision.holds,
        "counterexample": counterexample,
        "reason": decision.reason,
        "stop": decision.stop,
        "up_to": decision.up_to,
        "free_coefficients": decision.coefficients,
        "sweep": {"up_to": decision.swept, "instances": decision.instances, "gaps": decision.gaps},
        "proof": proof,
        "coefficient_families": [family.text for family in statement.coefficient_families(theorem)],
        "warnings": theorem.warnings,
        "statement": theorem.statement,
    }


def _values(found: Counterexample) -> Iterator[Value]:
    yield say("$q = {q}$", q=found.q)
    for key, value in found.parameters.items():
        shown = maths.listed(value) if isinstance(value, list) else value
        yield say("${key} = {value}$", key=statement.letter(key), value=shown)
    others = {name: value for name, value in found.coefficients.items() if value != 0}
    for name, value in others.items():
        yield say("${name} = {value}$", name=maths.symbol(name), value=value)
    if len(others) < len(found.coefficients):
        yield say("every other free coefficient 0" if others else "every free coefficient 0")


@passage.register
def _instance(found: Counterexample) -> list[Block]:
    violation = Violation(found.sum, found.shift, found.sets, found.value, found.coefficients)
    width = "" if found.Z is None else say(" and $Z = {Z}$", Z=found.Z)
    K = len(found.functions or found.sequences)
    why = claim.failing(violation, claim.numbers_of(violation, K))
    as_exponents = "" if found.functions else say("The sequences are written as exponents.")
    return [
        Paragraph(
            say("Take {values}.", values=joined(_values(found), last=" and ")),
            as_exponents,
            say("Then $N = {N}${width}, but {why}.", N=len(found.window), width=width, why=why),
        )
    ]


def _swept(decision: Decision) -> Inline:
    """The instances that were checked one by one."""
    if decision.instances == 0:
        return ""
    return say(
        "The claim holds for {instances} {size}, checked one by one{gaps}.",
        instances=f"all {decision.instances:,} instances"
        if decision.instances > 1
        else "the instance",
        size=size_in_words(decision.theorem, decision.swept, "up to "),
        gaps=f"; but {', and '.join(decision.gaps)}" if decision.gaps else " for all coefficients",
    )


def _scope(decision: Decision) -> Block:
    """What was claimed, and of what. A paper has that in the statement."""
    theorem = decision.theorem
    free = joined(statement.coefficient_families(theorem), "; ")
    variables = say("The variables are {digits}.", digits=statement.ranging(theorem.variables))
    return Only(
        "screen",
        Paragraph(
            say("The claim: {what},", what=statement.claimed(theorem)),
            say("for {q},", q=statement.alphabets(theorem)),
            say("in each instance that the file allows."),
            say("It means that {sums}.", sums=statement.meaning(theorem)),
            what_is_given(theorem) if theorem.given else variables,
            say("Free in $Z_q$: {free}.", free=free) if free.text else "",
        ),
        *(Paragraph(say("Warning: {warning}", warning=warning)) for warning in theorem.warnings),
    )


def _method(decision: Decision) -> Inline:
    if decision.method is None:
        return ""
    if decision.method != "automata":
        how = {"forcing": "by forcing", "identity": "by polynomial identities"}[decision.method]
        return f"The proof is {how}, and each step was checked for all sizes."
    words = "The proof is by finite automata in exact arithmetic, with {cases} and {states}."
    return say(words, cases=plural(decision.cases, "case"), states=plural(decision.states, "state"))


def _replayed(decision: Decision) -> Inline:
    if decision.replayed == 0:
        return ""
    words = "It was replayed on {instances}, drawn from the statement itself."
    return say(words, instances=plural(decision.replayed, "instance"))


def _refuted(decision: Decision, found: Counterexample) -> Verdict:
    theorem = decision.theorem
    is_smallest = decision.swept >= found.variables - 1 and not decision.gaps and not theorem.given
    size = (
        f"at length {len(found.window)}"
        if theorem.given
        else size_in_words(theorem, found.variables)
    )
    return Verdict(
        say("Refuted: the statement fails {size}.", size=size),
        _scope(decision),
        *_instance(found),
        Paragraph(
            "No counterexample has fewer variables."
            if is_smallest
            else "It is the smallest counterexample that was found.",
            decision.stop,
        ),
        confirmation.to_confirm(confirming_command(decision.theorem, found)),
    )


def _holds(decision: Decision) -> Verdict:
    if decision.up_to is not None:
        size = size_in_words(decision.theorem, decision.up_to, "up to ")
        line = f"Checked: the statement holds {size}. Larger sizes were not asked about."
    elif decision.cases > 0:
        line = "Proved for all sizes."
    else:
        line = "Proved: the statement has finitely many instances, and each was checked."
    is_whole = decision.cases == 0 or not decision.gaps
    how = Paragraph(
        _method(decision),
        _replayed(decision),
        _swept(decision) if is_whole else "",
    )
    return Verdict(line, _scope(decision), how)


def _open(decision: Decision) -> Verdict:
    size = size_in_words(decision.theorem, max(decision.swept, 0), "up to ")
    outcome = f"no counterexample was found {size}"
    if decision.instances == 0:
        outcome = "even the smallest instances are too large to check in full"
    return Verdict(
        f"Checked, but not proved: {outcome}.",
        _scope(decision),
        Paragraph(_swept(decision)),
        Paragraph(say("There is no proof for all sizes, because {why}.", why=decision.reason)),
    )


@passage.register
def blocks(decision: Decision) -> list[Block]:
    """The verdict. A paper has the statement before it, and a written proof has it above it."""
    if decision.counterexample is not None:
        verdict = _refuted(decision, decision.counterexample)
    else:
        verdict = _holds(decision) if decision.holds else _open(decision)
    caution = {"refuted": "false as stated", "checked": "checked only"}.get(decision.verdict, "")
    stated = statement.stated(decision.theorem, caution)
    if decision.argument is None or decision.verdict != "proved":
        return [Only("paper", *stated), verdict]
    return [*stated, *passage(decision.argument), verdict]
