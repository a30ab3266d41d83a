"""The rule of forcing, on one expanded function.

A term of a correlation sum compares two settings of the digits. A digit is *known* once the terms
in which it differs are shown to cancel.

Let y be known, and summed over all of Z_p. Suppose that each term of f that holds y holds only
known digits, except one, (q/p) w y z, with z in Z_p and w a unit modulo p. Then z is known, and we
say that y *forces* z. For changing y in both settings at once keeps the shift, and multiplies the
term by a power of omega^((q/p) w (z - z')). So the sum over y is 0 unless z = z'.
"""

from collections import Counter, deque
from collections.abc import Iterable
from collections.abc import Set as AbstractSet
from itertools import permutations
from math import gcd
from typing import NamedTuple

from symbolic_rczcp.algebra.monomials import binomials_of
from symbolic_rczcp.algebra.normal_form import NormalForm


class Force(NamedTuple):
    """One use of the rule: the digit x_by forces the digit x_forced."""

    by: int
    forced: int


def _is_forcing_weight(weight: int, p: int, q: int) -> bool:
    """Whether a weight is q/p times a unit modulo p."""
    return q % p == 0 and weight % (q // p) == 0 and gcd(weight // (q // p), p) == 1


class Rule:
    """The rule for one function. What it finds holds for all values of the unbound coefficients.

    >>> from symbolic_rczcp import parse_gbf
    >>> rule = Rule(parse_gbf("x1 x2 + 2 x2 x3 + c x1^2", q=3, radix=3))
    >>> rule.forced_by(2, known={2}), rule.forced_by(2, known={1, 2})
    (None, 3)
    >>> rule.order(known={1}, summed={1, 2, 3})
    [Force(by=1, forced=2), Force(by=2, forced=3)]
    """

    def __init__(self, f: NormalForm) -> None:
        self.neighbours: dict[int, set[int]] = {i: set() for i in range(1, f.n + 1)}
        """For each digit, the others that share a term with it."""
        self.targets: dict[int, set[int]] = {i: set() for i in range(1, f.n + 1)}
        """For each digit, those that it forces once its other neighbours are known."""
        shared_terms: Counter[tuple[int, ...]] = Counter()
        for monomial in f.terms:
            shared_terms.update(permutations([i for i, _ in binomials_of(monomial)], 2))
        for (y, z), count in shared_terms.items():
            self.neighbours[y].add(z)
            p, weight = f.radices[y - 1], f.terms.get((min(y, z), max(y, z)), 0)
            if count == 1 and f.radices[z - 1] == p and _is_forcing_weight(weight, p, f.q):
                self.targets[y].add(z)

    def forced_by(self, y: int, known: AbstractSet[int]) -> int | None:
        """The digit that y forces now, if any. The caller sees to it that y is summed over."""
        unknown = self.neighbours[y] - known
        if y in known and len(unknown) == 1 and unknown <= self.targets[y]:
            return min(unknown)
        return None

    def order(self, known: Iterable[int], summed: Iterable[int]) -> list[Force]:
        """Apply the rule until nothing changes. Only the digits that are ``summed`` over force.

        Which digits end up known does not depend on the order: knowing more never stops a force.
        """
        known, summed = set(known), set(summed)
        forces = []
        waiting = deque(sorted(known))
        while waiting:
            y = waiting.popleft()
            if y in summed and (z := self.forced_by(y, known)) is not None:
                forces.append(Force(y, z))
                known.add(z)
                waiting.extend([z, *sorted(self.neighbours[z] & known)])
        return forces
