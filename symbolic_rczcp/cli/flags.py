"""The flags that several commands share."""

import re
from collections.abc import Callable, Iterable
from typing import Any

import click

from symbolic_rczcp.cli.output import Callback
from symbolic_rczcp.errors import InputError, excerpt

Values = dict[str, Any]
"""The flags of one call, by name. A flag that was not given is None, False or empty."""


def integer_list(text: str) -> tuple[int, ...]:
    """Integers with commas or spaces between them; brackets round them are allowed."""
    words = re.split(r"\s*,\s*|\s+", text.strip(" ()[]{}"))
    if not all(re.fullmatch(r"[-+]?[0-9]{1,100}", word) for word in words):
        raise click.BadParameter(f"{excerpt(text)!r} is not a list of integers such as 1,3,2.")
    return tuple(map(int, words))


def _blocks(text: str) -> tuple[tuple[int, ...], ...]:
    return tuple(integer_list(block) if block.strip() else () for block in text.split("/"))


def _radix(text: str) -> int | tuple[int, ...]:
    radices = integer_list(text)
    return radices[0] if len(radices) == 1 else radices


def _members(text: str) -> int | str:
    if text == "all":
        return text
    if not re.fullmatch("[1-9][0-9]{0,8}", text):
        raise click.BadParameter(f"{excerpt(text)!r} is neither a number of sequences nor 'all'.")
    return int(text)


def _list(help: str) -> dict[str, Any]:
    return {"type": integer_list, "metavar": "LIST", "help": help}


_FLAGS: dict[str, dict[str, Any]] = {
    "family": {
        "metavar": "NAME",
        "help": "The family of the construction: root (the default), huang, free or liu.",
    },
    "length": {
        "type": int,
        "help": "Pick the parameters that give the widest zone at this length N.",
    },
    "n": {"type": int, "help": "The number of Boolean variables."},
    "nu": {
        "type": int,
        "help": "Sets the length 2^(n-1) + 2^(nu+1); from 0 to n-3. "
        "The default gives the widest zone.",
    },
    "pi": _list(
        "The order of the variables along the path, such as 1,3,2. "
        "The default gives the widest zone."
    ),
    "k": _list(
        "The orders of the roots of unity. The default is 2,3, or two orders that give --q."
    ),
    "partition": {
        "type": _blocks,
        "metavar": "BLOCKS",
        "help": "Split the variables 1..n into a block for each root, such as 1,4/2,3,5.",
    },
    "c": _list("The coefficients c_0, c_1, ... of the linear part, such as 4,2,3,0,5."),
    "q": {"type": int, "help": "The size of the alphabet: each entry is a q-th root of unity."},
    "offset": {
        "type": int,
        "help": "Add this constant, 0 or q/2, to g. Only the family liu takes it.",
    },
    "f": {
        "metavar": "FORMULA",
        "help": "A formula, a file that holds one, or - for standard input.",
    },
    "first": {
        "type": click.IntRange(1),
        "metavar": "N",
        "help": "Keep only the first N entries of each sequence, after any --trim.",
    },
    "g": {"metavar": "FORMULA", "help": "The second formula. It may use f, as in 'f + 3x5'."},
    "trim": {"type": click.IntRange(0), "help": "Cut this many entries from each end."},
    "let": {
        "multiple": True,
        "metavar": "NAME=VALUE",
        "help": "Give a name in the formula or the theorem file a value, such as k_1=2, R=1,4 or "
        "h=x1x2. May be repeated.",
    },
    "radix": {
        "type": _radix,
        "metavar": "P|LIST",
        "help": "The variables are digits from 0 to P-1, not bits. A list such as 3,3,2 has a "
        "radix for each variable, least significant first.",
    },
    "zero_based": {"is_flag": True, "help": "Number the variables from x_0, not from x_1."},
    "msb_first": {"is_flag": True, "help": "The first variable is the most significant."},
    "names": {
        "metavar": "A,B",
        "help": "Read only these variables or columns of the file, in this order.",
    },
    "hex": {"is_flag": True, "help": "The file holds binary sequences in hexadecimal."},
    "layout": {
        "type": click.Choice(["rows", "pairs", "columns", "re-im"]),
        "help": "Read a sequence from each row, a pair from each row, a sequence from each "
        "column, or the real and imaginary parts of a sequence from each two.",
    },
    "axes": {
        "type": click.Choice(["KMN", "MNK", "NMK", "MKN", "KNM", "NKM"]),
        "metavar": "ORDER",
        "help": "The order of a stack's axes: K counts sets, M members and N entries. "
        "MATLAB's C(:,:,k) is MNK.",
    },
    "header": {"is_flag": True, "help": "The first row of the file is labels, not entries."},
    "index": {"is_flag": True, "help": "The first column of the file is labels, not entries."},
    "reversed": {"is_flag": True, "help": "The file gives the last entry of a sequence first."},
    "members": {
        "type": _members,
        "metavar": "M|all",
        "help": "Take each M sequences or formulas as one set, or all of them.",
    },
    "cut": {
        "type": click.IntRange(1),
        "metavar": "N",
        "help": "With --members: first cut each sequence of the file into pieces of N entries.",
    },
    "claim": {
        "metavar": "KIND",
        "help": "Decide this claim, and exit 1 if it is false: golay, zcp, type2, czcp, periodic, "
        "zccs, ccc, mocs, szccs, eczcs, type2-zccs or zcz. Names such as GCP work too, and so do "
        "zones spelled out: 'AACF = 0 on 1..3, 5..N-1; between = 0 on 0'.",
    },
    "z": {
        "type": click.IntRange(0),
        "help": "The claimed width; without --claim, that of a CZCP. Exit 1 if it is false.",
    },
    "shift": {"type": int, "help": "Show how both sums are worked out at this shift."},
    "method": {
        "type": click.Choice(["fft", "symbolic"]),
        "default": "fft",
        "help": "Compute the sums by fft (the default, and fast) or by symbolic (from the "
        "definition). Both are exact.",
    },
}

PARAMETERS = ("family", "length", "n", "nu", "pi", "k", "partition", "c", "q", "offset")
BINDINGS = ("q", "n", "pi", "c", "let", "radix", "zero_based", "msb_first")
CUTS = ("trim", "first")
FORMULAS = ("g", *CUTS, *BINDINGS)
FILE = ("q", "names", "hex", "layout", "axes", "header", "index", "reversed")
SETS = ("members", "cut")


def _spelled(name: str) -> str:
    return "--" + name.replace("_", "-")


def flags(*names: str) -> Callable[[Callback], Callback]:
    """Add flags to a command."""

    def decorate(callback: Callback) -> Callback:
        for name in reversed(dict.fromkeys(names)):
            callback = click.option(_spelled(name), **_FLAGS[name])(callback)
        return callback

    return decorate


def given(values: Values, names: Iterable[str]) -> Values:
    """Those of the named flags that the user gave."""
    return {n: v for n in names if (v := values.get(n)) is not None and v is not False and v != ()}


def allow_only(values: Values, names: Iterable[str], situation: str) -> None:
    """Refuse a flag that would have no effect: ignoring it might answer another question."""
    for name in given(values, sorted(set(values) - set(names))):
        raise InputError(f"{_spelled(name)} has no meaning {situation}.")
