"""Check a certificate of `rczcp theorem`. docs/certificates.md says what is proved and tested."""

import json
import random
import sys
from collections import Counter, defaultdict
from fractions import Fraction
from functools import cache, partial
from itertools import accumulate, chain, combinations, islice, pairwise, permutations, product
from math import gcd, lcm, prod
from operator import eq, ge, gt, le, lt, mul, ne
from types import SimpleNamespace as Node

LARGEST_CONSTANT, LARGEST_Q, MOST_PRODUCTS, MOST_TERMS = 300, 100_000, 10_000, 10_000
PRIMES = [p for p in range(2, 1000) if all(p % d != 0 for d in range(2, p))]
ROOTS = 1, 1j, -1, -1j  # floats hold these exactly, with their sums, halves and products
RELATIONS = {"<": lt, "<=": le, "=": eq, "!=": ne, ">=": ge, ">": gt}
FORMS = dict.fromkeys(["Parameter", "Digit", "Named"], "{stem}_{{{index}}}") | {"Given": "{name}"}
FORMS |= {"Coefficient": "{stem}_{{{indices}}}", "Entry": "{stem}_{{{index}}}({place})"}
FORMS |= {"Added": "{terms}", "Multiplied": "{factors}", "Divided": "{top}/{bottom}"}
FORMS |= {"Negated": "-{value}", "Power": "{base}^{exponent}", "Running": "{letter}"}
FORMS |= {"Repeated": "sum({body} for {range})", "Range": "{letter} in {span} if {conditions}"}
FORMS |= {"Span": "{low}..{high}", "Formula": "{name} = {value}", "Operation": "{name}({parts})"}
FORMS |= {"IntegerClause": "{low} <= {name} <= {high}", "Comparison": "{left} {relation} {right}"}


class Invalid(Exception):
    """The certificate does not show what it should."""


def require(is_so, fault):
    if not is_so:
        raise Invalid(fault)


def written(tree, field=""):
    """A tree as text. A node has its kind in `node`. One without a form shows its fields."""
    if isinstance(tree, list):
        separator = {"terms": " + ", "factors": " * "}.get(field, ", ")
        return separator.join(written(part, field) for part in tree).replace("+ -", "- ")
    if not isinstance(tree, Node):
        return "" if tree is None or tree is False else str(tree)
    fields = {k: written(value, k) for k, value in vars(tree).items() if k not in ("node", "line")}
    form = f"{tree.node}({', '.join(f'{k}: {{{k}}}' for k in fields if fields[k])})"
    text = (form if "True" in fields.values() else FORMS.get(tree.node, form)).format(**fields)
    text = text.replace("_{}", "").removeprefix(" = ").removesuffix(" if ").removesuffix(" <= ")
    is_operand = field in ("factors", "top", "bottom", "base", "exponent", "value")
    return f"({text})" if is_operand and tree.node in OPERATIONS.keys() & FORMS else text


def constants_of(tree, is_limit=False):
    """The numbers in a tree. A large one that limits no sum is a length: its bits count instead."""
    if isinstance(tree, Node):
        is_limit = is_limit or tree.node in ("Range", "Rounded", "Remainder")
        tree = [value for name, value in vars(tree).items() if name != "line"]
    if isinstance(tree, int):
        return {abs(tree) if is_limit or abs(tree) <= LARGEST_CONSTANT else tree.bit_length()}
    return {n for part in tree for n in constants_of(part, is_limit)} if type(tree) is list else ()


class Polynomial(list):
    """Terms that are not yet collected. Each is a tuple of letters and a number."""

    def __add__(self, other):
        return Polynomial([*self, *terms_of(other)])

    def __mul__(self, other):
        if (len(self) - 1) * (len(terms_of(other)) - 1) > MOST_TERMS:
            raise OverflowError("a product has too many terms")
        return Polynomial((a + b, c * d) for (a, c), (b, d) in product(self, terms_of(other)))

    def __floordiv__(self, divisor):  # a floor is a letter that holds its terms and its divisor
        return letter((tuple(self), divisor))

    __radd__, __rmul__ = __add__, __mul__


def terms_of(value):
    return value if isinstance(value, Polynomial) else [((), value)]


def letter(name):
    return Polynomial([((name,), 1)])


