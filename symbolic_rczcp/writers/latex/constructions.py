"""Passages about constructions: a worked example, and what a given pair turned out to be."""

from collections.abc import Sequence

from symbolic_rczcp.constructions.catalogue import Match
from symbolic_rczcp.constructions.construction import Construction
from symbolic_rczcp.sequences.report import Report
from symbolic_rczcp.sequences.terms import KINDS
from symbolic_rczcp.writers.latex import pairs, values
from symbolic_rczcp.writers.latex.breaking import display
from symbolic_rczcp.writers.latex.document import escape, paragraph
from symbolic_rczcp.writers.text.constructions import change
from symbolic_rczcp.writers.text.layout import article


def joined(items: Sequence[str]) -> str:
    """A list in a sentence."""
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def setting(name: str, value: object) -> str:
    """One parameter with its value."""
    left = {"nu": r"\nu", "pi": r"\pi", "partition": "P", "offset": "w'"}.get(name, escape(name))
    if not isinstance(value, tuple):
        return f"${left} = {value}$"
    if isinstance(value[0], tuple):
        blocks = r",\allowbreak ".join(values.listed(block, r"\{", r"\}") for block in value)
        return f"${left} = ({blocks})$"
    if name in ("c", "k"):
        first = 0 if name == "c" else 1
        names = [f"{name}_{{{i}}}" for i in range(first, first + len(value))]
        left = values.listed(names if len(names) < 4 else [names[0], r"\ldots", names[-1]])
    return f"${left} = {values.listed(value)}$"


def settings(code: Construction) -> str:
    """All the parameters in a sentence."""
    return joined([setting(name, value) for name, value in code.parameters.items()])


def _definition(code: Construction) -> list[str]:
    forms = [
        (name, values.function(h)) for name, h in zip(code.names, (code.f, code.g), strict=True)
    ]
    parts = [f"In {escape(code.title)}, take {settings(code)}."]
    if formulas := code.formulas():
        parts += [rf"Over $\mathbb{{Z}}_{{{code.q}}}$ this gives", display(formulas, ",")]
        return [*parts, "or, in algebraic normal form,", display(forms)]
    return [*parts, rf"Over $\mathbb{{Z}}_{{{code.q}}}$ this gives", display(forms)]


def worked_example(code: Construction, report: Report, shift: int | None = None) -> str:
    """Parameters, functions, sequences, C1, C2 and the measured verdict."""
    cut = f"Without their first and last $L = {code.L}$ entries, their" if code.L else "Their"
    sequences = pairs.shown(report.pair, f"{cut} sequences are")
    passage = paragraph(*_definition(code), sequences, *pairs.findings(report))
    return passage if shift is None else f"{passage}\n{pairs.workings(report.pair, shift)}"


def from_theorem(code: Construction, shift: int | None = None) -> str:
    """A construction that is too large to build."""
    N, Z = values.integer(code.N), values.integer(code.Z)
    cut = f", less $L = {values.integer(code.L)}$ entries at each end," * bool(code.L)
    parts = [
        f"By the theorem, their sequences{cut} form {article(code.q)} {pairs.arity(code.q)} "
        f"CZCP with $N = {N}$ and $Z = {Z}$."
    ]
    if shift is not None:
        distance = values.integer(abs(shift), exact=True)
        at = f"-({distance})" if shift < 0 else distance
        for kind, value in zip(KINDS, (code.aacf_sum(shift), code.accf_sum(shift)), strict=True):
            if value is not None:
                parts.append(rf"The {kind} sum at $\tau = {at}$ is ${values.inline(value)}$.")
    parts.append("These values come from the theorem, not from a measurement.")
    return paragraph(*_definition(code), *parts)


def identification(subject: str, matches: Sequence[Match]) -> str:
    """The families that hold a pair. ``subject`` is LaTeX that names it."""
    parts = (
        []
        if any(m.exact for m in matches)
        else [f"As it stands, {subject} is in none of the families that were tried."]
    )
    for match in matches:
        start = (
            f"With {change(match)}, it"
            if change(match)
            else "It also"
            if parts
            else subject[0].upper() + subject[1:]
        )
        parts.append(f"{start} comes from {escape(match.code.title)}, with {settings(match.code)}.")
    return paragraph(*parts)
