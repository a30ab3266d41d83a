"""A statement with brackets: vectors, matrices, nested lists and powers of a root."""

import re
from fractions import Fraction

from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.readers.files.entries import parse_entry
from symbolic_rczcp.readers.files.roots import angle, root_named
from symbolic_rczcp.readers.files.rows import Options, Row, matrix_rows
from symbolic_rczcp.readers.files.words import damage, one_sequence, sequences_in

_INNERMOST = re.compile(r"[(\[{]([^][(){}]*+)[)\]}]")
_WRAPPER = re.compile(r"\b(?:(?:np|numpy)\.)?(?:as)?array(?=\()|,\s*+dtype\s*+=\s*+[\w.'\"]++")
_COMPLEX_IN_BRACKETS = re.compile(
    r"(?:np\.(?:int|float|complex)[0-9]++)\(([^(),]++)\)|\(([-+]?[0-9.]++(?:e[-+]?[0-9]++)?[-+][0-9.e+-]++j)\)"
)
_POWER = re.compile(r"(?P<base>[^][]{1,200}?)\s*+(?:\.?\^|\*\*)\s*+(?P<lists>[(\[{].*)", re.DOTALL)
_EXP = re.compile(
    r"(?:np\.)?exp\((?P<before>[^][]{0,200}?)\.?\*\s*+(?P<lists>\(?\[.*\]\)??)(?P<after>[^][()]{0,200})\)",
    re.DOTALL,
)
_BETWEEN = re.compile(r"(?:[][(){},;\s]|and)*+")


def _vectors(body: str, options: Options, place: str, matlab: bool) -> list[Row]:
    """The sequences between one pair of brackets."""
    lines = [line for line in body.split(";" if ";" in body else "\n") if line.strip()]
    if ";" not in body and lines[1:]:
        # In MATLAB a line end starts a new row. Python and NumPy just wrap a long list.
        sizes = {len(one_sequence(line, options, place)) for line in lines}
        if len(sizes) > 1 or (lines[0].rstrip().endswith(",") and not matlab):
            lines = [body]
    if len(lines) == 1 and "," in body:
        found = sequences_in(body.replace("\n", " "), options)
        if found and len(found) == 2:
            return [Row(entries, place, "a pair a line", mated=True) for entries in found]
    matrix = [one_sequence(line.replace("\n", " "), options, place) for line in lines]
    return matrix_rows(matrix, "", place, options.layout)


def _is_list(body: str, options: Options) -> bool:
    """Whether a bracket was meant as data: it is mostly entries."""
    flat = body.replace("\n", " ").replace(";", " ")
    return bool(sequences_in(flat, options, single=True) or damage(flat))


def _conjugated(row: Row) -> None:
    if row.turn is not None:
        row.turn = -row.turn
    elif any((entry := parse_entry(str(w))) and entry.whole is None for w in set(row.entries)):
        raise InputError(
            f"{row.place}: in MATLAB a final ' also conjugates. Write .' or conjugate the entries."
        )


def read_lists(
    text: str, place: str, options: Options, defined: dict[str, str], matlab: bool
) -> list[Row] | None:
    """The sequences that a statement lists; None if it lists none, as a title or other code does.

    A list with anything else done to it, as in -[1 1] or fliplr([1 -1]), is an error.
    """
    text = _WRAPPER.sub("", text.strip().rstrip(" ;,."))
    text = _COMPLEX_IN_BRACKETS.sub(lambda match: match[1] or match[2], text)
    conjugate = text.endswith(("]'", ")'"))
    text = text.removesuffix(".'") if not conjugate else text[:-1]
    turn: Fraction | None = None
    if power := _POWER.fullmatch(text):
        if (turn := root_named(power["base"].strip(), defined, options.q)) is not None:
            text = power["lists"]
    elif (call := _EXP.fullmatch(text)) and (
        turn := angle(call["before"] + call["after"], options.q)
    ):
        text = call["lists"]

    bodies = _INNERMOST.findall(text)
    if not any(_is_list(body, options) for body in bodies):
        return None
    if not all(map(_BETWEEN.fullmatch, _INNERMOST.split(text)[::2])):
        counts = [
            len(re.findall(r"[-+]|[^-+,;\s]+", body)) for body in bodies if _is_list(body, options)
        ]
        if max(counts) < 3 and "[" not in text:
            return None  # such as "a (20, 5)-CZCP"
        raise InputError(
            f"{place}: {excerpt(text, 40)} is more than a list of entries. Expressions are not "
            "worked out: save the values, or pick other variables with --names."
        )
    exponents = options._replace(q=max(turn.denominator, 11)) if turn is not None else options
    rows = [row for body in bodies for row in _vectors(body, exponents, place, matlab)]
    if len(rows) == len(bodies) > 1 and re.match(r"[(\[]\s*+[(\[]", text):
        if re.search(r"\]\s*+,?\s*+\[", text) and matlab and ";" not in text:
            raise InputError(f"{place}: MATLAB joins these lists into one. Write it as one list.")
        if not re.match(r"[(\[]\s*+[(\[]\s*+[(\[]", text):
            rows = matrix_rows([row.entries for row in rows], "", place, options.layout)
    for row in rows:
        row.turn, row.mated = turn, len(rows) % 2 == 0
        if conjugate:
            _conjugated(row)
    return rows
