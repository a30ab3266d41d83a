"""The source code of Verilog and SystemVerilog."""

import re

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats.syntax.lexer import Language, without_comments
from symbolic_rczcp.formats.syntax.lines import joins_for

_LITERAL = re.compile(
    r"(?P<width>[0-9]{0,8}) ?'(?P<signed>s?)(?P<base>[bodh]) ?"
    r"(?P<digits>[0-9a-f][0-9a-f_]*+)(?![xz?])",
    re.IGNORECASE,
)
_UNSIZED = re.compile(r"\[([0-9]{1,7}):0\] *+\w++ *+= *+(?='[bhBH])")
_BASES = {"b": 2, "o": 8, "d": 10, "h": 16}
_DECLARATION = re.compile(
    r"""\b(?:(?:localparam|parameter|assign|const|wire|reg|logic|bit|int|integer|signed)\s++)+
    (?:\[(?P<range>[^]]*+)\]\s*+)? (?P<name>\w++)\s*+ (?:\[[^]]*+\]\s*+)*+ =\s*+""",
    re.VERBOSE,
)


def _number(match: re.Match[str], as_bits: bool) -> str:
    """A literal such as 8'h12 as 0b00010010, or as the integer that it is."""
    width, signed, base = int(match["width"] or 0), match["signed"], match["base"]
    try:
        value = int(match["digits"].replace("_", ""), _BASES[base.lower()])
    except ValueError:
        raise InputError(f"holds {match[0][:40]}, which is no number.") from None
    if width and value >> width:
        raise InputError(f"holds {match[0][:40]}, which has more than {width} bits.")
    if as_bits and width > 1 and not signed and base not in "dD":
        return f"0b{value:0{width}b}"
    return str(value - (1 << width) if signed and width and value >> (width - 1) else value)


def _braces(match: re.Match[str]) -> str:
    """'{a, b} is an array of numbers, and {a, b} joins their bits."""
    words = [word.strip() for word in match[2].split(",")]
    found = [_LITERAL.fullmatch(word) for word in words]
    if not match[1] and all(literal and literal["width"] for literal in found):
        sizes = [(int(m["width"]), int(_number(m, as_bits=False))) for m in found if m]
        return "0b" + "".join(f"{v % (1 << w):0{w}b}" for w, v in sizes) + joins_for(match)
    packed = all(m and int(m["width"] or 0) >= 8 and not m["signed"] for m in found)
    return "{" + _LITERAL.sub(lambda literal: _number(literal, packed), match[2]) + "}"


def _assignment(match: re.Match[str]) -> str:
    ends = re.fullmatch(r" *+([0-9]{1,9}) *+: *+([0-9]{1,9}) *+", match["range"] or "")
    bits = re.compile("0b([01]++)").match(match.string, match.end())
    if ends and bits and (width := abs(int(ends[1]) - int(ends[2])) + 1) != len(bits[1]):
        raise InputError(
            f"{match['name']} is declared with {width} bits, but is given {len(bits[1])}."
        )
    return f"; {match['name']} ={joins_for(match)}"


def _plain(text: str, warnings: list[str]) -> str:
    text = without_comments(text, "systemverilog", {"root": []})
    text = re.sub(r"(?m)^[ \t]*+`define[ \t]++(\w++)([^/\n]*+).*", r"\1 = \2", text)
    text = _UNSIZED.sub(lambda match: f"{match[0]}{int(match[1]) + 1}", text)
    text = re.sub(r"('?)(?<![0-9])\{([^{}]*+)\}", _braces, text).replace("'{", "{")
    text = _LITERAL.sub(lambda literal: _number(literal, as_bits=True), text)
    text = re.sub(r"(?s)#\s*+\((\s*+parameter\b[^()]*+)\)", r";\1;", text)  # a module's parameters
    text = re.sub(r",(?=\s*+(?:localparam|parameter)\b)", ";", text)
    return re.sub(
        r"(?m)^([ \t]*+[\w\[\]:]++[ \t]*+)<=", r"\1=", _DECLARATION.sub(_assignment, text)
    )


LANGUAGE = Language(
    "Verilog",
    (".v", ".sv", ".vh", ".svh"),
    re.compile(r"[0-9]'[bhBH][0-9A-Fa-f]|\blocalparam "),
    _plain,
)
