"""From SymPy's symbols and expressions to the terms of a function, and back."""

import re
from collections import defaultdict
from collections.abc import Mapping
from math import lcm
from typing import Any

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.monomials import Factor, Monomial
from symbolic_rczcp.errors import InputError, excerpt


def factor_of(symbol: object) -> int | str:
    """The index of a variable, or the name of a coefficient as a function spells it.

    >>> [factor_of(name) for name in ("x2", "x_{2}", "x[2]", "c2", "c[1, 2]", "w")]
    [2, 2, 2, 'c_2', 'c_{1,2}', 'w']
    """
    name = str(symbol).replace(" ", "")
    if not name.startswith((r"\tilde", r"\hat")):
        name = name.removeprefix("\\")
    indexed = re.fullmatch(
        r"((?:[A-Za-z]+|\\\w+\{\\?\w+\})'*)_?[\[{]?([0-9]{1,9}(?:,[0-9]{1,9})*)[\]}]?", name
    )
    if not indexed:
        return name
    stem, index = indexed.groups()
    if "," in index:
        return f"{stem}_{{{index}}}"
    if stem not in ("x", "X"):
        if re.match("0[0-9]", index):
            raise InputError(f"is the index of {name} two indices? Name it as c_{{0,1}}.")
        return f"{stem}_{index}"
    if int(index) == 0:
        raise InputError(f"the variables are counted from x1, but there is {name}. Renumber them.")
    return int(index)


def is_expression(value: object) -> bool:
    """Whether a value is an expression of SymPy."""
    import sympy

    return isinstance(value, sympy.Expr)


def is_name(value: object) -> bool:
    """Whether a value is one symbol of SymPy, perhaps with an index."""
    import sympy

    return isinstance(value, sympy.Symbol | sympy.Indexed)


def own_symbols(expr: Any) -> dict[Any, Any]:
    """Each symbol of an expression, under the plain symbol that a function has in its place."""
    import sympy

    indexed = expr.atoms(sympy.Indexed)
    names = indexed | (expr.free_symbols - {entry.base.label for entry in indexed})
    return {_plain(factor_of(name)): name for name in sorted(names, key=str)}


def _modulo_two(logic: Any) -> Any:
    """A polynomial that agrees modulo 2 with an expression of sympy.logic."""
    import sympy

    if isinstance(logic, sympy.Symbol):
        return logic
    if logic in (sympy.true, sympy.false):
        return sympy.Integer(logic == sympy.true)
    parts = [_modulo_two(argument) for argument in logic.args]
    if isinstance(logic, sympy.Xor):
        return sympy.Add(*parts)
    if isinstance(logic, sympy.And):
        return sympy.Mul(*parts)
    if isinstance(logic, sympy.Not):
        return 1 + parts[0]
    if isinstance(logic, sympy.Or):
        return 1 + sympy.Mul(*(1 + part for part in parts))
    raise InputError(f"expr holds {excerpt(logic)}, but only Xor, And, Or and Not are understood.")


def _is_logic(expr: Any) -> bool:
    import sympy

    return isinstance(expr, sympy.logic.boolalg.Boolean) and not isinstance(expr, sympy.Symbol)


def _polynomial(expr: Any, q: int) -> Any:
    """The expression as arithmetic, with the value of q and with its sums written out."""
    import sympy

    if isinstance(expr, sympy.Poly):
        if expr.domain.is_FiniteField and expr.get_modulus() % q:
            raise InputError(f"expr is modulo {expr.get_modulus()}, but q = {q}.")
        expr = expr.as_expr()
    if isinstance(expr, int):
        expr = sympy.Integer(expr)
    if _is_logic(expr):
        if q != 2:
            raise InputError(f"expr is a logical expression, which needs q = 2, but q = {q}.")
        return _modulo_two(expr)
    if not isinstance(expr, sympy.Expr):
        raise InputError(
            f"expr must be a SymPy expression, not a {type(expr).__name__}. "
            "For a formula in text, use parse_gbf."
        )
    expr = expr.subs({symbol: q for symbol in expr.free_symbols if str(symbol) == "q"}).doit()
    if isinstance(expr, sympy.Mod) and expr.args[1] == q:
        return expr.args[0]
    return expr


def _rational_terms(polynomial: Any, highest_power: int | None) -> dict[Monomial, Any]:
    """The terms of a polynomial, with each factor repeated as often as its power."""
    import sympy

    terms: dict[Monomial, Any] = defaultdict(int)
    for term in sympy.Add.make_args(sympy.expand(polynomial, func=True)):
        coefficient, rest = term.as_coeff_Mul()
        monomial: list[int | str] = []
        for base, power in ({} if rest == 1 else rest.as_powers_dict()).items():
            if not (is_name(base) and sympy.S(power).is_Integer and power > 0):
                raise InputError(f"expr must be a polynomial, but it has the term {excerpt(term)}.")
            count = min(int(power), highest_power or int(power))
            limits.NUMBER_BITS.check(count)
            monomial += [factor_of(base)] * count
        if not (coefficient.is_Integer if highest_power else coefficient.is_Rational):
            raise InputError(f"expr needs integer coefficients, but has the term {excerpt(term)}.")
        terms[tuple(monomial)] += coefficient
    return terms


def terms_of(expr: Any, q: int) -> dict[Monomial, int]:
    """The terms of a polynomial in bits, with integer coefficients."""
    # A coefficient is listed twice if it is squared, and the function then refuses it.
    return {m: int(c) for m, c in _rational_terms(_polynomial(expr, q), 2).items()}


def terms_of_digits(expr: Any, q: int) -> tuple[dict[Monomial, int], int]:
    """The terms of a polynomial in digits, times a common denominator; and that denominator."""
    if _is_logic(expr):
        raise InputError("expr is a logical expression, which needs bits, but there are digits.")
    terms = _rational_terms(_polynomial(expr, q), None)
    divisor = lcm(*(int(c.q) for c in terms.values()))
    return {m: int(c * divisor) for m, c in terms.items()}, divisor


def _plain(factor: Factor) -> Any:
    import sympy

    if isinstance(factor, tuple):
        return sympy.binomial(_plain(factor[0]), factor[1])
    return sympy.Symbol(factor if isinstance(factor, str) else f"x{factor}")


def expression(terms: Mapping[Monomial, int]) -> Any:
    """Terms as a SymPy expression."""
    import sympy

    return sympy.Add(*(sympy.Mul(c, *map(_plain, monomial)) for monomial, c in terms.items()))
