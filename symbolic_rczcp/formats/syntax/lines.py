"""A text cut into logical lines: an open bracket or a continuation mark joins several."""

import re
import unicodedata
from collections.abc import Iterator

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.source import INVISIBLE, MINUS_SIGNS

# Each step that cleans a text keeps its count of lines. So a line end that only continues a
# statement becomes JOIN, and BREAK ends a statement without ending a line.
JOIN, BREAK = "\f", "\v"

_CHARACTERS = str.maketrans(
    dict.fromkeys(MINUS_SIGNS, "-")
    | dict.fromkeys(INVISIBLE, "")
    | dict.fromkeys("‘’“”", "'")
    | {"ω": "omega", "ξ": "xi", "ζ": "zeta", "π": "pi"}
)
_FLAT_LIST = r"\[[^][(){}]*+\]|\{[^][(){}]*+\}"
_WORD_IN_BRACKET = re.compile(r"[(\[{][^][(){}]*?(?!omega)\b[A-Za-z]{3}[^][(){}]*+$")


def plain_characters(text: str) -> str:
    """ASCII in place of its look-alikes."""
    text = text.replace(JOIN, " ").replace(BREAK, " ")
    if text.isascii():
        return text
    text = re.sub("[⁰¹²³⁴-⁹⁻]+", r"^\g<0>", re.sub("[\x85\u2028\u2029]", "\n", text))
    text = re.sub("ℤ_?", "Z_", text)
    return unicodedata.normalize("NFKC", text).translate(_CHARACTERS)


def count_lines(text: str) -> int:
    """The line ends in a text, joined ones too."""
    return text.count("\n") + text.count(JOIN)


def line_of(match: re.Match[str]) -> int:
    """The number of the line on which a match ends."""
    return count_lines(match.string[: match.end()]) + 1


def joins_for(match: re.Match[str]) -> str:
    """What stands in for some text that goes: a space, and a JOIN for each of its line ends."""
    return " " + JOIN * count_lines(match[0])


def bracket_depth(text: str) -> int:
    """How many more brackets open than close."""
    opened = sum(text.count(mark) for mark in "([{" if mark in text)
    return opened - sum(text.count(mark) for mark in ")]}" if mark in text)


def logical_lines(text: str, prose: bool) -> Iterator[tuple[int, str]]:
    """Each line with its number. In ``prose``, the words of a title may leave a bracket open."""
    if not any(mark in text for mark in ("(", "[", "{", JOIN, BREAK)):
        yield from enumerate(text.split("\n"), 1)
        return
    held: list[str] = []
    depth, line, first = 0, 1, 1
    for piece in re.findall(f"[^\n{BREAK}]*+[\n{BREAK}]?", text):
        if not held:
            first = line + piece.removesuffix(piece.lstrip()).count(JOIN)
        line += count_lines(piece)
        depth += bracket_depth(piece)
        held.append(piece)
        if depth <= 0 or (prose and len(held) == 1 and _WORD_IN_BRACKET.search(piece[-200:])):
            yield first, "".join(held).replace(JOIN, " ").replace(BREAK, " ").rstrip("\n")
            held, depth = [], 0
    if held:
        raise InputError(f"line {first}: a bracket opens here and never closes.")


def split_outside_brackets(text: str, separator: str) -> list[str]:
    """The pieces of a line between those matches of a pattern that are in no bracket."""
    pieces, start, done, depth = [], 0, 0, 0
    for gap in re.finditer(f"{_FLAT_LIST}|({separator})", text):  # a long list is one step
        if gap[1] is None:
            continue
        depth, done = depth + bracket_depth(text[done : gap.start()]), gap.start()
        if depth <= 0:
            pieces.append(text[start : gap.start()])
            start = gap.end()
    return [*pieces, text[start:]]
