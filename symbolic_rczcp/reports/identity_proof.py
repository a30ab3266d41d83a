"""A proof by identities in words, made from its checked steps."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems import spelling
from symbolic_rczcp.proving.theorems.expressions import Expression, Span
from symbolic_rczcp.proving.theorems.given import GivenPair
from symbolic_rczcp.proving.theorems.identities.argument import (
    Argument,
    Definition,
    Factor,
    Identity,
    Reach,
    Symbol,
    Term,
    Use,
)
from symbolic_rczcp.proving.theorems.identities.terms import TermSpelling, tidied, unused
from symbolic_rczcp.proving.theorems.linear import times
from symbolic_rczcp.reports import claim
from symbolic_rczcp.reports.given_pairs import NOUNS, agreement_in_words, pair_name
from symbolic_rczcp.reports.parts import blocks
from symbolic_rczcp.reports.parts.blocks import Block, Equations, Paragraph
from symbolic_rczcp.reports.parts.passages import passage
from symbolic_rczcp.reports.parts.widths import packed
from symbolic_rczcp.reports.parts.words import Inline, Math, Value, joined, say
from symbolic_rczcp.reports.theorem_letters import letters_of, without_lets
from symbolic_rczcp.reports.theorem_words import letter
from symbolic_rczcp.sequences.claims import Sum, is_between, is_periodic, with_next

_LETTERS = {"z": "zwt", "p": "pxgh", "r": "ryhg", "n": "nml", "k": "kjl"}
_LETTERS |= {"R": "RQ", "P": "PT", "i": "il", "j": "jlh"}
_START = (
    "Write a sequence of length ${n}$ as the polynomial "
    "${p} = {p}_0 + ... + {p}_({n}-1) {z}^({n}-1)$, and let {p_star} have the conjugate "
    "coefficients and the opposite exponents. The correlation of ${p}$ and ${r}$ at the shift "
    "${tau}$ is the coefficient of ${z}^(-{tau})$ in ${p} {r_star}$."
)
_OPERATIONS = {
    "concatenate": "joining ${r}$ to its end gives ${p} + {z}^{n} {r}$",
    "interleave": "interleaving it with ${r}$ gives ${p}({z}^2) + {z} {r}({z}^2)$ (likewise for "
    "more parts)",
    "kron": "the Kronecker product of ${r}$ and ${p}$ is ${r}({z}^{n}) {p}({z})$",
    "reverse": "its reverse is ${z}^({n}-1) {p}(1/{z})$",
    "conj": "its conjugate is ${p_star}(1/{z})$",
}
_CZCP_ENDS = (
    "In a CZCP of width ${n} >= 1$, the two sequences are equal on the ${n}$ entries at one end "
    "and opposite on the ${n}$ at the other. Indeed, let ${p}$ and ${r}$ be their sum and "
    "difference. The AACF and ACCF sums are "
    "$({p} {p_star} {plus_minus} {r} {r_star})/2$, so the autocorrelations of ${p}$ and ${r}$ are "
    "0 at the last ${n}$ shifts. One of the two starts with a non-zero entry, so these shifts, "
    "from the largest down, make its last ${n}$ entries 0. As ${p} + {r}$ has no zero entry, the "
    "other ends with a non-zero entry, and likewise starts with ${n}$ zeros."
)
_GOLAY_ENDS = (
    "If the sequences of a Golay pair are longer than ${n}$, and equal (opposite) on ${n}$ entries "
    "at one end, then they are opposite (equal) on ${n}$ entries at the other end, so their length "
    "is at least $2 {n}$. Indeed, of their sum and difference, one is 0 on those entries, so the "
    "autocorrelation of the other is 0 at the last ${n}$ shifts. That other has a non-zero entry "
    "at this end, and so ${n}$ zeros at the far end."
)
_ROOTS = (
    "Their entries are roots of unity: at each position, the sums in their definition leave just "
    "one product of given entries or their conjugates, up to its sign."
)
_COLUMN_LINES, _LINE_CHARACTERS, _DISPLAY_POINTS = 53, 62, 215.0
"""What a column of IEEEtran holds."""


def _all(items: Iterable[Inline]) -> Value:
    return joined(items, last=" and ")


def _named(name: str) -> Factor:
    return Factor(Symbol(name, "given", is_real=False, is_constant=False))


def _product(*factors: Factor) -> Term:
    return Term(1, 1, 0, factors)


def _strides(argument: Argument) -> dict[Symbol, Expression]:
    """The symbols of each pair that stands at one power of z throughout, with its exponent."""
    sums = (terms for i in argument.identities for terms in (i.terms, i.multiplied_out))
    factors = {f for terms in (*argument.members, *sums) for term in terms for f in term.factors}
    strides: dict[Symbol, Expression] = {}
    for pair in argument.theorem.given:
        symbols = {d.symbol for d in argument.definitions if d.pair == pair.names}
        own = [f for f in factors if f.symbol in symbols and not f.symbol.is_constant]
        is_plain = all(f.symbol.is_real or f.is_conjugate == f.is_inverted for f in own)
        if is_plain and len({f.stride for f in own}) == 1 and own[0].stride != 1:
            strides |= {f.symbol: f.stride for f in own}
    return strides


def _chain(names: Sequence[Math]) -> Math:
    """Some names with equals signs between them."""
    pieces = [names[0].formula(), *(f"= {name.formula()}" for name in names[1:])]
    return Math(" = ".join(name.text for name in names), lambda: pieces)


class _Writer:
    """The letters of one proof, and its sentences.

    With ``terse`` 1 it skips a step of each sum, and with 2 also the proofs of its lemmas.
    """

    def __init__(self, argument: Argument, terse: int) -> None:
        self._argument, self._theorem, self._terse = argument, argument.theorem, terse
        self._letters, self._strides = letters_of(argument.theorem), _strides(argument)
        taken, keys = {definition.symbol.name for definition in argument.definitions}, {}
        for place, choices in _LETTERS.items():
            taken |= {choice for choice in choices if self._letters.unused(choice) != choice}
            keys[place] = unused(choices, taken)
            taken.add(keys[place])
        self._text = TermSpelling(spelling.text, keys["z"])
        self._latex = TermSpelling(spelling.latex, keys["z"])
        tau = self._letters.tau
        self._words: dict[str, Inline] = {
            **{place: letter(key) for place, key in keys.items()},
            **{f"{place}_star": self._sum([_product(_named(keys[place]).star)]) for place in "pr"},
            "tau": tau,
            "distance": Math(f"|{tau.text}|", f"|{tau.formula()}|"),
            "k_size": Math(f"|{letter(keys['k']).text}|", f"|{letter(keys['k']).formula()}|"),
            "N": self._letters.N,
            "sum": Math("sum", r"\sum"),
            "plus_minus": Math("+/-", r"\pm"),
        }

    def _say(self, template: str, **items: Inline) -> Value:
        return say(template, **self._words | items)

    def _number(self, node: Expression) -> Math:
        return self._letters.formula(tidied(without_lets(self._theorem, node)))

    def _sum(self, terms: Sequence[Term]) -> Math:
        """Some terms, without the strides that are stated once for all."""

        def short(factor: Factor) -> Factor:
            return replace(factor, stride=1) if factor.symbol in self._strides else factor

        shown = [replace(term, factors=tuple(map(short, term.factors))) for term in terms]
        return Math(self._text(*shown), lambda: self._latex.pieces(shown))

    def _interval(self, span: Span) -> Value:
        return say("$[{low}, {high}]$", low=self._number(span.low), high=self._number(span.high))

    def _norm(self, *both: Definition) -> Math:
        return self._sum([_product(Factor(d.symbol), Factor(d.symbol).star) for d in both])

    def _sidelobes(self, definition: Definition) -> Value:
        low, high = map(self._number, definition.spans[0].fields())
        return self._say("exponents ${k}$ have ${low} <= {k_size} <= {high}$", low=low, high=high)

    def _halves(self, pair: GivenPair, use: Use, own: dict[str, Definition]) -> Iterator[Value]:
        c, d = own["sum"], own["difference"]
        words: dict[str, Inline] = dict(zip("ab", map(letter, pair.names), strict=True))
        words |= {"c": letter(c.symbol.name), "d": letter(d.symbol.name)}
        words |= {"c_value": self._sum(c.terms), "d_value": self._sum(d.terms)}
        words |= {"c_span": self._interval(c.spans[0]), "d_span": self._interval(d.spans[0])}
        b = "{c} - {d}"
        if "sign" in own:
            words["s"], b = letter(own["sign"].symbol.name), "{s} ({c} - {d})"
            sign = "Take ${s} = {plus_minus} 1$ with ${b} = {s} {a}$ on the first {W} entries, and "
            sign += "so ${b} = -{s} {a}$ on the last {W}."
            yield self._say(sign, W=self._number(pair.width or 0), **words)
        halves = "With ${c} = {c_value}$ and ${d} = {d_value}$, we have ${a} = {c} + {d}$ and "
        yield say(halves + "${b} = " + b + "$.", **words)
        if use == "split":
            yield say("The exponents of {c} and {d} lie in {c_span}.", **words)
        else:
            why = "So " if "sign" in own else "As {ends}, "
            if "sign" not in own and (pair.kind == "czcp" or use == "mirrored"):
                why += "and by the above, "
            ends = _all(agreement_in_words(pair, end) for end in pair.agreements)
            where = "the exponents of {c} lie in {c_span}, and those of {d} in {d_span}."
            yield say(why + where, ends=ends, **words)
        if use == "split" and c.symbol.is_real:
            signs = "At each position, one of {c} and {d} is 0 and the other is ${plus_minus} 1$."
            yield self._say(signs, **words)

    def _pair(self, pair: GivenPair, use: Use) -> Iterator[Value]:
        """What is used of a given pair."""
        a, b, *others = (d for d in self._argument.definitions if d.pair == pair.names)
        if a.symbol.is_constant:
            yield say("Each of {names} is one root of unity.", names=_all(map(letter, pair.names)))
            return
        own: dict[str, Definition] = {definition.symbol.role: definition for definition in others}
        items: dict[str, Inline] = {"it": pair_name(pair), "noun": NOUNS[pair.kind]}
        if use == "plain":
            words = "As {it} is a {noun}, ${norm} = {constant}"
            items["constant"] = self._number(times(2, pair.length))
        else:
            yield from self._halves(pair, use, own)
            words = "As {it} is a {noun}, ${halves} = ({norm})/2 = {constant}"
            items["halves"] = self._norm(own["sum"], own["difference"])
            items["constant"] = self._number(pair.length)
        if "rest" in own:
            items |= {"E": letter(own["rest"].symbol.name), "rest": self._sidelobes(own["rest"])}
        end = " + {E}$ for some {E} whose {rest}." if "rest" in own else "$."
        yield say(words + end, norm=self._norm(a, b), **items)
        terms = (term for identity in self._argument.identities for term in identity.terms)
        used = {factor.symbol for term in terms for factor in term.factors}
        if (B := own.get("own")) and B.symbol in used:
            name, value = letter(B.symbol.name), self._sum(B.terms)
            yield say(
                "Let ${B} = {value}$; its {rest}.", B=name, value=value, rest=self._sidelobes(B)
            )

    def _lemma(self, words: str) -> Block:
        hint = "The last ${n}$ shifts of their sum and of their difference show this."
        return Paragraph(
            self._say(words.partition("Indeed")[0] + hint if self._terse > 1 else words)
        )

    def _hypotheses(self) -> Iterator[Block]:
        uses = list(zip(self._theorem.given, self._argument.uses, strict=True))
        if any(pair.kind == "czcp" and use == "ends" for pair, use in uses):
            yield self._lemma(_CZCP_ENDS)
        if "mirrored" in self._argument.uses:
            yield self._lemma(_GOLAY_ENDS)
        yield Paragraph(*(sentence for pair, use in uses for sentence in self._pair(pair, use)))

    def _at_strides(self) -> Iterator[Value]:
        for stride in dict.fromkeys(self._strides.values()):
            own = [d for d in self._argument.definitions if self._strides.get(d.symbol) == stride]
            words = "From here on, take {names} at {power}, which multiplies the exponents by {K}"
            spans = [
                say(
                    "those of {name} lie in {span}",
                    name=letter(d.symbol.name),
                    span=self._interval(Span(*(times(stride, end) for end in d.spans[0].fields()))),
                )
                for d in own
                if len(d.spans) == 1 and not self._terse
            ]
            yield say(
                words + (": {spans}." if spans else "."),
                names=_all(letter(d.symbol.name) for d in own),
                power=self._sum([Term(1, 1, stride, ())]),
                K=self._number(stride),
                spans=_all(spans),
            )

    def _members(self) -> Iterator[Block]:
        rows = zip(self._letters.functions, map(self._sum, self._argument.members), strict=True)
        if not (new := [(name, value) for name, value in rows if name.text != value.text]):
            return
        nodes = list(self._theorem.nodes(self._theorem.members))
        used = {node.name for node in nodes if isinstance(node, tree.Operation)}
        rules = joined((self._say(w) for n, w in _OPERATIONS.items() if n in used), last=", and ")
        symbols = (definition.symbol for definition in self._argument.definitions)
        has_real = any(symbol.is_real and symbol.role == "given" for symbol in symbols)
        real = self._say("If it is real, ${p}(1/{z}) = {p_star}$.")
        yield Paragraph(
            self._say("For ${p}$ of length ${n}$, {rules}.", rules=rules) if used else "",
            real if has_real and "reverse" in used else "",
            *self._at_strides(),
            "So, once they are cut, the members are"
            if self._theorem.cuts
            else "So the members are",
        )
        yield Equations(*new)
        if any(isinstance(node, tree.Added | tree.Divided) for node in nodes):
            yield Paragraph(_ROOTS)

    def _name(self, sum: Sum, first: Inline, second: Inline) -> Math:
        """R, or P if it is periodic. A plus marks the next member, and a code has two arguments."""
        words = ("{P}" if is_periodic(sum) else "{R}") + ("^+" if with_next(sum) else "")
        words += "({first}, {second})" if self._theorem.listed_sets > 1 else ""
        name = self._say(f"${words}$", first=first, second=second)
        return Math(name.text, name.latex().strip("$"))

    def _meaning(self, sum: Sum) -> Value:
        """Which polynomial holds a sum."""
        members = list(map(_named, self._letters.member_keys))
        others = [*members[1:], members[0]] if with_next(sum) else members
        listed = self._sum([_product(x, y.star) for x, y in zip(members, others, strict=True)])
        value, where = "{listed}", ""
        if self._theorem.listed_sets > 1:
            value = "{sum} {p} {r_star}"
            where = ", where ${p}$ runs over the set {i}, and ${r}$ is the member of the set "
            where += "{other} in the " + (
                "cyclically next place" if with_next(sum) else "same place"
            )
        if is_between(sum) and not with_next(sum):
            where += ". By symmetry, take ${i} < {j}$"
        if is_periodic(sum):
            value = "(1 + {z}^{N} + {z}^(-{N})) (" + value + ")"
        other = self._words["j" if is_between(sum) else "i"]
        return self._say(
            "The {noun} is ${name} = " + f"{value}${where}.",
            noun=claim.label_of(sum),
            name=self._name(sum, self._words["i"], other),
            listed=listed,
            other=other,
        )

    def _rows(self, identities: list[Identity]) -> Iterator[tuple[Math | str, Math]]:
        """Each sum, as it is multiplied out and as it ends. Equal sums share their rows."""
        rows: dict[tuple[str, ...], tuple[list[Math], list[Math]]] = {}
        for identity in identities:
            steps = [self._sum(identity.multiplied_out), self._sum(identity.terms)]
            steps = steps[1:] if self._terse or steps[0].text == steps[1].text else steps
            names, _ = rows.setdefault(tuple(step.text for step in steps), ([], steps))
            names.append(self._name(identity.sum, identity.sets[0] + 1, identity.sets[-1] + 1))
        for (name, *others), steps in rows.values():
            first, *later = [_chain(others), *steps] if others else steps
            yield name, first
            yield from (("", step) for step in later)

    def _reach(self, reach: Reach) -> Value:
        """A chain of inequalities, from the zones below some exponents to those above them."""
        words = "{k_size}" if reach.is_absolute else "{k}"
        is_one = reach.span.low == reach.span.high
        words = words + " = {high}" if is_one else "{low} <= " + words + " <= {high}"
        words = (
            "$" + "{above} < " * bool(reach.above) + words + " < {below}" * bool(reach.below) + "$"
        )
        words += "" if reach.step == 1 else " in steps of {step}"
        words += "" if reach.is_absolute else ", up to their sign"
        words += "" if reach.above or reach.below else ", and none of these is in a zone"
        numbers = {"low": reach.span.low, "high": reach.span.high, "step": reach.step}
        for side, ends in (("above", reach.above), ("below", reach.below)):
            numbers[side] = ends[0] if len(ends) == 1 else tree.Extremum(ends, side == "above")
        return self._say(words, **{name: self._number(node) for name, node in numbers.items()})

    def _reaches(self, identities: list[Identity]) -> Iterator[Value]:
        """Where the exponents are. The largest group of terms comes last, and need not be named."""
        groups: dict[tuple[Reach, ...], dict[str, Inline]] = {}
        for term in (term for identity in identities for term in identity.terms):
            name = self._sum([replace(term, weight=1, divisor=1)])
            shown = "the constant" if name.text == "1" else name
            groups.setdefault(term.reaches, {})[name.text] = shown
        ordered = sorted(groups.items(), key=lambda group: len(group[1]))
        start = "The exponents ${k}$"
        for place, (reaches, group) in enumerate(ordered, 1):
            names = list(group.values())
            if place == len(ordered) and len(names) > 2:
                names = ["each other term" if place > 1 else "each term"]
            where = joined(map(self._reach, reaches), ", or ")
            if names == ["the constant"]:
                yield say("The constant belongs to the shift 0, which is in no zone.")
            else:
                yield self._say(start + " of {names} have {where}.", names=_all(names), where=where)
                start = "Those"

    def _conclusion(self, identities: list[Identity]) -> Iterator[Value]:
        yield from self._reaches(identities)
        zones = (
            self._say(
                "${distance} = {low}$" if low == high else "${low} <= {distance} <= {high}$",
                low=self._number(low),
                high=self._number(high),
            )
            for low, high in map(Span.fields, identities[0].zones)
        )
        noun = claim.label_of(identities[0].sum)
        yield say("So the {noun} is 0 for {zones}.", noun=noun, zones=_all(zones))

    def _sums(self) -> Iterator[Block]:
        for sum, of_sum in groupby(self._argument.identities, lambda identity: identity.sum):
            by_zones: dict[tuple[Span, ...], list[Identity]] = {}
            for identity in of_sum:
                by_zones.setdefault(identity.zones, []).append(identity)
            meaning: Inline = self._meaning(sum)
            for identities in by_zones.values():
                uses_pairs = any(
                    self._sum(i.terms).text != self._sum(i.multiplied_out).text for i in identities
                )
                how = (
                    "Multiply out, and use the relations above:" if uses_pairs else "Multiply out:"
                )
                yield Paragraph(meaning, how)
                yield Equations(*self._rows(identities))
                yield Paragraph(*self._conclusion(identities))
                meaning = ""

    def blocks(self) -> Iterator[Block]:
        yield Paragraph(self._say(_START))
        yield from self._hypotheses()
        yield from self._members()
        yield from self._sums()
        if not self._argument.identities:
            yield Paragraph("Every zone of the claim is empty.")


def _lines(block: Block) -> float:
    """About how many lines of a column a paragraph or a display takes."""
    if isinstance(block, Equations):
        return 0.5 + 1.25 * sum(
            len(packed(side.pieces(), _DISPLAY_POINTS)) for _, side in block.rows
        )
    return 0.5 + len(block.words.text) / _LINE_CHARACTERS if isinstance(block, Paragraph) else 0


@passage.register
def written(argument: Argument) -> list[Block]:
    """The proof, to stand under its theorem, if it fits a column."""
    for terse in range(3):
        body = list(_Writer(argument, terse).blocks())
        if sum(map(_lines, body)) <= _COLUMN_LINES:
            return [blocks.Theorem(*body, kind="Proof")]
    count = sum(len(identity.terms) for identity in argument.identities)
    return [Paragraph(f"The proof has {count:,} terms, and is too long to print in a column.")]
