"""All candidates of one length and width over any even q, searched by meeting in the middle.

A pair is x = (head, u, tail) and y = (head, v, -tail), with Z entries in head and tail. Each term
of x that joins head and tail cancels the same term of y. So for a fixed middle (u, v), the AACF sum
is a function of the head plus a function of the tail, and two lists need only be compared.
"""

from dataclasses import dataclass
from functools import lru_cache
from itertools import product

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp.algebra.roots_of_unity import remainders, totient
from symbolic_rczcp.sequences.pair import SequencePair
from symbolic_rczcp.sequences.report import verify

Keys = NDArray[np.uint64]
Middle = tuple[list[int], list[int]]

_LONGEST_LIST = 2**22
_PART_KEYS = 2**22
_OVERHEAD_KEYS = 10_000  # setting up two lists takes as long as this many keys
_KEYS_A_SECOND = 40_000_000


@lru_cache(maxsize=2)
def _term_keys(N: int, Z: int, q: int) -> Keys:
    """A key for the term w^e at the shift tau, at [tau, e]. Past the shift Z it is 0.

    It is a random linear function of the term's coefficients in Z[w], modulo 2^64. So the keys of
    an (N, Z)-CZCP always add up to 0, and those of other pairs hardly ever do.
    """
    coefficients = remainders(np.eye(q, dtype=np.int64), q).astype(np.uint64)
    weights = np.random.default_rng(0).integers(2**64, size=(Z, totient(q)), dtype=np.uint64)
    keys = np.zeros((N, q), np.uint64)
    keys[1 : Z + 1] = 2 * weights @ coefficients.T  # even, which _common needs
    return keys


def _normalised(u: list[int], v: list[int], q: int) -> Middle:
    """The middle after the constant and the linear phase that make u start with 0, 0."""
    slope = u[1] - u[0] if len(u) > 1 else 0
    phase = [u[0] + k * slope for k in range(len(u))]
    return (
        [(entry - p) % q for entry, p in zip(u, phase, strict=True)],
        [(entry - p) % q for entry, p in zip(v, phase, strict=True)],
    )


