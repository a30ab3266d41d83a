"""Each monomial of a theorem's functions, tied to the places at which an automaton counts it."""

from collections.abc import Iterable
from typing import NamedTuple

from symbolic_rczcp.proving.theorems.automata.cells.cuts import Cuts
from symbolic_rczcp.proving.theorems.effort import NoProof
from symbolic_rczcp.proving.theorems.statement import Theorem
from symbolic_rczcp.proving.theorems.symbolic.paths import Interval
from symbolic_rczcp.proving.theorems.symbolic.polynomials import (
    MULTIPLIER,
    Bit,
    Integer,
    Line,
    Monomial,
    Polynomial,
    Quotient,
    Stretch,
)

_FARTHEST_NEIGHBOUR = 3
_MOST_NAMED = 8


class Term(NamedTuple):
    """``coefficient`` times a symbol, some named variables and some that were just read.

    Symbol 0 is q / step, whose multiples give roots of unity. Bit j of ``named`` stands for the
    j-th named variable, and bit j of ``recent`` for the variable j places back on the path.
    """

    coefficient: int
    symbol: int
    named: int
    recent: int


class Placed(NamedTuple):
    """A term that counts once at each of some places; or just once, if ``places`` is None."""

    term: Term
    line: Line
    places: Interval | None


def _bits(monomial: Monomial) -> list[Bit]:
    return sorted((atom for atom in monomial if isinstance(atom, Bit)), key=repr)


def _stretch(monomial: Monomial) -> Stretch | None:
    return next((atom for atom in monomial if isinstance(atom, Stretch)), None)


def _moves(bit: Bit) -> bool:
    return bit.place.slope(Integer(bit.line)) != 0


class Terms:
    """The terms of some functions, with the variables that they name and their symbols.

    All factors of a monomial but its variables make up one symbol. That may be a free coefficient,
    an integer such as m, or the 1 of a term that is no multiple of q / step. The theorem is then
    proved for all values of the symbol, which is more than it says.
    """

    def __init__(self, theorem: Theorem, functions: Iterable[Polynomial], cuts: Cuts) -> None:
        self._theorem, self._cuts = theorem, cuts
        self.named: list[Bit] = []
        root: Monomial = frozenset() if theorem.q_is_fixed else frozenset([MULTIPLIER])
        self.symbols = {root: 0}
        reduced = [self._reduced(function) for function in functions]
        for terms in reduced:
            for monomial, _ in terms:
                if _stretch(monomial) is not None:
                    self._mask(bit for bit in _bits(monomial) if not _moves(bit))
        self.placed = [[self._placed(*term) for term in terms] for terms in reduced]

    @property
    def moduli(self) -> tuple[int, ...]:
        """For each symbol, the number of which only a remainder matters; 0 if there is none."""
        return tuple(self._modulus(symbol) for symbol in self.symbols)

    def _modulus(self, monomial: Monomial) -> int:
        return self._theorem.step if self._theorem.q_is_fixed or MULTIPLIER in monomial else 0

    def _reduced(self, function: Polynomial) -> list[tuple[Monomial, int]]:
        """The terms that are no multiple of q, in an order that is the same on every run."""
        terms = []
        for monomial, coefficient in function.terms.items():
            modulus = self._modulus(monomial)
            if modulus != 0 and coefficient % modulus == 0:
                continue
            if any(isinstance(atom, Quotient) for atom in monomial):
                raise NoProof("a remainder or an exclusive or does not fix a function modulo q")
            terms.append((monomial, coefficient))
        return sorted(terms, key=lambda term: (-len(term[0]), sorted(map(repr, term[0]))))

    def _mask(self, bits: Iterable[Bit]) -> int:
        mask = 0
        for bit in bits:
            if bit not in self.named:
                self.named.append(bit)
            mask |= 1 << self.named.index(bit)
        if len(self.named) > _MOST_NAMED:
            raise NoProof(f"more than {_MOST_NAMED} named variables multiply others")
        return mask

    def _placed(self, monomial: Monomial, coefficient: int) -> Placed:
        letters = frozenset(atom for atom in monomial if not isinstance(atom, Bit | Stretch))
        symbol = self.symbols.setdefault(letters, len(self.symbols))
        bits, stretch = _bits(monomial), _stretch(monomial)
        if stretch is not None:
            line, places = stretch.line, Interval(stretch.low, stretch.high)
            last, local = Polynomial.of(Integer(line)), [bit for bit in bits if _moves(bit)]
        elif bits:
            local = self._read_in_place(bits)
            line, last = local[-1].line, local[-1].place
            places = Interval(last, last)
        else:
            return Placed(Term(coefficient, symbol, 0, 0), "path", None)
        distances = [(last - bit.place).constant for bit in local]
        farthest = max(distances, default=0)
        if farthest > _FARTHEST_NEIGHBOUR:
            raise NoProof(f"a sum joins variables more than {_FARTHEST_NEIGHBOUR} places apart")
        reach = Interval(places.low - farthest, places.high)
        # The automaton remembers neighbours on the path. Only unmoved indices are such neighbours.
        if line == "index" and farthest > 0 and not self._cuts.is_unmoved(reach):
            raise NoProof("a sum joins neighbours by index among the permuted variables")
        named = self._mask(bit for bit in bits if bit not in local)
        recent = sum(1 << distance for distance in distances)
        return Placed(Term(coefficient, symbol, named, recent), line, places)

    def _read_in_place(self, bits: list[Bit]) -> list[Bit]:
        """Of some fixed variables, those that need no name: one, or two neighbours on the path."""
        unnamed = [bit for bit in bits if bit not in self.named] or bits
        for bit in unnamed:
            following = Bit(bit.line, bit.place + 1)
            pair = Interval(bit.place, following.place)
            if following in unnamed and (bit.line == "path" or self._cuts.is_unmoved(pair)):
                return [bit, following]
        return unnamed[:1]
