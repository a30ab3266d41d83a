"""The parts of a theorem's tree as values in a sentence: names, formulas, digits, coefficients."""

import re
from itertools import groupby

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems import spelling
from symbolic_rczcp.proving.theorems.expressions import Condition, Expression, Span
from symbolic_rczcp.proving.theorems.linear import plus
from symbolic_rczcp.proving.theorems.statement import Digits, Theorem
from symbolic_rczcp.reports.parts import maths
from symbolic_rczcp.reports.parts.words import Math, Value, either, joined, say


def letter(key: str) -> Math:
    """A name that the file binds."""
    return Math(spelling.text.name(key), spelling.latex.name(key))


def bold(key: str) -> Math:
    """The name of a sequence."""
    return Math(spelling.text.sequence(key), spelling.latex.sequence(key))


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


def integers_in(span: Span) -> Math:
    """The integers of a span, as a set."""
    if span == Span(0, 1):
        return Math("{0, 1}")
    return Math(f"{{{spelling.text.span(span)}}}", rf"\{{{spelling.latex.span(span)}\}}")


def names(stem: str, span: Span | None) -> Value:
    """One name, or a family such as d_1..d_k."""
    if span is None:
        return letter(stem)
    low, high = (formula(tree.Digit(stem, end)) for end in span.fields())
    return low if span.low == span.high else say("${low}..{high}$", low=low, high=high)


def ranging(groups: tuple[Digits, ...]) -> Value:
    """Some digits, and what they run over. A paper lists the values, since they are integers."""
    parts = []
    for radix, run in groupby(groups, lambda digits: digits.radix):
        listed = joined(names(digits.stem, digits.span) for digits in run)
        values: Value = integers_in(Span(0, plus(radix, -1)))
        if radix != 2:
            values = either(say("$Z_{p}$", p=formula(radix)), values)
        parts.append(say("{names} in {values}", names=listed, values=values))
    return joined(parts, last=" and ")


Family = tuple[tree.Coefficient, tuple[tree.Range, ...]]
"""A free coefficient, with the ranges of the sums that its indices run in."""


def _families(theorem: Theorem) -> list[Family]:
    families: dict[Family, None] = {}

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
    return list(families)


def _indices(node: tree.Coefficient, ranges: tuple[tree.Range, ...]) -> list[Value]:
    """What the indices of a coefficient run over."""
    over = [Math(spelling.text.range(r), spelling.latex.range(r)) for r in ranges]
    digits = {part for part in tree.walk(node) if isinstance(part, tree.Digit)}
    return [*over, *(say("each {d}", d=formula(d)) for d in sorted(digits, key=spelling.text))]


def coefficient_families(theorem: Theorem) -> list[Value]:
    """Each free coefficient with the ranges of its indices, as in c_k for k = 1..m."""
    written = []
    for node, ranges in _families(theorem):
        indices = _indices(node, ranges)
        words = "{c} for {indices}" if indices else "{c}"
        written.append(say(words, c=formula(node), indices=joined(indices, last=" and ")))
    return written


def coefficient_names(theorem: Theorem) -> list[Value]:
    """The same for a list in a sentence: c_1..c_m, or else with the ranges in brackets."""
    written: dict[str, Value] = {}
    families, absorbed = _families(theorem), set[str]()
    for node, ranges in families:
        indices = _indices(node, ranges)
        words = "{c} (for {indices})" if indices else "{c}"
        name = say(words, c=formula(node), indices=joined(indices, last=" and "))
        match ranges:
            case (tree.Range(index, span, ()),) if node.indices == (tree.Running(index),):
                before = tree.Coefficient(node.stem, (plus(span.low, -1),))
                if (before, ()) in families:  # c_0 goes with c_1..c_m
                    span = Span(before.indices[0], span.high)
                    absorbed.add(formula(before).text)
                name = names(node.stem, span)
        written[name.text] = name
    return [name for text, name in written.items() if text not in absorbed]
