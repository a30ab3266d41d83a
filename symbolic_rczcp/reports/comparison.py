"""Some constructions beside each other: length by length, and as a paper's table of formulas."""

from collections.abc import Iterator

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.exploring.comparison import Entrant, Row, TheoremComparison
from symbolic_rczcp.proving.theorems.statement import Theorem
from symbolic_rczcp.reports import claim
from symbolic_rczcp.reports.given_pairs import described
from symbolic_rczcp.reports.parts.blocks import (
    Block,
    Column,
    Document,
    Lines,
    Only,
    Paragraph,
    Table,
)
from symbolic_rczcp.reports.parts.passages import passage
from symbolic_rczcp.reports.parts.words import Inline, Math, Value, either, joined, plural, say
from symbolic_rczcp.reports.theorem_hypotheses import conditions_in_short
from symbolic_rczcp.reports.theorem_letters import letters_of, sizes_of
from symbolic_rczcp.reports.theorem_words import formula
from symbolic_rczcp.sequences.checks import Check

_LENGTHS_NAMED = 6
_AHEAD = (
    "A construction is ahead at a length if each other one of its kind lacks that length, or has "
    "a narrower zone and no fewer members."
)
_CAUTIONS = {"checked": "checked only", "refuted": "false as stated"}


def _entry(found: TheoremComparison, row: Row) -> Document:
    pairs = list(zip(found.entrants, row.reached, strict=True))
    return {
        "N": row.N,
        "Z": row.Z,
        "best": row.best,
        "ratio": [one and str(entrant.ratio(row.N, one)) for entrant, one in pairs],
        "M": [one and one.M for one in row.reached],
        "ahead": row.ahead,
        "past_best": row.past_best,
        "parameters": [one and one.instance.parameters for one in row.reached],
    }


def document(found: TheoremComparison) -> Document:
    """The result of ``compare``."""
    theorems = [
        {"name": e.name, "title": e.theorem.title, "kind": e.theorem.claim, "verdict": e.verdict}
        for e in found.entrants
    ]
    rows = (_entry(found, row) for row in found.rows)
    return {"up_to": found.up_to, "theorems": theorems, "rows": rows}


def label(entrant: Entrant) -> str:
    """The name of a construction, with a caution unless it is proved."""
    caution = _CAUTIONS.get(entrant.verdict)
    return entrant.name if caution is None else f"{entrant.name} ({caution})"


def _kind(theorem: Theorem) -> Inline:
    if theorem.kind is None:
        return "zones"
    return claim.title(Check(theorem.claim, None, None), 2 if theorem.shape()[1] == 2 else 4)


def _alphabet(theorem: Theorem) -> Value:
    alphabet = theorem.inlined(theorem.alphabet)
    divisors = joined(map(formula, alphabet.divisors))
    if alphabet.divisors == (tree.Q,):
        return say("any")
    if alphabet.is_fixed:
        return divisors
    return say("even") if alphabet.divisors == (2,) else say("multiple of {these}", these=divisors)


def _formulas(entrant: Entrant) -> Iterator[list[Inline]]:
    """A row for each case of a construction."""
    for theorem in (decision.theorem for decision in entrant.decisions):
        sizes = sizes_of(theorem)
        K, M, N, Z = (letters_of(theorem).formula(sizes.get(key, sizes["N"])) for key in "KMNZ")
        size = M if sizes["K"] == 1 else say("{K} sets of {M}", K=K, M=M)
        given = [say("a {pair}", pair=described(pair)) for pair in theorem.given]
        conditions = joined([*given, *conditions_in_short(theorem)], "; ")
        yield [label(entrant), _kind(theorem), N, Z, size, _alphabet(theorem), conditions]


def _constructions(found: TheoremComparison) -> Table:
    heads = ("Construction", "Kind", "Length", "Width", "Set size", Math("q"))
    columns = [*(Column(head, align="left") for head in heads), Column("Conditions", align="wrap")]
    rows = [row for entrant in found.entrants for row in _formulas(entrant)]
    return Table("the constructions and their parameters", columns, rows)


