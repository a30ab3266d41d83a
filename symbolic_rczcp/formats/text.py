"""Sequences in plain text, MATLAB, Python and LaTeX, read statement by statement.

A statement is data, a title, or an error. Nothing that looks like data is ever passed over.
"""

import re
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.formats import cleaning
from symbolic_rczcp.formats.blocks import Block
from symbolic_rczcp.formats.lists import Context
from symbolic_rczcp.formats.named import Record
from symbolic_rczcp.formats.rows import UNREAD_Q, Contents, Options, Row, is_index
from symbolic_rczcp.formats.stated import StatedAlphabets, hints_at_q
from symbolic_rczcp.formats.statement import Statement, changed_by, rows_of, statements_in
from symbolic_rczcp.formats.tables import read_table
from symbolic_rczcp.formats.words import sequences_in

_CHUNK = re.compile(r"\s*+Columns? ([0-9]{1,9})(?: (?:through|and|to) [0-9]++)?:?\s*+")
_SIZE = re.compile(r"\s*+[0-9]++[x×][0-9]++ \w")  # MATLAB's "1x20 int8 row vector"


class _Scanner:
    """Collects the rows of a text."""

    def __init__(self, context: Context) -> None:
        self.context = context
        self.rows: list[Row] = []
        self.names: set[str] = set()
        self.skipped: list[int] = []
        self.block = Block()
        self.typed: list[Row] = []
        self.bare = lru_cache(maxsize=4096)(sequences_in)  # a long table repeats a few lines

    def read(self, number: int, text: str) -> None:
        """Take in one line."""
        if found := self.bare(text, self.context.options):
            if self.block.complete:
                self.close()
            self.block.add(number, found)
        elif not text.strip(" \t,;.\"'|}"):
            self.block.add_blank()
        elif chunk := _CHUNK.fullmatch(text):
            if int(chunk[1]) == 1 and self.block.lines:
                self.close()
            self.block.continue_at(number, int(chunk[1]))
        elif not (self.block.name and _SIZE.match(text)):
            for statement in statements_in(number, text):
                self.close()
                self._take(statement)

    def close(self) -> None:
        """End the block of bare lines that is open."""
        block, self.block = self.block, Block()
        if block.lines:
            self._add(block.rows(self.context.options))

    def _add(self, rows: list[Row]) -> None:
        """Keep rows, unless the console is just printing again what was typed."""
        typed, self.typed = self.typed, []
        if [(r.name, r.entries) for r in rows] != [(r.name, r.entries) for r in typed]:
            self.rows += rows
            self.names |= {row.name for row in rows} - {"", "ans"}

    def _take(self, statement: Statement) -> None:
        line, text, name, body = statement[:4]
        if statement.labelled and not body.strip():
            self.block = Block(name, is_matrix=statement.assigns)
            return
        wanted = self.context.options.names
        may_be_wanted = not wanted or name in wanted or not (name or re.search(r"[(\[{]", body))
        rows = rows_of(statement, self.context) if may_be_wanted else []
        # A name may hold one pair after another, but code must not alter what was read.
        if not (rows and name in self.names) and (changed := self.names & changed_by(text[:500])):
            raise InputError(f"line {line}: {min(changed)} is changed here. Save its final values.")
        if rows:
            self._add(rows)
            self.typed = rows if statement.typed else []
        else:
            self.context.defined[name] = body
            self.skipped += [line] * (name != "q")


def _is_rule(row: Row) -> bool:
    """Whether a row may be a line such as ------- under a title."""
    bare = isinstance(row.entries, str) and not (row.name or row.mated)
    return bare and len(row.entries) > 2 and not str(row.entries).strip("-")


def _without_ornament(rows: list[Row], q: int) -> list[Row]:
    """The rows without rules, and without a lone number or a line of positions above them all."""
    if rows[2:] and len(rows) % 2 and not (rows[0].name or rows[0].turn):
        first, second = rows[0].entries, rows[1].entries
        rows = rows[len(second) == len(first) > q and is_index(first) :]
    if rows[2:] and len(rows[0].entries) == 1 < len(rows[1].entries) and not rows[0].name:
        rows = rows[str(rows[0].entries[0]).isdecimal() :]
    if not rows[2:]:
        return rows
    lengths = {len(row.entries) for row in rows if not _is_rule(row)}
    for row in filter(_is_rule, rows):
        if len(row.entries) in lengths:
            raise InputError(
                f"{row.place} may be a rule or a sequence. Put # before it, or name it: x = ----."
            )
    return [row for row in rows if not _is_rule(row)]


def _scan(text: str, options: Options, stated: StatedAlphabets, matlab: bool) -> Contents:
    scanner = _Scanner(Context(options, matlab))
    for number, line in cleaning.logical_lines(text):
        if (q := stated.at(number)) and q != scanner.context.options.q:
            scanner.context.options = options._replace(q=q)
        scanner.read(number, line)
    scanner.close()
    contents = Contents("text", _without_ornament(scanner.rows, scanner.context.options.q or 2))
    seen = {*scanner.skipped, *(row.line for row in scanner.rows)}
    if skipped := sorted(seen - {row.line for row in contents.rows}):
        listed = excerpt(", ".join(map(str, skipped[:40])))
        contents.notes.append(f"lines without a sequence: {listed}")
    return contents


def read_text(text: str, options: Options, suffix: str) -> Contents:
    """The sequences in a text."""
    text = cleaning.own_sequences(cleaning.plain_characters(text))
    code = cleaning.without_comments(text)
    stated = StatedAlphabets(code)
    if not (stated.values or options.q):  # a comment's q yields to any other
        stated = StatedAlphabets(text)
    if not (stated.values or options.hex) and hints_at_q(text):
        stated.lines, stated.values = [1], [UNREAD_Q]
    text = cleaning.without_markdown(cleaning.without_latex(code))
    table = None
    if cleaning.BREAK not in text:
        table = read_table(text, options._replace(q=stated.at(0) or options.q))
    contents = table or _scan(text, options, stated, matlab=suffix == ".m")
    stated.attach(contents.rows)
    if re.match(r"0,1\n(?:[0-9.]++,[0-9.]++\n){3}", text):
        contents.notes.append("line 1 was taken as entries; if it is a header, take it out")
    return contents


def write(records: Sequence[Record]) -> bytes:
    """Lists of exponents under their q, with a blank line between sets."""
    blocks = []
    for fields in records:
        lines = [f"{name} = {np.asarray(value).tolist()}\n" for name, value in fields.items()]
        blocks.append("".join(lines).replace("], [", "],\n           ["))
    return "\n".join(blocks).encode()
