"""The letters that a printed statement adds to those of its file, and the sizes that they name."""

from dataclasses import replace
from itertools import count
from typing import Any

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.expressions import LENGTH, WIDTH, Expression
from symbolic_rczcp.proving.theorems.linear import with_powers_collected
from symbolic_rczcp.proving.theorems.statement import Theorem
from symbolic_rczcp.reports.parts.words import Math
from symbolic_rczcp.reports.theorem_words import bold, formula, letter

_PAIRS = ("ab", "uv", "gh", "st", "yz")


def without_lets(theorem: Theorem, part: Any) -> Any:
    """A tree with each let written out. The length and the width stay letters."""

    def written_out(node: tree.Node) -> Any:
        is_let = isinstance(node, tree.Named) and node not in (LENGTH, WIDTH)
        return theorem.inlined(node) if is_let else node

    return tree.rebuilt(part, written_out)


def sizes_of(theorem: Theorem) -> dict[str, Expression]:
    """K, M, N and any Z, in the file's integers. A size that the claim states keeps its form."""
    worked_out = zip("KMN", theorem.inlined((*theorem.shape(), LENGTH)), strict=True)
    sizes = {name: with_powers_collected(value) for name, value in worked_out}
    stated = {size.name: size.value for claim in theorem.claims for size in claim.sizes}
    sizes |= {name: theorem.inlined(value) for name, value in stated.items()}
    if theorem.width is not None:
        sizes["Z"] = without_lets(theorem, theorem.width.value)
    return sizes


def _own_name(member: Expression) -> str | None:
    """The name that the file has for a member, if it is a let or a given sequence."""
    match member:
        case tree.Named(key, None) | tree.Given(key):
            return key
    return None


class Letters:
    """What a statement, its proof and its example call the members and the sizes.

    None of these has another meaning in the file: where it uses N, the length is N'.
    """

    def __init__(self, theorem: Theorem) -> None:
        self._theorem, self._sizes = theorem, sizes_of(theorem)
        # A claim's tuple says which size is which by the letters K, M and N, and uses none.
        claims = tuple(replace(claim, sizes=()) for claim in theorem.claims)
        self._taken = set(replace(theorem, claims=claims).letters)
        self.keys = {name: self._of_size(name) for name in "KMNZ"}
        self.K, self.M, self.N, self.Z = map(letter, self.keys.values())
        self.tau = letter(self._take("tau"))
        self.member_keys = self._of_members()
        self.functions = [letter(key) for key in self.member_keys]
        """One for each formula of the members line."""
        self.members = [bold(key) for key in self.member_keys]
        """Their sequences."""
        self.whole = self._of_whole()
        """The pair, the set or the code."""

    def unused(self, *choices: str) -> str:
        """The first of some letters that has no meaning yet, with primes if need be."""
        primed = (choice + "'" * primes for primes in count() for choice in choices)
        return next(key for key in primed if key not in self._taken)

    def formula(self, node: Expression) -> Math:
        """A tree that may hold the length and the width."""
        names = {LENGTH: tree.Named(self.keys["N"]), WIDTH: tree.Named(self.keys["Z"])}
        return formula(tree.rebuilt(node, lambda part: names.get(part, part)))

    def _take(self, *choices: str) -> str:
        key = self.unused(*choices)
        self._taken.add(key)
        return key

    def _of_size(self, name: str) -> str:
        """The file's own letter serves if it stands for this very size."""
        own = self._theorem.inlined(tree.Named(name)), tree.Parameter(name)
        size = self._sizes.get(name)
        if size is not None and with_powers_collected(size) in map(with_powers_collected, own):
            return name
        return self._take(name)

    def _of_members(self) -> list[str]:
        """A member keeps a name of its own, unless so many lack one that all are numbered."""
        own = [_own_name(member.value) for member in self._theorem.members]
        own = [None if key in own[:place] else key for place, key in enumerate(own)]
        free = next((pair for pair in _PAIRS if self._taken.isdisjoint(pair)), "")
        if own.count(None) <= 1:
            return [key or self._take("g", "h", "u") for key in own]
        if own.count(None) == len(free):
            new = iter(free)
            return [key or self._take(next(new)) for key in own]
        stem = self._take("a", "u", "g")
        return [f"{stem}_{number}" for number in range(1, len(own) + 1)]

    def _of_whole(self) -> Math:
        K, M = self._theorem.shape()
        if K != 1:
            key = self._take("C", "S")
            return Math(key, rf"\mathcal{{{key[0]}}}{key[1:]}")
        if len(self.members) == M == 2:
            a, b = self.members
            return Math(f"({a.text}, {b.text})", f"({a.formula()}, {b.formula()})")
        return letter(self._take("A", "S"))


def letters_of(theorem: Theorem) -> Letters:
    """The letters of a theorem's printed statement.

    >>> from symbolic_rczcp import read_theorem
    >>> letters = letters_of(read_theorem("examples/theorems/golay.thm"))
    >>> letters.whole.text, letters.N.text
    ('(f, g)', 'N')
    """
    return Letters(theorem)
