"""The working at one shift: the terms of each sum, and their division by Phi_q."""

from symbolic_rczcp.reports.parts import maths
from symbolic_rczcp.reports.parts.blocks import Block, Document, Equations, Paragraph
from symbolic_rczcp.reports.parts.words import Math, either, say
from symbolic_rczcp.sequences.pair import SequencePair
from symbolic_rczcp.sequences.terms import KINDS, Working, working

_TERMS_SHOWN = 40
_CORRELATIONS = {"AACF": ("x", "y"), "ACCF": ("xy", "yx")}


def document(pair: SequencePair, shift: int) -> Document:
    """The ``working`` of a pair."""
    found: Document = {"shift": shift}
    for kind in KINDS:
        step = working(pair, kind, shift)
        quotient, divisor = step.division or (None, None)
        found[kind.lower()] = {"terms": step.terms, "polynomial": step.polynomial}
        found[kind.lower()] |= {"quotient": quotient, "divisor": divisor, "sum": step.remainder}
    return found


def _one_sum(step: Working) -> list[Block]:
    q, rows = step.remainder.q, []
    for name, exponents in zip(_CORRELATIONS[step.kind], step.terms, strict=True):
        terms = " + ".join(f"w^{e}" for e in exponents[:_TERMS_SHOWN])
        if len(exponents) > _TERMS_SHOWN:
            terms += " + ..."
        rho = Math(f"rho_{name}", rf"\rho_{{\mathbf{{{','.join(name)}}}}}")
        rows.append((rho, maths.in_w(terms, q)))
    rows.append((Math("sum", r"\text{sum}"), maths.polynomial(step.polynomial, q)))
    if step.division:
        quotient, divisor = (maths.polynomial(part, q) for part in step.division)
        rows.append((Math(""), maths.in_w(f"({quotient.text}) * Phi_{q} + ({step.remainder})", q)))
        rows.append((Math(f"Phi_{q}"), divisor))
    else:
        rows.append((Math(""), maths.in_w(f"{step.remainder} mod Phi_{q}", q)))
    lead = say(
        "The {kind} sum at shift {shift} is {sum}, from {count} terms{colon}",
        kind=step.kind,
        shift=step.shift,
        sum=maths.exact_sum(step.remainder),
        count=maths.amount(step.terms.size),
        colon=either(":", ": at this shift,"),
    )
    return [Paragraph(lead), Equations(*rows)]


def blocks(pair: SequencePair, shift: int) -> list[Block]:
    """Both sums at one shift."""
    note = "Here {w}. A sum is 0 exactly when the cyclotomic polynomial $Phi_{q}$ divides it."
    sums = [block for kind in KINDS for block in _one_sum(working(pair, kind, shift))]
    return [*sums, Paragraph(say(note, w=maths.root_defined(pair.q), q=pair.q))]
