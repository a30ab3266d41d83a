"""A theorem's statement in words, as its file was understood."""

import re
from collections.abc import Iterator
from itertools import groupby

from symbolic_rczcp.notation.typesetting import name_latex
from symbolic_rczcp.proving.theorems import statement
from symbolic_rczcp.proving.theorems.statement import Bound, Formula, Names, Span, Theorem
from symbolic_rczcp.reports import claim
from symbolic_rczcp.reports.parts import blocks, maths
from symbolic_rczcp.reports.parts.blocks import Block, Equations, Paragraph
from symbolic_rczcp.reports.parts.passages import passage
from symbolic_rczcp.reports.parts.words import Inline, Math, Value, joined, say
from symbolic_rczcp.sequences.checks import Check
from symbolic_rczcp.sequences.claims import two_sided


def letter(key: str) -> Math:
    """A name that the file binds."""
    return Math(key, name_latex(key))


def _split_at_signs(latex: str) -> list[str]:
    """A term in pieces, cut before each sign that stands in no braces."""
    pieces, depth = [""], 0
    for part in re.split(r"(\\[{}]|[{}]| (?=[-+] ))", latex):
        depth += {"{": 1, "}": -1}.get(part, 0)
        if part == " " and depth == 0:
            pieces.append("")
        else:
            pieces[-1] += part
    return pieces


def _formula(formula: Formula) -> Math:
    def pieces() -> list[str]:
        terms = (maths.kept_together(_split_at_signs(term)) for term in formula.latex())
        return [piece for term in terms for piece in term]

    return Math(formula.text, pieces)


def _span(span: Span) -> Value:
    low, high = _formula(span.low), _formula(span.high)
    if low.text == high.text:
        return say("${{low}}$", low=low)
    return say("${{low}..{high}}$", low=low, high=high)


def _names(names: Names) -> Value:
    if names.span is None:
        return letter(names.stem)
    low, high = map(_formula, names.span)
    return say("${a}_{low}..{a}_{high}$", a=letter(names.stem), low=low, high=high)


def _below(bound: Bound) -> str:
    return "<" if bound.strict else "<="


def _is_one_value(low: Bound, high: Bound) -> bool:
    return low.formula.text == high.formula.text and not (low.strict or high.strict)


def _clause(clause: statement.Clause) -> Value:
    match clause:
        case statement.IntegerClause(name, low, None):
            words = "an integer ${name} " + (">" if low.strict else ">=") + " {low}$"
            return say(words, name=letter(name), low=_formula(low.formula))
        case statement.IntegerClause(name, low, Bound() as high) if _is_one_value(low, high):
            return say("${name} = {value}$", name=letter(name), value=_formula(low.formula))
        case statement.IntegerClause(name, low, Bound() as high):
            words = "an integer ${name}$ with ${low} " + _below(low) + " {name} "
            words += _below(high) + " {high}$"
            ends = {"low": _formula(low.formula), "high": _formula(high.formula)}
            return say(words, name=letter(name), **ends)
        case statement.PermutationClause(name, span):
            return say("a permutation {name} of {span}", name=letter(name), span=_span(span))
        case statement.PartitionClause(parts, span, sizes):
            words = "a partition of {span} into ordered blocks {parts} of sizes {sizes}"
            return say(words, span=_span(span), parts=_names(parts), sizes=_names(sizes))
        case statement.ImageClause(name, Span(a, b), Span(c, d)) if (a.text, c.text) == (
            b.text,
            d.text,
        ):
            words = "with ${name}({place}) = {entry}$"
            return say(words, name=letter(name), place=_formula(a), entry=_formula(c))
        case statement.ImageClause(name, places, entries):
            words = "with {name} mapping {places} onto {entries}"
            return say(words, name=letter(name), places=_span(places), entries=_span(entries))
        case statement.ComparisonClause(left, relation, right):
            words = "with ${left} " + relation + " {right}$"
            return say(words, left=_formula(left), right=_formula(right))
    raise TypeError(f"{clause!r} is not a clause.")


def alphabets(theorem: Theorem) -> Value:
    """The values of q that the theorem speaks of."""
    if theorem.q_is_fixed:
        return say("$q = {q}$", q=theorem.step)
    if theorem.step == 2:
        return say("every even $q$")
    return say("every multiple $q$ of {step}", step=theorem.step)


