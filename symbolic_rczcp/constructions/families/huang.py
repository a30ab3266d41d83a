"""The binary pairs of Huang, Pai and Chen (IEEE Commun. Lett. 25(4), 2021)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import TYPE_CHECKING, Self

from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.constructions import truncated
from symbolic_rczcp.constructions.construction import Formula
from symbolic_rczcp.constructions.parameters import coefficients
from symbolic_rczcp.errors import InputError

if TYPE_CHECKING:
    import sympy


@dataclass(frozen=True, init=False)
class HuangCZCP(truncated.TruncatedPath):
    """The binary pair of Huang, Pai and Chen, as Lemma 1 of Das, Banerjee and Liu states it.

    Parameters
    ----------
    n : int
        The number of variables, 4 or more.
    nu : int, optional
        Sets the length 2^(n-1) + 2^(nu+1); from 0 to n-3. The default gives the widest zone.
    pi : iterable of int, optional
        A permutation of 1..n-2 that starts with 1..nu in some order. The default gives the widest
        zone.
    c : iterable of int, optional
        The coefficients c_0..c_{n-1}. By default all are 0.
    q : int
        It must be 2.

    Examples
    --------
    >>> print(HuangCZCP(n=4).f)
    x1*x2 + x2*x4 + x1 + x2 + x4 + 1
    """

    family = "huang"
    title = "the construction of Huang, Pai and Chen"
    rank = 2

    n: int
    nu: int
    pi: tuple[int, ...]
    c: tuple[int, ...]

    def __init__(
        self,
        n: int,
        nu: int | None = None,
        pi: Iterable[int] | None = None,
        c: Iterable[int] | None = None,
        q: int = 2,
    ) -> None:
        if q != 2:
            raise InputError(f"Huang's pairs are binary, but q = {q}. Try --family root or free.")
        n, nu, pi = truncated.checked_window(n, nu, pi)
        vars(self).update(n=n, nu=nu, pi=pi, c=coefficients(c, n - 1, 2), q=2)

    @cached_property
    def f(self) -> GBF:
        """Equation (4), written apart from Algorithm 1 so that each checks the other."""
        n, c, x = self.n, self.c, GBF.variables(self.n, 2)
        pi = dict(enumerate(self.pi, 1))
        return (
            ~x[n] * sum(~x[pi[k]] * ~x[pi[k + 1]] for k in range(1, n - 2))
            + x[n] * sum(x[pi[k]] * x[pi[k + 1]] for k in range(1, n - 2))
            + x[n] * x[pi[1]]
            + sum(c[k] * x[k] for k in range(1, n))
            + c[0]
        )

    @cached_property
    def g(self) -> GBF:
        """f + x_n."""
        return self.f + GBF({(self.n,): 1}, 2)

    @property
    def linear(self) -> tuple[int, ...]:
        return tuple(truncated.barred_linear(self.n, self.pi, self.c))

    def formulas(self) -> list[Formula]:
        f = truncated.barred_form(self.n, self.pi, self.c)
        return [("f", f), ("g", ["f", f"+ x_{{{self.n}}}"])]

    @classmethod
    def over(cls, q: int, n: int, nu: int) -> Self | None:
        return cls(n, nu) if q == 2 else None

    @classmethod
    def with_linear(
        cls, n: int, nu: int, pi: tuple[int, ...], q: int, linear: list[int]
    ) -> Self | None:
        # Modulo 2, adding the terms of the bars a second time takes them off.
        return (
            cls(n, nu, pi, truncated.barred_linear(n, pi, tuple(linear[:n]))[:n])
            if q == 2
            else None
        )

    def choices(self) -> Iterator[Self]:
        for pi in truncated.admissible(self.n, self.nu):
            yield from (replace(self, pi=pi, c=c) for c in product((0, 1), repeat=self.n))

    def sequence_count(self) -> sympy.Expr:
        import sympy

        return truncated.admissible_count() * 2 ** (sympy.Symbol("n") + 1)
