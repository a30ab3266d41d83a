"""One statement of a text file: its label, and the sequences that it states."""

import re
from typing import NamedTuple

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats.cleaning import bracket_depth
from symbolic_rczcp.formats.entries import parse_entry
from symbolic_rczcp.formats.lists import Context, read_lists
from symbolic_rczcp.formats.rows import Row, line_rows
from symbolic_rczcp.formats.words import damage, sequence_in, sequences_in

_NEXT = re.compile(r"(?<=[-+0-9)\]}'])\s*+(?:[;,]|and\b)\s*+(?=[A-Za-z][\w{}]*+\s*+=[^=])")
_PROMPT_OR_BULLET = re.compile(
    r"\s*+(?:>>>?|(?:In |Out)\[[0-9]++\]:"
    r"|[-*](?= ++[^\W\d]\w*+:)|[0-9]{1,6}[.)](?= ++(?:[-+(\[]|[0-9]{3})))"
)
_LABEL = re.compile(
    r"\s*+(?:(?P<assigned>[^=\n]{1,100}?)\s*+:?=(?!=)|(?P<titled>[^=:\[\n]{1,100}):)"
)
_ALTERED = re.compile(
    r"\b(\w++)\.(?:reverse|append|extend|insert|pop|remove|sort|fill)\(|\b(?:del |shuffle\()(\w++)"
)
_DRAWS = re.compile(
    r"\s*+(?:(?:plt|axe?s?[0-9]?|fig)(?:\[[0-9, ]++\])?\.\w++\("
    r"|(?:figure|subplot|axis|[xyz](?:lim|ticks|line)|set|plot|stem|line|text|legend)\("
    r"|figure[;,] *+[a-z]|(?:hold|grid) o[nf])(?![^\n]*=\s*+\[[^]]*+\]\s*+(?:;|$))"
)
_FIRST_CELL = re.compile(r"\s*+[\"']?([^\W\d][\w']{0,40}+)[\"']?(?=[,;\t ])[,;\t]?")
_LABEL_OF_A_PAIR = re.compile(r"(?i)(pair\W*)?[0-9]*|[(\[].*,.*[)\]]")
_SCALAR = re.compile(r"\s*+(?:[0-9]|[2-9][0-9]{1,6}|1[01]?[0-9]|1[0-9]*[2-9][0-9]*)\s*+[;,.]?\s*+")


class Statement(NamedTuple):
    """A line, or the lines that a bracket spans, cut after its label."""

    line: int
    text: str
    name: str
    """The variable or the label; empty if there is none, or if it labels a whole pair."""
    body: str
    labelled: bool
    assigns: bool
    typed: bool
    """Whether it follows a prompt, so that the console may print its value again."""


def _cut(line: int, text: str) -> Statement:
    typed = text.lstrip().startswith(">>")
    if lead := _PROMPT_OR_BULLET.match(text):
        text = text[lead.end() :]
    label = _LABEL.match(text)
    if not label or damage(label[0][:-1].replace("(", "").replace(")", "")):
        return Statement(line, text, "", text, False, False, typed)
    assigns = label["assigned"] is not None
    name = re.sub(r"[\s{}]", "", label["assigned"]) if assigns else label["titled"]
    name = name.strip("\"' \t,")
    name = "" if _LABEL_OF_A_PAIR.fullmatch(name) else name
    return Statement(line, text, name, text[label.end() :], True, assigns, typed)


def changed_by(code: str) -> set[str]:
    """The variables that a line of MATLAB or Python may assign to or alter.

    >>> sorted(changed_by("for k = 1:2, b(k) = -b(k); end; a.reverse(); save(f, c=c)"))
    ['a', 'b', 'k']
    """
    names = {owner or argument for owner, argument in _ALTERED.findall(code)}
    if several := re.match(r"\s*+(\[[\w\s,]++\]|\(?\w++(?:\s*+,\s*+\w++)++\)?)\s*+=(?!=)", code):
        names |= set(re.findall(r"\w+", several[1]))
    for _ in range(3):
        code = re.sub(r"[(\[][^][()]*+[)\]]", "", code)
    return names | set(re.findall(r"\b(\w++)\s*+(?:\.?[-+*/^])?=(?!=)", code))


def statements_in(line: int, text: str) -> list[Statement]:
    """The statements of a line such as "a = [1 1]; b = [1 -1];"."""
    statements, start, done, depth = [], 0, 0, 0
    for gap in _NEXT.finditer(text) if text.count("=") > 1 else ():
        depth, done = depth + bracket_depth(text[done : gap.start()]), gap.start()
        if depth <= 0:  # not between the arguments of a call
            statements.append(_cut(line, text[start : gap.start()]))
            start = gap.end()
    return [*statements, _cut(line, text[start:])]


def _after_first_cell(statement: Statement, context: Context) -> list[Row]:
    """A row of a spreadsheet whose first cell is its name."""
    cell = _FIRST_CELL.match(statement.body)
    if (
        statement.name
        or not cell
        or parse_entry(cell[1])
        or cell[1].lower() in ("nan", "inf", "l", "o")
    ):
        return []
    rest = statement.body[cell.end() :]
    entries = None if _SCALAR.fullmatch(rest) else sequence_in(rest, context.options)
    return line_rows([entries], statement.line, cell[1]) if entries and entries[2:] else []


def rows_of(statement: Statement, context: Context) -> list[Row]:
    """The sequences of a statement; none for a title, a scalar or other code."""
    line, _, name, body = statement[:4]
    if not body.strip() or (len(body) < 20 and _SCALAR.fullmatch(body)):
        return []
    if _DRAWS.match(statement.text) or (name and _DRAWS.match(body)):
        return []
    if re.search(r"[][(){}]", body):
        rows = read_lists(body, f"line {line}", context)
        for row in rows:
            row.name, row.line = name, line
        return rows
    text = body.strip().rstrip(".")
    if name and (entries := sequence_in(text, context.options)):
        return line_rows([entries], line, name) if entries[1:] else []
    if found := sequences_in(text, context.options):
        return line_rows(found, line, name) if found[0][1:] else []
    if rows := _after_first_cell(statement, context):
        return rows
    if (fault := damage(body)) and not (statement.assigns and re.search(r"[*/^]", body)):
        raise InputError(f"line {line}: {fault}")
    return []
