"""A claim in words: its name, the shifts that it means, and where it fails."""

import re
from collections.abc import Sequence
from itertools import groupby
from operator import attrgetter

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp.reports.parts import maths
from symbolic_rczcp.reports.parts.blocks import Block, Document, Lines, Only, Paragraph, Verdict
from symbolic_rczcp.reports.parts.passages import passage
from symbolic_rczcp.reports.parts.words import (
    Inline,
    Math,
    Value,
    abridged,
    either,
    joined,
    plural,
    say,
)
from symbolic_rczcp.sequences.checks import Check, Checkable, Violation
from symbolic_rczcp.sequences.claims import KINDS, Sum, Zone, two_sided
from symbolic_rczcp.sequences.deciding import largest_width
from symbolic_rczcp.sequences.set_report import Measured
from symbolic_rczcp.sequences.sums import runs

_STRETCHES_SHOWN = 12
_NAMES = {  # of a pair, and of any other set
    "golay": ("Golay pair", "Golay set"),
    "zcp": ("ZCP", "ZCS"),
    "type2": ("Type-II ZCP", "Type-II ZCS"),
    "czcp": ("CZCP", "CZCS"),
    "periodic": ("periodic Golay pair", "periodic Golay set"),
    "zccs": ("ZCCS", "ZCCS"),
    "ccc": ("complete complementary code", "complete complementary code"),
}


def title(check: Check, M: int, *, capital: bool = False) -> Value:
    """What is claimed of sets of M sequences, such as "ZCP with Z = 6"."""
    name = _NAMES[check.kind][0 if M == 2 else 1]
    if capital:
        name = name[0].upper() + name[1:]
    return say(name) if check.Z is None else say(name + " with $Z = {Z}$", Z=check.Z)


def sizes(sums: Checkable, q: int) -> Value:
    """How many sets and sequences there are, how long, and over which alphabet."""
    members = plural(sums.M, "sequence")
    words = "{what} of length {N} over $Z_{q}$"
    what = f"{sums.K:,} sets of {members}" if sums.K > 1 else members
    return say(words, what=what, N=sums.N, q=q)


def how_cut(trim: int, first: int | None) -> Inline:
    """The sentence on what was kept of each sequence; empty if all was."""
    steps = []
    if trim:
        steps.append(say("cut by {trim} at each end", trim=trim))
    if first is not None:
        steps.append(say("cut to its first {first} entries", first=first))
    return say("Each sequence is {steps}.", steps=joined(steps, ", then ")) if steps else ""


def signed_shifts(positive: NDArray[np.bool_], negative: NDArray[np.bool_]) -> Value:
    """The shifts that are True, from flags for 0, 1, 2, ... and for 0, -1, -2, ...

    >>> signed_shifts(np.array([True, True, False]), np.array([True, False, True])).text
    'shifts -2, 0 to 1'
    """
    flags = np.concatenate([negative[:0:-1], positive])
    ends = runs(flags) - (len(positive) - 1)
    if len(ends) > _STRETCHES_SHOWN:  # abridged() leaves out the middle anyway
        ends = np.concatenate([ends[:_STRETCHES_SHOWN], ends[-1:]])
    parts = [Math(str(a)) if a == b else say("{a} to {b}", a=a, b=b) for a, b in ends.tolist()]
    if not parts:
        return say("no shift")
    noun = "shift" if flags.sum() == 1 else "shifts"
    return say("{noun} {parts}", noun=noun, parts=abridged(parts, _STRETCHES_SHOWN))


def _shifts(zones: Sequence[range], N: int, both_signs: bool) -> Value:
    """The shifts whose |tau| lies in some zones. Zones that meet are joined."""
    flags = np.zeros(N, bool)
    for zone in zones:
        flags[zone.start : zone.stop] = True
    return signed_shifts(flags, flags) if both_signs else maths.shifts(flags)


