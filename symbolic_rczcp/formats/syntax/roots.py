"""The root of unity in front of a list of exponents: omega_6^[...], 1i.^[...], exp(...*[...])."""

import re
from fractions import Fraction

from symbolic_rczcp.errors import InputError

_ROOT_NAME = re.compile(r"(?:omega|w|xi|zeta)_?(?P<order>[0-9]{1,9}|q)?")
_FACTOR = re.compile(r"(\.?[*/])?([-+]?)([0-9]{1,9}(?:\.[0-9]{1,9})?)?(pi|[ij]|q)?")
_CONSTANTS = {"-1": Fraction(1, 2)} | {
    f"{sign}{one}{unit}": Fraction(-1 if sign else 1, 4)
    for sign in ("", "-")
    for one in ("", "1")
    for unit in "ij"
}


def angle(argument: str, q: int | None) -> Fraction | None:
    """The r for which a product such as 2i*pi/q is 2 pi i r; None if it is no such product.

    >>> angle("-1i*2*pi/4", None), angle("2j*np.pi/q", 6), angle("pi/4", None)
    (Fraction(-1, 4), Fraction(1, 6), None)
    """
    text = re.sub(r"\s|\b(?:np|numpy|c?math)\.", "", argument).replace("sqrt(-1)", "i")
    text = re.sub(r"(?<!/)\(([^()]*)\)", r"\1", text)
    value, units, position = Fraction(1, 2), [], 0
    while position < len(text) < 200:
        match = _FACTOR.match(text, position)
        if not match or not (match[3] or match[4]) or bool(match[1]) != bool(position):
            return None
        factor = Fraction(match[2] + (match[3] or "1"))
        divides = (match[1] or "").endswith("/")
        if match[4] == "q":
            if q is None:
                raise InputError("the file uses q without giving it a value. Give --q.")
            factor *= q
        elif match[4]:
            units.append("?" if divides else match[4].replace("j", "i"))
        if not factor:
            return None
        value, position = value / factor if divides else value * factor, match.end()
    return value if sorted(units) == ["i", "pi"] else None


def root_named(text: str, defined: dict[str, str], q: int | None) -> Fraction | None:
    """The angle of a base, as a part of a turn. What the file defines outranks what a name says."""
    text = "".join(defined.get(text, text).split()).rstrip(";")
    if call := re.fullmatch(r"(?:np\.|numpy\.|cmath\.)?exp\((.*)\)", text):
        return angle(call[1], q)
    if name := _ROOT_NAME.fullmatch(text):
        order = q if name["order"] in (None, "q") else int(name["order"])
        if order is None:
            raise InputError(f"the file does not say what order {text} has. Give --q.")
        return Fraction(1, order) if order else None
    return _CONSTANTS.get(text.removeprefix("(").removesuffix(")"))
