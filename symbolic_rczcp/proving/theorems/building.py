"""The functions, the window and the width of one instance, and their exact measurement."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import prod
from typing import Any, NamedTuple

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.cyclotomic import Cyclotomic
from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.proving.theorems.statement import (
    MULTIPLIER,
    Function,
    Instance,
    Names,
    Theorem,
    bit_values,
)
from symbolic_rczcp.sequences import deciding
from symbolic_rczcp.sequences.claims import Sum
from symbolic_rczcp.sequences.report import verify
from symbolic_rczcp.sequences.sets import SequenceSet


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
        Each integer of the theorem, and each permutation as a list.
    coefficients : dict
        The value of each free coefficient.
    shift : int
        A shift at which a sum should be 0 and is not. No shift nearer to 0 fails.
    sum : str
        That sum: "AACF", "ACCF", "periodic" or "between".
    sets : tuple of int
        Its set, or its two sets, counted from 0.
    value : Cyclotomic
        Its value.
    functions : tuple of tuple of GBF
        The functions of each set, in x_1..x_n.
    window : range
        The positions that are kept.
    Z : int or None
        The claimed width, if the claim has one.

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


class Built(NamedTuple):
    """One instance. Its free coefficients are still symbols, and so is q if it was not given."""

    labels: range
    code: list[list[Function]]
    window: range
    Z: int | None

    @property
    def symbols(self) -> list[str]:
        """The free coefficients, in the order of their names and indices."""
        found = {s for members in self.code for f in members for _, names in f for s in names}
        found.discard(MULTIPLIER)
        return sorted(found, key=lambda name: (name.partition("_")[0], len(name), name))


def _keys(bits: tuple[Names, ...], instance: Instance) -> list[str]:
    return [key for names in bits for key in names.at(instance)]


def shape(theorem: Theorem, instance: Instance) -> tuple[int, int]:
    """The number K of sets and the number M of members in each."""
    K, M = (2 ** len(_keys(bits, instance)) for bits in (theorem.set_bits, theorem.member_bits))
    return K, M * len(theorem.members)


def _window(theorem: Theorem, instance: Instance, size: int) -> range:
    start, stop = 0, 2**size
    for word, formula in theorem.cuts:
        amount, length = formula.integer(instance), stop - start
        least, most = (0, (length - 1) // 2) if word == "trim" else (1, length)
        if not least <= amount <= most:
            raise instance.error(
                formula.line,
                f"{word} is {excerpt(amount)}, but of {excerpt(length)} entries it must be "
                f"from {least} to {excerpt(most)}.",
            )
        start, stop = (start + amount, stop - amount) if word == "trim" else (start, start + amount)
    return range(start, stop)


def _width(theorem: Theorem, instance: Instance, N: int) -> int | None:
    if theorem.width is None:
        return None
    Z = theorem.width.integer(Instance({"N": N, **instance.integers}, instance.lists))
    if Z < 0:
        raise instance.error(theorem.claim_line, f"the width Z = {excerpt(Z)} is negative.")
    return Z


def build(theorem: Theorem, instance: Instance) -> Built:
    """Expand the formulas of an instance. Each error names its line and the instance."""
    limits.VARIABLES.check(theorem.size(instance))
    labels = theorem.variables.at(instance)
    member_keys = _keys(theorem.member_bits, instance)
    keys = member_keys + _keys(theorem.set_bits, instance)
    K, M = shape(theorem, instance)
    try:
        bits = bit_values(keys)
        deciding.check_fit(theorem.kind, K, M)
    except InputError as error:
        raise instance.error(theorem.claim_line, str(error)) from None
    columns = [f.functions(instance, labels, theorem.step, bits) for f in theorem.members]
    functions = [function for row in zip(*columns, strict=True) for function in row]
    code = [functions[start : start + M] for start in range(0, K * M, M)]
    window = _window(theorem, instance, len(labels))
    return Built(labels, code, window, _width(theorem, instance, window.stop - window.start))


def _with_values(function: Function, values: Mapping[str, int], labels: range, q: int) -> GBF:
    terms: dict[tuple[int, ...], int] = {}
    for (variables, symbols), coefficient in function.items():
        monomial = tuple(label - labels.start + 1 for label in variables)
        terms[monomial] = terms.get(monomial, 0) + coefficient * prod(values[s] for s in symbols)
    return GBF(terms, q, len(labels))


def measure(
    theorem: Theorem, instance: Instance, built: Built, coefficients: dict[str, int]
) -> Counterexample | None:
    """Measure an instance that has a q, as ``verify`` does. None if the claim holds for it."""
    q, window = instance.integers["q"], built.window
    functions = tuple(
        tuple(_with_values(f, coefficients, built.labels, q) for f in members)
        for members in built.code
    )
    sets = [
        SequenceSet([f.truth_table()[window.start : window.stop] for f in members], q)
        for members in functions
    ]
    report = verify(sets) if len(sets) > 1 else verify(sets[0])
    found = report.check(theorem.claim, built.Z).violation
    if found is None:
        return None
    if found.sum == "width" or found.value is None:
        most = deciding.largest_width(theorem.kind, sets[0].M, len(window))
        message = f"Z = {excerpt(built.Z)}, but at length {len(window)} it can be {most} at most."
        raise instance.error(theorem.claim_line, message)
    parameters = {key: value for key, value in instance.parameters.items() if key != "q"}
    return Counterexample(
        len(built.labels),
        q,
        parameters,
        coefficients,
        found.shift,
        found.sum,
        found.sets,
        found.value,
        functions,
        window,
        built.Z,
    )
