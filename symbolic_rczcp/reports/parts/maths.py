"""Numbers, shifts, functions, sequences and sums as values."""

import re
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from symbolic_rczcp.algebra.cyclotomic import Cyclotomic, signed_terms
from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.algebra.monomials import factors, spell
from symbolic_rczcp.algebra.numbering import STANDARD, Numbering
from symbolic_rczcp.algebra.typeset import symbol_latex
from symbolic_rczcp.reports.parts.tex import from_plain
from symbolic_rczcp.reports.parts.widths import packed, width
from symbolic_rczcp.reports.parts.words import Math, Value, say
from symbolic_rczcp.sequences.sums import runs

EXACT_TERMS = 48
"""A sum in running text has at most this many terms."""
_TERM, _LINE = 150.0, 205.0  # points; a wider term is broken between its factors
_SIGNS = 213.0  # points; a line holds a whole sequence of 26 signs


def _powers_of_two(value: int) -> str | None:
    def powers(total: int) -> str:
        bits = (bit for bit in reversed(range(total.bit_length())) if total >> bit & 1)
        return " + ".join(f"2^{bit}" if bit > 1 else str(2**bit) for bit in bits)

    if value <= 10**12:
        return None
    if value.bit_count() <= 2:
        return powers(value)
    lowest = value & -value
    if (value + lowest).bit_count() <= 2:
        return f"{powers(value + lowest)} - {powers(lowest)}"
    return None


def _grouped(latex: str) -> str:
    """Long numbers in groups of three digits, which a line may end after."""
    return re.sub("[0-9]{13,}", lambda m: f"{int(m[0]):,}".replace(",", r"\,\allowbreak "), latex)


def integer(value: int) -> Math:
    """An exact integer; a long one as the powers of 2 that make it up, if they are few.

    >>> [integer(v).text for v in (20, 2**63 + 2**62, 2**62 - 8, 2**61 + 2**3 - 1)]
    ['20', '2^63 + 2^62', '2^62 - 2^3', '2^61 + 2^3 - 1']
    """
    powers = _powers_of_two(value)
    return Math(powers) if powers else Math(str(value), _grouped(str(value)))


