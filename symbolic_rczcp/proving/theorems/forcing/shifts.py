"""From the known digits of the position to the shifts at which a sum is 0, for all sizes."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import permutations, product

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.expressions import LENGTH, Comparison, Expression, Span
from symbolic_rczcp.proving.theorems.forcing.knowledge import Knowledge
from symbolic_rczcp.proving.theorems.forcing.steps import Stretch, Zeros
from symbolic_rczcp.proving.theorems.forcing.terms import letters_in, substituted
from symbolic_rczcp.proving.theorems.linear import minus, plus, times
from symbolic_rczcp.proving.theorems.statement import Digits, Theorem, Zone, settings_of
from symbolic_rczcp.proving.theorems.symbolic.facts import within
from symbolic_rczcp.sequences.claims import is_periodic, with_next

_MOST_STRETCHES = 12

Cut = tuple[int, Expression]
"""The place just before a digit: the number of its group of variables, and its index."""


def _span_of(group: Digits) -> Span:
    assert group.span is not None, "the variables are numbered"
    return group.span


def _named_indices(knowledge: Knowledge, group: Digits) -> Iterator[Expression]:
    """Indices at which a known stretch may start, or before which it may end."""
    theorem, low = knowledge.theorem, _span_of(group).low
    for move in (move for step in knowledge.steps for move in step.moves):
        if move.forced.stem == group.stem and move.forced.index is not None:
            for ends in product(*(over.span.fields() for over in move.ranges)):
                index = move.forced.index
                for over, end in reversed(list(zip(move.ranges, ends, strict=True))):
                    index = substituted(index, {over.letter: end})
                yield from (index, plus(index, 1))
    for node in tree.walk(theorem.clauses):
        if isinstance(node, Span):
            yield from (node.low, plus(node.high, 1))
    for node in tree.walk(theorem.inlined((theorem.zones, theorem.cuts))):
        if isinstance(node, tree.Power):
            yield from (plus(low, node.exponent), plus(low, node.exponent, 1))


def _cuts(knowledge: Knowledge) -> Iterator[Cut]:
    for number, group in enumerate(knowledge.theorem.variables):
        ends = Span(_span_of(group).low, plus(_span_of(group).high, 1))
        indices = (*ends.fields(), *_named_indices(knowledge, group))
        for index in dict.fromkeys(map(plus, indices)):
            if not letters_in(index) and knowledge.facts.implies(within(index, ends)):
                yield number, index


def _between(theorem: Theorem, first: Cut, last: Cut) -> tuple[Digits, ...]:
    groups = []
    for number, group in list(enumerate(theorem.variables))[first[0] : last[0] + 1]:
        low = first[1] if number == first[0] else _span_of(group).low
        high = plus(last[1], -1) if number == last[0] else _span_of(group).high
        groups.append(replace(group, span=Span(low, high)))
    return tuple(group for group in groups if group.count != 0)


def _stretch(theorem: Theorem, first: Cut, last: Cut) -> Stretch:
    start = 0, theorem.labels.low
    low, high = (settings_of(_between(theorem, start, cut)) for cut in (first, last))
    return Stretch(_between(theorem, first, last), low, high)


def reach(stretch: Stretch) -> Expression:
    """The most by which the digits of a stretch can change a position."""
    group, *others = stretch.digits
    if not others and group.count == 1:
        return times(plus(group.radix, -1), stretch.low)
    return minus(stretch.high, stretch.low)


def _stretches(knowledge: Knowledge) -> list[Stretch]:
    """The known stretches that no other one is shown to contain."""
    facts = knowledge.facts

    def is_before(a: Cut, b: Cut) -> bool:
        return a[0] < b[0] or (a[0] == b[0] and facts.implies(Comparison(a[1], "<=", b[1])))

    found: list[tuple[Cut, Cut]] = []
    for a, b in permutations(_cuts(knowledge), 2):
        if any(is_before(c, a) and is_before(b, d) for c, d in found) or not is_before(a, b):
            continue
        if (groups := _between(knowledge.theorem, a, b)) and knowledge.knows_all(groups):
            found = [(c, d) for c, d in found if not (is_before(a, c) and is_before(d, b))]
            found.append((a, b))
    return [_stretch(knowledge.theorem, a, b) for a, b in found[:_MOST_STRETCHES]]


def _all_zeros(knowledge: Knowledge) -> Iterator[Zeros]:
    """The digits below a known stretch change a position by less than ``low``, and those above it
    by a multiple of ``high``. All unknown digits together change it by at most their ``reach``.
    """
    stretches, last = _stretches(knowledge), plus(LENGTH, -1)
    positions = settings_of(knowledge.theorem.variables)
    for stretch in stretches:
        gap = Span(stretch.low, reach(stretch))
        yield Zeros(gap, (stretch,), is_tail=False)
        yield Zeros(Span(minus(positions, reach(stretch)), last), (stretch,), is_tail=True)
    for a, b in permutations(stretches, 2):
        if knowledge.facts.implies(Comparison(a.high, "<=", b.low)):
            yield Zeros(Span(minus(positions, plus(reach(a), reach(b))), last), (a, b), True)
    for stretch, multiple in product(stretches, (1, 2, 3)):
        ends = (plus(times(multiple, stretch.high), end) for end in (stretch.low, reach(stretch)))
        yield Zeros(Span(*ends), (stretch,), is_tail=False)


def wanted(zone: Zone) -> list[Span]:
    """The shifts of an aperiodic sum that a zone needs. A periodic sum adds those at N - tau."""
    mirrored = Span(minus(LENGTH, zone.span.high), minus(LENGTH, zone.span.low))
    return [zone.span, mirrored] if is_periodic(zone.sum) else [zone.span]


def zeros_for(knowledge: Knowledge, zones: list[Zone]) -> tuple[Zeros, ...] | None:
    """Few spans of zeros that cover some zones; None if all of them do not.

    Shift 0 is left out, but for the sums of each member with the next, where it is never covered.
    """
    tau, theorem = tree.Running("tau"), knowledge.theorem
    shifts = [
        tree.AllOf(
            (within(tau, span), within(tau, Span(int(not with_next(zone.sum)), plus(LENGTH, -1))))
        )
        for zone in zones
        for span in wanted(zone)
    ]

    def covers(spans: list[Zeros]) -> bool:
        covered = tree.AnyOf(tuple(within(tau, zeros.span) for zeros in spans))
        return all(knowledge.facts.implies(covered, shift) for shift in shifts)

    if knowledge.knows_all(theorem.variables):
        whole = Stretch(theorem.variables, 1, settings_of(theorem.variables))
        kept = [Zeros(Span(1, plus(LENGTH, -1)), (whole,), is_tail=False)]
        return tuple(kept) if covers(kept) else None
    kept = list(_all_zeros(knowledge))
    if not covers(kept):
        return None
    for zeros in kept[::-1]:
        if covers(fewer := [other for other in kept if other != zeros]):
            kept = fewer
    return tuple(kept)
