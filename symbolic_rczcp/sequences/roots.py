"""Which root of unity a written number stands for: the one that rounds to the digits shown."""

import cmath
import re
from collections.abc import Callable, Sequence
from fractions import Fraction
from math import hypot, lcm
from typing import NamedTuple

import numpy as np

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError

_LARGEST_INFERRED = 1000
_QUARTERS = {1: Fraction(0), 1j: Fraction(1, 4), -1: Fraction(1, 2), -1j: Fraction(3, 4)}
_REAL = r"(?:[0-9]{1,40}+(?:\.[0-9]{0,40}+)?|\.[0-9]{1,40}+)(?:[eE][-+]?[0-9]{1,3}+)?"
_UNIT = r"(?:\*?(?:im|[ijIJ]))"
_COMPLEX = re.compile(
    rf"(?P<re>[-+]?{_REAL})(?:(?P<im>[-+](?:{_REAL})?){_UNIT})?|(?P<pure>[-+]?(?:{_REAL})?){_UNIT}"
)


class Entry(NamedTuple):
    """A written number, or a power of a stated root."""

    value: complex = 1
    slack: tuple[float, float] = (0.0, 0.0)
    """How far the written real and imaginary parts may be from the true ones."""
    turn: Fraction | None = None
    """For a power: its angle as a part of a turn."""
    order: int = 1
    """For a power: the order of the root."""

    @property
    def whole(self) -> int | None:
        """The entry as an integer, if it is one."""
        plain = self.turn is None and not self.value.imag and float(self.value.real).is_integer()
        return int(self.value.real) if plain else None

    @property
    def unimodular(self) -> bool:
        """Whether the modulus is 1, as far as the written digits tell."""
        real, imaginary, (across, up) = abs(self.value.real), abs(self.value.imag), self.slack
        least = hypot(max(real - across, 0), max(imaginary - up, 0))
        return least <= 1 <= hypot(real + across, imaginary + up)

    def exponents(self, q: int) -> list[int]:
        """The q-th roots that this entry may be: at most the nearest and its two neighbours."""
        if (turn := _QUARTERS.get(self.value) if self.turn is None else self.turn) is not None:
            return [int(turn * q) % q] if q % turn.denominator == 0 else []
        nearest = round(cmath.phase(self.value) / (2 * cmath.pi) * q)
        near = {(nearest + step) % q for step in (-1, 0, 1)}
        gaps = {e: self.value - cmath.exp(2j * cmath.pi * e / q) for e in near}
        across, up = self.slack
        return [e for e, gap in gaps.items() if abs(gap.real) <= across and abs(gap.imag) <= up]


def _part(text: str | None) -> tuple[float, float]:
    """A real number and its slack: half a unit of its last decimal, and two decimals at least."""
    text = {None: "0", "": "1", "+": "1", "-": "-1"}.get(text, str(text))
    mantissa, _, exponent = text.lower().partition("e")
    decimals, value = len(mantissa.partition(".")[2]) - int(exponent or 0), float(text)
    if decimals < 6:
        return value, 0.5 * 10.0 ** -max(decimals, 2) + 1e-9
    # Past that, the arithmetic that made the number errs more than its rounding does.
    single_precision = abs(value) < 2 and float(np.float32(value)) == value
    return value, 1e-6 if decimals < 10 or abs(value) < 1e-6 or single_precision else 1e-9


def parse_number(text: str) -> Entry | None:
    """The finite complex number that a word stands for; None if it is anything else."""
    if text.startswith("(") and text.endswith("j)"):  # Python's way; a spreadsheet's (1) is -1
        text = text[1:-1]
    if not (match := _COMPLEX.fullmatch(text)):
        return None
    (real, across), (imaginary, up) = _part(match["re"]), _part(match["im"] or match["pure"])
    value = complex(real, imaginary)
    return Entry(value, (across, up)) if cmath.isfinite(value) else None


Refusal = Callable[[int, str], InputError]
"""Makes the error for the entry at an index, from the reason."""


def _least_q(entries: Sequence[Entry], refused: Refusal, q_name: str) -> int:
    """The least q under which each entry is a root of unity.

    Among enough roots any point of the circle finds one, so q stays below 1/sqrt(slack): there
    two different roots cannot round to the same digits.
    """
    turns = [_QUARTERS.get(e.value) if e.turn is None else e.turn for e in entries]
    exact = lcm(*{e.order for e in entries}, *{turn.denominator for turn in turns if turn})
    limits.ALPHABET.check(exact)
    candidates = list(range(exact, max(exact, _LARGEST_INFERRED) + 1, exact))
    for index, entry in enumerate(entries):
        if turns[index] is None:
            most = max(exact, min(int(min(entry.slack) ** -0.5), _LARGEST_INFERRED))
            candidates = [q for q in candidates if q <= most and entry.exponents(q)]
            if not candidates:
                raise refused(
                    index,
                    f"has modulus 1, but is no root of unity of an order up to {most} that fits "
                    f"the other entries. If the order is higher, give {q_name}.",
                )
    return max(candidates[0], 2)


def as_roots(
    entries: Sequence[Entry], q: int | None, refused: Refusal, q_name: str = "q"
) -> tuple[list[int], int]:
    """The exponent of each entry, and q: the least that fits, if none is given."""
    for index, entry in enumerate(entries):
        if not entry.unimodular:
            raise refused(index, "is no root of unity: its modulus is not 1.")
    q = q or _least_q(entries, refused, q_name)
    found = [entry.exponents(q) for entry in entries]
    for index, exponents in enumerate(found):
        if not exponents:
            raise refused(index, f"does not give a root of unity of order q = {q}.")
        if len(exponents) > 1:
            raise refused(index, f"has too few decimals to tell the roots of order q = {q} apart.")
    return [exponents[0] for exponents in found], q
