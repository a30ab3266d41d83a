"""The limit on the prover's work, which bounds its time and its memory."""

from symbolic_rczcp import limits
from symbolic_rczcp.proving.theorems.effort import NoProof, check_time


class OverBudget(NoProof):
    """The search has grown past its limit."""


class Budget:
    """Counts steps. One step is about one operation on an entry of a vector."""

    def __init__(self) -> None:
        self.spent = 0

    def spend(self, steps: int) -> None:
        """Count some steps, and give up past the limit."""
        if (self.spent + steps) >> 16 != self.spent >> 16:
            check_time()
        self.spent += steps
        if self.spent > limits.PROVER_STEPS.most:
            raise OverBudget(
                f"its search grew past the limit of {limits.PROVER_STEPS.most:,} steps"
            )
