"""``decide``: sweep, ask the provers in turn, replay a proof, and give one of three verdicts."""

from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from math import inf
from typing import Any, Literal

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.typeset import shown_by
from symbolic_rczcp.errors import InputError, integer
from symbolic_rczcp.proving.theorems.automata import prover as automata
from symbolic_rczcp.proving.theorems.effort import NoProof, OutOfTime, time_limit
from symbolic_rczcp.proving.theorems.forcing import prover as forcing
from symbolic_rczcp.proving.theorems.proofs import Proof
from symbolic_rczcp.proving.theorems.statement import Theorem
from symbolic_rczcp.proving.theorems.sweep.building import build, with_alphabet
from symbolic_rczcp.proving.theorems.sweep.descending import refuse_descending_ranges
from symbolic_rczcp.proving.theorems.sweep.functions import TooLarge
from symbolic_rczcp.proving.theorems.sweep.measuring import Counterexample, Refuted
from symbolic_rczcp.proving.theorems.sweep.ranges import largest_size
from symbolic_rczcp.proving.theorems.sweep.samples import Samples, draw_samples
from symbolic_rczcp.proving.theorems.sweep.sizes import (
    LARGEST_SIZE,
    Sweep,
    load,
    probe_each,
    probe_sizes,
)

_FIRST_SWEEP = 30_000_000
"""The work of the sweep that every run starts with."""
_SECOND_SWEEP = 500_000_000
"""The work of the sweep that follows if there is no proof."""
_MEASURED_IN_A_REPLAY = 2**12
_MEASURED_WITHOUT_A_PROOF = 2**21
"""The most effort of a sample that is measured."""
_SECONDS = {
    "sweep": 8,
    "samples": 12,
    "forcing": 20,
    "automata": 30,
    "identity": 30,
    "search": 12,
    "all": 55,
    "stop": 3,
}


@shown_by("verdict", "holds", "method", "reason", "counterexample")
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
        The size of the proof for all sizes; 0 if there is none. Only automata have states.
    certificate : dict or None
        That proof, as JSON, if it was asked for.
    method : str or None
        How it was found: "forcing", "automata" or "identity".
    replayed : int
        The number of instances on which it was replayed.
    stop : str or None
        Where the proof of a refuted theorem stops. That is often the mistake in a draft.
    argument : object
        The checked steps, from which ``to_latex`` writes the proof; None if there are none to read.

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
    method: str | None = None
    replayed: int = 0
    stop: str | None = field(default=None, repr=False)
    argument: object = field(default=None, repr=False, compare=False)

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
        self.sweep = Sweep(theorem, executor)
        self.samples = Samples([], "its instances take too long to draw and expand")
        self.proof: Proof | None = None
        self.reasons: list[str] = []
        self._found: Counterexample | None = None
        self._was_cut_short = False

    @property
    def counterexample(self) -> Counterexample | None:
        return self.sweep.counterexample or self._found

    @property
    def is_swept(self) -> bool:
        return self.last is not None and self.sweep.size >= self.last and not self.sweep.gaps

    @contextmanager
    def _within(self, seconds: float) -> Iterator[None]:
        """Leave a step that meets a limit. What it has not done is then not claimed."""
        try:
            with time_limit(seconds):
                yield
        except (OutOfTime, TooLarge):
            self._was_cut_short = True

    def _sweep(self, work: int, seconds: float) -> None:
        last = LARGEST_SIZE if self.last is None else min(self.last, LARGEST_SIZE)
        with self._within(seconds):
            self.sweep.run_within(work, last)

    def _replayed(self, proof: Proof) -> Proof:
        """The proof, once every sample has agreed with it."""
        if self.samples.obstacle is not None:
            raise NoProof(f"its proof cannot be replayed: {self.samples.obstacle}")
        if found := probe_each(self.theorem, self.samples.instances, _MEASURED_IN_A_REPLAY):
            raise Refuted(found)
        for instance in self.samples.instances:
            try:
                proof.replay(instance)
            except NoProof as reason:
                raise NoProof(f"the replay of its proof failed at {instance}: {reason}") from None
        return proof

    def _provers(self) -> dict[str, Callable[[], Proof]]:
        """The provers that may apply, in the order in which they are asked."""
        theorem = self.theorem
        if theorem.given:
            from symbolic_rczcp.proving.theorems.identities import prover as identities

            return {"identity": lambda: identities.prove(theorem, self.samples.instances)}
        return {
            "forcing": lambda: forcing.prove(theorem, self.samples.instances),
            "automata": lambda: automata.prove(theorem, self.up_to),
        }

    def _prove(self) -> None:
        with self._within(_SECONDS["samples"]):
            self.samples = draw_samples(self.theorem, self.up_to)
        for method, prove in self._provers().items():
            try:
                with time_limit(_SECONDS[method]):
                    self.proof = self._replayed(prove())
            except Refuted as refuted:
                self._found = refuted.counterexample
            except NoProof as reason:
                self.reasons.append(str(reason))
            except (OutOfTime, TooLarge):
                self.reasons.append(
                    "its proof could not be finished and replayed within the limits"
                )
            if self.proof or self._found:
                return

    def _search(self) -> None:
        """Look further for a counterexample, the smallest first."""
        self._sweep(_SECOND_SWEEP, _SECONDS["search"])
        if self.counterexample is None and not self.is_swept:
            with self._within(_SECONDS["search"]):
                self._found = probe_sizes(self.theorem, self.sweep.size)
        if self.counterexample is None and not self.is_swept:
            with self._within(_SECONDS["search"]):
                samples = self.samples.instances
                self._found = probe_each(self.theorem, samples, _MEASURED_WITHOUT_A_PROOF)

    def refuse_descending_ranges(self) -> None:
        """A sum or a zone that is lost in this way could make a false statement true."""
        with self._within(_SECONDS["samples"]):
            refuse_descending_ranges(self.theorem)

    def for_all_sizes(self) -> None:
        with time_limit(_SECONDS["all"]):
            self._sweep(_FIRST_SWEEP, _SECONDS["sweep"])
            if self.counterexample is None:
                self._prove()
            if self.counterexample is None and self.proof is None:
                self._search()

    def up_to_a_size(self, last: int) -> None:
        """A short sweep is run to its end. For a longer one, the provers are tried first."""
        is_short = _fits(self.theorem, range(last + 1), _SECOND_SWEEP)
        self._sweep(_SECOND_SWEEP if is_short else _FIRST_SWEEP, inf)
        if self.counterexample is None and not self.is_swept:
            self._prove()
        if self.counterexample is not None or self.proof is not None:
            return
        if not _fits(self.theorem, range(self.sweep.size + 1, last + 1), limits.SWEEP_WORK.most):
            raise InputError(
                f"a sweep up to {last} variables is past the limit of "
                f"{limits.SWEEP_WORK.most:,} terms. Ask for a smaller size. A proof for all "
                f"sizes cannot stand in: {self.reason}."
            )
        self._sweep(limits.SWEEP_WORK.most, inf)

    @property
    def reason(self) -> str:
        """Why there is no proof. Only the automata are ever asked second."""
        return ". A proof by automata fails too, because ".join(dict.fromkeys(self.reasons))

    def stop(self) -> str | None:
        """Where the proof stops in the counterexample, if there is one."""
        found = self.counterexample
        if found is not None and found.instance is not None:
            with self._within(_SECONDS["stop"]):
                if self.theorem.given:
                    from symbolic_rczcp.proving.theorems.identities import prover as identities

                    return identities.where_it_stops(self.theorem, found)
                return forcing.where_it_stops(self.theorem, found.instance)
        return None

    def require_an_instance(self) -> None:
        """A statement about nothing is true, and never what its author meant."""
        if self.counterexample or self.sweep.instances > 0 or self.samples.instances:
            return
        if self._was_cut_short or self.samples.was_cut_short:
            return
        parts = (*self.theorem.variables, *self.theorem.given, *self.theorem.clauses)
        lines = sorted(part.line for part in parts)
        if self.theorem.given:
            size = "any length" if self.up_to is None else f"a total length up to {self.up_to}"
            raise InputError(
                f"lines {lines[0]} to {lines[-1]}: no given pairs with these properties are known "
                f"at {size}, so the theorem may be empty."
            )
        size = "" if self.up_to is None else f" in up to {self.up_to} variables"
        gaps = "".join(f"; but {gap}" for gap in sorted(self.sweep.gaps))
        raise InputError(
            f"lines {lines[0]} to {lines[-1]}: no instance meets these bounds and conditions"
            f"{size}, as far as a search can tell{gaps}."
        )

    def coefficients(self) -> set[str]:
        """The free coefficients of the instances that were swept, or else of the first sample."""
        if self.sweep.instances == 0 and self.samples.instances:
            with suppress(InputError):
                return set(with_alphabet(build(self.theorem, self.samples.instances[0]), 1).symbols)
        return self.sweep.symbols


