"""The table of claims: which sums vanish at which shifts.

``verify``, ``prove`` and ``theorem`` all read this table. A code is K sets of M sequences of
length N, and R(A, B; tau) adds up the correlations of the members of A with those of B, in order.
"""

from collections.abc import Callable
from typing import Any, Literal, NamedTuple, get_args

from symbolic_rczcp.errors import InputError, excerpt

Sum = Literal["AACF", "ACCF", "periodic", "between", "periodic between", "ACCF between"]
"""AACF is R(A, A). ACCF is R(A, A+), where A+ has each member replaced by the next one.
periodic is R(A, A; tau) + R(A, A; tau - N). between is R(A, B) for two different sets.
The last two are the periodic sum and R(A, B+), for two different sets."""
SUMS: tuple[Sum, ...] = get_args(Sum)


def is_between(sum: str) -> bool:
    """Whether a sum is of two different sets."""
    return sum in ("between", "periodic between", "ACCF between")


def is_periodic(sum: str) -> bool:
    """Whether a sum adds the values at tau and tau - N."""
    return sum in ("periodic", "periodic between")


def with_next(sum: str) -> bool:
    """Whether a sum correlates each member with the next one, and not with that of its number."""
    return sum in ("ACCF", "ACCF between")


def nearest_shift(sum: Sum) -> int:
    """The least |tau| at which a sum can be 0: that of a set with itself is not 0 at shift 0."""
    return 1 if sum in ("AACF", "periodic") else 0


def two_sided(sum: Sum, M: int) -> bool:
    """Whether a sum can be 0 at tau and not at -tau. The others are conjugate there."""
    return is_between(sum) or (sum == "ACCF" and M > 2)


class Zone(NamedTuple):
    """A sum is 0 wherever |tau| lies between two ends, both included.

    The ends follow from N and Z by + and - alone, so they serve for formulas as for numbers.
    """

    sum: Sum
    ends: Callable[[Any, Any], tuple[Any, Any]]

    @property
    def nearest(self) -> int:
        """The least |tau| that can be meant."""
        return nearest_shift(self.sum)

    def shifts(self, N: int, Z: int) -> range:
        """The values of |tau| that are meant.

        >>> [zone.shifts(20, 5) for zone in KINDS["czcp"].zones]
        [range(1, 6), range(15, 20), range(15, 20)]
        """
        first, last = self.ends(N, Z)
        return range(max(first, self.nearest), min(last + 1, N))


class Kind(NamedTuple):
    """One kind of claim."""

    name: str
    other_names: tuple[str, ...]
    zones: tuple[Zone, ...]
    has_width: bool = False
    """Whether the claim comes with a width Z. If not, its zones do not depend on Z."""
    of_code: bool = False
    """Whether it speaks of two or more sets together."""
    complete: bool = False
    """Whether it needs as many sets as each has members."""

    @property
    def sums(self) -> list[Sum]:
        """The sums that the claim is about, each once."""
        return list(dict.fromkeys(zone.sum for zone in self.zones))


def _pair_or_set(*adjectives: str) -> list[str]:
    return [f"{adjective} {noun}" for adjective in adjectives for noun in ("pair", "set")]


_BOTH_ENDS = (
    Zone("AACF", lambda N, Z: (1, Z)),
    Zone("AACF", lambda N, Z: (N - Z, N - 1)),
    Zone("between", lambda N, Z: (0, Z)),
    Zone("between", lambda N, Z: (N - Z, N - 1)),
)
_TABLE = (
    Kind(
        "golay",
        ("GCP", "GCS", *_pair_or_set("Golay", "Golay complementary")),
        (Zone("AACF", lambda N, Z: (1, N - 1)),),
    ),
    Kind(
        "zcp",
        ("ZCS", *_pair_or_set("Z-complementary")),
        (Zone("AACF", lambda N, Z: (1, Z - 1)),),
        has_width=True,
    ),
    Kind(
        "type2",
        ("Type-II ZCP", "Type-II", "Type-II ZCS", "Type-2 ZCP"),
        (Zone("AACF", lambda N, Z: (N - Z + 1, N - 1)),),
        has_width=True,
    ),
    Kind(
        "czcp",
        ("CZCS", *_pair_or_set("cross Z-complementary")),
        (
            Zone("AACF", lambda N, Z: (1, Z)),
            Zone("AACF", lambda N, Z: (N - Z, N - 1)),
            Zone("ACCF", lambda N, Z: (N - Z, N - 1)),
        ),
        has_width=True,
    ),
    Kind(
        "periodic",
        ("periodic Golay", *_pair_or_set("periodic Golay")),
        (Zone("periodic", lambda N, Z: (1, N - 1)),),
    ),
    Kind(
        "zccs",
        ("Z-complementary code set",),
        (Zone("AACF", lambda N, Z: (1, Z - 1)), Zone("between", lambda N, Z: (0, Z - 1))),
        has_width=True,
        of_code=True,
    ),
    Kind(
        "ccc",
        ("complete complementary code",),
        (Zone("AACF", lambda N, Z: (1, N - 1)), Zone("between", lambda N, Z: (0, N - 1))),
        of_code=True,
        complete=True,
    ),
    Kind(
        "mocs",
        ("MOGCS", "MOGCCS", "mutually orthogonal complementary set"),
        (Zone("AACF", lambda N, Z: (1, N - 1)), Zone("between", lambda N, Z: (0, N - 1))),
        of_code=True,
    ),
    Kind(
        "szccs",
        ("symmetrical ZCCS", "symmetrical Z-complementary code set"),
        _BOTH_ENDS,
        has_width=True,
        of_code=True,
    ),
    Kind(
        "eczcs",
        ("CZCSS", "enhanced CZCS", "enhanced cross Z-complementary set"),
        (
            *_BOTH_ENDS,
            Zone("ACCF", lambda N, Z: (N - Z, N - 1)),
            Zone("ACCF between", lambda N, Z: (N - Z, N - 1)),
        ),
        has_width=True,
        of_code=True,
    ),
    Kind(
        "type2-zccs",
        ("Type-II ZCCS", "Type-II Z-complementary code set"),
        (
            Zone("AACF", lambda N, Z: (N - Z + 1, N - 1)),
            Zone("between", lambda N, Z: (0, 0)),
            Zone("between", lambda N, Z: (N - Z + 1, N - 1)),
        ),
        has_width=True,
        of_code=True,
    ),
    Kind(
        "zcz",
        ("ZCZ set", "ZCZ sequence set", "periodic ZCCS"),
        (Zone("periodic", lambda N, Z: (1, Z)), Zone("periodic between", lambda N, Z: (0, Z))),
        has_width=True,
        of_code=True,
    ),
)
KINDS = {kind.name: kind for kind in _TABLE}


def _plain(name: str) -> str:
    return "".join(filter(str.isalnum, name.lower()))


def kind_named(name: str) -> Kind:
    """The kind with this name or other name, in any letter case.

    >>> kind_named("Type-II ZCP").name, kind_named("gcp").name
    ('type2', 'golay')
    """
    for kind in _TABLE:
        if _plain(str(name)) in map(_plain, (kind.name, *kind.other_names)):
            return kind
    raise InputError(f"{excerpt(name)!r} is no kind of claim. The kinds are {', '.join(KINDS)}.")
