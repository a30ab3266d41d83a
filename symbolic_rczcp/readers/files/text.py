"""Sequences in plain text, MATLAB, Python and LaTeX, read statement by statement.

A statement is data, a title, or an error. Nothing that looks like data is ever passed over.
"""

import re
from bisect import bisect_right
from collections.abc import Sequence
from functools import lru_cache

from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.readers.files import cleaning
from symbolic_rczcp.readers.files.blocks import Block, block_rows
from symbolic_rczcp.readers.files.entries import parse_entry
from symbolic_rczcp.readers.files.lists import read_lists
from symbolic_rczcp.readers.files.rows import Contents, Options, Row
from symbolic_rczcp.readers.files.tables import read_table
from symbolic_rczcp.readers.files.words import damage, sequences_in

_LABEL = re.compile(
    r"(?P<label>[^=:\[\n]{0,100}?[^=:\[\n\s]|[^=\n]{1,100}?[)\]](?=\s*+=))\s*+(?::=|=|:)(?!=)"
)
_FIRST_CELL = re.compile(r"\s*+[\"']?(?P<label>[^\W\d][\w']{0,40}+)[\"']?(?=[,;\t ])[,;\t]?")
_NUMBERING = re.compile(
    r"\s*+(?:>>>?|[-*](?= ++[^\W\d]\w*+:)|[0-9]{1,6}[.)](?= ++[-+(\[]| ++[0-9]++[ ,]*+$))"
)
_CHUNK = re.compile(r"\s*+Columns? ([0-9]{1,9})(?: (?:through|and|to) [0-9]++)?:?\s*+")
_NEXT_STATEMENT = re.compile(
    r"(?<=[)\]}';,0-9+-])\s*+(?:[;,]|\band\b)\s*+(?=[A-Za-z][\w{}]*+\s*+=[^=])"
)
_BRACKET = re.compile(r"[][(){}]")


class _Scanner:
    """Collects the rows of a text, one statement at a time."""

    def __init__(self, options: Options, matlab: bool) -> None:
        self.options, self.matlab = options, matlab
        self.rows: list[Row] = []
        self.block, self.blank = Block(), False
        self.chunk: list[list[Sequence[str]]] | None = None
        """The lines of the block that MATLAB's "Columns 13 through 24" has yet to lengthen."""
        self.defined: dict[str, str] = {}
        self.names: set[str] = set()
        self.echoed: Row | None = None
        self.skipped: list[int] = []
        self.bare = lru_cache(maxsize=4096)(self._bare)  # a long table repeats a few lines

    def _bare(self, text: str) -> list[Sequence[str]] | None:
        return sequences_in(text, self.options)

    def close(self, name: str = "") -> None:
        """End the current block, and start one under ``name``."""
        block, self.block, self.chunk = self.block, Block(name), None
        if len(block.lines) == 1 and len(block.lines[0][0]) == 1 and block.name:
            self.defined[block.name] = block.lines[0][0][0]
        elif block.lines:
            self.add(block_rows(block, self.options))

    def add(self, rows: list[Row]) -> None:
        echo, self.echoed = self.echoed, None
        if not (
            echo and len(rows) == 1 and (rows[0].name, rows[0].entries) == (echo.name, echo.entries)
        ):
            self.rows += rows
            self.names |= {row.name for row in rows}

    def read(self, number: int, text: str) -> None:
        """Take in one statement."""
        if found := self.bare(text):
            self._extend(number, found)
        elif not text.strip(" \t,;.\"'"):
            self.blank = True
        elif chunk := _CHUNK.fullmatch(text):
            done = len(self.block.lines[0][0]) if self.block.lines else 0
            if int(chunk[1]) == 1 and done:
                self.close()
            elif int(chunk[1]) != done + 1:
                raise InputError(f"line {number}: column {chunk[1]} follows column {done}.")
            self.chunk = self.block.lines[::-1] or None
        else:
            for statement in _NEXT_STATEMENT.split(text) if text.count("=") > 1 else [text]:
                self._read_statement(number, statement)

    def _extend(self, number: int, found: list[Sequence[str]]) -> None:
        block = self.block
        if self.chunk:
            line = self.chunk.pop()
            if not isinstance(line[0], list):
                raise InputError(f"line {number}: these columns do not go on from the ones before.")
            line[0] += found[0]
            return None
        if self.blank and block.lines:
            if block.name or self.chunk is not None:
                self.close()
                return self._extend(number, found)
            block.gaps.append(len(block.lines))
        block.numbers.append(number)
        block.lines.append(
            [list(found[0])]
            if block.name and isinstance(found[0], list) and not found[1:]
            else found
        )
        self.blank = False

    def _read_statement(self, number: int, text: str) -> None:
        typed = text.lstrip().startswith(">>")
        if numbering := _NUMBERING.match(text):
            text = text[numbering.end() :]
        label = _LABEL.match(text.lstrip())
        body = text.lstrip()[label.end() :] if label else text
        written = label["label"].strip("\"' ") if label else ""
        name = re.sub(r"[\s{}]", "", written) if "=" in (label[0] if label else "") else written
        if (changed := re.match(r"\w++(?=[(\[]|\s*+[-+*/]$)", written)) and changed[
            0
        ] in self.names:
            raise InputError(f"line {number}: {changed[0]} is changed here. Save its final values.")
        wanted = not (self.options.names and name) or name in self.options.names
        try:
            rows = self._rows(number, name, body) if body.strip() else None
        except InputError:
            if wanted:
                raise
            rows = None
        if rows:
            self.close()
            self.add(rows)
            self.echoed = rows[0] if typed else None
        elif label and not body.strip():
            self.close(name if "=" in label[0] or " " not in name else "")
        elif re.match(r"\s*+[0-9]++[x×][0-9]++ \w", text) and self.block.name:
            return  # MATLAB's "1x20 int8 row vector"
        else:
            if name in self.names and name != "ans" and "=" in text and label and not typed:
                raise InputError(f"line {number}: {name} is changed here. Save its final values.")
            self.close()
            if name:
                self.defined[name] = body.strip().rstrip(";")
            if name != "q":
                self.skipped.append(number)

    def _rows(self, number: int, name: str, body: str) -> list[Row] | None:
        """The sequences after a label; None for a title or a scalar."""
        place, rows = f"line {number}", None
        if re.fullmatch(r"(?i)(pair\W*)?[0-9]*|\(.*,.*\)", name) and name:
            name = ""  # it labels a pair, not a sequence
        if re.fullmatch(r"\s*+[0-9]{1,7}\s*+[;,.]?\s*+", body) and not re.fullmatch(
            r"\s*+(0.+|[01]{4,})\s*+", body
        ):
            return None
        if _BRACKET.search(body):
            rows = read_lists(body, place, self.options, self.defined, self.matlab)
            if rows and all(len(row.entries) == 1 for row in rows) and name:
                return None
        else:
            found = sequences_in(body.strip().rstrip("."), self.options, single=bool(name))
            if (
                not (found or name)
                and (cell := _FIRST_CELL.match(body))
                and not parse_entry(cell["label"])
            ):
                found = sequences_in(body[cell.end() :], self.options, single=True)
                if (
                    found
                    and len(found[0]) > 2
                    and not re.fullmatch(r"\s*+[1-9][0-9]{2,6}\s*+", body[cell.end() :])
                ):
                    name = cell["label"]
                else:
                    found = None
            if found and len(found[0]) > 1:
                layout = "a pair a line" if found[1:] else "a sequence a line"
                rows = [Row(entries, place, layout, mated=bool(found[1:])) for entries in found]
            elif not found and (fault := damage(body)) and not (name and re.search(r"[*/^]", body)):
                raise InputError(f"{place}: {fault}")
        for row in rows or ():
            row.name, row.line = name, number
        return rows


