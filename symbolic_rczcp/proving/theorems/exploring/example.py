"""``instance_of``: one instance of a theorem, with its functions and its sequences."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.algebra.typeset import shown_by
from symbolic_rczcp.errors import InputError, excerpt, integer, integers
from symbolic_rczcp.proving.theorems.exploring.least import Wishes, least_instance, quoted
from symbolic_rczcp.proving.theorems.exploring.variants import require_theorem
from symbolic_rczcp.proving.theorems.expressions import Coefficient
from symbolic_rczcp.proving.theorems.given import GivenPair
from symbolic_rczcp.proving.theorems.statement import (
    IntegerClause,
    PartitionClause,
    PermutationClause,
    Theorem,
)
from symbolic_rczcp.proving.theorems.sweep.building import Built, build
from symbolic_rczcp.proving.theorems.sweep.tables import exponents
from symbolic_rczcp.sequences.checks import Check
from symbolic_rczcp.sequences.claims import Kind
from symbolic_rczcp.sequences.pair import SequencePair, pair_if_two
from symbolic_rczcp.sequences.report import check_size, verify
from symbolic_rczcp.sequences.set_report import CodeReport, SetReport
from symbolic_rczcp.sequences.sets import SequenceSet


@shown_by("q", "parameters", "coefficients", "sequences", "report", "check")
@dataclass(frozen=True)
class Example:
    """One instance of a theorem, as ``instance_of`` gives it. ``to_latex`` writes it as an example.

    Attributes
    ----------
    theorem : Theorem
        The theorem.
    q : int
        The size of the alphabet.
    parameters : dict
        Each integer of the theorem, and each permutation or given sequence as a list.
    coefficients : dict
        The value of each free coefficient.
    chosen : tuple of str
        The names among q and the parameters that were not given.
    sets : tuple of SequenceSet
        The sequences of each set. There is one set unless the theorem is about a code.
    Z : int or None
        The width that the theorem claims for this instance.
    built : Built
        The expansion behind it, in which the free coefficients are still symbols.

    Examples
    --------
    >>> from symbolic_rczcp import read_theorem
    >>> example = instance_of(read_theorem("examples/theorems/perfect.thm"), m=3, c_1=1, q=4)
    >>> example.parameters, example.Z, example.check.holds
    ({'m': 3, 'b': 0, 'pi': [3, 1, 2]}, 4, True)
    >>> print(example.functions[0][0])
    2*x1*x2 + 2*x1*x3 + x1
    """

    theorem: Theorem
    q: int
    parameters: dict[str, Any]
    coefficients: dict[str, int]
    chosen: tuple[str, ...] = field(compare=False)
    sets: tuple[SequenceSet, ...]
    Z: int | None
    built: Built = field(compare=False)

    def __repr__(self) -> str:
        K, M, N = self.built.shape
        return f"<Example: {self.built.values.instance}; K = {K}, M = {M}, N = {N}>"

    @property
    def sequences(self) -> SequenceSet | list[SequenceSet]:
        """The pair or the set, or else a list of the sets, as ``verify`` takes them."""
        return self.sets[0] if len(self.sets) == 1 else list(self.sets)

    @property
    def is_a_pair(self) -> bool:
        """Whether it is one set of two sequences."""
        return self.built.shape[:2] == (1, 2)

    @cached_property
    def functions(self) -> tuple[tuple[GBF, ...], ...]:
        """The functions of each set, before any cut, with the variables in a row as x_1..x_n.

        What is built from given pairs has functions of bits if its length is a power of 2.
        """
        built, radices = self.built, tuple(self.built.variables.values())
        if self.theorem.given:
            radices = (2,) * (built.positions.bit_length() - 1)
            if built.positions != 2 ** len(radices):
                raise InputError(
                    f"sequences of length {built.positions:,} have no functions of bits: "
                    "that needs a power of 2."
                )
        limits.LENGTH.check(built.positions, "That is the length before it is cut.")
        code = exponents(built, range(built.positions), self.coefficients)
        return tuple(tuple(GBF.from_truth_table(f, self.q, radices) for f in row) for row in code)

    @property
    def kind(self) -> Kind | None:
        """The theorem's claim, for ``check``; None if a draft's zones lack their Z."""
        return self.theorem.kind if self.theorem.lacks_width else self.built.kind

    @cached_property
    def report(self) -> SetReport | CodeReport:
        """The exact sums, as ``verify`` gives them."""
        return verify(list(self.sets)) if len(self.sets) > 1 else verify(self.sets[0])

    @cached_property
    def check(self) -> Check | None:
        """The decision on the theorem's claim. Of a draft, it has the widest Z that holds."""
        if self.kind is None:
            return None
        return self.report.check(self.kind, self.Z if self.kind.has_width else None)


def _plain(name: str) -> str:
    """A name without the marks that are optional: c_{1,2} is c_1,2."""
    return re.sub(r"[\\{}\s]", "", name)


def _clause_of(theorem: Theorem, name: str) -> tuple[int, bool] | None:
    """The line that binds a name, and whether it is a list; None if no line does."""
    stem, _, index = name.partition("_")
    for clause in theorem.clauses:
        if isinstance(clause, IntegerClause | PermutationClause) and clause.name == name:
            return clause.line, isinstance(clause, PermutationClause)
        if not isinstance(clause, PartitionClause) or not index.isdecimal():
            continue
        if stem in (clause.name, clause.sizes):
            return clause.line, stem == clause.name
    return (theorem.alphabet.line, False) if name == "q" else None


def _as_list(value: Any, name: str) -> tuple[int, ...]:
    is_list = isinstance(value, Iterable)
    return integers(value, name) if is_list else (integer(value, name),)


