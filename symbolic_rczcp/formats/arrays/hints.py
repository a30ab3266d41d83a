"""Words and fields that speak of an alphabet, so that 0 and 1 may not be bits."""

import re
from collections.abc import Mapping
from typing import Any

from symbolic_rczcp.errors import excerpt
from symbolic_rczcp.formats.arrays.entries import whole

_ABOVE_2 = r"(?:[3-9]|[1-9][0-9]++)\b"
_HINTS = re.compile(
    rf"""\b(?:Q|[qQ]_?(?:val|value|size|ary))["']?\s*+[=:]\s*+
      (?!2[ \t]*+(?:[;,%\#]|//[ ]*+[a-z]|$)|[-+\[({{]|[01]\b|[01]{{3}})\w++
    | \bq\s++(?:is\s++|equals\s++|equal\sto\s++)?{_ABOVE_2}
    | \bover\sZ{_ABOVE_2} | \b(?:omega|xi|zeta)_\{{?{_ABOVE_2}
    | \b(?:3rd|[4-9]th|[1-9][0-9]++th|third|fourth|sixth|eighth)\sroots?\b | \bpowers\sof\s1?[ij]\b
    | (?i:\balphabet)["']?\s*+[=:]\s*+[\[({{]0,?\s*+1,?\s*+2
    | \b\w++[ ]*+=[ ]*+{_ABOVE_2}[ \t;]*+[%\#/]++[ ]*+(?i:(?:the\s)?(?:alphabet|modulus))
    | \bZ\}}?_\{{?{_ABOVE_2} | \b(?:GF|Zmod|Integers)\({_ABOVE_2}
    | (?i:\bmod(?:ul[ou]s?)?|alphabet(?:[ _]?size)?|(?:n_?|num_?)phases|\bradix|\bbase(?!.1[06]))
      ["']?[ \t=:]*+(?:Z_?)?{_ABOVE_2}
    | \bmod\(.{{0,80}},\s*+{_ABOVE_2}\)
    | pi\b[^/\n]{{0,40}}+/\s*+{_ABOVE_2}
    | (?<![0-9])(?!2-)(?:[0-9]++|\$)-(?:ary|phase) | (?<![B2])(?<!2-)PSK | pskmod
    | (?i:quaternary|quadriphase|polyphase|ternary|senary)""",
    re.VERBOSE | re.MULTILINE,
)
_SIZE = re.compile(r"([MH])(?<!\w.) *+[=:] *+([0-9]{1,9})\b")
# Hints are sought only in lines with a letter, and long runs of numbers there are passed over.
_WORDS = re.compile(r"[A-Za-df-hk-z](?:[^\n]{0,80}[A-Za-df-hk-z])*+[^\n]{0,40}")


def hint_in(text: str) -> str | None:
    """The words by which a text speaks of a larger alphabet, so that 0 and 1 may not be bits.

    >>> [hint_in(text) for text in ("over Z_4", "Z = 4, over Z_2", "a 4-ary pair", "BPSK")]
    ['Z_4', None, '4-ary', None]
    """
    for words in _WORDS.finditer(text):
        if hint := _HINTS.search(text, max(words.start() - 12, 0), words.end()):
            return excerpt(hint[0])
    return None


def sizes_in(text: str) -> dict[str, int]:
    """The values of M and H, by which some authors mean q.

    >>> sizes_in("N = 8; M = 4; HM = 3")
    {'M': 4}
    """
    return {name: int(value) for name, value in _SIZE.findall(text)}


def stated_by(fields: Mapping[str, Any]) -> int | str | None:
    """The q that the single numbers and texts of a record state, or hint at."""
    if fields.get("q") is not None:
        q = whole(fields["q"])
        return q if q is not None and q > 1 else f"q = {excerpt(fields['q'])}"
    return hint_in("\n".join(f"{key} = {whole(value) or value}" for key, value in fields.items()))
