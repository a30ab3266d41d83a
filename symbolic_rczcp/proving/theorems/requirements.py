"""What must hold in each instance for a statement to make sense, whatever its sums are.

The sweep tests this list in an instance, and a prover must show it for all sizes.
"""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from symbolic_rczcp.proving.theorems.expressions import (
    LENGTH,
    WIDTH,
    Added,
    Comparison,
    Expression,
    Multiplied,
    Operation,
    walk,
)
from symbolic_rczcp.proving.theorems.given import length_of
from symbolic_rczcp.proving.theorems.linear import minus, plus
from symbolic_rczcp.proving.theorems.statement import Claim, Theorem
from symbolic_rczcp.sequences.claims import KINDS, is_between, is_periodic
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


def _of_digits(theorem: Theorem) -> Iterator[Requirement]:
    for digits in theorem.digits:
        yield Requirement(digits.line, digits.count, f"the last {digits.stem} is before the first.")
        fault = "a digit needs a radix of 2 or more, not {}."
        yield Requirement(digits.line, plus(digits.radix, -2), fault, (digits.radix,))
    for earlier, later in combinations(theorem.digits, 2):
        if earlier.stem == later.stem and earlier.span and later.span:
            gap = plus(minus(later.span.low, earlier.span.high), -1)
            reaches = Comparison(later.span.high, ">=", earlier.span.low)
            yield Requirement(later.line, gap, f"some {later.stem} is listed twice.", when=reaches)


def of_given_pairs(theorem: Theorem) -> Iterator[Requirement]:
    """What must hold before a given pair can be looked for."""
    for pair in theorem.given:
        if pair.width is not None:
            yield Requirement(pair.line, pair.width, "the width {} is negative.", (pair.width,))
        for agreement in pair.agreements:
            fault = "the number {} of entries is negative."
            yield Requirement(agreement.line, agreement.count, fault, (agreement.count,))


def _of_sequences(theorem: Theorem) -> Iterator[Requirement]:
    def as_long(line: int, first: Expression, other: Expression, what: str) -> list[Requirement]:
        left, right = (length_of(sequence, theorem.lengths) for sequence in (first, other))
        fault = what + " must be equally long, but have {} and {} entries."
        return list(_equal(line, left, right, fault)) if minus(left, right) != 0 else []

    lets = [let for let in theorem.lets if let.name in theorem.lengths]
    for formula in (*lets, *theorem.members):
        for node in reversed(list(walk(formula.value))):
            match node:
                case Added((first, *others)) | Operation("interleave", (first, *others)):
                    what = "the terms of a sum" if isinstance(node, Added) else "interleaved parts"
                    for other in others:
                        yield from as_long(formula.line, first, other, what)
    for member in theorem.members[1:]:
        yield from as_long(member.line, theorem.members[0].value, member.value, "the members")


def _of_claim(theorem: Theorem, claim: Claim) -> Iterator[Requirement]:
    line, (K, M) = claim.line, theorem.shape()
    if any(is_between(zone.sum) for zone in claim.zones):
        fault = "this claim is about a code of two or more sets, but there is one set."
        yield Requirement(line, plus(K, -2), fault)
    if claim.name is not None and KINDS[claim.name].complete:
        fault = "a complete code has as many sets as members, but there are {} sets of {}."
        yield from _equal(line, K, M, fault)
    if claim.is_of_a_pair:
        fault = "a pair has {1} sequences, but there are {0}. Claim a set: GCS, ZCS or CZCS."
        yield from _equal(line, M, 2, fault)
    for size in claim.sizes:
        what, true = {"K": ("number of sets", K), "M": ("number of members", M)}.get(
            size.name, ("length", LENGTH)
        )
        fault = f"the claim gives {{}} as the {what} {size.name}, but that is {{}}."
        yield from _equal(line, size.value, true, fault)
    for zone in claim.spelled:
        low, high = zone.span.fields()
        has_shifts = Comparison(low, "<=", high)
        fault = "a zone starts at the shift {}. It holds for both signs, so start at 0 or later."
        yield Requirement(line, low, fault, (low,), has_shifts)
        if zone.sum in ("AACF", "periodic"):
            fault = f"a zone has the shift 0, where the {zone.sum} sum is never 0. Start at 1."
            yield Requirement(line, plus(low, -1), fault, when=has_shifts)
        if is_periodic(zone.sum):
            fault = "a zone ends at the shift {}, but a periodic sum repeats from shift {} on."
            yield Requirement(
                line, plus(minus(LENGTH, high), -1), fault, (high, LENGTH), has_shifts
            )


def requirements(theorem: Theorem) -> Iterator[Requirement]:
    """All but the ``width_limits``."""
    yield from _of_digits(theorem)
    if theorem.given:
        yield from of_given_pairs(theorem)
        yield from _of_sequences(theorem)
    for cut, before, after in zip(theorem.cuts, theorem.windows, theorem.windows[1:], strict=False):
        shown = cut.value, plus(minus(before.high, before.low), 1)
        fault = cut.name + " is {}, but it must leave from 1 to all of the {} entries."
        for value in (minus(before.high, after.high), minus(after.high, after.low)):
            yield Requirement(cut.line, value, fault, shown)
    if theorem.width is not None:
        yield Requirement(theorem.width.line, WIDTH, "the width Z = {} is negative.", (WIDTH,))
    for claim in theorem.claims:
        yield from _of_claim(theorem, claim)


def width_limits(theorem: Theorem) -> Iterator[Requirement]:
    """How large Z may be. A sum that is not 0 says more, so an instance is measured first."""
    M = theorem.shape()[1]
    for claim in theorem.claims:
        if claim.name is None or not KINDS[claim.name].has_width or theorem.width is None:
            continue
        kind, shown = KINDS[claim.name], (WIDTH, LENGTH)
        if largest_width(kind, M=2, N=4) == 2:
            fault = "Z = {}, but a pair of length {} can have half of that at most."
            room = minus(LENGTH, Multiplied((2, WIDTH)))
            yield Requirement(claim.line, room, fault, shown, when=Comparison(M, "=", 2))
        most = plus(LENGTH, largest_width(kind, M=4, N=4) - 4)
        fault = "Z = {}, but at length {} it can be {} at most."
        yield Requirement(claim.line, minus(most, WIDTH), fault, (*shown, most))
