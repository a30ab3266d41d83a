"""``find_width``: measure small instances, fit a formula to them, and have ``decide`` prove it."""

from collections.abc import Iterable
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from typing import Literal

from symbolic_rczcp.algebra.typeset import Typeset
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.progress import track
from symbolic_rczcp.proving.theorems import spelling
from symbolic_rczcp.proving.theorems.decision import Decision, decide
from symbolic_rczcp.proving.theorems.exploring import measuring
from symbolic_rczcp.proving.theorems.exploring.fitting import Fitted, fit, fit_from_below
from symbolic_rczcp.proving.theorems.exploring.measuring import Measured
from symbolic_rczcp.proving.theorems.exploring.variants import (
    as_in_file,
    has_width,
    refuting_instance,
    require_theorem,
    with_width,
)
from symbolic_rczcp.proving.theorems.expressions import WIDTH, AllOf, Condition, Expression
from symbolic_rczcp.proving.theorems.statement import IllFormed, Instance, Theorem
from symbolic_rczcp.proving.theorems.sweep.checking import check
from symbolic_rczcp.proving.theorems.sweep.sizes import work_of
from symbolic_rczcp.proving.theorems.sweep.values import Values

_ROUNDS = 4
_WORK_OF_A_COUNTEREXAMPLE = 2**28


@dataclass(frozen=True, repr=False)
class WidthCase:
    """A formula for the width of some of the instances, and what ``decide`` says of it."""

    condition: Condition | None
    formula: Expression
    decision: Decision

    @property
    def where(self) -> str | None:
        """The condition, as a where line has it; None if the formula is for all instances."""
        if self.condition is None:
            return None
        return as_in_file(self.decision.theorem, spelling.text.condition(self.condition))

    @property
    def Z(self) -> str:
        """The formula, as a claim line has it."""
        return as_in_file(self.decision.theorem, spelling.text(self.formula))

    @property
    def verdict(self) -> str:
        """ "proved" or "checked"."""
        return self.decision.verdict

    def __str__(self) -> str:
        where = f" where {self.where}" if self.where else ""
        return f"Z = {self.Z}{where}, {self.verdict}"

    def __repr__(self) -> str:
        return f"<WidthCase: {self}>"


@dataclass(frozen=True, repr=False)
class FoundWidth(Typeset):
    """The width of a theorem as a formula, and the measurements that it came from.

    Attributes
    ----------
    theorem : Theorem
        The theorem, with or without a Z of its own.
    cases : tuple
        Each has ``where`` and ``Z`` in the syntax of a theorem file, a ``verdict``, and the
        ``decision`` behind it. Each instance is in one case. There is none if no formula fits.
    measured : tuple
        Each has an ``instance``, its length ``N``, and the ``Z`` of its widest zone. That the
        formula is the widest is known for these alone.
    decision : Decision or None
        The verdict on the file's own Z. If the file has none, and no Z makes its claim true, the
        refutation of the narrowest zone.
    wider : object or None
        The shortest of the measured instances that has a wider zone than the file claims.

    Examples
    --------
    >>> from symbolic_rczcp import find_width, read_theorem
    >>> found = find_width(read_theorem("examples/theorems/perfect.thm"))
    >>> found.cases[0].Z, found.verdict, found.sharp
    ('2^{m-1}', 'proved', True)
    """

    theorem: Theorem
    cases: tuple[WidthCase, ...]
    measured: tuple[Measured, ...]
    decision: Decision | None
    wider: Measured | None

    @property
    def verdict(self) -> Literal["proved", "refuted", "checked"]:
        """That on the file's own Z. Without one, "proved" if there are cases, and all are."""
        if self.decision is not None:
            return self.decision.verdict
        return "proved" if {case.verdict for case in self.cases} == {"proved"} else "checked"

    @property
    def sharp(self) -> bool | None:
        """Whether the file's Z is the widest in each instance measured; None if it has no Z.

        It is None too if only some given pairs were tried, and those happened to be wider.
        """
        if self.theorem.width is None:
            return None
        if self.wider is not None or self.verdict == "refuted":
            return False
        claimed = [own_width(self.theorem, row.instance) for row in self.measured]
        return True if claimed and not any(map(self._is_wider, self.measured, claimed)) else None

    def _is_wider(self, row: Measured, Z: int) -> bool:
        return measuring.is_wider(self.theorem, row.Z, Z)

    @property
    def attained(self) -> int:
        """In how many of the measured instances no zone is wider than the formula says."""
        widths = ((row, _width_by(self.cases, row.instance)) for row in self.measured)
        return sum(Z is not None and not self._is_wider(row, Z) for row, Z in widths)

    def __repr__(self) -> str:
        cases = "; ".join(map(str, self.cases))
        return f"<FoundWidth: {cases or f'no formula fits {len(self.measured)} instances'}>"

    def latex(self) -> str:
        """The formula in LaTeX's math mode, with the verdict on each case."""
        rows = []
        for case in self.cases:
            where = "" if case.condition is None else spelling.latex.condition(case.condition)
            note = (
                rf"& \text{{if }} {where}" if where else ""
            ) + rf" \quad \text{{({case.verdict})}}"
            rows.append(f"{spelling.latex(case.formula)} {note}")
        if len(rows) < 2:
            return f"Z = {rows[0]}" if rows else r"\text{No formula for Z was found.}"
        return r"Z = \begin{cases} " + r" \\ ".join(rows) + r" \end{cases}"


