"""Random statements on functions: paths and their mates, bent by the odd corners of the grammar."""

from math import gcd

from sympy import isprime

from tests.theorems import plain
from tests.theorems.given_grammar import Formula
from tests.theorems.plain import (
    Claim,
    Construction,
    Digits,
    added,
    coefficient,
    indexed,
    integer,
    made,
    minus,
    power,
    remainder,
    summed,
    times,
)

WITHOUT_A_WIDTH = ["Golay", "periodic"], ["MOCS", "CCC"]
WITH_A_WIDTH = ["ZCS", "Type-II ZCS", "CZCS"], ["ZCCS", "SZCCS", "ECZCS", "Type-II ZCCS", "ZCZ"]
SUMS = ["AACF", "ACCF", "periodic"], ["between", "periodic between", "ACCF between"]
"""Each first for one set, and then for several."""


def part_of_q(radix):
    return made(r"\frac{q}{@}@", lambda p, values: values["q"] // p, radix, plain.VALUES)


def least(a, b):
    return made(r"\min(@, @)", min, a, b)


def greatest(a, b):
    return made(r"\max(@, @)", max, a, b)


def rounded(top, bottom):
    return made(r"\lfloor @/@ \rfloor", lambda a, b: a // b, top, bottom)


class Writer:
    """Writes one construction on x_1..x_m, or on x_0..x_{m-1}, and claims about it."""

    def __init__(self, random):
        self.random, self.construction = random, Construction()
        self.p = self.pick(2, 2, 2, 2, 2, 3, 4, "p", "p")
        self.r = self.pick(2, 3, "r") if self.chance(0.12) else None
        self.low = 0 if self.chance(0.15) else 1
        self.high = "m" if self.low == 1 else minus("m", 1)
        self.places = [self.low, self.high, 2 - (self.low == 0)]
        """Indices that a term may name."""
        self.exponents = [1, "m", minus("m", 1), "v"]
        """Exponents of the radix that a width may have."""
        self._bind_sizes()
        self.has_blocks = self.chance(0.33)
        path, first_ends, last_ends = self._blocks() if self.has_blocks else self._path()
        self._add_conditions()
        self._add_members(path, first_ends, last_ends)
        self._add_cuts()

    def pick(self, *choices):
        return self.random.choice(choices)

    def chance(self, probability):
        return self.random.random() < probability

    def near(self, formula, probability=0.06):
        """A formula, or now and then a number next to it."""
        return self.pick(added, minus)(formula, 1) if self.chance(probability) else formula

    def x(self, index):
        return indexed("x", index)

    def _bind_sizes(self):
        clauses, radices = self.construction.clauses, [self.p, *filter(None, [self.r])]
        clauses += [integer(p, self.pick(2, 2, 3), spread=2) for p in radices if isinstance(p, str)]
        if self.p == "p" and self.chance(0.4):
            prime, odd = made("@ prime", isprime, "p"), made("@ odd", lambda p: p % 2 == 1, "p")
            coprime = made(r"\gcd(@, 3) = 1", lambda p: gcd(p, 3) == 1, "p")
            clauses.append(plain.where(self.pick(prime, odd, coprime)))
        q = [plain.alphabet("for q divisible by " + ", ".join(map(str, radices)), *radices)]
        if radices == [2]:
            q += [plain.alphabet("for q even", 2), plain.alphabet("for q divisible by 4", 4)]
            q += [plain.alphabet(f"for q = {n}", n, is_fixed=True) for n in (2, 4, 6)]
        if radices == [2] and self.chance(0.1):
            clauses.append(integer("h", 1, spread=2))
            q = [plain.alphabet("for q = 2^h", power(2, "h"), is_fixed=True)]
        clauses.append(self.pick(q[0], *q))
        clauses.append(integer("m", self.pick(2, 2, 3, 4), 4 if self.chance(0.08) else None))
        clauses.append(integer("v", self.pick(0, 1), minus("m", self.pick(1, 1, 2))))
        self.construction.variables.append(Digits("x", self.p, self.high, self.low))

    def _span(self):
        """The indices that the paths pass through. The others may join the members or the sets."""
        low, high = self.pick(
            *[(self.low, self.high)] * 3,
            (self.low, minus(self.high, 1)),
            (added(self.low, "v"), self.high),
            (self.low, minus(self.high, "v")),
        )
        self.is_top_free = high != self.high
        return low, high

    def _path(self):
        """One path, and for its first and its last end the digits and terms that may join it."""
        (low, high), is_permuted = self._span(), self.chance(0.75)
        if is_permuted:
            self.construction.clauses.append(plain.permutation("pi", low, high))
        self.pi = (lambda k: plain.entry("pi", k, low)) if is_permuted else plain.as_formula
        self.first_place = low
        edge = times(self.x(self.pi("k")), self.x(self.pi(added("k", 1))))
        path = summed("k", self.near(low), self.near(minus(high, 1)), edge)
        ends = self.pick((low, high), (low, high), (high, low))
        self.places += map(self.pi, ends)
        self.exponents += [minus(self.pi(end), self.low) for end in ends] * 2

        def joined(stem, end):
            return [Digits(stem, self.p)], times(stem, self.x(self.pi(self.near(end))))

        return path, joined("d", ends[0]), joined("s", ends[1])

    def _blocks(self):
        """The same for the paths of a partition."""
        (low, high), count = self._span(), self.pick("t", "t", 2)
        if count == "t":
            self.construction.clauses.append(integer("t", 1, self.pick("m", 2), spread=1))
        self.construction.clauses.append(plain.partition("pi", "m", count, low, high))
        self.pi, self.first_place = lambda k: plain.entry_of_block("pi", 1, k), 1

        def at(place):
            return self.x(plain.entry_of_block("pi", "a", place))

        size = indexed("m", "a")
        path = summed("b", 1, self.near(minus(size, 1)), times(at("b"), at(added("b", 1))))
        self.places.append(self.pi(1))
        self.exponents += [minus(self.pi(1), self.low)] * 3

        def joined(stem, end):
            index = self.pick("a", minus(added(count, 1), "a"))
            terms = summed("a", 1, self.near(count), times(indexed(stem, index), at(end)))
            return [Digits(stem, self.p, count)], terms

        return summed("a", 1, count, path), joined("d", 1), joined("s", size)

    def _condition(self):
        first = self.pi(self.first_place)
        return self.pick(
            made("@ = @", lambda a, b: a == b, added(first, 0), self.pick(self.low, self.high)),
            made("@ > @", lambda a, b: a > b, first, "v"),
            made(r"@ \ne @", lambda a, b: a != b, self.pick("v", "m"), self.pick(1, 3)),
            made("@ even", lambda n: n % 2 == 0, self.pick("m", "v")),
            made("2 @ <= @", lambda v, m: 2 * v <= m, "v", "m"),
            made(r"@ \in \{0, 2\}", lambda v: v in (0, 2), "v"),
        )

    def _add_conditions(self):
        clauses = self.construction.clauses
        if self.chance(0.25):
            clauses.append(plain.where(self._condition()))
        if self.chance(0.1):
            a, b = self._condition(), self._condition()
            clauses.append(
                plain.where(Formula(f"{a.text} or {b.text}", lambda s: a.at(s) or b.at(s)))
            )
        place = self.pi("i")
        if (self.first_place, self.low) == (1, 1) and place.text != "i" and self.chance(0.35):
            if self.has_blocks:
                is_long = made("@ >= @", lambda size, v: size >= v, indexed("m", 1), "v")
                clauses.append(plain.where(is_long))

            def is_low(values):
                entries = [place.at(scope) for scope in plain.scopes("i", 1, "v", values)]
                return max(entries, default=0) <= values["v"]

            as_ranges = place.text.replace("(i)", "(1..v) = 1..v")
            text = self.pick(as_ranges, f"{place.text} <= v for all 1 <= i <= v")
            clauses.append(plain.where(Formula(text, is_low)))
            self.exponents += [minus(self.pi(added("v", 1)), 1)] * 2

    def _number(self, depth=2):
        """An integer, which is often 0 or even in all but a few instances."""
        if depth == 0:
            return self.pick(0, 1, 2, 3, "m", "v", "v", self.pick(*self.places))
        a, b = self._number(depth - 1), self._number(depth - 1)
        return self.pick(
            added(a, b),
            minus(a, b),
            added(times(a, b)),
            remainder(a, self.pick(2, 3, added("v", 1))),
            least(a, b),
            greatest(0, minus(a, self.pick(3, 4, b))),
            rounded(self.pick("m", "v"), self.pick(2, 4, 5)),
            power(self.pick(0, 2, minus(0, 1)), self.pick("v", "m")),
            summed("j", 1, self.pick("v", "m"), self.pick(made("@", int, "j"), remainder("j", 2))),
        )

    def _weight(self):
        unit = part_of_q(self.p)
        return self.pick(
            unit,
            times(unit, self._number(1)),
            times(unit, self._number()),
            times(unit, self._number(1)),
            self.pick(1, 2, "q"),
            self._number(1),
            coefficient("e", self.pick(1, "v")),
        )

    def _monomial(self):
        a, b = (self.x(self.pick(*self.places)) for _ in range(2))
        k, shifted = self.x(self.pick("k", "k", self.pi("k"))), self.x(added("k", 1))
        low, high, start = self.low, self.high, self.pick(self.low, 3, 4, added("v", 1))
        unlike = made(r"@ \ne @", lambda k, v: k != v, "k", self.pick("v", 2))
        odd = made(r"@ \text{ odd}", lambda k: k % 2 == 1, "k")
        pairs = summed(
            "i", low, high, summed("j", added("i", 1), high, times(self.x("i"), self.x("j")))
        )
        ends = (plain.as_formula(end).text for end in (low, high))
        choices = [
            a,
            times(a, b),
            times(a, self.x(high)),
            power(a, self.pick(2, 3)),
            remainder(added(a, b), self.pick(2, 3)),
            summed(
                "k",
                start,
                minus(high, 1),
                times(self.x("k"), shifted),
                self.pick(None, None, unlike, odd),
            ),
            summed(
                "k",
                low,
                minus(high, 1),
                times(self.pick(coefficient("g", "k"), "k", 1), k, self.x(high)),
            ),
            summed("k", start, high, times(self.pick("k", power(2, "k"), remainder("k", 2)), k)),
            summed("k", start, self.pick(high, 3), self.x("k"), command="prod"),
            Formula(r"(\sum_{{{} \le i < j \le {}}} x_i x_j)".format(*ends), pairs.at),
        ]
        if self.p == 2:
            choices.append(times(made(r"(\overline{@})", lambda x: 1 - x, a), b))
        return self.pick(*choices)

    def _odd_term(self):
        if self.p == 2 and self.chance(0.1):
            a, b = (self.x(self.pick(*self.places)) for _ in range(2))
            return times(part_of_q(2), made(r"(@ \oplus @)", lambda a, b: a ^ b, times(a, b), b))
        monomial = self._monomial()
        term = times(self._weight(), monomial)
        return minus(term, times(self._weight(), monomial)) if self.chance(0.15) else term

    def _let(self, name, formula):
        if self.chance(0.3):
            return formula
        self.construction.lets[name] = formula
        return Formula(name, formula.at)

    def _add_members(self, path, first_ends, last_ends):
        construction, unit = self.construction, part_of_q(self.p)
        linear = summed("k", self.low, self.high, times(coefficient("c", "k"), self.x("k")))
        weight = times(unit, self.pick(2, 3, minus(self.p, 1))) if self.chance(0.12) else unit
        terms = [times(weight, self._let("G", path)), *[linear] * self.chance(0.7)]
        terms += [self._odd_term() for _ in range(self.pick(0, 0, 1, 1, 1, 2))]
        f = self._let("f", added(*terms))
        (digits, mate), more = first_ends, []
        if self.is_top_free and self.chance(0.6):
            group = self.pick(construction.member_digits, construction.set_digits)
            group.append(Digits("u", self.p))
            more.append(times(unit, "u", self.x(self.high)))
        if self.chance(0.4):
            construction.set_digits += last_ends[0]
            more.append(times(unit, last_ends[1]))
        if self.r is not None:
            more.append(self._second_radix())
        if self.chance(0.12):
            more.append(times(self.pick(1, *["d"] * (digits[0].high is None)), self._odd_term()))
        member = added(f, times(unit, mate), *more)
        if digits[0].high is None and self.p in (2, 3) and self.chance(0.5):
            construction.members += [_with_d(member, d) for d in range(self.p)]
        else:
            construction.member_digits.insert(self.pick(0, 1), digits[0])
            construction.members.append(member)

    def _second_radix(self):
        construction = self.construction
        construction.clauses.append(integer("n", 1, spread=1))
        construction.variables.insert(self.pick(0, 1, 1), Digits("y", self.r, "n"))
        construction.member_digits.append(Digits("z", self.r))
        edges = summed("j", 1, minus("n", 1), times(indexed("y", "j"), indexed("y", added("j", 1))))
        return times(part_of_q(self.r), added(edges, times("z", indexed("y", self.near(1)))))

    def _add_cuts(self):
        top, low = power(self.p, minus("m", 1)), power(self.p, "v")
        cuts = [
            ("first", added(top, low)),
            ("first", added(top, low)),
            ("first", self.pick(top, low, minus(power(self.p, "m"), low))),
            ("trim", self.pick(plain.as_formula(1), minus(low, 1), power(self.p, minus("m", 2)))),
        ]
        self.construction.cuts += [self.pick(*cuts) for _ in range(self.pick(0, 0, 0, 0, 1, 1))]

    def _shift(self):
        a, b = (power(self.p, self.pick(*self.exponents)) for _ in range(2))
        return self.pick(
            a,
            a,
            a,
            self.near(a, 1),
            self.near(added(a, b), 0.3),
            self.near(minus("N", a), 0.5),
            least(a, b),
            self.pick(1, 2, "v", minus("N", 1), greatest(1, minus(a, b))),
        )

    def claim(self):
        """Any claim about as many sets as there are."""
        of_sets = bool(self.construction.set_digits) and self.chance(0.8)
        if self.chance(0.15):
            return Claim(self.pick(*WITHOUT_A_WIDTH[of_sets]))
        if self.chance(0.65):
            return Claim(self.pick(*WITH_A_WIDTH[of_sets]), (self._shift(),))
        ends = self.pick(1, self._shift()), self.pick(minus("N", 1), self._shift())
        return Claim(self.pick(*SUMS[of_sets]), ends)


def _with_d(member, d):
    """A member with a number in place of the digit d."""
    text = member.text.replace(r"d \cdot", rf"{d} \cdot")
    return Formula(text, lambda values: member.at(values | {"d": d}))
