"""A statement that turns the exponents of a variable into its entries, as s = exp(2i*pi*s/4).

The map is recognised by its form. Nothing is run.
"""

import re
from fractions import Fraction
from typing import NamedTuple

from symbolic_rczcp.formats.arrays.entries import whole
from symbolic_rczcp.formats.arrays.named import Array
from symbolic_rczcp.formats.syntax.factors import without_factor
from symbolic_rczcp.formats.syntax.literals import (
    Context,
    transpose,
    without_root,
    without_transpose,
)

_LIST = "[0]"  # stands in the place of the variable, so that the rules for a list apply
_FOR_EACH = re.compile(r"(?:(?:np|numpy)\.array\()?\[(.+) for (\w++) in (\w++)\]\)?")
_SAME_VALUES = re.compile(r"(?:(?:np|numpy)\.(?:as)?array|double)\(\[0\]\)")
_POWER = re.compile(r"(?:(?:np|numpy)\.)?power\(([^,]++), *+\[0\]\)")
# For each map from bits to signs, the bit that becomes 1.
_TO_SIGNS = {"1-2*s": 0, "1-s*2": 0, "-2*s+1": 0, "2*s-1": 1, "s*2-1": 1, "-1+2*s": 1}


class Map(NamedTuple):
    """Each entry e becomes factor * exp(2 pi i * turn * e)."""

    turn: Fraction
    factor: str
    transposed: str
    """The sign of a transposition, if one follows."""
    plus_bit: int | None = None
    """For a map such as 2*s - 1, which gives roots only for bits: the bit that becomes 1."""

    def fits(self, array: Array) -> bool:
        """Whether an array holds plain numbers of the kind that the map is for."""
        if array.turn is not None or array.factor or array.bare:
            return False
        if any(isinstance(row, str) for row in array.rows):
            return False  # characters, or numbers such as 101 that were taken for runs of bits
        values = {whole(entry) for entry in set().union(*array.rows)}
        return None not in values and (self.plus_bit is None or values <= {0, 1})

    def apply(self, array: Array) -> None:
        """Make the entries of an array the exponents of this map's root."""
        if self.plus_bit == 1:
            array.rows = [[int(whole(bit) == 0) for bit in row] for row in array.rows]
        array.turn, array.factor = self.turn, self.factor
        if self.transposed:
            transpose(array, conjugate=self.transposed == "'")


def map_of(name: str, value: str, context: Context) -> Map | None:
    """The map that a value applies to the variable ``name``; None if it is anything else.

    >>> from symbolic_rczcp.formats.arrays.named import Options
    >>> map_of("s", "exp(2i*pi*s/4)", Context(Options())).turn
    Fraction(1, 4)
    """
    if (each := _FOR_EACH.fullmatch(value)) and each[3] == name:
        value, name = each[1], each[2]
    if "[" in value:
        return None
    value, uses = re.subn(rf"(?<![\w.]){re.escape(name)}(?![\w(\[{{])", _LIST, value)
    if uses != 1:
        return None
    value = _POWER.sub(r"(\1).^[0]", _SAME_VALUES.sub(_LIST, value))
    value, factor = without_factor(value)
    value, transposed = without_transpose(value)
    formula = "".join(value.split()).replace(".*", "*").replace(_LIST, "s")
    if formula.startswith("(") and formula.endswith(")"):
        formula = formula[1:-1]
    elif factor or transposed:
        formula = ""  # without brackets, they hold for one term only
    if formula in _TO_SIGNS:
        return Map(Fraction(1, 2), factor, transposed, _TO_SIGNS[formula])
    lists, turn = without_root(value, context)
    is_map = lists in (_LIST, f"({_LIST})")
    return Map(turn, factor, transposed) if turn is not None and is_map else None
