"""The rules for names: coefficients and their indices, permutations and bound formulas."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import pairwise

from lark import Token, Tree

from symbolic_rczcp.errors import excerpt
from symbolic_rczcp.notation.formulas.bindings import plain_name
from symbolic_rczcp.notation.formulas.sparse import Terms, constant, has_variables
from symbolic_rczcp.notation.formulas.syntax import Node, children, is_a, tokens
from symbolic_rczcp.notation.formulas.walker import Walker

_PERMUTATIONS = ("pi", "sigma", "tau", "rho")
"""The letters for which pi_2 may stand for pi(2). Under others, a list could be coefficients."""

_RUN_TOGETHER = "is this two indices or a product? Write c_{2,i} for two, or c_{2*i}."


def _split(token: Token) -> tuple[Token, Token]:
    """The letter and the number of a name such as c12."""
    stem = token.rstrip("0123456789")
    return token.update("LETTER", stem), token.update("NUMBER", token[len(stem) :])


def _joined(stem: str, indices: Sequence[int]) -> str:
    return f"{stem}_{','.join(map(excerpt, indices))}" if indices else stem


def is_bracket(node: Node, opening: str = "(") -> bool:
    """Whether a node is a group in this kind of brackets."""
    return is_a(node, "group") and children(node)[0].value == opening


class NameRules(Walker):
    """A name is a bound value, an entry of a list, or a symbol."""

    def _is_one_index(self, node: Node) -> bool:
        if is_a(node, "call"):
            return plain_name(children(node)[0]) in self.names.lists
        return is_a(node, "name", "pi", "block", "entry")

    def _check_no_hidden_product(self, node: Node) -> None:
        """Refuse an index in which factors stand side by side, as in c_{2i} or c_{i(j+1)}."""
        if is_a(node, "SUBSCRIPT"):
            plain = unicodedata.normalize("NFKC", str(node))
            hidden = re.search(r"[\w)][a-z(]|[a-z)][0-9]", plain) is not None
        elif is_a(node, "NUMBERED"):
            stem = plain_name(str(node)).split("_")[0]
            hidden = stem in self.running and plain_name(str(node)) not in self.names.values
        elif is_a(node, "call"):
            hidden = plain_name(children(node)[0]) in self.names.values
        elif is_a(node, "product"):
            signs = ("TIMES", "OVER", "FLOOR_OVER", "PERCENT")
            neighbours = pairwise(self._with_entries(children(node)))
            hidden = any(not is_a(a, *signs) and not is_a(b, *signs) for a, b in neighbours)
        else:
            hidden = False
        if hidden:
            raise self._error(node, _RUN_TOGETHER)
        if is_a(node, "sum", "product", "group"):
            for child in children(node):
                self._check_no_hidden_product(child)

    def _check_no_leading_zero(self, indices: Sequence[Node]) -> None:
        """Refuse c_{01}: it is not c_1."""
        for token in (token for index in indices for token in tokens(index)):
            plain = unicodedata.normalize("NFKC", token)
            if is_a(token, "NUMBER", "SUBSCRIPT") and re.match("0[0-9]", plain):
                message = f"is {excerpt(plain)} two indices? Put a comma between them: c_{{0,1}}."
                raise self._error(token, message)

    def _subscripts(self, stem: str, index: Node) -> list[int]:
        """The indices of a coefficient. Letters side by side are an index each."""
        written = children(index)[1:] if is_a(index, "group") else [index]
        items: list[Node] = []
        for item in written:
            factors = self._with_entries(children(item)) if is_a(item, "product") else []
            if factors and all(self._is_one_index(factor) for factor in factors):
                items += factors
            else:
                self._check_no_hidden_product(item)
                items.append(item)
        self._check_no_leading_zero(items)
        indices = [self._integer(item, "an index") for item in items]
        in_digits = f"{stem}_{''.join(map(excerpt, indices))}"
        if len(items) > len(written):
            self.names.run_together[in_digits] = f"{stem}_{{{','.join(map(excerpt, indices))}}}"
        elif len(items) == 1 and is_a(items[0], "NUMBER", "SUBSCRIPT"):
            self.names.spelled_in_digits.add(in_digits)
        if in_digits in self.names.run_together and in_digits in self.names.spelled_in_digits:
            other = self.names.run_together[in_digits]
            message = f"is {in_digits} the same as {other}? Put a comma between any two indices."
            raise self._error(index, message)
        return indices

    def _spelled_key(self, letter: str, index: Node) -> str | None:
        """R_{k_1} may be bound just as it is written, and not by the value of k_1."""
        if not any(is_a(token, "LETTER", "NUMBERED") for token in tokens(index)):
            return None
        key = plain_name(f"{plain_name(letter)}_{''.join(tokens(index))}")
        return key if key in self.names.sets or key in self.names.values else None

    def _key(self, letter: str, index: Node | None = None) -> tuple[str, list[int]]:
        """The stem of a name and the values of its indices."""
        stem = plain_name(letter)
        if index is None:
            return stem, []
        if key := self._spelled_key(letter, index):
            return key, []
        return stem, self._subscripts(stem, index)

    def _key_of(self, name: Node) -> str:
        """The key of a node that is a name, with or without an index."""
        return _joined(*self._key(*(_split(name) if isinstance(name, Token) else children(name))))

    def _name(self, letter: Token, index: Node | None = None) -> Terms:
        return self._looked_up(letter, *self._key(letter, index))

    def _looked_up(self, letter: Token, stem: str, indices: list[int]) -> Terms:
        key = _joined(stem, indices)
        if key in self.names.values:
            return self.names.values[key]
        if key in self.finished:
            raise self._error(
                letter,
                f"{key} is the index of a sum or product, which covers only the one term after "
                "it. Put brackets round all that it should cover.",
            )
        if key in self.names.sets:
            raise self._error(letter, f"{key} is a set or a list, but a number is needed here.")
        if len(indices) == 1 and stem in self.names.lists and stem in _PERMUTATIONS:
            return self._entry_of(stem, letter, indices[0])
        if reason := self.names.missing(stem, indices):
            raise self._error(letter, reason)
        return self.ring.symbol(key.replace("_", "_{") + "}" if len(indices) > 1 else key)

    _letter_token = _name

    def _numbered_token(self, token: Token) -> Terms:
        return self._name(*_split(token))

    def _entry_of(self, key: str, name: Node, place: int) -> Terms:
        if key not in self.names.lists:
            example = self.names.wording.binding(key, "2,1")
            raise self._error(name, f"{key} is not bound to a list. Give one, as in {example}.")
        entries = self.names.lists[key]
        if place not in entries:
            first = min(entries, default=1)
            places = f"{key}({first})..{key}({first + len(entries) - 1})"
            raise self._error(name, f"{key}({excerpt(place)}) does not exist: there are {places}.")
        return constant(entries[place])

    def _pi(self, letter: Token, place: Node) -> Terms:
        key = plain_name(letter)
        if not is_bracket(place):
            return self._name(letter, place)
        if key in self.names.lists:
            return self._entry_of(key, letter, self._argument(place))
        return self._looked_up(letter, key, [self._argument(place)])

    def _block(self, letter: Token, index: Node, place: Node) -> Terms:
        return self._entry_of(_joined(*self._key(letter, index)), letter, self._argument(place))

    def _entry(self, name: Node, place: Node) -> Terms:
        return self._entry_of(self._key_of(name), name, self._argument(place))

    def _with_entries(self, factors: Sequence[Node]) -> list[Node]:
        """The factors of a product, where a list and its place, as in sigma_1(k), are one."""
        joined: list[Node] = []
        for factor in factors:
            follows_name = bool(joined) and is_a(joined[-1], "name", "NUMBERED")
            if follows_name and is_bracket(factor) and self._key_of(joined[-1]) in self.names.lists:
                joined[-1] = Tree("entry", [joined[-1], factor])
            else:
                joined.append(factor)
        return joined

    def _applied_token(self, token: Token) -> Terms:
        name, _, arguments = unicodedata.normalize("NFKC", token).partition("(")
        if (value := self.names.values.get(key := plain_name(name))) is None:
            example = self.names.wording.binding(key, "x1x2")
            raise self._error(token, f"the function {key} has no value. Give one, as in {example}.")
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
        self.ring.spend(sum(1 for _ in tokens(group)))
        return any(m for item in children(group)[1:] for m in self.terms(item))

    def _check_no_call(self, name: Node, group: Node, inner: Terms) -> None:
        """Refuse to multiply where h(...) may be a function at an argument."""
        if children(group)[0] != "(" or not has_variables(inner):
            return
        value, stem = (
            self.terms(name),
            plain_name(next(iter(tokens(name)))).rstrip("~^'_0123456789"),
        )
        lone = [(len(monomial), c) for monomial, c in inner.items()] == [(1, 1)]
        if has_variables(value) or (any(value) and (lone or stem in ("f", "g", "h"))):
            raise self._error(group, "is this a factor or an argument? Put * before a factor.")

    def _check_no_place(self, letter: Token, group: Node) -> None:
        """Refuse to multiply where a bound name may be meant at a place, as in sigma(2) or h(k)."""
        key, inner = plain_name(letter), children(group)[1]
        if has_variables(self.names.values.get(key, {})) and is_bracket(group):
            raise self._error(group, "is this a factor or an argument? Put * before a factor.")
        is_place = is_a(inner, "NUMBER") or (key in _PERMUTATIONS and not any(self.terms(group)))
        if is_place and key != "q":
            example = self.names.wording.binding(key, "2,1")
            message = f"{key} is one number. Put * before a factor, or give a list: {example}."
            raise self._error(group, message)

    def _times_group(self, letter: Token, group: Node, exponent: int = 1) -> Terms:
        inner = self.terms(group)
        self._check_no_call(letter.update("LETTER"), group, inner)
        return self.ring.multiply(self._name(letter), self.ring.power(inner, exponent))

    def _call(self, letter: Token, group: Node) -> Terms:
        if plain_name(letter) in self.names.lists:
            if is_bracket(group, "["):
                message = "is the first place 0 or 1? Write a place in round brackets."
                raise self._error(group, message)
            return self._entry_of(plain_name(letter), letter, self._argument(group))
        if self._multiplies(letter, group):
            self._check_no_place(letter, group)
            return self._times_group(letter, group)
        # In c(2i) the brackets hold an argument, where a product is usual.
        self._check_no_leading_zero(children(group)[1:])
        indices = [self._argument(item) for item in children(group)[1:]]
        return self._looked_up(letter, plain_name(letter), indices)
