"""The automata of the prover beside the literal class sums of one instance."""

from collections import Counter, defaultdict
from itertools import accumulate, product

from symbolic_rczcp import Cyclotomic
from symbolic_rczcp.proving.theorems.automata.budget import Budget
from symbolic_rczcp.proving.theorems.automata.class_sums import ClassSums
from symbolic_rczcp.proving.theorems.automata.zone_words import Words
from symbolic_rczcp.proving.theorems.sweep.building import build, settings
from symbolic_rczcp.proving.theorems.sweep.functions import MULTIPLIER, split
from symbolic_rczcp.proving.theorems.sweep.values import Values
from symbolic_rczcp.proving.theorems.symbolic.cases import evaluated
from symbolic_rczcp.proving.theorems.symbolic.polynomials import Image


class Placed:
    """An instance, seen from one case of the prover."""

    def __init__(self, case, instance):
        self.case, self.instance, self.theorem = case, instance, case.outliner.theorem
        self.integers, self.pi = dict(instance.integers), {}
        if path := case.outliner.reader.path:
            first = self.number(path.span.low)
            entries = [entry for block in instance.lists.values() for entry in block.values()]
            self.pi = dict(enumerate(entries, first))
            lengths = accumulate(map(len, instance.lists.values()))
            for index, length in zip(path.blocks, lengths, strict=False):
                self.integers[f"end of block {index}"] = first + length - 1

    def value(self, atom):
        return self.pi[self.number(atom.place)] if type(atom) is Image else self.integers[atom.name]

    def number(self, polynomial):
        return evaluated(polynomial, self.value)

    @property
    def is_in_case(self):
        return self.case.outliner.case.allows(self.value)

    def path(self):
        """The colour and the bit of each variable, in path order."""
        labels = Values(self.theorem, self.instance).span(self.theorem.labels)
        path = self.case.outliner.reader.path
        moved = {k + path.shift: i + path.shift for k, i in self.pi.items()}
        stages, cells = ([*map(self.number, self.case.cuts.places(s))] for s in ("path", "index"))
        colours = [(colour.stage, colour.cell) for colour in self.case.layout.colours]
        for place in labels:
            index = moved.get(place, place)
            cell = sum(cut <= place for cut in stages) - 1, sum(cut <= index for cut in cells) - 1
            yield colours.index(cell), index - labels.start


def literal_sums(theorem, built, pairs):
    """For each class with a shift of 0 or more, its sum for each character of the symbols."""
    digits = built.member_digits | built.set_digits
    functions, step = [f for s in settings(digits) for f in built.functions(s)], theorem.step
    names = list(built.variables)

    def at(function, position):
        values = Counter()
        for monomial, coefficient in function.items():
            symbols, factors = split(monomial)
            if all(position >> names.index(factor.name) & 1 for factor in factors):
                values[symbols] += coefficient
        return values

    tables = [{u: at(f, u) for u in built.window} for f in functions]
    exponents = defaultdict(lambda: defaultdict(list))
    for (a, b), u, v in product(pairs, built.window, built.window):
        if v >= u:
            digits = tuple((v >> i & 1) - (u >> i & 1) for i in range(len(names)))
            change = Counter(tables[a][u])
            change.subtract(tables[b][v])
            power = change.pop(() if theorem.q_is_fixed else (MULTIPLIER.name,), 0)
            for symbols in change:
                if theorem.q_is_fixed or MULTIPLIER.name in symbols:
                    change[symbols] %= step
            character = frozenset(item for item in change.items() if item[1] != 0)
            exponents[digits][character].append(power % step)
    return {
        digits: [Cyclotomic.sum_of_roots(powers, step) for powers in groups.values()]
        for digits, groups in exponents.items()
    }


def automaton_sums(sums, colours, step):
    """For each word of digits, in path order, its sum for each word of characters."""
    vectors = {(): sums.starts()}
    for colour in colours:
        longer = defaultdict(list)
        for word, found in vectors.items():
            for vector in found:
                for (digit, _), image in sums.images(vector, colour).items():
                    longer[(*word, digit)].append(image)
        vectors = longer
    zero = Cyclotomic.sum_of_roots([], step)
    return {
        word: [
            sum((n * Cyclotomic.root(power, step) for power, n in sums.total(v).items()), zero)
            for v in found
        ]
        for word, found in vectors.items()
    }


def accepts(words, colours, digits):
    position = words.start
    for colour, digit in zip(colours, digits, strict=True):
        position = dict(words.moves(position).get(colour, [])).get(digit)
        if position is None:
            return False
    return words.accepts(position)


def not_zero(values):
    return Counter(value for value in values if value != 0)


def compare(cases, instance, fine=False, same_characters=True):
    """Assert that a case has the instance, and gets each class right. Return how many are not 0.

    Without ``same_characters``, the automaton may split a class more finely than the symbols do.
    """
    placed = next((p for case in cases if (p := Placed(case, instance)).is_in_case), None)
    assert placed is not None, f"no case has {instance}"
    theorem, layout = placed.theorem, placed.case.layout
    built, path = build(theorem, instance), list(placed.path())
    colours, N, count = [colour for colour, _ in path], len(built.window), 0
    for task in layout.tasks:
        words = Words(layout, task.zones, 2 if fine else 1, Budget())
        found = automaton_sums(ClassSums(layout, task, Budget()), colours, theorem.step)
        literal = literal_sums(theorem, built, task.pairs)
        zones = [z.shifts(N, built.Z or 0) for z in theorem.kind.zones if z.sum == task.sum]
        for digits in product((-1, 0, 1), repeat=len(path)):
            shift = sum(digit * 2**i for i, digit in enumerate(digits))
            word = tuple(digits[bit] for _, bit in path)
            if shift < 0:
                continue
            ours, theirs = found.get(word, []), literal.get(digits, [])
            assert sum(ours) == sum(theirs), (instance, digits)
            assert not_zero(ours) or not not_zero(theirs), (instance, digits)
            assert not same_characters or not_zero(ours) == not_zero(theirs), (instance, digits)
            if any(shift in zone for zone in zones):
                assert accepts(words, colours, word), (instance, digits)
            count += bool(not_zero(theirs))
    return count
