"""The functions, the window and the width of one instance."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from math import prod

from symbolic_rczcp import limits
from symbolic_rczcp.errors import excerpt
from symbolic_rczcp.proving.theorems.expressions import WIDTH, key_of
from symbolic_rczcp.proving.theorems.requirements import requirements
from symbolic_rczcp.proving.theorems.statement import Digits, Instance, Theorem
from symbolic_rczcp.proving.theorems.sweep.functions import (
    MULTIPLIER,
    Factor,
    Function,
    TooLarge,
    Undefined,
    modulo_q,
)
from symbolic_rczcp.proving.theorems.sweep.instances import least_alphabet
from symbolic_rczcp.proving.theorems.sweep.values import (
    NotANumber,
    Value,
    Values,
    as_function,
    require,
)
from symbolic_rczcp.sequences.claims import Kind, Sum
from symbolic_rczcp.sequences.spelled import kind_of

Radices = dict[str, int]
"""The name and the radix of some digits. The first is the least significant."""


def _radices(groups: tuple[Digits, ...], values: Values) -> Radices:
    radices: Radices = {}
    for digits in groups:
        with values.at(digits.line):
            if values.integer(digits.count) > limits.VARIABLES.most:
                raise TooLarge(f"line {digits.line}: there are too many {digits.stem} to list.")
            if (radix := values.integer(digits.radix)) > limits.RADIX.most:
                raise TooLarge(f"line {digits.line}: the radix {excerpt(radix)} is past the limit.")
            indices = [(i,) for i in values.span(digits.span)] if digits.span else [()]
            radices |= {key_of(digits.stem, *index): radix for index in indices}
    return radices


def settings(digits: Radices) -> Iterator[dict[str, int]]:
    """Every value of some digits. The first changes fastest.

    >>> list(settings({"a": 2, "b": 2}))[:3]
    [{'a': 0, 'b': 0}, {'a': 1, 'b': 0}, {'a': 0, 'b': 1}]
    """
    for values in product(*map(range, reversed(digits.values()))):
        yield dict(zip(digits, reversed(values), strict=True))


@dataclass
class Built:
    """One instance. Its free coefficients are still symbols, and so is q if it was not given."""

    values: Values
    variables: Radices
    member_digits: Radices
    set_digits: Radices
    step: int
    """The alphabet size q, if the instance has one. Otherwise q is step * MULTIPLIER."""
    window: range
    Z: int | None

    @property
    def has_q(self) -> bool:
        """Whether the instance is for one alphabet."""
        return "q" in self.values.instance.integers

    @property
    def positions(self) -> int:
        """The length of a sequence before it is cut."""
        return self.values.integer(self.values.theorem.positions)

    @property
    def shape(self) -> tuple[int, int, int]:
        """K, M and N."""
        theorem = self.values.theorem
        K = theorem.listed_sets * prod(self.set_digits.values())
        M = len(theorem.members) // theorem.listed_sets * prod(self.member_digits.values())
        return K, M, self.window.stop - self.window.start

    @cached_property
    def kind(self) -> Kind:
        """The claim, as ``verify`` takes it with ``claimed_width``."""
        zones = [f"{sum} = 0 on {r.start}..{r.stop - 1}" for sum, r in self.zones if r]
        return self.values.theorem.kind or kind_of("; ".join(zones) or "AACF = 0 on 1..0")

    @property
    def claimed_width(self) -> int | None:
        """Z, unless the zones of ``kind`` are numbers."""
        return self.Z if self.kind.has_width else None

    @cached_property
    def zones(self) -> list[tuple[Sum, range]]:
        """Each sum of the claim, with some values of |tau| at which it must be 0."""
        zones = []
        for zone in self.values.theorem.zones:
            with self.values.at(zone.line):
                shifts = self.values.span(zone.span)
            first = max(shifts.start, 1 if zone.sum in ("AACF", "periodic") else 0)
            zones.append((zone.sum, range(first, min(shifts.stop, self.shape[2]))))
        return zones

    def functions(self, setting: Mapping[str, int]) -> list[Function]:
        """The polynomial of each formula in the members line, with values for some digits."""
        digits = self.variables | self.member_digits | self.set_digits
        letters: dict[str, Value] = {
            key: {(Factor("bit" if radix == 2 else "digit", key),): 1}
            for key, radix in digits.items()
        }
        if not self.has_q:
            letters["q"] = {(MULTIPLIER,): self.step}
        values = Values(self.values.theorem, self.values.instance, {**letters, **setting})
        values.floors = self.values.floors
        functions = []
        for member in values.theorem.members:
            with values.at(member.line):
                function = as_function(values.value(member.value, {}))
                functions.append(modulo_q(function, self.step, self.has_q))
                if any(f.kind == "unknown" for monomial in functions[-1] for f in monomial):
                    raise Undefined(
                        "a remainder or an exclusive or does not fix this modulo q. "
                        "Multiply a part that is taken modulo 2 by q/2."
                    )
        return functions

    @cached_property
    def pieces(self) -> list[tuple[dict[str, int], list[Function]]]:
        """The ``functions`` of all members at once, or of each if a subscript depends on it."""
        if self.values.theorem.given:
            return [({}, [])]
        try:
            return [({}, self.functions({}))]
        except NotANumber:
            if not self.has_q and not self.member_digits | self.set_digits:
                raise
        K, M, _ = self.shape
        if 2**limits.THEOREM_BITS.most < K * M:
            raise TooLarge(f"with {self.values.instance}, there are too many members to list.")
        return [(s, self.functions(s)) for s in settings(self.member_digits | self.set_digits)]

    @property
    def symbols(self) -> list[str]:
        """The free coefficients, in the order of their names and indices."""
        monomials = (m for _, functions in self.pieces for f in functions for m in f)
        found = {f.name for m in monomials for f in m if f.kind == "symbol" and f != MULTIPLIER}
        return sorted(found, key=lambda name: (name.partition("_")[0], len(name), name))


def build(theorem: Theorem, instance: Instance) -> Built:
    """Work out an instance. Each error names its line and the instance."""
    values = Values(theorem, instance)
    require(requirements(theorem), values)
    groups = theorem.variables, theorem.member_digits, theorem.set_digits
    variables, member_digits, set_digits = (_radices(group, values) for group in groups)
    step = instance.integers.get("q") or least_alphabet(theorem, instance)
    Z = None if theorem.width is None else values.integer(WIDTH)
    window = values.span(theorem.windows[-1])
    return Built(values, variables, member_digits, set_digits, step, window, Z)


def with_alphabet(built: Built, multiplier: int) -> Built:
    """The same instance with a multiple of its least q, unless it has a q."""
    if built.has_q:
        return built
    theorem, instance = built.values.theorem, built.values.instance
    return build(theorem, instance.with_integers({"q": built.step * multiplier}))
