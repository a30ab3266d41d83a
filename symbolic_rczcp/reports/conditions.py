"""Which conditions and lower bounds a theorem needs."""

from collections.abc import Iterator

from symbolic_rczcp.proving.theorems.exploring.conditions import NeededConditions, Trial
from symbolic_rczcp.reports import confirmation
from symbolic_rczcp.reports import decision as decision_report
from symbolic_rczcp.reports.parts.blocks import Block, Document, Only, Paragraph, Verdict
from symbolic_rczcp.reports.parts.passages import passage
from symbolic_rczcp.reports.parts.words import Math, Value, either, joined, say


def _entry(trial: Trial) -> Document:
    change = trial.change
    decided = {} if trial.decision is None else decision_report.document(trial.decision)
    return {
        "line": trial.line,
        "needed": trial.needed,
        "condition": change.condition.text,
        "weakened_to": change.weaker and change.weaker.text,
        "verdict": decided.get("verdict"),
        "counterexample": decided.get("counterexample"),
        "error": trial.error,
        "reason": trial.reason,
    }


def document(found: NeededConditions) -> Document:
    """The result of ``theorem --conditions``."""
    entries = [_entry(trial) for trial in found.trials]
    return decision_report.document(found.decision) | {"conditions": entries}


def _head(trial: Trial) -> Value:
    what = Math(*trial.change.condition)
    words = {True: "is needed", False: "is not needed", None: "may or may not be needed"}
    answer = trial.answer
    if trial.needed is False and trial.change.weaker is not None:
        answer, words[False] = "not needed as it stands", "is not needed as it stands"
    return either(
        say("Line {line}, {what}: {answer}.", line=trial.line, what=what, answer=answer),
        say("The condition {what} {answer}.", what=what, answer=words[trial.needed]),
    )


def _trial(trial: Trial) -> Iterator[Block]:
    weaker, found = trial.change.weaker, trial.counterexample
    after = say("With {bound} in its place", bound=Math(*weaker)) if weaker else "Without it"
    if trial.error is not None:
        words = "{after}, the statement makes no sense{error}"
    elif found is not None:
        words = "{after}, the theorem is false" + (", but {reason}." if trial.reason else ".")
    elif trial.needed is None:
        words = "{after}, no counterexample was found, but {reason}."
    else:
        words = "{after}, the theorem is proved for all sizes."
    outcome = say(words, after=after, error=either(f": {trial.error}", "."), reason=trial.reason)
    shown = [] if found is None else passage(found)
    sentences = [block.words for block in shown if isinstance(block, Paragraph)]
    yield Paragraph(_head(trial), outcome, *sentences)
    if found is not None:
        command = decision_report.confirming_command(trial.change.theorem, found)
        yield Only("screen", confirmation.to_confirm(command))


def _summary(found: NeededConditions) -> Value:
    verdict = "proved" if found.decision.verdict == "proved" else "checked, but not proved"
    if not found.trials:
        return say("The theorem is {verdict}. It has no condition to try.", verdict=verdict)
    answers = [trial.answer for trial in found.trials]
    counts = (f"{answers.count(answer)} {answer}" for answer in sorted(set(answers)))
    words = "The theorem is {verdict}. Its conditions and lower bounds: {counts}."
    return say(words, verdict=verdict, counts=joined(counts))


@passage.register
def blocks(found: NeededConditions) -> list[Block]:
    """A paragraph on each condition, to follow the theorem."""
    if found.decision.verdict == "refuted":
        decided = decision_report.blocks(found.decision)
        return [*decided, Paragraph("So no condition was tried: each could only seem needed.")]
    warnings = found.decision.theorem.warnings
    spare = sum(trial.needed is False for trial in found.trials)
    return [
        Only("screen", Verdict(_summary(found))),
        *(block for trial in found.trials for block in _trial(trial)),
        Paragraph(
            "Each was changed on its own: two changes together may fail." if spare > 1 else ""
        ),
        Only("screen", *(Paragraph(say("Warning: {text}", text=text)) for text in warnings)),
    ]
