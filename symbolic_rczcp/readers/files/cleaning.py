"""A text file without its comments and typesetting, cut into statements."""

import re
import unicodedata
from collections.abc import Iterator

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.readers.source import INVISIBLE, MINUS_SIGNS

# Each step keeps the count of lines. A line end that only continues a statement becomes JOIN, and
# the end of a LaTeX row becomes BREAK, which ends a statement without ending a line.
JOIN, BREAK = "\f", "\v"

_CHARACTERS: dict[int, str] = {
    **{ord(c): "-" for c in MINUS_SIGNS},
    **{ord(c): "" for c in INVISIBLE},
    **{ord(c): "'" for c in "‘’“”"},
    ord("ω"): "omega",
    ord("ξ"): "xi",
    ord("ζ"): "zeta",
    ord("π"): "pi",
}
_STATED_Q = re.compile(
    r"""(?<![\w\\])q["']?\s*+[=:]\s*+([0-9]{1,9}+)(?:\.0*+)?(?![\w.]|[ \t]*+[-+*/^][ \t]*+[\w(]|,[0-9])"""
)
_TABLE = re.compile(
    r"\\begin\{(array|tabular|[pbBv]?matrix|smallmatrix)\}"
    r"(?:(?<=[yr]\})(?:\[\w\])?\{(?:[^{}]|\{[^{}]*+\})*+\})?((?:[^\\]++|\\(?!begin|end))*+)\\end\{\1\}"
)
_FONT = re.compile(
    r"\\(?:math(?:bf|it|rm|tt|sf)|text(?:bf|it|tt|rm)?|boldsymbol|bm|mbox)\s*+\{([^{}]*+)\}"
)
_TYPESETTING = re.compile(
    r"\\(?:begin|end|label|caption|[hv]space|[hv]?phantom|cline)\*?\{(?:[^{}]|\{[^{}]*+\})*+\}"
    r"|\\(?:left|right|[bB]igg?[lr]?|q?quad|nonumber|notag|hline|(?:top|mid|bottom)rule|centering"
    r"|allowbreak|allowdisplaybreaks|small|displaystyle)(?![a-zA-Z])\.?|\\[][(),;:! ]|[$~]"
)


def _count_lines(text: str) -> int:
    return text.count("\n") + text.count(JOIN)


def plain_characters(text: str) -> str:
    """ASCII in place of its look-alikes."""
    text = text.replace(JOIN, " ").replace(BREAK, " ")
    if text.isascii():
        return text
    text = re.sub("[⁰¹²³⁴-⁹⁻]+", r"^\g<0>", re.sub("[\x85\u2028\u2029]", "\n", text))
    return unicodedata.normalize("NFKC", text).translate(_CHARACTERS)


def stated_alphabets(text: str) -> list[tuple[int, int]]:
    """Each "q = 4" in the text, comments too, as its line and its value."""
    found, line, done = [], 1, 0
    for match in _STATED_Q.finditer(text) if "q" in text else ():
        line, done = line + text.count("\n", done, match.start()), match.start()
        found.append((line, int(match[1])))
    return found


def without_comments(text: str) -> str:
    """Comments of MATLAB, LaTeX, Python and C go, and lines that end in ... or \\ are joined."""
    lines, depth = text.split("\n") if "%{" in text else [], 0
    for number, line in enumerate(lines):
        depth += line.strip() == "%{"
        if depth:
            lines[number], depth = "", depth - (line.strip() == "%}")
    text = re.sub(r"(?:%|#(?![,;\t])|//).*", "", "\n".join(lines) if lines else text)
    return re.sub(r"(?:\.\.\.|(?<!\\)\\)[ \t]*+\n", f" {JOIN}", text)


def _table_lines(table: re.Match[str]) -> str:
    rows = table[2].replace("\n", f" {JOIN}").replace("\\\\", BREAK)
    return f"{BREAK}{rows.replace('&', ',')}{BREAK}"


def without_latex(text: str) -> str:
    """Arrays become lines of cells, and commands that only typeset go."""
    if "\\" not in text and "$" not in text:
        return text
    text = re.sub(r"\\\\\*?\[[-0-9.]++\s*+[a-z]{2}\]", r"\\\\", text)
    text = re.sub(r"\\left[(\[](?=\s*+\\begin)|(\\end\{\w++\}\s*+)\\right[)\]]", r"\1", text)
    text = _TABLE.sub(_table_lines, text).replace("\\\\", BREAK)
    text = _TYPESETTING.sub(lambda match: " " + JOIN * _count_lines(match[0]), text)
    for _ in range(3):
        text = _FONT.sub(r"\1", text)
    text = re.sub(r"\\(omega|xi|zeta|psi)(?![a-zA-Z])", r"\1", text.replace("&", " "))
    # An exponent list that is broken over lines: w^{[1, 2,} \\ {}^{3, 4]}
    text = re.sub(r"\}(\s*+)\{\}\^\{", lambda match: " " + JOIN * _count_lines(match[1]), text)
    text = re.sub(r"\{([-+])\}", r"\1", text).replace("{}", "")
    return text.replace("\\{", "(").replace("\\}", ")")


def statements(text: str) -> Iterator[tuple[int, str]]:
    """Each statement with its first line: a line, or all the lines that an open bracket spans."""
    line = 1
    if not any(mark in text for mark in ("(", "[", "{", JOIN, BREAK)):
        yield from enumerate(text.split("\n"), 1)
        return
    held: list[str] = []
    depth = first = 0
    for match in re.finditer(f"[^\n{BREAK}]*+[\n{BREAK}]?", text):
        piece = match[0]
        first = (
            first
            if held
            else line + _count_lines(piece[: -len(piece.lstrip()) or None]) * bool(piece.strip())
        )
        line += _count_lines(piece)
        opened = sum(map(piece.count, "([{")) - sum(map(piece.count, ")]}"))
        # A bracket that a title leaves open holds no list.
        if held or (
            opened > 0 and not re.search(r"[(\[{][^][(){}]*?[A-Za-z]{3}[^][(){}]*+$", piece[-200:])
        ):
            held.append(piece.replace(BREAK, " "))
            depth += opened
            if depth > 0:
                continue
            piece, held, depth = "".join(held), [], 0
        yield first, piece.replace(JOIN, " ").rstrip(f"\n{BREAK}")
    if held:
        raise InputError(f"line {first}: a bracket opens here and never closes.")
