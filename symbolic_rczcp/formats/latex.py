"""LaTeX becomes plain text: tables turn into lines of cells, and typesetting goes."""

import re

from symbolic_rczcp.formats.syntax.lines import BREAK, JOIN, joins_for

_BRACES = r"\{(?:[^{}]|\{[^{}]*+\})*+\}"
_TABLE = re.compile(
    rf"""\\begin\{{(?P<kind>array|tabular|[pbBv]?matrix|smallmatrix)\}}
    (?:(?<=[yr]\}})(?:\[\w\])?{_BRACES})?  # the columns of an array or a tabular
    (?P<rows>(?:[^\\]++|\\(?!begin|end))*+)
    \\end\{{(?P=kind)\}}""",
    re.VERBOSE,
)
_HIDDEN = re.compile(
    r"(?s)\\iffalse\b.*?\\(?:fi|else)\b|\\begin\{comment\}.*?\\end\{comment\}|\\end\{document\}.*"
)
_FACTOR = re.compile(r"\\[dt]?frac\{1\}\{\\sqrt\{?(\w++)\}?\}\s*+(?:\\cdot|\\times)?")
_FONT = re.compile(
    r"\\(?:math(?:bf|it|rm|tt|sf)|text(?:bf|it|tt|rm)?|boldsymbol|bm|mbox)\s*+\{([^{}]*+)\}"
)
_TYPESETTING = re.compile(
    rf"""\\begin\{{table\*?\}}\[[^]]*+\]
    | \\(?:begin|end|label|caption|[hv]space|cline)\*?{_BRACES}  # commands with their argument
    | \{{\\(?:small|footnotesize)
    | \\[][(),;:! ] | \$ | ~(?!\[)                               # math mode, and spaces
    | \\(?:left|right|[bB]igg?[lr]?|q?quad|nonumber|notag|hline|(?:top|mid|bottom)rule|centering
          |item|allowbreak|allowdisplaybreaks|small|displaystyle)(?![a-zA-Z])\.?""",
    re.VERBOSE,
)


def _table_lines(table: re.Match[str]) -> str:
    rows = table["rows"].replace("\n", f" {JOIN}").replace("\\\\", BREAK)
    if re.search(r"x_\{?[012][} $]*+&[ $]*+x_\{?[012]", rows):  # a truth table is read as CSV is
        return table["rows"].replace("\n", " ").replace("\\\\", "\n").replace("&", ",")
    return f"{BREAK}{rows.replace('&', ',')}{BREAK}"


def without_latex(text: str) -> str:
    """Arrays become lines of cells, and commands that only typeset go."""
    if not any(mark in text for mark in "\\${"):
        return text
    text = re.sub(r"\\\\\*?\[[-0-9.]++\s*+[a-z]{2}\]", r"\\\\", _HIDDEN.sub(joins_for, text))
    text = re.sub(r"\\left[(\[](?=\s*+\\begin)|(\\end\{\w++\}\s*+)\\right[)\]]", r"\1", text)
    text = _TYPESETTING.sub(joins_for, _TABLE.sub(_table_lines, text).replace("\\\\", BREAK))
    text = _FACTOR.sub(r"1/sqrt(\1)*", text)
    for _ in range(3):
        text = _FONT.sub(r"\1", text)
    text = re.sub(r"\\(omega|xi|zeta|psi)(?![a-zA-Z])", r"\1", text.replace("&", " "))
    # An exponent list that is broken over lines: w^{[1, 2,} \\ {}^{3, 4]}
    text = re.sub(r"\}\s*+\{\}\^\{", joins_for, text)
    text = re.sub(r"([_^])\{(-?\w++)\}", r"\1\2", text)
    text = re.sub(r"\{([-+])\}", r"\1", text).replace("{}", "")
    return text.replace("\\{", "(").replace("\\}", ")")