def is_zero(counts, q):
    """Whether a sum of powers of w = exp(2 pi i/q) is 0, from the count of each exponent."""
    for p in (p for p in PRIMES if q % p == 0):  # each root but the primitive has some x^(q/p) = 1
        counts = Counter(counts)
        counts.subtract({(exponent + q // p) % q: n for exponent, n in counts.items()})
    return not any(counts.values())


def zones_of(claim, N, Z):
    """The table of claims: a sum, and the least and the greatest |tau| at which it is 0."""
    table = {"golay": [("AACF", 1, N - 1)], "periodic": [("periodic", 1, N - 1)]}
    table |= {"zcp": [("AACF", 1, Z - 1)], "type2": [("AACF", N - Z + 1, N - 1)]}
    table["czcp"] = [("AACF", 1, Z), ("AACF", N - Z, N - 1), ("ACCF", N - Z, N - 1)]
    table["zccs"] = [*table["zcp"], ("between", 0, Z - 1)]
    table["ccc"] = table["mocs"] = [*table["golay"], ("between", 0, N - 1)]
    table["szccs"] = [*table["czcp"][:2], ("between", 0, Z), ("between", N - Z, N - 1)]
    table["eczcs"] = [*table["szccs"], ("ACCF", N - Z, N - 1), ("ACCF between", N - Z, N - 1)]
    table["type2-zccs"] = [*table["type2"], ("between", 0, 0), ("between", N - Z + 1, N - 1)]
    table["zcz"] = [("periodic", 1, Z), ("periodic between", 0, Z)]
    return [(name, range(low, high + 1)) for name, low, high in table[claim]]


def sums_of(zones, K, M):
    """Each sum with its zone, and the pairs of members that it correlates at a shift >= 0."""
    for name, zone in zones:
        sets = permutations(range(K), 2) if "between" in name else enumerate(range(K))
        for (A, B), step in product(sets, {1 % M, -1 % M} if "ACCF" in name else {0}):
            yield name, zone, [[A * M + m, B * M + (m + step) % M] for m in range(M)]


def failures(rows, K, zones, q):
    """Where K sets of sequences of exponents have a sum that is not 0, by the definitions."""
    for name, zone, pairs in sums_of(zones, K, len(rows) // K):
        for shift in zone:
            wrapped = [row[shift:] + (row[:shift] if "periodic" in name else []) for row in rows]
            terms = (term for a, b in pairs for term in zip(rows[a], wrapped[b], strict=False))
            if not is_zero(Counter((x - y) % q for x, y in terms), q):
                yield f"the {name} sum is not 0 at the shift {shift}"


OPERATIONS = {"Added": lambda terms: sum(terms), "Multiplied": lambda factors: prod(factors)}
OPERATIONS |= {"Negated": lambda value: -1 * value, "Complement": lambda value: 1 + -1 * value}
OPERATIONS |= {"AllOf": lambda conditions: all(conditions), "Not": lambda condition: not condition}
OPERATIONS["AnyOf"] = lambda conditions: any(conditions)
OPERATIONS["Span"] = lambda low, high: range(low, high + 1)
OPERATIONS["Divided"] = lambda top, bottom: top * Fraction(1, bottom)
OPERATIONS["Rounded"] = lambda top, bottom, is_up: -(-top // bottom) if is_up else top // bottom
OPERATIONS["Remainder"] = lambda value, modulus, is_loose: value + -modulus * (value // modulus)
OPERATIONS["Power"] = lambda base, exponent: prod([base] * exponent) if exponent >= 0 else None
OPERATIONS["Extremum"] = lambda values, is_greatest: max(values) if is_greatest else min(values)
OPERATIONS["Comparison"] = lambda left, relation, right: RELATIONS[relation](left, right)
OPERATIONS["Prime"] = lambda value: value > 1 and all(value % d != 0 for d in range(2, value))
OPERATIONS["Coprime"] = lambda left, right: gcd(left, right) == 1


def digits_of(number, radices):
    """The digits of a number by their names. The first is the least significant."""
    weights = accumulate(radices.values(), mul, initial=1)
    return {x: number // weight % radices[x] for x, weight in zip(radices, weights, strict=False)}


class Instance:
    """K sets of M members. `known` has each letter by name, and each entry by (name, place)."""

    def __init__(self, statement):
        self.statement, self.free = statement, defaultdict(lambda: random.randrange(self.q))
        self.known = {let.name: let.value for let in statement.lets}

    def key(self, stem, indices, scope=None):
        numbers = [str(self.value(index, scope)) for index in indices if index is not None]
        return f"{stem}_{','.join(numbers)}" if numbers else stem

    def scopes(self, ranges, outer=None):
        """The values of the letters of some ranges, each inside the one before it."""
        found = [outer or {}]
        for over in ranges:
            found = [s | {over.letter: k} for s in found for k in self.value(over.span, s)]
            found = [s for s in found if all(self.value(over.conditions, s))]
        return found

    def entry(self, node, place, scope):
        self.looked_up.append((self.key(node.stem, [node.index], scope), place))
        return self.known[self.looked_up[-1]]

    def value(self, node, scope=None):
        """A number, a polynomial in the digits and the free coefficients, or a truth value."""
        of = partial(self.value, scope=scope)
        match getattr(node, "node", None):
            case None:
                return map(of, node) if type(node) is list else node
            case "Running":
                return scope[node.letter]
            case "Parameter" | "Digit" | "Named":
                return of(self.known[self.key(node.stem, [node.index], scope)])
            case "Coefficient":
                return letter("free " + self.key(node.stem, node.indices, scope))
            case "Entry":
                return self.entry(node, of(node.place), scope)
            case "Maps":
                return all(self.entry(node, k, scope) in of(node.entries) for k in of(node.places))
            case "Repeated":
                values = (self.value(node.body, s) for s in self.scopes([node.range], scope))
                return prod(values) if node.is_product else sum(values)
            case "ForAll":
                return all(self.value(node.condition, s) for s in self.scopes([node.range], scope))
        value = OPERATIONS[node.node](**{k: of(v) for k, v in vars(node).items() if k != "node"})
        return int(value) if isinstance(value, Fraction) and value.denominator == 1 else value

    def draw(self, top, hint):
        """Choose at random, with integers up to `top` if they can be. Say if all clauses hold."""
        known, conditions = self.known, []
        for clause in self.statement.clauses:
            if clause.node == "AlphabetClause":
                multiple = 1 if clause.is_fixed else random.choice([1, 1, 2, 3, 13, 101])
                known["q"] = self.q = multiple * lcm(*self.value(clause.divisors))
            elif clause.node == "IntegerClause":
                low, high = self.value([clause.low, clause.high])
                most = max(low, top if high is None else min(top, high))
                n = random.choice([low, most, most, random.randint(low, most)])
                known[clause.name] = n = hint.get(clause.name, n)
                conditions.append(low <= n and (high is None or n <= high))
            elif clause.node == "PermutationClause":
                span = self.value(clause.span)
                entries = enumerate(random.sample(span, len(span)), span.start)
                known |= {(clause.name, k): i for k, i in entries}
            elif clause.node == "PartitionClause":
                span, blocks = self.value([clause.span, clause.blocks])
                if not 0 < len(blocks) <= len(span):
                    return False
                ends = [0, *sorted(random.sample(range(1, len(span)), len(blocks) - 1)), None]
                entries = random.sample(span, len(span))
                for a, (start, stop) in zip(blocks, pairwise(ends), strict=True):
                    known[f"{clause.sizes}_{a}"] = len(block := entries[start:stop])
                    known |= {(f"{clause.name}_{a}", k): i for k, i in enumerate(block, 1)}
            else:
                conditions.append(clause.condition)
            if not self.can_meet(conditions, exchanges=10 * top):
                return False
        return self.q <= LARGEST_Q and all(self.draw_pair(pair) for pair in self.statement.given)

    def can_meet(self, conditions, exchanges):
        """Whether conditions hold, after some exchanges of the entry at which one of them fails."""
        for _ in range(exchanges + 1):
            self.looked_up = []
            if (is_met := all(self.value(conditions))) or not self.looked_up:
                return is_met
            *settled, here = self.looked_up
            places = [key for key in self.known if isinstance(key, tuple) and key not in settled]
            same = [key for key in places if key[0].split("_")[0] == here[0].split("_")[0]]
            there = random.choice(same or [here])
            self.known[here], self.known[there] = self.known[there], self.known[here]
        return False

    def read_claims(self, K, M, N):
        """Make the cuts and list the zones. The sizes must be those that the claims speak of."""
        start = 0
        for cut in self.statement.cuts:
            n, before = self.value(cut.value), N
            start, N = (start + n, N - 2 * n) if cut.name == "trim" else (start, n)
            require(0 < N <= before, "a cut leaves nothing, or more than there was")
        self.K, self.M, self.N, self.window, self.zones = K, M, N, range(start, start + N), []
        self.known["length"] = N
        Z = self.known["width"] = self.value(getattr(self.statement.width, "value", 0))
        for claim in self.statement.claims:
            spelled = [(zone.sum, self.value(zone.span)) for zone in claim.spelled]
            zones = zones_of(claim.name, N, Z) if claim.name else spelled
            fits = [self.value(size.value) == getattr(self, size.name) for size in claim.sizes]
            fits += [M == 2 or not claim.is_of_a_pair, K == M or claim.name != "ccc"]
            fits += [0 <= Z <= (N // 2 if (claim.name, M) == ("czcp", 2) else N) or not claim.name]
            fits += [K > 1 for name, _ in zones if "between" in name]
            require(all(fits), f"the claim does not fit K = {K}, M = {M}, N = {N} and Z = {Z}")
            self.zones += [(s, range(max(z.start, s == "AACF"), min(z.stop, N))) for s, z in zones]

    def radices(self, groups):
        named = ((d, i) for d in groups for i in (self.value(d.span) if d.span else [None]))
        return {self.key(d.stem, [index]): self.value(d.radix) for d, index in named}

    def function(self, formula, setting):
        """A formula's terms modulo q, with values for some digits. A bit is its own square."""
        self.known |= {name: letter(name) for name in self.radix} | setting
        total = Counter()
        for letters, c in terms_of(self.value(formula)):
            others = [name for name in letters if self.radix.get(name) != 2]
            total[tuple(sorted([*others, *set(letters) - set(others)], key=str))] += c
        require(all(c == int(c) for c in total.values()), "a division leaves a fraction")
        return {letters: int(c) % self.q for letters, c in total.items() if c % self.q != 0}

    def member(self, number):
        number, formula = divmod(number, len(self.statement.members))
        setting = digits_of(number, self.member_digits | self.set_digits)
        return self.function(self.statement.members[formula].value, setting)

    def at(self, terms):
        """The value of some terms at the numbers in `free`. Each coefficient is drawn once."""
        return int(sum(c * prod(map(self.number, letters)) for letters, c in terms))

    def number(self, name):
        return self.free[name] if isinstance(name, str) else self.at(name[0]) // name[1]

    def element(self, number, position):
        self.free |= digits_of(position, self.variables)
        return self.at(self.member(number).items())

    def rows(self):
        """Read the digits and the claims. Give the members' exponents, if they are few."""
        groups = self.statement.variables, self.statement.member_digits, self.statement.set_digits
        self.variables, self.member_digits, self.set_digits = map(self.radices, groups)
        self.radix = self.variables | self.member_digits | self.set_digits
        self.member, self.element = cache(self.member), cache(self.element)
        M = prod(self.member_digits.values()) * len(self.statement.members)
        self.read_claims(prod(self.set_digits.values()), M, prod(self.variables.values()))
        is_short = M * (self.K * self.N) ** 2 <= MOST_PRODUCTS
        return is_short and [[self.element(f, u) for u in self.window] for f in range(self.K * M)]


def in_span(vector, basis):
    """Whether subtracting multiples of the basis vectors leaves 0. A yes holds for any basis."""
    rest = Counter(vector)
    for row in basis:
        factor = Fraction(rest[row[0][0]], row[0][1])
        for state, value in row if factor != 0 else ():
            rest[state] -= factor * value
    return not any(rest.values())


def check_bases(part):
    """By induction on its length, every word that a part accepts has the sum 0."""
    positions, bases, outputs = part["positions"], part["bases"], part["outputs"]
    has_moves = any(moves for rows in part["rows"] for moves in rows.values())
    require(part["starts"] and has_moves and {*outputs} - {None}, "an automaton is empty")
    for start in part["starts"]:
        require(0 < len(dict(start)) == len(start), "a start vector is empty, or has a state twice")
        require(in_span(dict(start), bases[positions[0]["basis"]]), "a start leaves the span")
    steps = {(p["basis"], c, d, positions[t]["basis"]) for p in positions for c, d, t in p["moves"]}
    for source, colour, digit, target in steps:
        for vector in bases[source]:
            images = defaultdict(Counter)
            for state, value in vector:
                for row_digit, character, after, weight in part["rows"][colour][str(state)]:
                    require({digit, row_digit} <= {-1, 0, 1}, "a digit is not -1, 0 or 1")
                    images[character][after] += weight * value if row_digit == digit else 0
            require(all(in_span(v, bases[target]) for v in images.values()), "a move leaves a span")
    for vector in (v for p in positions if p["accepts"] for v in bases[p["basis"]]):
        totals = (sum(v for s, v in vector if outputs[s] == power) for power in {*outputs} - {None})
        require(not any(totals), "a position accepts a sum that is not 0")


def check_tree(branches):
    """Each question is answered both ways, so every instance gives the answers of one branch."""
    if branches != [[]]:
        is_one_question = branches and all(b and b[0][0] == branches[0][0][0] for b in branches)
        require(is_one_question, "a part is missing, or the cases form no tree")
        for answer in (True, False):
            check_tree([branch[1:] for branch in branches if branch[0][1] == answer])


class Automata(Instance):
    steps = """Proved: each word that a part accepts has the sum 0, and the cases form a full tree.
Tested: each instance falls into a case that has its functions, its window and its zones. Of the
classes tried, each in a zone is accepted, and each short one has the sum that the part gives."""

    def replay(self, parts):
        for name, zone, pairs in sums_of(self.zones, self.K, self.M):
            ours = [part for part in parts if (part["sum"], part["functions"]) == (name, pairs)]
            check_tree([part["answers"] for part in ours])
            (part,) = (p for p in ours if all(self.value(c) == yes for c, yes in p["answers"]))
            require("periodic" not in name and all(self.value(part["facts"])), "it is in no case")
            require(self.value(part["window"]) == self.window, "a part has another window")
            covers = (zone[0] in z and zone[-1] in z for z in self.value(part["zones"]))
            require(not zone or any(covers), "a zone is wider than that of its part")
            if random.randrange(self.K**2) < 2:  # K sets have some K^2 sums, so only a few go on
                own = {f: self.function(part["formulas"][str(f)], {}) for f in {*chain(*pairs)}}
                require(all(own[f] == self.member(f) for f in own), "a part has other functions")
                self.compare_classes(part, list(self.path(part)), zone)

    def path(self, part):
        """The bit, the colour and the scope of each variable, in the order of the path."""
        stages, cells = (list(self.value(cuts)) for cuts in part["cuts"])
        require([*self.variables.values()] == [2] * (cells[-1] - cells[0]), "a part has other bits")
        for place in range(stages[0], stages[-1]):
            scope = {"path": place, "index": (index := self.value(part["index"], {"path": place}))}
            colour = [sum(c <= place for c in stages[1:]), sum(c <= index for c in cells[1:])]
            require(colour in part["colours"], "a variable has no colour in its case")
            yield index - cells[0], part["colours"].index(colour), scope

    def turn(self, part, character, scope=None):
        """The exponent of w that a character stands for."""
        factors = zip(part["characters"][character], part["symbols"][1:], strict=True)
        return self.at(terms_of(sum(c * self.value(symbol, scope) for c, symbol in factors if c)))

    def run(self, part, path, u, v):
        """Whether a part accepts the class of two positions, and the powers of w in its sum."""
        position, vector = part["positions"][0], Counter()
        for head, start in zip(part["heads"], part["starts"], strict=True):
            vector.update({(state, self.turn(part, head)): value for state, value in start})
        for bit, colour, scope in path:
            digit, before, vector = (v >> bit & 1) - (u >> bit & 1), vector, Counter()
            turn = cache(partial(self.turn, part, scope=scope))
            for (state, e), value in (item for item in before.items() if item[1] != 0):
                for row_digit, character, target, weight in part["rows"][colour][str(state)]:
                    if row_digit == digit:
                        vector[target, (e + turn(character)) % self.q] += weight * value
            if part["bases"][position["basis"]]:  # else the sum is 0, whatever follows
                targets = {(c, d): target for c, d, target in position["moves"]}
                position = part["positions"][targets[colour, digit]]
        counts, t, outputs = Counter(), self.value(part["symbols"][0]), part["outputs"]
        for state, e in (key for key in vector if outputs[key[0]] is not None):
            counts[(e + t * outputs[state]) % self.q] += vector[state, e]
        return position["accepts"] or not part["bases"][position["basis"]], counts

    def compare_classes(self, part, path, zone):
        """A class is the pairs of positions whose bits differ as those of some u and v do."""
        n, last = len(self.variables), 2 ** len(self.variables) - 1
        shifts = [zone[0], zone[-1], random.randint(zone[0], zone[-1])] if zone else []
        tried = [(u, u + s) for s in shifts for u in ((last - s) // 2, random.randint(0, last - s))]
        bit = 2 ** random.choice([*{colour: bit for bit, colour, _ in path}.values()] or [0])
        tried += [(0, bit), sorted([u := random.randint(0, last), last - u ^ bit])]
        for u, v in [(0, 0), *(combinations(range(last + 1), 2) if n <= 3 else tried)]:
            is_accepted, counts = self.run(part, path, u, v)
            require(is_accepted or v - u not in zone, f"a class of the shift {v - u} is left out")
            shared = [(0, 1 << i) for i in range(n) if u >> i & 1 == v >> i & 1]
            if len(shared) <= 3 or n <= 7:
                for (a, b), bits in product(part["functions"], product(*shared)):
                    x, y = (u & ~v) + sum(bits), (v & ~u) + sum(bits)
                    if x in self.window and y in self.window:
                        counts[(self.element(a, x) - self.element(b, y)) % self.q] -= 1
            elif u == v and part["sum"] == "AACF":  # each term is 1
                counts[0] -= self.M * self.N
            else:
                continue
            require(is_zero(counts, self.q), f"a class of the shift {v - u} has another sum")


class Forcing(Instance):
    steps = """Proved: no step for all sizes. For that, read the proof that rczcp theorem prints.
Tested: in each instance, for all coefficients, the rule allows each step and the zones follow."""

    def replay(self, parts):
        listed, numbered = self.statement.members, parts[0].function
        digits = self.radices(parts[0].member_digits)
        added = {d: digits[d] for d in digits if d not in self.radix}  # these number the listed
        self.member_digits, self.radix = added | self.member_digits, added | self.radix
        settings = (digits_of(number, added) for number in range(prod(added.values())))
        members = [self.function(numbered, setting) for setting in settings]
        require(members == [self.function(f.value, {}) for f in listed], "a part has other members")
        self.terms, N = self.function(numbered, {}), self.N
        weights = accumulate(self.variables.values(), mul, initial=1)
        self.weight = dict(zip(self.variables, weights, strict=False))
        for name, zone in self.zones:
            spans = [zone[:1], zone[1:]] if 0 in zone else [zone]
            spans += [range(N + 1 - zone.stop, N + 1 - spans[-1].start)] * ("periodic" in name)
            for part in (part for part in parts if name in part.goal.sums):
                known = {*self.member_digits, *(() if "between" in name else self.set_digits)}
                known |= {*self.variables} if part.goal.at_shift_0 else set()
                ends = self.after(part.block, self.window, known, "ACCF" in name)
                if name in ("between", "periodic between"):  # two sets differ in some digit
                    ends = [end for end in ends if not end >= {*self.set_digits}]
                left = [s for s in spans if any(self.can_shift(end, s) for end in ends)]
                spans = [s for s in spans if s in left or (part.goal.at_shift_0 and 0 not in s)]
            require(not any(spans), f"the steps do not make the {name} sum 0 in {spans}")

    def digits_in(self, letters):
        floors = (term for name in letters if isinstance(name, tuple) for term, _ in name[0])
        return (self.radix.keys() & letters).union(*map(self.digits_in, floors))

    def forces(self, y, z, known, is_with_next):
        """The rule: each term with y holds only known digits, except (q/p) w y z for a unit w."""
        p, q = self.radix[y], self.q
        others = {letters: c for letters, c in self.terms.items() if y in self.digits_in(letters)}
        w, rest = divmod(others.pop(tuple(sorted([y, z])), 0) * p, q)
        if is_with_next:  # two neighbours differ in y, and only (q/p) w y keeps that difference
            is_so = all(letters == (y,) and c * p % q == 0 for letters, c in others.items())
        else:
            is_so = y in known and all(self.digits_in(letters) <= known for letters in others)
        return is_so and self.radix[z] == p and rest == 0 and gcd(w, p) == 1

    def after(self, block, window, known, is_with_next):
        """The digits that are known after the steps of a block, in each of its parts."""
        weight, first, last = self.weight, window[0], window[-1]
        known = known | {x for x in weight if first // weight[x] == last // weight[x]}
        summed = [x for x in weight if gcd(first, last + 1) % (self.radix[x] * weight[x]) == 0]
        summed = [*self.member_digits][-1:] if is_with_next else [*summed, *self.member_digits]
        for step in block.steps:
            moves = [(move, scope) for move in step.moves for scope in self.scopes(move.ranges)]
            for move, scope in sorted(moves, key=lambda made: [*self.value(made[0].rank, made[1])]):
                y, z = (self.key(d.stem, [d.index], scope) for d in (move.by, move.forced))
                is_forced = z in known or (y in summed and self.forces(y, z, known, is_with_next))
                require(is_forced, f"{y} does not force {z}")
                known.add(z)
        if block.split is None:
            return [known]
        upper = [*weight][self.value(block.split) :]
        require(first == 0 and known >= {*upper}, "the cubes of a window are not told apart")
        size = weight[upper[0]] if upper else last + 1
        parts = zip(block.parts, (range(size), range(last % size + 1)), strict=True)
        return [end for part in parts for end in self.after(*part, known, is_with_next)]

    def can_shift(self, known, shifts):
        """Whether two positions that agree in the known digits can differ by one of some shifts."""
        unknown = [(p, self.weight[x]) for x, p in self.variables.items() if x not in known]
        reach, spans = sum((p - 1) * w for p, w in unknown), {(shifts.start, shifts.stop - 1)}
        for p, weight in reversed(unknown):
            reach -= (p - 1) * weight
            moved = ((a - d * weight, b - d * weight) for a, b in spans for d in range(1 - p, p))
            spans = {(max(a, -reach), min(b, reach)) for a, b in moved if max(a, -b) <= reach}
        return any(a <= 0 <= b for a, b in spans)


class Identity(Instance):
    steps = """Proved: no step for all lengths. For that, read the proof that rczcp theorem prints.
Tested: the claim on binary and quaternary pairs, and that the spans of the terms miss its zones."""

    def draw_pair(self, pair):
        """Try short pairs at random, doubled as Golay did (e ^ 2 negates). Say if one fits."""
        N, Z = self.value([pair.length, pair.width or 0])
        least = [2 * Z if pair.kind == "czcp" else Z, *(end.count for end in pair.agreements)]
        exponents = [0, 2] if pair.is_binary or self.q % 4 != 0 else range(4)
        for n in [n for n in range(7, 0, -1) if N in (n, 2 * n, 4 * n, 8 * n) for _ in range(20)]:
            a, b = random.choices(exponents, k=n), random.choices(exponents, k=n)
            while len(a) < N:
                a, b = a + b, random.choice([a + [e ^ 2 for e in b], [e ^ 2 for e in a] + b])
            self.known |= zip(pair.names, ([ROOTS[e] for e in row] for row in (a, b)), strict=True)
            signs = [ROOTS[y - x] for x, y in zip(a, b, strict=True)]
            found = [(e, signs[::-1] if e.is_at_the_end else signs) for e in pair.agreements]
            fits = all({*end[: self.value(e.count)]} <= {e.sign} for e, end in found)
            if fits and not any(failures([a, b], 1, zones_of(pair.kind, N, Z), 4)):
                return max(self.value(least)) <= N
        return False

    def entries(self, node):
        """A sequence as complex numbers. A number is a sequence of one entry."""
        if not isinstance(node, Node):
            return node if isinstance(node, list) else [node]
        get = vars(node).get
        if node.node in ("Given", "Named"):
            return self.entries(self.known[get("name") or node.stem])
        rows = [*map(self.entries, get("parts") or get("terms") or [get("value", get("top"))])]
        first, columns = rows[0], zip(*rows, strict=True)
        made = {"reverse": first[::-1], "conj": (x.conjugate() for x in first)}
        made |= {"Negated": (-x for x in first), "Divided": (x / node.bottom for x in first)}
        made |= {"Added": map(sum, columns), "interleave": chain.from_iterable(columns)}
        made |= {"concatenate": chain(*rows), "kron": map(prod, product(*rows))}
        return list(made[get("name", node.node)])

    def rows(self):
        rows = [self.entries(member.value) for member in self.statement.members]
        K, (N,) = self.statement.listed_sets, {len(row) for row in rows}
        self.read_claims(K, len(rows) // K, N)
        return [[ROOTS.index(row[u]) * self.q // 4 for u in self.window] for row in rows]

    def replay(self, parts):
        for name, zone, pairs in sums_of(self.zones, self.K, self.M):
            sets, left = {number // self.M for number in pairs[0]}, set(zone)
            for part in (part for part in parts if (part.sum, {*part.sets}) == (name, sets)):
                reaches = (reach for term in part.terms for reach in term.reaches)
                spans = (self.value(reach.span)[:: self.value(reach.step)] for reach in reaches)
                left -= {*chain(*self.value(part.zones))} - {*map(abs, chain(*spans))}
            require(not left, f"no identity makes the {name} sum 0 at the shifts {sorted(left)}")


def tested(method, statement, parts):
    """Test many small instances, and some around each constant and far past the largest."""
    constants, sizes = constants_of(list(vars(statement).values())), {}
    require(max(constants) <= LARGEST_CONSTANT, f"no test can go past {max(constants)} variables")
    tops = sorted({n + k for n in (*constants, 4, 2 * max(constants) + 9) for k in range(3)})
    hints = {str(p["answers"]): p["smallest_instance"] or {} for p in parts if method is Automata}
    for top, hint in [*((top, {}) for top in tops), *((7, hint) for hint in hints.values())]:
        drawn = (instance for _ in range(300) if (instance := method(statement)).draw(top, hint))
        distinct = {str(i.known): i for i in islice(drawn, 30 if top <= 6 else 10)}
        for key, one in (item for item in distinct.items() if item[0] not in sizes):
            ints = [f"{k} = {v}" for k, v in one.known.items() if type(k) is str and type(v) is int]
            try:
                rows = one.rows()
                for fault in failures(rows, one.K, one.zones, one.q) if rows else ():
                    raise Invalid(fault)
                one.replay(parts)
                sizes[key] = one.N, bool(rows)
            except (Invalid, OverflowError) as error:
                is_spared = isinstance(error, OverflowError) and top > max(constants) + 2
                require(is_spared, f"with {', '.join(ints)}, {error}")
    require(sizes, "no instance of its statement was found to test")
    longest, measured = max(sizes.values())[0], sum(is_so for _, is_so in sizes.values())
    return f"Instances: {len(sizes)}, up to the length {longest:,}. Measured in full: {measured}."


def check(text):
    """Raise Invalid, or say what was checked. A float, which could round, is no valid `int`."""
    random.seed(0)
    as_node = {"object_hook": lambda fields: Node(**fields) if "node" in fields else fields}
    try:
        certificate = json.loads(text, parse_float=int, parse_constant=int, **as_node)
        version, parts = certificate["format_version"], certificate["parts"]
        require(version == 2 or (version == 1 and parts), "it has another version, or no parts")
        for part in parts if version == 1 or certificate["method"] == "automata" else ():
            check_bases(part)
        if version == 1:
            return "Valid, but unbound: in automata of no statement, each accepted word sums to 0."
        statement, methods = certificate["statement"], {"automata": Automata, "forcing": Forcing}
        method = ({"identity": Identity} if statement["given"] else methods)[certificate["method"]]
        counts = tested(method, Node(**statement), parts)
        fields = [(k, v if type(v) is list else [v]) for k, v in statement.items()]
        trees = [(tree.line, k, tree) for k, v in fields for tree in v if type(tree) is Node]
        lines = [f"{n:4} {k}: {written(tree)}" for n, k, tree in sorted(trees, key=lambda t: t[0])]
        return "\n".join(["Valid, for this statement:", *lines, method.steps, counts])
    except (ArithmeticError, AttributeError, LookupError, RuntimeError, TypeError, ValueError) as e:
        raise Invalid(f"it is malformed, or a formula has no value: {e!r}") from None


if __name__ == "__main__":
    try:
        require(len(sys.argv) == 2, "give one file, as in python check_certificate.py FILE")
        with open(sys.argv[1], "rb") as file:
            print(check(file.read()))
    except (Invalid, MemoryError, OSError, UnicodeError) as error:
        sys.exit(f"Not valid: {error}.")
