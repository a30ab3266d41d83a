"""How wide a formula is, estimated from its LaTeX and a little generously."""

import re
from collections.abc import Iterable

_TOKEN = re.compile(r"\\[a-zA-Z]+|\{[-+]\}|\\.|[^ ]")
_INVISIBLE = (r"\bar", r"\mathbf", r"\mathbb", r"\text", r"\left", r"\right", r"\bigl", r"\bigr")
_POINTS = (  # at 10 pt, in Computer Modern
    dict.fromkeys(_INVISIBLE, 0.0)
    | dict.fromkeys("0123456789", 5.0)
    | dict.fromkeys(("+", "-", r"\times", r"\cdot"), 12.3)
    | dict.fromkeys(("=", r"\approx", r"\ldots"), 13.4)
    | dict.fromkeys([*"()[],.|", r"\lvert", r"\rvert"], 4.5)
    | {"{+}": 7.8, "{-}": 7.8, "x": 5.8, r"\quad": 10.0, r"\qquad": 20.0}
    | {r"\sum": 16.2, r"\Bigl": 2.0, r"\Bigr": 2.0}
)
_IN_SCRIPT = {",": 2.4, "+": 6.2, "-": 6.3, r"\times": 6.3}
_GROUP = r"\{((?:[^{}]|\{[^{}]*\})*)\}"
_LIMITS = re.compile(rf"\\(?:sum|prod)_{_GROUP}\^{_GROUP}")
_FRACTION = re.compile(rf"\\tfrac{_GROUP}{_GROUP}")


def _wider(*stacked: str) -> str:
    """The widest of some parts that a display sets above one another."""
    return max(stacked, key=width) + " "


def width(tex: str) -> float:
    """The width of a formula in points. A matrix is measured by its first row."""
    tex = re.sub(
        r"\\begin\{bmatrix\}(.*?)(?:\\\\.*)?\\end\{bmatrix\}", r"[\1]", tex, flags=re.DOTALL
    )
    tex = _LIMITS.sub(lambda found: _wider(r"\sum", *(f"_{{{x},}}" for x in found.groups())), tex)
    tex = _FRACTION.sub(lambda found: "." + _wider(*(f"_{{{x}}}" for x in found.groups())), tex)
    total, scales, script = 0.0, [1.0], False
    for token in _TOKEN.findall(tex):
        if token in "^_":
            total, script = total + 0.5, True
            continue
        scale, script = 0.8 if script else scales[-1], False
        if token == "{":
            scales.append(scale)
        elif token == "}":
            scales.pop()
        elif scale < 1 and token in _IN_SCRIPT:
            total += _IN_SCRIPT[token]
        else:
            total += scale * _POINTS.get(token, 8.4)
    return total


def packed(pieces: Iterable[str], room: float, template: str = "%s") -> list[list[str]]:
    """Pieces put on as few lines as will hold them. Each is measured inside ``template``."""
    lines: list[list[str]] = [[]]
    used, frame = 0.0, width(template % "")
    for piece in pieces:
        size = width(template % piece) - frame
        if lines[-1] and used + size > room:
            lines.append([])
            used = 0.0
        lines[-1].append(piece)
        used += size
    return lines
