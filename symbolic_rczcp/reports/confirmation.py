"""The call of ``rczcp verify`` that shows a counterexample."""

import shlex
from collections.abc import Sequence

from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.algebra.numbering import Numbering
from symbolic_rczcp.reports.function import radix_argument
from symbolic_rczcp.reports.parts import maths
from symbolic_rczcp.reports.parts.blocks import Block, Code, Only, Paragraph
from symbolic_rczcp.sequences.sets import SequenceSet

_COMMAND_UP_TO = 4000  # characters


def command(
    code: Sequence[Sequence[GBF]],
    numbering: Numbering,
    *,
    n: int,
    trim: int,
    first: int | None,
    kind: str,
    Z: int | None,
) -> str:
    """The command that decides a claim of some sets of functions, each in the same n variables."""
    words = ["rczcp", "verify", "--q", code[0][0].q, "--n", n]
    if not code[0][0].is_boolean:
        words += ["--radix", radix_argument(code[0][0].radices)]
    for members in code:
        for f in members:
            words += ["--f", maths.function(f, numbering).text]
    if len(code) > 1:
        words += ["--members", len(code[0])]
    if trim:
        words += ["--trim", trim]
    if first is not None:
        words += ["--first", first]
    if numbering.zero_based:
        words.append("--zero-based")
    if numbering.msb_first:
        words.append("--msb-first")
    words += ["--claim", kind]
    if Z is not None:
        words += ["--z", Z]
    return shlex.join(map(str, words))


def command_on_sequences(code: Sequence[SequenceSet], kind: str, Z: int | None) -> str:
    """The command that decides a claim of some sets, which it reads from standard input."""
    rows = [" ".join(map(str, row)) for members in code for row in members.rows.tolist()]
    words = ["rczcp", "verify", "-", "--q", code[0].q, "--layout", "rows"]
    words += ["--members", code[0].M, "--claim", kind, *([] if Z is None else ["--z", Z])]
    return shlex.join(["printf", r"%s\n", *rows]) + " | " + shlex.join(map(str, words))


def to_confirm(command: str) -> Block:
    """How a reader at the terminal can check a counterexample."""
    if len(command) > _COMMAND_UP_TO:
        return Only("screen", Paragraph("--format json gives a command that confirms this."))
    return Only("screen", Paragraph("To confirm it, run"), Code(command))
