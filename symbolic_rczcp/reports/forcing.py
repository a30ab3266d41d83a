"""A forcing set, its order, and what follows: a Golay set and a bound on the PMEPR."""

from collections import Counter
from collections.abc import Sequence
from math import prod

from symbolic_rczcp.algebra.forcing_sets import ForcingSet
from symbolic_rczcp.algebra.monomials import spell
from symbolic_rczcp.algebra.numbering import Numbering
from symbolic_rczcp.reports.function import ranges
from symbolic_rczcp.reports.parts.blocks import Block, Document, Lines, Only, Paragraph
from symbolic_rczcp.reports.parts.words import Inline, Math, joined, say

_RULE = (
    "Let $y$ and $z$ be variables in $Z_p$. A known $y$ forces $z$, which is then known, if each "
    "term that holds $y$ holds only known variables, except one: $yz$ times $q/p$ times a unit "
    "modulo $p$. A forcing set is one from which all the variables become known."
)
_NO_FORCE = (
    "Nothing is forced: that needs an edge of weight q/p times a unit, with both ends in Z_p."
)


def _steps(found: ForcingSet, numbering: Numbering) -> dict[int, int]:
    """The label of each variable of the set, ascending, and its q/p."""
    labels = (numbering.label(i, found.f.n) for i in found.variables)
    return dict(sorted(zip(labels, (found.q // p for p in found.radices), strict=True)))


def labelled_order(found: ForcingSet, numbering: Numbering) -> list[list[int]]:
    """Each force, as the labels of the variable that forces and of the one that is forced."""
    return [[numbering.label(i, found.f.n) for i in force] for force in found.order]


def document(found: ForcingSet, numbering: Numbering) -> Document:
    """A forcing set."""
    steps = _steps(found, numbering)
    return {
        "forcing_set": list(steps),
        "forcing_set_is_smallest": found.is_smallest,
        "forcing_order": labelled_order(found, numbering),
        "golay_set": {"q": found.q, "M": found.pmepr_bound, "steps": list(steps.items())},
        "pmepr_bound": found.pmepr_bound,
    }


def _product(radices: Sequence[int]) -> Math:
    """A product of radices: a number, or powers if that would be long."""
    if prod(radices) < 10**6:
        return Math(str(prod(radices)))
    return Math(" * ".join(f"{p}^{k}" for p, k in sorted(Counter(radices).items())))


def _consequences(found: ForcingSet, numbering: Numbering, f: Math) -> list[Inline]:
    """The Golay set, and the bound."""
    if not found.variables:
        return [say("The sequence of ${f}$ has one entry, so its PMEPR is 1.", f=f)]
    M, scale = _product(found.radices), found.q // found.f.q
    multiple = f if scale == 1 else Math(f"{scale}{f.text}")
    terms = [Math(spell({(label,): step})) for label, step in _steps(found, numbering).items()]
    wider = "Over $Z_{q}$, the sequence of ${f}$ is that of ${multiple}$."
    golay = "Adding any multiples of {terms} to ${f}$ gives a Golay set of {M} functions."
    bound = "So the sequence of ${f}$, of length {N}, has a PMEPR of at most {M}."
    return [
        say(wider, q=found.q, f=f, multiple=multiple) if scale > 1 else "",
        say(golay, terms=joined(terms, last=" and "), f=multiple, M=M),
        say(bound, f=f, N=_product(found.f.radices), M=M),
        "That holds for all values of its coefficients." if found.f.symbols else "",
    ]


def blocks(found: ForcingSet, numbering: Numbering, name: str, is_cut: bool) -> list[Block]:
    """The set, the order and what follows. ``is_cut`` is whether a pair is cut from f."""
    variables = joined([Math(f"x{label}") for label in _steps(found, numbering)] or ["none"])
    order = labelled_order(found, numbering)
    forces = [say("${y}$ forces ${z}$", y=Math(f"x{y}"), z=Math(f"x{z}")) for y, z in order]
    which = "smallest forcing set" if found.is_smallest else "forcing set"
    doubt = "The search reached its limit, so this is an upper bound: fewer variables may do."
    after = [
        "" if found.is_smallest else doubt,
        *_consequences(found, numbering, Math(name)),
        "This is the whole sequence; the bound need not hold once it is cut." if is_cut else "",
        say("Here {ranges}.", ranges=ranges(found.f.radices, numbering)),
    ]
    on_screen = Lines(
        say("{which}: {variables}", which=which.capitalize(), variables=variables),
        say("Order: {forces}", forces=joined(forces)) if forces else _NO_FORCE,
    )
    in_paper = [
        say(_RULE),
        say("A {which} is: {variables}.", which=which, variables=variables),
        say("In turn, {forces}.", forces=joined(forces, last=", and ")) if forces else "",
    ]
    return [
        Only("screen", on_screen, Paragraph(*after)),
        Only("paper", Paragraph(*in_paper, *after)),
    ]
