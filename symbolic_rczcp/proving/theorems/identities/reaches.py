"""Why the exponents of a term miss the zones, for all sizes."""

from symbolic_rczcp.proving.theorems import expressions as tree
from symbolic_rczcp.proving.theorems.expressions import Expression, Span
from symbolic_rczcp.proving.theorems.identities.argument import Reach
from symbolic_rczcp.proving.theorems.identities.numbers import Interval, Number, Numbers
from symbolic_rczcp.proving.theorems.identities.polynomials import Monomial
from symbolic_rczcp.proving.theorems.linear import minus, plus, times
from symbolic_rczcp.proving.theorems.symbolic.facts import FALSE, within
from symbolic_rczcp.sequences.claims import Sum, nearest_shift


def zones_of(sum: Sum, numbers: Numbers) -> tuple[Span, ...]:
    """The values of |tau| at which a sum is claimed to be 0."""
    zones, nearest = [], nearest_shift(sum)
    for low, high in (z.span.fields() for z in numbers.theorem.zones if z.sum == sum):
        if not numbers.at_most(nearest, numbers.of(low)):
            low = tree.Extremum((low, nearest), is_greatest=True)
        if not numbers.at_most(numbers.of(high) + 1, numbers.of(low)):
            zones.append(Span(low, high))
    return tuple(dict.fromkeys(zones))


def _nearest(sizes: dict[Expression, Number], numbers: Numbers) -> tuple[Expression, ...]:
    """Of the ends on one side and their distances, those that no nearer end makes needless."""
    kept = dict(sizes)
    for end, size in sizes.items():
        if any(numbers.at_most(kept[other], size) for other in kept if other != end):
            del kept[end]
    return tuple(kept)


def _by_steps(key: Monomial, span: Span, zones: list[Span], numbers: Numbers) -> Reach | None:
    """The exponents of a term move in steps of any stride that divides all its strides."""
    strides = [numbers.of(f.stride) for f in key[1] if not f.symbol.is_constant]
    steps = (step for step in strides if all(numbers.divides(step, other) for other in strides))
    step = numbers.tree(next(steps, 1))
    exponent = plus(span.low, times(step, tree.Running("multiple")))
    if all(
        numbers.facts.implies(FALSE, within(exponent, span), within(exponent, z)) for z in zones
    ):
        return Reach(span, step=step)
    return None


def reach(
    key: Monomial, interval: Interval, zones: tuple[Span, ...], numbers: Numbers
) -> Reach | None:
    """Why an interval of a term has no exponent in the zones, or in their negatives."""
    low, high = interval
    if numbers.at_most(low + high, 0):
        low, high = -high, -low
    least, signed = 0 if low == -high else low, list(zones)
    is_absolute = numbers.at_most(0, least)
    if not is_absolute:
        signed += [Span(minus(0, zone.high), minus(0, zone.low)) for zone in zones]
    above, below = {}, {}
    for zone in signed:
        if numbers.at_most(1, size := least - numbers.of(zone.high)):
            above[zone.high] = size
        elif numbers.at_most(1, size := numbers.of(zone.low) - high):
            below[zone.low] = size
        else:
            return _by_steps(key, Span(numbers.tree(low), numbers.tree(high)), signed, numbers)
    span = Span(numbers.tree(least), numbers.tree(high))
    return Reach(span, _nearest(above, numbers), _nearest(below, numbers), is_absolute=is_absolute)
