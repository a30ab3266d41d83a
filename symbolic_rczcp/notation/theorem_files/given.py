"""The lines of a file that speak of sequences: its given pairs, and what it builds from them."""

import re
from dataclasses import replace

from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.notation.formulas.bindings import plain_name
from symbolic_rczcp.notation.theorem_files import phrases
from symbolic_rczcp.notation.theorem_files.declarations import Declarations
from symbolic_rczcp.notation.theorem_files.lines import Line, split_outside_brackets
from symbolic_rczcp.notation.theorem_files.phrases import Malformed, matched
from symbolic_rczcp.notation.theorem_files.resolving import Resolving
from symbolic_rczcp.notation.theorem_files.sequences import OPERATION, SEQUENCE_NAME, sequence_of
from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.expressions import Expression
from symbolic_rczcp.proving.theorems.given import Agreement, GivenPair
from symbolic_rczcp.proving.theorems.statement import (
    Formula,
    PartitionClause,
    PermutationClause,
    Theorem,
)
from symbolic_rczcp.sequences.claims import kind_named

_NAME = f"({SEQUENCE_NAME})"
_PAIR = rf"\(?\s*{_NAME}\s*,\s*{_NAME}\s*\)?\s*(?::|\bbe\b)\s*(?:an?\s+)?(binary\s+)?(.+)"
_DEFINITION = rf"{_NAME}\s*:?=(.*)"
_AGREEMENT = rf"{_NAME}\s*=\s*(-?)\s*{_NAME}\s+on the (first|last)\s+(?:entry|(.+?)\s+entries)"
_KINDS = ("golay", "zcp", "type2", "czcp")
_MOST_NODES = 2_000  # of a sequence, once its lets are written out


def with_an_alphabet(lines: list[Line]) -> list[Line]:
    """A file with given pairs is about every even q, unless it says otherwise."""
    given = [line for line in lines if line.word == "given"]
    if not given or any(x.word == "for" and re.match(phrases.ALPHABET, x.rest) for x in lines):
        return lines
    return [Line(given[0].number, "for", "q even"), *lines]


