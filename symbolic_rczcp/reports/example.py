"""One instance of a theorem: what was chosen, and the Example of a paper."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from symbolic_rczcp.proving.theorems.exploring.example import Example
from symbolic_rczcp.reports import claim, example_functions, function, sequences
from symbolic_rczcp.reports.given_pairs import pair_name
from symbolic_rczcp.reports.parts import blocks, maths, moduli
from symbolic_rczcp.reports.parts.blocks import Block, Document, Equations, Paragraph
from symbolic_rczcp.reports.parts.passages import passage
from symbolic_rczcp.reports.parts.words import Inline, Math, Value, joined, say
from symbolic_rczcp.reports.theorem_claims import with_tuple
from symbolic_rczcp.reports.theorem_letters import Letters, letters_of
from symbolic_rczcp.reports.theorem_words import bold, letter
from symbolic_rczcp.sequences.checks import Check
from symbolic_rczcp.sequences.claims import KINDS, Sum, is_between
from symbolic_rczcp.sequences.spelled import kind_of
from symbolic_rczcp.sequences.sums import CorrelationSum

_IN_A_PAPER, _ON_SCREEN = 4_096, 1_024  # entries
_SYMBOLS: dict[Sum, str] = {
    "AACF": "AACF",
    "ACCF": "ACCF",
    "periodic": "PACF",
    "between": "CCF",
    "periodic between": "PCCF",
    "ACCF between": "NCCF",
}


def document(example: Example) -> Document:
    """What a command's JSON says of its input, if that is a theorem file."""
    keys = ("q", "parameters", "coefficients", "chosen", "Z")
    found = {"title": example.theorem.title} | {key: getattr(example, key) for key in keys}
    found |= zip("KMN", example.built.shape, strict=True)
    return {"instance": found, "warnings": list(example.theorem.warnings)}


def entry(example: Example, index: int) -> Document:
    """What ``build`` adds to the entry of a pair or set, as it does for a construction."""
    found: Document = {"parameters": example.parameters, "measured": True, "claimed_Z": example.Z}
    if not example.theorem.given:
        functions = [function.document(f) for f in example.functions[index]]
        found |= dict(zip("fg", functions, strict=True)) if example.is_a_pair else {"f": functions}
    return found


def values(example: Example) -> Value:
    """The numbers of an instance, for a sentence."""
    found: list[Inline] = []
    nonzero = {name: value for name, value in example.coefficients.items() if value != 0}
    for name, value in {"q": example.q, **example.parameters, **nonzero}.items():
        if name not in example.built.values.instance.sequences:
            shown = maths.listed(value) if isinstance(value, list) else value
            found.append(say("${name} = {value}$", name=letter(name), value=shown))
    if len(nonzero) < len(example.coefficients):
        found.append("every other free coefficient 0" if nonzero else "every free coefficient 0")
    return joined(found, last=" and ")


def choice(example: Example) -> Paragraph:
    """Which instance it is, and what of it was not given."""
    rows = example.built.values.instance.sequences
    least = [letter(name) for name in example.chosen if name not in rows]
    stored = [pair_name(p) for p in example.theorem.given if p.names[0] in example.chosen]
    allowing = "the file and the known pairs allow" if stored else "the file allows"
    is_a_draft = example.theorem.lacks_width and example.kind is not None
    return Paragraph(
        say("The instance has {values}.", values=values(example)),
        say(f"Chosen as small as {allowing}: {{it}}.", it=joined(least)) if least else "",
        say("Chosen from the known pairs: {it}.", it=joined(stored)) if stored else "",
        "The file gives no Z, so it is the widest that holds." if is_a_draft else "",
    )


def _names(example: Example, letters: Letters) -> Iterator[Math]:
    """What the sequences are called. Those that digits make are numbered by set and member."""
    (K, M, _), listed = example.built.shape, letters.members
    if len(listed) == K * M:
        yield from listed
        return
    for k in range(K):
        for m in range(M):
            number, place = divmod(m, len(listed))
            numbers = ([k + 1] if K > 1 else []) + ([number + 1] if len(listed) < M else [])
            index, name = ",".join(map(str, numbers)), listed[place]
            yield Math(f"{name.text}({index})", f"{{{name.formula()}}}^{{({index})}}")


def pair_called(example: Example) -> str:
    """What a verdict calls the sequences, if they are a pair."""
    names = islice(_names(example, letters_of(example.theorem)), 2)
    return " and ".join(name.text for name in names)


def _members(example: Example, letters: Letters) -> Equations:
    rows = (maths.sequence(row, example.q) for members in example.sets for row in members.rows)
    return Equations(*zip(_names(example, letters), rows, strict=True))


def _given(example: Example) -> Equations:
    rows = example.built.values.instance.sequences.items()
    return Equations(*((bold(key), maths.sequence(np.array(r), example.q)) for key, r in rows))


