"""rczcp anf"""

from typing import Any

import click

from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.cli import formulas
from symbolic_rczcp.cli.flags import BINDINGS, FILE, Values, allow_only, flags, given
from symbolic_rczcp.cli.output import Output, formats
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats.reader import read_sequence
from symbolic_rczcp.writers import documents
from symbolic_rczcp.writers.latex import functions as latex
from symbolic_rczcp.writers.text import functions as text


def _from_sequence(path: str, others: list[str], values: Values) -> list[GBF]:
    if not others:
        allow_only(values, (*FILE, "n", "zero_based", "msb_first"), "with --from-sequence")
    f = GBF.from_truth_table(*read_sequence(path, **given(values, FILE)))
    if values["n"] not in (None, f.n):
        raise InputError(f"the sequence has 2^{f.n} values, but --n {values['n']} was given.")
    return [f, *formulas.functions(others, values | {"q": f.q, "n": f.n})]


# Unknown options pass, so that a formula may begin with a minus sign.
@click.command(context_settings={"ignore_unknown_options": True})
@click.argument("words", nargs=-1, metavar="[FORMULA]")
@click.option("--equals", metavar="FORMULA", help="Compare as functions. Exit 1 if they differ.")
@click.option("--from-sequence", metavar="FILE", help="Take the function with these 2^n values.")
@click.option("--sequence", is_flag=True, help="Give the function's 2^n values.")
@flags(*BINDINGS, *FILE)
@formats()
def command(
    output: Output,
    words: tuple[str, ...],
    equals: str | None,
    from_sequence: str | None,
    sequence: bool,
    **values: Any,
) -> None:
    """Give the algebraic normal form over Z_q of a formula in plain text, LaTeX or Unicode.

    FORMULA may also be a file, or - for standard input.

    \b
    rczcp anf "3(1-x1)(1-x2)" --q 6
    rczcp anf "x1 + x1" --q 2 --equals 0
    """
    if unknown := [word for word in words if word.startswith("--")]:
        raise click.NoSuchOption(unknown[0])
    if len(words) + (from_sequence is not None) != 1:
        raise InputError("give one formula, in quotes, or --from-sequence FILE.")
    if sequence and equals is not None:
        raise InputError("give --sequence or --equals, not both.")
    others, numbering = [] if equals is None else [equals], formulas.numbering(values)
    if from_sequence is None:
        allow_only(values, BINDINGS, "without --from-sequence")
        f, *rest = formulas.functions([*words, *others], values)
    else:
        f, *rest = _from_sequence(from_sequence, others, values)
    if rest:
        output.show_forms(
            lambda: text.comparison(f, rest[0], numbering),
            lambda: documents.function(f, numbering) | documents.comparison(f, rest[0], numbering),
            lambda: latex.comparison(f, rest[0], numbering),
            holds=f == rest[0],
        )
    elif sequence:
        table = f.truth_table()
        output.show_forms(
            lambda: f"{' '.join(map(str, table.tolist()))}\n# q = {f.q}",
            lambda: documents.function(f, numbering) | {"sequence": table},
            lambda: latex.normal_form(f, numbering, sequence=True),
        )
    else:
        output.show_forms(
            lambda: text.normal_form(f, numbering),
            lambda: documents.function(f, numbering),
            lambda: latex.normal_form(f, numbering),
        )
