"""A theorem's statement as a paper has it, printed from the resolved tree."""

import re
from collections.abc import Iterator

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.expressions import Expression
from symbolic_rczcp.proving.theorems.linear import minus, power, times
from symbolic_rczcp.proving.theorems.statement import Digits, Formula, Theorem, settings_of
from symbolic_rczcp.reports.given_pairs import what_is_given
from symbolic_rczcp.reports.parts import blocks
from symbolic_rczcp.reports.parts.blocks import Block, Equations, Paragraph
from symbolic_rczcp.reports.parts.passages import passage
from symbolic_rczcp.reports.parts.words import Inline, Math, Value, joined, say
from symbolic_rczcp.reports.theorem_claims import alphabets, claimed, conclusion, meaning
from symbolic_rczcp.reports.theorem_hypotheses import hypotheses
from symbolic_rczcp.reports.theorem_letters import Letters, letters_of
from symbolic_rczcp.reports.theorem_words import (
    coefficient_families,
    coefficient_names,
    condition,
    formula,
    letter,
    ranging,
)

__all__ = [
    "alphabets",
    "claimed",
    "coefficient_families",
    "condition",
    "formula",
    "letter",
    "meaning",
    "ranging",
    "stated",
]

_POWER = re.compile(r"(?<!\S)([0-9a-v]\^(?:\([0-9a-v][-+][0-9]\)|[0-9a-v]))(?![^\s,;.])")


def _number(groups: tuple[Digits, ...], index: str) -> Expression:
    """The number that some digits make. The first is the least significant."""
    terms: list[Expression] = []
    for place, digits in enumerate(groups):
        term: Expression = tree.Digit(digits.stem, digits.span.low if digits.span else None)
        if digits.span is not None and digits.count != 1:
            weight = power(digits.radix, minus(tree.Running(index), digits.span.low))
            body = times(weight, tree.Digit(digits.stem, tree.Running(index)))
            term = tree.Repeated(tree.Range(index, digits.span), body)
        terms.append(times(settings_of(groups[:place]), term))
    return tree.Added(tuple(terms))


def _lets_shown(theorem: Theorem) -> list[Formula]:
    """The lets that the printed formulas name. All others are written out, or never used."""
    others = theorem.clauses, theorem.digits, theorem.cuts, theorem.claims, theorem.width
    nodes = theorem.nodes((theorem.members, theorem.inlined(others)))
    used = {let for node in nodes if isinstance(node, tree.Named) for let in theorem.lets_of(node)}
    return [let for let in theorem.lets if let in used]


def _definitions(theorem: Theorem, letters: Letters) -> list[tuple[Math, Math]]:
    rows = [(letter(let.name), formula(let.value)) for let in _lets_shown(theorem)]
    for key, member in zip(letters.member_keys, theorem.members, strict=True):
        if member.value != tree.Named(key):
            rows.append((letter(key), formula(member.value)))
    return rows


def _remarks(theorem: Theorem) -> list[Value]:
    """What the formulas leave unsaid."""
    remarks = []
    if any(isinstance(node, tree.Complement) for node in theorem.nodes(theorem.members)):
        remarks.append(say("${bar} = 1 - x$", bar=Math("~x")))
    if free := coefficient_names(theorem):
        is_one = len(free) == 1 and "," not in free[0].latex()
        words = "{free} is any element" if is_one else "{free} are any elements"
        remarks.append(say(words + " of $Z_q$", free=joined(free, last=" and ")))
    return remarks


def _sequences(theorem: Theorem, letters: Letters) -> Iterator[Inline]:
    """How the functions give the pair, the set or the code."""
    index = letters.unused("i", "j", "t", "l")
    variables, member_digits, set_digits = theorem.inlined(
        (theorem.variables, theorem.member_digits, theorem.set_digits)
    )
    yield say(
        "Let {members} be the sequence of the values of {functions} modulo $q$, in the order of "
        "the position {position}."
        if len(letters.members) == 1
        else "Let {members} be the sequences of the values of {functions} modulo $q$, in the order "
        "of the position {position}.",
        members=joined(letters.members, last=" and "),
        functions=joined(letters.functions, last=" and "),
        position=formula(_number(variables, index)),
    )
    for cut in theorem.inlined(theorem.cuts):
        words = (
            "Delete {L} entries at each end."
            if cut.name == "trim"
            else "Keep the first {L} entries."
        )
        yield say(words, L=formula(cut.value))

    members = joined(letters.members, last=" and ")
    if member_digits:
        words = "{members} for each value of {digits}"
        if len(letters.members) == 1:
            words += ", in the order of {number}"
        number = formula(_number(member_digits, index))
        members = say(words, members=members, digits=ranging(member_digits), number=number)
    if set_digits:
        words = "Let the code {it} have a set for each value of {digits}."
        yield say(words, it=letters.whole, digits=ranging(set_digits))
        yield say("Each set holds {members}.", members=members)
    elif member_digits or len(letters.members) != 2:
        yield say("Let the set {it} hold {members}.", it=letters.whole, members=members)


def _statement(theorem: Theorem) -> Iterator[Block]:
    letters, remarks = letters_of(theorem), _remarks(theorem)
    if theorem.given:
        yield Paragraph(*hypotheses(theorem), what_is_given(theorem), "Define")
        yield Equations(*_definitions(theorem, letters))
        yield Paragraph(*conclusion(theorem, letters))
        return
    start = say("For {variables}, define", variables=ranging(theorem.inlined(theorem.variables)))
    yield Paragraph(*hypotheses(theorem), start)
    yield Equations(*_definitions(theorem, letters), end="," if remarks else ".")
    yield Paragraph(
        say("where {remarks}.", remarks=joined(remarks, ", and ")) if remarks else "",
        *_sequences(theorem, letters),
        *conclusion(theorem, letters),
    )


def _title(text: str) -> Value:
    """A title stays text, but for a plain power such as 2^(m-1)."""
    parts = enumerate(_POWER.split(text))
    return joined((Math(part) if i % 2 else part for i, part in parts), "")


@passage.register
def stated(theorem: Theorem, caution: str = "") -> list[Block]:
    """The statement as a theorem environment. A ``caution``, such as "false", ends its title."""
    title = "; ".join(filter(None, [theorem.title.removesuffix("."), caution]))
    return [blocks.Theorem(*_statement(theorem), title=_title(title))]
