"""The names in a formula, and the values that the user gave them."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.notation.sparse import Terms, constant


@lru_cache(maxsize=1024)
def plain_name(text: str) -> str:
    r"""One spelling for a name, however it was typed.

    >>> plain_name(r"\nu"), plain_name("ν"), plain_name("k₁"), plain_name("R_{k_1}")
    ('nu', 'nu', 'k_1', 'R_k1')
    """

    def spelled_out(letter: re.Match[str]) -> str:
        name = unicodedata.name(letter[0]).split()[-1].lower().replace("lamda", "lambda")
        return name.capitalize() if letter[0].isupper() else name

    text = re.sub(r"[\\{}\s]", "", unicodedata.normalize("NFKC", text))
    stem, index = re.split(r"_|(?=[0-9])|$", re.sub("[α-ωΓ-Ω]", spelled_out, text), maxsplit=1)
    return f"{stem}_{index.replace('_', '')}" if index else stem


@dataclass
class Bindings:
    """Numbers and formulas by name, sets by name, and the two lists pi and c."""

    pi: Sequence[int] | None
    c: Sequence[int] | None
    values: dict[str, Terms] = field(default_factory=dict)
    sets: dict[str, Sequence[int]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if self.pi is not None:
            first = 0 if 0 in self.pi else 1
            if sorted(self.pi) != list(range(first, first + len(self.pi))):
                raise InputError(
                    f"pi must be a permutation of 1..{len(self.pi)}, but pi = {excerpt(self.pi)}."
                )
            self.values |= {f"pi_{i}": constant(p) for i, p in enumerate(self.pi, first)}
        self.values |= {f"c_{i}": constant(value) for i, value in enumerate(self.c or ())}

    def claim(self, name: str) -> str:
        """The key for a name that is about to be bound. It must be new."""
        key = plain_name(name)
        if not re.fullmatch(r"[A-Za-z]+'*(_[\w,]+)?", key) or key.split("_")[0] in ("x", "X"):
            raise InputError(f"{excerpt(name)!r} is no name that can be bound. Try --let k_1=2.")
        if key in self.values or key in self.sets:
            raise InputError(f"{key} is given a value twice.")
        return key

    def missing(self, stem: str, indices: Iterable[int]) -> str | None:
        """Why a name without a value cannot stay a symbol; None if it can."""
        index = ",".join(map(excerpt, indices))
        if stem == "pi":
            if self.pi is None:
                return "pi has no value. Give --pi."
            return f"pi({index}) does not exist: pi has {len(self.pi)} entries."
        if stem == "c" and self.c is not None and index:
            return f"c_{index} does not exist: --c gives c_0..c_{len(self.c) - 1}."
        if stem in self.sets:
            return f"{stem} is a set. To give coefficients, bind each: --let {stem}_1=2."
        if stem == "n" and not index:
            return "n has no value. Give --n."
        if "-" in index or len(index) > 40:
            return f"the index of {stem}_{{{index}}} is out of range."
        return None
