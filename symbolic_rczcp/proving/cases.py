"""From functions with free coefficients to sums that are linear in those coefficients."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import product
from math import prod
from typing import NamedTuple

import numpy as np

from symbolic_rczcp import limits
from symbolic_rczcp.algebra import digits, moebius
from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.algebra.monomials import binomials_of, natural, symbols_of
from symbolic_rczcp.proving.characters import Integers, SymbolicSums

Functions = Sequence[Sequence[GBF]]
"""K sets of M functions, all over one Z_q and in the same n variables."""


class Case(NamedTuple):
    """Values for some symbols, and the sums as functions of the rest.

    The first n symbols of ``sums`` are the shared linear part, and the others are ``free``.
    """

    fixed: dict[str, int]
    free: list[str]
    sums: SymbolicSums


def symbols_in(functions: Functions) -> list[str]:
    """The names of all free coefficients, in order."""
    return sorted({s for members in functions for f in members for s in f.symbols}, key=natural)


def without_symbols(f: GBF) -> GBF:
    """The function with every free coefficient 0."""
    return GBF({m: c for m, c in f.terms.items() if not symbols_of(m)}, f.q, radix=f.radices)


def _to_fix(functions: Functions) -> list[str]:
    """A few symbols such that no term has two of the others."""
    products = {symbols_of(m) for members in functions for f in members for m in f.terms}
    chosen: list[str] = []
    while products := {names for names in products if len(names) > 1}:
        ((name, _),) = Counter(s for names in sorted(products) for s in names).most_common(1)
        chosen.append(name)
        products = {tuple(s for s in names if s != name) for names in products}
    return chosen


def _tables(f: GBF, fixed: dict[str, int]) -> dict[str, Integers]:
    """The truth table of what each symbol multiplies; the name "" has the rest."""
    tables: dict[str, Integers] = defaultdict(lambda: np.zeros(prod(f.radices), np.int64))
    weights = digits.weights(f.radices)
    for monomial, coefficient in f.terms.items():
        names = symbols_of(monomial)
        free = "".join(name for name in names if name not in fixed)
        place = sum(k * weights[i - 1] for i, k in binomials_of(monomial))
        tables[free][place] += coefficient * prod(fixed.get(name, 1) for name in names) % f.q
    return {name: moebius.transform(table, f.q, f.radices) for name, table in tables.items()}


def check_cases(functions: Functions, N: int) -> None:
    """Refuse functions that are too large to prove anything of."""
    K, M, f = len(functions), len(functions[0]), functions[0][0]
    advice = "Give a value to one of each two symbols that are multiplied."
    count = f.q ** len(_to_fix(functions))
    limits.PROOF_CASES.check(count, advice)
    advice = f"That counts {count:,} cases. {advice}" if count > 1 else ""
    limits.PROOF_TERMS.check(count * K * K * M * N * N, advice)
    limits.PROOF_SLOPES.check(count * K * M * N * (f.n + len(symbols_in(functions))), advice)


def cases(functions: Functions, kept: range) -> list[Case]:
    """Cases that cover all values of the symbols. There is one, unless symbols are multiplied."""
    check_cases(functions, len(kept))
    K, M, q, n = len(functions), len(functions[0]), functions[0][0].q, functions[0][0].n
    chosen = _to_fix(functions)
    free = [name for name in symbols_in(functions) if name not in chosen]
    row_of = {name: row for row, name in enumerate([*free, ""], n)}
    found = []
    for values in product(range(q), repeat=len(chosen)):
        fixed = dict(zip(chosen, values, strict=True))
        rows = np.zeros((n + len(row_of), K, M, len(kept)), np.int64)
        for i, digit in enumerate(digits.of_indices(np.array(kept), functions[0][0].radices)):
            rows[i] = digit
        for k, m in product(range(K), range(M)):
            for name, table in _tables(functions[k][m], fixed).items():
                rows[row_of[name], k, m] = table[kept.start : kept.stop]
        found.append(Case(fixed, free, SymbolicSums(q, rows[-1], rows[:-1])))
    return found
