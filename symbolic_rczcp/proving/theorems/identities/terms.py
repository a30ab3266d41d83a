"""The letters and the terms of an identity, in text and in LaTeX."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import count

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems import spelling
from symbolic_rczcp.proving.theorems.expressions import Expression
from symbolic_rczcp.proving.theorems.identities.argument import Factor, Term
from symbolic_rczcp.proving.theorems.linear import form_of, minus, with_powers_collected


def unused(choices: Iterable[str], taken: set[str]) -> str:
    """The first of some letters that is not taken, with primes if need be."""
    primed = (choice + "'" * primes for primes in count() for choice in choices)
    return next(name for name in primed if name not in taken)


def tidied(number: Expression) -> Expression:
    """A number as a reader would write it: 1 - K, and not -K + 1."""
    number = with_powers_collected(number)
    if isinstance(number, tree.Added):
        return tree.Added(tuple(sorted(number.terms, key=lambda t: isinstance(t, tree.Negated))))
    return number


@dataclass(frozen=True)
class TermSpelling:
    """Writes polynomials in a ``variable``."""

    spell: spelling.Spelling
    variable: str

    @property
    def star(self) -> str:
        """A printed statement has a star for the conjugate alone, so a paper has a dagger here."""
        return r"^\dagger" if self.spell is spelling.latex else "*"

    def _power(self, exponent: Expression) -> str:
        z = tree.Parameter(self.variable)
        return self.spell(z if exponent == 1 else tree.Power(z, tidied(exponent)))

    def _factor(self, factor: Factor) -> str:
        name = self.spell.name(factor.symbol.name)
        if factor.is_conjugate or (factor.is_inverted and factor.symbol.is_real):
            name, factor = name + self.star, factor.star
        stride = minus(0, factor.stride) if factor.is_inverted else factor.stride
        return name if stride == 1 else f"{name}({self._power(stride)})"

    def product(self, term: Term) -> str:
        """A term without its weight. It is empty for a number."""
        power = [] if term.offset == 0 else [self._power(term.offset)]
        constants = [self._factor(f) for f in term.factors if f.symbol.is_constant]
        others = [self._factor(f) for f in term.factors if not f.symbol.is_constant]
        return " ".join([*constants, *power, *others])

    def _signed(self, term: Term) -> str:
        is_negative = all(c < 0 for c in form_of(term.weight).values())
        weight = tidied(minus(0, term.weight) if is_negative else term.weight)
        weight = weight if term.divisor == 1 else tree.Divided(weight, term.divisor)
        product, scale = self.product(term), self.spell(weight)
        if isinstance(weight, tree.Added) and (product or is_negative):
            scale = f"({scale})"
        words = ["-" if is_negative else "+", "" if product and weight == 1 else scale, product]
        return " ".join(filter(None, words))

    def pieces(self, terms: Sequence[Term]) -> list[str]:
        """A sum of terms, in pieces that a line may end after."""
        if len(terms) > 1 and all(term.divisor == 2 for term in terms):
            first, *inner, last = self.pieces([replace(term, divisor=1) for term in terms])
            return [f"({first}", *inner, f"{last})/2"]
        first, *others = map(self._signed, terms) if terms else ["0"]
        return [first.removeprefix("+ ").replace("- ", "-", first.startswith("-")), *others]

    def __call__(self, *terms: Term) -> str:
        return " ".join(self.pieces(terms))
