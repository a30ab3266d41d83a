"""The widest zone of a length, by trying every pair that no argument rules out."""

import math
import os
import time
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from symbolic_rczcp import limits, progress
from symbolic_rczcp.algebra.typeset import shown_by
from symbolic_rczcp.constructions.best_known import best
from symbolic_rczcp.constructions.obstacles import why_no_zone
from symbolic_rczcp.constructions.searching.binary import BinarySpace
from symbolic_rczcp.constructions.searching.checkpoint import (
    Position,
    Question,
    read_position,
    update_position,
    write_position,
)
from symbolic_rczcp.constructions.searching.qary import QarySpace
from symbolic_rczcp.constructions.searching.signs import WORD
from symbolic_rczcp.errors import InputError, excerpt, integer
from symbolic_rczcp.sequences.pair import SequencePair
from symbolic_rczcp.sequences.report import Report, verify
from symbolic_rczcp.workers import ordered_map

_SAVE_EVERY = 1.0  # seconds
_UNITS = [("years", 31_557_600), ("days", 86_400), ("hours", 3_600), ("minutes", 60)]


class OutOfReach(InputError):
    """A search would take too long. ``estimate`` is a sentence that says how long."""

    def __init__(self, estimate: str) -> None:
        super().__init__(estimate)
        self.estimate = estimate

    def __str__(self) -> str:
        return f"{self.estimate} Pass force=True to start it anyway, or take the pair of best()."


@shown_by("N", "q", "wanted", "Z", "pair", "optimal", "reason")
@dataclass(frozen=True)
class SearchResult:
    """What ``search`` found.

    Attributes
    ----------
    N, q : int
        The length and the size of the alphabet.
    wanted : int or None
        The width that was asked for; None in a search for the widest.
    report : Report or None
        The pair, measured. None if no pair has the wanted width.
    optimal : True or None
        True if no pair is wider than this one; None if that is not known.
    reason : str
        How the answer was reached, as a sentence.

    Examples
    --------
    >>> found = search(6, q=4)
    >>> found.Z, found.pair.N, found.optimal
    (3, 6, True)
    """

    N: int
    q: int
    wanted: int | None
    report: Report | None
    optimal: bool | None
    reason: str

    @property
    def pair(self) -> SequencePair | None:
        """The pair; None if there is none."""
        return None if self.report is None else self.report.pair

    @property
    def Z(self) -> int | None:
        """The measured width of the pair; None if there is none."""
        return None if self.report is None else self.report.Z


def _space(N: int, q: int, Z: int) -> BinarySpace | QarySpace:
    return BinarySpace(N, Z) if q == 2 and N - Z <= WORD else QarySpace(N, Z, q)


def _duration(seconds: int) -> str:
    """A time of some minutes or more, in words."""
    unit, size = next((unit, size) for unit, size in _UNITS if seconds >= 2 * size)
    amount = seconds // size
    return f"{amount:,} {unit}" if amount < 10**6 else f"10^{int(math.log10(amount))} {unit}"


