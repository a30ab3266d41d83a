"""The rules for remainders, and for xor and & where they are written as calls."""

from collections.abc import Sequence

from lark import Token, Tree

from symbolic_rczcp.errors import excerpt
from symbolic_rczcp.notation.formulas.ranges import RangeRules
from symbolic_rczcp.notation.formulas.sparse import (
    MULTIPLE,
    Terms,
    has_variables,
    up_to_multiples,
)
from symbolic_rczcp.notation.formulas.syntax import Node, children, is_a, tokens


class RemainderRules(RangeRules):
    """A remainder is kept up to multiples of its modulus, or else expanded in full."""

    exact = False
    """Whether remainders are expanded in full. That is tried only if nothing less will do."""

    def _reduced(self, value: Terms, divisor: Node) -> Terms:
        modulus = self._integer(divisor, "a modulus")
        if modulus < 1:
            raise self._error(divisor, f"a modulus must be positive, not {excerpt(modulus)}.")
        # A % may be meant as a comment, or for the whole formula, so it must not change the result.
        if not any(value) or (self.exact and "%" not in self.text):
            return self.ring.remainder(value, modulus)
        return up_to_multiples(value, modulus)

    def _of_bits(self, value: Terms, operands: Sequence[Node]) -> Terms:
        """An xor or an and, from the sum or product of its operands. Of bits, it is a bit."""
        parity = self._modulo_two(operands[0], value)
        if self.exact and all(self.ring.is_bit(self.terms(operand)) for operand in operands):
            return self.ring.remainder(value, 2)
        return parity

    def _remainder(self, value: Node, word: Token, divisor: Node) -> Terms:
        whole = self._reduced(self.terms(value), divisor)
        # In 1 + i mod 3 and x + (y + z) mod 2, the remainder may be of the last term alone.
        *before, last = children(value) if is_a(value, "sum") else [value]
        is_open = is_a(last, "group") or (len(before) > 0 and is_a(before[0], "NUMBER"))
        if len(before) > 1 and is_open and not is_a(last, "NUMBER") and "pmod" not in word:
            own = Tree("remainder", [last, word, divisor])
            if MULTIPLE not in whole and self.terms(Tree("sum", [*before, own])) != whole:
                raise self._error(word, "is this of the whole sum or its last term? Use brackets.")
        return whole

    def _check_logical(self, operands: Sequence[Node]) -> None:
        """In MATLAB, xor and & ask whether an operand is 0; elsewhere, whether it is even."""
        for operand in operands:
            if any(is_a(token, "FUNCTION", "AND") for token in tokens(operand)):
                continue  # it is known only up to a multiple, and need not be expanded twice
            value = self.terms(operand)
            self._modulo_two(operand, value)
            is_plain = not any(monomial[0] < 0 for monomial in value if monomial)
            if is_plain and has_variables(value) and not self.ring.is_bit(value):
                message = "this is not always 0 or 1, and programs differ on that. Use mod(..., 2)."
                raise self._error(operand, message)

    def _function(self, name: Token, group: Node) -> Terms:
        arguments = children(group)[1:]
        if name.lower() == "mod":
            if len(arguments) != 2:
                raise self._error(name, f"{name} takes two arguments, as in {name}(x1 + x2, 2).")
            return self._reduced(self.terms(arguments[0]), arguments[1])
        if len(arguments) < 2:
            raise self._error(name, f"{name} takes two arguments or more, as in {name}(x1, x2).")
        if name == "xor":
            self._check_logical(arguments)
        return self._of_bits(self.terms(Tree("sum", arguments)), arguments)
