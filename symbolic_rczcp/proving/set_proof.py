"""Claims about sets and codes of functions, decided for all values of their coefficients."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import FrozenInstanceError, replace
from functools import cached_property
from math import prod

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.algebra.monomials import Monomial
from symbolic_rczcp.proving.cases import Case, Functions, cases, symbols_in
from symbolic_rczcp.sequences.checks import Checkable, Violation
from symbolic_rczcp.sequences.claims import Sum
from symbolic_rczcp.sequences.deciding import first_true
from symbolic_rczcp.sequences.sets import kept_positions

KnownSums = Mapping[Sum, NDArray[np.bool_]]
"""For some sums of a pair, the shifts at which the faster class test found them not 0."""


class SetProof(Checkable):
    """What holds of a set or code of functions for all their coefficients, as ``prove`` gives it.

    ``check``, ``widest`` and ``strongest`` answer for every value in Z_q of each free
    coefficient, and for every linear part over Z_q that is added to all members. This is about
    one n only.

    Parameters
    ----------
    functions : list of lists of GBF
        K sets of M functions, in the same variables.
    trim : int
        How many entries are cut from each end.
    first : int or None
        How many entries are kept of what the trim leaves; None for all.
    known : dict
        Sums that the class test has already decided.

    Examples
    --------
    >>> from symbolic_rczcp import parse_gbf, prove
    >>> proof = prove([parse_gbf("2x1x2", q=4), parse_gbf("2x1x2 + 2x2 + w", q=4)])
    >>> proof.check("golay").holds
    True
    >>> proof.check("czcp", 2).violation.coefficients
    {'w': 1}
    """

    _functions: Functions
    _known: KnownSums
    trim: int
    first: int | None = None

    def __init__(
        self, functions: Functions, trim: int, first: int | None, known: KnownSums
    ) -> None:
        functions = tuple(tuple(members) for members in functions)
        vars(self).update(_functions=functions, trim=trim, first=first, _known=known)

    @property
    def functions(self) -> Functions:
        """The K sets of M functions."""
        return self._functions

    @property
    def known(self) -> KnownSums:
        """The sums that the class test has decided."""
        return self._known

    @property
    def n(self) -> int:
        """The number of variables."""
        return self.functions[0][0].n

    @property
    def q(self) -> int:
        """The size of the alphabet."""
        return self.functions[0][0].q

    @property
    def radices(self) -> tuple[int, ...]:
        """The radix of each variable: 2 for a bit."""
        return self.functions[0][0].radices

    @property
    def _kept(self) -> range:
        return kept_positions(prod(self.radices), self.trim, self.first)

    @property
    def shape(self) -> tuple[int, int, int]:
        """K, M and N."""
        return len(self.functions), len(self.functions[0]), len(self._kept)

    @property
    def symbols(self) -> list[str]:
        """The names of the free coefficients."""
        return symbols_in(self.functions)

    @cached_property
    def Z(self) -> int:
        """The widest zone in which each set is cross Z-complementary."""
        return self.widest("czcp")

    @cached_property
    def _cases(self) -> list[Case]:
        return cases(self.functions, self._kept)

    def first_nonzero(self, sum: Sum, sets: tuple[int, ...], distances: range) -> int | None:
        """The first shift, by the order of |tau| in ``distances``, at which a sum can be not 0."""
        if sum in self.known:
            return first_true(self.known[sum], distances)
        if sum == "periodic" and "AACF" in self.known:
            # It adds the AACF sums at tau and tau - N, so it is 0 where both are.
            either = self.known["AACF"] | np.roll(self.known["AACF"][::-1], 1)
            start = first_true(either, distances)
            distances = distances[len(distances) if start is None else distances.index(start) :]
        first = None
        for case in self._cases:
            shift = case.sums.first_nonzero(sum, sets, distances)
            if shift is not None:
                if first is None or abs(shift) != abs(first) or shift > first:
                    first = shift
                distances = distances[: distances.index(abs(shift)) + 1]
        return first

    def _evidence(self, place: Violation) -> Violation:
        if place.sum == "width":
            return replace(place, coefficients=dict.fromkeys(self.symbols, 0), linear=(0,) * self.n)
        here = range(abs(place.shift), abs(place.shift) + 1)
        case = next(
            case
            for case in self._cases
            if case.sums.first_nonzero(place.sum, place.sets, here) == place.shift
        )
        # The linear part comes first, so it stays 0 wherever the symbols alone can do it.
        values, total = case.sums.witness(place.sum, place.sets, place.shift)
        bound = case.fixed | dict(zip(case.free, values[self.n :], strict=True))
        coefficients = {name: bound.get(name, 0) for name in self.symbols}
        return replace(place, value=total, coefficients=coefficients, linear=values[: self.n])

    def instance(self, violation: Violation) -> list[list[GBF]]:
        """The functions of a counterexample, with no free coefficient left.

        Parameters
        ----------
        violation : Violation
            That of a ``check`` of this proof.

        Returns
        -------
        list of lists of GBF
            K sets of M functions. ``verify`` finds the same violation in their sequences.

        Examples
        --------
        >>> from symbolic_rczcp import parse_gbf, prove
        >>> proof = prove([parse_gbf("x1x2", q=2), parse_gbf("a x1x2 + x2", q=2)])
        >>> print(*proof.instance(proof.check("golay").violation)[0], sep=", ")
        x1*x2, x2
        """

        def bound(f: GBF) -> GBF:
            terms: dict[Monomial, int] = {(i,): c for i, c in enumerate(violation.linear, 1)}
            values = {name: violation.coefficients[name] for name in f.symbols}
            return GBF(terms, f.q, radix=f.radices) + f.substitute(values)

        return [[bound(f) for f in members] for members in self.functions]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, SetProof):
            return NotImplemented
        ours = self.functions, self.radices, self.trim, self.N
        return ours == (other.functions, other.radices, other.trim, other.N)

    def __hash__(self) -> int:
        return hash((self.functions, self.N))

    def __setattr__(self, name: str, value: object) -> None:
        raise FrozenInstanceError(f"cannot assign to field {name!r}")

    def __repr__(self) -> str:
        return f"<SetProof: K = {self.K}, M = {self.M}, N = {self.N}, q = {self.q}>"
