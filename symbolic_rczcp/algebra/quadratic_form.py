"""A quadratic function as a weighted graph on its variables, and back."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from symbolic_rczcp.algebra.digits import are_bits
from symbolic_rczcp.algebra.monomials import Monomial, binomials_of, collected, spell, variables_of
from symbolic_rczcp.errors import InputError, integers

if TYPE_CHECKING:
    import networkx as nx


def term_without_a_graph(terms: Mapping[Monomial, int]) -> Monomial | None:
    """A term that no edge or vertex can show. One in a single digit may have any degree."""
    return next((m for m in terms if len(variables_of(m)) > 2 and len(binomials_of(m)) > 1), None)


def graph_of(terms: Mapping[Monomial, int], q: int, radices: Sequence[int]) -> nx.Graph:
    """The graph on 1..n. A weight with an unbound coefficient in it is a string."""
    import networkx as nx

    if term := term_without_a_graph(terms):
        raise InputError(
            f"only a quadratic function has a graph, but the term "
            f"{spell({term: terms[term]})} has degree {len(variables_of(term))}."
        )
    graph = nx.Graph(q=q, constant=0)
    graph.add_nodes_from(range(1, len(radices) + 1), linear=0)
    if not are_bits(radices):
        for i, radix in enumerate(radices, 1):
            graph.nodes[i]["radix"] = radix
    for monomial, weight in collected(terms).items():
        variables = variables_of(monomial)
        if len(variables) > len(monomial):
            graph.nodes[variables[0]][f"binomial_{len(variables)}"] = weight
        elif len(variables) == 2:
            graph.add_edge(*variables, weight=weight)
        elif variables:
            graph.nodes[variables[0]]["linear"] = weight
        else:
            graph.graph["constant"] = weight
    return graph


def own_coefficients(graph: nx.Graph, node: int) -> list[int | str]:
    """The coefficients of C(x, 1), C(x, 2), ... of one variable, up to the last that is not 0."""
    data = graph.nodes[node]
    found = [data.get(f"binomial_{k}", 0) for k in range(2, data.get("radix", 2))]
    while found and not found[-1]:
        found.pop()
    return [data.get("linear", 0), *found]


def terms_of(graph: nx.Graph) -> dict[Monomial, int]:
    """The terms that a graph stands for. An edge without a weight has weight 1."""
    integers(graph, "the nodes of the graph", 1)
    if graph.is_multigraph():
        raise InputError("a quadratic form has one edge between two nodes; this is a multigraph.")
    weights: dict[Monomial, int | str] = {(): graph.graph.get("constant", 0)}
    for i in graph:
        linear, *higher = own_coefficients(graph, i)
        weights[(i,)] = linear
        weights |= {((i, k),): c for k, c in enumerate(higher, 2)}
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
