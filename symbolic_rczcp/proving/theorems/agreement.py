"""A guard against misreading: the prover's reading of a case beside the plain expansion.

The two share the parser and nothing else. They are compared on one instance of the case, in which
every sum that the case has is there too, however large the instance must be for that.
"""

from collections import Counter

from symbolic_rczcp.proving.theorems.building import build
from symbolic_rczcp.proving.theorems.cases import evaluated
from symbolic_rczcp.proving.theorems.outline import Outline
from symbolic_rczcp.proving.theorems.polynomials import (
    Atom,
    Bit,
    Coefficient,
    Image,
    Integer,
    Monomial,
    Polynomial,
    PowerOfTwo,
    Stretch,
)
from symbolic_rczcp.proving.theorems.statement import MULTIPLIER, Function, Instance, symbol_name
from symbolic_rczcp.proving.theorems.witnesses import Witness

_LARGE_MULTIPLIER = 1009
"""q is this multiple of its step, so that the two readings do not agree by chance."""


class _Values:
    """The values of a case's polynomials in one instance."""

    def __init__(self, witness: Witness) -> None:
        self._witness = witness
        self._known = {**witness.values, Integer(MULTIPLIER): _LARGE_MULTIPLIER}

    def number(self, polynomial: Polynomial) -> int:
        return evaluated(polynomial, self._of)

    def _of(self, atom: Atom) -> int:
        match atom:
            case Integer():
                return self._known[atom]
            case Image(place):
                return self._witness.pi[self.number(place)]
            case PowerOfTwo(exponent):
                return 1 << self.number(exponent)
        return 1  # a quotient may be anything; the other atoms go into a term's key

    def _label(self, bit: Bit) -> int:
        place, path = self.number(bit.place), self._witness.outliner.reader.path
        if bit.line == "index" or path is None:
            return place
        return self._witness.pi[place - path.shift] + path.shift

    def _key(self, monomial: Monomial) -> tuple[tuple[int, ...], tuple[str, ...]]:
        labels = {self._label(atom) for atom in monomial if isinstance(atom, Bit)}
        symbols = [
            symbol_name(atom.stem, [self.number(index) for index in atom.indices])
            for atom in monomial
            if isinstance(atom, Coefficient)
        ]
        return tuple(sorted(labels)), tuple(sorted(symbols))

    def function(self, polynomial: Polynomial) -> Function:
        total: Counter[tuple[tuple[int, ...], tuple[str, ...]]] = Counter()
        for monomial, coefficient in polynomial.terms.items():
            stretch = next((atom for atom in monomial if isinstance(atom, Stretch)), None)
            places = range(1)
            if stretch is not None:
                places = range(self.number(stretch.low), self.number(stretch.high) + 1)
            for place in places:
                self._known[Integer("path")] = self._known[Integer("index")] = place
                total[self._key(monomial)] += self.number(Polynomial([(monomial, coefficient)]))
        return total


def _modulo(function: Function, q: int) -> Function:
    return {key: coefficient % q for key, coefficient in function.items() if coefficient % q != 0}


def readings_agree(outline: Outline, witness: Witness, instance: Instance) -> bool:
    """Whether the functions, the window and the width of an instance are those of the outline."""
    theorem, values = witness.outliner.theorem, _Values(witness)
    q = theorem.step if theorem.q_is_fixed else theorem.step * _LARGE_MULTIPLIER
    built = build(theorem, instance.with_integers({"q": q}))
    read = [[_modulo(values.function(f), q) for f in members] for members in outline.code]
    return (
        read == [[_modulo(f, q) for f in members] for members in built.code]
        and built.window == range(values.number(outline.start), values.number(outline.stop))
        and built.Z in (None, values.number(outline.width))
    )
