"""The search for the steps of one goal. Instances show the order, and the solver then checks it."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cmp_to_key
from itertools import permutations, product

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.expressions import Comparison, Digit, Expression, Running
from symbolic_rczcp.proving.theorems.forcing.knowledge import Knowledge, same, solved
from symbolic_rczcp.proving.theorems.forcing.shifts import zeros_for
from symbolic_rczcp.proving.theorems.forcing.steps import Block, Goal, Move, Step
from symbolic_rczcp.proving.theorems.forcing.terms import Family, Term, letters_in
from symbolic_rczcp.proving.theorems.forcing.trials import Trial
from symbolic_rczcp.proving.theorems.linear import form_of, minus, plus, power, times
from symbolic_rczcp.proving.theorems.statement import Theorem, settings_of
from symbolic_rczcp.proving.theorems.symbolic.facts import Facts, in_ranges, within
from symbolic_rczcp.sequences.claims import is_between, with_next

_MOST_STEPS = 24


def _moves(terms: list[Term]) -> Iterator[Move]:
    """Each term that joins two digits, in both directions."""
    for term in terms:
        for by, forced in permutations(term.joins or (), 2):
            yield Move(term.ranges, by, forced, (), term)


def _ranked(move: Move) -> Iterator[Move]:
    """A move in each order of its letters: all at once, by one letter, or by two."""
    for count in range(3):
        for ranges in permutations(move.ranges[::-1], count):
            ways = ([plus(times(sign, Running(r.letter))) for sign in (1, -1)] for r in ranges)
            yield from (replace(move, rank=rank) for rank in product(*ways))


def _whole_steps(knowledge: Knowledge) -> Iterator[Step]:
    return (Step((ranked,)) for move in _moves(knowledge.terms) for ranked in _ranked(move))


def _steps_in_turns(knowledge: Knowledge) -> Iterator[Step]:
    """Two sums that make one path together."""
    summed = [move for move in _moves(knowledge.terms) if move.ranges]
    for (a, b), sign, lag in product(permutations(summed, 2), (1, -1), (0, 1, -1)):
        first, second = (times(sign, Running(move.ranges[-1].letter)) for move in (a, b))
        if a.term != b.term:
            yield Step((replace(a, rank=(first, 0)), replace(b, rank=(plus(second, lag), 1))))


def _partial_steps(knowledge: Knowledge) -> Iterator[Step]:
    """A move only up to a place that the statement names, or only from there on."""
    places: dict[Expression, None] = {}
    for node in tree.walk((knowledge.theorem.clauses, tuple(knowledge.terms))):
        if isinstance(node, tree.Span | tree.Entry | Digit):
            named = node.fields() if isinstance(node, tree.Span) else node.fields()[-1:]
            places |= {
                plus(place, step): None for place in named if place for step in (0, -1, 1, -2)
            }
    bounds = [place for place in places if not letters_in(place)]
    for move in _moves(knowledge.terms):
        for (number, over), relation, bound in product(
            enumerate(move.ranges), ("<=", ">="), bounds
        ):
            limit = Comparison(Running(over.letter), relation, bound)
            ranges = list(move.ranges)
            ranges[number] = replace(over, conditions=(*over.conditions, limit))
            for ranked in _ranked(replace(move, ranges=tuple(ranges))):
                if len(ranked.rank) < 2:
                    yield Step((ranked,))


def _steps_to_next(knowledge: Knowledge) -> Iterator[Step]:
    """The highest member digit, with each digit that it may share a term with."""
    for group in knowledge.theorem.member_digits[-1:]:
        y = Digit(group.stem, None if group.span is None else group.span.high)
        for move in _moves(knowledge.terms):
            values = solved(Family(move.by, move.ranges), y)
            if move.by.stem == y.stem and len(values) == len(move.ranges):
                ranges = (tree.Range(letter, tree.Span(v, v)) for letter, v in values.items())
                only = replace(move, ranges=tuple(ranges))
                exists = Comparison(group.count, ">=", 1), in_ranges(move.ranges), same(move.by, y)
                if knowledge.facts.implies(tree.AllOf(exists), in_ranges(only.ranges)):
                    yield Step((only,))


def _gain(step: Step, trials: list[Trial]) -> int:
    """How many digits a step makes known in the trials; 0 if one of them does not allow it."""
    gain = 0
    for trial in trials:
        if (after := trial.after(step)) is None:
            return 0
        gain += len(after.known) - len(trial.known)
    return gain


def _powers(
    theorem: Theorem, facts: Facts, length: Expression
) -> list[tuple[Expression, Expression]]:
    """A number as multiples of powers of the radix: exponents and multiples, the highest first."""
    p, found = theorem.variables[0].radix, []
    for part, number in form_of(theorem.inlined(length)).items():
        exponent: Expression = 0
        others = []
        # In (r/2) 2^m the first factor may be a fraction, so such a product stays whole.
        factors, divisors = tree.as_fraction(part)
        for factor in [part] if divisors else factors:
            if factor == p:
                exponent = plus(exponent, 1)
            elif isinstance(factor, tree.Power) and factor.base == p:
                exponent = plus(exponent, factor.exponent)
            else:
                others.append(factor)
        while isinstance(p, int) and number % p == 0:
            exponent, number = plus(exponent, 1), number // p
        found.append((exponent, times(number, *others)))

    def compare(a: Expression, b: Expression) -> int:
        return -1 if facts.implies(Comparison(a, ">=", b)) else 1

    order = cmp_to_key(compare)
    return sorted(found, key=lambda term: order(term[0]))


def block_of(theorem: Theorem, facts: Facts, window: tree.Span) -> Block:
    """A window, with the digits that are shown to be free in it, and those that it fixes."""
    stop, (group, *others) = plus(window.high, 1), theorem.variables
    length, whole = minus(stop, window.low), settings_of(theorem.variables)
    if facts.implies(Comparison(length, "=", whole)):
        return Block(length, None, None)
    if others:
        return Block(length, 0, None)
    ends = [_powers(theorem, facts, end) for end in (window.low, stop)]
    exponents = [exponent for exponent, _ in (*ends[1], *ends[0])]
    # Both ends are multiples of p^free, so the digits below that weight take all their values.
    free = next(
        e
        for e in (*exponents, 0)
        if e == 0
        or all(facts.implies(Comparison(e, "<=", other)) for other in (*exponents, group.count))
    )
    tops = (plus(exponents[0], more) for more in (0, 1))
    fits = (top for top in tops if facts.implies(Comparison(stop, "<=", power(group.radix, top))))
    used = next(fits, None)
    return Block(length, free, None if used == group.count else used)


class Search:
    """Looks for the steps that reach a goal."""

    def __init__(self, goal: Goal) -> None:
        self._goal = goal
        self.reached: Knowledge | None = None
        """What was known where the search last gave up."""

    def _extended(
        self, knowledge: Knowledge, trials: list[Trial], candidates: Iterator[Step]
    ) -> tuple[Knowledge, list[Trial]] | None:
        """The first step that is shown to be allowed. Of several, the one that gains most."""
        gains = [(gain, step) for step in candidates if (gain := _gain(step, trials)) > 0]
        for _, step in sorted(gains, key=lambda item: _priority(knowledge.theorem, *item)):
            if checked := knowledge.checked(step, with_next(self._goal.sums[0])):
                after = [trial.after(step) or trial for trial in trials]
                return replace(knowledge, steps=(*knowledge.steps, checked)), after
        return None

    def _finished(self, knowledge: Knowledge, trials: list[Trial]) -> Block | None:
        """The block, if what is known reaches the goal."""
        theorem, goal = knowledge.theorem, self._goal
        if any(trial.open_shift() is not None for trial in trials):
            return None
        is_between_sets = any(is_between(sum) and not with_next(sum) for sum in goal.sums)
        knows_the_set = is_between_sets and knowledge.knows_all(theorem.set_digits)
        zones = [zone for zone in theorem.zones if zone.sum in goal.sums]
        zones = [zone for zone in zones if not (knows_the_set and is_between(zone.sum))]
        if goal.at_shift_0 and zones:
            return None
        zeros = zeros_for(knowledge, zones) if zones else ()
        return (
            None
            if zeros is None
            else replace(knowledge.block, knows_the_set=knows_the_set, zeros=zeros)
        )

    def _split(self, knowledge: Knowledge, trials: list[Trial]) -> Block | None:
        """The block in two parts, if the digits that tell them apart are known."""
        theorem, facts, block = knowledge.theorem, knowledge.facts, knowledge.block
        if block.free is None or theorem.windows[-1].low != 0 or len(theorem.variables) > 1:
            return None
        powers = _powers(theorem, facts, block.length)
        if len(powers) < 2:
            return None
        digits, group = powers[0][0], theorem.variables[0]
        size = power(group.radix, digits)
        rest = plus(*(times(c, power(group.radix, e)) for e, c in powers[1:]))
        upper = replace(
            group, span=tree.Span(plus(theorem.labels.low, digits), theorem.labels.high)
        )
        fits = tree.AllOf(
            (within(rest, tree.Span(1, size)), within(digits, tree.Span(0, group.count)))
        )
        if not (facts.implies(fits) and knowledge.knows_all((upper,))):
            return None
        parts = []
        for number, length in enumerate((size, rest)):
            inner = replace(
                knowledge, block=block_of(theorem, facts, tree.Span(0, plus(length, -1)))
            )
            inner = replace(inner, given=(*inner.given, upper))
            values = [(t, t.expansion.built.values) for t in trials]
            within_part = [t.split(v.integer(digits), v.integer(rest))[number] for t, v in values]
            if (part := self.solved(inner, within_part)) is None:
                return None
            parts.append(part)
        return replace(block, split=digits, parts=tuple(parts))

    def solved(self, knowledge: Knowledge, trials: list[Trial]) -> Block | None:
        """A block with its steps. Plain steps are made first, and others only if they must be."""
        first, kinds = len(knowledge.steps), (_steps_in_turns, _partial_steps)
        plain = _steps_to_next if with_next(self._goal.sums[0]) else _whole_steps
        history = [(knowledge, trials)]
        for _ in range(_MOST_STEPS):
            if more := self._extended(*history[-1], plain(history[-1][0])):
                history.append(more)
                continue
            if block := self._finished(*history[-1]):
                # Steps at the end that the goal does not need are left out.
                while (
                    len(history) > 1
                    and not block.knows_the_set
                    and (shorter := self._finished(*history[-2]))
                ):
                    block, history = shorter, history[:-1]
                weaker = history[-1][0].without_each_condition()
                needed = (
                    clause for clause, less in weaker if not self._finished(less, history[-1][1])
                )
                block = replace(block, conditions=tuple(needed))
            block = block or self._split(*history[-1])
            if block is not None:
                return replace(block, steps=history[-1][0].steps[first:])
            if plain is _steps_to_next:
                break
            found = (self._extended(*history[-1], kind(history[-1][0])) for kind in kinds)
            if (more := next(filter(None, found), None)) is None:
                break
            history.append(more)
        self.reached = self.reached or history[-1][0]
        return None


def _priority(theorem: Theorem, gain: int, step: Step) -> tuple[bool, int, int]:
    """Member digits force first. Then comes the step that gains most, in the simplest order."""
    is_by_a_member = step.moves[0].by.stem in {group.stem for group in theorem.member_digits}
    return not is_by_a_member, -gain, len(step.moves[0].rank)
