"""``read_theorem``: a theorem file, a clause a line, becomes a ``Theorem``."""

import re
from collections.abc import Callable, Iterator
from typing import TypeVar

from symbolic_rczcp import limits, source
from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.notation import theorem_phrases as phrases
from symbolic_rczcp.notation.formulas.bindings import plain_name
from symbolic_rczcp.notation.theorem_formulas import Context, TheoremFormula
from symbolic_rczcp.notation.theorem_lines import Line, clause_lines, split_outside_brackets
from symbolic_rczcp.notation.theorem_phrases import NAME, STEM, Malformed, matched
from symbolic_rczcp.notation.theorem_scopes import check_scopes
from symbolic_rczcp.proving.theorems import statement
from symbolic_rczcp.proving.theorems.statement import Bound, Instance, Names, Span, Theorem, family
from symbolic_rczcp.sequences.claims import Kind, kind_named

T = TypeVar("T")

_DEFINITION = rf"({NAME})\s*(?:\(([^()=]*)\))?\s*:?=(.*)"
_DOTTED_ARGUMENTS = r"\(\s*(x[^()]*\.\.[^()]*)\)"
_FORMS = {
    "for": r"for q even, for 0 <= v <= m-2, or for \pi permuting 1..m",
    "where": r"where \pi(1..v) = 1..v, where \pi(1) = m, or where v < m",
    "variables": "variables x_1..x_m",
    "let": "let f = FORMULA",
    "members": "members F, G, or members F over a, b",
    "sets": "sets over p_1..p_k",
    "trim": "trim L",
    "first": "first N",
    "claim": "claim Golay, or claim CZCP with Z = 2^{m-1}",
}


