"""How errors become exit statuses.

Status 1 means that a claim is false. Python and click also use it for an uncaught exception, an
interrupt and a closed pipe, so none of these may reach them.
"""

import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any, TextIO

import click

from symbolic_rczcp import target
from symbolic_rczcp.cli import display
from symbolic_rczcp.errors import InputError, excerpt

FAILED, INTERRUPTED, PIPE_CLOSED = 2, 130, 141
_LATE_ERROR = f"{__name__}.late_error"  # a key in the context of click
_ENDINGS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


def _abandon(stream: TextIO) -> None:
    """Drop what a stream has not yet written. Python would try again at exit, and fail or wait."""
    if stream is not None and stream in (sys.__stdout__, sys.__stderr__):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _reason(error: Exception) -> str:
    """What to tell the user about an error."""
    import traceback  # these two are slow to load, so they wait for an error
    from concurrent.futures import BrokenExecutor

    if isinstance(error, InputError | BrokenExecutor):
        return str(error)
    if isinstance(error, MemoryError):
        return "there is not enough memory."
    if isinstance(error, OSError) and error.strerror:
        if error.filename:
            return f"{error.filename}: {error.strerror}."
        return f"the command could not finish: {error.strerror}."
    if os.environ.get("RCZCP_TRACEBACK"):
        return "".join(traceback.format_exception(error)).rstrip()
    return (
        f"the command stopped on an unexpected {type(error).__name__}: {excerpt(error, 200)}\n"
        "This says nothing about your claim. To see where it arose, set RCZCP_TRACEBACK=1."
    )


def _report(error: Exception) -> None:
    """Print an error, if standard error can still be written."""
    try:
        if sys.stdout is not None:
            sys.stdout.flush()
    except OSError:
        _abandon(sys.stdout)
    try:
        if isinstance(error, click.ClickException):
            error.show()
        else:
            click.echo(f"error: {_reason(error)}", err=True)
    except OSError:
        _abandon(sys.stderr)


@contextmanager
def _exit_statuses() -> Iterator[None]:
    """Turn anything that the block raises into a message and an exit status other than 1."""
    try:
        yield
    except click.exceptions.Exit:
        raise
    except (KeyboardInterrupt, click.Abort):
        _abandon(sys.stdout)
        raise click.exceptions.Exit(INTERRUPTED) from None
    except BrokenPipeError:
        _abandon(sys.stdout)
        _abandon(sys.stderr)
        raise click.exceptions.Exit(PIPE_CLOSED) from None
    except Exception as error:
        with suppress(KeyboardInterrupt):
            _report(error)
        raise click.exceptions.Exit(FAILED) from None


def fail_at_the_end(error: Exception) -> None:
    """Let the command print its answer, and then end with this error, whatever the answer is."""
    click.get_current_context().meta.setdefault(_LATE_ERROR, error)


def _end(number: int, frame: object) -> None:
    """End as the signal would have ended the process, but leave no half-written file."""
    target.remove_drafts()
    signal.signal(number, signal.SIG_DFL)
    signal.raise_signal(number)


@contextmanager
def _tidy_endings() -> Iterator[None]:
    """Handle the signals that ask a process to end, unless it was told to ignore them."""
    in_main_thread = threading.current_thread() is threading.main_thread()
    ours = [n for n in _ENDINGS if in_main_thread and signal.getsignal(n) == signal.SIG_DFL]
    for number in ours:
        signal.signal(number, _end)
    try:
        yield
    finally:
        for number in ours:
            signal.signal(number, signal.SIG_DFL)


class GuardedGroup(click.Group):
    """A group of commands that shows progress, and exits 1 only when a command asks for it."""

    def make_context(self, *args: Any, **kwargs: Any) -> click.Context:
        if sys.stderr is None:
            sys.stderr = open(os.devnull, "w")  # noqa: SIM115
        with _exit_statuses():
            if sys.stdout is None:
                raise InputError(
                    f"standard output is closed. To discard the output, send it to {os.devnull}."
                )
            return super().make_context(*args, **kwargs)

    def invoke(self, ctx: click.Context) -> Any:
        with _exit_statuses(), _tidy_endings(), display.progress():
            try:
                return super().invoke(ctx)
            finally:
                if _LATE_ERROR in ctx.meta:
                    raise ctx.meta[_LATE_ERROR]
