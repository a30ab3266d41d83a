"""The second pass over a theorem file: each line becomes its part of the tree."""

import re
from collections.abc import Iterator
from itertools import pairwise

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.notation.formulas.bindings import plain_name
from symbolic_rczcp.notation.theorem_files import phrases
from symbolic_rczcp.notation.theorem_files.arithmetic import Resolver
from symbolic_rczcp.notation.theorem_files.declarations import Declarations
from symbolic_rczcp.notation.theorem_files.lines import Line, split_outside_brackets
from symbolic_rczcp.notation.theorem_files.phrases import NAME, Malformed, matched
from symbolic_rczcp.notation.theorem_files.scope import Declared
from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems import statement
from symbolic_rczcp.proving.theorems.expressions import Comparison, Condition, Expression, Span
from symbolic_rczcp.proving.theorems.linear import minus, plus
from symbolic_rczcp.proving.theorems.statement import Digits, Formula, Theorem, bound_by
from symbolic_rczcp.sequences.claims import kind_named


class Clauses:
    """Collects the parts of a theorem, once all its names are declared."""

    def __init__(self, declared: Declarations) -> None:
        self._declared, self._scope, self._line = declared, declared.scope, 0
        self._clauses: list[statement.Clause] = []
        self._formulas: dict[str, list[Formula]] = {"let": [], "members": [], "cut": [], "Z": []}
        self._digits: dict[str, tuple[Digits, ...]] = {"members": (), "sets": ()}
        self._claim, self._claim_line = "", 0

    def _resolver(self, text: str) -> Resolver:
        text = self._declared.with_plain_arguments(text)
        if len(split_outside_brackets(text, r"=|≡|\\equiv|\\triangleq")) > 1:
            raise InputError("a formula holds one = too many. Name each formula in a let line.")
        return Resolver(re.sub(r"\s*\.\.\s*", ", ..., ", text).strip(), self._scope)

    def _function(self, text: str) -> Expression:
        resolver = self._resolver(text)
        value = resolver.resolved(resolver.parsed())
        resolver.holds(value)  # this refuses a formula that its lets make too long
        return value

    def _integer(self, text: str) -> Expression:
        resolver = self._resolver(text)
        value = resolver.number(resolver.parsed(), "a bound or a size")
        if resolver.holds(value):
            raise InputError("a bound or a size cannot depend on the member or the set.")
        return value

    def _span(self, ends: tuple[str, ...]) -> Span:
        return Span(*map(self._integer, ends))

    def read_let(self, line: Line, key: str, text: str) -> None:
        """Resolve one named formula."""
        self._scope.lets[key] = self._function(text)
        self._formulas["let"].append(Formula(line.number, key, self._scope.lets[key]))

    def read(self, line: Line) -> None:
        """Resolve one line. Its lets are resolved already."""
        number = self._line = line.number
        if line.word in self._declared.digits:
            self._digits[line.word] = tuple(
                Digits(number, stem, ends and self._span(ends))
                for stem, ends in self._declared.digits[line.word]
            )
        match line.word:
            case "for":
                self._clauses += self._for(line.rest)
            case "where":
                conditions = [
                    c for text in phrases.conditions(line.rest) for c in self._where(text)
                ]
                self._clauses += [statement.ConditionClause(number, c) for c in conditions]
            case "variables" if self._digits["variables"][0].fields()[2].low not in (0, 1):
                raise InputError("the variables must start at x_1 or at x_0.")
            case "members":
                members = map(self._function, self._declared.members)
                self._formulas["members"] = [Formula(number, "", value) for value in members]
            case "trim" | "first":
                amount = re.sub(r"^L\s*=" if line.word == "trim" else r"^N\s*=", "", line.rest)
                self._formulas["cut"].append(Formula(number, line.word, self._integer(amount)))
            case "claim":
                self._read_claim(line.rest)

    def _for(self, text: str) -> Iterator[statement.Clause]:
        if re.match(phrases.ALPHABET, text):
            found = matched(r"q\s*(?:(?:is\s+)?even|(=|divisible by)\s*([0-9]{1,9}))", text)
            if (step := int(found[2] or 2)) < 2:
                raise InputError("q must be 2 or more.")
            limits.ALPHABET.check(step)
            yield statement.AlphabetClause(self._line, (step,), is_fixed=found[1] == "=")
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

    def _where(self, text: str) -> list[Condition]:
        if parity := re.fullmatch(r"(.+?)\s+(?:is\s+)?(even|odd)", text):
            remainder = tree.Remainder(self._integer(parity[1]), 2)
            return [Comparison(remainder, "=", int(parity[2] == "odd"))]
        sides, relations = phrases.chain(text)
        if relations == ["="] and (maps := self._maps(*sides)):
            return [maps]
        pairs = pairwise(map(self._integer, sides))
        return [Comparison(a, r, b) for (a, b), r in zip(pairs, relations, strict=True)]

    def _maps(self, left: str, right: str) -> tree.Maps | None:
        """The condition that a permutation maps places onto entries, if these sides are one."""
        found = re.fullmatch(rf"({NAME})\s*\(([^()]*)\)", left)
        if found is None or self._scope.meaning(plain_name(found[1])) != "permutation":
            if ".." in left + right:
                raise InputError("a range in a condition needs a permutation of an earlier line.")
            return None
        sides = (phrases.range_ends(s) if ".." in s else (s, s) for s in (found[2], right))
        return tree.Maps(plain_name(found[1]), None, *map(self._span, sides))

    def _read_claim(self, text: str) -> None:
        found = matched(r"(?i)(?:an? )?(.+?)(?:\s+with\s+Z\s*=(.*))?", text)
        if "=" in found[1]:
            raise Malformed
        kind = kind_named(found[1])
        if kind.has_width and found[2] is None:
            raise InputError(f"a {kind.name} has a width. Write claim {found[1]} with Z = ...")
        if not kind.has_width and found[2] is not None:
            raise InputError(f"the claim {kind.name} is about every shift, so it takes no Z.")
        self._claim, self._claim_line = kind.name, self._line
        if found[2] is not None:
            self._formulas["Z"] = [Formula(self._line, "Z", self._integer(found[2]))]

    def theorem(self, title: str, text: str) -> Theorem:
        """The whole statement."""
        alphabets = [c for c in self._clauses if isinstance(c, statement.AlphabetClause)]
        if not alphabets:
            raise InputError("a clause is missing. Add a line such as: for q even")
        if len(alphabets) > 1:
            raise InputError(f"line {alphabets[1].line}: this repeats line {alphabets[0].line}.")
        theorem = Theorem(
            title=title,
            text=text,
            clauses=(*alphabets, *(c for c in self._clauses if c not in alphabets)),
            variables=self._digits["variables"],
            lets=tuple(self._formulas["let"]),
            members=tuple(self._formulas["members"]),
            member_digits=self._digits["members"],
            set_digits=self._digits["sets"],
            cuts=tuple(self._formulas["cut"]),
            claim=self._claim,
            claim_line=self._claim_line,
            width=next(iter(self._formulas["Z"]), None),
        )
        _check_order(theorem)
        return theorem


def _check_order(theorem: Theorem) -> None:
    """Refuse what is used before it has a value, and members whose order is open but matters."""
    digits = (*theorem.variables, *theorem.member_digits, *theorem.set_digits)
    for part in (*theorem.clauses, *digits, *theorem.cuts, *theorem.members):
        if tree.LENGTH in theorem.nodes(part):
            raise InputError(f"line {part.line}: N is the length, which only the claim can use.")
    bound: set[str] = set()
    for clause in theorem.clauses:
        if missing := theorem.needs(clause) - bound:
            name = min(missing).removesuffix("_")
            raise InputError(f"line {clause.line}: no earlier line gives {name} a value.")
        bound |= bound_by(clause)
    if len(theorem.members) > 1 and theorem.member_digits and theorem.claim == "czcp":
        raise InputError(
            f"line {theorem.members[0].line}: the order of a CZCS's members matters, and a list "
            "with over leaves it open. Give one formula with one more bit, or list all the members."
        )
