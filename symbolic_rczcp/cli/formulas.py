"""From flags to functions."""

import os

from symbolic_rczcp import source
from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.algebra.numbering import Numbering
from symbolic_rczcp.cli.flags import BINDINGS, Values, given
from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.notation.formulas.bindings import Wording
from symbolic_rczcp.reports.function import bit_order
from symbolic_rczcp.reports.parts.blocks import Block, Document, Paragraph

_FLAGS = Wording(
    n="--n",
    q="--q",
    radix="--radix",
    pi="--pi",
    c="--c",
    zero_based="--zero-based",
    let="--let {name}={value}",
)


def numbering(values: Values) -> Numbering:
    """How the user's formulas number their variables."""
    return Numbering(values["zero_based"], values["msb_first"])


def convention(values: Values) -> Block:
    """What the variables of the user's formulas range over, and how they make an index."""
    radix = values["radix"] or 2
    return Paragraph(bit_order(numbering(values), [radix] if isinstance(radix, int) else radix))


def radix_key(values: Values) -> Document:
    """The radix of the user's formulas, for JSON."""
    return {"radix": values["radix"] or 2}


def _text(argument: str) -> str:
    """The formula itself, or the content of the file that the argument names.

    A file needs a dot or a slash in its name, so that a stray file called x1 changes no formula.
    """
    marked = any(mark in argument for mark in (".", os.sep))
    if (
        argument == "-"
        or argument.endswith((".tex", ".txt", ".json"))
        or (marked and os.path.exists(argument))
    ):
        with source.about(argument):
            return source.decode(source.read_bytes(argument))
    return argument


def functions(arguments: list[str], values: Values, first_is: tuple[str, ...] = ()) -> list[GBF]:
    """The functions of some formulas, under the bindings among the flags."""
    from symbolic_rczcp.notation.formulas.reader import (
        parse_gbfs,  # a command on files needs no parser
    )

    if values["q"] is None:
        raise InputError("a formula needs --q, the size of its alphabet.")
    if arguments.count("-") > 1:
        raise InputError("only one formula can come from standard input.")
    let: dict[str, str] = {}
    for binding in values["let"]:
        name, equals, value = binding.partition("=")
        if not equals or name in let:
            raise InputError(
                f"--let takes NAME=VALUE, once for each name, not {excerpt(binding)!r}."
            )
        let[name] = _text(value)
    bindings: Values = given(values, BINDINGS) | {"let": let}
    texts = [_text(argument) for argument in arguments]
    return parse_gbfs(texts, first_is=first_is, wording=_FLAGS, **bindings)


def require_values(*functions: GBF) -> None:
    """Refuse functions that have no sequence, because a coefficient is unbound."""
    if unbound := list(dict.fromkeys(name for f in functions for name in f.symbols)):
        raise InputError(
            f"a sequence needs a value for {excerpt(', '.join(unbound))}. Bind with --c or --let."
        )
