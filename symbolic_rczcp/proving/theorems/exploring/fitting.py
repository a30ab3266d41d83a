"""The shortest formula that gives some widths, in cases if need be. It proves nothing."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import permutations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.proving.theorems.exploring import terms
from symbolic_rczcp.proving.theorems.expressions import Comparison, Expression, Negated
from symbolic_rczcp.proving.theorems.linear import minus, plus
from symbolic_rczcp.proving.theorems.statement import Instance, Theorem
from symbolic_rczcp.proving.theorems.sweep.functions import Undefined
from symbolic_rczcp.proving.theorems.sweep.values import Values

_MOST_CASES = 4
_BOUNDS_TRIED = 5
_COMMON_TERMS = 160
"""Of a formula's three terms, two are among so many of the least odd ones."""
_UNDEFINED = -(2**40)

Rows = NDArray[np.intp]


class Fitted(NamedTuple):
    """A formula for the instances that meet some conditions."""

    where: tuple[Comparison, ...]
    Z: Expression


class _Formula(NamedTuple):
    cost: tuple[int, int]
    """Its number of terms, and their oddness."""
    Z: Expression


class _Side(NamedTuple):
    """One side of a split that has a formula, and the other side."""

    where: Comparison
    formula: _Formula
    otherwise: Comparison
    rest: Rows


def _sums_to(marks: NDArray[np.int64], target: int, count: int) -> Iterator[Sequence[int]]:
    """The ways to pick 1, 2 or 3 different marks that add up to a target, modulo 2^64."""
    order = np.argsort(marks, kind="stable")
    firsts = np.empty((1, 0), np.intp)
    if count == 2:
        firsts = np.arange(len(marks))[:, None]
    elif count == 3:
        firsts = np.column_stack(np.triu_indices(min(len(marks), _COMMON_TERMS), 1))
    wanted = target - marks[firsts].sum(axis=1)
    starts, stops = (np.searchsorted(marks[order], wanted, side) for side in ("left", "right"))
    for row in np.flatnonzero(stops > starts):
        for last in order[starts[row] : stops[row]]:
            if last > firsts[row].max(initial=-1):
                yield [*firsts[row], last]