def _without_rules(rows: list[Row]) -> list[Row]:
    """Drop lines such as ------- under a title, and lone numbers such as a count of the rows."""

    def is_rule(row: Row) -> bool:
        bare = isinstance(row.entries, str) and not (row.name or row.mated)
        return bare and len(row.entries) > 2 and not str(row.entries).strip("-")

    lengths = {len(row.entries) for row in rows if not is_rule(row)}
    for row in filter(is_rule, rows):
        if len(row.entries) in lengths and rows[2:]:
            raise InputError(
                f"{row.place} may be a rule or a sequence. Put # before it, or name it: x = ----."
            )
    kept = [row for row in rows if not is_rule(row) or len(row.entries) in lengths]
    if len(kept) < 2 and len(rows) == 2:
        return rows
    return [row for row in kept if len(row.entries) > 1 or row.name or lengths == {1}]


def _attach_alphabets(rows: list[Row], stated: list[tuple[int, int]]) -> None:
    """One q holds for the whole file. Several hold each for the rows below it."""
    if not (stated and rows):
        return
    lines = [line for line, _ in stated]
    if (
        len({q for _, q in stated}) > 1
        and not lines[0] <= rows[0].line <= max(lines[-1], rows[0].line) <= rows[-1].line
    ):
        raise InputError(
            f"states several values of q (lines {excerpt(lines)}), and it is not clear which "
            "sequences each is for. Put each above its sequences."
        )
    above: dict[int, set[int]] = {}
    starts = sorted(row.line for row in rows)
    for line, q in stated:
        if len(values := above.setdefault(bisect_right(starts, line - 1), set()) | {q}) > 1:
            raise InputError(f"line {line}: q is stated twice, as {min(values)} and {max(values)}.")
        above[bisect_right(starts, line - 1)] = values
    for row in rows:
        row.q = row.q or stated[max(bisect_right(lines, row.line) - 1, 0)][1]


def read_text(text: str, options: Options, suffix: str) -> Contents:
    """The sequences in a text."""
    text = cleaning.plain_characters(text)
    stated = cleaning.stated_alphabets(text)
    text = cleaning.without_latex(cleaning.without_comments(text))
    text = re.sub(r"([_^])\{(-?\w++)\}", r"\1\2", text)
    if stated and not options.q:
        options = options._replace(q=stated[0][1])
    contents = None if cleaning.BREAK in text else read_table(text, options)
    if contents is None:
        scanner = _Scanner(options, matlab=suffix == ".m")
        lines = [line for line, _ in stated]
        for number, statement in cleaning.statements(text):
            if (
                stated[1:]
                and (q := stated[max(bisect_right(lines, number) - 1, 0)][1]) != scanner.options.q
            ):
                scanner.options = options._replace(q=q)
                scanner.bare.cache_clear()
            scanner.read(number, statement)
        scanner.close()
        contents = Contents("text", _without_rules(scanner.rows))
        kept = {row.line for row in contents.rows}
        skipped = sorted({*scanner.skipped, *(row.line for row in scanner.rows)} - kept)
        if skipped:
            contents.notes.append(
                f"lines without a sequence: {excerpt(', '.join(map(str, skipped[:40])))}"
            )
    _attach_alphabets(contents.rows, stated)
    return contents
