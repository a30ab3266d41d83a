"""Random statements on given pairs, each with a plain evaluator that never sees its text.

Entries are Python's complex numbers. They are sums of 1, i, -1 and -i over powers of 2, so exact.
"""

from collections.abc import Callable
from functools import cache, cached_property
from itertools import product
from typing import NamedTuple

from tests.oracle import literal_sum

ROOTS = [1, 1j, -1, -1j]
KINDS = {"golay": "Golay pair", "zcp": "ZCP", "type2": "Type-II ZCP", "czcp": "CZCP"}


class Formula(NamedTuple):
    """A sequence or a number: its text, and its value for the values of some letters."""

    text: str
    at: Callable


def letter(name):
    return Formula(name, lambda values: values[name])


def operation(template, function):
    def applied(*parts):
        text = template.format(*(part.text for part in parts))
        return Formula(text, lambda values: function(*(part.at(values) for part in parts)))

    return applied


ONE = Formula("1", lambda values: [1])
negated = operation("(-{})", lambda u: [-e for e in u])
conj = operation("conj({})", lambda u: [e.conjugate() for e in u])
reverse = operation("reverse({})", lambda u: u[::-1])
joined = operation("({} || {})", lambda u, v: u + v)
kron = operation("kron({}, {})", lambda u, v: [e * f for e in u for f in v])
interleave = operation(
    "interleave({}, {})", lambda u, v: [e for both in zip(u, v, strict=True) for e in both]
)
added = operation("({} + {})", lambda u, v: [e + f for e, f in zip(u, v, strict=True)])
halved = operation("({}/2)", lambda u: [e / 2 for e in u])
plus = operation("{} + {}", lambda m, n: m + n)
minus = operation("{} - ({})", lambda m, n: m - n)
times = operation("{} * {}", lambda m, n: m * n)


def number(n):
    return Formula(str(n), lambda values: n)


def star(u):
    return conj(reverse(u))


def turyn(x, y, a, b):
    c, d = halved(added(a, b)), halved(added(a, negated(b)))
    return added(kron(x, c), kron(star(y), d)), added(kron(y, c), negated(kron(star(x), d)))


STEPS = [
    lambda u, v: (joined(u, v), joined(u, negated(v))),
    lambda u, v: (interleave(u, v), interleave(u, negated(v))),
    lambda u, v: (star(v), negated(star(u))),
    lambda u, v: (joined(u, star(v)), joined(v, negated(star(u)))),
    lambda u, v: (joined(u, u), joined(v, v)),
    lambda u, v: (joined(joined(ONE, u), negated(ONE)), joined(joined(ONE, v), ONE)),
    lambda u, v: (joined(u, ONE), joined(v, negated(ONE))),
    lambda u, v: (reverse(u), reverse(v)),
    lambda u, v: (conj(v), conj(u)),
]
COMBINATIONS = [
    turyn,
    lambda x, y, a, b: (joined(x, a), joined(y, b)),
    lambda x, y, a, b: (kron(x, a), kron(y, a), kron(x, b), kron(y, b)),
    lambda x, y, a, b: (
        joined(x, a),
        joined(x, negated(a)),
        joined(y, b),
        joined(y, negated(b)),
    ),
    lambda x, y, a, b: (
        joined(kron(x, a), kron(y, b)),
        joined(kron(star(y), a), negated(kron(star(x), b))),
    ),
]
SECOND_SETS = [
    lambda u, v: (star(v), negated(star(u))),
    lambda u, v: (reverse(v), negated(reverse(u))),
    lambda u, v: (u, negated(v)),
]


def zones_of(kind, N, Z):
    """The sums and shifts of a claim on one set."""
    return {
        "golay": [("AACF", 1, N - 1)],
        "zcp": [("AACF", 1, Z - 1)],
        "type2": [("AACF", N - Z + 1, N - 1)],
        "czcp": [("AACF", 1, Z), ("AACF", N - Z, N - 1), ("ACCF", N - Z, N - 1)],
    }[kind]


