"""The width of a theorem as a formula, and how sharp it is in the instances that were measured."""

from collections.abc import Iterator

from symbolic_rczcp.proving.theorems.exploring.measuring import Measured, direction
from symbolic_rczcp.proving.theorems.exploring.variants import with_width
from symbolic_rczcp.proving.theorems.exploring.width import FoundWidth, WidthCase, own_width
from symbolic_rczcp.proving.theorems.expressions import Parameter
from symbolic_rczcp.proving.theorems.statement import Instance
from symbolic_rczcp.proving.theorems.sweep.building import build
from symbolic_rczcp.reports import decision as decision_report
from symbolic_rczcp.reports.parts import blocks as b
from symbolic_rczcp.reports.parts import maths
from symbolic_rczcp.reports.parts.blocks import Block, Column, Document, Only, Paragraph, Verdict
from symbolic_rczcp.reports.parts.passages import passage
from symbolic_rczcp.reports.parts.words import Inline, Math, Value, joined, plural, say
from symbolic_rczcp.reports.theorem import stated
from symbolic_rczcp.reports.theorem_claims import meaning
from symbolic_rczcp.reports.theorem_letters import letters_of
from symbolic_rczcp.reports.theorem_words import condition, letter

_ROWS_SHOWN = 30
_EMPTY = "But that zone holds no shift in any of them, so the claim says nothing."


def _row(row: Measured) -> Document:
    return {"parameters": row.instance.parameters, "N": row.N, "Z": row.Z}


def document(found: FoundWidth) -> Document:
    """The result of ``theorem --widest``. The keys of ``theorem`` are those of the file's own Z."""
    theorem, wider = found.theorem, found.wider
    head: Document = {
        "title": theorem.title,
        "kind": theorem.claim,
        "verdict": found.verdict,
        "holds": found.verdict == "proved",
        "warnings": theorem.warnings,
        "statement": theorem.statement,
    }
    if found.decision is not None:
        head = decision_report.document(found.decision) | head
    cases = [
        {"where": c.where, "Z": c.Z, "verdict": c.verdict, "reason": c.decision.reason}
        for c in found.cases
    ]
    return head | {
        "widest": cases,
        "sharp": found.sharp,
        "wider": wider and _row(wider) | {"claimed": own_width(theorem, wider.instance)},
        "measured": [_row(row) for row in found.measured],
    }


def _values(instance: Instance) -> Value:
    shown = (
        (k, maths.listed(v) if isinstance(v, list) else v) for k, v in instance.parameters.items()
    )
    return joined(say("${key} = {value}$", key=letter(key), value=value) for key, value in shown)


def _extent(found: FoundWidth) -> str:
    count, longest = plural(len(found.measured), "instance"), found.measured[-1].N
    return f"{count} measured, of lengths up to {longest:,}"


def _sharpness(found: FoundWidth) -> Inline:
    if not found.measured:
        return "No instance is small enough to be measured, so wider zones were not looked for."
    share = "each of the" if len(found.measured) > 1 else "the"
    words = "This {Z} gives the widest zone that holds for all {free} in {share} {extent}. "
    if found.attained < len(found.measured):
        share = f"{found.attained:,} of the"
        words += "In the others, the given pairs that were tried have a wider zone. "
    return say(
        words + "Sharpness is measured, not proved.",
        Z=letters_of(found.theorem).Z,
        free="given pairs" if found.theorem.given else "coefficients",
        share=share,
        extent=_extent(found),
    )


def _has_a_shift(found: FoundWidth) -> bool:
    """Whether the widest zone of some measured instance is not empty."""
    built = (build(with_width(found.theorem, row.Z or 0), row.instance) for row in found.measured)
    return not found.measured or any(shifts for one in built for _, shifts in one.zones)


def _own_width(found: FoundWidth) -> Iterator[Block]:
    """What became of the Z that the file gives."""
    theorem, row, decision = found.theorem, found.wider, found.decision
    if theorem.width is None or decision is None:
        return
    own = say("The file's own $Z = {Z}$", Z=letters_of(theorem).formula(theorem.width.value))
    if decision.counterexample is not None:
        yield Paragraph(say("{own} is refuted.", own=own))
        yield from passage(decision.counterexample)
    elif row is not None:
        verdict = "proved" if decision.holds else "not refuted"
        yield Paragraph(
            say("{own} is {verdict}, but it is not sharp.", own=own, verdict=verdict),
            say("Take {values}.", values=_values(row.instance)) if row.instance.parameters else "",
            say(
                "Then $N = {N}$ and the file has $Z = {claimed}$, but the claim holds with the "
                "{wider} $Z = {Z}$ too.",
                N=row.N,
                claimed=own_width(theorem, row.instance),
                wider="wider" if direction(theorem) == 1 else "wider zone of",
                Z=row.Z,
            ),
        )
    elif found.sharp:
        yield Only("screen", Paragraph("So the file's own Z is sharp, as far as was measured."))