def _is_pair(theorem: Theorem) -> bool:
    if any(names.span is not None for names in theorem.member_bits):
        return False
    return (len(theorem.members), len(theorem.member_bits)) in ((2, 0), (1, 1))


def claimed(theorem: Theorem) -> Value:
    """What is claimed, such as "ZCP with Z = 2^{m-1}"."""
    name = claim.title(Check(theorem.claim, None, None), 2 if _is_pair(theorem) else 4)
    if theorem.width is None:
        return name
    return say("{name} with $Z = {Z}$", name=name, Z=_formula(theorem.width))


def meaning(theorem: Theorem) -> Value:
    """The sums and shifts that the claim is about, in terms of N and Z."""
    from sympy import symbols

    parts = []
    for sum, zones in groupby(theorem.kind.zones, lambda zone: zone.sum):
        shift = "|tau|" if two_sided(sum, 2 if _is_pair(theorem) else 4) else "tau"
        ends = (zone.ends(*symbols("N Z")) for zone in zones)
        where = joined((Math(f"{low} <= {shift} <= {high}") for low, high in ends), last=" and ")
        name = claim.sum_name(sum, 4 if theorem.set_bits else 1)  # the words for any number of sets
        parts.append(say("{name} is 0 at the shifts {where}", name=name, where=where))
    return joined(parts, ", and ")


def _for_bits(bits: tuple[Names, ...]) -> Value:
    return joined(map(_names, bits), last=" and ")


def _members(theorem: Theorem) -> Iterator[Inline]:
    if theorem.member_bits:
        words = "Take a member for each value of the bits {bits}, the first changing fastest."
        if len(theorem.member_bits) == 1 and theorem.member_bits[0].span is None:
            words = "Take a member for ${bits} = 0$, and then for ${bits} = 1$."
        yield say(words, bits=_for_bits(theorem.member_bits))
    if theorem.set_bits:
        words = "Take a set for each value of {bits} in ${0, 1}$."
        yield say(words, bits=_for_bits(theorem.set_bits))
    for word, amount in theorem.cuts:
        words = (
            "Cut {L} entries from each end." if word == "trim" else "Keep the first {L} entries."
        )
        yield say(words, L=_formula(amount))


def _member_names(theorem: Theorem) -> list[Math]:
    """Names for the members, with a letter that the file does not use if there is one."""
    formulas = [*theorem.members, *(formula for _, formula in theorem.lets)]
    used = theorem.integer_mentions.union(*(f.mentions for f in formulas), dict(theorem.lets))
    stem = next((s for s in "suwyz" if used.isdisjoint((s, f"{s}_"))), "S")
    if len(theorem.members) == 1:
        return [Math(stem, rf"\mathsf{{{stem}}}")]
    numbers = range(1, len(theorem.members) + 1)
    return [Math(f"{stem}_{m}", rf"\mathsf{{{stem}}}_{{{m}}}") for m in numbers]


def _statement(theorem: Theorem) -> Iterator[Block]:
    given = [_clause(clause) for clause in theorem.clauses]
    first, last = map(_formula, theorem.variables)
    yield Paragraph(
        say("Take {given}.", given=joined(given)) if given else "",
        say(
            "For {q}, consider these functions over $Z_q$ of $x_{first}..x_{last}$, where "
            "$x_{first}$ is the least significant bit:",
            q=alphabets(theorem),
            first=first,
            last=last,
        ),
    )
    names = _member_names(theorem)
    yield Equations(
        *((letter(key), _formula(formula)) for key, formula in theorem.lets),
        *zip(names, map(_formula, theorem.members), strict=True),
    )
    yield Paragraph(
        say("The members are the sequences of {names}.", names=joined(names, last=" and ")),
        *_members(theorem),
        say(
            "Then, for all values in $Z_q$ of any other coefficients, they form a {what}. "
            "That is, with $N$ their length, {meaning}.",
            what=claimed(theorem),
            meaning=meaning(theorem),
        ),
    )


@passage.register
def stated(theorem: Theorem, caution: str = "") -> list[Block]:
    """The statement as a theorem environment. A ``caution``, such as "false", ends its title."""
    title = "; ".join(filter(None, [theorem.title.removesuffix("."), caution]))
    return [blocks.Theorem(*_statement(theorem), title=title)]
