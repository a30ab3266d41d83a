"""The proof that a statement makes sense at all sizes: each of its formulas has a value."""

from collections.abc import Iterable

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems import spelling, statement
from symbolic_rczcp.proving.theorems.effort import NoProof
from symbolic_rczcp.proving.theorems.expressions import Comparison, Condition, Expression, Span
from symbolic_rczcp.proving.theorems.linear import minus, times
from symbolic_rczcp.proving.theorems.requirements import (
    Requirement,
    of_given_pairs,
    requirements,
    width_limits,
)
from symbolic_rczcp.proving.theorems.statement import Digits, Theorem
from symbolic_rczcp.proving.theorems.symbolic.divisibility import Divisibility
from symbolic_rczcp.proving.theorems.symbolic.facts import FALSE, TRUE, Facts, in_ranges, within


def among(digit: tree.Digit, groups: tuple[Digits, ...]) -> Condition:
    """The condition that a digit is one of some groups."""
    spans = [group.span for group in groups if group.stem == digit.stem]
    if digit.index is None:
        return TRUE if None in spans else FALSE
    return tree.AnyOf(tuple(within(digit.index, span) for span in spans if span is not None))


class _Check:
    """Walks the formulas of one line, and gives up on the first that may have no value."""

    def __init__(self, facts: Facts, line: int) -> None:
        self._facts, self._theorem, self._line = facts, facts.theorem, line

    def demand(self, condition: Condition, premises: tuple[Condition, ...], fault: str) -> None:
        if not self._facts.implies(condition, *premises):
            raise NoProof(f"in line {self._line}, {fault}")

    def _exists(self, entry: tree.Entry) -> Condition:
        for clause in self._theorem.clauses:
            match clause, entry.index:
                case statement.PermutationClause(_, name, span), None if name == entry.stem:
                    return within(entry.place, span)
                case statement.PartitionClause(_, name, _, blocks, sizes), block:
                    if name == entry.stem and block is not None:
                        places = Span(1, tree.Parameter(sizes, block))
                        return tree.AllOf((within(block, blocks), within(entry.place, places)))
        return FALSE

    def _has_value(self, node: Expression) -> Condition:
        """What one node needs, once its parts have values."""
        match node:
            case tree.Entry():
                return self._exists(node)
            case tree.Digit():
                return among(node, self._theorem.digits)
            case tree.Parameter(stem, index) if index is not None:
                partitions = [
                    c for c in self._theorem.clauses if isinstance(c, statement.PartitionClause)
                ]
                return tree.AnyOf(
                    tuple(within(index, c.blocks) for c in partitions if c.sizes == stem)
                )
            case tree.Power(_, exponent):
                return Comparison(exponent, ">=", 0)
            case tree.Remainder(_, divisor) | tree.Rounded(_, divisor):
                return Comparison(divisor, ">=", 1)
        return TRUE

    def _product(self, node: Expression, premises: tuple[Condition, ...]) -> None:
        """The factors without a digit must make up for the divisors."""
        tops, bottoms = tree.as_fraction(node)
        self.visit((*tops, *bottoms), premises)
        numbers = [
            top
            for top in tops
            if not any(isinstance(part, tree.Digit | tree.Coefficient) for part in tree.walk(top))
        ]
        fault = "a division may leave a fraction"
        for bottom in bottoms:
            self.demand(Comparison(bottom, ">=", 1), premises, fault)
        if bottoms and not Divisibility(self._facts).is_whole(
            times(*numbers), times(*bottoms), *premises
        ):
            raise NoProof(f"in line {self._line}, {fault}")

    def visit(self, node: object, premises: tuple[Condition, ...] = ()) -> None:
        """Check a tree whose lets are written out, wherever some premises hold."""
        match node:
            case tuple():
                for part in node:
                    self.visit(part, premises)
            case tree.Named():
                raise NoProof(f"in line {self._line}, an index picks a let from a family")
            case tree.Repeated(over, inner) | tree.ForAll(over, inner):
                self.visit(over.span, premises)
                # An inner letter hides an outer one, of which the premises may speak.
                outer = tuple(c for c in premises if tree.Running(over.letter) not in tree.walk(c))
                self.visit(over.conditions, (*outer, within(tree.Running(over.letter), over.span)))
                self.visit(inner, (*outer, in_ranges((over,))))
            case tree.AllOf(parts) | tree.AnyOf(parts):
                for part in parts:  # each is looked at only if the earlier ones leave it open
                    self.visit(part, premises)
                    premises = (*premises, part if isinstance(node, tree.AllOf) else tree.Not(part))
            case tree.Maps(stem, index, places, entries):
                self.visit((places, entries), premises)
                sizes = (minus(span.high, span.low) for span in (places, entries))
                same = Comparison(next(sizes), "=", next(sizes))
                self.demand(same, premises, "the two sides of a condition may differ in size")
                ends = tuple(tree.Entry(stem, index, end) for end in places.fields())
                self.visit(ends, (*premises, Comparison(places.low, "<=", places.high)))
            case tree.Multiplied() | tree.Divided():
                self._product(node, premises)
            case tree.Node():
                self.visit(tuple(node.fields()), premises)
                if isinstance(node, tree.Expression) and (need := self._has_value(node)) != TRUE:
                    self.demand(need, premises, f"{spelling.text(node)} may not exist")


def _require(needs: Iterable[Requirement], facts: Facts) -> None:
    for need in needs:
        condition = Comparison(need.value, ">=", 0)
        fault = f"{spelling.text.condition(condition)} is needed, and was not shown"
        _Check(facts, need.line).demand(condition, (need.when or TRUE,), fault)


def facts_of(theorem: Theorem, *lemmas: statement.ConditionClause) -> Facts:
    """All the clauses, once each formula is shown to have a value and each requirement to hold.

    The ``lemmas`` must be true wherever the given pairs exist.
    """
    facts = Facts(theorem)
    for clause in theorem.clauses:
        check = _Check(facts, clause.line)
        check.visit(theorem.inlined(clause))
        if isinstance(clause, statement.AlphabetClause):
            for divisor in clause.divisors:
                check.demand(Comparison(divisor, ">=", 2), (), "q may be less than 2")
        facts.assume(clause)
    for pair in theorem.given:
        _Check(facts, pair.line).visit(theorem.inlined(pair))
    _require(of_given_pairs(theorem), facts)
    for pair in theorem.given:
        facts.assume(pair)
    for lemma in lemmas:
        facts.assume(lemma)
    functions = () if theorem.given else theorem.members  # a sequence holds no integer formula
    for part in (*theorem.digits, *functions, *theorem.cuts, theorem.width, *theorem.claims):
        if part is not None:
            _Check(facts, part.line).visit(theorem.inlined(part))
    _require((*requirements(theorem), *width_limits(theorem)), facts)
    return facts
