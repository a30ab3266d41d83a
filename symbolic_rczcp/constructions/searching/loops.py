"""The two compiled loops of the binary search. Importing this module loads numba.

A word holds a sequence of +1, -1 and 0: its mask has a bit for each entry that is not 0, and the
word itself has a bit for each -1.
"""

from typing import Any

import numba
import numpy as np
from numba.extending import intrinsic
from numpy.typing import NDArray

from symbolic_rczcp.constructions.searching.compiling import compiled

Words = NDArray[np.uint64]

_SCRAMBLE = np.uint64(0x9E3779B97F4A7C15)  # 2^64 over the golden ratio: Fibonacci hashing
_KEY_STEP = np.uint64(3)  # bits from one shift's count to the next in a key
_MOST_KEY_SHIFTS = 20
_EMPTY = -1
_SIEVE_SHIFTS = 4


def _population_count(typing_context: Any, word: Any) -> Any:
    """The signature and the code of ``_ones``: the processor's own instruction."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.ctpop(arguments[0])

    return numba.uint64(numba.uint64), generate


_ones: Any = intrinsic(_population_count)
"""The number of bits that are set in a word."""


@compiled
def _negative_terms(word: np.uint64, mask: np.uint64, shift: int) -> Any:
    """A bit for each term of the autocorrelation at this shift that is -1."""
    tau = np.uint64(shift)
    return (word ^ (word >> tau)) & mask & (mask >> tau)


@compiled
def _fill_keys(keys: Words, start: np.uint64, offsets: Words, mask: np.uint64, shifts: int) -> None:
    """Pack the counts of negative terms of each word start ^ offset into one number."""
    for i in range(len(keys)):
        keys[i] = 0
    for shift in range(1, shifts + 1):
        for i in range(len(keys)):
            count = _ones(_negative_terms(start ^ offsets[i], mask, shift))
            keys[i] = (keys[i] << _KEY_STEP) + count


@compiled
def _cancel(c: np.uint64, d: np.uint64, masks: Words, halves: Words) -> bool:
    """Whether exactly half of the terms are -1, at every shift."""
    for shift in range(1, len(halves) + 1):
        in_c = _ones(_negative_terms(c, masks[0], shift))
        in_d = _ones(_negative_terms(d, masks[1], shift))
        if in_c + in_d != halves[shift - 1]:
            return False
    return True


@compiled
def _joint_terms(x: np.uint64, masks: Words, shift: int) -> Any:
    """The negative terms of c and d together, when both lie in the one word x."""
    return _negative_terms(x, masks[0], shift) | _negative_terms(x, masks[1], shift)


@compiled
def first_in_walk(
    masks: Words, halves: Words, starts: Words, offsets: Words
) -> tuple[bool, np.uint64]:
    """A word start ^ offset in which the autocorrelations of c and d cancel, if there is one.

    The masks pick c and d out of the word. A sieve tests the first few shifts of all offsets
    without a branch, so that it is vectorised. It needs 8 offsets or more, and 4 shifts or more.
    """
    terms = np.empty((_SIEVE_SHIFTS, len(offsets)), np.uint64)
    for row in range(_SIEVE_SHIFTS):
        for i in range(len(offsets)):
            terms[row, i] = _joint_terms(offsets[i], masks, row + 1)
    start_terms = np.empty(_SIEVE_SHIFTS, np.uint64)
    passed = np.empty(len(offsets), np.uint8)
    passed_by_eight = passed.view(np.uint64)

    for start in starts:
        for row in range(_SIEVE_SHIFTS):
            start_terms[row] = _joint_terms(start, masks, row + 1)
        for i in range(len(offsets)):
            wrong = np.uint64(0)
            for row in range(_SIEVE_SHIFTS):
                wrong |= _ones(start_terms[row] ^ terms[row, i]) ^ halves[row]
            passed[i] = wrong == 0
        for group in range(len(passed_by_eight)):
            if passed_by_eight[group]:
                for i in range(8 * group, 8 * group + 8):
                    x = start ^ offsets[i]
                    if passed[i] and _cancel(x, x, masks, halves):
                        return True, x
    return False, np.uint64(0)


@compiled
def first_match(
    masks: Words, halves: Words, starts: Words, c_offsets: Words, d_offsets: Words
) -> tuple[bool, np.uint64, np.uint64]:
    """Two words c and d whose autocorrelations cancel at the shifts 1..len(halves), if any do.

    For each row of ``starts``, c is its first word XOR one of ``c_offsets``, and d is its second
    word XOR one of ``d_offsets``. The c go into a hash table, in which each d looks up the key that
    it needs. A key is linear in the counts modulo 2^64, so words that cancel always meet. Words
    that meet are then compared at every shift.
    """
    size_bits = int(np.log2(len(c_offsets)))
    key_shifts = min(len(halves), size_bits + 4, _MOST_KEY_SHIFTS)
    goal = np.uint64(0)
    for shift in range(key_shifts):
        goal = (goal << _KEY_STEP) + halves[shift]

    slot_bits = max(size_bits + 3, 11)
    to_slot = np.uint64(64 - slot_bits)
    latest = np.full(1 << slot_bits, _EMPTY, np.int32)  # the last c that fell in each slot
    earlier = np.empty(len(c_offsets), np.int32)  # for each c, the one before it in its slot
    c_keys = np.empty(len(c_offsets), np.uint64)
    d_keys = np.empty(len(d_offsets), np.uint64)

    for row in range(len(starts)):
        c_start, d_start = starts[row, 0], starts[row, 1]
        _fill_keys(c_keys, c_start, c_offsets, masks[0], key_shifts)
        _fill_keys(d_keys, d_start, d_offsets, masks[1], key_shifts)
        for i in range(len(c_keys)):
            slot = (c_keys[i] * _SCRAMBLE) >> to_slot
            earlier[i] = latest[slot]
            latest[slot] = i
        for j in range(len(d_keys)):
            needed = goal - d_keys[j]
            i = latest[(needed * _SCRAMBLE) >> to_slot]
            while i != _EMPTY:
                if c_keys[i] == needed:
                    c, d = c_start ^ c_offsets[i], d_start ^ d_offsets[j]
                    if _cancel(c, d, masks, halves):
                        return True, c, d
                i = earlier[i]
        for i in range(len(c_keys)):
            latest[(c_keys[i] * _SCRAMBLE) >> to_slot] = _EMPTY
    return False, np.uint64(0), np.uint64(0)
