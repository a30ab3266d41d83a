"""Which digits are known, for all sizes at once, and the check that a step may be made."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.expressions import Comparison, Condition, Digit, Expression
from symbolic_rczcp.proving.theorems.forcing.steps import Block, Finding, Move, Step
from symbolic_rczcp.proving.theorems.forcing.terms import (
    Family,
    Term,
    apart,
    letters_in,
    substituted,
    tidied,
)
from symbolic_rczcp.proving.theorems.linear import form_of, minus, plus, times
from symbolic_rczcp.proving.theorems.statement import ConditionClause, Digits, Theorem
from symbolic_rczcp.proving.theorems.symbolic.definedness import among
from symbolic_rczcp.proving.theorems.symbolic.divisibility import Divisibility
from symbolic_rczcp.proving.theorems.symbolic.facts import (
    FALSE,
    TRUE,
    Facts,
    Inverse,
    family_of,
    in_ranges,
    within,
)


def same(a: Digit, b: Digit) -> Condition:
    """The condition that two digits are one."""
    if a.stem != b.stem or (a.index is None) != (b.index is None):
        return FALSE
    return TRUE if a.index is None or b.index is None else Comparison(a.index, "=", b.index)


def _solve(index: Expression, value: Expression, open_letters: set[str]) -> dict[str, Expression]:
    """Values for some letters at which an index may equal a value. The caller checks that."""
    form = form_of(index)
    part = next((part for part in form if letters_in(part) & open_letters), None)
    if part is None:
        return {}
    slope, rest = form[part], minus(index, times(form[part], part))
    if letters_in(rest) & open_letters:
        return {}
    wanted = minus(value, rest) if slope > 0 else minus(rest, value)
    wanted = wanted if abs(slope) == 1 else tree.Rounded(wanted, abs(slope))
    if isinstance(part, tree.Running):
        return {part.letter: wanted}
    if not isinstance(part, tree.Entry):
        return {}
    block: Any = Inverse(family_of(part), True, wanted)
    place: Any = Inverse(family_of(part), False, wanted)
    if isinstance(wanted, tree.Entry) and family_of(wanted) == family_of(part):
        block, place = wanted.index, wanted.place
    found = {} if part.index is None or block is None else _solve(part.index, block, open_letters)
    return found | _solve(substituted(part.place, found), place, open_letters - found.keys())


def solved(family: Family, digit: Digit) -> dict[str, Expression]:
    """Values for the letters of a family, at which it may be a digit that shares none of them."""
    if family.digit.index is None or digit.index is None:
        return {}
    return _solve(family.digit.index, digit.index, {over.letter for over in family.ranges})


def _is_earlier(a: tuple[Expression, ...], b: tuple[Expression, ...]) -> Condition:
    if not a:
        return FALSE
    tie = tree.AllOf((Comparison(a[0], "=", b[0]), _is_earlier(a[1:], b[1:])))
    return tree.AnyOf((Comparison(a[0], "<", b[0]), tie))


def _forces(move: Move, digit: Digit, before: tuple[Expression, ...] | None) -> Condition:
    """A condition under which a move forces a digit; with ``before``, at an earlier rank."""
    letters = [over.letter for over in move.ranges]
    move = apart(move, letters, letters_in((digit, before)))
    values = solved(Family(move.forced, move.ranges), digit)
    for over in move.ranges:
        values.setdefault(over.letter, substituted(over.span.low, values))
    in_time = TRUE if before is None else _is_earlier(move.rank, before)
    there = substituted((in_ranges(move.ranges), move.forced, in_time), values)
    return tree.AllOf((there[0], same(there[1], digit), there[2]))


@dataclass(frozen=True)
class Knowledge:
    """The ``given`` digits are known, and those that a block fixes, and those of the ``steps``."""

    theorem: Theorem
    facts: Facts
    terms: list[Term]
    given: tuple[Digits, ...]
    block: Block
    steps: tuple[Step, ...] = ()

    def _lowest(self, count: Expression | None) -> tuple[Digits, ...]:
        """Some of the lowest digits of the position, or all."""
        variables, low = self.theorem.variables, self.theorem.labels.low
        if count is None:
            return variables
        return (replace(variables[0], span=tree.Span(low, plus(low, count, -1))),)

    def knows(self, digit: Digit) -> Condition:
        """A condition under which a digit is known."""
        is_used = among(digit, self._lowest(self.block.used))
        is_fixed = tree.AllOf((among(digit, self.theorem.variables), tree.Not(is_used)))
        moves = (move for step in self.steps for move in step.moves)
        forced = (_forces(move, digit, None) for move in moves if move.forced.stem == digit.stem)
        return tree.AnyOf((among(digit, self.given), is_fixed, *forced))

    def knows_all(self, groups: tuple[Digits, ...]) -> bool:
        """Whether some digits are known in every instance."""
        index = tree.Running("any")
        return all(
            self.facts.implies(self.knows(Digit(group.stem, index)), within(index, group.span))
            if group.span is not None
            else self.facts.implies(self.knows(Digit(group.stem)))
            for group in groups
        )

    def _radix(self, move: Move, premises: tuple[Condition, ...]) -> Expression | None:
        """The one radix of a move's two digits."""
        for radix in dict.fromkeys(group.radix for group in self.theorem.digits):
            groups = tuple(group for group in self.theorem.digits if group.radix == radix)
            both = tree.AllOf((among(move.by, groups), among(move.forced, groups)))
            if self.facts.implies(both, *premises):
                return radix
        return None

    def _meetings(self, move: Move) -> Iterator[tuple[Term, Family, Condition]]:
        """Each other place at which the forcing digit may stand in a term, and when it does."""
        for original in self.terms:
            term = apart(original, letters_in(original), letters_in(move))
            letters = zip(term.ranges, original.ranges, strict=True)
            is_own: Condition = FALSE
            if original == move.term:
                pairs = ((tree.Running(a.letter), tree.Running(b.letter)) for a, b in letters)
                is_own = tree.AllOf(tuple(Comparison(a, "=", b) for a, b in pairs))
            for held in term.held:
                if (is_there := same(held.digit, move.by)) != FALSE:
                    where = in_ranges((*term.ranges, *held.ranges))
                    yield term, held, tree.AllOf((where, is_there, tree.Not(is_own)))

    def _check(self, move: Move, step: Step, compares_with_next: bool) -> Finding | None:
        """The conditions of the rule, for every value of a move's letters."""

        def is_known(digit: Digit) -> Condition:
            earlier = (_forces(other, digit, move.rank) for other in step.moves)
            return tree.AnyOf((self.knows(digit), *earlier))

        facts, theorem, numbers = self.facts, self.theorem, Divisibility(self.facts)
        needed = in_ranges(move.ranges), tree.Not(is_known(move.forced))
        summed = (*theorem.member_digits, *self._lowest(self.block.free))
        if not facts.implies(tree.AllOf((is_known(move.by), among(move.by, summed))), *needed):
            return None
        radix = self._radix(move, needed)
        unit = None if radix is None else numbers.unit_in(move.term.weight, radix, *needed)
        if radix is None or unit is None:
            return None
        neighbours = []
        for term, held, meeting in self._meetings(move):
            if facts.implies(tree.Not(meeting), *needed):
                continue
            if compares_with_next:
                # The two members differ in this digit, so only (q/p) w y keeps its difference.
                is_linear = term.factors == (held.digit,)
                if not is_linear or not numbers.is_whole(
                    times(term.weight, radix), tree.Q, meeting
                ):
                    return None
            for other in term.held:
                if other == held and not held.ranges:
                    continue
                other = apart(other, [r.letter for r in other.ranges], letters_in((term, move)))
                if not facts.implies(
                    is_known(other.digit), *needed, meeting, in_ranges(other.ranges)
                ):
                    return None
                neighbours.append(self._named(term, held, other, move, (*needed, meeting)))
        is_new = facts.implies(needed[1], needed[0])
        return Finding(radix, unit, tuple(dict.fromkeys(neighbours)), not is_new, ())

    def _named(
        self, term: Term, held: Family, other: Family, move: Move, premises: tuple[Condition, ...]
    ) -> Family:
        """A neighbour of the forcing digit, in the letters of the move as far as that is shown."""
        values = solved(Family(held.digit, term.ranges), move.by)
        values = {
            letter: value
            for letter, value in values.items()
            if not any(isinstance(node, Inverse) for node in tree.walk(value))
            and self.facts.implies(Comparison(tree.Running(letter), "=", value), *premises)
        }
        digit = tidied(substituted(other.digit, values))
        ranges: list[tree.Range] = []
        for over in reversed(tidied(substituted((*term.ranges, *other.ranges), values))):
            if over.letter in letters_in((digit, *ranges)) and over.letter not in values:
                ranges.insert(0, over)
        return Family(digit, tuple(ranges))

    def checked(self, step: Step, compares_with_next: bool = False) -> Step | None:
        """A step with its findings, if it may be made now in every instance."""
        findings = []
        for move in step.moves:
            if (finding := self._check(move, step, compares_with_next)) is None:
                return None
            conditions = tuple(
                clause
                for clause, weaker in self.without_each_condition()
                if weaker._check(move, step, compares_with_next) is None
            )
            findings.append(replace(finding, conditions=conditions))
        return replace(step, findings=tuple(findings))

    def without_each_condition(self) -> Iterator[tuple[ConditionClause, "Knowledge"]]:
        """Each where line, and the same knowledge with all the facts but that."""
        for clause in self.theorem.clauses:
            if isinstance(clause, ConditionClause):
                yield clause, replace(self, facts=self.facts.without(clause))
