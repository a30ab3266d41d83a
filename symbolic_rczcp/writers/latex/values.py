"""Functions, sequences, sums and numbers, as pieces of LaTeX that a line may break between."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import islice
from math import gcd

from symbolic_rczcp.algebra.cyclotomic import Cyclotomic, signed_terms
from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.algebra.monomials import factors
from symbolic_rczcp.algebra.numbering import STANDARD, Numbering
from symbolic_rczcp.sequences.pair import Exponents, SequencePair
from symbolic_rczcp.sequences.sums import CorrelationSum
from symbolic_rczcp.writers.latex import breaking
from symbolic_rczcp.writers.text.layout import number

_PIECE = 150.0  # points; a wider term is broken between its factors
_RADICAL = 75.0
_ENTRY = 205.0
_TURNS_UP_TO = 60
_EXACT_TERMS = 48
_MODULI = 1200


def integer(value: int, *, exact: bool = False) -> str:
    """An integer; a long one in powers of 2 if that is short, else rounded unless ``exact``."""
    text = number(value)
    if "^" in text:
        return re.sub(r"\^([0-9]+)", r"^{\1}", text)
    if len(text) > 12 and exact:
        return f"{value:,}".replace(",", r"\,\allowbreak ")
    if len(text) > 12:
        lead = str((int(text[:4]) + 5) // 10)
        return rf"{{\approx}}{lead[0]}.{lead[1:3]} \times 10^{{{len(text) + len(lead) - 4}}}"
    return f"{value:,}".replace(",", r"\,") if value > 9999 else text


def fraction(value: Fraction) -> str:
    """A fraction on one line; one with long parts is rounded."""
    return str(value) if value.denominator < 10**9 else rf"{{\approx}}{float(value):.6f}"


def listed(values: Sequence[object], left: str = "(", right: str = ")") -> str:
    """A list in running text, with a possible break after each comma."""
    return left + (r",\allowbreak " if len(values) > 5 else ",").join(map(str, values)) + right


def enclosed(pieces: Sequence[str], left: str = "(", right: str = ")") -> list[str]:
    """Pieces in brackets, without a final comma."""
    pieces = [left + pieces[0], *pieces[1:]]
    return [*pieces[:-1], pieces[-1].removesuffix(",") + right]


def kept_together(pieces: list[str]) -> list[str]:
    """Pieces as one, unless that would be too wide for a line."""
    whole = " ".join(pieces)
    return [whole] if breaking.width(whole) < _ENTRY else pieces


def function(f: GBF, numbering: Numbering = STANDARD) -> list[str]:
    """The normal form, a term a piece."""
    pieces: list[str] = []
    for monomial, coefficient in f.terms_in(numbering).items():
        first, *rest = breaking.packed(factors(monomial, coefficient, latex=True), _PIECE)
        pieces.append("+ " * bool(pieces) + " ".join(first))
        pieces += [r"\cdot " + " ".join(part) for part in rest]
    return pieces or ["0"]


def root(q: int) -> str:
    """The primitive root."""
    return rf"\omega_{{{q}}}"


def polynomial(coefficients: Sequence[int], q: int) -> list[str]:
    """A polynomial in omega_q, a term a piece."""
    return signed_terms(coefficients, root(q), latex=True)


def _sequence_lines(sequence: Exponents, q: int, room: float) -> list[str]:
    if q == 2:
        signs = enclosed(["{-}" if e else "{+}" for e in sequence])
        return ["".join(line) for line in breaking.packed(signs, room)]
    entries = enclosed([f"{e}," for e in sequence.tolist()], "[", "]")
    first, *rest = map("".join, breaking.packed(entries, room - 16, "^{%s}"))
    return [f"{root(q)}^{{{first}}}", *(rf"\quad {{}}^{{{line}}}" for line in rest)]


def sequences(pair: SequencePair, end: str = ".") -> str:
    """A display of both sequences: powers of omega_q, or signs."""
    names = (r"\mathbf{x}", r"\mathbf{y}")
    lines = (_sequence_lines(row, pair.q, breaking.room_beside(names)) for row in (pair.x, pair.y))
    return breaking.aligned(list(zip(names, lines, strict=True)), end)


def _decimal(value: Cyclotomic) -> str:
    import mpmath

    text = mpmath.nstr(abs(value.evaluate(10)), 4, min_fixed=-3, max_fixed=9, strip_zeros=False)
    return re.sub(r"e\+?(-?[0-9]+)", r" \\times 10^{\1}", text).removesuffix(".")


def _radical(value: Cyclotomic) -> str | None:
    import sympy

    if len(value.coefficients) > 8 and any(value.squared_modulus().coefficients[1:]):
        return None
    tex = str(sympy.latex(abs(value)))
    return (
        tex
        if r"\cos" not in tex and r"\sin" not in tex and breaking.width(tex) < _RADICAL
        else None
    )


def _shortest_turn(value: Cyclotomic) -> Cyclotomic:
    """The value times the power of omega that leaves the fewest terms: the modulus is the same."""
    turns = range(value.q if value.q <= _TURNS_UP_TO else 1)
    options = (Cyclotomic([0] * turn + [*value.coefficients], value.q) for turn in turns)
    return min(options, key=lambda v: (sum(map(bool, v.coefficients)), not v.coefficients[0]))


@lru_cache(maxsize=4096)
def modulus(value: Cyclotomic) -> tuple[str, ...]:
    r"""The modulus as a short radical, or else as |...| with a decimal beside it.

    >>> modulus(Cyclotomic([-12, 8], 6))
    ('4 \\sqrt{7}',)
    >>> print(*modulus(Cyclotomic([2, 2], 7)))
    2\lvert 1 + \omega_{7} \rvert \approx 3.604
    """
    terms = [c for c in value.coefficients if c]
    if len(terms) < 2:
        return (str(abs(sum(terms))),)
    if len(terms) > _EXACT_TERMS:
        return (rf"{{\approx}}{_decimal(value)}",)
    if radical := _radical(value):
        return (radical,)
    coefficients = _shortest_turn(value).coefficients
    content = gcd(*coefficients) * (1 if next(filter(None, coefficients)) > 0 else -1)
    terms_inside = polynomial([c // content for c in coefficients], value.q)
    factor = abs(content) if abs(content) > 1 else ""
    pieces = enclosed(terms_inside, rf"{factor}\lvert ", r" \rvert")
    return tuple(kept_together([*pieces, rf"\approx {_decimal(value)}"]))


def _entries(sums: CorrelationSum) -> Iterator[tuple[str, ...]]:
    """Each modulus, and each run of zeros as one entry."""
    done = 0
    for shift in map(int, [*sums.support[: _MODULI + 1], len(sums)]):
        if zeros := shift - done:
            yield ("0" if zeros == 1 else rf"\mathbf{{O}}_{{1 \times {zeros}}}",)
        if shift < len(sums):
            yield modulus(sums[shift])
        done = shift + 1


def moduli(sums: CorrelationSum) -> list[str]:
    """The moduli at shifts 0..N-1 in the paper's notation. A very long list ends in dots."""
    pieces: list[str] = []
    for entry in _entries(sums):
        if len(pieces) >= (_MODULI if len(sums) <= 4096 else 60):
            pieces.append(r"\ldots,")
            break
        pieces += [*entry[:-1], entry[-1] + ","]
    return enclosed(pieces)


def inline(value: Cyclotomic) -> str:
    """A sum in running text or a table. One with very many terms ends in dots."""
    terms = polynomial(value.coefficients, value.q)
    return " ".join(islice(terms, _EXACT_TERMS)) + r" + \cdots" * (len(terms) > _EXACT_TERMS)
