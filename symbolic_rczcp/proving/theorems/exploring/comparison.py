"""``compare_theorems``: the widths of some constructions at each length, beside the best pair."""

from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.typeset import Typeset
from symbolic_rczcp.errors import InputError, integer
from symbolic_rczcp.progress import track
from symbolic_rczcp.proving.theorems.decision import Decision, decide
from symbolic_rczcp.proving.theorems.exploring.lengths import Reached, best_width, widest_by_length
from symbolic_rczcp.proving.theorems.exploring.measuring import direction
from symbolic_rczcp.proving.theorems.exploring.variants import has_width, require_theorem
from symbolic_rczcp.proving.theorems.exploring.width import find_width
from symbolic_rczcp.proving.theorems.statement import Theorem

_COMPARED_AS = {"golay": "zcp", "ccc": "zccs", "mocs": "zccs"}
"""A claim about every shift is the widest case of one with a width."""


class Entrant(NamedTuple):
    """A construction with its name. A draft has a decision for each case of its width."""

    name: str
    decisions: tuple[Decision, ...]

    @property
    def theorem(self) -> Theorem:
        """The statement, or that of its first case."""
        return self.decisions[0].theorem

    @property
    def verdict(self) -> str:
        """The worst of its verdicts."""
        verdicts = [decision.verdict for decision in self.decisions]
        return min(verdicts, key=["refuted", "checked", "proved"].index)

    @property
    def kind(self) -> object:
        """What its Z is the width of. Only widths of one kind are compared."""
        if self.theorem.kind is None:
            return tuple((zone.sum, zone.span) for zone in self.theorem.zones)
        return _COMPARED_AS.get(self.theorem.claim, self.theorem.claim)

    def is_a_czcp(self, found: Reached) -> bool:
        """Whether one of its instances is what ``best`` gives too: a cross Z-complementary pair."""
        return self.kind == "czcp" and found.M == 2

    def ratio(self, N: int, found: Reached) -> Fraction:
        """2Z/N for a CZCP, and Z/N for anything else."""
        return Fraction(found.Z * (2 if self.is_a_czcp(found) else 1), N)


class Row(NamedTuple):
    """One length: what each construction reaches there, and the best known binary CZCP."""

    N: int
    reached: tuple[Reached | None, ...]
    best: int
    ahead: tuple[bool, ...]
    """For each construction, whether it is wider than all the others of its kind."""
    past_best: tuple[bool, ...]
    """For each, whether it is a CZCP that is wider than ``best``."""

    @property
    def Z(self) -> tuple[int | None, ...]:
        """Each construction's widest Z; None where it lacks this length."""
        return tuple(None if found is None else found.Z for found in self.reached)


@dataclass(frozen=True, repr=False)
class TheoremComparison(Typeset):
    """Some constructions, length by length.

    Attributes
    ----------
    entrants : tuple
        Each has a ``name``, a ``theorem`` and a ``verdict``. A refuted one reaches no length.
    up_to : int
        The longest length that was asked for.
    rows : tuple
        One for each length ``N`` that a construction reaches. ``Z`` has the widest of each, or
        None, and ``ahead`` whether that is wider than all the others of its kind, with no more
        members. ``best`` is the width of the best known binary CZCP.

    Examples
    --------
    >>> from symbolic_rczcp import compare_theorems, read_theorem
    >>> found = compare_theorems([read_theorem("examples/theorems/two-more.thm")], 20)
    >>> [(row.N, row.Z, row.best) for row in found.rows]
    [(10, (3,), 4), (18, (5,), 7)]
    """

    entrants: tuple[Entrant, ...]
    up_to: int
    rows: tuple[Row, ...]

    def __repr__(self) -> str:
        counts = f"{len(self.entrants)} at {len(self.rows)} lengths up to {self.up_to}"
        return f"<TheoremComparison: {counts}>"

    def latex(self) -> str:
        """The first lengths and their widths, in LaTeX's math mode."""
        heads = ["N", *(f"Z_{{{i}}}" for i in range(1, len(self.entrants) + 1)), r"\text{best}"]
        cells = [(row.N, *row.Z, row.best) for row in self.rows[:20]]
        lines = [" & ".join(heads)]
        lines += [" & ".join("-" if cell is None else str(cell) for cell in row) for row in cells]
        lines += [r"\vdots"] if len(cells) < len(self.rows) else []
        return rf"\begin{{array}}{{{'r' * len(heads)}}} " + r" \\ ".join(lines) + r" \end{array}"


