"""The automata of the prover beside the literal class sums of one instance."""

from collections import Counter, defaultdict
from itertools import product

from symbolic_rczcp import Cyclotomic
from symbolic_rczcp.proving.theorems.automata.budget import Budget
from symbolic_rczcp.proving.theorems.automata.class_sums import ClassSums
from symbolic_rczcp.proving.theorems.automata.replay import Placed
from symbolic_rczcp.proving.theorems.automata.zone_words import Words
from symbolic_rczcp.proving.theorems.sweep.building import build, settings
from symbolic_rczcp.proving.theorems.sweep.functions import MULTIPLIER, split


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
    vectors = {(): sums.starts().values()}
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


def not_zero(values):
    return Counter(value for value in values if value != 0)


def compare(cases, instance, fine=False, same_characters=True):
    """Assert that a case has the instance, and gets each class right. Return how many are not 0.

    Without ``same_characters``, the automaton may split a class more finely than the symbols do.
    """
    theorem = cases[0].outliner.theorem
    built = build(theorem, instance)
    placed = next((p for case in cases if (p := Placed(case, built)).is_in_case), None)
    assert placed is not None, f"no case has {instance}"
    layout, path = placed.case.layout, list(placed.path())
    colours, count = [colour for colour, _ in path], 0
    for task in layout.tasks:
        words = Words(layout, task.zones, 2 if fine else 1, Budget())
        found = automaton_sums(ClassSums(layout, task, Budget()), colours, theorem.step)
        literal = literal_sums(theorem, built, task.pairs)
        zones = [shifts for name, shifts in built.zones if name == task.sum]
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
                assert words.accepts_word([*zip(colours, word, strict=True)]), (instance, digits)
            count += bool(not_zero(theirs))
    return count