def _pair(given: GivenPair, values: dict[str, Any], q: int | None) -> SequencePair:
    """Take a given pair out of some values: a pair under its first name, or two lists."""
    a, b = (values.pop(name, None) for name in given.names)
    if isinstance(a, SequenceSet) and a.M == 2 and b is None:
        return SequencePair(a.rows[0], a.rows[1], a.q)
    first, second = given.names
    if a is None or b is None or q is None:
        raise InputError(
            f"line {given.line}: give {first} a whole pair, or else give q and the exponents of "
            f"both {first} and {second}."
        )
    return SequencePair(_as_list(a, first), _as_list(b, second), q)


def _wishes(theorem: Theorem, values: dict[str, Any]) -> Wishes:
    """Take out of some values those that a line binds. Free coefficients are left."""
    numbers, lists = {}, {}
    for name in list(values):
        match _clause_of(theorem, name):
            case _, True:
                lists[name] = _as_list(values.pop(name), name)
            case int(line), False if isinstance(values[name], Iterable):
                words = f"{name} is one integer in '{quoted(theorem, line)}', not a list."
                raise InputError(f"line {line}: {words}")
            case _, False:
                numbers[name] = integer(values.pop(name), name, 2 if name == "q" else None)
    limits.ALPHABET.check(numbers.get("q", 2))
    named = [given for given in theorem.given if values.keys() & given.names]
    pairs = {given.names[0]: _pair(given, values, numbers.get("q")) for given in named}
    return Wishes(numbers, lists, pairs)


def _lacks(theorem: Theorem, name: str, symbols: list[str], instance: object) -> InputError:
    """The error for a name that is neither a parameter nor a coefficient of the instance."""
    stem = name.partition("_")[0]
    for formula in (*theorem.lets, *theorem.members):
        if formula.name == name:
            return InputError(f"line {formula.line}: {name} is a formula, so it takes no value.")
    for digits in theorem.digits:
        if digits.stem == stem:
            return InputError(f"line {digits.line}: {name} runs over all its values, not one.")
    for clause in theorem.clauses:
        if isinstance(clause, PartitionClause) and clause.name == stem:
            return InputError(f"line {clause.line}: give each block by itself, as {stem}_1.")
    free = f"The free coefficients are {excerpt(', '.join(symbols), 120) or 'none'}."
    for formula in (*theorem.lets, *theorem.members):
        if any(isinstance(n, Coefficient) and n.stem == stem for n in theorem.nodes(formula.value)):
            return InputError(f"line {formula.line}: with {instance}, there is no {name}. {free}")
    lines = [part.line for part in (*theorem.clauses, *theorem.members) if part.line > 0]
    words = f"nothing is called {excerpt(name)}. The instance has {instance}. {free}"
    return InputError(f"lines {min(lines)} to {max(lines)}: {words}")


def _coefficients(built: Built, given: Mapping[str, Any]) -> dict[str, int]:
    """The value of each free coefficient. A list gives a whole family, in the order of indices."""
    theorem, found = built.values.theorem, dict.fromkeys(built.symbols, 0)
    taken: set[str] = set()
    for name, value in given.items():
        keys = [key for key in found if _plain(key) == name]
        keys = keys or [key for key in found if key.partition("_")[0] == name]
        if not keys:
            raise _lacks(theorem, name, built.symbols, built.values.instance)
        numbers = _as_list(value, name)
        if len(numbers) != len(keys):
            listed = excerpt(", ".join(keys), 120)
            raise InputError(f"{name} needs one number for each of {listed}, not {len(numbers)}.")
        if twice := taken.intersection(keys):
            raise InputError(f"{min(twice)} is given twice.")
        taken.update(keys)
        found |= {key: number % built.step for key, number in zip(keys, numbers, strict=True)}
    return found


def instance_of(theorem: Theorem, /, **values: Any) -> Example:
    """One instance of a theorem, to build, measure or print as an example.

    What is not given gets the smallest value that the theorem allows, in the order of its lines.
    A free coefficient that is not given is 0.

    Parameters
    ----------
    theorem : Theorem
        What ``read_theorem`` gives. Its claim may lack its Z.
    **values : int or list of int
        Values by the theorem's own names: q, integers, permutations such as ``pi=[1, 3, 2]``,
        blocks such as ``pi_1``, and free coefficients such as ``c_2``. A given pair is a
        ``SequencePair`` under its first name; by default it is the best known one that fits.

    Returns
    -------
    Example

    Examples
    --------
    >>> from symbolic_rczcp import read_theorem
    >>> instance_of(read_theorem("examples/theorems/root.thm"), pi=[1, 3, 2], nu=1, q=6)
    <Example: q = 6, n = 5, nu = 1, pi = [1, 3, 2]; K = 1, M = 2, N = 20>
    """
    require_theorem(theorem, "instance_of")
    others = {_plain(name): value for name, value in values.items()}
    wishes = _wishes(theorem, others)
    built = build(theorem, least_instance(theorem, wishes))
    (K, M, N), q = built.shape, built.step
    limits.LENGTH.check(N)
    check_size(K, M, N, q)
    coefficients = _coefficients(built, others)
    sets = (SequenceSet(rows, q) for rows in exponents(built, built.window, coefficients))
    parameters = built.values.instance.parameters
    given = {*wishes.integers, *wishes.lists}
    given.update(*(pair.names for pair in theorem.given if pair.names[0] in wishes.pairs))
    chosen = tuple(name for name in parameters if name not in given)
    del parameters["q"]
    members = tuple(map(pair_if_two, sets))
    return Example(theorem, q, parameters, coefficients, chosen, members, built.Z, built)
