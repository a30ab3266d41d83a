"""The class test: the widest zone that holds for every linear part that two functions share.

A sum vanishes for every shared linear part exactly when it vanishes on each difference class
(proofs/note.tex). With the bits of each index read as digits in base 3, the classes become the
shifts of one ordinary correlation, which the exact kernel computes.
"""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from math import gcd
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.cyclotomic import Cyclotomic
from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.algebra.monomials import spell, symbols_of, variables_of
from symbolic_rczcp.algebra.roots_of_unity import totient
from symbolic_rczcp.algebra.typeset import Typeset
from symbolic_rczcp.constructions.construction import Construction
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.proving.classes import DifferenceClass, difference_classes
from symbolic_rczcp.sequences.kernel import exact_sums
from symbolic_rczcp.sequences.pair import SequencePair
from symbolic_rczcp.sequences.sets import in_same_variables, window
from symbolic_rczcp.sequences.sums import nonzero_rows
from symbolic_rczcp.sequences.terms import Kind
from symbolic_rczcp.sequences.zones import SUM_OF, Condition, Support

if TYPE_CHECKING:
    import sympy


class Counterexample(NamedTuple):
    """Add linear[0] x_1 + ... + linear[n-1] x_n to both functions: the sum is then ``value``."""

    shift: int
    condition: Condition
    linear: tuple[int, ...]
    value: Cyclotomic


@dataclass(frozen=True, repr=False)
class Proof(Typeset):
    """``Z`` is the widest zone in which C1 and C2 hold whatever linear part is added to f and g.

    The linear part may be real, which covers mf and mg over any Z_qm. This is about one n only.
    """

    f: GBF
    g: GBF
    trim: int
    Z: int
    pair: SequencePair = field(compare=False)
    """The sequences of f and g, with every unbound coefficient 0."""
    support: Support = field(compare=False)
    """The shifts at which some class does not vanish."""

    @property
    def n(self) -> int:
        """The number of variables."""
        return self.f.n

    @property
    def N(self) -> int:
        """The length of each sequence."""
        return self.pair.N

    @property
    def q(self) -> int:
        """The alphabet of f and g."""
        return self.f.q

    def classes(self, shift: int) -> list[DifferenceClass]:
        """The difference classes at a shift."""
        return difference_classes(self.pair, self.trim, shift)

    def laurent(self, shift: int, kind: Kind = "AACF") -> sympy.Expr:
        """The sum at a shift when entry x of both sequences is multiplied by z_1^x_1 ... z_n^x_n.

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
        """A linear part over Z_q that breaks a claimed width; None if the claim is proved."""
        place = self.support.first_failure(Z)
        if place is None:
            return None
        shift, condition = place
        terms = {c.difference: c.share(SUM_OF[condition]) for c in self.classes(shift)}
        # Fix one phase at a time so that the polynomial in the others stays non-zero. The powers
        # z^-1, 1, z are told apart by three roots of unity; for q = 2, D alone tells them apart.
        linear = []
        for _ in range(self.n):
            options = ((a, _with_first_phase(terms, a, self.q)) for a in range(min(self.q, 3)))
            coefficient, terms = next(option for option in options if option[1])
            linear.append(coefficient)
        return Counterexample(shift, condition, tuple(linear), terms[()])

    def __repr__(self) -> str:
        return f"<Proof: n = {self.n}, N = {self.N}, Z = {self.Z} for every shared linear part>"

    def latex(self) -> str:
        return rf"N = {self.N},\ Z = {self.Z} \text{{ for every shared linear part}}"


def _with_first_phase(
    terms: dict[tuple[int, ...], Cyclotomic], a: int, q: int
) -> dict[tuple[int, ...], Cyclotomic]:
    """The non-zero terms that are left when the first phase is w^a, with powers modulo q."""
    merged: dict[tuple[int, ...], Cyclotomic] = defaultdict(lambda: Cyclotomic([], q))
    phases = {d: Cyclotomic.root(a * d, q) for d in {powers[0] for powers in terms}}
    for (first, *rest), value in terms.items():
        merged[tuple(d % q for d in rest)] += value * phases[first] if a else value
    return {powers: value for powers, value in merged.items() if value}


def _check_symbols(f: GBF, g: GBF) -> None:
    rule = "An unbound coefficient may stand only on a linear term that f and g share"
    for name, function in (("f", f), ("g", g)):
        for monomial, coefficient in function.terms.items():
            if symbols_of(monomial) and len(variables_of(monomial)) > 1:
                term = spell({monomial: coefficient})
                raise InputError(f"{rule}, but {name} has the term {term}. Bind it with --let.")
    if unshared := (f - g).symbols:
        raise InputError(f"{rule}, but f and g differ in {unshared[0]}. Bind it with --let.")


def _rebased(numbers: NDArray[np.int64], old: int, new: int, n: int) -> NDArray[np.int64]:
    """The n digits of each number in base ``old``, read in base ``new``."""
    return sum((numbers // old**i % old * new**i for i in range(n)), np.zeros_like(numbers))


def _support(f: GBF, g: GBF, kept: range) -> Support:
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


def prove(f: GBF | Construction, g: GBF | None = None, trim: int = 0) -> Proof:
    """Run the class test on two functions cut by ``trim`` at each end, or on a construction.

    >>> from symbolic_rczcp import RootCZCP
    >>> prove(RootCZCP(n=5, nu=1))
    <Proof: n = 5, N = 20, Z = 5 for every shared linear part>
    """
    if isinstance(f, Construction) and g is None and not trim:
        limits.PROOF_VARIABLES.check(f.n)
        return prove(f.f, f.g, f.L)
    if not (isinstance(f, GBF) and isinstance(g, GBF)):
        raise InputError("prove takes two GBFs and a trim, or a construction alone.")
    f, g = in_same_variables([f, g])
    limits.PROOF_VARIABLES.check(f.n)
    limits.ALPHABET.check(f.q)
    _check_symbols(f, g)
    plain = [GBF({m: c for m, c in h.terms.items() if not symbols_of(m)}, h.q, h.n) for h in (f, g)]
    support = _support(plain[0], plain[1], window(f.n, trim))
    pair = SequencePair.from_functions(plain[0], plain[1], trim)
    return Proof(f, g, trim, support.widest(), pair, support)
