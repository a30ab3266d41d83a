"""A claim in words: its name, the shifts that it means, and where it fails."""

import re
from collections.abc import Sequence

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
from symbolic_rczcp.reports.parts.words import name as typed_name
from symbolic_rczcp.sequences.checks import Check, Checkable, Violation
from symbolic_rczcp.sequences.claims import KINDS, Sum, is_between, two_sided
from symbolic_rczcp.sequences.deciding import largest_width
from symbolic_rczcp.sequences.set_report import Measured
from symbolic_rczcp.sequences.spelled import kind_of
from symbolic_rczcp.sequences.sums import runs
from symbolic_rczcp.sequences.zones import CONDITION_OF, SUM_OF, Counterexample, Failure

_STRETCHES_SHOWN = 12
_NAMES = {  # of a pair, and of any other set
    "golay": ("Golay pair", "Golay set"),
    "zcp": ("ZCP", "ZCS"),
    "type2": ("Type-II ZCP", "Type-II ZCS"),
    "czcp": ("CZCP", "CZCS"),
    "periodic": ("periodic Golay pair", "periodic Golay set"),
    "zccs": ("ZCCS",) * 2,
    "ccc": ("complete complementary code",) * 2,
    "mocs": ("mutually orthogonal complementary set",) * 2,
    "szccs": ("symmetrical ZCCS",) * 2,
    "eczcs": ("enhanced CZCS",) * 2,
    "type2-zccs": ("Type-II ZCCS",) * 2,
    "zcz": ("ZCZ set",) * 2,
}
CONDITIONS = say(
    "An $(N, Z)$-CZCP meets two conditions. By $C1$, the AACF sum is 0 at the shifts 1 to $Z$ and "
    "$N - Z$ to $N - 1$. By $C2$, the ACCF sum is 0 at the shifts $N - Z$ to $N - 1$."
)


def by_conditions(check: Check, sums: Checkable) -> bool:
    """Whether a claim is that of one CZCP, which is told in the terms of C1 and C2."""
    return check.kind == "czcp" and (sums.K, sums.M) == (1, 2)


def _named(check: Check, M: int) -> str:
    return _NAMES[check.kind][0 if M == 2 else 1]


def title(check: Check, M: int, *, capital: bool = False) -> Value:
    """What is claimed of sets of M sequences, such as "ZCP with Z = 6"; or the zones as spelled."""
    if check.kind not in KINDS:
        name = either(f"'{check.kind}'", typed_name(check.kind))
    elif capital:
        name = say(_named(check, M)[0].upper() + _named(check, M)[1:])
    else:
        name = say(_named(check, M))
    return name if check.Z is None else say("{name} with $Z = {Z}$", name=name, Z=check.Z)


def a_title(check: Check, M: int) -> Value:
    """The title with its article: "a ZCP with Z = 6". Spelled zones are "the claim ..."."""
    before = "the claim" if check.kind not in KINDS else "an" if check.kind == "eczcs" else "a"
    return say("{before} {title}", before=before, title=title(check, M))


def the_claim(check: Check, M: int) -> Value:
    """What follows the words "The claim"."""
    return say("of {it}", it=a_title(check, M)) if check.kind in KINDS else title(check, M)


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


def shifts_of(check: Check, sum: Sum, N: int) -> list[range]:
    """The values of |tau| at which a claim needs one sum to be 0."""
    zones = (zone for zone in kind_of(check.kind).zones if zone.sum == sum)
    return [shifts for zone in zones if (shifts := zone.shifts(N, check.Z or 0))]


def noun_of(sum: str) -> str:
    """What a sum is called, before the words that say of which sets."""
    return " ".join([*sum.removesuffix("between").split(), "sum"])


def label_of(sum: Sum) -> str:
    """What a sum is called where no sets are named."""
    return noun_of(sum) + (" between sets" if is_between(sum) else "")


def sums_between(check: Check | None) -> list[Sum]:
    """The sums between sets that are shown of a code: the usual one, and those of the claim."""
    claimed = [] if check is None else kind_of(check.kind).sums
    return list(dict.fromkeys(["between", *filter(is_between, claimed)]))


def key_of(sum: Sum) -> str:
    """The key of a sum in JSON."""
    return sum.lower().replace(" ", "_")


def sum_name(sum: Sum, K: int) -> str:
    """What a sum of K sets is called."""
    if is_between(sum):
        which = "any two different sets" if K > 2 else "the two sets"
        order = ", in either order," if sum == "ACCF between" else ""
        return f"the {noun_of(sum)} between {which}{order}"
    return f"the {sum} sum of each set" if K > 1 else f"the {sum} sum"


