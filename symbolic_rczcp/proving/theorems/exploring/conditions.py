"""``check_conditions``: which of a theorem's conditions and lower bounds it needs."""

from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import suppress
from dataclasses import dataclass, field, replace
from time import monotonic
from typing import NamedTuple

from symbolic_rczcp.algebra.typeset import Typeset
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.progress import track
from symbolic_rczcp.proving.theorems import spelling
from symbolic_rczcp.proving.theorems.decision import Decision, decide
from symbolic_rczcp.proving.theorems.effort import OutOfTime, seconds_left, time_limit
from symbolic_rczcp.proving.theorems.exploring.variants import (
    as_in_file,
    has_its_pairs,
    refuting_instance,
    require_theorem,
)
from symbolic_rczcp.proving.theorems.expressions import AllOf, Comparison, Condition, Parameter
from symbolic_rczcp.proving.theorems.given import Agreement, GivenPair
from symbolic_rczcp.proving.theorems.linear import plus
from symbolic_rczcp.proving.theorems.statement import (
    ConditionClause,
    IllFormed,
    Instance,
    IntegerClause,
    Theorem,
)
from symbolic_rczcp.proving.theorems.sweep.instances import meets
from symbolic_rczcp.proving.theorems.sweep.measuring import Counterexample

_SECONDS_IN_ALL, _SECONDS_AT_LEAST = 60, 20
"""The time of the whole run, and what the changes get even if the theorem itself took most."""


class Demand(NamedTuple):
    """A condition, as a file has it and in LaTeX's math mode."""

    text: str
    latex: str


class Change(NamedTuple):
    """A line of the file, what it demands, and the weaker bound in its place, if any."""

    line: int
    condition: Demand
    weaker: Demand | None
    theorem: Theorem
    """The theorem after the change."""


@dataclass(frozen=True, repr=False)
class Trial:
    """What became of the theorem after one change."""

    change: Change
    needed: bool | None
    decision: Decision | None = None
    error: str | None = None
    """Why the changed statement makes no sense, if it does not."""
    reason: str | None = field(default=None, kw_only=True)
    """Why it is not known whether the line is needed."""

    @property
    def line(self) -> int:
        """The number of the line in the file."""
        return self.change.line

    @property
    def counterexample(self) -> Counterexample | None:
        """One to the changed statement."""
        return None if self.decision is None else self.decision.counterexample

    @property
    def answer(self) -> str:
        """``needed`` in words."""
        return {True: "needed", False: "not needed", None: "not known"}[self.needed]

    def __repr__(self) -> str:
        return f"<Trial of line {self.line}, {self.change.condition.text}: {self.answer}>"


@dataclass(frozen=True, repr=False)
class NeededConditions(Typeset):
    """Which conditions and lower bounds of a theorem are needed, each tried on its own.

    Attributes
    ----------
    decision : Decision
        The verdict on the theorem as it stands.
    trials : tuple
        Each has the ``line``, and ``needed``. That is True with a ``counterexample``, or with the
        ``error`` of a statement that no longer makes sense. It is False if the ``decision`` on the
        weaker statement is a proof. Otherwise it is None, with a ``reason``.

    Examples
    --------
    >>> from symbolic_rczcp import check_conditions, read_theorem
    >>> check_conditions(read_theorem("examples/theorems/golay.thm")).trials
    (<Trial of line 3, m >= 2: not needed>,)
    """

    decision: Decision
    trials: tuple[Trial, ...]

    def __repr__(self) -> str:
        answers = ", ".join(f"line {trial.line} {trial.answer}" for trial in self.trials)
        return f"<NeededConditions: {self.decision.verdict}; {answers or 'no condition'}>"

    def latex(self) -> str:
        """The conditions and the answers, in LaTeX's math mode."""
        rows = [rf"\text{{the theorem}} & \text{{{self.decision.verdict}}}"]
        for trial in self.trials:
            rows.append(rf"{trial.change.condition.latex} & \text{{{trial.answer}}}")
        return r"\begin{array}{ll} " + r" \\ ".join(rows) + r" \end{array}"


def _demand(theorem: Theorem, condition: Condition) -> Demand:
    text = as_in_file(theorem, spelling.text.condition(condition))
    return Demand(text, spelling.latex.condition(condition))


def _lower_bounds(theorem: Theorem) -> Iterator[Change]:
    for clause in theorem.clauses:
        if isinstance(clause, IntegerClause) and clause.low != clause.high:
            lower = replace(clause, low=plus(clause.low, -1))
            bounds = (Comparison(Parameter(c.name), ">=", c.low) for c in (clause, lower))
            before, after = (_demand(theorem, bound) for bound in bounds)
            clauses = tuple(lower if c is clause else c for c in theorem.clauses)
            yield Change(clause.line, before, after, replace(theorem, clauses=clauses))


