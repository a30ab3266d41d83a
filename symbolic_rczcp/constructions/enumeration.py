"""Every distinct pair of a family, built and verified, as a stream."""

from collections.abc import Generator, Iterator
from concurrent.futures import Executor
from contextlib import closing
from itertools import islice
from typing import NamedTuple

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.typeset import shown_by
from symbolic_rczcp.constructions.construction import Construction
from symbolic_rczcp.errors import integer
from symbolic_rczcp.sequences.many import width_of_each
from symbolic_rczcp.sequences.pair import SequencePair
from symbolic_rczcp.workers import ordered_map

_BATCH_ENTRIES = 2**13


@shown_by("code", "pair", "Z")
class Member(NamedTuple):
    """A construction, its pair and the width that was measured on it."""

    code: Construction
    pair: SequencePair
    Z: int


def _measured(batch: list[Construction]) -> list[Member]:
    pairs = [code.pair for code in batch]
    return list(map(Member, batch, pairs, width_of_each(pairs)))


def enumerate_pairs(
    code: Construction,
    *,
    limit: int | None = None,
    executor: Executor | None = None,
    in_flight: int = 16,
) -> Generator[Member, None, None]:
    """Each distinct unordered pair that shares n, nu and the alphabet with ``code``, once.

    Parameters
    ----------
    code : Construction
        Any member of the family.
    limit : int, optional
        Stop after this many pairs.
    executor : concurrent.futures.Executor, optional
        Where the pairs are measured. Their order is the same with any executor or none.
    in_flight : int
        How many batches are out at a time, which keeps the memory constant. Give a cluster about
        twice its number of workers.

    Returns
    -------
    generator of Member
        Each has the construction ``code``, its ``pair`` and the measured ``Z``.

    Examples
    --------
    >>> from symbolic_rczcp import HuangCZCP
    >>> sum(member.Z == 2 for member in enumerate_pairs(HuangCZCP(n=4, nu=0)))
    16
    """
    limits.TRUTH_TABLE_VARIABLES.check(code.n)
    limits.ALPHABET.check(code.q)
    members = islice(code.members(), None if limit is None else integer(limit, "the limit", 0))
    size = max(_BATCH_ENTRIES // code.N, 1)
    batches: Iterator[list[Construction]] = iter(lambda: list(islice(members, size)), [])
    with closing(ordered_map(_measured, batches, executor, in_flight)) as results:
        for batch in results:
            yield from batch
