"""Mixtures of logical operators that languages order differently. They are refused.

What is left has one reading: not, then and, then exclusive or, then or.
"""

from lark import Token, Tree

from symbolic_rczcp.notation.formulas.tidying import error_at

_Node = Tree[Token] | Token


def is_and(connective: Token) -> bool:
    """Whether a CONNECTIVE is an and. Otherwise it is an or."""
    return connective.lower() in ("and", "⋀")


def _parts(node: _Node, *rules: str) -> list[_Node]:
    return node.children if isinstance(node, Tree) and node.data in rules else []


def _signs(node: _Node) -> list[Token]:
    return [part for part in _parts(node, "sum") if isinstance(part, Token) and part.type == "SIGN"]


def _word_not(node: _Node) -> Token | None:
    """A not outside brackets. In Python, it covers all the arithmetic after it."""
    match _parts(node, "negation"):
        case [Token() as word, operand]:
            is_call = word == "Not" and len(_parts(operand, "group")) > 0
            return None if word == "!" or is_call else word
    return next(filter(None, map(_word_not, _parts(node, "sum", "product", "power"))), None)


def _ends_in_a_big_sum(node: _Node) -> bool:
    if parts := _parts(node, "sum", "product"):
        return _ends_in_a_big_sum(parts[-1])
    return isinstance(node, Tree) and node.data.startswith("over_")


def _two_orders(text: str, logic: Tree[Token]) -> tuple[Token, str] | None:
    """A connective, and the operator beside it that may come before or after it."""
    operands = logic.children[::2]
    connectives = [part for part in logic.children[1::2] if isinstance(part, Token)]
    signs = [sign for operand in operands for sign in _signs(operand)]
    hats = [sign for sign in signs if text[sign.start_pos or 0] == "^"]
    for connective in connectives:
        if arithmetic := [sign for sign in signs if sign in ("+", "-")]:
            return connective, arithmetic[0]
        if any(map(_ends_in_a_big_sum, operands[:-1])):
            return connective, "the sum or product before it"
        if is_and(connective) and (hats or "|" in connectives):
            return connective, "^" if hats else "|"
        # Each language that has both | and ^ takes ^ first.
        if not is_and(connective) and signs and (connective != "|" or hats != signs):
            return connective, "the exclusive or"
        if connective == "|" and any(map(_word_not, operands[:-1])):
            return connective, "not"
    return None


def check_precedence(text: str, tree: Tree[Token]) -> None:
    """Refuse a formula whose logical operators could be taken in two orders."""
    for node in tree.iter_subtrees():
        if node.data == "logic" and (found := _two_orders(text, node)):
            connective, other = found
            message = f"does {'and' if is_and(connective) else 'or'} or {other} come first?"
            raise error_at(text, connective.start_pos or 0, f"{message} Use brackets.")
        if node.data == "product" or any(sign in ("+", "-") for sign in _signs(node)):
            for word in filter(None, map(_word_not, node.children[:-1])):
                message = f"how much does this {word} cover? Write (not a) or not (a ...)."
                raise error_at(text, word.start_pos or 0, message)
