"""The automaton that accepts every word of a case whose shift can lie in a zone.

It follows the path line, so it knows which colours may come next. It compares the shift with the
zone's ends by carrying, as in a written subtraction, from the lowest index up. The digits of the
permuted variables come in another order, so it only counts them, cell by cell, and then carries
through every order that has such counts. It may thus accept too much, but never too little.
"""

from typing import NamedTuple

from symbolic_rczcp.proving.theorems.automata.budget import Budget
from symbolic_rczcp.proving.theorems.automata.cells.colours import Layout, Shifts

Carry = tuple[int, int, int, int]
"""A zone's number, and the carries of tau - nearest, of tau + above and of below - tau."""

Counts = tuple[int, int, int, int]
"""How often the digits -1, 0 and 1 stood in a cell, and how often any did. Each has a cap."""

DIGITS = (-1, 0, 1)
_NONE: Counts = (0, 0, 0, 0)


class Position(NamedTuple):
    """``read`` variables of a cell of the path line are behind, counted up to the cell's least."""

    stage: int
    read: int
    carries: frozenset[Carry]
    counts: tuple[Counts, ...]
    """One for each permuted cell. It is empty once they have been carried through."""


def _shifted(carry: Carry, digit: int) -> Carry:
    zone, nearest, above, below = carry
    return zone, (nearest + digit) >> 1, (above + digit) >> 1, (below - digit) >> 1


class Words:
    """The automaton for some zones. It tells counts of a digit apart up to ``cap``."""

    def __init__(self, layout: Layout, zones: tuple[Shifts, ...], cap: int, budget: Budget) -> None:
        self._layout, self._zones, self._cap, self._budget = layout, zones, cap, budget
        self._permuted = [number for number, cell in enumerate(layout.cells) if cell.permuted]
        self._orders: dict[tuple[int, Carry], dict[Counts, set[Carry]]] = {}
        self._moves: dict[int, dict[int, list[tuple[int, int]]]] = {}
        self._numbers: dict[Position, int] = {}
        self.positions: list[Position] = []
        carries = frozenset((i, -zone.nearest, 0, 0) for i, zone in enumerate(zones))
        self.start = self._number(Position(-1, 0, carries, (_NONE,) * len(self._permuted)))

    def _number(self, position: Position) -> int:
        if position not in self._numbers:
            self._numbers[position] = len(self.positions)
            self.positions.append(position)
        return self._numbers[position]

    def _added(self, carry: Carry, cut: int) -> Carry:
        number, nearest, above, below = carry
        zone = self._zones[number]
        return number, nearest, above + zone.above[cut], below + zone.below[cut]

    def _counted(self, number: int, counts: Counts, digit: int) -> Counts | None:
        """The counts of a cell after one more digit; None if the cell was full."""
        cell = self._layout.cells[number]
        if cell.exact and counts[3] == cell.least:
            return None
        a, b, c = (min(n + (d == digit), self._cap) for d, n in zip(DIGITS, counts, strict=False))
        return a, b, c, min(counts[3] + 1, cell.least)

    def _through(self, number: int, carry: Carry) -> dict[Counts, set[Carry]]:
        """The carries that leave a whole cell, by the counts of the digits in it."""
        if (number, carry) not in self._orders:
            reached = [(_NONE, self._added(carry, number))]
            seen = set(reached)
            for counts, inner in reached:
                self._budget.spend(30)
                for digit in DIGITS:
                    more = self._counted(number, counts, digit)
                    if more is not None and (after := (more, _shifted(inner, digit))) not in seen:
                        seen.add(after)
                        reached.append(after)
            leaving = self._orders[number, carry] = {}
            for counts, inner in reached:
                if counts[3] == self._layout.cells[number].least:
                    leaving.setdefault(counts, set()).add(inner)
        return self._orders[number, carry]

    def _past_permuted(self, position: Position) -> frozenset[Carry]:
        carries = position.carries
        for number, counts in zip(self._permuted, position.counts, strict=False):
            self._budget.spend(3 * len(carries))
            leaving = (self._through(number, carry).get(counts, ()) for carry in carries)
            carries = frozenset().union(*leaving)
        return carries

    def _may_leave(self, position: Position) -> bool:
        return position.stage < 0 or position.read == self._layout.stages[position.stage].least

    def _after(self, position: Position, stage: int, cell: int) -> list[tuple[int, Position]]:
        """The positions after one variable, with its digit."""
        kind, is_new = self._layout.stages[stage], stage != position.stage
        read = 1 if is_new else min(position.read + 1, kind.least)
        carries, counts = position.carries, position.counts
        if kind.permuted:
            slot, positions = self._permuted.index(cell), []
            for digit in DIGITS:
                if (more := self._counted(cell, counts[slot], digit)) is not None:
                    changed = (*counts[:slot], more, *counts[slot + 1 :])
                    positions.append((digit, Position(stage, read, carries, changed)))
            return positions
        if is_new:
            if self._permuted and cell > self._permuted[-1]:
                carries, counts = self._past_permuted(position), ()
            carries = frozenset(self._added(carry, cell) for carry in carries)
        shifted = ((digit, frozenset(_shifted(c, digit) for c in carries)) for digit in DIGITS)
        return [(digit, Position(stage, read, after, counts)) for digit, after in shifted if after]

    def moves(self, number: int) -> dict[int, list[tuple[int, int]]]:
        """For each colour that may come next, pairs of a digit and the position after it."""
        if number not in self._moves:
            position, moves = self.positions[number], {}
            may_leave = self._may_leave(position)
            may_stay = position.stage >= 0 and not (
                may_leave and self._layout.stages[position.stage].exact
            )
            for index, colour in enumerate(self._layout.colours):
                step = colour.stage - position.stage
                if (step == 0 and may_stay) or (step == 1 and may_leave):
                    self._budget.spend(60)
                    after = self._after(position, colour.stage, colour.cell)
                    moves[index] = [(digit, self._number(target)) for digit, target in after]
            self._moves[number] = moves
        return self._moves[number]

    def accepts_word(self, word: list[tuple[int, int]]) -> bool:
        """Whether a word is accepted. It has the colour and the digit of each variable."""
        number = self.start
        for colour, digit in word:
            targets = dict(self.moves(number).get(colour, []))
            if digit not in targets:
                return False
            number = targets[digit]
        return self.accepts(number)

    def accepts(self, number: int) -> bool:
        """Whether a word may end here, with a shift in a zone."""
        position = self.positions[number]
        if position.stage < len(self._layout.stages) - 1 or not self._may_leave(position):
            return False
        last = (self._added(carry, -1) for carry in self._past_permuted(position))
        return any(min(carry[1:]) >= 0 for carry in last)
