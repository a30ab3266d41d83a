"""A tree as plain text that a theorem file can hold, and as LaTeX.

Nothing of the user's text is passed on but the letters of names, so it cannot hold a command.
"""

import re

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.expressions import Condition, Expression, Range, Span

_RELATIONS = {"<=": r"\le", ">=": r"\ge", "!=": r"\ne"}
_ACCENTS = {"~": "tilde", "^": "hat"}
_SUMS = (tree.Added, tree.Negated)


def _is_signed(node: Expression) -> bool:
    return isinstance(node, _SUMS) or (isinstance(node, int) and node < 0)


class Spelling:
    """Writes trees in one of the two forms."""

    def __init__(self, is_latex: bool) -> None:
        self._is_latex = is_latex

    def _either(self, text: str, latex: str) -> str:
        return latex if self._is_latex else text

    def name(self, key: str, is_bold: bool = False) -> str:
        """A name such as nu, f~ or pi'_1."""
        stem, _, label = key.partition("_")
        if key in (tree.LENGTH.stem, tree.WIDTH.stem):
            return "N" if key == tree.LENGTH.stem else "Z"
        letter = stem.rstrip("~^'")
        written = f"\\{letter}" if self._is_latex and len(letter) > 1 else letter
        if is_bold and self._is_latex:
            written = (r"\boldsymbol" if len(letter) > 1 else r"\mathbf") + f"{{{written}}}"
        for mark in stem[len(letter) :]:
            written = f"\\{_ACCENTS[mark]}{{{written}}}" if mark in _ACCENTS else written + mark
        return written + self._script("_", label.strip("{}")) if label else written

    def sequence(self, key: str) -> str:
        """The name of a sequence, which a paper sets in bold."""
        return self.name(key, is_bold=True)

    def _script(self, mark: str, content: str) -> str:
        content = content.replace(" + ", "+").replace(" - ", "-")
        return f"{mark}{content}" if len(content) == 1 else f"{mark}{{{content}}}"

    def _indexed(self, stem: str, *indices: Expression | None) -> str:
        written = [self._index(index) for index in indices if index is not None]
        return self.name(stem) + (self._script("_", ",".join(written)) if written else "")

    def _index(self, node: Expression) -> str:
        """Letters side by side would be read as two indices, so a product has its sign."""
        written = self(node).replace(" + ", "+").replace(" - ", "-")
        return written if self._is_latex else re.sub(r"(?<=[\w)}']) (?=[\w(\\])", "*", written)

    def _factor(self, node: Expression, is_last: bool = False) -> str:
        is_open = isinstance(node, tree.Repeated) and (node.is_product or not is_last)
        is_slash = isinstance(node, tree.Divided) and not self._is_latex
        return self._bracketed(node) if _is_signed(node) or is_open or is_slash else self(node)

    def _bracketed(self, node: Expression) -> str:
        is_tall = self._is_latex and any(isinstance(n, tree.Repeated) for n in tree.walk(node))
        return rf"\Bigl({self(node)}\Bigr)" if is_tall else f"({self(node)})"

    def _tight(self, node: Expression) -> str:
        """The base of a power, or a divisor."""
        is_atom = isinstance(node, tree.Letter) or (isinstance(node, int) and node >= 0)
        return self(node) if is_atom else f"({self(node)})"

    def _product(self, factors: tuple[Expression, ...]) -> str:
        written = ""
        for place, factor in enumerate(factors):
            word = self._factor(factor, is_last=place == len(factors) - 1)
            follows_letter = word[0] == "(" and not self._is_latex and written[-1:] != ")"
            if place > 0:
                written += (
                    self._either(" * ", r" \cdot ") if word[0].isdigit() or follows_letter else " "
                )
            written += word
        return written

    def _added(self, terms: tuple[Expression, ...]) -> str:
        written = self(terms[0])
        for term in terms[1:]:
            word = f"({self(term)})" if isinstance(term, tree.Added) else self(term)
            written += f" - {word[1:]}" if word.startswith("-") else f" + {word}"
        return written

    def _repeated(self, node: tree.Repeated) -> str:
        word = self._either("", "\\") + ("prod" if node.is_product else "sum")
        over, body = node.range, node.body
        below = [f"{self.name(over.letter)}={self._index(over.span.low)}"]
        below += [self.condition(condition) for condition in over.conditions]
        is_wide = _is_signed(body) or (node.is_product and isinstance(body, tree.Multiplied))
        written = f"({self(body)})" if is_wide else self(body)
        return f"{word}_{{{', '.join(below)}}}^{{{self._index(over.span.high)}}} {written}"

    def _call(self, word: str, arguments: tuple[Expression, ...]) -> str:
        return (
            self._either(word, rf"\operatorname{{{word}}}") + f"({', '.join(map(self, arguments))})"
        )

    def _operation(self, node: tree.Operation) -> str:
        """Concatenation binds last, so it has brackets wherever it is a part of something."""
        if node.name == "concatenate":
            return "(" + self._either(" || ", r" \mathbin{\|} ").join(map(self, node.parts)) + ")"
        if self._is_latex and node.name == "kron":
            factors = (f"({self(p)})" if _is_signed(p) else self(p) for p in node.parts)
            return r" \otimes ".join(factors)
        if self._is_latex and node.name == "reverse":
            return rf"\overleftarrow{{{self(node.parts[0])}}}"
        if self._is_latex and node.name == "conj":
            (part,) = node.parts
            is_closed = isinstance(part, tree.Operation) and part.name not in ("kron", "conj")
            is_closed = is_closed or isinstance(part, tree.Given)
            return f"{{{self(part)}}}^{{*}}" if is_closed else f"({self(part)})^{{*}}"
        return self._call(node.name, node.parts)

    def __call__(self, node: Expression) -> str:
        match node:
            case int():
                return str(node)
            case tree.Running(letter):
                return self.name(letter)
            case tree.Parameter(stem, index) | tree.Digit(stem, index) | tree.Named(stem, index):
                return self._indexed(stem, index)
            case tree.Coefficient(stem, indices):
                return self._indexed(stem, *indices)
            case tree.Entry(stem, index, place):
                return f"{self._indexed(stem, index)}({self._index(place)})"
            case tree.Added(terms):
                return self._added(terms)
            case tree.Negated(value):
                return f"-({self(value)})" if _is_signed(value) else f"-{self(value)}"
            case tree.Complement(tree.Digit(stem, index)) if self._is_latex and "_" not in stem:
                return rf"\bar{{{self.name(stem)}}}" + self._indexed("x", index)[1:]
            case tree.Complement(value):
                return rf"\overline{{{self(value)}}}"
            case tree.Multiplied(factors):
                return self._product(factors)
            case tree.Divided(top, bottom):
                slash = f"{self._factor(top)}/{self._tight(bottom)}"
                return self._either(slash, rf"\tfrac{{{self(top)}}}{{{self(bottom)}}}")
            case tree.Rounded(top, bottom, is_up):
                word = "ceil" if is_up else "floor"
                return rf"\l{word} {self._tight(top)}/{self._tight(bottom)} \r{word}"
            case tree.Power(base, exponent):
                return self._tight(base) + self._script("^", self(exponent))
            case tree.Remainder(value, modulus) if self._is_latex:
                return rf"({self._factor(value)} \bmod {self._tight(modulus)})"
            case tree.Remainder(value, modulus):
                return self._call("mod", (value, modulus))
            case tree.Extremum(values, is_greatest):
                return self._call("max" if is_greatest else "min", values)
            case tree.Repeated():
                return self._repeated(node)
            case tree.Given(name):
                return self.sequence(name)
            case tree.Operation():
                return self._operation(node)

    def span(self, span: Span) -> str:
        """The integers from one end to the other."""
        low, high = self._index(span.low), self._index(span.high)
        return low if span.low == span.high else low + self._either("..", r", \ldots, ") + high

    def range(self, over: Range) -> str:
        """A letter and its values, as in k = 1..m."""
        conditions = [self.condition(condition) for condition in over.conditions]
        return ", ".join([f"{self.name(over.letter)} = {self.span(over.span)}", *conditions])

    def _words(self, words: str) -> str:
        return self._either(words, rf"\text{{{words}}}")

    def _part(self, node: Condition) -> str:
        is_simple = isinstance(node, tree.Comparison | tree.Maps | tree.Prime | tree.Coprime)
        return self.condition(node) if is_simple else f"({self.condition(node)})"

    def condition(self, node: Condition) -> str:
        """A condition, as a where line has it."""
        match node:
            case tree.Comparison(left, relation, right):
                sign = self._either(relation, _RELATIONS.get(relation, relation))
                return f"{self(left)} {sign} {self(right)}"
            case tree.Maps(stem, index, places, entries):
                sides = [self.span(places), self.span(entries)]
                if self._is_latex and places.low != places.high:
                    sides = [rf"\{{{side}\}}" for side in sides]
                return f"{self._indexed(stem, index)}({sides[0]}) = {sides[1]}"
            case tree.Prime(value):
                return self(value) + self._words(" is prime")
            case tree.Coprime(left, right):
                return f"{self._call('gcd', (left, right))} = 1"
            case tree.AllOf(conditions):
                return self._words(" and ").join(map(self._part, conditions))
            case tree.AnyOf(conditions):
                return self._words(" or ").join(map(self._part, conditions))
            case tree.Not(condition):
                return self._words("not ") + f"({self.condition(condition)})"
            case tree.ForAll(over, condition):
                return self._part(condition) + self._words(" for all ") + self.range(over)


text, latex = Spelling(is_latex=False), Spelling(is_latex=True)
