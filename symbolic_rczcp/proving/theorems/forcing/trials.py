"""The rule on the plain expansion of one instance. It replays a proof, and guides the search."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import accumulate, groupby
from math import gcd
from operator import mul

from symbolic_rczcp.algebra.forcing import Rule
from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.proving.theorems.effort import NoProof, check_time
from symbolic_rczcp.proving.theorems.expressions import Digit, Range
from symbolic_rczcp.proving.theorems.forcing.steps import Goal, Step
from symbolic_rczcp.proving.theorems.statement import Instance, Theorem
from symbolic_rczcp.proving.theorems.sweep.building import build, with_alphabet
from symbolic_rczcp.proving.theorems.sweep.functions import Function
from symbolic_rczcp.proving.theorems.sweep.values import NotANumber, Scope, Values
from symbolic_rczcp.sequences.claims import is_between, is_periodic, with_next

_MULTIPLIER = 13
"""This multiple of the least q is taken, so that no weight is right by chance."""


class Expansion:
    """The one function of an instance. Its digits are numbered from 1, the position's first."""

    def __init__(self, theorem: Theorem, instance: Instance) -> None:
        built = self.built = with_alphabet(build(theorem, instance), _MULTIPLIER)
        radices = built.variables | built.member_digits | built.set_digits
        self.numbers = {name: number for number, name in enumerate(radices, 1)}
        self.positions, self.members, self.sets = (
            [self.numbers[name] for name in group]
            for group in (built.variables, built.member_digits, built.set_digits)
        )
        self.weights = [1, *accumulate(built.variables.values(), mul)]
        try:
            (function,) = built.functions({})
        except NotANumber:
            raise NoProof("a number in its function depends on the member or the set") from None
        # All that the rule asks of a term that is no plain product is which digits it holds.
        terms: dict[tuple[int | str, ...], int] = {}
        for monomial, weight in function.items():
            digits = sorted(set(self._digits_in({monomial: 1})))
            is_plain = len(digits) == len(monomial) and all(f.name in radices for f in monomial)
            terms |= {(*digits,): weight} if is_plain else {(*digits, "c"): 1}
        self.f = GBF(terms, built.step, len(radices), tuple(radices.values()))
        self.rule, self._terms = Rule(self.f), terms

    def _digits_in(self, function: Function) -> Iterator[int]:
        for factor in (factor for monomial in function for factor in monomial):
            if factor.kind == "floor":
                yield from self._digits_in(self.built.values.floors[factor.name][0])
            elif factor.kind != "symbol":
                yield self.numbers[factor.name]

    def scopes(self, ranges: tuple[Range, ...], outer: Scope | None = None) -> list[Scope]:
        """The values of the letters of some ranges."""
        values, scopes = (
            Values(self.built.values.theorem, self.built.values.instance),
            [outer or {}],
        )
        for over in ranges:
            scopes = [inner for scope in scopes for inner in values.scopes(over, scope)]
        return scopes

    def number(self, digit: Digit, scope: Scope) -> int:
        """The number of a digit."""
        return self.numbers[self.built.values.key(digit.stem, digit.index, scope)]

    def forced_by_next(self) -> int | None:
        """What the highest member digit forces in the sum of each member with the next."""
        if not self.members:
            return None
        y, q = self.members[-1], self.f.q
        is_linear = (y, "c") not in self._terms and self._terms.get((y,), 0) * self.f.radices[
            y - 1
        ] % q == 0
        return self.rule.forced_by(y, {y}) if is_linear else None


