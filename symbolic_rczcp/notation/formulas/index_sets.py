"""The rules for the sets that an index runs over, and for the conditions on it."""

import operator
from collections.abc import Callable, Sequence
from itertools import pairwise

from lark import Token

from symbolic_rczcp import limits
from symbolic_rczcp.notation.formulas.names import NameRules
from symbolic_rczcp.notation.formulas.syntax import Node, children, is_a


def _relation(sign: Token) -> Callable[[int, int], bool]:
    if is_a(sign, "LESS"):
        return operator.lt if sign == "<" else operator.le
    if is_a(sign, "GREATER"):
        return operator.gt if sign == ">" else operator.ge
    return operator.ne


class SetRules(NameRules):
    """A set is a name, a list or a list with dots. A condition compares integers."""

    def _progression(self, items: Sequence[Node]) -> Sequence[int]:
        """The members of {1, ..., n} or of {1, 3, ..., n}."""
        *start, last = (self._integer(item, "an index") for item in (*items[:-2], items[-1]))
        step = start[1] - start[0] if len(start) > 1 else 1
        is_even = all(b - a == step for a, b in pairwise(start))
        if step < 1 or not is_even or (last - start[0]) % step != 0:
            raise self._error(items[-2], "the dots need a list that rises in equal steps.")
        limits.SUM_RANGE.check((last - start[0]) // step + 1)
        return range(start[0], last + 1, step)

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
        if len(items) > 2 and is_a(items[-2], "DOTS"):
            return self._progression(items)
        found = sorted({self._integer(item, "an index") for item in items})
        if found[0] < 0 and not is_a(members, "group"):  # as from R=1-3
            raise self._error(members, f"this set holds {found[0]}. List its members, as in 1,2,3.")
        return found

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
