"""A theorem's statement as a paper has it, printed from the resolved tree."""

import re
from collections.abc import Iterator

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.expressions import Expression
from symbolic_rczcp.proving.theorems.linear import minus, power, times
from symbolic_rczcp.proving.theorems.statement import Digits, Formula, Theorem, settings_of
from symbolic_rczcp.reports.parts import blocks
from symbolic_rczcp.reports.parts.blocks import Block, Equations, Paragraph
from symbolic_rczcp.reports.parts.passages import passage
from symbolic_rczcp.reports.parts.words import Inline, Math, Value, joined, say
from symbolic_rczcp.reports.theorem_claims import alphabets, claimed, conclusion, meaning
from symbolic_rczcp.reports.theorem_given import on_given_pairs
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
from symbolic_rczcp.sequences.claims import with_next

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

_POWER = r"[0-9a-v]\^(?:\([0-9a-v][-+][0-9]\)|[0-9a-v])"
_POWERS = re.compile(rf"(?<!\S)({_POWER}(?: (?:[-+] )?{_POWER}| [-+] [0-9]+)*)(?![^\s,;.])")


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


def _definitions(theorem: Theorem, letters: Letters) -> list[tuple[str, Expression]]:
    """The name and the formula of each let, and of each member that is not one."""
    rows = [(let.name, let.value) for let in _lets_shown(theorem)]
    for key, member in zip(letters.member_keys, theorem.members, strict=True):
        if member.value not in (tree.Named(key), tree.Given(key)):
            rows.append((key, member.value))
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
    omega = letter(letters.unused("omega", "xi"))
    entries = (say("${omega}^({f})$", omega=omega, f=f) for f in letters.functions)
    what = "sequence with the entry" if len(letters.members) == 1 else "sequences with the entries"
    yield say(
        "Let {members} be the {what} {entries} at the position {position}, where "
        "${omega} = exp(2 pi sqrt(-1)/q)$.",
        members=joined(letters.members, last=" and "),
        what=what,
        entries=joined(entries, last=" and "),
        omega=omega,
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
        if len(letters.members) == 1 and [digits.count for digits in member_digits] != [1]:
            words += ", in the order of {number}"
        elif any(with_next(zone.sum) for zone in theorem.zones):
            words += ", in rising order"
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
        yield from on_given_pairs(theorem, letters, _definitions(theorem, letters))
        return
    start = say("For {variables}, define", variables=ranging(theorem.inlined(theorem.variables)))
    yield Paragraph(*hypotheses(theorem), start)
    rows = ((letter(key), formula(value)) for key, value in _definitions(theorem, letters))
    yield Equations(*rows, end="," if remarks else ".")
    yield Paragraph(
        say("where {remarks}.", remarks=joined(remarks, ", and ")) if remarks else "",
        *_sequences(theorem, letters),
        *conclusion(theorem, letters),
    )


def _title(text: str) -> Value:
    """A title stays text, but for plain powers such as 2^(m-1) + 2^v."""
    parts = enumerate(_POWERS.split(text))
    return joined((Math(part) if i % 2 else part for i, part in parts), "")


@passage.register
def stated(theorem: Theorem, caution: str = "") -> list[Block]:
    """The statement as a theorem environment. A ``caution``, such as "false", ends its title."""
    title = "; ".join(filter(None, [theorem.title.removesuffix("."), caution]))
    return [blocks.Theorem(*_statement(theorem), title=_title(title))]