def meaning(check: Check, K: int, M: int, N: int) -> Value:
    """The sums and shifts that a claim is about: "the AACF sum is 0 at shifts 1-5"."""
    parts = []
    for sum in kind_of(check.kind).sums:
        flags = np.zeros(N, bool)
        for shifts in shifts_of(check, sum, N):
            flags[shifts.start : shifts.stop] = True
        if flags.any():
            where = signed_shifts(flags, flags) if two_sided(sum, M) else maths.shifts(flags)
            parts.append(say("{sum} is 0 at {where}", sum=sum_name(sum, K), where=where))
    if not parts:
        return say("no sum has to be 0")
    separator = "; " if len(parts) > 2 else ", "
    return joined(parts, separator, last=f"{separator}and ")


def failing(violation: Violation, numbers: Sequence[int] = (), condition: bool = False) -> Value:
    """The sum that is not 0, and on request the condition of a CZCP that it breaks.

    ``numbers`` are what the reader calls its sets, if there are many.
    """
    if violation.value is None:
        return say("$Z$ is more than the length allows")
    if is_between(violation.sum):
        name = f"the {noun_of(violation.sum)} between sets {numbers[0]} and {numbers[1]}"
    else:
        name = f"the {violation.sum} sum" + (f" of set {numbers[0]}" if numbers else "")
    total = maths.explained_sum(violation.value)
    if "w" in violation.coefficients:  # the terminal's usual name for the root is taken
        total = either(re.sub(r"w(?![a-z])", "omega", total.text), total)
    words = "{name} at shift {shift} is {total}"
    if condition:
        words = f"${CONDITION_OF[violation.sum]}$" + " fails at shift {shift}: {name} is {total}"
    return say(words, name=name, shift=violation.shift, total=total)


def numbers_of(violation: Violation, K: int) -> list[int]:
    """The sets of a violation, counted from 1; none if there is only one set."""
    return [index + 1 for index in violation.sets] if K > 1 else []


def _side(sums: Checkable, violation: Violation) -> Inline:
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


def _too_wide(check: Check, M: int, N: int) -> Inline:
    """The cap on Z, if the claim passes it."""
    most = largest_width(kind_of(check.kind), M, N)
    if check.Z is None or most >= check.Z:
        return ""
    name = _named(check, M) if check.kind in KINDS else "such zone"
    return say("No {name} of length {N} has $Z > {most}$.", name=name, N=N, most=most)


def needs(reports: Sequence[Checkable], check: Check) -> Block:
    """What a claim means, for each size among some pairs, sets or codes."""
    shapes = list(dict.fromkeys(report.shape for report in reports))
    if len(shapes) == 1:
        return Paragraph(say("The claim means that {sums}.", sums=meaning(check, *shapes[0])))
    words = "For $N = {N}$ the claim means that {sums}."
    return Lines(*(say(words, N=N, sums=meaning(check, K, M, N)) for K, M, N in shapes))


def _stated(sums: Checkable, check: Check) -> Value:
    """What follows the words "The claim"."""
    if by_conditions(check, sums):
        return say("$Z = {Z}$", Z=check.Z)
    return the_claim(check, sums.M)


def _true_instead(sums: Checkable, check: Check) -> Inline:
    """The true claim that a user may have meant by a width that is false for a CZCP."""
    if not by_conditions(check, sums) or not check.Z:
        return ""
    width = sums.widest("zcp")
    if width == sums.N and check.Z > sums.N // 2:
        return "The pair is a Golay pair. To claim that, give --claim golay."
    words = (
        "The pair is a ZCP with $Z = {Z}$, which needs only the AACF sum to be 0, up to shift "
        "{last}. To claim that, give --claim zcp."
    )
    return say(words, Z=check.Z, last=check.Z - 1) if width >= check.Z > 1 else ""


def why_not(sums: Checkable, check: Check, start: Inline = "") -> list[Block]:
    """Where a claim fails, in a sentence that opens with ``start``; nothing if it holds."""
    if (violation := check.violation) is None:
        return []
    cap, condition = _too_wide(check, sums.M, sums.N), by_conditions(check, sums)
    if violation.value is None:
        return [Paragraph(cap)]
    why = failing(violation, numbers_of(violation, sums.K), condition)
    start = start or ("" if condition else "The first failure:")
    return [
        Only("paper", Paragraph(CONDITIONS if condition else "")),
        Paragraph(cap, start, say("{why}.", why=why), _side(sums, violation)),
    ]


def explained(sums: Checkable, check: Check, start: Inline = "") -> list[Block]:
    """Where a claim fails, if it does, and what it means."""
    hint = Only("screen", Paragraph("" if check else _true_instead(sums, check)))
    return [*why_not(sums, check, start), needs([sums], check), hint]


