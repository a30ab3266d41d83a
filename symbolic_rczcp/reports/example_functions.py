"""The functions of one instance of a theorem, in the theorem's own variables."""

from math import prod

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.exploring.example import Example
from symbolic_rczcp.proving.theorems.expressions import Expression
from symbolic_rczcp.proving.theorems.linear import power, times
from symbolic_rczcp.proving.theorems.sweep.functions import Function, Monomial, added, split
from symbolic_rczcp.reports.parts.words import Math
from symbolic_rczcp.reports.theorem_letters import Letters
from symbolic_rczcp.reports.theorem_words import formula, letter


def _polynomial(example: Example, function: Function) -> Expression:
    """A function without symbols. Terms with the digits of members or sets come last."""
    built = example.built
    names = [*built.member_digits, *built.set_digits, *built.variables, *built.values.floors]
    ranks = {name: rank for rank, name in enumerate(names)}

    def order(monomial: Monomial) -> tuple[bool, int, list[int]]:
        has_index = any(f.name in built.member_digits | built.set_digits for f in monomial)
        return has_index, -len(monomial), sorted(ranks[factor.name] for factor in monomial)

    def factor(name: str) -> Expression:
        if name not in built.values.floors:
            return tree.Digit(name)
        inner, divisor = built.values.floors[name]
        return tree.Rounded(_polynomial(example, inner), divisor)

    terms: list[Expression] = []
    for monomial in sorted(function, key=order):
        listed = sorted((f.name for f in monomial), key=ranks.__getitem__)
        powers = (power(factor(name), listed.count(name)) for name in dict.fromkeys(listed))
        term = times(abs(function[monomial]), *powers)
        terms.append(term if function[monomial] > 0 else tree.Negated(term))
    return tree.Added(tuple(terms)) if terms else 0


def _with_values(example: Example, function: Function) -> Function:
    """A function with the value of each free coefficient put in, modulo q."""
    terms = []
    for monomial, number in function.items():
        symbols, digits = split(monomial)
        terms.append({digits: number * prod(example.coefficients[name] for name in symbols)})
    return {digits: c % example.q for digits, c in added(terms).items() if c % example.q != 0}


def rows(example: Example, letters: Letters) -> list[tuple[Math, Math]]:
    """Each formula of the members line, multiplied out. It keeps the digits of members and sets.

    If such a digit stands in a subscript, there is a row for each of its values.
    """
    found: list[tuple[Math, Math]] = []
    for setting, functions in [] if example.theorem.given else example.built.pieces:
        for name, function in zip(letters.functions, functions, strict=True):
            left = name
            if setting:
                text = ", ".join(f"{key}={value}" for key, value in setting.items())
                latex = ",".join(f"{letter(key).formula()}={v}" for key, v in setting.items())
                left = Math(f"{name.text} at {text}", f"{name.formula()}|_{{{latex}}}")
            found.append((left, formula(_polynomial(example, _with_values(example, function)))))
    return found
