"""The prover for all sizes: each case of a theorem gets its automata, and they are searched."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from symbolic_rczcp import limits
from symbolic_rczcp.progress import track
from symbolic_rczcp.proving.theorems.automata import certificate, witnesses
from symbolic_rczcp.proving.theorems.automata.budget import Budget, OverBudget
from symbolic_rczcp.proving.theorems.automata.cells.colours import Layout, Planner, Task
from symbolic_rczcp.proving.theorems.automata.cells.cuts import Cuts
from symbolic_rczcp.proving.theorems.automata.class_sums import ClassSums
from symbolic_rczcp.proving.theorems.automata.closure import Closure
from symbolic_rczcp.proving.theorems.automata.zone_words import Words
from symbolic_rczcp.proving.theorems.proofs import NoProof
from symbolic_rczcp.proving.theorems.statement import Instance, Theorem
from symbolic_rczcp.proving.theorems.sweep.building import build
from symbolic_rczcp.proving.theorems.sweep.checking import check, effort, probe
from symbolic_rczcp.proving.theorems.sweep.instances import admitted
from symbolic_rczcp.proving.theorems.sweep.measuring import Counterexample
from symbolic_rczcp.proving.theorems.symbolic.cases import Impossible, Question, all_cases
from symbolic_rczcp.proving.theorems.symbolic.outline import Outliner

_STEPS_OF_A_CASE = 15_000
_STEPS_OF_A_FUNCTION = 3_000
_STEPS_OF_A_MEASUREMENT = 50_000
_CANDIDATES = 12
_CHECKED_IN_FULL = 8
"""A candidate with more variables than this is measured with a few coefficients only."""


class Planned(NamedTuple):
    """One case, ready for its automata."""

    outliner: Outliner
    cuts: Cuts
    layout: Layout

    @property
    def least_size(self) -> int:
        """No instance of the case has fewer variables."""
        return max(sum(c.least for c in line) for line in (self.layout.stages, self.layout.cells))


@dataclass
class Prover:
    """The theorem is proved by ``run`` if that leaves neither a reason nor a counterexample.

    With ``largest``, it speaks only of the instances with at most so many variables.
    """

    theorem: Theorem
    largest: int | None = None
    keeps_parts: bool = False
    reason: str | None = None
    counterexample: Counterexample | None = None
    cases: int = 0
    states: int = 0
    parts: list[certificate.Part] = field(default_factory=list)
    _budget: Budget = field(default_factory=Budget)
    _done: set[tuple[Layout, Task, bool]] = field(default_factory=set)
    _measured: set[str] = field(default_factory=set)

    def run(self) -> None:
        """Settle every case, the smallest first."""
        try:
            cases = sorted(self.planned({}, fine=False), key=lambda case: case.least_size)
            for case in track(cases, "Cases of the proof", len(cases)):
                if self._settle(case, fine=False) is None:
                    continue
                for narrower in list(self.planned(case.outliner.case.answers, fine=True)):
                    self._give_up(self._settle(narrower, fine=True))
        except OverBudget as reason:
            self._give_up(str(reason))

    def _give_up(self, reason: str | None) -> None:
        self.reason = self.reason or reason

    def planned(self, answers: Mapping[Question, bool], fine: bool) -> Iterator[Planned]:
        """The cases that give some answers. One that is not understood leaves its reason."""
        for case in all_cases(answers):
            self._budget.spend(_STEPS_OF_A_CASE)
            outliner = Outliner(self.theorem, case, self.largest)
            try:
                outline = outliner.outline()
                planner = Planner(self.theorem, outline, outliner.reader.path, fine)
                layout = planner.layout()
            except Impossible:
                continue
            except NoProof as reason:
                self._give_up(str(reason))
                continue
            self._budget.spend(_STEPS_OF_A_FUNCTION * len(layout.constants))
            yield Planned(outliner, planner.cuts, layout)

    def _longest(self) -> int | None:
        """The most variables of an instance that is still of interest."""
        if self.counterexample is not None:
            return self.counterexample.variables - 1
        return self.largest

    def _measure(self, instance: Instance) -> bool:
        """Whether an instance is a counterexample, and smaller than the one that is known."""
        built, longest = build(self.theorem, instance), self._longest()
        size = len(built.variables)
        is_wanted = (longest is None or size <= longest) and repr(instance) not in self._measured
        if not is_wanted or effort(built) > 2**limits.COUNTEREXAMPLE_VARIABLES.most:
            return False
        self._measured.add(repr(instance))
        if size <= _CHECKED_IN_FULL:
            found = check(self.theorem, instance).counterexample
        else:
            found = probe(self.theorem, built)
        if found is None:
            self._budget.spend(_STEPS_OF_A_MEASUREMENT + 10 * 2**size)
            return False
        self.counterexample = found
        return True

    def _settle(self, case: Planned, fine: bool) -> str | None:
        """Prove or refute a case. If neither works, return the reason."""
        automata: dict[tuple[object, ...], Words] = {}
        layout, reason, parts, states = case.layout, None, [], 0
        for task in layout.tasks:
            longest = self._longest()
            if (layout, task, fine) in self._done:
                continue
            if longest is not None and case.least_size > longest:
                return None
            if task.zones not in automata:
                automata[task.zones] = Words(layout, task.zones, 2 if fine else 1, self._budget)
            sums = ClassSums(layout, task, self._budget)
            closure = Closure(sums, automata[task.zones], self._budget)
            reason = self._search(case, task, closure) or reason
            states += len(closure.span_at)
            if self.keeps_parts and reason is None:
                parts.append(certificate.part(closure, task, None))
        if reason is None:
            self._done.update((layout, task, fine) for task in layout.tasks)
            self.cases, self.states = self.cases + 1, self.states + states
            self.parts += parts
        return reason if self.counterexample is None else None

    def _search(self, case: Planned, task: Task, closure: Closure) -> str | None:
        """None if no word fails, or if one that does gives a counterexample."""
        reason = None
        for word in islice(closure.failures(self._longest()), _CANDIDATES):
            if len(word) > limits.COUNTEREXAMPLE_VARIABLES.most:
                return reason or (
                    f"it may fail at {len(word)} variables, which is too many to measure"
                )
            reason = (
                "a class of its terms does not cancel by itself, "
                "though no instance that was measured breaks the claim"
            )
            instance = witnesses.described(case.outliner, case.cuts, case.layout, task, word)
            instance = instance and admitted(self.theorem, instance)
            if instance is not None and self._measure(instance):
                return None
        return reason
