"""The PMEPR and the sidelobes of each member, and the largest modulus of each sum."""

from collections.abc import Sequence
from fractions import Fraction
from math import isqrt
from typing import TYPE_CHECKING

from symbolic_rczcp.algebra.cyclotomic import Cyclotomic
from symbolic_rczcp.reports import claim
from symbolic_rczcp.reports.parts import maths
from symbolic_rczcp.reports.parts.blocks import Block, Column, Document, Lines, Paragraph, Table
from symbolic_rczcp.reports.parts.passages import passage_on_list
from symbolic_rczcp.reports.parts.words import Inline, Math, Value, say
from symbolic_rczcp.sequences.checks import Check
from symbolic_rczcp.sequences.claims import Sum, is_between, nearest_shift
from symbolic_rczcp.sequences.envelope import DECIMALS
from symbolic_rczcp.sequences.power import Power
from symbolic_rczcp.sequences.set_report import CodeReport, SetReport
from symbolic_rczcp.sequences.sidelobes import Peak, real_expr
from symbolic_rczcp.sequences.spelled import kind_of

if TYPE_CHECKING:
    import sympy

_TERMS_SHOWN = 8
_RADICALS_UP_TO = 4  # phi(q); past it, an exact value is shorter in powers of w
_COLUMNS = [
    Column(
        "PMEPR", "an interval that is certain to hold the peak-to-mean envelope power ratio", "left"
    ),
    Column("peak sidelobe", say(r"the largest $|rho(tau)|$ for $tau >= 1$"), "wrap"),
    Column(
        "merit factor", say("$N^2$ over twice the sum of $|rho(tau)|^2$ for $tau >= 1$"), "wrap"
    ),
]


def _is_integer(value: Cyclotomic) -> bool:
    return not any(value.coefficients[1:])


def _is_short(value: Cyclotomic) -> bool:
    return sum(map(bool, value.coefficients)) <= _TERMS_SHOWN


def _has_radicals(value: Cyclotomic) -> bool:
    return _is_integer(value) or len(value.coefficients) <= _RADICALS_UP_TO


def _expression(value: "sympy.Expr") -> Math:
    import sympy

    return Math(str(value), sympy.latex(value, fold_short_frac=True))


def _bars(inside: Math) -> Math:
    return Math(f"|{inside.text}|", rf"\lvert {inside.formula()} \rvert")


def _quotient(top: int, bottom: Math) -> Math:
    return Math(f"{top}/({bottom.text})", f"{top}/({bottom.formula()})")


def _with_decimal(exact: Math | None, number: float) -> Math:
    """An exact value and its decimal; the decimal alone if the other is too long to show."""
    decimal = f"{number:.4f}" if number >= 0.1 else f"{number:.10f}"
    if exact is None:
        return Math(f"about {decimal}", rf"{{\approx}}{decimal}")
    return Math(f"{exact.text} (about {decimal})", rf"{exact.formula()} \approx {decimal}")


def _modulus(peak: Peak) -> Math:
    square = peak.square.coefficients[0]
    if _is_integer(peak.square) and isqrt(square) ** 2 == square:
        return Math(str(isqrt(square)))
    exact = None
    if _has_radicals(peak.square):
        exact = _expression(peak.modulus)
    elif _is_short(peak.value):
        exact = _bars(maths.exact_sum(peak.value))
    return _with_decimal(exact, float(peak))


def _merit_factor(power: Power) -> Inline:
    if not power.energy:
        return None
    exact, top = None, power.N**2
    if _is_integer(power.energy):
        ratio = Fraction(top, 2 * power.energy.coefficients[0])
        if ratio.denominator == 1:
            return ratio.numerator
        exact = Math(str(ratio))
    elif _has_radicals(power.energy):
        exact = _quotient(top, _expression(real_expr(2 * power.energy)))
    elif _is_short(power.energy):
        exact = _quotient(top, maths.exact_sum(2 * power.energy))
    return _with_decimal(exact, power.merit_float)


def interval(ends: tuple[float, float]) -> Math:
    """A certified interval, with all its decimals."""
    return Math(f"[{ends[0]:.{DECIMALS}f}, {ends[1]:.{DECIMALS}f}]")


def _member_names(M: int, as_set: bool) -> list[Inline]:
    """What the members of a pair or set are called."""
    if M == 2 and not as_set:
        return [Math(name, rf"\mathbf{{{name}}}") for name in "xy"]
    return list(range(1, M + 1))


def _table(heads: Sequence[str], named: Sequence[tuple[list[Inline], Power]]) -> Table:
    """A row for each sequence. ``heads`` are those of the columns that name it."""
    rows = (
        [*names, interval(power.pmepr), _modulus(power.peak), _merit_factor(power)]
        for names, power in named
    )
    columns = [*(Column(head, align="left") for head in heads), *_COLUMNS]
    return Table("the power and the sidelobes of each sequence", columns, rows)


