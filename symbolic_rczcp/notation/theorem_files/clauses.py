"""The second pass over a theorem file: each line becomes its part of the tree."""

import re
from collections.abc import Iterator
from dataclasses import replace

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.notation.formulas.bindings import plain_name
from symbolic_rczcp.notation.theorem_files import doubts, phrases
from symbolic_rczcp.notation.theorem_files.claims import Claims
from symbolic_rczcp.notation.theorem_files.conditions import conditions_of
from symbolic_rczcp.notation.theorem_files.declarations import Declarations
from symbolic_rczcp.notation.theorem_files.given import GivenLines
from symbolic_rczcp.notation.theorem_files.lines import Line, split_outside_brackets
from symbolic_rczcp.notation.theorem_files.phrases import NAME, Malformed, matched
from symbolic_rczcp.notation.theorem_files.resolving import Resolving
from symbolic_rczcp.notation.theorem_files.scope import Declared
from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems import statement
from symbolic_rczcp.proving.theorems.expressions import Comparison
from symbolic_rczcp.proving.theorems.linear import minus, plus
from symbolic_rczcp.proving.theorems.statement import Digits, Formula, Theorem, bound_by
from symbolic_rczcp.sequences.claims import with_next


class Clauses:
    """Collects the parts of a theorem, once all its names are declared."""

    def __init__(self, declared: Declarations) -> None:
        self._declared, self._scope, self._line = declared, declared.scope, 0
        self._resolving = Resolving(declared)
        self._integer, self._span = self._resolving.integer, self._resolving.span
        self._clauses: list[statement.Clause] = []
        self._formulas: dict[str, list[Formula]] = {"let": [], "members": [], "cut": []}
        self._digits: dict[str, tuple[Digits, ...]] = dict.fromkeys(declared.digits, ())
        self._claims = Claims(self._resolving)

    def read_let(self, line: Line, key: str, text: str) -> None:
        """Resolve one named formula."""
        self._scope.lets[key] = self._resolving.function(text)
        self._formulas["let"].append(Formula(line.number, key, self._scope.lets[key]))

    def read(self, line: Line) -> None:
        """Resolve one line. Its lets are resolved already."""
        number = self._line = line.number
        if line.word in self._declared.digits:
            self._digits[line.word] = tuple(
                Digits(number, stem, ends and self._span(ends), plus(self._integer(radix)))
                for stem, ends, radix in self._declared.digits[line.word]
            )
        match line.word:
            case "for":
                self._clauses += self._for(line.rest)
            case "where":
                conditions = conditions_of(line.rest, self._resolving)
                self._clauses += [statement.ConditionClause(number, c) for c in conditions]
            case "members":
                members = map(self._resolving.function, self._declared.members)
                self._formulas["members"] = [Formula(number, "", value) for value in members]
            case "trim" | "first":
                amount = re.sub(r"^L\s*=" if line.word == "trim" else r"^N\s*=", "", line.rest)
                self._formulas["cut"].append(Formula(number, line.word, self._integer(amount)))
            case "claim":
                self._claims.read(line)

    def _alphabet(self, text: str) -> Iterator[statement.Clause]:
        words = r"=|>=|(?:is\s+)?(?:divisible by|a multiple of)"
        found = matched(rf"q\s*(?:(?:>=\s*2,?\s+)?(?:is\s+)?even|({words})\s*(.+))", text)
        items = split_outside_brackets(found[2] or "2", r",|\band\b")[::2]
        divisors = tuple(plus(self._integer(item)) for item in items)
        if len(divisors) > 1 and found[1] in ("=", ">="):
            raise Malformed
        for number in (divisor for divisor in divisors if isinstance(divisor, int)):
            if number < 2:
                raise InputError("q must be 2 or more.")
            limits.ALPHABET.check(number)
        if found[1] == ">=":
            yield statement.IntegerClause(self._line, "q", divisors[0], None)
            divisors = (tree.Q,)
        yield statement.AlphabetClause(self._line, divisors, is_fixed=found[1] in ("=", ">="))

    def _for(self, text: str) -> Iterator[statement.Clause]:
        if re.match(phrases.ALPHABET, text):
            yield from self._alphabet(text)
        elif written := re.fullmatch(phrases.PERMUTATION, text):
            name = plain_name(written[1])
            yield statement.PermutationClause(self._line, name, self._span(self._scope.spans[name]))
        elif written := re.fullmatch(phrases.PARTITION, text):
            blocks, sizes = (phrases.numbered_names(written[i]) for i in (1, 3))
            span, numbers = self._span(self._scope.spans[blocks[0]]), self._span(blocks[1:])
            if any(map(minus, numbers.fields(), self._span(sizes[1:]).fields())):
                raise InputError("the sizes must be numbered as the blocks are.")
            yield statement.PartitionClause(self._line, blocks[0], span, numbers, sizes[0])
        elif not phrases.free_coefficients(text):
            yield from self._integers(*phrases.rising(text))

    def _integers(self, sides: list[str], relations: list[str]) -> Iterator[statement.Clause]:
        """A chain such as 0 <= v < t <= m binds its new names from the lowest up."""
        names = [plain_name(side) if re.fullmatch(NAME, side) else "" for side in sides]
        is_new = [self._scope.names.get(name) == Declared("integer", self._line) for name in names]
        values = [self._integer(side) for side in sides]
        for place, relation in enumerate(relations, 1):
            if is_new[place]:
                low, high = plus(values[place - 1], int(relation == "<")), None
                top = next((p for p in range(place, len(sides)) if not is_new[p]), None)
                if top is not None:
                    high = plus(values[top], -int(relations[top - 1] == "<"))
                yield statement.IntegerClause(self._line, names[place], low, high)
            elif not is_new[place - 1]:
                condition = Comparison(values[place - 1], relation, values[place])
                yield statement.ConditionClause(self._line, condition)

    def theorem(self, title: str, text: str, given: GivenLines) -> Theorem:
        """The whole statement."""
        alphabets = [c for c in self._clauses if isinstance(c, statement.AlphabetClause)]
        if not alphabets:
            raise InputError("a clause is missing. Add a line such as: for q even")
        if len(alphabets) > 1:
            raise InputError(f"line {alphabets[1].line}: this repeats line {alphabets[0].line}.")
        theorem = Theorem(
            title=title,
            text=text,
            clauses=tuple(self._clauses),
            variables=self._digits["variables"],
            lets=tuple(self._formulas["let"]),
            members=tuple(self._formulas["members"]),
            member_digits=self._digits["members"],
            set_digits=self._digits["sets"],
            cuts=tuple(self._formulas["cut"]),
            claims=tuple(self._claims.claims),
            width=self._claims.width,
        )
        theorem = given.added_to(theorem)
        if theorem.labels.low not in (0, 1):
            line = theorem.variables[0].line
            raise InputError(f"line {line}: the variables must start at x_1 or at x_0.")
        theorem = replace(theorem, clauses=_with_early_alphabet(theorem))
        _check_order(theorem)
        doubts.check_coefficients(theorem, self._scope)
        warnings = (*self._declared.warnings, *doubts.warnings_on(theorem))
        return replace(theorem, warnings=tuple(dict.fromkeys(warnings)))


