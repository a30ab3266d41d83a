"""A training matrix: its block form, the paths for which it is optimal, and its error."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from symbolic_rczcp.progress import track
from symbolic_rczcp.reports.parts import maths
from symbolic_rczcp.reports.parts.blocks import (
    Block,
    Column,
    Document,
    Equations,
    Lines,
    Only,
    Paragraph,
    Table,
    Verdict,
)
from symbolic_rczcp.reports.parts.passages import passage
from symbolic_rczcp.reports.parts.words import Math, Value, either, plural, say
from symbolic_rczcp.reports.sequences import display, names_of
from symbolic_rczcp.sequences.training.matrix import TrainingMatrix

_OMEGA = Math("Omega", r"\boldsymbol{\Omega}")
_COLUMNS = 10  # the most that amsmath's bmatrix takes
_SHOWN_ENTRIES = 256
_POINTS = 24
_POINTS_IF_SLOW = 8  # past 256 paths, where one error can take seconds


class Named(NamedTuple):
    """A matrix, what tables and figures call its sequences, and a sentence on their origin."""

    matrix: TrainingMatrix
    name: str = ""
    origin: str = ""


class Curve(NamedTuple):
    """The error over the least possible one, against the number of paths."""

    label: str
    points: list[tuple[int, float]]


def _block_form(matrix: TrainingMatrix) -> Math:
    """The blocks, with dots for the middle antennas; Kronecker products for many sequences."""
    members, T = names_of(matrix.sequences.M), matrix.antennas
    ends = members if len(members) <= 4 else [members[0], None, members[-1]]
    text = ", ".join(f"kron(I_{T}, {member.text})" if member else "..." for member in ends)
    names = [member.formula() for member in members]
    if len(names) * T <= _COLUMNS:
        rows = [
            [name if block == t else r"\mathbf{0}" for name in names for block in range(T)]
            for t in range(T)
        ]
    elif len(names) * 3 <= _COLUMNS:
        rows = [
            [cell for name in names for cell in (name, r"\cdots", r"\mathbf{0}")],
            [r"\vdots", r"\ddots", r"\vdots"] * len(names),
            [cell for name in names for cell in (r"\mathbf{0}", r"\cdots", name)],
        ]
    else:
        identity = rf"\mathbf{{I}}_{{{T}}} \otimes "
        rows = [[identity + member.formula() if member else r"\cdots" for member in ends]]
    body = r" \\ ".join(" & ".join(row) for row in rows)
    return Math(f"[{text}]", rf"\begin{{bmatrix}} {body} \end{{bmatrix}}")


def _construction(matrix: TrainingMatrix) -> list[Block]:
    sequences, T = matrix.sequences, matrix.antennas
    size = Math(f"{T} x {matrix.slots}", rf"{T} \times {matrix.slots}")
    opening = say(
        "The {size} training matrix has a row for each antenna and a column for each time slot. "
        "In blocks of {N}, it is",
        size=size,
        N=plural(sequences.N, "slot"),
    )
    if sequences.rows.size > _SHOWN_ENTRIES:
        return [Paragraph(opening), Equations((_OMEGA, _block_form(matrix)))]
    root = maths.root_defined(sequences.q)
    where = say("where the entries are powers of {w}, with the exponents", w=root)
    in_paper = say("where") if sequences.q == 2 else say("where {w} and", w=root)
    return [
        Paragraph(opening),
        Equations((_OMEGA, _block_form(matrix)), end=","),
        Paragraph(either(where, in_paper)),
        display(sequences),
    ]


def _ratio(value: float) -> Math:
    if 1 < value < 1.0001:  # so that an error which is not the least is not shown as 1
        return Math(f"{value:.12g}")
    return Math(f"{value:.6g}" if value < 1e5 else f"{value:.0f}")


def _error(matrix: TrainingMatrix, paths: int) -> Value:
    """What happens with a given number of paths."""
    ratio, given = matrix.mse_ratio(paths), plural(paths, "path")
    if paths <= matrix.optimal_paths:
        return say("With {P}, the least-squares error is exactly the least possible one.", P=given)
    if paths > matrix.estimable_paths:
        return say(
            "With {P}, the channel cannot be estimated at all: two different channels give the "
            "same received signal.",
            P=given,
        )
    if math.isnan(ratio):
        return say(
            "With {P}, the channel can be estimated in theory, but the error is too large to be "
            "computed in floating point.",
            P=given,
        )
    return say(
        "With {P}, the least-squares error is about {ratio} times the least possible one; that "
        "ratio is a floating-point number.",
        P=given,
        ratio=_ratio(ratio),
    )


def _table(entries: Sequence[Named], paths: int | None) -> Table:
    columns = [
        Column("sequences", align="wrap"),
        Column(Math("N"), "the length"),
        Column("optimal", "the most paths for which the matrix is optimal"),
        Column("estimable", "the most paths that can be estimated at all"),
    ]
    if paths is not None:
        meaning = say(
            "the error with {P} over the least possible one, in floating point",
            P=plural(paths, "path"),
        )
        columns.append(Column("error", meaning))

    def row(entry: Named) -> list[Math | str | int]:
        matrix = entry.matrix
        cells: list[Math | str | int] = [entry.name, matrix.sequences.N]
        cells += [matrix.optimal_paths, matrix.estimable_paths]
        if paths is not None and paths > matrix.estimable_paths:
            cells.append("no estimate")
        elif paths is not None:
            ratio = matrix.mse_ratio(paths)
            cells.append("very large" if math.isnan(ratio) else _ratio(ratio))
        return cells

    antennas = plural(entries[0].matrix.antennas, "antenna")
    return Table(say("the training matrices for {T}", T=antennas), columns, map(row, entries))


def blocks(entries: Sequence[Named], paths: int | None = None) -> list[Block]:
    """The first matrix in full, and a table that compares it with any others."""
    matrix, name, _ = entries[0]
    sequences = matrix.sequences
    line = say(
        "The training matrix is optimal for up to {P} with {T}.",
        P=plural(matrix.optimal_paths, "path"),
        T=plural(matrix.antennas, "antenna"),
    )
    source = Only("screen", Paragraph(say("It is made from {name}.", name=name)))
    error = [] if paths is None else [Paragraph(_error(matrix, paths))]
    meaning = say(
        "Optimal means that {gram}, where {X} holds a cyclic shift of each row for each path; "
        "then the least-squares estimate of the channel has the least possible error. "
        "The channel can be estimated at all for up to {P}. Both numbers of paths are exact.",
        gram=Math(
            f"X X^H = {sequences.M * sequences.N} I",
            rf"\mathbf{{X}} \mathbf{{X}}^{{H}} = {sequences.M * sequences.N} \mathbf{{I}}",
        ),
        X=Math("X", r"\mathbf{X}"),
        P=plural(matrix.estimable_paths, "path"),
    )
    return [
        *_construction(matrix),
        Verdict(line, source, *error),
        Paragraph(meaning),
        *([_table(entries, paths)] if len(entries) > 1 else []),
        Only("screen", Lines(*(entry.origin for entry in entries))),
    ]


@passage.register
def _passage(matrix: TrainingMatrix) -> list[Block]:
    return blocks([Named(matrix)])


def _summary(entry: Named, paths: int | None) -> Document:
    matrix = entry.matrix
    ratio = math.nan if paths is None else matrix.mse_ratio(paths)
    return {
        "name": entry.name,
        "q": matrix.sequences.q,
        "N": matrix.sequences.N,
        "M": matrix.sequences.M,
        "optimal_paths": matrix.optimal_paths,
        "estimable_paths": matrix.estimable_paths,
        "optimal": None if paths is None else paths <= matrix.optimal_paths,
        "estimable": None if paths is None else paths <= matrix.estimable_paths,
        "mse_ratio": ratio if math.isfinite(ratio) else None,
    }


def document(entries: Sequence[Named], paths: int | None, warnings: Sequence[str]) -> Document:
    """The first matrix with its results, and the results of the others under "compared"."""
    matrix = entries[0].matrix
    return {
        **_summary(entries[0], paths),
        "antennas": matrix.antennas,
        "paths": paths,
        "compared": [_summary(entry, paths) for entry in entries[1:]],
        "warnings": list(warnings),
        "matrix": iter(matrix.exponents()),
    }


def curves(entries: Sequence[Named], paths: int | None = None) -> list[Curve]:
    """A curve for each matrix, up to ``paths`` or to twice the most that are optimal.

    A curve ends where the channel can no longer be estimated. A long one is sampled evenly.
    """
    last = paths or max(8, *(2 * entry.matrix.optimal_paths for entry in entries))
    found = []
    for matrix, name, _ in entries:
        knee, end = min(matrix.optimal_paths, last), min(matrix.estimable_paths, last)
        later = _POINTS if end <= 256 else _POINTS_IF_SLOW
        places = np.concatenate([np.linspace(1, knee, _POINTS), np.linspace(knee, end, later)])
        counts = sorted(set(places.round().astype(int).tolist()), reverse=True)
        # The longest channel comes first, so that one past the limit is refused at once.
        errors = [(P, matrix.mse_ratio(P)) for P in track(counts, "Errors", len(counts))]
        found.append(Curve(name, sorted(point for point in errors if math.isfinite(point[1]))))
    return found
