"""The walk over a parse tree, with the rules for numbers and variables."""

import re
import unicodedata
from collections.abc import Callable
from functools import reduce

from lark import Token

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.numbering import Numbering
from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.notation.formulas.bindings import Bindings
from symbolic_rczcp.notation.formulas.sparse import (
    MULTIPLE,
    Arithmetic,
    Terms,
    constant,
    has_variables,
    up_to_multiples,
)
from symbolic_rczcp.notation.formulas.syntax import Node, children, is_a, parse, tokens
from symbolic_rczcp.notation.formulas.tidying import error_at


class Walker:
    """Expands each node by the method that is named after its rule or token."""

    def __init__(
        self,
        text: str,
        q: int,
        n: int | None,
        numbering: Numbering,
        names: Bindings,
        ring: Arithmetic,
    ) -> None:
        self.text, self.q, self.n, self.numbering = text, q, n, numbering
        self.names, self.ring = names, ring
        self.labels: set[int] = set()
        """The label of every variable that is written, even one that cancels."""
        self.running: list[str] = []
        """The indices of the sums that the walk is inside."""
        self.finished: set[str] = set()
        """The indices of the sums that the walk has left."""

    def value(self) -> Terms:
        """The expanded formula, fit to be bound to a name. It may hold ``sparse.MULTIPLE``."""
        try:
            tree, listed = parse(self.text)
            for variable in listed:
                self.terms(variable)
            return self.terms(tree)
        except RecursionError:
            raise InputError("the formula is nested too deeply.") from None

    def terms(self, node: Node) -> Terms:
        """The value of a node. The caller must not change it."""
        if isinstance(node, Token):
            read: Callable[[Token], Terms] = getattr(self, f"_{node.type.lower()}_token")
            return read(node)
        rule: Callable[..., Terms] = getattr(self, f"_{node.data}")
        return rule(*node.children)

    def _error(self, node: Node, message: str) -> InputError:
        return error_at(self.text, next(iter(tokens(node))).start_pos or 0, message)

    def _integer(self, node: Node, role: str) -> int:
        value = self.terms(node)
        if not any(value):  # it has no monomial but the empty one
            return value.get((), 0)
        if has_variables(value):
            raise self._error(node, f"{role} must be a number, but it holds a variable x.")
        if MULTIPLE in value:
            raise self._error(node, f"{role} must be a plain number, with no exclusive or.")
        unknown = [factor for monomial in value for factor in monomial]
        name = list(self.ring.symbols)[-1 - unknown[0]]
        example = self.names.wording.binding(name, "2")
        raise self._error(node, f"{name} in {role} has no value. Give one, as in {example}.")

    def _number_token(self, digits: str) -> Terms:
        limits.NUMBER_BITS.check(3 * len(digits))
        return constant(int(digits))

    _digit_token = _number_token

    def _dots_token(self, token: Token) -> Terms:
        raise self._error(token, r"dots are understood only in a set such as \{1, \ldots, n\}.")

    def _subscript_token(self, token: Token) -> Terms:
        """Small characters are a formula of their own. Its errors point at the first of them."""
        plain = unicodedata.normalize("NFKC", token)
        if plain.isdecimal():
            return self._number_token(plain)
        try:
            return type(self)(plain, self.q, self.n, self.numbering, self.names, self.ring).value()
        except InputError as error:
            raise self._error(token, str(error).split("\n")[0].split(": ", 1)[-1]) from None

    _superscript_token = _subscript_token

    def _labelled(self, node: Node, label: int) -> Terms:
        if label not in self.labels:
            first = self.numbering.first
            if label < first:
                message = f"x_{excerpt(label)} comes before x_{first}."
                if label == 0:
                    message += (
                        f" If the paper counts from x_0, give {self.names.wording.zero_based}."
                    )
                raise self._error(node, message)
            if self.n is not None and label >= self.n + first:
                last = self.n + first - 1
                raise self._error(node, f"x_{excerpt(label)} is past x_{last}, as n = {self.n}.")
            limits.VARIABLES.check(label + 1 - first)
            self.labels.add(label)
        return {(label,): 1}

    def _variable_token(self, token: Token) -> Terms:
        return self._labelled(token, self._number_token(token.strip("xX_{}")).get((), 0))

    def _monomial_token(self, token: Token) -> Terms:
        written = [int(digits) for digits in re.findall("[0-9]+", token)]
        labels = set(written)
        for label in sorted(labels - self.labels):
            self._labelled(token, label)
        if len(labels) < len(written):
            return reduce(self.ring.multiply, ({(label,): 1} for label in written))
        return {tuple(sorted(labels)): 1}

    def _argument(self, index: Node, role: str = "an index") -> int:
        """An index in which 2i is a product. But 1i and ij can only be meant as two indices."""
        inner = index
        while is_a(inner, "group"):
            inner = children(inner)[-1]
        if is_a(inner, "product"):
            factors = children(inner)
            are_names = all(is_a(factor, "name", "pi", "block", "call") for factor in factors)
            two_indices = factors[0] == "1" or are_names
            if two_indices and not is_a(factors[1], "TIMES", "OVER", "FLOOR_OVER", "PERCENT"):
                raise self._error(inner, "one index is needed here. Put * in a product: i*j.")
        return self._integer(index, role)

    def _variable(self, letter: Token, index: Node) -> Terms:
        value = self._labelled(letter, self._argument(index, "the index of x"))
        return self._one_minus(letter, value) if is_a(letter, "BARRED_X") else value

    def _complement(self, bar: Token, operand: Node) -> Terms:
        return self._one_minus(bar, self.terms(operand))

    def _one_minus(self, bar: Token, value: Terms) -> Terms:
        if self.ring.holds_a_digit(value):
            raise self._error(bar, "is the complement of a digit 1 - x or p - 1 - x? Write it out.")
        return self.ring.add_to(constant(1), value, -1)

    def _modulo_two(self, node: Node, value: Terms) -> Terms:
        """The sum or product in an exclusive or or an and, of which only the parity counts."""
        if self.ring.holds_a_digit(value):
            message = "logic is for bits, but this holds a digit. Write +, * or mod(a + b, p)."
            raise self._error(node, message)
        return up_to_multiples(value, 2)
