"""A pair of q-ary sequences of one length."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.algebra.residues import residues
from symbolic_rczcp.algebra.typeset import Typeset
from symbolic_rczcp.errors import InputError, integer

Exponents = NDArray[np.int64]

_SHOWN_WHOLE = 1000


def window(n: int, trim: int) -> range:
    """The positions that are left of 2^n when ``trim`` are cut from each end."""
    if 2 * integer(trim, "trim", 0) >= 1 << n:
        raise InputError(
            f"trim = {trim} at each end leaves nothing of 2^{n} = {1 << n} entries. "
            f"It can be at most {((1 << n) - 1) // 2}."
        )
    return range(trim, (1 << n) - trim)


def aligned(f: GBF, g: GBF) -> tuple[GBF, GBF]:
    """Two functions over one Z_q, both in as many variables as the larger has."""
    return f + 0 * g, g + 0 * f


@dataclass(frozen=True, init=False, eq=False)
class SequencePair(Typeset):
    """Two sequences of exponents in 0..q-1; entry e stands for exp(2 pi i e / q).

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
        q = integer(q, "q", 2)
        limits.ALPHABET.check(q)
        x, y = residues(x, q, "x"), residues(y, q, "y")
        if len(x) != len(y):
            raise InputError(f"y has {len(y)} entries and x has {len(x)}.")
        limits.LENGTH.check(len(x))
        x.flags.writeable = y.flags.writeable = False
        vars(self).update(x=x, y=y, q=q)

    @classmethod
    def from_functions(cls, f: GBF, g: GBF, trim: int = 0) -> SequencePair:
        """The sequences of two functions, without their first and last ``trim`` entries."""
        if (f.n, f.q) != (g.n, g.q):
            f, g = aligned(f, g)
        kept = window(f.n, trim)
        x, y = (h.truth_table()[kept.start : kept.stop] for h in (f, g))
        return cls(x, y, f.q)

    @property
    def N(self) -> int:
        """The length of each sequence."""
        return len(self.x)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, SequencePair):
            return NotImplemented
        return self.q == other.q and all(map(np.array_equal, (self.x, self.y), (other.x, other.y)))

    def __hash__(self) -> int:
        return hash((self.q, self.x.tobytes(), self.y.tobytes()))

    def __reduce__(self) -> tuple[type[SequencePair], tuple[object, ...]]:
        return SequencePair, (self.x, self.y, self.q)  # pickle alone would make them writeable

    def __repr__(self) -> str:
        if self.N > _SHOWN_WHOLE:
            return f"<SequencePair of length {self.N} over Z_{self.q}>"
        return f"SequencePair({self.x.tolist()}, {self.y.tolist()}, q={self.q})"

    def __str__(self) -> str:
        return f"q = {self.q}\nx = {self.x.tolist()}\ny = {self.y.tolist()}"

    def latex(self) -> str:
        rows = []
        for name, sequence in (("x", self.x), ("y", self.y)):
            if self.q == 2:
                body = "(" + "".join("{-}" if e else "{+}" for e in sequence) + ")"
            else:
                body = rf"\omega_{{{self.q}}}^{{[{','.join(map(str, sequence.tolist()))}]}}"
            rows.append(rf"\mathbf{{{name}}} &= {body}")
        return r"\begin{aligned} " + r" \\ ".join(rows) + r" \end{aligned}"

    def _repr_latex_(self) -> str | None:
        return super()._repr_latex_() if self.N <= _SHOWN_WHOLE else None
