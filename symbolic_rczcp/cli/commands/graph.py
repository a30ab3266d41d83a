"""rczcp graph"""

from pathlib import Path
from typing import Any

import click
import networkx as nx

from symbolic_rczcp.cli import formulas
from symbolic_rczcp.cli.figures import output_file, saved, suffix_of
from symbolic_rczcp.cli.flags import BINDINGS, PARAMETERS, allow_only, flags
from symbolic_rczcp.cli.output import Output, formats, write
from symbolic_rczcp.cli.parameters import construction
from symbolic_rczcp.constructions.families.root import RootCZCP
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.writers import documents
from symbolic_rczcp.writers.figures import geometry, plots, tikz
from symbolic_rczcp.writers.latex.document import fragment
from symbolic_rczcp.writers.text.functions import graph_text
from symbolic_rczcp.writers.text.layout import paragraphs


def _graphml(graph: nx.Graph) -> str:
    return "\n".join(["<?xml version='1.0' encoding='utf-8'?>", *nx.generate_graphml(graph), ""])


@click.command()
@flags(*PARAMETERS, "f", *BINDINGS)
@click.option("--base", is_flag=True, help="Algorithm 1's f of step 3, in place of f_P.")
@output_file(".pdf, .svg, .png, .tex or .graphml")
@formats("graphml")
def command(output: Output, base: bool, path: Path | None, **values: Any) -> None:
    """Show the weighted graph of a construction's function, or of a quadratic formula.

    \b
    rczcp graph --n 5 --nu 1 --base -o graph.pdf
    rczcp graph --f "x1x2 + 2x2x3" --q 4
    """
    suffix = suffix_of(path, output, ".graphml")
    if values["f"] is None:
        code = construction(values, ", or --f")
        graphs, order = {code.names[0]: code.f.graph()}, code.vertex_order
        if isinstance(code, RootCZCP):
            graphs["f"] = code.base.graph()
    else:
        allow_only(values, ("f", *BINDINGS), "with --f")
        (f,), label = formulas.functions([values["f"]], values), formulas.numbering(values).label
        graphs, order = {"f": nx.relabel_nodes(f.graph(), lambda i: label(i, f.n))}, None
    if base and len(graphs) == 1:
        raise InputError("only the family root has a base function.")
    shown = {"f": graphs["f"]} if base else graphs
    name, graph = next(iter(shown.items()))

    def figure(name: str, graph: nx.Graph) -> str:
        return tikz.graph_figure(geometry.drawing(graph, order), name, graph.graph["q"])

    if path and suffix in plots.IMAGE_SUFFIXES:
        saved(path, plots.graph_image(graph, order, suffix))
    elif path:
        content = (
            fragment(figure(name, graph), output.standalone)
            if suffix == ".tex"
            else _graphml(graph)
        )
        saved(path, content.encode())
    elif output.format == "graphml":
        write([_graphml(graph)])
    else:
        extra = {"base": documents.graph(graphs["f"])} if len(graphs) > 1 else {}
        output.show(
            lambda: paragraphs(*map(graph_text, shown, shown.values())),
            lambda: {"function": name, **documents.graph(graph), **extra},
            lambda: "\n".join(map(figure, shown, shown.values())),
        )
