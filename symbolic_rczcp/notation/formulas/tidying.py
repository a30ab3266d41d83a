"""The text of a formula, made ready for the grammar. Each character keeps its place."""

import re
import unicodedata

from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.source import INVISIBLE, MINUS_SIGNS

_LOOK_ALIKES = {ord(c): "-" for c in MINUS_SIGNS} | {ord(c): " " for c in INVISIBLE}
_LOOK_ALIKES |= {ord("′"): "'", ord("’"): "'"}
_LOOK_ALIKES |= {  # full-width forms, and the italic letters that a copy from a PDF has
    code: unicodedata.normalize("NFKC", chr(code))
    for code in (*range(0xFF01, 0xFF5F), *range(0x1D400, 0x1D800))
}

_BRACES = r"\{(?:[^{}]|\{[^{}]*+\})*+\}"
_ACCENT = r"\\(?:wide)?(?:tilde|hat)\s*+"
_INDEX_UNDER_ACCENT = re.compile(rf"({_ACCENT}\{{\\?[^\W_]++)(_(?:\w|{_BRACES}))\}}")
_DEBRIS = re.compile(
    rf"""
      \\\\\*?(?:\[[-0-9.]++\s*+[a-z]{{2}}\])?
    | \\begin\{{(?:array|alignat\*?|IEEEeqnarray\*?)\}}{_BRACES}
    | \\(?:begin|end)\{{(?:align|equation|eqnarray|gather|multline|split|array|IEEEeqn)[a-z]*+\*?\}}
    | \\(?:label|tag|[hv]space|[hv]?phantom)\*?{_BRACES}
    | \\(?:left|right|[bB]igg?[lr]?)(?![a-zA-Z])\.?
    | \\(?:nonumber|notag|q?quad|(?:no)?limits|(?:display|text)style|small|allowbreak)(?![a-zA-Z])
    | \\[][(),;:!\s] | [$&] | \{{\}}
    | \b(?:np|numpy|sp|sympy)\.(?:logical_|(?=[mM]od|Xor|And|Or|Not|binomial))
    | (?<!~)~++(?=\s*+(?:\\[pb]?mod|\(\s*+\\?(?:mod|text)))
    """,
    re.VERBOSE,
)
_EQUATION_NUMBER = re.compile(
    r"(?<=[\w)\]},.;\u0302\u0303])"
    r"(?:[ ]{3}|\t|(?<=[,.;])(?<!\\[,;])|[ ]*+\\(?:q?quad|eqno|hfill))(?:[ \t]|\\q?quad)*+"
    r"\([0-9]++[a-h]?\)(?=[ \t$]*+(?:$|\\\\|\\\]|\\end))",
    re.MULTILINE,
)
_LATE_PRIME = re.compile(r"(_(?:\w|\{[^{}]{1,40}+\}))('++)")
_PASTED = re.compile(r"\$|&&?|\\\\|\\begin")
_TILDES = re.compile(
    r"(?P<space>~[~\s]*+(?=[-+=,.;)\]}0-9]|$|\\(?:sum|prod|[dt]?frac|cdot|times|oplus)))"
    r"|(?P<plain>~(?=[xX][0-9₀-₉(\[]))|~++"
)
_WORD_IN_TEXT = re.compile(
    r"\\(?:text|textrm|textsf|texttt|mathrm|mathsf|mbox|operatorname)\{\s*+(?:is\s++)?"
    r"(\(?mod(?:\s*+(?:[0-9]++|q)\)?)?|(?i:x?or|and|not)|odd|even|min|max|True|False)\s*+\}"
)
_RAISED_PRIME = re.compile(r"\^(?:\\prime|\{(?:\s*+(?:\\prime|'))++\s*+\})")
_FINAL_MODULUS = re.compile(r"\((\s*+(?:\\b?)?mod\b)\s([^(),]++)\)\Z")
_COMMA_BEFORE_MODULUS = re.compile(r",(?=\s*+(?:\(\s*+)?\\?p?mod\b(?!\s*+\([^()]*[,(]))")
_LISTED_VARIABLE = re.compile(r"[xX]_?\{?([0-9₀-₉]{1,9})(?=\}?\s*[,)])")
_LEFT_SIDE = re.compile(
    rf"""[\s~]*+ (?:\\[a-z]++\s*+{_BRACES}
    | (?:{_ACCENT})?\\?[A-WYZa-wyzα-ωĝĥ]++[\u0302\u0303]?[0-9]*+)
    (?:[_^](?:{_BRACES}|\w) | ['₀-ₜ])*+ \s*+ (?P<arguments>\([^=()]*+\))?
    [\s~]*+ (?::?=|≡|\\equiv|\\triangleq)""",
    re.VERBOSE,
)
_STACKED = re.compile(rf"\\substack\s*+({_BRACES})")
_TWO_WORDS = re.compile(r"\s*+\w++[:,]?\s++(?!(?:xor|mod|and|or|if)\b)[A-Za-z]{2}")
OPERAND_END = r"[\w)\]}\u0302\u0303]"
AFTER_NO_CONNECTIVE = r"(?i:(?<!\band)(?<!\bor)(?<!\bnot)(?<!\bxor))"
_AND = re.compile(rf"{OPERAND_END}[ \t]*+&&?(?=\s*+[-\w(~!¬])")
_ROUND = r"\((?:[^()]|\([^()]*+\))*+\)"
_XOR_IN_WORDS = re.compile(  # between two operands; with a list of arguments it is a call
    rf"({OPERAND_END}{AFTER_NO_CONNECTIVE}\s++|[)\]0-9])(?i:xor)"
    rf"(?![A-Za-z]|\((?:[^(),]|{_ROUND})*+,)"
)
_OTHER_SIGNS = {"(+)": " ⊕ ", "⊻": "⊕", r"\veebar": r"\oplus ", r"\&": "∧ "}
_LOGIC = re.compile(r"[∧⋀|∨]|(?<![A-Za-z])(?i:n?and|n?or|not|true|false)(?![A-Za-z])")
_BIG = r"(?:(?<![A-Za-z])(?:[sS]um|[pP]rod|bigoplus)|[Σ∑Π∏⨁])"
_LIMITS = re.compile(
    rf"(?P<big>{_BIG})(?P<before>\^(?:{_ROUND}|{_BRACES}|\w))?_(?P<below>{_ROUND}|{_BRACES})"
    r"(?P<after>\^?)"
)
_VARIABLE = r"[xX](?:_?[0-9]++|_\{[0-9]++\}|[(\[][0-9]++[)\]])"
V_AFTER_A_VARIABLE = re.compile(rf"{_VARIABLE}\)*+ ++[vV](?= ++[xX(~!¬])")
_HAT_BETWEEN_VARIABLES = re.compile(rf"{_VARIABLE}[\s)]*+\^[\s(~]*+{_VARIABLE}")
_HAT_OF_A_POWER = re.compile(
    r"\^\s*+(?:[-{2-9]|[01][0-9])|(?:(?<![\w\[])(?:[2-9]|[0-9]{2,9})|\(-1\))\s*+\^"
)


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
    pasted = any(text[mark.start()] not in "∧⋀" for mark in _PASTED.finditer(original))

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


