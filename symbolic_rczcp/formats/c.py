"""The source code of C and C++."""

import re

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats.syntax.lexer import Language, without_comments
from symbolic_rczcp.formats.syntax.lines import JOIN, count_lines, joins_for

_DEFINE = re.compile(r"(?m)^[ \t]*+#[ \t]*+define[ \t]++(\w++)[ \t]++")
_DECLARATION = re.compile(
    r"(?<![\w.])(?:[A-Za-z_][\w:]*+(?:<[\w:<>, ]*>)?[ \t*&]++)*"
    r"([A-Za-z_]\w*+)[ \t]*+((?:\[\w*+\])*+)"
    r"(?:[ \t]*+(?:PROGMEM|__attribute__\(\(.*?\)\)))?"
    r"(?:\s*+=?\s*+(?=\(?\{)|\s*+=\s*+(?=\"|0[xXbB]))"
)
_SUFFIX = re.compile(r"\b(0[xX][0-9A-Fa-f]++|0[bB][01]++|[0-9]++(?:\.[0-9]*+)?)[uUlLfF]++\b")


def _without_blocks(text: str) -> str:
    """The braces of functions and loops end statements. They hold a semicolon, as no list does."""
    pieces, opened = re.split(r"([{};])", text), []
    last_semicolon = -1
    for place in range(1, len(pieces), 2):
        if pieces[place] == ";":
            last_semicolon = place
        elif pieces[place] == "{":
            opened.append(place)
        elif opened and (start := opened.pop()) < last_semicolon:
            pieces[start] = pieces[place] = ";"
    return "".join(pieces)


def _assignment(match: re.Match[str], macros: dict[str, str]) -> str:
    """A declaration as "name =". A short list is refused, since C would fill it with zeros."""
    text, sizes = match.string, re.findall(r"\[(\w*)\]", match[2])
    size = macros.get(sizes[-1], sizes[-1]) if sizes else ""
    opening, _, first = text[match.end() : text.find("}", match.end())].rpartition("{")
    count = first.rstrip(", \n").count(",") + 1
    if size.isdecimal() and opening.count("{") == len(sizes) - 1 and 1 < count != int(size):
        line = count_lines(text[: match.start()]) + 1
        raise InputError(
            f"line {line}: {match[1]} is declared with {size} entries, but has {count}."
        )
    return f"{match[1]} ={joins_for(match)}"


def _plain(text: str) -> str:
    text = re.sub(r"(#if 1\b[^#]*+)#else", r"\1#if 0", text)  # the lexer knows only #if 0
    text = without_comments(text, "cpp", {"statements": []}).replace("\\\n", f" {JOIN}")
    text = re.sub(r"#.*", "", _DEFINE.sub(r"\1 = ", text))
    if re.search("[uUlLfF](?<=[0-9A-Fa-f.].)\\b", text):
        text = _SUFFIX.sub(r"\1", text)
    text = re.sub(r"(?:std::)?complex<\w++>\(|CMPLXF?\(", "complex(", _without_blocks(text))
    macros = dict(re.findall(r"([A-Za-z_]\w*+) *+= *+([0-9]{1,9})\b", text))
    return _DECLARATION.sub(lambda match: _assignment(match, macros), text)


LANGUAGE = Language(
    "C",
    (".c", ".h", ".cc", ".cpp", ".cxx", ".hpp", ".ino", ".cu", ".inc"),
    re.compile(
        r"^[ \t]*+(?:/\*|#(?:define \w|include *+[<\"]|if 0|ifn?def \w)"
        r"|(?:static|const|int|float|double|char|short|u?int[0-9]++_t|std::)\b.*(?:\{|;$))",
        re.MULTILINE,
    ),
    _plain,
)