class _Fitting:
    """The value of each term in each instance, and the search among them."""

    def __init__(self, theorem: Theorem, widths: Sequence[tuple[Instance, int]]) -> None:
        self._values = [Values(theorem, instance) for instance, _ in widths]
        self._widths = np.array([Z for _, Z in widths], np.int64)
        self._terms = terms.terms(theorem)
        self._table = np.array([self._column(term.value) for term in self._terms])
        self._weights = np.random.default_rng(0).integers(2**63, size=len(widths))
        self._tiers = [
            [(split, self._column(minus(split.right, split.left))) for split in splits]
            for splits in (terms.splits_at_bounds(theorem), terms.splits_between(theorem))
        ]

    def _column(self, node: Expression) -> NDArray[np.int64]:
        column = []
        for values in self._values:
            try:
                number = values.integer(node)
            except (Undefined, InputError):
                number = _UNDEFINED
            column.append(number if abs(number) < -_UNDEFINED else _UNDEFINED)
        return np.array(column, np.int64)

    def formula(self, rows: Rows) -> _Formula | None:
        """The shortest sum of a constant and up to three terms that gives the widths of some rows.

        Each column, less its first value, is mixed into one mark. The marks of a formula's terms
        then add up to that of the widths, so a sorted list finds the few sums worth a test.
        """
        widths, table = self._widths[rows], self._table[:, rows]
        if (widths == widths[0]).all():
            return _Formula((1, 0), int(widths[0]))
        marks = (table - table[:, :1]) @ self._weights[rows]
        usable = np.flatnonzero((table != _UNDEFINED).all(axis=1) & (marks != 0))
        distinct = {table[i].tobytes(): i for i in usable[::-1]}  # of equal columns, the least odd
        signed = np.array([(i, s) for i in sorted(distinct.values()) for s in (1, -1)], np.int64)
        indices, signs = signed.reshape(-1, 2).T
        target = int((widths - widths[0]) @ self._weights[rows])
        found: list[_Formula] = []
        # With as many terms as there are different widths, almost anything would fit.
        for count in range(1, min(len(set(widths)), 4)):
            for picked in map(list, _sums_to(marks[indices] * signs, target, count)):
                rest = widths - signs[picked] @ table[indices[picked]]
                if (rest == rest[0]).all():
                    found.append(self._written(indices[picked], signs[picked], int(rest[0]), table))
            if any(formula.cost[0] <= count + 1 for formula in found):
                break
        return min(found, key=lambda formula: formula.cost, default=None)

    def _written(
        self, indices: Iterable[int], signs: Iterable[int], constant: int, table: NDArray[np.int64]
    ) -> _Formula:
        """A formula with its largest term first."""
        picked = sorted(zip(indices, signs, strict=True), key=lambda pair: -table[pair[0]].sum())
        parts = [
            self._terms[i].value if s > 0 else Negated(self._terms[i].value) for i, s in picked
        ]
        oddness = sum(self._terms[i].oddness + int(s < 0) for i, s in picked)
        cost = len(parts) + (constant != 0), oddness + abs(constant).bit_length()
        return _Formula(cost, plus(*parts, constant))

    def lower_bounds(self) -> list[Expression]:
        """Formulas of one or two terms that no width is below. Those that most widths meet lead."""
        usable = np.flatnonzero((self._table != _UNDEFINED).all(axis=1)).tolist()
        choices = [([i], [1]) for i in usable]
        for i, j in permutations(usable[: _COMMON_TERMS // 2], 2):
            choices += [([i, j], [1, sign]) for sign in ((1, -1) if i < j else (-1,))]
        found: dict[bytes, tuple[int, _Formula]] = {}
        for indices, signs in choices:
            rest = self._widths - np.array(signs) @ self._table[indices]
            met = int((rest == rest.min()).sum())
            if 3 * met >= len(rest):
                formula = self._written(indices, signs, int(rest.min()), self._table)
                found.setdefault((rest - rest.min()).tobytes(), (met, formula))
        ranked = sorted(found.values(), key=lambda pair: (-pair[0], pair[1].cost))
        return [formula.Z for _, formula in ranked[:_BOUNDS_TRIED]]

    def _sides(
        self, rows: Rows, splits: list[tuple[Comparison, NDArray[np.int64]]]
    ) -> Iterator[_Side]:
        seen = set()
        for split, slack in splits:
            is_below = slack[rows] >= 0
            is_proper = is_below.any() and not is_below.all() and _UNDEFINED not in slack[rows]
            if not is_proper or (is_below == is_below[0]).tobytes() in seen:
                continue
            seen.add((is_below == is_below[0]).tobytes())
            opposite = Comparison(split.left, ">=", plus(split.right, 1))
            if formula := self.formula(rows[is_below]):
                yield _Side(split, formula, opposite, rows[~is_below])
            elif formula := self.formula(rows[~is_below]):
                yield _Side(opposite, formula, split, rows[is_below])

    def _best_side(self, rows: Rows) -> _Side | None:
        """The split with the shortest two formulas. Without one, the side that has most rows."""
        sides: list[_Side] = []
        for splits in self._tiers:
            found = list(self._sides(rows, splits))
            costs = {
                place: tuple(np.add(side.formula.cost, other.cost))
                for place, side in enumerate(found)
                if (other := self.formula(side.rest))
            }
            if costs:
                return found[min(costs, key=costs.__getitem__)]
            sides += found
        return min(sides, key=lambda side: len(side.rest), default=None)

    def cases(self) -> list[Fitted]:
        """Each case takes one side of a split, and leaves the other to the later cases."""
        rows, cases = np.arange(len(self._widths)), list[Fitted]()
        earlier: tuple[Comparison, ...] = ()
        while (formula := self.formula(rows)) is None:
            side = self._best_side(rows) if len(cases) + 1 < _MOST_CASES else None
            if side is None:
                return []
            cases.append(Fitted((*earlier, side.where), side.formula.Z))
            rows, earlier = side.rest, (*earlier, side.otherwise)
        return [*cases, Fitted(earlier, formula.Z)]


def _tidied(theorem: Theorem, where: tuple[Comparison, ...]) -> tuple[Comparison, ...]:
    """The same conditions: v = 0 for v <= 0 where v >= 0 is known, and none that is implied."""
    known = list(where)
    for value, low, high in terms.quantities(theorem):
        known.append(Comparison(value, ">=", low))
        known += [] if high is None else [Comparison(value, "<=", high)]

    def gaps(condition: Comparison, others: Iterable[Comparison], relation: str) -> list[int]:
        alike = (o for o in others if (o.left, o.relation) == (condition.left, relation))
        return [gap for o in alike if isinstance(gap := minus(o.right, condition.right), int)]

    tidy = []
    for condition in where:
        sign, opposite = (1, "<=") if condition.relation == ">=" else (-1, ">=")
        if 0 in gaps(condition, known, opposite):
            tidy.append(Comparison(condition.left, "=", condition.right))
        elif not any(sign * gap > 0 for gap in gaps(condition, where, condition.relation)):
            tidy.append(condition)
    return tuple(dict.fromkeys(tidy))


def fit(theorem: Theorem, widths: Sequence[tuple[Instance, int]]) -> list[Fitted]:
    """Cases whose formulas give the width of each instance; none if no such formula was found.

    Every instance of the theorem falls into exactly one of them, since each split has both sides.
    """
    cases = _Fitting(theorem, widths).cases()
    return [Fitted(_tidied(theorem, where), Z) for where, Z in cases]


def fit_from_below(theorem: Theorem, widths: Sequence[tuple[Instance, int]]) -> list[Fitted]:
    """Some formulas that give the width of many instances, and less than that of the others.

    A short length has few given pairs, and all of them may be better than the theorem asks.
    """
    return [Fitted((), Z) for Z in _Fitting(theorem, widths).lower_bounds()]
