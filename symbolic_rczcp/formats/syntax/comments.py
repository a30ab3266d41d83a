"""The comments of plain text, where no language says what a comment is."""

import re

from symbolic_rczcp.errors import excerpt
from symbolic_rczcp.formats.syntax.lines import JOIN, line_of

# A string in a call is no comment, and nor is a # that heads a column or starts #N/A or #DIV/0!.
_TO_LINE_END = re.compile(
    r"""\((["'])[^"'\n]*%[^"'\n]*+\1|(?:%|//|#(?![,;\t]|N/A|[A-Z/0]{3,6}[!?])).*"""
)
_BLOCK_MARKS = (("/*", "*/"), ("<!--", "-->"), ("(*", "*)"), ("#=\n", "=#"))
_OPERATION = re.compile(r"(?:%%?|//) *+(?:[0-9]++|[qQMNmp]|\([\w */]++\))[^A-Za-z#]*+(?:#.*)?")


def _without_blocks(text: str, opening: str, closing: str) -> str:
    *blocks, rest = text.split(closing)
    kept = []
    for block in blocks:
        before, found, comment = block.partition(opening)
        kept += [before, " " + "\n" * (found + comment).count("\n") if found else closing]
    return "".join(kept) + rest


def without_comments(text: str, warnings: list[str]) -> str:
    """The same lines without comments. One that ends in ... or \\ is joined to the next."""
    doubtful: list[re.Match[str]] = []

    def replacement(comment: re.Match[str]) -> str:
        before = comment.string[max(comment.start() - 6, 0) : comment.start()]
        if _OPERATION.fullmatch(comment[0]) and re.search(r"[0-9\])][ .]*+\Z", before):
            doubtful.append(comment)
        return "('?'" if comment[1] else ""

    for opening, closing in _BLOCK_MARKS:
        if opening[0] in text:
            text = _without_blocks(text, opening, closing)
    if any(mark in text for mark in "%/#"):
        text = _TO_LINE_END.sub(replacement, text)
    if doubtful:
        warnings.append(
            f'On line {line_of(doubtful[0])}, "{excerpt(doubtful[0][0].strip())}" was read as a '
            "comment. If it is an operator, save the values that it gives."
        )
    if "..." in text or "\\" in text:
        text = re.sub(r"(?:\.\.\.|\\(?<!\\\\))[ \t]*+\n", f" {JOIN}", text)
    return text
