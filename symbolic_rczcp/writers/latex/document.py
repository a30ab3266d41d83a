"""The parts of a passage: text that stays text, tables, and the document around them."""

import re
import unicodedata
from collections.abc import Iterable, Sequence

_PACKAGES = {
    "amsmath": "",
    "amssymb": r"\mathbb",
    "booktabs": r"\toprule",
    "tabularx": r"\begin{tabularx}",
    "tikz": r"\begin{tikzpicture}",
    "pgfplots": r"\begin{axis}",
}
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
_ACCENTS = {
    "\u0300": "`",
    "\u0301": "'",
    "\u0302": "^",
    "\u0303": "~",
    "\u0308": '"',
    "\u030c": "v",
    "\u0327": "c",
    "\u030a": "r",
}
_LINES_A_TABLE = 52
_FLOATS_WAITING = 16


def _character(character: str) -> str:
    if " " <= character <= "~":
        return _ESCAPES.get(character, character)
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{letter}}}"
    return r"\ss{}" if character == "ß" else f"{{[}}U+{ord(character):04X}{{]}}"


def escape(text: str) -> str:
    r"""Text that LaTeX prints as it is. A letter that pdflatex lacks appears as its code point.

    >>> print(escape("50%_of_#1 & more"))
    50\%\_of\_\#1 \& more
    """
    return "".join(map(_character, unicodedata.normalize("NFC", text)))


def verbatim(name: str, whole: int = 32) -> str:
    """A user's file or variable name, in a typewriter font that has every ASCII character.

    A name of up to ``whole`` characters stays on one line.
    """
    parts = [name] if len(name) <= whole else re.findall(r".{0,9}?[/\\ ]|.{1,10}", name, re.DOTALL)
    body = r"\allowbreak{}".join(map(escape, parts))
    body = re.sub(r"(?<!\\)([-,`'!?])(?=[-,`'])", r"\1{}", body).replace(" ", "\\ ")  # no ligatures
    kept = rf"\mbox{{{body}}}" if len(parts) == 1 else body
    return rf"{{\usefont{{T1}}{{pcr}}{{m}}{{n}}{kept}}}"


def paragraph(*parts: str) -> str:
    """Sentences and displays as one paragraph, set loosely enough for a narrow column."""
    return "\n".join([r"\begin{sloppypar}", *filter(None, parts), r"\end{sloppypar}"])


def _length(cell: str) -> int:
    """About how many characters a cell prints."""
    bare = re.sub(r"\\usefont\{T1\}\{pcr\}\{m\}\{n\}|\\mbox|\\allowbreak|[${}^_]", "", cell)
    return len(re.sub(r"\\[a-zA-Z]+", "x", bare))


def _pages(rows: Iterable[Sequence[str]], columns: str, wide: bool) -> list[list[Sequence[str]]]:
    """Rows in groups that fit a page. A cell in an X column wraps."""
    pages: list[list[Sequence[str]]] = [[]]
    used, per_line = 0, (90 if wide else 30) // max(columns.count("X"), 1)
    for row in rows:
        cells = [cell for cell, kind in zip(row, columns, strict=True) if kind == "X"]
        lines = 1 + max(map(_length, cells), default=0) // per_line
        if pages[-1] and used + lines > _LINES_A_TABLE:
            pages.append([])
            used = 0
        pages[-1].append(row)
        used += lines
    return pages


def tabular(columns: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """A booktabs table. ``columns`` has a letter a column: l, c, r, or X for one that wraps."""
    spec = "@{}" + columns.replace("X", r">{\raggedright\arraybackslash}X") + "@{}"
    name, size = ("tabularx", r"{\linewidth}") if "X" in columns else ("tabular", "")
    head, *body = (" & ".join(row) + r" \\" for row in (header, *rows))
    lines = [rf"\begin{{{name}}}{size}{{{spec}}}", r"\toprule", head, r"\midrule", *body]
    return "\n".join([*lines, r"\bottomrule", rf"\end{{{name}}}"])


def table(
    caption: str,
    columns: str,
    header: Sequence[str],
    rows: Iterable[Sequence[str]],
    *,
    wide: bool = False,
) -> str:
    """A floating table, or several for a long one: longtable does not work in two columns."""
    rows = list(rows)
    if sum(max(map(_length, column)) + 2 for column in zip(header, *rows, strict=True)) < 44:
        columns = columns.replace("X", "l")  # nothing needs to wrap
    name, floats = "table*" if wide else "table", []
    for number, page in enumerate(_pages(rows, columns, wide)):
        lines = [r"\clearpage"] * (number > 0 and number % _FLOATS_WAITING == 0)
        lines += [rf"\begin{{{name}}}[!tp]", *[r"\addtocounter{table}{-1}"] * bool(number)]
        lines.append(rf"\caption{{{caption}{' (continued)' * bool(number)}}}")
        lines.append(r"\centering\footnotesize\setlength{\tabcolsep}{4pt}")
        floats += [*lines, tabular(columns, header, page), rf"\end{{{name}}}"]
    return "\n".join(floats)


def opening(packages: Sequence[str], standalone: bool) -> str:
    """What comes before a body: the comment that names the packages, or a preamble."""
    comment = f"% Packages: {', '.join(packages)}\n"
    if not standalone:
        return comment
    lines = [r"\documentclass[conference]{IEEEtran}", rf"\usepackage{{{','.join(packages)}}}"]
    lines += [r"\pgfplotsset{compat=1.16}"] * ("pgfplots" in packages)
    return comment + "\n".join([*lines, r"\begin{document}", ""])


def closing(standalone: bool) -> str:
    """What comes after a body."""
    return "\\end{document}\n" * standalone


def fragment(body: str, standalone: bool = False) -> str:
    """A body ready to paste, or with ``standalone`` a document that compiles."""
    packages = [name for name, sign in _PACKAGES.items() if sign in body]
    return f"{opening(packages, standalone)}{body}\n{closing(standalone)}"
