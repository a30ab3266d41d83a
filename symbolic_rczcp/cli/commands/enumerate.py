"""rczcp enumerate"""

import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

import click

from symbolic_rczcp import limits
from symbolic_rczcp.cli.flags import flags
from symbolic_rczcp.cli.output import Output, formats, write
from symbolic_rczcp.cli.parameters import FAMILY, construction
from symbolic_rczcp.cli.saving import save_sequences, sequence_file
from symbolic_rczcp.constructions.counting import count
from symbolic_rczcp.constructions.enumeration import Member, enumerate_pairs
from symbolic_rczcp.progress import track
from symbolic_rczcp.render import json, latex
from symbolic_rczcp.reports import members as records
from symbolic_rczcp.workers import worker_pool

_PATIENCE = 1.0  # seconds


@contextmanager
def _interrupt_deferred() -> Iterator[None]:
    """Hold Ctrl-C back until the block is done, but not for long: it may be stuck on a pipe."""
    in_main_thread = threading.current_thread() is threading.main_thread()
    if not in_main_thread or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield
        return
    reminder: threading.Timer | None = None

    def defer(number: int, frame: object) -> None:
        nonlocal reminder
        signal.signal(signal.SIGINT, signal.default_int_handler)
        reminder = threading.Timer(_PATIENCE, os.kill, (os.getpid(), signal.SIGINT))
        reminder.start()

    signal.signal(signal.SIGINT, defer)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        if reminder is not None:
            reminder.cancel()
            raise KeyboardInterrupt


def _form(output: Output) -> tuple[str, Callable[[Member], str], str]:
    """What comes before the records, how each is written, and what comes after."""
    if output.format == "latex":
        before, after = latex.frame(["amsmath"], output.standalone)
        return before, lambda member: f"\\noindent\n{latex.body(records.blocks(member))}\n\n", after
    if output.format == "csv":
        return records.CSV_HEADER, records.csv_line, ""
    if output.format == "text":
        return "", records.text_line, ""
    return "", lambda member: "".join(json.encode(records.document(member))) + "\n", ""


@click.command()
@flags(*FAMILY)
@click.option(
    "--limit", type=click.IntRange(0), metavar="COUNT", help="Stop after this many pairs."
)
@click.option(
    "--jobs",
    type=click.IntRange(1, 256),
    default=1,
    metavar="J",
    help="Measure the pairs in J processes. Their order stays the same.",
)
@sequence_file
@formats("jsonl", "csv", default="jsonl")
def command(output: Output, path: Path | None, limit: int | None, jobs: int, **flags: Any) -> None:
    """List each distinct pair of a construction once, with its measured width Z.

    The permutation, the coefficients and the partition vary; the flags fix the rest. A pair and
    the same pair with x and y exchanged count as one.

    \b
    Examples:
      rczcp enumerate --n 4 --nu 1 --k 2,3 --format csv --jobs 2
      rczcp enumerate --n 4 --limit 10 -o pairs.mat
    """
    code = construction(flags)
    total = count(code).pairs
    if limit is not None:
        total = limit = min(limit, total, sys.maxsize)
    if path is not None:
        advice = "Save fewer with --limit, or leave out -o and redirect the output to a file."
        limits.SAVED_PAIRS.check(total, advice)
        limits.SAVED_LENGTH.check(total * code.N, advice)
    before, record, after = _form(output)
    all_hold, pairs = True, []
    with worker_pool(jobs) as executor:
        members = enumerate_pairs(code, limit=limit, executor=executor, in_flight=2 * jobs)
        with closing(members):
            for member in track(members, "Enumerating", total):
                line, before = before + record(member), ""
                with _interrupt_deferred():
                    write([line])
                all_hold &= member.Z >= member.code.Z
                if path is not None:
                    pairs.append(member.pair)
    write([before, after])
    save_sequences(path, pairs)
    if not all_hold:
        raise click.exceptions.Exit(1)
