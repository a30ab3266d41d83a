"""From the parse tree of a theorem's formula to the tree that the prover for all sizes reads.

Only the forms that are listed here are translated. For any other, the prover gives up.
"""

import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from lark import Token

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.notation.formulas.bindings import plain_name
from symbolic_rczcp.notation.formulas.names import is_bracket
from symbolic_rczcp.notation.formulas.syntax import (
    Node,
    children,
    holds_a_variable,
    is_a,
    parse,
    tokens,
)
from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.expressions import Expression, NoProof
from symbolic_rczcp.proving.theorems.statement import family

_FORMS = {
    "over_set": "a sum over a set",
    "over_variables": "a sum without a range",
    "AND": "&",
    "FLOOR_OVER": "a division that rounds",
}


@dataclass
class Vocabulary:
    """The names that a theorem file binds."""

    keys: set[str] = field(default_factory=lambda: {"q"})
    """Integers, bits and named formulas."""
    numbered: set[str] = field(default_factory=set)
    """The families, such as d_, that have no free coefficient among them."""
    permutations: set[str] = field(default_factory=set)
    partitions: set[str] = field(default_factory=set)

    def check_is_free(self, symbol: str) -> None:
        """Refuse a name that was left without a value, but is not meant as a free coefficient."""
        if symbol in self.keys or symbol in self.permutations:
            raise InputError(f"{symbol} is used before it has a value.")
        if family(symbol) in self.numbered:
            raise InputError(f"{symbol} does not exist: its index is out of range.")


def _complement(value: Expression) -> Expression:
    return tree.Added((1, tree.Multiplied((-1, value))))


def _unknown(what: str) -> NoProof:
    return NoProof(f"the prover does not read {what}")


