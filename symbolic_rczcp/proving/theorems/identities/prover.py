"""The proof by identities: each sum is a polynomial, none of whose terms reaches into a zone."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from symbolic_rczcp.proving.theorems import spelling
from symbolic_rczcp.proving.theorems.effort import NoProof
from symbolic_rczcp.proving.theorems.expressions import Span, as_json
from symbolic_rczcp.proving.theorems.identities.argument import Argument, Identity, Term
from symbolic_rczcp.proving.theorems.identities.expansion import Expansion
from symbolic_rczcp.proving.theorems.identities.forms import mirror_bounds
from symbolic_rczcp.proving.theorems.identities.numbers import Numbers
from symbolic_rczcp.proving.theorems.identities.polynomials import Polynomial, terms_of
from symbolic_rczcp.proving.theorems.identities.reaches import reach, zones_of
from symbolic_rczcp.proving.theorems.identities.replay import LONGEST, Trial, is_short
from symbolic_rczcp.proving.theorems.identities.roots import require_roots
from symbolic_rczcp.proving.theorems.identities.terms import TermSpelling, tidied, unused
from symbolic_rczcp.proving.theorems.statement import Instance, Theorem
from symbolic_rczcp.proving.theorems.sweep.measuring import Counterexample
from symbolic_rczcp.proving.theorems.sweep.values import Values
from symbolic_rczcp.proving.theorems.symbolic.definedness import facts_of
from symbolic_rczcp.proving.theorems.symbolic.facts import Facts
from symbolic_rczcp.sequences.claims import Sum
from symbolic_rczcp.sequences.deciding import sets_of

_MOST_PAIRS = 4


@dataclass(frozen=True)
class IdentityProof:
    """A ``Proof``."""

    argument: Argument
    method, cases, states = "identity", 1, 0

    def parts(self) -> list[dict[str, Any]]:
        """Each identity, with what its symbols stand for."""
        definitions = {"definitions": as_json(self.argument.definitions)}
        return [as_json(identity) | definitions for identity in self.argument.identities]

    def replay(self, instance: Instance) -> None:
        """Compare each sum of an instance with what its identity says that it is."""
        Trial(self.argument, instance).check()


def _expansions(numbers: Numbers, mirror: bool) -> Iterator[Expansion]:
    """Without the ends of the given pairs, and then with them. To ``mirror`` is to use Lemma 3."""
    pairs = numbers.theorem.given
    if sum(numbers.of(pair.length) != 1 for pair in pairs) > _MOST_PAIRS:
        raise NoProof(f"it has more than {_MOST_PAIRS} given pairs")
    plain = shortest = Expansion(numbers, tuple("plain" for _ in pairs))
    for k in range(len(pairs)):  # a file that speaks of (a + b)/2 is shorter in c and d
        split = Expansion(numbers, (*shortest.uses[:k], "split", *shortest.uses[k + 1 :]))
        shortest = min(shortest, split, key=lambda expansion: sum(map(len, expansion.members)))
    if not mirror:
        yield from dict.fromkeys([shortest, plain])
    uses = list(shortest.uses)
    for k, pair in enumerate(pairs):
        if pair.agreements or pair.kind == "czcp":
            uses[k] = "mirrored" if mirror and pair.kind == "golay" else "ends"
    if mirror or tuple(uses) != shortest.uses:
        yield Expansion(numbers, tuple(uses))


def _named(expansion: Expansion, term: Term, sum: Sum) -> str:
    """A term in words, with the letters in it that the file does not have."""
    text, meanings = TermSpelling(spelling.text, unused("z", expansion.taken)), []
    used = [factor.symbol for factor in term.factors]
    for symbol, definition in reversed(expansion.definitions.items()):
        if symbol in used and symbol.name not in expansion.theorem.lengths:
            used += [factor.symbol for part in definition.terms for factor in part.factors]
            value = "1 or -1" if symbol.role == "sign" else text(*definition.terms)
            meanings.append(f"{spelling.text.name(symbol.name)} = {value}")
    where = f" (where {', '.join(reversed(meanings))})" if meanings else ""
    return f"the term {text(term)}{where} of the {sum} sum"


def _terms(
    expansion: Expansion, polynomial: Polynomial, sum: Sum, zones: tuple[Span, ...]
) -> tuple[Term, ...]:
    """The terms of a sum, each with why it misses some zones."""
    terms, numbers = [], expansion.numbers
    for key, term in zip(polynomial, terms_of(polynomial, numbers), strict=True):
        reaches = []
        for interval in expansion.intervals(key):
            if (found := reach(key, interval, zones, numbers)) is None:
                low, high = (spelling.text(tidied(numbers.tree(end))) for end in interval)
                raise NoProof(
                    f"{_named(expansion, term, sum)} has exponents from {low} to {high}, and may "
                    f"reach into the zone {', '.join(map(spelling.text.span, zones))}"
                )
            reaches.append(found)
        terms.append(replace(term, reaches=tuple(dict.fromkeys(reaches))))
    return tuple(terms)


def _effort(polynomial: Polynomial) -> tuple[bool, int]:
    """A reader prefers a sum without a letter for one sequence's sidelobes, and a short one."""
    return any(f.symbol.role == "own" for _, fs in polynomial for f in fs), len(polynomial)