class _File:
    """Collects the clauses. There is one method for each word that starts a line."""

    def __init__(self) -> None:
        self.context, self.line = Context(), 0
        self.known = self.context.vocabulary
        self.seen: dict[str, int] = {}
        self.formulas: list[TheoremFormula] = []
        self.coefficients: set[str] = set()
        """The families that a clause says are free coefficients."""
        self.alphabet: tuple[int, bool] | None = None
        self.clauses: list[statement.Clause] = []
        self.clause_lines: list[int] = []
        self.variables: Span | None = None
        self.members: tuple[TheoremFormula, ...] = ()
        self.bits: dict[str, tuple[Names, ...]] = {"members": (), "sets": ()}
        self.cuts: list[statement.Cut] = []
        self.claim: tuple[Kind, TheoremFormula | None] | None = None

    def read(self, line: Line) -> None:
        self.line = line.number
        try:
            if line.word not in _FORMS:
                words = ", ".join(_FORMS)
                raise InputError(
                    f"{excerpt(line.word)!r} starts no clause. The clauses are {words}."
                )
            if line.word not in ("for", "where", "let"):
                self._once(line.word)
            rule: Callable[[str], None] = getattr(self, f"_{line.word}")
            rule(line.rest)
        except Malformed:
            message = f"this clause is not understood. Write it as {_FORMS[line.word]}."
            raise Instance().error(line.number, message) from None
        except InputError as error:
            if str(error).startswith(f"line {line.number}"):
                raise
            raise Instance().error(line.number, str(error)) from None

    def _once(self, what: str) -> None:
        if what in self.seen:
            raise InputError(f"this repeats line {self.seen[what]}, which gives the {what}.")
        self.seen[what] = self.line

    def _formula(self, text: str, is_let: bool = False) -> TheoremFormula:
        text = re.sub(_DOTTED_ARGUMENTS, self._all_variables, text)
        text = re.sub(r"\s*\.\.\s*", ", ..., ", text).strip()
        if len(split_outside_brackets(text, r"=|≡|\\equiv|\\triangleq")) > 1:
            raise InputError("a formula holds one = too many. Name each formula in a let line.")
        if is_let:
            text = phrases.with_explicit_remainder(text)
        self.formulas.append(TheoremFormula(text, self.line, self.context, is_let))
        return self.formulas[-1]

    def _all_variables(self, arguments: re.Match[str]) -> str:
        """(x_1..x_m) after a name is (x), if those are the variables."""
        _, *ends = phrases.numbered_names(arguments[1], "x")
        declared = [end.text for end in self.variables or ()]
        if [end.replace(" ", "") for end in ends] != [end.replace(" ", "") for end in declared]:
            raise InputError(
                "a function takes the variables of an earlier line, all and in order. "
                "Write the formula in those, and leave the brackets out."
            )
        return "(x)"

    def _add(self, clause: statement.Clause) -> None:
        self.clauses.append(clause)
        self.clause_lines.append(self.line)

    def _is_bound(self, key: str) -> bool:
        known = self.known
        return key in known.keys | known.permutations or family(key) in known.numbered - {
            family(other) for other in known.keys
        }

    def _new_name(self, text: str) -> str:
        key = plain_name(matched(NAME, text)[0])
        if self._is_bound(key) or family(key) in self.coefficients:
            raise InputError(f"{key} has a meaning already. Choose another letter.")
        return key

    def _new_number(self, text: str) -> str:
        """A new integer or bit. Were c_k one, all the terms of a sum over k would share it."""
        key = self._new_name(text)
        if re.search("_.*[A-Za-z]", key):
            raise InputError(
                f"{key} would be one number, not one for each index. Name bits as d_1..d_k. "
                "Give a coefficient no clause: it then takes every value in Z_q."
            )
        return key

    def _span(self, text: str) -> Span:
        return Span(*map(self._formula, phrases.range_ends(text)))

    def _numbered(self, text: str, stem: str = STEM) -> tuple[str, Span]:
        """Names such as d_1..d_k: their stem, and the range of their index."""
        letter, low, high = phrases.numbered_names(text, stem)
        return letter, Span(self._formula(low), self._formula(high))

    def _new_family(self, text: str) -> Names:
        names = Names(*self._numbered(text))
        if names.family in {
            *self.known.numbered,
            *self.coefficients,
            *map(family, self.known.keys),
        }:
            raise InputError(f"{names.stem} with an index has a meaning already.")
        self.known.numbered.add(names.family)
        return names

    def _for(self, text: str) -> None:
        if re.match(r"q\b(?!\s*-\s*1\s*>=)", text):
            self._alphabet(text)
        elif found := re.fullmatch(r"(.+?)\s+permuting\s+(.+)", text):
            name = self._new_name(found[1])
            self._add(statement.PermutationClause(name, self._span(found[2])))
            self.known.permutations.add(name)
        elif found := re.fullmatch(r"(.+?)\s+partitioning\s+(.+?)\s+with sizes\s+(.+)", text):
            blocks, sizes = self._new_family(found[1]), self._new_family(found[3])
            self._add(statement.PartitionClause(blocks, self._span(found[2]), sizes))
            self.known.partitions.add(blocks.stem)
        elif coefficients := self._all_of_the_alphabet(text):
            for name in coefficients:
                if family(plain_name(name)) not in self.coefficients:
                    self.coefficients.add(family(self._new_name(name)))
        else:
            self._integers(text)

    def _all_of_the_alphabet(self, text: str) -> list[str]:
        """The names of a clause such as "for 0 <= c_k <= q-1" or "for c_k, w in Z_q"."""
        names = rf"({NAME}(?:\s*,\s*{NAME})*)"
        found = re.fullmatch(rf"0\s*<=\s*{names}\s*(?:<=\s*q\s*-\s*1|<\s*q)", text) or re.fullmatch(
            rf"{names}\s*(?:\\in|∈|\bin)\s*(?:Z|ℤ|\\mathbb\{{Z\}})_(?:q|\{{q\}})", text
        )
        return split_outside_brackets(found[1], ",")[::2] if found else []

    def _alphabet(self, text: str) -> None:
        self._once("alphabets")
        found = matched(r"q\s*(?:(?:is\s+)?even|(=|divisible by)\s*([0-9]{1,9}))", text)
        step = int(found[2] or 2)
        if step < 2:
            raise InputError("q must be 2 or more.")
        limits.ALPHABET.check(step)
        self.alphabet = step, found[1] == "="

    def _integers(self, text: str) -> None:
        """A chain such as 0 <= v < t <= m binds its new names from the lowest up."""
        sides, relations = phrases.chain(text)
        if relations == ["="]:
            sides, relations = [sides[1], sides[0], sides[1]], ["<=", "<="]
        if set(relations) <= {">", ">="}:
            sides, relations = sides[::-1], [r.replace(">", "<") for r in reversed(relations)]
        is_new = [
            re.fullmatch(NAME, side) is not None and not self._is_bound(plain_name(side))
            for side in sides
        ]
        if not set(relations) <= {"<", "<="}:
            raise Malformed
        if not any(is_new):
            raise InputError("this names no new integer. Start a condition with the word where.")
        if is_new[0]:
            name = plain_name(sides[0])
            raise InputError(f"{name} has no lower bound. Give one, as in for {name} >= 1.")
        for place in range(1, len(sides)):
            relation = relations[place - 1]
            if is_new[place]:
                top = next((p for p in range(place, len(sides)) if not is_new[p]), None)
                low = Bound(self._formula(sides[place - 1]), relation == "<")
                high = None
                if top is not None:
                    high = Bound(self._formula(sides[top]), relations[top - 1] == "<")
                self._add(statement.IntegerClause(self._new_number(sides[place]), low, high))
                self.known.keys.add(plain_name(sides[place]))
            elif not is_new[place - 1]:
                self._compare(sides[place - 1], relation, sides[place])

    def _compare(self, left: str, relation: str, right: str) -> None:
        self._add(statement.ComparisonClause(self._formula(left), relation, self._formula(right)))

    def _where(self, text: str) -> None:
        for condition in phrases.conditions(text):
            if parity := re.fullmatch(r"(.+?)\s+(?:is\s+)?(even|odd)", condition):
                self._compare(f"mod({parity[1]}, 2)", "=", "0" if parity[2] == "even" else "1")
                continue
            sides, relations = phrases.chain(condition)
            if relations != ["="] or not self._image(*sides):
                for left, relation, right in zip(sides, relations, sides[1:], strict=False):
                    self._compare(left, relation, right)

    def _image(self, left: str, right: str) -> bool:
        """Add a condition that a permutation maps places onto entries, if these sides are one."""
        found = re.fullmatch(rf"({NAME})\s*\(([^()]*)\)", left)
        if found is None or plain_name(found[1]) not in self.known.permutations:
            if ".." in left + right:
                raise InputError("a range in a condition needs a permutation of an earlier line.")
            return False
        places, entries = (s if ".." in s else f"{s}..{s}" for s in (found[2], right))
        self._add(statement.ImageClause(plain_name(found[1]), *map(self._span, (places, entries))))
        return True

    def _variables(self, text: str) -> None:
        _, self.variables = self._numbered(text, "[xX]")
        if self.variables.low.mentions or self.variables.low.integer(Instance()) not in (0, 1):
            raise InputError("the variables must start at x_1 or at x_0.")

    def _let(self, text: str) -> None:
        name, arguments, formula = matched(_DEFINITION, text).groups()
        if arguments is not None:
            phrases.check_head(
                re.sub(_DOTTED_ARGUMENTS, self._all_variables, f"({arguments})")[1:-1]
            )
        key = self._new_name(name)
        self.context.lets[key] = self._formula(formula, is_let=True)
        self.known.keys.add(key)
        if "_" in key:
            self.known.numbered.add(family(key))

    def _member(self, text: str) -> TheoremFormula:
        """A member may be named where it is listed, as in members a = f, b = a + x_1."""
        if named := re.fullmatch(_DEFINITION, text):
            self._let(text)
            return self._formula(named[1])
        return self._formula(text)

    def _new_bits(self, text: str) -> Iterator[Names]:
        for part in split_outside_brackets(text, ",")[::2]:
            names = self._new_family(part) if ".." in part else Names(self._new_number(part))
            if names.span is None:
                self.known.keys.add(names.stem)
            self.context.bits.add(names.family)
            yield names

    def _members(self, text: str) -> None:
        formulas, *over = split_outside_brackets(text, r"(?<!\\)\bover\b")[::2]
        if len(over) > 1:
            raise Malformed
        self.members = tuple(map(self._member, split_outside_brackets(formulas, r"(?<!\\),")[::2]))
        self.bits["members"] = tuple(self._new_bits(over[0])) if over else ()

    def _sets(self, text: str) -> None:
        self.bits["sets"] = tuple(self._new_bits(matched(r"over\s+(.+)", text)[1]))

    def _trim(self, text: str) -> None:
        self.cuts.append(statement.Cut("trim", self._formula(re.sub(r"^L\s*=", "", text))))

    def _first(self, text: str) -> None:
        self.cuts.append(statement.Cut("first", self._formula(re.sub(r"^N\s*=", "", text))))

    def _claim(self, text: str) -> None:
        found = matched(r"(?i)(?:an? )?(.+?)(?:\s+with\s+Z\s*=(.*))?", text)
        if "=" in found[1]:
            raise Malformed
        kind = kind_named(found[1])
        if kind.has_width and found[2] is None:
            raise InputError(f"a {kind.name} has a width. Write claim {found[1]} with Z = ...")
        if not kind.has_width and found[2] is not None:
            raise InputError(f"the claim {kind.name} is about every shift, so it takes no Z.")
        self.claim = kind, None if found[2] is None else self._formula(found[2])

    def _required(self, value: T | None, example: str) -> T:
        if value is None:
            raise InputError(f"a clause is missing. Add a line such as: {example}")
        return value

    def theorem(self, title: str, text: str) -> Theorem:
        step, q_is_fixed = self._required(self.alphabet, "for q even")
        variables = self._required(self.variables, "variables x_1..x_m")
        members = self._required(self.members or None, "members f, g")
        kind, width = self._required(self.claim, "claim Golay")
        if len(members) > 1 and self.bits["members"] and kind.name == "czcp":
            raise Instance().error(
                self.seen["members"],
                "the order of a CZCS's members matters, and a list with over leaves it open. "
                "Give one formula with one more bit, or list all the members.",
            )
        for formula in self.formulas:
            check_scopes(formula, self.context)
        return Theorem(
            title=title,
            text=text,
            step=step,
            q_is_fixed=q_is_fixed,
            clauses=tuple(self.clauses),
            variables=variables,
            lets=tuple(self.context.lets.items()),
            members=members,
            member_bits=self.bits["members"],
            set_bits=self.bits["sets"],
            cuts=tuple(self.cuts),
            claim=kind.name,
            width=width,
            claim_line=self.seen["claim"],
            clause_lines=tuple(self.clause_lines),
        )


def parse_theorem(text: str) -> Theorem:
    r"""The theorem that the text of a theorem file states.

    Parameters
    ----------
    text : str
        A clause a line, as docs/theorems.md describes. It is parsed, and never run as code.

    Returns
    -------
    Theorem
        What ``decide`` takes.

    Examples
    --------
    >>> parse_theorem("for q = 2\nvariables x_1..x_1\nmembers 0, x_1\nclaim Golay")
    <Theorem '': golay>
    """
    limits.THEOREM_LENGTH.check(len(text))
    title, lines = clause_lines(text)
    file = _File()
    for line in lines:
        file.read(line)
    return file.theorem(title, text)


def read_theorem(path: source.Path) -> Theorem:
    """The theorem that a file states.

    Parameters
    ----------
    path : str or path
        A theorem file, as docs/theorems.md describes it. "-" is standard input.

    Returns
    -------
    Theorem
        What ``decide`` takes.

    Examples
    --------
    >>> read_theorem("examples/theorems/golay.thm").claim
    'golay'
    """
    with source.about(path):
        return parse_theorem(source.decode(source.read_bytes(path)))