def _table_of_widths(found: FoundWidth) -> Iterator[Block]:
    rows = found.measured[:_ROWS_SHOWN]
    columns = [
        Column(Math("N")),
        Column(Math("Z"), "that of the widest zone in this instance"),
        Column("instance", align="wrap"),
    ]
    cells: list[list[Inline]] = [[row.N, row.Z, _values(row.instance)] for row in rows]
    yield b.Table("the measured widths of the shortest instances", columns, cells)
    if len(rows) < len(found.measured):
        yield Only("screen", Paragraph(f"These are the {len(rows)} shortest; JSON has them all."))


def _without_a_formula(found: FoundWidth) -> list[Block]:
    if found.theorem.width is None and found.decision is not None:
        line = "No Z makes the claim true: even its narrowest zone fails."
        return [Verdict(line), *decision_report.blocks(found.decision)]
    if not found.measured:
        return [Verdict("No width was found: no instance is small enough to be measured.")]
    line = f"No formula for the width was found. It would have to fit the {_extent(found)}."
    return [Verdict(line, *_own_width(found), *_table_of_widths(found))]


def _why_only_checked(case: WidthCase) -> Inline:
    if case.verdict == "proved":
        return ""
    scope = say(" of the case {where}", where=condition(case.condition)) if case.condition else ""
    return say("There is no proof{scope}, because {why}.", scope=scope, why=case.decision.reason)


def _on_screen(found: FoundWidth) -> Verdict:
    theorem, cases = found.theorem, found.cases
    is_proved = all(case.verdict == "proved" for case in cases)
    outcome = "proved for all sizes" if is_proved else "checked, but not proved"
    number = theorem.claims[0].line if theorem.width is None else theorem.width.line
    parts: list[Block] = []
    if len(cases) == 1:
        line = say("Z = {Z}: {outcome}.", Z=cases[0].Z, outcome=outcome)
        if cases[0].decision is not found.decision:
            parts += [Paragraph(f"To use it, end the claim in line {number} as follows:")]
            parts += [b.Code(f"with Z = {cases[0].Z}")]
    else:
        line = say("Z has {count} cases: {outcome}.", count=len(cases), outcome=outcome)
        columns = [Column(head, align="left") for head in ("where", "Z", "verdict")]
        advice = (
            "Each instance is in one case. To use a case, add its where line above the claim in "
            f"line {number}, and end that claim as: with Z = ..."
        )
        rows = [[case.where, case.Z, case.verdict] for case in cases]
        parts += [b.Table("the cases", columns, rows), Paragraph(advice)]
    return Verdict(
        line,
        *parts,
        Paragraph(*map(_why_only_checked, cases)),
        Paragraph(say("The claim means that {sums}.", sums=meaning(theorem))),
        Paragraph(_sharpness(found), "" if _has_a_shift(found) else _EMPTY),
        *_own_width(found),
        *(Paragraph(say("Warning: {warning}", warning=warning)) for warning in theorem.warnings),
    )


def _in_cases(found: FoundWidth) -> Iterator[Block]:
    """One statement whose Z has cases, and then the verdict on each."""
    letters, rows, verdicts = letters_of(found.theorem), [], list[Block]()
    for case in found.cases:
        assert case.condition is not None, "each of several cases has one"
        Z, where = letters.formula(case.formula), condition(case.condition)
        pieces = [*Z.pieces(), rf"\quad\text{{if }} {where.formula()}"]
        rows.append((letters.Z, Math(f"{Z.text} if {where.text}", pieces.copy)))
        verdicts.append(Paragraph(say("Consider the case {where}.", where=where)))
        verdicts += decision_report.blocks(case.decision)[1:]  # without its own statement
    is_proved = all(case.verdict == "proved" for case in found.cases)
    with_a_letter = with_width(found.theorem, Parameter(letters.keys["Z"]))
    (statement,) = stated(with_a_letter, "" if is_proved else "checked only")
    assert isinstance(statement, b.Theorem)
    parts = *statement.blocks, Paragraph("The width is"), b.Equations(*rows)
    yield b.Theorem(*parts, title=statement.title)
    yield from verdicts


@passage.register
def blocks(found: FoundWidth) -> list[Block]:
    """The formula. A paper has the theorem with it, and the verdict."""
    if not found.cases:
        return _without_a_formula(found)
    is_one = len(found.cases) == 1
    proved = decision_report.blocks(found.cases[0].decision) if is_one else _in_cases(found)
    return [
        Only("screen", _on_screen(found)),
        Only("paper", *proved, Paragraph(_sharpness(found)), *_own_width(found)),
    ]
