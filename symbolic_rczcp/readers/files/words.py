"""A stretch of text without brackets, cut into the entries of one or two sequences."""

import re
from collections.abc import Sequence

from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.readers.files.entries import parse_entry
from symbolic_rczcp.readers.files.rows import Options

# As in MATLAB, "1 - 1i" is one entry and "1 -1i" is two.
_SPACED_COMPLEX = re.compile(r"(?<=[0-9.]) ++([-+]) ++(?=[0-9.eE+-]*+\*?[ijIJ])")
_SPACED_SIGN = re.compile(r"((?:^|,) *+[-+]) ++(?=[0-9.]*+[ij]? *+(?:,|$))")
_DECIMAL_COMMAS = re.compile(r"[-+]?[0-9]++(?:,[0-9]++)?(?:[-+][0-9]++(?:,[0-9]++)?)?[ij]?")
_HEX = re.compile(r"(?:0[xX])?([0-9A-Fa-f]++)h?")


def words_of(text: str) -> list[str]:
    """The words between commas, semicolons and spaces.

    >>> words_of("+1 -1i, 0.5 + 0.866i")
    ['+1', '-1i', '0.5+0.866i']
    """
    text = text.replace('"', " ").replace("'", " ").strip(" \t,;")
    if "," in text and (";" in text or "\t" in text):
        cells = [cell.strip() for cell in re.split(r"[;\t]", text)]
        if all(map(_DECIMAL_COMMAS.fullmatch, set(cells))):
            text = text.replace(",", ".")
    if "," in text and ("- " in text or "+ " in text):
        text = _SPACED_SIGN.sub(r"\1", text)
    if any(unit in text for unit in "ijIJ"):
        text = _SPACED_COMPLEX.sub(r"\1", text)
    text = re.sub(r"([,;\t]) *+(?=\1)", r"\1(empty)", text) if "," in text or ";" in text else text
    return text.replace(",", " ").replace(";", " ").split()


def _is_digit_string(words: list[str], q: int | None) -> bool:
    """Whether words such as 0110 are runs of one-digit entries rather than numbers."""
    if len(words[0]) < 2 or not all(word.isascii() and word.isdecimal() for word in words):
        return False
    if q is not None and q > 10:
        return False
    if any(len(word) < 2 for word in words[:-1]):
        return False
    return len(words[0]) > 2 or words[0][0] == "0" or not "".join(words).strip("01")


def strings_in(words: list[str], options: Options) -> list[str] | None:
    """If every word is a run of entries, such as ++-+, 0010 or a hex word: those runs."""
    if options.hex:
        digits = [match[1] for word in words if (match := _HEX.fullmatch(word))]
        if len(digits) < len(words):
            return None
        return [f"{int(word, 16):0{4 * len(word)}b}" for word in digits]
    if all(not word.strip("+-") for word in words):
        return words if max(map(len, words)) > 1 else None
    return words if _is_digit_string(words, options.q) else None


def are_entries(words: list[str]) -> bool:
    """Whether each word is one entry. A bare sign beside a number would be half of one."""
    distinct = set(words)
    numbers = any(word.lstrip("+-")[:1].isdigit() for word in distinct)
    return all(map(parse_entry, distinct)) and not (numbers and distinct & {"+", "-"})


def sequences_in(
    text: str, options: Options, *, single: bool = False
) -> list[Sequence[str]] | None:
    """The sequences on a line; None if it holds anything else.

    Two runs of one length are a pair, unless ``single``. Other runs are groups of one sequence.

    >>> sequences_in("++- +-+", Options()), sequences_in("++- +-+ +", Options())
    (['++-', '+-+'], ['++-+-++'])
    """
    words = words_of(text)
    if not words:
        return None
    halves = re.split(r"\band\b|[|/]|;(?=.*,)", text.strip(" \t;"), maxsplit=2)
    if not single and len(halves) == 2:
        both = [sequences_in(half, options, single=True) for half in halves]
        if both[0] and both[1] and len(both[0][0]) + len(both[1][0]) > 2:
            return both[0] + both[1]
    if (strings := strings_in(words, options)) is None:
        return [words] if not options.hex and are_entries(words) else None
    if single or options.layout == "rows":
        return ["".join(strings)]
    if options.layout == "pairs" or (len(strings) == 2 and len(strings[0]) == len(strings[1])):
        half = (len(strings) + 1) // 2
        return ["".join(strings[:half]), "".join(strings[half:])]
    if len(strings) == 2 and (
        "," in text or len(strings[0]) > 16 or len(strings[1]) > len(strings[0])
    ):
        return list(strings)  # too long or too uneven for groups: a pair with a misprint
    return ["".join(strings)]


def damage(text: str) -> str | None:
    """What is wrong with a text that is mostly entries but no sequence; None if it is prose."""
    words = words_of(re.sub(r"[][(){}]", " ", text))
    odd = [word for word in words if not parse_entry(word) and word.strip("+-")]
    if (
        any(re.fullmatch(r"[0-9A-Fa-f]{8,}|0x\w+", word) for word in odd)
        and len(words) <= 2 * len(odd) + 1
    ):
        if all(_HEX.fullmatch(word) or word == "-" or word.endswith(":") for word in words):
            return f"{excerpt(odd[-1])} looks like hexadecimal. If it is, give --hex."
    runs = [
        w
        for w in odd
        if len(w) > 3 and 4 * max(sum(map(w.count, s)) for s in ("+-", "01")) >= 3 * len(w)
    ]
    if runs or (len(words) > 2 and 2 * len(odd) < len(words) - 1) or (words[1:] and not odd):
        if odd:
            return f"{excerpt((runs or odd)[0])} is not an entry of a sequence."
        return f"{excerpt(text.strip())} mixes notations, or is cut by brackets that do not fit."
    return None


def one_sequence(text: str, options: Options, place: str) -> Sequence[str]:
    """The entries of a text that has to be one sequence."""
    found = sequences_in(text, options, single=True)
    if found is None:
        raise InputError(f"{place}: {damage(text) or f'{excerpt(text.strip())} is no sequence.'}")
    return found[0]