def own_width(theorem: Theorem, instance: Instance) -> int:
    """The Z that the file claims of an instance."""
    return Values(theorem, instance).integer(WIDTH)


def _width_by(cases: Iterable[WidthCase], instance: Instance) -> int | None:
    """The Z of the case that an instance is in."""
    for case in cases:
        values = Values(case.decision.theorem, instance)
        if case.condition is None or values.holds(case.condition):
            return values.integer(WIDTH)
    return None


class _Search:
    """Fits and proves in turn. An instance that breaks a formula is measured for the next fit."""

    def __init__(self, theorem: Theorem, executor: Executor | None) -> None:
        self._theorem, self._executor = theorem, executor
        self.rows = measuring.measure_small_instances(theorem, executor)

    def learn_from(self, instance: Instance) -> bool:
        """Measure one more instance, unless that would tell nothing or take too long."""
        if work_of(self._theorem, instance) > _WORK_OF_A_COUNTEREXAMPLE:
            return False
        row = measuring.measured(self._theorem, instance)
        if row in self.rows:
            return False
        self.rows = sorted([*self.rows, row], key=lambda row: row.N)
        return True

    def _case(self, fitted: Fitted) -> WidthCase | Instance:
        """The case with its verdict, or else an instance in which its formula is wrong."""
        where, Z = fitted
        try:
            decision = decide(with_width(self._theorem, Z, where), executor=self._executor)
        except IllFormed as error:  # if the file itself is at fault, measuring raises this again
            return error.instance
        if decision.counterexample is not None:
            return refuting_instance(decision.counterexample)
        return WidthCase(AllOf(where) if len(where) > 1 else next(iter(where), None), Z, decision)

    def cases(self) -> tuple[WidthCase, ...]:
        """Formulas that fit every row. With given pairs, one that is proved is worth more."""
        exact, theorem = self._exact_cases(), self._theorem
        is_settled = len(exact) > 0 and all(case.verdict == "proved" for case in exact)
        widths = [(row.instance, row.Z) for row in self.rows if row.Z is not None]
        if theorem.given and widths and not is_settled and measuring.direction(theorem) == 1:
            for case in map(self._case, fit_from_below(theorem, widths)):
                if isinstance(case, WidthCase) and case.verdict == "proved":
                    return (case,)
        return exact

    def _exact_cases(self) -> tuple[WidthCase, ...]:
        for _ in range(_ROUNDS):
            widths = [(row.instance, row.Z) for row in self.rows if row.Z is not None]
            if not widths or len(widths) < len(self.rows):
                break
            fitted, cases = fit(self._theorem, widths), []
            for outcome in map(self._case, track(fitted, "Proving each case", len(fitted))):
                if isinstance(outcome, Instance):
                    break
                cases.append(outcome)
            else:
                return tuple(cases)
            if not self.learn_from(outcome):
                break
        return ()


