"""The blocks in which a result says its piece. The renderers know these, and no result."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import Any, Literal, NamedTuple

from symbolic_rczcp.reports.parts.words import Inline, Math, Value, joined, value_of

Document = dict[str, Any]
"""A result as JSON. An iterator in it is written item by item."""


class Block:
    """A part of a report."""


class Paragraph(Block):
    """Sentences that run on. An empty one is left out."""

    def __init__(self, *sentences: Inline) -> None:
        self.words = joined(filter(None, sentences), " ")


class Lines(Block):
    """Sentences that have a line each on the terminal, and run on in a paper."""

    def __init__(self, *lines: Inline) -> None:
        self.lines = [value_of(line) for line in lines if line]


class Verdict(Block):
    """The answer in one line, and the blocks that go with it.

    The terminal shows verdicts first. A paper has them where they stand, and there ``lead``
    makes a sentence of the line: "So the pair is a" before "(20, 5)-CZCP".
    """

    def __init__(self, line: Inline, *blocks: Block, lead: Inline = "") -> None:
        self.line, self.blocks, self.lead = value_of(line), blocks, value_of(lead)


class Equations(Block):
    """A display that goes on from the sentence before it. An empty left side continues a row."""

    def __init__(self, *rows: tuple[Math | str, Math], end: str = ".") -> None:
        self.rows = [(Math(left) if isinstance(left, str) else left, right) for left, right in rows]
        self.end = end


class Code(Block):
    """Commands or data to be copied, which go on from the sentence before them."""

    def __init__(self, *lines: str) -> None:
        self.lines = lines


class Theorem(Block):
    """A titled statement. ``kind`` is a word such as Theorem, Conjecture, Example or Proof."""

    def __init__(self, *blocks: Block, kind: str = "Theorem", title: Inline = "") -> None:
        self.blocks, self.kind, self.title = blocks, kind, value_of(title)


class Column(NamedTuple):
    """A column of a table. Its ``meaning`` goes into the key, and has no full stop."""

    head: Inline
    meaning: Inline = ""
    align: Literal["left", "right", "wrap"] = "right"


class Table(Block):
    """A table. ``about`` is its caption in a paper, and ends the sentence "Table I gives"."""

    def __init__(
        self, about: Inline, columns: Sequence[Column], rows: Iterable[Sequence[Inline]]
    ) -> None:
        self.about, self.columns = value_of(about), columns
        self.heads = [value_of(column.head) for column in columns]
        self.key = [(value_of(c.head), value_of(c.meaning)) for c in columns if c.meaning]
        self._rows = rows

    @cached_property
    def rows(self) -> list[list[Value]]:
        """The cells. They are made only if the table is shown."""
        return [[value_of(cell) for cell in row] for row in self._rows]


class Figure(Block):
    """A picture in a paper. ``about`` ends the sentence "Fig. 1 shows"; ``key`` follows it."""

    def __init__(self, about: Inline, tikz: Callable[[], str], key: Inline = "") -> None:
        self.about, self.tikz, self.key = value_of(about), tikz, value_of(key)


class Only(Block):
    """Blocks for one medium: a file's name is for the screen, and a long display for a paper."""

    def __init__(self, medium: Literal["screen", "paper"], *blocks: Block) -> None:
        self.medium, self.blocks = medium, blocks


def for_medium(medium: Literal["screen", "paper"], blocks: Iterable[Block]) -> list[Block]:
    """The blocks that one medium shows, in the order in which it shows them."""
    shown: list[Block] = []
    for block in blocks:
        if not isinstance(block, Only):
            shown.append(block)
        elif block.medium == medium:
            shown += for_medium(medium, block.blocks)
    if medium == "screen":
        shown.sort(key=lambda block: not isinstance(block, Verdict))
    return shown