def _is_least(u: list[int], v: list[int], q: int) -> bool:
    """Whether no symmetry turns this middle into an earlier one.

    Three changes keep both Z and the form of a pair: exchanging x and y, conjugating both, and
    reversing both while negating y. With ``_normalised`` they make a group of eight.
    """
    images = [(u, v), (u[::-1], [entry + q // 2 for entry in reversed(v)])]
    images += [(second, first) for first, second in images]
    images += [([-e for e in first], [-e for e in second]) for first, second in images]
    return all((u, v) <= _normalised(*image, q) for image in images)


@dataclass(frozen=True)
class QarySpace:
    """The pairs over Z_q with y = x on the first Z entries and y = -x on the last Z."""

    N: int
    Z: int
    q: int

    def _unknown(self) -> list[int]:
        """The positions at which x is not fixed to 0 by a symmetry.

        A constant and a linear phase, added to both sequences, make x 0 at Z and Z + 1. Without
        a middle, no term that counts joins the head to the rest, so it has a constant of its own.
        """
        fixed = {self.Z, self.Z + 1}
        if self.N == 2 * self.Z:
            fixed.add(0)
        return [k for k in range(self.N) if k not in fixed]

    def _listed(self) -> tuple[list[int], list[int]]:
        """The positions in the head, and in the tail, whose every value goes into a list."""
        most = max(size for size in range(64) if self.q**size <= _LONGEST_LIST)
        head = [k for k in self._unknown() if k < self.Z]
        tail = [k for k in self._unknown() if k >= self.N - self.Z]
        return head[:most], tail[:most]

    def _walked(self) -> list[int]:
        """The other unknown positions of x. With the middle of y, they make a case."""
        head, tail = self._listed()
        return [k for k in self._unknown() if k not in head + tail]

    @property
    def _cases(self) -> int:
        return int(self.q ** (len(self._walked()) + self.N - 2 * self.Z))

    @property
    def _keys_a_case(self) -> int:
        return sum(self.q ** len(positions) for positions in self._listed()) + _OVERHEAD_KEYS

    @property
    def _cases_a_part(self) -> int:
        return max(_PART_KEYS // self._keys_a_case, 1)

    @property
    def parts(self) -> int:
        """How many parts there are."""
        return (self._cases + self._cases_a_part - 1) // self._cases_a_part

    @property
    def seconds(self) -> int:
        """About how long one core takes for all of the parts."""
        symmetries = min(2 ** (self.N - 2 * self.Z), 6)
        return self._cases * self._keys_a_case // symmetries // _KEYS_A_SECOND

    def scan(self, part: int) -> SequencePair | None:
        """The first (N, Z)-CZCP in a part."""
        N, Z, q = self.N, self.Z, self.q
        walked = self._walked()
        first = part * self._cases_a_part
        for case in range(first, min(first + self._cases_a_part, self._cases)):
            digits = [case // q**place % q for place in range(len(walked) + N - 2 * Z)]
            x = np.zeros(N, np.int64)
            x[walked] = digits[: len(walked)]
            u, v = x[Z : N - Z].tolist(), digits[len(walked) :]
            if u and not _is_least(u, v, q):
                continue
            y = np.concatenate([x[:Z], np.array(v, np.int64), x[N - Z :] + q // 2])
            if pair := self._completed(np.stack([x, y])):
                return pair
        return None

    def _completed(self, rows: NDArray[np.int64]) -> SequencePair | None:
        """The first (N, Z)-CZCP that comes from adding to both rows at the listed positions."""
        head, tail = self._listed()
        known = [k for k in range(self.N) if k not in head + tail]
        i, j = np.array(list(product(known, known))).T
        i, j = i[i < j], j[i < j]
        term_keys = _term_keys(self.N, self.Z, self.q)
        known_key = term_keys[j - i, (rows[:, i] - rows[:, j]) % self.q].sum()
        head_keys = self._keys(rows, head, known) + known_key
        tail_keys = -self._keys(rows, tail, known)

        for key in _common(head_keys, tail_keys):
            heads, tails = np.flatnonzero(head_keys == key), np.flatnonzero(tail_keys == key)
            for head_number, tail_number in product(heads.tolist(), tails.tolist()):
                added = np.zeros(self.N, np.int64)
                for positions, number in ((head, head_number), (tail, tail_number)):
                    for place, k in enumerate(positions):
                        added[k] = number // self.q**place % self.q
                x, y = (rows + added) % self.q
                pair = SequencePair(x, y, self.q)
                if verify(pair).Z >= self.Z:
                    return pair
        return None

    def _keys(self, rows: NDArray[np.int64], positions: list[int], known: list[int]) -> Keys:
        """The key of all terms that hold one of ``positions``, for each choice of their values.

        The value at ``positions[place]`` is digit ``place`` of the index, in base q.
        """
        q, values = self.q, np.arange(self.q)
        term_keys = _term_keys(self.N, self.Z, q)
        others = np.array(known)[:, None]
        keys = np.zeros(1, np.uint64)
        for place, k in enumerate(positions):
            exponents = (rows[:, others] - rows[:, k, None, None] - values) * np.sign(k - others)
            new = term_keys[abs(k - others), exponents % q].sum(axis=(0, 1)).reshape(q, 1)
            for before in positions[:place]:
                both_rows = 2 * term_keys[k - before, (values - values[:, None]) % q]
                new = (both_rows[:, :, None] + new[:, None, :]).reshape(q, -1)
            keys = (new + keys).ravel()
        return keys


def _common(first: Keys, second: Keys) -> Keys:
    """The keys that stand in both lists. All keys are even.

    With 1 added to those of the second list, one sort puts each match side by side. That is
    several times faster than ``np.intersect1d``.
    """
    merged = np.concatenate([first, second + np.uint64(1)])
    merged.sort()
    return np.asarray(merged[:-1][(merged[:-1] ^ merged[1:]) == 1])
