"""A pair: a set of two sequences, called x and y."""

from __future__ import annotations

from dataclasses import dataclass
from typing import overload

import numpy as np
from numpy.typing import ArrayLike

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.errors import InputError, integer
from symbolic_rczcp.sequences.phases import exponents_of
from symbolic_rczcp.sequences.sets import SHOWN_WHOLE, SequenceSet, in_same_variables
from symbolic_rczcp.sequences.sets import Exponents as Exponents
from symbolic_rczcp.sequences.sets import kept_positions as kept_positions


def _plain_rows(x: ArrayLike, y: ArrayLike, q: int) -> Exponents | None:
    """The rows of a pair, if it is given in the usual way: as integers that are all in range.

    People make millions of short pairs in a loop, and this is the quick way for them. Anything
    else gives None, and goes through the checks that can name a fault.
    """
    if type(q) is not int or not 2 <= q <= limits.ALPHABET.most:
        return None
    try:
        rows = np.array((x, y))
    except ValueError:
        return None
    if rows.ndim != 2 or rows.dtype.kind not in "iu" or not 0 < rows.size <= 2 * limits.LENGTH.most:
        return None
    rows = rows.astype(np.int64, copy=False)
    if rows.item(rows.argmin()) < 0 or rows.item(rows.argmax()) >= q:  # faster than min and max
        return None
    rows.setflags(write=False)
    return rows


@dataclass(frozen=True, init=False, eq=False)
class SequencePair(SequenceSet):
    """Two sequences of exponents in 0..q-1; entry e stands for exp(2 pi i e / q).

    ``x, y = pair`` gives the two, as do ``pair[0]`` and ``pair[1]``. A slice such as
    ``pair[1:-1]`` cuts both alike, and gives a pair.

    Parameters
    ----------
    x, y : array_like
        The two sequences, of one length.
    q : int
        The size of the alphabet.

    Examples
    --------
    >>> pair = SequencePair([0, 0, 0, 1], [0, 0, 1, 0], q=2)
    >>> print(pair)
    q = 2
    x = [0, 0, 0, 1]
    y = [0, 0, 1, 0]
    """

    x: Exponents
    y: Exponents
    q: int

    def __init__(self, x: ArrayLike, y: ArrayLike, q: int) -> None:
        rows = _plain_rows(x, y, q)
        if rows is None:
            self._store({"x": x, "y": y}, q)
            rows, q = self.rows, self.q
        vars(self).update(rows=rows, x=rows[0], y=rows[1], q=q)

    @classmethod
    def from_functions(  # type: ignore[override]
        cls, f: GBF, g: GBF, trim: int = 0, first: int | None = None
    ) -> SequencePair:
        """The sequences of two functions.

        Parameters
        ----------
        f, g : GBF
            The functions of x and y.
        trim : int
            How many entries are cut from each end.
        first : int, optional
            How many entries are kept from the start of what the trim leaves.

        Returns
        -------
        SequencePair

        Examples
        --------
        >>> x = GBF.variables(2, q=2)
        >>> SequencePair.from_functions(x[1] * x[2], x[1], first=3)
        SequencePair([0, 0, 0], [0, 1, 0], q=2)
        """
        f, g = in_same_variables([f, g])
        tables = f.truth_table(), g.truth_table()
        kept = kept_positions(len(tables[0]), trim, first)
        x, y = (table[kept.start : kept.stop] for table in tables)
        return cls(x, y, f.q)

    @classmethod
    def from_complex(  # type: ignore[override]
        cls, x: ArrayLike, y: ArrayLike, q: int | None = None
    ) -> SequencePair:
        """The pair whose entries are these roots of unity. ``to_complex`` gives them back.

        Parameters
        ----------
        x, y : array_like
            Two sequences of complex numbers, or of signs.
        q : int, optional
            The size of the alphabet. By default the least that fits is found, up to 1000.
            Give it for entries that are rounded, to three decimals or more.

        Returns
        -------
        SequencePair

        Examples
        --------
        >>> SequencePair.from_complex([1, 1, -1], [1, 1j, 1])
        SequencePair([0, 0, 2], [0, 1, 0], q=4)
        """
        (first, second), q = exponents_of({"x": x, "y": y}, q)
        return cls(first, second, q)

    @overload
    def __getitem__(self, key: int) -> Exponents: ...
    @overload
    def __getitem__(self, key: slice) -> SequencePair: ...
    def __getitem__(self, key: int | slice) -> Exponents | SequencePair:
        if not isinstance(key, slice):
            return (self.x, self.y)[integer(key, "an index of a pair that is no slice")]
        x, y = self.rows[:, key]
        if len(x) == 0:
            raise InputError(f"this slice leaves none of the {self.N} entries of the pair.")
        return SequencePair(x, y, self.q)

    def __reduce__(self) -> tuple[type[SequencePair], tuple[object, ...]]:
        return SequencePair, (self.x, self.y, self.q)

    def __repr__(self) -> str:
        if self.rows.size > SHOWN_WHOLE:
            return f"<SequencePair of length {self.N} over Z_{self.q}>"
        return f"SequencePair({self.x.tolist()}, {self.y.tolist()}, q={self.q})"

    def _labels(self) -> list[tuple[str, str]]:
        return [("x", r"\mathbf{x}"), ("y", r"\mathbf{y}")]


def pair_if_two(members: SequenceSet) -> SequenceSet:
    """A set of two as a ``SequencePair``; any other set as it is."""
    if members.M != 2 or isinstance(members, SequencePair):
        return members
    return SequencePair(members.rows[0], members.rows[1], members.q)
