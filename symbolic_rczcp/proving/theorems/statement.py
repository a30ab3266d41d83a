"""A theorem as its file states it, and one instance of it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from importlib import import_module
from math import lcm
from typing import Any

from symbolic_rczcp.algebra.typeset import shown_by
from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.proving.theorems.expressions import (
    LENGTH,
    WIDTH,
    Condition,
    Entry,
    Expression,
    Given,
    Maps,
    Named,
    Node,
    Operation,
    Parameter,
    Power,
    Span,
    as_json,
    rebuilt,
    walk,
)
from symbolic_rczcp.proving.theorems.given import GivenPair, length_of
from symbolic_rczcp.proving.theorems.linear import minus, plus, power, times
from symbolic_rczcp.proving.theorems.retired import Unread
from symbolic_rczcp.sequences.claims import KINDS, Kind, Sum


@dataclass(frozen=True)
class Instance:
    """Values of a theorem's integers, and of its permutations, which map places to entries."""

    integers: Mapping[str, int] = field(default_factory=dict)
    lists: dict[str, dict[int, int]] = field(default_factory=dict)
    sequences: Mapping[str, tuple[int, ...]] = field(default_factory=dict)
    """The exponents over Z_q of each sequence of a given pair."""

    def with_integers(self, more: Mapping[str, int]) -> "Instance":
        """The same values, and some more."""
        return Instance({**self.integers, **more}, self.lists, self.sequences)

    @property
    def parameters(self) -> dict[str, Any]:
        """Each integer, and each permutation or given sequence as a list of its entries."""
        lists = {key: list(entries.values()) for key, entries in self.lists.items()}
        return {**self.integers, **lists, **{k: list(row) for k, row in self.sequences.items()}}

    def __str__(self) -> str:
        return ", ".join(f"{key} = {excerpt(value)}" for key, value in self.parameters.items())

    def error(self, line: int, message: str) -> "IllFormed":
        """An error that names a line of the file and this instance."""
        instance = f", with {self}" if self.parameters else ""
        error = IllFormed(f"line {line}{instance}: {message}")
        error.instance = self
        return error


class IllFormed(InputError):
    """A statement makes no sense in an ``instance``: a place is out of range, for example."""

    instance: Instance


@dataclass(frozen=True)
class AlphabetClause(Node):
    """q is any multiple of all the ``divisors``; or else it is fixed, and the one divisor."""

    line: int
    divisors: tuple[Expression, ...]
    is_fixed: bool


@dataclass(frozen=True)
class IntegerClause(Node):
    """for low <= name <= high."""

    line: int
    name: str
    low: Expression
    high: Expression | None


@dataclass(frozen=True)
class PermutationClause(Node):
    """for name permuting span."""

    line: int
    name: str
    span: Span


@dataclass(frozen=True)
class PartitionClause(Node):
    """A partition of ``span`` into the ordered blocks name_a, of sizes_a entries, not 0."""

    line: int
    name: str
    span: Span
    blocks: Span
    sizes: str


@dataclass(frozen=True)
class ConditionClause(Node):
    """where condition."""

    line: int
    condition: Condition


Clause = AlphabetClause | IntegerClause | PermutationClause | PartitionClause | ConditionClause


@dataclass(frozen=True)
class Digits(Node):
    """One digit, or digits such as d_1..d_k. Each runs from 0 to radix - 1."""

    line: int
    stem: str
    span: Span | None
    radix: Expression = 2

    @property
    def count(self) -> Expression:
        """How many there are."""
        return 1 if self.span is None else minus(plus(self.span.high, 1), self.span.low)


@dataclass(frozen=True)
class Formula(Node):
    """An expression with its line: a let, a member, a cut or a width."""

    line: int
    name: str
    """The name of a let; "trim" or "first" for a cut; "K", "M" or "N" for a claimed size."""
    value: Expression


@dataclass(frozen=True)
class Zone(Node):
    """A sum is 0 wherever |tau| lies in a span."""

    line: int
    sum: Sum
    span: Span


@dataclass(frozen=True)
class Claim(Node):
    """One claim line: a row of the table of claims by its ``name``, or else zones spelled out."""

    line: int
    name: str | None
    spelled: tuple[Zone, ...] = ()
    is_of_a_pair: bool = False
    sizes: tuple[Formula, ...] = ()

    @property
    def zones(self) -> tuple[Zone, ...]:
        """The zones. Those of the table are linear in N and Z, so three values fix them."""
        if self.name is None:
            return self.spelled
        zones = []
        for zone in KINDS[self.name].zones:
            values = zip(zone.ends(1, 0), zone.ends(0, 1), zone.ends(0, 0), strict=True)
            ends = (plus(times(n - c, LENGTH), times(z - c, WIDTH), c) for n, z, c in values)
            zones.append(Zone(self.line, zone.sum, Span(*ends)))
        return tuple(zones)


