"""A file in any known format becomes pairs or sets, with an account of the reading."""

import os
import re
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, NamedTuple, get_args

from symbolic_rczcp import source
from symbolic_rczcp.errors import InputError, excerpt, integer
from symbolic_rczcp.formats import c, json, mat, matlab, numpy, octave, python, text, verilog, xlsx
from symbolic_rczcp.formats.arrays import doubts
from symbolic_rczcp.formats.arrays.alphabet import decode
from symbolic_rczcp.formats.arrays.entries import Bits
from symbolic_rczcp.formats.arrays.grouping import one_length, sets_in
from symbolic_rczcp.formats.arrays.named import (
    Array,
    Axes,
    Contents,
    Group,
    Layout,
    Options,
    listed,
)
from symbolic_rczcp.formats.arrays.shapes import with_parts_joined
from symbolic_rczcp.formats.arrays.truth_table import without_index, without_inputs
from symbolic_rczcp.formats.arrays.unhandled import TWO_DIMENSIONAL
from symbolic_rczcp.formats.syntax.lexer import Language
from symbolic_rczcp.formats.syntax.lines import plain_characters
from symbolic_rczcp.progress import track
from symbolic_rczcp.sequences.pair import SequencePair, pair_if_two
from symbolic_rczcp.sequences.sets import Exponents, SequenceSet

_LANGUAGES = (verilog.LANGUAGE, c.LANGUAGE, python.LANGUAGE, matlab.LANGUAGE)
_CONSOLE = re.compile(r"(?m)^(?:>>|In \[|\w++ =\n\n)")
_TYPESET = re.compile(r"(?m)^(?:\|[ :]*+--|\$\\|,0,1|.{0,20}\\begin\{)")  # notes that quote code
_NOT_READ = {
    b"Octave-1-": "is in Octave's own binary format. In Octave, write it with save -v7.",
    b"\x89HDF": "is an HDF5 file. In Octave, write it with save -v7; in Python, with numpy.savez.",
    b"\xd0\xcf\x11\xe0": "is an .xls file, or has a password. Save it as plain .xlsx or CSV.",
    b"\x1f\x8b": "is packed with gzip. Unpack it or, in Octave, write it with save -v7.",
}


class Reading(NamedTuple):
    """A pair or set, and how it was read."""

    sequences: SequenceSet
    """A set of two is a ``SequencePair``."""
    file: str
    place: str
    """What the file calls the sequences, or where they stand: "a and b", "line 2 and line 3"."""
    how: str
    """Sentences that say how the file was read, which q was taken and what was passed over."""
    warnings: tuple[str, ...] = ()
    """Sentences that name another way to read the file, and the flag that gives it."""

    @property
    def pair(self) -> SequencePair:
        """The sequences, if they were read as a pair."""
        assert isinstance(self.sequences, SequencePair)
        return self.sequences


class SequenceReading(NamedTuple):
    """One sequence, and how it was read."""

    values: Exponents
    q: int
    how: str
    warnings: tuple[str, ...]
    inputs: tuple[str, ...] = ()
    """For a truth table: the names of its inputs, from the least significant bit."""


def _language(content: str, suffix: str) -> Language | None:
    """The language that the suffix names, or else that the text shows."""
    ends = content if len(content) < 10**5 else f"{content[:50_000]}\n{content[-50_000:]}"
    if suffix in (".csv", ".tsv") or _CONSOLE.search(ends):
        return None
    for language in _LANGUAGES:
        if suffix in language.suffixes:
            return language
    if _TYPESET.search(ends):
        return None
    return next((language for language in _LANGUAGES if language.sign.search(ends)), None)


def _contents(path: source.Path, options: Options) -> Contents:
    """The named arrays of a file, from the format that its content shows."""
    data, suffix = source.read_bytes(path), os.path.splitext(path)[1].lower()
    for start, refusal in _NOT_READ.items():
        if data.startswith(start):
            raise InputError(refusal)
    if data.startswith(b"PK\x03\x04") and b"xl/workbook.xml" in data:
        return xlsx.read(data, options)
    if data.startswith((b"\x93NUMPY", b"PK\x03\x04")):
        return numpy.read(data, options)
    if mat.is_marked(data) or (suffix == ".mat" and b"\0" in data[:128]):
        return mat.read(data, options)
    content = source.decode(data)
    del data
    if json.START.match(content):
        return json.read(content, options)
    if octave.START.match(content):
        return octave.read(content, options)
    content = plain_characters(content)
    if language := _language(content, suffix):
        return text.read_code(content, options, language)
    return text.read(content, options)


