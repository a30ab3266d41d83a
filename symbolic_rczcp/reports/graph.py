"""The graph of a quadratic form: its JSON, its lists and the caption of its drawing."""

from dataclasses import dataclass
from functools import cached_property

import networkx as nx

from symbolic_rczcp.algebra.forcing_sets import ForcingSet
from symbolic_rczcp.algebra.numbering import STANDARD, Numbering
from symbolic_rczcp.algebra.quadratic_form import own_coefficients
from symbolic_rczcp.constructions.construction import Construction
from symbolic_rczcp.reports import forcing
from symbolic_rczcp.reports.construction import title
from symbolic_rczcp.reports.parts import maths
from symbolic_rczcp.reports.parts.blocks import (
    Block,
    Document,
    Equations,
    Lines,
    Only,
    Paragraph,
    Verdict,
)
from symbolic_rczcp.reports.parts.words import Math, Value, plural, say

KEY = "Each edge carries its weight, and each variable has its linear coefficient below it."
_BINOMIALS = say(
    "A list there has the coefficients of {binomials}, and so on.",
    binomials=Math("binom(x, 1), binom(x, 2)", r"\binom{x}{1}, \binom{x}{2}"),
)
_ARROWS = "Each bold arrow is a force, and the last row numbers them in order."


@dataclass(frozen=True)
class FunctionGraph:
    """A quadratic function with its forcing set. ``code`` is where the function comes from."""

    forcing: ForcingSet
    numbering: Numbering = STANDARD
    name: str = "f"
    code: Construction | None = None
    is_cut: bool = False
    """Whether only a part of the function's sequence is used."""

    @cached_property
    def graph(self) -> nx.Graph:
        """The graph in the user's labels. Each node has its ``turn``: 0 in the forcing set.

        Any other node has the number of the force that reaches it, and ``forced_by``.
        """
        f = self.forcing.f
        graph = nx.relabel_nodes(f.graph(), lambda i: self.numbering.label(i, f.n))
        nx.set_node_attributes(graph, 0, "turn")
        for turn, (y, z) in enumerate(forcing.labelled_order(self.forcing, self.numbering), 1):
            graph.nodes[z].update(turn=turn, forced_by=y)
        return graph

    @property
    def order(self) -> tuple[int, ...] | None:
        """The variables from left to right, if a construction gives their order."""
        return None if self.code is None else self.code.vertex_order

    @property
    def called(self) -> Value:
        """The function, in a sentence."""
        is_base = self.code is not None and self.name != self.code.names[0]
        return say("the base function $f$") if is_base else Math(self.name)


def _edges(graph: nx.Graph) -> list[list[int | str]]:
    """Each edge as [i, j, weight] with i < j, in order."""
    return sorted([min(i, j), max(i, j), weight] for i, j, weight in graph.edges(data="weight"))


def _binomials(graph: nx.Graph) -> list[list[int | str]]:
    """Each term c C(x_i, k) with k >= 2, as [i, k, c]."""
    return [
        [i, k, c]
        for i in sorted(graph)
        for k, c in enumerate(own_coefficients(graph, i), 1)
        if k > 1 and c
    ]


def document(shown: FunctionGraph) -> Document:
    """A quadratic form."""
    graph = shown.graph
    return {
        "n": len(graph),
        "radix": shown.forcing.f.radices,
        **graph.graph,
        "edges": _edges(graph),
        "linear": [c for _, c in sorted(graph.nodes(data="linear"))],
        "binomials": _binomials(graph),
        **forcing.document(shown.forcing, shown.numbering),
    }


def _lists(graph: nx.Graph) -> Lines:
    rows = {
        "Edges (weight)": [f"x{i}-x{j} ({weight})" for i, j, weight in _edges(graph)],
        "Linear terms (coefficient)": [
            f"x{i} ({c})" for i, c in sorted(graph.nodes("linear")) if c
        ],
    }
    if binomials := _binomials(graph):
        rows["Binomials (coefficient)"] = [f"binom(x{i}, {k}) ({c})" for i, k, c in binomials]
    rows["Constant term"] = [str(graph.graph["constant"])]
    rows["Variables on no edge"] = [f"x{i}" for i in sorted(graph) if not graph.degree(i)]
    return Lines(*(f"{label}: {', '.join(items) or 'none'}" for label, items in rows.items()))


def _forcing(shown: FunctionGraph) -> list[Block]:
    return forcing.blocks(shown.forcing, shown.numbering, shown.name, shown.is_cut)


def stated(shown: FunctionGraph) -> list[Block]:
    """For a paper: the function itself and its forcing. This needs no graph."""
    f = shown.forcing.f
    start = Paragraph(say("Over $Z_{q}$, consider the function", q=f.q))
    return [start, Equations((shown.name, maths.function(f, shown.numbering))), *_forcing(shown)]


def blocks(shown: FunctionGraph) -> list[Block]:
    """The graph in lists for the screen, and what a paper says before the drawing."""
    edges = plural(shown.graph.number_of_edges(), "edge")
    head = f"Graph of {shown.called.text} over Z_{shown.forcing.f.q}: {edges}"
    on_screen = Verdict(head, _lists(shown.graph), *_forcing(shown))
    return [Only("screen", on_screen), Only("paper", *stated(shown))]


def caption(shown: FunctionGraph) -> tuple[Value, Value]:
    """What the drawing shows, and how to read it."""
    about = say("the graph of {f} over $Z_{q}$", f=shown.called, q=shown.forcing.f.q)
    if (code := shown.code) is not None:
        words = "{about}, for the pair of length {N} from {title}"
        about = say(words, about=about, N=maths.integer(code.N), title=title(code))
    key = Paragraph(
        KEY,
        _BINOMIALS if _binomials(shown.graph) else "",
        "The forcing set is shaded.",
        _ARROWS if shown.forcing.order else "",
    )
    return about, key.words
