"""From the text of a sequence, such as a || -conj(reverse(b)), to its tree."""

from collections.abc import Callable
from functools import cache

from lark import Lark, Token, Tree, UnexpectedInput

from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.notation.formulas.bindings import plain_name
from symbolic_rczcp.notation.theorem_files.phrases import NAME
from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.expressions import Expression

SEQUENCE_NAME = NAME.replace("A-WYZa-wyz", "A-Za-z")
"""A file with given pairs has no variables, so x is a letter like any other."""
OPERATION = r"\|\||‖|∥|\\\||\\parallel|⊗|\\otimes|conj|reverse|kron|interleave"

_GRAMMAR = rf"""
?concatenate: sum (_JOIN sum)*
?sum: first (plus | minus)*
?first: product | minus
?plus: "+" product
minus: "-" product
?product: atom | product _TIMES atom -> kron | product "/" NUMBER -> quotient
?atom: NAME | NUMBER | "(" _list ")" -> brackets | WORD "(" _list ")" -> call
_list: concatenate ("," concatenate)*
_JOIN: /\|\||‖|∥|\\\||\\parallel/
_TIMES: /⊗|\\otimes/
WORD.2: /[A-Za-z]{{3,}}(?=\s*\()/
NAME: /{SEQUENCE_NAME}/
NUMBER: /[0-9]{{1,4}}/
%ignore /\s|\\[,;]/
"""
_FORMS = "u || v, -a, (a + b)/2, conj(a), reverse(a), kron(x, c) and interleave(u, v)"


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, start="concatenate", parser="lalr")


def _call(word: str, parts: tuple[Expression, ...]) -> Expression:
    if word not in ("conj", "reverse", "kron", "interleave"):
        raise InputError(f"{excerpt(word)} is no operation on sequences. There are {_FORMS}.")
    takes_one = word in ("conj", "reverse")
    if takes_one != (len(parts) == 1):
        raise InputError(
            f"{word} takes {'one sequence' if takes_one else 'two sequences or more'}."
        )
    return tree.Operation(word, parts)


def _resolved(node: Tree[Token] | Token, named: Callable[[str], Expression]) -> Expression:
    if isinstance(node, Token):
        if node.type == "NUMBER" and int(node) > 1:
            raise InputError(
                f"an entry is a complex number such as 1 or -1, so it cannot be {node}."
            )
        return int(node) if node.type == "NUMBER" else named(plain_name(node))
    if node.data == "call":
        word, *arguments = node.children
        return _call(str(word), tuple(_resolved(argument, named) for argument in arguments))
    if node.data == "quotient":
        top, bottom = node.children
        if int(str(bottom)) == 0:
            raise InputError("this divides by 0.")
        return tree.Divided(_resolved(top, named), int(str(bottom)))
    parts = tuple(_resolved(child, named) for child in node.children)
    match node.data:
        case "minus":
            return tree.Negated(parts[0])
        case "sum":
            return tree.Added(parts)
        case "kron":
            return tree.Operation("kron", parts)
        case "brackets" if len(parts) == 1:
            return parts[0]
        case "brackets" if any(part not in (0, 1, tree.Negated(1)) for part in parts):
            raise InputError("is this list a pair, or one sequence? Join sequences with ||.")
    return tree.Operation("concatenate", parts)


def sequence_of(text: str, named: Callable[[str], Expression]) -> Expression:
    """The tree of a sequence. ``named`` gives that of each name in it.

    >>> sequence_of("1 || -a", tree.Given).parts
    (1, Negated(value=Given(name='a')))
    """
    try:
        return _resolved(_parser().parse(text), named)
    except UnexpectedInput as error:
        is_cut_short = getattr(getattr(error, "token", None), "type", None) == "$END"
        rest = excerpt(text[error.pos_in_stream or 0 :].strip(), 20)
        what = "this sequence ends too soon" if is_cut_short else f"{rest!r} is not understood here"
        raise InputError(f"{what}. A sequence is built from {_FORMS}.") from None
