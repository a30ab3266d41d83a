"""The perfect pairs of Liu, Yang, Guan and Xiao (IEEE Trans. Signal Process. 68, 2020)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, permutations, product
from typing import TYPE_CHECKING, Self

from symbolic_rczcp.algebra.cyclotomic import Cyclotomic
from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.constructions import parameters, paths
from symbolic_rczcp.constructions.construction import Construction, Formula
from symbolic_rczcp.errors import InputError, excerpt, integer
from symbolic_rczcp.sequences.pair import SequencePair

if TYPE_CHECKING:
    import sympy


@dataclass(frozen=True, init=False)
class LiuCZCP(Construction):
    """A perfect pair of length 2^n over any even q; the authors call n "m".

    f = (q/2) sum x_pi(k) x_pi(k+1) + sum c_k x_k + c_0 with pi(1) = n, and
    g = f + (q/2) x_n + offset.

    Parameters
    ----------
    n : int
        The number of variables, 1 or more.
    pi : iterable of int, optional
        A permutation of 1..n that starts with n. The default is n, n-1, ..., 1.
    q : int
        The size of the alphabet, an even number.
    c : iterable of int, optional
        The coefficients c_0..c_n. By default all are 0.
    offset : int
        0 or q/2.

    Examples
    --------
    >>> print(LiuCZCP(n=2).pair)
    q = 2
    x = [0, 0, 0, 1]
    y = [0, 0, 1, 0]
    """

    family = "liu"
    title = "the construction of Liu, Yang, Guan and Xiao"
    rank = 4
    partners = 2

    n: int
    pi: tuple[int, ...]
    q: int
    c: tuple[int, ...]
    offset: int

    def __init__(
        self,
        n: int,
        pi: Iterable[int] | None = None,
        q: int = 2,
        c: Iterable[int] | None = None,
        offset: int = 0,
    ) -> None:
        n, q = parameters.variable_count(n, 1), parameters.even_alphabet(q)
        pi = parameters.permutation(range(n, 0, -1) if pi is None else pi, n, "n")
        if pi[0] != n:
            raise InputError(f"pi must start with n = {n}, but pi = {excerpt(pi)}.")
        if integer(offset, "the offset") not in (0, q // 2):
            raise InputError(f"the offset must be 0 or q/2 = {q // 2}, but it is {offset}.")
        vars(self).update(n=n, pi=pi, q=q, c=parameters.coefficients(c, n, q), offset=int(offset))

    @cached_property
    def f(self) -> GBF:
        """The path, times q/2, and the linear part."""
        return paths.path_function(self.pi, self.c, self.q)

    @cached_property
    def g(self) -> GBF:
        """f + (q/2) x_n + offset."""
        return self.f + GBF({(self.n,): self.q // 2, (): self.offset}, self.q)

    @property
    def Z(self) -> int:
        return self.N // 2

    @property
    def vertex_order(self) -> tuple[int, ...]:
        return self.pi

    def formulas(self) -> list[Formula]:
        if self.n == 1:
            return []
        half = paths.times(self.q // 2)
        g = ["f", f"+ {half} x_{{{self.n}}}", *paths.affine([self.offset])]
        return [("f", paths.bracket(half, pairwise(self.pi)) + paths.affine(self.c)), ("g", g)]

    def aacf_sum(self, shift: int) -> Cyclotomic:
        return Cyclotomic([] if shift else [2 * self.N], self.q)

    def accf_sum(self, shift: int) -> Cyclotomic | None:
        return Cyclotomic([], self.q) if abs(shift) >= self.Z else None

    @classmethod
    def lengths_near(cls, N: int) -> list[int]:
        return [1 << n for n in range(max(N.bit_length() - 2, 1), N.bit_length() + 1)]

    @classmethod
    def for_length(cls, N: int, q: int) -> Self | None:
        return cls(N.bit_length() - 1, q=q) if N > 1 and N.bit_count() == 1 and q % 2 == 0 else None

    @classmethod
    def guess(cls, pair: SequencePair) -> Self | None:
        if (plain := cls.for_length(pair.N, pair.q)) is None:
            return None
        n, q, x = plain.n, pair.q, pair.x
        c = [int(x[0]), *(int(x[1 << bit] - x[0]) for bit in range(n))]

        def joined(i: int, j: int) -> bool:
            return bool((x[(1 << i - 1) + (1 << j - 1)] - c[0] - c[i] - c[j]) % q)

        pi = paths.trace(n, range(1, n), joined)
        return None if pi is None else cls(n, pi, q, c, 0 if pair.y[0] == x[0] else q // 2)

    def choices(self) -> Iterator[Self]:
        for rest in permutations(range(1, self.n)):
            for c in product(range(self.q), repeat=self.n + 1):
                for offset in (0, self.q // 2):
                    yield replace(self, pi=(self.n, *rest), c=c, offset=offset)

    def members(self) -> Iterator[Self]:
        """Each pair stands twice among the choices, once with each of its sequences first."""
        return (code for code in self.choices() if 2 * code.c[-1] < self.q)

    def sequence_count(self) -> sympy.Expr:
        import sympy

        n = sympy.Symbol("n")
        return sympy.factorial(n - 1) * self.q ** (n + 1)
