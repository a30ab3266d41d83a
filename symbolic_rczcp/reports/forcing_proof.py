"""A proof by forcing in words, made from its checked steps."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems import spelling
from symbolic_rczcp.proving.theorems.expressions import Expression, Range, Span
from symbolic_rczcp.proving.theorems.forcing import steps
from symbolic_rczcp.proving.theorems.forcing.prover import ForcingProof
from symbolic_rczcp.proving.theorems.forcing.terms import Family, substituted, tidied
from symbolic_rczcp.proving.theorems.linear import minus, plus, power, times, with_powers_collected
from symbolic_rczcp.proving.theorems.statement import ConditionClause, Digits, PartitionClause
from symbolic_rczcp.proving.theorems.symbolic.definedness import facts_of
from symbolic_rczcp.reports import claim
from symbolic_rczcp.reports.parts import blocks
from symbolic_rczcp.reports.parts.blocks import Block, Paragraph
from symbolic_rczcp.reports.parts.passages import passage
from symbolic_rczcp.reports.parts.words import Inline, Math, Value, joined, say
from symbolic_rczcp.reports.theorem_letters import letters_of
from symbolic_rczcp.reports.theorem_words import condition, formula, letter, names, ranging
from symbolic_rczcp.sequences.claims import is_between, is_periodic, with_next

_SUMMANDS = (
    "{sum} at the shift ${tau}$ has one summand ${omega}^({F} - {F}')$ for each two settings of "
    "the digits with the same member and with positions ${tau}$ apart; a prime marks the second "
    "setting."
)
_KNOWN = (
    "We discard groups of summands that add up to 0, and call a digit known once its two settings "
    "agree in every summand that is left."
)
_RULE = (
    "Let ${y}$ be a known digit of the member or the position that runs over all of $Z_{p}$, "
    "whatever the other digits are. Suppose that ${F}$ has the term $(q/{p}) {w} {y} {z}$, with "
    "${z}$ in $Z_{p}${unit}, and that its other terms with ${y}$ hold only known digits. Those "
    "terms cancel in ${F} - {F}'$, and changing ${y}$ in both settings at once keeps ${tau}$ and "
    "all that is known. So the sum over ${y}$ is a multiple of the sum of the powers "
    "${zeta}^{y}$, where "
    "${zeta} = {omega}^((q/{p}) {w} ({z} - {z}'))$. If ${z} != {z}'$, then ${zeta} != 1$ and "
    "${zeta}^{p} = 1$, so that sum is 0. Hence ${z}$ is known: we say that ${y}$ forces ${z}$."
)
_BESIDE_ITSELF = (
    "The only term with {by} and a further digit is {term}, and any term in {by} alone is a "
    "multiple of ${step}$."
)
_KEPT = "In the positions that are kept"


def _all(items: Iterable[Inline]) -> Value:
    return joined(items, last=" and ")


def _digits(groups: tuple[Digits, ...]) -> Value:
    return _all(names(group.stem, group.span) for group in groups)


def _are(groups: tuple[Digits, ...]) -> str:
    return "is" if [group.count for group in groups] == [1] else "are"


def _ranges(ranges: tuple[Range, ...]) -> Value:
    return _all(Math(spelling.text.range(r), spelling.latex.range(r)) for r in ranges)


def _family(family: Family) -> Value:
    words = "{digit} (for {ranges})" if family.ranges else "{digit}"
    return say(words, digit=formula(family.digit), ranges=_ranges(family.ranges))


def _uses(conditions: tuple[ConditionClause, ...]) -> Inline:
    shown = _all(condition(clause.condition) for clause in conditions)
    return say("This uses {conditions}.", conditions=shown) if conditions else ""


def _blocks_in(block: steps.Block) -> list[steps.Block]:
    return [block, *(inner for part in block.parts for inner in _blocks_in(part))]


class _Writer:
    """The letters of one proof, and its sentences."""

    def __init__(self, proof: ForcingProof) -> None:
        self._proof, self._theorem = proof, proof.numbered
        self._letters, self._facts = letters_of(proof.theorem), facts_of(proof.theorem)
        every = (block for round in proof.rounds for block in _blocks_in(round.block))
        findings = [f for block in every for step in block.steps for f in step.findings]
        self._has_units = any(finding.unit != 1 for finding in findings)
        radices = {finding.radix for finding in findings}
        taken = set(proof.numbered.letters)
        self._words: dict[str, Inline] = {"tau": self._letters.tau, "N": self._letters.N}
        self._keys: dict[str, str] = {}
        choices = {
            "F": "FG",
            "y": "yuv",
            "z": "zvt",
            "w": "wut",
            "p": "prP",
            "t": "tru",
            "omega": ("omega", "xi"),
            "zeta": ("zeta", "eta"),
        }
        for place, candidates in choices.items():
            key = self._letters.unused(
                *(c for c in candidates if c not in taken), "lambda", "mu", "nu"
            )
            taken.add(key)
            self._keys[place] = key
            self._words[place] = letter(key)
        if len(radices) == 1 and isinstance(radix := radices.pop(), int | tree.Parameter):
            self._words["p"] = formula(radix)

    def _say(self, template: str, **items: Inline) -> Value:
        return say(template, **self._words, **items)

    def _number(self, node: Expression) -> Math:
        return self._letters.formula(with_powers_collected(node))

    def _shift(self, node: Expression) -> Value:
        """A shift. If a zone ends there, the claim's name for it follows, such as N - Z."""
        theorem = self._theorem
        value = with_powers_collected(theorem.inlined(node))
        for end in (end for zone in theorem.zones for end in zone.span.fields()):
            is_named = tree.WIDTH in tree.walk(end) and not isinstance(value, int)
            if is_named and self._facts.implies(tree.Comparison(end, "=", value)):
                return say("${a} = {b}$", a=self._number(value), b=self._number(end))
        return self._number(node)

    def _roles(self) -> Value:
        theorem = self._theorem
        groups = {"position": theorem.variables, "member": theorem.member_digits}
        groups["set"] = theorem.set_digits
        named = (
            (role, joined(names(g.stem, g.span) for g in digits))
            for role, digits in groups.items()
            if digits
        )
        return _all(
            say("the {role} ({digits})", role=role, digits=digits) for role, digits in named
        )

    def _function(self) -> Value:
        """What F is. Listed members are numbered by new digits."""
        theorem, functions = self._theorem, self._letters.functions
        if len(functions) == 1:
            self._words["F"] = functions[0]
            return self._say(
                "View ${F}$ as a function of the digits of {roles}.", roles=self._roles()
            )
        digits, terms = theorem.member_digits[0], []
        for term in self._proof.terms:
            if any(held.digit.stem == digits.stem for held in term.held):
                value = times(term.weight, *term.factors)
                for over in reversed(term.ranges):
                    value = tree.Repeated(over, value)
                terms.append(value)
        return self._say(
            "Number {functions} in this order by {digits}{order}. Modulo $q$ they are the values "
            "of ${F} = {first} + {more}$.",
            functions=_all(functions),
            digits=ranging((digits,)),
            order="" if digits.span is None else ", the first changing fastest",
            first=functions[0],
            more=formula(tree.Added(tuple(terms or [0]))),
        )

    def _arrangements(self) -> Iterator[Inline]:
        """Why a digit stands in few terms, and why the steps reach all digits."""
        for clause in self._theorem.clauses:
            if isinstance(clause, PartitionClause):
                values = Math(spelling.text.span(clause.span), spelling.latex.span(clause.span))
                words = "Each of {values} occurs exactly once in the blocks {blocks}."
                yield say(words, values=values, blocks=names(clause.name, clause.blocks))

    def _lemma(self) -> Iterator[Block]:
        sets = self._theorem.set_digits
        compared = (
            "Each setting has the {digits} of its own set, so two sets that differ in a known "
        )
        compared += "digit have no summand left."
        yield Paragraph(
            self._function(),
            self._say(
                _SUMMANDS, sum=say("The AACF sum" if not sets else "The sum between two sets")
            ),
            _KNOWN,
            say(compared, digits=_digits(sets)) if sets else "",
        )
        rule = _RULE if self._has_units else _RULE.replace(" {w} ", " ")
        unit = self._say(" and ${w}$ a unit modulo ${p}$") if self._has_units else ""
        yield Paragraph(self._say(rule, unit=unit), *self._arrangements())

    def _is_in_a_cube(self, move: steps.Move, finding: steps.Finding, block: steps.Block) -> bool:
        """Whether a move runs along a path of which a piece leaves only a part free."""
        stems = {group.stem for group in self._theorem.variables}
        is_cube = block.free is not None and block.free == block.used
        return finding.may_be_known and is_cube and {move.by.stem, move.forced.stem} <= stems

    def _move(self, move: steps.Move, finding: steps.Finding, block: steps.Block) -> Value:
        parts: dict[str, Inline] = {"by": formula(move.by), "forced": formula(move.forced)}
        words = "{by} forces {forced}"
        if self._is_in_a_cube(move, finding, block):
            parts["free"] = _digits(self._lowest(1, block.free or 0))
            words = "if {forced} is not known yet, then it is one of {free}; so is {by}{why}, "
            words += "which forces it"
            shown = _all(condition(clause.condition) for clause in finding.conditions)
            parts["why"] = say(" (as {shown})", shown=shown) if finding.conditions else ""
        elif finding.may_be_known:
            words += " unless that is known already"
        words += ", with the unit ${w} = {unit}$" if finding.unit != 1 else ""
        if finding.neighbours:
            parts["others"] = _all(map(_family, finding.neighbours))
            words += ": the other terms with {by} hold no further digit but {others}, known by then"
            words += " where it exists" if len(finding.neighbours) == 1 else " where they exist"
        else:
            words += ": no other term with {by} holds a further digit"
        return self._say(words, unit=formula(finding.unit), **parts)

    def _order(self, move: steps.Move) -> Value:
        parts = []
        for rank in move.rank:
            is_falling = isinstance(rank, tree.Negated)
            shown = formula(rank.value if isinstance(rank, tree.Negated) else rank)
            parts.append(say("{way} {rank}", way="falling" if is_falling else "rising", rank=shown))
        return joined(parts, " and then by ")

    def _step(self, step: steps.Step, block: steps.Block) -> Iterator[Inline]:
        if len(step.moves) > 1:
            a, b = (formula(plus(move.rank[0])) for move in step.moves)
            words = "The next two steps take turns, by rising ${a}$ in the first and ${b}$ in the "
            yield say(words + "second; at a tie the first comes first.", a=a, b=b)
        for move, finding in zip(step.moves, step.findings, strict=True):
            words = "For {ranges}, " if move.ranges else "Next, "
            words += "by {order}, " if move.rank and len(step.moves) == 1 else ""
            parts = {"ranges": _ranges(move.ranges), "order": self._order(move)}
            yield say(words + "{move}.", move=self._move(move, finding, block), **parts)
            yield "" if self._is_in_a_cube(move, finding, block) else _uses(finding.conditions)

    def _step_to_next(self, step: steps.Step) -> Iterator[Inline]:
        (move,), (finding,) = step.moves, step.findings
        values = {over.letter: over.span.low for over in move.ranges}
        by, forced, weight = tidied(substituted((move.by, move.forced, move.term.weight), values))
        holding = [t for t in self._proof.terms if any(h.digit.stem == by.stem for h in t.held)]
        stands_alone = any(len(term.factors) == 1 for term in holding)
        primed = replace(forced, stem=forced.stem + "'")
        yield self._say(
            "Add ${t}$ modulo ${radix}$ to the highest member digit {by} in both settings. That "
            "moves both members on by equally many places, so it permutes the summands. "
            + (_BESIDE_ITSELF if stands_alone else "The only term with {by} is {term}.")
            + " So ${F} - {F}'$ changes by "
            "${change}$, and the sum over ${t}$ is 0 unless ${forced} = {primed}$. Hence {forced} "
            "is known.",
            radix=formula(finding.radix),
            by=formula(by),
            forced=formula(forced),
            primed=formula(primed),
            term=formula(times(weight, by, forced)),
            step=formula(times(tree.Divided(tree.Q, finding.radix), by)),
            change=formula(times(weight, tree.Named(self._keys["t"]), minus(forced, primed))),
        )
        yield _uses(finding.conditions)

    def _lowest(self, first: Expression, last: Expression) -> tuple[Digits, ...]:
        """The digits of the position from one place to another, counted from 1."""
        group, low = self._theorem.variables[0], self._theorem.labels.low
        span = Span(plus(low, first, -1), plus(low, last, -1))
        return (Digits(group.line, group.stem, span, group.radix),)

    def _window(self, block: steps.Block, top: Expression, place: str) -> Iterator[Inline]:
        """Which digits of the position may force, and which are fixed."""
        stems = {group.stem for group in self._theorem.variables}
        is_needed = any(move.by.stem in stems for step in block.steps for move in step.moves)
        facts = []
        if block.used is not None and block.used != top:
            fixed = self._lowest(plus(block.used, 1), top)
            facts.append(say("{fixed} {are} 0 and so known", fixed=_digits(fixed), are=_are(fixed)))
        if block.free is not None and is_needed:
            free = self._lowest(1, block.free)
            words = "{free} {are} free to take all values, and may force"
            facts.append(say(words, free=_digits(free), are=_are(free)))
        if facts:
            yield say("{place}, {facts}.", place=place, facts=joined(facts, "; "))
        elif place != _KEPT:
            yield f"{place}, argue as follows."

    def _zeros(self, zeros: steps.Zeros) -> Value:
        groups = tuple(group for stretch in zeros.stretches for group in stretch.digits)
        first = zeros.stretches[0]
        known = say("As {digits} {are} known, ", digits=_digits(groups), are=_are(groups))
        numbers = {
            "low": self._shift(zeros.span.low),
            "high": self._shift(zeros.span.high),
            "most": self._number(plus(zeros.span.low, -1)),
            "below": self._number(first.low),
            "above": self._number(first.high),
        }
        if groups == self._theorem.variables:
            words = "the two positions are equal, so no summand is left for ${tau} != 0$."
        elif zeros.is_tail:
            words = "the other digits change a position by at most ${most}$, so no summand is left "
            words += "for $|{tau}| >= {low}$."
        else:
            words = "${tau}$ differs from a multiple of ${above}$ by less than ${below}$, "
            words = "${tau}$ is a multiple of ${above}$, " if first.low == 1 else words
            words += "so no summand is left for ${low} <= |{tau}| <= {high}$."
        return joined([known, self._say(words, **numbers)], "")

    def _zeros_and_sets(self, block: steps.Block, goal: steps.Goal) -> Iterator[Inline]:
        yield from map(self._zeros, block.zeros)
        if block.knows_the_set:
            digits = self._theorem.set_digits
            words = "As {digits} {are} known, no summand is left between two different sets"
            words += "." if goal.at_shift_0 else ", at any shift."
            yield say(words, digits=_digits(digits), are=_are(digits))
        yield _uses(block.conditions)

    def _block(
        self, block: steps.Block, goal: steps.Goal, top: Expression, place: str, start: Inline = ""
    ) -> Iterator[Paragraph]:
        """A paragraph for the block, and more for its parts."""
        sentences = [start, *self._window(block, top, place)]
        for step in block.steps:
            is_to_next = with_next(goal.sums[0])
            sentences += self._step_to_next(step) if is_to_next else self._step(step, block)
        if block.split is None:
            yield Paragraph(*sentences, *self._zeros_and_sets(block, goal))
            return
        upper, radix = self._lowest(plus(block.split, 1), top), self._theorem.variables[0].radix
        size, rest = power(radix, block.split), block.parts[1].length
        between = self._theorem.inlined(minus(block.length, plus(size, rest)))
        are_two = with_powers_collected(between) == 0
        pieces = say(
            "The positions form {pieces} of ${size}$ and a last piece of ${rest}$, which the known "
            "{upper} {tell} apart. Both positions of a summand thus lie in one piece, so we treat "
            "each piece alone.",
            pieces="a first piece" if are_two else "whole pieces",
            size=self._number(size),
            rest=self._number(rest),
            upper=_digits(upper),
            tell="tells" if _are(upper) == "is" else "tell",
        )
        yield Paragraph(*sentences, pieces)
        first = "In the first piece" if are_two else "In a whole piece"
        yield from self._block(block.parts[0], goal, block.split, first)
        yield from self._block(block.parts[1], goal, block.split, "In the last piece")

    def _start(self, goal: steps.Goal) -> Value:
        digits = self._theorem.member_digits
        members = say("{digits} {are}", digits=_digits(digits), are=_are(digits))
        members = members if digits else say("no digit is")
        if with_next(goal.sums[0]):
            sums = _all(
                say(claim.noun_of(sum) + " between sets" * is_between(sum)) for sum in goal.sums
            )
            words = "For the {sums}, start afresh with no digit known. The second setting now has "
            words += "the next member, in cyclic order."
            return say(words, sums=sums)
        if goal.at_shift_0:
            words = "At ${tau} = 0$ between two sets, the digits of the member and the position "
            return self._say(words + "are known from the start.")
        if not self._theorem.set_digits:
            return say("At the start, {members} known.", members=members)
        if not any(map(is_between, goal.sums)):
            return say(
                "Within one set, the digits of the member and the set are known from the start."
            )
        which = (
            "two different sets"
            if all(map(is_between, goal.sums))
            else "any two sets, equal or not"
        )
        return say("Compare {which}. At the start, {members} known.", which=which, members=members)

    def blocks(self) -> Iterator[Block]:
        yield from self._lemma()
        for round in self._proof.rounds:
            top = self._theorem.variable_count
            yield from self._block(round.block, round.goal, top, _KEPT, self._start(round.goal))
        is_cyclic = any(is_periodic(zone.sum) for zone in self._theorem.zones)
        periodic = "A periodic sum at ${tau}$ adds the aperiodic ones at ${tau}$ and ${tau} - {N}$."
        yield Paragraph(
            self._say(periodic) if is_cyclic else "",
            "These are all the sums and shifts of the claim.",
        )


@passage.register
def written(proof: ForcingProof) -> list[Block]:
    """The proof, to stand under its theorem."""
    return [blocks.Theorem(*_Writer(proof).blocks(), kind="Proof")]
