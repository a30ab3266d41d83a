"""rczcp theorem"""

import json
from pathlib import Path

import click

from symbolic_rczcp import source
from symbolic_rczcp.cli import exploring
from symbolic_rczcp.cli.output import Output, formats, note
from symbolic_rczcp.cli.saving import OutputPath, save
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.notation.theorem_files.reader import read_theorem
from symbolic_rczcp.proving.theorems.decision import decide
from symbolic_rczcp.reports import decision as report
from symbolic_rczcp.workers import worker_pool


@click.command()
@click.argument("file")
@click.option(
    "--up-to",
    type=click.IntRange(0),
    metavar="SIZE",
    help="Ask only about the instances with at most SIZE variables.",
)
@click.option(
    "--certificate",
    type=OutputPath(),
    metavar="FILE",
    help="Save the statement and the steps of its proof as JSON, for proofs/check_certificate.py.",
)
@click.option(
    "--widest",
    is_flag=True,
    help="Find the width Z as a formula, and prove it. The claim may then lack its Z.",
)
@click.option(
    "--conditions",
    is_flag=True,
    help="Say which where lines and lower bounds the theorem needs.",
)
@exploring.jobs_option
@formats()
def command(
    output: Output,
    file: str,
    up_to: int | None,
    certificate: Path | None,
    widest: bool,
    conditions: bool,
    jobs: int,
) -> None:
    """Prove a theorem for all sizes, permutations and coefficients, or refute it.

    The verdict is proved (exit 0), refuted (exit 1), or checked up to some size (exit 3). FILE
    states the theorem, a clause a line; - is standard input. This one is golay.thm:

    \b
      for q even
      for m >= 2
      for \\pi permuting 1..m
      variables x_1..x_m
      let f = (q/2) \\sum_{k=1}^{m-1} x_{\\pi(k)} x_{\\pi(k+1)} + \\sum_{k=1}^{m} c_k x_k
      members f, f + (q/2) x_{\\pi(1)}
      claim Golay

    \b
    Examples:
      rczcp theorem examples/theorems/golay.thm
      rczcp theorem examples/theorems/complete-code.thm --up-to 3
      rczcp theorem examples/theorems/drafts/no-width.thm --widest
      rczcp theorem examples/theorems/perfect.thm --conditions
    """
    if widest or conditions:
        if (widest and conditions) or up_to is not None or certificate is not None:
            raise InputError("give just one of --widest, --conditions, --up-to and --certificate.")
        show = exploring.show_width if widest else exploring.show_conditions
        show(output, file, jobs)
        return
    if certificate is not None and up_to is not None:
        raise InputError("--certificate is for a proof of all sizes. Leave out --up-to.")
    theorem = read_theorem(file)
    with worker_pool(jobs) as executor, source.about(file):
        decision = decide(
            theorem, up_to=up_to, executor=executor, certificate=certificate is not None
        )
    if certificate is not None and decision.certificate is not None:
        save(certificate, json.dumps(decision.certificate, separators=(",", ":")).encode())
    elif certificate is not None and decision.verdict == "proved":
        note(
            f"Each instance was checked on its own, so there are no steps to save in {certificate}."
        )
    elif certificate is not None:
        note(f"There is no proof for all sizes, so {certificate} was not written.")
    output.show(
        lambda: report.blocks(decision),
        lambda: report.document(decision),
        holds=decision.verdict != "refuted",
    )
    if not decision.holds:
        raise click.exceptions.Exit(exploring.NEITHER_PROVED_NOR_REFUTED)
