"""Sets and codes from files."""

import io
import json

import numpy as np
import pytest
import scipy.io

from symbolic_rczcp import InputError, SequenceSet, read_sets
from symbolic_rczcp.formats.reader import read_files

STACK = np.random.default_rng(1).integers(0, 2, (2, 4, 5))
SIGNS = 1 - 2 * STACK
CODE = [SequenceSet(rows, 2) for rows in STACK]


def lines(rows, between=" ", end="\n"):
    return end.join(between.join(map(str, row)) for row in rows)


def runs(rows):
    return ["".join("+-"[e] for e in row) for row in rows]


def packed(write, *arguments):
    write(stream := io.BytesIO(), *arguments)
    return stream.getvalue()


def cell(items, shape):
    array = np.empty(len(items), object)
    for place, item in enumerate(items):
        array[place] = item
    return array.reshape(shape)


ROWS = SIGNS.reshape(8, 5)
CODES = {
    "lines.txt": f"{lines(SIGNS[0])}\n\n{lines(SIGNS[1])}",
    "runs.txt": "Set 1:\n{}\nSet 2:\n{}".format(*("\n".join(runs(rows)) for rows in STACK)),
    "braces.txt": "S1 = ({})\nS2 = ({})".format(*(", ".join(runs(rows)) for rows in STACK)),
    "matrices.m": f"A = [{lines(SIGNS[0], end=';')}];\nB = [{lines(SIGNS[1])}];\nsnr = [0 5 10];",
    "cell.m": "C = {" + ";".join(",".join(map(str, m.tolist())) for m in SIGNS) + "};",
    "cells.m": "".join(f"C{{{k + 1}}} = [{lines(m, end=';')}];\n" for k, m in enumerate(SIGNS)),
    "by_member.m": "".join(
        f"C{{{k + 1},{m + 1}}} = {SIGNS[k, m]};\n" for m in range(4) for k in range(2)
    ),
    "by_member.csv": "set,sequence\n"
    + "".join(f"{k},{SIGNS[k, m]}\n" for m in range(4) for k in range(2)),
    "bars.txt": "\n".join(lines(rows, end=" | ") for rows in SIGNS),
    "numbered.npz": packed(
        lambda file: np.savez(file, **{f"s{k}": ROWS[k - 5] for k in sorted(range(5, 13), key=str)})
    ),
    "stack.py": f"S = np.array({SIGNS.tolist()})",
    "printed.txt": str(SIGNS),
    "stack.json": json.dumps({"code": STACK.tolist()}),
    "stack.h": "int s[2][4][5] = " + str(SIGNS.tolist()).translate(str.maketrans("[]", "{}")),
    "cells.csv": "a,b,c,d\n" + lines(map(runs, STACK), ","),
    "stack.npy": packed(np.save, STACK),
    "stack.mat": packed(scipy.io.savemat, {"S": SIGNS}),
    "cell.mat": packed(scipy.io.savemat, {"C": cell(ROWS, (2, 4))}),
    "matrices.mat": packed(scipy.io.savemat, {"C": cell(SIGNS, (1, 2))}),
}


@pytest.mark.parametrize("name", CODES)
def test_a_code_in_each_form(saved, name):
    readings = read_files(saved(CODES[name], name), members=4)
    assert [(r.sequences, r.warnings) for r in readings] == [(one, ()) for one in CODE]


@pytest.mark.parametrize(
    ("content", "places"),
    [
        (CODES["stack.npy"], ["matrix 1", "matrix 2"]),
        (
            "".join(f"members = {m.tolist()}\n" for m in STACK),
            ["members (line 1)", "members (line 2)"],
        ),
    ],
    ids=["stack", "text"],
)
def test_each_set_has_a_name_of_its_own(saved, content, places):
    assert [reading.place for reading in read_files(saved(content), members=4)] == places


def test_all_sequences_make_one_set(saved):
    assert read_sets(saved(lines(SIGNS[0]))) == CODE[:1]
    assert read_sets(saved("a,b,c,d\n" + lines(SIGNS[0].T, ","))) == CODE[:1]
    assert read_sets(saved(lines(SIGNS[0].T)), layout="columns") == CODE[:1]
    assert read_sets(saved(packed(np.save, STACK))) == [SequenceSet(STACK.reshape(8, 5), 2)]


def test_each_line_is_cut_into_the_members_of_a_set(saved):
    assert read_sets(saved(lines(SIGNS.reshape(2, 20), ",")), 4, cut=5) == CODE
    backwards = saved(lines(SIGNS.reshape(2, 20)[:, ::-1]))
    assert read_sets(backwards, 4, cut=5, reversed=True) == CODE


def test_names_give_the_order_of_the_members(saved):
    path = saved("".join(f"{name} = {row}\n" for name, row in zip("abcd", SIGNS[0], strict=True)))
    assert read_sets(path, names="d,a,c") == [SequenceSet(STACK[0][[3, 0, 2]], 2)]


def test_the_sets_of_a_code_share_one_q(saved):
    assert [one.q for one in read_sets(saved("1 1 1\n1 1 1\n\n1 -1 1\n1 i 1"), 2)] == [4, 4]


def test_a_tall_matrix_is_read_by_rows_with_a_warning(saved):
    with pytest.warns(UserWarning, match="--layout columns"):
        assert read_sets(saved(packed(np.save, ROWS)), 4) == CODE


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        (f"{lines(ROWS[:3])}\n\n{lines(ROWS[3:])}", "blocks of 3 and 5 sequences"),
        ((" ".join(runs(STACK[0])) + "\n") * 4, "give --cut 5"),
    ],
)
def test_sets_that_the_file_draws_otherwise_come_with_a_warning(saved, content, warning):
    assert warning in read_files(saved(content), members=4)[0].warnings[0]


def test_what_verify_writes_of_a_code_reads_back(rczcp, saved):
    written = rczcp("verify - --members 4 --format json", stdin=CODES["lines.txt"])
    assert read_sets(saved(written), 4) == CODE


@pytest.mark.parametrize(
    ("content", "flags", "message"),
    [
        (lines(ROWS[:3]), {"members": 2}, "3 sequences .* do not divide into sets of --members 2"),
        ("+++\n++-\n+-", {"members": 3}, "line 3: this sequence has 2 entries and line 1 has 3"),
        (lines(ROWS[:2]), {"members": 2, "cut": 2}, "5 entries, which --cut 2 does not divide"),
        (lines(ROWS[:2]), {"cut": 5}, "--cut needs --members"),
        (packed(np.save, STACK), {}, "2 x 4 x 5.*give --members 4"),
        (packed(np.save, STACK.transpose(1, 2, 0)), {"members": 4}, "a stack is K x M x N"),
        ("+-" * 5000, {"members": "all", "cut": 1}, "past the limit"),
    ],
    ids=range(7),
)
def test_what_does_not_make_sets_is_refused(saved, content, flags, message):
    with pytest.raises(InputError, match=f"(?s){message}"):
        read_files(saved(content), **flags)
