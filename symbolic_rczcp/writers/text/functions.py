"""Normal forms, comparisons and graphs as text."""

from __future__ import annotations

from typing import TYPE_CHECKING

from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.algebra.monomials import spell
from symbolic_rczcp.algebra.numbering import Numbering
from symbolic_rczcp.writers.text.layout import plural, wrapped

if TYPE_CHECKING:
    import networkx as nx


def normal_form(f: GBF, numbering: Numbering) -> str:
    """The formula, then comment lines, so that the whole output can be read back."""
    lines = [
        spell(f.terms_in(numbering)),
        f"# over Z_{f.q}: n = {f.n}, degree {f.degree}, {plural(len(f.terms), 'term')}",
    ]
    if f.symbols:
        lines.append(f"# unbound coefficients: {', '.join(f.symbols)}")
    return "\n".join(lines)


def values_at(f: GBF, bits: list[int], symbols: dict[str, int]) -> int:
    """The value of a function at a witness; coefficients that the witness omits are 0."""
    return f.substitute({name: symbols.get(name, 0) for name in f.symbols})(*bits)


def comparison(f: GBF, g: GBF, numbering: Numbering) -> str:
    """Whether two functions are equal; if not, their difference and a point that shows it."""
    if (witness := (f - g).witness()) is None:
        return f"Equal as functions over Z_{f.q}. Both are\n\n{normal_form(f, numbering)}"
    bits, symbols = witness
    point = [f"x{i} = {bit}" for i, bit in enumerate(numbering.arrange(bits), numbering.first)]
    point += [f"{name} = {symbols.get(name, 0)}" for name in dict.fromkeys(f.symbols + g.symbols)]
    first, second = (values_at(h, bits, symbols) for h in (f, g))
    where = f"At {', '.join(point)} the" if point else "The"
    return "\n".join(
        [
            f"Not equal as functions over Z_{f.q}.\n",
            wrapped(f"first - second = {spell((f - g).terms_in(numbering))}", 4),
            wrapped(f"{where} first is {first} and the second is {second}."),
        ]
    )


def edge_list(graph: nx.Graph) -> list[list[int | str]]:
    """Each edge as [i, j, weight] with i < j, in order."""
    return sorted([min(i, j), max(i, j), weight] for i, j, weight in graph.edges(data="weight"))


def graph_text(name: str, graph: nx.Graph) -> str:
    """The edges, the linear coefficients and the variables without an edge."""
    edges = [f"x{i}-x{j}\0({weight})" for i, j, weight in edge_list(graph)]
    linear = [f"x{i}\0({c})" for i, c in sorted(graph.nodes(data="linear")) if c]
    rows = {
        "edges": edges,
        "linear": linear,
        "constant": [str(graph.graph["constant"])],
        "alone": [f"x{i}" for i in sorted(graph) if not graph.degree(i)],
    }
    title = (
        f"Graph of {name} over Z_{graph.graph['q']}: "
        f"{plural(len(edges), 'edge')}, weights in brackets"
    )
    lines = [
        wrapped(f"  {label:<9}{', '.join(items) or 'none'}", 11) for label, items in rows.items()
    ]
    return "\n".join([title, *lines])
