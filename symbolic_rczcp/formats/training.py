"""A training matrix as a file. Every format holds its complex entries, with 0 for silence."""

import io
from collections.abc import Callable

import numpy as np

from symbolic_rczcp import limits
from symbolic_rczcp.formats import mat, matlab, numpy
from symbolic_rczcp.sequences.training.matrix import TrainingMatrix


def _mat(matrix: TrainingMatrix) -> bytes:
    return mat.packed({"T": matrix.to_complex(), "q": float(matrix.sequences.q)})


def _script(matrix: TrainingMatrix) -> bytes:
    sequences = matlab.write([{"q": matrix.sequences.q, "members": matrix.sequences.rows}])
    blocks = f"T = [];\nfor m = 1:size(members, 1)\n    T = [T, kron(eye({matrix.antennas}), "
    return sequences + f"{blocks}members(m, :))];\nend\n".encode()


def _npy(matrix: TrainingMatrix) -> bytes:
    stream = io.BytesIO()
    np.save(stream, matrix.to_complex())
    return stream.getvalue()


def _npz(matrix: TrainingMatrix) -> bytes:
    return numpy.write([{"T": matrix.to_complex(), "q": matrix.sequences.q}])


def _cell(value: complex) -> int | str:
    """A root of unity or 0 as MATLAB, NumPy and a spreadsheet's IMREAL all read it."""
    return int(value.real) if value.imag == 0 else f"{value.real:.17g}{value.imag:+.17g}j"


def _cells(matrix: TrainingMatrix) -> list[list[int | str]]:
    entries = matrix.to_complex()
    values = np.unique(entries[0])
    cells = np.array([_cell(value) for value in values], object)
    return [cells[np.searchsorted(values, row)].tolist() for row in entries]


def _csv(matrix: TrainingMatrix) -> bytes:
    return "".join(",".join(map(str, row)) + "\n" for row in _cells(matrix)).encode()


def _xlsx(matrix: TrainingMatrix) -> bytes:
    import openpyxl

    limits.SHEET_COLUMNS.check(matrix.slots, "Save the matrix as .csv, .mat or .npy.")
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("T")
    for row in _cells(matrix):
        sheet.append(row)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


WRITERS: dict[str, Callable[[TrainingMatrix], bytes]] = {
    ".mat": _mat,
    ".m": _script,
    ".npy": _npy,
    ".npz": _npz,
    ".csv": _csv,
    ".xlsx": _xlsx,
}
"""The content of a file, by its suffix."""