def _with_early_alphabet(theorem: Theorem) -> tuple[statement.Clause, ...]:
    """The clauses, with that on q just after the last one that it needs."""
    others = [clause for clause in theorem.clauses if clause is not theorem.alphabet]
    needed = theorem.needs(theorem.alphabet)
    place = max((i + 1 for i, clause in enumerate(others) if bound_by(clause) & needed), default=0)
    return (*others[:place], theorem.alphabet, *others[place:])


def _check_order(theorem: Theorem) -> None:
    """Refuse what is used before it has a value, and members whose order is open but matters."""
    for part in (
        *theorem.clauses,
        *theorem.digits,
        *theorem.given,
        *theorem.cuts,
        *theorem.members,
    ):
        if tree.LENGTH in theorem.nodes(part):
            raise InputError(f"line {part.line}: N is the length, which only the claim can use.")
    bound: set[str] = set()
    for clause in theorem.clauses:
        if missing := theorem.needs(clause) - bound:
            name = min(missing).removesuffix("_")
            raise InputError(f"line {clause.line}: no earlier line gives {name} a value.")
        bound |= bound_by(clause)
    has_order = any(with_next(zone.sum) for zone in theorem.zones)
    if len(theorem.members) > 1 and theorem.member_digits and has_order:
        raise InputError(
            f"line {theorem.members[0].line}: this claim depends on the order of the members, "
            "and a list with over leaves it open. Give one formula with one more bit, or list all "
            "the members."
        )
