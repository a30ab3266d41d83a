"""How a function is stored: a sparse SymPy polynomial in x1..xn and the unbound coefficients.

The polynomial lives over ZZ and is reduced here by q and by x^2 = x. SymPy's own ``modulus=q``
takes Z_q for a field: with a composite q it keeps zero terms, and it forgets q when pickled.

For a digit, the exponent k stands for the binomial C(x, k), as digits.py explains.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import compress, product
from operator import mul
from typing import Any

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp import limits
from symbolic_rczcp.algebra import digits, moebius, monomials
from symbolic_rczcp.algebra.digits import Binomial
from symbolic_rczcp.algebra.monomials import Factor, Monomial
from symbolic_rczcp.errors import InputError, integer

Polynomial = Any
"""An element of ``ring``. It maps rows of exponents, each below its radix, to 1..q-1."""

Row = tuple[int, ...]
Term = tuple[Row, int]


def squared_symbol(name: str) -> InputError:
    """The error for c*c. Powers of c have no unique form modulo q, so equality would be unsound."""
    return InputError(f"the unbound coefficient {name} is multiplied by itself. Give it a value.")


@lru_cache(maxsize=64)
def ring(n: int, symbols: tuple[str, ...]) -> Any:
    """The polynomials in n variables, followed by some unbound coefficients."""
    import sympy

    limits.VARIABLES.check(n)
    limits.SYMBOLS.check(len(symbols))
    names = [f"x{i}" for i in range(1, n + 1)] + [monomials.checked_name(s) for s in symbols]
    return sympy.ring([sympy.Symbol(name) for name in names], sympy.ZZ)[0]


def _accumulate(polynomial: Polynomial, terms: Iterable[Term], q: int) -> Polynomial:
    """Add terms to a polynomial in place, modulo q."""
    coefficient_type = polynomial.ring.domain.dtype
    for row, coefficient in terms:
        if total := (polynomial.pop(row, 0) + coefficient) % q:
            polynomial[row] = coefficient_type(total)
    return polynomial


def _normal_rows(row: Row, factors: Iterable[Binomial], radices: Sequence[int]) -> Iterator[Term]:
    """The terms of a product of binomials. ``row`` has the exponents of its coefficients."""
    for binomials, coefficient in digits.normal_terms(factors, lambda i: radices[i - 1]):
        orders = [0] * len(radices)
        for i, k in binomials:
            orders[i - 1] = k
        yield (*orders, *row), coefficient


def from_terms(
    terms: Mapping[Any, int], q: int, radices: Sequence[int], symbols: tuple[str, ...]
) -> Polynomial:
    """The polynomial with these coefficients of monomials. A repeated index is a power."""
    n = len(radices)
    total, width = ring(n, symbols).zero, n + len(symbols)
    limits.POLYNOMIAL.check(len(terms) * width)
    column = {factor: place for place, factor in enumerate([*range(1, n + 1), *symbols])}

    def row_of(monomial: Iterable[int | str]) -> Row:
        row = [0] * width
        for factor in monomial:
            if isinstance(factor, str) and row[column[factor]]:
                raise squared_symbol(factor)
            row[column[factor]] = 1
        return tuple(row)

    checked = [(monomial, integer(c, "a coefficient")) for monomial, c in terms.items()]
    if digits.are_bits(radices):
        return _accumulate(total, ((row_of(monomial), c) for monomial, c in checked), q)
    for monomial, c in checked:
        names = row_of(monomials.symbols_of(monomial))[n:]
        rows = _normal_rows(names, monomials.binomials_of(monomial), radices)
        _accumulate(total, ((row, c * d) for row, d in rows), q)
    return total


def to_terms(
    polynomial: Polynomial, radices: Sequence[int], symbols: tuple[str, ...]
) -> Iterator[tuple[Monomial, int]]:
    """Each monomial with its coefficient, in no order."""
    n = len(radices)
    factors: list[Factor] = [*range(1, n + 1), *symbols]
    if digits.are_bits(radices):
        return ((tuple(compress(factors, row)), int(c)) for row, c in polynomial.items())
    return (
        ((*monomials.from_binomials(_binomials(row[:n])), *compress(symbols, row[n:])), int(c))
        for row, c in polynomial.items()
    )


def _binomials(orders: Row) -> list[Binomial]:
    return [(i, k) for i, k in enumerate(orders, 1) if k]


def from_table(values: NDArray[Any], q: int, radices: Sequence[int]) -> Polynomial:
    """The polynomial that has this truth table."""
    digits.table_length(radices)
    n = len(radices)
    table: NDArray[Any] = values.astype(moebius.table_type(radices, q))
    moebius.transform(table, q, radices, inverse=True)
    (support,) = np.nonzero(table)
    limits.POLYNOMIAL.check(len(support) * n)
    columns = [column.tolist() for column in digits.of_indices(support, radices)]
    rows = zip(*columns, strict=True) if n else [()] * len(support)
    coefficients = map(ring(n, ()).domain.dtype, table[support].tolist())
    return ring(n, ()).zero.new(zip(rows, coefficients, strict=True))


def to_table(polynomial: Polynomial, q: int, radices: Sequence[int]) -> NDArray[Any]:
    """The truth table of a polynomial that has no unbound coefficient."""
    table: NDArray[Any] = np.zeros(digits.table_length(radices), moebius.table_type(radices, q))
    weights, are_bits = digits.weights(radices), digits.are_bits(radices)
    for row, coefficient in polynomial.items():
        parts = compress(weights, row) if are_bits else map(mul, weights, row)
        table[sum(parts)] = int(coefficient)
    return moebius.transform(table, q, radices)


def add(left: Polynomial, right: Polynomial, q: int) -> Polynomial:
    """The sum modulo q."""
    return _accumulate(left.copy(), right.items(), q)


def negate(polynomial: Polynomial, q: int) -> Polynomial:
    """The negative modulo q."""
    return polynomial.new((row, q - c) for row, c in polynomial.items())


def multiply(left: Polynomial, right: Polynomial, q: int, radices: Sequence[int]) -> Polynomial:
    """The product modulo q, in normal form."""
    n = len(radices)
    limits.POLYNOMIAL.check(len(left) * len(right) * right.ring.ngens)

    def flattened(row: Row) -> Row:
        if 2 in row[n:]:
            raise squared_symbol(str(right.ring.symbols[row.index(2, n)]))
        return tuple([min(e, 1) for e in row]) if 2 in row else row

    total = right.ring.zero
    if digits.are_bits(radices):
        return _accumulate(total, ((flattened(row), c) for row, c in (left * right).items()), q)
    for (a, c), (b, d) in product(left.items(), right.items()):
        names = flattened(right.ring.monomial_mul(a, b))[n:]
        rows = _normal_rows(names, _binomials(a[:n]) + _binomials(b[:n]), radices)
        _accumulate(total, ((row, c * d * e) for row, e in rows), q)
    return total
