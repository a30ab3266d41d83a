"""Variables that a head such as f(y_1, y_2) = or f(x, y, z) = declares, renamed to x."""

import re
import unicodedata
from collections.abc import Callable, Sequence

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.notation.formulas.syntax import KEYWORDS
from symbolic_rczcp.notation.formulas.tidying import head_arguments

_WORD = rf"[#].*|\\[A-Za-z]+|{'|'.join(sorted(KEYWORDS, key=len, reverse=True))}"
_NAME = re.compile(rf"{_WORD}|(?P<letter>[A-Za-z])")
_INDEX = r"(?P<index>_?[0-9₀-₉]+|_\{[0-9]+\})?"
_DOTS = re.compile(r"\\[lc]?dots|\.\.\.|…|⋯")


def _letters(text: str) -> set[str]:
    return {found["letter"] for found in _NAME.finditer(text) if found["letter"]}


def _spelling(name: re.Match[str]) -> str:
    return name["letter"] + unicodedata.normalize("NFKC", name["index"] or "").strip("_{}")


def _by_letter(letter: str) -> Callable[[str], str]:
    """y_i becomes x_i."""
    return lambda text: _NAME.sub(lambda name: "x" if name["letter"] == letter else name[0], text)


def _by_position(head: str, letters: str, first: int) -> Callable[[str], str]:
    """The variables with these letters are numbered in the order of the head."""
    pattern = re.compile(rf"{_WORD}|(?P<letter>[x{letters}]){_INDEX}")
    names = [_spelling(name) for name in pattern.finditer(head) if name["letter"]]
    labels = {name: label for label, name in enumerate(names, first)}
    moves_an_x = any(re.match("x[0-9]", name) and name != f"x{labels[name]}" for name in names)

    def renamed(name: re.Match[str]) -> str:
        if not name["letter"]:
            return name[0]
        if _spelling(name) not in labels or len(labels) < len(names) or _DOTS.search(head):
            raise InputError(
                f"the variables ({head.strip()}) have several letters, so each must be listed "
                "once and written as it is listed. Or call them x_1, x_2, and so on."
            )
        return f"x_{{{labels[_spelling(name)]}}}"

    def renaming(text: str) -> str:
        used = [name for name in pattern.finditer(text) if name["letter"]]
        is_in_x = all(name["letter"] == "x" and name["index"] for name in used)
        if is_in_x and not moves_an_x and not head_arguments(text):
            return text
        return pattern.sub(renamed, text)

    return renaming


def _renaming(text: str, first: int, alone: bool) -> Callable[[str], str] | None:
    """``alone`` says that the first formula has no x, so that g(a, b) = f + a keeps its a."""
    head = head_arguments(text)
    if not head:
        return None
    # What follows a semicolon is a parameter, and so is the n of y_n.
    letters = _letters(re.sub(r";.*|_(?:[a-z]|\{[^{}]*\})", "", head))
    has_x = bool(_letters(text) & {"x", "X"})
    if len(letters & {"x", "y", "z"}) > 1:
        return _by_position(head.split(";")[0], "yz", first)
    if len(letters) > 1 and alone and not has_x and re.fullmatch(r"[A-Za-z0-9_{},\s]+", head):
        return _by_position(head, "".join(letters), first)
    if len(letters) == 1 and not has_x:
        (letter,) = letters
        if letter in "yzYZ" or re.search(r"[0-9₀-₉]|\\", head):
            return _by_letter(letter)
    if has_x and (other := re.search(r"\b[uv]_?\{?[0-9]+\}?", head.split(";")[0])):
        raise InputError(
            f"is {other[0]} a variable or a coefficient? Call a variable x, y or z, or list the "
            "coefficients after a semicolon, as in f(x_1, x_2; u_1)."
        )
    if letters & {"y", "z"}:
        if has_x:
            raise InputError(
                f"the variables are declared as ({head.strip()}), but the formula holds x too. "
                "Use one letter for them all."
            )
        return _by_letter("y" if "y" in letters else "z")
    return None


def in_variables_x(texts: Sequence[str], first: int) -> list[str]:
    """The formulas with their variables called x. A head holds for the formulas that have none.

    >>> in_variables_x(["f(y_1, y_2) = y_1 y_2", "f + y_2"], first=1)
    ['f(x_1, x_2) = x_1 x_2', 'f + x_2']
    """
    if not any(head_arguments(text) for text in texts):
        return list(texts)
    alone = not _letters(texts[0]) & {"x", "X"}
    renamings = [_renaming(text, first, alone) for text in texts]
    shared = next((renaming for renaming in renamings if renaming), None)
    result = []
    for text, own in zip(texts, renamings, strict=True):
        if own:
            result.append(own(text))
        elif shared:
            result.append(shared(text))
        else:
            result.append(text)
    return result