def sum_name(sum: Sum, K: int) -> str:
    """What a sum of K sets is called."""
    if sum == "between":
        return "the sum between any two sets" if K > 2 else "the sum between the two sets"
    return f"the {sum} sum of each set" if K > 1 else f"the {sum} sum"


def meaning(check: Check, K: int, M: int, N: int) -> Value:
    """The sums and shifts that a claim is about: "the AACF sum is 0 at shifts 1-5"."""
    parts = []
    zones: Sequence[Zone] = KINDS[check.kind].zones
    for sum, group in groupby(zones, attrgetter("sum")):
        meant = [shifts for zone in group if (shifts := zone.shifts(N, check.Z or 0))]
        if meant:
            where = _shifts(meant, N, two_sided(sum, M))
            parts.append(say("{sum} is 0 at {where}", sum=sum_name(sum, K), where=where))
    return joined(parts, ", and ") if parts else say("no sum has to be 0")


def failing(violation: Violation, numbers: Sequence[int] = ()) -> Value:
    """The sum that is not 0. ``numbers`` are what the reader calls its sets, if there are many."""
    if violation.value is None:
        return say("$Z$ is more than the length allows")
    if violation.sum == "between":
        name = "the sum between sets {} and {}".format(*numbers)
    else:
        name = f"the {violation.sum} sum" + (f" of set {numbers[0]}" if numbers else "")
    total = maths.explained_sum(violation.value)
    if "w" in violation.coefficients:  # the terminal's usual name for the root is taken
        total = either(re.sub(r"w(?![a-z])", "omega", total.text), total)
    return say("{name} at shift {shift} is {total}", name=name, shift=violation.shift, total=total)


def numbers_of(violation: Violation, K: int) -> list[int]:
    """The sets of a violation, counted from 1; none if there is only one set."""
    return [index + 1 for index in violation.sets] if K > 1 else []


def side(sums: Checkable, violation: Violation) -> Inline:
    """Whether a sum whose two signs differ also fails at the opposite shift."""
    if violation.sum == "width" or violation.shift == 0 or not two_sided(violation.sum, sums.M):
        return ""
    other = -violation.shift
    if violation.shift < 0:  # the positive shift would have been named first
        vanishes = True
    elif isinstance(sums, Measured):
        vanishes = sums.sum_of(violation.sum, violation.sets)[other].is_zero
    else:
        return ""
    if not vanishes:
        return say("It is not 0 at shift {other} either.", other=other)
    sign = "negative" if violation.shift < 0 else "positive"
    return say(
        "At shift {other} it is 0: only the {sign} side fails there.", other=other, sign=sign
    )


def too_wide(check: Check, M: int, N: int) -> Inline:
    """The cap on Z, if the claim passes it."""
    most = largest_width(KINDS[check.kind], M, N)
    if check.Z is None or most >= check.Z:
        return ""
    name = _NAMES[check.kind][0 if M == 2 else 1]
    return say("No {name} of length {N} has $Z > {most}$.", name=name, N=N, most=most)


def needs(reports: Sequence[Checkable], check: Check) -> Block:
    """What a claim means, for each size among some pairs, sets or codes."""
    shapes = list(dict.fromkeys(report.shape for report in reports))
    if len(shapes) == 1:
        return Paragraph(say("The claim means that {sums}.", sums=meaning(check, *shapes[0])))
    words = "For $N = {N}$ the claim means that {sums}."
    return Lines(*(say(words, N=N, sums=meaning(check, K, M, N)) for K, M, N in shapes))


def verdict(report: Checkable, check: Check, subject: str = "") -> Verdict:
    """The decision on one pair, set or code. ``subject`` names it on the screen."""
    line = say(
        "The claim of a {title} {outcome}{about}.",
        title=title(check, report.M),
        outcome="holds" if check else "is false",
        about=either(f" for {subject}" if subject else "", ""),
    )
    if check.violation is None:
        return Verdict(line, needs([report], check))
    cap = too_wide(check, report.M, report.N)
    if check.violation.value is None:
        return Verdict(line, Paragraph(cap))
    why = failing(check.violation, numbers_of(check.violation, report.K))
    failure = say("The first failure: {why}.", why=why)
    return Verdict(
        line, needs([report], check), Paragraph(cap, failure, side(report, check.violation))
    )


