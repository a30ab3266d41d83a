"""The cases of a theorem, each ready for its automata."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from symbolic_rczcp.proving.theorems.automata.budget import Budget
from symbolic_rczcp.proving.theorems.automata.cells.colours import Layout, Planner
from symbolic_rczcp.proving.theorems.automata.cells.cuts import Cuts
from symbolic_rczcp.proving.theorems.automata.cells.terms import Terms
from symbolic_rczcp.proving.theorems.effort import NoProof
from symbolic_rczcp.proving.theorems.statement import Theorem
from symbolic_rczcp.proving.theorems.symbolic.cases import Impossible, Question, all_cases
from symbolic_rczcp.proving.theorems.symbolic.outline import Outline, Outliner

_STEPS_OF_A_CASE = 15_000
_STEPS_OF_A_FUNCTION = 3_000


class Planned(NamedTuple):
    """One case. A ``fine`` one is cut wherever a zone's end changes its bits."""

    outliner: Outliner
    outline: Outline
    cuts: Cuts
    terms: Terms
    layout: Layout
    fine: bool

    @property
    def least_size(self) -> int:
        """No instance of the case has fewer variables."""
        return max(sum(c.least for c in line) for line in (self.layout.stages, self.layout.cells))


def plan(
    theorem: Theorem,
    answers: Mapping[Question, bool],
    fine: bool,
    largest: int | None,
    budget: Budget,
) -> Iterator[Planned | NoProof]:
    """The cases that give some answers; for one that is not understood, the reason."""
    for case in all_cases(answers):
        budget.spend(_STEPS_OF_A_CASE)
        outliner = Outliner(theorem, case, largest)
        try:
            outline = outliner.outline()
            planner = Planner(theorem, outline, outliner.reader.path, fine)
            layout = planner.layout()
        except Impossible:
            continue
        except NoProof as reason:
            yield reason
            continue
        budget.spend(_STEPS_OF_A_FUNCTION * len(layout.constants))
        yield Planned(outliner, outline, planner.cuts, planner.terms, layout, fine)