class GivenLines:
    """Takes these lines out of a file. It takes none from a file without a given pair."""

    def __init__(self, declared: Declarations, lines: list[Line]) -> None:
        self._scope, self._integer = declared.scope, Resolving(declared).integer
        self._has_pairs = any(line.word == "given" for line in lines)
        self._pairs: list[GivenPair] = []
        self._lets: list[Formula] = []
        self._sets: list[list[Formula]] = []
        self._sizes: dict[str, int] = {}
        """The number of nodes in each sequence that has been read so far."""

    def takes(self, line: Line) -> bool:
        """Whether a line is one of these. If so, its names are declared."""
        if not self._has_pairs or line.word not in ("given", "members", "let", "where"):
            return False
        if line.word == "where":
            return re.search(r"\b(?:first|last|entry|entries)\b", line.rest) is not None
        if line.word == "given":
            names = list(matched(_PAIR, line.rest).group(1, 2))
        else:
            texts = phrases.listed(line.rest) if line.word == "members" else [line.rest]
            found = [m for text in texts if (m := re.fullmatch(_DEFINITION, text))]
            if line.word == "let" and not (found and self._is_a_sequence(found[0][2])):
                return False
            names = [definition[1] for definition in found]
        for name in names:
            self._scope.declare(plain_name(name), "sequence", line.number)
        return True

    def _is_a_sequence(self, text: str) -> bool:
        words = re.findall(rf"(?<![A-Za-z\\]){SEQUENCE_NAME}(?![A-Za-z])", text)
        has_name = any(self._scope.meaning(plain_name(word)) == "sequence" for word in words)
        return has_name or bool(re.search(rf"{OPERATION}|^\s*\([-+01\s]+,[-+01,\s]+\)$", text))

    def read(self, line: Line) -> None:
        """Resolve a line that was taken."""
        match line.word:
            case "given":
                self._pairs.append(self._pair(line))
                self._sizes |= dict.fromkeys(self._pairs[-1].names, 1)
            case "where":
                for text in split_outside_brackets(line.rest, r",\s*and\b|,|\band\b")[::2]:
                    self._agreement(text, line.number)
            case "let":
                self._sequence(line.rest, line.number)
            case "members":
                values = [self._sequence(text, line.number) for text in phrases.listed(line.rest)]
                if self._sets and len(values) != len(self._sets[0]):
                    raise InputError(
                        f"each members line is a set of a code, so this one needs "
                        f"{len(self._sets[0])} members, as line {self._sets[0][0].line} has."
                    )
                self._sets.append([Formula(line.number, "", value) for value in values])

    def _number(self, text: str) -> Expression:
        if text.strip() == "N" and self._scope.meaning("N") is None:
            raise InputError("no line gives N a value. Add one, such as: for N >= 1")
        return self._integer(text)

    def _pair(self, line: Line) -> GivenPair:
        first, second, binary, rest = matched(_PAIR, line.rest).groups()
        if found := re.fullmatch(r"\((.+)\)\s*-?\s*([^()]+)", rest):
            sizes, name = phrases.listed(found[1]), found[2]
            if len(sizes) != 2:
                raise Malformed
            length, width = sizes
        else:
            form = r"(.+?)\s+of length\s+(.+?)(?:,?\s+(?:with|and)\s+(?:Z\s*=|width\s)(.+))?"
            name, length, width = matched(form, rest).groups()
        try:
            kind = kind_named(name)
        except InputError:
            kind = None
        if kind is None or kind.name not in _KINDS:
            raise InputError(
                f"a given pair is a Golay pair, a ZCP, a Type-II ZCP or a CZCP, and may be binary. "
                f"{excerpt(name)!r} is none of these. For another alphabet, write: for q = 4"
            )
        if kind.has_width != (width is not None):
            advice = "needs a width. Add: with Z = W" if kind.has_width else "has no width."
            raise InputError(f"a given {name} {advice}")
        return GivenPair(
            line.number,
            (plain_name(first), plain_name(second)),
            kind.name,
            self._number(length),
            None if width is None else self._number(width),
            is_binary=binary is not None,
        )

    def _agreement(self, text: str, line: int) -> None:
        found = re.fullmatch(_AGREEMENT, text)
        if found is None:
            raise InputError(
                "write a condition on a given pair as: where a = b on the first W entries, or "
                "where a = -b on the last W entries"
            )
        first, minus, second, end, count = found.groups()
        agreement = Agreement(line, -1 if minus else 1, self._number(count or "1"), end == "last")
        for place, pair in enumerate(self._pairs):
            if set(pair.names) == {plain_name(first), plain_name(second)}:
                self._pairs[place] = replace(pair, agreements=(*pair.agreements, agreement))
                return
        raise InputError(
            f"no line above gives {first} and {second} as the two sequences of a pair."
        )

    def _named(self, key: str) -> Expression:
        if key not in self._sizes:
            raise InputError(
                f"{key} is no sequence. A given line or a let line above this one must make it one."
            )
        is_given = any(key in pair.names for pair in self._pairs)
        return tree.Given(key) if is_given else tree.Named(key)

    def _sequence(self, text: str, line: int) -> Expression:
        """A sequence, which may be given a name here, as in s = a || b."""
        definition = re.fullmatch(_DEFINITION, text)
        value = sequence_of(definition[2] if definition else text, self._named)
        size = sum(
            self._sizes[node.stem] if isinstance(node, tree.Named) else 1
            for node in tree.walk(value)
        )
        if size > _MOST_NODES:
            raise InputError("this sequence is too long once its lets are written out.")
        if definition is None:
            return value
        if not any(
            isinstance(node, tree.Given | tree.Named | tree.Operation) for node in tree.walk(value)
        ):
            value = tree.Operation("concatenate", (value,))  # so that the tree shows a sequence
        key = plain_name(definition[1])
        self._lets.append(Formula(line, key, value))
        self._sizes[key] = size
        return tree.Named(key)

    def added_to(self, theorem: Theorem) -> Theorem:
        """The theorem that the other lines make, with these."""
        if not self._has_pairs:
            return theorem
        for clause in theorem.clauses:
            if isinstance(clause, PermutationClause | PartitionClause):
                raise InputError(f"line {clause.line}: a permutation cannot act on a given pair.")
        if theorem.step % 2 != 0:
            raise InputError(
                f"line {theorem.alphabet.line}: with given pairs q must be even, so that -1 is "
                "an entry. Write: for q even"
            )
        return replace(
            theorem,
            lets=(*theorem.lets, *self._lets),
            members=tuple(member for members in self._sets for member in members),
            given=tuple(self._pairs),
            listed_sets=len(self._sets),
        )
