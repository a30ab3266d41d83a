"""rczcp graph"""

from pathlib import Path
from typing import Any

import click
import networkx as nx

from symbolic_rczcp.cli import formulas
from symbolic_rczcp.cli.flags import BINDINGS, PARAMETERS, allow_only, flags
from symbolic_rczcp.cli.output import Output, formats, write
from symbolic_rczcp.cli.parameters import construction
from symbolic_rczcp.cli.saving import figure_suffix, output_file, save
from symbolic_rczcp.constructions.families.root import RootCZCP
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.render import graphs as drawings
from symbolic_rczcp.render import images, latex
from symbolic_rczcp.reports import graph as report
from symbolic_rczcp.reports.parts.blocks import Block
from symbolic_rczcp.reports.parts.words import Math, say


def _graphml(graph: nx.Graph) -> str:
    return "\n".join(["<?xml version='1.0' encoding='utf-8'?>", *nx.generate_graphml(graph), ""])


@click.command()
@flags(*PARAMETERS, "f", *BINDINGS)
@click.option(
    "--base", is_flag=True, help="Show only the base function f of Algorithm 1 (step 3), not f_P."
)
@output_file("the graph", (*images.SUFFIXES, ".tex", ".graphml"))
@formats("graphml")
def command(output: Output, base: bool, path: Path | None, **values: Any) -> None:
    """Show the weighted graph of a construction's function, or of a quadratic formula.

    Each variable is a vertex, and a term such as 2x1x2 is an edge of weight 2.

    \b
    Examples:
      rczcp graph --n 5 --nu 1 --base -o graph.pdf
      rczcp graph --f "x1x2 + 2x2x3" --q 4
    """
    suffix = figure_suffix(path, output)
    code = None
    if values["f"] is None:
        code = construction(values, ", or --f")
        graphs = {code.names[0]: code.f.graph()}
        if isinstance(code, RootCZCP):
            graphs["f"] = code.base.graph()
    else:
        allow_only(values, ("f", *BINDINGS), "with --f")
        (f,), label = formulas.functions([values["f"]], values), formulas.numbering(values).label
        graphs = {"f": nx.relabel_nodes(f.graph(), lambda i: label(i, f.n))}
    if base and len(graphs) == 1:
        raise InputError("--base is for --family root, the only one with a base function.")
    shown = {"f": graphs["f"]} if base else graphs
    name, graph = next(iter(shown.items()))

    def blocks(name: str) -> list[Block]:
        is_base = name == "f" and len(graphs) > 1
        function = say("the base function $f$") if is_base else Math(name)
        return [
            *report.blocks(graphs[name], function),
            report.definition(graphs[name], name),
            drawings.figure(graphs[name], function, code),
        ]

    if path and suffix in images.SUFFIXES:
        save(path, drawings.image(graph, None if code is None else code.vertex_order, suffix))
    elif path and suffix == ".tex":
        save(path, latex.render(blocks(name), output.standalone).encode())
    elif path:
        save(path, _graphml(graph).encode())
    elif output.format == "graphml":
        write([_graphml(graph)])
    else:
        extra = {"base": report.document(graphs["f"])} if len(graphs) > 1 else {}
        output.show(
            lambda: [block for name in shown for block in blocks(name)],
            lambda: {"function": name, **report.document(graph), **extra},
        )
