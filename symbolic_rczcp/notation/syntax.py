"""From the text of a formula to its parse tree. Every step keeps each character in its place."""

import re
import unicodedata
from functools import cache
from importlib.resources import files

from lark import Lark, Token, Tree, UnexpectedInput

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.monomials import GREEK
from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.source import INVISIBLE, MINUS_SIGNS

Node = Tree[Token] | Token

_LOOK_ALIKES = {ord(c): "-" for c in MINUS_SIGNS} | {ord(c): " " for c in INVISIBLE}
_LOOK_ALIKES |= {ord("′"): "'", ord("’"): "'"}
_LOOK_ALIKES |= {  # full-width forms, and the italic letters that a copy from a PDF has
    code: unicodedata.normalize("NFKC", chr(code))
    for code in (*range(0xFF01, 0xFF5F), *range(0x1D400, 0x1D800))
}

_BRACES = r"\{(?:[^{}]|\{[^{}]*+\})*+\}"
_DEBRIS = re.compile(
    rf"""
      \\\\\*?(?:\[[-0-9.]++\s*+[a-z]{{2}}\])?
    | \\begin\{{(?:array|alignat\*?|IEEEeqnarray\*?)\}}{_BRACES}
    | \\(?:begin|end)\{{(?:align|equation|eqnarray|gather|multline|split|array|IEEEeqn)[a-z]*+\*?\}}
    | \\(?:label|tag|[hv]space|[hv]?phantom)\*?{_BRACES}
    | \\(?:left|right|[bB]igg?[lr]?)(?![a-zA-Z])\.?
    | \\(?:nonumber|notag|q?quad|(?:no)?limits|(?:display|text)style|small|allowbreak)(?![a-zA-Z])
    | \\[][(),;:!\s] | [$&] | \{{\}}
    | \#.* | %(?!\s*+(?:[0-9]|q\b)).*
    | (?<!~)~++(?=\s*+(?:\\[pb]?mod|\(\s*+\\?(?:mod|text)))
    """,
    re.VERBOSE,
)
_EQUATION_NUMBER = re.compile(
    r"(?<=[\w)\]},.;])(?:[ ]{3}|\t|(?<=[,.;])|[ ]*+\\(?:q?quad|eqno|hfill))(?:[ \t]|\\q?quad)*+"
    r"\([0-9]++[a-z]?\)(?=[ \t$]*+(?:$|\\\\|\\\]|\\end))",
    re.MULTILINE,
)
_LATE_PRIME = re.compile(r"(_(?:\w|\{[^{}]{1,40}+\}))('++)")
_PASTED = re.compile(r"[$&]|\\\\|\\begin")
_TILDES = re.compile(
    r"(?P<space>~[~\s]*+(?=[-+=,.;)\]}0-9]|$|\\(?:sum|prod|[dt]?frac|cdot|times|oplus)))"
    r"|(?P<plain>~(?=[xX][0-9₀-₉(\[]))|~++"
)
_MOD_IN_WORDS = re.compile(r"\\(?:text|textrm|mathrm|operatorname)\{\s*+mod\s*+\}")
_LEFT_SIDE = re.compile(
    rf"""[\s~]*+ (?:\\[a-z]++\s*+{_BRACES} | \\?[A-WYZa-wyzα-ω]++[0-9]*+)
    (?:[_^](?:{_BRACES}|\w) | ['₀-ₜ])*+ \s*+ (?P<arguments>\([^=()]*+\))?
    [\s~]*+ (?::?=|≡|\\equiv|\\triangleq)""",
    re.VERBOSE,
)
_KEYWORDS = frozenset([*GREEK.split("|"), "pi", "sum", "prod", "in", "mod", "modulo"])


def error_at(text: str, position: int, message: str) -> InputError:
    """An error that shows its place in the formula."""
    start = text.rfind("\n", 0, position) + 1
    place = f"column {position - start + 1}"
    if "\n" in text.strip():
        place = f"line {text.count(chr(10), 0, position) + 1}, {place}"
    start = max(start, position - 40)
    shown = excerpt(text[start : position + 40].split("\n")[0], 72)
    indent = sum(not unicodedata.combining(c) for c in text[start:position])
    return InputError(f"{place}: {message}\n  {shown}\n  {' ' * indent}^")


def _blank(match: re.Match[str]) -> str:
    return re.sub(r"[^\n]", " ", match[0])


