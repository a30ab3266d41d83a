"""The one exception that bad input raises, and small helpers for its messages."""

import operator
from collections.abc import Iterable, Mapping
from typing import Any


class InputError(ValueError):
    """The input breaks a rule or passes a limit. The message names the value and the rule.

    It is a ``ValueError``, and the only exception that bad input raises.

    Examples
    --------
    >>> from symbolic_rczcp import SequencePair
    >>> try:
    ...     SequencePair([0, 1], [0, 1], q=1)
    ... except InputError as error:
    ...     print(error)
    q must be at least 2, but q = 1.
    """


def excerpt(value: object, width: int = 60) -> str:
    """A value as a message shows it: on one line, and cut short if it is long."""
    if isinstance(value, int) and value.bit_length() > 3 * width:
        sign = "-" if value < 0 else ""
        return f"about {sign}2^{value.bit_length() - 1}"
    text = str(value)
    shown = "".join(c if c.isprintable() else " " for c in text[:width])
    return f"{shown}..." if len(text) > width else shown


def integer(value: Any, name: str, least: int | None = None) -> int:
    """``value`` as a Python integer, which must be ``least`` or more."""
    try:
        number = operator.index(value)
    except TypeError:
        raise InputError(f"{name} must be an integer, but it is {excerpt(repr(value))}.") from None
    if least is not None and number < least:
        raise InputError(f"{name} must be at least {least}, but {name} = {excerpt(number)}.")
    return number


def integers(values: Any, name: str, least: int | None = None) -> tuple[int, ...]:
    """``values`` as a tuple of Python integers, each ``least`` or more."""
    if isinstance(values, str | Mapping) or not isinstance(values, Iterable):
        raise InputError(f"{name} must be a list of integers, but it is {excerpt(repr(values))}.")
    numbers = tuple(values)
    if set(map(type, numbers)) != {int}:
        numbers = tuple(integer(value, f"each entry of {name}") for value in numbers)
    if least is not None and min(numbers, default=least) < least:
        raise InputError(
            f"each entry of {name} must be at least {least}, but {name} = {excerpt(numbers)}."
        )
    return numbers
