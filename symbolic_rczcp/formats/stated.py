"""What a text says about its alphabet: each "q = 4"."""

import re
from bisect import bisect_left, bisect_right

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats.cleaning import count_lines
from symbolic_rczcp.formats.rows import UNREAD_Q, Row

_STATED = re.compile(r"""q(?<![\w\\]q)["']?\s*+[=:](?!=)\s*+""")
_NUMBER = re.compile(
    r"""([0-9]{1,9}+)(?:\.0++)?
    (?!\w | \.[0-9] | ,[0-9] | [ \t]*+[-+*/^]++[ \t]*+(?:[0-9(]|\w\b))  # no list or formula""",
    re.VERBOSE,
)
_ABOVE_2 = r"(?:[3-9]|[1-9][0-9]{1,5})\b"
_HINTS = (  # searched one by one: a pattern that starts with fixed letters is far faster
    rf"Q(?<!\wQ)\s*+=\s*+{_ABOVE_2}",
    rf"Z(?<!\wZ)\}}?_\{{?{_ABOVE_2}",
    rf"mod\s*+{_ABOVE_2}",
    rf"pi\b[^/\n]{{0,40}}+/\s*+{_ABOVE_2}",
    r"-ary(?<=[0-9$]-ary)(?<!\b2-ary)",
    r"PSK(?<![B2]PSK)(?<!2-PSK)",
    "uaternary",
    "uadriphase",
    "olyphase",
)


def hints_at_q(text: str) -> bool:
    """Whether a text speaks of a larger alphabet, so that its 0s and 1s may not be bits.

    >>> hints_at_q("over Z_4"), hints_at_q("exp(2i*pi*a/4)"), hints_at_q("Z = 4, over Z_2")
    (True, True, False)
    >>> [hints_at_q(text) for text in ("4-ary", "2-ary", "QPSK", "BPSK", "Quaternary", "mod 2")]
    [True, False, True, False, True, False]
    """
    return any(re.search(hint, text) for hint in _HINTS)


class StatedAlphabets:
    """One q holds for the whole file. Several hold each for the sequences below it."""

    def __init__(self, text: str) -> None:
        self.lines: list[int] = []
        self.values: list[int] = []
        line, done = 1, 0
        for match in _STATED.finditer(text):
            line, done = line + count_lines(text[done : match.start()]), match.start()
            number = _NUMBER.match(text, match.end())
            self.lines.append(line)
            self.values.append(int(number[1]) if number else UNREAD_Q)

    def at(self, line: int) -> int | None:
        """The q in force on a line."""
        return self.values[max(bisect_right(self.lines, line) - 1, 0)] if self.values else None

    def attach(self, rows: list[Row]) -> None:
        """Give each row its q, unless it is unclear which that is."""
        starts = sorted(row.line for row in rows)
        if UNREAD_Q in self.values:
            self.lines, self.values = [1], [UNREAD_Q]
        if rows and len(set(self.values)) > 1:
            next_rows = [bisect_left(starts, line) for line in self.lines]
            one_each = len(set(zip(next_rows, self.values, strict=True))) == len(set(next_rows))
            if not (one_each and next_rows[0] == 0 and next_rows[-1] < len(rows)):
                raise InputError(
                    f"states both q = {min(self.values)} and q = {max(self.values)}, and it is "
                    "not clear which sequences each is for. Put each above its sequences."
                )
        for row in rows:
            row.q = row.q or self.at(row.line)
