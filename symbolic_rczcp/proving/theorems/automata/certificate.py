"""A proof by automata as JSON: a part for each sum of each case.

proofs/check_certificate.py reads the parts, and proofs/automata.tex says what they show. The
formulas of a case are trees like those of the statement, so that one evaluator serves for both.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.automata import witnesses
from symbolic_rczcp.proving.theorems.automata.cells.colours import Layout, Task
from symbolic_rczcp.proving.theorems.automata.closure import Closure
from symbolic_rczcp.proving.theorems.automata.planning import Planned
from symbolic_rczcp.proving.theorems.automata.spans import NOTHING
from symbolic_rczcp.proving.theorems.expressions import Comparison, Expression, Span, as_json
from symbolic_rczcp.proving.theorems.linear import minus, plus, times
from symbolic_rczcp.proving.theorems.statement import PartitionClause
from symbolic_rczcp.proving.theorems.sweep.instances import admitted
from symbolic_rczcp.proving.theorems.symbolic import polynomials
from symbolic_rczcp.proving.theorems.symbolic.cases import Question
from symbolic_rczcp.proving.theorems.symbolic.polynomials import (
    MULTIPLIER,
    Atom,
    Integer,
    Polynomial,
)

Part = dict[str, Any]
Closures = Mapping[tuple[Layout, Task, bool], Closure]
"""The finished searches, by a case's layout, one of its sums and whether it is cut finely."""


class _Writer:
    """Writes one case in the letters of the statement.

    A variable's place on the path is the running letter "path", and its index is "index".
    """

    def __init__(self, case: Planned) -> None:
        self._case, self._theorem = case, case.outliner.theorem
        self._path = case.outliner.reader.path
        self._t = tree.Divided(tree.Q, self._theorem.step)

    def formula(self, polynomial: Polynomial) -> Expression:
        """A polynomial, with its terms in an order that is the same on every run."""
        terms = ((sorted(atoms, key=repr), c) for atoms, c in polynomial.terms.items())
        return plus(*(self._term(atoms, c) for atoms, c in sorted(terms, key=repr)))

    def _term(self, atoms: list[Atom], coefficient: int) -> Expression:
        stretches = [atom for atom in atoms if isinstance(atom, polynomials.Stretch)]
        term = times(coefficient, *(self._atom(atom) for atom in atoms if atom not in stretches))
        for stretch in stretches:
            places = Span(self.formula(stretch.low), self.formula(stretch.high))
            term = tree.Repeated(tree.Range(stretch.line, places), term)
        return term

    def _modulo_q(self, polynomial: Polynomial) -> Expression:
        """A function or a symbol. For a fixed q it is a multiple of t = 1, and of no other t."""
        formula = self.formula(polynomial)
        return times(formula, self._t) if self._theorem.q_is_fixed else formula

    def _atom(self, atom: Atom) -> Expression:
        match atom:
            case Integer() if atom == MULTIPLIER:
                return self._t
            case Integer("path" | "index" as line):
                return tree.Running(line)
            case Integer(name):
                return self._ends_of_blocks.get(name, tree.Parameter(name))
            case polynomials.Image(place):
                return self._entry(self.formula(place))
            case polynomials.PowerOfTwo(exponent):
                return tree.Power(2, self.formula(exponent))
            case polynomials.Coefficient(stem, indices):
                return tree.Coefficient(stem, tuple(map(self.formula, indices)))
            case polynomials.Bit(line, place):
                stem = self._theorem.variables[0].stem
                return tree.Digit(stem, self._index(line, self.formula(place)))
        return 0  # a quotient stands only in terms that are multiples of q

    @cached_property
    def _ends_of_blocks(self) -> dict[str, Expression]:
        """The integers that the prover brings in for a partition, from the sizes of its blocks."""
        ends = {}
        for clause in self._theorem.clauses:
            if isinstance(clause, PartitionClause) and self._path is not None:
                end = plus(clause.span.low, -1)
                for key in self._path.blocks:
                    size = tree.Parameter(clause.sizes + key.removeprefix(clause.name))
                    end = ends[f"end of {key}"] = plus(end, size)
        return ends

    def _entry(self, place: Expression) -> Expression:
        """The entry of the permutation at a place, or the place itself outside its range.

        Each block adds a sum that has one term if the block holds the place, and otherwise none.
        """
        if self._path is None:
            return place
        moves, k = [], tree.Running("place")
        for key, block in self._path.blocks.items():
            low, high = map(self.formula, block)
            own_place = k if key == self._path.name else plus(minus(k, low), 1)
            held = Span(tree.Extremum((low, place), True), tree.Extremum((high, place), False))
            move = minus(tree.Entry(key, None, own_place), k)
            moves.append(tree.Repeated(tree.Range(k.letter, held), move))
        return plus(place, *moves)

    def _index(self, line: polynomials.Line, place: Expression) -> Expression:
        """The index of the variable at a place of a line."""
        if line == "index" or self._path is None:
            return place
        return plus(self._entry(minus(place, self._path.shift)), self._path.shift)

    def question(self, question: Question) -> Comparison:
        """A question that splits the cases."""
        left, right, gap = question
        return Comparison(self.formula(left - right), ">=", gap)

    def _facts(self) -> Iterator[Comparison]:
        """The lengths of the cells. The automata rely on no other fact of the case."""
        cuts = self._case.cuts
        for line in ("path", "index"):
            places = cuts.places(line)
            for cell, low, stop in zip(cuts.cells(line), places, places[1:], strict=False):
                yield Comparison(self.formula(stop - low), "=" if cell.exact else ">=", cell.least)

    def case(self) -> Part:
        """What the parts of the case share."""
        outline, cuts, layout = self._case.outline, self._case.cuts, self._case.layout
        symbols = (Polynomial([(monomial, 1)]) for monomial in self._case.terms.symbols)
        example = witnesses.smallest(self._case.outliner)
        example = example and admitted(self._theorem, example)
        return {
            "smallest_instance": example and example.parameters,
            "facts": as_json(tuple(dict.fromkeys(self._facts()))),
            "index": as_json(self._index("path", tree.Running("path"))),
            "cuts": [as_json(tuple(map(self.formula, cuts.places(s)))) for s in ("path", "index")],
            "colours": [[colour.stage, colour.cell] for colour in layout.colours],
            "symbols": as_json(tuple(map(self._modulo_q, symbols))),
            "window": as_json(Span(self.formula(outline.start), self.formula(outline.stop - 1))),
        }

    def task(self, task: Task) -> Part:
        """One sum, with its zones and the formulas of its functions."""
        zones = self._case.outline.zones
        code = [function for members in self._case.outline.code for function in members]
        spans = (Span(*map(self.formula, ends)) for sum, *ends in zones if sum == task.sum)
        functions = sorted({f for pair in task.pairs for f in pair})
        return {
            "sum": task.sum,
            "functions": task.pairs,
            "zones": as_json(tuple(spans)),
            "formulas": {f: as_json(self._modulo_q(code[f])) for f in functions},
        }


