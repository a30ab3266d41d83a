"""A value with brackets: vectors, matrices, cells, dicts, and powers of a root before them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.formats.arrays.entries import (
    complex_word,
    damage,
    parse_entry,
    sequence_in,
    sequences_in,
)
from symbolic_rczcp.formats.arrays.named import Array, Contents, Options
from symbolic_rczcp.formats.arrays.nested import named_arrays, run_in
from symbolic_rczcp.formats.syntax.factors import without_factor
from symbolic_rczcp.formats.syntax.roots import angle, root_named

_BRACKET = re.compile(r"([][(){}])")
_INNER = "\0"  # stands for an inner bracket
_BETWEEN = re.compile(r"(?:[\0,;\s]|and)*+")
_KEYED = re.compile(r"""\s*+\.?["']?([\w -]{1,60}?)["']?\s*+[:=]\s*+(.*?)\s*+""", re.DOTALL)
_WRAPPER = re.compile(
    r"""(?<![\w.]) (?:\w++\.)?  # a call that keeps the values of its list
    (?:(?:as)?array|tensor|vector|[mM]atrix|list|tuple|dict|DataFrame|Series
      |double|single|logical|bytes|u?int[0-9]++|c|Sequence(?:Pair|Set))\(
    (?:\s*+(?:ZZ|QQ|RR|CC|SR|[RC]DF)\s*+,)?  # Sage names a ring first""",
    re.VERBOSE,
)
_RESIDUES = re.compile(r"(?<=\()\s*+(?:GF|Zmod|Integers)\([0-9]++\)\s*+,")
_IDLE = re.compile(r",\s*+(?:dtype\s*+=\s*+[\w.'\"]++|np\.\w++(?=\))|q=[0-9]++(?=\)$))")
_WRAPPED_ENTRY = re.compile(
    r"""np\.(?:int|float|complex)[0-9]++\(([^(),]++)\)            # np.int64(1)
    | np\.(True|False)_
    | \(([-+]?[0-9.]++(?:e[-+]?[0-9]++)?[-+][0-9.e+-]++j)\)  # (1+0j)""",
    re.VERBOSE,
)
_PARTS = re.compile(r"\bcomplex\(\s*+([-+0-9.e]++)\s*+,\s*+([-+0-9.e]++)\s*+\)")
_POWER = re.compile(r"(?P<base>[^][]{1,200}?)\s*+(?:\.?\^|\*\*)\s*+(?P<lists>[(\[{].*)", re.DOTALL)
_EXP = re.compile(
    r"(?:(?:np|numpy|cmath)\.)?exp\((?P<before>[^][]{0,200}?[*(]\s*+-?|-?)\s*+"
    r"(?P<lists>\[.*\])(?P<after>(?!\.?\w)[^][]{0,200})\)",
    re.DOTALL,
)
_NUMPY_WIDTHS = range(36, 76)  # of a full line that NumPy prints


class _Expression(Exception):
    """The text is more than lists."""


@dataclass
class Context:
    """What a value is read against."""

    options: Options
    language: str = ""
    """The language of source code. Empty for plain text."""
    defined: dict[str, str] = field(default_factory=dict)
    """The text of each earlier assignment that held no sequence, such as w = exp(2i*pi/3)."""

    def with_numbers(self, text: str) -> str:
        """A short formula with the integers that the file has given names to put in."""
        numbers = {
            n: v for n in re.findall(r"\w+", text) if (v := self.defined.get(n, "")).isdecimal()
        }
        return re.sub(r"\w+", lambda name: numbers.get(name[0], name[0]), text)


def _flat(opener: str, body: str, context: Context) -> Any:
    """What stands between one pair of brackets; None if it is not about sequences."""
    options, matlab = context.options, context.language == "MATLAB"
    strings = re.findall(r"""(["'])(.*?)\1""", body) if "'" in body or '"' in body else []
    if len(strings) > 1 and not (matlab and opener == "[" and ";" not in body):
        runs = tuple(run_in(string, options) for _, string in strings)
        if all(runs) and _BETWEEN.fullmatch(re.sub(r"""(["']).*?\1""", "", body)):
            return runs
    # In MATLAB a line end starts a new row. Python and NumPy just wrap a long list.
    lines = [body.replace("\n", " ")]
    if matlab or (not context.language and (";" in body or "\n" in body)):
        separator = "[;\n]" if matlab else ";" if ";" in body else "\n"
        lines = [line.replace("\n", " ") for line in re.split(separator, body) if line.strip()]
    distinct = {line: sequence_in(line, options) for line in set(lines)}  # a column repeats a few
    rows = [distinct[line] for line in lines]
    if len(lines) > 1 and ";" not in body and all(rows):
        printed = len(lines[0]) in _NUMPY_WIDTHS and not lines[1].startswith("     ")
        wrapped = (lines[0].rstrip().endswith(",") or printed) and not (matlab or options.layout)
        if wrapped or len({len(row or ()) for row in rows}) > 1:
            lines = [" ".join(lines)]
            rows = [sequence_in(lines[0], options)]
    packed = opener != "(" and re.match(r"\s*+0[xXbB]", body)
    are_runs = len(rows) == 1 and isinstance(rows[0], str) and "," in body and not packed
    if (are_runs or rows == [None]) and len(parts := sequences_in(lines[0], options) or []) > 1:
        return Array(parts, layout="part of a list")
    for line, row in zip(lines, rows, strict=True):
        if row is None and ((fault := damage(line)) or any(rows)):
            raise InputError(fault or f"{excerpt(line.strip())} is no sequence.")
    return Array([row for row in rows if row]) if any(rows) else None


def _bracket(opener: str, pieces: Iterator[str], context: Context, depth: int = 0) -> Any:
    """The value of a bracket that has just opened. The pieces are texts and brackets in turn."""
    limits.NESTING.check(depth)
    texts, inner, openers = [next(pieces)], [], ""
    while (mark := next(pieces, "")) in ("(", "[", "{"):
        if texts[-1][-1:].isalnum() and not texts[-1].endswith("and"):
            raise _Expression  # a call, or an index
        inner.append(_bracket(mark, pieces, context, depth + 1))
        texts.append(next(pieces, ""))
        openers += mark
    if mark and not opener and any(piece.strip(" \n,;.)]}") for piece in pieces):
        raise _Expression  # more follows a bracket that closes nothing
    outline, values = _INNER.join(texts), iter(inner)
    if opener in ("(", "{") and _KEYED.fullmatch(outline[:100]):
        fields = {}
        for part in re.findall(r"""(?:"[^"]*+"|'[^']*+'|[^,])++""", outline.strip()):
            if not (keyed := _KEYED.fullmatch(part)) or keyed[1] in fields:
                raise _Expression
            if _INNER in keyed[2] and keyed[2] != _INNER:
                raise _Expression
            fields[keyed[1]] = next(values) if keyed[2] == _INNER else keyed[2].strip("\"'")
        return fields
    if not inner:
        return _flat(opener, outline, context)
    if not _BETWEEN.fullmatch(outline) or None in inner:
        raise _Expression
    if len(inner) == 1:
        return inner[0]
    side_by_side = any(";" not in text and "\n" not in text for text in texts[1:-1])
    if side_by_side and opener == "[" and context.language == "MATLAB":
        raise InputError("MATLAB joins these lists into one. Write it as one list.")
    return tuple(inner) if not opener or (opener == "{" and "[" in openers) else inner


def without_root(text: str, context: Context) -> tuple[str, Fraction | None]:
    """The lists of a value, and the angle of the root whose exponents they are, if any."""
    turn, q = None, context.options.q
    if match := _POWER.fullmatch(text):
        base = match["base"].strip()
        if not (context.language and base.startswith("-")):  # in code, -1i.^s is -(1i.^s)
            turn = root_named(context.with_numbers(base), context.defined, q)
    elif match := _EXP.fullmatch(text):
        # The list is a factor of the angle, so the angle of the root is that for the exponent 1.
        before, after = (context.with_numbers(match[side]) for side in ("before", "after"))
        turn = angle(f"{before}1{after}", q)
    return (match["lists"], turn) if match and turn is not None else (text, None)


def without_transpose(text: str) -> tuple[str, str]:
    """A value without the sign of a transposition after it, and that sign; empty if none."""
    sign = re.search(r"(?<=[\])])(?:\.?'|\.T)$", text[-3:])
    return (text.removesuffix(sign[0]), sign[0]) if sign else (text, "")


def _with_defined_roots(text: str, context: Context) -> str:
    """Entries such as w^2, with the root that the file has given that name."""
    for name in ("w", "omega", "xi", "zeta", "i", "j", *re.findall(r"\bw[0-9]++", text[:500])):
        pattern = rf"(?<![\w.]){name}\b(?:\s*+(?:\.?\^|\*\*)\s*+(-?[0-9]{{1,9}}))?"
        if name in context.defined and re.search(pattern, text):
            if (turn := root_named(name, context.defined, context.options.q)) is None:
                raise _Expression
            parts = re.split(pattern, text)
            powers = (turn.numerator * int(power or 1) for power in parts[1::2])
            parts[1::2] = [f"omega_{turn.denominator}^{power}" for power in powers]
            text = "".join(parts)
    return text


def _holds_data(text: str, options: Options) -> bool:
    """Whether an expression has a list in it that may be a sequence."""
    pieces = _BRACKET.split(text)
    for before, opener, body in zip(pieces[::2], pieces[1::2], pieces[2::2], strict=False):
        entries = sequence_in(re.sub("[\n;]", " ", body), options) or ()
        found = [parse_entry(str(written)) for written in set(entries)]
        fits = all(e and (e.unimodular or (e.whole is not None and e.whole >= 0)) for e in found)
        is_call = before[-1:].isalnum()
        # Two numbers in round brackets are part of a title, as in "a (20, 5)-CZCP".
        if fits and len(entries) >= (6 if is_call else 2 if opener == "[" else 3):
            return True
    return False


def transpose(array: Array, conjugate: bool) -> None:
    """Only a square matrix needs turning: in any other, the shape tells rows from columns."""
    if {len(row) for row in array.rows} == {len(array.rows)}:
        array.rows = [*zip(*array.rows, strict=True)]
    if conjugate and array.turn is not None:
        array.turn = -array.turn
    elif conjugate:
        entries = [parse_entry(str(word)) for word in set().union(*array.rows)]
        if any(entry and (entry.value.imag or entry.turn) for entry in entries):
            raise InputError(
                "in MATLAB a final ' also conjugates. Write .' or conjugate the entries."
            )


def arrays_in(text: str, name: str, context: Context, contents: Contents) -> list[Array]:
    """The arrays that a text lists; none for a title or other code."""
    plain = text = text.strip().rstrip(" ;,.")
    if "(" in text:
        plain = _WRAPPED_ENTRY.sub(lambda match: match[1] or match[2] or match[3], text)
        plain = _PARTS.sub(lambda match: complex_word(match[1], match[2]), plain)
        plain = _IDLE.sub("", _WRAPPER.sub("(", plain))
        plain = plain if "-" in plain else _RESIDUES.sub("", plain)
    plain, factor = without_factor(plain)
    plain, transposed = without_transpose(plain)
    plain, turn = without_root(plain, context)
    if turn is not None:  # so 100 is one exponent, not three
        context = Context(context.options.with_q(limits.ALPHABET.most), context.language)
    try:
        value = _bracket("", iter(_BRACKET.split(_with_defined_roots(plain, context))), context)
    except _Expression:
        if _holds_data(text, context.options):
            raise InputError(
                f"{excerpt(text, 40)} is more than a list of entries. Expressions are not "
                "worked out: save the values, or pick other variables with --names."
            ) from None
        if not re.match(r"[^\W\d][\w.]*+[(\[{]", text) and (fault := damage(text)):
            raise InputError(fault) from None
        return []
    arrays = named_arrays(value, name, context.options, contents)
    for array in arrays:
        array.turn, array.factor = turn, factor
        if transposed:
            transpose(array, conjugate=transposed == "'")
    return arrays
