"""The rules for sums and products. Each becomes a range with conditions, however it is written."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any

from lark import Token, Tree

from symbolic_rczcp.notation.formulas.bindings import plain_name
from symbolic_rczcp.notation.formulas.syntax import Node, children, is_a
from symbolic_rczcp.notation.theorem_files.names import NameRules
from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.expressions import Comparison, Condition, Expression, Span
from symbolic_rczcp.proving.theorems.linear import minus, plus

Picking = Callable[[Expression], list[Condition]]
"""The conditions under which a number of a span is in a set."""


def joined(kind: type[tree.AllOf | tree.AnyOf], conditions: Sequence[Condition]) -> Condition:
    """Some conditions as one."""
    return conditions[0] if len(conditions) == 1 else kind(tuple(conditions))


def _is_letter(node: Node) -> bool:
    return is_a(node, "name") and len(children(node)) == 1


class RangeRules(NameRules):
    """A set is a span, and the conditions that pick its members from the span."""

    def _set(self, node: Node) -> tuple[Span, Picking]:
        if is_a(node, "group") and children(node)[0] in ("{", r"\{"):
            items = children(node)[1:]
            values = [self.number(item, "a set") for item in items if not is_a(item, "DOTS")]
            if len(items) > 2 and is_a(items[-2], "DOTS") and len(values) == len(items) - 1:
                return self._progression(items[-2], values)
            if len(values) < len(items):
                raise self.error(node, r"dots need a first and a last member: \{1, \ldots, m\}.")
            span = Span(tree.Extremum(tuple(values), False), tree.Extremum(tuple(values), True))
            return span, lambda i: [joined(tree.AnyOf, [Comparison(i, "=", v) for v in values])]
        name = self.name_parts(node)
        found = name and self.permutation(*name)
        if not found or found[0] not in self.scope.spans:
            raise self.error(node, r"a set is a block, or a list such as \{1, 4\}.")
        stem, block = found
        if stem not in self.scope.block_sizes:
            return Span(*map(self.of_text, self.scope.spans[stem])), lambda i: []
        return self._image(
            stem, block, Span(1, tree.Parameter(self.scope.block_sizes[stem], block))
        )

    def _progression(self, dots: Node, values: list[Expression]) -> tuple[Span, Picking]:
        first, last = values[0], values[-1]
        if isinstance(first, tree.Entry) and isinstance(last, tree.Entry):
            return self._entries(dots, values)
        is_of_a_family = isinstance(first, tree.Parameter) and first.index is not None
        if type(first) is type(last) and (is_of_a_family or isinstance(first, tree.Power)):
            message = "is this a list of such values, or all integers between? Write a <= i <= b."
            raise self.error(dots, message)
        rise = minus(last, first)
        if rise < 0 if isinstance(rise, int) else isinstance(last, int):
            raise self.error(dots, "does this list count down? Start at its least.")
        step, *others = {minus(b, a) for a, b in pairwise(values[:-1])} or {1}
        if others or not isinstance(step, int) or step < 1:
            raise self.error(dots, "the dots need a list that rises in equal steps.")

        def in_step(i: Expression) -> list[Condition]:
            return [Comparison(tree.Remainder(minus(i, values[0]), step), "=", 0)] * (step > 1)

        return Span(first, last), in_step

    def _entries(self, dots: Node, values: list[Expression]) -> tuple[Span, Picking]:
        """{pi(1), ..., pi(v)} has the entries at those places."""
        entries = [value for value in values if isinstance(value, tree.Entry)]
        families = {(entry.stem, entry.index) for entry in entries}
        if len(entries) < len(values) or len(families) > 1:
            raise self.error(dots, "these dots need entries of one permutation on both sides.")
        ((stem, block),) = families
        places, picked = self._progression(dots, [entry.place for entry in entries])
        return self._image(stem, block, places, picked)

    def _image(
        self, stem: str, block: Expression | None, places: Span, picked: Picking = lambda i: []
    ) -> tuple[Span, Picking]:
        """The entries of a permutation or a block at some places."""
        place = tree.Running("j''")
        over = tree.Range(place.letter, places, tuple(picked(place)))
        entry = tree.Entry(stem, block, place)
        span = Span(*map(self.of_text, self.scope.spans[stem]))
        return span, lambda i: [tree.Not(tree.ForAll(over, Comparison(entry, "!=", i)))]

    def member_of(self, value: Expression, members: Node) -> Condition:
        """The condition that a number is in a set."""
        span, conditions = self._set(members)
        within = [Comparison(value, ">=", span.low), Comparison(value, "<=", span.high)]
        is_listed = isinstance(span.low, tree.Extremum) and conditions(value)
        return joined(tree.AllOf, conditions(value) if is_listed else within + conditions(value))

    def _conditions_of(self, node: Node) -> list[Condition]:
        parts = children(node)
        value = self.number(parts[0], "a condition")
        if is_a(node, "parity"):
            return [Comparison(tree.Remainder(value, 2), "=", int(parts[1] == "odd"))]
        if is_a(node, "membership"):
            condition = self.member_of(value, parts[-1])
            return [tree.Not(condition) if is_a(parts[1], "NOT_IN") else condition]
        sides = pairwise(self.number(side, "a condition") for side in parts[::2])
        wide = {"LESS": "<=", "GREATER": ">=", "UNEQUAL": "!="}
        relations = [str(sign) if sign in ("<", ">") else wide[sign.type] for sign in parts[1::2]]
        return [Comparison(a, r, b) for (a, b), r in zip(sides, relations, strict=True)]

    def _over(
        self,
        sign: Token,
        letter: Token,
        span: Span,
        body: Node,
        picked: Picking = lambda i: [],
    ) -> Expression:
        key = plain_name(letter)
        if key in self.running:
            raise self.error(letter, f"{key} is the index of an outer sum. Use another letter.")
        self.running.append(key)
        conditions = picked(tree.Running(key))
        while is_a(body, "provided"):
            written, body = children(body)
            conditions += [c for part in children(written) for c in self._conditions_of(part)]
        over, value = tree.Range(key, span, tuple(conditions)), self.resolved(body)
        self.finished.add(self.running.pop())
        if sign.lstrip("\\") in ("prod", "Π", "∏"):
            return self._big_product(over, value, body)
        total = tree.Repeated(over, value)
        return tree.Remainder(total, 2, True) if sign in ("⨁", r"\bigoplus") else total

    def _big_product(self, over: tree.Range, value: Expression, body: Node) -> Expression:
        """A further sum or product without the index stands outside. Another factor may too."""
        factors = value.factors if isinstance(value, tree.Multiplied) else (value,)
        uses = [tree.Running(over.letter) in tree.walk(factor) for factor in factors]
        if uses[-1] or not any(uses) or not is_a(body, "product"):
            return tree.Repeated(over, value, True)
        if not uses[-2] or not isinstance(factors[-1], tree.Repeated):
            raise self.error(body, "is the last factor inside the product or after? Use brackets.")
        inside = factors[0] if len(factors) == 2 else tree.Multiplied(factors[:-1])
        return tree.Multiplied((tree.Repeated(over, inside, True), factors[-1]))

    def _over_range(
        self, sign: Token, letter: Token, low: Node, hat: Token, high: Node, body: Node
    ) -> Expression:
        span = Span(self.number(low, "a limit"), self.number(high, "a limit"))
        return self._over(sign, letter, span, body)

    def _over_range_top_first(
        self, sign: Token, hat: Token, high: Node, letter: Token, low: Node, body: Node
    ) -> Expression:
        return self._over_range(sign, letter, low, hat, high, body)

    def _over_square(self, sign: Token, outer: Token, inner: Token, *rest: Any) -> Expression:
        """i, j = 1 to n is a sum over i of a sum over j."""
        low, hat, high, _ = rest
        return self._over_range(
            sign, outer, low, hat, high, Tree("over_range", [sign, inner, *rest])
        )

    def _over_set(self, sign: Token, letter: Token, members: Node, body: Node) -> Expression:
        span, picked = self._set(members)
        return self._over(sign, letter, span, body, picked)

    def _over_difference(
        self, sign: Token, letter: Token, members: Node, left_out: Node, body: Node
    ) -> Expression:
        span, picked = self._set(members)
        return self._over(
            sign, letter, span, body, lambda i: [*picked(i), tree.Not(self.member_of(i, left_out))]
        )

    def _is_new(self, node: Node) -> bool:
        key = plain_name(children(node)[0]) if _is_letter(node) else "q"
        return key not in self.scope.names and key not in self.running

    def _over_chain(self, sign: Token, low: Node, less: Token, *rest: Any) -> Expression:
        """1 <= i < j <= n is a sum over i of a sum over j."""
        if len(rest) == 2 and self._is_new(low):
            return self._over_variables(sign, Tree("comparison", [low, less, rest[0]]), rest[1])
        if len(rest) == 2 and is_a(rest[1], "provided"):  # the first half of 1 <= i, j <= n
            (second_half, *others), term = children(children(rest[1])[0]), children(rest[1])[1]
            inner, *upper = children(second_half)
            if self._is_new(inner) and len(upper) == 2 and is_a(upper[0], "LESS"):
                body = Tree("provided", [Tree("conditions", others), term])
                inner_sum = Tree("over_chain", [sign, low, less, inner, *upper, body])
                return self._over_chain(sign, low, less, rest[0], *upper, inner_sum)
        if len(rest) == 2 or not _is_letter(rest[0]):
            raise self.error(less, r"write both ends of the range, as in 1 \le i < j \le n.")
        letter, *later, last_less, high, body = rest
        first = plus(self.number(low, "a limit"), int(less == "<"))
        last = plus(self.number(high, "a limit"), -int(last_less == "<"))
        if later:
            if not self._is_new(later[1]):
                raise self.error(later[1], "is this a second index or a bound? Write two sums.")
            body = Tree("over_chain", [sign, letter, *later, last_less, high, body])
        return self._over(sign, children(letter)[0], Span(first, last), body)

    def _over_variables(self, sign: Token, exclusion: Node, body: Node) -> Expression:
        """Under i != 2 alone, i runs over the indices of all variables. Under i < j, both do."""
        index, *_, other = children(exclusion)
        ends, *more_letters = self.scope.variables.values()
        if more_letters or not self._is_new(index):
            raise self.error(exclusion, r"this sum has no range. Write \sum_{i=1, i \ne 2}^{m}.")
        span = Span(*map(self.of_text, ends))
        inner: Node = Tree("provided", [Tree("conditions", [exclusion]), body])
        if is_a(exclusion, "comparison") and self._is_new(other):
            inner = Tree[Any]("over", [sign, children(other)[0], span, inner])
        return self._over(sign, children(index)[0], span, inner)
