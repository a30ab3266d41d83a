"""Which two rows make a pair."""

import re
from collections import Counter, defaultdict
from itertools import groupby

from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.formats.alphabet import mostly_roots
from symbolic_rczcp.formats.rows import Contents, Row

Couple = tuple[Row, Row]


def listed(rows: list[Row]) -> str:
    """Some rows as a message names them."""
    return excerpt(", ".join(dict.fromkeys(row.name or row.place for row in rows)), 120)


def _advice(rows: list[Row]) -> str:
    """What to do about a row too many. --names helps only if names tell the rows apart."""
    names = Counter(row.name for row in rows if row.name)
    can_pick = Counter(names.values())[1] > 1
    return "Pick two with --names, or take one out." if can_pick else "Take one out, or add a mate."


def named(contents: Contents, name: str) -> list[Row]:
    """The rows of one variable."""
    rows = [row for row in contents.rows if name in (row.name, row.name.rpartition(".")[2])]
    if not rows:
        known = listed([row for row in contents.rows if row.name]) or "none"
        raise InputError(f"no sequence is named {excerpt(name)}. The names are: {known}.")
    return rows


def by_names(contents: Contents, names: tuple[str, ...]) -> list[Couple]:
    """The pairs that the user names: two variables, or one matrix."""
    groups = [named(contents, name) for name in names]
    if len(groups) == 1:
        return in_order(groups[0])
    if len(groups[0]) != len(groups[1]):
        counts = [f"{name} has {len(rows)}" for name, rows in zip(names, groups, strict=True)]
        raise InputError(f"the names must hold equally many sequences, but {' and '.join(counts)}.")
    return [checked(x, y) for x, y in zip(*groups, strict=True)]


def checked(x: Row, y: Row) -> Couple:
    """Two rows of one length."""
    if len(x.entries) != len(y.entries):
        first, second = (x.name, y.name) if x.name != y.name and x.name and y.name else ("x", "y")
        raise InputError(
            f"{y.place}: {second} has {len(y.entries)} entries and {first} has {len(x.entries)}."
        )
    return x, y


def in_order(rows: list[Row]) -> list[Couple]:
    """The first row with the second, the third with the fourth, and so on."""
    if len(rows) == 1:
        raise InputError(
            f"holds one sequence, {rows[0].label}, but a pair needs two. "
            "If its mate is in another file, give both files."
        )
    couples = [checked(x, y) for x, y in zip(rows[::2], rows[1::2], strict=False)]
    if len(rows) % 2:
        raise InputError(
            f"holds {len(rows)} sequences, an odd number: {listed(rows)}. {_advice(rows)}"
        )
    return couples


def _check_neighbours(rows: list[Row]) -> None:
    """Refuse an order that the names or the blank lines speak against."""
    for _, group in groupby(rows, key=lambda row: row.block):
        block = list(group)
        if len(block) % 2 and 1 < len(block) < len(rows):
            raise InputError(
                f"{block[0].place}: this block has {len(block)} sequences, an odd number. "
                + _advice(block)
            )
    for x, y in zip(rows[::2], rows[1::2], strict=False):
        if rows[2:] and (bool(x.name) != bool(y.name) or x.name == y.name not in ("", "ans")):
            raise InputError(
                f"{x.label} and {y.label} do not look like a pair. Pick two with --names, or, "
                "if a sequence runs over several lines, put it in brackets."
            )
    stems = [re.sub(r"_?[0-9]+$", "", row.name) for row in rows]
    lengths = Counter(len(row.entries) for row in rows)
    if stems[3:] and stems[0] == stems[1] != stems[-1] and max(lengths.values()) > 2:
        raise _undecided(rows)


def _undecided(rows: list[Row]) -> InputError:
    return InputError(f"does not say which of {listed(rows)} are mates. Pick two with --names.")


def _loose(rows: list[Row], ordered: bool) -> list[Couple]:
    """Pair rows that the file does not pair itself."""
    lengths = defaultdict(list)
    for row in rows:
        lengths[len(row.entries)].append(row)
    if all(row.name for row in rows) and all(len(group) == 2 for group in lengths.values()):
        return [(x, y) for x, y in lengths.values()]
    if rows[2:] and not ordered:
        raise _undecided(rows)
    _check_neighbours(rows)
    return in_order(rows)


def couples(contents: Contents) -> list[Couple]:
    """All the pairs of a file, in its order."""
    mated = [row for row in contents.rows if row.mated]
    loose = [row for row in contents.rows if not row.mated]
    if mated and len(loose) == 1:
        raise InputError(f"{loose[0].label} has no mate. Pick a pair with --names, or take it out.")
    position = {id(row): place for place, row in enumerate(contents.rows)}
    found = in_order(mated) + _loose(loose, contents.ordered)
    found.sort(key=lambda couple: position[id(couple[0])])
    return [(b, a) if (a.name, b.name) == ("y", "x") else (a, b) for a, b in found]


def is_other_data(contents: Contents) -> bool:
    """Whether a file has several variables, but no q and no two that look like sequences."""
    unmarked = all(row.name and not row.q for row in contents.rows)
    return len(contents.rows) > 2 and unmarked and sum(map(mostly_roots, contents.rows)) < 2


def among_other_variables(contents: Contents, wanted: int = 2) -> list[Row] | None:
    """The rows that are plainly sequences, if there are just ``wanted`` beside other variables."""
    plain = [row for row in contents.rows if mostly_roots(row)]
    if len(plain) != wanted or len(contents.rows) == wanted:
        return None
    others = [row for row in contents.rows if all(row is not kept for kept in plain)]
    if not all(row.name and row.name not in (kept.name for kept in plain) for row in others):
        return None
    contents.notes.append(f"not read as sequences: {listed(others)}")
    return plain
