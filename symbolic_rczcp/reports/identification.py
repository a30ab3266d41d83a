"""The families that hold a pair, each with the command that builds it."""

from collections.abc import Sequence

from symbolic_rczcp.constructions.catalogue import Match
from symbolic_rczcp.formats.reader import Reading
from symbolic_rczcp.reports import construction
from symbolic_rczcp.reports.parts import maths
from symbolic_rczcp.reports.parts.blocks import Block, Code, Document, Only, Paragraph
from symbolic_rczcp.reports.parts.words import Math, Value, either, joined, say
from symbolic_rczcp.reports.reading import own_names
from symbolic_rczcp.reports.sequences import X, Y

SCOPE = Paragraph(
    say(
        "Four families were tried, each also under these changes: negating {y}, exchanging {x} and "
        "{y}, reversing and conjugating both, and adding a constant and a linear phase to both. "
        "Other constructions and other equivalences were not tried.",
        x=X,
        y=Y,
    )
)


def _command(match: Match) -> str:
    return f"rczcp build {construction.flags(match.code)}"


def _entry(match: Match) -> Document:
    names = "exchanged", "negated", "starred", "constant", "slope"
    changes = {name: getattr(match, name) for name in names}
    source = {"title": construction.title(match.code), "command": _command(match)}
    return construction.parameters(match.code) | source | changes


def document(reading: Reading, matches: Sequence[Match]) -> Document:
    """One entry of the ``pairs`` of identify."""
    exact = [_entry(match) for match in matches if match.exact]
    others = [_entry(match) for match in matches if not match.exact]
    size = {"name": reading.place, "q": reading.pair.q, "N": reading.pair.N}
    return size | {"known": bool(exact), "matches": exact, "relatives": others}


def _steps(match: Match) -> list[Value]:
    """What is done to the pair, in order."""
    steps = []
    if match.negated:
        steps.append(say("{y} negated", y=Y))
    if match.exchanged:
        steps.append(say("{x} and {y} exchanged", x=X, y=Y))
    if match.starred:
        steps.append(say("both sequences reversed and conjugated"))
    if match.slope:
        phase = "k" if match.slope == 1 else f"{match.slope}k"
        if match.constant:
            phase += f" + {match.constant}"
        words = "{phase} added to the exponents at each position $k = 0, 1, ...$"
        steps.append(say(words, phase=Math(phase)))
    elif match.constant:
        steps.append(say("{constant} added to every exponent", constant=match.constant))
    return steps


def blocks(reading: Reading, matches: Sequence[Match], number: int | None = None) -> list[Block]:
    """What one pair turned out to be. Exact matches come first. ``number`` is its place."""
    name = number if reading.place == "x and y" else own_names(reading) or number
    in_paper = say(
        "the {arity} pair {names}of length {N}",
        arity=maths.arity(reading.pair.q),
        names=joined([name, ""], " ") if name else "",
        N=reading.pair.N,
    )
    pair = either(f"the pair ({reading.place})", in_paper)
    found: list[Block] = []
    if not any(match.exact for match in matches):
        start = either("Not found: as", "As")
        words = "{start} it stands, {pair} is in none of the families."
        found.append(Paragraph(say(words, start=start, pair=pair)))
    for match in matches:
        if steps := _steps(match):
            claim = say("With {steps}, it is", steps=joined(steps, " and then "))
        elif found:
            claim = say("It is also")
        else:
            claim = say("{start} {pair} is", start=either("Known:", "As it stands,"), pair=pair)
        values = say(", with {values}.", values=construction.settings(match.code.parameters))
        source = say("from {it}{end}", it=construction.title(match.code), end=either(":", values))
        found += [Paragraph(claim, source), Only("screen", Code(_command(match)))]
    return found
