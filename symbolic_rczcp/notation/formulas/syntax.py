"""From the text of a formula to its parse tree."""

import re
from collections.abc import Iterable
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

from lark import Lark, Token, Tree, UnexpectedInput

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.monomials import GREEK
from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.notation.formulas.precedence import check_precedence
from symbolic_rczcp.notation.formulas.tidying import (
    AFTER_NO_CONNECTIVE,
    OPERAND_END,
    V_AFTER_A_VARIABLE,
    error_at,
    tidied,
)

Node = Tree[Token] | Token

_OPERATOR_WORDS = "pi|sum|prod|in|modulo|[mM]od|odd|even|[mM]in|[mM]ax|binomial|binom|nchoosek"
_LOGICAL_WORDS = "(?i:n?and|x?n?or|not|bit(?:and|x?or)|true|false)"
KEYWORD = re.compile(f"{GREEK}|{_OPERATOR_WORDS}|{_LOGICAL_WORDS}")

_LABEL = re.compile(
    OPERAND_END + r"(?:[ ]{3}|\t|[ ]*+\\q?quad)(?:[ \t]|\\q?quad)*+([(\[][A-WYZa-wyz]?[0-9]*+[)\]])"
    r"(?=[ \t$,.]*+(?:$|\\\\|\\\]|\\end))",
    re.MULTILINE,
)
_UNJOINED_LINES = re.compile(
    rf"{OPERAND_END}{AFTER_NO_CONNECTIVE}[ \t]*+\n\s*+(?=[\w(~])(?!\(?mod|(?i:and|or)\b)"
)
_LOGIC = re.compile(r"[|∨⋀]|or|and|not|vee", re.IGNORECASE)
_LOST_BRACES = re.compile(r"([xX]_[a-z])(?:[ *]*+\1[-+][0-9]|[-+]1[ *]*+[xX])")
_OPERATOR_WORD = re.compile(rf"(?<![\\A-Za-z])(?:{_OPERATOR_WORDS}|{_LOGICAL_WORDS}(?![A-Za-z]))")


def kind_of(node: Node) -> str:
    """The name of a node's rule or token."""
    return node.type if isinstance(node, Token) else node.data


def is_a(node: Node, *kinds: str) -> bool:
    """Whether a node is one of these rules or tokens."""
    return (node.type if isinstance(node, Token) else node.data) in kinds


def tokens(node: Node) -> Iterable[Token]:
    """The tokens under a node, from left to right."""
    return [node] if isinstance(node, Token) else node.scan_values(lambda _: True)


def children(node: Node) -> list[Any]:
    """The children of a node. A token has none."""
    return [] if isinstance(node, Token) else node.children


def holds_a_variable(node: Node) -> bool:
    """Whether an x is written under a node, whatever the node's value is."""
    return any(is_a(token, "X", "BARRED_X", "VARIABLE", "MONOMIAL") for token in tokens(node))


def _is_understood(word: re.Match[str]) -> bool:
    """Whether a run of letters is a keyword, an index such as ij, or a product such as cx."""
    before = word.string[max(word.start() - 20, 0) : word.start()]
    if KEYWORD.fullmatch(word[0]) or (len(word[0]) <= 3 and re.search(r"_\{[^{}]*$", before)):
        return True
    letters = word[0][1:] if before.endswith(("_", "^")) else word[0]
    return re.fullmatch(r".[xX]?", letters) is not None