@dataclass(frozen=True)
class Trial:
    """The terms of one instance whose positions lie in a window and agree in the known digits."""

    expansion: Expansion
    goal: Goal
    window: range
    known: frozenset[int]

    @classmethod
    def start(cls, expansion: Expansion, goal: Goal) -> Trial:
        """Both settings have the same member. Some goals give them the same set or position."""
        known = [*expansion.members, *(expansion.positions if goal.at_shift_0 else ())]
        if not any(map(is_between, goal.sums)):
            known += expansion.sets
        return cls(expansion, goal, range(0), frozenset(known)).within(expansion.built.window)

    def within(self, window: range) -> Trial:
        """The same in a window. A digit that is the same throughout it is known."""
        weights = zip(self.expansion.positions, self.expansion.weights, strict=False)
        fixed = {
            x for x, weight in weights if window.start // weight == (window.stop - 1) // weight
        }
        return replace(self, window=window, known=self.known | fixed)

    @property
    def summed(self) -> set[int]:
        """The digits that can be changed in both settings at once."""
        expansion, ends = self.expansion, gcd(self.window.start, self.window.stop)
        free = (x for x in expansion.positions if ends % expansion.weights[x] == 0)
        return {*expansion.members, *free}

    def after(self, step: Step) -> Trial | None:
        """What is known after a step; None if the rule does not allow one of its moves."""
        check_time()
        expansion, summed, known = self.expansion, self.summed, set(self.known)
        moves = sorted(
            (
                [expansion.built.values.integer(part, scope) for part in move.rank],
                expansion.number(move.by, scope),
                expansion.number(move.forced, scope),
            )
            for move in step.moves
            for scope in expansion.scopes(move.ranges)
        )
        for _, group in groupby(moves, lambda move: move[0]):
            pairs = [(y, z) for _, y, z in group if z not in known]
            for y, z in pairs:
                if with_next(self.goal.sums[0]):
                    is_allowed = y == expansion.members[-1] and expansion.forced_by_next() == z
                else:
                    is_allowed = y in summed and expansion.rule.forced_by(y, known) == z
                if not is_allowed:
                    return None
            known.update(z for _, z in pairs)
        return replace(self, known=frozenset(known))

    def closed(self) -> Trial:
        """All that the rule can make known here, in any order."""
        if with_next(self.goal.sums[0]):
            return replace(self, known=self.known | {self.expansion.forced_by_next() or 0})
        forces = self.expansion.rule.order(self.known, self.summed)
        return replace(self, known=self.known | {force.forced for force in forces})

    def split(self, digits: int, rest: int) -> tuple[Trial, Trial]:
        """The same in a cube of the lowest digits, and in the ``rest`` after the last such cube."""
        expansion = self.expansion
        if not 0 <= digits <= len(expansion.positions) or self.window.start != 0:
            raise NoProof("the window is not made of these cubes")
        size = expansion.weights[digits]
        if not (0 < rest <= size and (self.window.stop - rest) % size == 0):
            raise NoProof("the window is not made of these cubes")
        if not self.known.issuperset(expansion.positions[digits:]):
            raise NoProof("a digit that tells the cubes apart is not known")
        return self.within(range(size)), self.within(range(rest))

    @property
    def knows_the_set(self) -> bool:
        """Whether all terms between two different sets have cancelled."""
        return self.known.issuperset(self.expansion.sets)

    def _next_possible(self, shift: int) -> int | None:
        """The least shift from this one on that the unknown digits may make, if there is one."""
        weights, positions = self.expansion.weights, self.expansion.positions
        if shift > sum(weights[x] - weights[x - 1] for x in positions if x not in self.known):
            return None
        for is_known, run in groupby(positions, self.known.__contains__):
            stretch = list(run)
            low, high = weights[stretch[0] - 1], weights[stretch[-1]]
            if is_known and low <= shift % high <= high - low:
                return self._next_possible(shift - shift % high + high - low + 1)
        return shift

    def open_shift(self) -> int | None:
        """A shift of the goal at which the terms that are left may not be 0."""
        N = self.expansion.built.shape[2]
        for sum, shifts in self.expansion.built.zones:
            if sum not in self.goal.sums or not shifts:
                continue
            if is_between(sum) and not with_next(sum) and self.knows_the_set:
                continue
            if self.goal.at_shift_0:
                if shifts.start == 0:
                    return 0
                continue
            spans = [range(max(shifts.start, int(not with_next(sum))), shifts.stop)]
            if is_periodic(sum):
                spans.append(range(N - spans[0].stop + 1, N - spans[0].start + 1))
            for span in spans:
                if (shift := self._next_possible(span.start)) is not None and shift < span.stop:
                    return shift
        return None

    def stuck(self) -> Trial | None:
        """Where forcing in any order ends before it has reached the goal."""
        closed = self.closed()
        if closed.open_shift() is None:
            return None
        sizes = [size for size in self.expansion.weights if size < self.window.stop]
        digits = max(len(sizes) - 1, 0)
        is_told_apart = closed.known.issuperset(self.expansion.positions[digits:])
        if self.window.start != 0 or not sizes or not is_told_apart:
            return closed
        cube, rest = closed.split(digits, self.window.stop % sizes[-1] or sizes[-1])
        return (cube.stuck() or rest.stuck()) if cube.summed > self.summed else closed
