"""One instance beside a case of the automata: functions term by term, and sums class by class."""

from collections import Counter
from collections.abc import Container, Iterator
from itertools import accumulate, product
from random import Random

from symbolic_rczcp.algebra.cyclotomic import Cyclotomic
from symbolic_rczcp.proving.theorems.automata.cells.colours import Task
from symbolic_rczcp.proving.theorems.automata.planning import Planned
from symbolic_rczcp.proving.theorems.automata.zone_words import Words
from symbolic_rczcp.proving.theorems.effort import NoProof
from symbolic_rczcp.proving.theorems.expressions import key_of
from symbolic_rczcp.proving.theorems.sweep.building import Built, settings
from symbolic_rczcp.proving.theorems.sweep.functions import Factor, Function, Monomial, modulo_q
from symbolic_rczcp.proving.theorems.sweep.tables import exponents
from symbolic_rczcp.proving.theorems.symbolic import polynomials
from symbolic_rczcp.proving.theorems.symbolic.cases import evaluated
from symbolic_rczcp.proving.theorems.symbolic.polynomials import Atom, Integer, Polynomial

_CLASSES_OF_A_ZONE = 6
_MOST_ZEROS = 6
"""A class with z digits 0 has up to 2^z terms."""


class Placed:
    """An instance that has a q, seen from one case."""

    def __init__(self, case: Planned, built: Built) -> None:
        self.case, self.built = case, built
        instance, path = built.values.instance, case.outliner.reader.path
        self._integers = dict(instance.integers)
        self._integers[polynomials.MULTIPLIER.name] = built.step // built.values.theorem.step
        self._pi: dict[int, int] = {}
        if path is not None:
            first, blocks = self.number(path.span.low), instance.lists.values()
            self._pi = dict(enumerate((entry for pi in blocks for entry in pi.values()), first))
            for key, length in zip(instance.lists, accumulate(map(len, blocks)), strict=True):
                self._integers[f"end of {key}"] = first + length - 1

    def _value(self, atom: Atom) -> int:
        match atom:
            case Integer(name):
                return self._integers[name]
            case polynomials.Image(place):
                return self._pi[self.number(place)]
            case polynomials.PowerOfTwo(exponent):
                return 1 << self.number(exponent)
        return 1  # a quotient may be anything, and the other atoms are letters of a term

    def number(self, polynomial: Polynomial) -> int:
        """The value of a polynomial, with 1 for each variable and free coefficient."""
        return evaluated(polynomial, self._value)

    @property
    def is_in_case(self) -> bool:
        """Whether the instance gives the answers of the case."""
        return self.case.outliner.case.allows(self._value)

    def _index(self, place: int) -> int:
        """The index of the variable at a place of the path."""
        path = self.case.outliner.reader.path
        shift = 0 if path is None else path.shift
        return self._pi.get(place - shift, place - shift) + shift

    def _letters(self, monomial: polynomials.Monomial) -> Monomial:
        bits, symbols = set(), []
        for atom in monomial:
            if isinstance(atom, polynomials.Bit):
                place = self.number(atom.place)
                index = self._index(place) if atom.line == "path" else place
                bits.add(Factor("bit", key_of(self.built.values.theorem.variables[0].stem, index)))
            elif isinstance(atom, polynomials.Coefficient):
                symbols.append(Factor("symbol", key_of(atom.stem, *map(self.number, atom.indices))))
        return tuple(sorted([*bits, *symbols]))

    def _function(self, polynomial: Polynomial) -> Function:
        total: Counter[Monomial] = Counter()
        for monomial, coefficient in polynomial.terms.items():
            places = range(1)
            for atom in monomial:
                if isinstance(atom, polynomials.Stretch):
                    places = range(self.number(atom.low), self.number(atom.high) + 1)
            for place in places:
                self._integers["path"] = self._integers["index"] = place
                total[self._letters(monomial)] += self.number(Polynomial([(monomial, coefficient)]))
        return modulo_q(total, self.built.step, has_q=True)

    def compare_functions(self) -> None:
        """The prover's functions and window must be those of the plain expansion."""
        built, outline = self.built, self.case.outline
        plain = [
            f for s in settings(built.member_digits | built.set_digits) for f in built.functions(s)
        ]
        if plain != [self._function(f) for members in outline.code for f in members]:
            raise NoProof("the prover's functions are not those of the plain expansion")
        if built.window != range(self.number(outline.start), self.number(outline.stop)):
            raise NoProof("the prover's window is not that of the plain expansion")

    def path(self) -> Iterator[tuple[int, int]]:
        """The colour of each variable in path order, and the exponent of its weight."""
        labels = self.built.values.span(self.built.values.theorem.labels)
        stages, cells = ([*map(self.number, self.case.cuts.places(s))] for s in ("path", "index"))
        colours = [(colour.stage, colour.cell) for colour in self.case.layout.colours]
        for place in labels:
            index = self._index(place)
            at = sum(cut <= place for cut in stages) - 1, sum(cut <= index for cut in cells) - 1
            if at not in colours:
                raise NoProof("a variable has no colour")
            yield colours.index(at), index - labels.start

    def compare_classes(self, task: Task, words: Words, random: Random) -> None:
        """Classes from each zone must be accepted, and their terms must add up to 0."""
        built, path = self.built, list(self.path())
        # A class without a digit 0 says little, and each colour may have terms of its own.
        one_of_each = list(dict(path).values())
        coefficients = {name: random.randrange(built.step) for name in built.symbols}
        for zone in (shifts for sum, shifts in built.zones if sum == task.sum and shifts):
            inner = [random.randrange(zone.start, zone.stop) for _ in range(_CLASSES_OF_A_ZONE - 2)]
            for shift in dict.fromkeys((zone.start, zone.stop - 1, *inner)):
                zeros = (
                    {*random.choices(one_of_each, k=2), random.randrange(len(path))} if path else ()
                )
                digits = _class_of(shift, len(path), zeros, random)
                if not words.accepts_word([(colour, digits[bit]) for colour, bit in path]):
                    raise NoProof(f"the automata leave out a class of the shift {shift}")
                if digits.count(0) <= _MOST_ZEROS and self._sum(task, digits, coefficients) != 0:
                    raise NoProof(f"a class of the shift {shift} does not add up to 0")

    def _sum(self, task: Task, digits: list[int], coefficients: dict[str, int]) -> Cyclotomic:
        """The sum over the positions u and v in the window whose bits differ by these digits."""
        built, shift = self.built, sum(digit << i for i, digit in enumerate(digits))
        choices = [{-1: (1 << i,), 0: (0, 1 << i), 1: (0,)}[d] for i, d in enumerate(digits)]
        starts = [u for u in map(sum, product(*choices)) if u in built.window]
        starts = [u for u in starts if u + shift in built.window]
        powers = []
        if starts:
            table = exponents(built, [*starts, *(u + shift for u in starts)], coefficients)
            rows, half = table.reshape(-1, 2 * len(starts)), len(starts)
            powers = [int(e) for a, b in task.pairs for e in rows[a, :half] - rows[b, half:]]
        return Cyclotomic.sum_of_roots([power % built.step for power in powers], built.step)


def _class_of(shift: int, n: int, zeros: Container[int], random: Random) -> list[int]:
    """Digits -1, 0 and 1 of a shift, the lowest first. If they can, just ``zeros`` have a 0.

    >>> _class_of(5, 6, (), Random(0)), _class_of(5, 6, {1}, Random(0))
    ([-1, 1, -1, -1, -1, 1], [1, 0, -1, -1, -1, 1])
    """
    digits, rest = [], shift
    for bit in range(n):
        options = [d for d in (-1, 0, 1) if (rest - d) % 2 == 0 and abs(rest - d) < 2 ** (n - bit)]
        # The next digit is 0 exactly if what is left for it is even.
        wanted = 0 if bit + 1 in zeros else 2
        options = [d for d in options if (rest - d) % 4 == wanted] or options
        digits.append(random.choice(options))
        rest = (rest - digits[-1]) // 2
    return digits
