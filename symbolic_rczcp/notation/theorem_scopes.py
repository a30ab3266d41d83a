"""Names that a theorem's author may mean otherwise than they would be read.

A let is expanded once, outside every sum. So it cannot follow the index of a sum around it.
"""

import re
from collections.abc import Iterator

from symbolic_rczcp.notation.formulas.bindings import plain_name
from symbolic_rczcp.notation.formulas.syntax import Node, children, is_a, parse, tokens
from symbolic_rczcp.notation.theorem_formulas import Context, TheoremFormula, families
from symbolic_rczcp.proving.theorems.statement import Instance, family


def _sums(node: Node, bound: set[str]) -> Iterator[tuple[set[str], Node]]:
    """The indices and the body of each sum or product under a node."""
    parts = children(node)
    if is_a(node, "over_chain", "over_variables"):
        below = (token for part in parts[:-1] for token in tokens(part))
        yield {plain_name(token) for token in below if is_a(token, "LETTER")} - bound, parts[-1]
    elif parts and is_a(parts[0], "BIG"):
        first = parts[3:4] if is_a(node, "over_range_top_first") else parts[1:3]
        yield {plain_name(part) for part in first if is_a(part, "LETTER")}, parts[-1]
    for part in parts:
        yield from _sums(part, bound)


def _let_letters(node: Node, context: Context) -> set[str]:
    """The names in the lets that a node needs, but for the indices of their own sums."""
    letters: set[str] = set()
    used = set(families(node))
    for key, let in reversed(context.lets.items()):
        if family(key) in used:
            tree = parse(let.text)[0]
            own = set().union(*(indices for indices, _ in _sums(tree, context.vocabulary.keys)))
            used |= set(families(tree))
            letters |= set(families(tree)) - own
            letters |= set(re.findall("[A-Za-z]", key.partition("_")[2]))
    return letters


def check_scopes(formula: TheoremFormula, context: Context) -> None:
    """Refuse a let that seems to follow a sum's index, and arguments after what is no let."""
    tree = parse(formula.text)[0]
    for token in tokens(tree):
        name = plain_name(token.partition("(")[0]) if is_a(token, "APPLIED") else None
        if name is not None and name not in context.lets:
            message = f"{name} has arguments, but no let line makes it a function."
            raise Instance().error(formula.line, message)
    for indices, body in _sums(tree, context.vocabulary.keys):
        if shared := indices & _let_letters(body, context):
            raise Instance().error(
                formula.line,
                f"a let that is used in the sum over {min(shared)} holds {min(shared)} too, but "
                "cannot follow the sum. Write it out inside the sum, or use another letter.",
            )
