"""Named arrays: what every format gives when it is read, and takes when it is written."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, Literal

from symbolic_rczcp.errors import excerpt
from symbolic_rczcp.sequences.sets import SequenceSet

Layout = Literal["rows", "pairs", "columns", "re-im"]
Axes = Literal["KMN", "MNK", "NMK", "MKN", "KNM", "NKM"]
Entries = Sequence[object]
"""Numbers, or the text of each entry. A string is a run such as ++-+, an entry a character."""


@dataclass(frozen=True)
class Options:
    """What the user said about a file."""

    q: int | None = None
    names: tuple[str, ...] = ()
    hex: bool = False
    layout: Layout | None = None
    axes: Axes | None = None
    header: bool = False
    index: bool = False
    reversed: bool = False
    members: int | str | None = None
    cut: int | None = None

    @property
    def size(self) -> int:
        """How many sequences are expected to stand together."""
        return self.members if isinstance(self.members, int) else 2

    def wants(self, name: str) -> bool:
        """Whether --names leaves a variable in."""
        return not self.names or any(is_called(name, wanted) for wanted in self.names)

    def with_q(self, stated: int | str | None) -> "Options":
        """These options under a q that the file states."""
        return replace(self, q=stated) if isinstance(stated, int) and stated != self.q else self


@dataclass(slots=True, eq=False)
class Array:
    """A vector or a matrix as the file has it, with entries that are not yet interpreted."""

    rows: list[Entries]
    name: str = ""
    place: str = ""
    layout: str = ""
    """What the file itself makes a sequence, such as "list". Empty if the shape must tell."""
    q: int | str | None = None
    """The q that the file states for it, or the words by which the file only hints at one."""
    turn: Fraction | None = None
    """If the entries are exponents of a stated root: that root's angle, as a part of a turn."""
    factor: str = ""
    """A positive factor that the file writes beside the list."""
    lines: Sequence[int] = (0,)
    """The line on which it starts. Bare lines have one for each row, a column for each entry."""
    bare: bool = False
    """Whether the rows are just lines of entries that stand together."""
    mated: bool = False
    """Whether the file itself pairs it with the sequence before or after."""
    title: str = ""
    """What the file calls the pair or set that it is in."""

    @property
    def entries(self) -> Entries:
        """The entries of a vector."""
        return self.rows[0]

    @property
    def label(self) -> str:
        """The array as a message names it."""
        return self.place if self.name in self.place else f"{self.name} ({self.place})"

    def locate(self, index: int) -> str:
        """The place of one entry of a vector."""
        if len(self.lines) > 1:
            return f"line {self.lines[index]}, {self.place}"
        owner = "" if self.name in self.place else f" of {self.name}"
        return f"{self.place}, entry {index + 1}{owner}"


Group = list[Array]
"""Sequences that belong together: those of one array, or those of one set."""


@dataclass
class Contents:
    """The arrays of a file, and sentences on what else the user should know."""

    arrays: list[Array] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    advice: list[str] = field(default_factory=list)
    """What is worth saying only if the file is refused."""
    unread: dict[str, list[str]] = field(default_factory=dict)
    """The variables that were not read, under the reason, until they make one warning."""
    hint: str | None = None
    """Words anywhere in the file that speak of an alphabet, for arrays that state none."""
    inputs: tuple[str, ...] = ()
    """For a truth table: the names of its inputs, from the least significant bit."""
    sizes: dict[str, int] = field(default_factory=dict)
    """Numbers such as M = 4, which may be the size of the alphabet, or of something else."""
    has_stack: bool = False
    ordered: bool = True
    """Whether the order of the arrays was the author's choice, and so can pair them."""
    labels_gone: bool = False
    """Whether the format has already taken off what --header and --index call labels."""


def is_called(name: str, wanted: str) -> bool:
    """Whether a user may mean a name by ``wanted``: "s(2).x" answers to s, s(2) and x."""
    return bool(re.search(rf"^{re.escape(wanted)}[.(\[{{]|(^|[. ]){re.escape(wanted)}$", name))


def listed(items: Sequence[object]) -> str:
    """Some things as a sentence lists them, each once: "a, b and c"."""
    *others, last = (excerpt(item) for item in dict.fromkeys(items))
    if len(others) > 7:
        others, last = others[:6], f"{len(others) - 5:,} more"
    return f"{', '.join(others)} and {last}" if others else last


def names_of(rows: Iterable[Array]) -> str:
    """Some sequences as a sentence names them."""
    return listed([row.name or row.place for row in rows])


Record = dict[str, Any]
"""One set as it is written: q, and the exponents as x and y or as the matrix ``members``."""


def record(sequences: SequenceSet) -> Record:
    """The variables that a set is written as."""
    if sequences.M == 2:
        return {"q": sequences.q, "x": sequences.rows[0], "y": sequences.rows[1]}
    return {"q": sequences.q, "members": sequences.rows}


def list_name(records: Sequence[Record]) -> str:
    """What a file calls a list of these records."""
    return "pairs" if all("x" in fields for fields in records) else "sets"


def prefixed(records: Sequence[Record]) -> list[tuple[str, Record]]:
    """Each record with what stands before its names: nothing if it is alone, else "pairs(2)."."""
    if len(records) == 1:
        return [("", records[0])]
    name = list_name(records)
    return [(f"{name}({number}).", fields) for number, fields in enumerate(records, 1)]
