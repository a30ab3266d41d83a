"""The test of a claim for all values of free coefficients, wherever they stand.

Let entry u of a sequence be plain(u) + sum of s * h_s(u) over the symbols s. The term of positions
u and v then carries the character (h_s(u) - h_s(v)) modulo q, one number for each symbol. Distinct
characters are linearly independent, so a sum is 0 for all values of the symbols exactly when its
terms cancel within each character. Everything here is done in integers, and no key is a hash.
"""

from collections.abc import Iterator
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from symbolic_rczcp.algebra.cyclotomic import Cyclotomic
from symbolic_rczcp.algebra.roots_of_unity import _primes
from symbolic_rczcp.progress import track
from symbolic_rczcp.sequences.claims import Sum, is_periodic, two_sided, with_next

Integers = NDArray[np.int64]

_BLOCK_TERMS = 2**15
_LARGEST_RADIX = 2**30


class _Digit(NamedTuple):
    """Some symbols' slopes, packed into one integer an entry.

    Two terms have the same ``difference`` exactly when these symbols give them one character.
    The differences lie in one stretch of ``radix`` integers.
    """

    packed: Integers
    radix: int
    rule: Literal["xor", "plain", "modular"]

    def difference(self, left: Integers, right: Integers) -> Integers:
        if self.rule == "xor":
            return left ^ right
        return left - right if self.rule == "plain" else (left - right) % self.radix


