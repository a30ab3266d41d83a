"""The values of an instance's functions at some positions, for all its members and sets."""

from collections.abc import Mapping, Sequence
from math import prod
from typing import Any

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp.proving.theorems.sweep.building import Built, Radices
from symbolic_rczcp.proving.theorems.sweep.entries import members_of
from symbolic_rczcp.proving.theorems.sweep.functions import Function, added, split

Table = NDArray[Any]
"""Integers of the shape K x M x positions. They are Python's where 64 bits might not hold them."""

_SAFE = 2**40  # so that millions of such terms add up within 64 bits


class _Grid:
    """The value of each digit, in arrays whose axes are the set, the member and the position."""

    def __init__(self, built: Built, positions: Sequence[int]) -> None:
        self._arrays: dict[str, Table] = {}
        self._most: dict[str, int] = {}
        K, members = prod(built.set_digits.values()), prod(built.member_digits.values())
        self.shape = K, members, len(positions)
        self._add(built.set_digits, np.arange(K)[:, None, None])
        self._add(built.member_digits, np.arange(members)[:, None])
        if isinstance(positions, range) and built.positions < _SAFE:
            self._add(built.variables, np.arange(positions.start, positions.stop))
        else:
            self._add(built.variables, np.array(positions, object))
        self._floors = built.values.floors

    def _add(self, digits: Radices, numbers: Table) -> None:
        for name, radix in digits.items():
            self._arrays[name] = (numbers % radix).astype(np.min_scalar_type(radix))
            self._most[name], numbers = radix - 1, numbers // radix

    def _array(self, name: str) -> Table:
        if name not in self._arrays:
            function, divisor = self._floors[name]
            self._arrays[name] = self.values(function).astype(object) // divisor
            self._most[name] = _SAFE
        return self._arrays[name]

    def values(self, function: Function) -> Table:
        """A function without symbols. Terms of one shape are added first, which is cheaper."""
        totals: dict[tuple[int, ...], Table] = {}
        for monomial, coefficient in function.items():
            arrays = [self._array(factor.name) for factor in monomial]
            most = abs(coefficient) * prod(self._most[factor.name] for factor in monomial)
            term = prod(arrays, start=np.array([coefficient], np.int64 if most < _SAFE else object))
            totals[term.shape] = totals.get(term.shape, 0) + term
        return sum(totals.values(), np.zeros(self.shape, np.int64))

    def has(self, setting: Mapping[str, int]) -> Table:
        """Where some digits have these values."""
        return np.asarray(prod(self._arrays[name] == value for name, value in setting.items()))


def _tables(
    built: Built, positions: Sequence[int], known: Mapping[str, int]
) -> dict[tuple[str, ...], Table]:
    grid, listed = _Grid(built, positions), len(built.values.theorem.members)
    tables: dict[tuple[str, ...], list[Table]] = {}
    for setting, functions in built.pieces:
        for place, function in enumerate(functions):
            parts: dict[tuple[str, ...], list[Function]] = {(): []}
            for monomial, coefficient in function.items():
                symbols, digits = split(monomial)
                factor = prod(known.get(name, 1) for name in symbols)
                unknown = tuple(name for name in symbols if name not in known)
                parts.setdefault(unknown, []).append({digits: coefficient * factor})
            for symbols, terms in parts.items():
                columns = tables.setdefault(symbols, [np.zeros(grid.shape, np.int64)] * listed)
                columns[place] = columns[place] + grid.values(added(terms)) * grid.has(setting)
    # The formulas of the members line change faster than its digits.
    K, M, _ = built.shape
    return {key: np.stack(columns, axis=2).reshape(K, M, -1) for key, columns in tables.items()}


def slopes(built: Built) -> dict[tuple[str, ...], Table]:
    """For each product of symbols, what it multiplies in the window. The empty product is first."""
    return _tables(built, built.window, {})


def exponents(built: Built, positions: Sequence[int], coefficients: Mapping[str, int]) -> Table:
    """The entries modulo q of an instance that has a q, with these free coefficients."""
    if built.values.theorem.given:
        return members_of(built.values)[:, positions].reshape(*built.shape[:2], -1)
    return (_tables(built, positions, coefficients)[()] % built.step).astype(np.int64)
