"""The class test: the widest zone that holds for every linear part that two functions share.

A sum vanishes for every shared linear part exactly when it vanishes on each difference class
(proofs/note.tex). With the bits of each index read as digits in base 3, the classes become the
shifts of one ordinary correlation, which the exact kernel computes.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from math import gcd
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.algebra.monomials import symbols_of
from symbolic_rczcp.algebra.roots_of_unity import totient
from symbolic_rczcp.proving.cases import Case, Functions, without_symbols
from symbolic_rczcp.proving.classes import DifferenceClass, difference_classes
from symbolic_rczcp.proving.set_proof import KnownSums, SetProof
from symbolic_rczcp.sequences.checks import Violation
from symbolic_rczcp.sequences.kernel import exact_sums
from symbolic_rczcp.sequences.pair import SequencePair
from symbolic_rczcp.sequences.sums import nonzero_rows
from symbolic_rczcp.sequences.terms import Kind
from symbolic_rczcp.sequences.zones import SUM_OF, Counterexample, Support

if TYPE_CHECKING:
    import sympy


@dataclass(frozen=True, repr=False)
class Proof(SetProof):
    """``Z`` is the widest zone in which C1 and C2 hold whatever linear part is added to f and g.

    The linear part may be real, which covers mf and mg over any Z_qm. This is about one n only.
    It has all that a ``SetProof`` has, so ``check`` decides the other claims.

    Parameters
    ----------
    f, g : GBF
        The two functions.
    trim : int
        How many entries are cut from each end.
    Z : int
        The width.
    pair : SequencePair
        The sequences of f and g, with every free coefficient 0.
    support : Support
        The shifts at which some class does not vanish.

    Examples
    --------
    >>> from symbolic_rczcp import prove
    >>> x = GBF.variables(2, q=2)
    >>> proof = prove(x[1] * x[2], x[1] * x[2] + x[2])
    >>> proof.Z, proof.check("golay").holds
    (2, True)
    """

    f: GBF
    g: GBF
    trim: int
    Z: int = field()  # a field of its own, where a SetProof finds Z on demand
    pair: SequencePair = field(compare=False)
    support: Support = field(compare=False)

    @property
    def functions(self) -> Functions:
        """One set of two functions."""
        return ((self.f, self.g),)

    @property
    def known(self) -> KnownSums:
        """The sums that the class test has decided."""
        return {"AACF": self.support.aacf, "ACCF": self.support.accf}

    @cached_property
    def _plain(self) -> SetProof:
        """The same with every free coefficient 0. The shared linear part can stand in for them."""
        functions = [[without_symbols(self.f), without_symbols(self.g)]]
        return SetProof(functions, self.trim, None, self.known)

    @cached_property
    def _cases(self) -> list[Case]:
        multiplied = any(len(symbols_of(monomial)) > 1 for monomial in self.f.terms)
        return self._plain._cases if multiplied else super()._cases

    def classes(self, shift: int) -> list[DifferenceClass]:
        """The difference classes at a shift.

        Parameters
        ----------
        shift : int
            The shift, of either sign.

        Returns
        -------
        list of DifferenceClass
            Each with its positions and its share of both sums.

        Examples
        --------
        >>> from symbolic_rczcp import prove
        >>> x = GBF.variables(2, q=2)
        >>> [c.positions for c in prove(x[1] * x[2], x[1]).classes(1)]
        [(0, 2), (1,)]
        """
        return difference_classes(self.pair, self.trim, shift)

    def laurent(self, shift: int, kind: Kind = "AACF") -> sympy.Expr:
        """The sum at a shift when entry x of both sequences is multiplied by z_1^x_1 ... z_n^x_n.

        Parameters
        ----------
        shift : int
            The shift, of either sign.
        kind : {"AACF", "ACCF"}
            The sum.

        Returns
        -------
        sympy.Expr
            A Laurent polynomial in z_1..z_n.

        Examples
        --------
        >>> from symbolic_rczcp import prove
        >>> x = GBF.variables(2, q=2)
        >>> prove(x[1] * x[2], x[1] * x[2] + x[2]).laurent(1, "ACCF")
        4/z_1
        """
        import sympy

        z = sympy.symbols(f"z_1:{self.n + 1}")
        return sympy.Add(
            *(
                c.share(kind).as_expr() * sympy.Mul(*map(pow, z, c.difference))
                for c in self.classes(shift)
            )
        )

    def counterexample(self, Z: int) -> Counterexample | None:
        """A linear part over Z_q that breaks a claimed width.

        Parameters
        ----------
        Z : int
            The claimed width.

        Returns
        -------
        Counterexample or None
            None if the claim is proved. Every free coefficient of f and g is 0 in it.

        Examples
        --------
        >>> from symbolic_rczcp import prove
        >>> x = GBF.variables(2, q=2)
        >>> prove(x[1] * x[2], x[1] * x[2] + x[1]).counterexample(2)
        Counterexample(shift=2, condition='C2', linear=(0, 0), value=Cyclotomic([4], q=2))
        """
        place = self.support.first_failure(Z)
        if place is None:
            return None
        shift, condition = place
        violation = self._plain._evidence(Violation(SUM_OF[condition], shift, (0,)))
        assert violation.value is not None
        return Counterexample(shift, condition, violation.linear, violation.value)

    def __repr__(self) -> str:
        return f"<Proof: n = {self.n}, N = {self.N}, Z = {self.Z} for every shared linear part>"

    def latex(self) -> str:
        return rf"N = {self.N},\ Z = {self.Z} \text{{ for every shared linear part}}"


def _rebased(numbers: NDArray[np.int64], old: int, new: int, n: int) -> NDArray[np.int64]:
    """The n digits of each number in base ``old``, read in base ``new``."""
    return sum((numbers // old**i % old * new**i for i in range(n)), np.zeros_like(numbers))


def class_support(f: GBF, g: GBF, kept: range) -> Support:
    """The shifts with a class on which a sum is not 0."""
    # A shared linear part only turns each class by a phase. Without it, a smaller q often serves.
    shared = GBF({m: c for m, c in f.terms.items() if len(m) < 2}, f.q, f.n)
    f, g = f - shared, g - shared
    step = gcd(f.q, *f.terms.values(), *g.terms.values())
    q, n = max(f.q // step, 2), f.n
    limits.PROOF_TABLE.check(3**n * totient(q))
    places = _rebased(np.array(kept), 2, 3, n)
    places -= places[0]
    spread = np.full((2, places[-1] + 1), q)
    spread[:, places] = [h.truth_table()[kept.start : kept.stop] // step for h in (f, g)]
    flags = np.zeros((2, len(kept)), bool)
    for row, table in zip(flags, exact_sums(spread[0], spread[1], q), strict=True):
        # A class's shift has the digits y_i - x_i. Adding 11...1 makes them 0, 1 and 2.
        digits = np.flatnonzero(nonzero_rows(table)) + (3**n - 1) // 2
        row[_rebased(digits, 3, 2, n) - (2**n - 1)] = True
    return Support(*flags)
