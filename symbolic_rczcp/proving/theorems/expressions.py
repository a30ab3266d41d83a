"""The formulas and conditions of a theorem, as trees in which every name is resolved.

A node's class says what its letter is, so no later step has to guess. A node with a ``stem`` and
an ``index`` is one of a family, such as m_a; without an index, the stem is the whole name.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from symbolic_rczcp.proving.theorems.retired import Unread


class Node:
    """A part of a statement. Its subclasses are frozen dataclasses."""

    __match_args__: tuple[str, ...] = ()

    def fields(self) -> list[Any]:
        """The values of its fields, in order."""
        return [getattr(self, name) for name in self.__match_args__]


@dataclass(frozen=True)
class Parameter(Node):
    """An integer that a clause binds: m, q, or the size m_a of a block."""

    stem: str
    index: Expression | None = None


@dataclass(frozen=True)
class Running(Node):
    """The index of an enclosing sum, product or "for all"."""

    letter: str


@dataclass(frozen=True)
class Digit(Node):
    """A variable such as x_i, or a digit that the members or the sets run over."""

    stem: str
    index: Expression | None = None


@dataclass(frozen=True)
class Coefficient(Node):
    """A free coefficient in Z_q. Each value of its indices gives another one."""

    stem: str
    indices: tuple[Expression, ...] = ()


@dataclass(frozen=True)
class Entry(Node):
    """pi(place), or pi_index(place) in a partition."""

    stem: str
    index: Expression | None
    place: Expression


@dataclass(frozen=True)
class Named(Node):
    """A formula that a let line names."""

    stem: str
    index: Expression | None = None


@dataclass(frozen=True)
class Added(Node):
    """A sum of terms that are written out."""

    terms: tuple[Expression, ...]


@dataclass(frozen=True)
class Negated(Node):
    """Minus a value."""

    value: Expression


@dataclass(frozen=True)
class Complement(Node):
    """1 - value, written with a bar."""

    value: Expression


@dataclass(frozen=True)
class Multiplied(Node):
    """A product of factors that are written out."""

    factors: tuple[Expression, ...]


@dataclass(frozen=True)
class Divided(Node):
    """A quotient. The product in which it stands must leave no fraction."""

    top: Expression
    bottom: Expression


@dataclass(frozen=True)
class Rounded(Node):
    """The floor of a quotient, or its ceiling."""

    top: Expression
    bottom: Expression
    is_up: bool = False


@dataclass(frozen=True)
class Power(Node):
    """base^exponent."""

    base: Expression
    exponent: Expression


@dataclass(frozen=True)
class Remainder(Node):
    """A remainder. An exclusive or is the remainder of a sum modulo 2.

    It is *loose* if the author may mean another number that is congruent to it. It must then make
    no difference modulo q which.
    """

    value: Expression
    modulus: Expression
    is_loose: bool = False


@dataclass(frozen=True)
class Extremum(Node):
    """The least of some integers, or the greatest."""

    values: tuple[Expression, ...]
    is_greatest: bool


@dataclass(frozen=True)
class Given(Node):
    """One sequence of a given pair.

    In a formula of such sequences, a number is a sequence of one entry. Sums, signs and quotients
    act on each entry, as a complex number.
    """

    name: str


@dataclass(frozen=True)
class Operation(Node):
    """A sequence made from others: "concatenate", "interleave", "kron", "conj" or "reverse"."""

    name: str
    parts: tuple[Expression, ...]


@dataclass(frozen=True)
class Span(Node):
    """The integers from ``low`` up to ``high``. There may be none."""

    low: Expression
    high: Expression


@dataclass(frozen=True)
class Range(Node):
    """A letter that runs over those integers of a span which meet some conditions."""

    letter: str
    span: Span
    conditions: tuple[Condition, ...] = ()


@dataclass(frozen=True)
class Repeated(Node):
    """The sum of ``body`` over a range, or its product."""

    range: Range
    body: Expression
    is_product: bool = False


@dataclass(frozen=True)
class Comparison(Node):
    """left < right, or another of <=, =, !=, >= and >."""

    left: Expression
    relation: str
    right: Expression


@dataclass(frozen=True)
class Maps(Node):
    """A permutation, or a block, maps some places onto as many entries, in any order."""

    stem: str
    index: Expression | None
    places: Span
    entries: Span


@dataclass(frozen=True)
class Prime(Node):
    """An integer is a prime."""

    value: Expression


@dataclass(frozen=True)
class Coprime(Node):
    """Two integers have no common factor."""

    left: Expression
    right: Expression


@dataclass(frozen=True)
class AllOf(Node):
    """Conditions joined by "and"."""

    conditions: tuple[Condition, ...]


@dataclass(frozen=True)
class AnyOf(Node):
    """Conditions joined by "or"."""

    conditions: tuple[Condition, ...]


@dataclass(frozen=True)
class Not(Node):
    """The opposite of a condition."""

    condition: Condition


@dataclass(frozen=True)
class ForAll(Node):
    """A condition that holds throughout a range."""

    range: Range
    condition: Condition


Letter = Parameter | Running | Digit | Coefficient | Entry | Named
Arithmetic = Added | Negated | Complement | Multiplied | Divided | Rounded | Power | Remainder
Expression = int | Letter | Arithmetic | Extremum | Repeated | Given | Operation
Condition = Comparison | Maps | Prime | Coprime | AllOf | AnyOf | Not | ForAll

Q = Parameter("q")
LENGTH = Named("length")
"""The length of the sequences, which a file calls N."""
WIDTH = Named("width")
"""The width of the claim, which a file calls Z."""

# Pickles of version 0.2 name these.
Name = Variable = Reduced = Summed = Unread


def key_of(stem: str, *indices: int) -> str:
    """The name of one member of a family.

    >>> key_of("w"), key_of("c", 3), key_of("c", 1, 2)
    ('w', 'c_3', 'c_{1,2}')
    """
    if len(indices) > 1:
        return f"{stem}_{{{','.join(map(str, indices))}}}"
    return f"{stem}_{indices[0]}" if indices else stem


def walk(tree: object) -> Iterator[Any]:
    """Every node and number in a tree, or in a tuple of trees. It does not look into lets."""
    if isinstance(tree, Node) or type(tree) is int:
        yield tree
    for part in tree.fields() if isinstance(tree, Node) else tree if type(tree) is tuple else ():
        yield from walk(part)


def rebuilt(tree: Any, change: Callable[[Any], Any]) -> Any:
    """A tree in which ``change`` was applied to each node, the innermost first."""
    if type(tree) is tuple:
        return tuple(rebuilt(part, change) for part in tree)
    if isinstance(tree, Node):
        return change(type(tree)(*(rebuilt(part, change) for part in tree.fields())))
    return tree


def as_fraction(node: Expression) -> tuple[list[Expression], list[Expression]]:
    """The factors and the divisors of a product. Dividing last makes (1/2) q a whole number."""
    if isinstance(node, Divided):
        tops, bottoms = as_fraction(node.top)
        return tops, [*bottoms, node.bottom]
    if isinstance(node, Multiplied):
        parts = [as_fraction(factor) for factor in node.factors]
        return [t for tops, _ in parts for t in tops], [b for _, bottoms in parts for b in bottoms]
    return [node], []


def as_json(tree: Any) -> Any:
    """A tree in plain values. A node has its class under "node", and its fields by their names.

    >>> as_json(Power(2, Running("k")))
    {'node': 'Power', 'base': 2, 'exponent': {'node': 'Running', 'letter': 'k'}}
    """
    if isinstance(tree, Node):
        fields = zip(tree.__match_args__, map(as_json, tree.fields()), strict=True)
        return {"node": type(tree).__name__, **dict(fields)}
    return [as_json(part) for part in tree] if type(tree) is tuple else tree
