"""The paper's Lemma 2 at each shift, or on each difference class of one shift."""

from collections.abc import Sequence

from symbolic_rczcp.paper.lemma import LemmaReport, LemmaShift
from symbolic_rczcp.progress import track
from symbolic_rczcp.reports.construction import settings
from symbolic_rczcp.reports.parts import maths
from symbolic_rczcp.reports.parts.blocks import (
    Block,
    Column,
    Document,
    Equations,
    Lines,
    Only,
    Paragraph,
    Table,
    Verdict,
)
from symbolic_rczcp.reports.parts.moduli import modulus
from symbolic_rczcp.reports.parts.passages import passage
from symbolic_rczcp.reports.parts.words import Inline, Math, Value, abridged, article, joined, say
from symbolic_rczcp.sequences.terms import KINDS

_C = Math(
    "(2/k1) sum_{i in R1} (x_i - y_i) + (2/k2) sum_{j in R2} (x_j - y_j)",
    lambda: [
        r"\frac{2}{k_1} \sum_{i \in R_{k_1}} (x_i - y_i)",
        r"+ \frac{2}{k_2} \sum_{j \in R_{k_2}} (x_j - y_j)",
    ],
)
_TERMS = say(
    "The identity says that each $q$-ary sum is $(-1)^c$ times the sum of the binary pair. A "
    "difference class is the set of all $x$, at one shift, for which $x$ and $y$ differ in the "
    "same bits."
)
_SHIFT_COLUMNS = (
    Column("shift", say("the distance $tau$ from $x$ to $y$")),
    Column("classes", "the number of difference classes"),
    Column("constant", say("whether $c$ takes only one value modulo 2")),
    Column("identity", say("whether one value that $c$ takes makes the identity true")),
    Column("by class", say("whether $c$ is constant, and the identity true, on each class")),
    Column("0 in zone", say("whether each class adds 0 to the sums that $C1$ and $C2$ name here")),
    Column(Math("c mod 2"), say("the values that $c$ takes"), "wrap"),
)
_CONSTANT_COLUMNS = (
    Column("bits", say("the bits in which $x$ and $y$ differ"), "wrap"),
    Column(Math("c"), "its value on this class"),
    Column("formula", say("$c$ in terms of $k1$ and $k2$")),
    Column("case", "the paper's case, which depends on the blocks that hold these bits"),
    Column("printed", say("the value of $c$ that the paper gives for that case")),
)
_SHARE_COLUMNS = (
    Column("bits", align="wrap"),
    Column("positions", say("the indices $x$, counted from 0 before truncation"), "wrap"),
    *(Column(kind, f"what the class adds to the {kind} sum", "wrap") for kind in KINDS),
    Column("identity", "whether the identity is true on this class"),
)


def _shift_document(found: LemmaShift) -> Document:
    keys = ("shift", "constant", "values", "identity", "holds_by_class", "vanishes")
    classes = [
        {"bits": c.members.bits, **c.members._asdict()}
        | {key: getattr(c, key) for key in ("c", "case", "printed", "identity", "expression")}
        for c in found.classes
    ]
    sums = dict(zip(("aacf_sum", "accf_sum"), found.sums, strict=True))
    return {key: getattr(found, key) for key in keys} | sums | {"classes": classes}


def document(report: LemmaReport, shift: int | None) -> Document:
    """The verdicts on all shifts, and the findings at each shift or at one."""
    shifts = report.shifts if shift is None else (report.at(shift),)
    keys = ("holds_as_printed", "holds_by_class", "vanishes_in_zone")
    entries = map(_shift_document, track(shifts, "Writing shifts", len(shifts)))
    return {key: getattr(report, key) for key in keys} | {"shifts": entries}