def _where_lines(theorem: Theorem) -> Iterator[Change]:
    conditions = [clause for clause in theorem.clauses if isinstance(clause, ConditionClause)]
    for line in {clause.line for clause in conditions}:
        dropped = [clause for clause in conditions if clause.line == line]
        parts = tuple(clause.condition for clause in dropped)
        demand = _demand(theorem, AllOf(parts) if len(parts) > 1 else parts[0])
        kept = tuple(clause for clause in theorem.clauses if clause not in dropped)
        yield Change(line, demand, None, replace(theorem, clauses=kept))


def _agreement(pair: GivenPair, agreement: Agreement) -> Demand:
    sign, end = "" if agreement.sign == 1 else "-", "last" if agreement.is_at_the_end else "first"
    (a, b), count = map(spelling.text.name, pair.names), spelling.text(agreement.count)
    text = f"{a} = {sign}{b} on the {end} {count} entries"
    (a, b), count = map(spelling.latex.name, pair.names), spelling.latex(agreement.count)
    return Demand(text, rf"{a} = {sign}{b} \text{{ on the {end} }} {count} \text{{ entries}}")


def _lines_on_pairs(theorem: Theorem) -> Iterator[Change]:
    found = [(a.line, _agreement(pair, a)) for pair in theorem.given for a in pair.agreements]
    for line in {line for line, _ in found}:
        texts, latex = zip(*(demand for place, demand in found if place == line), strict=True)
        given = tuple(
            replace(pair, agreements=tuple(a for a in pair.agreements if a.line != line))
            for pair in theorem.given
        )
        demand = Demand(" and ".join(texts), r" \text{ and } ".join(latex))
        yield Change(line, demand, None, replace(theorem, given=given))


def _is_old(theorem: Theorem, change: Change, instance: Instance) -> bool:
    """Whether an instance meets the line as it was, so that the change is not to blame."""
    clauses = [clause for clause in theorem.clauses if clause not in change.theorem.clauses]
    pairs = [pair for pair in theorem.given if pair not in change.theorem.given]
    with suppress(IllFormed, KeyError):  # an instance that failed early lacks some of its values
        is_allowed = all(meets(theorem, clause, instance) for clause in clauses)
        return is_allowed and has_its_pairs(theorem, instance, pairs)
    return False


def _tried(theorem: Theorem, change: Change, executor: Executor | None) -> Trial:
    try:
        decision = decide(change.theorem, executor=executor)
    except IllFormed as error:
        if _is_old(theorem, change, error.instance):
            return Trial(change, None, reason=f"this fails with the line too: {error}".rstrip("."))
        return Trial(change, True, error=str(error))
    except InputError as error:  # a limit
        return Trial(change, None, reason=str(error).rstrip("."))
    except OutOfTime:
        return Trial(change, None, reason="its time ran out")
    if decision.counterexample is None:
        if decision.verdict == "proved":
            return Trial(change, False, decision)
        return Trial(change, None, decision, reason=f"there is no proof, because {decision.reason}")
    if _is_old(theorem, change, refuting_instance(decision.counterexample)):
        return Trial(change, None, decision, reason="its counterexample meets the line too")
    return Trial(change, True, decision)


def check_conditions(theorem: Theorem, *, executor: Executor | None = None) -> NeededConditions:
    r"""Drop each where line in turn, lower each lower bound by one, and decide what is left.

    The changes share about a minute. Nothing is tried of a theorem that is false as it stands.

    Parameters
    ----------
    theorem : Theorem
        What ``read_theorem`` gives.
    executor : concurrent.futures.Executor, optional
        Spreads each sweep of instances over its workers.

    Returns
    -------
    NeededConditions

    Examples
    --------
    >>> from symbolic_rczcp import read_theorem
    >>> check_conditions(read_theorem("examples/theorems/first-entries.thm")).trials[-1]
    <Trial of line 6, \pi(1..v) = 1..v: needed>
    """
    require_theorem(theorem, "check_conditions")
    changes = [*_lower_bounds(theorem), *_where_lines(theorem), *_lines_on_pairs(theorem)]
    changes.sort(key=lambda change: change.line)
    trials: list[Trial] = []
    start = monotonic()
    decision = decide(theorem, executor=executor)
    if decision.verdict == "refuted":
        reason = "the theorem is false as it stands"
        return NeededConditions(decision, tuple(Trial(c, None, reason=reason) for c in changes))
    with time_limit(max(start + _SECONDS_IN_ALL - monotonic(), _SECONDS_AT_LEAST)):
        for change in track(changes, "Conditions", len(changes)):
            # Most changes are refuted at once, so each may take more than an equal share.
            with time_limit(2 * seconds_left() / (len(changes) - len(trials) + 1)):
                trials.append(_tried(theorem, change, executor))
    return NeededConditions(decision, tuple(trials))
