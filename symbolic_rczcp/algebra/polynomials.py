"""How a function is stored: a sparse SymPy polynomial in x1..xn and the unbound coefficients.

The polynomial lives over ZZ and is reduced here by q and by x^2 = x. SymPy's own ``modulus=q``
takes Z_q for a field: with a composite q it keeps zero terms, and it forgets q when pickled.
"""

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from itertools import compress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp import limits
from symbolic_rczcp.algebra import moebius, monomials
from symbolic_rczcp.algebra.monomials import Monomial
from symbolic_rczcp.errors import InputError, integer

Polynomial = Any
"""An element of ``ring``. It maps each row of exponents, all 0 or 1, to a number in 1..q-1."""

Row = tuple[int, ...]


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


def _accumulate(polynomial: Polynomial, terms: Iterable[tuple[Row, int]], q: int) -> Polynomial:
    """Add terms to a polynomial in place, modulo q."""
    coefficient_type = polynomial.ring.domain.dtype
    for row, coefficient in terms:
        if total := (polynomial.pop(row, 0) + coefficient) % q:
            polynomial[row] = coefficient_type(total)
    return polynomial


def from_terms(terms: Mapping[Any, int], q: int, n: int, symbols: tuple[str, ...]) -> Polynomial:
    """The polynomial with these coefficients of monomials."""
    zero, width = ring(n, symbols).zero, n + len(symbols)
    limits.POLYNOMIAL.check(len(terms) * width)
    column = {factor: place for place, factor in enumerate([*range(1, n + 1), *symbols])}

    def row_of(monomial: Iterable[int | str]) -> Row:
        row = [0] * width
        for factor in monomial:
            if isinstance(factor, str) and row[column[factor]]:
                raise squared_symbol(factor)
            row[column[factor]] = 1
        return tuple(row)

    rows = ((row_of(m), integer(c, "a coefficient")) for m, c in terms.items())
    return _accumulate(zero, rows, q)


def to_terms(
    polynomial: Polynomial, n: int, symbols: tuple[str, ...]
) -> Iterator[tuple[Monomial, int]]:
    """Each monomial with its coefficient, in no order."""
    factors: list[int | str] = [*range(1, n + 1), *symbols]
    return ((tuple(compress(factors, row)), int(c)) for row, c in polynomial.items())


def from_table(values: NDArray[Any], q: int, n: int) -> Polynomial:
    """The polynomial that has these 2^n values."""
    limits.TRUTH_TABLE_VARIABLES.check(n)
    table = moebius.transform(values.astype(moebius.table_type(n, q)), q, inverse=True)
    (support,) = np.nonzero(table)
    limits.POLYNOMIAL.check(len(support) * n)
    columns = [(support >> bit & 1).tolist() for bit in range(n)]
    rows = zip(*columns, strict=True) if n else [()] * len(support)
    coefficients = map(ring(n, ()).domain.dtype, table[support].tolist())
    return ring(n, ()).zero.new(zip(rows, coefficients, strict=True))


def to_table(polynomial: Polynomial, q: int, n: int) -> NDArray[Any]:
    """The 2^n values of a polynomial that has no unbound coefficient."""
    limits.TRUTH_TABLE_VARIABLES.check(n)
    table: NDArray[Any] = np.zeros(1 << n, moebius.table_type(n, q))
    powers = [1 << bit for bit in range(n)]
    for row, coefficient in polynomial.items():
        table[sum(compress(powers, row))] = int(coefficient)
    return moebius.transform(table, q)


def add(left: Polynomial, right: Polynomial, q: int) -> Polynomial:
    """The sum modulo q."""
    return _accumulate(left.copy(), right.items(), q)


def negate(polynomial: Polynomial, q: int) -> Polynomial:
    """The negative modulo q."""
    return polynomial.new((row, q - c) for row, c in polynomial.items())


def multiply(left: Polynomial, right: Polynomial, q: int, n: int) -> Polynomial:
    """The product modulo q, with x^2 = x for the n variables."""
    limits.POLYNOMIAL.check(len(left) * len(right) * right.ring.ngens)

    def flattened(row: Row) -> Row:
        if 2 in row[n:]:
            raise squared_symbol(str(right.ring.symbols[row.index(2, n)]))
        return tuple([min(e, 1) for e in row]) if 2 in row else row

    product = ((flattened(row), c) for row, c in (left * right).items())
    return _accumulate(right.ring.zero, product, q)
