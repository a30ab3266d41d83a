"""Entries become exponents over Z_q: which q, and which root each entry is."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import sqrt
from typing import NamedTuple

import numpy as np

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.formats.arrays import doubts, unhandled
from symbolic_rczcp.formats.arrays.entries import LONE_MINUS, MISSING, Bits, parse_entry
from symbolic_rczcp.formats.arrays.named import Array, Contents, Options
from symbolic_rczcp.sequences.roots import Entry, as_roots
from symbolic_rczcp.sequences.sets import Exponents


class _Word(NamedTuple):
    """A distinct entry of a sequence."""

    row: Array
    written: object
    entry: Entry

    def refused(self, reason: str) -> InputError:
        place = self.row.locate(list(self.row.entries).index(self.written))
        return InputError(f"{place}: {excerpt(self.written)} {reason}")

    @property
    def is_exponent(self) -> bool:
        whole = self.entry.whole
        return whole is not None and whole >= 0 and self.written != "+"

    @property
    def is_complex_one(self) -> bool:
        return self.entry.whole == 1 and bool(re.search("[ijIJ]", str(self.written)))


def _words(row: Array, q: int | None) -> Iterator[_Word]:
    limits.LENGTH.check(len(row.entries))
    for written in dict.fromkeys(row.entries):
        entry = parse_entry(str(written), row.q if isinstance(row.q, int) else q or 1)
        word = _Word(row, written, entry or Entry())
        if entry is None:
            rest = row.entries[list(row.entries).index(written) :]
            kind = f" {unhandled.UNEQUAL}" if {*rest} == {MISSING} else ""  # a column ends early
            raise word.refused(f"is not an entry of a sequence.{kind}")
        if entry.turn is not None and entry.order == 1:
            raise word.refused("is a power of a root whose order the file omits. Give --q.")
        if row.turn is not None:
            if entry.whole is None or abs(entry.whole) >= 2**53:
                raise word.refused("is an exponent, but not an integer of ordinary size.")
            entry = Entry(turn=row.turn * entry.whole, order=row.turn.denominator)
        yield _Word(row, written, entry)


def _check_notation(rows: Sequence[Array], words: list[_Word]) -> None:
    """Refuse entries that have two readings."""
    seen = {str(word.written): word for word in reversed(words)}
    for word in words if "-" in seen else ():
        if re.fullmatch(r"-1|-?1\.0*", str(word.written)) and "-" in word.row.entries:
            raise seen["-"].refused(f"stands beside {word.written}, so it may mark an empty cell.")
    units = {written.lstrip("+-"): word for written, word in seen.items()}
    if "i" in units and "j" in units:
        raise units["j"].refused("stands beside i, and some authors mean -i by it. Use one letter.")
    if LONE_MINUS in seen and len({row.entries.count(LONE_MINUS) for row in rows}) == 1:
        after = {b for row in rows for a, b in pairwise([*row.entries, ""]) if a == LONE_MINUS}
        if after == {"1"}:
            raise seen[LONE_MINUS].refused("may be an entry, or the sign of a 1. Put in commas.")
    if other := next((row for row in rows if row.factor != rows[0].factor), None):
        raise InputError(f"{other.place}: this list and {rows[0].label} are not scaled alike.")
    with_zero = next((word.row for word in words if word.entry.whole == 0), None)
    signed = [word.row for word in words if not word.is_exponent]
    if with_zero and signed and all(row is not with_zero for row in signed):
        kind = unhandled.kind_of([word.entry for word in words])
        raise InputError(
            f"{with_zero.label} has exponents, but {signed[0].label} has signs or other values. "
            "They may be two forms of one sequence. Write all in one form, or pick with --names."
            + (f"\n  Or its 0 is an entry. {kind}" if kind else "")
        )


def _stated(rows: Sequence[Array], given: int | None, exponents: bool) -> int | None:
    """The q that the user or the file states."""
    if exponents and not given and (hints := [row.q for row in rows if isinstance(row.q, str)]):
        raise InputError(
            f'states its alphabet only by "{hints[0]}". Write a plain q = number, or give --q.'
        )
    stated = sorted({row.q for row in rows if isinstance(row.q, int)})
    if len(stated) > 1:
        raise InputError(f"{rows[-1].label}: the file has q = {stated[0]} and q = {stated[1]}.")
    if given and stated and exponents and given != stated[0]:
        raise InputError(f"the file has q = {stated[0]}, but --q {given} was given.")
    q = given or next(iter(stated), None)
    limits.ALPHABET.check(q or 0)
    return q


def _as_exponents(words: list[_Word], q: int | None) -> list[int]:
    values = [word.entry.whole or 0 for word in words]
    for word, value in zip(words, values, strict=True):
        if isinstance(word.row.entries, Bits) and q not in (None, 2):
            raise InputError(f"{word.row.place}: packed bits are read for q = 2, not for q = {q}.")
        if q is None and value > 1:
            raise word.refused("is an exponent beyond 0 and 1, and the file has no q. Give --q.")
        if q is not None and value >= q:
            raise word.refused(f"is no exponent over Z_{q}: those run from 0 to {q - 1}.")
    return values


def _unscaled(entries: list[Entry], N: int, M: int) -> tuple[list[Entry], float]:
    """The entries with modulus 1, and the modulus they had: 1, that of unit energy, or of 1+i."""
    first, size = entries[0], abs(entries[0].value)
    if first.unimodular:
        return entries, 1
    for modulus in (1 / sqrt(N), 1 / sqrt(M * N), 1 / sqrt(M), sqrt(2)):
        if {abs(e.value) for e in entries} == {size} and abs(size - modulus) <= max(first.slack):
            modulus = size  # as it was rounded, such as 0.35 for 1/sqrt(8)
        divided = [
            Entry(value / modulus, (min(across / modulus, 0.005), min(up / modulus, 0.005)))
            for value, (across, up), *_ in entries
        ]
        if all(entry.unimodular for entry in divided):
            return divided, modulus
    return entries, 1


def _as_roots(
    rows: Sequence[Array], words: list[_Word], q: int | None, M: int
) -> tuple[list[int], int, str]:
    """The exponent of each word, q, and what kind of entries they are."""
    entries, modulus = _unscaled([word.entry for word in words], len(rows[0].entries), M)

    def refused(index: int, why: str) -> InputError:
        kind = unhandled.kind_of(entries)
        return words[index].refused(f"{why} {kind}" if kind else why)

    values, q = as_roots(entries, q, refused, "--q")
    kind = "complex numbers" if any(entry.value.imag for entry in entries) else "signs"
    if any(entry.turn is not None for entry in entries):
        kind = "powers of a root of unity"
    if modulus != 1 or rows[0].factor:
        kind += f" (all scaled by {rows[0].factor or f'{modulus:.4g}'}, which was taken out)"
    return values, q, kind


def decode(
    rows: Sequence[Array], options: Options, M: int, contents: Contents
) -> tuple[list[Exponents], int, str]:
    """The exponents of the sequences of some sets of M, their one q, and a sentence on both."""
    given = options.q
    contents.warnings += doubts.about_runs(rows, options)
    interleaved = list(doubts.about_interleaving(rows))
    contents.advice += interleaved
    by_row = [list(_words(row, given)) for row in rows]
    words = [word for group in by_row for word in group]
    _check_notation(rows, words)
    exponents = all(word.is_exponent for word in words) and not rows[0].factor
    if all(word.is_complex_one for word in words):  # the exponents 0, as a .mat file holds them
        exponents = False
    stated = _stated(rows, given, exponents)
    if exponents:
        values, q = _as_exponents(words, stated), stated or 2
        kind = "exponents" if stated else "exponents, all 0 or 1"
        if isinstance(rows[0].entries, Bits):
            kind = "the bits of numbers, from the most significant"
        elif not stated:
            contents.warnings += [*interleaved, *doubts.about_q(rows, M, contents)]
        elif q > 2:
            contents.warnings += interleaved
    else:
        values, q, kind = _as_roots(rows, words, stated, M)
    why = "and --q gives" if given else "and the file states" if stated else "so"
    sequences, found = [], iter(values)
    for row, group in zip(rows, by_row, strict=True):
        lookup = {word.written: next(found) for word in group}
        sequences.append(np.fromiter(map(lookup.__getitem__, row.entries), np.int64))
    return sequences, q, f"The entries are {kind}, {why} q = {q}."
