"""The normal form of a function, its sequence, and whether two functions are equal."""

from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.algebra.monomials import collected
from symbolic_rczcp.algebra.numbering import STANDARD, Numbering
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
    return found | ({"first_variable": 0} if numbering.zero_based else {})


def comparison_document(f: GBF, g: GBF, numbering: Numbering) -> Document:
    """Whether two functions are equal, and if not, where they differ."""
    if (witness := (f - g).witness()) is None:
        return {"equal": True}
    bits, symbols = witness
    point = {"witness": numbering.arrange(bits), "witness_symbols": symbols}
    return {"equal": False, **point, "difference": document(f - g, numbering)["terms"]}


def bit_order(numbering: Numbering) -> Value:
    """The sentence without which a function does not fix its sequence."""
    words = "Here {x} is the {which} significant bit of an index."
    return say(words, x=Math(f"x{numbering.first}"), which=numbering.significance)


@passage.register
def blocks(f: GBF, numbering: Numbering = STANDARD) -> list[Block]:
    """The normal form. On the screen the rest is comments, so that it all reads back."""
    form = maths.function(f, numbering)
    lines = [form.text]
    lines.append(f"# over Z_{f.q}: n = {f.n}, degree {f.degree}, {plural(len(f.terms), 'term')}")
    words = "Over $Z_{q}$, the function has degree {degree} and the algebraic normal form"
    paper = [Paragraph(say(words, q=f.q, degree=f.degree)), Equations(("f", form))]
    if f.symbols:
        names = joined(map(maths.symbol, f.symbols))
        lines.append(f"# unbound coefficients: {names.text}")
        paper.append(Paragraph(say("It depends on {names}.", names=names)))
    return [Only("screen", Code(*lines)), Only("paper", *paper)]


def sequence(f: GBF, numbering: Numbering) -> list[Block]:
    """The 2^n values of a function."""
    values = list(map(str, f.truth_table().tolist()))
    row = Math(" ".join(values), lambda: maths.enclosed([f"{value}," for value in values]))
    shown = Equations((Math("f", r"\mathbf{f}"), row))
    paper = [Paragraph("Its sequence is"), shown, Paragraph(bit_order(numbering))]
    screen = Code(row.text, f"# q = {f.q}")
    return [Only("screen", screen), Only("paper", *blocks(f, numbering), *paper)]


def comparison(f: GBF, g: GBF, numbering: Numbering) -> list[Block]:
    """Whether two functions are equal; if not, their difference and a point that shows it."""
    lead = "The two formulas are"
    if (witness := (f - g).witness()) is None:
        line = say("Equal as functions over $Z_{q}$.", q=f.q)
        both = Paragraph("Both have the algebraic normal form")
        form = Equations(("f", maths.function(f, numbering)))
        return [
            Verdict(line, lead=lead),
            both,
            Only("screen", *blocks(f, numbering)),
            Only("paper", form),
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
        ),
    ]
