"""A text file without its comments and typesetting, cut into logical lines."""

import re
import unicodedata
from collections.abc import Iterator

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.source import INVISIBLE, MINUS_SIGNS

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
# A # that heads a column, or starts a spreadsheet's #N/A or #DIV/0!, is a cell.
_COMMENT = re.compile(r"(?:%|//|#(?![,;\t]|N/A|[A-Z/0]{3,6}[!?])).*")
_BRACES = r"\{(?:[^{}]|\{[^{}]*+\})*+\}"
_TABLE = re.compile(
    r"\\begin\{(array|tabular|[pbBv]?matrix|smallmatrix)\}"
    rf"(?:(?<=[yr]\}})(?:\[\w\])?{_BRACES})?"  # the specification of the columns
    r"((?:[^\\]++|\\(?!begin|end))*+)\\end\{\1\}"
)
_OWN_TEXT = re.compile(r"\([0-9]+, [0-9]+\)-CZCP over Z_([0-9]+), ratio")
_OWN_LISTS = re.compile(r"^  ([xy] = \[[0-9,\s]*+\])|.+", re.MULTILINE)
_OWN_DISPLAYS = re.compile(r"^(\\mathbf\{[xy]\} &= .*+(?:\n  &.*+)*+)|.+", re.MULTILINE)
_FONT = re.compile(
    r"\\(?:math(?:bf|it|rm|tt|sf)|text(?:bf|it|tt|rm)?|boldsymbol|bm|mbox)\s*+\{([^{}]*+)\}"
)
_TYPESETTING = re.compile(
    rf"\\begin\{{table\*?\}}\[[^]]*+\]|\\(?:begin|end|label|caption|[hv]space|cline)\*?{_BRACES}"
    r"|\{\\(?:small|footnotesize)|\\[][(),;:! ]|[$~]"
    r"|\\(?:left|right|[bB]igg?[lr]?|q?quad|nonumber|notag|hline|(?:top|mid|bottom)rule|centering"
    r"|allowbreak|allowdisplaybreaks|small|displaystyle)(?![a-zA-Z])\.?"
)


def count_lines(text: str) -> int:
    """The line ends in a text, joined ones too."""
    return text.count("\n") + text.count(JOIN)


def plain_characters(text: str) -> str:
    """ASCII in place of its look-alikes."""
    text = text.replace(JOIN, " ").replace(BREAK, " ")
    if text.isascii():
        return text
    text = re.sub("[⁰¹²³⁴-⁹⁻]+", r"^\g<0>", re.sub("[\x85\u2028\u2029]", "\n", text))
    return unicodedata.normalize("NFKC", text).translate(_CHARACTERS)


def own_sequences(text: str) -> str:
    """Just the sequences, if the text is a passage that this package wrote round them."""
    if head := _OWN_TEXT.match(text):
        return f"q = {head[1]}" + _OWN_LISTS.sub(r"\1", text)
    return _OWN_DISPLAYS.sub(r"\1", text) if text.startswith("% Packages: ") else text


def without_comments(text: str) -> str:
    """Comments of MATLAB, LaTeX, Python and C go, and lines that end in ... or \\ are joined."""
    lines, depth = text.split("\n") if "%{" in text else [], 0
    for number, line in enumerate(lines):
        depth += line.strip() == "%{"
        if depth:
            lines[number], depth = "", depth - (line.strip() == "%}")
    text = _COMMENT.sub("", "\n".join(lines) if lines else text)
    return re.sub(r"(?:\.\.\.|(?<!\\)\\)[ \t]*+\n", f" {JOIN}", text)


def _table_lines(table: re.Match[str]) -> str:
    rows = table[2].replace("\n", f" {JOIN}").replace("\\\\", BREAK)
    return f"{BREAK}{rows.replace('&', ',')}{BREAK}"


def without_latex(text: str) -> str:
    """Arrays become lines of cells, and commands that only typeset go."""
    if not any(mark in text for mark in "\\${"):
        return text
    text = re.sub(r"\\\\\*?\[[-0-9.]++\s*+[a-z]{2}\]", r"\\\\", text)
    text = re.sub(r"\\left[(\[](?=\s*+\\begin)|(\\end\{\w++\}\s*+)\\right[)\]]", r"\1", text)
    text = _TABLE.sub(_table_lines, text).replace("\\\\", BREAK)
    text = _TYPESETTING.sub(lambda match: " " + JOIN * count_lines(match[0]), text)
    for _ in range(3):
        text = _FONT.sub(r"\1", text)
    text = re.sub(r"\\(omega|xi|zeta|psi)(?![a-zA-Z])", r"\1", text.replace("&", " "))
    # An exponent list that is broken over lines: w^{[1, 2,} \\ {}^{3, 4]}
    text = re.sub(r"\}(\s*+)\{\}\^\{", lambda match: " " + JOIN * count_lines(match[1]), text)
    text = re.sub(r"([_^])\{(-?\w++)\}", r"\1\2", text)
    text = re.sub(r"\{([-+])\}", r"\1", text).replace("{}", "")
    return text.replace("\\{", "(").replace("\\}", ")")


def without_markdown(text: str) -> str:
    """The lines of a Markdown table become lines of cells."""
    if "|--" not in text.replace(" ", "").replace(":", ""):
        return text
    text = re.sub(r"(?m)^\|(?: *+:?-{3,}+:? *+\|)++ *+$", "", text, count=1)
    return re.sub(r"(?m)^\|(.*)\| *+$", lambda row: row[1].replace("|", "\t"), text)


def _opens_a_list(piece: str) -> bool:
    """Whether a line leaves a bracket open, and not just in the words of a title."""
    in_words = re.search(r"[(\[{][^][(){}]*?(?!omega)\b[A-Za-z]{3}[^][(){}]*+$", piece[-200:])
    return bracket_depth(piece) > 0 and not in_words


def bracket_depth(piece: str) -> int:
    """How many more brackets open than close."""
    return sum(map(piece.count, "([{")) - sum(map(piece.count, ")]}"))


def logical_lines(text: str) -> Iterator[tuple[int, str]]:
    """Each line with its number. The lines that an open bracket spans come as one."""
    if not any(mark in text for mark in ("(", "[", "{", JOIN, BREAK)):
        yield from enumerate(text.split("\n"), 1)
        return
    held: list[str] = []
    depth, line, first = 0, 1, 1
    for piece in re.findall(f"[^\n{BREAK}]*+[\n{BREAK}]?", text):
        if not held:
            first = line + piece.removesuffix(piece.lstrip()).count(JOIN)
        line += count_lines(piece)
        if held or _opens_a_list(piece):
            held.append(piece.replace(BREAK, " "))
            if (depth := depth + bracket_depth(piece)) > 0:
                continue
            piece, held, depth = "".join(held), [], 0
        yield first, piece.replace(JOIN, " ").rstrip(f"\n{BREAK}")
    if held:
        raise InputError(f"line {first}: a bracket opens here and never closes.")
