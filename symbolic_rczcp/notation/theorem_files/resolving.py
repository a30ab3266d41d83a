"""From the text of a formula, an integer or a range to its tree."""

import re

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.notation.theorem_files.arithmetic import Resolver
from symbolic_rczcp.notation.theorem_files.declarations import Declarations
from symbolic_rczcp.notation.theorem_files.lines import split_outside_brackets
from symbolic_rczcp.proving.theorems.expressions import Expression, Span


class Resolving:
    """Resolves texts in a file's scope. ``running`` has the letters of each enclosing "for all"."""

    def __init__(self, declared: Declarations, running: tuple[str, ...] = ()) -> None:
        self._declared, self.scope, self.running = declared, declared.scope, running

    def inside(self, letter: str) -> "Resolving":
        """The same, where one more letter runs over a range."""
        return Resolving(self._declared, (*self.running, letter))

    def resolver(self, text: str) -> Resolver:
        """The rules, ready for one text."""
        text = self._declared.with_plain_arguments(text)
        if len(split_outside_brackets(text, r"=|≡|\\equiv|\\triangleq")) > 1:
            raise InputError("a formula holds one = too many. Name each formula in a let line.")
        return Resolver(re.sub(r"\s*\.\.\s*", ", ..., ", text).strip(), self.scope, self.running)

    def function(self, text: str) -> Expression:
        """A formula that may hold variables, digits and free coefficients."""
        resolver = self.resolver(text)
        value = resolver.resolved(resolver.parsed())
        resolver.holds(value)  # this refuses a formula that its lets make too long
        return value

    def integer(self, text: str) -> Expression:
        """A formula that is one number in each instance."""
        resolver = self.resolver(text)
        value = resolver.number(resolver.parsed(), "a bound or a size")
        if resolver.holds(value):
            raise InputError("a bound or a size cannot depend on the member or the set.")
        return value

    def span(self, ends: tuple[str, ...]) -> Span:
        """The integers between two ends."""
        return Span(*map(self.integer, ends))
