"""The instances of a theorem that have a given number of variables."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise, permutations
from math import lcm

from symbolic_rczcp import limits
from symbolic_rczcp.proving.theorems.constants import weights
from symbolic_rczcp.proving.theorems.effort import check_time
from symbolic_rczcp.proving.theorems.expressions import key_of
from symbolic_rczcp.proving.theorems.statement import (
    AlphabetClause,
    Clause,
    ConditionClause,
    Instance,
    IntegerClause,
    PartitionClause,
    PermutationClause,
    Theorem,
    bound_by,
)
from symbolic_rczcp.proving.theorems.sweep.choosing import with_each_pair
from symbolic_rczcp.proving.theorems.sweep.functions import TooLarge
from symbolic_rczcp.proving.theorems.sweep.ranges import highest_values
from symbolic_rczcp.proving.theorems.sweep.values import Values, size_of

MULTIPLIERS = (1, 2, 3, 4, 5, 8)
"""Where all alphabets cannot be checked at once, these multiples of the least q are."""
_MULTIPLIERS_OF_PAIRS = (1, 2, 3, 4)
_UNBOUNDED_VALUES = 8
_RADICES = 5
_LONGEST_PERMUTATION = 2_000


def least_alphabet(theorem: Theorem, instance: Instance) -> int:
    """The least q that an instance can have. Any other is a multiple of it."""
    values = Values(theorem, instance)
    with values.at(theorem.alphabet.line):
        divisors = [values.integer(divisor) for divisor in theorem.alphabet.divisors]
    if min(divisors) < 1 or lcm(*divisors) < 2:
        raise instance.error(theorem.alphabet.line, "q must be 2 or more.")
    if lcm(*divisors) > limits.ALPHABET.most:
        raise TooLarge(f"line {theorem.alphabet.line}: with {instance}, q is past the limit.")
    return lcm(*divisors)


def _multipliers(theorem: Theorem) -> tuple[int, ...]:
    if theorem.alphabet.is_fixed:
        return (1,)
    return _MULTIPLIERS_OF_PAIRS if theorem.given else MULTIPLIERS


def few_alphabets(theorem: Theorem) -> str:
    """The gap that is left where not every q was checked."""
    multipliers = _multipliers(theorem)
    if all(isinstance(divisor, int) for divisor in theorem.alphabet.divisors):
        return f"q was tried only as {', '.join(str(theorem.step * t) for t in multipliers)}"
    return f"q was tried only as {', '.join(map(str, multipliers))} times its least value"


def radix_names(theorem: Theorem) -> list[str]:
    """The integers on which a radix or the alphabet depends. Work grows fast with each."""
    needed = theorem.needs((tuple(d.radix for d in theorem.digits), theorem.alphabet))
    return [c.name for c in theorem.clauses if isinstance(c, IntegerClause) and c.name in needed]


def radix_values(theorem: Theorem, low: int) -> list[int]:
    """The values that are tried of such an integer: a few, and those that a weight may spoil."""
    from sympy import primefactors

    values = set(range(low, low + _RADICES))
    for weight in weights(theorem):
        if 1 < weight < 10**9 and not all(digits.radix == 2 for digits in theorem.digits):
            values |= {prime * max(-(-low // prime), 1) for prime in primefactors(weight)}
            values |= {weight, weight + 1}
    return sorted(value for value in values if low <= value < low + limits.RADIX.most)


def needs_an_alphabet(theorem: Theorem) -> bool:
    """Whether q may vary, and stands outside the functions. Each instance must then have one."""
    outside = theorem.clauses, theorem.digits, theorem.cuts, theorem.claims, theorem.width
    return not theorem.alphabet.is_fixed and (bool(theorem.given) or "q" in theorem.needs(outside))


def with_alphabets(theorem: Theorem, instance: Instance) -> list[Instance]:
    """An instance with each q that is tried. It gets none if all can be checked at once."""
    if not theorem.alphabet.is_fixed and not needs_an_alphabet(theorem):
        return [instance]
    step = least_alphabet(theorem, instance)
    return [instance.with_integers({"q": step * t}) for t in _multipliers(theorem)]


def ends(clause: IntegerClause, values: Values) -> tuple[int, int | None]:
    """The bounds of an integer."""
    with values.at(clause.line):
        return values.integer(clause.low), None if clause.high is None else values.integer(
            clause.high
        )


def meets(theorem: Theorem, clause: Clause, instance: Instance) -> bool:
    """Whether an instance meets a bound or a condition. Its permutations are taken as such."""
    values = Values(theorem, instance)
    if isinstance(clause, IntegerClause):
        (low, high), value = ends(clause, values), instance.integers[clause.name]
        return low <= value and (high is None or value <= high)
    with values.at(clause.line):
        return not isinstance(clause, ConditionClause) or values.holds(clause.condition)


def admitted(theorem: Theorem, instance: Instance) -> Instance | None:
    """An instance, with a q if it needs one; None if it breaks a bound or a condition."""
    for found in with_alphabets(theorem, instance):
        if all(meets(theorem, clause, found) for clause in integers_first(theorem)):
            return found
    return None


def integers_first(theorem: Theorem) -> list[Clause]:
    """The clauses, with those that do not depend on a permutation before the others."""
    first: list[Clause] = []
    later: list[Clause] = []
    dependent: set[str] = set()
    for clause in theorem.clauses:
        is_list = isinstance(clause, PermutationClause | PartitionClause)
        if is_list or dependent & theorem.needs(clause):
            dependent |= bound_by(clause)
            later.append(clause)
        else:
            first.append(clause)
    return first + later


def places_of(clause: PermutationClause | PartitionClause, values: Values) -> tuple[range, int]:
    """What a clause arranges, and into how many blocks."""
    with values.at(clause.line):
        span = values.span(clause.span)
        blocks = values.span(clause.blocks) if isinstance(clause, PartitionClause) else range(1)
    if span.stop - span.start > _LONGEST_PERMUTATION:
        raise TooLarge(f"line {clause.line}: {clause.name} has too many entries to be listed.")
    return span, max(blocks.stop - blocks.start, 0)


def arranged(
    clause: PermutationClause | PartitionClause,
    values: Values,
    entries: Sequence[int],
    breaks: Sequence[int] = (),
) -> Instance:
    """An instance with one more permutation, or with blocks that start anew at the ``breaks``."""
    instance = values.instance
    if isinstance(clause, PermutationClause):
        pi = dict(zip(values.span(clause.span), entries, strict=True))
        return Instance(instance.integers, {**instance.lists, clause.name: pi})
    integers, lists = dict(instance.integers), dict(instance.lists)
    pieces = pairwise([0, *sorted(breaks), len(entries)])
    for index, (start, stop) in zip(values.span(clause.blocks), pieces, strict=False):
        integers[key_of(clause.sizes, index)] = stop - start
        lists[key_of(clause.name, index)] = dict(enumerate(entries[start:stop], 1))
    return Instance(integers, lists)


def can_arrange(clause: Clause, span: range, blocks: int) -> bool:
    """No block of a partition is empty, so only an empty span has no blocks."""
    return isinstance(clause, PermutationClause) or min(len(span), 1) <= blocks <= len(span)


class Instances:
    """The instances with ``size`` variables. None stands for a choice that led to no instance."""

    def __init__(self, theorem: Theorem, size: int) -> None:
        self._theorem, self._size = theorem, size
        self._highest = highest_values(theorem, size)
        self._clauses, self._radices = integers_first(theorem), radix_names(theorem)
        self._gaps_in_pairs: set[str] = set()
        needed = theorem.needs(theorem.size)
        self._size_known_after = len(self._clauses)
        for place, clause in reversed(list(enumerate(self._clauses))):
            if bound_by(clause) & needed:
                break
            if bound_by(clause):  # a condition before this may be what makes the size a number
                self._size_known_after = place

    @property
    def has_any_radix(self) -> bool:
        """Whether a radix has no upper bound."""
        radices = self._theorem.needs(tuple(digits.radix for digits in self._theorem.digits))
        return bool(radices - self._highest.keys())

    @property
    def gaps(self) -> list[str]:
        """Why these may not be all the instances of their size."""
        gaps = [few_alphabets(self._theorem)] if needs_an_alphabet(self._theorem) else []
        gaps += self._gaps_in_pairs
        if self.has_any_radix:
            gaps.append("long sequences of a larger radix were left out")
        for clause in self._theorem.clauses:
            if not isinstance(clause, IntegerClause):
                continue
            if clause.high is None and clause.name not in self._highest:
                gaps.append(f"{clause.name} has no upper bound, and only small values were tried")
        return gaps

    def __iter__(self) -> Iterator[Instance | None]:
        return self._extended(0, Instance())

    def _extended(self, done: int, instance: Instance) -> Iterator[Instance | None]:
        check_time()
        if done == self._size_known_after and size_of(self._theorem, instance) != self._size:
            yield None
            return
        if done == len(self._clauses) and self._theorem.given:
            yield from with_each_pair(self._theorem, instance, self._gaps_in_pairs)
            yield None  # the search for pairs is work too
            return
        if done == len(self._clauses):
            yield instance
            return
        is_dead_end = True
        for wider in self._choices(self._clauses[done], instance):
            is_dead_end = False
            yield from self._extended(done + 1, wider)
        if is_dead_end:
            yield None

    def _choices(self, clause: Clause, instance: Instance) -> Iterator[Instance]:
        values = Values(self._theorem, instance)
        match clause:
            case AlphabetClause():
                yield from with_alphabets(self._theorem, instance)
            case IntegerClause(_, name):
                low, high = ends(clause, values)
                bounds = [bound for bound in (high, self._highest.get(name)) if bound is not None]
                last = min(bounds, default=low + self._size + _UNBOUNDED_VALUES - 1)
                is_radix = name in self._radices and not bounds
                numbers = radix_values(self._theorem, low) if is_radix else range(low, last + 1)
                yield from (instance.with_integers({name: n}) for n in numbers)
            case PermutationClause() | PartitionClause():
                span, blocks = places_of(clause, values)
                if can_arrange(clause, span, blocks):
                    for breaks in combinations(range(1, len(span)), max(blocks - 1, 0)):
                        yield from (
                            arranged(clause, values, pi, breaks) for pi in permutations(span)
                        )
            case ConditionClause() if meets(self._theorem, clause, instance):
                yield instance
