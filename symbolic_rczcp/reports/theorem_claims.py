"""What a theorem claims: the name with its tuple of parameters, and the zones."""

from collections.abc import Iterable, Mapping
from itertools import groupby

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.linear import minus
from symbolic_rczcp.proving.theorems.statement import Theorem, Zone
from symbolic_rczcp.reports import claim
from symbolic_rczcp.reports.parts.words import Math, Value, article, joined, say
from symbolic_rczcp.reports.theorem_letters import Letters, letters_of, sizes_of, without_lets
from symbolic_rczcp.reports.theorem_words import formula, letter
from symbolic_rczcp.sequences.checks import Check
from symbolic_rczcp.sequences.claims import KINDS, two_sided

_TAIL = minus(tree.LENGTH, tree.WIDTH)
_AFTER_A_TUPLE = {
    "golay": "GCS",
    "ccc": "CCC",
    "mocs": "MOCS",
    "szccs": "SZCCS",
    "eczcs": "E-CZCS",
}


def _members_count(theorem: Theorem) -> int:
    """2 for a pair, and any other number for a set."""
    return 2 if theorem.shape()[1] == 2 else 4


def alphabets(theorem: Theorem) -> Value:
    """The values of q that the theorem speaks of."""
    divisors = theorem.alphabet.divisors
    if divisors == (tree.Q,):
        return say("every such $q$")
    if theorem.alphabet.is_fixed:
        return say("$q = {q}$", q=formula(divisors[0]))
    if divisors == (2,):
        return say("every even $q$")
    return say("every multiple $q$ of {these}", these=joined(map(formula, divisors), last=" and "))


def claimed(theorem: Theorem) -> Value:
    """What is claimed, in short, such as "a ZCP with Z = 2^{m-1}"."""
    M, names = _members_count(theorem), [c.name for c in theorem.claims if c.name is not None]
    titles = [claim.a_title(Check(name, None, None), M) for name in names]
    if len(names) < len(theorem.claims):
        noun = "code" if theorem.shape()[0] != 1 else "pair" if M == 2 else "set"
        titles.append(say("a {noun} with the zones below", noun=noun))
    if theorem.width is None:
        return joined(titles, " and ")
    letters = letters_of(theorem)
    Z = letters.formula(sizes_of(theorem)["Z"])
    words = "{titles} with ${letter} = {Z}$"
    return say(words, titles=joined(titles, " and "), letter=letters.Z, Z=Z)


def _bounds_on_shift(span: tree.Span, is_two_sided: bool) -> str:
    if span.low == span.high:
        return "${shift} = {low}$"
    return (
        "${shift} <= {high}$" if is_two_sided and span.low == 0 else "${low} <= {shift} <= {high}$"
    )


def _zeros(theorem: Theorem, letters: Letters, zones: Iterable[Zone]) -> Value:
    """The sums and shifts of some zones, each once."""
    parts, is_a_pair = [], theorem.shape() == (1, 2)
    found = dict.fromkeys((zone.sum, without_lets(theorem, zone.span)) for zone in zones)
    for sum, run in groupby(found, lambda zone: zone[0]):
        spans, shift = [span for _, span in run], letters.tau
        if is_two_sided := two_sided(sum, _members_count(theorem)):
            shift = Math(f"|{shift.text}|", f"|{shift.formula()}|")
        where = [
            say(
                _bounds_on_shift(span, is_two_sided),
                low=letters.formula(span.low),
                shift=letters.tau if span.high == 0 else shift,
                high=letters.formula(span.high),
            )
            for span in spans
        ]
        name = claim.sum_name(sum, 1 if theorem.shape()[0] == 1 else 4)  # any number of sets
        # Only a pair's Z is at most N/2. Any other may be N, and a zone at the tail then has 0.
        may_have_0 = sum == "AACF" and not is_a_pair and any(s.low == _TAIL for s in spans)
        is_one = [span.low for span in spans] == [spans[0].high] and not is_two_sided
        noun = "shift" if is_one or spans == [tree.Span(0, 0)] else "shifts"
        words = "{name} is 0 at the " + ("non-zero " if may_have_0 else "") + noun + " {where}"
        parts.append(say(words, name=name, where=joined(where, last=" and ")))
    return joined(parts, ", and ")