def _refuse_if_long(question: Question, position: Position) -> None:
    """Refuse a search whose remaining parts take longer than the limit."""
    N, q, Z = question
    what = f"the search at length {N} over Z_{q}"
    if Z is None:
        known = best(N, q).Z
        if position.width < N // 2:
            if known >= position.width:
                return  # this is the last width, and the search stops at its first pair
            what = f"no pair has Z = {position.width + 1}, but the rest of {what}"
        # Where the search will end is a guess: most known optima lie near 2N/5 or above it.
        Z = min(max(known, 2 * N // 5, 1), position.width)
    current = _space(N, q, position.width)
    seconds = current.seconds * (current.parts - position.part) // current.parts
    seconds += sum(_space(N, q, width).seconds for width in range(Z, position.width))
    if seconds > limits.SEARCH_SECONDS.most:
        raise OutOfReach(
            f"{what} is out of reach: it would take about {_duration(seconds)} on one core."
        )


def _first_pair(
    question: Question,
    position: Position,
    executor: Executor | None,
    in_flight: int,
    checkpoint: Path | None,
) -> SequencePair | None:
    """The first pair of one width, from ``position`` on. The parts answer in order."""
    width, part = position
    space = _space(question.N, question.q, width)
    results = ordered_map(space.scan, range(part, space.parts), executor, in_flight)
    saved_at = time.monotonic()
    try:
        with closing(results):
            for pair in progress.track(results, f"Searching Z = {width}", space.parts - part):
                if pair is not None:
                    return pair
                part += 1
                if checkpoint and time.monotonic() > saved_at + _SAVE_EVERY:
                    update_position(checkpoint, question, Position(width, part))
                    saved_at = time.monotonic()
    finally:
        if checkpoint:
            update_position(checkpoint, question, Position(width, part))
    return None


def _without_zone(N: int, q: int) -> SequencePair:
    return SequencePair([0] * N, [0] * N, q)


def _result(question: Question, pair: SequencePair | None, reason: str) -> SearchResult:
    N, q, wanted = question
    if pair is None:
        return SearchResult(N, q, wanted, None, None, reason)
    report = verify(pair)
    widest = wanted is None or report.Z == N // 2
    return SearchResult(N, q, wanted, report, True if widest else None, reason)


def _without_searching(question: Question) -> SearchResult | None:
    """The answer, where it is plain at once."""
    N, q, Z = question
    if Z == 0:
        return _result(question, _without_zone(N, q), "Every pair has a zone of width 0.")
    if Z is not None and Z > N // 2:
        return _result(question, None, "By definition no zone is wider than N/2.")
    if reason := why_no_zone(N, q):
        return _result(question, _without_zone(N, q) if Z is None else None, reason)
    return None


def search(
    N: int,
    q: int = 2,
    Z: int | None = None,
    *,
    executor: Executor | None = None,
    in_flight: int = 16,
    checkpoint: str | os.PathLike[str] | None = None,
    force: bool = False,
) -> SearchResult:
    """Find the widest zone of a length exhaustively, or decide whether one width exists.

    The answer is exact, and is the same pair with any executor or none.

    Parameters
    ----------
    N : int
        The length.
    q : int
        The size of the alphabet.
    Z : int, optional
        Find a pair of this width or more, or show that there is none. If that search is out of
        reach but ``best`` has such a pair, that pair is the answer.
    executor : concurrent.futures.Executor, optional
        Where the parts of the search run, such as Dask's ``client.get_executor()``.
    in_flight : int
        How many parts are out at a time. Give a cluster several times its number of workers.
    checkpoint : path, optional
        A file that records each second how far the search has come. If it exists, the search
        goes on from there.
    force : bool
        Start a search that is out of reach.

    Returns
    -------
    SearchResult
        Its ``pair`` is None if no pair has the width Z.

    Raises
    ------
    InputError
        If the search would take more than ten minutes on one core. The message gives an estimate.
        A search that has to try narrower zones than that estimate expected is checked again.

    Examples
    --------
    >>> search(9, q=4).Z
    3
    >>> search(9, q=4, Z=4).pair is None
    True
    """
    N, q = integer(N, "the length N", 1), integer(q, "q", 2)
    question = Question(N, q, None if Z is None else integer(Z, "Z", 0))
    in_flight = integer(in_flight, "in_flight", 1)
    if executor is not None and not hasattr(executor, "submit"):
        raise InputError(f"executor must be an Executor, but it is {excerpt(repr(executor))}.")
    limits.SEARCH_LENGTH.check(N, "The best known pair needs no search.")
    if answer := _without_searching(question):
        return answer
    limits.SEARCH_ALPHABET.check(q, "The best known pair needs no search.")

    path = None if checkpoint is None else Path(checkpoint)
    position = read_position(path, question) if path else None
    position = position or Position(question.Z or N // 2, 0)
    try:
        if not force:
            _refuse_if_long(question, position)
    except OutOfReach:
        known = best(N, q)
        if question.Z is None or known.Z < question.Z:
            raise
        return _result(question, known.pair, f"No search was needed: it is the {known.recipe}.")
    if path:
        write_position(path, question, position)

    while position.width > 0:
        pair = _first_pair(question, position, executor, in_flight, path)
        if question.Z is not None:
            outcome = "found none" if pair is None else "found it"
            return _result(question, pair, f"An exhaustive search {outcome}.")
        if pair is not None:
            break
        position = Position(position.width - 1, 0)
        if not force:
            _refuse_if_long(question, position)  # the first estimate may have left this width out
    else:
        pair = _without_zone(N, q)
    if position.width == N // 2:
        return _result(question, pair, "By definition no zone is wider than N/2.")
    return _result(
        question, pair, f"An exhaustive search found none with Z = {position.width + 1}."
    )