def _automata(closure: Closure) -> Part:
    """The two automata of one sum, and the basis at each position."""
    sums, words = closure.sums, closure.words
    starts = sums.starts()
    characters: dict[tuple[int, ...], int] = {}
    rows = [
        {
            state: [
                [digit, characters.setdefault(character, len(characters)), target, weight]
                for digit, character, target, weight in moves
            ]
            for state, moves in of_colour.items()
        }
        for of_colour in sums.rows
    ]
    used = {span: number for number, span in enumerate({NOTHING, *closure.span_at.values()})}
    positions = []
    for position in range(len(words.positions)):
        span = closure.span_at.get(position, NOTHING)
        moves = words.moves(position) if span != NOTHING else {}
        listed = [[colour, *move] for colour in moves for move in moves[colour]]
        accepts = span != NOTHING and words.accepts(position)
        positions.append({"basis": used[span], "accepts": accepts, "moves": listed})
    return {
        "starts": [list(vector.items()) for vector in starts.values()],
        "heads": [characters.setdefault(head.character, len(characters)) for head in starts],
        "characters": list(characters),
        "rows": rows,
        "outputs": [sums.output(state) for state in range(len(sums.states))],
        "bases": [closure.spans.bases[span] for span in used],
        "positions": positions,
    }


def _deciding(case: Planned, rivals: Sequence[Planned]) -> list[tuple[Question, bool]]:
    """Those answers of a case at which some other case first parts from it.

    To any other question, the other answer leads to no instance. Without those questions the cases
    are the leaves of a complete tree, so a checker can see that none is missing.
    """
    answers = list(case.outliner.case.answers.items())
    forks = set()
    for rival in rivals:
        pairs = zip(answers, rival.outliner.case.answers.items(), strict=False)
        forks.add(next((depth for depth, (a, b) in enumerate(pairs) if a != b), None))
    return [answer for depth, answer in enumerate(answers) if depth in forks]


def parts(cases: Sequence[Planned], closures: Closures) -> Iterator[Part]:
    """The parts of a proof whose cases are all settled."""
    having: dict[object, list[Planned]] = {}
    for case in cases:
        for task in case.layout.tasks:
            having.setdefault((task.sum, task.pairs), []).append(case)
    for case in cases:
        writer = _Writer(case)
        shared = writer.case()
        for task in case.layout.tasks:
            deciding = _deciding(case, having[task.sum, task.pairs])
            answers = [[as_json(writer.question(question)), yes] for question, yes in deciding]
            automata = _automata(closures[case.layout, task, case.fine])
            yield writer.task(task) | {"answers": answers} | shared | automata
