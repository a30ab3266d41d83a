"""Spelling in LaTeX: text that stays text, and plain formulas in math mode."""

import re
import unicodedata

from symbolic_rczcp.algebra.monomials import GREEK

_ESCAPES = {character: "\\" + character for character in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",
    "]": "{]}",
}
_ESCAPES |= {  # what a title copied from a paper has
    "‘": "`{}",
    "’": "'{}",
    "“": "``{}",
    "”": "''{}",
    "–": "{--}",
    "—": "{---}",
    "…": r"\ldots{}",
}
_LETTERS = zip("ŁłØøÆæŒœßı", ["L", "l", "O", "o", "AE", "ae", "OE", "oe", "ss", "i"], strict=True)
_ESCAPES |= {letter: f"\\{command}{{}}" for letter, command in _LETTERS}

_MARKS = "\u0300\u0301\u0302\u0303\u0308\u030c\u0327\u030a\u0304\u0306\u0307\u030b"
_ACCENTS = dict(zip(_MARKS, "`'^~\"vcr=u.H", strict=True))
_SPELLINGS = (  # in this order; \0 stands for a value that is put in later
    (r"\\", r"\\backslash "),
    (r"[{}%#&$]", r"\\\g<0>"),
    (r"([_^])\(((?:[^()]|\([^()]*\))*)\)", r"\1{\2}"),
    (r"([_^])([0-9]+|\0)", r"\1{\2}"),
    (r"(?<=[xkRC])[0-9]+", r"_{\g<0>}"),
    (r"sqrt\((-?[0-9]+)\)", r"\\sqrt{\1}"),
    (r"~x", r"\\bar{x}"),
    (rf"(?<![A-Za-z])({GREEK}|Phi|pi|ell|exp|min|max)(?![A-Za-z])", r"\\\1 "),
    (r"(?<![A-Za-z])w(?![A-Za-z])", r"\\omega "),
    (r"\bZ_", r"\\mathbb{Z}_"),
    (r"\bmod\b", r"\\bmod"),
    (r"<=|≤", r"\\le "),
    (r">=|≥", r"\\ge "),
    (r"!=", r"\\ne "),
    (r"≡", r"\\equiv "),
    (r"\.\.\.", r"\\ldots "),
    (r"\.\.", r",\\ldots,"),
    (r" \*( |$)", r" \\cdot {}"),
    (r"\*", " "),
    (r"(?<=[0-9]) \(", r"\\ ("),
    (r":$", r"{:}"),
    (r": ", r"\\colon "),
    (r" +(?=[ _^)}]|$)", ""),
)


def _character(character: str) -> str:
    if " " <= character <= "~" or character in _ESCAPES:
        return _ESCAPES.get(character, character)
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{letter}}}"
    return f"{{[}}U+{ord(character):04X}{{]}}"


def escape(text: str) -> str:
    r"""Text that LaTeX prints as it is. A letter that pdflatex lacks appears as its code point.

    >>> print(escape("50%_of_#1 & more"))
    50\%\_of\_\#1 \& more
    """
    return "".join(map(_character, unicodedata.normalize("NFC", text)))


def verbatim(name: str) -> str:
    """A name or a command, in a typewriter font that has every ASCII character.

    A line may end after a slash or a space, and inside a long word.
    """
    parts = re.findall(r".{0,11}?[/\\ ]|.{1,12}", name, re.DOTALL)
    body = r"\allowbreak{}".join(map(escape, parts))
    body = re.sub(r"(?<!\\)([-,`'!?])(?=[-,`'])", r"\1{}", body).replace(" ", "\\ ")  # no ligatures
    return rf"{{\usefont{{T1}}{{pcr}}{{m}}{{n}}{body}}}"


def from_plain(formula: str) -> str:
    r"""A formula as the terminal shows it, in math mode.

    >>> print(from_plain("2^(nu+1) <= k1 * w^12 mod q"))
    2^{\nu +1} \le k_{1} \cdot {}\omega^{12} \bmod q
    """
    for pattern, spelling in _SPELLINGS:
        formula = re.sub(pattern, spelling, formula)
    return re.sub("[^\0 -~]", lambda other: rf"\text{{{escape(other[0])}}}", formula)
