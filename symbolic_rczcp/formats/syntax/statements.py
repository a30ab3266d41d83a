"""Statements of text or code: which assign sequences, and which alter them or compute others."""

import re
from dataclasses import replace
from typing import NamedTuple

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats.arrays.entries import damage, parse_entry, sequence_in, sequences_in
from symbolic_rczcp.formats.arrays.named import Array, Contents, listed
from symbolic_rczcp.formats.syntax.factors import without_factor
from symbolic_rczcp.formats.syntax.lines import bracket_depth, split_outside_brackets
from symbolic_rczcp.formats.syntax.literals import Context, arrays_in
from symbolic_rczcp.formats.syntax.maps import map_of

_NEXT = r"(?:[;,]|\band\b)(?=\s*+[A-Za-z][\w{}.]*+(?:\[\w*+\])*+\s*+=[^=])"
_NEXT_IN_TEXT = rf"{_NEXT}|;(?=\s*+[A-Za-z]\w*+[(.])"
_NEXT_IN_CODE = f"{_NEXT}|;"
NUMBERING = re.compile(
    r"""\s*+(?:
      (?: [0-9]{1,6}\. | \([0-9]{1,6}\) | \(?(?:[a-h]|[ivx]{1,4})\) | \[1\] | [*•] )
      (?=[ \t]++ (?![-+]?[0-9]++\.(?:[\sj,+-]|$)) \S)  # but not NumPy's "1." before "-1." or "+0.j"
    | [0-9]{1,6}\) )""",
    re.VERBOSE,
)
_PROMPT_OR_BULLET = re.compile(
    rf"""\s*+(?: >>>? | (?:In[ ]|Out)\[[0-9]++\]: | octave:[0-9]++> | sage:
      | [-*](?=[ ]++[^\W\d]\w*+:) )  # a bullet before a label
    | {NUMBERING.pattern}""",
    re.VERBOSE,
)
_LABEL_END = re.compile(r":?(?<![=<>!~*/+-])=(?!=)|(?<= [-+])=|:(?!:)")  # =, := or :, but not ==
_LABEL_OF_A_PAIR = re.compile(r"(?i)(pair\W*)?[0-9]*|[(\[].*,.*[)\]]")
_FIRST_CELL = re.compile(r"[\s,;]*+[\"']?([^\W\d][\w']{0,40}+)[\"']?(?=[,;\t ])[,;\t]?")
# A number of a few digits, unless it may be a run of bits such as 101.
_SCALAR = re.compile(r"\s*+(?:[0-9]|[2-9][0-9]{1,6}|1[01]?[0-9]|1[0-9]*[2-9][0-9]*)\s*+[;,.]?\s*+")
_SIZES_IN_TITLE = re.compile(r"\([0-9, ]++\)-(?=[A-Z])|\([0-9]++, *+[0-9]++\)")
_FLAT_LIST = re.compile(r"((?<!\w)[(\[{][^][(){}]*+[)\]}])")
_OPERATION = re.compile(r"[][(){}*/^\\+~]|-\s*+$|^\s*+[-']|\b(?:mod|minus|times|negat|rever|conj)")
_HEAD = re.compile(r"(?:for|while|def|function)\b[^,:]*+|function\b.*")  # before = in a loop's head
_DRAWS = re.compile(
    r"\s*+(?:(?:plt|axe?s?[0-9]?|fig)(?:\[[0-9, ]++\])?\.\w++"
    r"|figure|subplot|axis|[xyz](?:lim|ticks|line)|set|plot|stem|line|text|legend)\("
)
_ALTERED = re.compile(
    r"""\b(?P<owner>\w++)\.
      (?:reverse|append|extend|insert|pop|remove|clear|sort|fill|resize|push_back|pop_back)\(
    | \b(?: del[ ] | out= | \w++!\(  # Julia marks such calls with !
      | (?:shuffle|reverse|swap|sort|rotate|fill|memcpy|memset|put|copyto)\(&?
      | (?:AppendTo|PrependTo)\[
    )(?P<argument>\w++)""",
    re.VERBOSE,
)
_TARGETS = re.compile(
    r"""(?<![\w.]) ([\w.]++ (?:\s*+,\s*+[\w.]++)*+) \s*+  # a, or a, b
    (?: (?:\.?[-+*/^%&|]){0,2} \.?=(?!=) | \+\+ | -- )      # =, *=, .^= and the like""",
    re.VERBOSE,
)
_SAME_VALUES = re.compile(r"(?:(?:np\.(?:as)?array|double)\()?(\w++)\)?(?:\(:\))?(?:\.'|\.T)?")
_MEASURE = re.compile(  # what gives a number or a correlation, and so no new sequence
    r"""\b(?:len|length|numel|size|sizeof|sum|max|min|mean|norm|all|any|isequal|allclose|array_equal
        |conv|convolve|\w*corr(?:elate|elation)?|\w*a[ac]cf)
      \((?: [^()] | \((?: [^()] | \([^()]*+\) )*+\) )*+\)  # its arguments, with their brackets
    | \w++\.(?:size|shape)\b""",
    re.VERBOSE,
)
_NAME = re.compile(r"\b[^\W\d]\w*+")
_JOINS = re.compile(r"^return\b.*[-+*]|(?<![\w)\]])\[[^]]*[\w)][ ,]++-\w")  # return a + b, [a -b]
_SWITCH = re.compile(
    r"""\s*+(?: [\#`](?:ifdef|if|elif|elsif)\b | \#ifndef | `else  # C and Verilog
    | (?:if|elif|elseif|while)\b [ (]*+ (?:[~!]|not[ ])? \w++ [ )]*+ (?=[:,]|$) )  # if false""",
    re.VERBOSE,
)
_BRANCH = re.compile(  # what may skip or repeat the statements after it
    r"\s*+(?:if|elif|elseif|else|for|parfor|while|do|switch|case|otherwise|try|except|catch"
    r"|def|function|return)\b"
)
_RUNS_OTHER_CODE = re.compile(
    r"""(?:^|[,:;])\s*+  # at the start of a statement
    ( (?:eval(?:in|c)?|exec|assignin|load|run|source|globals)(?=\s*+\()
    | load(?=[ ]++[-\w']) | run(?=[ ]++\S+\.m\b) | from[ ][\w.]++[ ]import[ ]\* )""",
    re.VERBOSE,
)


