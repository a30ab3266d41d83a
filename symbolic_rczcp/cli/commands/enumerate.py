"""rczcp enumerate"""

import multiprocessing
import os
import signal
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import closing, contextmanager
from typing import Any

import click

from symbolic_rczcp.cli.flags import flags
from symbolic_rczcp.cli.output import Output, formats, write
from symbolic_rczcp.cli.parameters import FAMILY, construction
from symbolic_rczcp.constructions.counting import count
from symbolic_rczcp.constructions.enumeration import Member, enumerate_pairs
from symbolic_rczcp.progress import track
from symbolic_rczcp.writers import streams
from symbolic_rczcp.writers.latex import document, values


@contextmanager
def _interrupt_deferred() -> Iterator[None]:
    """Hold Ctrl-C back until the block is done."""
    caught: list[int] = []
    previous = signal.signal(signal.SIGINT, lambda number, _: caught.append(number))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)
    if caught:
        raise KeyboardInterrupt


@contextmanager
def _workers(jobs: int) -> Iterator[Executor | None]:
    if jobs == 1:
        yield None
        return
    pool = ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"))
    try:
        # Workers inherit an ignored Ctrl-C from their first instruction on, so none of them can
        # print a traceback. Each submission starts one.
        previous = signal.signal(signal.SIGINT, signal.SIG_IGN)
        for _ in range(jobs):
            pool.submit(os.getpid)
        signal.signal(signal.SIGINT, previous)
        yield pool
    finally:
        with _interrupt_deferred():
            pool.shutdown(cancel_futures=True)


def _form(output: Output) -> tuple[str, Callable[[Member], str], str]:
    """What comes before the records, how each is written, and what comes after."""
    if output.format == "latex":
        before, after = (
            document.opening(["amsmath"], output.standalone),
            document.closing(output.standalone),
        )
        return before, lambda member: f"\\noindent\n{values.sequences(member.pair)}\n\n", after
    if output.format == "csv":
        return streams.CSV_HEADER, streams.csv_line, ""
    return "", streams.text_line if output.format == "text" else streams.json_line, ""


@click.command()
@flags(*FAMILY)
@click.option("--limit", type=click.IntRange(0, 2**62), help="Stop after this many pairs.")
@click.option("--jobs", type=click.IntRange(1, 256), default=1, help="Processes to use.")
@formats("jsonl", "csv", default="jsonl")
def command(output: Output, limit: int | None, jobs: int, **flags: Any) -> None:
    """Stream each distinct unordered pair of a family once, with its measured Z.

    \b
    rczcp enumerate --n 5 --nu 1 --k 2,3 --format csv --jobs 2
    """
    code = construction(flags)
    total = count(code).pairs if limit is None else min(limit, count(code).pairs)
    before, record, after = _form(output)
    all_hold = True
    with _workers(jobs) as executor:
        members = enumerate_pairs(code, limit=limit, executor=executor, in_flight=2 * jobs)
        with closing(members):
            for member in track(members, "Enumerating", total):
                line, before = before + record(member), ""
                with _interrupt_deferred():
                    write([line])
                all_hold &= member.Z >= member.code.Z
    write([before, after])
    if not all_hold:
        raise click.exceptions.Exit(1)