@contextmanager
def _with_advice(contents: Contents) -> Iterator[None]:
    """Add to a refusal what was in doubt before it."""
    try:
        yield
    except InputError as error:
        more = list(dict.fromkeys(contents.warnings + contents.advice))[:3]
        raise InputError("\n  ".join([str(error), *more])) from None


@contextmanager
def _opened(path: source.Path, options: Options) -> Iterator[Contents]:
    """The arrays of a file that may be sequences. Any refusal of them names the file."""
    with source.about(path), _with_advice(contents := _contents(path, options)):
        arrays = without_index(with_parts_joined(contents.arrays, options), options, contents)
        contents.arrays = without_inputs(arrays, options, contents)
        if not contents.arrays:
            qualifier = " that can be read" if contents.warnings else ""
            raise InputError(f"holds no sequences{qualifier}.")
        if options.axes and not contents.has_stack:
            raise InputError("holds no stack of a .mat, .npy or .npz file, so --axes has no use.")
        for array in contents.arrays:
            array.q = array.q or contents.hint
        contents.warnings += doubts.about_matrices(contents.arrays, options)
        yield contents


def _place(rows: Group, labels: list[str], most: int = 4) -> str:
    if rows[0].title and rows[0].title == rows[-1].title:
        return excerpt(rows[0].title)
    if rows[0].name == "members" and rows[0].lines[0]:  # a saved text calls each set so
        return f"members (line {rows[0].lines[0]})"
    labels = list(dict.fromkeys(labels))
    return (
        f"{excerpt(labels[0])} to {excerpt(labels[-1])}" if len(labels) > most else listed(labels)
    )


def _places(sets: list[Group]) -> list[str]:
    """What to call each set. Where names do not tell two sets apart, the lines or rows do."""
    short = [
        _place(rows, [r.name if all(r.name for r in rows) else r.place for r in rows])
        for rows in sets
    ]
    uses = Counter(short)
    return [
        place if uses[place] == 1 else _place(rows, [row.label for row in rows], most=2)
        for place, rows in zip(short, sets, strict=True)
    ]


def _readings(sets: list[Group], contents: Contents, file: str, options: Options) -> list[Reading]:
    """The sets with their entries as exponents. The sets of a code have one q."""
    is_code = options.members and len({row.q for rows in sets for row in rows}) == 1
    notes = list(dict.fromkeys(contents.notes))
    if options.reversed:
        notes.append("Each sequence was reversed.")
    readings, places = [], iter(_places(sets))
    for together in track([sets] if is_code else [[s] for s in sets], "Reading", len(sets)):
        rows = [row for group in together for row in group]
        exponents, q, entries = decode(rows, options, len(together[0]), contents)
        found = (row[::-1] if options.reversed else row for row in exponents)
        for group in together:
            sequences = pair_if_two(SequenceSet([next(found) for _ in group], q))
            how = " ".join([f"Each {group[0].layout} is a sequence.", entries, *notes])
            readings.append((sequences, file, next(places), how))
    warnings = tuple(dict.fromkeys(contents.warnings))
    return [Reading(*reading, warnings) for reading in readings]


def _options(
    q: int | None = None,
    names: Iterable[str] | None = None,
    layout: Layout | None = None,
    axes: Axes | None = None,
    members: int | str | None = None,
    cut: int | None = None,
    **switches: bool,
) -> Options:
    names = tuple(map(str.strip, names.split(",") if isinstance(names, str) else names or ()))
    if len(names) > 2 and members is None:
        raise InputError(f"--names takes one or two names, not {len(names)}, without --members.")
    if layout not in (None, *get_args(Layout)):
        raise InputError(f"the layout is one of {', '.join(get_args(Layout))}, not {layout!r}.")
    if axes not in (None, *get_args(Axes)):
        raise InputError(f"the axes are K, M and N in some order, such as MNK, not {axes!r}.")
    if cut is not None and members is None:
        raise InputError("--cut needs --members, to say how many pieces make a set.")
    return Options(
        q=None if q is None else integer(q, "q", 2),
        names=names,
        layout=layout,
        axes=axes,
        members=members if members in (None, "all") else integer(members, "members", 1),
        cut=None if cut is None else integer(cut, "cut", 1),
        **switches,
    )


def _just_one(sets: list[Group]) -> Array:
    if len(sets) > 1:
        raise InputError(
            f"holds several sequences ({listed([s[0].name or s[0].place for s in sets])}), "
            "but one is needed here. Pick it with --names."
        )
    return sets[0][0]


