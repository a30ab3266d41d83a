"""Python's and Sage's source code."""

import re

from symbolic_rczcp.formats.syntax.lexer import Language, without_comments
from symbolic_rczcp.formats.syntax.lines import JOIN

_SIGN = re.compile(
    r"""^(?:import[ ]\w | from[ ][\w.]++[ ]import[ ] | def[ ]\w++\( | "{3} | '{3})
    | ^\w++[ ]*+=[ ]*+ (?:np|numpy|torch)\.\w++\(
    # After a call or a list with commas, "% 2" and "// 2" are operators, and no comments.
    | ^\w++[ ]*+=[ ]*+ (?:[\w.]++\(.*\) | \[[^,\n]*+,.*\])
      [ ]*+(?:%|//)[ ]*+ (?:[0-9]++|[qQMNmp])\b [^A-Za-z\n]*+$""",
    re.VERBOSE | re.MULTILINE,
)


def _plain(text: str, warnings: list[str]) -> str:
    text = without_comments(text, "python", {"expr": []}).replace("\\\n", f" {JOIN}")
    return re.sub(r"(?m)^([ \t]*+\w++)[ \t]*+:[\w\[\]., |]{1,80}=(?!=)", r"\1 =", text)  # a: list =


LANGUAGE = Language("Python", (".py", ".sage"), _SIGN, _plain)
