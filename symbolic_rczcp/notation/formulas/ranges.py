"""The rules for sums and products over a range or a set."""

import unicodedata
from collections.abc import Sequence
from typing import Any

from lark import Token, Tree

from symbolic_rczcp import limits
from symbolic_rczcp.notation.formulas.bindings import plain_name
from symbolic_rczcp.notation.formulas.index_sets import SetRules
from symbolic_rczcp.notation.formulas.sparse import Terms, constant
from symbolic_rczcp.notation.formulas.syntax import Node, children, is_a, tokens


def _is_letter(node: Node) -> bool:
    return is_a(node, "name") and len(children(node)) == 1


def _mentions(node: Node, letter: Token) -> bool:
    """Whether an index stands under a node, other than in a sum that binds it anew."""
    key, parts = plain_name(letter), children(node)
    if is_a(node, "SUBSCRIPT", "SUPERSCRIPT"):
        return key in unicodedata.normalize("NFKC", str(node))
    if isinstance(node, Token):
        return is_a(node, "LETTER", "CALLED") and plain_name(node) == key
    if is_a(parts[0], "BIG"):
        own = [part for part in parts if is_a(part, "LETTER")][:1]
        if is_a(node, "over_chain"):
            own = [children(part)[0] for part in parts[3:-3] if _is_letter(part)]
        if key in map(plain_name, own):
            return False
    return any(_mentions(part, letter) for part in parts)


def _multiplies(sign: Token) -> bool:
    return sign.lstrip("\\") in ("prod", "Π", "∏")


class RangeRules(SetRules):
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
        if len(rest) == 2:
            return self._over_one_comparison(sign, low, less, *rest)
        if not _is_letter(rest[0]):
            raise self._error(less, r"write both ends of the range, as in 1 \le i < j \le n.")
        letter, *later, last_less, high, body = rest
        first = self._integer(low, "a limit") + (less == "<")
        last = self._integer(high, "a limit") - (last_less == "<")
        limits.SUM_RANGE.check(last - first + 1)
        if later:
            body = Tree("over_chain", [sign, letter, *later, last_less, high, body])
        return self._over(sign, children(letter)[0], range(first, last + 1), body)

    def _is_unbound(self, node: Node) -> bool:
        return _is_letter(node) and self._key_of(node) not in self.names.values

    def _over_one_comparison(
        self, sign: Token, left: Node, less: Token, right: Node, body: Node
    ) -> Terms:
        """Either i < j, or the first half of 1 <= i, j <= n."""
        if self._is_unbound(left):
            return self._over_variables(sign, Tree("comparison", [left, less, right]), body)
        if is_a(body, "provided"):
            conditions, term = children(body)
            second_half, *others = children(conditions)
            inner, *upper = children(second_half)
            if self._is_unbound(inner) and len(upper) == 2 and is_a(upper[0], "LESS"):
                if others:
                    term = Tree("provided", [Tree("conditions", others), term])
                inner_sum = Tree("over_chain", [sign, left, less, inner, *upper, term])
                return self._over_chain(sign, left, less, right, *upper, inner_sum)
        raise self._error(less, r"write both ends of the range, as in 1 \le i < j \le n.")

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
        """Under i != 2 alone, i runs over the labels of all the variables. Under i < j, both do."""
        index, *_, other = children(exclusion)
        if self.n is None or not self._is_unbound(index):
            advice = r"Write one, as in \sum_{i=1, i \ne 2}^{3}"
            if self.n is None:
                advice += f", or give {self.names.wording.n} to run over all the variables"
            raise self._error(exclusion, f"this sum has no range. {advice}.")
        labels = range(self.numbering.first, self.numbering.first + self.n)
        restricted = Tree("provided", [Tree("conditions", [exclusion]), body])
        if is_a(exclusion, "comparison") and self._is_unbound(other):
            inner = children(other)[0]
            if _mentions(body, inner) and _mentions(body, children(index)[0]):
                listed = [inner.update("NUMBER", str(label)) for label in labels]
                members = Tree("group", [inner.update("OPEN_CURLY", "{"), *listed])
                restricted = Tree("over_set", [sign, inner, members, restricted])
        return self._over(sign, children(index)[0], labels, restricted)

    def _over(self, sign: Token, letter: Token, indices: Sequence[int], body: Node) -> Terms:
        self.ring.spend(len(indices) * sum(1 for _ in tokens(body)))
        conditions: list[Node] = []
        while is_a(body, "provided"):
            more, body = children(body)
            conditions += children(more)
        if _multiplies(sign):
            return self._big_product(sign, letter, indices, conditions, body)
        total = self._combined(sign, letter, indices, conditions, body)
        return self._modulo_two(sign, total) if sign in ("⨁", r"\bigoplus") else total

    def _big_product(
        self,
        sign: Token,
        letter: Token,
        indices: Sequence[int],
        conditions: Sequence[Node],
        body: Node,
    ) -> Terms:
        """Factors after the last that holds the index may be meant to stand outside the product.

        A further sum or product there is taken as outside. Others must give one result either way.
        """
        parts = children(body) if is_a(body, "product") else [body]
        places = [place for place, part in enumerate(parts) if _mentions(part, letter)]
        if not places or places[-1] == len(parts) - 1:
            return self._combined(sign, letter, indices, conditions, body)
        head, tail = parts[: places[-1] + 1], parts[places[-1] + 1 :]
        inside = self._combined(sign, letter, indices, conditions, Tree("product", head))
        one = letter.update("NUMBER", "1")
        apart = self.ring.multiply(inside, self.terms(Tree("product", [one, *tail])))
        first = tail[1] if is_a(tail[0], "TIMES") else tail[0]
        is_big = is_a(next(iter(tokens(first))), "BIG")
        if not is_big and apart != self._combined(sign, letter, indices, conditions, body):
            raise self._error(first, "is this factor inside the product or after it? Use brackets.")
        return apart

    def _combined(
        self,
        sign: Token,
        letter: Token,
        indices: Sequence[int],
        conditions: Sequence[Node],
        body: Node,
    ) -> Terms:
        """The sum or product of a term, over the indices that meet the conditions."""
        multiplies = _multiplies(sign)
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
        self.finished.add(self.running.pop())
        values.pop(key, None)
        if outer is not None:
            values[key] = outer
        return total
