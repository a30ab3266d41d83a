"""The numbers in a statement at which its instances may change their behaviour."""

from collections.abc import Iterator

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.expressions import Expression
from symbolic_rczcp.proving.theorems.linear import plus, power, times
from symbolic_rczcp.proving.theorems.statement import AlphabetClause, IntegerClause, Theorem

_ARITHMETIC = (tree.Added, tree.Negated, tree.Complement, tree.Multiplied, tree.Divided)


def _folded(node: Expression) -> Expression:
    """A node whose parts are numbers, worked out."""
    match node:
        case tree.Added() | tree.Negated():
            return plus(node)
        case tree.Multiplied(factors):
            return times(*factors)
        case tree.Power(int(base), int(exponent)) if abs(base) < 2**64:
            return power(base, exponent)
    return node


def _is_a_written_number(node: object) -> bool:
    """Whether a node is such as 2^6, which stands for 64 and makes nothing a length."""
    return isinstance(node, tree.Power) and node.exponent != 0 and type(_folded(node)) is int


def _numbers(theorem: Theorem, part: object) -> set[int]:
    """The numbers in a tree. Beside a power, a number is a length: its exponent counts instead."""
    nodes = [node for node in theorem.nodes(part) if node != tree.LENGTH]
    if any(isinstance(node, tree.Parameter | tree.Running) for node in nodes):
        nodes += [value for node in nodes if isinstance(value := tree.rebuilt(node, _folded), int)]
        nodes = [node for node in nodes if not _is_a_written_number(node)]
    powers = [node for node in nodes if isinstance(node, tree.Power)]
    found = {abs(node) for node in nodes if isinstance(node, int)}
    if not powers:
        return found
    exponents = theorem.nodes(tuple(power.exponent for power in powers))
    return {n.bit_length() for n in found} | {abs(n) for n in exponents if isinstance(n, int)}


def _pieces(theorem: Theorem, node: object) -> Iterator[object]:
    """A function, taken apart at its sums and products. A number that is left is a weight."""
    if isinstance(node, tree.Named):
        yield node.index
        for let in theorem.lets_of(node):
            yield from _pieces(theorem, let.value)
    elif isinstance(node, tree.Repeated):
        yield node.range
        yield from _pieces(theorem, node.body)
    elif isinstance(node, tree.Remainder) and node.is_loose:
        yield from _pieces(theorem, (node.value, node.modulus))
    elif isinstance(node, (tuple, *_ARITHMETIC)):
        for part in node if isinstance(node, tuple) else node.fields():
            yield from _pieces(theorem, part)
    else:
        yield node


def _of_functions(theorem: Theorem) -> set[object]:
    return set(_pieces(theorem, tuple(member.value for member in theorem.members)))


def weights(theorem: Theorem) -> set[int]:
    """The numbers that multiply terms of the functions."""
    return {abs(piece) for piece in _of_functions(theorem) if isinstance(piece, int)}


def marks(theorem: Theorem) -> set[int]:
    """The numbers that sizes and places are compared with. No instance is past an upper bound."""
    parts = [piece for piece in _of_functions(theorem) if not isinstance(piece, int)]
    for clause in theorem.clauses:
        if isinstance(clause, IntegerClause):
            parts += [clause.low, None if isinstance(clause.high, int) else clause.high]
        elif not isinstance(clause, AlphabetClause):
            parts.append(tuple(clause.fields()[1:]))
    parts += [digits.span for digits in theorem.digits]
    found = {number for part in parts for number in _numbers(theorem, part)}
    lengths = [formula.value for formula in (*theorem.cuts, theorem.width) if formula is not None]
    lengths += [end for zone in theorem.zones for end in zone.span.fields()]
    for pair in theorem.given:
        lengths += [pair.length, pair.width or 0, *(end.count for end in pair.agreements)]
    for length in lengths:  # with variables, a size is the exponent of a length
        as_size = length if theorem.given else tree.Added((length, tree.Power(2, 0)))
        found |= _numbers(theorem, as_size)
    return found
