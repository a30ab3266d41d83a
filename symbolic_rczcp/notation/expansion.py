"""The meaning of a parse tree: each method here expands one rule of the grammar."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from lark import Token, Tree

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.numbering import Numbering
from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.notation.bindings import Bindings, plain_name
from symbolic_rczcp.notation.sparse import Arithmetic, Terms, constant, has_variables
from symbolic_rczcp.notation.syntax import Node, error_at, parse

_XOR = ("⊕", r"\oplus", "⨁", r"\bigoplus")


def _is(node: Node, *kinds: str) -> bool:
    return (node.type if isinstance(node, Token) else node.data) in kinds


def _tokens(node: Node) -> Iterable[Token]:
    return [node] if isinstance(node, Token) else node.scan_values(lambda _: True)


def _children(node: Node) -> list[Any]:
    return [] if isinstance(node, Token) else node.children


class Expansion:
    """Expands the formula ``text`` into a polynomial over the integers."""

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

    def result(self) -> Terms:
        """The expanded formula."""
        try:
            tree, listed = parse(self.text)
            for variable in listed:
                self.terms(variable)
            return self.terms(tree)
        except RecursionError:
            raise InputError("the formula is nested too deeply.") from None

    def terms(self, node: Node) -> Terms:
        """The value of a node. The caller must not change it."""
        name = f"_{node.type.lower()}_token" if isinstance(node, Token) else f"_{node.data}"
        rule: Callable[..., Terms] = getattr(self, name)
        return rule(node) if isinstance(node, Token) else rule(*node.children)

    def _error(self, node: Node, message: str) -> InputError:
        return error_at(self.text, next(iter(_tokens(node))).start_pos or 0, message)

    def _integer(self, node: Node, role: str) -> int:
        value = self.terms(node)
        if has_variables(value):
            raise self._error(node, f"{role} must be a number, but it holds a variable x.")
        if unknown := [factor for monomial in value for factor in monomial]:
            name = list(self.ring.symbols)[-1 - unknown[0]]
            raise self._error(node, f"{name} in {role} has no value. Give it with --let.")
        return value.get((), 0)

    def _indices(self, node: Node) -> list[int]:
        items = _children(node)[1:] if _is(node, "group") else [node]
        return [self._integer(item, "an index") for item in items]

    def _start(self, body: Node, modulus: Token | None = None) -> Terms:
        digits = "".join(filter(str.isdigit, modulus or ""))
        if modulus and digits and digits.lstrip("0") != str(self.q):
            raise self._error(
                modulus, f"the formula is modulo {excerpt(digits)}, but q = {self.q}."
            )
        return self.terms(body)

    def _number_token(self, digits: str) -> Terms:
        limits.NUMBER_BITS.check(3 * len(digits))
        return constant(int(digits))

    _digit_token = _number_token

    def _subscript_token(self, token: Token) -> Terms:
        """Small characters are a formula of their own. Its errors point at the first of them."""
        plain = unicodedata.normalize("NFKC", token)
        if plain.isdecimal():
            return self._number_token(plain)
        try:
            return Expansion(plain, self.q, self.n, self.numbering, self.names, self.ring).result()
        except InputError as error:
            raise self._error(token, str(error).split("\n")[0].split(": ", 1)[-1]) from None

    _superscript_token = _subscript_token

    def _labelled(self, node: Node, label: int) -> Terms:
        if label not in self.labels:
            first = self.numbering.first
            if label < first:
                advice = "If the paper counts from x_0, give --zero-based." if label == 0 else ""
                raise self._error(node, f"x_{excerpt(label)} comes before x_{first}. {advice}")
            if self.n is not None and label >= self.n + first:
                last = self.n + first - 1
                raise self._error(node, f"x_{excerpt(label)} is past x_{last}, as n = {self.n}.")
            limits.VARIABLES.check(label + 1 - first)
            self.labels.add(label)
        return {(label,): 1}

    def _variable_token(self, token: Token) -> Terms:
        return self._labelled(token, self._number_token(token.strip("xX_{}")).get((), 0))

    def _monomial_token(self, token: Token) -> Terms:
        labels = {int(digits) for digits in re.findall("[0-9]+", token)}
        for label in sorted(labels - self.labels):
            self._labelled(token, label)
        return {tuple(sorted(labels)): 1}

    def _variable(self, letter: Token, index: Node) -> Terms:
        value = self._labelled(letter, self._integer(index, "the index of x"))
        return self.ring.add_to(constant(1), value, -1) if _is(letter, "BARRED_X") else value

    def _complement(self, bar: Token, operand: Node) -> Terms:
        return self.ring.add_to(constant(1), self.terms(operand), -1)

    def _key(self, letter: str, index: Node | None) -> tuple[str, str, list[int]]:
        """The name that is looked up, its stem and its indices."""
        stem = plain_name(letter)
        if index is None:
            return stem, stem, []
        # R_{k_1} may be bound just as it is written, or by the value of k_1.
        written = plain_name(f"{stem}_{''.join(_tokens(index))}")
        if (written in self.names.sets or written in self.names.values) and any(
            _is(token, "LETTER", "NUMBERED") for token in _tokens(index)
        ):
            return written, stem, []
        indices = self._indices(index)
        return f"{stem}_{','.join(map(excerpt, indices))}", stem, indices

    def _name(self, letter: Token, index: Node | None = None) -> Terms:
        key, stem, indices = self._key(letter, index)
        if key in self.names.values:
            return self.names.values[key]
        if key in self.names.sets:
            raise self._error(letter, f"{key} is a set, but a number is needed here.")
        if reason := self.names.missing(stem, indices):
            raise self._error(letter, reason)
        return self.ring.symbol(key.replace("_", "_{") + "}" if indices[1:] else key)

    _letter_token = _pi = _name

    def _numbered_token(self, token: Token) -> Terms:
        return self._name(*self._split(token))

    @staticmethod
    def _split(token: Token) -> tuple[Token, Token]:
        stem = token.rstrip("0123456789")
        return token.update("LETTER", stem), token.update("NUMBER", token[len(stem) :])

    def _applied_token(self, token: Token) -> Terms:
        name, _, arguments = unicodedata.normalize("NFKC", token).partition("(")
        if (value := self.names.values.get(key := plain_name(name))) is None:
            message = f"the function {key} has no value. Give one, as in --let {key}=x1x2."
            raise self._error(token, message)
        if labels := [int(digits) for digits in re.findall("[0-9]+", arguments)]:
            used = {label for monomial in value for label in monomial if label >= 0}
            own = range(self.numbering.first, self.numbering.first + len(labels))
            if labels != list(own) or not used <= set(own):
                raise self._error(token, f"{key} takes only its own variables, all and in order.")
        return value

    def _multiplies(self, letter: Token, group: Node) -> bool:
        """Whether c(...) is a product, as in n(n-1) or c(x_1 + x_2), rather than c_{...}."""
        if plain_name(letter) in self.names.values:
            return True
        self.ring.spend(sum(1 for _ in _tokens(group)))
        return any(m for item in _children(group)[1:] for m in self.terms(item))

    def _check_no_call(self, name: Node, group: Node, inner: Terms) -> None:
        """Refuse to multiply where h(...) may be a function at an argument."""
        if _children(group)[0] != "(" or not has_variables(inner):
            return
        value, stem = self.terms(name), next(iter(_tokens(name))).rstrip("'0123456789")
        lone = [(len(monomial), c) for monomial, c in inner.items()] == [(1, 1)]
        if has_variables(value) or (any(value) and (lone or stem in ("f", "g", "h"))):
            raise self._error(group, "is this a factor or an argument? Put * before a factor.")

    def _times_group(self, letter: Token, group: Node, exponent: int = 1) -> Terms:
        inner = self.terms(group)
        self._check_no_call(letter.update("LETTER"), group, inner)
        return self.ring.multiply(self._name(letter), self.ring.power(inner, exponent))

    def _call(self, letter: Token, group: Node) -> Terms:
        if self._multiplies(letter, group):
            return self._times_group(letter, group)
        return self._name(letter, group)

    def _group(self, bracket: Token, first: Node, *others: Node) -> Terms:
        if others:
            raise self._error(others[0], "a list is not understood here.")
        return self.terms(first)

    def _check_xor(self, token: Token) -> None:
        if token in _XOR and self.q != 2:
            raise self._error(
                token,
                f"{token} is addition modulo 2, but q = {self.q}. "
                "Over Z_q, write a + b - 2ab for the exclusive or of two bits.",
            )

    def _sum(self, *parts: Any) -> Terms:
        total: Terms = {}
        sign = 1
        for part in parts:
            if _is(part, "SIGN"):
                self._check_xor(part)
                sign = -sign if part == "-" else sign
            else:
                total, sign = self.ring.add_to(total, self.terms(part), sign), 1
        return total

    def _check_juxtaposed(self, left: Node, right: Node) -> None:
        """Refuse a product without a sign where the author probably meant something else."""
        if _is(right, "NUMBER"):
            raise self._error(right, "a + or * is missing before this number.")
        if _is(right, "group") and _children(right)[0] == "(":
            if _is(_children(right)[1], "NUMBER"):
                message = "is this a factor or an equation number? Put * before it, or take it out."
                raise self._error(right, message)
            if _is(left, "pi", "name") and _children(left)[1:] and not any(self.terms(right)):
                message = "is this a factor or an argument? Put * before a factor. There is one pi."
                raise self._error(right, message)

    def _product(self, *parts: Any) -> Terms:
        """Divisions wait for the end of the product, so that 1/2 * q is a whole number."""
        product, divisor, operator, after_slash = constant(1), 1, "", False
        division = parts[0]
        for place, part in enumerate(parts):
            if _is(part, "TIMES", "OVER"):
                operator = part.type
                continue
            if _is(part, "SIGN"):
                self._check_xor(part)
                product = self.ring.multiply(product, constant(-1 if part == "-" else 1))
                continue
            if place and not operator:
                self._check_juxtaposed(parts[place - 1], part)
            top, bottom = _children(part)[1:] if _is(part, "fraction") else (part, None)
            if operator == "OVER":
                top, bottom = None, part
            if top is not None:
                factor = self.terms(top)
                named = place and not operator and _is(parts[place - 1], "name", "NUMBERED")
                if named and _is(top, "group"):
                    self._check_no_call(parts[place - 1], top, factor)
                if after_slash and not operator and not has_variables(factor):
                    raise self._error(part, "a/bc has two readings. Write a/(bc) or (a/b)c.")
                product = self.ring.multiply(product, factor)
            if bottom is not None:
                divisor, division = divisor * self._integer(bottom, "a divisor"), part
                limits.NUMBER_BITS.check(divisor.bit_length())
            operator, after_slash = "", operator == "OVER"
        return self._divided(division, product, divisor)

    def _fraction(self, command: Token, top: Node, bottom: Node) -> Terms:
        return self._divided(command, self.terms(top), self._integer(bottom, "a divisor"))

    def _divided(self, node: Node, terms: Terms, divisor: int) -> Terms:
        if divisor == 1:
            return terms
        if divisor == 0:
            raise self._error(node, "this divides by 0.")
        if odd := next((c for c in terms.values() if c % divisor), None):
            fraction = f"{excerpt(odd)}/{excerpt(divisor)}"
            raise self._error(node, f"this division leaves the fraction {fraction}.")
        self.ring.spend(len(terms))
        return {monomial: c // divisor for monomial, c in terms.items()}

    def _power(self, base: Node, *rest: Node) -> Terms:
        if not rest:
            return self.terms(base)
        start, exponent_text = next(iter(_tokens(base))), "".join(_tokens(rest[-1]))
        if exponent_text.startswith(("{(", "⁽")) and not re.fullmatch(r"[0-9]+|[q(\[]", start):
            message = "is this a label or a power? Take out a label, or a power's round brackets."
            raise self._error(rest[-1], message)
        exponent = self._integer(rest[-1], "an exponent")
        if exponent < 0:
            raise self._error(rest[-1], f"the exponent {excerpt(exponent)} leaves a fraction.")
        if _is(base, "call") and self._multiplies(*_children(base)):
            letter, group = _children(base)
            return self._times_group(letter, group, exponent)
        value = self.terms(base)
        if exponent < 2 and any(value) and not has_variables(value):
            message = "is this a label or a power? Label an unbound coefficient below, as c_{0,1}."
            raise self._error(rest[-1], message)
        return self.ring.power(value, exponent)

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
        if len(rest) < 4 or not _is(rest[0], "name") or _children(rest[0])[1:]:
            raise self._error(less, r"write both ends of the range, as in 1 \le i < j \le n.")
        letter, *later, last_less, high, body = rest
        first = self._integer(low, "a limit") + (less == "<")
        last = self._integer(high, "a limit") - (last_less == "<")
        limits.SUM_RANGE.check(last - first + 1)
        if later:
            body = Tree("over_chain", [sign, letter, *later, last_less, high, body])
        return self._over(sign, _children(letter)[0], range(first, last + 1), body)

    def _over_set(self, sign: Token, letter: Token, members: Any, body: Node) -> Terms:
        if _is(members, "name", "NUMBERED"):
            stem, *index = _children(members) or self._split(members)
            key = self._key(stem, index[0] if index else None)[0]
            if key in self.names.sets:
                return self._over(sign, letter, self.names.sets[key], body)
            if key not in self.names.values:
                raise self._error(members, f"the set {key} has no value. Try --let {key}=1,4.")
        elif not (_is(members, "group") and _children(members)[0] in ("{", r"\{")):
            raise self._error(members, r"a set is a name, or a list such as \{1, 4\}.")
        return self._over(sign, letter, sorted(set(self._indices(members))), body)

    def _over(self, sign: Token, letter: Token, indices: Sequence[int], body: Node) -> Terms:
        self._check_xor(sign)
        self.ring.spend(len(indices) * sum(1 for _ in _tokens(body)))
        multiplies = sign.lstrip("\\") in ("prod", "Π", "∏")
        total, key, values = constant(int(multiplies)), plain_name(letter), self.names.values
        outer = values.pop(key, None)
        for index in indices:
            values[key] = constant(index)
            value = self.terms(body)
            total = (
                self.ring.multiply(total, value) if multiplies else self.ring.add_to(total, value)
            )
        values.pop(key, None)
        if outer is not None:
            values[key] = outer
        return total
