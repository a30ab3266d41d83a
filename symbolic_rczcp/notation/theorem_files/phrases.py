"""The phrases inside a theorem's clauses: ranges, conditions and heads, still as text.

What could be read in two ways is refused here, since a misread bound can make a false theorem true.
"""

import re
import unicodedata
from itertools import pairwise

from symbolic_rczcp.algebra.monomials import GREEK
from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.notation.formulas.bindings import plain_name
from symbolic_rczcp.notation.theorem_files.lines import Line, split_outside_brackets

_LETTER = rf"(?:\\?(?:{GREEK}|pi)|\\ell|[A-WYZa-wyzα-ωΓ-Ωℓ])"
_ACCENT = r"\\(?:wide)?(?:tilde|hat)"
STEM = rf"(?:{_ACCENT}(?:\{{{_LETTER}\}}|\s+{_LETTER})|{_LETTER}[\u0302\u0303]?|[ĝĥãâ])'*"
NAME = rf"{STEM}(?:_?[0-9₀-₉]+|_[A-Za-z]|_\{{[A-Za-z0-9, ]+\}})?"
IN = r"\\in\b|∈|\bin\b"
_RESIDUES = r"(?:Z|ℤ|\\mathbb ?\{?Z\}?)(?:_\{([^{}]*(?:\{[^{}]*\})?)\}|_(\\?\w+)|([₀-ₜ]+))"

DEFINITION = rf"({NAME})\s*(?:\(([^()=]*)\))?\s*:?=(.*)"
PERMUTATION = r"(.+?)\s+permuting\s+(.+)"
PARTITION = r"(.+?)\s+partitioning\s+(.+?)\s+with sizes\s+(.+)"
ALPHABET = r"q\b(?!\s*-\s*1\s*>=)"

_SPACE = re.compile(r"\\q?quad|\\[,;: \\]|[~&]")
_OPERATOR = re.compile(r"\\(?:cdot|times|bmod|left|right|[lr]floor|[lr]ceil)|\bmod\b")
_SIDE_BY_SIDE = re.compile(r"[\w)\]}']\s+[\w(\\]")
_MODULO = re.compile(r"mod(?!\s*\(.*,)")
_LISTED_ENTRIES = re.compile(
    rf"\\?\{{\s*({NAME})\(([^()]*)\)(?:(,)\s*\1\(([^()]*)\))?\s*\.\.\s*\1\(([^()]*)\)\s*\\?\}}"
)
_ONE_OF_A_FAMILY = re.compile(rf"({NAME}\(|{STEM}_|\w+\^)(?:[^()]*\)|\{{[^{{}}]*\}}|\w)")
_ALL_VARIABLES = r"x|\\(?:mathbf|bm|boldsymbol|underline|vec) ?(?:\{x\}|x)"


class Malformed(Exception):
    """A clause is not in any of its forms."""


def matched(pattern: str, text: str) -> re.Match[str]:
    """The match of a whole phrase."""
    found = re.fullmatch(pattern, text.strip())
    if found is None:
        raise Malformed
    return found


def _first_of(items: list[str]) -> str:
    """The first of the items before some dots. If there are more, they must count up by 1."""
    if len(items) > 1:
        numbers = [int(item) for item in items if re.fullmatch("[0-9]{1,9}", item)]
        if len(numbers) < len(items) or any(b != a + 1 for a, b in pairwise(numbers)):
            raise InputError("a range counts up by 1. Give its two ends, as in 1..m.")
    return items[0]


def range_ends(text: str) -> tuple[str, str]:
    r"""The ends of a range.

    >>> range_ends("1..m-1"), range_ends(r"\{0, 1..v\}")
    (('1', 'm-1'), ('0', 'v'))
    """
    in_braces = re.fullmatch(r"\\?\{(.*?)\\?\}", text.strip())
    ends = matched(r"(.+?)\.\.(.+)", in_braces[1] if in_braces else text)
    first, last = _first_of(listed(ends[1])), ends[2]
    patterns = [_ONE_OF_A_FAMILY.fullmatch(end.strip()) for end in (first, last)]
    if in_braces and patterns[0] and patterns[1] and patterns[0][1] == patterns[1][1]:
        raise InputError(
            f"is {excerpt(text)} a list of such values, or all the integers between two of them? "
            "For all the integers, leave the braces out."
        )
    return first, last


