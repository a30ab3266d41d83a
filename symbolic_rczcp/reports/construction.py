"""A construction: its parameters, its functions and the verdict on its pair."""

import textwrap

from symbolic_rczcp.algebra.numbering import STANDARD
from symbolic_rczcp.constructions.construction import Construction
from symbolic_rczcp.constructions.families.free import FreeCZCP
from symbolic_rczcp.constructions.families.root import RootCZCP
from symbolic_rczcp.constructions.parameters import flag
from symbolic_rczcp.reports import function, sequences, verdict, working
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
from symbolic_rczcp.reports.parts.words import Math, Value, article, either, joined, say
from symbolic_rczcp.sequences.report import Report, verify
from symbolic_rczcp.sequences.terms import KINDS


def parameters(code: Construction) -> Document:
    """What names a member of a family."""
    return {"family": code.family, "parameters": code.parameters}


def document(code: Construction, report: Report | None, shift: int | None) -> Document:
    """One entry of the ``pairs`` of build. Without a report, the figures are the theorem's."""
    found = parameters(code) | {"measured": report is not None, "L": code.L, "claimed_Z": code.Z}
    found |= {"f": function.document(code.f), "g": function.document(code.g)}
    if report:
        return found | verdict.document(report, shift=shift)
    found |= {"q": code.q, "N": code.N, "Z": code.Z, "ratio": code.ratio}
    if shift is not None:
        sums = {"aacf": code.aacf_sum(shift), "accf": code.accf_sum(shift)}
        found["theorem"] = {"shift": shift, **sums}
    return found


def family_title(family: type[Construction]) -> str:
    """What a sentence calls a family. It always names the authors."""
    if issubclass(family, FreeCZCP):
        return f"{RootCZCP.title}, extended to a free linear part"
    return family.title


def title(code: Construction) -> str:
    """What a sentence calls the construction. The paper's own has two roots, and no more."""
    roots = len(code.parameters.get("k", ()))
    return f"{code.title}, extended to {roots} roots" if roots > 2 else family_title(type(code))


def flags(code: Construction) -> str:
    """The flags that build this member again.

    >>> flags(RootCZCP(n=4))
    '--family root --n 4 --nu 1 --pi 1,2 --k 2,3 --partition 1,3/2,4 --c 0,0,0,0'
    """

    def spelled(value: object) -> str:
        if not isinstance(value, tuple):
            return str(value)
        return "/".join(map(flag, value)) if isinstance(value[0], tuple) else flag(value)

    given = {"family": code.family, **code.parameters}
    return " ".join(f"--{name} {spelled(value)}" for name, value in given.items())


def _setting(name: str, value: object) -> Value:
    left = Math({"partition": "P"}.get(name, name), "w'" if name == "offset" else None)
    if not isinstance(value, tuple):
        return say("${left} = {value}$", left=left, value=Math(str(value)))
    if isinstance(value[0], tuple):
        sets = joined(maths.listed(block, "{", "}") for block in value)
        return say("${left} = (${sets}$)$", left=left, sets=sets)
    if name == "c":
        left = Math(f"(c_0, ..., c_{len(value) - 1})")
    return say("${left} = {value}$", left=left, value=maths.listed(value))


def settings(values: Document) -> Value:
    """Parameters with their values, for a sentence."""
    return joined(map(_setting, values, values.values()), last=" and ")


def _definition(code: Construction) -> list[Block]:
    """The parameters, and the sentence that the normal forms go on from."""
    start = say("From {title}, with $L = {L}$:", title=title(code), L=maths.integer(code.L))
    words = flags(code).replace(" ", "\0").replace("\0--", " --")  # a flag stays with its value
    lines = textwrap.wrap(words, 98, break_long_words=False, break_on_hyphens=False)
    given = say(
        "In {title}, take {values}. Over $Z_{q}$ this gives",
        title=title(code),
        values=settings(code.parameters),
        q=code.q,
    )
    paper: list[Block] = [Paragraph(given)]
    if formulas := code.formulas():
        rows = [(Math(left, left), Math("", pieces.copy)) for left, pieces in formulas]
        paper += [Equations(*rows, end=","), Paragraph("or, in algebraic normal form,")]
    return [
        Only("screen", Paragraph(start), Code(*(line.replace("\0", " ") for line in lines))),
        Only("paper", *paper),
        Equations(*zip(code.names, map(maths.function, (code.f, code.g)), strict=True)),
    ]


def _their_sequences(code: Construction) -> Value:
    cut = ", less $L = {L}$ entries at each end," if code.L else ""
    order = function.bit_order(STANDARD)
    return say("{order} The two sequences" + cut + " are", order=order, L=maths.integer(code.L))


def measured(code: Construction, report: Report, shift: int | None = None) -> list[Block]:
    """A construction with the verdict on its pair."""
    formula = "the same" if report.Z == code.Z else Math(f"Z = {code.Z}")
    remark = say("$Z$ was measured on the sequences. The formula gives {Z}.", Z=formula)
    short = code.N <= sequences.ON_SCREEN_UP_TO
    return [
        *_definition(code),
        Only("screen", sequences.display(report.pair) if short else Code(sequences.HOW_TO_GET)),
        Only("paper", *sequences.introduced(_their_sequences(code), report.pair)),
        *verdict.findings(report, remark=remark),
        *working.blocks(report.pair, shift),
    ]


def from_theorem(code: Construction, shift: int | None = None) -> list[Block]:
    """A construction that is too large to build."""
    N, Z = maths.integer(code.N), maths.integer(code.Z)
    head = say("$({N}, {Z})$-CZCP over $Z_{q}$, by the theorem", N=N, Z=Z, q=code.q)
    lines = [either(f"N = {code.N}", ""), either(f"Z = {code.Z}", "")]
    if shift is not None:
        at = say("$-({t})$", t=maths.integer(-shift)) if shift < 0 else maths.integer(shift)
        for kind, value in zip(KINDS, (code.aacf_sum(shift), code.accf_sum(shift)), strict=True):
            total = "not given by the theorem" if value is None else maths.explained_sum(value)
            words = "The {kind} sum at shift {at} is {sum}."
            lines.append(say(words, kind=kind, at=either(shift, at), sum=total))
    source = "These come from the theorem, not from a measurement: the pair is too large to build."
    lead = say("{start} {a}", start=_their_sequences(code), a=article(int(N.text.split("^")[0])))
    return [*_definition(code), Verdict(head, Lines(*lines, source), lead=lead)]


@passage.register
def _passage(code: Construction) -> list[Block]:
    return measured(code, verify(code.pair)) if code.measurable else from_theorem(code)
