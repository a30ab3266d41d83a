"""The rules for arithmetic, on top of all the others: from a formula's text to its tree."""

import re
from collections.abc import Iterator
from typing import Any

from lark import Token, Tree

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.notation.formulas.bindings import plain_name
from symbolic_rczcp.notation.formulas.names import is_bracket
from symbolic_rczcp.notation.formulas.syntax import Node, children, is_a, kind_of, parse, tokens
from symbolic_rczcp.notation.theorem_files.names import OPERATORS
from symbolic_rczcp.notation.theorem_files.ranges import RangeRules
from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.expressions import Expression


def _product_of(factors: list[Expression]) -> Expression:
    return factors[0] if len(factors) == 1 else tree.Multiplied(tuple(factors))


class Resolver(RangeRules):
    """Resolves one formula."""

    def parsed(self) -> Tree[Token]:
        """The parse tree of the whole text."""
        found = parse(self.text)[0]
        if self.text.count("%") != sum(is_a(token, "PERCENT") for token in tokens(found)):
            raise InputError("is this % a remainder or a comment? Write mod(a, b), or use #.")
        return found

    def _start(self, body: Node, modulus: Token | None = None) -> Expression:
        value = self.resolved(body)
        if modulus is None:
            return value
        digits = "".join(filter(str.isdigit, modulus))
        return self._reduced(value, self.of_text(digits or "q"))

    def _reduced(self, value: Expression, modulus: Expression) -> Expression:
        """A sign after a function may be meant of its last term alone, or show that q is wrong."""
        return tree.Remainder(value, modulus, is_loose="variable" in self.holds(value))

    def _group(self, bracket: Token, first: Node, *others: Node) -> Expression:
        if others:
            raise self.error(others[0], "a list is not understood here.")
        return self.resolved(first)

    def _complement(self, bar: Token, operand: Node) -> Expression:
        return self.complement_of(bar, self.resolved(operand))

    def _is_bit(self, value: Expression) -> bool:
        match value:
            case tree.Complement(inner):
                return self._is_bit(inner)
            case tree.Multiplied(factors):
                return all(map(self._is_bit, factors))
            case tree.Digit(stem, _):
                return stem.partition("_")[0] not in self.scope.wide
            case tree.Remainder(_, 2, False) | 0 | 1:
                return True
        return False

    def _sum(self, *parts: Any) -> Expression:
        terms: list[Expression] = []
        signs: list[Token] = []
        for part in parts:
            if is_a(part, "SIGN"):
                signs.append(part)
                continue
            inside = set(map(kind_of, children(part))) if is_a(part, "product") else set()
            if "AND" in inside and ("+" in parts or "-" in parts):
                raise self.error(part, "does & or + come first? Use brackets, or write * for &.")
            if inside & {"FLOOR_OVER", "PERCENT"} and "-" in signs[bool(terms) :]:
                raise self.error(
                    part, "does the minus sign or the division come first? Use brackets."
                )
            if "-" in signs:
                self._check_brackets_show(part)
            value = self.resolved(part)
            terms.append(tree.Negated(value) if sum(sign == "-" for sign in signs) % 2 else value)
            signs = []
        total = terms[0] if len(terms) == 1 else tree.Added(tuple(terms))
        written = [part for part in parts if is_a(part, "SIGN")]
        if set(written) <= {"+", "-"}:
            return total
        if self.has_wide_digit(total):
            raise self.error(
                written[0], "modulo what is this sum of digits? Write + or mod(a + b, p)."
            )
        # Some papers write a circled plus for addition modulo q, so only ^ and xor are exact.
        is_xor = all(self.text[sign.start_pos] in "^xX" for sign in written)
        return tree.Remainder(total, 2, not (is_xor and all(map(self._is_bit, terms))))

    def _remainder(self, value: Node, word: Token, modulus: Node) -> Expression:
        *before, last = children(value) if is_a(value, "sum") else [value]
        found = self._reduced(self.resolved(value), self.number(modulus, "a modulus"))
        is_open = len(before) > 1 and (is_a(last, "group") or is_a(before[0], "NUMBER"))
        if is_open and "pmod" not in word and "variable" not in self.holds(found):
            raise self.error(word, "is this of the whole sum or its last term? Use brackets.")
        return found

    def _function(self, name: Token, group: Node) -> Expression:
        written = children(group)[1:]
        if name.lower() == "mod" and len(written) == 2:
            return tree.Remainder(self.resolved(written[0]), self.number(written[1], "a modulus"))
        arguments = tuple(map(self.resolved, written))
        if "xor" not in name.lower() or len(arguments) < 2:
            raise self.error(name, "write mod(a, b) or xor(a, b).")
        if not all(map(self._is_bit, arguments)):
            raise self.error(name, "programs differ on the xor of what is no bit. Use mod(..., 2).")
        return tree.Remainder(tree.Added(arguments), 2)

    def _extremum(self, word: Token, group: Node) -> Expression:
        values = tuple(self.number(item, word.lstrip("\\")) for item in children(group)[1:])
        return tree.Extremum(values, is_greatest=word.lower().endswith("max"))

    def _check_brackets_show(self, node: Node) -> None:
        """Refuse 2{a + b} in LaTeX, which is printed as 2a + b."""
        if is_bracket(node, "{") and is_a(children(node)[1], "sum") and "\\" in self.text:
            message = "LaTeX does not print these braces. Use round brackets, or take them out."
            raise self.error(node, message)

    def _multiplies(self, letter: Token, group: Node) -> bool:
        """Whether c(...) is a product, as in n(n-1) or c(x_1 + x_2), and no entry or index."""
        key = plain_name(letter)
        if self.permutation(letter, None):
            return False
        if key in self.running or self.scope.meaning(key) not in (None, "coefficient"):
            return True
        inside = {kind for item in children(group)[1:] for kind in self.holds(self.resolved(item))}
        if inside == {"digit"}:
            message = f"is this a product or an index? Write {letter}*(...) or {letter}_{{...}}."
            raise self.error(letter, message)
        return bool(inside)

    def _call(self, letter: Token, group: Node) -> Expression:
        if self.permutation(letter, None):
            return self._entry(letter, None, group)
        if self._multiplies(letter, group):
            return self._product(Tree("call", [letter, group]))
        if self.scope.of_family(plain_name(letter)):
            return self._name(letter, group)
        indices = tuple(self._index(item) for item in children(group)[1:])
        self.scope.called.add(plain_name(letter))
        return tree.Coefficient(plain_name(letter), indices)

    def _factors(self, written: tuple[Node, ...]) -> Iterator[Node]:
        """The parts of a product, where m(m-1) is two and sigma_1(k) is one."""
        pending = list(written)
        while pending:
            part = pending.pop(0)
            base, *raised = children(part) if is_a(part, "power") else [part]
            following = pending[0] if pending else part
            place, *its_power = children(following) if is_a(following, "power") else [following]
            name = self.name_parts(part)
            if is_a(base, "call") and self._multiplies(*children(base)):
                letter, group = children(base)
                yield Tree("name", [letter.update("LETTER")])
                yield Tree("power", [group, *raised]) if raised else group
            elif name and is_bracket(place) and self.permutation(*name):
                pending.pop(0)
                entry = Tree[Any]("entry", [*name, place])
                yield Tree("power", [entry, *its_power]) if its_power else entry
            else:
                yield part

    def _check_side_by_side(self, left: Expression, right: Expression, written: Node) -> None:
        """Refuse a product without a sign where the author may mean something else."""
        start = next(iter(tokens(written))).start_pos or 0
        if is_a(written, "NUMBER"):
            raise self.error(written, "a + or * is missing before this number.")
        if isinstance(right, tree.Running) and re.search(
            r"(_\w|[A-Za-z_][0-9]+)\Z", self.text[:start]
        ):
            message = "is this a factor or part of the index? Put * before it, or use braces."
            raise self.error(written, message)
        if not is_bracket(written) and not is_bracket(written, "["):
            return
        is_number, is_variable = not self.holds(right), isinstance(right, tree.Digit)
        match left:
            case tree.Named() if "variable" in self.holds(left):
                is_argument = self.holds(right) != {"digit"} or self.text[start - 1] != " "
            case tree.Coefficient(stem, indices):
                is_argument = (
                    is_variable or stem in ("f", "g", "h") or (is_number and bool(indices))
                )
            case tree.Entry() | tree.Digit(_, int() | tree.Node()):
                is_argument = is_number and (
                    isinstance(left, tree.Entry) or is_bracket(written, "[")
                )
            case _:
                is_argument = False
        if is_argument or (isinstance(right, int) and left != tree.Q):
            raise self.error(written, "is this a factor or an argument? Put * before a factor.")

    def _product(self, *written: Node) -> Expression:
        factors: list[Expression] = []
        operator, earlier, is_negative = "", "", False
        for part in self._factors(written):
            if is_a(part, *OPERATORS):
                operator = kind_of(part)
                continue
            if is_a(part, "SIGN"):
                if part not in ("+", "-") or operator != "TIMES":
                    raise self.error(part, f"{part} was not expected here.")
                is_negative = part == "-"
                continue
            self._check_brackets_show(part)
            if operator in ("OVER", "FLOOR_OVER", "PERCENT"):
                join = {"OVER": tree.Divided, "FLOOR_OVER": tree.Rounded}.get(
                    operator, self._reduced
                )
                if operator == "FLOOR_OVER" and self.holds(_product_of(factors)) - {"digit"}:
                    raise self.error(part, "only a number can be rounded. Write / or mod(a, b).")
                factors = [join(_product_of(factors), self.number(part, "a divisor"))]
            else:
                value = self.resolved(part)
                if factors and not operator:
                    self._check_side_by_side(factors[-1], value, part)
                    self._check_not_in_divisor(earlier, value, part)
                factors.append(tree.Negated(value) if is_negative else value)
            operator, earlier, is_negative = "", operator, False
        if any(is_a(part, "AND") for part in written) and not all(map(self._is_bit, factors)):
            raise self.error(written[0], "programs differ on the & of what is no bit. Use *.")
        return _product_of(factors)

    def _check_not_in_divisor(self, operator: str, value: Expression, written: Node) -> None:
        """In q/2 x_1 the variable cannot divide. Any other letter there may."""
        if operator == "PERCENT":
            raise self.error(written, "is this a factor or part of the modulus? Use brackets.")
        if operator in ("OVER", "FLOOR_OVER") and not self.holds(value) & {"variable", "digit"}:
            raise self.error(written, "a/bc has two readings. Write a/(bc) or (a/b)c.")

    def _fraction(self, command: Token, top: Node, bottom: Node) -> Expression:
        return tree.Divided(self.resolved(top), self.number(bottom, "a divisor"))

    def _rounded(self, opening: Token, quotient: Node, closing: Token) -> Expression:
        value = self.number(quotient, "a fraction that is rounded")
        if not isinstance(value, tree.Divided):
            raise self.error(opening, "only one fraction can be rounded, such as (n+1)/2.")
        return tree.Rounded(value.top, value.bottom, is_up=not is_a(opening, "OPEN_FLOOR"))

    def _power(self, base: Node, *rest: Any) -> Expression:
        if not rest:
            return self.resolved(base)
        if is_a(base, "call") and self._multiplies(*children(base)):
            return self._product(Tree("power", [base, *rest]))
        self._check_brackets_show(base)
        value, exponent = self.resolved(base), self.number(rest[-1], "an exponent")
        written, inside = "".join(tokens(rest[-1])), self.holds(value)
        is_in_brackets = written.startswith(("{(", "⁽")) and isinstance(exponent, int | tree.Letter)
        if (is_in_brackets and inside) or (exponent in (0, 1) and inside == {"coefficient"}):
            raise self.error(rest[-1], "is this a label or a power? Put a label below, as c_{0,1}.")
        may_be_xor = rest[0] == "^" and "\\" not in self.text and not written.startswith("{")
        is_odd = exponent in (0, 1) or self.text[rest[0].start_pos + 1 :][:1].isspace()
        if may_be_xor and is_odd and inside & {"variable", "digit"}:
            raise self.error(rest[0], "is this ^ a power or an exclusive or? Write ** or xor.")
        return tree.Power(value, exponent)
