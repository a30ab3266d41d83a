"""The statement of a theorem that builds on given pairs."""

from collections.abc import Iterator, Sequence

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.expressions import Expression
from symbolic_rczcp.proving.theorems.given import GivenPair
from symbolic_rczcp.proving.theorems.statement import Theorem
from symbolic_rczcp.reports.given_pairs import described, pair_name
from symbolic_rczcp.reports.parts.blocks import Block, Equations, Paragraph
from symbolic_rczcp.reports.parts.words import Inline, Math, Value, either, joined, say
from symbolic_rczcp.reports.theorem_claims import conclusion
from symbolic_rczcp.reports.theorem_hypotheses import hypotheses
from symbolic_rczcp.reports.theorem_letters import Letters
from symbolic_rczcp.reports.theorem_words import bold, formula

_OPERATIONS = {
    "concatenate": say("{sign} is concatenation", sign=Math("||", r"\|")),
    "interleave": say("interleave takes an entry of each sequence in turn"),
    "kron": say("{sign} is the Kronecker product", sign=Math("kron", r"\otimes")),
    "reverse": say("{sign} reverses a sequence", sign=either("reverse", "an arrow")),
    "conj": say("{sign} conjugates each entry", sign=either("conj", "a star")),
}


def _taken(pair: GivenPair) -> Value:
    words = "Let {it} be a {pair}." if pair.is_binary else "Let {it} be a $q$-ary {pair}."
    return say(words, it=pair_name(pair), pair=described(pair))


def _in_bold(node: tree.Node) -> tree.Node:
    """Each let that a member uses is a sequence, and is written as a given one is."""
    return tree.Given(node.stem) if isinstance(node, tree.Named) else node


def _whole(theorem: Theorem, letters: Letters) -> Inline:
    """Which sequences make up the set, or each set of the code."""
    members, size = letters.members, len(letters.members) // theorem.listed_sets
    if theorem.listed_sets > 1:
        rows = (members[start : start + size] for start in range(0, len(members), size))
        sets = joined((say("({row})", row=joined(row)) for row in rows), last=" and ")
        return say("Let the code {it} have the sets {sets}.", it=letters.whole, sets=sets)
    if size == 2:
        return ""
    listed = joined(members, last=" and ")
    return say("Let the set {it} hold {members}.", it=letters.whole, members=listed)


def on_given_pairs(
    theorem: Theorem, letters: Letters, definitions: Sequence[tuple[str, Expression]]
) -> Iterator[Block]:
    """What is given, the ``definitions`` and what their signs mean, and the conclusion."""
    start = [*hypotheses(theorem), *map(_taken, theorem.given)]
    end = [_whole(theorem, letters), *conclusion(theorem, letters)]
    if not definitions:
        yield Paragraph(*start, *end)
        return
    nodes = theorem.nodes(theorem.members)
    used = {node.name for node in nodes if isinstance(node, tree.Operation)}
    signs = joined((words for name, words in _OPERATIONS.items() if name in used), last=", and ")
    rows = ((bold(key), formula(tree.rebuilt(value, _in_bold))) for key, value in definitions)
    yield Paragraph(*start, "With the entries as complex numbers, define")
    yield Equations(*rows, end="," if used else ".")
    yield Paragraph(say("where {signs}.", signs=signs) if used else "", *end)
