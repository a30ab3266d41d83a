"""One correlation sum at every shift."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp.algebra.cyclotomic import Cyclotomic
from symbolic_rczcp.algebra.roots_of_unity import remainders
from symbolic_rczcp.algebra.typeset import Typeset
from symbolic_rczcp.errors import integer
from symbolic_rczcp.sequences import generating
from symbolic_rczcp.sequences.deciding import first_signed, first_true

if TYPE_CHECKING:
    import sympy

_SHOWN = 24
_BLOCK_ENTRIES = 2**16


def nonzero_rows(table: NDArray[Any]) -> NDArray[np.bool_]:
    """Which rows of coefficients are not all 0."""
    if table.shape[1] in (2, 4, 8):  # a row's flags, read as one integer, are tested at once
        flags = np.ascontiguousarray(table != 0)
        return np.asarray(flags.view(f"u{table.shape[1]}")[:, 0] != 0)
    if table.shape[1] > 8:
        return np.asarray(table.any(axis=1))
    merged = table[:, 0] != 0  # on short rows, column by column is several times faster
    for column in table.T[1:]:
        merged |= column != 0
    return np.asarray(merged)


def runs(flags: NDArray[np.bool_]) -> NDArray[np.intp]:
    """The stretches of True, one a row, as first and last position.

    >>> runs(np.array([False, True, True, False, True])).tolist()
    [[1, 2], [4, 4]]
    """
    ends = np.flatnonzero(np.diff(flags, prepend=False, append=False)).reshape(-1, 2)
    ends[:, 1] -= 1
    return ends


@dataclass(frozen=True, eq=False)
class CorrelationSum(Typeset):
    """A sum of correlations R(A, B). ``sum[tau]`` is its exact value at any shift, negative too.

    ``table`` has a row of coefficients for each shift 0..N-1. A ``Cyclotomic`` is made only
    when its shift is asked for. Iterating gives the values at 0..N-1.

    The value at -tau is the conjugate of R(B, A; tau). ``swapped_table`` is the table of R(B, A),
    or None where that is the same sum, as it is for an AACF sum and for the ACCF sum of a pair.
    """

    table: NDArray[Any]
    q: int
    swapped_table: NDArray[Any] | None = None

    def __post_init__(self) -> None:
        self.table.setflags(write=False)
        if self.swapped_table is not None:
            self.swapped_table.setflags(write=False)

    def __len__(self) -> int:
        return len(self.table)

    @property
    def two_sided(self) -> bool:
        """Whether the sum may be 0 at a shift tau and not at -tau."""
        return self.swapped_table is not None

    @property
    def swapped(self) -> CorrelationSum:
        """R(B, A). It is 0 at tau exactly where this sum is 0 at -tau."""
        if self.swapped_table is None:
            return self
        return CorrelationSum(self.swapped_table, self.q, self.table)

    def __getitem__(self, shift: int) -> Cyclotomic:
        if integer(shift, "a shift") < 0:
            return self.swapped[-shift].conjugate()
        return Cyclotomic(self.table[shift].tolist() if shift < len(self) else [], self.q)

    def __iter__(self) -> Iterator[Cyclotomic]:
        return (self[shift] for shift in range(len(self)))

    @cached_property
    def nonzero(self) -> NDArray[np.bool_]:
        """For each shift 0..N-1, whether the sum is not 0."""
        flags = nonzero_rows(self.table)
        flags.flags.writeable = False
        return flags

    @property
    def support(self) -> NDArray[np.intp]:
        """The shifts in 0..N-1 at which the sum is not 0."""
        return np.flatnonzero(self.nonzero)

    def first_nonzero(self, distances: range) -> int | None:
        """The first shift, by the order of |tau| in ``distances``, at which the sum is not 0.

        Of tau and -tau, the positive one comes first.
        """
        if self.two_sided:
            return first_signed(self.nonzero, self.swapped.nonzero, distances)
        return first_true(self.nonzero, distances)

    def periodic(self) -> CorrelationSum:
        """The periodic sum that belongs to an AACF sum: its values at tau and tau - N, added."""
        N, phi = self.table.shape
        table = self.table.astype(np.int64)
        step = max(_BLOCK_ENTRIES // self.q, 1)
        for start in range(1, N, step):
            shifts = np.arange(start, min(start + step, N))
            conjugates = np.zeros((len(shifts), self.q), np.int64)
            conjugates[:, -np.arange(phi)] = self.table[N - shifts]
            table[shifts] += remainders(conjugates, self.q)
        return CorrelationSum(table, self.q)

    def moduli(self) -> NDArray[np.float64]:
        """The moduli as floats, for drawing. An exact zero is 0.0; a tiny sum may be too."""
        angles = 2 * np.pi / self.q * np.arange(self.table.shape[1])
        return np.asarray(np.hypot(self.table @ np.cos(angles), self.table @ np.sin(angles)))

    def as_expr(self, z: sympy.Symbol | str = "z") -> sympy.Expr:
        """The Laurent polynomial in which the sum at each shift tau is the coefficient of z^tau."""
        return self._terms(z, [*self.support.tolist(), *(-self.swapped.support).tolist()])

    def as_poly(self, z: sympy.Symbol | str = "z") -> sympy.Poly:
        """The part of ``as_expr`` with the shifts 0..N-1, as a ``sympy.Poly``."""
        symbol = generating.variable(z, len(self))
        return self._terms(symbol, self.support.tolist()).as_poly(symbol)

    def _terms(self, z: sympy.Symbol | str, shifts: list[int]) -> sympy.Expr:
        import sympy

        symbol = generating.variable(z, len(self))
        return sympy.Add(*(self[shift].as_expr() * symbol**shift for shift in set(shifts)))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, CorrelationSum):
            return NotImplemented
        return (
            self.q == other.q
            and np.array_equal(self.table, other.table)
            and np.array_equal(self.swapped.table, other.swapped.table)
        )

    def __hash__(self) -> int:
        return hash((self.q, self.nonzero.tobytes()))

    def __reduce__(self) -> tuple[type[CorrelationSum], tuple[object, ...]]:
        return CorrelationSum, (self.table, self.q, self.swapped_table)

    def __repr__(self) -> str:
        return f"<CorrelationSum over Z_{self.q}: {len(self.support)} of {len(self)} not 0>"

    def latex(self) -> str:
        shifts = self.support
        rows = [rf"{self[shift].latex()}, & \tau = {shift}" for shift in shifts[:_SHOWN]]
        if len(shifts) > _SHOWN:
            rows.append(rf"\ldots & \text{{{len(shifts) - _SHOWN} more shifts}}")
        rows.append(r"0, & \text{other } \tau \ge 0")
        return r"\begin{cases} " + r" \\ ".join(rows) + r" \end{cases}"


def pair_width(tables: NDArray[Any]) -> int:
    """The Z of a pair, from the tables of its AACF sum and its ACCF sum.

    It equals ``widest("czcp")``, which for a short pair would take longer than the sums do.
    """
    _, N, phi = tables.shape
    nonzero = tables.astype(bool).tobytes()  # a byte for each coefficient
    size = N * phi
    first = nonzero.find(1, phi, size)  # in the AACF sum, after shift 0
    last = max(nonzero.rfind(1, 0, size), nonzero.rfind(1, size, 2 * size) - size)
    front = N if first == -1 else first // phi - 1
    tail = N - 1 - last // phi
    return int(min(front, tail, N // 2))
