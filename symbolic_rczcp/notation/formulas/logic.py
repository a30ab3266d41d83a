"""The rules for and, or and not. Each operand must be a bit."""

from functools import reduce
from typing import Any

from lark import Token, Tree

from symbolic_rczcp.notation.formulas.precedence import is_and
from symbolic_rczcp.notation.formulas.remainders import RemainderRules
from symbolic_rczcp.notation.formulas.sparse import Terms, constant, has_variables, up_to_multiples
from symbolic_rczcp.notation.formulas.syntax import Node, children, is_a


class LogicRules(RemainderRules):
    """Of bits, and is ab, not is 1 - a, and or is 1 - (1 - a)(1 - b)."""

    def _is_bit(self, node: Node) -> bool:
        """Whether a node is always 0 or 1. Its form tells, where its value is kept modulo 2."""
        parts = children(node)
        if is_a(node, "logic", "logical", "negation", "conjunction"):
            return True  # each checks its own operands
        if is_a(node, "group", "complement") and len(parts) == 2:
            return self._is_bit(parts[1])
        if is_a(node, "function"):
            name, arguments = parts[0].lower(), children(parts[1])[1:]
            return arguments[-1] == "2" if name == "mod" else all(map(self._is_bit, arguments))
        if is_a(node, "remainder") or (is_a(node, "product") and is_a(parts[-2], "PERCENT")):
            return bool(parts[-1] == "2")
        is_xor = is_a(node, "sum") and "+" not in parts and "-" not in parts
        if is_xor or (is_a(node, "product") and any(is_a(part, "AND") for part in parts)):
            return all(self._is_bit(p) for p in parts if not is_a(p, "SIGN", "AND", "TIMES"))
        value = self.terms(node)
        return self.ring.is_bit(value) or self._is_binary_coefficient(value)

    def _is_binary_coefficient(self, value: Terms) -> bool:
        is_one_symbol = [(len(m), c) for m, c in value.items()] == [(1, 1)]
        return self.q == 2 and is_one_symbol and not has_variables(value)

    def _bit(self, node: Node) -> Terms:
        if not self._is_bit(node):
            message = "this is not always 0 or 1, and programs differ on that. Use mod(..., 2)."
            raise self._error(node, message)
        value = self.terms(node)
        return up_to_multiples(value, 2) if self._is_binary_coefficient(value) else value

    def _not(self, bit: Terms) -> Terms:
        return self.ring.add_to(constant(1), bit, -1)

    def _conjunction(self, *operands: Node) -> Terms:
        return reduce(self.ring.multiply, map(self._bit, operands))

    def _disjunction(self, *operands: Node) -> Terms:
        complements = (self._not(self._bit(operand)) for operand in operands)
        return self._not(reduce(self.ring.multiply, complements))

    def _negation(self, word: Token, operand: Node) -> Terms:
        return self._not(self._bit(operand))

    def _truth_token(self, word: Token) -> Terms:
        return constant(int(word.lower() == "true"))

    def _logic(self, *written: Any) -> Terms:
        """The grammar has bound each exclusive or first, so the operands are grouped anew."""
        flat = [p for part in written for p in (children(part) if is_a(part, "sum") else [part])]
        for operand in flat[::2]:
            if is_a(operand, "SIGN"):
                raise self._error(operand, "an operand is missing before this sign.")
        alternatives: list[list[Any]] = [[Tree("conjunction", [flat[0]])]]
        for operator, operand in zip(flat[1::2], flat[2::2], strict=True):
            if is_a(operator, "SIGN"):
                alternatives[-1] += [operator, Tree("conjunction", [operand])]
            elif is_and(operator):
                alternatives[-1][-1].children.append(operand)
            else:
                alternatives.append([Tree("conjunction", [operand])])
        return self._disjunction(*(Tree("sum", terms) for terms in alternatives))

    def _logical(self, word: Token, group: Node) -> Terms:
        """A call such as And(a, b) or nor(a, b)."""
        name, arguments = word.lower().removeprefix("bit"), children(group)[1:]
        if len(arguments) < 2:
            raise self._error(word, f"{word} takes two arguments or more, as in {word}(x1, x2).")
        if name == "xnor":
            bits = [Tree("conjunction", [argument]) for argument in arguments]
            return self._not(self._of_bits(self.terms(Tree("sum", [*bits])), bits))
        value = (self._conjunction if name.endswith("and") else self._disjunction)(*arguments)
        return self._not(value) if name in ("nand", "nor") else value
