"""What must hold in each instance for a statement to make sense, whatever its sums are.

The sweep tests this list in an instance, and a prover must show it for all sizes.
"""

from collections.abc import Iterator
from typing import NamedTuple

from symbolic_rczcp.proving.theorems.expressions import LENGTH, Comparison, Expression, Multiplied
from symbolic_rczcp.proving.theorems.linear import minus, plus
from symbolic_rczcp.proving.theorems.statement import Theorem
from symbolic_rczcp.sequences.deciding import largest_width


class Requirement(NamedTuple):
    """``value`` is 0 or more, wherever ``when`` holds. The ``shown`` values fill the ``fault``."""

    line: int
    value: Expression
    fault: str
    shown: tuple[Expression, ...] = ()
    when: Comparison | None = None


def _equal(line: int, left: Expression, right: Expression, fault: str) -> Iterator[Requirement]:
    for value in (minus(left, right), minus(right, left)):
        yield Requirement(line, value, fault, (left, right))


def requirements(theorem: Theorem) -> Iterator[Requirement]:
    """All but the ``width_limits``."""
    for digits in (*theorem.variables, *theorem.member_digits, *theorem.set_digits):
        yield Requirement(digits.line, digits.count, f"the last {digits.stem} is before the first.")
    for cut, before, after in zip(theorem.cuts, theorem.windows, theorem.windows[1:], strict=False):
        shown = cut.value, plus(minus(before.high, before.low), 1)
        fault = cut.name + " is {}, but it must leave from 1 to all of the {} entries."
        for value in (minus(before.high, after.high), minus(after.high, after.low)):
            yield Requirement(cut.line, value, fault, shown)
    line, kind, (K, M) = theorem.claim_line, theorem.kind, theorem.shape()
    if kind.of_code:
        fault = f"the claim {kind.name} is about a code of two or more sets, but there is one set."
        yield Requirement(line, plus(K, -2), fault)
    if kind.complete:
        fault = "a complete code has as many sets as members, but there are {} sets of {}."
        yield from _equal(line, K, M, fault)
    if theorem.width is not None:
        Z = theorem.width.value
        yield Requirement(line, Z, "the width Z = {} is negative.", (Z,))


def width_limits(theorem: Theorem) -> Iterator[Requirement]:
    """How large Z may be. A sum that is not 0 says more, so an instance is measured first."""
    if theorem.width is None:
        return
    line, Z, (_, M) = theorem.claim_line, theorem.width.value, theorem.shape()
    if largest_width(theorem.kind, M=2, N=2) == 1:
        fault = "Z = {}, but a pair of length {} can have half of that at most."
        room = minus(LENGTH, Multiplied((2, Z)))
        yield Requirement(line, room, fault, (Z, LENGTH), when=Comparison(M, "=", 2))
    fault = "Z = {0}, but at length {1} it can be {1} at most."
    yield Requirement(line, minus(LENGTH, Z), fault, (Z, LENGTH))
