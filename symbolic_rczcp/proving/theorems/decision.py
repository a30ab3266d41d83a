"""``decide``: the sweep and the prover together give a theorem one of three verdicts."""

from concurrent.futures import Executor
from dataclasses import dataclass, field
from typing import Any, Literal

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError, integer
from symbolic_rczcp.proving.theorems.automata.certificate import certificate as certificate_of
from symbolic_rczcp.proving.theorems.automata.prover import Prover
from symbolic_rczcp.proving.theorems.statement import Theorem
from symbolic_rczcp.proving.theorems.sweep.measuring import Counterexample
from symbolic_rczcp.proving.theorems.sweep.ranges import largest_size
from symbolic_rczcp.proving.theorems.sweep.sizes import (
    LARGEST_SIZE,
    Sweep,
    load,
    probe_sizes,
    random_instances,
)

_FIRST_SWEEP = 30_000_000
"""The work of the sweep that every run starts with."""
_SECOND_SWEEP = 500_000_000
"""The work of the sweep that follows if there is no proof."""


@dataclass(frozen=True)
class Decision:
    """The verdict on a theorem. In an ``if``, it counts as true exactly when ``holds``.

    Attributes
    ----------
    theorem : Theorem
        The theorem that was decided.
    verdict : str
        "proved", "refuted" or "checked".
    holds : bool
        Whether all that was asked is true: the theorem, or with ``up_to`` its instances up to then.
    counterexample : Counterexample or None
        The smallest that was found, if the theorem is refuted.
    reason : str or None
        Why a theorem is only checked, if it does not hold for certain.
    up_to : int or None
        The number of variables up to which the claim was asked, if it was not asked of all.
    swept : int
        Every instance with at most this many variables was checked on its own.
    instances : int
        The number of those instances.
    gaps : tuple of str
        What that sweep left out, if anything.
    coefficients : tuple of str
        The free coefficients of those instances.
    cases, states : int
        The size of the proof by automata; 0 if there is none.
    certificate : dict or None
        That proof, as JSON, if it was asked for.

    Examples
    --------
    >>> from symbolic_rczcp import read_theorem
    >>> decision = decide(read_theorem("examples/theorems/golay.thm"), up_to=3)
    >>> decision.verdict, decision.holds, decision.instances
    ('checked', True, 8)
    """

    theorem: Theorem
    verdict: Literal["proved", "refuted", "checked"]
    holds: bool
    counterexample: Counterexample | None
    reason: str | None
    up_to: int | None
    swept: int
    instances: int
    gaps: tuple[str, ...]
    coefficients: tuple[str, ...] = field(repr=False)
    cases: int
    states: int
    certificate: dict[str, Any] | None = field(repr=False)

    def __bool__(self) -> bool:
        return self.holds


def _fits(theorem: Theorem, sizes: range, work: int) -> bool:
    """Whether a sweep of some sizes is within some work. The largest size tells soonest."""
    if sizes and sizes[-1] > LARGEST_SIZE:
        return False
    for size in reversed(sizes):
        found = load(theorem, size, work)
        if found is None:
            return False
        work -= found.work
    return True


