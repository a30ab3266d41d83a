"""Questions that are put to all the families at once."""

import importlib
import inspect
import pkgutil
from functools import cache
from typing import Any, NamedTuple

from symbolic_rczcp import limits
from symbolic_rczcp.constructions import families as package
from symbolic_rczcp.constructions.construction import Construction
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


def widest(N: int, q: int, family: str | None = None) -> Construction:
    """The construction of length N over Z_q with the widest zone.

    >>> code = widest(24, 6)
    >>> code.family, code.n, code.nu, code.Z
    ('root', 5, 2, 7)
    """
    N, q = integer(N, "the length", 1), even_alphabet(q)
    limits.VARIABLES.check(N.bit_length())
    kinds = [_named(family)] if family else list(families().values())
    if found := [code for kind in kinds if (code := kind.for_length(N, q))]:
        return max(found, key=lambda code: code.Z)
    lengths = sorted({(M, kind.family) for kind in kinds for M in kind.lengths_near(N)})
    sides = [item for item in reversed(lengths) if item[0] < N], [i for i in lengths if i[0] > N]
    nearest = [next((M for M, name in s if _named(name).for_length(M, q)), 0) for s in sides]
    named = " and ".join(excerpt(M) for M in nearest if M)
    raise InputError(
        f"no {family + ' ' if family else ''}construction has length {excerpt(N)} over Z_{q}."
        + (f" The nearest lengths that exist: {named}." if named else "")
    )


class Match(NamedTuple):
    """A construction, and what must be done to a pair to make it that construction's pair."""

    code: Construction
    exchanged: bool = False
    negated: bool = False

    @property
    def exact(self) -> bool:
        """Whether the pair is the construction's as it stands."""
        return not (self.exchanged or self.negated)


def identify(pair: SequencePair) -> list[Construction]:
    """Every family's member that is exactly this pair, in this order.

    >>> identify(SequencePair([0, 0, 0, 1], [0, 0, 1, 0], q=2))
    [LiuCZCP(n=2, pi=(2, 1), q=2, c=(0, 0, 0), offset=0)]
    """
    if not isinstance(pair, SequencePair):
        raise InputError(f"identify takes a SequencePair, not a {type(pair).__name__}.")
    guesses = (family.guess(pair) for family in families().values())
    return [code for code in guesses if code and code.pair == pair]


def relatives(pair: SequencePair) -> list[Match]:
    """The members that the pair becomes with x and y exchanged, y negated, or both.

    Each family is listed once, with the fewest changes; exact matches come first.
    """
    matches: dict[str, Match] = {}
    for negated in (False, True)[: 2 - pair.q % 2]:
        y = (pair.y + negated * pair.q // 2) % pair.q
        for exchanged, sequences in ((False, (pair.x, y)), (True, (y, pair.x))):
            for code in identify(SequencePair(*sequences, pair.q)):
                matches.setdefault(code.family, Match(code, exchanged, negated))
    return list(matches.values())
