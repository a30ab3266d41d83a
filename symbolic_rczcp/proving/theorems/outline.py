"""A whole theorem, read in one case: its functions, its window and its width."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from symbolic_rczcp.proving.theorems import statement
from symbolic_rczcp.proving.theorems.cases import Case, Impossible
from symbolic_rczcp.proving.theorems.expressions import NoProof
from symbolic_rczcp.proving.theorems.paths import Interval, Path
from symbolic_rczcp.proving.theorems.polynomials import Integer, Polynomial
from symbolic_rczcp.proving.theorems.reading import Reader, is_linear
from symbolic_rczcp.proving.theorems.statement import Formula, Names, Span, Theorem, bit_values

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
    width: Polynomial
    not_negative: list[Polynomial]
    """What must be 0 or more for the window and the width to make sense."""


@contextmanager
def _at(formula: Formula) -> Iterator[None]:
    try:
        yield
    except NoProof as reason:
        raise NoProof(f"in line {formula.line}, {reason}") from None


class Outliner:
    """Reads a theorem in one case, with at most ``largest`` variables if that is given.

    What it has read so far stays at hand if it gives up.
    """

    def __init__(self, theorem: Theorem, case: Case, largest: int | None) -> None:
        self.theorem, self.case, self._largest = theorem, case, largest
        self.reader = Reader(case)
        self.integers: dict[str, Polynomial] = {}
        q = Polynomial.of(theorem.step)
        if not theorem.q_is_fixed:
            q *= Polynomial.of(Integer(statement.MULTIPLIER))
        self.reader.values["q"] = q

    def outline(self) -> Outline:
        """The theorem in this case. It raises Impossible if the case has no instance."""
        for clause in self.theorem.clauses:
            self._clause(clause)
        labels = self._labels()
        code = self._code()
        start, stop = Polynomial(), self._power_of_two(labels)
        not_negative = []
        for word, formula in self.theorem.cuts:
            amount = self._value(formula)
            if word == "trim":
                not_negative.append(amount)
                start, stop = start + amount, stop - amount
            else:
                not_negative.append(stop - start - amount)
                stop = start + amount
            not_negative.append(stop - start - 1)
        self.reader.values.setdefault("N", stop - start)
        width = self._value(self.theorem.width) if self.theorem.width else stop - start
        return Outline(self.case, labels, code, start, stop, width, [*not_negative, width])

    def _power_of_two(self, labels: Interval) -> Polynomial:
        return self.reader.power(Polynomial.of(2), labels.high - labels.low + 1)

    def _value(self, formula: Formula) -> Polynomial:
        with _at(formula):
            return self.reader.value(formula.expression(), {})

    def _place(self, formula: Formula) -> Polynomial:
        with _at(formula):
            return self.reader.place(formula.expression(), {})

    def _interval(self, span: Span) -> Interval:
        return Interval(self._place(span.low), self._place(span.high))

    def _bind(self, name: str, value: Polynomial) -> None:
        self.integers[name] = self.reader.values[name] = value

    def _clause(self, clause: statement.Clause) -> None:
        match clause:
            case statement.IntegerClause():
                self._integer(clause)
            case statement.PermutationClause(_, span):
                self._start_path(self._interval(span), {})
            case statement.PartitionClause():
                self._partition(clause)
            case statement.ImageClause(_, places, entries):
                self._image(self._interval(places), self._interval(entries))
            case statement.ComparisonClause():
                self._comparison(clause)

    def _comparison(self, clause: statement.ComparisonClause) -> None:
        """A condition that is not linear, such as "m even", is left out. That proves more."""
        left, relation, right = clause
        try:
            is_used = is_linear(self._value(left)) and is_linear(self._value(right))
        except NoProof:
            if not statement.mentions(clause) <= {"q", *self.integers}:
                raise  # a place of the permutation may be out of range
            is_used = False
        if is_used:
            sign = self.case.compare(self._place(left), self._place(right))
            if not statement.RELATIONS[relation](sign, 0):
                raise Impossible

    def _integer(self, clause: statement.IntegerClause) -> None:
        value = Polynomial.of(Integer(clause.name))
        low = self._place(clause.low.formula) + int(clause.low.strict)
        self.case.assume(value, low)
        if clause.high is not None:
            high = self._place(clause.high.formula) - int(clause.high.strict)
            self.case.assume(high, value)
            if None not in (low.number, high.number) and (high - low).constant < _MOST_VALUES:
                while self.case.at_least(value, low + 1):
                    low += 1
                value = low
        self._bind(clause.name, value)

    def _start_path(self, span: Interval, blocks: dict[str, Interval]) -> None:
        if self.reader.path is not None:
            raise NoProof("it has more than one permutation")
        self.reader.path = Path(self.case, span, blocks)

    def _indices(self, names: Names) -> list[int]:
        if names.span is None:
            return []
        low, high = (end.number for end in self._interval(names.span))
        if low is None or high is None or high - low >= _MOST_NAMES:
            raise NoProof(
                f"in line {names.span.high.line}, the number of paths, members or sets is not fixed"
            )
        return list(range(low, high + 1))

    def _keys(self, bits: tuple[Names, ...]) -> list[str]:
        keys = []
        for names in bits:
            numbered = [f"{names.stem}_{index}" for index in self._indices(names)]
            keys += numbered if names.span else [names.stem]
        return keys

    def _partition(self, clause: statement.PartitionClause) -> None:
        span = self._interval(clause.span)
        indices, sizes = self._indices(clause.blocks), self._keys((clause.sizes,))
        if len(indices) != len(sizes) or not indices:
            raise NoProof("a partition has no blocks, or not one size for each")
        ends = [Polynomial.of(Integer(f"end of block {index}")) for index in indices[:-1]]
        blocks, low = {}, span.low
        for index, size, high in zip(indices, sizes, [*ends, span.high], strict=True):
            self.case.assume(high, low)
            self._bind(size, high - low + 1)
            blocks[str(index)], low = Interval(low, high), high + 1
        self._start_path(span, blocks)

    def _image(self, places: Interval, entries: Interval) -> None:
        path = self.reader.path
        assert path is not None, "the reader of the file puts a permutation before its conditions"
        if not self.case.at_least(places.high, places.low):
            if self.case.at_least(entries.high, entries.low):
                raise NoProof("the two sides of a condition may differ in size")
            return
        if self.case.compare(places.high - places.low, entries.high - entries.low) != 0:
            raise NoProof("the two sides of a condition may differ in size")
        for end in places:
            self.reader.require(end, path.span, "a condition names a place that is out of range")
        path.restrict(places, entries)

    def _labels(self) -> Interval:
        labels = self.reader.labels = self._interval(self.theorem.variables)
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

    def _code(self) -> list[list[Polynomial]]:
        member_keys = self._keys(self.theorem.member_bits)
        set_keys = self._keys(self.theorem.set_bits)
        if len(member_keys) + len(set_keys) > _MOST_NAMES:
            raise NoProof(f"it has more than {2**_MOST_NAMES} sequences")
        values, code = self.reader.values, []
        for of_set in bit_values(set_keys):
            members = []
            for of_member in bit_values(member_keys):
                bits = {key: Polynomial.of(bit) for key, bit in (of_set | of_member).items()}
                self.reader.values = values | bits
                members += [self._value(formula) for formula in self.theorem.members]
            code.append(members)
        self.reader.values = values
        return code