def amount(value: int) -> Math:
    """How many there are. A paper rounds a number of more than 12 digits, and marks it so."""
    exact = Decimal(value)  # Python refuses to write out an int of thousands of digits
    digits, text = str(exact), f"{exact:,}"
    if powers := _powers_of_two(value):
        return Math(text, Math(powers).formula())
    if len(digits) > 12:
        lead = str((int(digits[:4]) + 5) // 10)
        exponent = len(digits) + len(lead) - 4
        return Math(text, rf"{{\approx}}{lead[0]}.{lead[1:3]} \times 10^{{{exponent}}}")
    return Math(text, text.replace(",", r"\,") if value > 9999 else digits)


def fraction(value: Fraction) -> Math:
    """A fraction. A paper rounds one with long parts, and marks it so."""
    return Math(
        str(value), None if value.denominator < 10**9 else rf"{{\approx}}{float(value):.6f}"
    )


def listed(items: Sequence[object], left: str = "(", right: str = ")") -> Math:
    """Numbers in brackets. A line may end inside a long list."""
    text = left + ", ".join(map(str, items)) + right
    comma = r",\allowbreak " if len(items) > 5 else ","
    return Math(text, Math(text).formula().replace(", ", comma))


def shifts(flags: NDArray[np.bool_], most: int = 12) -> Value:
    """The positions that are True, as ranges.

    >>> shifts(np.array([False, True, True, True, False, True])).text
    'shifts 1-3, 5'
    """
    stretches, total = runs(flags), int(flags.sum())
    kept = stretches if len(stretches) <= most else [*stretches[:3], stretches[-1]]
    parts = [str(first) if first == last else f"{first}-{last}" for first, last in kept]
    if len(stretches) > most:
        parts[-1] = f"..., {parts[-1]} ({total:,} in all)"
    text = {0: "no shift", 1: "shift "}.get(total, "shifts ") + ", ".join(parts)
    return Value(text, lambda: text.replace("-", "--").replace("...", r"\ldots"))


def enclosed(pieces: Sequence[str], left: str = "(", right: str = ")") -> list[str]:
    """Pieces of LaTeX in brackets, without a final comma."""
    pieces = [left + pieces[0], *pieces[1:]]
    return [*pieces[:-1], pieces[-1].removesuffix(",") + right]


def kept_together(pieces: list[str]) -> list[str]:
    """Pieces of LaTeX as one, unless that would be too wide for a line."""
    whole = " ".join(pieces)
    return [whole] if width(whole) < _LINE else pieces


def symbol(name: str) -> Math:
    """A variable or an unbound coefficient."""
    return Math(name, lambda: [symbol_latex(name)])


def function(f: GBF, numbering: Numbering = STANDARD) -> Math:
    """The algebraic normal form of a function."""
    terms = f.terms_in(numbering)

    def pieces() -> list[str]:
        found: list[str] = []
        for monomial, coefficient in terms.items():
            parts = packed(factors(monomial, coefficient, latex=True), _TERM)
            first, *rest = map(" ".join, parts)
            found += [f"+ {first}" if found else first, *(rf"\cdot {part}" for part in rest)]
        return found or ["0"]

    return Math(spell(terms), pieces)


def root(q: int) -> str:
    """The LaTeX of the primitive root."""
    return rf"\omega_{{{q}}}"


def root_defined(q: int) -> Math:
    """What w stands for."""
    return Math(f"w = exp(2 pi i/{q})", rf"{root(q)} = \exp(2 \pi \sqrt{{-1}}/{q})")


def in_w(text: str, q: int, most: int | None = None) -> Math:
    """A sum of terms in w, which a line may end between. A paper has at most ``most`` terms."""

    def pieces() -> list[str]:
        terms = re.split(" (?=[-+] )", text)
        if most is not None and len(terms) > most:
            terms = [*terms[:most], "+ ..."]
        spelled = (_grouped(from_plain(term)).replace(r"\omega", root(q)) for term in terms)
        return [piece for term in spelled for piece in kept_together(term.split())]

    return Math(text, pieces)


def polynomial(coefficients: Sequence[int], q: int) -> Math:
    """A polynomial in w, lowest power first."""
    return in_w(" ".join(signed_terms(coefficients, "w")), q)


def exact_sum(value: Cyclotomic) -> Math:
    """A sum in a sentence or a cell. In a paper, one with very many terms ends in dots."""
    return in_w(str(value), value.q, EXACT_TERMS)


def explained_sum(value: Cyclotomic) -> Value:
    """A sum, and what w stands for unless the sum is an integer."""
    if not any(value.coefficients[1:]):
        return exact_sum(value)
    return say("{sum}, with {w}", sum=exact_sum(value), w=root_defined(value.q))


def sequence(exponents: NDArray[np.int64], q: int) -> Math:
    """A sequence for a display: its exponents, which a paper puts on w or writes as signs."""

    def lines() -> list[str]:
        if q == 2:
            signs = enclosed(["{-}" if e else "{+}" for e in exponents])
            return ["".join(line) for line in packed(signs, _SIGNS)]
        entries = enclosed([f"{e}," for e in exponents.tolist()], "[", "]")
        first, *rest = map("".join, packed(entries, _LINE - 1 - width(root(q)), "^{%s}"))
        return [f"{root(q)}^{{{first}}}", *(rf"\quad {{}}^{{{line}}}" for line in rest)]

    return Math(str(exponents.tolist()), lines, as_lines=True)


def arity(q: int) -> Value:
    """The adjective for an alphabet."""
    return say("binary") if q == 2 else say("{q}-ary", q=q)
