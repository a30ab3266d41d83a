"""A function of digits in powers, as papers write it. That form need not exist or be unique."""

from collections import Counter
from math import factorial, gcd, prod

from symbolic_rczcp.algebra import monomials
from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.algebra.monomials import Monomial, binomials_of, symbols_of, variables_of
from symbolic_rczcp.algebra.numbering import Numbering

_MOST_TERMS = 100


def in_powers(f: GBF) -> dict[Monomial, int] | None:
    """Terms in which a repeated index is a power; None if no short form is found.

    x^k is k! C(x, k) and lower terms, so the highest term is taken out, one after another.

    >>> in_powers(GBF({((1, 2),): 1}, q=3, radix=3)), in_powers(GBF({((1, 2),): 1}, q=4, radix=3))
    ({(1, 1): 2, (1,): 1}, None)
    """
    found: dict[Monomial, int] = {}
    while f:
        monomial, coefficient = next(iter(f.terms.items()))
        lead = prod(factorial(k) for _, k in binomials_of(monomial))
        common = gcd(lead, f.q)
        if coefficient % common or len(found) == _MOST_TERMS or len(f.terms) > 10 * _MOST_TERMS:
            return None
        modulus = f.q // common
        power: Monomial = (*variables_of(monomial), *symbols_of(monomial))
        found[power] = coefficient // common * pow(lead // common, -1, modulus) % modulus
        f -= GBF({power: found[power]}, f.q, radix=f.radices)
    return found


def spell_powers(terms: dict[Monomial, int], n: int, numbering: Numbering) -> str:
    """The terms of ``in_powers`` as text."""
    parts = []
    for monomial, coefficient in terms.items():
        degrees = Counter(sorted(numbering.label(i, n) for i in variables_of(monomial)))
        powers = [f"x{i}^{k}" if k > 1 else f"x{i}" for i, k in degrees.items()]
        # The powers are passed as names, which are written as they are.
        parts.append("*".join(monomials.factors((*symbols_of(monomial), *powers), coefficient)))
    return " + ".join(parts)
