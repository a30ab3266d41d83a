"""Plain text: lines of entries, labelled lists, and what a console prints.

A statement is data, a title, or an error. Nothing that looks like data is passed over in silence.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby

import numpy as np

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats import csv, latex, markdown
from symbolic_rczcp.formats.arrays.entries import sequences_in, words_of
from symbolic_rczcp.formats.arrays.hints import hint_in, sizes_in
from symbolic_rczcp.formats.arrays.named import Array, Contents, Entries, Options, Record
from symbolic_rczcp.formats.syntax.comments import without_comments
from symbolic_rczcp.formats.syntax.lexer import Language
from symbolic_rczcp.formats.syntax.lines import BREAK, logical_lines
from symbolic_rczcp.formats.syntax.literals import Context
from symbolic_rczcp.formats.syntax.stated_q import StatedAlphabets
from symbolic_rczcp.formats.syntax.statements import NUMBERING, Script, statements_in

_Q_IN_A_ROW = re.compile(r'(?m)q(?<![^\n,;\t"]q)"?[,;\t] ?([0-9]++)[,;\t]*+$')
_OWN_TEXT = re.compile(r".*\([0-9]+, [0-9]+\)-CZCP over Z_([0-9]+), ratio")
_OWN_LISTS = re.compile(r"^  ([xy] = \[[0-9,\s]*+\])|.+", re.MULTILINE)
_OWN_DISPLAYS = re.compile(r"^(\\mathbf\{[xy]\} &= .*+(?:\n  &.*+)*+)|.+", re.MULTILINE)
_CHUNK = re.compile(r"\s*+Columns? ([0-9]{1,9})(?: (?:through|and|to) [0-9]++)?:?\s*+")
_SIZE = re.compile(r"\s*+[0-9]++[x×][0-9]++ \w")  # MATLAB's "1x20 int8 row vector"
_FIRST_CELL = re.compile(r"\s*+(?:[^,;\t]*+[,;\t]|\S++)")


@dataclass
class _Block:
    """Lines of entries with no title between them. ``name`` is the label above."""

    name: str = ""
    printed: bool = False
    """Whether it is one variable as MATLAB prints it, which a blank line ends."""
    numbers: list[int] = field(default_factory=list)
    lines: list[list[Entries]] = field(default_factory=list)
    """The one or two sequences on each line."""
    gaps: set[int] = field(default_factory=set)
    """The places in ``lines`` that have a blank line before them."""
    unfinished: list[int] = field(default_factory=list)
    """The lines that MATLAB's "Columns 13 through 24" has yet to lengthen, last first."""

    def continue_at(self, number: int, column: int) -> None:
        """Let the next lines lengthen the ones so far, from a column on."""
        done = len(self.lines[0][0]) if self.lines else 0
        if column != done + 1:
            raise InputError(f"line {number}: column {column} follows column {done}.")
        self.printed, self.unfinished = True, list(reversed(range(len(self.lines))))

    def lengthen(self, found: list[Entries]) -> None:
        """Take in a line of such later columns."""
        place = self.unfinished.pop()
        self.lines[place] = [[*self.lines[place][0], *(entry for part in found for entry in part)]]

    def _cuts(self, options: Options) -> list[int]:
        """The blank lines that separate. Double spacing does not, nor does a gap in a table."""
        size = len(self.lines)
        cuts = sorted(gap for gap in self.gaps if 0 < gap < size)
        if not cuts or len(cuts) == size - 1:
            return []
        heights = {b - a for a, b in zip([0, *cuts], [*cuts, size], strict=True)}
        widths = {0 if isinstance(line[0], str) else sum(map(len, line)) for line in self.lines}
        if options.layout == "columns" and widths != {1}:
            return []
        if widths != {2} or heights == {options.size} or options.layout:
            return cuts
        if min(heights) > 1:
            raise InputError(
                f"line {self.numbers[cuts[0]]}: the blank line above may or may not start "
                "a new pair. If not, give --layout columns; if so, put a title line there."
            )
        return []

    def _check_groups(self, options: Options, contents: Contents) -> None:
        """Two short runs on a line may be a pair, or groups of one sequence."""
        if options.layout or len(self.lines) % 2 or not isinstance(self.lines[0][0], str):
            return
        sizes = {len(line[0]) if len(line) == 2 else 0 for line in self.lines}
        if sizes in ({4}, {5}):
            raise InputError(
                f"line {self.numbers[0]}: two short groups on a line may be a pair, or one "
                "sequence. Give --layout pairs or --layout rows."
            )
        if len(self.lines) == 2 and len(sizes) == 1 and 0 not in sizes:
            contents.warnings.append(
                f"Lines {self.numbers[0]} and {self.numbers[1]} were read as a pair each. "
                "If each is one sequence in two groups, give --layout rows."
            )

    def arrays(self, options: Options, contents: Contents) -> list[Array]:
        """An array for each stretch of lines, and for each line that is a pair."""
        if self.name and len(self.lines) == 1 and len(self.lines[0][0]) == 1:
            return []  # a scalar
        self._check_groups(options, contents)
        arrays, cuts = [], self._cuts(options)
        for start, stop in zip([0, *cuts], [*cuts, len(self.lines)], strict=True):
            for count, group in groupby(self.lines[start:stop], len):
                lines = list(group)
                numbers, start = self.numbers[start : start + len(lines)], start + len(lines)
                if count == 1:
                    rows, place = [line[0] for line in lines], f"line {numbers[0]}"
                    arrays.append(Array(rows, self.name, place, lines=numbers, bare=True))
                    arrays[-1].mated = self.printed or not self.name or "pair" in self.name.lower()
                for number, line in zip(numbers, lines, strict=True) if count > 1 else ():
                    place = f"line {number}"
                    arrays.append(Array(line, self.name, place, "half of a line", lines=(number,)))
        return arrays


