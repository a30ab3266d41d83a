"""The lines of a theorem file: comments are taken off, and each sign gets one spelling."""

import re
import unicodedata
from typing import NamedTuple

from symbolic_rczcp.algebra.monomials import GREEK
from symbolic_rczcp.source import INVISIBLE, MINUS_SIGNS

_SPELLINGS = {
    r"≤|⩽|≦|\\leqq|\\leq?(?:slant)?(?![a-z])": "<=",
    r"≥|⩾|≧|\\geqq|\\geq?(?:slant)?(?![a-z])": ">=",
    r"≠|\\neq?(?![a-z])": "!=",
    r"==": "=",
    f"[{MINUS_SIGNS}]": "-",
    r",?\s*(?:…|\\l?dots(?![a-z])|\.\.\.)\s*,?|,\s*(?:\\cdots|\\dotsc|⋯|···)\s*,": "..",
    rf"[{INVISIBLE}$]|\s": " ",
}
_ELLIPSIS = re.compile(r"[…⋯]|···|\.\.\.|\\[lc]?dots")
_ITALIC = (*range(0x1D434, 0x1D468), *range(0x1D6E2, 0x1D715), ord("ℎ"))
_UPRIGHT = {code: unicodedata.normalize("NFKC", chr(code)) for code in _ITALIC}
"""A copy from a PDF has its formulas in italic letters."""
_WORD = rf"(?!(?:{GREEK}|pi|and|or|if|over|is|even|odd|with|mod|xor)\b)[A-Za-z]{{2}}"
_COMMENT = re.compile(rf"#.*|^\s*%.*|%+\s*(?:$|(?:\w[.:,]?\s+)?{_WORD}.*)")
"""A % starts a comment before a word. Before a number or a letter it is a remainder."""


class Line(NamedTuple):
    """A clause: the number of its first line, its first word in lower case, and the rest."""

    number: int
    word: str
    rest: str
    has_ellipsis: bool = False
    """Whether its .. were written as in a list: 1, 3, ..., m."""


def clause_lines(text: str) -> tuple[str, list[Line]]:
    """The title and the clauses. A line goes on from the last one if a + or - joins them.

    >>> clause_lines("# Pairs\\nLet f = x_1 +  # a note\\n  x_2.")
    ('Pairs', [Line(number=2, word='let', rest='f = x_1 + x_2', has_ellipsis=False)])
    """
    title: str | None = None
    joined: list[tuple[int, str]] = []
    with_ellipsis: set[int] = set()
    for number, line in enumerate(re.split(r"\r\n?|\n", text), 1):
        if title is None and (comment := re.match(r"\s*#+(.*)", line)):
            title = " ".join(comment[1].split())
        line = _COMMENT.sub("", line.translate(_UPRIGHT))
        line = re.sub(
            r"\\(?:text|mathrm|mbox)\{\s*((?:for all|for|and|or|is|prime)[a-z ]*)\}", r" \1 ", line
        )
        has_ellipsis = _ELLIPSIS.search(line) is not None
        for pattern, spelling in _SPELLINGS.items():
            line = re.sub(pattern, spelling, line)
        line = " ".join(line.split())
        goes_on = joined and line and (line[0] in "+-") != (joined[-1][1][-1] in "+-")
        if goes_on:
            joined[-1] = joined[-1][0], f"{joined[-1][1]} {line}"
        elif line:
            joined.append((number, line))
        if has_ellipsis and joined:
            with_ellipsis.add(joined[-1][0])
    lines = []
    for number, line in joined:
        word, _, rest = re.sub(r"(?<!\.)[.,;]$", "", line).partition(" ")
        word = word.lower().removesuffix(":")
        lines.append(Line(number, word, rest.strip(), number in with_ellipsis))
    return title or "", lines


def split_outside_brackets(text: str, separator: str) -> list[str]:
    """The parts of a text, with the separators that stand in no bracket between them.

    >>> split_outside_brackets("c_{1,2} x_1, g", ",")
    ['c_{1,2} x_1', ',', 'g']
    """
    parts, start, depth = [], 0, 0
    for found in re.finditer(rf"(?P<opens>[(\[{{])|(?P<closes>[)\]}}])|{separator}", text):
        if found["opens"] or found["closes"]:
            depth += 1 if found["opens"] else -1
        elif depth == 0:
            parts += [text[start : found.start()].strip(), found[0]]
            start = found.end()
    return [*parts, text[start:].strip()]