def _notes(powers: Sequence[Power], peaks: Sequence[Peak] = ()) -> list[Inline]:
    """What w stands for, and where the values are that were too long to show."""
    every = [*peaks, *(power.peak for power in powers)]
    in_w = [peak.value for peak in every if not _has_radicals(peak.square)]
    in_w += [power.energy for power in powers if not _has_radicals(power.energy)]
    alphabets = sorted({value.q for value in in_w if _is_short(value)})
    notes: list[Inline] = []
    if len(alphabets) == 1:
        notes.append(say("Here {w}.", w=maths.root_defined(alphabets[0])))
    elif alphabets:
        notes.append(say("Here $w = exp(2 pi i/q)$."))
    if not all(map(_is_short, in_w)):
        notes.append("A decimal stands alone where the exact value has too many terms.")
    return notes


def _golay_bound(reports: Sequence[SetReport], noun: str) -> Inline:
    """The sentence on the bound that Golay sets give."""
    sizes = [report.M for report in reports if report.golay]
    if not sizes:
        return ""
    who = f"The {noun}" if len(reports) == 1 else f"Each {noun}"
    words = "{who} is a Golay {noun}, so the PMEPR of each member is at most {M}."
    if len(sizes) < len(reports):
        words = "In a Golay {noun}, the PMEPR of each member is at most {M}."
    return say(words, who=who, noun=noun, M=max(sizes))


def _sums_of(report: SetReport | CodeReport, check: Check | None) -> list[Sum]:
    """The sums whose largest modulus is given: the usual ones, and those of the claim."""
    if report.K > 1:
        return claim.sums_between(check)
    claimed = [] if check is None else kind_of(check.kind).sums
    return ["AACF", "ACCF", "periodic"] if "periodic" in claimed else ["AACF", "ACCF"]


def _at(peak: Peak) -> Value:
    if peak.shift is None:
        return say("{zero}", zero=0)
    words = "{modulus} at shift {shift}"
    if len(peak.sets) == 2:
        words += f", for sets {peak.sets[0] + 1} and {peak.sets[1] + 1}"
    return say(words, modulus=_modulus(peak), shift=peak.shift)


def _largest(peaks: dict[Sum, Peak]) -> list[Value]:
    """The sentences on the peaks of one pair, set or code."""
    sentences = []
    for sum, peak in peaks.items():
        words = "Outside its zones, the largest modulus of the {sum} is {at}."
        if peak.shift is None:
            words = "The {sum} is 0 at every shift" + (" but 0." if nearest_shift(sum) else ".")
        sentences.append(say(words, sum=claim.label_of(sum), at=_at(peak)))
    return sentences


def blocks(
    reports: Sequence[SetReport],
    names: Sequence[Inline],
    code: CodeReport | None,
    check: Check | None,
    as_sets: bool,
) -> list[Block]:
    """All that --power adds. ``names`` are what the reader calls the pairs or sets."""
    noun, several = "set" if as_sets else "pair", len(reports) > 1
    named = [
        ([name, member] if several else [member], power)
        for name, report in zip(names, reports, strict=True)
        for member, power in zip(_member_names(report.M, as_sets), report.power, strict=True)
    ]
    found = [_table([noun, "member"] if several else ["member"], named)]
    sums = _sums_of(reports[0], check)
    peaks = [{sum: report.peak(sum) for sum in sums} for report in reports]
    sentences = [_golay_bound(reports, noun)]
    if several:
        about = "its largest modulus outside its zones"
        heads = [Column(f"{sum} sum", about, "wrap") for sum in sums]
        rows = [[name, *map(_at, own.values())] for name, own in zip(names, peaks, strict=True)]
        found.append(Table("the largest modulus of each sum", [Column(noun), *heads], rows))
    else:
        sentences += _largest(peaks[0])
    if code is not None:
        peaks.append({sum: code.peak(sum) for sum in _sums_of(code, check)})
        sentences += _largest(peaks[-1])
    notes = _notes([power for _, power in named], [p for own in peaks for p in own.values()])
    return [*found, Lines(*sentences, *notes)]


@passage_on_list.register(Power)
def _passage(powers: Sequence[Power]) -> list[Block]:
    table = _table(["member"], [([m], power) for m, power in enumerate(powers, 1)])
    return [table, Paragraph(*_notes(powers))]


def document(report: SetReport | CodeReport, check: Check | None) -> Document:
    """The keys that --power adds to a pair, a set or a code."""
    peaks: Document = {}
    for sum in _sums_of(report, check):
        peak = report.peak(sum)
        peaks[sum] = {"modulus": float(peak), "shift": peak.shift, "value": peak.value}
        if is_between(sum):
            peaks[sum]["sets"] = [index + 1 for index in peak.sets]
    if isinstance(report, CodeReport):
        return {"peaks": peaks}
    members = [
        {
            "pmepr": power.pmepr,
            "pmepr_bound": power.pmepr_bound,
            "peak_sidelobe": float(power.peak),
            "merit_factor": power.merit_float if power.energy else None,
            "peak_shift": power.peak.shift,
            "peak_value": power.peak.value,
            "energy": power.energy,
        }
        for power in report.power
    ]
    return {"power": members, "peaks": peaks}
