"""``theorem --widest`` and ``theorem --conditions``."""

from collections.abc import Iterable

import click

from symbolic_rczcp import source
from symbolic_rczcp.cli.output import Output
from symbolic_rczcp.notation.theorem_files.reader import read_theorem
from symbolic_rczcp.proving.theorems.exploring.conditions import check_conditions
from symbolic_rczcp.proving.theorems.exploring.width import find_width
from symbolic_rczcp.reports import conditions as conditions_report
from symbolic_rczcp.reports import width as width_report
from symbolic_rczcp.workers import worker_pool

NEITHER_PROVED_NOR_REFUTED = 3

jobs_option = click.option(
    "--jobs",
    type=click.IntRange(1, 256),
    default=1,
    metavar="J",
    help="Check the instances in J processes. The answer stays the same.",
)


def exit_on(verdicts: Iterable[str]) -> None:
    """End with the status of the worst verdict, unless all are "proved"."""
    if others := set(verdicts) - {"proved"}:
        raise click.exceptions.Exit(1 if "refuted" in others else NEITHER_PROVED_NOR_REFUTED)


def show_width(output: Output, file: str, jobs: int) -> None:
    """Find and print the width of a file's theorem."""
    theorem = read_theorem(file)
    with worker_pool(jobs) as executor, source.about(file):
        found = find_width(theorem, executor=executor)
    output.show(lambda: width_report.blocks(found), lambda: width_report.document(found))
    exit_on([found.verdict])


def show_conditions(output: Output, file: str, jobs: int) -> None:
    """Find and print the conditions that a file's theorem needs."""
    theorem = read_theorem(file)
    with worker_pool(jobs) as executor, source.about(file):
        found = check_conditions(theorem, executor=executor)
    output.show(lambda: conditions_report.blocks(found), lambda: conditions_report.document(found))
    exit_on([found.decision.verdict])
