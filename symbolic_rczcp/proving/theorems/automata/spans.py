"""Subspaces spanned by integer vectors, in exact arithmetic. Each is stored once, by a number."""

from math import gcd

from symbolic_rczcp.proving.theorems.automata.budget import Budget
from symbolic_rczcp.proving.theorems.automata.class_sums import Vector

Frozen = tuple[tuple[int, int], ...]
"""The entries of a vector that are not 0, in order. They are coprime, and the first is positive."""

NOTHING = 0
"""The number of the subspace that holds 0 alone."""


def _frozen(vector: Vector) -> Frozen:
    entries = sorted(entry for entry in vector.items() if entry[1] != 0)
    if not entries:
        return ()
    divisor = gcd(*vector.values()) * (1 if entries[0][1] > 0 else -1)
    return tuple(entries) if divisor == 1 else tuple((i, v // divisor) for i, v in entries)


def _cleared(vector: Vector, row: Frozen) -> Vector:
    """A multiple of a vector, less the multiple of a row that clears the row's first place."""
    place, pivot = row[0]
    factor = vector[place]
    result = dict(vector) if pivot == 1 else {i: pivot * value for i, value in vector.items()}
    for i, value in row:
        result[i] = result.get(i, 0) - factor * value
    return result


class Spans:
    """Vectors up to a factor, and subspaces by their reduced echelon bases.

    >>> spans = Spans(Budget())
    >>> line = spans.extended(NOTHING, spans.number({0: 1, 1: -1}))
    >>> spans.extended(line, spans.number({0: -3, 1: 3})) == line
    True
    >>> spans.bases[spans.extended(line, spans.number({1: 2}))]
    (((0, 1),), ((1, 1),))
    """

    def __init__(self, budget: Budget) -> None:
        self._budget = budget
        self.vectors: list[Frozen] = [()]
        self.bases: list[tuple[Frozen, ...]] = [()]
        self._vector_numbers: dict[Frozen, int] = {(): 0}
        self._basis_numbers: dict[tuple[Frozen, ...], int] = {(): NOTHING}
        self._extensions: dict[tuple[int, int], int] = {}

    def number(self, vector: Vector) -> int:
        """The number of a vector and its multiples. That of the zero vector is 0."""
        frozen = _frozen(vector)
        if frozen not in self._vector_numbers:
            self._budget.spend(10 + 2 * len(frozen))
            self._vector_numbers[frozen] = len(self.vectors)
            self.vectors.append(frozen)
        return self._vector_numbers[frozen]

    def extended(self, span: int, vector: int) -> int:
        """The subspace that a subspace and a vector span."""
        if (span, vector) not in self._extensions:
            basis = self._with(self.bases[span], self.vectors[vector])
            if basis is not None and basis not in self._basis_numbers:
                self._basis_numbers[basis] = len(self.bases)
                self.bases.append(basis)
            self._extensions[span, vector] = span if basis is None else self._basis_numbers[basis]
        return self._extensions[span, vector]

    def _with(self, basis: tuple[Frozen, ...], vector: Frozen) -> tuple[Frozen, ...] | None:
        """The basis with one more vector; None if it spans that already."""
        rest = dict(vector)
        self._budget.spend(10 + len(basis))
        for row in basis:
            if rest.get(row[0][0], 0) != 0:
                self._budget.spend(len(row))
                rest = _cleared(rest, row)
        new = _frozen(rest)
        if not new:
            return None
        rows = [new]
        for row in basis:
            self._budget.spend(len(row))
            entries = dict(row)
            rows.append(_frozen(_cleared(entries, new)) if new[0][0] in entries else row)
        return tuple(sorted(rows))