def rising_ends(text: str) -> tuple[str, str]:
    """The same for a range that picks values. If it counted down, it would leave almost none."""
    first, last = range_ends(text)
    if last.strip().isdecimal() and not re.fullmatch(r"-?\s*[0-9]+", first.strip()):
        raise InputError(f"does {excerpt(text)} count down? Write its bounds with <=.")
    return first, last


def numbered_names(text: str, stem: str = STEM) -> tuple[str, str, str]:
    """Names such as d_1..d_k: their stem, and the ends of their index.

    >>> numbered_names("x_0, x_1..x_{m-1}", "x")
    ('x', '0', 'm-1')
    """
    before, _, last = text.partition("..")
    items = [*listed(before), last]
    names = [matched(rf"({stem})_?(\S.*)", item) for item in items]
    if len({plain_name(name[1]) for name in names}) > 1:
        raise Malformed
    *first, high = (re.sub(r"^\{(.*)\}$", r"\1", name[2]) for name in names)
    return plain_name(names[0][1]), _first_of(first), high


def chain(text: str) -> tuple[list[str], list[str]]:
    """The sides and the relations of a chain of comparisons."""
    text = re.sub(r"~(<=|>=|!=|<|>|=)~", r" \1 ", text)
    if "~" in text:
        raise InputError("does this ~ stand for a space or for not? Take it out, or write != .")
    parts = split_outside_brackets(text, "<=|>=|!=|<|>|=")
    if len(parts) < 3 or not all(parts):
        raise Malformed
    sides, relations = parts[::2], parts[1::2]
    for side in sides[1:-1]:
        if _SIDE_BY_SIDE.search(_OPERATOR.sub("*", _SPACE.sub(" ", side)).strip()):
            raise InputError(
                f"is {excerpt(side)!r} a product, or the end of one condition and the start of "
                "another? Put * in a product, and give each condition its own line."
            )
    if relations[-1] in ("=", "!=") and _MODULO.search(sides[-1]):
        raise InputError(
            "is this a congruence or a remainder? Write mod(a - b, k) = 0, or a = mod(b, k)."
        )
    return sides, relations


def with_ranges_of_entries(text: str) -> str:
    r"""A set of a permutation's entries is written as its range.

    >>> with_ranges_of_entries(r"\{pi(1)..pi(v)\} = 1..v")
    'pi(1..v) = 1..v'
    """
    return _LISTED_ENTRIES.sub(r"\1(\2\3\4..\5)", text)


def conditions(text: str) -> list[str]:
    """The conditions that commas or the word "and" join."""
    parts = split_outside_brackets(text, r",|\band\b")
    for before, joint, after in zip(parts[::2], parts[1::2], parts[2::2], strict=False):
        ends, starts = (
            re.search(rf"([<>])=?\s*{NAME}$", before),
            re.match(rf"{NAME}\s*([<>])", after),
        )
        if joint == "," and ends and starts and ends[1] == starts[1]:
            raise InputError("do both bounds hold for both letters? Give each its own line.")
    return parts[::2]


def check_head(arguments: str) -> None:
    """Refuse a head that could rename or reorder the variables, such as f(x_2, x_1) or f(x, y)."""
    if re.fullmatch(_ALL_VARIABLES, arguments.strip()):
        return
    indices = [re.sub(r"^x_?\{?([0-9]+)\}?$", r"\1", item) for item in listed(arguments)]
    if all(indices != [str(first + i) for i in range(len(indices))] for first in (0, 1)):
        raise InputError(
            f"the head ({excerpt(arguments)}) is not the file's variables in order. "
            "Write the formula in those, and leave the brackets out."
        )