class Statement(NamedTuple):
    """A line, or the lines that a bracket spans, cut after its label."""

    text: str
    name: str
    """The variable or the label; empty if there is none, or if it labels a whole pair."""
    body: str
    labelled: bool
    assigns: bool


def _cut(text: str, in_code: bool) -> Statement:
    if not in_code and (lead := _PROMPT_OR_BULLET.match(text)):
        text = text[lead.end() :]
    name, start, assigns = "", 0, False
    for end in _LABEL_END.finditer(text, 0, 200):
        label = text[start : end.start()]
        if bracket_depth(label) or (in_code and end[0] == ":"):
            continue
        if label.endswith((" +", " -")) or (
            not in_code and damage(re.sub(r"[(\[].*[)\]]", "", label))
        ):
            break
        name, start, assigns = " ".join(label.split()), end.end(), end[0] != ":"
    name = re.sub("[{}]", "", name).strip("\"' \t,")
    name = "" if _LABEL_OF_A_PAIR.fullmatch(name) else name
    return Statement(text, name, text[start:], start > 0, assigns)


def statements_in(text: str, in_code: bool) -> list[Statement]:
    """The statements of a line such as "a = [1 1]; b = [1 -1];"."""
    pieces = [text]
    if "=" in text:
        pieces = split_outside_brackets(text, _NEXT_IN_CODE if in_code else _NEXT_IN_TEXT)
        while len(pieces) > 1 and re.fullmatch(r"(?:>>>)?[\w\s,]{1,100}", pieces[0]):
            if text[len(pieces[0])] != ",":
                break
            pieces[:2] = [f"{pieces[0]},{pieces[1]}"]  # the targets of x, y = ...
    return [_cut(piece, in_code) for piece in pieces if piece.strip()]


def _without_indices(code: str) -> str:
    for _ in range(3):
        code = re.sub(r"[(\[{][^][(){}]*+[)\]}]", "", code)
    return code


def changed_by(code: str) -> set[str]:
    """The variables that a statement may assign to or alter.

    >>> sorted(changed_by("for k = 1:2, b(k) = -b(k); end; a.reverse(); save(f, c=c)"))
    ['a', 'b', 'k']
    """
    names = {owner or argument for owner, argument in _ALTERED.findall(code)}
    if several := re.match(r"\s*+\[([\w\s,~]++)\]\s*+=(?!=)", code):
        names |= set(re.findall(r"\w+", several[1]))
    code = _without_indices(re.sub(r"^\s*+\(([\w\s,]++)\)(?=\s*+=)", r"\1", code))
    for targets in _TARGETS.findall(re.sub(r"\.(?:flat|real|imag|T)\b", "", code)):
        names |= set(re.findall(r"[^\W\d][\w.]*", targets))
    return names