class _Run:
    """One decision while it is being made. ``last`` is the largest size that it is about."""

    def __init__(self, theorem: Theorem, up_to: int | None, executor: Executor | None) -> None:
        self.theorem, self.up_to = theorem, up_to
        ends = [size for size in (up_to, largest_size(theorem)) if size is not None]
        self.last = min(ends, default=None)
        self.sweep, self.prover = Sweep(theorem, executor), Prover(theorem, up_to)
        self.is_proved = False
        self._probed: Counterexample | None = None

    @property
    def counterexample(self) -> Counterexample | None:
        return self.sweep.counterexample or self.prover.counterexample or self._probed

    @property
    def is_swept(self) -> bool:
        return self.last is not None and self.sweep.size >= self.last and not self.sweep.gaps

    def _sweep(self, work: int) -> None:
        last = LARGEST_SIZE if self.last is None else min(self.last, LARGEST_SIZE)
        self.sweep.run_within(work, last)

    def _prove(self) -> None:
        self.prover.run()
        self.is_proved = self.prover.reason is None and self.prover.counterexample is None
        if self.is_proved and self.prover.cases == 0 and self.sweep.instances > 0:
            raise ArithmeticError("the prover found no case, though the sweep found an instance")

    def for_all_sizes(self) -> None:
        self._sweep(_FIRST_SWEEP)
        if self.counterexample is None:
            self._prove()
        if self.counterexample is None and not self.is_proved:
            self._sweep(_SECOND_SWEEP)
            if self.counterexample is None and not self.is_swept:
                self._probed = probe_sizes(self.theorem, self.sweep.size)

    def up_to_a_size(self, last: int) -> None:
        """A short sweep is run to its end. For a longer one, the prover is tried first."""
        is_short = _fits(self.theorem, range(last + 1), _SECOND_SWEEP)
        self._sweep(_SECOND_SWEEP if is_short else _FIRST_SWEEP)
        if self.counterexample is None and not self.is_swept:
            self._prove()
        if self.counterexample is not None or self.is_proved:
            return
        if not _fits(self.theorem, range(self.sweep.size + 1, last + 1), limits.SWEEP_WORK.most):
            raise InputError(
                f"a sweep up to {last} variables is past the limit of "
                f"{limits.SWEEP_WORK.most:,} terms. Ask for a smaller size. The prover for all "
                f"sizes cannot stand in: {self.prover.reason}."
            )
        self._sweep(limits.SWEEP_WORK.most)

    def require_an_instance(self) -> None:
        """A statement about nothing is true, and never what its author meant."""
        if self.counterexample or self.sweep.instances > 0 or self.prover.cases > 0:
            return
        last = LARGEST_SIZE if self.last is None else min(self.last, LARGEST_SIZE)
        for size in range(self.sweep.size + 1, last + 1):
            if next(random_instances(self.theorem, size), None) is not None:
                return
        lines = sorted({part.line for part in (*self.theorem.variables, *self.theorem.clauses[1:])})
        where = f"lines {lines[0]} to {lines[-1]}" if len(lines) > 1 else f"line {lines[0]}"
        size = LARGEST_SIZE if self.up_to is None else min(self.up_to, LARGEST_SIZE)
        gaps = "".join(f"; but {gap}" for gap in sorted(self.sweep.gaps))
        raise InputError(
            f"{where}: no instance meets these bounds and conditions "
            f"in up to {size} variables{gaps}."
        )


def decide(
    theorem: Theorem,
    *,
    up_to: int | None = None,
    executor: Executor | None = None,
    certificate: bool = False,
) -> Decision:
    """Prove a theorem for all sizes, or refute it, or say how far it was checked.

    Parameters
    ----------
    theorem : Theorem
        What ``read_theorem`` gives.
    up_to : int, optional
        Ask only about the instances with at most this many variables.
    executor : concurrent.futures.Executor, optional
        Spreads the sweep of instances over its workers.
    certificate : bool
        Keep the automata and bases of a proof.

    Returns
    -------
    Decision
        Its ``verdict`` is "proved", "refuted" or "checked".

    Examples
    --------
    >>> from symbolic_rczcp import read_theorem
    >>> decide(read_theorem("examples/theorems/golay.thm")).verdict
    'proved'
    """
    if not isinstance(theorem, Theorem):
        given = type(theorem).__name__
        raise InputError(f"decide takes what read_theorem(path) gives, not a {given}.")
    run = _Run(theorem, None if up_to is None else integer(up_to, "up_to", 0), executor)
    run.prover.keeps_parts = certificate and up_to is None
    if up_to is None or run.last is None:
        run.for_all_sizes()
    else:
        run.up_to_a_size(run.last)
    run.require_an_instance()

    sweep, prover = run.sweep, run.prover
    holds = run.counterexample is None and (run.is_proved or run.is_swept)
    verdict: Literal["proved", "refuted", "checked"] = "checked"
    if run.counterexample is not None:
        verdict = "refuted"
    elif holds and up_to is None:
        verdict = "proved"
    has_certificate = run.is_proved and prover.keeps_parts
    return Decision(
        theorem=theorem,
        verdict=verdict,
        holds=holds,
        counterexample=run.counterexample,
        reason=prover.reason if verdict == "checked" and not holds else None,
        up_to=up_to,
        swept=sweep.size,
        instances=sweep.instances,
        gaps=tuple(sorted(sweep.gaps)),
        coefficients=tuple(sorted(sweep.symbols)),
        cases=prover.cases if run.is_proved else 0,
        states=prover.states if run.is_proved else 0,
        certificate=certificate_of(theorem, prover.parts) if has_certificate else None,
    )
