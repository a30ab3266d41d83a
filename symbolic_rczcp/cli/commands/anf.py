"""rczcp anf"""

from functools import partial
from pathlib import Path
from typing import Any

import click

from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.cli import files, formulas
from symbolic_rczcp.cli.flags import BINDINGS, FILE, Values, allow_only, flags
from symbolic_rczcp.cli.output import Output, formats
from symbolic_rczcp.cli.saving import save_sequences, sequence_file
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.reports import function as report
from symbolic_rczcp.reports.parts.blocks import Document
from symbolic_rczcp.sequences.sets import SequenceSet


def _from_sequence(path: str, others: list[str], values: Values) -> tuple[list[GBF], Document]:
    """The function of a file and those of other formulas; and the warnings, for the JSON."""
    if not others:
        allow_only(values, (*FILE, "n", "radix", "zero_based", "msb_first"), "with --from-sequence")
    radix = 2 if values["radix"] is None else values["radix"]
    reading = files.one_sequence(path, values)
    f = GBF.from_truth_table(reading.values, reading.q, radix)
    if values["n"] not in (None, f.n):
        raise InputError(f"the sequence has n = {f.n}, but --n {values['n']} was given.")
    rest = formulas.functions(others, values | {"q": f.q, "n": f.n})
    return [f, *rest], {"warnings": files.warnings_of([reading])}


# Unknown options pass, so that a formula may begin with a minus sign.
@click.command(context_settings={"ignore_unknown_options": True})
@click.argument("words", nargs=-1, metavar="[FORMULA]")
@click.option(
    "--equals",
    metavar="FORMULA",
    help="Compare with this formula, as functions. Exit 1 if they differ.",
)
@click.option(
    "--from-sequence",
    metavar="FILE",
    help="Take the function whose values this file holds, in place of FORMULA.",
)
@click.option("--sequence", is_flag=True, help="Give the function's values: 2^n of them for bits.")
@flags(*BINDINGS, *FILE)
@sequence_file
@formats()
def command(
    output: Output,
    words: tuple[str, ...],
    equals: str | None,
    from_sequence: str | None,
    sequence: bool,
    path: Path | None,
    **values: Any,
) -> None:
    """Give the algebraic normal form over Z_q of a formula in plain text, LaTeX or Unicode.

    FORMULA may also be a file, or - for standard input.

    \b
    Examples:
      rczcp anf "3(1-x1)(1-x2)" --q 6
      rczcp anf "x1 + x1" --q 2 --equals 0
      rczcp anf "x1^2 + x1x2" --q 3 --radix 3 --sequence
      rczcp anf "2x1x2 + x3" --q 4 --sequence -o f.mat
    """
    if unknown := [word for word in words if word.startswith("--")]:
        raise click.NoSuchOption(unknown[0])
    if len(words) + (from_sequence is not None) != 1:
        raise InputError("give one formula, in quotes, or --from-sequence FILE.")
    if (sequence or path) and equals is not None:
        raise InputError("--equals compares two functions, so leave out --sequence and -o.")
    others, numbering = [] if equals is None else [equals], formulas.numbering(values)
    if from_sequence is None:
        allow_only(values, BINDINGS, "without --from-sequence")
        (f, *rest), extra = formulas.functions([*words, *others], values), Document()
    else:
        (f, *rest), extra = _from_sequence(from_sequence, others, values)
    if path is not None:
        save_sequences(path, [SequenceSet([f.truth_table()], f.q)])
    if rest:
        extra |= report.comparison_document(f, rest[0], numbering)
        blocks = partial(report.comparison, f, rest[0], numbering)
    elif sequence:
        extra["sequence"] = f.truth_table()
        blocks = partial(report.sequence, f, numbering)
    else:
        blocks = partial(report.blocks, f, numbering)
    equal = all(f == g for g in rest)
    output.show(blocks, lambda: report.document(f, numbering) | extra, holds=equal)
