"""The LaTeX of a formula as it was stated, written anew from its parse tree.

Nothing of the user's text is passed on but letters and digits, so it cannot hold a command.
"""

import re
import unicodedata

from lark import Token

from symbolic_rczcp.notation.formulas.bindings import plain_name
from symbolic_rczcp.notation.formulas.syntax import Node, children, is_a, parse

_BRACKETS = {"(": "({})", "[": "[{}]", "{": "{{{}}}", r"\{": r"\{{{}\}}"}
_SIGNS = {
    "TIMES": r"\cdot",
    "AND": r"\wedge",
    "OVER": "/",
    "FLOOR_OVER": r"\mathbin{\mathrm{div}}",
    "PERCENT": r"\bmod",
    "MOD": r"\bmod",
    "UNEQUAL": r"\ne",
    "NOT_IN": r"\notin",
    "OPEN_FLOOR": r"\lfloor",
    "CLOSE_FLOOR": r"\rfloor",
    "OPEN_CEILING": r"\lceil",
    "CLOSE_CEILING": r"\rceil",
    "DOTS": r"\ldots",
    "X": "x",
    "BARRED_X": r"\bar{x}",
}


def name_latex(key: str) -> str:
    r"""A plain name.

    >>> print(name_latex("nu"), name_latex("pi'_12"))
    \nu \pi'_{12}
    """
    stem, _, index = re.sub(r"[^A-Za-z0-9'_,]", "", key).partition("_")
    command = "\\" if len(stem.rstrip("'")) > 1 else ""
    return f"{command}{stem}_{{{index}}}" if index else f"{command}{stem}"


def _token(token: Token) -> str:
    plain = unicodedata.normalize("NFKC", token)
    numbers = re.findall("[0-9]+", plain)
    match token.type:
        case "SIGN":
            return plain if plain in ("+", "-") else r"\oplus"
        case "LESS" | "GREATER":
            return plain if plain in ("<", ">") else rf"\{token.type[0].lower()}e"
        case "NUMBER" | "DIGIT":
            return str(numbers[0])
        case "VARIABLE" | "MONOMIAL":
            return " ".join(f"x_{{{number}}}" for number in numbers)
        case "SUBSCRIPT" | "SUPERSCRIPT":
            return _latex(parse(plain.replace("−", "-"))[0])
        case "MODULUS":
            return rf"\pmod{{{numbers[0] if numbers else 'q'}}}"
        case "PARITY" | "FUNCTION":
            return rf"\ \mathrm{{{plain}}}"
        case "BIG" if plain.lstrip("\\") in ("prod", "Π", "∏"):
            return r"\prod"
        case "BIG":
            return r"\bigoplus" if plain in ("⨁", r"\bigoplus") else r"\sum"
    return _SIGNS.get(token.type) or name_latex(plain_name(plain.partition("(")[0]))


def _bare(node: Node) -> str:
    """A subscript, an exponent or a limit, without the brackets that only hold it together."""
    if is_a(node, "power") and len(children(node)) == 1:
        return _bare(children(node)[0])
    if is_a(node, "group"):
        return ", ".join(map(_latex, children(node)[1:]))
    return _latex(node)


def _set(node: Node) -> str:
    return rf"\{{{_bare(node)}\}}" if is_a(node, "group") else _latex(node)


def _big(sign: Node, below: str, above: str, body: Node) -> str:
    while is_a(body, "provided"):
        conditions, body = children(body)
        below += r",\, " + r",\, ".join(map(_latex, children(conditions)))
    return f"{_latex(sign)}_{{{below}}}^{{{above}}} {_latex(body)}"


def _latex(node: Node) -> str:
    if isinstance(node, Token):
        return _token(node)
    match node.data, node.children:
        case "group", [bracket, *items]:
            is_visible = bracket == "{" and is_a(items[0], "sum", "remainder", "product")
            return _BRACKETS["(" if is_visible else str(bracket)].format(_bare(node))
        case "variable" | "name", [letter, index]:
            return f"{_latex(letter)}_{{{_bare(index)}}}"
        case "pi", [letter, place]:
            return f"{_latex(letter)}({_bare(place)})"
        case "block", [letter, index, place]:
            return f"{_latex(letter)}_{{{_bare(index)}}}({_bare(place)})"
        case "complement", [_, operand]:
            return rf"\overline{{{_bare(operand)}}}"
        case "fraction", [_, top, bottom]:
            return rf"\tfrac{{{_latex(top)}}}{{{_latex(bottom)}}}"
        case "power", [base, *_, exponent]:
            return f"{{{_latex(base)}}}^{{{_bare(exponent)}}}"
        case ("over_range", [sign, letter, low, _, high, body]) | (
            "over_range_top_first",
            [sign, _, high, letter, low, body],
        ):
            return _big(sign, f"{_latex(letter)}={_latex(low)}", _bare(high), body)
        case "over_square", [sign, first, second, low, _, high, body]:
            return _big(sign, f"{_latex(first)},{_latex(second)}={_latex(low)}", _bare(high), body)
        case "over_set" | "over_difference", [sign, letter, *sets, body]:
            members = r" \setminus ".join(map(_set, sets))
            return _big(sign, rf"{_latex(letter)} \in {members}", "", body)
        case "membership", [item, members]:
            return rf"{_latex(item)} \in {_set(members)}"
        case "over_chain" | "over_variables", [sign, *below, body]:
            return _big(sign, " ".join(map(_latex, below)), "", body)
    return " ".join(map(_latex, node.children))


def typeset(formula: Node) -> list[str]:
    r"""The LaTeX of a formula, in pieces: each of its terms is one.

    >>> print(*typeset(parse("(q/2) x_(pi(k)) * ~x3 - 2^(m-1)")[0]), sep="\n")
    (q / 2) x_{\pi(k)} \cdot \overline{x_{3}}
    - {2}^{m - 1}
    """
    body, *modulus = children(formula)
    pieces = [""]
    for part in children(body) if is_a(body, "sum") else [body]:
        if is_a(part, "SIGN") and pieces[-1]:
            pieces.append("")
        pieces[-1] = f"{pieces[-1]} {_latex(part)}".strip()
    return pieces + [_latex(token) for token in modulus]
