"""A statement with brackets: vectors, matrices, nested lists and powers of a root."""

import re
from dataclasses import dataclass, field
from fractions import Fraction

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.formats.entries import parse_entry
from symbolic_rczcp.formats.roots import angle, root_named
from symbolic_rczcp.formats.rows import Options, Row, matrix_rows
from symbolic_rczcp.formats.words import damage, one_sequence, sequence_in, sequences_in

_INNERMOST = re.compile(r"[(\[{]([^][(){}]*+)[)\]}]")
_BETWEEN = re.compile(r"(?:[][(){},;\s]|and)*+")
_NUMPY = re.compile(r"\b(?:(?:np|numpy)\.)?(?:as)?array(?=\()|,\s*+dtype\s*+=\s*+[\w.'\"]++")
_WRAPPED_ENTRY = re.compile(
    r"np\.(?:int|float|complex)[0-9]++\(([^(),]++)\)"
    r"|\(([-+]?[0-9.]++(?:e[-+]?[0-9]++)?[-+][0-9.e+-]++j)\)"
)
_POWER = re.compile(r"(?P<base>[^][]{1,200}?)\s*+(?:\.?\^|\*\*)\s*+(?P<lists>[(\[{].*)", re.DOTALL)
_EXP = re.compile(
    r"(?:np\.)?exp\((?P<before>[^][]{0,200}?)\.?\*\s*+"
    r"(?P<lists>\(\[.*\]\)|\[.*\])(?P<after>[^][()]{0,200})\)",
    re.DOTALL,
)
_NUMPY_WIDTHS = range(36, 76)  # of a full line that NumPy prints


@dataclass
class Context:
    """What a statement is read against."""

    options: Options
    matlab: bool
    defined: dict[str, str] = field(default_factory=dict)
    """The text of each earlier assignment that held no sequence, such as w = exp(2i*pi/3)."""


def _without_root(text: str, context: Context) -> tuple[str, Fraction | None]:
    """The lists of a statement, and the angle of the root whose exponents they are, if any."""
    turn, q = None, context.options.q
    if match := _POWER.fullmatch(text):
        turn = root_named(match["base"].strip(), context.defined, q)
    elif match := _EXP.fullmatch(text):
        turn = angle(match["before"] + match["after"], q)
    return (match["lists"], turn) if match and turn is not None else (text, None)


def _vectors(body: str, place: str, options: Options, matlab: bool) -> list[Row]:
    """The sequences between one pair of brackets."""
    lines = [line for line in body.split(";" if ";" in body else "\n") if line.strip()]
    if ";" not in body and lines[1:]:
        # In MATLAB a line end starts a new row. Python and NumPy just wrap a long list.
        sizes = {len(one_sequence(line, options, place)) for line in lines}
        printed = len(lines[0]) in _NUMPY_WIDTHS and not lines[1].startswith("     ")
        wrapped = lines[0].rstrip().endswith(",") or printed
        if len(sizes) > 1 or (wrapped and not (matlab or options.layout)):
            lines = [body]
    lines = [line.replace("\n", " ") for line in lines] or [body]
    if (
        len(lines) == 1
        and body.count(",") == 1
        and (two := sequences_in(lines[0], options) or [])[1:]
    ):
        return [Row(entries, place, "a pair a line") for entries in two]
    matrix = [one_sequence(line, options, place) for line in lines]
    return matrix_rows(matrix, "", place, options.layout)


def _lists_data(text: str, place: str, options: Options) -> bool:
    """Whether a statement is nothing but lists. One that does more to a list is an error."""
    flat = (re.sub("[\n;]", " ", body) for body in _INNERMOST.findall(text))
    data = [body for body in flat if sequence_in(body, options) or damage(body)]
    if data and all(map(_BETWEEN.fullmatch, _INNERMOST.split(text)[::2])):
        return True
    # Two numbers in round brackets are part of a title, as in "a (20, 5)-CZCP", or of a call.
    if any(len(re.findall(r"[-+]+\w|[-+]|\w+", body)) > 2 - ("[" in text) for body in data):
        raise InputError(
            f"{place}: {excerpt(text, 40)} is more than a list of entries. Expressions are not "
            "worked out: save the values, or pick other variables with --names."
        )
    if fault := damage(text):
        raise InputError(f"{place}: {fault}")
    return False


def _conjugate(row: Row) -> None:
    if row.turn is not None:
        row.turn = -row.turn
    elif any((entry := parse_entry(str(w))) and entry.whole is None for w in set(row.entries)):
        raise InputError(
            f"{row.place}: in MATLAB a final ' also conjugates. Write .' or conjugate the entries."
        )


def read_lists(text: str, place: str, context: Context) -> list[Row]:
    """The sequences that a statement lists; none for a title or other code."""
    text = text.strip().rstrip(" ;,.")
    if any(sign in text for sign in ("array", "np.", "j)")):
        text = _WRAPPED_ENTRY.sub(lambda match: match[1] or match[2], _NUMPY.sub("", text))
    conjugated = text.endswith(("]'", ")'"))
    text, turn = _without_root(text[:-1] if conjugated else text.removesuffix(".'"), context)
    options = context.options
    if turn is not None:
        options = options._replace(q=limits.ALPHABET.most)  # so 100 is one exponent, not three
    if not _lists_data(text, place, options):
        return []
    bodies = _INNERMOST.findall(text)
    rows = [row for body in bodies for row in _vectors(body, place, options, context.matlab)]
    depth = len(re.sub(r"\s", "", text[:200])) - len(re.sub(r"\s", "", text[:200]).lstrip("(["))
    if len(rows) == len(bodies) > 1 and depth > 1:
        if context.matlab and ";" not in text:
            raise InputError(f"{place}: MATLAB joins these lists into one. Write it as one list.")
        if text.count("[") + text.count("(") == len(bodies) + depth - 1:  # one matrix, not several
            rows = matrix_rows([row.entries for row in rows], "", place, options.layout)
    for row in rows:
        row.turn, row.mated = turn, len(rows) % 2 == 0
        if conjugated:
            _conjugate(row)
    return rows
