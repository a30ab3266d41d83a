"""What a theorem assumes, in sentences that start with "Let"."""

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.statement import (
    AlphabetClause,
    Clause,
    ConditionClause,
    IntegerClause,
    PartitionClause,
    PermutationClause,
    Theorem,
    bound_by,
)
from symbolic_rczcp.reports.parts.words import Value, joined, say
from symbolic_rczcp.reports.theorem_words import condition, formula, integers_in, letter, names


def _alphabet(clause: AlphabetClause) -> Value:
    divisors = joined(map(formula, clause.divisors), last=" and ")
    if clause.is_fixed:
        return say("$q = {q}$", q=formula(clause.divisors[0]))
    if clause.divisors == (2,):
        return say("$q$ be even")
    words = "$q$ be a multiple of " if len(clause.divisors) == 1 else "$q$ be a common multiple of "
    return say(words + "{divisors}", divisors=divisors)


def _bounds(clause: IntegerClause) -> Value:
    name, low = letter(clause.name), formula(clause.low)
    if clause.high is None:
        return say("${name} >= {low}$", name=name, low=low)
    if clause.high == clause.low:
        return say("${name} = {low}$", name=name, low=low)
    return say("${low} <= {name} <= {high}$", name=name, low=low, high=formula(clause.high))


def _partition(clause: PartitionClause) -> Value:
    first = clause.blocks.low
    ends = (tree.Entry(clause.name, first, at) for at in (1, tree.Parameter(clause.sizes, first)))
    start, end = map(formula, ends)
    return say(
        "{span} be partitioned into non-empty ordered blocks {blocks} of sizes {sizes}, where "
        "${block} = ({start}..{end})$ and so on",
        span=integers_in(clause.span),
        blocks=names(clause.name, clause.blocks),
        sizes=names(clause.sizes, clause.blocks),
        block=formula(tree.Parameter(clause.name, first)),
        start=start,
        end=end,
    )


def _phrase(run: list[Clause]) -> Value:
    """What follows the word "Let", or "Suppose that"."""
    demands: list[Value] = [
        _bounds(clause) if isinstance(clause, IntegerClause) else condition(clause.condition)
        for clause in run
        if isinstance(clause, IntegerClause | ConditionClause)
    ]
    listed = joined(demands, last=" and ")
    match run[0]:
        case AlphabetClause() as clause:
            return _alphabet(clause)
        case PartitionClause() as clause:
            return _partition(clause)
        case PermutationClause(_, name, span):
            words = "{name} be a permutation of {span}" + (" with {demands}" if demands else "")
            return say(words, name=letter(name), span=integers_in(span), demands=listed)
        case IntegerClause():
            integers = [letter(clause.name) for clause in run if isinstance(clause, IntegerClause)]
            noun = "an integer" if len(integers) == 1 else "integers"
            words = "{names} be {noun} with {demands}"
            return say(words, names=joined(integers, last=" and "), noun=noun, demands=listed)
    return listed


def _goes_on(theorem: Theorem, run: list[Clause], clause: Clause) -> bool:
    """Whether a clause belongs to the phrase before it.

    A condition with words of its own, such as "or" or "for all", would be ambiguous in a list.
    """
    if not isinstance(clause, ConditionClause):
        return isinstance(clause, IntegerClause) and isinstance(run[0], IntegerClause)
    is_simple = isinstance(clause.condition, tree.Comparison | tree.Maps | tree.Coprime)
    is_about_it = any(bound_by(earlier) & theorem.needs(clause) for earlier in run)
    return is_simple and is_about_it and isinstance(run[0], IntegerClause | PermutationClause)


def hypotheses(theorem: Theorem) -> list[Value]:
    """The clauses in their order, with each let written out."""
    runs: list[list[Clause]] = []
    for clause in theorem.inlined(theorem.clauses):
        if isinstance(clause, AlphabetClause) and clause.divisors == (tree.Q,):
            continue  # a bound on q has said all
        if runs and _goes_on(theorem, runs[-1], clause):
            runs[-1].append(clause)
        else:
            runs.append([clause])
    sentences = []
    while runs:
        run = runs.pop(0)
        if isinstance(run[0], ConditionClause):
            sentences.append(say("Suppose that {it}.", it=_phrase(run)))
        elif runs and {type(run[0]), type(runs[0][0])} == {AlphabetClause, IntegerClause}:
            words = "Let {first}, and let {second}."
            sentences.append(say(words, first=_phrase(run), second=_phrase(runs.pop(0))))
        else:
            sentences.append(say("Let {it}.", it=_phrase(run)))
    return sentences


def conditions_in_short(theorem: Theorem) -> list[Value]:
    """The same as formulas, for a cell of a table. The alphabet is left out."""
    found = []
    for clause in theorem.inlined(theorem.clauses):
        match clause:
            case IntegerClause():
                found.append(_bounds(clause))
            case ConditionClause():
                found.append(condition(clause.condition))
            case PermutationClause(_, name, span):
                found.append(say("{pi} permutes {span}", pi=letter(name), span=integers_in(span)))
            case PartitionClause(_, name, span, blocks, sizes):
                words = "{blocks} of sizes {sizes} partition {span}"
                parts = {"blocks": names(name, blocks), "sizes": names(sizes, blocks)}
                found.append(say(words, span=integers_in(span), **parts))
    return found
