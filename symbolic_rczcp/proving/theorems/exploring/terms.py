"""What a formula for a width may be made of, and where it may split into cases."""

from collections.abc import Iterator
from itertools import combinations, combinations_with_replacement, permutations
from typing import NamedTuple

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.expressions import Comparison, Entry, Expression, Parameter
from symbolic_rczcp.proving.theorems.linear import minus, plus, times
from symbolic_rczcp.proving.theorems.statement import (
    IntegerClause,
    PartitionClause,
    PermutationClause,
    Theorem,
)

_SHIFTS = (0, -1, 1, -2, 2, -3)
_MOST_ENTRIES = 10
_LARGEST_MULTIPLE = 32


class Quantity(NamedTuple):
    """An integer of the statement or an entry that it names, and its bounds if they are known."""

    value: Expression
    low: Expression
    high: Expression | None


class Term(NamedTuple):
    """A part of a formula. Of two formulas with as many terms, the less odd one is preferred."""

    value: Expression
    oddness: int


def _at_the_ends(node: object, ranges: tuple[tree.Range, ...]) -> Iterator[Entry]:
    """The entries in a tree. In a sum, those at the ends of its range stand for all."""
    if isinstance(node, tree.Maps):
        for place in (plus(node.places.high, 1), node.places.low, node.places.high):
            yield from _at_the_ends(Entry(node.stem, node.index, place), ranges)
    elif isinstance(node, Entry) and ranges:
        *outer, inner = ranges
        for end in inner.span.fields():
            running = tree.Running(inner.letter)
            entry = tree.rebuilt(node, lambda n: end if n == running else n)  # noqa: B023
            yield from _at_the_ends(entry, tuple(outer))
    elif isinstance(node, Entry):
        yield Entry(node.stem, node.index and plus(node.index), plus(node.place))
    elif isinstance(node, tree.Repeated | tree.ForAll):
        yield from _at_the_ends(node.fields()[1], (*ranges, node.range))
    elif isinstance(node, tree.Node | tuple):
        for part in node if isinstance(node, tuple) else node.fields():
            yield from _at_the_ends(part, ranges)


def _entries(theorem: Theorem) -> list[Entry]:
    """The entries that a statement names, and then those at the places after them."""
    formulas = (theorem.members, theorem.cuts, theorem.clauses, theorem.lets)
    named = list(_at_the_ends(formulas, ()))
    after = [Entry(entry.stem, entry.index, plus(entry.place, 1)) for entry in named]
    return list(dict.fromkeys(named + after))[:_MOST_ENTRIES]


def quantities(theorem: Theorem) -> list[Quantity]:
    """What a width may depend on: the integers first."""
    found, spans = [], {}
    for clause in theorem.clauses:
        if isinstance(clause, IntegerClause) and clause.name != "q":
            found.append(Quantity(Parameter(clause.name), clause.low, clause.high))
        if isinstance(clause, PermutationClause | PartitionClause):
            spans[clause.name] = clause.span
        if isinstance(clause, PartitionClause):
            found += [Quantity(Parameter(clause.sizes, a), 1, None) for a in clause.blocks.fields()]
    entries = (entry for entry in _entries(theorem) if entry.stem in spans)
    return found + [Quantity(entry, *spans[entry.stem].fields()) for entry in entries]


def _powers(base: Expression, sizes: list[Expression]) -> Iterator[Term]:
    exponents = [(size, 1 + isinstance(size, Entry)) for size in sizes]
    for a, b in permutations(sizes, 2):
        if not isinstance(b, Entry):
            exponents.append((minus(a, b), 4 + isinstance(a, Entry)))
    for a, b in combinations(sizes, 2):
        if not isinstance(a, Entry):
            exponents.append((plus(a, b), 5 + isinstance(b, Entry)))
    for exponent, oddness in exponents:
        for shift in _SHIFTS:
            power = tree.Power(base, plus(exponent, shift))
            yield Term(power, oddness + (0 if shift in (0, -1) else 1))
            if isinstance(base, int):
                yield from (Term(times(c, power), oddness + 2) for c in range(2, min(base, 5)))


def terms(theorem: Theorem) -> list[Term]:
    """The terms of which a formula is a sum or a difference, the least odd first."""
    radices = list(dict.fromkeys(digits.radix for digits in theorem.variables))
    values = [quantity.value for quantity in quantities(theorem)]
    sizes = [value for value in values if value not in radices]
    of_radix = [list(_powers(radix, sizes)) for radix in radices]
    found = [term for powers in of_radix for term in powers]
    for left, right in combinations(of_radix, 2):
        for a in (term for term in left if term.oddness <= 2):
            simple = (term for term in right if term.oddness <= 2)
            found += [Term(times(a.value, b.value), a.oddness + b.oddness) for b in simple]
    found += [Term(value, 3) for value in (tree.LENGTH, *values)]
    if not radices:  # the lengths of given pairs are added and multiplied
        products = [times(a, b) for a, b in combinations_with_replacement(values, 2)]
        found = [Term(value, 1) for value in values] + [Term(value, 2) for value in products]
        multiples = range(2, _LARGEST_MULTIPLE + 1)
        found += [Term(times(c, value), oddness + 1) for value, oddness in found for c in multiples]
        found += [Term(tree.Extremum(pair, False), 2) for pair in combinations(values, 2)]
        found += [Term(tree.Rounded(value, 2), 3) for value in values]
    return sorted(found, key=lambda term: term.oddness)


def splits_at_bounds(theorem: Theorem) -> Iterator[Comparison]:
    """Conditions a <= b that part an integer or an entry near one of its bounds from the rest."""
    for step in (0, 1):
        for value, low, high in quantities(theorem):
            yield Comparison(value, "<=", plus(low, step))
            if high is not None:
                yield Comparison(value, "<=", plus(high, -1 - step))


def splits_between(theorem: Theorem) -> Iterator[Comparison]:
    """Conditions a <= b that compare two integers or entries."""
    values = [quantity.value for quantity in quantities(theorem)]
    for step in (0, -1, 1):
        for earlier, later in combinations(values, 2):
            yield Comparison(later, "<=", plus(earlier, step))
