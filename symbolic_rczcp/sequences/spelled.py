"""Claims whose zones are spelled out, such as "AACF = 0 on 1..Z, N-Z..N-1; between = 0 on 0"."""

import re
from collections.abc import Sequence
from itertools import groupby
from typing import Any, NamedTuple

from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.sequences.claims import (
    KINDS,
    SUMS,
    Kind,
    Sum,
    Zone,
    is_between,
    is_periodic,
    kind_named,
)

_EXAMPLE = "AACF = 0 on 1..3, 5..N-1; between = 0 on 0..Z"
_EMPTY = "1..0"  # the one range that may count down: a zone without a shift
_TERM = r"([+-]) ?([0-9]{0,18})(?:(?<=[0-9]) ?\* ?(?=[NZ]))? ?([NZ]?) ?"


class _End(NamedTuple):
    """The shift ``of_N`` * N + ``of_Z`` * Z + ``constant``."""

    of_N: int
    of_Z: int
    constant: int

    def at(self, N: Any, Z: Any) -> Any:
        return self.of_N * N + self.of_Z * Z + self.constant

    @property
    def is_number(self) -> bool:
        return self.of_N == self.of_Z == 0

    def __str__(self) -> str:
        text = ""
        for factor, letter in zip(self, ("N", "Z", ""), strict=True):
            digits = "" if letter and abs(factor) == 1 else str(abs(factor))
            if factor != 0:
                text += ("+" if factor > 0 else "-") + digits + letter
        return text.removeprefix("+") or "0"


class _Ends(NamedTuple):
    """The first and last shift of a zone."""

    first: _End
    last: _End

    def at(self, N: Any, Z: Any) -> tuple[Any, Any]:
        return self.first.at(N, Z), self.last.at(N, Z)

    @property
    def is_backwards(self) -> bool:
        """Whether it counts down once N is large, and Z too: as 5..3 and N-1..N-Z do."""
        return self.first > self.last

    @property
    def is_fixed(self) -> bool:
        """Whether both ends are numbers."""
        return self.first.is_number and self.last.is_number

    def __str__(self) -> str:
        return str(self.first) if self.first == self.last else f"{self.first}..{self.last}"


def _ends_of(zone: Zone) -> _Ends:
    """The ends of any zone. They are linear in N and Z, so three values fix them."""
    values = zip(zone.ends(1, 0), zone.ends(0, 1), zone.ends(0, 0), strict=True)
    return _Ends(*(_End(at_N - at_0, at_Z - at_0, at_0) for at_N, at_Z, at_0 in values))


def spell(zones: Sequence[Zone]) -> str:
    """Some zones, in the form that ``kind_of`` reads.

    >>> spell(KINDS["zccs"].zones)
    'AACF = 0 on 1..Z-1; between = 0 on 0..Z-1'
    """
    parts = []
    for sum, group in groupby(zones, lambda zone: zone.sum):
        ranges = (_EMPTY if e.is_fixed and e.is_backwards else str(e) for e in map(_ends_of, group))
        parts.append(f"{sum} = 0 on {', '.join(ranges)}")
    return "; ".join(parts)


def kind_of_zones(zones: Sequence[Zone]) -> Kind:
    """The claim that some sums are 0 in these zones. Its name spells them."""
    has_width = any(end.of_Z != 0 for zone in zones for end in _ends_of(zone))
    of_code = any(is_between(zone.sum) for zone in zones)
    return Kind(spell(zones), (), tuple(zones), has_width, of_code)


def _read_end(text: str) -> _End:
    signed = text if text.startswith(("+", "-")) else f"+{text}"
    terms = re.findall(_TERM, signed)
    if re.sub(_TERM, "", signed) or not all(digits or letter for _, digits, letter in terms):
        raise InputError(
            f"{excerpt(text)!r} is no end of a zone. An end is made of integers, N and Z by + "
            "and -, such as N-Z+1; give any other as a number."
        )
    factors = {"N": 0, "Z": 0, "": 0}
    for sign, digits, letter in terms:
        factors[letter] += int(sign + (digits or "1"))
    return _End(*factors.values())


def _refuse_backwards(ends: _Ends) -> None:
    if ends.is_backwards:
        raise InputError(f"the range {ends} counts down. Write {_Ends(ends.last, ends.first)}.")


def _read_range(text: str) -> _Ends:
    if re.match("[0-9]+ ?-", text) and ".." not in text:
        raise InputError(
            f"{excerpt(text)!r} could be a range or a difference. Write a range as "
            f"{excerpt(text.replace('-', '..', 1))}."
        )
    first, dots, last = (part.strip() for part in text.partition(".."))
    ends = _Ends(_read_end(first), _read_end(last if dots else first))
    if ends.is_fixed and str(ends) != _EMPTY:
        _refuse_backwards(ends)
    return ends


def sum_named(text: str) -> Sum:
    """The sum that some words name."""
    words = [word for word in text.lower().split() if word not in ("the", "sum")]
    for sum in SUMS:
        if words == sum.lower().split():
            return sum
    raise InputError(f"{excerpt(text.strip())!r} is no sum. The sums are {', '.join(SUMS)}.")


def _read_zones(text: str) -> list[Zone]:
    text = text.replace("\N{MINUS SIGN}", "-").replace("\N{HORIZONTAL ELLIPSIS}", "..")
    zones = []
    for part in filter(str.strip, re.split("[;\n]", text.replace("...", ".."))):
        match = re.fullmatch("([^=]*)= ?0 (?:on|at) ([^=]*)", " ".join(part.split()))
        if match is None:
            raise InputError(
                f"{excerpt(part.strip())!r} does not say where one sum is 0. Write as in "
                f"'{_EXAMPLE}'."
            )
        sum = sum_named(match[1])
        zones += [Zone(sum, _read_range(item.strip()).at) for item in match[2].split(",")]
    return zones


def kind_of(claim: str | Kind) -> Kind:
    """The kind of claim that a name, a text that spells zones, or a ``Kind`` stands for.

    The name of the result gives the same claim again.

    >>> kind_of("GCP").name, kind_of("aacf=0 on 1 .. Z, N - Z .. N - 1").name
    ('golay', 'AACF = 0 on 1..Z, N-Z..N-1')
    """
    if isinstance(claim, Kind):
        return claim if KINDS.get(claim.name) is claim else claim._replace(name=spell(claim.zones))
    if "=" in str(claim) or ".." in str(claim):
        return kind_of_zones(_read_zones(claim))
    return kind_named(claim)


def check_zones(kind: Kind, N: int, Z: int) -> None:
    """Refuse a spelled zone that has shifts which ``Zone.shifts`` leaves out, and that matter.

    An aperiodic sum is 0 from shift N on, so those shifts do not matter.
    """
    for zone in () if kind.name in KINDS else kind.zones:
        (first, last), ends = zone.ends(N, Z), _ends_of(zone)
        start = f"at N = {N}, the zone {ends} of the {zone.sum} sum"
        if first > last:
            if not ends.is_fixed:
                _refuse_backwards(ends)
            continue
        if first < 0:
            raise InputError(
                f"{start} starts at shift {first}. A zone holds for both signs of the shift, so "
                "give only the shifts from 0 on."
            )
        # N-Z..N-1 with Z = N is the one way to reach shift 0 without meaning it.
        if first < zone.nearest and ends.first.of_Z >= 0:
            raise InputError(f"{start} has the shift 0, where that sum is never 0. Start at 1.")
        if is_periodic(zone.sum) and last >= N:
            raise InputError(f"{start} ends at shift {last}, but it repeats after shift {N - 1}.")
