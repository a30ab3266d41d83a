"""Ranges that count down, such as N-1..N/2. They are empty, which their author never means.

A range is also empty where a size is small, as 1..m-2 is for m = 2. That is meant. So a range is
taken to count down only if it never holds two numbers, in instances of every scale.
"""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from random import Random

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems import spelling
from symbolic_rczcp.proving.theorems.constants import marks
from symbolic_rczcp.proving.theorems.expressions import WIDTH, Span
from symbolic_rczcp.proving.theorems.linear import form_of, minus, plus
from symbolic_rczcp.proving.theorems.statement import Theorem
from symbolic_rczcp.proving.theorems.sweep.drawing import Drawing
from symbolic_rczcp.proving.theorems.sweep.functions import TooLarge, Undefined
from symbolic_rczcp.proving.theorems.sweep.samples import of_every_scale
from symbolic_rczcp.proving.theorems.sweep.values import Scope, Values

_FAR = 8
"""The limits of a sum that cross by more than this do so by design."""


def _count(span: Span, values: Values, scope: Scope) -> int:
    """How many numbers a span holds; less than 0 if its ends have crossed."""
    return values.integer(span.high, scope) - values.integer(span.low, scope) + 1


def _counts(node: object, values: Values, scope: Scope) -> Iterator[tuple[Span, int]]:
    """Each range in a tree with its count. An inner one is taken at both ends of the outer."""
    if isinstance(node, tree.Repeated | tree.ForAll):
        over, inner = node.range, node.fields()[1]
        with suppress(Undefined, InputError, TooLarge):
            yield over.span, _count(over.span, values, scope)
            indices = values.span(over.span, scope)
            for index in {*indices[:1], *indices[-1:]}:
                yield from _counts(inner, values, {**scope, over.letter: index})
    elif isinstance(node, tree.Node | tuple):
        for part in node if isinstance(node, tuple) else node.fields():
            yield from _counts(part, values, scope)


def _counts_down(theorem: Theorem, span: Span, counts: list[int]) -> bool:
    """1..m-2 and v+1..m may be empty in all of a statement's few instances, and still rise."""
    if not counts or max(counts) > 1:
        return False
    rise = form_of(theorem.inlined(minus(span.high, span.low)))
    if not any(slope > 0 for part, slope in rise.items() if part != 1):
        return min(counts) < 0
    return not isinstance(plus(span.low), int) and min(counts) < -_FAR


def _of_integers(theorem: Theorem) -> dict[tuple[int, Span], list[int]]:
    """The ranges of the for lines. An instance has passed them, so the failed tries count too."""
    drawing = Drawing(theorem, Random(0))
    for scale in (
        0,
        1,
        3,
        8,
        2 * _FAR + min(max(marks(theorem), default=0), limits.THEOREM_CONSTANT.most),
    ) * 20:
        with suppress(TooLarge):
            drawing.instance(scale)
    return {(c.line, Span(c.low, c.high or 0)): counts for c, counts in drawing.counts.items()}


def _refusal(line: int, span: Span) -> InputError:
    names = {tree.LENGTH: tree.Named("N"), WIDTH: tree.Named("Z")}
    shown = spelling.text.span(tree.rebuilt(span, lambda node: names.get(node, node)))
    return InputError(
        f"line {line}: the range {shown} counts down, so it would be empty. Start at its least."
    )


def refuse_descending_ranges(theorem: Theorem) -> None:
    """Refuse a zone, a sum or a for line whose range counts down."""
    sums: dict[tuple[int, Span], list[int]] = defaultdict(list)
    zones: dict[tuple[int, Span], list[int]] = defaultdict(list)
    parts = (*theorem.clauses, *theorem.lets, *theorem.members, *theorem.cuts, theorem.width)
    for values in (Values(theorem, instance) for instance in of_every_scale(theorem)):
        for part in filter(None, parts):
            for span, count in _counts(part, values, {}):
                sums[part.line, span].append(count)
        for zone in (zone for claim in theorem.claims for zone in claim.spelled):
            with suppress(Undefined, InputError, TooLarge):
                if WIDTH not in tree.walk(zone) or values.integer(WIDTH) > 0:
                    zones[zone.line, zone.span].append(_count(zone.span, values, {}))
    for (line, span), counts in zones.items():
        is_always_empty = max(counts) < 1 and WIDTH not in tree.walk(span)
        if is_always_empty or (max(counts) < 2 and min(counts) < 0):
            raise _refusal(line, span)
    for (line, span), counts in (sums | _of_integers(theorem)).items():
        if _counts_down(theorem, span, counts):
            raise _refusal(line, span)
