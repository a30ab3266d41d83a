"""Variables that a head such as f(y_1, y_2) = or f(x, y, z) = declares, renamed to x."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from string import ascii_letters
from typing import NamedTuple

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.notation.formulas.syntax import KEYWORD
from symbolic_rczcp.notation.formulas.tidying import error_at, head_arguments, visible

_WORD = re.compile(r"\\?[A-Za-z]+")
_INDEX = re.compile(r"_?[0-9₀-₉]+|_\{[0-9]+\}|")
_DOTS = re.compile(r"\\[lc]?dots|\.\.\.|…|⋯")
_FUNCTIONS = ("abs", "bar", "cos", "exp", "log", "neg", "sgn", "sin", "maj", "ceil")


class _Name(NamedTuple):
    """A letter that stands for a variable, the number after it if any, and their place."""

    letter: str
    number: str
    start: int
    end: int

    @property
    def spelling(self) -> str:
        return self.letter + unicodedata.normalize("NFKC", self.number).strip("_{}")


def _words(text: str) -> Iterator[re.Match[str]]:
    """The runs of letters that may be names: no command, keyword, comment or debris."""
    for word in _WORD.finditer(visible(text)):
        if not word[0].startswith("\\") and not KEYWORD.fullmatch(word[0]):
            yield word


def _letters(text: str) -> set[str]:
    return {letter for word in _words(text) for letter in word[0]}


def _names(text: str, letters: str) -> Iterator[_Name]:
    """The variables with these letters. A word is split only if it is a product of them.

    A coefficient may stand first, as in cxy, and before it the index of the name before, as in
    y_icy_j. Any other word is left whole, so the parser will not understand it.
    """
    for word in _words(text):
        is_index = word.string.endswith(("_", "^"), 0, word.start())
        others = word[0].rstrip(letters)
        if len(others) > 1 + is_index or word[0].lower() in _FUNCTIONS:
            continue
        for place, letter in enumerate(word[0], word.start()):
            if letter in letters and (index := _INDEX.match(word.string, place + 1)):
                yield _Name(letter, index[0], place, index.end())


def _replaced(text: str, replacements: Sequence[tuple[int, int, str]]) -> str:
    pieces, done = [], 0
    for start, end, new in replacements:
        pieces += [text[done:start], new]
        done = end
    return "".join([*pieces, text[done:]])


def _by_letter(letter: str) -> Callable[[str], str]:
    """y_i becomes x_i."""

    def renaming(text: str) -> str:
        return _replaced(text, [(n.start, n.start + 1, "x") for n in _names(text, letter)])

    return renaming


def _by_position(head: str, letters: str, first: int) -> Callable[[str], str]:
    """The variables with these letters are numbered in the order of the head."""
    letters += "x"
    names = [name.spelling for name in _names(head, letters)]
    labels = {name: label for label, name in enumerate(names, first)}
    moves_an_x = any(re.match("x[0-9]", name) and name != f"x{labels[name]}" for name in names)

    def renamed(name: _Name) -> tuple[int, int, str]:
        if name.spelling not in labels or len(labels) < len(names) or _DOTS.search(head):
            raise InputError(
                f"the variables ({head.strip()}) have several letters, so each must be listed "
                "once and written as it is listed. Or call them x_1, x_2, and so on."
            )
        return name.start, name.end, f"x_{{{labels[name.spelling]}}}"

    def renaming(text: str) -> str:
        used = list(_names(text, letters))
        is_in_x = all(name.letter == "x" and name.number for name in used)
        if is_in_x and not moves_an_x and not head_arguments(text):
            return text
        for word in _WORD.finditer(visible(text)):
            if KEYWORD.fullmatch(word[0]) and set(word[0]) <= set(labels):
                message = f"is {word[0]} a word, or a product of variables? Rename one of them."
                raise error_at(text, word.start(), message)
        return _replaced(text, [renamed(name) for name in used])

    return renaming


def _renaming(text: str, first: int, alone: bool) -> Callable[[str], str] | None:
    """``alone`` says that the first formula has no x, so that g(a, b) = f + a keeps its a."""
    head = head_arguments(text)
    if not head:
        return None
    # What follows a semicolon is a parameter, and so is the n of y_n.
    letters = _letters(re.sub(r";.*|_(?:[a-z]|\{[^{}]*\})", "", head))
    has_x = bool(_letters(text) & {"x", "X"})
    listed = re.sub(r"[,\s]", "", head)
    if "," in head and "x" in listed.lower() and listed in ascii_letters:  # as in f(w, x, y, z)
        return _by_position(head, listed, first)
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
