"""A whole theorem, read in one case: its functions, its window and its zones."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems import statement
from symbolic_rczcp.proving.theorems.effort import NoProof
from symbolic_rczcp.proving.theorems.expressions import Expression, Span, key_of
from symbolic_rczcp.proving.theorems.requirements import requirements, width_limits
from symbolic_rczcp.proving.theorems.statement import Digits, Theorem
from symbolic_rczcp.proving.theorems.sweep.building import Radices, settings
from symbolic_rczcp.proving.theorems.sweep.values import RELATIONS
from symbolic_rczcp.proving.theorems.symbolic.cases import Case, Impossible
from symbolic_rczcp.proving.theorems.symbolic.paths import Interval, Path
from symbolic_rczcp.proving.theorems.symbolic.polynomials import MULTIPLIER, Integer, Polynomial
from symbolic_rczcp.proving.theorems.symbolic.reading import Reader, is_linear
from symbolic_rczcp.sequences.claims import Sum

_MOST_VALUES = 4
"""An integer with a range this short gets a case for each value."""
_MOST_NAMES = 8


class Outline(NamedTuple):
    """The sequences are the entries ``start <= u < stop`` of the functions in ``code``."""

    case: Case
    labels: Interval
    code: list[list[Polynomial]]
    start: Polynomial
    stop: Polynomial
    zones: list[tuple[Sum, Polynomial, Polynomial]]
    """Each sum of the claim, with the first and the last shift of a zone."""
    not_negative: list[Polynomial]
    """What must be 0 or more for the statement to make sense."""


@contextmanager
def _at(line: int) -> Iterator[None]:
    try:
        yield
    except NoProof as reason:
        raise NoProof(f"in line {line}, {reason}") from None


class Outliner:
    """Reads a theorem in one case, with at most ``largest`` variables if that is given."""

    def __init__(self, theorem: Theorem, case: Case, largest: int | None) -> None:
        self.theorem, self.case, self._largest = theorem, case, largest
        self.reader = Reader(theorem, case)
        self.integers: dict[str, Polynomial] = {}

    def outline(self) -> Outline:
        """The theorem in this case. It raises Impossible if the case has no instance."""
        theorem = self.theorem
        if len(theorem.variables) > 1 or any(digits.radix != 2 for digits in theorem.digits):
            raise NoProof("the automata read bits only, under one letter")
        for clause in theorem.clauses:
            with _at(clause.line):
                self._clause(clause)
        with _at(theorem.variables[0].line):
            labels = self._labels()
        with _at(theorem.members[0].line):
            code = self._code()
        not_negative = []
        for need in (*requirements(theorem), *width_limits(theorem)):
            with _at(need.line):
                if need.when is None or self._holds(need.when):
                    not_negative.append(self._value(need.value))
        start, last = map(self._value, theorem.windows[-1].fields())
        zones = [(z.sum, self._value(z.span.low), self._value(z.span.high)) for z in theorem.zones]
        return Outline(self.case, labels, code, start, last + 1, zones, self._open(not_negative))

    def _open(self, values: list[Polynomial]) -> list[Polynomial]:
        """Those values of which the case alone does not show that they are 0 or more."""
        return [
            v for v in values if not is_linear(v) or self.case.difference(v, Polynomial())[0] < 0
        ]

    def _value(self, node: Expression) -> Polynomial:
        return self.reader.value(node, {})

    def _place(self, node: Expression) -> Polynomial:
        return self.reader.place(node, {})

    def _interval(self, span: Span) -> Interval:
        return Interval(self._place(span.low), self._place(span.high))

    def _bind(self, name: str, value: Polynomial) -> None:
        self.integers[name] = self.reader.values[name] = value

    def _clause(self, clause: statement.Clause) -> None:
        match clause:
            case statement.AlphabetClause():
                if self.theorem.step < 2:
                    raise NoProof("the automata need a number that divides every q")
                t = Polynomial.of(1 if self.theorem.q_is_fixed else MULTIPLIER)
                self.reader.values["q"] = t * self.theorem.step
            case statement.IntegerClause():
                self._integer(clause)
            case statement.PermutationClause(_, name, span):
                self._start_path(name, self._interval(span), {name: self._interval(span)})
            case statement.PartitionClause():
                self._partition(clause)
            case statement.ConditionClause(_, tree.Maps() as condition):
                self._image(condition)
            case statement.ConditionClause(_, condition) if not self._holds(condition):
                raise Impossible

    def _holds(self, condition: tree.Condition) -> bool:
        """A condition that is not linear, such as "m even", counts as true. That proves more."""
        if not isinstance(condition, tree.Comparison):
            return True
        left, relation, right = condition.fields()
        try:
            if not (is_linear(self._value(left)) and is_linear(self._value(right))):
                return True
        except NoProof:
            if not self.theorem.needs(condition) <= {"q", *self.integers}:
                raise  # a place of the permutation may be out of range
            return True
        return RELATIONS[relation](self.case.compare(self._place(left), self._place(right)), 0)

    def _integer(self, clause: statement.IntegerClause) -> None:
        value, low = Polynomial.of(Integer(clause.name)), self._place(clause.low)
        self.case.assume(value, low)
        if clause.high is not None:
            high = self._place(clause.high)
            self.case.assume(high, value)
            if None not in (low.number, high.number) and (high - low).constant < _MOST_VALUES:
                while self.case.at_least(value, low + 1):
                    low += 1
                value = low
        self._bind(clause.name, value)

    def _start_path(self, name: str, span: Interval, blocks: dict[str, Interval]) -> None:
        if self.reader.path is not None:
            raise NoProof("it has more than one permutation")
        self.reader.path = Path(self.case, name, span, blocks)

    def _indices(self, span: Span) -> range:
        low, high = (end.number for end in self._interval(span))
        if low is None or high is None or high - low >= _MOST_NAMES:
            raise NoProof("the number of paths, members or sets is not fixed")
        return range(low, high + 1)

    def _partition(self, clause: statement.PartitionClause) -> None:
        """The blocks stand one after another on the path, each with at least one place."""
        span, indices = self._interval(clause.span), self._indices(clause.blocks)
        if not indices:
            raise NoProof("a partition has no blocks")
        ends = [
            Polynomial.of(Integer(f"end of {key_of(clause.name, index)}")) for index in indices[:-1]
        ]
        blocks, low = {}, span.low
        for index, high in zip(indices, [*ends, span.high], strict=True):
            self.case.assume(high, low)
            self._bind(key_of(clause.sizes, index), high - low + 1)
            blocks[key_of(clause.name, index)], low = Interval(low, high), high + 1
        self._start_path(clause.name, span, blocks)

    def _image(self, condition: tree.Maps) -> None:
        allowed, offset = self.reader.block(condition.stem, condition.index, {})
        places = Interval(*(end + offset for end in self._interval(condition.places)))
        entries = self._interval(condition.entries)
        if not self.case.at_least(places.high, places.low):
            if self.case.at_least(entries.high, entries.low):
                raise NoProof("the two sides of a condition may differ in size")
            return
        if self.case.compare(places.high - places.low, entries.high - entries.low) != 0:
            raise NoProof("the two sides of a condition may differ in size")
        for end in places:
            self.reader.require(end, allowed, "a condition names a place that is out of range")
        assert self.reader.path is not None, "its block was found"
        self.reader.path.restrict(places, entries)

    def _labels(self) -> Interval:
        labels = self.reader.labels = self._interval(self.theorem.labels)
        size, path = labels.high - labels.low + 1, self.reader.path
        if self._largest is not None:
            self.case.assume(Polynomial.of(self._largest), size)
        if path is None or not self.case.at_least(path.span.high, path.span.low):
            return labels
        if not all(self.case.within(end, *labels) for end in path.span):
            path.shift = (labels.low - path.span.low).constant
        for end in path.span.shifted(path.shift):
            self.reader.require(end, labels, "the permutation moves more than the variables")
        return labels

    def _bits(self, groups: tuple[Digits, ...]) -> Radices:
        bits: Radices = {}
        for digits in groups:
            indices = [(i,) for i in self._indices(digits.span)] if digits.span else [()]
            bits |= {key_of(digits.stem, *index): 2 for index in indices}
        return bits

    def _code(self) -> list[list[Polynomial]]:
        """The function of each member of each set."""
        member_bits, set_bits = map(
            self._bits, (self.theorem.member_digits, self.theorem.set_digits)
        )
        if len(member_bits) + len(set_bits) > _MOST_NAMES:
            raise NoProof(f"it has more than {2**_MOST_NAMES} sequences")
        code: list[list[Polynomial]] = []
        for of_set in settings(set_bits):
            code.append([])
            for of_member in settings(member_bits):
                self.reader.values |= {k: Polynomial.of(b) for k, b in (of_set | of_member).items()}
                code[-1] += [self._value(member.value) for member in self.theorem.members]
        return code
