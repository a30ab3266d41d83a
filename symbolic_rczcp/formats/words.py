"""A stretch of text without brackets, cut into the entries of one or two sequences."""

import re
from collections.abc import Sequence

from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.formats.entries import parse_entry
from symbolic_rczcp.formats.rows import Options

MISSING = "(empty)"
"""What stands for an empty cell. It is no entry, so the sequence is refused, not shortened."""

# As in MATLAB, "1 - 1i" is one entry and "1 -1i" is two.
_SPACED_COMPLEX = re.compile(r"(?<=[0-9.]) ++([-+]) ++(?=[0-9.eE+-]*+\*?[ijIJ])")
_POINTED = r"[0-9]++\.[0-9]*+(?:e[-+][0-9]++)?"
_PADDED_COMPLEX = re.compile(rf"(?<![^\s,])(-?{_POINTED}) ++([-+]{_POINTED})j")
_SPACED_SIGN = re.compile(r"((?:^|,) *+[-+]) ++(?=[0-9.]*+[ij]? *+(?:,|$))")
_DECIMAL_COMMAS = re.compile(r"[-+]?[0-9]++(?:,[0-9]++)?(?:[-+][0-9]++(?:,[0-9]++)?)?[ij]?")
_HEX = re.compile(r"(?:0[xX])?([0-9A-Fa-f]++)h?")
_LONGEST_GROUP = 16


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
    if any(gap in text.replace(" ", "") for gap in (",,", ";;")):
        text = re.sub(r"([,;]) *+(?=\1)", rf"\1{MISSING}", text)
    return text.replace(",", " ").replace(";", " ").split()


def _are_digit_runs(words: list[str], listed: bool, q: int | None) -> bool:
    """Whether words such as 0110 are runs of one-digit entries rather than numbers."""
    if len(words[0]) < 2 or (q is not None and q > 10) or (listed and words[2:]):
        return False
    if not all(word.isascii() and word.isdecimal() for word in words):
        return False
    shortest = min(map(len, words[:-1] or words))
    return shortest > 2 or (shortest == 2 and any(re.fullmatch("0.", word) for word in words))


def _runs(words: list[str], listed: bool, options: Options) -> list[str] | None:
    """If every word is a run of entries, such as ++-+, 0010 or a hex word: those runs."""
    if options.hex:
        digits = [match[1] for word in words if (match := _HEX.fullmatch(word))]
        if len(digits) < len(words):
            return None
        return [f"{int(word, 16):0{4 * len(word)}b}" for word in digits]
    if all(not word.strip("+-") for word in words):
        return words if max(map(len, words)) > 1 else None
    return words if _are_digit_runs(words, listed, options.q) else None


def _are_entries(words: list[str], commas: int) -> bool:
    """Whether each word is one entry. Without commas, a bare sign may be half of a number."""
    distinct = set(words)
    numbers = any(word.lstrip("+-")[:1].isdigit() for word in distinct)
    return all(map(parse_entry, distinct)) and not (
        numbers and distinct & {"+", "-"} and commas < len(words) - 1
    )


def sequence_in(text: str, options: Options) -> Sequence[str] | None:
    """The text as one sequence, with any groups joined; None if it holds anything else."""
    if not (words := words_of(text)):
        return None
    if runs := _runs(words, "," in text, options):
        return "".join(runs)
    return words if not options.hex and _are_entries(words, text.count(",")) else None


def sequences_in(text: str, options: Options) -> list[Sequence[str]] | None:
    """The one or two sequences on a line; None if it holds anything else.

    >>> sequences_in("++- +-+", Options()), sequences_in("++- +-+ +", Options())
    (['++-', '+-+'], ['++-+-++'])
    """
    text = text.strip(" \t;,|")
    for separator in (" and ", "|", "/", ";"):
        if text.count(separator) == 1:
            x, y = (sequence_in(half, options) for half in text.split(separator))
            if (
                x
                and y
                and len(x) + len(y) > 2
                and not _DECIMAL_COMMAS.fullmatch(text.split(";")[0])
            ):
                return [x, y]
    whole = sequence_in(text, options)
    if not isinstance(whole, str) or options.layout == "rows":
        return [whole] if whole else None
    runs = _runs(words_of(text), "," in text, options) or []
    # Groups are short, and only the last is shorter. Two other runs are a pair, perhaps misprinted.
    grouped = len(runs) != 2 or (len(runs[1]) < len(runs[0]) <= _LONGEST_GROUP and "," not in text)
    return [whole] if grouped else [*runs]


def _is_damaged_run(word: str) -> bool:
    most = max(sum(map(word.count, alphabet)) for alphabet in ("+-", "01"))
    return len(word) > 3 and 4 * most >= 3 * len(word)


def _is_notation(text: str) -> bool:
    """Whether a text is entries in a notation that is not read, as +_3 - or 1, \\bar{1}."""
    bare = re.sub(r"\\(?:bar|overline)", "---", text)
    return sum(map(bare.count, "+-ij")) > 2 and not re.search(r"[^]\[+\-0-9ij_^,;.(){}\s]", bare)


def damage(text: str) -> str | None:
    """What is wrong with a text that is mostly entries but no sequence; None if it is prose."""
    words = words_of(re.sub(r"[][(){}]", " ", text))
    odd = [word for word in words if not parse_entry(word) and word.strip("+-")]
    if (
        odd
        and all(map(_HEX.fullmatch, words))
        and len("".join(words)) > 7
        and re.search(r"\d", text)
    ):
        return f"{excerpt(odd[0])} looks like hexadecimal. If it is, give --hex."
    if odd == ["..."] and words[3:]:
        return "... stands for entries that are left out. Save the whole array, not its printout."
    runs = [word for word in odd if _is_damaged_run(word)]
    in_columns = len(words) == 2 == 2 * len(odd) and max(map(len, words)) <= 2
    if runs or in_columns or (odd and (2 * len(odd) < len(words) - 1 or _is_notation(text))):
        return f"{excerpt((runs or odd)[0])} is not an entry of a sequence."
    if words[1:] and not odd:
        return f"{excerpt(text.strip())} mixes notations, or has brackets that do not fit."
    return None


def one_sequence(text: str, options: Options, place: str) -> Sequence[str]:
    """The entries of a text that has to be one sequence."""
    if (found := sequence_in(text, options)) is None:
        raise InputError(f"{place}: {damage(text) or f'{excerpt(text.strip())} is no sequence.'}")
    return found
