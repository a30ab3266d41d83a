"""Polynomials over the integers in normal form, on a budget of steps.

A formula is expanded over Z, not Z_q, because the same arithmetic serves its indices, exponents
and divisions. The budget makes a formula that would explode fail at once.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import product
from math import factorial, gcd, prod
from typing import Any

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp import limits
from symbolic_rczcp.algebra import digits, moebius
from symbolic_rczcp.algebra.polynomials import squared_symbol

Terms = dict[tuple[int, ...], int]
"""Each monomial is a sorted tuple: labels of variables, and -1 - j for the j-th symbol.

The label of a digit x stands k times in the binomial C(x, k), as ``algebra.digits`` explains.
"""

MULTIPLE = (-(10**9),)
"""A term ``MULTIPLE: m`` says that the value is known only up to a multiple of m.

That is all that is kept of a remainder or an exclusive or, whose exact polynomial can have
exponentially many terms. It is enough whenever q divides m in the end, as in (q/2)(x_1 xor x_2).
"""

_MOST_VALUES = 1024
"""The exact polynomial of a remainder is found from a table of at most so many values."""


def constant(value: int) -> Terms:
    """An integer as a polynomial."""
    return {(): value} if value else {}


def has_variables(terms: Terms) -> bool:
    """Whether a polynomial holds some x_i, and not just numbers and symbols."""
    return any(monomial[-1] >= 0 for monomial in terms if monomial)


def up_to_multiples(terms: Terms, modulus: int) -> Terms:
    """A value that is known only to agree with ``terms`` modulo ``modulus``."""
    return terms | {MULTIPLE: gcd(terms.get(MULTIPLE, 0), modulus)}


def known_part(terms: Terms) -> Terms:
    """A polynomial without its unknown multiple."""
    return {monomial: c for monomial, c in terms.items() if monomial != MULTIPLE}


def _repeated(binomials: Iterable[tuple[int, int]]) -> tuple[int, ...]:
    return tuple([label for label, k in binomials for _ in range(k)])


def _signed(residues: NDArray[Any], modulus: int) -> NDArray[Any]:
    return np.where(residues < modulus // 2, residues, residues - modulus)


class Arithmetic:
    """The operations of one expansion, with its symbols and the steps that it has used.

    ``radix_of`` gives the radix of the variable with a label. Without it, all are bits.
    """

    def __init__(self, radix_of: Callable[[int], int] | None = None) -> None:
        self.has_digits = radix_of is not None
        self.radix_of = radix_of or (lambda label: 2)
        self.symbols: dict[str, int] = {}
        self.steps = 0

    def spend(self, steps: int) -> None:
        """Count work before it is done."""
        self.steps += steps
        limits.FORMULA_STEPS.check(self.steps)

    def symbol(self, name: str) -> Terms:
        """An unbound coefficient as a polynomial."""
        key = self.symbols.setdefault(name, -1 - len(self.symbols))
        limits.SYMBOLS.check(len(self.symbols))
        return {(key,): 1}

    def add_to(self, total: Terms, terms: Terms, sign: int = 1) -> Terms:
        """Add or subtract, in place."""
        if len(terms) > 1:
            self.spend(len(terms))
        for monomial, coefficient in terms.items():
            if monomial == MULTIPLE:
                total[MULTIPLE] = gcd(total.get(MULTIPLE, 0), coefficient)
            elif value := total.pop(monomial, 0) + sign * coefficient:
                total[monomial] = value
        limits.EXPANSION.check(len(total))
        return total

    def multiply(self, left: Terms, right: Terms) -> Terms:
        """The product."""
        if left and right and (MULTIPLE in left or MULTIPLE in right):
            modulus = gcd(
                left.get(MULTIPLE, 0) * gcd(*right.values()),
                right.get(MULTIPLE, 0) * gcd(*left.values()),
            )
            limits.NUMBER_BITS.check(modulus.bit_length())
            return up_to_multiples(self.multiply(known_part(left), known_part(right)), modulus)
        if self.has_digits:
            return self._multiply_digits(left, right)
        if len(left) == len(right) == 1:
            return self._multiply_single_terms(left, right)
        size = len(left) * len(right)
        limits.EXPANSION.check(size)
        if size:
            length = max(map(len, left)) + max(map(len, right))
            self.spend(size * (1 + length // 32) - 1)
        total: Terms = {}
        for a, c in left.items():
            for b, d in right.items():
                monomial = self._merged(a, b) if a and b else a or b
                if value := total.pop(monomial, 0) + c * d:
                    total[monomial] = value
        limits.NUMBER_BITS.check(max(map(int.bit_length, total.values()), default=0))
        return total

    def _multiply_digits(self, left: Terms, right: Terms) -> Terms:
        limits.EXPANSION.check(len(left) * len(right))
        total: Terms = {}
        for (a, c), (b, d) in product(left.items(), right.items()):
            for monomial, e in self._product_of_binomials(a, b):
                self.spend(2 + len(monomial))
                if value := total.pop(monomial, 0) + c * d * e:
                    total[monomial] = value
        limits.NUMBER_BITS.check(max(map(int.bit_length, total.values()), default=0))
        return total

    def _product_of_binomials(
        self, a: tuple[int, ...], b: tuple[int, ...]
    ) -> Iterator[tuple[tuple[int, ...], int]]:
        if not a or not b:
            yield a or b, 1
            return
        symbols = [key for key in self._merged(a, b) if key < 0]
        factors = [(i, k) for i, k in (*Counter(a).items(), *Counter(b).items()) if i >= 0]
        for binomials, coefficient in digits.normal_terms(factors, self.radix_of):
            yield (*symbols, *_repeated(binomials)), coefficient

    def holds_a_digit(self, terms: Terms) -> bool:
        """Whether a polynomial holds a variable that is not a bit."""
        labels = (label for monomial in terms for label in monomial if label >= 0)
        return self.has_digits and any(self.radix_of(label) > 2 for label in labels)

    def binomial(self, terms: Terms, k: int) -> Terms:
        """C(a, k) for an exact polynomial a. Its values are whole, so its coefficients are."""
        limits.NUMBER_BITS.check(k)
        falling = constant(1)
        for j in range(k):
            falling = self.multiply(falling, self.add_to(constant(-j), terms))
        return {monomial: c // factorial(k) for monomial, c in falling.items()}

    def _multiply_single_terms(self, left: Terms, right: Terms) -> Terms:
        """Most products in a long formula are of this kind, which cannot grow in its terms."""
        [(a, c)] = left.items()
        [(b, d)] = right.items()
        if steps := (len(a) + len(b)) // 32:
            self.spend(steps)
        monomial = self._merged(a, b) if a and b else a or b
        limits.NUMBER_BITS.check((c * d).bit_length())
        return {monomial: c * d} if c and d else {}

    def _merged(self, a: tuple[int, ...], b: tuple[int, ...]) -> tuple[int, ...]:
        """The product of two monomials that are not empty."""
        if a[0] < 0 and b[0] < 0 and (twice := min({*a} & {*b}, default=0)) < 0:
            raise squared_symbol(list(self.symbols)[-1 - twice])
        return tuple(sorted({*a, *b}))

    def is_bit(self, terms: Terms) -> bool:
        """Whether a polynomial without symbols is always 0 or 1."""
        has_symbols = any(monomial[0] < 0 for monomial in terms if monomial)
        return not has_symbols and self.multiply(terms, terms) == terms

    def remainder(self, terms: Terms, modulus: int) -> Terms:
        """The polynomial whose values are the remainders, if there are few variables alone.

        >>> Arithmetic().remainder({(1,): 1, (2,): 1}, 2)
        {(1,): 1, (2,): 1, (1, 2): -2}
        """
        labels = sorted({label for monomial in terms for label in monomial})
        if min(labels, default=0) < 0 or prod(map(self.radix_of, labels)) > _MOST_VALUES:
            return up_to_multiples(terms, modulus)
        radices = [self.radix_of(label) for label in labels]
        self.spend(prod(radices) * sum(radices))
        # The first label changes fastest.
        points = [point[::-1] for point in product(*map(range, reversed(radices)))]
        monomials = [_repeated(zip(labels, point, strict=True)) for point in points]
        # No value or coefficient reaches half of this, so their residues tell them exactly.
        bound = (sum(map(abs, terms.values())) + modulus) << (sum(radices) + 1)
        table = np.array([terms.get(monomial, 0) for monomial in monomials], object)
        values = _signed(moebius.transform(table, bound, radices), bound) % modulus
        exact = _signed(moebius.transform(values, bound, radices, inverse=True), bound)
        return {monomial: c for monomial, c in zip(monomials, exact, strict=True) if c}

    def power(self, base: Terms, exponent: int) -> Terms:
        """A power, by squaring, so that one that is too large is noticed within a few steps."""
        self.spend(exponent.bit_length() // 4)
        result = constant(1)
        for bit in f"{exponent:b}":
            result = self.multiply(result, result)
            if bit == "1":
                result = self.multiply(result, base)
        return result
