"""The exact moduli of sums, in the notation of the paper."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from math import gcd

from symbolic_rczcp.algebra.cyclotomic import Cyclotomic
from symbolic_rczcp.reports.parts.blocks import Equations
from symbolic_rczcp.reports.parts.maths import EXACT_TERMS, enclosed, kept_together, polynomial
from symbolic_rczcp.reports.parts.widths import width
from symbolic_rczcp.reports.parts.words import Math
from symbolic_rczcp.sequences.sums import CorrelationSum

_RADICAL = 75.0  # points
_TURNS_UP_TO = 60
_MODULI = 1200


def _decimal(value: Cyclotomic) -> str:
    import mpmath

    text = mpmath.nstr(abs(value.evaluate(10)), 4, min_fixed=-3, max_fixed=9, strip_zeros=False)
    return re.sub(r"e\+?(-?[0-9]+)", r" \\times 10^{\1}", text).removesuffix(".")


def _radical(value: Cyclotomic) -> str | None:
    import sympy

    if len(value.coefficients) > 8 and any(value.squared_modulus().coefficients[1:]):
        return None

    tex = str(sympy.latex(abs(value)))
    return None if r"\cos" in tex or r"\sin" in tex or width(tex) >= _RADICAL else tex


def _shortest_turn(value: Cyclotomic) -> Cyclotomic:
    """The value times the power of omega that leaves the fewest terms: the modulus is the same."""
    turns = range(value.q if value.q <= _TURNS_UP_TO else 1)
    options = (Cyclotomic([0] * turn + [*value.coefficients], value.q) for turn in turns)
    return min(options, key=lambda v: (sum(map(bool, v.coefficients)), not v.coefficients[0]))


@lru_cache(maxsize=4096)
def _modulus(value: Cyclotomic) -> tuple[str, ...]:
    r"""The modulus as a short radical, or else as |...| with a decimal beside it.

    >>> _modulus(Cyclotomic([-12, 8], 6))
    ('4 \\sqrt{7}',)
    >>> print(*_modulus(Cyclotomic([2, 2], 7)))
    2\lvert 1 + \omega_{7} \rvert \approx 3.604
    """
    terms = [c for c in value.coefficients if c]
    if len(terms) < 2:
        return (str(abs(sum(terms))),)
    if len(terms) > EXACT_TERMS:
        return (rf"{{\approx}}{_decimal(value)}",)
    if radical := _radical(value):
        return (radical,)
    coefficients = _shortest_turn(value).coefficients
    content = gcd(*coefficients) * (1 if next(filter(None, coefficients)) > 0 else -1)
    terms_inside = polynomial([c // content for c in coefficients], value.q).pieces()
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
            yield _modulus(sums[shift])
        done = shift + 1


def modulus(value: Cyclotomic) -> Math:
    """The modulus of one sum."""
    return Math(str(abs(value)), lambda: _modulus(value))


def _moduli(sums: CorrelationSum) -> Math:
    """The moduli at shifts 0..N-1, for a paper only. A very long list ends in dots."""

    def pieces() -> list[str]:
        found: list[str] = []
        for entry in _entries(sums):
            if len(found) >= (_MODULI if len(sums) <= 4096 else 60):
                return enclosed([*found, r"\ldots"])
            found += [*entry[:-1], entry[-1] + ","]
        return enclosed(found)

    return Math("(...)", pieces)


def display(named: Mapping[str, CorrelationSum]) -> Equations:
    """The moduli of some sums, each under the LaTeX of its name."""
    rows = []
    for name, sums in named.items():
        left = rf"\bigl(|{name}|\bigr)_{{\tau=0}}^{{{len(sums) - 1}}}"
        rows.append((Math("moduli", left), _moduli(sums)))
    return Equations(*rows)
