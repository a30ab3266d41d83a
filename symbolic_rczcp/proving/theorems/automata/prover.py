"""The proof by automata: each case of a theorem gets its automata, and they are searched."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import islice
from random import Random
from typing import Any

from symbolic_rczcp import limits
from symbolic_rczcp.progress import track
from symbolic_rczcp.proving.theorems.automata import certificate, witnesses
from symbolic_rczcp.proving.theorems.automata.budget import Budget, OverBudget
from symbolic_rczcp.proving.theorems.automata.cells.colours import Layout, Task
from symbolic_rczcp.proving.theorems.automata.class_sums import ClassSums
from symbolic_rczcp.proving.theorems.automata.closure import Closure
from symbolic_rczcp.proving.theorems.automata.planning import Planned, plan
from symbolic_rczcp.proving.theorems.automata.replay import Placed
from symbolic_rczcp.proving.theorems.automata.zone_words import Words
from symbolic_rczcp.proving.theorems.effort import NoProof, OutOfTime
from symbolic_rczcp.proving.theorems.statement import Instance, Theorem
from symbolic_rczcp.proving.theorems.sweep.building import build, with_alphabet
from symbolic_rczcp.proving.theorems.sweep.checking import check, effort, probe
from symbolic_rczcp.proving.theorems.sweep.instances import admitted
from symbolic_rczcp.proving.theorems.sweep.measuring import Counterexample, Refuted
from symbolic_rczcp.proving.theorems.symbolic.cases import Question

_STEPS_OF_A_MEASUREMENT = 50_000
_CANDIDATES = 12
_CHECKED_IN_FULL = 8
"""A candidate with more variables than this is measured with a few coefficients only."""
_MULTIPLIER = 13
"""A replay takes this multiple of the least q, so that two readings do not agree by chance."""


@dataclass
class Prover:
    """Once ``run`` has left neither a reason nor a counterexample, this is a ``Proof``.

    With ``largest``, it speaks only of the instances with at most so many variables.
    """

    theorem: Theorem
    largest: int | None = None
    reason: str | None = None
    counterexample: Counterexample | None = None
    method, argument = "automata", None
    _settled: list[Planned] = field(default_factory=list)
    _closures: dict[tuple[Layout, Task, bool], Closure] = field(default_factory=dict)
    """The finished searches. Cases with the same layout share one."""
    _budget: Budget = field(default_factory=Budget)
    _measured: set[str] = field(default_factory=set)

    @property
    def cases(self) -> int:
        """The number of cases that are proved."""
        return len(self._settled)

    @property
    def states(self) -> int:
        """The number of states of the zone automata that have a span."""
        return sum(len(closure.span_at) for closure in self._closures.values())

    def run(self) -> None:
        """Settle every case, the smallest first."""
        try:
            cases = sorted(self.planned({}, fine=False), key=lambda case: case.least_size)
            for case in track(cases, "Cases of the proof", len(cases)):
                if self._settle(case) is None:
                    continue
                for narrower in list(self.planned(case.outliner.case.answers, fine=True)):
                    self._give_up(self._settle(narrower))
        except OverBudget as reason:
            self._give_up(str(reason))
        except OutOfTime:
            self._give_up("its search ran out of time")

    def replay(self, instance: Instance) -> None:
        """Raise NoProof unless an instance falls into a case, and agrees with it."""
        built = with_alphabet(build(self.theorem, instance), _MULTIPLIER)
        views = (Placed(case, built) for case in self._settled)
        placed = next((view for view in views if view.is_in_case), None)
        if placed is None:
            raise NoProof("the instance falls into no case")
        placed.compare_functions()
        layout, random = placed.case.layout, Random(str(instance))
        for task in random.sample(layout.tasks, min(len(layout.tasks), _CANDIDATES)):
            words = self._closures[layout, task, placed.case.fine].words
            placed.compare_classes(task, words, random)

    def parts(self) -> list[dict[str, Any]]:
        """Each sum of each case, with its automata and their bases."""
        return list(certificate.parts(self._settled, self._closures))

    def _give_up(self, reason: str | None) -> None:
        self.reason = self.reason or reason

    def planned(self, answers: Mapping[Question, bool], fine: bool) -> Iterator[Planned]:
        """The cases that give some answers. One that is not understood leaves its reason."""
        for case in plan(self.theorem, answers, fine, self.largest, self._budget):
            if isinstance(case, NoProof):
                self._give_up(str(case))
            else:
                yield case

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

    def _settle(self, case: Planned) -> str | None:
        """Prove or refute a case. If neither works, return the reason."""
        automata: dict[tuple[object, ...], Words] = {}
        layout, reason, closures = case.layout, None, {}
        for task in layout.tasks:
            longest = self._longest()
            if (layout, task, case.fine) in self._closures:
                continue
            if longest is not None and case.least_size > longest:
                return None
            if task.zones not in automata:
                automata[task.zones] = Words(
                    layout, task.zones, 2 if case.fine else 1, self._budget
                )
            sums = ClassSums(layout, task, self._budget)
            closure = closures[layout, task, case.fine] = Closure(
                sums, automata[task.zones], self._budget
            )
            reason = self._search(case, task, closure) or reason
        if reason is None:
            self._closures |= closures
            self._settled.append(case)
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


def prove(theorem: Theorem, largest: int | None) -> Prover:
    """A proof for the instances with at most ``largest`` variables, or for all."""
    prover = Prover(theorem, largest)
    prover.run()
    if prover.counterexample is not None:
        raise Refuted(prover.counterexample)
    if prover.reason is not None:
        raise NoProof(prover.reason)
    return prover