def _factor_count(polynomial: Polynomial) -> int:
    """Where this is least, most has cancelled, so a term that is left best explains a failure."""
    return sum(len(factors) for _, factors in polynomial)


def _identities(expansion: Expansion, sum: Sum, sets: tuple[int, ...]) -> list[Identity]:
    """One identity for all the zones of a sum if there is one, and else one for each zone."""
    ways = list({frozenset(way.items()): way for way in expansion.sums(sum, sets)}.values())
    multiplied_out = terms_of(ways[0], expansion.numbers)

    def identity(zones: tuple[Span, ...]) -> Identity:
        reasons: dict[int, NoProof] = {}
        for polynomial in sorted(ways, key=_effort):
            try:
                terms = _terms(expansion, polynomial, sum, zones)
                return Identity(sum, sets, zones, terms, multiplied_out)
            except NoProof as reason:
                reasons.setdefault(_factor_count(polynomial), reason)
        raise reasons[min(reasons)]

    zones = zones_of(sum, expansion.numbers)
    if len(zones) > 1:
        with suppress(NoProof):
            return [identity(zones)]
    return [identity((zone,)) for zone in zones]


def _proof(numbers: Numbers, mirror: bool) -> IdentityProof:
    require_roots(numbers)
    sums = dict.fromkeys(zone.sum for zone in numbers.theorem.zones)
    goals = [(sum, sets) for sum in sums for sets in sets_of(sum, numbers.theorem.listed_sets)]
    for expansion in _expansions(numbers, mirror):
        try:
            found = tuple(i for goal in goals for i in _identities(expansion, *goal))
            return IdentityProof(expansion.argument(found))
        except NoProof as reason:
            last = reason
    raise last


def prove(theorem: Theorem, samples: Sequence[Instance]) -> IdentityProof:
    """A proof for all lengths, widths and even q. The samples only speed up the search."""
    if samples and not any(is_short(Values(theorem, sample)) for sample in samples):
        raise NoProof(f"no instance of a length up to {LONGEST:,} was found to replay a proof on")
    try:
        return _proof(Numbers(facts_of(theorem), samples), mirror=False)
    except NoProof:
        if not (bounds := mirror_bounds(theorem)):
            raise
    return _proof(Numbers(facts_of(theorem, *bounds), samples), mirror=True)


def where_it_stops(theorem: Theorem, found: Counterexample) -> str | None:
    """A term that is not 0 at the shift at which a counterexample fails."""
    if found.instance is None or not is_short(Values(theorem, found.instance)):
        return None
    with suppress(NoProof):
        facts = Facts(theorem)
        for clause in (*theorem.clauses, *theorem.given):
            facts.assume(clause)
        (expansion,) = _expansions(Numbers(facts, [found.instance]), mirror=True)
        trial = Trial(expansion.argument(), found.instance)
        shortest = min(expansion.sums(found.sum, found.sets), key=_factor_count)
        for term in terms_of(shortest, expansion.numbers):
            if -found.shift in trial.term(term):
                named = _named(expansion, term, found.sum)
                return f"With each sequence as a polynomial, {named} reaches this shift."
    return None
