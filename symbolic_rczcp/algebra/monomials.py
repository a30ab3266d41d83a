"""Monomials in the variables x_i and in unbound coefficients: their order and their spelling."""

import re
from collections.abc import Iterable, Mapping
from itertools import groupby

from symbolic_rczcp.algebra.digits import Binomial
from symbolic_rczcp.algebra.typeset import symbol_latex
from symbolic_rczcp.errors import InputError, excerpt

Factor = int | Binomial | str
Monomial = tuple[Factor, ...]
"""Indices of variables, ascending, then names of coefficients: (1, 3, "c_2") is c_2 x_1 x_3.

A digit may stand as (i, k) in place of i, which is the binomial C(x_i, k), for k >= 2.
"""

GREEK = (  # pi is the permutation, and xi would be taken for x_i
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|rho|sigma|tau|upsilon|"
    "phi|chi|psi|omega|varepsilon|vartheta|varphi|Gamma|Delta|Theta|Lambda|Phi|Psi|Omega"
)
_ACCENTED = rf"\\(?:tilde|hat)\{{(?:\\(?:{GREEK})|[A-WYZa-wyz])\}}"
_NAME = re.compile(rf"(?:{GREEK}|[A-WYZa-wyz]|{_ACCENTED})'*(?:_[0-9]+|_\{{[0-9]+(?:,[0-9]+)+\}})?")


def checked_name(name: str) -> str:
    """The name of a coefficient, which has to be one that a formula could hold."""
    if not _NAME.fullmatch(name):
        raise InputError(
            f"{excerpt(name)!r} is no name for a coefficient. Use a letter other than x, or a "
            "Greek letter's name, with an index if you like: c, c_1, alpha_{1,2}."
        )
    return name


def natural(name: str) -> list[tuple[str, int]]:
    """A sort key that puts c_2 before c_10."""
    return [(text, int(digits or -1)) for text, digits in re.findall(r"(\D+)(\d*)", name)]


def variables_of(monomial: Monomial) -> tuple[int, ...]:
    """The indices of the variables in a monomial, each as often as its degree."""
    indices = [factor for factor in monomial if isinstance(factor, int)]
    if len(indices) < len(monomial):
        indices = [i for i, k in binomials_of(monomial) for _ in range(k)]
    return tuple(indices)


def binomials_of(monomial: Iterable[Factor]) -> list[Binomial]:
    """Each variable of a monomial as a binomial: x_i is C(x_i, 1)."""
    return [f if isinstance(f, tuple) else (f, 1) for f in monomial if not isinstance(f, str)]


def from_binomials(binomials: Iterable[Binomial]) -> Monomial:
    """The monomial that is the product of some binomials in distinct variables."""
    return tuple([i if k == 1 else (i, k) for i, k in sorted(binomials)])


def symbols_of(monomial: Monomial) -> tuple[str, ...]:
    """The names of the unbound coefficients in a monomial."""
    return tuple([factor for factor in monomial if isinstance(factor, str)])


def without_symbols(monomial: Monomial) -> Monomial:
    """The variables and binomials of a monomial."""
    return tuple([factor for factor in monomial if not isinstance(factor, str)])


def in_order(terms: Iterable[tuple[Monomial, int]]) -> dict[Monomial, int]:
    """Terms as papers list them: by falling degree, then by index."""

    def key(term: tuple[Monomial, int]) -> tuple[object, ...]:
        variables, symbols = variables_of(term[0]), symbols_of(term[0])
        return -len(variables), variables, -len(symbols), [natural(name) for name in symbols]

    return dict(sorted(terms, key=key))


def _binomial(i: int, k: int, latex: bool) -> str:
    return rf"\binom{{x_{{{i}}}}}{{{k}}}" if latex else f"binom(x{i}, {k})"


def factors(monomial: Monomial, coefficient: int, *, latex: bool = False) -> list[str]:
    """The factors of one term, in the order in which they are written."""
    names = [symbol_latex(name) if latex else name for name in symbols_of(monomial)]
    for factor in monomial:
        if isinstance(factor, int):
            names.append(f"x_{{{factor}}}" if latex else f"x{factor}")
        elif isinstance(factor, tuple):
            names.append(_binomial(*factor, latex))
    return names if coefficient == 1 and names else [str(coefficient), *names]


def spell(terms: Mapping[Monomial, int], *, latex: bool = False) -> str:
    """A sum of terms, as text or LaTeX.

    >>> spell({(1, 3): 3, (2, "c_2"): 1, (): 4})
    '3*x1*x3 + c_2*x2 + 4'
    """
    times = " " if latex else "*"
    return " + ".join(times.join(factors(m, c, latex=latex)) for m, c in terms.items()) or "0"


def collected(terms: Mapping[Monomial, int]) -> dict[Monomial, int | str]:
    """The whole coefficient of each product of variables: an integer, or text if it has symbols.

    >>> collected({(2, "c_2"): 1, (2,): 3, (): 4})
    {(2,): 'c_2 + 3', (): 4}
    """
    result: dict[Monomial, int | str] = {}
    for variables, group in groupby(terms.items(), key=lambda term: without_symbols(term[0])):
        parts: dict[Monomial, int] = {symbols_of(m): c for m, c in group}
        result[variables] = spell(parts) if any(parts) else parts[()]
    return result
