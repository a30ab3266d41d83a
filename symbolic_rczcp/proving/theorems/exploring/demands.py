"""The clauses of a theorem as conditions, for a search that chooses values in its own order."""

from collections.abc import Iterator
from typing import NamedTuple

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.expressions import Comparison, Condition, Parameter
from symbolic_rczcp.proving.theorems.statement import (
    AlphabetClause,
    Clause,
    ConditionClause,
    IntegerClause,
    Theorem,
)

Names = frozenset[str]
"""Integers and permutations, as ``bound_by`` names them."""


class Demand(NamedTuple):
    """A condition that a line makes, and the names that it depends on."""

    line: int
    condition: Condition
    needs: Names


def demand_of(theorem: Theorem, line: int, condition: Condition) -> Demand:
    """One condition, with what it needs."""
    return Demand(line, condition, Names(theorem.needs(condition)))


def _conditions(clause: Clause) -> Iterator[Condition]:
    match clause:
        case ConditionClause(_, condition):
            yield condition
        case IntegerClause(_, name, low, high):
            yield Comparison(Parameter(name), ">=", low)
            if high is not None:
                yield Comparison(Parameter(name), "<=", high)
        case AlphabetClause(_, divisors, is_fixed):
            for divisor in divisors:
                multiple = Comparison(tree.Remainder(tree.Q, divisor), "=", 0)
                yield Comparison(tree.Q, "=", divisor) if is_fixed else multiple


def demands_of(theorem: Theorem) -> list[Demand]:
    """Every bound and condition, and what the lengths of given pairs must leave room for."""
    conditions = [(clause.line, c) for clause in theorem.clauses for c in _conditions(clause)]
    conditions += [(given.line, bound) for given in theorem.given for bound in given.bounds()]
    return [demand_of(theorem, *condition) for condition in conditions]
