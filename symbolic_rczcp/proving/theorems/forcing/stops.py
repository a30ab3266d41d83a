"""Where forcing stops, in the letters of the statement. That is often the mistake in a draft."""

from collections.abc import Iterator
from dataclasses import replace

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.effort import NoProof
from symbolic_rczcp.proving.theorems.forcing.knowledge import Knowledge
from symbolic_rczcp.proving.theorems.forcing.terms import Term, substituted, tidied
from symbolic_rczcp.proving.theorems.forcing.trials import Trial
from symbolic_rczcp.proving.theorems.linear import times
from symbolic_rczcp.proving.theorems.spelling import text
from symbolic_rczcp.proving.theorems.sweep.values import Scope
from symbolic_rczcp.sequences.claims import with_next

_SHOWN = 3


def _listed(items: list[str]) -> str:
    if len(items) > _SHOWN + 1:
        items = [*items[:_SHOWN], f"{len(items) - _SHOWN} more"]
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def _terms(trial: Trial, terms: list[Term]) -> Iterator[tuple[str, dict[int, str]]]:
    """Each term of an instance in the file's letters, with the number and name of its digits."""
    expansion = trial.expansion

    def written(part: tree.Expression, scope: Scope) -> str:
        return text(tidied(substituted(part, scope)))

    for term in terms:
        for scope in expansion.scopes(term.ranges):
            digits = {
                expansion.number(held.digit, inner): written(held.digit, inner)
                for held in term.held
                for inner in expansion.scopes(held.ranges, scope)
            }
            yield written(times(term.weight, *term.factors), scope), digits


def _obstacle(trial: Trial, terms: list[Term]) -> tuple[str, bool]:
    """Why no known digit forces one more, and whether that is a fault of the function."""
    expansion, all_terms = trial.expansion, list(_terms(trial, terms))
    is_next = with_next(trial.goal.sums[0])
    known = set(expansion.members[-1:]) if is_next else trial.known
    for y in sorted(known, key=lambda y: y not in trial.summed):
        unknown = expansion.rule.neighbours.get(y, set()) - known
        holding = [(term, digits) for term, digits in all_terms if y in digits]
        joining = [(term, digits) for term, digits in holding if unknown & digits.keys()]
        if not joining or (is_next and expansion.forced_by_next() is not None):
            continue
        name, shown = joining[0][1][y], _listed([term for term, _ in joining])
        if y not in trial.summed:
            why = "is a digit of the set" if y in expansion.sets else "is not free in the window"
            return f"{name} {why}, so it cannot force through {shown}", y in expansion.sets
        if len(unknown) > 1:
            return f"{name} meets {len(unknown)} digits that are not known, in {shown}", True
        if is_next and expansion.rule.forced_by(y, known) is not None:
            return f"{name} also stands alone, in {_listed([term for term, _ in holding])}", True
        is_one = len(joining) == 1
        what = f"{shown} is" if is_one else f"{shown} add up to what is"
        radix = expansion.f.radices[y - 1]
        form = f"(q/{radix}) w y z with two digits in Z_{radix} and a unit w"
        return f"{name} cannot force, as {what} not of the form {form}", True
    names = {number: text.name(key) for key, number in expansion.numbers.items()}
    left = [names[x] for x in (*expansion.positions, *expansion.sets) if x not in trial.known]
    if is_next:
        return "the highest member digit can force only one digit of the position", True
    return f"no term joins a known digit to {_listed(left)}", True


class Stop(NoProof):
    """In one instance the rule does not reach a goal, whatever the order."""

    def __init__(self, trial: Trial, terms: list[Term]) -> None:
        obstacle, self.is_telling = _obstacle(trial, terms)
        instance = trial.expansion.built.values.instance
        integers = {name: value for name, value in instance.integers.items() if name != "q"}
        instance = replace(instance, integers=integers)
        where = f"with {instance}, " if instance.parameters else ""
        self.place = f"forcing stops: {obstacle}"
        sums = " or ".join(trial.goal.sums)
        super().__init__(
            f"{where}{self.place}. That leaves the {sums} sum open at shift {trial.open_shift()}"
        )


def for_all_sizes(reached: Knowledge | None) -> str:
    """The rule works in every sample, but no steps were found that are shown for all sizes."""
    moves = [move for step in (reached.steps if reached else ()) for move in step.moves]
    forced = _listed([text(move.forced) for move in moves])
    after = f"once {forced} {'is' if len(moves) == 1 else 'are'} known" if moves else "at its start"
    return f"forcing works in each instance that was drawn, but for all sizes it stops {after}"
