"""From exponents to complex roots of unity, and back."""

from fractions import Fraction
from math import lcm
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError, integer


def roots_of_unity(q: int) -> NDArray[np.complex128]:
    """exp(2 pi i e / q) for e = 0..q-1. Those among 1, i, -1 and -i are exact.

    >>> roots_of_unity(4).tolist() == [1, 1j, -1, -1j]
    True
    """
    roots: NDArray[np.complex128] = np.exp(2j * np.pi / q * np.arange(q))
    for quarter, root in enumerate([1, 1j, -1, complex(0, -1)]):
        if quarter * q % 4 == 0:
            roots[quarter * q // 4] = root
    return roots


def _numbers(values: ArrayLike, name: str) -> NDArray[Any]:
    try:
        array = np.asarray(values)
        if array.dtype.kind == "O":
            array = array.astype(complex)
    except (TypeError, ValueError):
        array = np.asarray(None)
    if array.ndim != 1 or array.size == 0 or array.dtype.kind not in "iufc":
        raise InputError(f"{name} must be a flat, non-empty list of complex numbers.")
    return array


def _misfits(values: NDArray[Any], q: int, slack: float) -> tuple[NDArray[np.int64], list[int]]:
    """The exponent of the nearest q-th root for each value, and the first place too far from it."""
    exponents = np.rint(np.angle(values) * (q / (2 * np.pi))).astype(np.int64) % q
    far = abs(values - roots_of_unity(q)[exponents]) > slack
    return exponents, np.flatnonzero(far)[:1].tolist()


def _least_order(name: str, array: NDArray[Any], q: int) -> int:
    """The least multiple of q that makes each entry a root of unity, to its type's precision."""
    # Among enough roots any point of the circle finds one, so fewer digits allow fewer orders.
    single = array.dtype in (np.float32, np.complex64)
    slack, most = (2e-6, 100) if single else (1e-9, 1000)
    values = array.astype(complex)
    while places := _misfits(values, q, slack)[1]:
        turn = Fraction(float(np.angle(values[places[0]])) / (2 * np.pi)).limit_denominator(most)
        wider = lcm(q, turn.denominator)
        if wider == q or wider > most:
            raise InputError(
                f"entry {places[0] + 1} of {name} is {array[places[0]]}, which is no root of unity "
                f"of an order up to {most} that fits the other entries. "
                "If the entries are rounded, or the order is higher, give q."
            )
        q = wider
    return q


def exponents_of(
    sequences: dict[str, ArrayLike], q: int | None = None
) -> tuple[list[NDArray[np.int64]], int]:
    """The exponents of some named sequences of complex numbers, and their q.

    Without q, the least one is found; that takes entries as precise as their type. With q, each
    entry must lie within 0.001 of a root, and within 0.1/q.

    >>> exponents_of({"x": [1, 1j, -1]})
    ([array([0, 1, 2])], 4)
    """
    arrays = {name: _numbers(values, name) for name, values in sequences.items()}
    for name, array in arrays.items():
        on_circle = abs(abs(array.astype(complex)) - 1) <= 1e-3
        if not on_circle.all():
            place = int(on_circle.argmin())
            raise InputError(
                f"entry {place + 1} of {name} is {array[place]}, but a root of unity has modulus 1."
            )
    if q is None:
        q = 1
        for name, array in arrays.items():
            q = _least_order(name, array, q)
        q = max(q, 2)
    q = integer(q, "q", 2)
    limits.ALPHABET.check(q)
    rows = []
    for name, array in arrays.items():
        exponents, places = _misfits(array.astype(complex), q, min(1e-3, 0.1 / q))
        if places:
            raise InputError(
                f"entry {places[0] + 1} of {name} is {array[places[0]]}, "
                f"which is no root of unity of order q = {q}."
            )
        rows.append(exponents)
    return rows, q
