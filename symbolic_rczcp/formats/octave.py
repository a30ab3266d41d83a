"""The text that Octave's ``save`` writes by default."""

import re
from collections.abc import Iterator
from math import prod
from typing import Any

import numpy as np

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats.arrays.named import Contents, Options
from symbolic_rczcp.formats.arrays.nested import cell, contents_of
from symbolic_rczcp.formats.arrays.sieve import Sieve

START = re.compile(r"(?:#.*\n|\s)*?# name: .*\n# type: ")


def _value(
    path: str, kind: str, body: str, following: Iterator[tuple[str, str, str]], sieve: Sieve
) -> Any:
    """One variable. The items of a cell or struct are the variables that follow it."""
    stated = dict(re.findall(r"(?m)^# (\w+): (.*)", body))
    words = re.sub(r"(?m)^#.*", "", body).split()
    shape = [int(stated.get("rows", 1)), int(stated.get("columns", 1))]
    if "ndims" in stated:
        ndims = int(stated["ndims"])
        shape, words = [int(word) for word in words[:ndims]], words[ndims:]
    if kind == "cell" or kind.endswith("struct"):
        count = prod(shape) if kind == "cell" else int(stated["length"])
        parts = (next(following) for _ in range(count))
        items = [
            (name, _value(f"{path}.{name}", of, text, following, sieve)) for name, of, text in parts
        ]
        if kind == "cell":
            order = np.arange(count).reshape(shape, order="F").flat
            return cell([items[i][1] for i in order], shape, sieve.options.size)
        if kind == "struct" and prod(shape) > 1:
            return tuple({name: item[i] for name, item in items} for i in range(prod(shape)))
        return dict(items)
    if kind.endswith("string"):
        return np.array(re.findall(r"(?m)^# length: .*\n(.*)", body))
    if kind.endswith("range") and not any("." in word for word in words):
        first, last, step = map(int, words)
        steps = range(first, last + np.sign(step), step)
        return sieve.array(path, [1, len(steps)], 8, lambda: np.arange(first, steps.stop, step))
    if kind.endswith("range") or kind == "function handle":
        return None
    if not re.fullmatch(
        r"(?:global |u?int\d+ |float |complex |bool )*(?:scalar|matrix|bool)", kind
    ):
        return InputError(f"is of the type {kind}. Save it as a plain matrix")

    def load() -> Any:
        numbers = (complex(*map(float, word.strip("()").split(","))) for word in words)
        array = np.fromiter(numbers, complex).reshape(
            shape, order="F" if "ndims" in stated else "C"
        )
        return array if "complex" in kind else array.real

    return sieve.array(path, shape, 8, load)


def read(text: str, options: Options) -> Contents:
    """The variables of a file."""
    _, *pieces = re.split(r"(?m)^# name: (.*\S)[ \t]*+\n# type: (.*\S)[ \t]*+\n", text)
    parts = zip(pieces[::3], pieces[1::3], pieces[2::3], strict=True)
    variables, sieve = {}, Sieve(options)
    for name, kind, body in parts:
        try:
            variables[name] = _value(name, kind, body, parts, sieve)
        except (ValueError, TypeError, LookupError, RuntimeError, ArithmeticError):
            raise InputError(f"variable {name} does not match its stated type and size.") from None
    return contents_of(variables, options)