def _bare_line(text: str, options: Options) -> list[Entries] | None:
    """The sequences on a line that holds nothing else."""
    if label := _FIRST_CELL.match(text) if options.index else NUMBERING.match(text):
        text = text[label.end() :]
    if "[" in text:
        return None
    found = sequences_in(text, options)
    if found and len(found) == 1 and options.layout == "pairs":
        half = (len(found[0]) + 1) // 2
        return [found[0][:half], found[0][half:]]
    return found


def _warn_of_joined_members(
    line: str, found: list[Entries], options: Options, contents: Contents
) -> None:
    """Runs of one length on a line are groups of one sequence, but may be the members of a set."""
    if options.members in (None, 1) or options.cut or options.layout or len(found) > 1:
        return
    runs = words_of(line) if isinstance(found[0], str) else []
    if len(runs) > 2 and options.members in (len(runs), "all") and len(set(map(len, runs))) == 1:
        contents.warnings.append(
            f"The {len(runs)} groups on a line were read as one sequence. If each is a sequence, "
            f"give --cut {len(found[0]) // len(runs)}."
        )


def _scan(text: str, context: Context, stated: StatedAlphabets, contents: Contents) -> None:
    """Add the arrays of each line to the contents."""
    given = context.options
    script, block = Script(context, contents), _Block()
    typed: list[Array] = []
    seen: dict[str, list[Entries] | None] = {}  # a long table repeats a few lines

    def start(following: _Block) -> _Block:
        """Keep the block, unless the console is just printing again what was typed."""
        arrays = block.arrays(context.options, contents) if block.lines else []
        if [(a.name, a.rows) for a in arrays] != [(a.name, a.rows) for a in typed]:
            script.keep(arrays)
        if arrays:
            typed.clear()
        return following

    context.options = given.with_q(stated.at(0))
    changes = len(set(stated.values)) > 1
    for number, line in logical_lines(text, prose=not context.language):
        if changes and stated.at(number) != context.options.q:
            context.options, seen = given.with_q(stated.at(number)), {}
        if line not in seen:
            seen[line] = None if "=" in line else _bare_line(line, context.options)
        if found := seen[line]:
            if block.unfinished:
                block.lengthen(found)
                continue
            if block.printed and block.lines and len(block.lines) in block.gaps:
                block = start(_Block())
            if not block.lines:
                _warn_of_joined_members(line, found, context.options, contents)
            block.numbers.append(number)
            block.lines.append(found)
        elif not line.strip(" \t,;.\"'|}"):
            block.gaps.add(len(block.lines))
        elif chunk := _CHUNK.fullmatch(line):
            if int(chunk[1]) == 1 and block.lines:
                block = start(_Block())
            block.continue_at(number, int(chunk[1]))
        elif not (block.name and _SIZE.match(line)):
            for statement in statements_in(line, bool(context.language)):
                heads_a_block = statement.labelled and not statement.body.strip()
                block = start(
                    _Block(statement.name, statement.assigns) if heads_a_block else _Block()
                )
                if not heads_a_block:
                    script.keep(arrays := script.arrays_of(number, statement))
                    typed[:] = arrays if line.lstrip().startswith((">>", "octave:")) else []
    start(block)
    script.finish()


