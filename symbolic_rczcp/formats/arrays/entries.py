"""A stretch of text without brackets, cut into the entries of one or two sequences."""

import re
from fractions import Fraction
from functools import lru_cache

from symbolic_rczcp import limits
from symbolic_rczcp.errors import excerpt
from symbolic_rczcp.formats.arrays import unhandled
from symbolic_rczcp.formats.arrays.named import Entries, Options
from symbolic_rczcp.sequences.roots import Entry, parse_number

MISSING = "(empty)"
"""What stands for an empty cell. It is no entry, so the sequence is refused, not shortened."""
LONE_MINUS = "- "
"""A minus among ones with no commas, as in 1 1 - 1: an entry, or the sign of the next one."""

_SYNONYMS = {"+": "1", "-": "-1", LONE_MINUS: "-1", "true": "1", "false": "0"}
_POWER = re.compile(r"([-+]?)(?:omega|w|xi|zeta)_?([1-9][0-9]{0,8})?(?:\^(-?[0-9]{1,9}))?")
# As in MATLAB, "1 - 1i" is one entry and "1 -1i" is two.
_SPACED_COMPLEX = re.compile(r"(?<=[0-9.]) ++([-+]) ++(?=[0-9.eE+-]*+\*?[ijIJ])")
_POINTED = r"[0-9]++\.[0-9]*+(?:e[-+][0-9]++)?"
_PADDED_COMPLEX = re.compile(rf"(?<![^\s,])(-?{_POINTED}) ++([-+]{_POINTED})j")
_SPACED_SIGN = re.compile(r"((?:^|,) *+[-+]) ++(?=[0-9.]*+[ij]? *+(?:,|$))")
_DECIMAL_COMMAS = re.compile(r"[-+]?[0-9]++(?:,[0-9]++)?(?:[-+][0-9]++(?:,[0-9]++)?)?[ij]?")
_HEX = re.compile(r"(?:0[xX])?([0-9A-Fa-f_]*[0-9A-Fa-f])h?")
_PREFIXED = re.compile(r"0[bB][01]++(?:_[01]++)*+|0[xX][0-9A-Fa-f]++")
_NO_VALUE = re.compile(r"#[A-Z/0]{3,6}[!?]?|-?(?:nan|NaN|inf|Inf)")
_LONGEST_GROUP = 16


class Bits(str):
    """A run of 0s and 1s that the file packs into binary or hexadecimal numbers."""

    words = 1
    """How many numbers it was joined from."""


@lru_cache(maxsize=2**16)
def parse_entry(word: str, q: int = 1) -> Entry | None:
    """The entry that a word stands for, or None. A root that names no order has the order q.

    >>> parse_entry("-j").value, parse_entry("+").whole, parse_entry("omega_6^5").turn
    (-1j, 1, Fraction(5, 6))
    """
    if match := _POWER.fullmatch(word):
        order, half_turn = int(match[2] or q), Fraction(1 if match[1] == "-" else 0, 2)
        return Entry(turn=Fraction(int(match[3] or 1), order) + half_turn, order=order)
    return parse_number(_SYNONYMS.get(word.lower(), word))


def whole(cell: object) -> int | None:
    """A cell as an integer, if it is one."""
    if isinstance(cell, str) and cell.isdecimal() and len(cell) < 16:
        return int(cell)
    entry = parse_entry(str(cell))
    return entry.whole if entry else None


def counts(cells: Entries) -> bool:
    """Whether some cells just count 0, 1, 2, ... or 1, 2, 3, ..."""
    first = whole(cells[0]) if cells else None
    return first in (0, 1) and all(whole(cell) == i for i, cell in enumerate(cells, first or 0))


def complex_word(real: object, imaginary: object) -> str:
    """The entry that has these two parts."""
    return f"{real}+{imaginary}j".replace("+-", "-").replace("++", "+")


def _unpadded(match: re.Match[str]) -> str:
    """NumPy prints 1 as "1. +0.j". The parts are two entries only if each could be one."""
    separate = abs(float(match[1])) == 1 == abs(float(match[2]))
    return match[0] if separate else f"{match[1]}{match[2]}j"


def words_of(text: str) -> list[str]:
    """The words between commas, semicolons and spaces.

    >>> words_of("+1 -1i, 0.5 + 0.866i")
    ['+1', '-1i', '0.5+0.866i']
    """
    text = text.replace('"', " ").replace("'", " ").strip(" \t,;")
    if "," in text and (";" in text or "\t" in text):
        cells = {cell.strip() for cell in re.split(r"[;\t]", text)}
        if all(map(_DECIMAL_COMMAS.fullmatch, cells)):
            text = text.replace(",", ".")
    if "," in text and ("- " in text or "+ " in text):
        text = _SPACED_SIGN.sub(r"\1", text)
    if any(unit in text for unit in "ijIJ"):
        text = _PADDED_COMPLEX.sub(_unpadded, _SPACED_COMPLEX.sub(r"\1", text))
    if any(gap[0] in text and gap in text.replace(" ", "") for gap in (",,", ";;")):
        text = re.sub(r"([,;]) *+(?=\1)", rf"\1{MISSING}", text)
    return text.replace(",", " ").replace(";", " ").split()


def _unpacked(words: list[str], options: Options) -> list[str] | None:
    """The bits of each word, if the words are binary or hexadecimal numbers of one width."""
    prefixed = all(map(_PREFIXED.fullmatch, words))
    if prefixed and len({len(word) for word in words}) > 1:
        return None  # leading zeros may have been left out
    if prefixed and words[0][1] in "bB":
        return [word[2:].replace("_", "") for word in words]
    digits = [
        m[1].replace("_", "") for word in words if options.hex and (m := _HEX.fullmatch(word))
    ]
    return [f"{int(d, 16):0{4 * len(d)}b}" for d in digits] if len(digits) == len(words) else None


