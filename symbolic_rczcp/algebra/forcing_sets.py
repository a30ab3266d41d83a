"""A smallest set of variables that forces all the others, and the Golay set that it gives."""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, product
from math import lcm, prod

from symbolic_rczcp import limits
from symbolic_rczcp.algebra.forcing import Force, Rule
from symbolic_rczcp.algebra.gbf import GBF
from symbolic_rczcp.algebra.monomials import Monomial
from symbolic_rczcp.algebra.typeset import Typeset
from symbolic_rczcp.errors import InputError


@dataclass(frozen=True, repr=False)
class ForcingSet(Typeset):
    """Variables that force all the others of a function, as ``forcing_set`` finds them.

    Parameters
    ----------
    f : GBF
        The function.
    variables : tuple of int
        Their indices, ascending.
    order : tuple of (int, int)
        Each (y, z) says that x_y forces x_z, once the earlier ones are known.
    is_smallest : bool
        Whether it is certain that no fewer variables will do.

    Examples
    --------
    >>> from symbolic_rczcp import parse_gbf
    >>> forcing_set(parse_gbf("x1x3 + x3x2", q=2))
    <ForcingSet: x1; x1 forces x3, x3 forces x2; PMEPR at most 2>
    """

    f: GBF
    variables: tuple[int, ...]
    order: tuple[Force, ...]
    is_smallest: bool

    @property
    def radices(self) -> tuple[int, ...]:
        """The radix of each of these variables."""
        return tuple(self.f.radices[i - 1] for i in self.variables)

    @property
    def q(self) -> int:
        """The alphabet of the Golay set: the least multiple of that of f and of these radices."""
        return lcm(self.f.q, *self.radices)

    @property
    def pmepr_bound(self) -> int:
        """The number of members of the Golay set. The PMEPR of each is at most that."""
        return prod(self.radices)

    def golay_set(self) -> list[GBF]:
        """The functions f + sum of (q/p_i) d_i x_i over these variables, for all d_i in Z_(p_i).

        Returns
        -------
        list of GBF
            The first is f, written over the alphabet ``q`` of the set.

        Examples
        --------
        >>> from symbolic_rczcp import parse_gbf
        >>> print(*forcing_set(parse_gbf("2x1x2", q=4)).golay_set(), sep=", ")
        2*x1*x2, 2*x1*x2 + 2*x1
        """
        limits.MEMBERS.check(self.pmepr_bound)
        q, radices = self.q, self.f.radices
        f = GBF({m: c * (q // self.f.q) for m, c in self.f.terms.items()}, q, radix=radices)
        linear: list[Monomial] = [(i,) for i in self.variables]
        choices = product(*(range(0, q, q // p) for p in self.radices))
        return [f + GBF(dict(zip(linear, c, strict=True)), q, radix=radices) for c in choices]

    def __repr__(self) -> str:
        names = ", ".join(f"x{i}" for i in self.variables)
        order = ", ".join(f"x{y} forces x{z}" for y, z in self.order)
        parts = filter(None, [names, order, f"PMEPR at most {self.pmepr_bound}"])
        return f"<ForcingSet: {'; '.join(parts)}>"

    def latex(self) -> str:
        names = ", ".join(f"x_{{{i}}}" for i in self.variables)
        order = [rf"x_{{{y}}} \to x_{{{z}}}" for y, z in self.order]
        bound = rf"\mathrm{{PMEPR}} \le {self.pmepr_bound}"
        return r",\ ".join([rf"\{{{names}\}}", *order, bound])


def _components(rule: Rule) -> Iterator[frozenset[int]]:
    """The groups of variables that terms join. Forcing in one has no effect on another."""
    import networkx as nx

    return map(frozenset, sorted(nx.connected_components(nx.Graph(rule.neighbours)), key=len))


def _additions(rule: Rule, part: frozenset[int], known: frozenset[int]) -> Iterator[set[int]]:
    """For each variable that could still force, what must be added to let it."""
    for y in sorted(part):
        if targets := rule.targets[y] - known:
            yield (rule.neighbours[y] | {y}) - known - {max(targets)}


def _search(
    rule: Rule, radices: tuple[int, ...], part: frozenset[int], steps: int
) -> tuple[frozenset[int], int]:
    """A forcing set of one component, and the steps left: 0 or more if it is a smallest.

    A variable of a forcing set can be added just when a force first needs it. So a smallest set is
    a shortest path from one closed set of known variables to the next, and Dijkstra's method finds
    it. This is the wavefront method: see Brimkov, Fast and Hicks, arXiv 1704.02065.
    """
    never_forced = part.difference(*(rule.targets[y] for y in part))
    work = sum(1 + len(rule.neighbours[y]) for y in part)
    ticket = count()
    # Among sets of one size, the one with the smaller Golay set comes first.
    queue = [(0, 1, next(ticket), never_forced, set[int]())]
    seen = set()
    while True:
        size, members, _, earlier, added = heapq.heappop(queue)
        chosen = earlier | added
        known = chosen.union(z for _, z in rule.order(chosen, part))
        if known == part:
            return chosen, steps
        steps -= work
        if steps < 0:  # from here on, only the cheapest addition is followed
            queue.clear()
        elif known in seen:
            continue
        seen.add(known)
        for added in _additions(rule, part, known):
            cost = size + len(added), members * prod(radices[i - 1] for i in added)
            heapq.heappush(queue, (*cost, next(ticket), chosen, added))


def forcing_set(f: GBF) -> ForcingSet:
    """A smallest set of variables that forces all the others.

    Let y and z be digits in Z_p. A known y forces z if each term that holds y holds only known
    digits, except one, (q/p) w y z, with w a unit modulo p. If k digits force all the others, f
    lies in a Golay set of p^k members, so the PMEPR of its sequence is at most p^k.

    Parameters
    ----------
    f : GBF
        A function of any degree. The result holds for all values of its unbound coefficients.

    Returns
    -------
    ForcingSet
        If the search reached its limit, ``is_smallest`` is false. All else still holds.

    Examples
    --------
    >>> from symbolic_rczcp import parse_gbf
    >>> found = forcing_set(parse_gbf("x1x2 + 2x2x3 + x4^2", q=3, radix=3))
    >>> found.variables, found.pmepr_bound
    ((1, 4), 9)
    """
    if not isinstance(f, GBF):
        raise InputError(f"f must be a GBF, not a {type(f).__name__}.")
    rule, steps = Rule(f), limits.FORCING_STEPS.most
    variables: list[int] = []
    for part in _components(rule):
        chosen, steps = _search(rule, f.radices, part, steps)
        variables += chosen
    order = rule.order(variables, range(1, f.n + 1))
    return ForcingSet(f, tuple(sorted(variables)), tuple(order), is_smallest=steps >= 0)
