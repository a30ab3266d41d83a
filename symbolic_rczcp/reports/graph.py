"""The graph of a quadratic form: its JSON, its lists and the layout of its drawing."""

from collections.abc import Sequence
from typing import NamedTuple

import networkx as nx

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.typeset import symbol_latex
from symbolic_rczcp.constructions.construction import Construction
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.reports.construction import title
from symbolic_rczcp.reports.parts.blocks import (
    Block,
    Document,
    Equations,
    Lines,
    Only,
    Paragraph,
    Verdict,
)
from symbolic_rczcp.reports.parts.maths import integer
from symbolic_rczcp.reports.parts.words import Inline, Math, Value, plural, say


def _edges(graph: nx.Graph) -> list[list[int | str]]:
    """Each edge as [i, j, weight] with i < j, in order."""
    return sorted([min(i, j), max(i, j), weight] for i, j, weight in graph.edges(data="weight"))


def document(graph: nx.Graph) -> Document:
    """A quadratic form."""
    linear = [c for _, c in sorted(graph.nodes(data="linear"))]
    return {"n": len(graph), **graph.graph, "edges": _edges(graph), "linear": linear}


def blocks(graph: nx.Graph, function: Value) -> list[Block]:
    """The graph in lists, for the screen. A paper has the drawing."""
    edges = [f"x{i}-x{j} ({weight})" for i, j, weight in _edges(graph)]
    rows = {
        "Edges (weight)": edges,
        "Linear terms (coefficient)": [
            f"x{i} ({c})" for i, c in sorted(graph.nodes("linear")) if c
        ],
        "Constant term": [str(graph.graph["constant"])],
        "Variables on no edge": [f"x{i}" for i in sorted(graph) if not graph.degree(i)],
    }
    lines = Lines(*(f"{label}: {', '.join(items) or 'none'}" for label, items in rows.items()))
    head = f"Graph of {function.text} over Z_{graph.graph['q']}: {plural(len(edges), 'edge')}"
    return [Only("screen", Verdict(head, lines))]


def _normal_form(graph: nx.Graph) -> Math:
    """The function that a graph stands for, for a paper only."""
    parts = [(f"x_{{{i}}} x_{{{j}}}", weight) for i, j, weight in _edges(graph)]
    parts += [(f"x_{{{i}}}", c) for i, c in sorted(graph.nodes("linear")) if c]
    terms = [
        variables if coefficient == "1" else f"{coefficient} {variables}"
        for variables, weight in parts
        for coefficient in _weight(weight).split(" + ")
    ]
    if constant := graph.graph["constant"]:
        terms += _weight(constant).split(" + ")
    first, *rest = terms or ["0"]
    return Math("(...)", lambda: [first, *(f"+ {term}" for term in rest)])


def definition(graph: nx.Graph, name: str) -> Block:
    """The function itself, which a paper states before it refers to the drawing."""
    start = say("Over $Z_{q}$, consider the function", q=graph.graph["q"])
    return Only("paper", Paragraph(start), Equations((name, _normal_form(graph))))


def caption(graph: nx.Graph, function: Inline, code: Construction | None) -> tuple[Value, str]:
    """What the drawing shows, and how to read it. ``code`` is where the function comes from."""
    over = say(" over $Z_{q}$", q=graph.graph["q"]) if "q" in graph.graph else ""
    key = "Each edge carries its weight, and each variable has its linear coefficient below it."
    about = say("the graph of {function}{over}", over=over, function=function)
    if code is not None:
        words = "{about}, for the pair of length {N} from {title}"
        about = say(words, about=about, N=integer(code.N), title=title(code))
    return about, key


class Edge(NamedTuple):
    """An edge between two places on the line. Neighbours are joined straight, others by an arc."""

    left: int
    right: int
    weight: str

    @property
    def height(self) -> float:
        """How far the arc rises above the line, in distances between neighbours."""
        span = self.right - self.left
        return 0.0 if span == 1 else 0.1 + 0.3 * span


class Drawing(NamedTuple):
    """The variables on a line, their linear coefficients and the edges. Labels are LaTeX."""

    names: list[str]
    linear: list[str]
    edges: list[Edge]


def _weight(weight: int | str) -> str:
    return " + ".join(
        " ".join(f if f.isdecimal() else symbol_latex(f) for f in term.split("*"))
        for term in str(weight).split(" + ")
    )


def _line_order(graph: nx.Graph) -> list[int]:
    """Each path in its order. A last variable that spoils the paths goes to the end."""

    def are_paths(part: nx.Graph) -> bool:
        return len(part) > 0 and nx.is_forest(part) and all(d <= 2 for _, d in part.degree)

    for last in ([], sorted(graph)[-1:]):
        rest = graph.subgraph(set(graph) - set(last))
        if are_paths(rest):
            ends = (
                min(i for i in part if rest.degree(i) < 2) for part in nx.connected_components(rest)
            )
            walks = [list(nx.dfs_preorder_nodes(rest, end)) for end in sorted(ends)]
            longer = [i for walk in walks if len(walk) > 1 for i in walk]
            return longer + last + [walk[0] for walk in walks if len(walk) == 1]
    return sorted(graph)


def drawing_of(graph: nx.Graph, order: Sequence[int] | None = None) -> Drawing:
    """Lay a graph out on a line, in ``order`` or along its paths."""
    limits.FIGURE_VARIABLES.check(len(graph), "GraphML has no such limit.")
    order = _line_order(graph) if order is None else order
    if sorted(order) != sorted(graph):
        raise InputError("the order of a drawing must hold each node of the graph once.")
    place = {node: i for i, node in enumerate(order)}
    edges = [
        Edge(min(place[i], place[j]), max(place[i], place[j]), _weight(weight))
        for i, j, weight in graph.edges(data="weight", default=1)
    ]
    linear = [_weight(c) if (c := graph.nodes[node].get("linear")) else "" for node in order]
    return Drawing([f"x_{{{node}}}" for node in order], linear, sorted(edges))
