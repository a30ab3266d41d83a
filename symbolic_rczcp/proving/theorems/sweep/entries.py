"""The sequences that an instance builds from its given pairs, entry by entry and exactly."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache, reduce
from math import gcd, lcm

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.roots_of_unity import remainders
from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.expressions import LENGTH, Expression
from symbolic_rczcp.proving.theorems.sweep.functions import TooLarge, Undefined
from symbolic_rczcp.proving.theorems.sweep.values import Values

Table = NDArray[np.int64]

_LARGEST_NUMBER = 2**18  # so that 2^26 products of two such numbers add up within 64 bits
_LARGEST_ALPHABET = 1_024  # the table of all roots has q^2 numbers


@dataclass(frozen=True, eq=False)
class Entries:
    """Complex numbers. Entry k is the sum of table[k, e] w^e over all e, divided by ``divisor``."""

    table: Table
    divisor: int = 1

    def __post_init__(self) -> None:
        if max(np.abs(self.table).max(), self.divisor) > _LARGEST_NUMBER:
            raise TooLarge("the entries of a sequence grow too large to work out.")

    @classmethod
    def of_roots(cls, exponents: Sequence[int], q: int) -> Entries:
        """The sequence with these exponents of w."""
        return cls((np.array(exponents)[:, None] == np.arange(q)).astype(np.int64))

    def scaled(self, factor: int, divisor: int = 1) -> Entries:
        """Each entry times factor / divisor."""
        table, divisor = self.table * factor, self.divisor * divisor
        common = gcd(int(np.gcd.reduce(table, axis=None)), divisor)
        return Entries(table // common, divisor // common)

    def conjugate(self) -> Entries:
        """The conjugate of each entry."""
        return Entries(self.table[:, -np.arange(self.table.shape[1])], self.divisor)

    def reverse(self) -> Entries:
        """The last entry first."""
        return Entries(self.table[::-1], self.divisor)

    def kron(self, inner: Entries) -> Entries:
        """The first entry times all of ``inner``, then the second times all of it, and so on."""
        q = self.table.shape[1]
        table = np.zeros((len(self.table), len(inner.table), q), np.int64)
        for e in np.flatnonzero(self.table.any(axis=0)):
            table += self.table[:, e, None, None] * inner.table[:, np.arange(q) - e]
        return Entries(table.reshape(-1, q), self.divisor * inner.divisor)

    def exponents(self) -> list[int]:
        """The exponent of each entry, which must be a q-th root of unity."""
        q = self.table.shape[1]
        whole, rest = np.divmod(remainders(self.table, q), self.divisor)
        found = [_roots(q).get(row.tobytes(), -1) for row in whole]
        if unfit := np.flatnonzero(rest.any(axis=1) | (np.array(found) < 0)).tolist():
            raise Undefined(f"entry {unfit[0] + 1} of a member is no root of unity.")
        return found


@lru_cache(maxsize=8)
def _roots(q: int) -> dict[bytes, int]:
    """The exponent of each root of unity, by its remainder modulo the cyclotomic polynomial."""
    return {row.tobytes(): e for e, row in enumerate(remainders(np.eye(q, dtype=np.int64), q))}


def _operated(name: str, parts: list[Entries]) -> Entries:
    if name in ("conj", "reverse"):
        return parts[0].conjugate() if name == "conj" else parts[0].reverse()
    if name == "kron":
        return reduce(Entries.kron, parts)
    divisor = lcm(*(part.divisor for part in parts))
    tables = [part.table * (divisor // part.divisor) for part in parts]
    if name == "concatenate":
        return Entries(np.concatenate(tables), divisor)
    if name == "interleave":
        return Entries(np.stack(tables, axis=1).reshape(-1, tables[0].shape[1]), divisor)
    return Entries(np.sum(tables, axis=0), divisor)


def _entries(node: Expression, known: dict[str, Entries], q: int) -> Entries:
    match node:
        case int():
            return Entries.of_roots([0], q).scaled(node)
        case tree.Given(name) | tree.Named(name):
            return known[name]
        case tree.Negated(value):
            return _entries(value, known, q).scaled(-1)
        case tree.Divided(top, int(bottom)):
            return _entries(top, known, q).scaled(1, bottom)
        case tree.Added(terms):
            return _operated("add", [_entries(term, known, q) for term in terms])
        case tree.Operation(name, parts):
            return _operated(name, [_entries(part, known, q) for part in parts])
    raise TypeError(f"{node!r} is not a sequence.")


def members_of(values: Values) -> Table:
    """The exponents of all members, set after set. The requirements must have been checked."""
    theorem, q = values.theorem, values.instance.integers["q"]
    longest = max(map(values.integer, (*theorem.lengths.values(), theorem.positions, LENGTH)))
    if longest * q > limits.TABLE.most or q > _LARGEST_ALPHABET:
        raise TooLarge(f"with {values.instance}, the sequences are too large to build.")
    known = {name: Entries.of_roots(row, q) for name, row in values.instance.sequences.items()}
    for let in theorem.lets:
        if let.name in theorem.lengths:
            known[let.name] = _entries(let.value, known, q)
    rows = []
    for member in theorem.members:
        with values.at(member.line):
            rows.append(_entries(member.value, known, q).exponents())
    return np.array(rows, np.int64)
