"""What follows from a statement's clauses for all its sizes. The solver Z3 decides.

A permutation is a function of which the solver knows only that it has an inverse, and a power is
one of which it knows a few inequalities. All that it is told is true of every instance, so what it
proves is true. Where it gives up, the answer is no.
"""

from dataclasses import dataclass
from typing import Any

from symbolic_rczcp import limits
from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems import spelling, statement
from symbolic_rczcp.proving.theorems.effort import NoProof, check_time
from symbolic_rczcp.proving.theorems.expressions import Comparison, Condition, Expression, Span
from symbolic_rczcp.proving.theorems.given import GivenPair
from symbolic_rczcp.proving.theorems.statement import Theorem

_ARITHMETIC = """
(declare-fun power (Int Int) Int)
(assert (forall ((b Int) (e Int)) (! (=> (and (>= b 2) (>= e 0)) (and
  (> (power b e) e) (=> (>= e 1) (>= (power b e) b)) (=> (= e 0) (= (power b e) 1))
  (=> (= e 1) (= (power b e) b)) (=> (= e 2) (= (power b e) (* b b)))
  (=> (>= e 2) (>= (power b e) 4)) (=> (>= e 3) (>= (power b e) 8))))
  :pattern ((power b e)))))
(assert (forall ((b Int) (e Int) (f Int)) (! (=> (and (>= b 2) (>= e 0) (> f e)) (and
  (>= (power b f) (* 2 (power b e))) (>= (power b f) (* b (power b e)))
  (=> (= f (+ e 1)) (= (power b f) (* b (power b e))))
  (=> (= f (+ e 2)) (= (power b f) (* b b (power b e))))
  (=> (>= f (+ e 2)) (>= (power b f) (* 4 (power b e))))
  (=> (>= f (+ e 3)) (>= (power b f) (* 8 (power b e))))))
  :pattern ((power b e) (power b f)))))
(assert (forall ((b Int) (e Int) (f Int) (g Int)) (! (=> (and (>= e 1) (>= f 1) (= g (+ e f)))
  (= (power b g) (* (power b e) (power b f)))) :pattern ((power b e) (power b f) (power b g)))))
(declare-fun coprime (Int Int) Bool)
(declare-fun prime (Int) Bool)
(assert (forall ((n Int)) (! (=> (prime n) (or (= n 2) (and (> n 2) (= (mod n 2) 1))))
  :pattern ((prime n)))))
"""
_BIJECTION = """
(assert (forall ((a Int) (b Int)) (! (=> ({exists} a b) (and (<= {low} ({entry} a b) {high})
  (= ({block} ({entry} a b)) a) (= ({place} ({entry} a b)) b))) :pattern (({entry} a b)))))
(assert (forall ((i Int)) (! (=> (<= {low} i {high}) (and ({exists} ({block} i) ({place} i))
  (= ({entry} ({block} i) ({place} i)) i))) :pattern (({place} i)) :pattern (({block} i)))))
"""
_BLOCK_SIZES = """
(assert (= (<= {first} {last}) (<= {low} {high})))
(assert (=> (<= {first} {last}) (<= (- {last} {first}) (- {high} {low}))))
(assert (forall ((a Int)) (! (=> (<= {first} a {last}) (and
  (<= 1 ({size} a) (- (+ {high} 1 {first}) {low} {last}))
  (=> (= {first} {last}) (= ({size} a) (- (+ {high} 1) {low}))))) :pattern (({size} a)))))
"""

TRUE, FALSE = tree.AllOf(()), tree.AnyOf(())


@dataclass(frozen=True)
class Inverse(tree.Node):
    """The block, or the place, at which a permutation or a partition has an entry."""

    family: str
    is_block: bool
    entry: Expression


def family_of(node: tree.Entry | tree.Maps) -> str:
    """The name of a permutation, or that of a partition with an underscore."""
    return node.stem if node.index is None else f"{node.stem}_"


def within(value: Expression, span: Span) -> Condition:
    """The condition that a number lies in a span."""
    return tree.AllOf((Comparison(value, ">=", span.low), Comparison(value, "<=", span.high)))


def in_ranges(ranges: tuple[tree.Range, ...]) -> Condition:
    """The condition that each letter has a value of its range."""
    parts = ((within(tree.Running(over.letter), over.span), *over.conditions) for over in ranges)
    return tree.AllOf(tuple(condition for part in parts for condition in part))


