"""The meaning of a formula: the rules for arithmetic, on top of all the others."""

import re
from typing import Any

from lark import Token, Tree

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.notation.formulas.bindings import plain_name
from symbolic_rczcp.notation.formulas.logic import LogicRules
from symbolic_rczcp.notation.formulas.names import is_bracket
from symbolic_rczcp.notation.formulas.sparse import (
    MULTIPLE,
    Terms,
    constant,
    has_variables,
    known_part,
)
from symbolic_rczcp.notation.formulas.syntax import (
    Node,
    children,
    holds_a_variable,
    is_a,
    kind_of,
    parse,
    tokens,
)

_XOR = ("⊕", r"\oplus")
_OPERATORS = ("TIMES", "AND", "OVER", "FLOOR_OVER", "PERCENT")


class Expansion(LogicRules):
    """Expands the formula ``text`` into a polynomial over the integers.

    >>> from symbolic_rczcp.notation.formulas.walker import Arithmetic, Bindings, Numbering
    >>> names = Bindings(values={"b": constant(3)})
    >>> names.bind_list("sigma", [2, 1])
    >>> Expansion("b x_{sigma(1)}", 4, 2, Numbering(), names, Arithmetic()).result()
    {(2,): 3}
    """

    def result(self) -> Terms:
        """The expanded formula. If it has a remainder or an xor, it is right only modulo q."""
        value = self.value()
        # A whole formula under another modulus more likely means that q is wrong.
        if value.get(MULTIPLE, 0) % self.q and not self._is_one_remainder():
            self.exact = True
            value = self.value()
        if value.get(MULTIPLE, 0) % self.q:
            raise InputError(
                f"a remainder, xor or & fixes the formula only modulo {excerpt(value[MULTIPLE])}, "
                f"but q = {self.q}. Multiply a part that is taken modulo 2 by q/2. "
                "Or write the exclusive or of two bits as a + b - 2ab."
            )
        return known_part(value)

    def _is_one_remainder(self) -> bool:
        body = children(parse(self.text)[0])[0]
        is_mod_call = is_a(body, "function") and children(body)[0].lower() == "mod"
        return is_mod_call or is_a(body, "remainder")

    def _start(self, body: Node, modulus: Token | None = None) -> Terms:
        digits = "".join(filter(str.isdigit, modulus or ""))
        if modulus and digits and digits.lstrip("0") != str(self.q):
            raise self._error(
                modulus, f"the formula is modulo {excerpt(digits)}, but q = {self.q}."
            )
        return self.terms(body)

    def _group(self, bracket: Token, first: Node, *others: Node) -> Terms:
        if others:
            raise self._error(others[0], "a list is not understood here.")
        return self.terms(first)

    def _sum(self, *parts: Any) -> Terms:
        total: Terms = {}
        signs = [part for part in parts if is_a(part, "SIGN")]
        written = {sign.value for sign in signs}
        pending: list[Any] = []
        joining = 0  # how many of the pending signs join two terms: none before the first term
        for part in parts:
            kind = kind_of(part)
            if kind == "SIGN":
                pending.append(part)
                continue
            inside = set(map(kind_of, part.children)) if kind == "product" else set()
            if "AND" in inside and ("+" in written or "-" in written):
                raise self._error(part, "does & or + come first? Use brackets, or write * for &.")
            if "FLOOR_OVER" in inside or "PERCENT" in inside:  # -a // b is (-a) // b
                part = Tree("product", [*pending[joining:], *children(part)])
                pending = pending[:joining]
            minus_signs = pending.count("-")
            if minus_signs:
                self._check_brackets_show(part)
            self.ring.add_to(total, self.terms(part), (-1) ** minus_signs)
            pending, joining = [], 1
        if written.isdisjoint(_XOR):
            return total
        # Some papers write a circled plus for addition modulo q, so only ^ and xor are exact.
        if all(self.text[token.start_pos] in "^xX⊻" for token in signs):
            return self._of_bits(total, [part for part in parts if not is_a(part, "SIGN")])
        return self._modulo_two(signs[0], total)

    def _check_brackets_show(self, node: Node) -> None:
        """Refuse 2{a + b} in LaTeX, which is printed as 2a + b."""
        if not is_bracket(node, "{") or not is_a(children(node)[1], "sum"):
            return
        terms = [part for part in children(children(node)[1]) if not is_a(part, "SIGN")]
        if len(terms) > 1 and ("\\" in self.text or "$" in self.text):
            message = "LaTeX does not print these braces. Use round brackets, or take them out."
            raise self._error(node, message)

    def _check_juxtaposed(self, left: Node, right: Node) -> None:
        """Refuse a product without a sign where the author probably meant something else."""
        kind = kind_of(right)
        bracket = children(right)[0].value if kind == "group" else ""
        if kind == "NUMBER":
            raise self._error(right, "a + or * is missing before this number.")
        if bracket == "(" and is_a(children(right)[1], "NUMBER"):
            message = "is this a factor or an equation number? Put * before it, or take it out."
            raise self._error(right, message)
        if bracket in ("(", "["):
            if self._takes_another_index(left, right) and not any(self.terms(right)):
                message = (
                    "is this a factor or an argument? Put * before a factor, or write c_{i,j}."
                )
                raise self._error(right, message)
        elif kind == "name" and plain_name(children(right)[0]) in self.running:
            start = children(right)[0].start_pos
            if re.search(r"(?:_\w|[A-Za-z_][0-9]+)\Z", self.text[max(start - 12, 0) : start]):
                message = "is this a factor or part of the index? Put * before it, or use braces."
                raise self._error(right, message)

    def _takes_another_index(self, name: Node, group: Node) -> bool:
        """Whether a number in brackets may belong to the name before it, as in c[i][j]."""
        if is_a(name, "call"):
            return not self._multiplies(*children(name))
        if is_a(name, "variable"):
            return is_bracket(group, "[")
        return is_a(name, "pi", "name") and len(children(name)) > 1

    def _floor(self, value: Terms, divisor: Node) -> Terms:
        number = self._integer(divisor, "a divisor")
        if any(value) or number == 0:
            return self._divided(divisor, value, number)
        return constant(value.get((), 0) // number)

    def _product(self, *written: Any) -> Terms:
        """Divisions by / wait for the end of the product, so that 1/2 * q is a whole number."""
        kinds = list(map(kind_of, written))
        if kinds in (["NUMBER", "TIMES", "MONOMIAL"], ["NUMBER", "MONOMIAL"]):
            # The usual term of a long normal form needs none of the checks below.
            return self.ring.multiply(self.terms(written[0]), self.terms(written[-1]))
        parts: list[Any] = self._with_entries(written) if "group" in kinds else list(written)
        product, divisor, operator, previous_operator = constant(1), 1, "", ""
        division = parts[0]
        for place, part in enumerate(parts):
            kind = kind_of(part)
            if kind in _OPERATORS:
                operator = kind
                continue
            if kind == "SIGN":
                if part in _XOR or operator in ("FLOOR_OVER", "PERCENT"):
                    raise self._error(part, f"{part} was not expected here.")
                product = self.ring.multiply(product, constant(-1 if part == "-" else 1))
                operator = operator or "TIMES"
                continue
            if operator in ("FLOOR_OVER", "PERCENT"):
                product, divisor = self._divided(division, product, divisor), 1
                apply = self._reduced if operator == "PERCENT" else self._floor
                product, operator, previous_operator = apply(product, part), "", operator
                continue
            top, bottom = children(part)[1:] if kind == "fraction" else (part, None)
            if kind == "group" and len(parts) > 1:
                self._check_brackets_show(part)
            if operator == "OVER":
                top, bottom = None, part
            elif place and not operator:
                self._check_juxtaposed(parts[place - 1], part)
            if top is not None:
                factor = self.terms(top)
                if place and not operator:
                    self._check_factor(parts[place - 1], previous_operator, top, factor)
                product = self.ring.multiply(product, factor)
            if bottom is not None:
                divisor, division = divisor * self._integer(bottom, "a divisor"), part
                limits.NUMBER_BITS.check(divisor.bit_length())
            operator, previous_operator = "", operator
        product = self._divided(division, product, divisor)
        if "AND" not in kinds:
            return product
        if any(is_a(part, "OVER", "FLOOR_OVER", "PERCENT", "SIGN") for part in parts):
            raise self._error(parts[0], "does & or the other sign come first? Use brackets.")
        operands = [part for part in parts if not is_a(part, "AND", "TIMES")]
        is_mask = is_a(parts[-1], "NUMBER")  # as in (x1 + x2) & 1
        if "&" in self.text and not is_mask:
            self._check_logical(operands)
        return self._of_bits(product, operands)

    def _check_factor(self, left: Node, operator: str, right: Node, value: Terms) -> None:
        """Refuse a factor with no sign that may belong to ``left``, the factor before it."""
        if is_a(left, "name", "NUMBERED") and is_a(right, "group"):
            self._check_no_call(left, right, value)
        if operator == "PERCENT":
            raise self._error(right, "is this a factor or part of the modulus? Use brackets.")
        if operator in ("OVER", "FLOOR_OVER") and not (
            has_variables(value) or holds_a_variable(right)
        ):
            # An empty sum of variables has none left, but is still no part of the divisor.
            raise self._error(right, "a/bc has two readings. Write a/(bc) or (a/b)c.")

    def _fraction(self, command: Token, top: Node, bottom: Node) -> Terms:
        return self._divided(command, self.terms(top), self._integer(bottom, "a divisor"))

    def _rounded(self, opening: Token, quotient: Node, closing: Token) -> Terms:
        """The floor or the ceiling of one fraction."""
        parts = children(quotient)
        if is_a(quotient, "fraction"):
            top, bottom = parts[1:]
        elif is_a(quotient, "product") and len(parts) == 3 and is_a(parts[1], "OVER"):
            top, bottom = parts[0], parts[2]
        else:
            raise self._error(opening, "only one fraction can be rounded, such as (n+1)/2.")
        sign = 1 if is_a(opening, "OPEN_FLOOR") else -1
        number = self._integer(top, "a fraction that is rounded")
        return constant(sign * self._floor(constant(sign * number), bottom).get((), 0))

    def _extremum(self, word: Token, group: Node) -> Terms:
        """The least or the greatest of some integers."""
        arguments = children(group)[1:]
        if len(arguments) < 2:
            raise self._error(word, f"{word} takes two numbers or more, as in {word}(n, 3).")
        numbers = [self._integer(argument, f"an argument of {word}") for argument in arguments]
        return constant(min(numbers) if word.lower().endswith("min") else max(numbers))

    def _binomial(self, word: Token, *parts: Node) -> Terms:
        arguments = children(parts[0])[1:] if is_a(word, "BINOMIAL") else parts
        if len(arguments) != 2:
            raise self._error(word, f"{word} takes two arguments, as in {word}(x1, 2).")
        top, k = self.terms(arguments[0]), self._integer(arguments[1], "k in a binomial")
        if k < 0 or any(monomial[0] < 0 for monomial in top if monomial):
            message = "a binomial C(a, k) needs k >= 0, and no unbound coefficient or xor in a."
            raise self._error(word, message)
        value = self.ring.binomial(top, k)
        if has_variables(top) and not value and not self.ring.has_digits:
            message = f"this is always 0 for bits. For digits, give {self.names.wording.radix}."
            raise self._error(word, message)
        return value

    def _divided(self, node: Node, terms: Terms, divisor: int) -> Terms:
        if divisor == 1:
            return terms
        if divisor == 0:
            raise self._error(node, "this divides by 0.")
        if terms.get(MULTIPLE, 0) % divisor:
            raise self._error(node, "a remainder or an exclusive or cannot be divided.")
        if odd := next((c for c in terms.values() if c % divisor), None):
            fraction = f"{excerpt(odd)}/{excerpt(divisor)}"
            raise self._error(node, f"this division leaves the fraction {fraction}.")
        self.ring.spend(len(terms))
        return {monomial: c // divisor for monomial, c in terms.items()}

    def _power(self, base: Node, *rest: Any) -> Terms:
        if not rest:
            return self.terms(base)
        start, exponent_text = next(iter(tokens(base))), "".join(tokens(rest[-1]))
        if exponent_text.startswith(("{(", "⁽")) and not re.fullmatch(r"[0-9]+|[q(\[]", start):
            message = "is this a label or a power? Take out a label, or a power's round brackets."
            raise self._error(rest[-1], message)
        exponent = self._integer(rest[-1], "an exponent")
        if exponent < 0:
            raise self._error(rest[-1], f"the exponent {excerpt(exponent)} leaves a fraction.")
        if is_a(base, "call") and self._multiplies(*children(base)):
            letter, group = children(base)
            return self._times_group(letter, group, exponent)
        self._check_brackets_show(base)
        value = self.terms(base)
        has_braces = exponent_text.startswith("{")
        may_be_xor = rest[0] == "^" and "\\" not in self.text and not has_braces
        may_be_xor = may_be_xor and not self.ring.holds_a_digit(value)
        is_spaced = may_be_xor and self.text[rest[0].start_pos + 1].isspace()
        if may_be_xor and (exponent < 2 or is_spaced) and has_variables(value):
            message = "is this ^ a power or an exclusive or? Write ** for a power, or xor."
            raise self._error(rest[0], message)
        if exponent < 2 and any(value) and not has_variables(value):
            message = "is this a label or a power? Label an unbound coefficient below, as c_{0,1}."
            raise self._error(rest[-1], message)
        return self.ring.power(value, exponent)
