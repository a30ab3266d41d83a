"""The true size of a family, beside the formulas that the paper prints."""

import re

from symbolic_rczcp.constructions.counting import Count, printed_formulas, stirling
from symbolic_rczcp.reports.construction import settings, title
from symbolic_rczcp.reports.parts.blocks import Block, Column, Document, Lines, Table, Verdict
from symbolic_rczcp.reports.parts.maths import amount
from symbolic_rczcp.reports.parts.passages import passage
from symbolic_rczcp.reports.parts.words import Math, Value, say

_EQUATIONS = {
    "root": "(14) Das et al.",
    "huang": "(15) Huang et al.",
    "adhikary": "(16) Adhikary et al.",
}


def _scope(count: Count) -> Document:
    """The parameters that stay fixed while the others vary."""
    fixed = {name: v for name, v in count.code.parameters.items() if name in ("n", "nu", "k")}
    return fixed | {"q": count.code.q}


def document(count: Count, enumerated: int | None) -> Document:
    """The size of a family."""
    keys = ("distinct", "printed", "pairs", "expression", "formulas")
    found = {"family": count.code.family} | _scope(count) | {k: getattr(count, k) for k in keys}
    return found | {"stirling": stirling(count.code.n), "enumerated": enumerated}


def _formula(expression: object) -> Math:
    import sympy

    latex = sympy.latex(expression).replace(r"\left", "").replace(r"\right", "")
    text = re.sub(r"factorial\((\w+)\)", r"\1!", str(expression).replace("**", "^"))
    return Math(re.sub(r"factorial(\(.*?\))", r"\1!", text), latex)


def _printed_table(count: Count) -> Table:
    """The paper's three formulas, at the n, nu and q of this family."""
    size = settings({name: _scope(count)[name] for name in ("n", "nu", "q")})
    S = say("$S({n};2) = {S}$", n=count.code.n, S=amount(stirling(count.code.n)))
    ranges = say("(14) is meant for two roots, (15) for $q = 2$ and (16) for $nu = 0$")
    columns = [
        Column(
            "equation", "its number in Das, Banerjee and Liu, and whose sequences it counts", "left"
        ),
        Column(
            "as printed", say("the formula, in which $S$ is the Stirling number {S}", S=S), "left"
        ),
        Column("value", say("what it gives for {size}; {ranges}", size=size, ranges=ranges)),
    ]
    rows = [
        (_EQUATIONS[name], _formula(formula), amount(count.formulas[name]))
        for name, formula in printed_formulas().items()
    ]
    return Table(say("the printed counts for {size}", size=size), columns, rows)


@passage.register
def blocks(count: Count, enumerated: int | None = None) -> list[Block]:
    """The true count, then the printed ones."""
    head = "{distinct} distinct sequences, in {pairs} pairs"
    if count.printed is not None:
        head += "; the formula of Das, Banerjee and Liu gives {printed}"
    numbers: dict[str, Value] = {
        key: amount(getattr(count, key) or 0) for key in ("distinct", "pairs", "printed")
    }
    scope = settings(_scope(count))
    lines = [
        say("They come from {title}, with {scope}.", title=title(count.code), scope=scope),
        say("Their number is {formula}.", formula=_formula(count.expression)),
    ]
    if enumerated is not None:
        outcome = "confirms it" if enumerated == count.distinct else "DISAGREES"
        words = "Building every sequence {outcome}: {total}."
        lines.append(say(words, outcome=outcome, total=amount(enumerated)))
    verdict = Verdict(say(head, **numbers), Lines(*lines), lead="There are")
    return [verdict, _printed_table(count)] if count.formulas else [verdict]
