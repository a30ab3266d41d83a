"""What the families of length 2^(n-1) + 2^(nu+1) share: the window, the path, the closed form.

Each is f = (q/2) Q + a linear part, and g = f + (q/2) x_n, where Q is the quadratic form of the
path pi(1) - ... - pi(n-2) - n. The theorem behind this module is proved in proofs/note.tex.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from itertools import pairwise, permutations
from typing import TYPE_CHECKING, Self

from symbolic_rczcp.algebra.cyclotomic import Cyclotomic
from symbolic_rczcp.constructions import paths
from symbolic_rczcp.constructions.construction import Construction
from symbolic_rczcp.constructions.parameters import flag, permutation, variable_count
from symbolic_rczcp.errors import InputError, excerpt, integer
from symbolic_rczcp.sequences.pair import SequencePair

if TYPE_CHECKING:
    import sympy


def admissible(n: int, nu: int) -> Iterator[tuple[int, ...]]:
    """Every permutation pi of 1..n-2 with {pi(1), ..., pi(nu)} = {1, ..., nu}.

    >>> list(admissible(5, 1))
    [(1, 2, 3), (1, 3, 2)]
    """
    for low in permutations(range(1, nu + 1)):
        for high in permutations(range(nu + 1, n - 1)):
            yield low + high


def admissible_count() -> sympy.Expr:
    """The number of admissible permutations, in the symbols n and nu."""
    import sympy

    n, nu = sympy.symbols("n nu")
    return sympy.factorial(nu) * sympy.factorial(n - nu - 2)


def _width(nu: int, pi: tuple[int, ...]) -> int:
    return (1 << pi[nu] - 1) + (1 << nu) - 1


def checked_window(
    n: int, nu: int | None, pi: Iterable[int] | None
) -> tuple[int, int, tuple[int, ...]]:
    """(n, nu, pi), with whatever is missing chosen for the widest zone."""
    n = variable_count(n, 4)
    if nu is not None and not 0 <= (nu := integer(nu, "nu")) <= n - 3:
        raise InputError(f"nu must lie in 0..n-3 = 0..{n - 3}, but nu = {excerpt(nu)}.")
    if pi is None:
        nu = n - 3 if nu is None else nu
        return n, nu, (*range(1, nu + 1), n - 2, *range(nu + 1, n - 2))
    order = permutation(pi, n - 2, "n-2")
    allowed = [v for v in range(n - 2) if max(order[:v], default=0) == v]
    if nu is None:
        nu = max(allowed, key=lambda v: _width(v, order))
    if nu not in allowed:
        mended = sorted(order, key=lambda i: i > nu)
        raise InputError(
            f"with nu = {nu}, pi must start with {f'1..{nu} in some order' if nu > 1 else 1}, "
            f"but pi = {excerpt(order)} starts with {excerpt(flag(order[:nu]))}. "
            f"Try --pi {excerpt(flag(mended))} or --nu {max(v for v in allowed if v < nu)}."
        )
    return n, nu, order


def _size_of(N: int) -> tuple[int, int] | None:
    """(n, nu) with N = 2^(n-1) + 2^(nu+1), if there are any."""
    if N > 0 and N.bit_count() == 2 and N % 2 == 0:
        n, nu = N.bit_length(), (N & -N).bit_length() - 2
        if n >= 4:
            return n, nu
    return None


class TruncatedPath(Construction):
    """A pair from the path pi(1) - ... - pi(n-2) - n, cut by L = 2^(n-2) - 2^nu at each end."""

    nu: int
    pi: tuple[int, ...]

    @property
    @abstractmethod
    def linear(self) -> tuple[int, ...]:
        """The constant of f, then its coefficients of x_1..x_n, without expanding f."""

    @classmethod
    @abstractmethod
    def with_linear(
        cls, n: int, nu: int, pi: tuple[int, ...], q: int, linear: list[int]
    ) -> Self | None:
        """The member with this linear part, if the family has one."""

    @classmethod
    @abstractmethod
    def over(cls, q: int, n: int, nu: int) -> Self | None:
        """A member over Z_q with the widest zone, if the family has one."""

    @property
    def L(self) -> int:
        return (1 << self.n - 2) - (1 << self.nu)

    @property
    def Z(self) -> int:
        return _width(self.nu, self.pi)

    @property
    def vertex_order(self) -> tuple[int, ...]:
        return (*self.pi, self.n, self.n - 1)

    def _entry(self, position: int) -> int:
        """Entry ``position`` of the first truncated sequence."""
        x = [1, *((self.L + position) >> bit & 1 for bit in range(self.n))]
        edges = sum(x[i] * x[j] for i, j in pairwise((*self.pi, self.n)))
        return self.q // 2 * edges + sum(c * bit for c, bit in zip(self.linear, x, strict=True))

    def aacf_sum(self, shift: int) -> Cyclotomic:
        """The AACF sum at any shift, in closed form.

        For tau > 0 it is 2^(nu+2) w^(f_0 - f_tau) if tau - 2^nu is a sum of distinct powers
        2^(i-1), nu < i <= n-2, that includes i = pi(nu+1). Otherwise it is 0.

        Parameters
        ----------
        shift : int
            The shift, of either sign.

        Returns
        -------
        Cyclotomic

        Examples
        --------
        >>> from symbolic_rczcp import RootCZCP
        >>> print(RootCZCP(n=1000, nu=1, k=(1, 1)).aacf_sum(2**997 + 2))
        -8
        """
        tau = abs(integer(shift, "a shift"))
        if tau == 0:
            return Cyclotomic([2 * self.N], self.q)
        H = tau - (1 << self.nu)
        if H < 0 or H & ~self.L or not H >> self.pi[self.nu] - 1 & 1:  # L has just the high bits
            return Cyclotomic([], self.q)
        phase = self._entry(0) - self._entry(tau)
        return Cyclotomic.root(phase if shift > 0 else -phase, self.q) * (1 << self.nu + 2)

    def accf_sum(self, shift: int) -> Cyclotomic | None:
        # The theorem gives it only from N/2 on.
        return Cyclotomic([], self.q) if 2 * abs(shift) >= self.N else None

    @classmethod
    def lengths_near(cls, N: int) -> list[int]:
        sizes = range(max(N.bit_length() - 1, 4), max(N.bit_length() + 2, 5))
        return [(1 << n - 1) + (2 << nu) for n in sizes for nu in range(n - 2)]

    @classmethod
    def for_length(cls, N: int, q: int) -> Self | None:
        size = _size_of(N)
        return cls.over(q, *size) if size and q % 2 == 0 else None

    @classmethod
    def guess(cls, pair: SequencePair) -> Self | None:
        if (size := _size_of(pair.N)) is None or pair.q % 2:
            return None
        (n, nu), q = size, pair.q
        L = (1 << n - 2) - (1 << nu)

        def f(*ones: int) -> int:
            return int(pair.x[sum(1 << i - 1 for i in ones) - L])

        def slope(i: int, *ones: int) -> int:
            return (f(i, *ones) - f(*ones)) % q

        # The window holds all of the two blocks in which one of x_{n-1} and x_n is 1.
        def joined(i: int, j: int) -> bool:
            return slope(j, n - 1) != (slope(j, n) if i == n else slope(j, i, n - 1))

        path = paths.trace(n, range(1, n - 1), joined)
        if path is None or max(path[: -nu - 1 : -1], default=0) != nu:
            return None
        high = range(nu + 1, n - 1)
        constant = f(*high) - (f(*high, n - 1) - f(n - 1))
        slopes = [slope(i, n - 1) for i in range(1, n - 1)]
        linear = [constant, *slopes, f(n - 1) - constant, f(n) - constant]
        return cls.with_linear(n, nu, tuple(path[:0:-1]), q, [c % q for c in linear])


def barred_form(n: int, pi: tuple[int, ...], c: tuple[int, ...]) -> list[str]:
    """LaTeX pieces for the f of Lemma 1 and of Algorithm 1, with its bars and brackets."""
    return [
        *paths.bracket(rf"\bar{{x}}_{{{n}}}", pairwise(pi), bar=True),
        *paths.bracket(f"+ x_{{{n}}}", pairwise(pi)),
        f"+ x_{{{n}}} x_{{{pi[0]}}}",
        *paths.affine(c),
    ]


def barred_linear(n: int, pi: tuple[int, ...], c: tuple[int, ...]) -> list[int]:
    """The constant and the linear coefficients, modulo 2, that the barred f has beside Q."""
    linear = [*c, 0]
    for i, extra in ((0, n - 3), (pi[0], 1), (pi[-1], 1), (n, n - 3)):
        linear[i] += extra
    return [value % 2 for value in linear]
