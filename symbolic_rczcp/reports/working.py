"""The working at one shift: the terms of each sum, and their division by Phi_q."""

from collections.abc import Iterable

from symbolic_rczcp.reports.parts import maths
from symbolic_rczcp.reports.parts.blocks import Block, Document, Equations, Paragraph
from symbolic_rczcp.reports.parts.words import Inline, Math, say
from symbolic_rczcp.sequences.checks import Check
from symbolic_rczcp.sequences.claims import Sum, is_periodic
from symbolic_rczcp.sequences.sets import SequenceSet
from symbolic_rczcp.sequences.spelled import kind_of
from symbolic_rczcp.sequences.terms import KINDS, Working, working

_TERMS_SHOWN = 40
_MEMBERS_SHOWN = 16


def _sums_for(check: Check | None) -> list[Sum]:
    """The sums whose working is shown. A claim about periodic sums alone has only that."""
    sums = [] if check is None else kind_of(check.kind).sums
    if "periodic" not in sums:
        return [*KINDS]
    return ["periodic"] if all(map(is_periodic, sums)) else [*KINDS, "periodic"]


def _correlation(kind: Sum, m: int, M: int) -> Math:
    """The name of what the member m, counted from 0, adds to a sum."""
    members = [m, (m + 1) % M] if kind == "ACCF" else [m]
    symbol = "theta" if kind == "periodic" else "rho"
    if M == 2:
        name = "".join("xy"[index] for index in members)
        return Math(f"{symbol}_{name}", rf"\{symbol}_{{\mathbf{{{','.join(name)}}}}}")
    numbers = ",".join(str(index + 1) for index in members)
    return Math(f"{symbol}_{numbers}", rf"\{symbol}_{{{numbers}}}")


def document(pair: SequenceSet, shift: int, check: Check | None = None) -> Document:
    """The ``working`` of a pair or set."""
    found: Document = {"shift": shift}
    for kind in _sums_for(check):
        step = working(pair, kind, shift)
        quotient, divisor = step.division or (None, None)
        found[kind.lower()] = {"terms": step.terms, "polynomial": step.polynomial}
        found[kind.lower()] |= {"quotient": quotient, "divisor": divisor, "sum": step.remainder}
    return found


def _one_sum(step: Working) -> list[Block]:
    q, rows = step.remainder.q, []
    for m, exponents in enumerate(step.terms[:_MEMBERS_SHOWN]):
        terms = " + ".join(f"w^{e}" for e in exponents[:_TERMS_SHOWN])
        if len(exponents) > _TERMS_SHOWN:
            terms += " + ..."
        rows.append((_correlation(step.kind, m, len(step.terms)), maths.in_w(terms, q)))
    if len(step.terms) > _MEMBERS_SHOWN:
        rows.append((_correlation(step.kind, len(step.terms) - 1, len(step.terms)), Math("...")))
    rows.append((Math("sum", r"\text{sum}"), maths.polynomial(step.polynomial, q)))
    if step.division:
        quotient, divisor = (maths.polynomial(part, q) for part in step.division)
        rows.append((Math(""), maths.in_w(f"({quotient.text}) * Phi_{q} + ({step.remainder})", q)))
        rows.append((Math(f"Phi_{q}"), divisor))
    else:
        rows.append((Math(""), maths.in_w(f"{step.remainder} mod Phi_{q}", q)))
    lead = say(
        "The {kind} sum at shift {shift} is {sum}, from {count} terms:",
        kind=step.kind,
        shift=step.shift,
        sum=maths.exact_sum(step.remainder),
        count=maths.amount(step.terms.size),
    )
    return [Paragraph(lead), Equations(*rows)]


def blocks(pair: SequenceSet, shift: int | None, check: Check | None = None) -> list[Block]:
    """Both sums of a pair or set at a shift, if one is given. A periodic claim has its own sum."""
    if shift is None:
        return []
    note = "Here {w}. A sum is 0 exactly when the cyclotomic polynomial $Phi_{q}$ divides it."
    sums = [block for kind in _sums_for(check) for block in _one_sum(working(pair, kind, shift))]
    return [*sums, Paragraph(say(note, w=maths.root_defined(pair.q), q=pair.q))]


def for_each(
    noun: str, named: Iterable[tuple[Inline, SequenceSet]], shift: int | None, check: Check | None
) -> list[Block]:
    """The working of several pairs or sets, each under its name."""
    found: list[Block] = []
    if shift is not None:
        for name, members in named:
            head = Paragraph(say("For {noun} {name}:", noun=noun, name=name))
            found += [head, *blocks(members, shift, check)]
    return found
