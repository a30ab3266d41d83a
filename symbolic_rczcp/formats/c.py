"""The source code of C and C++."""

import re
from math import prod

from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.formats.syntax.lexer import Language, without_comments
from symbolic_rczcp.formats.syntax.lines import JOIN, joins_for, line_of

_DEFINE = re.compile(r"(?m)^[ \t]*+#[ \t]*+define[ \t]++(\w++)[ \t]++(.*)")
_DECLARATION = re.compile(
    r"""(?<![\w.]) (?:[A-Za-z_][\w:]*+ (?:<[\w:<>, ]*>)? [ \t*&]++)*  # the type
    (?P<name>[A-Za-z_]\w*+) [ \t]*+ (?P<sizes>(?:\[[\w *]*+\])*+)
    (?:[ \t]*+ (?:PROGMEM | __attribute__\(\(.*?\)\)))?
    (?:\s*+=?\s*+(?=\(?\{) | \s*+=\s*+(?="|0[xXbB]))  # before a list, a string or packed bits""",
    re.VERBOSE,
)
_SUFFIX = re.compile(
    r"\b(0[xX][0-9A-Fa-f]++|0[bB][01]++|[0-9]++(?:\.[0-9]*+)?(?:e[-+]?[0-9]++)?)[uUlLfF]++\b"
)
_STD_ARRAY = re.compile(r"\barray<([\w:<> ]+), *+(\w++)> *+(\w++)")
_TYPE_OF_A_LIST = re.compile(
    r"= *+(?:std::\w++(?:<[\w:<>, ]*>)?|new \w++\[\]|\([\w ]++\[\]\)) *+(?=\{)"
)
_CONDITION_IN_A_LIST = re.compile(r"[0-9.{],?\s*+\#[ \t]*+(?:ifn?def|if)\b.*\s++[-+0-9]")
_IDLE_CONDITION = re.compile(
    r"""\#[ \t]*+(?: if[ ]++[01]\b | ifdef[ ]++__cplusplus
      | ifndef[ ]++(\w++)(?=\s++\#[ \t]*+define[ ]++\1\b[ \t1]*+\n)  # an include guard
      | if(?=(?:(?!\#[ \t]*+if|0[bBxX])[^{=])*?\#endif)               # no list depends on it
    )""",
    re.VERBOSE,
)
_DIRECTIVE = re.compile(r"#[ \t]*+(?:(ifn?def|if|elif)\b)?.*")
_OCTAL = re.compile(r"[={,]\s*+[-+]?(0++[1-7][0-7]++)(?=[uUlL]*+\s*+[,;}])")
_PACKED = re.compile(
    r"""(?:int|bitset<) (?P<width>[0-9]++) (?:_t|>) [ ]++ (?P<name>\w++) [^;]{0,40}?
    0(?P<base>[xXbB]) (?P<digits>[0-9A-Fa-f]++)""",
    re.VERBOSE,
)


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
    text, sizes = match.string, re.findall(r"\[(.*?)\]", match["sizes"].replace(" ", ""))
    factors = [macros.get(factor, factor) for factor in sizes[-1].split("*")] if sizes else [""]
    size = prod(map(int, factors)) if all(map(str.isdecimal, factors)) else None
    opening, _, first = text[match.end() : text.find("}", match.end())].rpartition("{")
    count = first.rstrip(", \n").count(",") + 1
    if size and opening.count("{") == len(sizes) - 1 and 1 < count != size:
        raise InputError(
            f"line {line_of(match)}: {match['name']} is declared with {size} entries, "
            f"but has {count}."
        )
    return f"{match['name']} ={joins_for(match)}"


def _warn_of_short_words(text: str, warnings: list[str]) -> None:
    """A number stands for the digits that it shows, though its type may have more bits."""
    for match in _PACKED.finditer(text):
        width, shown = (
            int(match["width"]),
            len(match["digits"]) * (4 if match["base"] in "xX" else 1),
        )
        if shown < width and int(match["digits"], 16) > 1:
            warnings.append(
                f"{match['name']} has words of {width} bits, but only the {shown} that are written "
                "are read. If the leading zeros are entries, write them."
            )


def _without_directives(text: str) -> str:
    """Code without comments and without what #if 0 hides; #define becomes an assignment."""
    text = re.sub(r"#[ \t]*+endif", "#endif", text)
    text = re.sub(r"#[ \t]*+if[ \t(]++(?:0|false)\b[ \t)]*+(?![|&])", "#if 0 ", text)
    text = re.sub(r"(#if 1\b[^#]*+)#else", r"\1#if 0", text)  # the lexer knows only #if 0
    text = without_comments(text, "cpp", {"statements": []}).replace("\\\n", f" {JOIN}")
    if condition := _CONDITION_IN_A_LIST.search(re.sub(r"#if [01]\b", "", text)):
        raise InputError(
            f"line {line_of(condition)}: these entries depend on #if. Save the values."
        )
    text = _DEFINE.sub(r"\1 = \2;", _IDLE_CONDITION.sub("#", text))
    return _DIRECTIVE.sub(lambda line: f"#{line[1]};" if line[1] else "", text)


def _plain(text: str, warnings: list[str]) -> str:
    text = re.sub(r"(?<=[0-9A-Fa-f])'(?=[0-9A-Fa-f]{2})", "", text)  # as in 0b0001'0010
    text = _TYPE_OF_A_LIST.sub("= ", _STD_ARRAY.sub(r"\1 \3[\2]", _without_directives(text)))
    if octal := _OCTAL.search(text):
        raise InputError(
            f"line {line_of(octal)}: in C, {excerpt(octal[1])} is an octal number. Write an "
            "exponent without its leading 0, and bits with 0b before them."
        )
    _warn_of_short_words(text, warnings)
    if re.search("[uUlLfF](?<=[0-9A-Fa-f.].)\\b", text):
        text = _SUFFIX.sub(r"\1", text)
    text = re.sub(r"(?:std::)?complex<\w++>\(|CMPLXF?\(", "complex(", _without_blocks(text))
    macros = dict(re.findall(r"([A-Za-z_]\w*+) *+= *+\(?([0-9]{1,9})\b", text))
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
