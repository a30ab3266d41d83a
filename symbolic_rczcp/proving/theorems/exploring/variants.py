"""Statements that differ a little from a given one, and the instances that refute them."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from symbolic_rczcp.algebra.monomials import GREEK
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.proving.theorems.expressions import WIDTH, Condition, Expression, walk
from symbolic_rczcp.proving.theorems.given import GivenPair
from symbolic_rczcp.proving.theorems.statement import (
    ConditionClause,
    Formula,
    Instance,
    Theorem,
)
from symbolic_rczcp.proving.theorems.sweep.measuring import Counterexample
from symbolic_rczcp.proving.theorems.sweep.pairs import wanted
from symbolic_rczcp.proving.theorems.sweep.values import Values


def require_theorem(theorem: object, function: str) -> None:
    """Refuse anything but a theorem."""
    if not isinstance(theorem, Theorem):
        given = type(theorem).__name__
        raise InputError(f"{function} takes what read_theorem(path) gives, not a {given}.")


def has_width(theorem: Theorem) -> bool:
    """Whether the claim speaks of a Z, given or not."""
    return WIDTH in walk(theorem.zones)


def with_width(theorem: Theorem, Z: Expression, where: Sequence[Condition] = ()) -> Theorem:
    """The theorem with another Z, for the instances that meet some more conditions."""
    line = theorem.claims[0].line
    clauses = (*theorem.clauses, *(ConditionClause(line, condition) for condition in where))
    return replace(theorem, clauses=clauses, width=Formula(line, WIDTH.stem, Z))


def refuting_instance(found: Counterexample) -> Instance:
    """The instance of a counterexample, with its q."""
    assert found.instance is not None, "only a pickle of an earlier release has none"
    return found.instance


def has_its_pairs(theorem: Theorem, instance: Instance, pairs: Iterable[GivenPair]) -> bool:
    """Whether the sequences of an instance are such pairs."""
    for pair in pairs:
        asked = wanted(pair, Values(theorem, instance), instance.integers["q"])
        if asked is None or not asked.admits(*(instance.sequences[name] for name in pair.names)):
            return False
    return True


def as_in_file(theorem: Theorem, text: str) -> str:
    r"""A formula with the file's own spelling of its letters, such as \pi for pi and \ell for l."""

    def spelled(found: re.Match[str]) -> str:
        if found[0] == "l":
            return r"\ell" if re.search(r"\\ell(?![A-Za-z])|ℓ", clauses) else "l"
        return f"\\{found[0]}" if re.search(rf"\\{found[0]}(?![A-Za-z])", clauses) else found[0]

    clauses = re.sub("#.*", "", theorem.text)
    return re.sub(rf"(?<![A-Za-z\\])(?:{GREEK}|pi|l)(?![A-Za-z])", spelled, text)
