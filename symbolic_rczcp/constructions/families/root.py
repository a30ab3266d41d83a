"""Algorithm 1 of Das, Banerjee and Liu, with any number of roots of unity."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise, product
from math import lcm
from typing import TYPE_CHECKING, Self

from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.constructions import paths, truncated
from symbolic_rczcp.constructions.construction import Formula
from symbolic_rczcp.constructions.families.free import FreeCZCP
from symbolic_rczcp.constructions.parameters import coefficients, even_alphabet
from symbolic_rczcp.constructions.partitions import (
    Partition,
    checked_partition,
    partition_count,
    partitions,
)
from symbolic_rczcp.errors import InputError, excerpt, integers
from symbolic_rczcp.sequences.pair import SequencePair

if TYPE_CHECKING:
    import sympy


def default_roots(q: int) -> tuple[int, int]:
    """Two roots with lcm(2, k1, k2) = q.

    >>> default_roots(2), default_roots(4), default_roots(6)
    ((1, 1), (2, 4), (2, 3))
    """
    return (1, 1) if even_alphabet(q) == 2 else (2, q // 2 if q % 4 else q)


@lru_cache(maxsize=4)  # an enumeration keeps pi while it runs through the rest
def _path_part(n: int, pi: tuple[int, ...], q: int) -> GBF:
    """The f of step 3 without its coefficients c_i."""
    x = GBF.variables(n, q)
    path = list(pairwise(x[i] for i in pi))
    return (
        ~x[n] * sum(~a * ~b for a, b in path) + x[n] * sum(a * b for a, b in path) + x[n] * x[pi[0]]
    )


@dataclass(frozen=True, init=False)
class RootCZCP(truncated.TruncatedPath):
    """The root CZCP of Algorithm 1, over Z_q with q = lcm(2, k_1, k_2, ...).

    Parameters
    ----------
    n : int
        The number of variables, 4 or more.
    nu : int, optional
        Sets the length 2^(n-1) + 2^(nu+1); from 0 to n-3. The default gives the widest zone.
    pi : iterable of int, optional
        A permutation of 1..n-2 that starts with 1..nu in some order. The default gives the widest
        zone.
    k : iterable of int, optional
        The orders of the roots of unity. The default is (2, 3), or two orders that give ``q``.
    partition : iterable of iterable of int, optional
        A split of 1..n into a block for each root. By default the indices are dealt out in turn.
    c : iterable of int, optional
        The coefficients c_0..c_{n-1}. By default all are 0.
    q : int, optional
        The size of the alphabet, in place of ``k``.

    Examples
    --------
    >>> code = RootCZCP(5, 1, (1, 3, 2), (2, 3), ({1, 4}, {2, 3, 5}), (4, 2, 3, 0, 5))
    >>> print(code.f)
    3*x1*x3 + 3*x2*x3 + 3*x2*x5 + 2*x2 + 2*x3 + 2*x5
    >>> code.N, code.Z, code.L, code.q
    (20, 5, 6, 6)
    """

    family = "root"
    title = "Algorithm 1 of Das, Banerjee and Liu"
    rank = 1
    names = ("f_P", "g_P")

    n: int
    nu: int
    pi: tuple[int, ...]
    k: tuple[int, ...]
    partition: Partition
    c: tuple[int, ...]

    def __init__(
        self,
        n: int,
        nu: int | None = None,
        pi: Iterable[int] | None = None,
        k: Iterable[int] | None = None,
        partition: Iterable[Iterable[int]] | None = None,
        c: Iterable[int] | None = None,
        q: int | None = None,
    ) -> None:
        n, nu, pi = truncated.checked_window(n, nu, pi)
        k = default_roots(6 if q is None else q) if k is None else integers(k, "k", 1)
        if not k:
            raise InputError("k must hold the order of at least one root of unity.")
        if q not in (None, lcm(2, *k)):
            raise InputError(
                f"k = {excerpt(k)} gives q = lcm(2, k) = {lcm(2, *k)}, not {q}. Leave out k or q."
            )
        q = lcm(2, *k)
        partition, c = checked_partition(partition, n, len(k)), coefficients(c, n - 1, q)
        vars(self).update(n=n, nu=nu, pi=pi, k=k, partition=partition, c=c, q=q)

    @cached_property
    def _x(self) -> dict[int, GBF]:
        return GBF.variables(self.n, self.q)

    @cached_property
    def base(self) -> GBF:
        """The function f of step 3, before the roots enter."""
        x, c = self._x, self.c
        affine = sum(c[i] * x[i] for i in range(1, self.n) if c[i]) + c[0]
        return _path_part(self.n, self.pi, self.q) + affine

    @cached_property
    def _roots(self) -> GBF | int:
        """The exponent of w that the roots of unity contribute in step 5."""
        blocks = zip(self.k, self.partition, strict=True)
        return sum(self.q // k * sum(self._x[i] for i in block) for k, block in blocks)

    @cached_property
    def f(self) -> GBF:
        """f_P of step 5."""
        return self.q // 2 * self.base + self._roots

    @cached_property
    def g(self) -> GBF:
        """g_P of step 5, from the g = f + x_n of step 4."""
        return self.q // 2 * (self.base + self._x[self.n]) + self._roots

    @property
    def linear(self) -> tuple[int, ...]:
        linear = [self.q // 2 * c for c in truncated.barred_linear(self.n, self.pi, self.c)]
        for k, block in zip(self.k, self.partition, strict=True):
            for i in block:
                linear[i] += self.q // k
        return tuple(c % self.q for c in linear)

    def formulas(self) -> list[Formula]:
        half, g = paths.times(self.q // 2), f"f + x_{{{self.n}}}"
        roots = [
            piece
            for k, block in zip(self.k, self.partition, strict=True)
            if k > 1
            for piece in paths.bracket(f"+ {self.q // k}", zip(block))
        ]
        return [
            ("f", truncated.barred_form(self.n, self.pi, self.c)),
            ("f_P", [f"{half}f", *roots]),
            ("g_P", [f"{half}({g})" if half else g, *roots]),
        ]

    @classmethod
    def over(cls, q: int, n: int, nu: int) -> Self:
        return cls(n, nu, q=q)

    @classmethod
    def with_linear(
        cls, n: int, nu: int, pi: tuple[int, ...], q: int, linear: list[int]
    ) -> Self | None:
        half = q // 2
        barred = truncated.barred_linear(n, pi, (0,) * n)
        rest = [(value - half * b) % q for value, b in zip(linear, barred, strict=True)]
        # c_i supplies q/2 and a root supplies q/k. x_n has no c_n, so its root must give it all.
        plain = half if rest[n] == half else q
        steps = [value % half or plain for value in rest[1:n]] + [rest[n] or q]
        if rest[0] % half or any(q % step for step in steps):
            return None
        k = sorted({q // step for step in steps})
        blocks = [[i for i, step in enumerate(steps, 1) if step * order == q] for order in k]
        if len(k) == 1:  # the paper's form has two blocks
            k, blocks = k * 2, [blocks[0][:1], blocks[0][1:]]
        c = [
            (value - step) % q // half for value, step in zip(rest, [0, *steps[:-1]], strict=False)
        ]
        return cls(n, nu, pi, k, blocks, c) if lcm(2, *k) == q else None

    @classmethod
    def phase_to_member(cls, pair: SequencePair) -> tuple[int, int]:
        """Position k is x_1 + 2 x_2 + 4 x_3 + ... - L, so a phase changes only the linear part."""
        free = FreeCZCP.guess(pair)
        if free is None:
            return 0, 0
        q, half = free.q, free.q // 2
        for slope in range(q):
            first_step = (free.c[1] + slope) % half
            if first_step and q % first_step:  # no root gives it; this spares most of the work
                continue
            constant = (slope * free.L - free.c[0]) % half
            linear = [free.c[0] + constant - slope * free.L]
            linear += [c + slope * 2**bit for bit, c in enumerate(free.c[1:])]
            if cls.with_linear(free.n, free.nu, free.pi, q, [c % q for c in linear]):
                return constant, slope
        return 0, 0

    def _varied(self, kinds: Sequence[int]) -> Iterator[Self]:
        """Only the parity of each c_i reaches f_P, so 0 and 1 stand for all of Z_q."""
        for pi in truncated.admissible(self.n, self.nu):
            for partition in partitions(self.n, kinds):
                for c in product((0, 1), repeat=self.n):
                    yield replace(self, pi=pi, partition=partition, c=c)

    @property
    def _residues(self) -> list[int]:
        """q/k modulo q/2. Between roots that agree here, c and the order of the pair make up."""
        return [self.q // k % (self.q // 2) for k in self.k]

    def choices(self) -> Iterator[Self]:
        return self._varied(range(len(self.k)))

    def members(self) -> Iterator[Self]:
        return self._varied(self._residues)

    def sequence_count(self) -> sympy.Expr:
        import sympy

        parities = 2 ** (sympy.Symbol("n") + 1)
        return truncated.admissible_count() * parities * partition_count(self._residues)
