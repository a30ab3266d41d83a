"""The pairs that can stand for a given pair: all the short ones, and some longer ones."""

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import product
from random import Random
from typing import NamedTuple

import numpy as np

from symbolic_rczcp.algebra.roots_of_unity import remainders
from symbolic_rczcp.constructions.best_known import best
from symbolic_rczcp.constructions.golay import golay_pair
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.proving.theorems.given import GivenPair
from symbolic_rczcp.proving.theorems.sweep.values import Values
from symbolic_rczcp.sequences.claims import KINDS
from symbolic_rczcp.sequences.pair import SequencePair
from symbolic_rczcp.sequences.report import verify

Row = tuple[int, ...]
"""The exponents of a sequence."""
Group = tuple[list[Row], list[Row]]
"""Each row of the first list makes a pair with each row of the second."""

_MOST_ROWS = 4_096
"""If a length has no more sequences than this, all its pairs are found."""


class Wanted(NamedTuple):
    """A given pair, in the numbers of one instance. The alphabet size q is even."""

    kind: str
    length: int
    width: int | None
    q: int
    is_binary: bool
    agreements: tuple[tuple[int, range], ...]
    """Signs s, each with the positions at which the second sequence is s times the first."""

    def admits(self, a: Row, b: Row) -> bool:
        """Whether two sequences of exponents over Z_q are such a pair."""
        half = self.q // 2
        if not len(a) == len(b) == self.length or (self.is_binary and any(e % half for e in a + b)):
            return False
        for sign, positions in self.agreements:
            if any((b[k] - a[k]) % self.q != (0 if sign == 1 else half) for k in positions):
                return False
        return verify(SequencePair(a, b, self.q)).check(self.kind, self.width).violation is None


def wanted(given: GivenPair, values: Values, q: int) -> Wanted | None:
    """What an instance asks of a pair; None if its length and widths rule every pair out."""
    with values.at(given.line):
        if not all(map(values.holds, given.bounds())):
            return None
        length = values.integer(given.length)
        width = None if given.width is None else values.integer(given.width)
        agreements = []
        for agreement in given.agreements:
            count = values.integer(agreement.count)
            start = length - count if agreement.is_at_the_end else 0
            agreements.append((agreement.sign, range(start, start + count)))
    return Wanted(given.kind, length, width, q, given.is_binary, tuple(agreements))


def is_listed(pair: Wanted) -> bool:
    """Whether ``groups`` has every such pair."""
    return bool((2 if pair.is_binary else pair.q) ** min(pair.length, 13) <= _MOST_ROWS)


def _listed(pair: Wanted) -> Iterator[Group]:
    """Match the sequences whose autocorrelations are opposite in the zones, and whose ends fit.

    A pair has the tail zones of a CZCP just if b = s a on its first entries and -s a on its last,
    for s = 1 or -1: see docs/best.md.
    """
    q, N, W = pair.q, pair.length, pair.width or 0
    rows = list(product(range(0, q, q // 2 if pair.is_binary else 1), repeat=N))
    table = np.array(rows)
    zones = [zone.shifts(N, W) for zone in KINDS[pair.kind].zones if zone.sum == "AACF"]
    columns = [np.zeros((len(rows), 1), np.int64)]
    for shift in {shift for zone in zones for shift in zone}:
        differences = (table[:, :-shift] - table[:, shift:]) % q
        columns.append(remainders((differences[:, :, None] == np.arange(q)).sum(axis=1), q))
    sums = np.hstack(columns)
    has_ends = pair.kind == "czcp" and W > 0
    for ends in [[(s, range(W)), (-s, range(N - W, N))] for s in (1, -1)] if has_ends else [[]]:
        tied = [(sign, k) for sign, positions in (*pair.agreements, *ends) for k in positions]
        entries = table[:, [k for _, k in tied]]
        turns = np.array([0 if sign == 1 else q // 2 for sign, _ in tied], np.int64)
        found: dict[bytes, Group] = {}
        for side, keys in enumerate(([sums, (entries + turns) % q], [-sums, entries])):
            for row, key in zip(rows, np.hstack(keys), strict=True):
                found.setdefault(key.tobytes(), ([], []))[side].append(row)
        yield from (group for group in found.values() if all(group))


@lru_cache(maxsize=1_024)
def _stored(length: int, q: int) -> list[SequencePair]:
    """The Golay pair and the widest CZCP of a length, as far as they are known."""
    pairs = []
    with suppress(InputError):
        pairs.append(golay_pair(length, q))
    with suppress(InputError):
        pairs.append(best(length, q).pair)
    return pairs


def _known(pair: Wanted) -> Iterator[Group]:
    """The stored pairs that fit, with either sign and either end first."""
    q = pair.q
    for stored in _stored(pair.length, 2 if pair.is_binary else q):
        x, y = stored.rows * (q // stored.q)
        for step, turn in product((1, -1), (0, q // 2)):
            a, b = tuple(x[::step].tolist()), tuple(((y[::step] + turn) % q).tolist())
            if pair.admits(a, b):
                yield [a], [b]


@lru_cache(maxsize=512)
def groups(pair: Wanted) -> list[Group]:
    """The pairs that are known to fit.

    >>> golay = Wanted("golay", length=4, width=None, q=2, is_binary=False, agreements=())
    >>> sum(len(first) * len(second) for first, second in groups(golay))
    32
    """
    return list(_listed(pair) if is_listed(pair) else _known(pair))


def drawn_pair(pair: Wanted, random: Random) -> tuple[Row, Row]:
    """One of the ``groups``, which must not be empty, times a constant and a linear phase."""
    a, b = map(random.choice, random.choice(groups(pair)))
    step = pair.q // 2 if pair.is_binary else 1
    constant, slope = (random.randrange(0, pair.q, step) for _ in range(2))
    a, b = (tuple((e + constant + slope * k) % pair.q for k, e in enumerate(row)) for row in (a, b))
    return a, b
