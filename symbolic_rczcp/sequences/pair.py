"""A pair: a set of two sequences, called x and y."""

from __future__ import annotations

from dataclasses import dataclass

from numpy.typing import ArrayLike

from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.sequences.phases import exponents_of
from symbolic_rczcp.sequences.sets import SHOWN_WHOLE, SequenceSet, in_same_variables
from symbolic_rczcp.sequences.sets import Exponents as Exponents
from symbolic_rczcp.sequences.sets import kept_positions as kept_positions


@dataclass(frozen=True, init=False, eq=False)
class SequencePair(SequenceSet):
    """Two sequences of exponents in 0..q-1; entry e stands for exp(2 pi i e / q).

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
        self._store({"x": x, "y": y}, q)
        vars(self).update(x=self.rows[0], y=self.rows[1])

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
