"""What each letter of a theorem file stands for."""

import re
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.proving.theorems.expressions import Expression

Meaning = Literal["integer", "permutation", "variable", "digit", "let", "coefficient", "sequence"]
"""A digit is one that the members or the sets run over. A block counts as a permutation."""

_IN_PARTS = ("digit", "variable")


class Declared(NamedTuple):
    """What a name is, and the line that says so."""

    meaning: Meaning
    line: int


@dataclass
class Scope:
    """All the names of a file. They are declared before any formula is resolved."""

    names: dict[str, Declared] = field(default_factory=lambda: {"q": Declared("integer", 0)})
    """Whole names, such as m, k_1 or f_P."""
    families: dict[str, Declared] = field(default_factory=dict)
    """The stems of names that run over a range, such as the d of d_1..d_k."""
    variables: dict[str, tuple[str, str]] = field(default_factory=dict)
    """The ends of the indices of each letter of the variables, as text."""
    wide: set[str] = field(default_factory=set)
    """The letters of the variables and digits that may be no bits."""
    has_width: bool = False
    """Whether Z stands for the width of the claim, as it does in a zone."""
    spans: dict[str, tuple[str, str]] = field(default_factory=dict)
    """The ends of what each permutation or partition arranges, as text."""
    block_sizes: dict[str, str] = field(default_factory=dict)
    lets: dict[str, Expression] = field(default_factory=dict)
    """The named formulas that have been resolved so far."""
    run_together: set[str] = field(default_factory=set)
    """The stems of the coefficients that have two indices with no comma, as c_{ij} has."""
    called: set[str] = field(default_factory=set)
    """The stems of the coefficients that have an index in round brackets, as c(k) has."""

    def declare(self, key: str, meaning: Meaning, line: int) -> None:
        """Give one name its meaning."""
        stem, _, label = key.partition("_")
        if key in self.names or (label and stem in self.families):
            raise InputError(f"{key} has a meaning already. Choose another letter.")
        if meaning in ("integer", "digit") and re.search("[A-Za-z]", label):
            raise InputError(
                f"{key} would be one number, not one for each index. Name bits as d_1..d_k. "
                "Give a coefficient no clause: it then takes every value in Z_q."
            )
        self.names[key] = Declared(meaning, line)

    def declare_family(self, stem: str, meaning: Meaning, line: int) -> None:
        """Give a letter its meaning with any index. Digits come in parts: d_0, d_1..d_k."""
        earlier = self.of_family(stem)
        if earlier is not None and (earlier.meaning != meaning or meaning not in _IN_PARTS):
            raise InputError(f"{stem} with an index has a meaning already.")
        self.families[stem] = Declared(meaning, line)

    def of_family(self, stem: str) -> Declared | None:
        """What a letter with an index is, if the file binds any such name."""
        if stem in self.families:
            return self.families[stem]
        found = {d.meaning: d for key, d in self.names.items() if key.startswith(f"{stem}_")}
        if len(found) > 1:
            raise InputError(f"{stem} with an index has two meanings. Choose another letter.")
        return next(iter(found.values()), None)

    def meaning(self, key: str) -> Meaning | None:
        """What a whole name is; None if no line declares it."""
        return self.names[key].meaning if key in self.names else None
