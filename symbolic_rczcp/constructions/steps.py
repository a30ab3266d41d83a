"""The steps that make a longer pair from shorter ones.

A star is reversal with conjugation. Pairs over different alphabets may be combined: the result is
over the least even alphabet that holds them all. docs/best.md says why each step works.
"""

from math import lcm

import numpy as np
from numpy.typing import ArrayLike

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError, integer
from symbolic_rczcp.sequences.pair import Exponents, SequencePair
from symbolic_rczcp.sequences.report import verify


def _alphabet(**pairs: SequencePair) -> int:
    """The least even q that holds all of these arguments, which must be pairs."""
    for name, pair in pairs.items():
        if not isinstance(pair, SequencePair):
            raise InputError(f"{name} must be a SequencePair, not a {type(pair).__name__}.")
    q = lcm(2, *(pair.q for pair in pairs.values()))
    limits.ALPHABET.check(q)
    return q


def _over(pair: SequencePair, q: int) -> Exponents:
    """The two rows of exponents over Z_q, for a multiple q of the pair's own."""
    return pair.rows * (q // pair.q)


def _pair(x: ArrayLike, y: ArrayLike, q: int) -> SequencePair:
    return SequencePair(np.ravel(x) % q, np.ravel(y) % q, q)


def _star(row: Exponents) -> Exponents:
    return -row[::-1]


def _check_golay(golay: SequencePair) -> None:
    report = verify(golay)
    if not report.golay:
        raise InputError(
            f"golay must be a Golay pair, but its AACF sum is not 0 at shift {report.zcp_width}. "
            "golay_pair(K, q) gives one."
        )


def _starting_equal(pair: SequencePair, q: int) -> Exponents:
    """The rows over Z_q, with y negated if it starts with the negative of x."""
    x, y = _over(pair, q)
    if (y[0] - x[0]) % q == q // 2:
        y = (y + q // 2) % q
    return np.stack([x, y])


def ends(pair: SequencePair) -> tuple[int, int]:
    """On how many first entries y = x, and on how many last entries y = -x.

    >>> ends(SequencePair([0, 0, 0, 0], [0, 0, 0, 1], q=2))
    (3, 1)
    """
    difference = (pair.y - pair.x) % pair.q
    equal, opposite = difference == 0, 2 * difference == pair.q
    return int(equal.cumprod().sum()), int(opposite[::-1].cumprod().sum())


def is_mirrored(pair: SequencePair) -> bool:
    """Whether the pair is binary, and y = x at just one of each two positions k and N-1-k."""
    agree = pair.x == pair.y
    return pair.q == 2 and bool((agree != agree[::-1]).all())


def concatenation(pair: SequencePair) -> SequencePair:
    """The pair (u‖v, u‖-v), for a pair (u, v).

    A ZCP of length L and width W < L gives a (2L, W-1)-CZCP. A Golay pair gives a perfect one.

    Parameters
    ----------
    pair : SequencePair
        The sequences u and v.

    Returns
    -------
    SequencePair

    Examples
    --------
    >>> from symbolic_rczcp import golay_pair
    >>> verify(concatenation(golay_pair(13, q=4)))
    <Report: N = 26, Z = 13, q = 4>
    """
    q = _alphabet(pair=pair)
    limits.LENGTH.check(2 * pair.N)
    u, v = _over(pair, q)
    return _pair([u, v], [u, v + q // 2], q)


def turyn_product(pair: SequencePair, golay: SequencePair) -> SequencePair:
    """The pair X = x(z^K) c + y*(z^K) d, Y = y(z^K) c - x*(z^K) d, with c, d = (a ± b)/2.

    An (N, Z)-CZCP (x, y) and a Golay pair (a, b) of length K give an (NK, ZK)-CZCP or a wider
    one, and two Golay pairs give a Golay pair. Both are first turned the way that gives the
    widest zone: y and b are negated if need be, and (x, y) is reversed if its last end is longer.

    Parameters
    ----------
    pair : SequencePair
        The sequences x and y.
    golay : SequencePair
        A Golay pair with a = b or a = -b at each position, such as any binary one.

    Returns
    -------
    SequencePair

    Examples
    --------
    >>> from symbolic_rczcp import best, golay_pair
    >>> verify(turyn_product(best(28).pair, golay_pair(2)))
    <Report: N = 56, Z = 27, q = 2>
    """
    q = _alphabet(pair=pair, golay=golay)
    limits.LENGTH.check(pair.N * golay.N)
    _check_golay(golay)
    a, b = _starting_equal(golay, q)
    unfit = np.flatnonzero((a - b) % (q // 2))
    if len(unfit) > 0:
        raise InputError(
            f"the two sequences of golay must be equal or opposite at each position, but at entry "
            f"{unfit[0] + 1} they are neither. The concatenation of any Golay pair will do."
        )
    x, y = _starting_equal(pair, q)
    head, tail = ends(_pair(x, y, q))
    if head < tail:
        x, y = x[::-1], y[::-1] + q // 2
    X = np.where(a == b, x[:, None], _star(y)[:, None]) + a
    Y = np.where(a == b, y[:, None], _star(x)[:, None] + q // 2) + a
    return _pair(X, Y, q)


def block_product(pair: SequencePair, golay: SequencePair) -> SequencePair:
    """Each entry of a binary pair, multiplied by one of the two sequences of a Golay pair.

    Like ``turyn_product``, it gives an (NK, ZK)-CZCP or a wider one. It takes any Golay pair, also
    of an odd length, but asks more of the first pair.

    Parameters
    ----------
    pair : SequencePair
        A binary pair with y = x at just one of each two positions k and N-1-k. Every binary
        Golay pair of even length is one.
    golay : SequencePair
        Any Golay pair.

    Returns
    -------
    SequencePair

    Examples
    --------
    >>> from symbolic_rczcp import golay_pair
    >>> verify(block_product(golay_pair(26), golay_pair(3, q=4)))
    <Report: N = 78, Z = 36, q = 4>
    """
    q = _alphabet(pair=pair, golay=golay)
    limits.LENGTH.check(pair.N * golay.N)
    _check_golay(golay)
    if not is_mirrored(pair):
        raise InputError(
            "pair must be binary, with y = x at just one of each two positions k and N-1-k. "
            "turyn_product takes any pair."
        )
    (x, y), (a, b) = _over(pair, q), _over(golay, q)
    takes_a = (x == y) == (x == x[::-1])
    blocks = np.where(takes_a[:, None], a, b)
    return _pair(x[:, None] + blocks, y[:, None] + blocks, q)


def insertion(golay: SequencePair) -> SequencePair:
    """The pair x = (1, a, b*, -1), y = (1, b, -a*, 1), for a Golay pair (a, b) of length K.

    It is a (2K + 2, Z + 1)-CZCP if a and b agree on their first Z entries. First b is multiplied
    by the constant that makes it start as a does.

    Parameters
    ----------
    golay : SequencePair
        Any Golay pair.

    Returns
    -------
    SequencePair

    Examples
    --------
    >>> from symbolic_rczcp import golay_pair
    >>> verify(insertion(golay_pair(32)))
    <Report: N = 66, Z = 17, q = 2>
    """
    q = _alphabet(golay=golay)
    limits.LENGTH.check(2 * golay.N + 2)
    _check_golay(golay)
    a, b = _over(golay, q)
    b = b + a[0] - b[0]
    x = np.concatenate([[0], a, _star(b), [q // 2]])
    y = np.concatenate([[0], b, _star(a) + q // 2, [0]])
    return _pair(x, y, q)


def padded_zcp(golay: SequencePair) -> SequencePair:
    """The pair u = (1, a*, -b*, b, a, 1), v = (1, -a*, b*, b, a, -1), for a Golay pair (a, b).

    From the length K, it is a ZCP of length 4K + 2 and width 3K + 1. It is no CZCP itself, but
    its ``concatenation`` is an (8K + 4, 3K)-CZCP.

    Parameters
    ----------
    golay : SequencePair
        Any Golay pair.

    Returns
    -------
    SequencePair

    Examples
    --------
    >>> from symbolic_rczcp import golay_pair
    >>> verify(concatenation(padded_zcp(golay_pair(16))))
    <Report: N = 132, Z = 48, q = 2>
    """
    q = _alphabet(golay=golay)
    limits.LENGTH.check(4 * golay.N + 2)
    _check_golay(golay)
    (a, b), minus = _over(golay, q), q // 2
    u = np.concatenate([[0], _star(a), _star(b) + minus, b, a, [0]])
    v = np.concatenate([[0], _star(a) + minus, _star(b), b, a, [minus]])
    return _pair(u, v, q)


def join(first: SequencePair, second: SequencePair) -> SequencePair:
    """One pair after the other: (N1, Z1) and (N2, Z2) give an (N1 + N2, min(Z1, Z2))-CZCP.

    In each pair, y is first negated if it starts with the negative of x.

    Parameters
    ----------
    first, second : SequencePair
        Any two CZCPs.

    Returns
    -------
    SequencePair

    Examples
    --------
    >>> from symbolic_rczcp import best
    >>> verify(join(best(24).pair, best(26).pair))
    <Report: N = 50, Z = 11, q = 2>
    """
    q = _alphabet(first=first, second=second)
    limits.LENGTH.check(first.N + second.N)
    x, y = np.hstack([_starting_equal(first, q), _starting_equal(second, q)])
    return _pair(x, y, q)


def linear_phase(pair: SequencePair, r: int = 1, q: int | None = None) -> SequencePair:
    """The pair over Z_q with k*r added to the exponent at position k of both. Z stays the same.

    Parameters
    ----------
    pair : SequencePair
        Any pair.
    r : int
        The slope of the phase.
    q : int, optional
        The alphabet of the result, a multiple of the pair's own. By default it is the pair's own.

    Returns
    -------
    SequencePair

    Examples
    --------
    >>> linear_phase(SequencePair([0, 0, 0, 1], [0, 0, 1, 0], q=2), r=1, q=6)
    SequencePair([0, 1, 2, 0], [0, 1, 5, 3], q=6)
    """
    _alphabet(pair=pair)
    q = pair.q if q is None else integer(q, "q", 2)
    limits.ALPHABET.check(q)
    if q % pair.q:
        raise InputError(f"the pair is over Z_{pair.q}, so q must be a multiple of it, not {q}.")
    x, y = _over(pair, q) + integer(r, "r") % q * np.arange(pair.N)
    return _pair(x, y, q)