def settings_of(groups: tuple[Digits, ...]) -> Expression:
    """In how many ways some digits can be set."""
    counts: dict[Expression, Expression] = {}
    for digits in groups:
        counts[digits.radix] = plus(counts.get(digits.radix, 0), digits.count)
    return times(*(power(radix, count) for radix, count in counts.items()))


def bound_by(clause: Clause) -> set[str]:
    """The names, or the stems of the families, that a clause gives values."""
    if isinstance(clause, AlphabetClause):
        return {"q"}
    if isinstance(clause, PartitionClause):
        return {f"{clause.name}_", f"{clause.sizes}_"}
    if isinstance(clause, ConditionClause):
        return set()
    stem, underscore, _ = clause.name.partition("_")
    return {clause.name, stem + underscore}


@shown_by("title", "text")
@dataclass(frozen=True)
class Theorem:
    """A construction and its claim, for all the sizes that its clauses allow.

    Get one from ``read_theorem``, and pass it to ``decide``.

    Attributes
    ----------
    title : str
        The file's first comment.
    text : str
        The whole file.
    step : int
        The alphabet size q if ``q_is_fixed``. Otherwise q is any multiple of it.
    claim : str
        The kind of claim: "golay", "czcp" and so on; "zones" if they are spelled out, or if there
        are several claims.
    warnings : tuple of str
        Where the file may not say what its author means.

    Examples
    --------
    >>> from symbolic_rczcp import read_theorem
    >>> read_theorem("examples/theorems/golay.thm").title
    'Golay pairs, after Davis and Jedwab.'
    """

    title: str
    text: str
    clauses: tuple[Clause, ...]
    """Each uses only the names that earlier ones bind."""
    variables: tuple[Digits, ...]
    lets: tuple[Formula, ...]
    members: tuple[Formula, ...]
    member_digits: tuple[Digits, ...]
    set_digits: tuple[Digits, ...]
    cuts: tuple[Formula, ...]
    claims: tuple[Claim, ...]
    width: Formula | None
    warnings: tuple[str, ...] = ()
    given: tuple[GivenPair, ...] = ()
    """If there are any, the members are sequences built from them, and there are no digits."""
    listed_sets: int = 1
    """The number of members lines. ``members`` has one line after the other."""

    def __repr__(self) -> str:
        return f"<Theorem {self.title!r}: {self.claim}>"

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "member_bits" in state:  # a release without this tree pickled it: read its text anew
            state = vars(import_module("symbolic_rczcp").parse_theorem(state["text"]))
        vars(self).update(state)

    @property
    def statement(self) -> dict[str, Any]:
        """The resolved tree as JSON, in which two files that mean the same differ only in lines."""
        names = self.__dataclass_fields__.keys() - {"title", "text", "warnings"}
        return {name: as_json(getattr(self, name)) for name in sorted(names)}

    @property
    def kind(self) -> Kind | None:
        """The claim's row in the table of claims, if that says all that is claimed."""
        return KINDS.get(self.claims[0].name or "") if len(self.claims) == 1 else None

    @property
    def claim(self) -> str:
        """The name of that row."""
        return "zones" if self.kind is None else self.kind.name

    @cached_property
    def zones(self) -> tuple[Zone, ...]:
        """All that is claimed to be 0."""
        return tuple(zone for claim in self.claims for zone in claim.zones)

    @property
    def lacks_width(self) -> bool:
        """Whether the claim speaks of a Z that the file does not give."""
        return self.width is None and WIDTH in walk(self.zones)

    @property
    def digits(self) -> tuple[Digits, ...]:
        """The variables, and what the members and the sets run over."""
        return (*self.variables, *self.member_digits, *self.set_digits)

    @cached_property
    def alphabet(self) -> AlphabetClause:
        """The clause on q."""
        return next(clause for clause in self.clauses if isinstance(clause, AlphabetClause))

    @cached_property
    def step(self) -> int:
        """A number that divides every q. For q = 2^h with h >= 2 it is 4."""
        integers = [clause for clause in self.clauses if isinstance(clause, IntegerClause)]
        lows: dict[Expression, Expression] = {Parameter(c.name): c.low for c in integers}
        numbers = []
        for divisor in self.alphabet.divisors:
            if isinstance(divisor, Power) and isinstance(low := lows.get(divisor.exponent), int):
                divisor = power(divisor.base, min(max(low, 0), 4))
            numbers.append(divisor if isinstance(divisor, int) else 1)
        return lcm(*numbers)

    @property
    def q_is_fixed(self) -> bool:
        """Whether q is ``step`` itself."""
        return self.alphabet.is_fixed and self.alphabet.divisors == (self.step,)

    @property
    def labels(self) -> Span:
        """The indices of the first letter of the variables."""
        return next((digits.span for digits in self.variables), None) or Span(1, 1)

    @cached_property
    def variable_count(self) -> Expression:
        """The number of variables."""
        return plus(*(digits.count for digits in self.variables))

    @cached_property
    def size(self) -> Expression:
        """What a sweep goes by: the number of variables, or the total length of the given pairs."""
        return plus(self.variable_count, *(pair.length for pair in self.given))

    @property
    def size_line(self) -> int:
        """The first line that the size depends on."""
        return (self.variables or self.given)[0].line

    @cached_property
    def lengths(self) -> dict[str, Expression]:
        """The length of each given sequence, and of each let that is a sequence."""
        lengths = {name: pair.length for pair in self.given for name in pair.names}
        for let in self.lets:
            nodes = list(walk(let.value))
            uses_a_let = any(isinstance(node, Named) and node.stem in lengths for node in nodes)
            if uses_a_let or any(isinstance(node, Given | Operation) for node in nodes):
                lengths[let.name] = length_of(let.value, lengths)
        return lengths

    @cached_property
    def positions(self) -> Expression:
        """The length of a member before it is cut."""
        if self.given:
            return length_of(self.members[0].value, self.lengths)
        return settings_of(self.variables)

    @cached_property
    def windows(self) -> list[Span]:
        """The positions that are kept: all at first, and then those after each cut."""
        windows = [Span(0, plus(self.positions, -1))]
        for cut in self.cuts:
            low, high = windows[-1].low, windows[-1].high
            if cut.name == "trim":
                windows.append(Span(plus(low, cut.value), minus(high, cut.value)))
            else:
                windows.append(Span(low, plus(low, cut.value, -1)))
        return windows

    @cached_property
    def named(self) -> dict[str, Formula]:
        """What each ``Named`` stands for."""
        length = minus(plus(self.windows[-1].high, 1), self.windows[-1].low)
        formulas = (*self.lets, Formula(self.claims[0].line, LENGTH.stem, length), self.width)
        return {formula.name: formula for formula in formulas if formula is not None}

    def lets_of(self, name: Named) -> list[Formula]:
        """The formulas that a name may stand for: one, or the family that its index picks from."""
        if name.index is None:
            return [self.named[name.stem]] if name.stem in self.named else []
        return [let for let in self.lets if let.name.startswith(f"{name.stem}_")]

    def shape(self) -> tuple[Expression, Expression]:
        """The number K of sets, and the number M of members in each."""
        K = times(self.listed_sets, settings_of(self.set_digits))
        return K, times(len(self.members) // self.listed_sets, settings_of(self.member_digits))

    def nodes(self, tree: object) -> Iterator[Any]:
        """Every node and number in a tree, and in the lets that it may use."""
        pending, seen = [tree], set[str]()
        while pending:
            for node in walk(pending.pop()):
                yield node
                if isinstance(node, Named):
                    pending += [let for let in self.lets_of(node) if let.name not in seen]
                    seen.update(let.name for let in self.lets_of(node))

    @cached_property
    def letters(self) -> set[str]:
        """The letters that the statement uses, without their indices."""
        parts = tuple(getattr(self, name) for name in self.__dataclass_fields__)
        fields = (f for node in walk(parts) if isinstance(node, Node) for f in node.fields())
        return {name.partition("_")[0] for name in fields if isinstance(name, str)}

    def inlined(self, tree: Any) -> Any:
        """A tree with each let written out, but for one whose index picks it from a family."""

        def written_out(node: Node) -> Any:
            if isinstance(node, Named) and node.index is None and node.stem in self.named:
                return self.inlined(self.named[node.stem].value)
            return node

        return rebuilt(tree, written_out)

    def needs(self, tree: object) -> set[str]:
        """The integers and permutations in a tree, as ``bound_by`` names them."""
        names = (node for node in self.nodes(tree) if isinstance(node, Parameter | Entry | Maps))
        return {name.stem if name.index is None else f"{name.stem}_" for name in names}


# Pickles of version 0.2 name these.
Bound = Names = ImageClause = ComparisonClause = Cut = Unread