def meaning(theorem: Theorem) -> Value:
    """The sums and shifts that the claim is about, in terms of N and Z."""
    letters = letters_of(theorem)
    zeros = _zeros(theorem, letters, theorem.zones)
    if letters.keys["N"] == "N":
        return zeros
    return say("{zeros}, where {N} is the length", zeros=zeros, N=letters.N)


def parameters_of(name: str, M: int) -> str:
    """The letters in the tuple of a kind of claim, in the order in which a file gives them."""
    sizes = "KMN" if KINDS[name].of_code else "N" if M == 2 else "MN"
    return sizes + ("Z" if KINDS[name].has_width else "")


def with_tuple(name: str, M: int, sizes: Mapping[str, Value | int]) -> Value:
    """A kind of claim with its parameters: "an (N, Z)-CZCP", or "a (20, 5)-CZCP"."""
    values = [sizes[key] for key in parameters_of(name, M)]
    title = claim.title(Check(name, None, None), M)
    if len(values) == 1:
        return say("a {title} of length {N}", title=title, N=values[0])
    first = values[0]
    a = article(first) if isinstance(first, int) else "a" if first.text[0] == "K" else "an"
    places = {key: sizes[key] for key in parameters_of(name, M)}
    words = "{a} $(" + ", ".join(f"{{{key}}}" for key in places) + ")$-{title}"
    return say(words, a=a, title=_AFTER_A_TUPLE.get(name, title), **places)


def _sizes_shown(theorem: Theorem) -> set[str]:
    """Which of K, M, N and Z the conclusion speaks of."""
    shown = {size.name for stated in theorem.claims for size in stated.sizes}
    for stated in theorem.claims:
        if stated.name is not None:
            shown |= set(parameters_of(stated.name, _members_count(theorem)))
    if not any(stated.name for stated in theorem.claims):
        shown |= set("MN" if theorem.shape()[0] == 1 else "KMN")
    return shown | {"Z"} if tree.WIDTH in tree.walk(theorem.zones) else shown


def _then(theorem: Theorem, letters: Letters) -> Value:
    """The claims by their names, and the value of each size."""
    M, is_code, shown = _members_count(theorem), theorem.shape()[0] != 1, _sizes_shown(theorem)
    symbols = {key: letter(name) for key, name in letters.keys.items()}
    values = {
        key: say("${size} = {value}$", size=symbols[key], value=letters.formula(value))
        for key, value in sizes_of(theorem).items()
        if key in shown and value != tree.Parameter(letters.keys[key])
    }
    facts = []
    for name in dict.fromkeys(c.name for c in theorem.claims if c.name is not None):
        what = with_tuple(name, M, symbols)
        if parameters_of(name, M) == "N" and "N" in values:
            what = with_tuple(name, M, {"N": values.pop("N")})
        words = "each set of {it} is" if is_code and not KINDS[name].of_code else "{it} is"
        facts.append(say(words + " {what}", it=letters.whole, what=what))
    if not facts:
        words = "{it} has " + ("{K} sets of " if is_code else "") + "{M} sequences of length {N}"
        facts.append(say(words, it=letters.whole, **symbols))
    words = "Then {facts}" + (" with {values}" if values else "")
    words += ", for a {Z} that is yet to be found." if theorem.lacks_width else "."
    listed = joined(values.values(), last=" and ")
    return say(words, facts=joined(facts, " and "), values=listed, Z=letters.Z)


def conclusion(theorem: Theorem, letters: Letters) -> list[Value]:
    """The sentence that starts with "Then", the zones that it means, and any that are spelled."""
    found = [_then(theorem, letters)]
    if named := [zone for c in theorem.claims if c.name is not None for zone in c.zones]:
        found.append(say("That is, {zeros}.", zeros=_zeros(theorem, letters, named)))
    if spelled := [zone for c in theorem.claims for zone in c.spelled]:
        found.append(say("Moreover, {zeros}.", zeros=_zeros(theorem, letters, spelled)))
    return found
