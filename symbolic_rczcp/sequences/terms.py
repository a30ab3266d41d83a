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
from symbolic_rczcp.sequences.claims import Sum, is_periodic, with_next
from symbolic_rczcp.sequences.sets import Exponents, SequenceSet

Kind = Literal["AACF", "ACCF"]
KINDS: tuple[Kind, Kind] = ("AACF", "ACCF")


def checked_kind(kind: Kind) -> Kind:
    """The name of one of the two sums."""
    if kind not in KINDS:
        raise InputError(f'the sum is "AACF" or "ACCF", not {excerpt(repr(kind))}.')
    return kind


def _differences(left: Exponents, right: Exponents, shift: int) -> Exponents:
    """a_k - b_{k+shift} wherever two sequences overlap, a row for each two members a and b."""
    N = left.shape[1]
    count = max(N - abs(shift), 0)
    if shift < 0:
        return left[:, N - count :] - right[:, :count]
    return left[:, :count] - right[:, N - count :]


def exponents(
    sequences: SequenceSet, kind: Sum, shift: int, other: SequenceSet | None = None
) -> Exponents:
    """The exponents of the terms of a sum: a row for each member's correlation.

    rho_{x,y}(tau) is the sum of w^(x_k - y_{k+tau}). A sum between sets needs the ``other`` set.
    """
    left = sequences.rows
    right = left if other is None else other.rows
    if is_periodic(kind):
        return (left - np.roll(right, -shift, axis=1)) % sequences.q
    if with_next(kind):
        right = np.roll(right, -1, axis=0)
    return _differences(left, right, shift) % sequences.q


def _table(left: Exponents, right: Exponents, q: int) -> NDArray[np.int64]:
    """The coefficients of R(left, right) at the shifts 0..N-1."""
    N, raised = left.shape[1], left + q
    table = np.empty((N, totient(q)), np.int64)
    for shift in track(range(N), "Summing each shift", N):
        counts = np.bincount(_differences(raised, right, shift).ravel(), minlength=2 * q)
        table[shift] = Cyclotomic((counts[:q] + counts[q:]).tolist(), q).coefficients
    return table


_USE_FFT = "Its time grows with N^2; --method fft is as exact."


def code_sums_by_definition(code: Exponents, q: int) -> NDArray[np.int64]:
    """The coefficients of all sums of a code, laid out as ``kernel.exact_code_sums`` gives them."""
    K, M, N = code.shape
    limits.SYMBOLIC_LENGTH.check(N, _USE_FFT)
    limits.SYMBOLIC_SUMS.check(K * K * N, _USE_FFT)
    limits.SYMBOLIC_TERMS.check(K * K * M * N * N, _USE_FFT)
    tables = np.empty((K, K + 2, N, totient(q)), np.int64)
    for i, members in track(enumerate(code), "Summing each set", K):
        following = np.roll(members, -1, axis=0)
        for j, other in enumerate([*code, following]):
            tables[i, j] = _table(members, other, q)
        tables[i, K + 1] = _table(following, members, q) if M > 2 else tables[i, K]
    return tables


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

    kind: Sum
    shift: int
    terms: Exponents
    polynomial: tuple[int, ...]
    division: tuple[tuple[int, ...], tuple[int, ...]] | None
    remainder: Cyclotomic


def working(pair: SequenceSet, kind: Sum, shift: int, other: SequenceSet | None = None) -> Working:
    """How one sum of a pair or set comes about. A sum between sets needs the ``other`` set.

    >>> working(SequenceSet([[0, 0, 0], [0, 1, 0]], q=3), "AACF", 1).polynomial
    (2, 1, 1)
    """
    terms = exponents(pair, kind, checked_shift(shift, pair.N), other)
    counts = tuple(np.bincount(terms.ravel(), minlength=pair.q).tolist())
    division = None
    if pair.q <= cyclotomic.LONG_DIVISION_UP_TO:
        divisor = cyclotomic.cyclotomic_polynomial(pair.q)
        quotient = cyclotomic.polynomial(counts).quo(divisor, auto=False)
        division = cyclotomic.coefficients_of(quotient), cyclotomic.coefficients_of(divisor)
    return Working(kind, shift, terms, counts, division, Cyclotomic(counts, pair.q))