class Script:
    """The statements of one file, taken in order."""

    def __init__(self, context: Context, contents: Contents) -> None:
        self.context, self.contents = context, contents
        self.read: set[str] = set()
        self.variables: set[str] = set()
        """The names that were read, without their indices."""
        self.sources: set[str] = set()
        """The variables that hold any list, wanted or not."""
        self.computed: dict[str, int] = {}
        self.passed_over: list[int] = []
        self.unused: dict[str, tuple[int, str]] = {}
        """The line and the text of each definition, such as a root's, that no list has used yet."""
        self.switch: str = ""
        """The warning for lists below a condition such as "if false"."""
        self.latest: dict[str, Array] = {}
        """The array of each name, unless a branch or a loop has begun since it was listed."""

    def keep(self, arrays: list[Array]) -> None:
        """Add arrays to the contents."""
        for array in arrays:
            name, before = array.name, self.contents.arrays[-1:]
            variable = _without_indices(name).rpartition(" ")[2]
            self.contents.arrays.append(array)
            self.sources.add(variable.partition(".")[0])
            if self.switch and self.context.options.wants(name):
                self.contents.warnings.append(self.switch)
            if name in ("", "ans") or not self.context.options.wants(name):
                continue
            if self.context.language and before and before[0].name == name and len(array.rows) == 1:
                raise InputError(
                    f"{array.place}: {name} is given twice. Take one of its values out."
                )
            self.read.add(name)
            self.latest[name] = array
            self.variables.add(variable)
            self.computed.pop(name, None)

    def _lists_in_a_sentence(self, body: str) -> str | None:
        """The lists of a sentence such as "The pair is (1, 1, -1) and (1, 1, 1)."; else None."""
        pieces = _FLAT_LIST.split(_SIZES_IN_TITLE.sub(" ", body))
        words = " ".join(pieces[::2]).replace(" and ", " ")
        if not re.search(r"[^\W\d]{2}", words) or any(map(_OPERATION.search, pieces[::2])):
            return None
        options = self.context.options
        lists = [
            p for p in pieces[1::2] if len(sequence_in(p[1:-1], options) or ()) > 1 or damage(p)
        ]
        return None if damage(words) else " ".join(lists)

    def _lists(self, line: int, statement: Statement) -> list[Array]:
        name, body = statement.name, statement.body
        if _DRAWS.match(body) or (self.context.language and _HEAD.fullmatch(name)):
            return []
        if self.context.language and not statement.assigns:
            body = body.strip().removeprefix("return")
            if not body.lstrip().startswith(("[", "(", "{")):
                return []  # a call
        elif not statement.assigns and (lists := self._lists_in_a_sentence(body)) is not None:
            body = lists
            self.passed_over.append(line)
        arrays = arrays_in(body, name, self.context, self.contents) if body else []
        names = [part.strip() for part in name.split(",")]
        if len(arrays) == 1 < len(names) == len(arrays[0].rows) and "(" not in name:  # x, y = ...
            both = zip(names, arrays[0].rows, strict=True)
            return [replace(arrays[0], rows=[row], name=name) for name, row in both]
        return arrays

    def _words(self, statement: Statement) -> list[Array]:
        """The sequences of a statement without brackets."""
        name, body, options = statement.name, statement.body, self.context.options
        text = body.strip().rstrip(".")
        if self.context.language and not re.match(r"""["']|0[01bBxX]""", text):
            return []
        if name and (entries := sequence_in(text, options)):
            return [Array([entries], name, layout="line")] if len(entries) > 1 else []
        if found := sequences_in(text, options):
            layout = "line" if len(found) == 1 else "half of a line"
            return [Array(found, name, layout=layout)] if len(found[0]) > 1 else []
        # A row of a spreadsheet whose first cell is its name.
        cell = None if name else _FIRST_CELL.match(body)
        if cell and not parse_entry(cell[1]) and cell[1].lower() not in ("nan", "inf", "l", "o"):
            rest = body[cell.end() :]
            entries = None if _SCALAR.fullmatch(rest) else sequence_in(rest, options)
            if entries and len(entries) > 2:
                return [Array([entries], cell[1], layout="line")]
        if (fault := damage(body)) and not (statement.assigns and re.search(r"[*/^]", body)):
            if not (self.context.language and text.lower().startswith("0x")):
                raise InputError(fault)
            self.contents.advice.append(fault)  # most such numbers in code are no sequences
        return []

    def _maps_in_place(self, statement: Statement) -> bool:
        """Apply a statement such as s = exp(2i*pi*s/4) to the list s, if it is one."""
        array, value = self.latest.get(statement.name), statement.body.strip(" \t;,")
        if array is None or not statement.assigns or len(value) > 200:
            return False
        found = map_of(statement.name, value, self.context)
        if found is None or not found.fits(array):
            return False
        found.apply(array)
        self._use_definitions(value)
        return True

    def arrays_of(self, line: int, statement: Statement) -> list[Array]:
        """The arrays of a statement; none for a title, a scalar or other code."""
        name, body = statement.name, statement.body
        has_brackets, arrays = any(mark in body for mark in "[](){}"), []
        try:
            if self._maps_in_place(statement):
                return []
            if not (len(body) < 20 and _SCALAR.fullmatch(body)):
                arrays = self._lists(line, statement) if has_brackets else self._words(statement)
        except InputError as error:
            if self.context.options.wants(name) or not (name or has_brackets):
                raise InputError(f"line {line}: {error}") from None
        for array in arrays:
            array.place, array.lines = f"line {line}", (line,)
        self._follow(line, statement, bool(arrays))
        return arrays

    def _follow(self, line: int, statement: Statement, is_data: bool) -> None:
        """Refuse code that alters what was read, and note code that computes more from it."""
        text, name, body = (part[:2000].strip(" ;") for part in statement[:3])
        self._note_control(line, text)
        targets = changed_by(text) if self.variables else set()
        value, factor = without_factor(body)
        same = _SAME_VALUES.fullmatch(value)
        is_kept = same is not None and same[1] == name  # as in a = a(:) or a = a/sqrt(N)
        if is_kept and factor:
            for array in self.contents.arrays:
                array.factor += factor if array.name == name else ""
        # A name may hold one pair after another, and S(2,:) may follow S(1,:).
        if is_data or is_kept:
            targets = {t for t in targets if t in self.read and t != name.rpartition(" ")[2]}
        if targets and (changed := [v for v in self.variables if {v, v.split(".")[0]} & targets]):
            raise InputError(f"line {line}: {min(changed)} is changed here. Save its final values.")
        if is_data:
            self._use_definitions(body)
            return
        self.context.defined[name] = self.context.with_numbers(body[:200])
        if name != "q" and not name.endswith(".q"):
            self.passed_over.append(line)
            self.unused[name] = line, body[:200]
        if not (_DRAWS.match(body) or _HEAD.fullmatch(name)):
            self._note_computed(line, statement.text.removesuffix(statement.body)[:200], body)

    def _use_definitions(self, body: str) -> None:
        """A line such as w = exp(2i*pi/M) is not passed over if a list uses w. Nor is that of M."""
        waiting = [body] if self.unused else []
        while waiting:
            for name in _NAME.findall(waiting.pop()):
                if name in self.unused:
                    line, definition = self.unused.pop(name)
                    self.passed_over.remove(line)
                    waiting.append(definition)

    def _note_control(self, line: int, text: str) -> None:
        """Note code that may turn lists off, or change them unseen."""
        if _BRANCH.match(text) or _SWITCH.match(text):
            self.latest.clear()
        if switch := _SWITCH.match(text):
            self.switch = (
                f'Lists below "{switch[0].strip()}" (line {line}) were read, whether or not it '
                "holds. Take out those that are not in use."
            )
        if self.sources and (call := _RUNS_OTHER_CODE.search(text)):
            self.contents.warnings.append(
                f'"{call[1]}" on line {line} may change the lists above it, but was passed over. '
                "If it does, save the final values."
            )

    def _note_computed(self, line: int, target: str, body: str) -> None:
        """Note what is made from the lists that were read, and an x or y that is made anyhow."""
        assigned, body = changed_by(target), _MEASURE.sub("1", body)
        is_derived = not self.sources.isdisjoint(re.findall(r"\w+", body))
        if is_derived or (assigned & {"x", "y"} and re.search(r"[(\[]", body)):
            self.computed |= dict.fromkeys(sorted(assigned - self.sources), line)
        if is_derived and not assigned and _JOINS.search(body):
            self.computed.setdefault("other values", line)

    def finish(self) -> None:
        """Say what was not read."""
        if lines := sorted(set(self.passed_over)):
            where = f"lines {listed(lines)}" if len(lines) > 1 else f"line {lines[0]}"
            self.contents.notes.append(f"Other text on {where} was passed over.")
        if self.computed:
            names = [f"{name} (line {line})" for name, line in self.computed.items()]
            sentence = f"The file computes {listed(names)}, but only listed values are read."
            if self.context.options.names:
                self.contents.advice.append(f"{sentence} Save the values.")
            else:
                self.contents.warnings.append(
                    f"{sentence} To check the computed values, save them in a file. "
                    "To check the listed ones without this warning, pick them with --names."
                )
