"""A theorem's statement in words, as its file was understood."""

import re
from collections.abc import Iterator
from itertools import groupby

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems import spelling, statement
from symbolic_rczcp.proving.theorems.expressions import Condition, Expression, Span
from symbolic_rczcp.proving.theorems.statement import Digits, Theorem
from symbolic_rczcp.reports import claim
from symbolic_rczcp.reports.parts import blocks, maths
from symbolic_rczcp.reports.parts.blocks import Block, Equations, Paragraph
from symbolic_rczcp.reports.parts.passages import passage
from symbolic_rczcp.reports.parts.words import Inline, Math, Value, joined, say
from symbolic_rczcp.sequences.checks import Check
from symbolic_rczcp.sequences.claims import two_sided


def letter(key: str) -> Math:
    """A name that the file binds."""
    return Math(spelling.text.name(key), spelling.latex.name(key))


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


def formula(node: Expression) -> Math:
    """A tree. A line may end between its terms."""

    def pieces() -> list[str]:
        terms = node.terms if isinstance(node, tree.Added) else (node,)
        first, *others = (spelling.latex(tree.Added((term,))) for term in terms)
        signed = [f"- {t[1:]}" if t.startswith("-") else f"+ {t}" for t in others]
        return [p for term in (first, *signed) for p in maths.kept_together(_split_at_signs(term))]

    return Math(spelling.text(node), pieces)


def condition(node: Condition) -> Math:
    """A condition, as a formula."""
    return Math(spelling.text.condition(node), spelling.latex.condition(node))


def _span(span: Span) -> Math:
    return Math(spelling.text.span(span), spelling.latex.span(span))


def _names(stem: str, span: Span | None) -> Value:
    if span is None:
        return letter(stem)
    low, high = (formula(tree.Digit(stem, end)) for end in span.fields())
    return low if span.low == span.high else say("${low}..{high}$", low=low, high=high)


def _clause(clause: statement.Clause) -> Value:
    match clause:
        case statement.IntegerClause(_, name, low, None):
            return say("an integer ${name} >= {low}$", name=letter(name), low=formula(low))
        case statement.IntegerClause(_, name, low, high) if low == high:
            return say("${name} = {value}$", name=letter(name), value=formula(low))
        case statement.IntegerClause(_, name, low, high) if high is not None:
            words = "an integer ${name}$ with ${low} <= {name} <= {high}$"
            return say(words, name=letter(name), low=formula(low), high=formula(high))
        case statement.PermutationClause(_, name, span):
            return say("a permutation {name} of {span}", name=letter(name), span=_span(span))
        case statement.PartitionClause(_, name, span, numbers, sizes):
            words = "a partition of {span} into ordered blocks {parts} of sizes {sizes}"
            parts = _names(name, numbers)
            return say(words, span=_span(span), parts=parts, sizes=_names(sizes, numbers))
        case statement.ConditionClause(_, demand):
            return say("with {demand}", demand=condition(demand))
    raise TypeError(f"{clause!r} is not a clause.")


def alphabets(theorem: Theorem) -> Value:
    """The values of q that the theorem speaks of."""
    if theorem.q_is_fixed:
        return say("$q = {q}$", q=theorem.step)
    if theorem.step == 2:
        return say("every even $q$")
    return say("every multiple $q$ of {step}", step=theorem.step)


def _is_pair(theorem: Theorem) -> bool:
    return (len(theorem.members), [d.count for d in theorem.member_digits]) in ((2, []), (1, [1]))


def claimed(theorem: Theorem) -> Value:
    """What is claimed, such as "ZCP with Z = 2^{m-1}"."""
    name = claim.title(Check(theorem.claim, None, None), 2 if _is_pair(theorem) else 4)
    if theorem.width is None:
        return name
    return say("{name} with $Z = {Z}$", name=name, Z=formula(theorem.width.value))


def meaning(theorem: Theorem) -> Value:
    """The sums and shifts that the claim is about, in terms of N and Z."""
    from sympy import symbols

    parts = []
    for sum, zones in groupby(theorem.kind.zones, lambda zone: zone.sum):
        shift = "|tau|" if two_sided(sum, 2 if _is_pair(theorem) else 4) else "tau"
        ends = (zone.ends(*symbols("N Z")) for zone in zones)
        where = joined((Math(f"{low} <= {shift} <= {high}") for low, high in ends), last=" and ")
        name = claim.sum_name(
            sum, 4 if theorem.set_digits else 1
        )  # the words for any number of sets
        parts.append(say("{name} is 0 at the shifts {where}", name=name, where=where))
    return joined(parts, ", and ")


def _for_bits(bits: tuple[Digits, ...]) -> Value:
    return joined((_names(d.stem, d.span) for d in bits), last=" and ")


def _members(theorem: Theorem) -> Iterator[Inline]:
    if theorem.member_digits:
        words = "Take a member for each value of the bits {bits}, the first changing fastest."
        if len(theorem.member_digits) == 1 and theorem.member_digits[0].span is None:
            words = "Take a member for ${bits} = 0$, and then for ${bits} = 1$."
        yield say(words, bits=_for_bits(theorem.member_digits))
    if theorem.set_digits:
        words = "Take a set for each value of {bits} in ${0, 1}$."
        yield say(words, bits=_for_bits(theorem.set_digits))
    for cut in theorem.cuts:
        words = (
            "Cut {L} entries from each end."
            if cut.name == "trim"
            else "Keep the first {L} entries."
        )
        yield say(words, L=formula(cut.value))


def _member_names(theorem: Theorem) -> list[Math]:
    """Names for the members, with a letter that the file does not use if there is one."""
    stem = next((s for s in "suwyz" if s not in theorem.letters), "S")
    if len(theorem.members) == 1:
        return [Math(stem, rf"\mathsf{{{stem}}}")]
    numbers = range(1, len(theorem.members) + 1)
    return [Math(f"{stem}_{m}", rf"\mathsf{{{stem}}}_{{{m}}}") for m in numbers]


def _statement(theorem: Theorem) -> Iterator[Block]:
    given = [_clause(clause) for clause in theorem.clauses[1:]]
    first, last = map(formula, theorem.labels.fields())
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
        *((letter(let.name), formula(let.value)) for let in theorem.lets),
        *zip(names, (formula(member.value) for member in theorem.members), strict=True),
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
