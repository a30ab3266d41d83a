"""In a file with other variables too, the sequences are those that stand out by their entries."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats.arrays.entries import parse_entry, whole
from symbolic_rczcp.formats.arrays.named import Array, Contents, Group, Options, names_of
from symbolic_rczcp.formats.arrays.shapes import largest_q
from symbolic_rczcp.sequences.roots import Entry

_SAMPLE = 2**10  # entries


def as_one_row(matrix: Array) -> Array:
    """The first entries of a matrix whose rows or columns cannot be taken, to judge it by."""
    entries = [entry for row in matrix.rows[:_SAMPLE] for entry in row[:_SAMPLE]]
    return replace(matrix, rows=[entries])


def _share(row: Array, fits: Callable[[Entry], bool]) -> float:
    """The part of a sequence's entries that pass a test. A long one is judged by a sample."""
    sample = row.entries[:: len(row.entries) // _SAMPLE or 1]
    found = ((parse_entry(str(written)), count) for written, count in Counter(sample).items())
    return sum(count for entry, count in found if entry and fits(entry)) / len(sample)


def _standing_out(rows: Group, options: Options) -> Group:
    """The sequences that are mostly roots of unity; failing two, those that are exponents too."""
    roots, exponents = [], []
    for row in rows:
        unimodular = 1 if row.turn is not None else _share(row, lambda entry: entry.unimodular)
        alphabet = range(largest_q(row, options))
        if unimodular < 1 and all(whole(written) in alphabet for written in set(row.entries)):
            exponents.append(row)
        elif unimodular > 0.5:
            roots.append(row)
    chosen = set(roots if len(roots) >= options.size else roots + exponents)
    return [row for row in rows if row in chosen]


def among_others(rows: Group, error: InputError, options: Options, contents: Contents) -> Group:
    """The sequences that stand out among other named variables. If none do, the error stands."""
    if len({row.name for row in rows}) == 1:
        raise error
    kept = _standing_out(rows, options)
    chosen = set(kept)
    others = [row for row in rows if row not in chosen]
    if not others or {row.name for row in others} & {"", *(row.name for row in kept)}:
        raise error
    fields = {row.name.rpartition(".")[2] for row in kept if row.title}
    if any(row.title and row.name.rpartition(".")[2] in fields for row in others):
        raise error  # pairs[0].x is as much a sequence as pairs[1].x, whatever is wrong with it
    if len(kept) < 2 < len(rows) and options.size > 1 and not (options.q or rows[0].q):
        raise InputError(
            f"holds no sequences that stand out among {names_of(rows)}. "
            f"If some of them are exponents, give --names and --q.\n  As it is: {error}"
        )
    if len(kept) < options.size or (len(kept) > options.size and options.members in (None, 1)):
        raise error
    natural = [row for row in others if _share(row, lambda e: e.whole == abs(e.value)) == 1]
    lengths = Counter(len(row.entries) for row in natural)
    in_doubt = max(lengths.values(), default=0) >= options.size
    if options.members not in (None, 1):
        in_doubt = any(len(row.entries) == len(kept[0].entries) for row in others)
    sentence = f"Other variables were passed over: {names_of(others)}."
    contents.notes.append(sentence)
    if in_doubt or {"x", "y"} & {row.name for row in others}:
        contents.warnings.append(f"{sentence} To read them, pick them with --names.")
    return kept
