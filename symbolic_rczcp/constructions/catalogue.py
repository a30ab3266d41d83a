"""Questions that are put to all the families at once."""

import importlib
import inspect
import pkgutil
import warnings
from functools import cache
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from symbolic_rczcp import limits
from symbolic_rczcp.constructions import families as package
from symbolic_rczcp.constructions.best_known import can_build, wider_zone
from symbolic_rczcp.constructions.construction import Construction
from symbolic_rczcp.constructions.obstacles import why_no_zone
from symbolic_rczcp.constructions.parameters import even_alphabet
from symbolic_rczcp.errors import InputError, excerpt, integer
from symbolic_rczcp.sequences.pair import SequencePair


@cache
def families() -> dict[str, type[Construction]]:
    """Every family in the package ``families``, by name.

    >>> list(families())
    ['root', 'huang', 'free', 'liu']
    """
    found = []
    for entry in pkgutil.iter_modules(package.__path__):
        module = importlib.import_module(f"{package.__name__}.{entry.name}")
        classes = (value for _, value in inspect.getmembers(module, inspect.isclass))
        found += [c for c in classes if issubclass(c, Construction) and "family" in vars(c)]
    return {family.family: family for family in sorted(found, key=lambda family: family.rank)}


def _named(family: str) -> type[Construction]:
    if family not in families():
        raise InputError(f"the families are {', '.join(families())}, not {excerpt(family)!r}.")
    return families()[family]


def construct(family: str, **parameters: Any) -> Construction:
    """The member of a family with these parameters."""
    accepted = inspect.signature(_named(family)).parameters
    for name in parameters:
        if name not in accepted:
            raise InputError(f"the family {family} takes {', '.join(accepted)}, but not {name}.")
    return _named(family)(**parameters)


def widest_member(N: int, q: int, family: str | None, best_call: str) -> Construction:
    """As ``widest``, without its warning. A refusal names ``best_call`` as the way to a pair."""
    N, q = integer(N, "the length", 1), even_alphabet(q)
    limits.VARIABLES.check(N.bit_length())
    kinds = [_named(family)] if family else list(families().values())
    if found := [code for kind in kinds if (code := kind.for_length(N, q))]:
        return max(found, key=lambda code: code.Z)

    lengths = sorted({(M, kind.family) for kind in kinds for M in kind.lengths_near(N)})
    below = [(M, name) for M, name in reversed(lengths) if M < N]
    above = [(M, name) for M, name in lengths if M > N]
    nearest = [
        next((M for M, name in side if _named(name).for_length(M, q)), 0) for side in (below, above)
    ]
    which = f"the family {family} has no" if family else "no family of Boolean functions has a"
    sentences = [f"{which} member of length {excerpt(N)} over Z_{q}."]
    if named := " and ".join(excerpt(M) for M in nearest if M):
        sentences.append(f"The nearest lengths of members: {named}.")
    if reason := why_no_zone(N, q):
        sentences.append(f"Nor has any other such pair a zone. {reason}")
    elif can_build(N, q):
        sentences.append(f"For the best known pair of this length, use {best_call}")
    raise InputError(" ".join(sentences))


def widest(N: int, q: int, family: str | None = None) -> Construction:
    """The member of the families with length N and the widest zone. ``best`` is often wider.

    Parameters
    ----------
    N : int
        The length.
    q : int
        The size of the alphabet, an even number.
    family : str, optional
        Consider only this family: "root", "huang", "free" or "liu".

    Returns
    -------
    Construction

    Warns
    -----
    UserWarning
        If ``best(N, q)`` has a wider zone.

    Examples
    --------
    >>> code = widest(32, 6)
    >>> code.family, code.n, code.Z
    ('liu', 5, 16)
    """
    call = f"best({excerpt(N)}, q={excerpt(q)})"
    code = widest_member(N, q, family, f"{call}.")
    if Z := wider_zone(code.N, code.q, code.Z):
        warnings.warn(f"this pair has Z = {code.Z}, but {call} has Z = {Z}.", stacklevel=2)
    return code


class Match(NamedTuple):
    """A construction, and what must be done to a pair to make it that construction's pair.

    In this order: negate y, exchange x and y, reverse and conjugate both, and add
    ``constant + slope * k`` to the exponent at position k of both.
    """

    code: Construction
    exchanged: bool = False
    negated: bool = False
    starred: bool = False
    constant: int = 0
    slope: int = 0

    @property
    def changes(self) -> int:
        """How many things are done to the pair."""
        steps = self.negated, self.exchanged, self.starred, self.constant, self.slope
        return sum(map(bool, steps))

    @property
    def exact(self) -> bool:
        """Whether the pair is the construction's as it stands."""
        return self.changes == 0


def identify(pair: SequencePair) -> list[Construction]:
    """Every family's member that is exactly this pair, in this order.

    Parameters
    ----------
    pair : SequencePair
        The pair to recognise.

    Returns
    -------
    list of Construction
        At most one member of each family. It is empty if the pair is in none.

    Examples
    --------
    >>> identify(SequencePair([0, 0, 0, 1], [0, 0, 1, 0], q=2))
    [LiuCZCP(n=2, pi=(2, 1), q=2, c=(0, 0, 0), offset=0)]
    """
    if not isinstance(pair, SequencePair):
        raise InputError(f"identify takes a SequencePair, not a {type(pair).__name__}.")
    guesses = (family.guess(pair) for family in families().values())
    return [code for code in guesses if code and code.pair == pair]


def _turned(pair: SequencePair, negated: bool, exchanged: bool, starred: bool) -> SequencePair:
    x, y = pair.x, pair.y
    if negated:
        y = y + pair.q // 2
    if exchanged:
        x, y = y, x
    if starred:
        x, y = -x[::-1], -y[::-1]
    return SequencePair(x % pair.q, y % pair.q, pair.q)


def _phased(pair: SequencePair, constant: int, slope: int) -> SequencePair:
    if constant == slope == 0:
        return pair
    x, y = (pair.rows + constant + slope * np.arange(pair.N)) % pair.q
    return SequencePair(x, y, pair.q)


def relatives(pair: SequencePair) -> list[Match]:
    """The members that the pair becomes under the changes of ``Match``, which all keep Z.

    Each family is listed once; exact matches come first. A match that needs no more than
    exchanging and negating is preferred, and then the one with the fewest changes.
    """

    def effort(match: Match) -> tuple[bool, int]:
        return bool(match.starred or match.constant or match.slope), match.changes

    matches: dict[str, Match] = {}
    negations = [False] if pair.q % 2 else [False, True]
    for starred, negated, exchanged in product([False, True], negations, [False, True]):
        turned = _turned(pair, negated, exchanged, starred)
        for name, family in families().items():
            if name in matches and effort(matches[name]) <= (False, 1):
                continue  # nothing that comes later takes less
            phase = family.phase_to_member(turned)
            changed = _phased(turned, *phase)
            code = family.guess(changed)
            if code and code.pair == changed:
                match = Match(code, exchanged, negated, starred, *phase)
                matches[name] = min(matches.get(name, match), match, key=effort)
    return sorted(matches.values(), key=effort)
