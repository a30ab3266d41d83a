"""A theorem as its file states it, and one instance of it."""

import operator
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Protocol

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.proving.theorems.expressions import Expression
from symbolic_rczcp.sequences.claims import KINDS, Kind

MULTIPLIER = "multiplier"
"""Where q may be any multiple of a step, the symbol t in q = step * t."""

Function = dict[tuple[tuple[int, ...], tuple[str, ...]], int]
"""A polynomial. Each key has the labels of its variables and the names of its symbols, sorted."""

RELATIONS: dict[str, Callable[[int, int], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "!=": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}


def family(key: str) -> str:
    """What names have in common that differ only in their index.

    >>> family("m_1"), family("m")
    ('m_', 'm')
    """
    stem, underscore, _ = key.partition("_")
    return stem + underscore


def symbol_name(stem: str, indices: Sequence[int]) -> str:
    """The name of a free coefficient: w, c_3 or c_{1,2}."""
    listed = ",".join(map(str, indices))
    if len(indices) > 1:
        return f"{stem}_{{{listed}}}"
    return f"{stem}_{listed}" if indices else stem


@dataclass(frozen=True)
class Instance:
    """Values of a theorem's integers, and of its permutations, which map places to entries."""

    integers: Mapping[str, int] = field(default_factory=dict)
    lists: Mapping[str, Mapping[int, int]] = field(default_factory=dict)

    def with_integers(self, more: Mapping[str, int]) -> "Instance":
        """The same values, and some more."""
        return Instance({**self.integers, **more}, self.lists)

    @property
    def parameters(self) -> dict[str, Any]:
        """Each integer, and each permutation as a list of its entries."""
        lists = {key: list(entries.values()) for key, entries in self.lists.items()}
        return {**self.integers, **lists}

    def error(self, line: int, message: str) -> InputError:
        """An error that names a line of the file and this instance."""
        values = [f"{key} = {excerpt(value)}" for key, value in self.parameters.items()]
        instance = f", with {', '.join(values)}" if values else ""
        return InputError(f"line {line}{instance}: {message}")


class Formula(Protocol):
    """One formula of a theorem file. ``notation`` supplies the class."""

    @property
    def text(self) -> str:
        """As it was written."""

    @property
    def line(self) -> int:
        """Its line in the file."""

    @property
    def mentions(self) -> frozenset[str]:
        """The ``family`` of each name in it, and in the named formulas that it uses."""

    def integer(self, instance: Instance) -> int:
        """Its value, which must be an integer."""

    def functions(
        self, instance: Instance, labels: range, step: int, bits: Sequence[Mapping[str, int]]
    ) -> list[Function]:
        """Its polynomial for each value of the bits. Without a q, q is step * MULTIPLIER."""

    def expression(self) -> Expression:
        """Its tree for the prover. It raises NoProof if it has a form that the prover lacks."""

    def latex(self) -> list[str]:
        """Its LaTeX, written anew from its parse tree, in pieces that a line may end after."""


class Span(NamedTuple):
    """The integers from ``low`` to ``high``."""

    low: Formula
    high: Formula

    @property
    def mentions(self) -> frozenset[str]:
        """The names at its two ends."""
        return self.low.mentions | self.high.mentions

    def at(self, instance: Instance) -> range:
        """The integers in one instance."""
        return range(self.low.integer(instance), self.high.integer(instance) + 1)


class Names(NamedTuple):
    """One name, or names such as d_1..d_k."""

    stem: str
    span: Span | None = None

    @property
    def family(self) -> str:
        """The ``family`` of these names."""
        return f"{self.stem}_" if self.span else family(self.stem)

    def at(self, instance: Instance) -> list[str]:
        """The names in one instance."""
        if self.span is None:
            return [self.stem]
        indices = self.span.at(instance)
        limits.VARIABLES.check(indices.stop - indices.start)
        return [f"{self.stem}_{index}" for index in indices]


class Bound(NamedTuple):
    """One end of an integer's range."""

    formula: Formula
    strict: bool = False


class IntegerClause(NamedTuple):
    """for low <= name <= high."""

    name: str
    low: Bound
    high: Bound | None


class PermutationClause(NamedTuple):
    """for name permuting span."""

    name: str
    span: Span


class PartitionClause(NamedTuple):
    """for blocks partitioning span with sizes."""

    blocks: Names
    span: Span
    sizes: Names


class ImageClause(NamedTuple):
    """where name(places) = entries, as sets."""

    name: str
    places: Span
    entries: Span


class ComparisonClause(NamedTuple):
    """where left < right, or another of the RELATIONS."""

    left: Formula
    relation: str
    right: Formula


Clause = IntegerClause | PermutationClause | PartitionClause | ImageClause | ComparisonClause


def mentions(clause: Clause) -> frozenset[str]:
    """The names that a clause uses, apart from those that it binds or restricts."""
    match clause:
        case IntegerClause(_, low, high):
            return low.formula.mentions | (high or low).formula.mentions
        case PermutationClause(_, span):
            return span.mentions
        case PartitionClause(blocks, span, sizes):
            ranges = [names.span.mentions for names in (blocks, sizes) if names.span]
            return span.mentions.union(*ranges)
        case ImageClause(_, places, entries):
            return places.mentions | entries.mentions
        case ComparisonClause(left, _, right):
            return left.mentions | right.mentions


class Cut(NamedTuple):
    """trim amount, or first amount."""

    word: str
    amount: Formula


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
        The kind of claim: "golay", "czcp" and so on.

    Examples
    --------
    >>> from symbolic_rczcp import read_theorem
    >>> read_theorem("examples/theorems/golay.thm").title
    'Golay pairs, after Davis and Jedwab.'
    """

    title: str
    text: str
    step: int
    q_is_fixed: bool
    clauses: tuple[Clause, ...]
    variables: Span
    lets: tuple[tuple[str, Formula], ...]
    members: tuple[Formula, ...]
    member_bits: tuple[Names, ...]
    set_bits: tuple[Names, ...]
    cuts: tuple[Cut, ...]
    claim: str
    width: Formula | None
    claim_line: int
    clause_lines: tuple[int, ...]

    def __repr__(self) -> str:
        return f"<Theorem {self.title!r}: {self.claim}>"

    @property
    def kind(self) -> Kind:
        """The claim's row in the table of claims."""
        return KINDS[self.claim]

    @property
    def integer_mentions(self) -> frozenset[str]:
        """The names in every formula that stands for an integer."""
        parts = [mentions(clause) for clause in self.clauses]
        parts += [cut.amount.mentions for cut in self.cuts]
        parts += [bits.span.mentions for bits in self.member_bits + self.set_bits if bits.span]
        if self.width is not None:
            parts.append(self.width.mentions)
        return self.variables.mentions.union(*parts)

    def size(self, instance: Instance) -> int:
        """The number of variables in an instance."""
        labels = self.variables.at(instance)
        if labels.stop < labels.start:
            raise instance.error(self.variables.high.line, "the last variable is before the first.")
        return labels.stop - labels.start


def bit_values(names: Sequence[str]) -> list[dict[str, int]]:
    """Every value of some bits. The first changes fastest.

    >>> bit_values(["a", "b"])[:3]
    [{'a': 0, 'b': 0}, {'a': 1, 'b': 0}, {'a': 0, 'b': 1}]
    """
    limits.THEOREM_BITS.check(len(names))
    return [
        {name: number >> place & 1 for place, name in enumerate(names)}
        for number in range(2 ** len(names))
    ]
