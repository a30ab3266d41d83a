"""Giving up: a prover that has no proof, and work that has run out of time.

Every step counts its work, so that a verdict is the same on every machine. The clock is only a
backstop for work that is counted too low. It can make a verdict "checked", and nothing else.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from math import inf
from time import monotonic

_deadline: ContextVar[float] = ContextVar("deadline", default=inf)


class NoProof(Exception):
    """A prover gives up. The message is the reason, as a clause without a full stop."""


class OutOfTime(Exception):
    """The time of the enclosing ``time_limit`` is up."""


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Let ``check_time`` raise once some seconds have passed, or an outer limit has."""
    token = _deadline.set(min(_deadline.get(), monotonic() + seconds))
    try:
        yield
    finally:
        _deadline.reset(token)


def seconds_left() -> float:
    """The time until the nearest limit."""
    return _deadline.get() - monotonic()


def check_time() -> None:
    """Call this in each loop that may be long."""
    if seconds_left() < 0:
        raise OutOfTime
