"""``read_pairs``: a file in any known form becomes pairs, with an account of the reading."""

import os
import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any, NamedTuple, get_args

from symbolic_rczcp import source
from symbolic_rczcp.errors import InputError, excerpt, integer
from symbolic_rczcp.formats import pairing
from symbolic_rczcp.formats.alphabet import decode_rows
from symbolic_rczcp.formats.arrays import array_format, read_arrays
from symbolic_rczcp.formats.documents import read_json
from symbolic_rczcp.formats.rows import Contents, Layout, Options, Row
from symbolic_rczcp.formats.text import read_text
from symbolic_rczcp.progress import track
from symbolic_rczcp.sequences.pair import Exponents, SequencePair, pair_if_two
from symbolic_rczcp.sequences.sets import SequenceSet

_JSON = re.compile(r'((?:\s*+(?://|#).*+)*+)[\s\[]*+\{\s*+"')  # comments may stand above it


class Reading(NamedTuple):
    """A set of sequences, and how it was read."""

    sequences: SequenceSet
    """A set of two is a ``SequencePair``."""
    file: str
    place: str
    """What the file calls the sequences, or where they stand: "a and b", "line 2 and line 3"."""
    how: str
    """Whole sentences that say how the file was read, which q was taken and what was left out."""
    warnings: tuple[str, ...] = ()
    """Sentences that name another way to read the file, and the flag that gives it."""

    @property
    def pair(self) -> SequencePair:
        """The sequences, if they were read as a pair."""
        assert isinstance(self.sequences, SequencePair)
        return self.sequences


def _contents(path: source.Path, options: Options) -> Contents:
    data, suffix = source.read_bytes(path), os.path.splitext(path)[1].lower()
    if kind := array_format(data, suffix):
        contents = read_arrays(data, kind, options)
    else:
        text = source.decode(data)
        del data
        if re.match(r"\s*+\{'", text):  # a dict as Python prints it
            text = text.replace("'", '"')
        if start := _JSON.match(text):
            contents = read_json("\n" * start[1].count("\n") + text[start.end(1) :], options)
        else:
            contents = read_text(text, options, suffix)
    if not contents.rows:
        names = f" named {' or '.join(options.names)}" if options.names else ""
        raise InputError(f"holds no sequences{names}.")
    return contents


def _readings(
    couples: list[pairing.Couple], contents: Contents, name: str, q: int | None
) -> list[Reading]:
    readings = []
    for x, y in track(couples, "Reading pairs", len(couples)):
        (first, second), taken, entries, why = decode_rows((x, y), q)
        how = f"{contents.format}, {x.layout}; {entries}; q = {taken}, {why}"
        labels = dict.fromkeys((x.name, y.name) if x.name and y.name else (x.place, y.place))
        place = excerpt(
            x.title
            or (x.place.rpartition(".")[0] if x.place.endswith("].x") else " and ".join(labels))
        )
        readings.append(
            Reading(
                SequencePair(first, second, taken), name, place, "; ".join([how, *contents.notes])
            )
        )
    return readings


def _one_file(path: source.Path, options: Options) -> list[Reading]:
    contents, name = _contents(path, options), source.name_of(path)
    if options.names:
        return _readings(pairing.by_names(contents, options.names), contents, name, options.q)
    try:
        return _readings(pairing.couples(contents), contents, name, options.q)
    except InputError as error:
        if rows := pairing.among_other_variables(contents):
            return _readings(pairing.in_order(rows), contents, name, options.q)
        if not options.q and pairing.is_other_data(contents):
            raise InputError(
                f"holds no sequences that stand out among {pairing.listed(contents.rows)}. "
                f"If two of them are exponents, give --names and --q.\n  As it is: {error}"
            ) from None
        raise


def _sets(
    path: source.Path, options: Options, members: int | str, cut: int | None
) -> list[Reading]:
    rows = _contents(path, options).rows
    if cut:
        if any(len(row.entries) % cut for row in rows):
            raise InputError(f"holds a sequence that does not divide into pieces of {cut}.")
        rows = [
            replace(r, entries=r.entries[i : i + cut])
            for r in rows
            for i in range(0, len(r.entries), cut)
        ]
    size = len(rows) if members == "all" else integer(members, "members", 1)
    if len(rows) % size:
        raise InputError(f"holds {len(rows)} sequences, which do not divide into sets of {size}.")
    sequences, q, entries, _ = decode_rows(rows, options.q)
    return [
        Reading(
            pair_if_two(SequenceSet(sequences[i : i + size], q)),
            source.name_of(path),
            f"{rows[i].label} to {rows[i + size - 1].label}",
            f"Read the entries as {entries}, so q = {q}.",
        )
        for i in range(0, len(rows), size)
    ]


