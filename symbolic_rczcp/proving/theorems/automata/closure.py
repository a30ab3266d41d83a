"""The decision for one sum of one case: is the sum of every accepted word 0?

For each position of ``Words`` it keeps the span of the vectors that ``ClassSums`` can have there.
A vector that is already in the span is dropped: all that can follow from it follows, by linearity,
from those that were kept. The spans cannot grow for ever, so the search ends.
"""

from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

from symbolic_rczcp.proving.theorems.automata.budget import Budget
from symbolic_rczcp.proving.theorems.automata.class_sums import ClassSums
from symbolic_rczcp.proving.theorems.automata.spans import NOTHING, Spans
from symbolic_rczcp.proving.theorems.automata.zone_words import Words

Word = list[tuple[int, int]]
"""The colour and the digit of each variable, in path order."""


class _Reached(NamedTuple):
    position: int
    vector: int
    length: int
    letter: tuple[int, int]
    before: "_Reached | None"


def _word(reached: _Reached) -> Word:
    word = []
    while reached.before is not None:
        word.append(reached.letter)
        reached = reached.before
    return word[::-1]


class Closure:
    """The search. After ``failures`` has ended, ``span_at`` is closed under every letter."""

    def __init__(self, sums: ClassSums, words: Words, budget: Budget) -> None:
        self.sums, self.words, self._budget = sums, words, budget
        self.spans = Spans(budget)
        self.span_at: dict[int, int] = {}
        self._images: dict[tuple[int, int], dict[int, list[int]]] = {}
        self._queue: deque[_Reached] = deque()

    def _is_new(self, position: int, vector: int) -> bool:
        span = self.span_at.get(position, NOTHING)
        wider = self.spans.extended(span, vector)
        if wider != span:
            self.span_at[position] = wider
        return wider != span

    def _images_of(self, vector: int, colour: int) -> dict[int, list[int]]:
        """The vectors, but 0, that follow one at a colour, by the digit."""
        if (vector, colour) not in self._images:
            by_digit: dict[int, list[int]] = {}
            images = self.sums.images(dict(self.spans.vectors[vector]), colour)
            for (digit, _), image in images.items():
                if (number := self.spans.number(image)) != 0:
                    by_digit.setdefault(digit, []).append(number)
            self._images[vector, colour] = by_digit
        return self._images[vector, colour]

    def failures(self, longest: int | None) -> Iterator[Word]:
        """Accepted words whose sum is not 0, shortest first. If there is one, one is given."""
        for start in map(self.spans.number, self.sums.starts().values()):
            if self._is_new(self.words.start, start):
                self._queue.append(_Reached(self.words.start, start, 0, (0, 0), None))
        while self._queue:
            reached = self._queue.popleft()
            position, vector = reached.position, reached.vector
            if self.words.accepts(position) and self.sums.total(dict(self.spans.vectors[vector])):
                yield _word(reached)
            if reached.length == longest:
                continue
            for colour, moves in self.words.moves(position).items():
                self._budget.spend(15)
                images = self._images_of(vector, colour)
                for digit, target in moves:
                    for image in images.get(digit, ()):
                        if self._is_new(target, image):
                            letter, length = (colour, digit), reached.length + 1
                            self._queue.append(_Reached(target, image, length, letter, reached))
