"""How large a theorem's integers can be, from those of its clauses that are linear."""

from collections.abc import Iterator
from contextlib import suppress
from math import inf

from symbolic_rczcp.proving.theorems import statement
from symbolic_rczcp.proving.theorems.cases import Case
from symbolic_rczcp.proving.theorems.expressions import NoProof
from symbolic_rczcp.proving.theorems.polynomials import Atom, Integer, Polynomial
from symbolic_rczcp.proving.theorems.reading import Reader
from symbolic_rczcp.proving.theorems.statement import Formula, Theorem

_SIZE = Integer("number of variables")


def _sides(theorem: Theorem) -> Iterator[tuple[Formula | str, str, Formula | str]]:
    """Each comparison of the theorem. A side is a formula, or the name of an integer."""
    for clause in theorem.clauses:
        if isinstance(clause, statement.ComparisonClause):
            yield clause
        if isinstance(clause, statement.IntegerClause):
            yield clause.name, ">" if clause.low.strict else ">=", clause.low.formula
            if clause.high is not None:
                yield clause.name, "<" if clause.high.strict else "<=", clause.high.formula


def _inequalities(theorem: Theorem) -> list[Polynomial]:
    """Linear polynomials that are 0 or more in every instance."""
    names = [c.name for c in theorem.clauses if isinstance(c, statement.IntegerClause)]
    values = {name: Polynomial.of(Integer(name)) for name in names}
    values["q"] = Polynomial.of(theorem.step if theorem.q_is_fixed else Integer("q"))

    def linear(side: Formula | str) -> Polynomial:
        if isinstance(side, str):
            return values[side]
        reader = Reader(Case({}))
        reader.values = values
        value = reader.place(side.expression(), {})
        if reader.case.alternatives:
            raise NoProof("the formula has different forms in different cases")
        return value

    found = []
    for left, relation, right in _sides(theorem):
        with suppress(NoProof):
            difference = linear(left) - linear(right)
            if relation in (">", ">=", "="):
                found.append(difference - int(relation == ">"))
            if relation in ("<", "<=", "="):
                found.append(-difference - int(relation == "<"))
    with suppress(NoProof):
        size = linear(theorem.variables.high) - linear(theorem.variables.low) + 1
        found += [size - Polynomial.of(_SIZE), Polynomial.of(_SIZE) - size]
    return found


def _highest(inequalities: list[Polynomial]) -> dict[Atom, float]:
    """An upper bound for each integer that has one. Each inequality bounds one by the others."""
    most: dict[tuple[Atom, int], float] = {}  # of the integer times a sign
    for _ in inequalities:
        for inequality in inequalities:
            slopes = {atom: inequality.slope(atom) for atom in inequality.atoms()}
            signed = {(atom, 1 if a > 0 else -1): abs(a) for atom, a in slopes.items()}
            for (atom, sign), factor in signed.items():
                others = [(a, most.get(key, inf)) for key, a in signed.items() if key[0] != atom]
                if all(bound != inf for _, bound in others):
                    rest = inequality.constant + sum(a * bound for a, bound in others)
                    most[atom, -sign] = min(most.get((atom, -sign), inf), rest // factor)
    return {atom: bound for (atom, sign), bound in most.items() if sign == 1}


def highest_values(theorem: Theorem, size: int) -> dict[str, int]:
    """Upper bounds on the integers of the instances with at most ``size`` variables."""
    highest = _highest([*_inequalities(theorem), -Polynomial.of(_SIZE) + size])
    return {atom.name: int(bound) for atom, bound in highest.items() if isinstance(atom, Integer)}


def largest_size(theorem: Theorem) -> int | None:
    """An upper bound on the number of variables; None if the clauses give none."""
    bound = _highest(_inequalities(theorem)).get(_SIZE)
    return None if bound is None else int(bound)