class Facts:
    """The clauses that have been assumed so far. A running letter may be any integer."""

    def __init__(self, theorem: Theorem) -> None:
        import z3

        self.theorem, self._context = theorem, z3.Context()
        self._script = [_ARITHMETIC]
        self._declared: set[str] = set()
        self._answers: dict[tuple[Condition, ...], bool] = {}

    def _symbol(self, name: str, arguments: int = 0) -> str:
        """A name is made of a file's letters, so it holds no | and stays a name."""
        symbol = f"|{name}:{arguments}|"
        if symbol not in self._declared:
            self._declared.add(symbol)
            self._script.append(f"(declare-fun {symbol} ({' Int' * arguments}) Int)")
        return symbol

    def _applied(self, name: str, *arguments: Any) -> str:
        symbol = self._symbol(name, len(arguments))
        return self._form(symbol, *arguments) if arguments else symbol

    def _form(self, word: str, *parts: Any) -> str:
        return f"({word} {' '.join(map(self._written, parts))})"

    def _written(self, node: Any) -> str:
        """A tree in the solver's language."""
        form = self._form
        match node:
            case str():
                return node
            case int():
                return str(node) if node >= 0 else f"(- {-node})"
            case tree.Running(letter):
                return self._applied(f"index {letter}")
            case tree.Parameter(stem, index):
                return self._applied(stem) if index is None else self._applied(stem, index)
            case tree.Coefficient(stem, indices):
                return self._applied(f"coefficient {stem}", *indices)
            case tree.Named(stem, None) if stem in self.theorem.named:
                return self._written(self.theorem.named[stem].value)
            case tree.Entry(_, index, place):
                return self._applied(family_of(node), 1 if index is None else index, place)
            case Inverse(family, is_block, entry):
                return self._applied(f"{'block' if is_block else 'place'} in {family}", entry)
            case tree.Added(terms):
                return form("+", 0, *terms)
            case tree.Negated(value):
                return form("-", value)
            case tree.Multiplied() | tree.Divided():
                tops, bottoms = tree.as_fraction(node)
                top = form("*", 1, *tops)
                return form("div", top, form("*", 1, *bottoms)) if bottoms else top
            case tree.Rounded(top, bottom, False):
                return form("div", top, bottom)
            case tree.Rounded(top, bottom, True):
                return form("-", form("div", form("-", top), bottom))
            case tree.Power(base, int(exponent)) if 0 <= exponent <= 64:
                return form("*", 1, 1, *[base] * exponent)
            case tree.Power(4, exponent):
                return form("power", 2, form("*", 2, exponent))
            case tree.Power(base, exponent):
                return form("power", base, exponent)
            case tree.Remainder(value, modulus, False):
                return form("mod", value, modulus)
            case tree.Extremum((only,), _):
                return self._written(only)
            case tree.Extremum((first, *others), is_greatest) if len(others) < 6:
                rest = self._written(tree.Extremum(tuple(others), is_greatest))
                return form("ite", form(">" if is_greatest else "<", first, rest), first, rest)
        if isinstance(node, tree.Condition):
            return self._condition(node)
        raise NoProof(f"it cannot reason about {spelling.text(node)} for all sizes")

    def _condition(self, node: Condition) -> str:
        form = self._form
        match node:
            case Comparison(left, relation, right):
                return form("distinct" if relation == "!=" else relation, left, right)
            case tree.Prime(value):
                return form("prime", value)
            case tree.Coprime(left, right):
                return form("coprime", left, right)
            case tree.AllOf(conditions):
                return form("and", "true", *conditions)
            case tree.AnyOf(conditions):
                return form("or", "false", *conditions)
            case tree.Not(condition):
                return form("not", condition)
            case tree.ForAll(over, condition):
                letter = self._written(tree.Running(over.letter))
                return f"(forall (({letter} Int)) {form('=>', in_ranges((over,)), condition)})"
            case tree.Maps(_, index, places, entries):
                # The two sides are equally large, so no other place has one of these entries.
                entry = self._applied(family_of(node), "a", "b")
                block = form("=", "a", 1 if index is None else index)
                is_named = form("and", block, form("<=", places.low, "b", places.high))
                same = form("=", is_named, form("<=", entries.low, entry, entries.high))
                rule = f"(=> (|{family_of(node)} has| a b) {same})"
                return f"(forall ((a Int) (b Int)) (! {rule} :pattern ({entry})))"

    def _arrange(self, clause: statement.PermutationClause | statement.PartitionClause) -> None:
        low, high = map(self._written, clause.span.fields())
        family, has = clause.name, f"(and (= a 1) (<= {low} b {high}))"
        if isinstance(clause, statement.PartitionClause):
            first, last = map(self._written, clause.blocks.fields())
            size, family = self._symbol(clause.sizes, 1), f"{clause.name}_"
            has = f"(and (<= {first} a {last}) (<= 1 b ({size} a)))"
            ends = {"low": low, "high": high, "first": first, "last": last, "size": size}
            self._script.append(_BLOCK_SIZES.format(**ends))
        names = {part: self._symbol(f"{part} in {family}", 1) for part in ("block", "place")}
        names |= {"entry": self._symbol(family, 2), "exists": f"|{family} has|"}
        self._script.append(f"(define-fun {names['exists']} ((a Int) (b Int)) Bool {has})")
        self._script.append(_BIJECTION.format(low=low, high=high, **names))

    def assume(self, clause: statement.Clause | GivenPair) -> None:
        """Take one more clause as true, or that there is such a given pair."""
        known: list[Condition] = []
        match clause:
            case statement.AlphabetClause(_, divisors, is_fixed):
                known += [Comparison(tree.Q, "=" if is_fixed else ">=", d) for d in divisors]
                known.append(Comparison(tree.Remainder(tree.Q, self.theorem.step), "=", 0))
            case statement.IntegerClause(_, name, low, high):
                value = tree.Parameter(name)
                known.append(within(value, Span(low, value if high is None else high)))
            case statement.ConditionClause(_, condition):
                known.append(condition)
            case statement.PermutationClause() | statement.PartitionClause():
                self._arrange(clause)
            case GivenPair():
                known += clause.bounds()
        written = self._form("assert", tree.AllOf(tuple(known)))
        self._script.append(written)
        self._answers.clear()

    def without(self, clause: statement.Clause) -> "Facts":
        """All the clauses of the statement but one."""
        facts = Facts(self.theorem)
        for other in self.theorem.clauses:
            if other is not clause:
                facts.assume(other)
        return facts

    def implies(self, conclusion: Condition, *premises: Condition) -> bool:
        """Whether a condition is shown to hold wherever the clauses and some premises do."""
        import z3

        question = (tree.Not(conclusion), *premises)
        if question not in self._answers:
            check_time()
            asked = self._form("assert", tree.AllOf(question))
            solver = z3.SimpleSolver(ctx=self._context)
            solver.set(rlimit=limits.SOLVER_STEPS.most, mbqi=False, auto_config=False)
            solver.from_string("\n".join([*self._script, asked]))
            self._answers[question] = solver.check() == z3.unsat
        return self._answers[question]
