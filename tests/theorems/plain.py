"""Statements on functions, as text beside a plain evaluator that never sees that text.

A formula is evaluated in the integers, at the values of some letters. A digit is an array, which
has its value at each position of each member of each set.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from itertools import pairwise, permutations
from math import lcm, prod
from typing import NamedTuple

import numpy as np

from tests.oracle import reduced
from tests.theorems.given_grammar import Formula

SENSELESS = (KeyError, ArithmeticError)
"""What the evaluator raises if an index is out of range, a divisor is 0, or a size does not fit."""


def as_formula(part):
    """A number, a letter or a formula."""
    if isinstance(part, Formula):
        return part
    return Formula(str(part), lambda values: values[part] if isinstance(part, str) else part)


def made(template, function, *parts):
    """A formula of some parts. In its text, each @ stands for the next part."""
    parts = list(map(as_formula, parts))
    text = template.replace("{", "{{").replace("}", "}}").replace("@", "{}")
    return Formula(
        text.format(*(part.text for part in parts)),
        lambda values: function(*(part.at(values) for part in parts)),
    )


VALUES = Formula("", lambda values: values)


def demand(is_so):
    if not is_so:
        raise ArithmeticError
    return True


def added(*terms):
    return made("(" + " + ".join("@" * len(terms)) + ")", lambda *values: sum(values), *terms)


def minus(a, b):
    return made("(@ - @)", lambda a, b: a - b, a, b)


def times(*factors):
    return made(r" \cdot ".join("@" * len(factors)), lambda *values: prod(values), *factors)


def power(base, exponent):
    return made("(@)^{@}", lambda b, e: demand(e >= 0) and b**e, base, exponent)


def remainder(value, modulus):
    return made("mod(@, @)", lambda a, n: demand(n > 0) and a % n, value, modulus)


def indexed(stem, index):
    """A digit, or the size of a block."""
    return made(stem + "_{@}@", lambda i, values: values[f"{stem}_{i}"], index, VALUES)


def coefficient(stem, *indices):
    def value(values, *numbers):
        key = ",".join(map(str, numbers))
        return values["free"][f"{stem}_{{{key}}}" if len(numbers) > 1 else f"{stem}_{key}"]

    return made(f"@{stem}_{{{','.join('@' * len(indices))}}}", value, VALUES, *indices)


def entry(name, place, first=1):
    """pi(place), for a permutation whose places start at ``first``."""

    def value(k, values):
        return dict(enumerate(values[name], as_formula(first).at(values)))[k]

    return made(f"\\{name}(@)@", value, place, VALUES)


def entry_of_block(name, block, place):
    def value(a, k, values):
        return dict(enumerate(values[f"{name}_{a}"], 1))[k]

    return made(f"\\{name}_{{@}}(@)@", value, block, place, VALUES)


def scopes(letter, low, high, values):
    low, high = as_formula(low).at(values), as_formula(high).at(values)
    return [values | {letter: k} for k in range(low, high + 1)]


def summed(letter, low, high, body, condition=None, command="sum"):
    def value(values):
        kept = [s for s in scopes(letter, low, high, values) if not condition or condition.at(s)]
        return (sum if command == "sum" else prod)(map(body.at, kept))

    limits = f"{letter}={as_formula(low).text}" + (f", {condition.text}" if condition else "")
    return Formula(f"(\\{command}_{{{limits}}}^{{{as_formula(high).text}}} {body.text})", value)


class Clause(NamedTuple):
    """A for line or a where line. ``draw`` gives values for what it binds, and ``holds`` tests."""

    text: str
    holds: Callable
    draw: Callable = lambda values, random: {}


def integer(name, low, high=None, spread=3):
    low, high = as_formula(low), None if high is None else as_formula(high)

    def holds(values):
        return low.at(values) <= values[name] and (not high or values[name] <= high.at(values))

    def draw(values, random):
        return {name: low.at(values) + random.randint(0, spread)}

    text = f"for {low.text} <= {name} <= {high.text}" if high else f"for {name} >= {low.text}"
    return Clause(text, holds, draw)


def alphabet(text, *divisors, is_fixed=False):
    def least(values):
        return lcm(*(as_formula(divisor).at(values) for divisor in divisors))

    return Clause(
        text,
        lambda values: (
            values["q"] == least(values) if is_fixed else values["q"] % least(values) == 0
        ),
        lambda values, random: {"q": least(values) * (1 if is_fixed else random.randint(1, 4))},
    )


def span(low, high, values):
    return [scope["k"] for scope in scopes("k", low, high, values)]


def permutation(name, low, high):
    def draw(values, random):
        entries = span(low, high, values)
        return {name: random.choice([entries, *[random.sample(entries, len(entries))] * 3])}

    text = f"for \\{name} permuting {as_formula(low).text}..{as_formula(high).text}"
    return Clause(text, lambda values: sorted(values[name]) == span(low, high, values), draw)


def partition(name, sizes, count, low, high):
    def blocks(values):
        return [values.get(f"{name}_{a}") for a in span(1, count, values)]

    def holds(values):
        is_whole = all(blocks(values))
        return is_whole and sorted(sum(blocks(values), [])) == span(low, high, values)  # noqa: RUF017

    def draw(values, random):
        entries, k = span(low, high, values), as_formula(count).at(values)
        if k > len(entries):
            return {}
        random.shuffle(entries)
        ends = [0, *sorted(random.sample(range(1, len(entries)), k - 1)), len(entries)]
        drawn = {}
        for a, (start, stop) in enumerate(pairwise(ends), 1):
            drawn |= {f"{name}_{a}": entries[start:stop], f"{sizes}_{a}": stop - start}
        return drawn

    k, ends = as_formula(count).text, f"{as_formula(low).text}..{as_formula(high).text}"
    text = f"for \\{name}_1..\\{name}_{k} partitioning {ends} with sizes {sizes}_1..{sizes}_{k}"
    return Clause(text, holds, draw)


def where(condition):
    return Clause(f"where {condition.text}", condition.at)


class Digits(NamedTuple):
    """One digit, or with ``high`` a row of them."""

    stem: str
    radix: object
    high: object = None
    low: object = 1

    @property
    def text(self):
        ends = (f"{self.stem}_{{{as_formula(end).text}}}" for end in (self.low, self.high))
        names = self.stem if self.high is None else "..".join(ends)
        return f"{names} in Z_{self.radix}"

    def radices(self, values):
        radix = as_formula(self.radix).at(values)
        if self.high is None:
            return {self.stem: radix}
        return {f"{self.stem}_{i}": radix for i in span(self.low, self.high, values)}


def zones_of_kind(kind, N, Z):
    """Each sum of a claim, with the least and the greatest |tau| at which it is 0."""
    front, tail = (1, Z), (N - Z, N - 1)
    ends = [("AACF", *front), ("AACF", *tail)]
    symmetrical = [*ends, ("between", 0, Z), ("between", *tail)]
    return {
        "Golay": [("AACF", 1, N - 1)],
        "periodic": [("periodic", 1, N - 1)],
        "ZCS": [("AACF", 1, Z - 1)],
        "Type-II ZCS": [("AACF", N - Z + 1, N - 1)],
        "CZCS": [*ends, ("ACCF", *tail)],
        "MOCS": [("AACF", 1, N - 1), ("between", 0, N - 1)],
        "CCC": [("AACF", 1, N - 1), ("between", 0, N - 1)],
        "ZCCS": [("AACF", 1, Z - 1), ("between", 0, Z - 1)],
        "SZCCS": symmetrical,
        "ECZCS": [*symmetrical, ("ACCF", *tail), ("ACCF between", *tail)],
        "Type-II ZCCS": [
            ("AACF", N - Z + 1, N - 1),
            ("between", 0, 0),
            ("between", N - Z + 1, N - 1),
        ],
        "ZCZ": [("periodic", 1, Z), ("periodic between", 0, Z)],
    }[kind]


class Claim(NamedTuple):
    """A kind with its width, or the name of a sum with the two ends of its zone."""

    name: str
    numbers: tuple = ()

    @property
    def text(self):
        texts = [as_formula(number).text for number in self.numbers]
        if len(texts) == 2:
            return f"claim {self.name} = 0 on {texts[0]}..{texts[1]}"
        return f"claim {self.name}" + "".join(f" with Z = {text}" for text in texts)

    def zones(self, values, K, M, N):
        """The sums and their |tau|. It raises if the claim does not fit the sizes."""
        numbers = [as_formula(number).at(values | {"N": N}) for number in self.numbers]
        if len(numbers) == 2:
            low, high = numbers
            least = 1 if self.name in ("AACF", "periodic") else 0
            demand(low > high or (low >= least and (high < N or "periodic" not in self.name)))
            zones = [(self.name, low, high)]
        else:
            Z, most = sum(numbers), {("CZCS", 2): N // 2, ("ZCZ", M): N - 1}.get((self.name, M), N)
            demand(0 <= Z <= most and (self.name != "CCC" or K == M))
            zones = zones_of_kind(self.name, N, Z)
        demand(K > 1 or not any("between" in name for name, _, _ in zones))
        return [
            (name, range(max(low, name == "AACF"), min(high + 1, N))) for name, low, high in zones
        ]


@dataclass
class Construction:
    """All of a statement but its claim."""

    clauses: list = field(default_factory=list)
    variables: list = field(default_factory=list)
    lets: dict = field(default_factory=dict)
    members: list = field(default_factory=list)
    member_digits: list = field(default_factory=list)
    set_digits: list = field(default_factory=list)
    cuts: list = field(default_factory=list)

    def text(self, claims):
        def listed(parts):
            return ", ".join(part.text for part in parts)

        over = f" over {listed(self.member_digits)}" if self.member_digits else ""
        lines = [clause.text for clause in self.clauses]
        lines += [f"variables {listed(self.variables)}"]
        lines += [f"let {name} = {formula.text}" for name, formula in self.lets.items()]
        lines += [f"members {listed(self.members)}{over}"]
        lines += [f"sets over {listed(self.set_digits)}"] if self.set_digits else []
        lines += [f"{name} {formula.text}" for name, formula in self.cuts]
        return "\n".join([*lines, *(claim.text for claim in claims)])

    def drawn(self, random):
        """The values of an instance, or None if these break a clause."""
        values = {}
        for clause in self.clauses:
            values |= clause.draw(values, random)
            if not clause.holds(values):
                return None
        return values

    def radices(self, values):
        """The digits of the position, of the member and of the set."""
        groups = self.variables, self.member_digits, self.set_digits
        return [{k: p for row in rows for k, p in row.radices(values).items()} for rows in groups]

    def code(self, values):
        """The exponents, by set, member and position. ``values["free"]`` has the coefficients."""
        radices = self.radices(values)
        N, settings, K = (prod(group.values()) for group in radices)
        rest, values = np.arange(K * settings * N), dict(values)
        for name, radix in (item for group in radices for item in group.items()):
            rest, values[name] = np.divmod(rest, radix)
        rows = [(member.at(values) + rest).reshape(K, settings, N) for member in self.members]
        code = np.stack(rows, axis=2).reshape(K, -1, N) % values["q"]
        for name, formula in self.cuts:
            n, N = formula.at(values), code.shape[2]
            start, stop = (n, N - n) if name == "trim" else (0, n)
            demand(0 <= start < stop <= N)
            code = code[:, :, start:stop]
        return code


@cache
def _remainders(q):
    return np.array([reduced(row, q) for row in np.eye(q, dtype=int).tolist()])


def is_zero(code, q, name, sets, shift):
    """Whether one sum of one or two sets is 0 at a shift of either sign."""
    A, B, N = code[sets[0]], code[sets[-1]], code.shape[2]
    if "ACCF" in name:
        B = np.roll(B, -1, axis=0)
    u = np.arange(N) if "periodic" in name else np.arange(max(-shift, 0), N - max(shift, 0))
    counts = np.bincount(((A[:, u] - B[:, (u + shift) % N]) % q).ravel(), minlength=q)
    return not (counts @ _remainders(q)).any()


def holds(code, q, zones):
    """Whether each sum of each set, or of each two sets, is 0 in its zone."""
    each, two = [(i,) for i in range(len(code))], list(permutations(range(len(code)), 2))
    return all(
        is_zero(code, q, name, sets, shift)
        for name, shifts in zones
        for tau in shifts
        for shift in ((tau, -tau) if "ACCF" in name else (tau,))
        for sets in (two if "between" in name else each)
    )
