"""rczcp verify"""

from pathlib import Path
from typing import Any

import click

from symbolic_rczcp.cli import files, formulas, members
from symbolic_rczcp.cli.flags import FILE, FORMULAS, SETS, flags
from symbolic_rczcp.cli.output import Output, formats
from symbolic_rczcp.cli.saving import save_sequences, sequence_file
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.progress import track
from symbolic_rczcp.reports import measurement
from symbolic_rczcp.sequences import sidelobes
from symbolic_rczcp.sequences.checks import check_each
from symbolic_rczcp.sequences.report import check_size, verify
from symbolic_rczcp.sequences.sets import SequenceSet, check_code
from symbolic_rczcp.sequences.terms import checked_shift


def _why_no_code(sets: list[SequenceSet]) -> str:
    """The reason that some sets cannot be measured together; empty if they can."""
    try:
        check_code(sets)
        check_size(len(sets), sets[0].M, sets[0].N, sets[0].q)
    except InputError as error:
        return str(error)
    return ""


@click.command()
@click.argument("paths", nargs=-1, metavar="[FILE [FILE]]")
@flags("claim", "z", *SETS, *FILE, "shift", "method")
@click.option(
    "--power",
    is_flag=True,
    help="Also give the PMEPR, the peak sidelobe and the merit factor of each member, and the "
    "largest modulus of each sum outside its zones.",
)
@members.each_formula
@flags(*(name for name in FORMULAS if name != "q"))
@sequence_file
@formats("markdown")
def command(
    output: Output,
    paths: tuple[str, ...],
    path: Path | None,
    claim: str | None,
    z: int | None,
    shift: int | None,
    method: str,
    power: bool,
    **values: Any,
) -> None:
    """Measure pairs, sets or a code exactly, from a file or from formulas, and decide a claim.

    FILE.thm stands for one instance of a theorem, as in `rczcp build`, with the theorem's claim.

    \b
    Examples:
      rczcp verify pair.txt --q 6 --z 5
      rczcp verify --f "x1x2" --g "x1x2 + x2" --q 2 --claim golay
      rczcp verify four.txt --members all --power
      rczcp verify code.mat --members 4 --claim zccs --z 8
      rczcp verify pair.txt --claim "AACF = 0 on 1..3, N-2..N-1"
      rczcp verify examples/theorems/complete-code.thm --let m=4 --let k=2
    """
    if files.is_a_theorem(paths):
        from symbolic_rczcp.cli import instances  # other inputs need no theorem reader

        example = instances.example(paths, values)
        instances.measure(
            example, output, path, claim=claim, z=z, shift=shift, method=method, power=power
        )
        return
    if not paths and not members.has_formulas(values):
        raise InputError("give a file (- is standard input), or --f and --g.")
    kind = members.claimed_kind(claim, z, values)
    sets, readings = members.sequence_sets(paths, values, claimed=claim is not None)
    if shift is not None:
        checked_shift(shift, min(one.N for one in sets))
    for one in sets if power else ():
        sidelobes.check_size(one.N, one.q)
    if kind is not None:
        members.check_claim(kind, z, len(sets), [(one.M, one.N) for one in sets])

    as_sets = members.as_sets(values)
    if kind is None and as_sets and len(sets) > 1:
        why_no_code = _why_no_code(sets)
        as_code = not why_no_code
    else:
        why_no_code, as_code = "", kind is not None and kind.of_code
    code = verify(sets, method) if as_code else None
    if code is not None:
        reports = list(code.sets)
    else:
        reports = [verify(one, method) for one in track(sets, "Verifying", len(sets))]
    checks = [] if kind is None else check_each([code] if code else reports, kind, z)

    found = measurement.Measurement(reports, code, checks, readings, as_sets, why_no_code, power)
    save_sequences(path, sets)
    note = [] if paths else [formulas.convention(values)]
    top = {"warnings": files.warnings_of(readings)} | ({} if paths else formulas.radix_key(values))
    output.show(
        lambda: [*measurement.blocks(found, shift, values["trim"] or 0, values["first"]), *note],
        lambda: top | measurement.document(found, shift),
        holds=all(checks),
    )