def verdict_on_each(reports: Sequence[Checkable], checks: Sequence[Check], noun: str) -> Verdict:
    """The decision on several pairs or sets. ``noun`` is what the reader calls one of them."""
    false = [number for number, check in enumerate(checks, 1) if not check]
    what = say("of a {title}", title=title(checks[0], reports[0].M))
    if checks[0].kind == "czcp" and noun == "pair":
        what = say("$Z = {Z}$", Z=checks[0].Z)
    line = say(
        "The claim {what} {outcome} {sets}.",
        what=what,
        outcome=f"is false for {len(false):,} of" if false else "holds for all",
        sets=plural(len(checks), noun),
    )
    return Verdict(line, needs(reports, checks[0]))


def cell(check: Check) -> Inline:
    """The decision on one pair or set, for its row of a table."""
    return "holds" if check.violation is None else failing(check.violation)


def document(checks: Sequence[Check]) -> Document:
    """The ``claim`` of one pair, set or code, or of several sets with a check each."""
    found: Document = {"kind": checks[0].kind, "Z": checks[0].Z, "holds": all(checks)}
    failures = [(k, c.violation) for k, c in enumerate(checks) if c.violation is not None]
    if failures:
        k, first = min(failures, key=lambda failure: abs(failure[1].shift))
        sets = [k + index + 1 for index in first.sets]
        found["failure"] = {
            "sum": first.sum,
            "shift": first.shift,
            "sets": sets,
            "value": first.value,
        }
    return found


def _headline(sums: Checkable, found: Sequence[Check]) -> Value:
    """The names of the true claims; for a code, only what is true of it as a code."""
    of_code = [check for check in found if KINDS[check.kind].of_code]
    names = [title(check, sums.M) for check in of_code or found]
    if not found:
        return say("No kind of claim holds" + (" of all the sets" if sums.K > 1 else ""))
    if sums.K > 1 and not of_code:
        return say("No ZCCS, but each set is a {names}", names=joined(names, last=" and "))
    return joined([title(found[0], sums.M, capital=True), *names[1:]], last=" and ")


def strongest(sums: Checkable, whole: Inline, start: Inline = "") -> list[Block]:
    """The true claims, each with its shifts.

    ``whole`` ends the first line on the screen, and ``start`` opens the paragraph of a paper.
    """
    found = sums.strongest()
    lines, sentences = [], []
    for check in found:
        shifts = meaning(check, *sums.shape)
        lines.append(say("{name}: {at}.", name=title(check, sums.M, capital=True), at=shifts))
        who = "The code" if KINDS[check.kind].of_code else "Each set" if sums.K > 1 else "The set"
        words = "{who} is a {name}: {at}."
        sentences.append(say(words, who=who, name=title(check, sums.M), at=shifts))
    if not found:
        what = "all its sets" if sums.K > 1 else "it"
        sentences.append(say(f"The sums vanish in no zone that makes {what} complementary."))
    head = say("{head}: {whole}", head=_headline(sums, found), whole=whole)
    return [
        Only("screen", Verdict(head, Lines(*lines))),
        Only("paper", Paragraph(start, *sentences)),
    ]


@passage.register
def _passage_on_violation(violation: Violation) -> list[Block]:
    numbers = [index + 1 for index in violation.sets] if any(violation.sets) else []
    return [Paragraph(say("The claim fails: {why}.", why=failing(violation, numbers)))]


@passage.register
def _passage_on_check(check: Check) -> list[Block]:
    width = "" if check.Z is None else say(" with $Z = {Z}$", Z=check.Z)
    outcome = "holds" if check else "is false"
    words = "The claim {kind}{width} {outcome}."
    found = Paragraph(say(words, kind=check.kind, width=width, outcome=outcome))
    return [found] if check.violation is None else [found, *passage(check.violation)]
