"""Named arrays become pairs or sets: which arrays are sequences, and which belong together."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from symbolic_rczcp import limits
from symbolic_rczcp.errors import InputError, excerpt
from symbolic_rczcp.formats.arrays.entries import counts, whole
from symbolic_rczcp.formats.arrays.named import (
    Array,
    Contents,
    Group,
    Options,
    is_called,
    listed,
    names_of,
)
from symbolic_rczcp.formats.arrays.others import among_others, as_one_row
from symbolic_rczcp.formats.arrays.shapes import joined, largest_q, sequences_of
from symbolic_rczcp.formats.arrays.unhandled import UNEQUAL

Result = TypeVar("Result")
_PERMUTATION = re.compile(r"(?i)pi_?[0-9]*+|perm\w*+")


def _named(arrays: list[Array], name: str) -> list[Array]:
    found = [a for a in arrays if a.name == name] or [a for a in arrays if is_called(a.name, name)]
    if not found:
        known = [array.name for array in arrays if array.name] or ["none"]
        raise InputError(f"no sequence is named {excerpt(name)}. The names are: {listed(known)}.")
    return found


def _is_rule(row: Array) -> bool:
    """Whether a sequence may be a line such as ------- under a title."""
    is_run = row.bare and not row.name and isinstance(row.entries, str)
    return is_run and len(row.entries) > 2 and not str(row.entries).strip("-")


def _without_ornament(groups: list[Group], options: Options, contents: Contents) -> list[Group]:
    """The sequences without rules, a length above them all, and vectors that only count."""
    rows = [row for group in groups for row in group]
    lengths = {len(row.entries) for row in rows if not _is_rule(row)}
    dropped = set()
    for row in rows:
        if _is_rule(row) and len(rows) > 2:
            doubt = (
                f"{row.place} may be a rule or a sequence. Put # before it, or name it: x = ----."
            )
            if len(row.entries) not in lengths:
                dropped.add(id(row))
            elif isinstance(options.members, int) and len(rows) % options.members == 0:
                continue
            elif options.members:
                contents.warnings.append(
                    f"All the minus signs were read as a sequence, but {doubt}"
                )
            else:
                raise InputError(doubt)
        elif row.name and len(row.entries) > 2 and row.turn is None and counts(row.entries):
            if len(row.entries) > largest_q(row, options) and len(rows) > 2 and not row.mated:
                dropped.add(id(row))
            elif row.name.rpartition(".")[2] not in ("x", "y", "members"):
                contents.warnings.append(
                    f"{row.name} only counts, but was read as a sequence. If it is an index, "
                    "pick the sequences with --names."
                )
        elif _PERMUTATION.fullmatch(row.name):
            contents.warnings.append(
                f"{row.name} was read as a sequence. If it is a permutation, pick the sequences "
                "with --names."
            )
    is_alone = len(rows) > 2 and rows[0].bare and len(rows[0].entries) == 1 < len(rows[1].entries)
    if is_alone and whole(rows[0].entries[0]) is not None:
        dropped.add(id(rows[0]))
    if dropped:
        others = names_of(row for row in rows if id(row) in dropped)
        contents.notes.append(f"What only counts or decorates was passed over: {others}.")
    kept = ([row for row in group if id(row) not in dropped] for group in groups)
    return [group for group in kept if group]


def one_length(rows: Group) -> Group:
    """The sequences, which must have one length."""
    x = rows[0]
    if y := next((row for row in rows if len(row.entries) != len(x.entries)), None):
        names = ("x", "y") if len(rows) == 2 else (x.place, "this sequence")
        first, second = (x.name, y.name) if x.name and y.name not in ("", x.name) else names
        raise InputError(
            f"{y.place}: {second} has {len(y.entries)} entries and {first} has {len(x.entries)}. "
            + UNEQUAL
        )
    return rows


def _odd(rows: Group, what: str) -> InputError:
    can_pick = Counter(Counter(row.name for row in rows if row.name).values())[1] > 1
    return InputError(
        f"{what} {len(rows)} sequences, an odd number: {names_of(rows)}. "
        + (
            "Pick two with --names, or take one out."
            if can_pick
            else "Take one out, or add a mate."
        )
        + f" If they are one set, give --members {len(rows)}."
    )


def _in_order(rows: Group) -> list[Group]:
    """The first sequence with the second, the third with the fourth, and so on."""
    if len(rows) == 1:
        half, odd = divmod(len(rows[0].entries), 2)
        advice = "" if odd else f" If its halves are the pair, give --members 2 --cut {half}."
        raise InputError(
            f"holds one sequence, {rows[0].label}, but a pair needs two. "
            f"If its mate is in another file, give both files.{advice}"
        )
    pairs = [one_length(rows[start : start + 2]) for start in range(0, len(rows) - 1, 2)]
    if len(rows) % 2:
        raise _odd(rows, "holds")
    return pairs


def _warn_of_a_set(rows: Group, contents: Contents) -> None:
    if len(rows) > 3 and (size := max(Counter(len(r.entries) for r in rows).values())) > 3:
        contents.warnings.append(
            f"{size:,} sequences of one length were read two at a time, as pairs. "
            f"If they are one set, give --members {size}; for sets of M, give --members M."
        )


def _loose(rows: Group, contents: Contents) -> list[Group]:
    """Pair sequences that the file does not pair itself, unless their names speak against it."""
    lengths = defaultdict(list)
    for row in rows:
        lengths[len(row.entries)].append(row)
    if all(row.name for row in rows) and all(len(group) == 2 for group in lengths.values()):
        return list(lengths.values())
    stems = [re.sub(r"_?[0-9]+$", "", row.name) for row in rows]
    by_stem = len(rows) > 3 and stems[0] == stems[1] != stems[-1] and len(lengths) < len(rows) / 2
    if len(rows) > 2 and (by_stem or not contents.ordered):
        raise InputError(
            f"does not say which of {names_of(rows)} are mates. Pick two with --names, "
            "or give --members for a set."
        )
    for x, y in zip(rows[::2], rows[1::2], strict=False):
        if len(rows) > 2 and (bool(x.name) != bool(y.name) or x.name == y.name not in ("", "ans")):
            raise InputError(
                f"{x.label} and {y.label} do not look like a pair. Pick two with --names, or, "
                "if a sequence runs over several lines, put it in brackets."
            )
    pairs = _in_order(rows)
    if len({row.name.rpartition(".")[2] for row in rows}) in (1, len(rows)):
        _warn_of_a_set(rows, contents)
    return pairs


def _pairs(groups: list[Group], contents: Contents) -> list[Group]:
    """All the pairs of a file, in its order."""
    mated: Group = []
    loose: Group = []
    for group in groups:
        if len(group) % 2 and len(group) > 1 < len(groups):
            raise _odd(group, f"{group[0].place}: this block has")
        is_mated = group[0].mated and (len(group) % 2 == 0 or not group[0].bare)
        (mated if is_mated else loose).extend(group)
        if is_mated:
            _warn_of_a_set(group, contents)
    if mated and len(loose) == 1:
        raise InputError(f"{loose[0].label} has no mate. Pick a pair with --names, or take it out.")
    position = {id(row): place for place, row in enumerate(r for group in groups for r in group)}
    pairs = sorted(_in_order(mated) + _loose(loose, contents), key=lambda p: position[id(p[0])])
    return [
        p[::-1] if p[0].name.endswith("y") and p[1].name == p[0].name[:-1] + "x" else p
        for p in pairs
    ]


def _sets(rows: Group, options: Options) -> list[Group]:
    """Each ``members`` sequences in turn, or their pieces."""
    if cut := options.cut:
        if row := next((row for row in rows if len(row.entries) % cut), None):
            raise InputError(
                f"{row.label} has {len(row.entries):,} entries, which --cut {cut} does not divide."
            )
        limits.ENTRIES.check(sum(len(row.entries) for row in rows))
        limits.SETS.check(sum(len(row.entries) for row in rows) // cut // limits.MEMBERS.most)
        step = -1 if options.reversed else 1
        rows = [
            replace(row, rows=[row.entries[start : start + cut]], lines=row.lines[:1])
            for row in rows
            for start in range(0, len(row.entries), cut)[::step]
        ]
    size = options.size if options.members != "all" else len(rows)
    if len(rows) % size:
        raise InputError(
            f"holds {len(rows):,} sequences ({names_of(rows)}), which do not divide into "
            f"sets of --members {size}."
            if len(rows) > 1
            else f"holds one sequence, but --members {size} needs more. To cut it, give --cut."
        )
    limits.MEMBERS.check(size)
    return [one_length(rows[start : start + size]) for start in range(0, len(rows), size)]


def _by_number(groups: list[Group], options: Options) -> list[Group]:
    """Variables that differ only in their numbers, as s2 and s10 or C{1,2}, in that order."""
    names = [group[0].name for group in groups]
    if len({re.sub(r"[0-9]++", "0", name) for name in names}) > 1 or len({*names}) < len(names):
        return groups
    keys = [[int(number) for number in re.findall("[0-9]{1,9}", name)] for name in names]
    ranges = [len(set(numbers)) for numbers in zip(*keys, strict=False)]
    if len(ranges) == 2 and ranges[0] == options.size != ranges[1]:
        keys = [key[::-1] for key in keys]  # the second number is that of the set
    return [groups[place] for place in sorted(range(len(groups)), key=keys.__getitem__)]


def _warn_of_mixed_blocks(groups: list[Group], options: Options, contents: Contents) -> None:
    sizes = [len(group) for group in groups]
    if len(sizes) < 2 or min(sizes) < 2 or options.members == "all" or options.cut:
        return
    if any(size % options.size and options.size % size for size in sizes):
        contents.warnings.append(
            f"The file has blocks of {listed(sizes)} sequences, but they were taken "
            f"{options.size} at a time. To follow the blocks, change --members."
        )


def _rows(arrays: list[Array], options: Options, contents: Contents) -> list[Group]:
    groups = [sequences_of(array, options, contents) for array in arrays]
    if options.layout != "re-im":
        return groups
    rows = [row for group in groups for row in group]
    if len(rows) % 2:
        raise InputError(f"holds {len(rows)} rows or columns, but --layout re-im joins each two.")
    return [[joined(re, im, re.name)] for re, im in zip(rows[::2], rows[1::2], strict=True)]


def _by_names(contents: Contents, options: Options) -> list[Group]:
    """The sets that the user names: one member of each from each name, or a matrix for each."""
    picked = [_rows(_named(contents.arrays, name), options, contents) for name in options.names]
    columns = [[row for group in groups for row in group] for groups in picked]
    if len({len(column) for column in columns}) > 1:
        sizes = [f"{name} has {len(c)}" for name, c in zip(options.names, columns, strict=True)]
        raise InputError(f"the names must hold equally many sequences, but {listed(sizes)}.")
    in_turn = [row for together in zip(*columns, strict=True) for row in together]
    if options.members is None:
        _warn_of_a_set(in_turn if len(columns) == 1 else [], contents)
        if len(columns) == 2 and all(len(g) % 2 == 0 for groups in picked for g in groups):
            contents.warnings.append(
                f"Each sequence of {options.names[0]} was paired with one of {options.names[1]}. "
                "To pair the sequences within each matrix, give --members 2."
            )
        return _in_order(in_turn)
    are_matrices = all(len(group) > 1 for groups in picked for group in groups)
    return _sets(
        [row for column in columns for row in column] if are_matrices else in_turn, options
    )


def _beside_other_matrices(error: InputError, options: Options, contents: Contents) -> Group:
    """The sequences that stand out, if each matrix of an unclear layout is something else."""
    rows, unclear = [], []
    for array in contents.arrays:
        try:
            rows += sequences_of(array, options, contents)
        except InputError:
            unclear.append(as_one_row(array))
    if options.layout or not (rows and unclear and all(row.entries for row in unclear)):
        raise error
    kept = among_others(rows + unclear, error, options, contents)
    if any(row in kept for row in unclear):
        raise error
    contents.warnings.append(
        f"Matrices of other numbers were passed over: {names_of(unclear)}. "
        "To read one, pick it with --names."
    )
    return kept


def sets_in(contents: Contents, options: Options, use: Callable[[list[Group]], Result]) -> Result:
    """What ``use`` makes of the sequences of each pair or set of a file.

    If not all the arrays will do, those that stand out among other variables are tried.
    """
    if options.names:
        return use(_by_names(contents, options))
    try:
        groups = _rows(contents.arrays, options, contents)
    except InputError as error:
        kept = _beside_other_matrices(error, options, contents)
        return use(_sets(kept, options) if options.members else _in_order(kept))
    groups = _without_ornament(groups, options, contents)
    before = len(contents.warnings)
    if options.members:
        groups = _by_number(groups, options)
        _warn_of_mixed_blocks(groups, options, contents)
    rows = [row for group in groups for row in group]
    try:
        return use(_sets(rows, options) if options.members else _pairs(groups, contents))
    except InputError as error:
        del contents.warnings[before:]
        kept = among_others(rows, error, options, contents)
    return use(_sets(kept, options) if options.members else _in_order(kept))
