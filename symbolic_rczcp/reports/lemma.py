"""The paper's Lemma 2 at each shift, or on each difference class of one shift."""

from collections.abc import Sequence

from symbolic_rczcp.paper.lemma import LemmaClass, LemmaReport, LemmaShift
from symbolic_rczcp.progress import track
from symbolic_rczcp.proving.classes import DifferenceClass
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
from symbolic_rczcp.reports.parts.passages import passage, passage_on_list
from symbolic_rczcp.reports.parts.words import Inline, Math, Value, abridged, article, joined, say
from symbolic_rczcp.sequences.terms import KINDS

_C = Math(
    "(2/k1) sum_{i in R1} (x_i - y_i) + (2/k2) sum_{j in R2} (x_j - y_j)",
    lambda: [
        r"\frac{2}{k_1} \sum_{i \in R_1} (x_i - y_i)",
        r"+ \frac{2}{k_2} \sum_{j \in R_2} (x_j - y_j)",
    ],
)
_CLAIM = say(
    "Let $x$ and $y = x + tau$ be two indices, with bits $x_i$ and $y_i$, and let $R1$ and $R2$ be "
    "the blocks of the partition. Lemma 2 of Das, Banerjee and Liu claims a constant value for"
)
_IDENTITY = say(
    "The lemma is used for an identity: each $q$-ary sum is $(-1)^c$ times the same sum of the "
    "binary pair, which is the pair before the roots of unity enter."
)
_CLASS = say(
    "A difference class is the set of all $x$, at one shift, for which $x$ and $y$ differ in the "
    "same bits."
)
_SHIFT_COLUMNS = (
    Column("shift", say("the distance $tau$ from $x$ to $y$")),
    Column("classes", "the number of difference classes"),
    Column("constant", say("whether $c$ takes only one value modulo 2")),
    Column("identity", say("whether one value that $c$ takes makes the identity true")),
    Column("by class", say("whether $c$ is constant, and the identity true, on each class")),
    Column(
        "0 in zone",
        "whether each class adds 0 to the sums that must be 0 at this shift; a dash if none must",
    ),
    Column(Math("c mod 2"), say("the values that $c$ takes"), "wrap"),
)
_BITS = Column("bits", say("the bits in which $x$ and $y$ differ"), "wrap")
_CONSTANT_COLUMNS = (
    _BITS,
    Column(Math("c"), "its value on this class"),
    Column("formula", say("$c$ in terms of $k1$ and $k2$")),
    Column(
        "case", "the case of the lemma's proof, which depends on the blocks that hold these bits"
    ),
    Column("printed", say("the value of $c$ that the proof gives for that case")),
    Column("identity", "whether the identity is true on this class"),
)
_SHARE_COLUMNS = (
    _BITS,
    Column("positions", say("the indices $x$, counted from 0 before the ends are cut off"), "wrap"),
    *(Column(kind, f"what the class adds to the {kind} sum", "wrap") for kind in KINDS),
)


def _definitions() -> list[Block]:
    return [Paragraph(_CLAIM), Equations(("c", _C)), Paragraph(_IDENTITY, _CLASS)]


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
    words = (
        "The smallest counterexample is shift {shift}, where $c$ modulo 2 takes {which} {values}."
    )
    which = "the value" if first.constant else "the values"
    sentences = [say(words, shift=first.shift, which=which, values=abridged(first.values, 64))]
    for kind, total, binary in zip(KINDS, first.sums, first.binary_sums, strict=True):
        if total.squared_modulus() != binary * binary:
            words = (
                "There the {kind} sum has modulus {ours}, but the binary sum has modulus {binary}."
            )
            sentences.append(say(words, kind=kind, ours=modulus(total), binary=abs(binary)))
            break
    return joined(sentences, " ")


def _verdict(report: LemmaReport) -> Verdict:
    line = "Lemma 2 of Das, Banerjee and Liu does not hold as printed."
    if report.holds_as_printed:
        line = "Lemma 2 of Das, Banerjee and Liu holds as printed for these parameters."
    if not report.vanishes_in_zone:
        return Verdict(line)
    N, Z = report.code.N, report.code.Z
    words = "The result that it serves is true: the pair is {a} $({N}, {Z})$-CZCP, as claimed."
    return Verdict(line, Paragraph(say(words, a=article(N), N=N, Z=Z)))


def _reasons(report: LemmaReport) -> Paragraph:
    """What was found for the lemma as printed, and then on each class."""
    printed = say("At every shift, $c$ is constant modulo 2 and the identity is true.")
    if report.counterexample:
        printed = _counterexample(report.counterexample)
    by_class = say("The lemma fails on a difference class too.")
    if report.holds_by_class:
        by_class = say("On every difference class, $c$ is constant and the identity is true.")
    in_zone = "Some class is not 0 in the zone."
    if report.vanishes_in_zone:
        in_zone = "Every class is 0 in the zone, so the pair has the claimed width."
    return Paragraph(printed, by_class, in_zone)


def shift_table(shifts: Sequence[LemmaShift], pair: Inline) -> Table:
    """A line for each shift."""
    rows: list[list[Inline]] = []
    for s in shifts:
        verdicts = (s.constant, s.identity, s.holds_by_class, s.vanishes)
        rows.append([s.shift, len(s.classes), *verdicts, abridged(s.values, 64)])
    about = say("the findings on Lemma 2 of Das, Banerjee and Liu for {pair}", pair=pair)
    return Table(about, _SHIFT_COLUMNS, rows)


def _share_table(classes: Sequence[DifferenceClass], where: Inline) -> Table:
    """What each class adds to the two sums."""
    rows: list[list[Inline]] = []
    for one in classes:
        shares = [maths.exact_sum(one.share(kind)) for kind in KINDS]
        rows.append([joined(one.bits), abridged(one.positions, 8), *shares])
    return Table(say("the sums on each class{where}", where=where), _SHARE_COLUMNS, rows)


def class_tables(classes: Sequence[LemmaClass], where: Inline) -> list[Table]:
    """The classes of one shift: first c, then the shares of the sums."""
    rows: list[list[Inline]] = [
        [joined(c.members.bits), c.c, Math(str(c.expression)), c.case, c.printed, c.identity]
        for c in classes
    ]
    about = say("the value of $c$ on each class{where}", where=where)
    return [
        Table(about, _CONSTANT_COLUMNS, rows),
        _share_table([c.members for c in classes], where),
    ]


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
    found = [Only("paper", Paragraph(taken)), *_definitions(), _verdict(report), _reasons(report)]
    if shift is None:
        return [*found, shift_table(report.shifts, pair)]
    one = report.at(shift)
    where = say(" at shift {shift}, for {pair}", shift=one.shift, pair=pair)
    return [*found, shift_table([one], pair), *class_tables(one.classes, where), _totals(one)]


@passage_on_list.register(LemmaClass)
def _passage_on_classes(classes: Sequence[LemmaClass], where: Inline = "") -> list[Block]:
    return [*_definitions(), *class_tables(classes, where)]


@passage.register
def _passage_on_shift(one: LemmaShift) -> list[Block]:
    return _passage_on_classes(one.classes, say(" at shift {shift}", shift=one.shift))


@passage_on_list.register(DifferenceClass)
def _passage_on_shares(classes: Sequence[DifferenceClass]) -> list[Block]:
    indices = say("Let $x$ and $y = x + tau$ be two indices.")
    return [Paragraph(indices, _CLASS), _share_table(classes, "")]
