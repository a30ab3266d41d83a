"""A progress bar on the terminal for any work that takes more than a second."""

from __future__ import annotations

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from symbolic_rczcp.progress import running

_DELAY, _TICK = 1.0, 0.1  # seconds

_finished = threading.Event()
_drawing = threading.Lock()


def _draw() -> None:
    """Follow the outermost running loop; between loops, show that time is passing."""
    if _finished.wait(_DELAY):
        return
    from rich.console import Console
    from rich.progress import Progress, TimeElapsedColumn

    bar = Progress(
        *Progress.get_default_columns()[:3],
        TimeElapsedColumn(),
        console=Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
    )
    with _drawing, bar:
        task = bar.add_task("Working", total=None)
        while not _finished.is_set():
            stage = next((stage for stage in running[:] if stage.total > 1), None)
            bar.tasks[task].total = min(stage.total, 2**63) if stage else None
            bar.update(
                task,
                description=stage.label if stage else "Working",
                completed=stage.done if stage else 0,
            )
            bar.refresh()
            _finished.wait(_TICK)


def clear() -> None:
    """Take the bar off the screen for good."""
    _finished.set()
    with _drawing:
        pass


@contextmanager
def progress() -> Iterator[None]:
    """Show progress on standard error, if that is a terminal."""
    _finished.clear()
    if sys.stderr.isatty():
        threading.Thread(target=_draw, daemon=True).start()
    try:
        yield
    finally:
        clear()
