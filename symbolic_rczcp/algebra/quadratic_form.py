"""A quadratic function as a weighted graph on its variables, and back."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from symbolic_rczcp.algebra.digits import are_bits
from symbolic_rczcp.algebra.monomials import Monomial, collected, spell, variables_of
from symbolic_rczcp.errors import InputError, integers

if TYPE_CHECKING:
    import networkx as nx


def graph_of(terms: Mapping[Monomial, int], q: int, radices: Sequence[int]) -> nx.Graph:
    """The graph on 1..n. A weight with an unbound coefficient in it is a string."""
    import networkx as nx

    for monomial, coefficient in terms.items():
        if (degree := len(variables_of(monomial))) > 2:
            raise InputError(
                f"only a quadratic function has a graph, but the term "
                f"{spell({monomial: coefficient})} has degree {degree}."
            )
    graph = nx.Graph(q=q, constant=0)
    graph.add_nodes_from(range(1, len(radices) + 1), linear=0)
    if not are_bits(radices):
        for i, radix in enumerate(radices, 1):
            graph.nodes[i].update(radix=radix, binomial=0)
    for monomial, weight in collected(terms).items():
        variables = variables_of(monomial)
        if len(variables) > len(monomial):
            graph.nodes[variables[0]]["binomial"] = weight
        elif len(variables) == 2:
            graph.add_edge(*variables, weight=weight)
        elif variables:
            graph.nodes[variables[0]]["linear"] = weight
        else:
            graph.graph["constant"] = weight
    return graph


def terms_of(graph: nx.Graph) -> dict[Monomial, int]:
    """The terms that a graph stands for. An edge without a weight has weight 1."""
    integers(graph, "the nodes of the graph", 1)
    if graph.is_multigraph():
        raise InputError("a quadratic form has one edge between two nodes; this is a multigraph.")
    weights: dict[Monomial, int | str] = {(): graph.graph.get("constant", 0)}
    weights |= {(i,): linear for i, linear in graph.nodes(data="linear", default=0)}
    weights |= {((i, 2),): c for i, c in graph.nodes(data="binomial") if c}
    weights |= {(i, j): weight for i, j, weight in graph.edges(data="weight", default=1)}
    terms: dict[Monomial, int] = {}
    for variables, weight in weights.items():
        if not isinstance(weight, str):
            terms[variables] = weight
            continue
        for term in weight.split(" + "):
            first, *rest = term.split("*")
            number, names = (int(first), rest) if first.isdecimal() else (1, [first, *rest])
            terms[(*variables, *names)] = number
    return terms
