"""The weighted automaton that gives the sum over one class of pairs of positions u and v.

It reads the variables in path order. A letter is a colour, the digit v_i - u_i, and a character:
for each symbol, what it multiplies at u minus what it multiplies at v. The pairs with one word
have one shift, and their terms share every factor that depends on a symbol.
"""

from collections import Counter
from functools import cache
from itertools import product
from typing import NamedTuple

from symbolic_rczcp.algebra.cyclotomic import Cyclotomic
from symbolic_rczcp.proving.theorems.automata.budget import Budget
from symbolic_rczcp.proving.theorems.automata.cells.colours import Edge, Layout, Task
from symbolic_rczcp.proving.theorems.automata.cells.terms import Term

Vector = dict[int, int]
"""A weight for each state. Those that are left out are 0."""


class State(NamedTuple):
    """What is kept of the positions u and v, which are entries of the functions of ``pair``."""

    pair: tuple[int, int]
    named: tuple[int, int]
    """The bits of the named variables. They are guessed at the start, and checked when read."""
    recent: tuple[int, int]
    ranks: tuple[int, int]
    """How u compares with the window's first position, and v with its last: see ``Edge``."""
    power: int
    """The weight is a multiple of this power of the primitive step-th root of unity."""


class Head(NamedTuple):
    """What a word starts with: the named variables that fall, those that rise, and a character."""

    falling: int
    rising: int
    character: tuple[int, ...]


class Move(NamedTuple):
    """One entry of the matrix of a letter."""

    digit: int
    character: tuple[int, ...]
    target: int
    weight: int


@cache
def _in_basis(power: int, step: int) -> tuple[tuple[int, int], ...]:
    """A power of the primitive root as pairs of a power below phi(step) and its multiple."""
    coefficients = Cyclotomic.sum_of_roots([power], step).coefficients
    return tuple((j, int(c)) for j, c in enumerate(coefficients) if c != 0)


def _rank(edge: Edge, bit: int, so_far: int) -> int:
    return so_far if bit == edge.bit else max(so_far, edge.rank)


class ClassSums:
    """The automaton of one sum. Its states and rows are made when they are first needed.

    Only shifts v - u >= 0 are asked of it. So it is enough that u is not before the window and
    that v is not after it.
    """

    def __init__(self, layout: Layout, task: Task, budget: Budget) -> None:
        self._layout, self._pairs, self._budget = layout, task.pairs, budget
        terms = [term for colour in layout.colours for part in colour.terms for term in part]
        self._memory = max((term.recent.bit_length() - 1 for term in terms), default=0)
        self.states: list[State] = []
        self._numbers: dict[State, int] = {}
        self.rows: list[dict[int, list[Move]]] = [{} for _ in layout.colours]

    def _number(self, state: State) -> int:
        if state not in self._numbers:
            self._numbers[state] = len(self.states)
            self.states.append(state)
        return self._numbers[state]

    def _difference(
        self, terms: tuple[tuple[Term, ...], ...], state: State, recent: tuple[int, int]
    ) -> list[int]:
        """For each symbol, what it multiplies at u minus what it multiplies at v."""
        moduli = self._layout.moduli
        totals = [0] * len(moduli)
        for side, sign in enumerate((1, -1)):
            part, named, bits = terms[state.pair[side]], state.named[side], recent[side]
            self._budget.spend(10 + len(part))
            for term in part:
                if term.named & ~named == 0 and term.recent & ~bits == 0:
                    totals[term.symbol] += sign * term.coefficient
        return [total % m if m != 0 else total for total, m in zip(totals, moduli, strict=True)]

    def _turned(self, state: State, power: int) -> list[tuple[int, int]]:
        """A state times a power of the root: pairs of a state's number and its weight."""
        step = self._layout.moduli[0]
        parts = _in_basis((state.power + power) % step, step)
        return [(self._number(state._replace(power=j)), weight) for j, weight in parts]

    def starts(self) -> dict[Head, Vector]:
        """A vector for each head. Its character is that of the terms that count just once."""
        vectors: dict[Head, Counter[int]] = {}
        guesses = range(2**self._layout.named)
        for pair, u, v in product(self._pairs, guesses, guesses):
            state = State(pair, (u, v), (0, 0), (0, 0), 0)
            power, *character = self._difference(self._layout.constants, state, (0, 0))
            vector = vectors.setdefault(Head(u & ~v, v & ~u, tuple(character)), Counter())
            vector.update(dict(self._turned(state, power)))
        return {head: dict(vector) for head, vector in vectors.items()}

    def row(self, number: int, colour: int) -> list[Move]:
        """The moves from a state at a variable of a colour."""
        if number not in self.rows[colour]:
            self.rows[colour][number] = self._moves(self.states[number], colour)
        return self.rows[colour][number]

    def _moves(self, state: State, number: int) -> list[Move]:
        colour, moves = self._layout.colours[number], []
        kept = (1 << max(self._memory, 0)) - 1
        for u, v in product((0, 1), repeat=2):
            guessed = [bits & colour.named for bits in state.named]
            if guessed != [u * colour.named, v * colour.named]:
                continue
            recent = (2 * state.recent[0] + u, 2 * state.recent[1] + v)
            power, *character = self._difference(colour.terms, state, recent)
            after = state._replace(
                recent=(recent[0] & kept, recent[1] & kept),
                ranks=(
                    _rank(colour.first, u, state.ranks[0]),
                    _rank(colour.last, v, state.ranks[1]),
                ),
            )
            moves += [Move(v - u, tuple(character), *end) for end in self._turned(after, power)]
        return moves

    def images(self, vector: Vector, colour: int) -> dict[tuple[int, tuple[int, ...]], Vector]:
        """The vector after each letter of a colour, by the letter's digit and character."""
        images: dict[tuple[int, tuple[int, ...]], Vector] = {}
        self._budget.spend(4 * len(vector))
        for number, value in vector.items():
            for digit, character, target, weight in self.row(number, colour):
                image = images.setdefault((digit, character), {})
                image[target] = image.get(target, 0) + weight * value
        return images

    def output(self, number: int) -> int | None:
        """The power of the root that a last state adds to; None if u or v is outside the window."""
        state = self.states[number]
        return state.power if state.ranks[0] % 2 == state.ranks[1] % 2 == 0 else None

    def total(self, vector: Vector) -> dict[int, int]:
        """The sum of a class from its last vector, as the coefficients that are not 0."""
        total: Counter[int] = Counter()
        for number, value in vector.items():
            if (power := self.output(number)) is not None:
                total[power] += value
        return {power: value for power, value in total.items() if value != 0}
