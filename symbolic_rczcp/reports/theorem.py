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
    divisors = theorem.alphabet.divisors
    if divisors == (tree.Q,):
        return say("every such $q$")
    if theorem.alphabet.is_fixed:
        return say("$q = {q}$", q=formula(divisors[0]))
    if divisors == (2,):
        return say("every even $q$")
    return say("every multiple $q$ of {these}", these=joined(map(formula, divisors), last=" and "))


def _members_count(theorem: Theorem) -> int:
    """2 for a pair, and any other number for a set."""
    return 2 if theorem.shape()[1] == 2 else 4


def claimed(theorem: Theorem) -> Value:
    """What is claimed, such as "a ZCP with Z = 2^{m-1}"."""
    M, names = _members_count(theorem), [c.name for c in theorem.claims if c.name is not None]
    titles = [claim.a_title(Check(name, None, None), M) for name in names]
    if len(names) < len(theorem.claims):
        noun = "code" if theorem.set_digits else "pair" if M == 2 else "set"
        titles.append(say("a {noun} with the zones below", noun=noun))
    if theorem.width is None:
        return joined(titles, " and ")
    Z = theorem.inlined(theorem.width.value) if "Z" in theorem.letters else theorem.width.value
    return say("{titles} with $Z = {Z}$", titles=joined(titles, " and "), Z=formula(Z))


def meaning(theorem: Theorem) -> Value:
    """The sums and shifts that the claim is about, in terms of N and Z."""
    parts = []
    for sum, zones in groupby(theorem.zones, lambda zone: zone.sum):
        shift = Math("|tau|" if two_sided(sum, _members_count(theorem)) else "tau")
        where = [
            say(
                "${shift} = {low}$" if low == high else "${low} <= {shift} <= {high}$",
                low=formula(low),
                shift=shift,
                high=formula(high),
            )
            for low, high in (zone.span.fields() for zone in zones)
        ]
        name = claim.sum_name(sum, 4 if theorem.set_digits else 1)  # for any number of sets
        words = "{name} is 0 at the shifts {where}"
        parts.append(say(words, name=name, where=joined(where, last=" and ")))
    return joined(parts, ", and ")


def ranging(groups: tuple[Digits, ...]) -> Value:
    """Some digits, and what they run over."""
    parts = []
    for radix, run in groupby(groups, lambda digits: digits.radix):
        names = joined(_names(digits.stem, digits.span) for digits in run)
        words = "{names} in ${0, 1}$" if radix == 2 else "{names} in $Z_{p}$"
        parts.append(say(words, names=names, p=formula(radix)))
    return joined(parts, last=" and ")


def coefficient_families(theorem: Theorem) -> list[Value]:
    """Each free coefficient with the ranges of its indices, as in c_k for k = 1..m."""
    families: dict[tuple[Expression, tuple[tree.Range, ...]], None] = {}

    def visit(node: object, ranges: tuple[tree.Range, ...]) -> None:
        if isinstance(node, tree.Coefficient):
            needed: list[tree.Range] = []
            for over in reversed(ranges):
                if tree.Running(over.letter) in tree.walk((node, *needed)):
                    needed.insert(0, over)
            families[node, tuple(needed)] = None
        elif isinstance(node, tree.Named):
            visit(tuple(let.value for let in theorem.lets_of(node)), ())
        elif isinstance(node, tree.Repeated):
            visit(node.body, (*ranges, node.range))
        elif isinstance(node, tree.Node | tuple):
            for part in node if isinstance(node, tuple) else node.fields():
                visit(part, ranges)

    visit(theorem.members, ())
    written = []
    for node, ranges in families:
        over = [Math(spelling.text.range(r), spelling.latex.range(r)) for r in ranges]
        digits = {part for part in tree.walk(node) if isinstance(part, tree.Digit)}
        each = [say("each {d}", d=formula(d)) for d in sorted(digits, key=spelling.text)]
        words = "{c} for {ranges}" if over or each else "{c}"
        written.append(say(words, c=formula(node), ranges=joined([*over, *each], last=" and ")))
    return written


def _members(theorem: Theorem) -> Iterator[Inline]:
    if theorem.member_digits:
        words = "Take a member for each value of {digits}, the first changing fastest."
        if [digits.count for digits in theorem.member_digits] == [1]:
            words = "Take a member for each value of {digits}, in rising order."
        yield say(words, digits=ranging(theorem.member_digits))
    if theorem.set_digits:
        yield say("Take a set for each value of {digits}.", digits=ranging(theorem.set_digits))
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
    given = [_clause(clause) for clause in theorem.clauses if clause is not theorem.alphabet]
    yield Paragraph(
        say("Take {given}.", given=joined(given)) if given else "",
        say(
            "For {q}, consider these functions over $Z_q$ of {variables}, where the first is "
            "the least significant digit:",
            q=alphabets(theorem),
            variables=ranging(theorem.variables),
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
            "Then, for all values in $Z_q$ of any other coefficients, they form {what}. "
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
