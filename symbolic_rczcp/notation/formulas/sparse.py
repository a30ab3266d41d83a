"""Polynomials over the integers with x^2 = x, on a budget of steps.

A formula is expanded over Z, not Z_q, because the same arithmetic serves its indices, exponents
and divisions. The budget makes a formula that would explode fail at once.
"""

from itertools import combinations
from math import gcd

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.polynomials import squared_symbol

Terms = dict[tuple[int, ...], int]
"""Each monomial is a sorted tuple: labels of variables, and -1 - j for the j-th symbol."""

MULTIPLE = (-(10**9),)
"""A term ``MULTIPLE: m`` says that the value is known only up to a multiple of m.

That is all that is kept of a remainder or an exclusive or, whose exact polynomial can have
exponentially many terms. It is enough whenever q divides m in the end, as in (q/2)(x_1 xor x_2).
"""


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


class Arithmetic:
    """The operations of one expansion, with its symbols and the steps that it has used."""

    def __init__(self) -> None:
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
        if len(left) == len(right) == 1:
            return self._multiply_single_terms(left, right)
        size = len(left) * len(right)
        limits.EXPANSION.check(size)
        if size:
            length = max(map(len, left)) + max(map(len, right))
            self.spend(size * (1 + length // 32) - 1)
        product: Terms = {}
        for a, c in left.items():
            for b, d in right.items():
                monomial = self._merged(a, b) if a and b else a or b
                if value := product.pop(monomial, 0) + c * d:
                    product[monomial] = value
        limits.NUMBER_BITS.check(max(map(int.bit_length, product.values()), default=0))
        return product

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
        if len(labels) > 10 or min(labels, default=0) < 0:
            return up_to_multiples(terms, modulus)
        self.spend(4 ** len(labels))

        def value(polynomial: Terms, ones: set[int]) -> int:
            return sum(c for monomial, c in polynomial.items() if ones.issuperset(monomial))

        exact: Terms = {}
        for size in range(len(labels) + 1):
            for ones in combinations(labels, size):
                if missing := value(terms, set(ones)) % modulus - value(exact, set(ones)):
                    exact[ones] = missing
        return exact

    def power(self, base: Terms, exponent: int) -> Terms:
        """A power, by squaring, so that one that is too large is noticed within a few steps."""
        self.spend(exponent.bit_length() // 4)
        result = constant(1)
        for bit in f"{exponent:b}":
            result = self.multiply(result, result)
            if bit == "1":
                result = self.multiply(result, base)
        return result
