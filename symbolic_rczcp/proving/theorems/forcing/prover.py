"""The proof by forcing: a round of steps for each kind of sum, and its replay."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from symbolic_rczcp.proving.theorems.effort import NoProof
from symbolic_rczcp.proving.theorems.expressions import Comparison, as_json
from symbolic_rczcp.proving.theorems.forcing import stops
from symbolic_rczcp.proving.theorems.forcing.knowledge import Knowledge
from symbolic_rczcp.proving.theorems.forcing.members import with_one_formula
from symbolic_rczcp.proving.theorems.forcing.search import Search, block_of
from symbolic_rczcp.proving.theorems.forcing.steps import Block, Goal, Round
from symbolic_rczcp.proving.theorems.forcing.terms import Term, terms_of
from symbolic_rczcp.proving.theorems.forcing.trials import Expansion, Trial
from symbolic_rczcp.proving.theorems.statement import Instance, Theorem
from symbolic_rczcp.proving.theorems.sweep.building import build, settings
from symbolic_rczcp.proving.theorems.symbolic.definedness import facts_of
from symbolic_rczcp.proving.theorems.symbolic.facts import Facts
from symbolic_rczcp.sequences.claims import is_between, with_next


@dataclass(frozen=True)
class ForcingProof:
    """A ``Proof``. In ``numbered``, the members of the theorem come from one formula."""

    theorem: Theorem
    numbered: Theorem
    terms: tuple[Term, ...]
    rounds: tuple[Round, ...]
    method, cases, states = "forcing", 1, 0

    @property
    def argument(self) -> "ForcingProof":
        """The steps themselves are what a report writes."""
        return self

    def parts(self) -> list[dict[str, Any]]:
        """Each round, with the formula and the member digits that it speaks of."""
        code = {
            "function": self.numbered.members[0].value,
            "member_digits": self.numbered.member_digits,
        }
        head = {key: as_json(part) for key, part in code.items()}
        return [head | as_json(round) for round in self.rounds]

    def replay(self, instance: Instance) -> None:
        """Apply each step to the plain expansion, and see that the zones follow."""
        expansion = Expansion(self.numbered, instance)
        built = expansion.built
        if len(self.theorem.members) > 1:
            listed = build(self.theorem, built.values.instance)
            added = {d: p for d, p in built.member_digits.items() if d not in listed.member_digits}
            numbered = [f for setting in settings(added) for f in built.functions(setting)]
            if list(map(_without_floors, numbered)) != list(
                map(_without_floors, listed.functions({}))
            ):
                raise NoProof("the numbered members are not those that are listed")
        ends = [(r.goal, _replayed(r.block, Trial.start(expansion, r.goal))) for r in self.rounds]
        for sum, shifts in built.zones:
            rounds = [(goal, trials) for goal, trials in ends if sum in goal.sums]
            if all(goal.at_shift_0 for goal, _ in rounds):
                raise NoProof(f"no round is about the {sum} sum")
            knows_the_set = any(all(t.knows_the_set for t in trials) for _, trials in rounds)
            if is_between(sum) and not with_next(sum) and 0 in shifts and not knows_the_set:
                raise NoProof("the sum between two sets is left open at shift 0")


def _without_floors(function: dict[Any, int]) -> dict[Any, int]:
    """Two expansions name their floors differently."""
    return {m: c for m, c in function.items() if all(factor.kind != "floor" for factor in m)}


def _replayed(block: Block, trial: Trial) -> list[Trial]:
    """What is known at the end of each part of a block."""
    for step in block.steps:
        if (after := trial.after(step)) is None:
            raise NoProof("the rule does not allow a step of the proof")
        trial = after
    if block.split is not None:
        values = trial.expansion.built.values
        inner = trial.split(values.integer(block.split), values.integer(block.parts[1].length))
        return [end for pair in zip(block.parts, inner, strict=True) for end in _replayed(*pair)]
    if (shift := trial.open_shift()) is not None:
        raise NoProof(f"the steps leave the shift {shift} open")
    return [trial]


def goals_of(theorem: Theorem) -> Iterator[Goal]:
    """Within a set, between sets, between sets at shift 0, and each member with the next."""
    sums = list(dict.fromkeys(zone.sum for zone in theorem.zones))
    between = tuple(sum for sum in sums if is_between(sum) and not with_next(sum))
    own = tuple(sum for sum in sums if not is_between(sum) and not with_next(sum))
    goals = Goal(own), Goal(between), Goal(between, True), Goal(tuple(filter(with_next, sums)))
    return (goal for goal in goals if goal.sums)


class _Prover:
    def __init__(self, facts: Facts, samples: Sequence[Instance]) -> None:
        self._facts, self.theorem = facts, with_one_formula(facts)
        self.terms = terms_of(self.theorem.members[0].value, facts)
        self._samples, self._expansions = samples, list[Expansion]()

    def refuse_what_is_stuck(self) -> None:
        """If the rule fails in one instance in every order, there is no need to search."""
        for instance in self._samples:
            self._expansions.append(Expansion(self.theorem, instance))
            for goal in goals_of(self.theorem):
                if trial := Trial.start(self._expansions[-1], goal).stuck():
                    raise stops.Stop(trial, self.terms)

    def round(self, goal: Goal) -> Round:
        theorem, search = self.theorem, Search(goal)
        given = (*theorem.member_digits, *(theorem.variables if goal.at_shift_0 else ()))
        if not any(map(is_between, goal.sums)):
            given += theorem.set_digits
        window = block_of(theorem, self._facts, theorem.windows[-1])
        trials = [Trial.start(expansion, goal) for expansion in self._expansions]
        block = search.solved(Knowledge(theorem, self._facts, self.terms, given, window), trials)
        if block is None:
            raise NoProof(stops.for_all_sizes(search.reached))
        return Round(goal, block)

    def rounds(self) -> list[Round]:
        """A round that knows no digit of the set at its start may serve within a set too."""
        goals, rounds = list(goals_of(self.theorem)), list[Round]()
        if len(goals) > 2 and goals[2].at_shift_0:
            with suppress(NoProof):
                rounds.append(self.round(Goal(goals[0].sums + goals[1].sums)))
                goals = goals[2:]
        for goal in goals:
            if not (goal.at_shift_0 and self._is_settled_at_0(goal, rounds[-1])):
                rounds.append(self.round(goal))
        return rounds

    def _is_settled_at_0(self, goal: Goal, between: Round) -> bool:
        zones = [zone for zone in self.theorem.zones if zone.sum in goal.sums]
        is_claimed = not all(self._facts.implies(Comparison(z.span.low, ">=", 1)) for z in zones)
        return not is_claimed or all(leaf.knows_the_set for leaf in between.block.leaves)


def prove(theorem: Theorem, samples: Sequence[Instance]) -> ForcingProof:
    """A proof for all sizes. The samples only guide the search."""
    prover = _Prover(facts_of(theorem), samples)
    prover.refuse_what_is_stuck()
    return ForcingProof(theorem, prover.theorem, tuple(prover.terms), tuple(prover.rounds()))


def where_it_stops(theorem: Theorem, instance: Instance) -> str | None:
    """Where forcing stops in an instance, if that can tell an author something."""
    try:
        _Prover(facts_of(theorem), [instance]).refuse_what_is_stuck()
    except stops.Stop as stop:
        return f"In this instance {stop.place}." if stop.is_telling else None
    except NoProof:
        pass
    return None