def _own_sequences(text: str) -> str:
    """Just the sequences, if the text is a passage that this package wrote round them."""
    if head := _OWN_TEXT.match(text, 0, 500):
        return f"q = {head[1]}" + _OWN_LISTS.sub(r"\1", text)
    return _OWN_DISPLAYS.sub(r"\1", text) if text.startswith("% Packages: ") else text


def _with_plain_assignments(text: str) -> str:
    """A spreadsheet's row "q,4" becomes "q = 4", and R's "a <- b" becomes "a = b"."""
    if "<" in text:
        text = re.sub(r"(?m)^([> \t]*+[A-Za-z][\w.]*+(?:\[[^\n<]*\])?) *+<-", r"\1 =", text)
    return _Q_IN_A_ROW.sub(r"q = \1", text)


def _alphabets(code: str, text: str, elsewhere: str, options: Options) -> StatedAlphabets:
    """What the code says of q; failing that, what its comments or the other sheets say."""
    stated = StatedAlphabets(code)
    if not (stated.values or stated.hint or options.q):
        stated = StatedAlphabets(text + _with_plain_assignments(elsewhere))
    if not (stated.values or stated.hint or options.q or options.hex):
        stated.hint = hint_in(text) or (hint_in(code) if code != text else None)
    return stated


def _without_header(code: str, text: str) -> str:
    """The first row may be a comment, as NumPy writes a header, so it is sought in the text."""
    lines = code.split("\n")
    if first := re.search(r"(?m)^[^=\n]*[^=\s,;][^=\n]*$", text):
        lines[min(text.count("\n", 0, first.start()), len(lines) - 1)] = ""
    return "\n".join(lines)


def read_code(text: str, options: Options, language: Language) -> Contents:
    """The sequences in source code."""
    contents = Contents()
    code = language.plain(text, contents.warnings)
    contents.sizes = sizes_in(code) or sizes_in(text)
    stated = _alphabets(code, text, "", options)
    _scan(code, Context(replace(options, index=False), language.name), stated, contents)
    stated.attach(contents.arrays)
    return contents


def read(text: str, options: Options, elsewhere: str = "") -> Contents:
    """The sequences in plain text. A q may also be stated ``elsewhere``."""
    text, contents = _own_sequences(text), Contents()
    code = _with_plain_assignments(without_comments(text, contents.warnings))
    stated = _alphabets(code, text, elsewhere, options)
    code = markdown.without_markdown(latex.without_latex(code))
    if BREAK not in code and (table := csv.read(code, options.with_q(stated.at(0)))):
        contents = replace(table, warnings=contents.warnings + table.warnings)
    else:
        is_grid = contents.labels_gone = "[" not in code
        if is_grid and options.header:
            code = _without_header(code, text)
        _scan(code, Context(replace(options, index=options.index and is_grid)), stated, contents)
    contents.sizes = sizes_in(text + elsewhere)
    stated.attach(contents.arrays)
    return contents


def write(records: Sequence[Record]) -> bytes:
    """Lists of exponents under their q, with a blank line between sets."""
    blocks = []
    for fields in records:
        lines = [f"{name} = {np.asarray(value).tolist()}\n" for name, value in fields.items()]
        blocks.append("".join(lines).replace("], [", "],\n           ["))
    return "\n".join(blocks).encode()