def _at(lengths: list[int], count: int) -> str:
    more = ", ..." if len(lengths) > _LENGTHS_NAMED else ""
    some = ", ".join(map(str, lengths[:_LENGTHS_NAMED])) + more
    if len(lengths) == count:
        return f"at each of its lengths ({some})"
    return f"at {len(lengths):,} of its {count:,} lengths ({some})"


def _called(name: str) -> Value:
    return say("The construction {name}", name=either(f'"{name}"', f"“{name}”"))


def _summary(found: TheoremComparison, number: int) -> Inline:
    """Where one construction leads."""
    entrant, rows = found.entrants[number], [r for r in found.rows if r.reached[number]]
    if entrant.verdict == "refuted":
        return say("{it} is refuted, so it is given no length.", it=_called(entrant.name))
    leads = []
    if ahead := [row.N for row in rows if row.ahead[number]]:
        leads.append(f"ahead of the others {_at(ahead, len(rows))}")
    if past := [row.N for row in rows if row.past_best[number]]:
        leads.append(f"wider than the best binary pair that we know {_at(past, len(rows))}")
    what = f"is {', and '.join(leads)}" if leads else f"has {plural(len(rows), 'length')}"
    return say("{it} {what}.", it=_called(label(entrant)), what=what)


def _by_length(found: TheoremComparison) -> Table:
    columns, cells = [Column(Math("N"))], [list[Inline]([row.N]) for row in found.rows]
    for number, entrant in enumerate(found.entrants):
        shows_size = entrant.theorem.shape()[1] != 2
        columns += [Column(entrant.name), Column("ratio"), *[Column(Math("M"))] * shows_size]
        for row, line in zip(found.rows, cells, strict=True):
            one = row.reached[number]
            marks = "*" * row.ahead[number] + "+" * row.past_best[number]
            line += [one and f"{marks}{one.Z}", one and entrant.ratio(row.N, one)]
            line += [one and one.M] * shows_size
    columns.append(Column("best", "the width of the best binary CZCP that we know"))
    rows = [[*line, row.best] for row, line in zip(found.rows, cells, strict=True)]
    return Table("the widest Z of each construction at each length", columns, rows)


def _on_given_pairs(found: TheoremComparison) -> str:
    if not any(entrant.theorem.given for entrant in found.entrants):
        return ""
    return (
        "The given pairs are known Golay pairs and CZCPs over the least alphabet. "
        "Other pairs may give more lengths and wider zones."
    )


def _key(found: TheoremComparison) -> Iterator[Inline]:
    yield "ratio: 2Z/N for a CZCP, and otherwise Z/N."
    if any(any(row.ahead) for row in found.rows):
        yield f"*: ahead. {_AHEAD}"
    if any(any(row.past_best) for row in found.rows):
        yield "+: wider than best."
    if len({entrant.kind for entrant in found.entrants} | {"czcp"}) > 1:
        kinds = (say("{name}: {kind}", name=e.name, kind=_kind(e.theorem)) for e in found.entrants)
        words = "Z does not mean the same in each column ({kinds}; best: CZCP)."
        yield say(words, kinds=joined(kinds, "; "))
    yield _on_given_pairs(found)


@passage.register
def blocks(found: TheoremComparison) -> list[Block]:
    """The screen has the widths at each length, and a paper has the formulas."""
    each = (_summary(found, number) for number in range(len(found.entrants)))
    summary = Lines(f"The lengths up to {found.up_to:,} are compared.", *each)
    by_length = [_by_length(found), Lines(*_key(found))] if found.rows else []
    has_leads = any(any(row.ahead) for row in found.rows)
    notes = Paragraph(_AHEAD if has_leads else "", _on_given_pairs(found))
    return [
        Only("screen", summary, *by_length),
        Only("paper", _constructions(found), summary, notes),
    ]
