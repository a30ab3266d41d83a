"""The given pairs of a theorem, in words."""

from symbolic_rczcp.proving.theorems.given import Agreement, GivenPair
from symbolic_rczcp.proving.theorems.statement import Theorem
from symbolic_rczcp.reports.parts.words import Value, joined, plural, say
from symbolic_rczcp.reports.theorem_words import bold, formula

NOUNS = {"golay": "Golay pair", "zcp": "ZCP", "type2": "Type-II ZCP", "czcp": "CZCP"}


def pair_name(pair: GivenPair) -> Value:
    """(a, b)."""
    return say("$({a}, {b})$", a=bold(pair.names[0]), b=bold(pair.names[1]))


def agreement_in_words(pair: GivenPair, agreement: Agreement) -> Value:
    """A condition on the ends of a pair."""
    words = "${a} = {b}$" if agreement.sign == 1 else "${a} = -{b}$"
    words += " on the last " if agreement.is_at_the_end else " on the first "
    words += "entry" if agreement.count == 1 else "{count} entries"
    a, b = map(bold, pair.names)
    return say(words, a=a, b=b, count=formula(agreement.count))


def described(pair: GivenPair) -> Value:
    """What a pair is, without an article: "binary Golay pair of length K"."""
    words = "{noun} of length {length}" + ("" if pair.width is None else " and width {width}")
    return say(
        words + (" with {ends}" if pair.agreements else ""),
        noun=("binary " if pair.is_binary else "") + NOUNS[pair.kind],
        length=formula(pair.length),
        width=formula(pair.width or 0),
        ends=joined(
            (agreement_in_words(pair, agreement) for agreement in pair.agreements), " and "
        ),
    )


def what_is_given(theorem: Theorem) -> Value:
    """A sentence on all the given pairs."""
    pairs = (say("{it} is any {pair}", it=pair_name(p), pair=described(p)) for p in theorem.given)
    return say("Here {pairs}.", pairs=joined(pairs, last=", and "))


def size_in_words(theorem: Theorem, size: int, bound: str = "") -> str:
    """What a sweep goes by, as in "in up to 3 variables". ``bound`` is "up to " or nothing."""
    if not theorem.given:
        return f"in {bound}{plural(size, 'variable')}"
    pairs = "a given pair of length" if len(theorem.given) == 1 else "given pairs of total length"
    return f"with {pairs} {bound}{size}"
