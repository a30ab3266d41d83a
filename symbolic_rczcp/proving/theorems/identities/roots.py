"""The proof that every entry of a member is a root of unity, though it may be written as a sum."""

from collections.abc import Callable, Hashable
from functools import reduce
from operator import add, mul
from typing import NamedTuple

import sympy

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.effort import NoProof, check_time
from symbolic_rczcp.proving.theorems.expressions import Expression
from symbolic_rczcp.proving.theorems.identities.forms import is_real
from symbolic_rczcp.proving.theorems.identities.numbers import Number, Numbers

_Case = tuple[dict[Hashable, int], Number]
"""Answers to some questions on a position, and the entry there in symbols for given entries."""

_MOST_CASES = 20_000


class _Place(NamedTuple):
    """Two sequences with the same ``path`` are looked at in the same position."""

    path: tuple[Hashable, ...] = ()
    is_reversed: bool = False
    is_conjugate: bool = False

    def then(self, *steps: Hashable) -> "_Place":
        return self._replace(path=(*self.path, *steps))


def _combined(parts: list[list[_Case]], operation: Callable[..., Number]) -> list[_Case]:
    """Each choice of a case from each part in which no question has two answers."""

    def both(left: list[_Case], right: list[_Case]) -> list[_Case]:
        check_time()
        if len(left) * len(right) > _MOST_CASES:
            raise NoProof("there are too many cases to show that each entry is a root of unity")
        return [
            (mine | yours, operation(x, y))
            for mine, x in left
            for yours, y in right
            if all(yours.get(question, answer) == answer for question, answer in mine.items())
        ]

    return reduce(both, parts)


class _Entries:
    def __init__(self, numbers: Numbers) -> None:
        self._numbers, self._theorem = numbers, numbers.theorem
        self._symbols: dict[Hashable, Number] = {}

    def _given(self, name: str, place: _Place) -> list[_Case]:
        """An entry of a binary pair is 1 or -1. Any other is a symbol for a root of unity."""
        key = name, place.path, place.is_reversed
        if any(name in p.names and is_real(p, self._theorem) for p in self._theorem.given):
            return [({key: sign}, sympy.Integer(sign)) for sign in (1, -1)]
        root: Number = self._symbols.setdefault(key, sympy.Dummy())
        return [({}, 1 / root if place.is_conjugate else root)]

    def _cases(self, node: Expression, place: _Place) -> list[_Case]:
        match node:
            case int():
                return [({}, sympy.Integer(node))]
            case tree.Given(name):
                return self._given(name, place)
            case tree.Named(name):
                return self._cases(self._theorem.named[name].value, place)
            case tree.Negated(value):
                return [(answers, -x) for answers, x in self._cases(value, place)]
            case tree.Divided(top, int(bottom)):
                return [(answers, x / bottom) for answers, x in self._cases(top, place)]
            case tree.Added(terms):
                return _combined([self._cases(term, place) for term in terms], add)
            case tree.Operation("conj", (part,)):
                return self._cases(part, place._replace(is_conjugate=not place.is_conjugate))
            case tree.Operation("reverse", (part,)):
                return self._cases(part, place._replace(is_reversed=not place.is_reversed))
            case tree.Operation("kron", parts):
                shape = "kron", *map(self._numbers.length, parts)
                cases = [self._cases(part, place.then(shape, k)) for k, part in enumerate(parts)]
                return _combined(cases, mul)
            case tree.Operation(name, parts):
                parts = parts[::-1] if place.is_reversed else parts
                shape = name, *map(self._numbers.length, parts)
                return [
                    (answers | {(place.path, shape): k}, x)
                    for k, part in enumerate(parts)
                    for answers, x in self._cases(part, place.then(shape, k))
                ]
        raise TypeError(f"{node!r} is not a sequence.")

    def are_roots(self, node: Expression) -> bool:
        """Whether each entry is a product of given entries and their conjugates, up to its sign."""
        match node:
            case tree.Named(name):
                return self.are_roots(self._theorem.named[name].value)
            case tree.Negated(value):
                return self.are_roots(value)
            case tree.Operation(_, parts) if all(map(self.are_roots, parts)):
                return True
        entries = map(sympy.expand, {x for _, x in self._cases(node, _Place())})
        return all(not x.is_Add and x.as_coeff_Mul()[0] in (1, -1) for x in entries)


def require_roots(numbers: Numbers) -> None:
    """Raise NoProof unless every member is shown to be a sequence over Z_q."""
    entries = _Entries(numbers)
    for member in numbers.theorem.members:
        if not entries.are_roots(member.value):
            raise NoProof(f"in line {member.line}, an entry may be no root of unity")
