"""The first pass over a theorem file: which names its lines bind. Formulas stay text."""

import re
from typing import NamedTuple

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.notation.formulas.bindings import plain_name
from symbolic_rczcp.notation.theorem_files import phrases
from symbolic_rczcp.notation.theorem_files.lines import Line, split_outside_brackets
from symbolic_rczcp.notation.theorem_files.phrases import NAME, Malformed, matched
from symbolic_rczcp.notation.theorem_files.scope import Declared, Scope

_DOTTED_ARGUMENTS = r"\(\s*(x[^()]*\.\.[^()]*)\)"


class WrittenDigits(NamedTuple):
    """A digit, or digits such as d_1..d_k with the ends of their index."""

    stem: str
    ends: tuple[str, str] | None


def _name(text: str) -> str:
    return plain_name(matched(NAME, text)[0])


class Declarations:
    """Fills a ``Scope``. It keeps the parts of the lines that it had to take apart for that."""

    def __init__(self) -> None:
        self.scope = Scope()
        self.lets: dict[str, tuple[Line, str]] = {}
        self.members: list[str] = []
        self.digits: dict[str, list[WrittenDigits]] = {"variables": [], "members": [], "sets": []}

    def read(self, line: Line) -> None:
        """Declare the names of one line."""
        match line.word:
            case "for":
                self._for(line.rest, line.number)
            case "let":
                self._let(line, line.rest)
            case "variables":
                _, low, high = phrases.numbered_names(line.rest, "[xX]")
                self.scope.variables["x"] = low, high
                self.digits["variables"].append(WrittenDigits("x", (low, high)))
            case "members":
                formulas, *over = split_outside_brackets(line.rest, r"(?<!\\)\bover\b")[::2]
                if len(over) > 1:
                    raise Malformed
                for text in phrases.listed(formulas):  # it may be named here: members a = f, ...
                    is_named = re.fullmatch(phrases.DEFINITION, text)
                    self.members.append(self._let(line, text) if is_named else text)
                if over:
                    self._digits(line, over[0])
            case "sets":
                self._digits(line, matched(r"over\s+(.+)", line.rest)[1])

    def _for(self, text: str, number: int) -> None:
        scope = self.scope
        if re.match(phrases.ALPHABET, text):
            return
        if found := re.fullmatch(phrases.PERMUTATION, text):
            scope.declare(_name(found[1]), "permutation", number)
            scope.spans[_name(found[1])] = phrases.range_ends(found[2])
        elif found := re.fullmatch(phrases.PARTITION, text):
            blocks, sizes = (phrases.numbered_names(found[i])[0] for i in (1, 3))
            scope.declare_family(blocks, "permutation", number)
            scope.declare_family(sizes, "integer", number)
            scope.spans[blocks], scope.block_sizes[blocks] = phrases.range_ends(found[2]), sizes
        elif coefficients := phrases.free_coefficients(text):
            for stem, underscore, _ in (key.partition("_") for key in coefficients):
                declare = scope.declare_family if underscore else scope.declare
                declare(stem, "coefficient", number)
        else:
            sides = phrases.rising(text)[0]
            names = [plain_name(side) for side in sides if re.fullmatch(NAME, side)]
            new = [key for key in dict.fromkeys(names) if not self._is_bound(key)]
            if not new:
                raise InputError(
                    "this names no new integer. Start a condition with the word where."
                )
            if re.fullmatch(NAME, sides[0]) and plain_name(sides[0]) in new:
                raise InputError(f"{new[0]} has no lower bound. Give one: for {new[0]} >= 1.")
            for key in new:
                scope.declare(key, "integer", number)

    def _is_bound(self, key: str) -> bool:
        stem, underscore, _ = key.partition("_")
        family = self.scope.families.get(stem) if underscore else None
        return (
            self.scope.names.get(key, family or Declared("coefficient", 0)).meaning != "coefficient"
        )

    def _let(self, line: Line, text: str) -> str:
        name, arguments, formula = matched(phrases.DEFINITION, text).groups()
        if arguments is not None:
            phrases.check_head(self.with_plain_arguments(f"({arguments})")[1:-1])
        self.scope.declare(plain_name(name), "let", line.number)
        self.lets[plain_name(name)] = line, formula
        return str(name)

    def _digits(self, line: Line, text: str) -> None:
        for part in phrases.listed(text):
            stem, _, label = ("", "", "") if ".." in part else _name(part).partition("_")
            if ".." in part or label.isdecimal():
                stem, low, high = (
                    phrases.numbered_names(part) if ".." in part else (stem, label, label)
                )
                self.scope.declare_family(stem, "digit", line.number)
                self.digits[line.word].append(WrittenDigits(stem, (low, high)))
            else:
                self.scope.declare(_name(part), "digit", line.number)
                self.digits[line.word].append(WrittenDigits(stem, None))

    def with_plain_arguments(self, text: str) -> str:
        """(x_1..x_m) after a name becomes (x), if those are the variables."""

        def all_variables(arguments: re.Match[str]) -> str:
            _, *ends = phrases.numbered_names(arguments[1], "x")
            declared = self.scope.variables.get("x", ())
            if [end.replace(" ", "") for end in ends] != [end.replace(" ", "") for end in declared]:
                raise InputError(
                    "a function takes the variables of an earlier line, all and in order. "
                    "Write the formula in those, and leave the brackets out."
                )
            return "(x)"

        return re.sub(_DOTTED_ARGUMENTS, all_variables, text)