def rising(text: str) -> tuple[list[str], list[str]]:
    """The sides and the relations of a chain that binds integers, from the lowest up."""
    sides, relations = chain(text)
    if relations == ["="]:
        return [sides[1], sides[0], sides[1]], ["<=", "<="]
    if set(relations) <= {">", ">="}:
        return sides[::-1], [relation.replace(">", "<") for relation in reversed(relations)]
    if not set(relations) <= {"<", "<="}:
        raise Malformed
    return sides, relations


def radix_of(text: str) -> str:
    r"""The number of values of a digit, from the set that it runs over.

    >>> radix_of("Z_p"), radix_of(r"\mathbb{Z}_{p_1}"), radix_of("{0, 1}"), radix_of("0..r-1")
    ('p', 'p_1', '2', 'r-1 + 1')
    """
    if found := re.fullmatch(_RESIDUES, text):
        return unicodedata.normalize("NFKC", found[1] or found[2] or found[3])
    if re.fullmatch(r"\\?\{\s*0\s*,\s*1\s*\\?\}", text):
        return "2"
    low, high = range_ends(text)
    if low != "0":
        raise InputError("a digit runs from 0. Write it as: in Z_p")
    return f"{high} + 1"


def as_bounds(text: str) -> str:
    """A letter in a range, as a chain of comparisons. Any other text stays as it is.

    >>> as_bounds("v in {0, 1..m}"), as_bounds("i = 1..v"), as_bounds("w in Z_p")
    ('0 <= v <= m', '1 <= i <= v', '0 <= w < p')
    """
    found = re.fullmatch(rf"({NAME})\s*(?:{IN}|=(?=.*\.\.))\s*(.+)", text)
    if found is None:
        return text
    if re.fullmatch(_RESIDUES, found[2]):
        return f"0 <= {found[1]} < {radix_of(found[2])}"
    return "{1} <= {0} <= {2}".format(found[1], *rising_ends(found[2]))


def in_plain_forms(line: Line) -> list[Line]:
    """A for line, as the lines that bind one integer each and give its conditions.

    >>> [line[1:3] for line in in_plain_forms(Line(1, "for", "p >= 3 prime"))]
    [('for', 'p >= 3'), ('where', 'p prime')]
    """
    if line.word != "for":
        return [line]
    text = re.sub(r"^(?:(?:all|any|each|every|an?(?= [a-z]{3})|integers?)\s+)+", "", line.rest)
    kinds = "odd prime|prime|odd|even"
    text = re.sub(rf"^({kinds})\s+(.+)", r"\2 \1", text)
    if re.match(ALPHABET, text) or free_coefficients(text):
        return [line._replace(rest=text)]
    found = re.fullmatch(rf"({NAME})(\s*[<>].*?)?,?\s+(?:an? )?({kinds})", text)
    if found and (found[2] or "prime" in found[3]):
        bound = line._replace(rest=found[1] + (found[2] or " >= 2"))
        return [bound, Line(line.number, "where", f"{found[1]} {found[3]}")]
    if found := re.fullmatch(rf"({NAME}(?:\s*,\s*{NAME})+)\s*(>[^<>,]*)", text):
        return [line._replace(rest=f"{name} {found[2]}") for name in listed(found[1])]
    return [line._replace(rest=as_bounds(text))]


def free_coefficients(text: str) -> list[str]:
    """The names of a clause such as "for 0 <= c_k <= q-1" or "for c_k, w in Z_q"."""
    names = rf"({NAME}(?:\s*,\s*{NAME})*)"
    found = re.fullmatch(rf"0\s*<=\s*{names}\s*(?:<=\s*q\s*-\s*1|<\s*q)", text) or re.fullmatch(
        rf"{names}\s*(?:\\in|∈|\bin)\s*(?:Z|ℤ|\\mathbb\{{Z\}})_(?:q|\{{q\}})", text
    )
    return [plain_name(name) for name in listed(found[1])] if found else []


def listed(text: str) -> list[str]:
    """The items of a list with commas."""
    return split_outside_brackets(text, r"(?<!\\),")[::2]