def _entrant(name: str, theorem: Theorem, executor: Executor | None) -> Entrant:
    is_comparable = direction(theorem) == 1 if has_width(theorem) else theorem.kind is not None
    if not is_comparable:
        raise InputError(
            f"line {theorem.claims[0].line}: this claim has no width to compare. Claim a kind, "
            "such as ZCP, or give a zone that grows with Z, as in: claim AACF = 0 on 1..Z"
        )
    if not theorem.lacks_width:
        return Entrant(name, (decide(theorem, executor=executor),))
    cases = find_width(theorem, executor=executor).cases
    if not cases:
        raise InputError("no formula for its width was found. Give its claim a Z.")
    return Entrant(name, tuple(case.decision for case in cases))


def _reached(entrant: Entrant, up_to: int) -> dict[int, Reached]:
    if entrant.verdict == "refuted":
        return {}
    found = [row for case in entrant.decisions for row in widest_by_length(case.theorem, up_to)]
    return dict(sorted(found, key=lambda row: (row[1].Z, -row[1].M)))


def _row(entrants: Sequence[Entrant], N: int, reached: Sequence[Reached | None]) -> Row:
    best, ahead, past_best = best_width(2, N), [], []
    for entrant, mine in zip(entrants, reached, strict=True):
        rivals = [
            theirs
            for other, theirs in zip(entrants, reached, strict=True)
            if other is not entrant and other.kind == entrant.kind and other.verdict != "refuted"
        ]
        ahead.append(
            mine is not None
            and len(rivals) > 0
            and all(mine.Z > rival.Z and mine.M <= rival.M for rival in filter(None, rivals))
        )
        past_best.append(mine is not None and entrant.is_a_czcp(mine) and best < mine.Z)
    return Row(N, tuple(reached), best, tuple(ahead), tuple(past_best))


def compare_theorems(
    theorems: Mapping[str, Theorem] | Sequence[Theorem],
    up_to: int,
    *,
    executor: Executor | None = None,
) -> TheoremComparison:
    """The widest Z that each of some theorems gives at each length, beside the best known pair.

    Each theorem is decided first, and the width of a draft is found. Given pairs are those that
    ``best`` and ``golay_pair`` have over the least alphabet.

    Parameters
    ----------
    theorems : dict or list of Theorem
        What ``read_theorem`` gives, each by the name that a table is to show. In a list they go by
        their titles.
    up_to : int
        The longest length.
    executor : concurrent.futures.Executor, optional
        Spreads each sweep of instances over its workers.

    Returns
    -------
    TheoremComparison

    Examples
    --------
    >>> from symbolic_rczcp import read_theorem
    >>> compare_theorems({"root": read_theorem("examples/theorems/root.thm")}, 100).rows[-1].Z
    (31,)
    """
    limits.COMPARED_LENGTH.check(integer(up_to, "up_to", 1))
    if not isinstance(theorems, Mapping | list | tuple) or not theorems:
        raise InputError("compare_theorems takes a list of theorems, or a dict of them by name.")
    is_named = isinstance(theorems, Mapping)
    named = list(theorems.items() if isinstance(theorems, Mapping) else enumerate(theorems, 1))
    entrants, reached = [], []
    for key, theorem in track(named, "Deciding each theorem", len(named)):
        require_theorem(theorem, "compare_theorems")
        name = str(key) if is_named else theorem.title.removesuffix(".") or f"Theorem {key}"
        try:
            entrants.append(_entrant(name, theorem, executor))
            reached.append(_reached(entrants[-1], up_to))
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
    lengths = sorted({N for found in reached for N in found})
    rows = (_row(entrants, N, [found.get(N) for found in reached]) for N in lengths)
    return TheoremComparison(tuple(entrants), up_to, tuple(rows))