def _check_before_parsing(original: str, text: str) -> None:
    """Refuse what the grammar would take, but probably not as it was meant."""
    depth = 0
    for bracket in re.findall(r"[][(){}]", text):
        depth += 1 if bracket in "([{" else -1
        limits.NESTING.check(depth)
    for word in re.finditer(r"(?<![\\A-Za-z])[A-Za-z]{2,}", text):
        if not _is_understood(word):
            advice = "Write a product as a*b, an index as x_n, and two as c_{i,j}."
            if text[: word.start()].rstrip().endswith("%"):
                advice = "Here % is a remainder. Start a comment with #."
            message = f"{excerpt(word[0])!r} is not understood. {advice}"
            raise error_at(original, word.start(), message)
    if doubled := re.search(r"-[ \t]*+(?:\\\\|\n)(?:[\s&]|\\\\|\\q?quad)*+-", original):
        message = "a minus sign stands on both sides of a line break. Keep one, or use brackets."
        raise error_at(original, doubled.start(), message)
    for label in _LABEL.finditer(original):
        if text[label.start(1) : label.end(1)] == label[1]:
            message = "is this a factor or a label? Put * before a factor, or take out a label."
            raise error_at(original, label.start(1), message)
    if lost := _LOST_BRACES.search(text):
        message = "does the index go on past its letter? Put braces round it, as in x_{i+1}."
        raise error_at(original, lost.start(), message)
    if power := re.search(r"(?<![\w.])2[a-z]-[12] *+[xX(Σ∑]", text):  # as copied from a PDF
        message = "is this a power of 2? Write 2^{h-1}, or put * in a product."
        raise error_at(original, power.start(), message)
    if limit := re.search(r"\}\s*+\^[0-9]{2,}+(?=[A-Za-z(\\])", text):
        message = "TeX raises only the first digit. Put braces round all that is raised."
        raise error_at(original, limit.end() - 1, message)
    if bars := re.search(r"\|\|", text):
        message = "is || an or, or a concatenation? Write | for an or."
        raise error_at(original, bars.start(), message)
    if letter := V_AFTER_A_VARIABLE.search(text):
        message = "is this an or, or a coefficient? Write | for an or, or put * in a product."
        raise error_at(original, letter.end() - 1, message)
    if mark := re.search(rf"{OPERAND_END}{AFTER_NO_CONNECTIVE}\s*+!(?!=)", text):
        message = "is this ! a factorial or a not? Write * or & before a not."
        raise error_at(original, mark.end() - 1, message)
    gap = "\\" not in original and _UNJOINED_LINES.search(text)
    if gap:
        message = "no + or * joins this line to the one before. Give one formula at a time."
        raise error_at(original, gap.end(), message)


def _check_no_word_is_split(original: str, text: str, tree: Tree[Token]) -> None:
    """Refuse a word such as mod in a place where the grammar takes it for m times o times d."""
    if not re.search("[a-wyzA-WYZ]{2}", text):
        return
    words = {word.start(): word[0] for word in _OPERATOR_WORD.finditer(text)}
    for token in tokens(tree):
        place = token.start_pos or 0
        if token.type in ("LETTER", "X") and place in words:
            are_indices = words[place] in ("in", "min", "or") and text[:place].endswith("_{")
            if len(token) == 1 and not are_indices:
                raise error_at(original, place, f"{words[place]} was not expected here.")


def _tree(rule: str, parts: list[Node]) -> Tree[Token]:
    """Lark names a rule by a Token, which compares several times slower than a plain str."""
    return Tree(str(rule), parts)


@cache
def _parser() -> Lark:
    grammar = files(__package__).joinpath("grammar.lark").read_text(encoding="utf-8")
    grammar += f"_GREEK: /(?:{GREEK})/"
    return Lark(grammar, parser="lalr", maybe_placeholders=False, tree_class=_tree)


def _unexpected(rest: str) -> str:
    if not rest:
        return "the formula ends too early."
    if re.match(r"\\[lc]?dots|\.\.\.|…|⋯", rest):
        return r"dots are not understood. Write the terms out, or use \sum_{i=1}^{n}."
    if rest[0] == "=":
        return "this = is not understood. Give one formula at a time."
    if re.match(r"\.[0-9]", rest):
        return "coefficients are integers; a decimal point is not understood."
    found = re.match(r"\\[A-Za-z]+|.", rest, re.DOTALL)
    return f"{excerpt(found[0] if found else rest)} was not expected here."


def _move_conditions_to_bodies(tree: Tree[Token]) -> None:
    """Give a sum with conditions the same children as one without."""
    for node in tree.iter_subtrees():
        for child in node.children:
            if is_a(child, "conditions"):
                node.children.remove(child)
                node.children[-1] = Tree("provided", [child, node.children[-1]])
                break


@lru_cache(maxsize=128)
def parse(original: str) -> tuple[Tree[Token], tuple[Token, ...]]:
    """The parse tree of a formula, and the variables in a leading f(x_1, x_2, x_3) =.

    The place of each token is its place in ``original``. The tree is shared: do not change it.
    """
    limits.FORMULA_LENGTH.check(len(original))
    text, listed = tidied(original)
    if not text:
        raise InputError("the formula is empty.")
    _check_before_parsing(original, text)
    try:
        tree = _parser().parse(text)
    except UnexpectedInput as error:
        at_end = getattr(getattr(error, "token", None), "type", "") == "$END"
        position = len(text) if at_end else error.pos_in_stream or 0
        for word in _OPERATOR_WORD.finditer(text):
            if word.start() <= position < word.end():
                message = f"{word[0]} was not expected here."
                raise error_at(original, word.start(), message) from None
        raise error_at(original, position, _unexpected(text[position : position + 30])) from None
    _check_no_word_is_split(original, text, tree)
    if _LOGIC.search(text):
        check_precedence(original, tree)
    if "," in text:
        _move_conditions_to_bodies(tree)
    return tree, tuple(Token("VARIABLE", name, place) for place, name in listed.items())
