"""One entry of a sequence, from its text to a value with the precision that it was written to."""

import cmath
import re
from fractions import Fraction
from functools import lru_cache
from math import hypot
from typing import NamedTuple

import numpy as np

_REAL = r"(?:[0-9]{1,40}+(?:\.[0-9]{0,40}+)?|\.[0-9]{1,40}+)(?:[eE][-+]?[0-9]{1,3}+)?"
_UNIT = r"(?:\*?(?:im|[ijIJ]))"
_COMPLEX = re.compile(
    rf"(?P<re>[-+]?{_REAL})(?:(?P<im>[-+](?:{_REAL})?){_UNIT})?|(?P<pure>[-+]?(?:{_REAL})?){_UNIT}"
)
_POWER = re.compile(
    r"(?P<minus>-?)\+?(?:omega|w|xi|zeta)_?(?P<order>[0-9]{1,9})?(?:\^(?P<power>-?[0-9]{1,9}))?"
)


class Entry(NamedTuple):
    """A number, or a power of a named root."""

    value: complex = 0j
    slack: tuple[float, float] = (0.0, 0.0)
    """How far the written real and imaginary parts may be from the true ones."""
    power: int | None = None
    order: int | None = None
    """With ``power``: the entry is ``value`` (1 or -1) times w_order^power. None means w_q."""

    @property
    def whole(self) -> int | None:
        """The entry as an integer, if it is one."""
        real = self.value.real
        plain = self.power is None and not self.value.imag and real.is_integer()
        return int(real) if plain else None

    @property
    def unimodular(self) -> bool:
        """Whether the modulus is 1, as far as the written digits tell."""
        parts = list(zip((abs(self.value.real), abs(self.value.imag)), self.slack, strict=True))
        least = hypot(*(max(part - slack, 0) for part, slack in parts))
        return least <= 1 <= hypot(*(part + slack for part, slack in parts))

    def turn(self, q: int | None) -> Fraction | None:
        """The angle as a part of a turn, if the entry gives it exactly."""
        if self.power is not None:
            order = self.order or q
            return Fraction(self.power, order) + Fraction(self.value == -1, 2) if order else None
        quarters = {1: 0, 1j: 1, -1: 2, -1j: 3}.get(self.value)
        return None if quarters is None else Fraction(quarters, 4)

    def fits(self, exponent: int, q: int) -> bool:
        """Whether w_q^exponent, rounded as this entry was, is this entry."""
        gap = self.value - cmath.exp(2j * cmath.pi * exponent / q)
        return abs(gap.real) <= self.slack[0] and abs(gap.imag) <= self.slack[1]


def _part(text: str | None) -> tuple[float, float]:
    """A real number and its slack: half a unit of its last decimal, and two decimals at least."""
    text = "0" if text is None else text + "1" * (text in ("", "+", "-"))
    mantissa, _, exponent = text.lower().partition("e")
    decimals = len(mantissa.partition(".")[2]) - int(exponent or 0)
    value = float(text)
    if decimals < 6:
        return value, 0.5 * 10.0 ** -max(decimals, 2) + 1e-9
    # Past that, the arithmetic that made the number errs more than its rounding does.
    single = (
        decimals < 10 or abs(value) < 1e-6 or (abs(value) < 2 and float(np.float32(value)) == value)
    )
    return value, 1e-6 if single else 1e-9


@lru_cache(maxsize=2**16)
def parse_entry(text: str) -> Entry | None:
    """The entry that a word stands for; None if it is no entry.

    >>> parse_entry("-j").value, parse_entry("+").value, parse_entry("omega_6^5").turn(None)
    (-1j, (1+0j), Fraction(5, 6))
    """
    if text in ("+", "-"):
        text += "1"
    if text.startswith("(") and text.endswith("j)"):  # Python's way; a spreadsheet's (1) is -1
        text = text[1:-1]
    if match := _COMPLEX.fullmatch(text):
        (real, across), (imaginary, up) = _part(match["re"]), _part(match["im"] or match["pure"])
        return Entry(complex(real, imaginary), (across, up))
    if match := _POWER.fullmatch(text):
        order = int(match["order"]) if match["order"] else None
        if order != 0:
            return Entry(-1 if match["minus"] else 1, power=int(match["power"] or 1), order=order)
    return None
