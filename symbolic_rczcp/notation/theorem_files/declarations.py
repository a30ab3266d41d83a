"""The first pass over a theorem file: which names its lines bind. Formulas stay text."""

import re
from itertools import groupby
from typing import NamedTuple

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.notation.formulas.bindings import plain_name
from symbolic_rczcp.notation.theorem_files import phrases
from symbolic_rczcp.notation.theorem_files.lines import Line, split_outside_brackets
from symbolic_rczcp.notation.theorem_files.phrases import NAME, Malformed, matched
from symbolic_rczcp.notation.theorem_files.scope import Declared, Scope

_DIGIT = rf"(?:{phrases.STEM}|[xX])"
_DOTTED_ARGUMENTS = r"\(\s*(x[^()]*\.\.[^()]*)\)"


class WrittenDigits(NamedTuple):
    """A digit, or digits such as d_1..d_k with the ends of their index."""

    stem: str
    ends: tuple[str, str] | None
    radix: str


def _name(text: str) -> str:
    return plain_name(matched(NAME, text)[0])


def _stem(names: str) -> str:
    """The letter of a name, or of names such as d_1..d_k."""
    return plain_name(matched(rf"({_DIGIT})(?:[_0-9₀-₉].*)?", names)[1]).replace("X", "x")


def _index_ranges(names: list[str]) -> list[tuple[str, str] | None]:
    """The ends of the indices of some names with one letter; None for the letter alone."""
    firsts = [plain_name(name.partition("..")[0]).partition("_")[2] for name in names]
    if len(names) > 1 and all(map(str.isdecimal, firsts)) and ".." not in "".join(names[:-1]):
        if firsts == [str(int(firsts[0]) + step) for step in range(len(names))]:
            last = phrases.numbered_names(names[-1], _DIGIT)[2] if ".." in names[-1] else firsts[-1]
            return [(firsts[0], last)]
        if ".." in names[-1]:
            raise InputError("a range counts up by 1. Give its two ends, as in d_1..d_k.")
    ranges: list[tuple[str, str] | None] = []
    for name, first in zip(names, firsts, strict=True):
        if ".." in name:
            _, low, high = phrases.numbered_names(name, _DIGIT)
            if high.isdecimal() and not low.isdecimal():
                raise InputError(f"does {name} count down? Start at the least index.")
            ranges.append((low, high))
        elif first and not first.isdecimal():
            raise InputError(f"{name} would be one number, not one for each index. Write d_1..d_k.")
        else:
            ranges.append((first, first) if first else None)
    return ranges


class Declarations:
    """Fills a ``Scope``. It keeps the parts of the lines that it had to take apart for that."""

    def __init__(self) -> None:
        self.scope = Scope()
        self.lets: dict[str, tuple[Line, str]] = {}
        self.members: list[str] = []
        self.digits: dict[str, list[WrittenDigits]] = {"variables": [], "members": [], "sets": []}
        self.warnings: list[str] = []

    def read(self, line: Line) -> None:
        """Declare the names of one line."""
        match line.word:
            case "for":
                self._for(line.rest, line.number)
            case "let":
                self._let(line, line.rest)
            case "variables":
                self._digits(line, line.rest)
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
        """Names such as "d_0..d_k in Z_p, e". An "in" is about the letter just before it."""
        run: list[str] = []
        for item in phrases.listed(text):
            name, *over = split_outside_brackets(item, phrases.IN)[::2]
            run.append(name)
            if over:
                radix = phrases.radix_of(over[0])
                bits = [other for other in run if _stem(other) != _stem(name)]
                if bits and radix != "2":
                    self.warnings.append(
                        f"line {line.number}: {bits[0]} has no in of its own, so it is read as in "
                        f"Z_2. If that is not meant, write: {bits[0]} in {over[0]}"
                    )
                if run[: len(bits)] != bits:
                    raise InputError("give each letter its own in, as in: d in Z_2, e in Z_p")
                self._run(line, bits, "2")
                self._run(line, run[len(bits) :], radix)
                run = []
        self._run(line, run, "2")

    def _run(self, line: Line, names: list[str], radix: str) -> None:
        is_variable = line.word == "variables"
        for stem, group in groupby(names, _stem):
            if stem == "x" and not is_variable:
                raise InputError("x always stands for a variable. Choose another letter.")
            for ends in _index_ranges(list(group)):
                if ends is not None:
                    self.scope.declare_family(
                        stem, "variable" if is_variable else "digit", line.number
                    )
                elif is_variable:
                    raise Malformed
                else:
                    self.scope.declare(stem, "digit", line.number)
                if ends is not None and is_variable:
                    self.scope.variables[stem] = self.scope.variables.get(stem, ends)[0], ends[1]
                if radix != "2":
                    self.scope.wide.add(stem)
                self.digits[line.word].append(WrittenDigits(stem, ends, radix))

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
