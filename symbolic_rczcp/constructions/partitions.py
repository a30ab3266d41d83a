"""Splits of 1..n into labelled blocks: checking, listing and counting them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import TYPE_CHECKING

from symbolic_rczcp.errors import InputError, excerpt, integers

if TYPE_CHECKING:
    import sympy

Partition = tuple[tuple[int, ...], ...]


def checked_partition(partition: Iterable[Iterable[int]] | None, n: int, roots: int) -> Partition:
    """One non-empty block of 1..n for each root. By default the indices are dealt out in turn."""
    if roots > n:
        raise InputError(f"each of the {roots} roots needs a block of its own, but n = {n}.")
    if partition is None:
        return tuple(tuple(range(first, n + 1, roots)) for first in range(1, roots + 1))
    blocks = tuple(tuple(sorted(integers(block, "a block"))) for block in partition)
    if len(blocks) != roots:
        raise InputError(
            f"the partition needs one block for each root: k has {roots}, "
            f"but the partition has {len(blocks)}."
        )
    if () in blocks:
        raise InputError(f"block {blocks.index(()) + 1} of the partition is empty.")
    seen = Counter(i for block in blocks for i in block)
    faults = (
        [f"{i} lies outside it" for i in seen if not 1 <= i <= n]
        + [f"{i} stands {seen[i]} times" for i in seen if seen[i] > 1]
        + [f"{i} is missing" for i in range(1, n + 1) if i not in seen]
    )
    if faults:
        raise InputError(f"the partition must split 1..{n}, but {excerpt(', '.join(faults))}.")
    return blocks


def _colourings(n: int, needs: Sequence[int]) -> Iterator[tuple[int, ...]]:
    """Every list of n colours in which colour j stands at least needs[j] times."""
    colours = range(len(needs))
    stack: list[tuple[tuple[int, ...], Sequence[int]]] = [((), needs)]
    while stack:
        start, left = stack.pop()
        if not any(left):
            yield from (start + rest for rest in product(colours, repeat=n - len(start)))
        elif sum(left) <= n - len(start):
            for colour in reversed(colours):
                rest = [max(need - (j == colour), 0) for j, need in enumerate(left)]
                stack.append(((*start, colour), rest))


def partitions(n: int, kinds: Sequence[int]) -> Iterator[Partition]:
    """The splits of 1..n into one non-empty block a kind, up to moves between blocks of one kind.

    >>> list(partitions(3, "aa")), len(list(partitions(3, "ab")))
    ([((1,), (2, 3))], 6)
    """
    groups = [
        [j for j, other in enumerate(kinds) if other == kind] for kind in dict.fromkeys(kinds)
    ]
    for colouring in _colourings(n, [len(group) for group in groups]):
        blocks: dict[int, tuple[int, ...]] = {}
        for colour, (*singles, last) in enumerate(groups):
            indices = tuple(i for i, other in enumerate(colouring, 1) if other == colour)
            blocks |= {j: (i,) for j, i in zip(singles, indices, strict=False)}
            blocks[last] = indices[len(singles) :]
        yield tuple(blocks[j] for j in range(len(kinds)))


def partition_count(kinds: Sequence[int]) -> sympy.Expr:
    """How many ``partitions`` yields, in the symbol n.

    It is n! [t^n] of the product, over the kinds, of e^t less its first m terms, where the kind
    has m blocks. A term t^a e^(bt) of that product gives n (n-1) ... (n-a+1) b^(n-a).

    >>> partition_count("ab")
    2**n - 2
    """
    import sympy

    n, t, e = sympy.symbols("n t e")
    series = sympy.prod(
        sympy.Poly(e - sum(t**i / sympy.factorial(i) for i in range(m)), t, e)
        for m in Counter(kinds).values()
    )
    terms = series.terms()
    return sympy.Add(
        *(c * sympy.ff(n, a) * sympy.Integer(b) ** (n - a) for (a, b), c in terms if b)
    )