def _certificate(theorem: Theorem, proof: Proof) -> dict[str, Any]:
    """What proofs/check_certificate.py reads."""
    head = {"format_version": 2, "theorem": theorem.text, "method": proof.method}
    return head | {"statement": theorem.statement, "parts": proof.parts()}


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
        Keep the steps of a proof, for proofs/check_certificate.py.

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
    if theorem.lacks_width:
        raise InputError(
            f"line {theorem.claims[0].line}: this claim has a width. Add one, as in "
            "with Z = 2^{m-1}, or let --widest find it."
        )
    run = _Run(theorem, None if up_to is None else integer(up_to, "up_to", 0), executor)
    if up_to is None or run.last is None:
        run.for_all_sizes()
    else:
        run.up_to_a_size(run.last)
    run.require_an_instance()
    if run.counterexample is None:
        run.refuse_descending_ranges()

    sweep, proof = run.sweep, run.proof
    holds = run.counterexample is None and (proof is not None or run.is_swept)
    verdict: Literal["proved", "refuted", "checked"] = "checked"
    if run.counterexample is not None:
        verdict = "refuted"
    elif holds and up_to is None:
        verdict = "proved"
    is_wanted = certificate and up_to is None
    return Decision(
        theorem=theorem,
        verdict=verdict,
        holds=holds,
        counterexample=run.counterexample,
        reason=run.reason if verdict == "checked" and not holds else None,
        up_to=up_to,
        swept=sweep.size,
        instances=sweep.instances,
        gaps=tuple(sorted(sweep.gaps)),
        coefficients=tuple(sorted(run.coefficients())),
        cases=proof.cases if proof else 0,
        states=proof.states if proof else 0,
        certificate=_certificate(theorem, proof) if proof and is_wanted else None,
        method=proof.method if proof else None,
        replayed=len(run.samples.instances) if proof else 0,
        stop=run.stop(),
        argument=proof.argument if proof else None,
    )