def _are_runs(words: list[str], commas: bool, q: int | None) -> bool:
    """Whether words such as ++-+, +i- or 0110 are runs of entries of one character."""
    if all(not word.strip("+-") for word in words):
        return max(map(len, words)) > 1
    if all(not word.strip("+-ij") for word in words):
        return max(map(len, words)) > 2
    if len(words[0]) < 2 or (q or 0) > 10 or (commas and len(words) > 2):
        return False
    if not all(word.isascii() and word.isdecimal() for word in words):
        return False
    shortest = min(map(len, words[:-1] or words))
    return shortest > 2 or (shortest == 2 and any(re.fullmatch("0.", word) for word in words))


def sequence_in(text: str, options: Options) -> Entries | None:
    """The text as one sequence, with any groups joined; None if it holds anything else."""
    if not (words := words_of(text)):
        return None
    if len(words) > 2 and not options.hex and all(map(_PREFIXED.fullmatch, words)):
        values = [int(word, 0) for word in words]
        if max(values) < (options.q or 2) or max(map(len, words)) < 6 > max(values):
            return values  # each number is one exponent
    if options.hex or _PREFIXED.fullmatch(words[0]):
        bits = _unpacked(words, options)
        run = Bits("".join(bits or ()))
        run.words = len(words)
        return run or None
    if _are_runs(words, "," in text, options.q):
        return "".join(words)
    if len(words) == 1 and len(words[0]) > 3 and {*words[0]} == {"1", "-"}:
        words = [*words[0]]
    distinct = set(words)
    if distinct & {"+", "-"} and text.count(",") < len(words) - 1:
        if distinct == {"1", "-"}:
            return [LONE_MINUS if word == "-" else word for word in words]
        if any(word.lstrip("+-")[:1].isdigit() for word in distinct):
            return None  # a bare sign may be half of a number
    return words if all(map(parse_entry, distinct)) else None


def sequences_in(text: str, options: Options) -> list[Entries] | None:
    """The sequences on a line; None if it holds anything else.

    >>> sequences_in("++- +-+", Options()), sequences_in("++- +-+ +", Options())
    (['++-', '+-+'], ['++-+-++'])
    """
    text = text.strip(" \t;,|")
    for separator in (" and ", "|", "/", ";"):
        count = text.count(separator) if separator in text else 0
        may_split = count == 1 or (1 < count < limits.MEMBERS.most and options.members)
        if may_split and not _DECIMAL_COMMAS.fullmatch(text.partition(";")[0]):
            parts = [sequence_in(part, options) or () for part in text.split(separator)]
            if all(parts) and sum(map(len, parts)) > len(parts):
                return parts
    joined = sequence_in(text, options)
    if not isinstance(joined, str) or options.layout == "rows":
        return [joined] if joined else None
    words = words_of(text)
    runs: list[Entries] = [*words]
    if isinstance(joined, Bits):
        runs = [Bits(bits) for bits in _unpacked(words, options) or ()]
    if len(runs) == 3 and len(runs[0]) == 1 and len(runs[1]) == len(runs[2]) > 3:
        return None  # the first sign may be a bullet
    if options.members and "," in text and len(set(map(len, runs))) == 1:
        return runs
    # Groups are short, and only the last is shorter. Two other runs are a pair, perhaps misprinted.
    grouped = len(runs) != 2 or (len(runs[1]) < len(runs[0]) <= _LONGEST_GROUP and "," not in text)
    return [joined] if grouped else runs


def _is_damaged_run(word: str) -> bool:
    most = max(sum(map(word.count, alphabet)) for alphabet in ("+-", "01", "1-"))
    return len(word) > 3 and 4 * most >= 3 * len(word)


def _is_notation(text: str) -> bool:
    """Whether a text is entries in a notation that is not read, as +_3 - or 1, \\bar{1}."""
    bare = re.sub(r"\\(?:bar|overline)", "---", text)
    return sum(map(bare.count, "+-ij")) > 2 and not re.search(r"[^]\[+\-0-9ij_^,;.(){}\s]", bare)


def damage(text: str) -> str | None:
    """What is wrong with a text that is mostly entries but no sequence; None if it is prose."""
    words = words_of(re.sub(r"[][(){}]", " ", text))
    odd = [word for word in words if not parse_entry(word) and word.strip("+-")]
    if odd and all(map(_PREFIXED.fullmatch, words)) and len(set(map(len, words))) > 1:
        return f"{excerpt(text.strip())} has words of several widths. Write each leading zero."
    if len("".join(words)) > 2 and unhandled.is_ternary_text(text):
        return f"{excerpt(text.strip())} has zeros among its signs. {unhandled.TERNARY}"
    long = len("".join(words)) > 7 and re.search(r"\d", text)
    if odd and all(map(_HEX.fullmatch, words)) and (long or odd[0].lower().startswith("0x")):
        header = "; if the line is labels, --header" if all(map(str.isidentifier, words)) else ""
        return f"{excerpt(odd[0])} looks like bits in hexadecimal. If it is, give --hex{header}."
    if odd == ["..."] and len(words) > 3:
        return "... stands for entries that are left out. Save the whole array, not its printout."
    runs = [word for word in odd if _is_damaged_run(word) or _NO_VALUE.fullmatch(word)]
    in_columns = len(words) == 2 and len(odd) == 1 and max(map(len, words)) <= 2
    if runs or in_columns or (odd and (2 * len(odd) < len(words) - 1 or _is_notation(text))):
        return f"{excerpt((runs or odd)[0])} is not an entry of a sequence."
    if len(words) > 1 and not odd:
        return f"{excerpt(text.strip())} mixes notations, or has brackets that do not fit."
    return None