def _without_comments(original: str) -> str:
    """After an operand, % is a remainder unless what follows it can only be a comment."""
    is_latex = "\\" in original

    def settled(comment: re.Match[str]) -> str:
        rest = comment[0][1:].strip()
        rest = rest.removeprefix("%").lstrip()  # R writes a remainder as %%
        if comment[0][0] == "#" or not rest or rest[0] == "%" or _TWO_WORDS.match(rest):
            return _blank(comment)
        if re.match(r"[0-9]|q\b", rest):
            return comment[0]
        before = original[max(comment.start() - 200, 0) : comment.start()].rstrip(" \t")
        follows_operand = re.fullmatch(OPERAND_END, before[-1:])
        may_be_divisor = not is_latex or re.match(r"\(|[A-Za-z](?![A-Za-z])", rest)
        return comment[0] if follows_operand and may_be_divisor else _blank(comment)

    text = re.sub("[#%].*", settled, original)
    return re.sub("#.*", _blank, text)


def _unstacked(stack: re.Match[str]) -> str:
    r"""The lines of a \substack, with commas between them."""
    lines = stack[1][1:-1].replace("\\\\", ", ")
    return f"{lines} ".rjust(len(stack[0]))


def _primes(raised: re.Match[str]) -> str:
    count = raised[0].count("prime") + raised[0].count("'")
    return ("'" * count).ljust(len(raised[0]))


