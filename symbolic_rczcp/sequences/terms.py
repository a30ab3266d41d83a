"""The correlation sums straight from their definition, in integers and SymPy polynomials."""

from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp import limits
from symbolic_rczcp.algebra import cyclotomic
from symbolic_rczcp.algebra.cyclotomic import Cyclotomic
from symbolic_rczcp.algebra.roots_of_unity import totient
from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.progress import track
from symbolic_rczcp.sequences.pair import Exponents, SequencePair

Kind = Literal["AACF", "ACCF"]
KINDS: tuple[Kind, Kind] = ("AACF", "ACCF")


def checked_kind(kind: Kind) -> Kind:
    """The name of one of the two sums."""
    if kind not in KINDS:
        raise InputError(f'the sum is "AACF" or "ACCF", not {excerpt(repr(kind))}.')
    return kind


def _overlaps(pair: SequencePair, kind: Kind, shift: int) -> list[tuple[Exponents, Exponents]]:
    """For each of the two correlations of a sum, the stretches that meet at a shift.

    rho_{x,y}(tau) is the sum of w^(x_k - y_{k+tau}); the AACF sum is rho_x + rho_y, and the
    ACCF sum is rho_{x,y} + rho_{y,x}.
    """
    count = max(pair.N - abs(shift), 0)
    left, right = slice(count), slice(pair.N - count, None)
    if shift < 0:
        left, right = right, left
    u, v = (pair.x, pair.y) if kind == "AACF" else (pair.y, pair.x)
    return [(pair.x[left], u[right]), (pair.y[left], v[right])]


def exponents(pair: SequencePair, kind: Kind, shift: int) -> Exponents:
    """The exponents of the terms of a sum: a row for each of its two correlations."""
    return np.array([a - b for a, b in _overlaps(pair, kind, shift)]) % pair.q


def sums_by_definition(pair: SequencePair) -> NDArray[np.int64]:
    """The coefficients of both sums at every shift, with shape (2, N, phi(q))."""
    limits.SYMBOLIC_LENGTH.check(pair.N, "Its time grows with N^2; --method fft is as exact.")
    q = pair.q
    table = np.empty((2, pair.N, totient(q)), np.int64)
    for shift in track(range(pair.N), "Summing each shift", pair.N):
        for row, kind in enumerate(KINDS):
            first, second = (
                np.bincount(a - b + q, minlength=2 * q) for a, b in _overlaps(pair, kind, shift)
            )
            table[row, shift] = Cyclotomic((first + second).tolist(), q).coefficients
    return table


def checked_shift(shift: int, N: int) -> int:
    """A shift at which sequences of length N overlap."""
    if abs(shift) >= N:
        raise InputError(
            f"the shift {excerpt(shift)} is out of range: with N = {excerpt(N)}, "
            "shifts run from -(N-1) to N-1."
        )
    return shift


class Working(NamedTuple):
    """One sum at one shift, step by step: polynomial = quotient * divisor + remainder.

    Polynomials are coefficient lists in w, lowest power first. ``division`` is the quotient and
    the divisor Phi_q, or None where q is too large for them to be worth reading.
    """

    kind: Kind
    shift: int
    terms: Exponents
    polynomial: tuple[int, ...]
    division: tuple[tuple[int, ...], tuple[int, ...]] | None
    remainder: Cyclotomic


def working(pair: SequencePair, kind: Kind, shift: int) -> Working:
    """How one sum comes about.

    >>> working(SequencePair([0, 0, 0], [0, 1, 0], q=3), "AACF", 1).polynomial
    (2, 1, 1)
    """
    terms = exponents(pair, kind, checked_shift(shift, pair.N))
    counts = tuple(np.bincount(terms.ravel(), minlength=pair.q).tolist())
    division = None
    if pair.q <= cyclotomic.LONG_DIVISION_UP_TO:
        divisor = cyclotomic.cyclotomic_polynomial(pair.q)
        quotient = cyclotomic.polynomial(counts).quo(divisor, auto=False)
        division = cyclotomic.coefficients_of(quotient), cyclotomic.coefficients_of(divisor)
    return Working(kind, shift, terms, counts, division, Cyclotomic(counts, pair.q))