def _without_spacing_tildes(original: str, text: str) -> str:
    """In LaTeX ~ is a space, and in plain text the complement. Refuse one that may be either."""
    pasted = _PASTED.search(original)

    def settled(tilde: re.Match[str]) -> str:
        if tilde["space"]:
            return _blank(tilde)
        before, after = original[max(tilde.start() - 5, 0) : tilde.start()], tilde.end()
        glued = re.search(r"[^\s(\[*·](?<!\\cdot)\Z", before)
        if not tilde["plain"] and (pasted or glued or tilde[0] != "~" or text[after].isspace()):
            message = r"is this ~ a space or a complement? Take it out, or write \bar{x}_1 or ~x1."
            raise error_at(original, tilde.start(), message)
        return tilde[0]

    return _TILDES.sub(settled, text) if pasted or "\\" in original else text


def _tidied(original: str) -> tuple[str, list[Token]]:
    """The text with spaces for all but the right side, and the left side's variables."""
    text, listed = original.translate(_LOOK_ALIKES), []
    for debris in (_EQUATION_NUMBER, _DEBRIS):
        text = debris.sub(_blank, text)
    text = _LATE_PRIME.sub(r"\2\1", text)
    text = _MOD_IN_WORDS.sub(lambda match: "mod".ljust(len(match[0])), text)
    if left := _LEFT_SIDE.match(text):
        for found in re.finditer(
            r"[xX]_?\{?([0-9₀-₉]{1,9})(?=\}?\s*[,)])", left["arguments"] or ""
        ):
            name = "x" + unicodedata.normalize("NFKC", found[1])
            listed.append(Token("VARIABLE", name, left.start("arguments") + found.start()))
        text = _blank(left) + text[left.end() :]
    text = _without_spacing_tildes(original, text).rstrip()
    text = text[:-1].rstrip() if text.endswith((",", ".", ";")) else text
    return re.sub(r",(?=\s*+(?:\(\s*+)?\\?p?mod\b)", " ", text), listed


def _check_before_parsing(original: str, text: str) -> None:
    """Refuse what the grammar would take, but probably not as it was meant."""
    depth = 0
    for bracket in re.findall(r"[][(){}]", text):
        depth += 1 if bracket in "([{" else -1
        limits.NESTING.check(depth)
    for word in re.finditer(r"(?<![\\A-Za-z])[A-Za-z]{2,}", text):
        letters = word[0][1:] if text[word.start() - 1 : word.start()] in ("_", "^") else word[0]
        if word[0] not in _KEYWORDS and not re.fullmatch(r".[xX]?", letters):
            advice = "Write a product as a*b, an index as x_n, and two as c_{i,j}."
            message = f"{excerpt(word[0])!r} is not understood. {advice}"
            raise error_at(original, word.start(), message)
    if doubled := re.search(r"-[ \t]*+(?:\\\\|\n)(?:[\s&]|\\\\|\\q?quad)*+-", original):
        message = "a minus sign stands on both sides of a line break. Keep one, or use brackets."
        raise error_at(original, doubled.start(), message)
    gap = "\\" not in original and re.search(r"[\w)\]}][ \t]*+\n\s*+(?=[\w(~])(?!\(?mod)", text)
    if gap:
        message = "no + or * joins this line to the one before. Give one formula at a time."
        raise error_at(original, gap.end(), message)


@cache
def _parser() -> Lark:
    grammar = files(__package__).joinpath("grammar.lark").read_text(encoding="utf-8")
    return Lark(f"{grammar}_GREEK: /(?:{GREEK})/", parser="lalr", maybe_placeholders=False)


def _unexpected(rest: str) -> str:
    if not rest:
        return "the formula ends too early."
    if re.match(r"\\[lc]?dots|\.\.\.|…|⋯", rest):
        return r"dots are not understood. Write the terms out, or use \sum_{i=1}^{n}."
    if rest[0] == "=":
        return "this = is not understood. Give one formula at a time; --equals compares two."
    if re.match(r"\.[0-9]", rest):
        return "coefficients are integers; a decimal point is not understood."
    found = re.match(r"\\[A-Za-z]+|.", rest, re.DOTALL)
    return f"{excerpt(found[0] if found else rest)} was not expected here."


def parse(original: str) -> tuple[Tree[Token], list[Token]]:
    """The parse tree of a formula, and the variables in a leading f(x_1, x_2, x_3) =.

    The place of each token is its place in ``original``.
    """
    limits.FORMULA_LENGTH.check(len(original))
    text, listed = _tidied(original)
    if not text:
        raise InputError("the formula is empty.")
    _check_before_parsing(original, text)
    try:
        return _parser().parse(text), listed
    except UnexpectedInput as error:
        at_end = getattr(getattr(error, "token", None), "type", "") == "$END"
        position = len(text) if at_end else error.pos_in_stream or 0
        raise error_at(original, position, _unexpected(text[position : position + 30])) from None
