"""Algorithm 1 with a free linear part, over any even q."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, product
from typing import TYPE_CHECKING, Self

from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.constructions import paths, truncated
from symbolic_rczcp.constructions.construction import Formula
from symbolic_rczcp.constructions.parameters import coefficients, even_alphabet

if TYPE_CHECKING:
    import sympy


@dataclass(frozen=True, init=False)
class FreeCZCP(truncated.TruncatedPath):
    """The pair of Algorithm 1 with any linear part, over any even q.

    f = (q/2) Q + c_1 x_1 + ... + c_n x_n + c_0 and g = f + (q/2) x_n, where Q is the quadratic form
    of the path pi(1) - ... - pi(n-2) - n.

    Parameters
    ----------
    n : int
        The number of variables, 4 or more.
    nu : int, optional
        Sets the length 2^(n-1) + 2^(nu+1); from 0 to n-3. The default gives the widest zone.
    pi : iterable of int, optional
        A permutation of 1..n-2 that starts with 1..nu in some order. The default gives the widest
        zone.
    q : int
        The size of the alphabet, an even number.
    c : iterable of int, optional
        The coefficients c_0..c_n. By default all are 0.

    Examples
    --------
    >>> print(FreeCZCP(n=4, q=8, c=(0, 1, 0, 7, 2)).f)
    4*x1*x2 + 4*x2*x4 + x1 + 7*x3 + 2*x4
    """

    family = "free"
    title = "Algorithm 1 with a free linear part"
    rank = 3

    n: int
    nu: int
    pi: tuple[int, ...]
    q: int
    c: tuple[int, ...]

    def __init__(
        self,
        n: int,
        nu: int | None = None,
        pi: Iterable[int] | None = None,
        q: int = 2,
        c: Iterable[int] | None = None,
    ) -> None:
        (n, nu, pi), q = truncated.checked_window(n, nu, pi), even_alphabet(q)
        vars(self).update(n=n, nu=nu, pi=pi, q=q, c=coefficients(c, n, q))

    @cached_property
    def f(self) -> GBF:
        """The path, times q/2, and the linear part."""
        return paths.path_function((*self.pi, self.n), self.c, self.q)

    @cached_property
    def g(self) -> GBF:
        """f + (q/2) x_n."""
        return self.f + GBF({(self.n,): self.q // 2}, self.q)

    @property
    def linear(self) -> tuple[int, ...]:
        return self.c

    def formulas(self) -> list[Formula]:
        half = paths.times(self.q // 2)
        f = paths.bracket(half, pairwise((*self.pi, self.n))) + paths.affine(self.c)
        return [("f", f), ("g", ["f", f"+ {half} x_{{{self.n}}}"])]

    @classmethod
    def over(cls, q: int, n: int, nu: int) -> Self:
        return cls(n, nu, q=q)

    @classmethod
    def with_linear(cls, n: int, nu: int, pi: tuple[int, ...], q: int, linear: list[int]) -> Self:
        return cls(n, nu, pi, q, linear)

    def choices(self) -> Iterator[Self]:
        for pi in truncated.admissible(self.n, self.nu):
            yield from (
                replace(self, pi=pi, c=c) for c in product(range(self.q), repeat=self.n + 1)
            )

    def members(self) -> Iterator[Self]:
        """Adding q/2 to c_n only exchanges f and g."""
        return (code for code in self.choices() if 2 * code.c[-1] < self.q)

    def sequence_count(self) -> sympy.Expr:
        import sympy

        return truncated.admissible_count() * self.q ** (sympy.Symbol("n") + 1)
