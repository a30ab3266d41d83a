"""The families that hold a pair, and how it compares with the best known pair of its length."""

from collections.abc import Sequence

from symbolic_rczcp.constructions.best_known import Comparison
from symbolic_rczcp.constructions.catalogue import Match, families
from symbolic_rczcp.formats.reader import Reading
from symbolic_rczcp.reports import best, construction
from symbolic_rczcp.reports.parts import maths
from symbolic_rczcp.reports.parts.blocks import Block, Code, Document, Only, Paragraph
from symbolic_rczcp.reports.parts.words import Math, Value, either, joined, say
from symbolic_rczcp.reports.reading import own_names
from symbolic_rczcp.reports.sequences import X, Y

_FAMILIES = "the families of Boolean functions below"


def scope() -> list[Block]:
    """Which families were tried, and under which changes."""
    titles = [construction.family_title(family) for family in families().values()]
    changes = say(
        "Each was also tried under these changes: negating {y}, exchanging {x} and {y}, reversing "
        "and conjugating both, and adding a constant and a linear phase to both. Other "
        "constructions and other equivalences were not tried.",
        x=X,
        y=Y,
    )
    listed = joined(titles, "; ", last="; and ")
    return [Paragraph(say("The families that were tried are {listed}.", listed=listed), changes)]


def _command(match: Match) -> str:
    return f"rczcp build {construction.flags(match.code)}"


def _entry(match: Match) -> Document:
    names = "exchanged", "negated", "starred", "constant", "slope"
    changes = {name: getattr(match, name) for name in names}
    source = {"title": construction.title(match.code), "command": _command(match)}
    return construction.parameters(match.code) | source | changes


def _comparison_entry(comparison: Comparison | None) -> Document:
    """Both keys are null for a pair that is too large to measure."""
    if comparison is None:
        return {"Z": None, "best": None}
    Z, known, same = comparison
    facts = {"Z": known.Z, "optimal": known.optimal, "recipe": known.recipe, "same": same}
    return {"Z": Z, "best": facts | {"command": best.command(known.N, known.q)}}


def document(reading: Reading, matches: Sequence[Match], comparison: Comparison | None) -> Document:
    """One entry of the ``pairs`` of identify."""
    exact = [_entry(match) for match in matches if match.exact]
    others = [_entry(match) for match in matches if not match.exact]
    size = {"name": reading.place, "q": reading.pair.q, "N": reading.pair.N}
    found = {"known": bool(exact), "matches": exact, "relatives": others}
    return size | found | _comparison_entry(comparison)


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


def _name(reading: Reading, number: int | None) -> Value:
    """What a sentence calls the pair. ``number`` is its place among several."""
    name = number if reading.place == "x and y" else own_names(reading) or number
    in_paper = say(
        "the {arity} pair {names}of length {N}",
        arity=maths.arity(reading.pair.q),
        names=joined([name, ""], " ") if name else "",
        N=reading.pair.N,
    )
    return either(f"the pair ({reading.place})", in_paper)


def _in_no_family(pair: Value, comparison: Comparison | None) -> list[Block]:
    """The opening for a pair that is no member, though it may be the one that best gives."""
    if comparison is None or not comparison.same or comparison.Z == 0:
        words = "{start} it stands, {pair} is in none of {families}."
        start = either("Not found: as", "As")
        return [Paragraph(say(words, start=start, pair=pair, families=_FAMILIES))]
    known = comparison.known
    opening = either(
        f"Known: {pair.text} is the one that {best.command(known.N, known.q)} gives.",
        say("As it stands, {pair} is the best one that symbolic-rczcp builds.", pair=pair),
    )
    words = "It is in none of {families}{status}."
    status = either(", so the exit status is 1", "")
    return [
        Paragraph(opening, *best.recipe(known)),
        Paragraph(say(words, families=_FAMILIES, status=status)),
    ]


def _beside_the_best(comparison: Comparison | None) -> list[Block]:
    """One sentence, and the way to a wider pair if one is known."""
    if comparison is None:
        return [Paragraph("It is too large to measure and compare with the best known pair.")]
    Z, known, same = comparison
    way: list[Block] = []
    if Z == known.Z and known.optimal:
        words = "It has $Z = {Z}$, and no pair {size} is wider."
    elif same:
        words = "It has $Z = {Z}$, and no wider pair {size} is known."
    elif Z == known.Z:
        words = "It has $Z = {Z}$, as has the best known pair {size}."
    elif Z > known.Z:
        words = (
            "It has $Z = {Z}$. The widest pair {size} that this package knows has only "
            "$Z = {best}$."
        )
    else:
        which = "optimal" if known.optimal else "best known"
        words = "It has $Z = {Z}$, but the " + which + " pair {size} has $Z = {best}$."
        way = [Only("screen", Code(best.command(known.N, known.q)))]
    size = say("of length {N} over $Z_{q}$", N=known.N, q=known.q)
    return [Paragraph(say(words, Z=Z, size=size, best=known.Z)), *way]


def blocks(
    reading: Reading, matches: Sequence[Match], comparison: Comparison | None, number: int | None
) -> list[Block]:
    """What one pair turned out to be. Exact matches come first. ``number`` is its place."""
    pair = _name(reading, number)
    found = [] if any(match.exact for match in matches) else _in_no_family(pair, comparison)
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
    return found + _beside_the_best(comparison)
