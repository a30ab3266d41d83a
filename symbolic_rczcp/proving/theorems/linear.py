"""Integer expressions as sums of multiples of their parts, so that m - 1 + 1 is m."""

from math import prod

from symbolic_rczcp.proving.theorems.expressions import (
    Added,
    Expression,
    Multiplied,
    Negated,
    Power,
)

Form = dict[Expression, int]
"""The multiple of each part that is no sum. The constant is the multiple of the part 1."""

_LARGEST_OFFSET = 64  # of an exponent, so that no huge number is worked out


def form_of(node: Expression) -> Form:
    """An expression as a linear form, without the parts that cancel."""
    total: Form = {}
    match node:
        case int():
            total = {1: node}
        case Negated(value):
            total = {part: -c for part, c in form_of(value).items()}
        case Multiplied((int(number), value)):
            total = {part: number * c for part, c in form_of(value).items()}
        case Added(terms):
            for term in terms:
                for part, c in form_of(term).items():
                    total[part] = total.get(part, 0) + c
        case _:
            total = {node: 1}
    return {part: c for part, c in total.items() if c != 0}


def plus(*terms: Expression) -> Expression:
    """A sum with like terms collected. Positive terms come first, and the constant last."""
    form, written = form_of(Added(terms)), list[Expression]()
    for part, c in sorted(form.items(), key=lambda item: (item[0] == 1, item[1] < 0)):
        term = abs(c) if part == 1 else part if abs(c) == 1 else Multiplied((abs(c), part))
        written.append(term if c > 0 else Negated(term))
    if set(form) <= {1}:
        return form.get(1, 0)
    return written[0] if len(written) == 1 else Added(tuple(written))


def times(*factors: Expression) -> Expression:
    """A product, with its numbers multiplied out and put first."""
    number = prod(factor for factor in factors if isinstance(factor, int))
    others = [factor for factor in factors if not isinstance(factor, int)]
    if number == 0 or not others:
        return number
    written = others if number == 1 else [number, *others]
    return written[0] if len(written) == 1 else Multiplied(tuple(written))


def power(base: Expression, exponent: Expression) -> Expression:
    """A power, worked out if it is a small number."""
    if exponent in (0, 1):
        return base if exponent == 1 else 1
    if isinstance(base, int) and isinstance(exponent, int) and 0 <= exponent <= 16:
        return int(base**exponent)
    return Power(base, exponent)


def minus(left: Expression, right: Expression) -> Expression:
    """A difference with like terms collected.

    >>> from symbolic_rczcp.proving.theorems.expressions import Parameter
    >>> minus(plus(Parameter("m"), 3), Parameter("m"))
    3
    """
    return plus(left, Negated(right))


def with_powers_collected(node: Expression) -> Expression:
    """A sum in which the powers of a number that differ by a constant factor are one term.

    >>> from symbolic_rczcp.proving.theorems.expressions import Parameter
    >>> n = Parameter("n")
    >>> length = minus(Power(2, n), times(2, Power(2, plus(n, -2))))
    >>> with_powers_collected(length) == Power(2, plus(n, -1))
    True
    """
    terms: list[Expression] = []
    alike: dict[tuple[int, Expression], list[tuple[int, int]]] = {}
    for part, c in form_of(node).items():
        if isinstance(part, Power) and isinstance(part.base, int) and part.base > 1:
            offset = form_of(part.exponent).get(1, 0)
            if abs(offset) <= _LARGEST_OFFSET:
                alike.setdefault((part.base, plus(part.exponent, -offset)), []).append((offset, c))
                continue
        terms.append(times(c, part))
    powers = []
    for (base, exponent), multiples in alike.items():
        least = min(offset for offset, _ in multiples)
        total = sum(c * base ** (offset - least) for offset, c in multiples)
        while total != 0 and total % base == 0:
            total, least = total // base, least + 1
        powers.append(times(total, power(base, plus(exponent, least))))
    return plus(*powers, *terms)
