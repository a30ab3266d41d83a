"""Measurements as the rows of Markdown tables."""

import sys

import numpy as np

COMPARISON = "work", "peer", "ours", "the peer", "times faster"


def row(*cells):
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def head(*titles):
    row(*titles)
    print("|---" * len(titles) + "|")


def duration(seconds):
    return f"{seconds:.3g} s" if seconds >= 0.9995 else f"{1000 * seconds:.3g} ms"


def cost(found):
    """The time and the peak memory of a measurement."""
    return f"{duration(found.seconds)}, {found.megabytes:.0f} MB"


def times_faster(fast, slow):
    ratio = slow.seconds / fast.seconds
    return f"{ratio:,.0f}" if ratio >= 100 else f"{ratio:.3g}"


def comparison(work, peer, ours, theirs):
    """A row under ``head(*COMPARISON)``."""
    row(work, peer, cost(ours), cost(theirs), times_faster(ours, theirs))


def agree(work, first, second):
    """Stop unless two answers are equal, part by part."""
    if not all(np.array_equal(a, b) for a, b in zip(first, second, strict=True)):
        sys.exit(f"{work}: the answers disagree")
