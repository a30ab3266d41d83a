"""Check a certificate that `rczcp theorem --certificate` wrote. It needs only Python itself.

    python proofs/check_certificate.py CERTIFICATE

A certificate has one part for each sum of each case. A part has two automata that read the same
words, and a letter is a colour, a digit and a character.

- The sum automaton has `starts`, `rows` and `outputs`. A word takes a start vector to a last
  vector. The entries of that vector, added up by their states' outputs, are the sum of a class.
- The zone automaton has `positions`. It starts at position 0, follows `moves` by colour and digit,
  and `accepts` a word whose shift may lie in a zone.

Each position has a basis. This script checks, in exact arithmetic, that

1. each start vector lies in the span at position 0;
2. each move takes the span at its position into the span at its target, for every character;
3. at each accepting position, every basis vector sums to 0.

By induction on its length, every accepted word then has the sum 0.

It trusts that these are the right automata for the theorem: that the file was read as its author
meant, that the cases cover every instance, that the sum automaton gives the class sums, and that
the zone automaton lacks no move and accepts every word that it should. The text of the theorem in
the certificate is only a label. proofs/automata.tex gives the argument for those steps.
"""

import json
import sys
from collections import defaultdict
from fractions import Fraction
from typing import Any

Entries = list[list[int]]
"""A vector, as pairs of a state and its value."""


class Invalid(Exception):
    """The certificate does not show what it should."""


def in_span(vector: dict[int, int], basis: list[Entries]) -> bool:
    """Whether subtracting multiples of the basis vectors leaves 0. A yes holds for any basis."""
    rest: dict[int, int | Fraction] = dict(vector)
    for row in basis:
        state, pivot = row[0]
        if rest.get(state, 0) != 0:
            factor = Fraction(rest[state], pivot)
            for state, value in row:
                rest[state] = rest.get(state, 0) - factor * value
    return all(value == 0 for value in rest.values())


def images(vector: Entries, rows: dict[str, Entries], digit: int) -> list[dict[int, int]]:
    """The vectors that follow one under the letters of a colour and a digit, one a character."""
    by_character: dict[int, dict[int, int]] = defaultdict(lambda: defaultdict(int))
    for state, value in vector:
        for row_digit, character, target, weight in rows[str(state)]:
            if row_digit == digit:
                by_character[character][target] += weight * value
    return list(by_character.values())


def sums_to_zero(vector: Entries, outputs: list[int | None]) -> bool:
    """Whether each power of the root gets the coefficient 0. An output of None adds nothing."""
    totals: dict[int | None, int] = defaultdict(int)
    for state, value in vector:
        totals[outputs[state]] += value
    return all(total == 0 for power, total in totals.items() if power is not None)


def check_part(part: dict[str, Any]) -> None:
    """The three checks, for one sum of one case."""
    bases, positions = part["bases"], part["positions"]
    if not part["starts"]:
        raise Invalid("there is no start vector")
    digits = [row[0] for rows in part["rows"] for moves in rows.values() for row in moves]
    digits += [move[1] for position in positions for move in position["moves"]]
    if not set(digits) <= {-1, 0, 1}:
        raise Invalid("a digit is not -1, 0 or 1")
    for start in part["starts"]:
        if len(dict(start)) < len(start):
            raise Invalid("a start vector names a state twice")
        if not in_span(dict(start), bases[positions[0]["basis"]]):
            raise Invalid("a start vector is not in the span at position 0")

    checked = set()  # many positions share a basis
    for number, position in enumerate(positions):
        basis = bases[position["basis"]]
        for colour, digit, target in position["moves"]:
            step = (position["basis"], colour, digit, positions[target]["basis"])
            if step in checked:
                continue
            checked.add(step)
            for vector in basis:
                for image in images(vector, part["rows"][colour], digit):
                    if not in_span(image, bases[positions[target]["basis"]]):
                        raise Invalid(f"the move from {number} to {target} leaves the span")
        if position["accepts"] and not all(sums_to_zero(v, part["outputs"]) for v in basis):
            raise Invalid(f"position {number} accepts a sum that is not 0")


def not_an_integer(text: str) -> None:
    """Refuse a float, which could round."""
    raise Invalid(f"{text} is not an integer")


def check(text: str) -> str:
    """Raise Invalid, or return a line on what was checked."""
    try:
        certificate = json.loads(text, parse_float=not_an_integer, parse_constant=not_an_integer)
        parts = certificate["parts"]
        if certificate["format_version"] not in (1, 2) or not parts:
            raise Invalid("it has no parts, or another format version")
        for part in parts:
            check_part(part)
    except (
        ArithmeticError,
        AttributeError,
        LookupError,
        RecursionError,
        TypeError,
        ValueError,
    ) as error:
        raise Invalid(f"it is malformed: {error!r}") from None
    accepts = [bool(position["accepts"]) for part in parts for position in part["positions"]]
    return (
        "Valid: in these automata, every accepted word sums to 0. "
        f"Parts: {len(parts):,}; positions: {len(accepts):,}; accepting: {sum(accepts):,}."
    )


def main() -> None:
    """Exit 0 if the certificate is valid, and otherwise 1 with the reason."""
    if len(sys.argv) != 2:
        sys.exit("usage: python check_certificate.py CERTIFICATE")
    try:
        with open(sys.argv[1], encoding="utf-8") as file:
            print(check(file.read()))
    except (Invalid, OSError, UnicodeError) as error:
        sys.exit(f"Not valid: {error}.")


if __name__ == "__main__":
    main()
