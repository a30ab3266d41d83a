"""MATLAB's .mat, of any version."""

import io
from collections.abc import Sequence
from typing import Any

import numpy as np

from symbolic_rczcp.errors import InputError
from symbolic_rczcp.formats.arrays.named import Contents, Options, Record, list_name
from symbolic_rczcp.formats.arrays.nested import contents_of
from symbolic_rczcp.formats.loaders import mat5, mat73
from symbolic_rczcp.formats.loaders.process import load_apart
from symbolic_rczcp.sequences.phases import roots_of_unity


def _is_hdf5(data: bytes) -> bool:
    """The header does not tell: the first files of version 7.3 call themselves 7.0."""
    return data[512:516] == b"\x89HDF" or data.startswith(b"MATLAB 7.3")


def is_marked(data: bytes) -> bool:
    """Whether the content shows a .mat file. One of version 4 has no such mark."""
    return data.startswith(b"MATLAB") and (data[126:128] in (b"IM", b"MI") or _is_hdf5(data))


def read(data: bytes, options: Options) -> Contents:
    """The vectors and matrices of a file, those in structs and cells too."""
    loader = mat73.variables if _is_hdf5(data) else mat5.variables
    try:
        variables = load_apart("a .mat file", loader, data, options)
    except InputError as error:
        advice = "" if is_marked(data) else "\n  In Octave, write it with save -v7."
        raise InputError(f"{error}{advice}") from None
    return contents_of(variables, options)


def _as_matlab(fields: Record) -> Record:
    """Complex entries in place of exponents."""
    roots = roots_of_unity(fields["q"])
    return {name: float(value) if name == "q" else roots[value] for name, value in fields.items()}


def packed(variables: dict[str, Any]) -> bytes:
    """A file with these variables."""
    import scipy.io

    stream = io.BytesIO()
    scipy.io.savemat(stream, variables, do_compression=True)
    return stream.getvalue()


def write(records: Sequence[Record]) -> bytes:
    """The variables of one set, or a struct array of several, with complex entries."""
    if len(records) == 1:
        return packed(_as_matlab(records[0]))
    names = dict.fromkeys(name for fields in records for name in fields)
    rows = [tuple(f.get(name, []) for name in names) for f in map(_as_matlab, records)]
    return packed({list_name(records): np.array(rows, [(name, object) for name in names])})
