"""Kinds of sequences that are in use, but are not measured yet. A refusal names the kind."""

import re
from collections.abc import Collection, Iterable

from symbolic_rczcp.sequences.roots import Entry

UNEQUAL = "Sequences of unequal lengths are not handled yet."
TERNARY = "Ternary sequences, with entries 0 and ±1, are not handled yet."
TWO_DIMENSIONAL = "a two-dimensional pair (an array pair), which is not handled yet"

_WITH_ZEROS = "Sequences with entries 0, such as ternary ones, are not handled yet."
_QAM = "QAM sequences, whose entries differ in modulus, are not handled yet."
_LEVELS = "Multilevel sequences, as of PAM or QAM, are not handled yet."
_MOST_LEVEL = 63  # of 4096-QAM


def _has_odd_levels(values: Iterable[complex], *, real: bool) -> bool:
    """Whether the parts are odd multiples of one unit, as 1, 3 and 5 are, and not all alike.

    The tolerance allows for rounded decimals. It picks only the words of a refusal.
    """
    parts = [abs(part) for v in values for part in ((v.real,) if real else (v.real, v.imag))]
    least = min(parts)
    for unit in (least, least / 3, 1) if least else ():
        levels = [part / unit for part in parts]
        are_odd = all(level <= _MOST_LEVEL and abs(level % 2 - 1) < 0.1 for level in levels)
        if are_odd and max(levels) > 2 * min(levels):
            return True
    return False


def kind_of(entries: Collection[Entry]) -> str | None:
    """The sentence for some distinct entries, if they are of such a kind."""
    others = [entry for entry in entries if not entry.unimodular]
    values = [entry.value for entry in entries if entry.value]
    if not others or not values or any(entry.turn is not None for entry in entries):
        return None
    is_real = not any(value.imag for value in values)
    if not any(entry.value for entry in others):
        return TERNARY if is_real else _WITH_ZEROS
    if len(values) < len(entries):
        return None
    if is_real:
        is_symmetric = {-value for value in values} == {*values}
        return _LEVELS if is_symmetric and _has_odd_levels(values, real=True) else None
    turned = [value * (1 + 1j) for value in values]  # a sum of QPSK sequences lies at 45 degrees
    is_qam = _has_odd_levels(values, real=False) or _has_odd_levels(turned, real=False)
    return _QAM if is_qam else None


def is_ternary_text(text: str) -> bool:
    """Whether a text is signs with zeros among them, such as ++0- or (1, 0, -).

    >>> is_ternary_text("+ + 0 -"), is_ternary_text("0 1 1 0")
    (True, False)
    """
    only_those = not re.search(r"[^-+01,;\s()\[\]{}]", text)
    return only_those and "0" in text and bool(re.search("[-+](?![01])|^[-+0]{3,}$", text.strip()))