def _with_braces(limits: re.Match[str]) -> str:
    """The limits of sum_(k=1)^(n), as LaTeX has them."""
    big = limits["big"].lower() if limits["big"].isascii() else limits["big"]
    return f"{big}{limits['before'] or ''}_{{{limits['below'][1:-1]}}}{limits['after']}"


def _with_logical_signs(original: str, text: str) -> str:
    """Outside LaTeX, & is "and". In logic, or once a ^ joins two variables, ^ is "exclusive or"."""
    if "xor" in text.lower():
        text = _XOR_IN_WORDS.sub(r"\1⊕  ", text)
    is_latex = "\\" in text or "$" in text
    for spelling, sign in _OTHER_SIGNS.items():
        text = text.replace(spelling, sign)
    if not is_latex and re.search("&&|!(?!=)", text):  # as in C, so || is no concatenation
        text = text.replace("||", "∨ ")
    if is_latex or not any(sign in text for sign in "&∧^"):
        return text
    text = _AND.sub(lambda sign: sign[0].replace("&&", "⋀ ").replace("&", "∧"), text)
    if not _LOGIC.search(text) and not _HAT_BETWEEN_VARIABLES.search(text):
        return text
    hats = _LIMITS.sub(_blank, text)  # the ^ of a limit stays what it is
    if power := _HAT_OF_A_POWER.search(hats):
        message = "is this ^ a power or an exclusive or? Write ** for a power, or xor."
        raise error_at(original, text.index("^", power.start()), message)
    return "".join("⊕" if hat == "^" else own for own, hat in zip(text, hats, strict=True))


def visible(original: str) -> str:
    """The text with plain letters, and with spaces for its comments and its LaTeX debris."""
    return _DEBRIS.sub(_blank, _without_comments(original.translate(_LOOK_ALIKES)))


def _without_debris(original: str) -> str:
    text = _without_comments(original.translate(_LOOK_ALIKES))
    text = _STACKED.sub(_unstacked, text).replace(r"\atop", ",    ")
    text = _WORD_IN_TEXT.sub(lambda match: match[1].center(len(match[0])), text)
    text = _LIMITS.sub(_with_braces, text) if "_" in text else text
    text = _with_logical_signs(original, text)
    text = _RAISED_PRIME.sub(_primes, text)
    if not re.search(r"(?<![A-Za-z])l(?![A-Za-z])", text):
        text = re.sub(r"\\ell(?![A-Za-z])", " l  ", text).replace("ℓ", "l")
    for debris in (_EQUATION_NUMBER, _DEBRIS):
        text = debris.sub(_blank, text)
    text = _INDEX_UNDER_ACCENT.sub(r"\1}\2", text)
    return _LATE_PRIME.sub(r"\2\1", text)


def head_arguments(original: str) -> str:
    """What stands in the brackets of a leading f(...) =.

    >>> head_arguments("f(y_1, y_2) = y_1 y_2")
    'y_1, y_2'
    """
    if "=" not in original and not re.search(r"≡|\\equiv|\\triangleq", original):
        return ""
    left = _LEFT_SIDE.match(_without_debris(original))
    return left["arguments"][1:-1] if left and left["arguments"] else ""


def tidied(original: str) -> tuple[str, dict[int, str]]:
    """The text with spaces for all but the right side, and the left side's variables by place."""
    text, listed = _without_debris(original), {}
    if left := _LEFT_SIDE.match(text):
        for found in _LISTED_VARIABLE.finditer(left["arguments"] or ""):
            place = left.start("arguments") + found.start()
            listed[place] = "x" + unicodedata.normalize("NFKC", found[1])
        text = _blank(left) + text[left.end() :]
    text = _without_spacing_tildes(original, text).rstrip()
    text = text[:-1].rstrip() if text.endswith((",", ".", ";")) else text
    text = _COMMA_BEFORE_MODULUS.sub(" ", text)
    return _FINAL_MODULUS.sub(r" \1{\2}", text), listed