def verdict(report: Checkable, check: Check, subject: str = "") -> Verdict:
    """The decision on one pair, set or code. ``subject`` names it on the screen."""
    line = say(
        "The claim {what} {outcome}{about}.",
        what=_stated(report, check),
        outcome="holds" if check else "is false",
        about=either(f" for {subject}" if subject else "", ""),
    )
    return Verdict(line, *explained(report, check))


def verdict_on_each(reports: Sequence[Checkable], checks: Sequence[Check], noun: str) -> Verdict:
    """The decision on several pairs or sets. ``noun`` is what the reader calls one of them."""
    false = sum(not check for check in checks)
    line = say(
        "The claim {what} {outcome} {sets}.",
        what=_stated(reports[0], checks[0]),
        outcome=f"is false for {false:,} of" if false else "holds for all",
        sets=plural(len(checks), noun),
    )
    terms = CONDITIONS if by_conditions(checks[0], reports[0]) else ""
    return Verdict(line, Only("paper", Paragraph(terms)), needs(reports, checks[0]))


def cell(report: Checkable, check: Check) -> Inline:
    """The decision on one pair or set, for its row of a table."""
    if check.violation is None:
        return "holds"
    return failing(check.violation, condition=by_conditions(check, report))


def document(reports: Sequence[Checkable], checks: Sequence[Check]) -> Document:
    """The ``claim`` of one pair, set or code, or of several sets with a check each."""
    found: Document = {"kind": checks[0].kind, "Z": checks[0].Z, "holds": all(checks)}
    if len({report.N for report in reports}) == 1:
        found["zones"] = {
            sum: [(zone[0], zone[-1]) for zone in shifts_of(checks[0], sum, reports[0].N)]
            for sum in kind_of(checks[0].kind).sums
        }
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


def next_wider(sums: Checkable) -> Check | None:
    """The ZCCS, or else the CZCP or CZCS, whose zone is one too wide; None if it is at its cap."""
    kind = "zccs" if sums.K > 1 else "czcp"
    Z = sums.widest(kind) + 1
    return sums.check(kind, Z) if largest_width(KINDS[kind], sums.M, sums.N) >= Z else None


def headline(sums: Checkable, found: Sequence[Check]) -> Value:
    """The names of the true claims; for a code, only what is true of it as a code."""
    of_code = [check for check in found if KINDS[check.kind].of_code]
    names = [title(check, sums.M) for check in of_code or found]
    if not found:
        return say("No kind of claim holds" + (" of all the sets" if sums.K > 1 else ""))
    if sums.K > 1 and not of_code:
        return say("No ZCCS, but each set is a {names}", names=joined(names, last=" and "))
    return joined([title(found[0], sums.M, capital=True), *names[1:]], last=" and ")


def strongest(sums: Checkable, found: Sequence[Check], head: Inline) -> list[Block]:
    """Some true claims, each with its shifts. ``head`` is the first line on the screen."""
    one = "Each set" if sums.K > 1 else "The pair" if sums.M == 2 else "The set"
    lines, sentences = [], []
    for check in found:
        shifts = meaning(check, *sums.shape)
        lines.append(say("{name}: {at}.", name=title(check, sums.M, capital=True), at=shifts))
        who = "The code" if KINDS[check.kind].of_code else one
        words = "{who} is a {name}: {at}."
        sentences.append(say(words, who=who, name=title(check, sums.M), at=shifts))
    if not found:
        what = "all its sets" if sums.K > 1 else "it"
        sentences.append(say(f"The sums vanish in no zone that makes {what} complementary."))
    return [Only("screen", Verdict(head, Lines(*lines))), Only("paper", Paragraph(*sentences))]


@passage.register
def _passage_on_violation(violation: Violation) -> list[Block]:
    numbers = [index + 1 for index in violation.sets] if any(violation.sets) else []
    return [Paragraph(say("The claim fails: {why}.", why=failing(violation, numbers)))]


@passage.register(Failure)
@passage.register(Counterexample)
def _passage_on_condition(failure: Failure | Counterexample) -> list[Block]:
    violation = Violation(SUM_OF[failure.condition], failure.shift, (0,), failure.value)
    why = failing(violation, condition=True)
    if isinstance(failure, Counterexample):
        words = "With the linear coefficients {linear} added to both functions, {why}"
        why = say(words, linear=maths.listed(failure.linear), why=why)
    return [Paragraph(CONDITIONS, say("{why}.", why=why))]


@passage.register
def _passage_on_check(check: Check) -> list[Block]:
    width = "" if check.Z is None else say(" with $Z = {Z}$", Z=check.Z)
    outcome = "holds" if check else "is false"
    words = "The claim {kind}{width} {outcome}."
    found = Paragraph(say(words, kind=typed_name(check.kind), width=width, outcome=outcome))
    return [found] if check.violation is None else [found, *passage(check.violation)]
