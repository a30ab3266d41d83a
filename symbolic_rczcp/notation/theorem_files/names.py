"""The rules that say what each name in a formula is. What has two readings is refused."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from typing import Any

from lark import Token

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.notation.formulas.bindings import plain_name
from symbolic_rczcp.notation.formulas.names import is_bracket
from symbolic_rczcp.notation.formulas.syntax import Node, children, is_a, kind_of, parse, tokens
from symbolic_rczcp.notation.formulas.tidying import error_at
from symbolic_rczcp.notation.theorem_files.scope import Meaning, Scope
from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.expressions import Expression

OPERATORS = ("TIMES", "AND", "OVER", "FLOOR_OVER", "PERCENT")
_NAMES = ("name", "pi", "block", "call", "entry")


class NameRules:
    """Resolves each node of a formula by the method that is named after its rule or token."""

    def __init__(self, text: str, scope: Scope, running: tuple[str, ...] = ()) -> None:
        self.text, self.scope, self.running = text, scope, list(running)
        self.finished: set[str] = set()
        """The indices of the sums that the walk has left."""

    def resolved(self, node: Node) -> Expression:
        """The tree of a node."""
        name = f"_{node.type.lower()}_token" if isinstance(node, Token) else f"_{node.data}"
        rule: Callable[..., Expression] | None = getattr(self, name, None)
        if rule is None:
            word = "dots are" if kind_of(node) == "DOTS" else "this form is"
            raise self.error(node, f"{word} not understood here.")
        return rule(node) if isinstance(node, Token) else rule(*node.children)

    def of_text(self, text: str) -> Expression:
        """The tree of another text, as if it stood here."""
        return type(self)(text, self.scope, tuple(self.running)).resolved(parse(text)[0])

    def error(self, node: Node, message: str) -> InputError:
        """An error that shows the place of a node."""
        return error_at(self.text, next(iter(tokens(node))).start_pos or 0, message)

    def _through_lets(self, value: Expression) -> Iterator[Any]:
        for node in tree.walk(value):
            yield node
            if isinstance(node, tree.Named):
                for key, let in self.scope.lets.items():
                    if key == node.stem or (
                        node.index is not None and key.startswith(f"{node.stem}_")
                    ):
                        yield from self._through_lets(let)

    def holds(self, value: Expression) -> set[Meaning]:
        """Which of variables, digits and free coefficients a tree holds."""
        found: set[Meaning] = set()
        for size, node in enumerate(self._through_lets(value)):
            if size > limits.THEOREM_LENGTH.most:
                raise InputError("this formula is too long once its lets are written out.")
            if isinstance(node, tree.Coefficient):
                found.add("coefficient")
            elif isinstance(node, tree.Digit):
                is_variable = node.index is not None and node.stem in self.scope.variables
                found.add("variable" if is_variable else "digit")
        return found

    def number(self, node: Node, role: str) -> Expression:
        """A tree that must be a number in each sequence, such as a subscript."""
        value = self.resolved(node)
        for part in self._through_lets(value):
            if isinstance(part, tree.Coefficient):
                raise self.error(node, f"no line gives {part.stem} a value, but it is in {role}.")
            if isinstance(part, tree.Remainder) and part.is_loose:
                raise self.error(node, f"write a remainder in {role} as mod(m, 2).")
        if "variable" in self.holds(value):
            raise self.error(node, f"{role} must be a number, but it holds a variable.")
        return value

    def _index(self, node: Node) -> Expression:
        """An index in which 2i is a product. But 1i and ij can only be meant as two indices."""
        inner = node
        while is_a(inner, "group") and len(children(inner)) == 2:
            inner = children(inner)[1]
        factors = children(inner) if is_a(inner, "product") else []
        is_two = len(factors) > 1 and (factors[0] == "1" or all(is_a(f, *_NAMES) for f in factors))
        value = self.number(node, "an index")
        if is_two and isinstance(value, tree.Multiplied) and not is_a(factors[1], *OPERATORS):
            raise self.error(inner, "one index is needed here. Put * in a product: i*j.")
        return value

    def _indices(self, stem: str, index: Node) -> tuple[Expression, ...]:
        """The indices of a coefficient. Letters side by side are an index each."""
        indices: list[Expression] = []
        for item in children(index)[1:] if is_a(index, "group") else [index]:
            value = self.number(item, "an index")
            written = unicodedata.normalize("NFKC", " ".join(tokens(item)))
            has_product = any(isinstance(part, tree.Multiplied) for part in tree.walk(value))
            if re.search(r"(?<![0-9])0[0-9]", written):
                raise self.error(item, "is this two indices? Put a comma between them: c_{0,1}.")
            if not has_product or any(is_a(token, "TIMES") for token in tokens(item)):
                indices.append(value)
            elif isinstance(value, tree.Multiplied) and all(
                isinstance(factor, tree.Letter) for factor in value.factors
            ):
                indices += value.factors
                self.scope.run_together.add(stem)
            else:
                message = "is this two indices or a product? Write c_{2,i} for two, or c_{2*i}."
                raise self.error(item, message)
        return tuple(indices)

    def _whole_name(self, node: Node, key: str) -> Expression:
        meaning = self.scope.meaning(key)
        if key in self.running:
            return tree.Running(key)
        if meaning == "let":
            return self._let(node, key)
        if meaning == "permutation":
            raise self.error(node, f"{key} is a permutation, but a number is needed here.")
        if meaning in ("integer", "digit"):
            return tree.Parameter(key) if meaning == "integer" else tree.Digit(key)
        if key in self.finished:
            raise self.error(
                node,
                f"{key} is the index of a sum or product, which covers only the one term after "
                "it. Put brackets round all that it should cover.",
            )
        if key.startswith("pi"):
            raise self.error(node, rf"{key} has no value. Add a line: for \pi permuting 1..m")
        if key == "Z" and self.scope.has_width:
            return tree.WIDTH
        return tree.LENGTH if key == "N" else tree.Coefficient(key)

    def _let(self, node: Node, key: str) -> Expression:
        """A let is worked out once, outside every sum. So it cannot follow a sum's index."""
        if key not in self.scope.lets:
            raise self.error(
                node,
                f"{key} is used above its let in line {self.scope.names[key].line}. Move that "
                "line up, or use another letter if a free coefficient is meant.",
            )
        inside = self._through_lets(self.scope.lets[key])
        letters = {n.stem for n in inside if isinstance(n, tree.Coefficient | tree.Parameter)}
        if shared := {*letters, *key.partition("_")[2]} & set(self.running):
            raise self.error(
                node,
                f"a let that is used in the sum over {min(shared)} holds {min(shared)} too, but "
                "cannot follow the sum. Write it out inside the sum, or use another letter.",
            )
        return tree.Named(key)

    def _label(self, letter: str, index: Node) -> str | None:
        """The whole name that a letter and its index spell, if the file has it: k_1 or f_P."""
        is_label = sum(not is_a(token, "OPEN_CURLY", "OPEN_ROUND") for token in tokens(index)) == 1
        written = "".join(tokens(index)).replace("(", "")
        key = plain_name(f"{plain_name(letter)}_{written}")
        return key if key in self.scope.names and (is_label or "," in key) else None

    def _name(self, letter: Token, index: Node | None = None) -> Expression:
        stem = plain_name(letter)
        if index is None:
            return self._whole_name(letter, stem)
        if key := self._label(letter, index):
            return self._whole_name(letter, key)
        family = self.scope.of_family(stem)
        if family is None and self.scope.meaning(stem) == "permutation":
            return tree.Entry(stem, None, self._index(index))
        if family is None or family.meaning == "coefficient":
            if stem.startswith("pi"):
                return self._whole_name(letter, f"{stem}_")
            return tree.Coefficient(stem, self._indices(stem, index))
        value = self._index(index)
        if family.meaning == "permutation":
            raise self.error(
                letter, f"{stem} with an index is a block. Give it a place: {stem}_1(1)."
            )
        if family.meaning == "let":
            for key in [key for key in self.scope.names if key.startswith(f"{stem}_")]:
                self._let(letter, key)
            return tree.Named(stem, value)
        if family.meaning != "integer":
            return tree.Digit(stem, value)
        if isinstance(value, int) and stem not in self.scope.families:  # c_2, beside an integer c_1
            return tree.Coefficient(stem, (value,))
        return tree.Parameter(stem, value)

    _letter_token = _name

    @staticmethod
    def name_parts(node: Node) -> tuple[Token, Node | None] | None:
        """The letter and the index of a name such as c, c_i or c12; None for any other node."""
        if isinstance(node, Token) and is_a(node, "NUMBERED"):
            stem = node.rstrip("0123456789")
            return node.update("LETTER", stem), node.update("NUMBER", node[len(stem) :])
        if is_a(node, "name") or (is_a(node, "pi") and not is_bracket(children(node)[1])):
            letter, *index = children(node)
            return letter, index[0] if index else None
        return None

    def _numbered_token(self, token: Token) -> Expression:
        letter, number = self.name_parts(token) or (token, None)
        if plain_name(letter) in self.running:
            raise self.error(token, "is this two indices or a product? Put a comma or a * between.")
        return self._name(letter, number)

    def _x(self, node: Node, index: Expression) -> Expression:
        if "x" not in self.scope.variables:
            raise self.error(node, "x always stands for a variable, but no line declares it.")
        return tree.Digit("x", index)

    def _variable_token(self, token: Token) -> Expression:
        return self._x(token, self.of_text(token.strip("xX_{}")))

    def _monomial_token(self, token: Token) -> Expression:
        return tree.Multiplied(tuple(self._x(token, int(i)) for i in re.findall("[0-9]+", token)))

    def _variable(self, letter: Token, index: Node) -> Expression:
        variable = self._x(letter, self._index(index))
        return self.complement_of(letter, variable) if is_a(letter, "BARRED_X") else variable

    def has_wide_digit(self, value: Expression) -> bool:
        """Whether a tree holds a digit that may be no bit."""
        digits = (node for node in self._through_lets(value) if isinstance(node, tree.Digit))
        return any(digit.stem.partition("_")[0] in self.scope.wide for digit in digits)

    def complement_of(self, bar: Token, value: Expression) -> Expression:
        """1 - value. Of a digit in Z_p, a bar may also mean p - 1 - value."""
        if self.has_wide_digit(value):
            raise self.error(bar, "is this 1 - x or p - 1 - x? Write the one that is meant.")
        return tree.Complement(value)

    def _applied_token(self, token: Token) -> Expression:
        """h(x), or h(x_1, x_2) if those are all the variables."""
        name, _, arguments = unicodedata.normalize("NFKC", token).partition("(")
        if self.scope.meaning(key := plain_name(name)) != "let":
            raise self.error(token, f"{key} has arguments, but no let line makes it a function.")
        if labels := [int(digits) for digits in re.findall("[0-9]+", arguments)]:
            ends = str(labels[0]), str(labels[-1])
            if ends != self.scope.variables.get("x") or labels != [
                *range(labels[0], labels[-1] + 1)
            ]:
                raise self.error(token, f"{key} takes only its own variables, all and in order.")
        return self._let(token, key)

    def permutation(self, letter: str, index: Node | None) -> tuple[str, Expression | None] | None:
        """The stem and the index of a permutation or a block; None if the name is neither."""
        stem = plain_name(letter)
        key = stem if index is None else self._label(letter, index)
        if key is not None:
            is_one = self.scope.meaning(key) == "permutation" and key not in self.running
            return (key, None) if is_one else None
        family = self.scope.of_family(stem)
        is_block = index is not None and family is not None and family.meaning == "permutation"
        return (stem, self._index(index)) if is_block and index else None

    def _entry(self, letter: Token, index: Node | None, place: Node) -> Expression:
        found = self.permutation(letter, index)
        if found is None:
            raise self.error(letter, rf"{letter} has no value. Add a line: for \pi permuting 1..m")
        if is_bracket(place, "["):
            raise self.error(place, "is the first place 0 or 1? Write a place in round brackets.")
        return tree.Entry(*found, self._index(place))

    _block = _entry

    def _pi(self, letter: Token, place: Node) -> Expression:
        return self._entry(letter, None, place) if is_bracket(place) else self._name(letter, place)

    def _number_token(self, token: Token) -> Expression:
        if len(token) > 1_000:
            raise self.error(token, "this number is too long.")
        return int(token)

    _digit_token = _number_token

    def _subscript_token(self, token: Token) -> Expression:
        return self.of_text(unicodedata.normalize("NFKC", token))

    _superscript_token = _subscript_token
