"""The least instance of a theorem that has some given values.

Integers are chosen in the order of the file, each as small as the later lines allow. The entries
of permutations come after them, in dictionary order.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from symbolic_rczcp import limits
from symbolic_rczcp.constructions.best_known import best
from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.exploring.arranging import Entries, Place, arrangements
from symbolic_rczcp.proving.theorems.exploring.demands import Demand, Names, demand_of, demands_of
from symbolic_rczcp.proving.theorems.expressions import Comparison, Condition, key_of
from symbolic_rczcp.proving.theorems.given import GivenPair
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
from symbolic_rczcp.proving.theorems.sweep import instances
from symbolic_rczcp.proving.theorems.sweep.choosing import with_chosen_pairs
from symbolic_rczcp.proving.theorems.sweep.drawing import demands
from symbolic_rczcp.proving.theorems.sweep.functions import Undefined
from symbolic_rczcp.proving.theorems.sweep.pairs import groups, wanted
from symbolic_rczcp.proving.theorems.sweep.values import Scope, Values
from symbolic_rczcp.sequences.pair import SequencePair

Arranged = PermutationClause | PartitionClause

_VALUES_TRIED = 2_000  # of one integer
_TRIES_OF_A_PAIR = 1_000  # looking for a given pair counts as this many tries


class Wishes(NamedTuple):
    """The values that an instance is to have. A given pair goes by its first name."""

    integers: Mapping[str, int]
    lists: Mapping[str, Sequence[int]]
    pairs: Mapping[str, SequencePair]

    def __str__(self) -> str:
        values = {**self.integers, **{key: tuple(row) for key, row in self.lists.items()}}
        parts = [f"{key} = {excerpt(value)}" for key, value in values.items()]
        parts += [f"this pair of length {pair.N} for {key}" for key, pair in self.pairs.items()]
        return ", ".join(parts)


class _Step(NamedTuple):
    """One choice. A partition takes two: the sizes of its blocks, and later their entries."""

    clause: AlphabetClause | IntegerClause | Arranged
    chooses: Names
    is_of_entries: bool = False


class _Failure(NamedTuple):
    """A line that some values did not meet. The greatest failure tells a user most."""

    has_given_values: bool
    line: int


class _Open(Exception):
    """A condition looks at a place that has no entry yet."""


class _GivenUp(Exception):
    """The search has used up its tries."""


class _PartialValues(Values):
    """Evaluates trees while the entries of one permutation or partition are being chosen."""

    def __init__(self, theorem: Theorem, instance: Instance, entries: Entries) -> None:
        super().__init__(theorem, instance)
        self._entries = entries

    def entry(self, key: str, place: int) -> int:
        if key in self.instance.lists:
            return super().entry(key, place)
        if (key, place) not in self._entries:
            raise _Open(key, place)
        return self._entries[key, place]


def _demands_of(theorem: Theorem, wishes: Wishes) -> Iterator[Demand]:
    yield from demands_of(theorem)
    for given in theorem.given:
        if (pair := wishes.pairs.get(given.names[0])) is not None:
            yield demand_of(theorem, given.line, Comparison(given.length, "=", pair.N))
            yield demand_of(theorem, given.line, Comparison(tree.Remainder(tree.Q, pair.q), "=", 0))


def _steps(theorem: Theorem) -> list[_Step]:
    """The choices, with those that depend on no entry before the others."""
    steps = []
    for clause in theorem.clauses:
        if isinstance(clause, PartitionClause):
            steps.append(_Step(clause, Names({f"{clause.sizes}_"})))
            steps.append(_Step(clause, Names({f"{clause.name}_"}), is_of_entries=True))
        elif not isinstance(clause, ConditionClause):
            is_of_entries = isinstance(clause, PermutationClause)
            steps.append(_Step(clause, Names(bound_by(clause)), is_of_entries))
    later: list[_Step] = []
    for step in steps:
        if step.is_of_entries or any(s.chooses & theorem.needs(step.clause) for s in later):
            later.append(step)
    return [*(step for step in steps if step not in later), *later]


def _stem(key: str) -> str:
    """What ``bound_by`` calls the family of a name such as m_2."""
    return "".join(key.partition("_")[:2])


def _is_of(clause: Clause, key: str) -> bool:
    """Whether a name is that of a block of a partition, or of its size."""
    return isinstance(clause, PartitionClause) and _stem(key) in bound_by(clause)


class _Search:
    """A search in depth. A dead end sends it back to the last choice that had a part in it."""

    def __init__(self, theorem: Theorem, wishes: Wishes, with_pairs: bool) -> None:
        self._theorem, self._wishes, self._needs_pairs = theorem, wishes, with_pairs
        self._integers, self._lists = wishes.integers, wishes.lists
        self._given = {name for part in wishes for key in part for name in (key, _stem(key))}
        self._steps, self._tries = _steps(theorem), 0
        self._demands = list(_demands_of(theorem, wishes))
        self._failures: set[_Failure] = set()
        self._met_the_limit = False
        """Whether some values were passed over because they give too many variables."""
        self._blamed: set[str] = set()
        """The names that had a part in the dead ends below the present choice."""

    def _fail(self, line: int, needs: Names | set[str]) -> None:
        self._failures.add(_Failure(bool(needs & self._given), line))
        self._blamed |= needs

    def _try(self, tries: int = 1) -> None:
        self._tries += tries
        if self._tries > limits.INSTANCE_TRIES.most:
            raise _GivenUp

    def _is_viable(self, instance: Instance) -> bool:
        """Whether no condition is broken, of those that can be worked out by now."""
        self._try()
        values = Values(self._theorem, instance)
        for demand in self._demands:
            with suppress(Undefined, InputError):  # it needs a name that has no value yet
                if not values.holds(demand.condition):
                    self._fail(demand.line, demand.needs)
                    return False
        with suppress(Undefined, InputError):
            if values.integer(self._theorem.variable_count) > limits.TRUTH_TABLE_VARIABLES.most:
                self._blamed |= self._theorem.needs(self._theorem.variable_count)
                self._met_the_limit = True
                return False
        return True

    def _numbers(self, clause: AlphabetClause | IntegerClause, at: Instance) -> Iterator[Instance]:
        name = "q" if isinstance(clause, AlphabetClause) else clause.name
        if name in at.integers:
            yield at
            return
        if isinstance(clause, AlphabetClause):
            least = instances.least_alphabet(self._theorem, at)
            numbers = range(least, (least if clause.is_fixed else limits.ALPHABET.most) + 1, least)
        else:
            low, high = instances.ends(clause, Values(self._theorem, at))
            numbers = range(low, low + _VALUES_TRIED if high is None else high + 1)
        if not numbers:
            self._fail(clause.line, self._theorem.needs(clause))
        yield from (at.with_integers({name: number}) for number in numbers[:_VALUES_TRIED])

    def _sizes(self, clause: PartitionClause, at: Instance) -> Iterator[Instance]:
        values = Values(self._theorem, at)
        (span, count), indices = instances.places_of(clause, values), values.span(clause.blocks)
        sizes = {key_of(clause.sizes, i): key_of(clause.name, i) for i in indices}
        families = bound_by(clause)
        given = {key for key in (*self._integers, *self._lists) if _is_of(clause, key)}
        entries = [entry for key in given for entry in self._lists.get(key, ())]
        if len(set(entries)) < len(entries) or not set(entries) <= set(span):
            self._fail(clause.line, self._theorem.needs(clause.span) | {f"{clause.name}_"})
            return
        if given <= {*sizes, *sizes.values()} and instances.can_arrange(clause, span, count):
            yield from self._shares(list(sizes.items()), len(span), at)
        self._fail(clause.line, self._theorem.needs(clause) | families)

    def _shares(self, blocks: list[tuple[str, str]], left: int, at: Instance) -> Iterator[Instance]:
        """Each way to share out some entries. ``blocks`` has the name of each size and block."""
        if not blocks:
            yield from [at] if left == 0 else []
            return
        (size, block), *rest = blocks
        for number in range(1 if rest else max(left, 1), left - len(rest) + 1):
            fits = len(self._lists.get(block, range(number))) == number
            if fits and self._integers.get(size, number) == number:
                wider = at.with_integers({size: number})
                if self._is_viable(wider):
                    yield from self._shares(rest, left - number, wider)

    def _test(
        self, at: Instance, places: list[Place], part: tuple[Condition, Scope], entries: Entries
    ) -> bool | Place:
        """A condition that needs a later choice counts as met for now."""
        self._try()
        try:
            return _PartialValues(self._theorem, at, entries).holds(*part)
        except _Open as waiting:
            return waiting.args if waiting.args in places else True
        except (Undefined, InputError):
            return True

    def _entries(self, step: _Step, clause: Arranged, at: Instance) -> Iterator[Instance]:
        values = Values(self._theorem, at)
        span = instances.places_of(clause, values)[0]
        rows = {clause.name: span}
        if isinstance(clause, PartitionClause):
            sizes = {i: at.integers[key_of(clause.sizes, i)] for i in values.span(clause.blocks)}
            rows = {key_of(clause.name, i): range(1, size + 1) for i, size in sizes.items()}
        elif sorted(self._lists.get(clause.name, span)) != list(span):
            self._fail(clause.line, self._theorem.needs(clause) | step.chooses)
            return
        places = [(key, place) for key, row in rows.items() for place in row]
        fixed = {
            (key, place): entry
            for key in rows.keys() & self._lists.keys()
            for place, entry in zip(rows[key], self._lists[key], strict=True)
        }
        others = [place for place in places if place not in fixed]
        free = [entry for entry in span if entry not in fixed.values()]
        tests = []
        for demand in (demand for demand in self._demands if demand.needs & step.chooses):
            parts: list[tuple[Condition, Scope]] = [(demand.condition, {})]
            with suppress(Undefined, InputError):
                parts = list(demands(demand.condition, values, {}))
            tests += [partial(self._test, at, places, part) for part in parts]
            if next(arrangements(fixed, others, free, tests), None) is None:
                self._fail(demand.line, demand.needs)
                break
        for found in arrangements(fixed, others, free, tests):
            lists = {key: {place: found[key, place] for place in row} for key, row in rows.items()}
            yield Instance(at.integers, at.lists | lists)

    def _pair(self, given: GivenPair, at: Instance) -> SequencePair | None:
        """The pair that was wished for, or else the best known CZCP, or else any known pair."""
        self._try(_TRIES_OF_A_PAIR)
        q, needs = at.integers["q"], self._theorem.needs(given) | {given.names[0]}
        demand = wanted(given, Values(self._theorem, at), q)
        assert demand is not None  # its bounds are among the demands
        limits.LENGTH.check(demand.length)
        pair = mine = self._wishes.pairs.get(given.names[0])
        if mine is None:
            with suppress(InputError):
                pair = best(demand.length, 2 if given.is_binary else q).pair
        line = given.line
        if pair is not None:
            a, b = (tuple(row) for row in (pair.rows * (q // pair.q)).tolist())
            broken = [
                asking
                for count, asking in enumerate([line, *(end.line for end in given.agreements)])
                if not demand._replace(agreements=demand.agreements[:count]).admits(a, b)
            ]
            if not broken:
                return pair
            line = broken[0]
        if mine is None and (known := groups(demand)):
            return SequencePair(known[0][0][0], known[0][1][0], q)
        self._fail(line, needs if mine is not None or given.is_binary else needs | {"q"})
        return None

    def _with_pairs(self, at: Instance) -> Instance | None:
        pairs = {}
        for given in self._theorem.given:
            if (pair := self._pair(given, at)) is None:
                return None
            pairs[given.names[0]] = pair
        return with_chosen_pairs(self._theorem, at, pairs) if pairs else at

    def _choices(self, step: _Step, at: Instance) -> Iterator[Instance]:
        if isinstance(step.clause, AlphabetClause | IntegerClause):
            return self._numbers(step.clause, at)
        if isinstance(step.clause, PartitionClause) and not step.is_of_entries:
            return self._sizes(step.clause, at)
        return self._entries(step, step.clause, at)

    def _extended(self, done: int, at: Instance) -> Instance | None:
        """The least instance that goes on from some choices. If none does, see ``_blamed``."""
        self._blamed = set()
        if not self._is_viable(at):
            return None
        if done == len(self._steps):
            return self._with_pairs(at) if self._needs_pairs else at
        step, blamed = self._steps[done], set[str]()
        for wider in self._choices(step, at):
            blamed |= self._blamed
            if found := self._extended(done + 1, wider):
                return found
            if not self._blamed & step.chooses:  # no other value here would mend it
                return None
        self._blamed |= blamed | self._theorem.needs(step.clause)
        if step.is_of_entries:  # it passed over the entries that some conditions rule out
            self._blamed |= bound_by(step.clause)
            self._blamed.update(*(d.needs for d in self._demands if d.needs & step.chooses))
        return None

    def _in_order(self, found: Instance) -> Instance:
        """The same values, with q first and the others in the order of the file."""

        def place(key: str) -> tuple[int, int, str]:
            clauses = enumerate(self._theorem.clauses)
            first = next(i for i, c in clauses if key in bound_by(c) or _is_of(c, key))
            return -1 if key == "q" else first, len(key), key

        integers = {key: found.integers[key] for key in sorted(found.integers, key=place)}
        return Instance(integers, found.lists, found.sequences)

    def instance(self) -> Instance:
        """The least instance, or an error that names a line."""
        theorem, found = self._theorem, None
        with suppress(_GivenUp):
            found = self._extended(0, Instance(dict(self._integers)))
        if found:
            # The search passed over a condition that has no value. Here that is an error.
            for clause in instances.integers_first(theorem):
                instances.meets(theorem, clause, found)
            return self._in_order(found)
        if not self._failures and self._tries > limits.INSTANCE_TRIES.most:
            raise InputError("the search for an instance stopped at its limit. Give more values.")
        which = f"no instance with {self._wishes} was" if self._given else "no instance was"
        within = f"within the limit of {limits.TRUTH_TABLE_VARIABLES.most} variables"
        if not self._failures:
            raise InputError(f"line {theorem.size_line}: {which} found {within}.")
        line = max(self._failures).line
        message = f"line {line}: {which} found that meets '{quoted(theorem, line)}'"
        # A list that was given would be no better with more variables.
        message += f", {within}." if self._met_the_limit and not self._lists else "."
        if any(p.line == line and p.names[0] not in self._wishes.pairs for p in theorem.given):
            message += " Only the known pairs were tried; if you have one, give it."
        elif self._tries > limits.INSTANCE_TRIES.most:
            message += " The search stopped at its limit; if there is one, give more of its values."
        raise InputError(message)


def quoted(theorem: Theorem, line: int) -> str:
    """A line of a theorem's file, for an error."""
    return excerpt(theorem.text.split("\n")[line - 1].strip(), 100)


def least_instance(theorem: Theorem, wishes: Wishes, with_pairs: bool = True) -> Instance:
    """The least instance with some values, whose names the theorem must bind.

    >>> from symbolic_rczcp import read_theorem
    >>> theorem = read_theorem("examples/theorems/perfect.thm")
    >>> print(least_instance(theorem, Wishes({"m": 3}, {}, {})))
    q = 2, m = 3, b = 0, pi = [3, 1, 2]
    """
    return _Search(theorem, wishes, with_pairs).instance()