def read_sets(path: source.Path, members: int | str = "all", **flags: Any) -> list[SequenceSet]:
    """The sets in a file: each ``members`` sequences are one."""
    return [reading.sequences for reading in read_files(path, members=members, **flags)]


def _single_row(path: source.Path, options: Options) -> tuple[Row, Contents]:
    with source.about(path):
        contents = _contents(path, options)
        rows = pairing.named(contents, options.names[0]) if options.names else contents.rows
        if rows[1:] and (
            options.names or not (rows := pairing.among_other_variables(contents, 1) or [])
        ):
            raise InputError(
                "holds several sequences, but one is needed here. Pick it with --names."
            )
    return rows[0], contents


def _options(
    q: int | None, names: Iterable[str] | None, hex: bool, layout: Layout | None
) -> Options:
    names = tuple(names.split(",") if isinstance(names, str) else names or ())
    if len(names) > 2:
        raise InputError(f"--names takes one or two names, not {len(names)}.")
    if layout not in (None, *get_args(Layout)):
        raise InputError(f"the layout is one of {', '.join(get_args(Layout))}, not {layout!r}.")
    return Options(
        None if q is None else integer(q, "q", 2), tuple(map(str.strip, names)), hex, layout
    )


def read_files(
    path: source.Path,
    second: source.Path | None = None,
    *,
    q: int | None = None,
    names: Iterable[str] | None = None,
    hex: bool = False,
    layout: Layout | None = None,
    header: bool = False,
    index: bool = False,
    reversed: bool = False,
    members: int | str | None = None,
    cut: int | None = None,
) -> list[Reading]:
    """As ``read_pairs``, but each pair comes with an account of how it was read."""
    options = _options(q, names, hex, layout)
    if members is not None:
        with source.about(path):
            return _sets(path, options, members, cut)
    if second is None:
        with source.about(path):
            return _one_file(path, options)
    x, contents = _single_row(path, options._replace(names=options.names[:1]))
    y, other = _single_row(second, options._replace(names=options.names[-1:]))
    contents.notes += other.notes
    files = source.name_of(path), source.name_of(second)
    x, y = (
        replace(row, place=f"{file}, {row.place}") for row, file in zip((x, y), files, strict=True)
    )
    return _readings([pairing.checked(x, y)], contents, " and ".join(files), options.q)


def read_pairs(
    path: source.Path,
    second: source.Path | None = None,
    *,
    q: int | None = None,
    names: Iterable[str] | None = None,
    hex: bool = False,
    layout: Layout | None = None,
    header: bool = False,
    index: bool = False,
    reversed: bool = False,
) -> list[SequencePair]:
    """The pairs in a file, or the pair whose sequences are in two files.

    ``q`` is needed for exponents beyond 0 and 1, unless the file states it. ``names`` picks two
    variables. docs/input.md lists the forms.
    """
    readings = read_files(path, second, q=q, names=names, hex=hex, layout=layout)
    return [reading.pair for reading in readings]


def read_sequence(
    path: source.Path,
    *,
    q: int | None = None,
    names: Iterable[str] | None = None,
    hex: bool = False,
    layout: Layout | None = None,
    header: bool = False,
    index: bool = False,
    reversed: bool = False,
) -> tuple[Exponents, int]:
    """The one sequence in a file, and its q."""
    row, _ = _single_row(path, _options(q, names, hex, layout))
    with source.about(path):
        decoded = decode_rows([row], q)
    return decoded.sequences[0], decoded.q


class SequenceReading(NamedTuple):
    """One sequence, and how it was read."""

    values: Exponents
    q: int
    how: str
    warnings: tuple[str, ...]


def read_one_sequence(path: source.Path, **flags: Any) -> SequenceReading:
    """The one sequence in a file, with an account of how it was read."""
    return SequenceReading(*read_sequence(path, **flags), "", ())
