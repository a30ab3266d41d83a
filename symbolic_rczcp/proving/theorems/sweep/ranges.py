"""How large a theorem's integers can be, from those of its clauses that are linear."""

from collections.abc import Iterator
from math import inf

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.expressions import Comparison, Condition, Expression, Parameter
from symbolic_rczcp.proving.theorems.linear import Form, form_of, minus, plus
from symbolic_rczcp.proving.theorems.statement import ConditionClause, IntegerClause, Theorem

_SIZE = Parameter("number of variables")


def _comparisons(theorem: Theorem) -> Iterator[Comparison]:
    yield Comparison(theorem.size, "=", _SIZE)
    for pair in theorem.given:
        yield from pair.bounds()
    if theorem.q_is_fixed:
        yield Comparison(tree.Q, "=", theorem.step)
    for clause in theorem.clauses:
        if isinstance(clause, ConditionClause) and isinstance(clause.condition, Comparison):
            yield clause.condition
        if isinstance(clause, IntegerClause):
            yield Comparison(Parameter(clause.name), ">=", clause.low)
            if clause.high is not None:
                yield Comparison(Parameter(clause.name), "<=", clause.high)


def _forms(theorem: Theorem, comparison: Comparison) -> list[Form]:
    """Forms that are 0 or more where a comparison holds. A part such as 2^m is one unknown."""
    left, relation, right = theorem.inlined(comparison).fields()
    found: list[Expression] = []
    if relation in (">", ">=", "="):
        found.append(plus(minus(left, right), -int(relation == ">")))
    if relation in ("<", "<=", "="):
        found.append(plus(minus(right, left), -int(relation == "<")))
    return [form_of(value) for value in found]


def _inequalities(theorem: Theorem) -> list[Form]:
    return [form for comparison in _comparisons(theorem) for form in _forms(theorem, comparison)]


def _highest(inequalities: list[Form]) -> dict[Expression, float]:
    """An upper bound for each unknown that has one. Each inequality bounds one by the others."""
    most: dict[tuple[Expression, int], float] = {}  # of the unknown times a sign
    for _ in inequalities:
        for form in inequalities:
            signed = {(part, 1 if a > 0 else -1): abs(a) for part, a in form.items() if part != 1}
            for (part, sign), factor in signed.items():
                others = [(a, most.get(key, inf)) for key, a in signed.items() if key[0] != part]
                if all(bound != inf for _, bound in others):
                    rest = form.get(1, 0) + sum(a * bound for a, bound in others)
                    most[part, -sign] = min(most.get((part, -sign), inf), rest // factor)
    return {part: bound for (part, sign), bound in most.items() if sign == 1}


def highest_values(theorem: Theorem, size: int) -> dict[str, int]:
    """Upper bounds on the integers of the instances with at most ``size`` variables."""
    highest = _highest([*_inequalities(theorem), {_SIZE: -1, 1: size}])
    names = [clause.name for clause in theorem.clauses if isinstance(clause, IntegerClause)]
    return {name: int(highest[Parameter(name)]) for name in names if Parameter(name) in highest}


def _largest_where(theorem: Theorem, condition: Condition) -> float:
    """An upper bound on the number of variables of the instances that meet a condition."""
    match condition:
        case tree.AllOf(parts) if parts:
            return min(_largest_where(theorem, part) for part in parts)
        case tree.AnyOf(parts) if parts:
            return max(_largest_where(theorem, part) for part in parts)
    more = _forms(theorem, condition) if isinstance(condition, Comparison) else []
    return _highest([*_inequalities(theorem), *more]).get(_SIZE, inf)


def largest_size(theorem: Theorem) -> int | None:
    """An upper bound on the number of variables; None if the clauses give none."""
    conditions = tuple(c.condition for c in theorem.clauses if isinstance(c, ConditionClause))
    bound = _largest_where(theorem, tree.AllOf(conditions))
    return None if bound == inf else int(bound)
