"""The pairs that a theorem takes as given, and the lengths of what it builds from them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.expressions import Comparison, Expression, Node
from symbolic_rczcp.proving.theorems.linear import plus, times


@dataclass(frozen=True)
class Agreement(Node):
    """The second sequence of a pair is ``sign`` times the first, on its first or last entries."""

    line: int
    sign: int
    count: Expression
    is_at_the_end: bool


@dataclass(frozen=True)
class GivenPair(Node):
    """Any pair of a ``kind`` in the table of claims: "golay", "zcp", "type2" or "czcp".

    Its zone may be wider than ``width``. If it ``is_binary``, its entries are 1 and -1 for any q.
    """

    line: int
    names: tuple[str, str]
    kind: str
    length: Expression
    width: Expression | None
    is_binary: bool
    agreements: tuple[Agreement, ...] = ()

    def bounds(self) -> Iterator[Comparison]:
        """What must hold for there to be such a pair."""
        yield Comparison(self.length, ">=", 1)
        if self.width is not None:
            yield Comparison(self.length, ">=", times(2 if self.kind == "czcp" else 1, self.width))
        for agreement in self.agreements:
            yield Comparison(self.length, ">=", agreement.count)


def length_of(node: Expression, lengths: Mapping[str, Expression]) -> Expression:
    """The length of a sequence, from the ``lengths`` of the names in it.

    The terms of a sum must be equally long, and so must the parts of an interleaving.
    """
    match node:
        case int():
            return 1
        case tree.Given(name) | tree.Named(name):
            return lengths[name]
        case tree.Operation("concatenate" | "interleave", parts):
            return plus(*(length_of(part, lengths) for part in parts))
        case tree.Operation("kron", parts):
            return times(*(length_of(part, lengths) for part in parts))
        case tree.Operation(_, (first,)) | tree.Added((first, *_)):
            return length_of(first, lengths)
        case tree.Negated(value) | tree.Divided(value):
            return length_of(value, lengths)
    raise TypeError(f"{node!r} is not a sequence.")
