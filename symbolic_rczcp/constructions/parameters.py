"""Checks on the parameters that several families share."""

from collections.abc import Iterable

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError, excerpt, integer, integers


def flag(values: Iterable[int]) -> str:
    """A list as a flag takes it."""
    return ",".join(map(str, values))


def variable_count(n: int, least: int) -> int:
    """n, within the family's range and the package's."""
    limits.VARIABLES.check(integer(n, "n", least))
    return int(n)


def even_alphabet(q: int) -> int:
    """q, which must be even."""
    if integer(q, "q", 2) % 2:
        raise InputError(f"these constructions need q/2, so q must be even, but q = {q}.")
    return int(q)


def permutation(pi: Iterable[int], size: int, size_name: str) -> tuple[int, ...]:
    """pi, which must hold each of 1..size once."""
    pi = integers(pi, "pi")
    if sorted(pi) != list(range(1, size + 1)):
        raise InputError(
            f"pi must be a permutation of 1..{size_name} = 1..{size}, but pi = {excerpt(pi)}."
        )
    return pi


def coefficients(c: Iterable[int] | None, last: int, q: int) -> tuple[int, ...]:
    """c_0..c_last modulo q; all 0 by default."""
    values = (0,) * (last + 1) if c is None else integers(c, "c")
    if len(values) != last + 1:
        raise InputError(
            f"c must have {last + 1} entries, c_0..c_{last} with c_0 first, "
            f"but c = {excerpt(values)} has {len(values)}."
        )
    return tuple(value % q for value in values)
