"""One formula of a theorem file, and its value in an instance."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property

from symbolic_rczcp.algebra.numbering import Numbering
from symbolic_rczcp.errors import InputError
from symbolic_rczcp.notation.formulas.bindings import Bindings, Wording, plain_name
from symbolic_rczcp.notation.formulas.expansion import Expansion
from symbolic_rczcp.notation.formulas.sparse import (
    MULTIPLE,
    Arithmetic,
    Terms,
    constant,
    has_variables,
)
from symbolic_rczcp.notation.formulas.syntax import (
    Node,
    children,
    holds_a_variable,
    is_a,
    parse,
    tokens,
)
from symbolic_rczcp.notation.theorem_trees import Translator, Vocabulary
from symbolic_rczcp.notation.typesetting import typeset
from symbolic_rczcp.proving.theorems.expressions import Expression, NoProof
from symbolic_rczcp.proving.theorems.statement import MULTIPLIER, Function, Instance, family

_WORDING = Wording(
    n="a line such as for n >= 2",
    pi=r"a line such as for \pi permuting 1..m",
    zero_based="the line variables x_0..x_{m-1}",
    let="let {name} = ...",
)


def families(node: Node) -> Iterator[str]:
    """The ``family`` of each name under a node. Where that is open, each that it may be."""
    if is_a(node, "name") and len(children(node)) > 1:
        yield plain_name(children(node)[0]) + "_"
        yield from families(children(node)[1])
    elif is_a(node, "LETTER", "NUMBERED", "APPLIED"):
        yield family(plain_name(str(node).partition("(")[0]))
    elif is_a(node, "CALLED", "PI"):
        yield from (plain_name(str(node)), plain_name(str(node)) + "_")
    elif is_a(node, "SUBSCRIPT", "SUPERSCRIPT"):
        yield from filter(str.isalpha, unicodedata.normalize("NFKC", str(node)))
    for child in [] if is_a(node, "name") and len(children(node)) > 1 else children(node):
        yield from families(child)


@contextmanager
def _at(line: int, instance: Instance) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise instance.error(line, re.sub(r"^column [0-9]+: ", "", str(error))) from None


@dataclass(eq=False)
class Context:
    """What a theorem file binds. It is complete once the whole file has been read."""

    vocabulary: Vocabulary = field(default_factory=Vocabulary)
    lets: dict[str, "TheoremFormula"] = field(default_factory=dict)
    bits: set[str] = field(default_factory=set)
    """The families of the bits that members and sets run over."""


class TheoremFormula:
    """A formula, with the named formulas of its file. A ``let`` may use only earlier ones."""

    def __init__(self, text: str, line: int, context: Context, is_let: bool = False) -> None:
        self.text, self.line, self._context = text, line, context
        self._earlier = len(context.lets) if is_let else None
        with _at(line, Instance()):
            tree = parse(text)[0]
            if text.count("%") != sum(is_a(token, "PERCENT") for token in tokens(tree)):
                raise InputError("is this % a remainder or a comment? Write mod(a, b), or use #.")
        self._own_mentions = frozenset(families(tree))
        self._has_variable = holds_a_variable(tree)

    @cached_property
    def _lets(self) -> dict[str, "TheoremFormula"]:
        """The named formulas that it needs, in the order of the file."""
        needed, wanted = {}, set(self._own_mentions)
        for key, let in reversed(list(self._context.lets.items())[: self._earlier]):
            if family(key) in wanted:
                needed[key] = let
                wanted |= let._own_mentions
        return dict(reversed(needed.items()))

    @cached_property
    def mentions(self) -> frozenset[str]:
        """The ``family`` of each name in it, and in the named formulas that it uses."""
        return self._own_mentions.union(*(let._own_mentions for let in self._lets.values()))

    def _bindings(self, instance: Instance) -> Bindings:
        names = Bindings(wording=_WORDING)
        names.values |= {key: constant(value) for key, value in instance.integers.items()}
        for key, entries in instance.lists.items():
            names.bind_list(key, list(entries.values()), min(entries, default=1))
        return names

    def _expanded(
        self, instance: Instance, labels: range | None, names: Bindings, ring: Arithmetic
    ) -> Expansion:
        # Without a q, 1 makes the expansion refuse a trailing "mod 4", and keep "mod q".
        q, size = instance.integers.get("q", 1), None if labels is None else len(labels)
        numbering = Numbering(zero_based=labels is not None and labels.start == 0)
        return Expansion(self.text, q, size, numbering, names, ring)

    def _value(
        self, instance: Instance, labels: range | None, names: Bindings, ring: Arithmetic
    ) -> Terms:
        with _at(self.line, instance):
            known = len(ring.symbols)
            value = self._expanded(instance, labels, names, ring).value()
            for symbol in list(ring.symbols)[known:]:
                self._context.vocabulary.check_is_free(symbol)
            return value

    def integer(self, instance: Instance) -> int:
        """Its value, which must be an integer."""
        if self.text.isdecimal() and self.text.isascii() and len(self.text) < 10:
            return int(self.text)
        names, ring = self._bindings(instance), Arithmetic()
        for key, let in self._lets.items():
            names.values[key] = let._integer_terms(instance, names, ring)
        return self._integer_terms(instance, names, ring).get((), 0)

    def _integer_terms(self, instance: Instance, names: Bindings, ring: Arithmetic) -> Terms:
        if any(is_a(child, "MODULUS") for child in children(parse(self.text)[0])):
            raise instance.error(self.line, "write a remainder here as mod(m, 2) or m % 2.")
        value = self._value(instance, None, names, ring)
        if has_variables(value) or MULTIPLE in value:
            raise instance.error(self.line, "an integer is needed here, but this is a function.")
        if unknown := [factor for monomial in value for factor in monomial]:
            name = list(ring.symbols)[-1 - unknown[0]]
            message = f"an integer is needed here, but no earlier line gives {name} a value."
            raise instance.error(self.line, message)
        return value

    def functions(
        self, instance: Instance, labels: range, step: int, bits: Sequence[Mapping[str, int]]
    ) -> list[Function]:
        """Its polynomial for each value of the bits. Without a q, q is step * MULTIPLIER."""
        names, ring = self._bindings(instance), Arithmetic()
        for key, let in self._lets.items():
            if any(formula._has_variable for formula in (let, *let._lets.values())):
                names.functions.add(key)
        if "q" not in instance.integers:
            names.values["q"] = ring.multiply(constant(step), ring.symbol(MULTIPLIER))
        functions = []
        for number, values in enumerate(bits):
            ring.steps = 0
            names.values |= {key: constant(bit) for key, bit in values.items()}
            for key, let in self._lets.items():
                if number == 0 or not let.mentions.isdisjoint(self._context.bits):
                    names.values.pop(key, None)
                    names.values[key] = let._value(instance, labels, names, ring)
            value = self._value(instance, labels, names, ring)
            functions.append(self._function(value, instance, list(ring.symbols)))
        return functions

    def _function(self, value: Terms, instance: Instance, symbols: list[str]) -> Function:
        q = instance.integers.get("q")
        if MULTIPLE in value and (q is None or value[MULTIPLE] % q != 0):
            raise instance.error(
                self.line,
                f"a remainder or an exclusive or fixes this only modulo {value[MULTIPLE]}, "
                "not modulo q. Multiply a part that is taken modulo 2 by q/2.",
            )
        return {
            (
                tuple(factor for factor in monomial if factor >= 0),
                tuple(sorted(symbols[-1 - factor] for factor in monomial if factor < 0)),
            ): coefficient
            for monomial, coefficient in value.items()
            if monomial != MULTIPLE
        }

    @cached_property
    def _expression(self) -> Expression:
        lets = {key: let.expression for key, let in self._lets.items()}
        try:
            return Translator(self._context.vocabulary, lets).expression(parse(self.text)[0])
        except RecursionError:
            raise NoProof("a formula is nested too deeply") from None

    def expression(self) -> Expression:
        """Its tree for the prover. It raises NoProof if it has a form that the prover lacks."""
        return self._expression

    def latex(self) -> list[str]:
        """Its LaTeX, written anew from its parse tree, in pieces that a line may end after."""
        return typeset(parse(self.text)[0])
