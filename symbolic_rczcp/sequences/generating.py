"""Sequences and sums as SymPy polynomials in z."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError, excerpt

if TYPE_CHECKING:
    import sympy


def variable(z: sympy.Symbol | str, N: int) -> sympy.Symbol:
    """The variable of a polynomial with N coefficients."""
    import sympy

    limits.POLYNOMIAL_LENGTH.check(N)
    if not isinstance(z, sympy.Symbol | str):
        raise InputError(f"z must be a SymPy symbol or a name, but it is {excerpt(repr(z))}.")
    return sympy.Symbol(z) if isinstance(z, str) else z


def of_sequence(exponents: Iterable[int], q: int, z: sympy.Symbol) -> sympy.Expr:
    """The sum of w^(e_k) z^k.

    >>> print(of_sequence([0, 1, 2], 4, variable("z", 3)))
    -z**2 + I*z + 1
    """
    import sympy

    turn = 2 * sympy.pi * sympy.I / q
    return sympy.Add(*(sympy.exp(e * turn) * z**k for k, e in enumerate(exponents)))
