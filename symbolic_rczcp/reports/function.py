"""The normal form of a function, its sequence, and whether two functions are equal."""

from collections.abc import Sequence
from itertools import groupby

from symbolic_rczcp.algebra.digits import are_bits
from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.algebra.monomials import collected
from symbolic_rczcp.algebra.numbering import STANDARD, Numbering
from symbolic_rczcp.algebra.powers import in_powers, spell_powers
from symbolic_rczcp.reports.parts import maths
from symbolic_rczcp.reports.parts.blocks import (
    Block,
    Code,
    Document,
    Equations,
    Lines,
    Only,
    Paragraph,
    Verdict,
)
from symbolic_rczcp.reports.parts.passages import passage
from symbolic_rczcp.reports.parts.words import Math, Value, either, joined, plural, say


def document(f: GBF, numbering: Numbering = STANDARD) -> Document:
    """A normal form."""
    terms = list(collected(f.terms_in(numbering)).items())
    found = {"q": f.q, "n": f.n, "degree": f.degree, "terms": terms, "symbols": f.symbols}
    found["radix"] = f.radices
    return found | ({"first_variable": 0} if numbering.zero_based else {})


def comparison_document(f: GBF, g: GBF, numbering: Numbering) -> Document:
    """Whether two functions are equal, and if not, where they differ."""
    if (witness := (f - g).witness()) is None:
        return {"equal": True}
    bits, symbols = witness
    point = {"witness": numbering.arrange(bits), "witness_symbols": symbols}
    return {"equal": False, **point, "difference": document(f - g, numbering)["terms"]}


def radix_argument(radices: Sequence[int]) -> str:
    """Radices as the flag --radix takes them."""
    return ",".join(map(str, radices if len(set(radices)) > 1 else radices[:1]))


def ranges(radices: Sequence[int], numbering: Numbering = STANDARD) -> Value:
    """What the variables range over, as a clause.

    >>> print(*(ranges(radices).text for radices in ([2, 2], [3], [3, 3, 3, 2])), sep="\\n")
    each variable is a bit
    each variable is a digit in Z_3
    the variables are digits: x1..x3 in Z_3 and x4 in Z_2
    """
    if are_bits(radices):
        return say("each variable is a bit")
    if len(set(radices)) == 1:
        return say("each variable is a digit in $Z_{p}$", p=radices[0])
    parts = []
    labelled = enumerate(numbering.arrange(radices), numbering.first)
    for radix, run in groupby(labelled, key=lambda item: item[1]):
        names = [f"x{label}" for label, _ in run]
        listed = f"{names[0]}..{names[-1]}" if len(names) > 2 else ", ".join(names)
        parts.append(say("{names} in $Z_{p}$", names=Math(listed), p=radix))
    return say("the variables are digits: {parts}", parts=joined(parts, last=" and "))


def bit_order(numbering: Numbering, radices: Sequence[int] = ()) -> Value:
    """The sentence without which a function does not fix its sequence."""
    return say(
        "Here {ranges}, and {x} is the {which} significant {unit} of an index.",
        ranges=ranges(radices, numbering),
        x=Math(f"x{numbering.first}"),
        which=numbering.significance,
        unit="bit" if are_bits(radices) else "digit",
    )


def _in_powers(f: GBF, numbering: Numbering) -> list[str]:
    """A comment that gives a normal form with binomials in powers, as papers write it."""
    if not any(isinstance(factor, tuple) for monomial in f.terms for factor in monomial):
        return []
    comments = ["# binom(x, k) is x(x-1)...(x-k+1)/k!"]
    if (terms := in_powers(f)) is not None:
        comments.append(f"# in powers: {spell_powers(terms, f.n, numbering)}")
    return comments


def _stated(f: GBF, numbering: Numbering) -> list[Block]:
    words = "Over $Z_{q}$, the function has degree {degree} and the algebraic normal form"
    form = Equations(("f", maths.function(f, numbering)))
    return [Paragraph(say(words, q=f.q, degree=f.degree)), form]


@passage.register
def blocks(f: GBF, numbering: Numbering = STANDARD) -> list[Block]:
    """The normal form. On the screen the rest is comments, so that it all reads back."""
    form, variables = maths.function(f, numbering), ranges(f.radices, numbering)
    size = f"n = {f.n}, degree {f.degree}, {plural(len(f.terms), 'term')}"
    lines = [form.text, f"# over Z_{f.q}: {size}; {variables.text}", *_in_powers(f, numbering)]
    after = [say("Here {variables}.", variables=variables)]
    if f.symbols:
        names = joined(map(maths.symbol, f.symbols))
        lines.append(f"# unbound coefficients: {names.text}")
        after.append(say("The function depends on {names}.", names=names))
    return [Only("screen", Code(*lines)), Only("paper", *_stated(f, numbering), Paragraph(*after))]


def sequence(f: GBF, numbering: Numbering) -> list[Block]:
    """The values of a function."""
    values = list(map(str, f.truth_table().tolist()))
    row = Math(" ".join(values), lambda: maths.enclosed([f"{value}," for value in values]))
    shown = Equations((Math("f", r"\mathbf{f}"), row))
    paper = [Paragraph("Its sequence is"), shown, Paragraph(bit_order(numbering, f.radices))]
    screen = Code(row.text, f"# q = {f.q}")
    return [Only("screen", screen), Only("paper", *_stated(f, numbering), *paper)]


def comparison(f: GBF, g: GBF, numbering: Numbering) -> list[Block]:
    """Whether two functions are equal; if not, their difference and a point that shows it."""
    lead = "The two formulas are"
    variables = say("Here {ranges}.", ranges=ranges(f.radices, numbering))
    if (witness := (f - g).witness()) is None:
        line = say("Equal as functions over $Z_{q}$.", q=f.q)
        both = Paragraph("Both have the algebraic normal form")
        form = Equations(("f", maths.function(f, numbering)))
        return [
            Verdict(line, lead=lead),
            both,
            Only("screen", *blocks(f, numbering)),
            Only("paper", form, Paragraph(variables)),
        ]
    bits, symbols = witness
    bound = {name: symbols.get(name, 0) for name in f.symbols + g.symbols}
    first, second = (h.substitute({name: bound[name] for name in h.symbols})(*bits) for h in (f, g))
    values = {f"x{i}": bit for i, bit in enumerate(numbering.arrange(bits), numbering.first)}
    point = [say("${x} = {v}$", x=Math(name), v=v) for name, v in values.items()]
    point += [say("${c} = {v}$", c=maths.symbol(name), v=v) for name, v in bound.items()]
    where = "At {point} the" if point else "The"
    words = where + " first is {first} and the second is {second}."
    forms = {"f": f, "g": g, "f - g": f - g}
    display = Equations(*((name, maths.function(h, numbering)) for name, h in forms.items()))
    return [
        Verdict(say("Not equal as functions over $Z_{q}$.", q=f.q), lead=lead),
        Only("paper", Paragraph("Their normal forms are"), display),
        Lines(
            either(f"first - second = {maths.function(f - g, numbering).text}", ""),
            say(words, point=joined(point), first=first, second=second),
            variables,
        ),
    ]