def read_one_sequence(path: source.Path, **flags: Any) -> SequenceReading:
    """The one sequence in a file. The flags are those of ``read_pairs``."""
    options = _options(**flags, members=1)
    with _opened(path, options) as contents:
        row = sets_in(contents, options, _just_one)
        if isinstance(row.entries, Bits) and not options.reversed:
            contents.warnings.append(
                "The most significant bit was read as the first value. If it is the last, "
                "as in Sage's truth tables, give --reversed."
            )
        if contents.inputs and options.reversed:
            raise InputError("states the input of each value, so --reversed has no meaning.")
        ((sequences, _, _, how, warnings),) = _readings([[row]], contents, "", options)
    return SequenceReading(sequences.rows[0], sequences.q, how, warnings, contents.inputs)


def _two_files(paths: tuple[source.Path, source.Path], options: Options) -> list[Reading]:
    if options.members not in (None, 2, "all") or options.cut:
        raise InputError("two files hold one pair. Put the sequences of a set in one file.")
    both, files = Contents(labels_gone=True), [source.name_of(path) for path in paths]
    for path, file, names in zip(
        paths, files, (options.names[:1], options.names[-1:]), strict=True
    ):
        one = replace(options, names=names, members=1)
        with _opened(path, one) as contents:
            if len(contents.arrays) == 1 and doubts.may_be_an_array(contents.arrays[0]):
                contents.advice.append(f"A matrix in each file may be {TWO_DIMENSIONAL}.")
            row = sets_in(contents, one, _just_one)
        both.arrays.append(replace(row, place=f"{file}, {row.place}", mated=True, title=""))
        both.sizes |= contents.sizes
        both.notes += contents.notes
        both.warnings += [f"{file}: {warning}" for warning in contents.warnings]
    with _with_advice(both):
        return _readings([one_length(both.arrays)], both, " and ".join(files), options)


def read_files(path: source.Path, second: source.Path | None = None, **flags: Any) -> list[Reading]:
    """As ``read_pairs`` or, with ``members``, ``read_sets``; but with an account of the reading."""
    options = _options(**flags)
    if second is not None:
        return _two_files((path, second), options)
    file = source.name_of(path)
    with _opened(path, options) as contents:
        return sets_in(contents, options, lambda sets: _readings(sets, contents, file, options))


def _announced(readings: list[Reading]) -> list[Reading]:
    for warning in readings[0].warnings:
        warnings.warn(f"{readings[0].file}: {warning}", stacklevel=3)
    return readings


def read_pairs(
    path: source.Path,
    second: source.Path | None = None,
    *,
    q: int | None = None,
    names: Iterable[str] | None = None,
    hex: bool = False,
    layout: Layout | None = None,
    axes: Axes | None = None,
    header: bool = False,
    index: bool = False,
    reversed: bool = False,
) -> list[SequencePair]:
    """The pairs in a file, or the pair whose sequences are in two files.

    Where a convention settles a doubt, a ``UserWarning`` names the other reading.

    Parameters
    ----------
    path, second : str or path
        The file or files, in any format of docs/input.md.
    q : int, optional
        The size of the alphabet. Exponents beyond 0 and 1 need it, unless the file states it.
    names : list of str, optional
        The two variables or columns to read, or one matrix.
    hex : bool
        Whether the file holds binary sequences in hexadecimal.
    layout : {"rows", "pairs", "columns", "re-im"}, optional
        What a sequence is: a line, half a line, a column, or two columns of parts.
    axes : str, optional
        The order of a stack's axes, such as "MNK": K counts sets, M members and N entries.
    header, index : bool
        Whether the first row, or the first column, is labels.
    reversed : bool
        Whether the file gives the last entry first.

    Returns
    -------
    list of SequencePair

    Examples
    --------
    >>> [pair.N for pair in read_pairs("examples/pair.m")]
    [12]
    """
    readings = read_files(
        path,
        second,
        q=q,
        names=names,
        hex=hex,
        layout=layout,
        axes=axes,
        header=header,
        index=index,
        reversed=reversed,
    )
    return [reading.pair for reading in _announced(readings)]


def read_sets(
    path: source.Path, members: int | str = "all", *, cut: int | None = None, **keywords: Any
) -> list[SequenceSet]:
    """The sets in a file.

    Parameters
    ----------
    path : str or path
        The file, in any format of docs/input.md.
    members : int or "all"
        How many sequences in turn make a set.
    cut : int, optional
        The length of the pieces that each sequence is first cut into.
    **keywords
        Those of ``read_pairs``.

    Returns
    -------
    list of SequenceSet
        A set of two is a ``SequencePair``.

    Examples
    --------
    >>> [(four.M, four.N) for four in read_sets("examples/pair.m", 4, cut=6)]
    [(4, 6)]
    """
    readings = read_files(path, members=members, cut=cut, **keywords)
    return [reading.sequences for reading in _announced(readings)]