def _entries(example: Example) -> int:
    return sum(members.rows.size for members in example.sets)


def _called(example: Example) -> Value:
    """The subject of the sentence that ends in the sequences."""
    K, _, N = example.built.shape
    window, words = example.built.window, "the sequences"
    if K > 1:
        words = "the members of the {K} sets"
    if example.built.positions > N:
        words += ", cut to the positions {first} to {last},"
    return say(words, K=K, first=window[0], last=window[-1])


def on_screen(example: Example) -> list[Block]:
    """What ``build`` shows beside the verdict: the functions and the sequences."""
    letters, found = letters_of(example.theorem), list[Block]()
    is_short = _entries(example) <= _ON_SCREEN and example.sets[0].N <= sequences.ON_SCREEN_UP_TO
    if rows := example_functions.rows(example, letters):
        found += [Paragraph(say("Modulo {q},", q=example.q)), Equations(*rows)]
    if not is_short:
        return [*found, Paragraph(sequences.HOW_TO_GET)]
    if example.theorem.given:
        found += [Paragraph("The given sequences are"), _given(example)]
    start = say("As exponents, {them} are", them=_called(example))
    return [*found, Paragraph(start), _members(example, letters)]


def _construction(example: Example, letters: Letters) -> Iterator[Block]:
    """The parameters, the functions or the given pairs, and the sequences."""
    start, is_short = (
        say("Take {values}.", values=values(example)),
        _entries(example) <= _IN_A_PAPER,
    )
    notation = say("Write $+$ for $1$ and $-$ for $-1$.")
    if example.q > 2:
        notation = say("Let {root}.", root=maths.root_defined(example.q))
    if not example.theorem.given:
        yield Paragraph(start, say("Modulo {q}, this gives", q=example.q))
        yield Equations(*example_functions.rows(example, letters))
        start = say("A value $e$ stands for the entry $(-1)^e$, which is written as its sign.")
        start = start if example.q == 2 else notation
    elif is_short:
        yield Paragraph(start, notation, "Let the given sequences be")
        yield _given(example)
        start = say("")
    if is_short:
        yield Paragraph(start, say("Then {them} are", them=_called(example)))
        yield _members(example, letters)
    else:
        start = start if example.theorem.given else say("")
        yield Paragraph(start, say("The sequences have length {N}.", N=example.sets[0].N))


def _sums(example: Example, check: Check | None) -> Iterator[Block]:
    """The moduli of the sums of a claim; in a code, those of its first sets."""
    is_code, words, named = len(example.sets) > 1, [], dict[str, CorrelationSum]()
    usual: list[Sum] = ["AACF", "ACCF"]
    for sum in usual if check is None else kind_of(check.kind).sums:
        symbol = Math(_SYMBOLS[sum], rf"\mathrm{{{_SYMBOLS[sum]}}}")
        sums = example.report.sum_of(sum, (0, 1) if is_between(sum) else (0,))
        named[rf"{symbol.formula()}(\tau)"] = sums
        if sums.two_sided:
            named[rf"{symbol.formula()}(-\tau)"] = sums.swapped
        noun = f"the {claim.noun_of(sum)}" + ("" if sum == symbol.text else " {symbol}")
        where = " between sets 1 and 2" if is_between(sum) else " of set 1" if is_code else ""
        words.append(say(noun + where, symbol=symbol))
    start = "In exact arithmetic, {sums} " + ("has" if len(words) == 1 else "have") + " the moduli"
    yield Paragraph(say(start, sums=joined(words, last=" and ")))
    yield moduli.display(named)


def _outcome(example: Example, check: Check, letters: Letters) -> list[Block]:
    K, M, N = example.built.shape
    if not check:
        return [claim.verdict(example.report, check)]
    words = "So " if K == 1 else "All other sums were worked out too: "
    if check.kind not in KINDS:
        return [Paragraph(say(words + "{zeros}.", zeros=claim.meaning(check, K, M, N)))]
    words += "each set of {it} is" if K > 1 and not KINDS[check.kind].of_code else "{it} is"
    what = with_tuple(check.kind, M, {"K": K, "M": M, "N": N, "Z": check.Z or 0})
    return [Paragraph(say(words + " {what}.", it=letters.whole, what=what))]


def stated(example: Example, check: Check | None) -> Block:
    """The Example of a paper, which ends in the decision on a claim."""
    letters = letters_of(example.theorem)
    outcome = [] if check is None else _outcome(example, check, letters)
    parts = *_construction(example, letters), *_sums(example, check), *outcome
    return blocks.Theorem(*parts, kind="Example")


@passage.register
def _passage(example: Example) -> list[Block]:
    return [stated(example, example.check)]
