"""The exact measurement of one instance, with values for its coefficients."""

from dataclasses import dataclass, field
from typing import Any

from symbolic_rczcp.algebra.cyclotomic import Cyclotomic
from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.algebra.typeset import shown_by
from symbolic_rczcp.proving.theorems.requirements import width_limits
from symbolic_rczcp.proving.theorems.statement import Instance, Theorem
from symbolic_rczcp.proving.theorems.sweep.building import Built
from symbolic_rczcp.proving.theorems.sweep.tables import exponents
from symbolic_rczcp.proving.theorems.sweep.values import require
from symbolic_rczcp.sequences.claims import Sum
from symbolic_rczcp.sequences.report import verify
from symbolic_rczcp.sequences.sets import SequenceSet


@shown_by("q", "parameters", "coefficients", "sum", "shift", "value")
@dataclass(frozen=True)
class Counterexample:
    """An instance of a theorem whose sequences were measured exactly, and break the claim.

    Attributes
    ----------
    variables : int
        The number of variables.
    q : int
        The size of the alphabet.
    parameters : dict
        Each integer of the theorem, and each permutation or given sequence as a list.
    coefficients : dict
        The value of each free coefficient.
    shift : int
        A shift at which a sum should be 0 and is not. No shift nearer to 0 fails.
    sum : str
        That sum: "AACF", "ACCF", "periodic", "between", "periodic between" or "ACCF between".
    sets : tuple of int
        Its set, or its two sets, counted from 0.
    value : Cyclotomic
        Its value.
    functions : tuple of tuple of GBF
        The functions of each set, in x_1..x_n. A theorem on given pairs has none.
    window : range
        The positions that are kept.
    Z : int or None
        The claimed width, if the claim has one.
    kind : str
        The claim, as ``verify`` takes it: a name, or the zones in numbers.
    sequences : tuple of SequenceSet
        The sets that were measured.
    instance : Instance
        The parameters, in the form that the provers take.

    Examples
    --------
    >>> from symbolic_rczcp import decide, read_theorem
    >>> found = decide(read_theorem("examples/theorems/false-one-wider.thm")).counterexample
    >>> found.variables, found.q, found.parameters, found.shift
    (4, 2, {'n': 4, 'nu': 0, 'pi': [1, 2]}, 2)
    """

    variables: int
    q: int
    parameters: dict[str, Any]
    coefficients: dict[str, int]
    shift: int
    sum: Sum
    sets: tuple[int, ...]
    value: Cyclotomic
    functions: tuple[tuple[GBF, ...], ...]
    window: range
    Z: int | None
    kind: str | None = field(default=None, compare=False, repr=False)
    sequences: tuple[SequenceSet, ...] = field(default=(), compare=False, repr=False)
    instance: Instance | None = field(default=None, compare=False, repr=False)


class Refuted(Exception):
    """A prover has found a counterexample, and has measured it."""

    def __init__(self, counterexample: Counterexample) -> None:
        self.counterexample = counterexample


def measure(theorem: Theorem, built: Built, coefficients: dict[str, int]) -> Counterexample | None:
    """Measure an instance that has a q, as ``verify`` does. None if the claim holds for it."""
    q, window = built.step, built.window
    code = exponents(built, range(built.positions), coefficients)
    sets = [SequenceSet(members[:, window.start : window.stop], q) for members in code]
    report = verify(sets) if len(sets) > 1 else verify(sets[0])
    found = report.check(built.kind, built.claimed_width).violation
    if found is None or found.sum == "width" or found.value is None:
        require(width_limits(theorem), built.values)
        return None
    parameters = built.values.instance.parameters
    del parameters["q"]
    radices = tuple(built.variables.values())
    tables = code[:0] if theorem.given else code
    return Counterexample(
        len(built.variables),
        q,
        parameters,
        coefficients,
        found.shift,
        found.sum,
        found.sets,
        found.value,
        tuple(
            tuple(GBF.from_truth_table(table, q, radices) for table in members)
            for members in tables
        ),
        window,
        built.claimed_width,
        built.kind.name,
        tuple(sets),
        built.values.instance,
    )
