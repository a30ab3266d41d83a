"""A record of the long loops that are running, for a display to poll. Nothing here prints."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")


@dataclass(eq=False)
class Stage:
    """How far one loop has come."""

    label: str
    total: int
    done: int = 0


running: list[Stage] = []
"""The loops that are under way, outermost first."""


def track(items: Iterable[T], label: str, total: int) -> Iterator[T]:
    """Yield ``items``, and keep a stage for them in ``running`` meanwhile."""
    stage = Stage(label, total)
    running.append(stage)
    try:
        for item in items:
            yield item
            stage.done += 1
    finally:
        running.remove(stage)