def correlation(u, v, shift):
    return sum(e * f.conjugate() for e, f in zip(u, v[shift:], strict=False))


@cache
def pairs_of(kind, N, Z, is_binary):
    """All such pairs over Z_4, by brute force."""
    zones = zones_of(kind, N, Z)
    own = [t for name, low, high in zones if name == "AACF" for t in range(low, high + 1)]
    cross = [t for name, low, high in zones if name == "ACCF" for t in range(low, high + 1)]
    rows = {}
    for row in product(ROOTS[::2] if is_binary else ROOTS, repeat=N):
        rows.setdefault(tuple(correlation(row, row, t) for t in own), []).append(list(row))
    return [
        (u, v)
        for sums, firsts in rows.items()
        for u, v in product(firsts, rows.get(tuple(-s for s in sums), []))
        if not any(correlation(u, v, t) + correlation(v, u, t) for t in cross)
    ]


class Given:
    """A pair of any kind. Its width is also the number of entries in any condition on its ends."""

    def __init__(self, random, names, length, width):
        self.names, self.length, self.width = names, length, width
        self.kind, self.is_binary = random.choice([*KINDS, "golay"]), random.random() < 0.4
        self.least, self.spare = random.choice([0, 1, 1]), random.choice([0, 0, 1])
        self.end = random.choice([None, None, (random.choice([1, -1]), random.random() < 0.5)])

    def lines(self):
        (a, b), K, W = self.names, self.length, self.width
        noun = "binary " * self.is_binary + KINDS[self.kind]
        yield f"for {W} >= {self.least}\nfor {K} >= {W} + {self.spare}"
        yield f"given {a}, {b}: {noun} of length {K}" + f" with Z = {W}" * (self.kind != "golay")
        if self.end:
            sign, end = "-" * (self.end[0] < 0), "last" if self.end[1] else "first"
            yield f"where {a} = {sign}{b} on the {end} {W} entries"

    def choices(self, random):
        """For each small length and width, a few of the pairs that fit."""
        for K, is_binary in [*((K, self.is_binary) for K in (1, 2, 3, 4)), (5, True), (6, True)]:
            widest = min(K // 2 if self.kind == "czcp" else K, K - self.spare)
            for W in range(self.least, widest + 1):
                pairs = pairs_of(self.kind, K, W, is_binary)
                pairs = random.sample(pairs, min(len(pairs), 300))
                if self.end:
                    places = range(K - W, K) if self.end[1] else range(W)
                    pairs = [
                        p for p in pairs if all(p[1][k] == self.end[0] * p[0][k] for k in places)
                    ]
                for pair in pairs[:4]:
                    yield {
                        self.length: K,
                        self.width: W,
                        **dict(zip(self.names, pair, strict=True)),
                    }


class Claim(NamedTuple):
    """The text of a claim, and its zones in an instance; None if it makes no sense there."""

    text: str
    zones: Callable


def spelled(name, low, high):
    def zones(values):
        first, last = low.at(values), high.at(values)
        least = 1 if name in ("AACF", "periodic") else 0
        is_past = name.startswith("periodic") and last >= values["N"]
        return None if first <= last and (first < least or is_past) else [(name, first, last)]

    return Claim(f"claim {name} = 0 on {low.text}..{high.text}", zones)


def named(kind, width, is_a_pair):
    def zones(values):
        N, Z = values["N"], width.at(values)
        widest = N // 2 if kind == "czcp" and is_a_pair else N
        return zones_of(kind, N, Z) if 0 <= Z <= widest else None

    noun = KINDS[kind] if is_a_pair else KINDS[kind].replace("CP", "CS")
    return Claim(f"claim {noun} with Z = {width.text}", zones)


class Construction:
    """Sets built by a few steps that often keep a zone. Some have a slip in one member."""

    def __init__(self, random):
        self.random, self.given = random, [Given(random, "ab", "K", "V")]
        members = letter("a"), letter("b")
        steps = random.choices(STEPS, k=random.choice([0, 1, 1, 2]))
        if random.random() < 0.45:
            self.given.append(Given(random, "xy", "L", "W"))
            members = random.choice(COMBINATIONS)(letter("x"), letter("y"), *members)
            steps = steps[:1] if len(members) == 2 else []
        for step in steps:
            members = step(*members)
        self.sets = [list(members)]
        if len(members) == 2 and random.random() < 0.3:
            self.sets.append(list(random.choice(SECOND_SETS)(*members)))
        if random.random() < 0.2:
            row, place = random.choice(self.sets), random.randrange(len(members))
            row[place] = random.choice([negated, conj, reverse])(row[place])
        self._nonzero = {}

    def text(self, claim):
        members = ("members " + ", ".join(member.text for member in row) for row in self.sets)
        return "\n".join([*(line for g in self.given for line in g.lines()), *members, claim.text])

    def code(self, values):
        """The exponents of the members; None if an entry is no root of unity."""
        code = [[member.at(values) for member in row] for row in self.sets]
        if any(entry not in ROOTS for row in code for member in row for entry in member):
            return None
        return [[[ROOTS.index(entry) for entry in member] for member in row] for row in code]

    @cached_property
    def instances(self):
        found = [{}]
        for given in self.given:
            choices = list(given.choices(self.random))
            found = [values | choice for values in found for choice in choices]
        found = self.random.sample(found, min(len(found), 120))
        return [values | {"N": len(self.sets[0][0].at(values))} for values in found]

    @cached_property
    def codes(self):
        return [self.code(values) for values in self.instances]

    def _is_zero(self, index, name, distance):
        if (index, name, distance) not in self._nonzero:
            code = self.codes[index]
            both = [(0, 1), (1, 0)] if "between" in name else [(i,) for i in range(len(code))]
            sums = (literal_sum(code, 4, name, s, t) for s in both for t in (distance, -distance))
            self._nonzero[index, name, distance] = any(map(any, sums))
        return not self._nonzero[index, name, distance]

    def zeros(self, claim):
        """How many zeros a claim has in all; None if it fails or makes no sense in an instance."""
        count = 0
        for index, values in enumerate(self.instances):
            zones = claim.zones(values)
            if zones is None or self.codes[index] is None:
                return None
            for name, low, high in zones:
                distances = range(
                    max(low, name in ("AACF", "periodic")), min(high + 1, values["N"])
                )
                if not all(self._is_zero(index, name, distance) for distance in distances):
                    return None
                count += len(distances)
        return count

    def _number(self):
        letters = [letter(name) for given in self.given for name in (given.length, given.width)]
        choice = self.random.choice
        value = choice([*letters, *letters, number(0), times(choice(letters), choice(letters))])
        value = choice([value, value, times(number(2), value), plus(value, choice(letters))])
        value = choice([value, value, plus(value, number(1)), minus(value, number(1))])
        return choice([value, value, minus(letter("N"), value)])

    def _claims(self):
        """A random claim, and the same with a zone one wider."""
        one, choice = number(1), self.random.choice
        if self.random.random() < 0.4:
            kind, width = choice(["zcp", "type2", "czcp"]), self._number()
            return [named(kind, Z, len(self.sets[0]) == 2) for Z in (width, plus(width, one))]
        between = ["between", "periodic between", "ACCF between"] * (len(self.sets) - 1)
        name = choice(["AACF", "AACF", "ACCF", "periodic", *between, *between])
        low = choice([one, self._number(), self._number()])
        high = choice([minus(letter("N"), one), self._number(), self._number()])
        ends = [(low, high), (minus(low, one), high), (low, plus(high, one))]
        return [spelled(name, *both) for both in ends]

    def claims(self):
        """The best of some random claims, followed by wider ones. These are the likeliest slips."""
        tries = [self._claims() for _ in range(self.random.choice([1, 30, 30]))]
        return max(tries, key=lambda claims: self.zeros(claims[0]) or 0)
