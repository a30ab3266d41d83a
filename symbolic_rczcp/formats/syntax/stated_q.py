"""Each "q = 4" of a text, and the sequences that it holds for."""

import re
from bisect import bisect_left, bisect_right

from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.formats.arrays.named import Array
from symbolic_rczcp.formats.syntax.lines import count_lines

_STATED = re.compile(
    r"""q(?<![\w\\]q)["']?[ \t]*+
    (?: \s*+[=:](?!=)\s*+
      | (?=(?:[-+*/^]|\*\*|//|<<)=)                # q *= 2
      | (?=(?:,[ \t]*+\w++){1,9}+[])]?[ \t]*+=[^=]) )  # q, n = 4, 3""",
    re.VERBOSE,
)
_NUMBER = re.compile(
    r"""([2-9]|[1-9][0-9]{1,17}+)(?:\.0++)?
    (?!\w | \.[0-9] | ,[0-9] | [ \t]*+[-+*/^<]++[ \t]*+(?:[0-9(]|\w\b)  # no list or formula
       | [ ]if[ ].*[ ]else[ ])""",
    re.VERBOSE,
)
_LATER_TARGET = re.compile(r"[ \t(]*+(?:\w++,[ \t]*+)++q[ \t)]*+=[^=,\n]*+,[ \t]*+\w++[ \t]*+(?!=)")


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
            line_start = text.rfind("\n", max(done - 100, 0), done) + 1
            if not number or _LATER_TARGET.match(text, line_start, done + 100):  # n, q = 3, 4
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
