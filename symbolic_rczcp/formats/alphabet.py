"""Rows of entries become exponents over Z_q: which q, and which root each entry is."""

import cmath
from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import lcm
from typing import NamedTuple

import numpy as np

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.formats.entries import Entry, parse_entry
from symbolic_rczcp.formats.rows import UNREAD_Q, Row
from symbolic_rczcp.sequences.pair import Exponents

_LARGEST_INFERRED = 1000


class Decoded(NamedTuple):
    """The exponents of some rows, their q, and in words what the entries were and why that q."""

    sequences: list[Exponents]
    q: int
    entries: str
    why: str


class _Word(NamedTuple):
    """A distinct entry of a row."""

    row: Row
    written: object
    entry: Entry

    def refused(self, reason: str) -> InputError:
        place = self.row.locate(list(self.row.entries).index(self.written))
        return InputError(f"{place}: {excerpt(self.written)} {reason}")


def _words(row: Row) -> Iterator[_Word]:
    if not row.entries:
        raise InputError(f"{row.label} is empty.")
    limits.LENGTH.check(len(row.entries))
    distinct = dict.fromkeys(row.entries)
    if "-" in distinct and "-1" in distinct:
        raise _Word(row, "-", Entry()).refused("stands beside -1, so it may mark an empty cell.")
    for written in distinct:
        entry = parse_entry(str(written))
        if entry is None or not cmath.isfinite(entry.value):
            raise _Word(row, written, Entry()).refused("is not an entry of a sequence.")
        yield _Word(row, written, entry)


def mostly_roots(row: Row) -> bool:
    """Whether more than half of a row is plainly roots of unity, whatever q is."""
    entries = {written: parse_entry(str(written)) for written in set(row.entries)}
    roots = {written for written, entry in entries.items() if entry and entry.unimodular}
    return row.turn is not None or 2 * sum(w in roots for w in row.entries) > len(row.entries)


def _stated(rows: Sequence[Row], given: int | None, exponents: bool) -> tuple[int | None, str]:
    """The q that the user or the file states, and which of them it was."""
    if exponents and not given and any(row.q == UNREAD_Q for row in rows):
        raise InputError("states or hints at q, but not as a plain q = number. Give --q.")
    stated = sorted({row.q for row in rows if row.q})
    if stated[1:]:
        raise InputError(
            f"{rows[-1].label}: the file has both q = {stated[0]} and q = {stated[1]}."
        )
    if stated and stated[0] < 2:
        raise InputError(f"q must be at least 2, but the file has q = {stated[0]}.")
    if given and stated and exponents and given != stated[0]:
        raise InputError(f"the file has q = {stated[0]}, but --q {given} was given.")
    q = given or next(iter(stated), None)
    limits.ALPHABET.check(q or 0)
    return q, "from --q" if given else "stated in the file"


def _as_exponents(words: list[_Word], q: int | None) -> list[int]:
    values = [word.entry.whole or 0 for word in words]
    for word, value in zip(words, values, strict=True):
        if q is None and value > 1:
            raise word.refused("is an exponent beyond 0 and 1, and the file has no q. Give --q.")
        if q is not None and value >= q:
            raise word.refused(f"is no exponent over Z_{q}: those run from 0 to {q - 1}.")
    return values


def _exact_turn(word: _Word, q: int | None) -> Fraction | None:
    if word.row.turn is not None:
        if word.entry.whole is None or abs(word.entry.whole) >= 2**53:
            raise word.refused("is an exponent, but not an integer of ordinary size.")
        return word.row.turn * word.entry.whole
    if word.entry.power is not None and not (word.entry.order or q):
        raise word.refused("is a power of a root whose order the file does not state. Give --q.")
    if not word.entry.unimodular:
        raise word.refused(
            "is no root of unity: its modulus is not 1. "
            "(Entries count as exponents only if all are integers and none is negative.)"
        )
    return word.entry.turn(word.row.q or q)


def _nearby(entry: Entry, q: int) -> list[int]:
    """The q-th roots that round to this entry: at most the nearest and its two neighbours."""
    nearest = round(cmath.phase(entry.value) / (2 * cmath.pi) * q)
    return [e for e in {(nearest + step) % q for step in (-1, 0, 1)} if entry.fits(e, q)]


def _inferred(exact: int, rounded: list[_Word]) -> int:
    """The least multiple of ``exact`` under which each rounded entry is a root of unity.

    Among enough roots any point of the circle finds one, so q stays below 1/sqrt(slack): there
    two different roots cannot round to the same digits.
    """
    candidates = list(range(exact, max(exact, _LARGEST_INFERRED) + 1, exact))
    for word in rounded:
        most = max(exact, int(min(word.entry.slack) ** -0.5))
        candidates = [q for q in candidates if q <= most and _nearby(word.entry, q)]
        if not candidates:
            raise word.refused(
                f"has modulus 1, but is no root of unity of an order up to "
                f"{min(most, _LARGEST_INFERRED)} that fits the other entries. "
                "If the order is higher, give --q."
            )
    return candidates[0]


def _as_roots(words: list[_Word], q: int | None) -> tuple[list[int], int]:
    units = {str(word.written).lstrip("+-"): word for word in words}
    if "i" in units and "j" in units:
        raise units["j"].refused("stands beside i, and some authors mean -i by it. Use one letter.")
    turns = [_exact_turn(word, q) for word in words]
    if q is None:
        orders = [turn.denominator for turn in turns if turn is not None]
        orders += [(w.row.turn or Fraction(1, w.entry.order or 1)).denominator for w in words]
        limits.ALPHABET.check(exact := lcm(*orders))
        q = max(_inferred(exact, [w for w, t in zip(words, turns, strict=True) if t is None]), 2)
    values = []
    for word, turn in zip(words, turns, strict=True):
        if turn is None:
            options = _nearby(word.entry, q)
        else:
            options = [int(turn * q) % q] if q % turn.denominator == 0 else []
        if not options:
            raise word.refused(f"does not give a root of unity of order q = {q}.")
        if options[1:]:
            raise word.refused(f"has too few decimals to tell the roots of order q = {q} apart.")
        values.append(options[0])
    return values, q


def decode_rows(rows: Sequence[Row], given: int | None) -> Decoded:
    """Read rows over one alphabet. ``given`` is the user's q."""
    by_row = [list(_words(row)) for row in rows]
    words = [word for group in by_row for word in group]
    signed = any(word.written in ("+", "-") for word in words)
    plain = all(
        w.row.turn is None and w.entry.whole is not None and w.entry.whole >= 0 for w in words
    )
    q, why = _stated(rows, given, plain and not signed)
    if plain and not signed:
        values, kind = _as_exponents(words, q), "exponents"
        q, why = (q, why) if q else (2, "as they are all 0 or 1")
    else:
        why = why if q else "from the entries"
        values, q = _as_roots(words, q)
        powers = any(w.row.turn is not None or w.entry.power is not None for w in words)
        real = all(word.entry.whole for word in words)
        kind = "powers of a root" if powers else "signs" if real else "complex numbers"
    sequences, found = [], iter(values)
    for row, group in zip(rows, by_row, strict=True):
        lookup = {word.written: next(found) for word in group}
        sequences.append(np.fromiter(map(lookup.__getitem__, row.entries), np.int64))
    return Decoded(sequences, q, kind, why)
