"""A function for all sizes, as families of terms: each is one monomial, summed over some ranges."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.effort import NoProof
from symbolic_rczcp.proving.theorems.expressions import Digit, Expression, Range, Running
from symbolic_rczcp.proving.theorems.linear import plus, times
from symbolic_rczcp.proving.theorems.symbolic.divisibility import Divisibility
from symbolic_rczcp.proving.theorems.symbolic.facts import Facts, in_ranges

_MOST_TERMS = 300


@dataclass(frozen=True)
class Family(tree.Node):
    """A digit for each value of some letters."""

    digit: Digit
    ranges: tuple[Range, ...] = ()


@dataclass(frozen=True)
class Term(tree.Node):
    """``weight`` times the ``factors``, for each value of the ranges.

    The weight holds no digit. A factor is a digit, or any function of digits, such as a power.
    """

    ranges: tuple[Range, ...]
    weight: Expression
    factors: tuple[Expression, ...]

    @property
    def joins(self) -> tuple[Digit, Digit] | None:
        """The two digits of a term that is a multiple of their product."""
        match self.factors:
            case (Digit() as y, Digit() as z):
                return y, z
        return None

    @property
    def held(self) -> list[Family]:
        """Each digit that stands in the term, with the sums and products around it in a factor."""
        return list(_held(self.factors, ()))


def _held(node: Any, ranges: tuple[Range, ...]) -> Iterator[Family]:
    if isinstance(node, Digit):
        yield Family(node, ranges)
    elif isinstance(node, tree.Repeated):
        yield from _held(node.body, (*ranges, node.range))
    elif isinstance(node, tree.Node | tuple):
        for part in node if isinstance(node, tuple) else node.fields():
            yield from _held(part, ranges)


def letters_in(part: object) -> set[str]:
    """The running letters of a tree."""
    return {node.letter for node in tree.walk(part) if isinstance(node, Running | Range)}


def substituted(part: Any, values: Mapping[str, Expression]) -> Any:
    """A tree with values for some running letters."""
    return tree.rebuilt(part, lambda n: values.get(n.letter, n) if isinstance(n, Running) else n)


def tidied(part: Any) -> Any:
    """A tree with the like terms of each sum collected."""
    return tree.rebuilt(part, lambda node: plus(node) if isinstance(node, tree.Added) else node)


def apart(part: Any, letters: Iterable[str], taken: set[str]) -> Any:
    """A tree in which those of some letters that are taken get primes."""
    new: dict[str, str] = {}
    used = taken | letters_in(part)
    for letter in sorted(set(letters) & taken):
        new[letter] = letter
        while new[letter] in used:
            new[letter] += "'"
        used.add(new[letter])

    def renamed(node: Any) -> Any:
        is_renamed = isinstance(node, Running | Range) and node.letter in new
        return replace(node, letter=new[node.letter]) if is_renamed else node

    return tree.rebuilt(part, renamed)


def _distinct_letters(node: Any, taken: frozenset[str]) -> Any:
    """A let may hold a sum with the letter of the sum in which it is used. That gets a prime."""
    if isinstance(node, tree.Repeated):
        node = apart(node, [node.range.letter], set(taken))
        return replace(node, body=_distinct_letters(node.body, taken | {node.range.letter}))
    if isinstance(node, tuple):
        return tuple(_distinct_letters(part, taken) for part in node)
    if isinstance(node, tree.Node):
        return type(node)(*(_distinct_letters(part, taken) for part in node.fields()))
    return node


def _has_digit(part: object) -> bool:
    return any(isinstance(node, Digit) for node in tree.walk(part))


def _times(left: list[Term], right: list[Term]) -> list[Term]:
    if len(left) * len(right) > _MOST_TERMS:
        raise NoProof(f"its function has more than {_MOST_TERMS} kinds of term")
    terms = []
    for a, b in product(left, right):
        b = apart(b, [over.letter for over in b.ranges], letters_in(a))
        a = apart(a, [over.letter for over in a.ranges], letters_in(b))
        terms.append(Term(a.ranges + b.ranges, times(a.weight, b.weight), a.factors + b.factors))
    return terms


def _number(weight: Expression) -> list[Term]:
    return [Term((), weight, ())]


def _expanded(node: Expression) -> list[Term]:
    if not _has_digit(node):
        return _number(node)
    match node:
        case tree.Added(parts):
            return [term for part in parts for term in _expanded(part)]
        case tree.Negated(value):
            return _times(_number(-1), _expanded(value))
        case tree.Complement(value):
            return _expanded(tree.Added((1, tree.Negated(value))))
        case tree.Multiplied() | tree.Divided():
            tops, bottoms = tree.as_fraction(node)
            terms = _number(tree.Divided(1, times(*bottoms)) if bottoms else 1)
            for top in tops:
                terms = _times(terms, _expanded(top))
            return terms
        case tree.Repeated(over, body, False):
            return [replace(term, ranges=(over, *term.ranges)) for term in _expanded(body)]
        case tree.Remainder(value, modulus, _):
            # A remainder is its value less the modulus times some function of the same digits.
            return [*_expanded(value), Term((), modulus, (node,))]
    return [Term((), 1, (node,))]


def _fixed_parts(node: Any) -> object:
    """The parts of a node that must not depend on a digit."""
    match node:
        case tree.Digit() | tree.Entry() | tree.Parameter() | tree.Coefficient() | Range():
            return tuple(node.fields())
        case tree.Divided(_, part) | tree.Remainder(_, part):
            return part
    return ()


def terms_of(function: Expression, facts: Facts) -> list[Term]:
    """The terms that hold a digit and are no multiple of q. Like ones are collected."""
    function = _distinct_letters(facts.theorem.inlined(function), frozenset())
    if any(_has_digit(_fixed_parts(node)) for node in tree.walk(function)):
        raise NoProof("an index or a limit depends on the member or the set")
    weights: dict[Term, list[Expression]] = {}
    for term in _expanded(function):
        weights.setdefault(replace(term, weight=1), []).append(term.weight)
    terms, numbers = [], Divisibility(facts)
    for term, parts in weights.items():
        weight = numbers.modulo_q(tree.Added(tuple(parts)), in_ranges(term.ranges))
        if weight == 0:
            continue
        if any(isinstance(n, tree.Remainder) and n.is_loose for n in tree.walk((weight, term))):
            raise NoProof("a remainder or an exclusive or may not fix its function modulo q")
        for held in term.held:
            letters = [over.letter for over in (*term.ranges, *held.ranges)]
            if len(set(letters)) < len(letters):
                raise NoProof("two nested sums have letters that differ only in primes")
        terms.append(replace(term, weight=weight))
    return [term for term in terms if term.factors]
