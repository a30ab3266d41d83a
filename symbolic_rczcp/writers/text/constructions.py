"""Constructions as text: what was built, and what a given pair turned out to be."""

from collections.abc import Sequence

from symbolic_rczcp.constructions.catalogue import Match
from symbolic_rczcp.constructions.construction import Construction
from symbolic_rczcp.constructions.parameters import flag
from symbolic_rczcp.sequences.report import Report
from symbolic_rczcp.sequences.terms import KINDS
from symbolic_rczcp.writers.text import pairs
from symbolic_rczcp.writers.text.layout import number, paragraphs, wrapped

_SEQUENCES_UP_TO = 64

SCOPE = (
    "Compared with every family that rczcp builds, also with x and y exchanged and y negated. "
    "Other constructions and other equivalences were not tried."
)


def flags(code: Construction) -> str:
    """The flags that build this member again.

    >>> from symbolic_rczcp import RootCZCP
    >>> flags(RootCZCP(n=4))
    '--family root --n 4 --nu 1 --pi 1,2 --k 2,3 --partition 1,3/2,4 --c 0,0,0,0'
    """

    def spelled(value: object) -> str:
        if not isinstance(value, tuple):
            return str(value)
        return "/".join(map(flag, value)) if isinstance(value[0], tuple) else flag(value)

    given = {"family": code.family, **code.parameters}
    return " ".join(f"--{name} {spelled(value)}" for name, value in given.items())


def _definition(code: Construction) -> str:
    lines = [f"From {code.title}, with L = {number(code.L)}:"]
    lines.append(wrapped("  " + flags(code).replace(" ", "\0").replace("\0--", " --"), 2))
    for name, function in zip(code.names, (code.f, code.g), strict=True):
        lines.append(wrapped(f"  {name} = {function}", len(name) + 5))
    return "\n".join(lines)


def measured(code: Construction, report: Report) -> str:
    """A construction with the verdict on its pair."""
    if code.N <= _SEQUENCES_UP_TO:
        x, y = report.pair.x.tolist(), report.pair.y.tolist()
        sequences = f"{wrapped(f'  x = {x}', 7)}\n{wrapped(f'  y = {y}', 7)}"
    else:
        sequences = "  --format json has the sequences."
    agrees = "the same" if report.Z == code.Z else f"Z = {code.Z}"
    return paragraphs(
        pairs.verdict(report) + f"\nZ was measured on the sequences. The formula gives {agrees}.",
        f"{_definition(code)}\n{sequences}",
    )


def from_theorem(code: Construction, shift: int | None) -> str:
    """A construction that is too large to build."""
    head = f"({number(code.N)}, {number(code.Z)})-CZCP over Z_{code.q}, by the theorem"
    lines = [
        f"N = {code.N}",
        f"Z = {code.Z}",
        "These come from the theorem, not from a measurement: the pair is too large to build.",
    ]
    if shift is not None:
        for kind, value in zip(KINDS, (code.aacf_sum(shift), code.accf_sum(shift)), strict=True):
            said = "not given by the theorem" if value is None else f"{value}, by the theorem"
            note = pairs.root_note(value) if value else ""
            lines.append(f"{kind} sum at shift {shift}: {said}{note}")
    return paragraphs(head, "\n".join(lines), _definition(code))


def change(match: Match) -> str:
    """What is done to a pair to make it the construction's."""
    steps = ["y negated"] * match.negated + ["x and y exchanged"] * match.exchanged
    return " and then ".join(steps)


def identification(place: str, matches: Sequence[Match]) -> str:
    """The families that hold a pair, each with the command that builds it."""
    exact = [match for match in matches if match.exact]
    if exact:
        lines = [f"Known: {place} is a pair from {exact[0].code.title}."]
    else:
        lines = [f"Not found: as it stands, {place} is in none of the families."]
    for match in matches:
        if change(match):
            lines.append(f"With {change(match)}, it is from {match.code.title}:")
        elif match is not exact[0]:
            lines.append(f"It is also from {match.code.title}:")
        lines.append(f"  rczcp build {flags(match.code)}")
    return "\n".join(lines)