class Translator:
    """Translates each node by the method that is named after its rule or token."""

    def __init__(self, known: Vocabulary, lets: Mapping[str, Callable[[], Expression]]) -> None:
        self._known, self._lets = known, lets
        self._running: list[str] = []

    def expression(self, node: Node) -> Expression:
        """The tree of a node."""
        kind = node.type if isinstance(node, Token) else str(node.data)
        name = f"_{kind.lower()}_token" if isinstance(node, Token) else f"_{kind}"
        rule: Callable[..., Expression] | None = getattr(self, name, None)
        if rule is None:
            raise _unknown(_FORMS.get(kind, "this form of a formula"))
        return rule(node) if isinstance(node, Token) else rule(*node.children)

    def _start(self, body: Node, modulus: Token | None = None) -> Expression:
        if modulus is not None and any(map(str.isdigit, modulus)):
            digits = "".join(filter(str.isdigit, modulus))
            return tree.Reduced(self.expression(body), int(digits))
        return self.expression(body)

    def _number_token(self, token: Token) -> Expression:
        if len(token) > 100:
            raise _unknown("a number of more than 100 digits")
        return int(token)

    _digit_token = _number_token

    def _subscript_token(self, token: Token) -> Expression:
        return self.expression(parse(unicodedata.normalize("NFKC", token))[0])

    _superscript_token = _subscript_token

    def _variable_token(self, token: Token) -> Expression:
        return tree.Variable(int(token.strip("xX_{}")))

    def _monomial_token(self, token: Token) -> Expression:
        return tree.Multiplied(tuple(tree.Variable(int(i)) for i in re.findall("[0-9]+", token)))

    def _variable(self, letter: Token, index: Node) -> Expression:
        variable = tree.Variable(self.expression(index))
        return _complement(variable) if is_a(letter, "BARRED_X") else variable

    def _complement(self, bar: Token, operand: Node) -> Expression:
        return _complement(self.expression(operand))

    def _group(self, bracket: Token, first: Node, *others: Node) -> Expression:
        if others:
            raise _unknown("a list")
        return self.expression(first)

    def _is_bound(self, key: str) -> bool:
        return key in self._running or key in self._known.keys

    def _named(self, key: str) -> Expression:
        if key in self._running:
            return tree.Running(key)
        if key in self._lets:
            return self._lets[key]()
        if key in self._known.permutations:
            raise _unknown(f"{key} without a place")
        return tree.Name(key)

    def _letter_token(self, token: Token) -> Expression:
        return self._named(plain_name(token))

    def _numbered_token(self, token: Token) -> Expression:
        stem = token.rstrip("0123456789")
        return self._name(token.update("LETTER", stem), token.update("NUMBER", token[len(stem) :]))

    def _applied_token(self, token: Token) -> Expression:
        key = plain_name(unicodedata.normalize("NFKC", token).partition("(")[0])
        if key not in self._lets:
            raise _unknown(f"the function {key}")
        return self._named(key)

    def _name(self, letter: Token, index: Node | None = None) -> Expression:
        stem = plain_name(letter)
        if index is None:
            return self._named(stem)
        written = plain_name(f"{stem}_{''.join(tokens(index))}")
        if written in self._known.keys:
            return self._named(written)
        if stem in self._known.permutations:
            return tree.Entry(self.expression(index))
        if f"{stem}_" in map(family, self._lets) or stem in self._known.partitions:
            raise _unknown(f"{stem} with such an index")
        items = children(index)[1:] if is_a(index, "group") else [index]
        is_product = len(items) == 1 and is_a(items[0], "product")
        if is_product and all(is_a(factor, "name", "pi") for factor in children(items[0])):
            items = children(items[0])  # c_{ij} has two indices
        return tree.Name(stem, tuple(self.expression(item) for item in items))

    def _pi(self, letter: Token, place: Node) -> Expression:
        if plain_name(letter) not in self._known.permutations:
            raise _unknown(f"{plain_name(letter)} with such an index")
        return tree.Entry(self.expression(place))

    def _block(self, letter: Node, index: Node, place: Node) -> Expression:
        if plain_name(f"{letter}_{''.join(tokens(index))}") in self._known.permutations:
            return tree.Entry(self.expression(place))
        if plain_name(letter) not in self._known.partitions:
            raise _unknown(f"{plain_name(letter)} with an index and a place")
        return tree.Entry(self.expression(place), self.expression(index))

    def _call(self, letter: Token, group: Node) -> Expression:
        key = plain_name(letter)
        if key in self._known.permutations:
            return tree.Entry(self.expression(group))
        if self._is_bound(key) or holds_a_variable(group):
            return tree.Multiplied((self._named(key), self.expression(group)))
        return self._name(letter, group)

    def _sum(self, *parts: Node) -> Expression:
        terms, sign = [], 1
        for part in parts:
            if not is_a(part, "SIGN"):
                terms.append(tree.Multiplied((sign, self.expression(part))))
                sign = 1
            elif part == "-":
                sign = -sign
        is_xor = any(is_a(part, "SIGN") and part not in ("+", "-") for part in parts)
        return tree.Reduced(tree.Added(tuple(terms)), 2) if is_xor else tree.Added(tuple(terms))

    def _remainder(self, value: Node, word: Token, modulus: Node) -> Expression:
        return tree.Reduced(self.expression(value), self.expression(modulus))

    def _function(self, name: Token, group: Node) -> Expression:
        arguments = tuple(self.expression(argument) for argument in children(group)[1:])
        if name.lower() != "mod":
            return tree.Reduced(tree.Added(arguments), 2)
        if len(arguments) != 2:
            raise _unknown("mod without two arguments")
        return tree.Reduced(*arguments)

    def _product(self, *written: Node) -> Expression:
        """All divisions wait for the end of the product, so that 1/2 * q is a whole number."""
        top: list[Expression] = []
        bottom: list[Expression] = []
        parts, divides = list(written), False
        while parts:
            part = parts.pop(0)
            if is_a(part, "TIMES", "OVER"):
                divides = is_a(part, "OVER")
                continue
            if is_a(part, "PERCENT"):
                raise _unknown("% (it reads mod(a, b))")
            if divides:
                bottom.append(self.expression(part))
            elif is_a(part, "fraction"):
                top.append(self.expression(children(part)[1]))
                bottom.append(self.expression(children(part)[2]))
            elif parts and is_bracket(parts[0]) and self._is_block(part):
                letter, index = children(part)
                top.append(self._block(letter, index, parts.pop(0)))
            else:
                top.append(self.expression(part))
            divides = False
        return tree.Divided(tree.Multiplied(tuple(top)), tree.Multiplied(tuple(bottom)))

    def _is_block(self, node: Node) -> bool:
        if not is_a(node, "name") or len(children(node)) != 2:
            return False
        return plain_name(children(node)[0]) in self._known.partitions

    def _fraction(self, command: Token, top: Node, bottom: Node) -> Expression:
        return tree.Divided(self.expression(top), self.expression(bottom))

    def _power(self, base: Node, *rest: Node) -> Expression:
        if not rest:
            return self.expression(base)
        if is_a(base, "call"):
            raise _unknown("a power of a name with brackets")
        return tree.Power(self.expression(base), self.expression(rest[-1]))

    def _over(
        self, sign: Token, letter: Token, low: Expression, high: Expression, body: Node
    ) -> Expression:
        if sign.lstrip("\\") in ("prod", "Π", "∏"):
            raise _unknown("a product over a range")
        key, skipped = plain_name(letter), []
        while is_a(body, "provided"):
            conditions, body = children(body)
            skipped += [self._skipped(key, condition) for condition in children(conditions)]
        self._running.append(key)
        total = tree.Summed(key, low, high, self.expression(body), tuple(skipped))
        self._running.pop()
        return tree.Reduced(total, 2) if sign in ("⨁", r"\bigoplus") else total

    def _skipped(self, key: str, condition: Node) -> Expression:
        """The value s of a condition k != s on the index k."""
        parts = children(condition)
        letters = [[plain_name(t) for t in tokens(part)] for part in parts]
        if len(parts) != 3 or not is_a(parts[1], "UNEQUAL") or letters[0] != [key]:
            raise _unknown("a condition on a sum, other than k != s")
        if key in letters[2]:
            raise _unknown("a condition with the index on both sides")
        return self.expression(parts[2])

    def _over_range(
        self, sign: Token, letter: Token, low: Node, hat: Token, high: Node, body: Node
    ) -> Expression:
        return self._over(sign, letter, self.expression(low), self.expression(high), body)

    def _over_range_top_first(
        self, sign: Token, hat: Token, high: Node, letter: Token, low: Node, body: Node
    ) -> Expression:
        return self._over_range(sign, letter, low, hat, high, body)

    def _over_chain(self, sign: Token, *parts: Any) -> Expression:
        if len(parts) != 6 or not is_a(parts[2], "name") or len(children(parts[2])) != 1:
            raise _unknown("a sum over several indices")
        low, after, letter, before, high, body = parts
        first = tree.Added((self.expression(low), int(after == "<")))
        last = tree.Added((self.expression(high), -int(before == "<")))
        return self._over(sign, children(letter)[0], first, last, body)
