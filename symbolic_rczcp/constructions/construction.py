"""The interface that every family of pairs fills in."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import fields
from fractions import Fraction
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, ClassVar, Self

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.cyclotomic import Cyclotomic
from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.algebra.roots_of_unity import totient
from symbolic_rczcp.algebra.typeset import Typeset
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.sequences.pair import SequencePair

if TYPE_CHECKING:
    import sympy

Formula = tuple[str, list[str]]
"""The left side of an equation, and the LaTeX of its right side in pieces that a line may hold."""


class Construction(Typeset):
    """One member of a family: two functions, a truncation and the width that is claimed for them.

    A family is a frozen dataclass whose fields are its parameters. It must give ``q``, ``f``,
    ``g`` and ``Z``; the other methods are optional.

    Attributes
    ----------
    n, q : int
        The number of variables and the size of the alphabet.
    f, g : GBF
        The two functions.
    L, N : int
        How many entries are cut from each end, and how many are left.
    Z : int
        The width that is claimed. ``verify(code.pair).Z`` is the measured one.
    pair : SequencePair
        The two truncated sequences.

    Examples
    --------
    >>> from symbolic_rczcp import HuangCZCP, verify
    >>> code = HuangCZCP(n=5)
    >>> isinstance(code, Construction), code.N, code.Z, verify(code.pair).Z
    (True, 24, 7, 7)
    """

    family: ClassVar[str]
    """The name that ``--family`` takes."""
    title: ClassVar[str]
    """What a sentence calls the construction."""
    rank: ClassVar[int] = 100
    """Among families that serve equally well, the lowest rank is named first."""
    names: ClassVar[tuple[str, str]] = ("f", "g")
    partners: ClassVar[int] = 1
    """In how many of the family's pairs each of its sequences lies."""

    n: int
    q: int

    @cached_property
    @abstractmethod
    def f(self) -> GBF:
        """The function of the first sequence."""

    @cached_property
    @abstractmethod
    def g(self) -> GBF:
        """The function of the second sequence."""

    @property
    @abstractmethod
    def Z(self) -> int:
        """The width that the theorem claims. ``verify(code.pair).Z`` is the measured one."""

    @property
    def L(self) -> int:
        """How many entries are cut from each end."""
        return 0

    @property
    def N(self) -> int:
        """The length of each sequence."""
        return (1 << self.n) - 2 * self.L

    @property
    def ratio(self) -> Fraction:
        """The claimed Z / (N/2)."""
        return Fraction(2 * self.Z, self.N)

    @property
    def measurable(self) -> bool:
        """Whether the pair is within the limits of building and verifying."""
        return (
            self.n <= limits.TRUTH_TABLE_VARIABLES.most
            and self.q <= limits.ALPHABET.most
            and self.N * totient(self.q) <= limits.TABLE.most
        )

    @cached_property
    def pair(self) -> SequencePair:
        """The two truncated sequences."""
        limits.TRUTH_TABLE_VARIABLES.check(self.n)
        limits.ALPHABET.check(self.q)
        return SequencePair.from_functions(self.f, self.g, self.L)

    @property
    def parameters(self) -> dict[str, Any]:
        """The arguments that build this member again."""
        return {field.name: getattr(self, field.name) for field in fields(self)}  # type: ignore[arg-type]

    @property
    def vertex_order(self) -> tuple[int, ...]:
        """The variables in the order in which a drawing of the graph lines them up."""
        return tuple(range(1, self.n + 1))

    def formulas(self) -> list[Formula]:
        """The definition as its authors write it; empty if the normal forms say it all."""
        return []

    def aacf_sum(self, shift: int) -> Cyclotomic | None:
        """The AACF sum from a theorem, without building a sequence.

        Parameters
        ----------
        shift : int
            The shift, of either sign.

        Returns
        -------
        Cyclotomic or None
            None where no theorem gives it.

        Examples
        --------
        >>> from symbolic_rczcp import LiuCZCP
        >>> print(LiuCZCP(n=100).aacf_sum(5))
        0
        """
        return None

    def accf_sum(self, shift: int) -> Cyclotomic | None:
        """The ACCF sum from a theorem, without building a sequence.

        Parameters
        ----------
        shift : int
            The shift, of either sign.

        Returns
        -------
        Cyclotomic or None
            None where no theorem gives it.

        Examples
        --------
        >>> from symbolic_rczcp import HuangCZCP
        >>> code = HuangCZCP(n=5)
        >>> print(code.accf_sum(12), code.accf_sum(11))
        0 None
        """
        return None

    @classmethod
    def lengths_near(cls, N: int) -> list[int]:
        """Lengths of members, among them the nearest on each side of N."""
        return []

    @classmethod
    def for_length(cls, N: int, q: int) -> Self | None:
        """The member of this length over Z_q with the widest zone.

        Parameters
        ----------
        N : int
            The length.
        q : int
            The size of the alphabet.

        Returns
        -------
        Construction or None
            None if the family has no such member.

        Examples
        --------
        >>> from symbolic_rczcp import RootCZCP
        >>> RootCZCP.for_length(24, q=6).Z, RootCZCP.for_length(26, q=6)
        (7, None)
        """
        return None

    @classmethod
    def guess(cls, pair: SequencePair) -> Self | None:
        """The member that ``pair`` must be if it is one. ``identify`` builds it and compares."""
        return None

    @classmethod
    def phase_to_member(cls, pair: SequencePair) -> tuple[int, int]:
        """A constant and a slope that may make ``pair`` a member, if added to both sequences.

        A family that holds each such change of its members, or does not look, gives (0, 0).
        """
        return 0, 0

    def choices(self) -> Iterator[Self]:
        """The members of this size and alphabet under every choice of the other parameters."""
        raise InputError(f"the family {self.family} does not list its members.")

    def members(self) -> Iterator[Self]:
        """One of ``choices()`` for each distinct unordered pair."""
        return self.choices()

    def sequence_count(self) -> sympy.Expr:
        """The number of distinct sequences among ``choices()``, in the symbols n and nu."""
        raise InputError(f"the family {self.family} does not count its members.")

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(type(self), **self.parameters), ()  # leaves the cached sequences behind

    def latex(self) -> str:
        f, g = self.names
        return (
            rf"\begin{{aligned}} {f} &= {self.f.latex()} \\ {g} &= {self.g.latex()} \\ "
            rf"q &= {self.q}, \quad L = {self.L}, \quad N = {self.N} \end{{aligned}}"
        )