def _counterexample(first: LemmaShift) -> Value:
    words = "The smallest counterexample is shift {shift}, where $c$ is {values} modulo 2."
    sentences = [say(words, shift=first.shift, values=abridged(first.values, 64))]
    for kind, total, binary in zip(KINDS, first.sums, first.binary_sums, strict=True):
        if total.squared_modulus() != binary * binary:
            words = "There the {kind} sum has modulus {ours} and the binary sum {binary}."
            sentences.append(say(words, kind=kind, ours=modulus(total), binary=abs(binary)))
            break
    return joined(sentences, " ")


def _verdict(report: LemmaReport) -> Verdict:
    line = "Lemma 2 holds as printed for these parameters."
    why = say("At every shift, $c$ is constant modulo 2 and the identity is true.")
    if report.counterexample:
        line, why = "Lemma 2 does not hold as printed.", _counterexample(report.counterexample)
    by_class, in_zone = "It fails on a difference class too.", "Some class is not 0 in the zone."
    if report.holds_by_class:
        by_class = "It holds on every difference class: $c$ is constant, and the identity is true."
    if report.vanishes_in_zone:
        in_zone = "Every class is 0 in the zone, so the pair is {a} $({N}, {Z})$-CZCP, as claimed."
    N, Z = report.code.N, report.code.Z
    repaired = Lines(say(by_class), say(in_zone, a=article(N), N=N, Z=Z))
    return Verdict(line, Paragraph(why), repaired)


def shift_table(shifts: Sequence[LemmaShift], pair: Inline) -> Table:
    """A line for each shift."""
    rows: list[list[Inline]] = []
    for s in shifts:
        verdicts = (s.constant, s.identity, s.holds_by_class, s.vanishes)
        rows.append([s.shift, len(s.classes), *verdicts, abridged(s.values, 64)])
    return Table(say("the findings on Lemma 2 for {pair}", pair=pair), _SHIFT_COLUMNS, rows)


def class_tables(found: LemmaShift, pair: Inline) -> tuple[Table, Table]:
    """The classes of one shift: first c, then the shares of the sums."""
    constants: list[list[Inline]] = []
    shares: list[list[Inline]] = []
    for c in found.classes:
        bits, sums = joined(c.members.bits), (maths.exact_sum(c.members.share(k)) for k in KINDS)
        constants.append([bits, c.c, Math(str(c.expression)), c.case, c.printed])
        shares.append([bits, abridged(c.members.positions, 8), *sums, c.identity])
    where = say("each class at shift {shift}, for {pair}", shift=found.shift, pair=pair)
    return (
        Table(say("the value of $c$ on {where}", where=where), _CONSTANT_COLUMNS, constants),
        Table(say("the sums on {where}", where=where), _SHARE_COLUMNS, shares),
    )


def _totals(found: LemmaShift) -> Lines:
    words = "The {kind} sum is {total}; for the binary pair it is {binary}."
    sums = zip(KINDS, map(maths.explained_sum, found.sums), found.binary_sums, strict=True)
    return Lines(*(say(words, kind=k, total=total, binary=b) for k, total, b in sums))


@passage.register
def blocks(report: LemmaReport, shift: int | None = None) -> list[Block]:
    """The verdict on all shifts, then a line a shift, or the classes of one shift."""
    code = report.code
    pair = say("the {arity} pair of length {N}", arity=maths.arity(code.q), N=code.N)
    taken = say("In {it}, take {values}.", it=code.title, values=settings(code.parameters))
    found = [
        Only("paper", Paragraph(taken)),
        Paragraph(say("For indices $x$ and $y = x + tau$, Lemma 2 claims a constant value for")),
        Equations(("c", _C)),
        Paragraph(_TERMS),
        _verdict(report),
    ]
    if shift is None:
        return [*found, shift_table(report.shifts, pair)]
    one = report.at(shift)
    return [*found, shift_table([one], pair), *class_tables(one, pair), _totals(one)]


passage.register(LemmaShift, lambda one: [Paragraph(_TERMS), *class_tables(one, "the pair")])
