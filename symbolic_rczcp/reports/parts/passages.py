"""Which blocks ``to_latex`` takes for a result. Each report registers its own types here."""

from collections.abc import Iterator
from fractions import Fraction
from functools import singledispatch
from typing import Any

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.reports.parts.blocks import Block, Paragraph
from symbolic_rczcp.reports.parts.words import Value


@singledispatch
def passage(result: Any) -> list[Block]:
    """What a paper says about a result."""
    if isinstance(result, int | Fraction):
        return [Paragraph(result)]
    if hasattr(result, "_repr_latex_"):  # a value of this package or of SymPy
        return [Paragraph(Value(str(result), result._repr_latex_))]
    if type(result) in (list, tuple) or isinstance(result, Iterator):
        items = list(result)
        if not items:
            return [Paragraph("Nothing was found.")]
        kinds = {type(item) for item in items}
        return passage_on_list.dispatch(kinds.pop() if len(kinds) == 1 else object)(items)
    if passage_on_list.dispatch(type(result)) is not passage_on_list.dispatch(object):
        return passage([result])  # one row of a table
    raise InputError(
        f"to_latex takes a result of this package, or a list of them, not {type(result).__name__}."
    )


@singledispatch
def passage_on_list(results: Any) -> list[Block]:
    """What a paper says about a list. It is registered under the type of the items."""
    return [block for result in results for block in passage(result)]
