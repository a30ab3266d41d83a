"""The split of a theorem into cases, by how its named places are ordered.

A derivation asks a ``Case`` whether one place is at least another. If the answers so far do not
settle that, the case says no, and the derivation is run again later with the answer yes. Each
instance of the theorem answers every question in one way, so it belongs to one of the runs.
"""

from collections.abc import Callable, Iterator, Mapping
from itertools import product
from math import inf

from symbolic_rczcp.proving.theorems.symbolic.polynomials import Atom, Polynomial

Question = tuple[Polynomial, Polynomial, int]
"""Is the first minus the second at least the number? The two have no constant term."""

_ZERO = Polynomial()


class Impossible(Exception):
    """No instance of the theorem gives the answers of this case."""


def _question(left: Polynomial, right: Polynomial) -> Question:
    """Whether left >= right. What they share cancels if that leaves two plain atoms."""
    difference = left - right
    terms = difference.varying.terms.items()
    plus = Polynomial((monomial, c) for monomial, c in terms if c > 0)
    minus = Polynomial((monomial, -c) for monomial, c in terms if c < 0)
    if all(side == _ZERO or side.atom for side in (plus, minus)):
        return plus, minus, -difference.constant
    return left.varying, right.varying, -difference.constant


class Case:
    """What is known of the differences between places.

    A place such as m - v, which is more than one atom, counts as an integer of its own. That
    forgets how it depends on m and v, so the case can only be wider than its instances.

    >>> from symbolic_rczcp.proving.theorems.symbolic.polynomials import Integer
    >>> m, case = Polynomial.of(Integer("m")), Case({})
    >>> case.assume(m, Polynomial.of(3))
    >>> case.at_least(m - 1, Polynomial.of(2)), case.alternatives
    (True, [])
    """

    def __init__(self, answers: Mapping[Question, bool]) -> None:
        self.answers = dict(answers)
        self.alternatives: list[dict[Question, bool]] = []
        """The answers that start the other runs."""
        self._nodes = {_ZERO: 0}
        self._least: list[list[float]] = [[0]]
        """``_least[i][j]`` is the least that node i minus node j can be: an integer, or -inf."""

    def copy(self) -> "Case":
        """A case that knows the same, and can be narrowed on its own."""
        other = Case(self.answers)
        other._nodes, other._least = dict(self._nodes), [list(row) for row in self._least]
        return other

    def _node(self, place: Polynomial) -> int:
        if place not in self._nodes:
            known = list(self._nodes.items())
            new = self._nodes[place] = len(known)
            for row in self._least:
                row.append(-inf)
            self._least.append([*[-inf] * new, 0])
            if place.atom is None:
                differences = {a - b: (i, j) for (a, i), (b, j) in product(known, known)}
                for other, index in known:
                    if same := differences.get(place - other):
                        self._narrow(new, index, self._least[same[0]][same[1]])
                        self._narrow(index, new, self._least[same[1]][same[0]])
        return self._nodes[place]

    def _narrow(self, i: int, j: int, gap: float) -> None:
        """Record that node i minus node j is at least ``gap``, with all that follows."""
        least = self._least
        if gap + least[j][i] > 0:
            raise Impossible
        if gap > least[i][j]:
            for a, b in product(range(len(least)), repeat=2):
                least[a][b] = max(least[a][b], least[a][i] + gap + least[j][b])

    def assume(self, left: Polynomial, right: Polynomial) -> None:
        """Keep only the instances with left >= right."""
        plus, minus, gap = _question(left, right)
        self._narrow(self._node(plus), self._node(minus), gap)

    def assume_equal(self, left: Polynomial, right: Polynomial) -> None:
        """Keep only the instances with left = right."""
        self.assume(left, right)
        self.assume(right, left)

    def difference(self, left: Polynomial, right: Polynomial) -> tuple[float, float]:
        """The least and the most that left - right can be, as far as is known."""
        plus, minus, gap = _question(left, right)
        i, j = self._node(plus), self._node(minus)
        return self._least[i][j] - gap, -self._least[j][i] - gap

    def at_least(self, left: Polynomial, right: Polynomial) -> bool:
        """Whether left >= right. If both answers are possible, the case is split."""
        least, most = self.difference(left, right)
        if least >= 0 or most < 0:
            return least >= 0
        question = _question(left, right)
        if question not in self.answers:
            self.alternatives.append({**self.answers, question: True})
            self.answers[question] = False
        if self.answers[question]:
            self.assume(left, right)
        else:
            self.assume(right, left + 1)
        return self.answers[question]

    def compare(self, left: Polynomial, right: Polynomial) -> int:
        """The sign of left - right."""
        if not self.at_least(left, right):
            return -1
        return 0 if self.at_least(right, left) else 1

    def within(self, place: Polynomial, low: Polynomial, high: Polynomial) -> bool:
        """Whether low <= place <= high."""
        return self.at_least(place, low) and self.at_least(high, place)

    def least_values(self) -> dict[Atom, int] | None:
        """The least value of each atom. None if some place then breaks what is known of it."""
        rows = {place.atom: self._least[i] for place, i in self._nodes.items() if place.atom}
        if any(row[0] == -inf for row in rows.values()):
            return None
        values = {atom: int(row[0]) for atom, row in rows.items()}
        return values if self.allows(values.__getitem__) else None

    def allows(self, value_of: Callable[[Atom], int]) -> bool:
        """Whether the atoms may have these values. Not so if one has none, and raises KeyError."""
        try:
            at = [evaluated(place, value_of) for place in self._nodes]
        except KeyError:
            return False
        pairs = product(range(len(at)), repeat=2)
        return all(at[i] - at[j] >= self._least[i][j] for i, j in pairs)


def evaluated(polynomial: Polynomial, value_of: Callable[[Atom], int]) -> int:
    """The value of a polynomial, from those of its atoms."""
    total = 0
    for monomial, coefficient in polynomial.terms.items():
        for atom in monomial:
            coefficient *= value_of(atom)
        total += coefficient
    return total


def all_cases(answers: Mapping[Question, bool]) -> Iterator[Case]:
    """A new case for each run of a derivation that gives some answers, and any others."""
    pending = [answers]
    while pending:
        case = Case(pending.pop())
        yield case
        pending += case.alternatives
