"""The names in a formula, and the values that the user gave them."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.notation.formulas.sparse import Terms, constant

_MARKS = {"tilde": "~", "hat": "^"}
_ACCENTED = re.compile(r"\\(?:wide)?(?P<accent>tilde|hat)[\s{\\]*(?P<letter>[^\W\d_]+)")


@lru_cache(maxsize=1024)
def plain_name(text: str) -> str:
    r"""One spelling for a name, however it was typed.

    >>> plain_name(r"\nu"), plain_name("ν"), plain_name("k₁"), plain_name("R_{k_1}")
    ('nu', 'nu', 'k_1', 'R_k1')
    >>> plain_name(r"\tilde{f}_1"), plain_name(r"\widehat g"), plain_name("ĝ")
    ('f~_1', 'g^', 'g^')
    """

    def spelled_out(letter: re.Match[str]) -> str:
        name = unicodedata.name(letter[0]).split()[-1].lower().replace("lamda", "lambda")
        return name.capitalize() if letter[0].isupper() else name

    text = re.sub(r"\\ell(?![A-Za-z])", "l", text)
    text = unicodedata.normalize("NFKD", text).replace("\u0303", "~").replace("\u0302", "^")
    text = _ACCENTED.sub(lambda name: name["letter"] + _MARKS[name["accent"]], text)
    text = re.sub(r"[\\{}\s]", "", text)
    stem, index = re.split(r"_|(?=[0-9])|$", re.sub("[α-ωΓ-Ω]", spelled_out, text), maxsplit=1)
    return f"{stem}_{index.replace('_', '')}" if index else stem


def symbol_name(key: str) -> str:
    r"""What a function calls an unbound coefficient: a name that a formula and SymPy both read.

    >>> print(symbol_name("c_1"), symbol_name("c~_1"), symbol_name("alpha^"))
    c_1 \tilde{c}_1 \hat{\alpha}
    """
    for accent, mark in _MARKS.items():
        letter, found, rest = key.partition(mark)
        if found:
            command = "\\" if len(letter) > 1 else ""
            return f"\\{accent}{{{command}{letter}}}{rest}"
    return key


class Wording(NamedTuple):
    """What errors call the ways to give a value. A command puts its flags here."""

    n: str = "the argument n"
    q: str = "the argument q"
    pi: str = "the argument pi"
    c: str = "the argument c"
    radix: str = "the argument radix"
    zero_based: str = "zero_based=True"
    let: str = 'let={{"{name}": "{value}"}}'

    def binding(self, name: str, value: str) -> str:
        """An example of how to bind a name."""
        return self.let.format(name=name, value=value)


@dataclass
class Bindings:
    """The value of each name, under its ``plain_name``.

    ``values`` has numbers and formulas. ``sets`` has what a sum can run over. ``lists`` has what
    can be applied to a place, as pi(2) or sigma_1(k): each maps its places to its entries.
    """

    pi: Sequence[int] | None = None
    c: Sequence[int] | None = None
    values: dict[str, Terms] = field(default_factory=dict)
    sets: dict[str, Sequence[int]] = field(default_factory=dict)
    lists: dict[str, dict[int, int]] = field(default_factory=dict)
    wording: Wording = field(default_factory=Wording)
    spelled_in_digits: set[str] = field(default_factory=set)
    """Names such as c_12 that were written just so."""
    run_together: dict[str, str] = field(default_factory=dict)
    """For each c_{1,2} that was written as c_{ij}, the name c_12 that it may be taken for."""

    def __post_init__(self) -> None:
        if self.pi is not None:
            first = 0 if 0 in self.pi else 1
            if sorted(self.pi) != list(range(first, first + len(self.pi))):
                raise InputError(
                    f"pi must be a permutation of 1..{len(self.pi)}, but pi = {excerpt(self.pi)}."
                )
            self.bind_list("pi", self.pi, first)
        self.values |= {f"c_{i}": constant(value) for i, value in enumerate(self.c or ())}

    def bind_list(self, key: str, entries: Sequence[int], first: int = 1) -> None:
        """Bind a permutation, or a block of one, whose places are counted from ``first``."""
        self.lists[key] = dict(enumerate(entries, first))
        self.sets[key] = sorted(entries)

    def claim(self, name: str) -> str:
        """The key for a name that is about to be bound. It must be new."""
        key = plain_name(name)
        if not re.fullmatch(r"(?![xX]\b|[xX]_)[A-Za-z]+[~^]?'*(_[\w,]+)?", key):
            example = self.wording.binding("k_1", "2")
            raise InputError(f"{excerpt(name)!r} is no name that can be bound. Try {example}.")
        if key in self.values or key in self.sets:
            raise InputError(f"{key} is given a value twice.")
        return key

    def missing(self, stem: str, indices: Iterable[int]) -> str | None:
        """Why a name without a value cannot stay a symbol; None if it can."""
        index = ",".join(map(excerpt, indices))
        if stem == "pi":
            return f"pi has no value. Give {self.wording.pi}."
        if stem.startswith("pi'"):
            return f"{stem} has no value. Give {self.wording.binding(stem, '2,1,3')}."
        if stem == "c" and self.c is not None and index:
            return f"c_{index} does not exist: {self.wording.c} gives c_0..c_{len(self.c) - 1}."
        if stem in self.sets:
            example = self.wording.binding(f"{stem}_1", "2")
            return f"{stem} is a set. To give coefficients, bind each: {example}."
        if stem == "n" and not index:
            return f"n has no value. Give {self.wording.n}."
        if "-" in index or len(index) > 40:
            return f"the index of {stem}_{{{index}}} is out of range."
        return None
