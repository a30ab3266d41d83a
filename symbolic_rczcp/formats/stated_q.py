"""What a file says about its alphabet: each "q = 4", and words that only hint at one."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Mapping
from typing import Any

from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.formats.entries import whole
from symbolic_rczcp.formats.lines import count_lines
from symbolic_rczcp.formats.named import Array

_STATED = re.compile(r"""q(?<![\w\\]q)["']?\s*+[=:](?!=)\s*+""")
_NUMBER = re.compile(
    r"""([2-9]|[1-9][0-9]{1,17}+)(?:\.0++)?
    (?!\w | \.[0-9] | ,[0-9] | [ \t]*+[-+*/^<]++[ \t]*+(?:[0-9(]|\w\b))  # no list or formula""",
    re.VERBOSE,
)
_ABOVE_2 = r"(?:[3-9]|[1-9][0-9]++)\b"
_HINTS = re.compile(
    rf"""\bQ["']?\s*+[=:]\s*+(?!2\s*+(?:[;,\n]|$)|[-+\[({{]|[01]\b|[01]{{3}})\w++
    | \bq\s++(?:is\s++)?{_ABOVE_2}
    | \bZ\}}?_\{{?{_ABOVE_2} | \b(?:GF|Zmod|Integers)\({_ABOVE_2}
    | (?i:\bmod(?:ul[ou]s?)?|alphabet(?:[ _]?size)?|(?:n_?|num_?)phases)
      ["']?[ \t=:]*+(?:Z_?)?{_ABOVE_2}
    | \bmod\(.{{0,80}},\s*+{_ABOVE_2}\)
    | pi\b[^/\n]{{0,40}}+/\s*+{_ABOVE_2}
    | (?<![0-9])(?!2-)(?:[0-9]++|\$)-(?:ary|phase) | (?<![B2])(?<!2-)PSK | pskmod
    | (?i:quaternary|quadriphase|polyphase|ternary|senary)""",
    re.VERBOSE | re.MULTILINE,
)
# Hints are sought only in lines with a letter, and long runs of numbers there are passed over.
_WORDS = re.compile(r"[A-Za-df-hk-z](?:[^\n]{0,80}[A-Za-df-hk-z])*+[^\n]{0,40}")


def hint_in(text: str) -> str | None:
    """The words by which a text speaks of a larger alphabet, so that 0 and 1 may not be bits.

    >>> [hint_in(text) for text in ("over Z_4", "Z = 4, over Z_2", "a 4-ary pair", "BPSK")]
    ['Z_4', None, '4-ary', None]
    """
    for words in _WORDS.finditer(text):
        if hint := _HINTS.search(text, max(words.start() - 8, 0), words.end()):
            return excerpt(hint[0])
    return None


def stated_by(fields: Mapping[str, Any]) -> int | str | None:
    """The q that the single numbers and texts of a record state, or hint at."""
    if fields.get("q") is not None:
        q = whole(fields["q"])
        return q if q is not None and q > 1 else f"q = {excerpt(fields['q'])}"
    return hint_in("\n".join(f"{key} = {whole(value) or value}" for key, value in fields.items()))


class StatedAlphabets:
    """One q holds for a whole text. Several hold each for the sequences below it."""

    def __init__(self, text: str) -> None:
        self.lines: list[int] = []
        self.values: list[int] = []
        self.hint: str | None = None
        line, done = 1, 0
        for match in _STATED.finditer(text):
            line, done = line + count_lines(text[done : match.start()]), match.start()
            number = _NUMBER.match(text, match.end())
            if not number:
                self.hint = excerpt(text[done : done + 100].partition("\n")[0], 20)
                self.lines, self.values = [], []
                return
            self.lines.append(line)
            self.values.append(int(number[1]))

    def at(self, line: int) -> int | None:
        """The q in force on a line."""
        return self.values[max(bisect_right(self.lines, line) - 1, 0)] if self.values else None

    def attach(self, arrays: list[Array]) -> None:
        """Give its q to each array that has none, unless it is unclear which that is."""
        arrays = [array for array in arrays if not isinstance(array.q, int)]
        if arrays and len(set(self.values)) > 1:
            starts = sorted(array.lines[0] for array in arrays)
            following = [bisect_left(starts, line) for line in self.lines]
            one_each = len(set(zip(following, self.values, strict=True))) == len(set(following))
            if not (one_each and following[0] == 0 and following[-1] < len(arrays)):
                raise InputError(
                    f"states both q = {min(self.values)} and q = {max(self.values)}, and it is "
                    "not clear which sequences each is for. Put each above its sequences."
                )
        for array in arrays:
            array.q = self.at(array.lines[0]) or self.hint or array.q
