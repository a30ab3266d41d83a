"""The class test: the widest zone that holds for every linear part that two functions share.

A sum vanishes for every shared linear part exactly when it vanishes on each difference class
(proofs/note.tex). With the bits of each index read as digits in base 3, the classes become the
shifts of one ordinary correlation, which the exact kernel computes.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from math import gcd
from typing import TYPE_CHECKING, Any, NamedTuple, overload

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.cyclotomic import Cyclotomic
from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.algebra.monomials import symbols_of, variables_of
from symbolic_rczcp.algebra.roots_of_unity import totient
from symbolic_rczcp.constructions.construction import Construction
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.proving.cases import Functions, check_cases
from symbolic_rczcp.proving.classes import DifferenceClass, difference_classes
from symbolic_rczcp.proving.set_proof import KnownSums, SetProof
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
        >>> x = GBF.variables(2, q=2)
        >>> prove(x[1] * x[2], x[1] * x[2] + x[1]).counterexample(2)
        Counterexample(shift=2, condition='C2', linear=(0, 0), value=Cyclotomic([4], q=2))
        """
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


def _free_only_in_linear_part(f: GBF, g: GBF, *, constants: bool) -> bool:
    """Whether each symbol stands on a linear term that f and g share, or else on a constant."""
    degrees = (len(variables_of(m)) for m in f.terms if symbols_of(m))
    unshared = (m for m in (f - g).terms if symbols_of(m))
    return all(degree <= 1 for degree in degrees) and all(
        constants and not variables_of(m) for m in unshared
    )


def _without_symbols(f: GBF) -> GBF:
    return GBF({m: c for m, c in f.terms.items() if not symbols_of(m)}, f.q, f.n)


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


def _listed(items: Any) -> list[Any]:
    return list(items) if isinstance(items, Iterable) and not isinstance(items, str) else []


def _as_code(f: Any, g: Any) -> list[list[GBF]]:
    """The arguments of ``prove`` as K sets of M functions in the same variables."""
    items = _listed(f) if g is None else [f, g]
    is_code = g is None and not any(isinstance(item, GBF) for item in items)
    sets = [_listed(item) for item in items] if is_code else [items]
    flat = [function for members in sets for function in members]
    if not flat or not all(isinstance(function, GBF) for function in flat):
        raise InputError(
            "prove takes two GBFs and a trim, a list of GBFs (a set), a list of such lists "
            "(a code), or a construction alone. After a list, name the trim: trim=3."
        )
    M = len(sets[0])
    for number, members in enumerate(sets, 1):
        if len(members) != M:
            raise InputError(f"set {number} has {len(members)} functions and set 1 has {M}.")
    limits.SETS.check(len(sets))
    limits.MEMBERS.check(M)
    flat = in_same_variables(flat)
    return [flat[start : start + M] for start in range(0, len(flat), M)]


@overload
def prove(f: Construction) -> Proof: ...
@overload
def prove(
    f: GBF | Construction | Sequence[GBF] | Functions,
    g: GBF | None = None,
    trim: int = 0,
    first: int | None = None,
) -> SetProof: ...
def prove(f: Any, g: Any = None, trim: int = 0, first: int | None = None) -> SetProof:
    """Find what holds for all free coefficients, and for every linear part that is added to all.

    Parameters
    ----------
    f : GBF, Construction, list of GBF or list of lists of GBF
        The first function of a pair; or a construction, a set or a code.
    g : GBF, optional
        The second function of a pair.
    trim : int
        How many entries are cut from each end. A construction has its own.
    first : int, optional
        How many entries are kept of what the trim leaves.

    Returns
    -------
    SetProof
        Its ``check`` decides any claim. For a pair without ``first`` whose free coefficients all
        stand on shared linear terms, it is a ``Proof``, which also has the difference classes.

    Examples
    --------
    >>> from symbolic_rczcp import RootCZCP, parse_gbf
    >>> prove(RootCZCP(n=5, nu=1))
    <Proof: n = 5, N = 20, Z = 5 for every shared linear part>
    >>> f = parse_gbf("a x1x2", q=4)
    >>> four = [f + parse_gbf(h, q=4) for h in ("0", "2x1", "2x2", "2x1 + 2x2")]
    >>> prove(four, first=3).check("golay").holds
    True
    """
    if isinstance(f, Construction) and g is None and not trim:
        limits.PROOF_VARIABLES.check(f.n)
        return prove(f.f, f.g, f.L, first)
    code = _as_code(f, g)
    f, g = code[0][0], code[0][-1]
    limits.PROOF_VARIABLES.check(f.n)
    limits.ALPHABET.check(f.q)
    kept = window(f.n, trim, first)
    is_pair = len(code) == 1 and len(code[0]) == 2
    all_shared = is_pair and _free_only_in_linear_part(f, g, constants=False)
    if not all_shared:
        check_cases(code, len(kept))
    if not (is_pair and _free_only_in_linear_part(f, g, constants=True)):
        return SetProof(code, trim, first, {})
    plain = _without_symbols(f), _without_symbols(g)
    support = _support(*plain, kept)
    if not all_shared:  # a constant on one member changes the ACCF sum alone
        return SetProof(code, trim, first, {"AACF": support.aacf})
    if first is not None:
        return SetProof(code, trim, first, {"AACF": support.aacf, "ACCF": support.accf})
    return Proof(f, g, trim, support.widest(), SequencePair.from_functions(*plain, trim), support)
