"""The identities in one instance, beside the sums that ``verify`` measures there.

Coefficients are compared modulo a prime of 25 bits, in which w is a root of unity of order q.
That is exact, and a true identity always passes.
"""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import count

import numpy as np
from sympy import isprime, primitive_root

from symbolic_rczcp.proving.theorems.effort import NoProof, check_time
from symbolic_rczcp.proving.theorems.expressions import Span
from symbolic_rczcp.proving.theorems.identities.argument import Argument, Factor, Identity, Term
from symbolic_rczcp.proving.theorems.statement import Instance
from symbolic_rczcp.proving.theorems.sweep.building import build
from symbolic_rczcp.proving.theorems.sweep.entries import Table, members_of
from symbolic_rczcp.proving.theorems.sweep.values import Values
from symbolic_rczcp.sequences.deciding import sets_of
from symbolic_rczcp.sequences.report import verify
from symbolic_rczcp.sequences.sets import SequenceSet

Coefficients = dict[int, int]
"""The coefficient of each power of z. None is 0."""

LONGEST = 4_096
"""In a longer instance, only the spans of the terms are compared with the zones."""


def is_short(values: Values) -> bool:
    """Whether the sums of an instance are compared."""
    theorem = values.theorem
    return max(map(values.integer, (theorem.positions, *theorem.lengths.values()))) <= LONGEST


@cache
def _field(q: int) -> tuple[int, Table]:
    """A prime, and the powers of w modulo it."""
    p = next(filter(isprime, count(2**24 // q * q + 1, q)))
    w = pow(primitive_root(p), (p - 1) // q, p)
    return p, np.array([pow(w, e, p) for e in range(q)])


class Trial:
    """The terms of an argument, with the sequences of one instance put in."""

    def __init__(self, argument: Argument, instance: Instance) -> None:
        self._argument, self._rows = argument, instance.sequences
        self._built = build(argument.theorem, instance)
        self._values, self._q = self._built.values, instance.integers["q"]
        self._p, self._roots = _field(self._q)
        self._definitions = {d.symbol: d for d in argument.definitions}
        self._symbol = cache(self._worked_out)

    def _collected(self, terms: Iterable[tuple[int, int]]) -> Coefficients:
        total: Coefficients = {}
        for exponent, value in terms:
            total[exponent] = (total.get(exponent, 0) + value) % self._p
        return {exponent: value for exponent, value in total.items() if value != 0}

    def _worked_out(self, factor: Factor, sign: int) -> Table:
        """The coefficients of z^(1-K) to z^(K-1) in a symbol, by its definition alone."""
        definition = self._definitions[factor.symbol]
        a, b = (self._rows[name] for name in definition.pair)
        found = self.total(definition.terms, sign)
        if factor.symbol.role == "sign":
            found = {0: 1 if a[0] == b[0] else self._p - 1}
        elif factor.symbol.role == "given":
            found = dict(enumerate(self._roots[sign * np.array(self._rows[factor.symbol.name])]))
        return np.array([found.get(k, 0) for k in range(1 - len(a), len(a))])

    def term(self, term: Term, sign: int = 1) -> Coefficients:
        """The value of a term. With the sign -1, its coefficients are conjugate."""
        check_time()
        weight, low = map(self._values.integer, (term.weight, term.offset))
        row = np.array([weight * pow(term.divisor, -1, self._p) % self._p])
        for factor in term.factors:
            own = self._symbol(Factor(factor.symbol), -sign if factor.is_conjugate else sign)
            stride = self._values.integer(factor.stride)
            own = own[::-1] if factor.is_inverted else own
            product = np.zeros(len(row) + (len(own) - 1) * stride, np.int64)
            for k in np.flatnonzero(own):
                product[k * stride : k * stride + len(row)] += own[k] * row
            row, low = product % self._p, low - len(own) // 2 * stride
        return {low + k: int(row[k]) for k in np.flatnonzero(row).tolist()}

    def total(self, terms: Sequence[Term], sign: int = 1) -> Coefficients:
        """The value of a sum of terms."""
        return self._collected(item for term in terms for item in self.term(term, sign).items())

    def _reaches(self, term: Term) -> list[range]:
        values = self._values
        return [values.span(reach.span)[:: values.integer(reach.step)] for reach in term.reaches]

    def _meets(self, exponents: range, zone: Span) -> bool:
        shifts = self._values.span(zone)
        for low, stop in ((shifts.start, shifts.stop), (1 - shifts.stop, 1 - shifts.start)):
            first = max(low + (exponents.start - low) % exponents.step, exponents.start)
            if first < min(stop, exponents.stop):
                return True
        return False

    def _check_zones(self) -> None:
        identities = self._argument.identities
        for sum, shifts in self._built.zones:
            for sets in sets_of(sum, self._built.shape[0]) if shifts else ():
                own = (z for i in identities if (i.sum, i.sets) == (sum, sets) for z in i.zones)
                if not any(shifts[0] in z and shifts[-1] in z for z in map(self._values.span, own)):
                    raise NoProof(f"no identity covers a zone of the {sum} sum")
        for identity in identities:
            for exponents in (found for term in identity.terms for found in self._reaches(term)):
                if any(self._meets(exponents, zone) for zone in identity.zones):
                    raise NoProof(f"a term of the {identity.sum} sum meets a zone")

    def _stated(self, identity: Identity, N: int) -> Coefficients:
        """The right side of an identity, at the shifts that a sum has."""
        found: list[tuple[int, int]] = []
        for term in identity.terms:
            value, reaches = self.term(term), self._reaches(term)
            if not all(any(k in reach or -k in reach for reach in reaches) for k in value):
                raise NoProof(f"a term of the {identity.sum} sum has an exponent outside its spans")
            found += value.items()
        if self._collected(found) != self.total(identity.multiplied_out):
            raise NoProof(f"the two forms of the {identity.sum} sum differ")
        return self._collected((exponent, c) for exponent, c in found if abs(exponent) < N)

    def check(self) -> None:
        """Raise NoProof unless all that the argument says of this instance is so."""
        self._check_zones()
        if not is_short(self._values):
            return
        (K, M, N), window = self._built.shape, self._built.window
        rows = members_of(self._values)[:, window.start : window.stop]
        for row, terms in zip(rows, self._argument.members, strict=True):
            if self.total(terms) != dict(enumerate(self._roots[row])):
                raise NoProof("a member is not what its polynomial says")
        sets = [SequenceSet(members, self._q) for members in rows.reshape(K, M, N)]
        report = verify(sets) if K > 1 else verify(sets[0])
        for identity in self._argument.identities:
            sums, exponents = report.sum_of(identity.sum, identity.sets), range(1 - N, N)
            table = np.array([sums[-exponent].coefficients for exponent in exponents])
            measured = zip(exponents, table @ self._roots[: table.shape[1]], strict=True)
            if self._collected(measured) != self._stated(identity, N):
                raise NoProof(f"the {identity.sum} sum is not what its identity says")
