"""The rules for sums and products over a range or a set, and for their conditions."""

import operator
from collections.abc import Callable, Sequence
from typing import Any

from lark import Token, Tree

from symbolic_rczcp import limits
from symbolic_rczcp.notation.bindings import plain_name
from symbolic_rczcp.notation.names import NameRules
from symbolic_rczcp.notation.sparse import Terms, constant, up_to_multiples
from symbolic_rczcp.notation.syntax import Node, children, is_a, tokens


def _relation(sign: Token) -> Callable[[int, int], bool]:
    if is_a(sign, "LESS"):
        return operator.lt if sign == "<" else operator.le
    if is_a(sign, "GREATER"):
        return operator.gt if sign == ">" else operator.ge
    return operator.ne


def _is_letter(node: Node) -> bool:
    return is_a(node, "name") and len(children(node)) == 1


class RangeRules(NameRules):
    """A big sum or product binds its index to each value in turn."""

    def _over_range(
        self, sign: Token, letter: Token, low: Node, hat: Token, high: Node, body: Node
    ) -> Terms:
        first, last = self._integer(low, "a limit"), self._integer(high, "a limit")
        limits.SUM_RANGE.check(last - first + 1)
        return self._over(sign, letter, range(first, last + 1), body)

    def _over_range_top_first(
        self, sign: Token, hat: Token, high: Node, letter: Token, low: Node, body: Node
    ) -> Terms:
        return self._over_range(sign, letter, low, hat, high, body)

    def _over_chain(self, sign: Token, low: Node, less: Token, *rest: Any) -> Terms:
        """1 <= i < j <= n is a sum over i of a sum over j."""
        if len(rest) < 4 or not _is_letter(rest[0]):
            raise self._error(less, r"write both ends of the range, as in 1 \le i < j \le n.")
        letter, *later, last_less, high, body = rest
        first = self._integer(low, "a limit") + (less == "<")
        last = self._integer(high, "a limit") - (last_less == "<")
        limits.SUM_RANGE.check(last - first + 1)
        if later:
            body = Tree("over_chain", [sign, letter, *later, last_less, high, body])
        return self._over(sign, children(letter)[0], range(first, last + 1), body)

    def _members(self, members: Node) -> Sequence[int]:
        if is_a(members, "name", "NUMBERED"):
            key = self._key_of(members)
            if key in self.names.sets:
                return self.names.sets[key]
            if key not in self.names.values:
                example = self.names.wording.binding(key, "1,4")
                raise self._error(members, f"the set {key} has no value. Try {example}.")
        elif not (is_a(members, "group") and children(members)[0] in ("{", r"\{")):
            raise self._error(members, r"a set is a name, or a list such as \{1, 4\}.")
        items = children(members)[1:] if is_a(members, "group") else [members]
        return sorted({self._integer(item, "an index") for item in items})

    def _over_square(self, sign: Token, outer: Token, inner: Token, *rest: Node) -> Terms:
        """i, j = 1 to n is a sum over i of a sum over j."""
        low, hat, high, _ = rest
        body = Tree("over_range", [sign, inner, *rest])
        return self.terms(Tree("over_range", [sign, outer, low, hat, high, body]))

    def _over_difference(
        self, sign: Token, letter: Token, members: Node, left_out: Node, body: Node
    ) -> Terms:
        kept = set(self._members(members)) - set(self._members(left_out))
        return self._over(sign, letter, sorted(kept), body)

    def _over_set(self, sign: Token, letter: Token, members: Node, body: Node) -> Terms:
        return self._over(sign, letter, self._members(members), body)

    def _over_variables(self, sign: Token, exclusion: Node, body: Node) -> Terms:
        """Under i != 2 alone, i runs over the labels of all the variables."""
        index = children(exclusion)[0]
        if self.n is None or not _is_letter(index) or self._key_of(index) in self.running:
            advice = r"Write one, as in \sum_{i=1, i \ne 2}^{3}"
            if self.n is None:
                advice += f", or give {self.names.wording.n} to run over all the variables"
            raise self._error(exclusion, f"this sum has no range. {advice}.")
        labels = range(self.numbering.first, self.numbering.first + self.n)
        restricted = Tree("provided", [Tree("conditions", [exclusion]), body])
        return self._over(sign, children(index)[0], labels, restricted)

    def _holds(self, condition: Node) -> bool:
        parts = children(condition)
        value = self._integer(parts[0], "a condition")
        if is_a(condition, "parity"):
            return value % 2 == (1 if parts[1] == "odd" else 0)
        if is_a(condition, "membership"):
            members = self._members(parts[-1])
            self.ring.spend(len(members) // 32)
            return value not in members if is_a(parts[1], "NOT_IN") else value in members
        for sign, side in zip(parts[1::2], parts[2::2], strict=True):
            following = self._integer(side, "a condition")
            if not _relation(sign)(value, following):
                return False
            value = following
        return True

    def _over(self, sign: Token, letter: Token, indices: Sequence[int], body: Node) -> Terms:
        self.ring.spend(len(indices) * sum(1 for _ in tokens(body)))
        conditions: list[Node] = []
        while is_a(body, "provided"):
            more, body = children(body)
            conditions += children(more)
        multiplies = sign.lstrip("\\") in ("prod", "Π", "∏")
        total, key, values = constant(int(multiplies)), plain_name(letter), self.names.values
        outer = values.pop(key, None)
        self.running.append(key)
        for index in indices:
            values[key] = constant(index)
            if not all(self._holds(condition) for condition in conditions):
                continue
            if multiplies:
                total = self.ring.multiply(total, self.terms(body))
            else:
                self.ring.add_to(total, self.terms(body))
        self.running.pop()
        values.pop(key, None)
        if outer is not None:
            values[key] = outer
        return up_to_multiples(total, 2) if sign in ("⨁", r"\bigoplus") else total
