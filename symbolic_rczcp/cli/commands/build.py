"""rczcp build"""

from pathlib import Path
from typing import Any

import click

from symbolic_rczcp.cli.flags import PARAMETERS, flags
from symbolic_rczcp.cli.output import Output, formats
from symbolic_rczcp.cli.parameters import construction
from symbolic_rczcp.cli.saving import save_sequences, sequence_file
from symbolic_rczcp.constructions.best_known import wider_zone
from symbolic_rczcp.reports import best
from symbolic_rczcp.reports import construction as report
from symbolic_rczcp.reports.parts.blocks import Block, Document
from symbolic_rczcp.sequences.report import verify
from symbolic_rczcp.sequences.terms import checked_shift


@click.command()
@click.argument("file", required=False, metavar="[FILE.thm]")
@flags(*PARAMETERS, "let", "shift", "method")
@sequence_file
@formats()
def command(
    output: Output,
    file: str | None,
    path: Path | None,
    shift: int | None,
    method: str,
    **values: Any,
) -> None:
    """Build a pair and measure it. One that is too large to build is described by the theorem.

    The pairs come from Boolean functions. For the widest known zone, use `rczcp best`. With a
    theorem file, build one instance: what --let and --q do not give is as small as it can be.

    \b
    Examples:
      rczcp build --n 5 --nu 1 --pi 1,3,2 --k 2,3 --partition 1,4/2,3,5 --c 4,2,3,0,5
      rczcp build --length 24 --q 6 -o pair.mat
      rczcp build examples/theorems/root.thm --let n=5 --let pi=1,3,2 --q 4 --format latex
    """
    if file is not None:
        from symbolic_rczcp.cli import instances  # other inputs need no theorem reader

        example = instances.example((file,), values)
        instances.measure(example, output, path, shift=shift, method=method, with_functions=True)
        return
    code = construction(values)
    if shift is not None:
        checked_shift(shift, code.N)
    if path is not None:
        save_sequences(path, [code.pair])
    found = verify(code.pair, method) if code.measurable else None
    wider = None if values["length"] is None else wider_zone(code.N, code.q, code.Z)

    def blocks() -> list[Block]:
        built = report.measured(code, found, shift) if found else report.from_theorem(code, shift)
        return [*built, best.pointer(code.N, code.q, wider)] if wider else built

    def document() -> Document:
        pointer = {"Z": wider, "command": best.command(code.N, code.q)}
        pairs = {"pairs": iter([report.document(code, found, shift)])}
        return {"best": pointer, **pairs} if wider else pairs

    output.show(blocks, document, holds=found is None or found.Z >= code.Z)
