"""A set of q-ary sequences of one length, in order."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import FrozenInstanceError
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.digits import table_length
from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.algebra.residues import residues
from symbolic_rczcp.algebra.typeset import Typeset
from symbolic_rczcp.errors import InputError, integer
from symbolic_rczcp.sequences import generating
from symbolic_rczcp.sequences.phases import exponents_of, roots_of_unity

if TYPE_CHECKING:
    import sympy

Exponents = NDArray[np.int64]

SHOWN_WHOLE = 2000
"""A set with more entries than this is not written out by ``repr`` or in a notebook."""


def kept_positions(length: int, trim: int, first: int | None = None) -> range:
    """The positions that are left without ``trim`` at each end; then only the ``first`` of them.

    >>> kept_positions(8, 1), kept_positions(8, 0, first=5), kept_positions(8, 1, first=5)
    (range(1, 7), range(0, 5), range(1, 6))
    """
    if 2 * integer(trim, "trim", 0) >= length:
        raise InputError(
            f"trim = {trim} at each end leaves nothing of {length} entries. "
            f"It can be at most {(length - 1) // 2}."
        )
    left = length - 2 * trim
    if first is not None and integer(first, "first", 1) > left:
        after = f" after trim = {trim}" if trim else ""
        raise InputError(f"first = {first}, but each sequence has only {left} entries{after}.")
    return range(trim, trim + (left if first is None else first))


def window(n: int, trim: int, first: int | None = None) -> range:
    """The positions that are kept of the 2^n values of a function."""
    return kept_positions(1 << n, trim, first)


def in_same_variables(functions: Iterable[GBF]) -> list[GBF]:
    """Functions over one Z_q, each in as many variables as the largest has."""
    members = list(functions) if isinstance(functions, Iterable) else []
    if not members or not all(isinstance(f, GBF) for f in members):
        raise InputError("the functions must be a non-empty list of GBFs.")
    largest = max(members, key=lambda f: f.n)
    zero = GBF({}, members[0].q, radix=largest.radices)
    return [f if (f.q, f.radices) == (zero.q, zero.radices) else zero + f for f in members]


def _numbered(rows: Any) -> dict[str, ArrayLike]:
    """The rows of a set, under the names that errors give them."""
    listed = isinstance(rows, Iterable) and not isinstance(rows, str | Mapping)
    members = list(rows) if listed and getattr(rows, "ndim", 1) > 0 else []
    if not members:
        raise InputError("rows must be a non-empty list of sequences.")
    limits.MEMBERS.check(len(members))
    return {f"sequence {m}": row for m, row in enumerate(members, 1)}


class SequenceSet(Typeset):
    """M sequences of N exponents in 0..q-1, in order; entry e stands for exp(2 pi i e / q).

    Iterating gives the members. A code is a list of such sets.

    Parameters
    ----------
    rows : array_like
        The M sequences, one a row.
    q : int
        The size of the alphabet.

    Examples
    --------
    >>> four = SequenceSet([[0, 0, 0], [0, 0, 1], [0, 1, 0], [0, 1, 1]], q=2)
    >>> four.M, four.N
    (4, 3)
    """

    rows: Exponents
    q: int

    def __init__(self, rows: ArrayLike | Iterable[ArrayLike], q: int) -> None:
        self._store(_numbered(rows), q)

    def _store(self, sequences: dict[str, ArrayLike], q: int) -> None:
        q = integer(q, "q", 2)
        limits.ALPHABET.check(q)
        first_name = next(iter(sequences))
        for m, (name, values) in enumerate(sequences.items()):
            row = residues(values, q, name)
            if m == 0:
                limits.LENGTH.check(len(row))
                limits.ENTRIES.check(len(sequences) * len(row))
                rows = np.empty((len(sequences), len(row)), np.int64)
            if len(row) != rows.shape[1]:
                raise InputError(
                    f"{name} has {len(row)} entries and {first_name} has {rows.shape[1]}."
                )
            rows[m] = row
        rows.flags.writeable = False
        vars(self).update(rows=rows, q=q)

    @classmethod
    def from_functions(
        cls, functions: Sequence[GBF], trim: int = 0, first: int | None = None
    ) -> SequenceSet:
        """The sequences of some functions.

        Parameters
        ----------
        functions : list of GBF
            The members, in order.
        trim : int
            How many entries are cut from each end.
        first : int, optional
            How many entries are kept from the start of what the trim leaves.

        Returns
        -------
        SequenceSet

        Examples
        --------
        >>> x = GBF.variables(2, q=2)
        >>> SequenceSet.from_functions([x[1], x[2], x[1] + x[2]], first=3)
        SequenceSet([[0, 1, 0], [0, 0, 1], [0, 1, 1]], q=2)
        """
        members = in_same_variables(functions)
        kept = kept_positions(table_length(members[0].radices), trim, first)
        limits.MEMBERS.check(len(members))
        limits.ENTRIES.check(len(members) * len(kept))
        rows = [f.truth_table()[kept.start : kept.stop].copy() for f in members]
        return SequenceSet(rows, members[0].q)

    @classmethod
    def from_complex(
        cls, rows: ArrayLike | Iterable[ArrayLike], q: int | None = None
    ) -> SequenceSet:
        """The set whose entries are these roots of unity.

        Parameters
        ----------
        rows : array_like
            The M sequences, one a row.
        q : int, optional
            The size of the alphabet. By default the least that fits is found, up to 1000.
            Give it for entries that are rounded, to three decimals or more.

        Returns
        -------
        SequenceSet

        Examples
        --------
        >>> SequenceSet.from_complex([[1, 1], [1, 1j], [1, -1]])
        SequenceSet([[0, 0], [0, 1], [0, 2]], q=4)
        """
        return SequenceSet(*exponents_of(_numbered(rows), q))

    def to_complex(self) -> NDArray[np.complex128]:
        """The entries as complex numbers.

        Returns
        -------
        numpy.ndarray
            M rows of N roots of unity. Those among 1, i, -1 and -i are exact.

        Examples
        --------
        >>> SequenceSet([[0, 1], [2, 0]], q=4).to_complex().tolist()
        [[(1+0j), 1j], [(-1+0j), (1+0j)]]
        """
        return roots_of_unity(self.q)[self.rows]

    def cut(self, trim: int = 0, first: int | None = None) -> SequenceSet:
        """The set with each sequence shortened.

        Parameters
        ----------
        trim : int
            How many entries are cut from each end.
        first : int, optional
            How many entries are kept from the start of what the trim leaves.

        Returns
        -------
        SequenceSet

        Examples
        --------
        >>> SequenceSet([[0, 1, 2, 3, 4]], q=5).cut(trim=1, first=2)
        SequenceSet([[1, 2]], q=5)
        """
        kept = kept_positions(self.N, trim, first)
        return SequenceSet(self.rows[:, kept.start : kept.stop], self.q)

    def as_expr(self, z: sympy.Symbol | str = "z") -> tuple[sympy.Expr, ...]:
        """Each member as a polynomial, in which entry k is the coefficient of z^k.

        Parameters
        ----------
        z : sympy.Symbol or str
            The variable.

        Returns
        -------
        tuple of sympy.Expr

        Examples
        --------
        >>> SequenceSet([[0, 0, 2], [0, 1, 0]], q=4).as_expr()
        (-z**2 + z + 1, z**2 + I*z + 1)
        """
        symbol = generating.variable(z, self.rows.size)
        return tuple(generating.of_sequence(row, self.q, symbol) for row in self.rows.tolist())

    def as_poly(self, z: sympy.Symbol | str = "z") -> tuple[sympy.Poly, ...]:
        """The polynomials of ``as_expr``, each as a ``sympy.Poly``.

        Parameters
        ----------
        z : sympy.Symbol or str
            The variable.

        Returns
        -------
        tuple of sympy.Poly

        Examples
        --------
        >>> SequenceSet([[0, 0, 1]], q=2).as_poly()
        (Poly(-z**2 + z + 1, z, domain='ZZ'),)
        """
        symbol = generating.variable(z, self.rows.size)
        return tuple(member.as_poly(symbol) for member in self.as_expr(symbol))

    def __iter__(self) -> Iterator[Exponents]:
        return iter(self.rows)

    @property
    def M(self) -> int:
        """The number of sequences."""
        return len(self.rows)

    @property
    def N(self) -> int:
        """The length of each sequence."""
        return int(self.rows.shape[1])

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, SequenceSet):
            return NotImplemented
        return self.q == other.q and np.array_equal(self.rows, other.rows)

    def __hash__(self) -> int:
        return hash((self.q, self.M, self.rows.tobytes()))

    def __setattr__(self, name: str, value: object) -> None:
        raise FrozenInstanceError(f"cannot assign to field {name!r}")

    def __reduce__(self) -> tuple[type[SequenceSet], tuple[object, ...]]:
        return SequenceSet, (self.rows, self.q)  # pickle alone would make the rows writeable

    def __repr__(self) -> str:
        if self.rows.size > SHOWN_WHOLE:
            return f"<SequenceSet of {self.M} sequences of length {self.N} over Z_{self.q}>"
        return f"SequenceSet({self.rows.tolist()}, q={self.q})"

    def _labels(self) -> list[tuple[str, str]]:
        """What each member is called, in text and in LaTeX."""
        return [(f"a{m}", rf"\mathbf{{a}}_{{{m}}}") for m in range(1, self.M + 1)]

    def __str__(self) -> str:
        members = zip(self._labels(), self.rows.tolist(), strict=True)
        return "\n".join([f"q = {self.q}", *(f"{name} = {row}" for (name, _), row in members)])

    def latex(self) -> str:
        lines = []
        for (_, name), row in zip(self._labels(), self.rows.tolist(), strict=True):
            if self.q == 2:
                body = "(" + "".join("{-}" if e else "{+}" for e in row) + ")"
            else:
                body = rf"\omega_{{{self.q}}}^{{[{','.join(map(str, row))}]}}"
            lines.append(f"{name} &= {body}")
        return r"\begin{aligned} " + r" \\ ".join(lines) + r" \end{aligned}"

    def _repr_latex_(self) -> str | None:
        return super()._repr_latex_() if self.rows.size <= SHOWN_WHOLE else None


def check_code(sets: Sequence[SequenceSet]) -> None:
    """Refuse sets that are no code, since they differ in size, length or alphabet."""
    first = sets[0]
    for number, other in enumerate(sets, 1):
        for name, ours, theirs in [
            ("M", first.M, other.M),
            ("N", first.N, other.N),
            ("q", first.q, other.q),
        ]:
            if ours != theirs:
                raise InputError(
                    "the sets of a code must agree in their size M, length N and alphabet q, but "
                    f"set {number} has {name} = {theirs} and set 1 has {name} = {ours}."
                )
