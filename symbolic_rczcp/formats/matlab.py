"""MATLAB's and Octave's source code."""

import re
from collections.abc import Sequence

import numpy as np

from symbolic_rczcp.formats.arrays.named import Record, prefixed
from symbolic_rczcp.formats.syntax.lexer import Language, without_comments
from symbolic_rczcp.formats.syntax.lines import JOIN

_ENTRIES_A_LINE = 32


def _plain(text: str, warnings: list[str]) -> str:
    from pygments.token import Comment, Operator

    # What the lexer lacks: a continuation, c{1}', a stray quote, and nested block comments.
    first = [(r"\.\.\..*", Operator), (r"(?<=\})'|'(?!.*')|\"(?!.*\")", Operator)]
    nested = [(r"^\s*%\{\s*\n", Comment.Multiline, "#push"), (r"\n", Comment.Multiline)]
    text = without_comments(text, "octave", {"root": first, "percentblockcomment": nested})
    return re.sub(r"\.\.\..*\n(?:[ \t]++\n)*+", lambda m: " " + JOIN * m[0].count("\n"), text)


LANGUAGE = Language(
    "MATLAB",
    (".m",),
    re.compile(
        r"^[ \t]*+(?:%\{\s*?$|function\b.*\(|(?:[fs]printf|disp)\(|clc\b|clear(?: all|;))", re.M
    ),
    _plain,
)


def _wrapped(row: list[int]) -> str:
    starts = range(0, len(row), _ENTRIES_A_LINE)
    return " ...\n    ".join(" ".join(map(str, row[i : i + _ENTRIES_A_LINE])) for i in starts)


def write(records: Sequence[Record]) -> bytes:
    """A script that shows the exponents and computes the complex entries."""
    lines = []
    for prefix, fields in prefixed(records):
        for name, value in fields.items():
            if name != "q":
                rows = ";\n    ".join(map(_wrapped, np.atleast_2d(value).tolist()))
                value = f"exp(2i*pi/{fields['q']}*[{rows}])"
            lines.append(f"{prefix}{name} = {value};\n")
    return "".join(lines).encode()
