"""Sums of powers of two, such as a window's ends, written over the cells of the index line."""

from collections.abc import Iterator, Sequence

from symbolic_rczcp.proving.theorems.automata.cells.cuts import Cell, Cuts
from symbolic_rczcp.proving.theorems.effort import NoProof
from symbolic_rczcp.proving.theorems.symbolic.polynomials import Polynomial, PowerOfTwo

Additions = tuple[int, ...]
"""A number, as how many times it holds 2^e for the exponent e at each cut, the last included."""

_MOST_EXTRA_PLACES = 64


def _signed_bits(number: int, largest_whole: int) -> Iterator[tuple[int, int]]:
    """A number as few multiples of powers of two: pairs of an exponent and its multiple.

    >>> list(_signed_bits(1023, 1)), list(_signed_bits(3, 3))
    ([(0, -1), (10, 1)], [(0, 3)])
    """
    if abs(number) <= largest_whole:
        yield 0, number
        return
    for exponent in range(number.bit_length() + 1):
        if number % 2 == 1:
            digit = 2 - number % 4
            yield exponent, digit
            number -= digit
        number //= 2


class Threshold:
    """A sum of powers of two. The index line is cut at each exponent."""

    def __init__(self, value: Polynomial, cuts: Cuts, largest_whole: int) -> None:
        self._cuts = cuts
        self._terms: list[tuple[Polynomial, int]] = []
        for monomial, coefficient in sorted(value.terms.items(), key=repr):
            power = Polynomial([(monomial, 1)]).atom
            if monomial and not isinstance(power, PowerOfTwo):
                raise NoProof("a length or a width is not a sum of powers of two")
            exponent = power.exponent if isinstance(power, PowerOfTwo) else Polynomial()
            for extra, multiple in _signed_bits(coefficient, largest_whole):
                self._add(cuts.low + exponent + extra, multiple)

    def _add(self, place: Polynomial, multiple: int) -> None:
        for _ in range(_MOST_EXTRA_PLACES):
            if self._cuts.case.at_least(self._cuts.stop, place):
                self._cuts.cut("index", place)
                self._terms.append((place, multiple))
                return
            place, multiple = place - 1, 2 * multiple
        raise NoProof("a length or a width may be far larger than the functions' sequences")

    def additions(self) -> Additions:
        """The number over the cuts as they now are."""
        additions = [0] * len(self._cuts.places("index"))
        for place, multiple in self._terms:
            additions[self._cuts.cut("index", place)] += multiple
        return tuple(additions)

    def settle(self) -> None:
        """Cut the index line until all the bits of the number within a cell are the same."""
        while None in (digits := cell_digits(self.additions(), self._cuts.cells("index"))):
            self._cuts.cut("index", self._cuts.places("index")[digits.index(None)] + 1)


def cell_digits(additions: Additions, cells: Sequence[Cell]) -> list[int | None]:
    """The bit that a number has throughout each cell. The list ends with None at a mixed cell.

    >>> cell_digits((-1, 1, 0), [Cell(1, False, False)] * 2)  # 2^e - 1 is all ones below e
    [1, 0]
    """
    digits: list[int | None] = []
    carry = 0
    for addition, cell in zip(additions, cells, strict=False):
        carry += addition
        if carry not in (0, -1) and not (cell.exact and cell.least == 1):
            return [*digits, None]
        digits.append(carry & 1)
        carry >>= 1
    return digits


def may_be_negative(additions: Additions, cells: Sequence[Cell]) -> bool:
    """Whether a number is below 0 for some lengths of the cells."""
    carries = {0}
    for addition, cell in zip(additions, cells, strict=False):
        carries = {(carry + addition) >> cell.least for carry in carries}
        if not cell.exact:
            carries = {c >> more for c in carries for more in range(c.bit_length() + 1)}
    return min(carries) + additions[-1] < 0