def _draft(theorem: Theorem, executor: Executor | None) -> FoundWidth:
    search, refutation = _Search(theorem, executor), None
    cases = search.cases()
    if not cases and (not search.rows or any(row.Z is None for row in search.rows)):
        # This refutes a claim that holds for no Z, and refuses a statement without an instance.
        narrowest = decide(with_width(theorem, measuring.narrowest(theorem)), executor=executor)
        refutation = narrowest if narrowest.verdict == "refuted" else None
    return FoundWidth(theorem, cases, tuple(search.rows), refutation, None)


def _beside_its_own(theorem: Theorem, own: Expression, executor: Executor | None) -> FoundWidth:
    decision, search = decide(theorem, executor=executor), _Search(theorem, executor)

    def first_beside_own(widths: Iterable[int | None]) -> Measured | None:
        """The first row whose width here is wider than the file's."""
        for row, Z in zip(search.rows, widths, strict=True):
            if measuring.is_wider(theorem, Z, own_width(theorem, row.instance)):
                return row
        return None

    # Without a proof, an instance that was measured here may be the first to break the claim.
    for row in search.rows if decision.verdict == "checked" else ():
        if found := check(theorem, row.instance).counterexample:
            decision = replace(decision, verdict="refuted", counterexample=found, reason=None)
            break
    if decision.counterexample is not None:
        search.learn_from(refuting_instance(decision.counterexample))
    wider = first_beside_own(row.Z for row in search.rows)
    cases = (WidthCase(None, own, decision),)
    if wider is not None or decision.verdict == "refuted":
        better = search.cases()
        if theorem.given and decision.verdict != "refuted":
            # Not every pair was tried, so only a proof shows that a zone is wider for all.
            proved = [case for case in better if case.verdict == "proved"]
            wider = first_beside_own(_width_by(proved, row.instance) for row in search.rows)
        if wider is not None or decision.verdict == "refuted":
            return FoundWidth(theorem, better, tuple(search.rows), decision, wider)
    return FoundWidth(theorem, cases, tuple(search.rows), decision, None)


def find_width(theorem: Theorem, *, executor: Executor | None = None) -> FoundWidth:
    r"""Find the width of a theorem's zone as a formula, in cases if need be, and prove it.

    The formula is the shortest that gives the widest zone of each of some small instances. That it
    holds for all instances is then decided as ``decide`` does. That no zone is wider is not proved.

    Parameters
    ----------
    theorem : Theorem
        What ``read_theorem`` gives. Its claim may lack its Z.
    executor : concurrent.futures.Executor, optional
        Spreads the instances over its workers.

    Returns
    -------
    FoundWidth

    Examples
    --------
    >>> from symbolic_rczcp import read_theorem
    >>> for case in find_width(read_theorem("examples/theorems/drafts/no-width.thm")).cases:
    ...     print(case)
    Z = 2^{\pi(1)-1} + 1 where v = 0, proved
    Z = 2^{\pi(1)-1} where v >= 1, proved
    """
    require_theorem(theorem, "find_width")
    if not has_width(theorem):
        raise InputError(
            f"line {theorem.claims[0].line}: this claim has no width Z to find. Claim a kind that "
            "has one, such as ZCP, or write Z in a zone, as in: claim AACF = 0 on 1..Z"
        )
    measuring.direction(theorem)
    if theorem.width is None:
        return _draft(theorem, executor)
    return _beside_its_own(theorem, theorem.width.value, executor)
