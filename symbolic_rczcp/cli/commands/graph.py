"""rczcp graph"""

from pathlib import Path
from typing import Any

import click
import networkx as nx

from symbolic_rczcp.algebra.forcing_sets import forcing_set
from symbolic_rczcp.cli import formulas
from symbolic_rczcp.cli.flags import BINDINGS, PARAMETERS, Values, allow_only, flags
from symbolic_rczcp.cli.output import Output, formats, write
from symbolic_rczcp.cli.parameters import construction
from symbolic_rczcp.cli.saving import figure_suffix, output_file, save
from symbolic_rczcp.constructions.families.root import RootCZCP
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.render import graphs as drawings
from symbolic_rczcp.render import images, latex
from symbolic_rczcp.reports import graph as report
from symbolic_rczcp.reports.graph import FunctionGraph


def _graphml(graph: nx.Graph) -> str:
    return "\n".join(["<?xml version='1.0' encoding='utf-8'?>", *nx.generate_graphml(graph), ""])


def _graphs(values: Values) -> list[FunctionGraph]:
    """The graph of a formula or of a construction; for Algorithm 1, then that of its base."""
    if values["f"] is not None:
        allow_only(values, ("f", *BINDINGS), "with --f")
        (f,) = formulas.functions([values["f"]], values)
        return [FunctionGraph(forcing_set(f), formulas.numbering(values))]
    code = construction(values, ", or --f")
    functions = {code.names[0]: code.f} | ({"f": code.base} if isinstance(code, RootCZCP) else {})
    return [
        FunctionGraph(forcing_set(f), name=name, code=code, is_cut=code.L > 0)
        for name, f in functions.items()
    ]


@click.command()
@click.argument("file", required=False, metavar="[FILE.thm]")
@flags(*PARAMETERS, "f", *BINDINGS)
@click.option(
    "--base", is_flag=True, help="Show only the base function f of Algorithm 1 (step 3), not f_P."
)
@output_file("the graph", (*images.SUFFIXES, ".tex", ".graphml"))
@formats("graphml")
def command(output: Output, file: str | None, base: bool, path: Path | None, **values: Any) -> None:
    """Show the weighted graph of a construction's function, or of a quadratic formula.

    Each variable is a vertex, and a term such as 2x1x2 is an edge of weight 2. A smallest
    forcing set is marked: it gives a Golay set that holds the function, and a bound on the PMEPR.
    With a theorem file, it is the first function of one instance, as in `rczcp build`.

    \b
    Examples:
      rczcp graph --n 5 --nu 1 --base -o graph.pdf
      rczcp graph --f "x1x2 + 2x2x3" --q 4
      rczcp graph --f "x1x2 + 2x2x3 + x1^2" --q 3 --radix 3
      rczcp graph examples/theorems/golay.thm --let pi=2,1,3
    """
    suffix = figure_suffix(path, output)
    if file is None:
        graphs, top = _graphs(values), {}
    else:
        from symbolic_rczcp.cli import instances  # other inputs need no theorem reader

        example = instances.example((file,), values)
        graphs, top = [instances.graph(example)], instances.announced(example, output, path)
    if base and len(graphs) == 1:
        raise InputError("--base is for --family root, the only one with a base function.")
    shown = graphs[1:] if base else graphs
    first = shown[0]
    if path and suffix in images.SUFFIXES:
        save(path, drawings.image(first, suffix))
    elif path and suffix == ".tex":
        save(path, latex.render(drawings.blocks(first), output.standalone).encode())
    elif path:
        save(path, _graphml(first.graph).encode())
    elif output.format == "graphml":
        write([_graphml(first.graph)])
    else:
        extra = {"base": report.document(graphs[1])} if len(graphs) > 1 else {}
        output.show(
            lambda: [block for one in shown for block in drawings.blocks(one)],
            lambda: {**top, "function": first.name, **report.document(first), **extra},
        )