def _digits(slopes: Integers, q: int) -> list[_Digit]:
    """The slopes, of shape (S, ...) and in 0..q-1, in as few digits as hold them exactly."""
    if len(slopes) == 0:
        return []
    flat = slopes.reshape(len(slopes), -1)
    flat = (flat - flat[:, :1]) % q
    steps = np.gcd(np.gcd.reduce(flat, axis=1), q)[:, None]
    orders = q // steps
    flat = (flat // steps + (orders - 1) // 2) % orders  # so that -1 lies next to 0
    spans = flat.max(axis=1) - flat.min(axis=1)
    digits: list[_Digit] = []
    growing: dict[str, _Digit] = {}
    seen: set[tuple[int, bytes]] = set()  # a symbol that repeats another tells no terms apart
    rows = flat.reshape(slopes.shape)
    for row, order, span in zip(rows, orders[:, 0].tolist(), spans.tolist(), strict=True):
        if span == 0 or (order, row.tobytes()) in seen:
            continue
        seen.add((order, row.tobytes()))
        if order == 2:
            digit = _Digit(row, 2, "xor")
        elif 2 * span < order:  # no two of the differences -span..span agree modulo the order
            digit = _Digit(row, 2 * span + 1, "plain")
        else:
            digits.append(_Digit(row, order, "modular"))
            continue
        if earlier := growing.get(digit.rule):
            radix = earlier.radix * digit.radix
            if radix <= _LARGEST_RADIX:
                digit = _Digit(earlier.packed * digit.radix + row, radix, digit.rule)
            else:
                digits.append(earlier)
        growing[digit.rule] = digit
    return digits + list(growing.values())


def _appended(keys: Integers, size: int, digit: Integers, radix: int) -> tuple[Integers, int]:
    """Keys below ``size`` in modulus, with one more digit. Their order is kept."""
    if size * radix >= 2**61:
        distinct, ranks = np.unique(keys, return_inverse=True)
        keys, size = ranks.reshape(keys.shape), len(distinct)
    return keys * radix + digit, (size + 1) * radix


def _least_uncancelled(terms: Integers, q: int) -> int | None:
    """The least group whose roots do not add up to 0. A term is group * q + its exponent.

    For a prime p, the p roots w^(e + jq/p) add up to 0. Replacing one root of each such cycle by
    minus the others, for each p, leaves only the roots of a basis of Z[w]. A group then vanishes
    exactly when each root is added as often as it is subtracted. Any place in the cycles will do;
    the rarest is taken, so that a large p does not multiply the terms.
    """
    added, subtracted = terms, terms[:0]
    for p in _primes(q):
        power = np.gcd(q, p ** q.bit_length() % q)  # the largest power of p that divides q
        kept, replaced = [], []
        if p == 2:
            marks = [part & (power // 2) != 0 for part in (added, subtracted)]
        else:
            places = [part % power // (power // p) for part in (added, subtracted)]
            rarest = np.bincount(np.concatenate(places), minlength=p).argmin()
            marks = [place == rarest for place in places]
        for part, last in zip((added, subtracted), marks, strict=True):
            chosen = part.compress(last)
            groups = chosen // q * q
            others = chosen - groups + np.arange(1, p)[:, None] * (q // p)
            others -= q * (others >= q)
            kept.append(part.compress(~last))
            replaced.append((groups + others).ravel())
        added = np.concatenate([kept[0], replaced[1]])
        subtracted = np.concatenate([kept[1], replaced[0]])
    added.sort()
    subtracted.sort()
    shared = min(len(added), len(subtracted))
    unequal = np.flatnonzero(added[:shared] != subtracted[:shared])
    index = unequal[0] if len(unequal) > 0 else shared
    left_over = [int(part[index]) for part in (added, subtracted) if index < len(part)]
    return min(left_over) // q if left_over else None


def _positions(sum: Sum, shifts: Integers, N: int) -> tuple[Integers, Integers, Integers]:
    """For each term of a correlation at some shifts: which of the shifts, and its two positions."""
    counts = np.full(len(shifts), N) if is_periodic(sum) else N - abs(shifts)
    ends = counts.cumsum()
    u = np.arange(ends[-1]) + np.repeat(np.maximum(-shifts, 0) - (ends - counts), counts)
    v = u + np.repeat(shifts, counts)
    which = np.repeat(np.arange(len(shifts)), counts)
    return (which, u % N, v % N) if is_periodic(sum) else (which, u, v)


def _sides(code: NDArray[Any], sum: Sum, sets: tuple[int, ...]) -> tuple[Integers, Integers]:
    """The two sets that a sum correlates. The last three axes of ``code`` are K, M and N."""
    left, right = code[..., sets[0], :, :], code[..., sets[-1], :, :]
    return left, np.roll(right, -1, axis=-2) if with_next(sum) else right


class SymbolicSums:
    """The sums of a code whose entries are linear in symbols: ``deciding.Sums`` for all values.

    ``plain`` has the shape (K, M, N), and ``slopes`` (S, K, M, N).
    """

    def __init__(self, q: int, plain: ArrayLike, slopes: ArrayLike) -> None:
        self.q = q
        self.plain = np.asarray(plain, np.int64) % q
        K, M, N = self.plain.shape
        self.shape = K, M, N
        self.slopes = np.asarray(slopes, np.int64).reshape(-1, K, M, N) % q
        self._digits = _digits(self.slopes, q)
        self._vanishing: dict[tuple[Sum, tuple[int, ...]], NDArray[np.bool_]] = {}

    def _blocks(self, sum: Sum, sets: tuple[int, ...], distances: range) -> Iterator[Integers]:
        """The signed shifts in order, a few at a time, but for those that are known to vanish.

        A block counts as vanishing once the next is asked for.
        """
        _, M, N = self.shape
        known = self._vanishing.setdefault((sum, sets), np.zeros(N, bool))
        todo = np.arange(distances.start, distances.stop, distances.step)
        todo = todo[~known[todo]]
        step = max(_BLOCK_TERMS // (M * N), 1)
        starts = range(0, len(todo), step)
        for start in track(starts, "Grouping the terms", len(starts)):
            block = todo[start : start + step]
            yield np.stack([block, -block], axis=1).ravel() if two_sided(sum, M) else block
            known[block] = True

    def first_nonzero(self, sum: Sum, sets: tuple[int, ...], distances: range) -> int | None:
        """The first shift at which a sum is not 0 for some values of the symbols."""
        digits = [*self._digits, _Digit(self.plain, self.q, "modular")]
        sides = [_sides(digit.packed, sum, sets) for digit in digits]
        for shifts in self._blocks(sum, sets, distances):
            which, u, v = _positions(sum, shifts, self.shape[2])
            keys, size = which, len(shifts)
            for digit, (left, right) in zip(digits, sides, strict=True):
                difference = digit.difference(left.take(u, axis=1), right.take(v, axis=1))
                keys, size = _appended(keys, size, difference, digit.radix)
            group = _least_uncancelled(keys.ravel(), self.q)
            if group is not None:
                term = np.nonzero(keys // self.q == group)[1][0]
                return int(shifts[which[term]])
        return None

    def terms(self, sum: Sum, sets: tuple[int, ...], shift: int) -> tuple[Integers, Integers]:
        """The exponents of the T terms of a sum at one shift, and their characters, (S, T)."""
        _, u, v = _positions(sum, np.array([shift]), self.shape[2])
        left, right = _sides(np.concatenate([self.plain[None], self.slopes]), sum, sets)
        differences = (left[..., u] - right[..., v]).reshape(len(left), -1) % self.q
        return differences[0], differences[1:]

    def witness(
        self, sum: Sum, sets: tuple[int, ...], shift: int
    ) -> tuple[tuple[int, ...], Cyclotomic]:
        """Values of the symbols at which a sum is not 0, and that sum. Such values must exist."""
        return _witness(*self.terms(sum, sets, shift), self.q)


def _witness(
    exponents: Integers, characters: Integers, q: int
) -> tuple[tuple[int, ...], Cyclotomic]:
    """Give one symbol after another the least value that leaves the sum non-zero in the rest."""
    later = [np.zeros_like(exponents)]  # later[s] tells terms apart by the symbols after s
    for row in characters[:0:-1]:
        later.append(np.unique(later[-1] * q + row, return_inverse=True)[1])
    values = []
    for row, groups in zip(characters, reversed(later), strict=False):
        for value in range(q):
            trial = (exponents + value * row) % q
            if _least_uncancelled(groups * q + trial, q) is not None:
                break
        values.append(value)
        exponents = trial
    total = Cyclotomic.sum_of_roots(exponents, q)
    if total.is_zero:
        raise ArithmeticError("a sum that should not vanish is 0 at the values that were found")
    return tuple(values), total
