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
    "pages.mat": packed(scipy.io.savemat, {"C": SIGNS.transpose(1, 2, 0)}),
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
    assert read_sets(saved(packed(np.save, STACK)), axes="KMN") == [SequenceSet(ROWS < 0, 2)]


def test_a_stack_that_fits_both_orders_says_which_was_taken(saved):
    cube = np.random.default_rng(2).integers(0, 2, (4, 4, 4))
    path = saved(packed(scipy.io.savemat, {"C": cube}))
    first = read_files(path, members=4)[0]
    assert (first.sequences, first.place) == (SequenceSet(cube[0], 2), "C(1,:,:)")
    assert "read as K x M x N: axis 1 counts the sets, and axis 3 the entries" in first.how
    assert "--axes MNK" in first.warnings[0]
    first = read_files(path, members=4, axes="MNK")[0]
    assert (first.sequences, first.place) == (SequenceSet(cube[:, :, 0], 2), "C(:,:,1)")
    assert first.warnings == ()


def test_a_stack_that_fits_one_order_is_read_in_it(saved):
    pairs = STACK[:, :2]
    readings = read_files(saved(packed(scipy.io.savemat, {"C": pairs.transpose(1, 2, 0)})))
    assert [reading.pair.rows.tolist() for reading in readings] == pairs.tolist()
    assert "C is 2 x 5 x 2, and was read as M x N x K: axis 3 counts" in readings[0].how


@pytest.mark.parametrize("axes", ["KMN", "MNK", "NMK", "MKN", "KNM", "NKM"])
def test_a_stack_in_any_order(rczcp, saved, axes):
    path = saved(packed(np.save, np.einsum(f"KMN->{axes}", STACK)))
    assert (
        read_sets(saved(rczcp(f"verify {path} --members 4 --axes {axes} --format json")), 4) == CODE
    )


def test_a_stack_of_tall_pages_comes_with_a_warning(saved):
    assert "--axes NMK" in read_files(saved(packed(np.save, STACK.T)), members=4)[0].warnings[0]


def test_two_named_matrices_are_paired_row_by_row_with_a_warning(saved):
    A, B = STACK[:, :2].tolist()
    path = saved(packed(scipy.io.savemat, {"A": A, "B": B}))
    first, second = read_files(path, names="A,B")
    assert (first.pair.rows.tolist(), first.place) == ([A[0], B[0]], "A, row 1 and B, row 1")
    assert (second.pair.rows.tolist(), second.place) == ([A[1], B[1]], "A, row 2 and B, row 2")
    assert "--members 2" in first.warnings[0]
    assert [one.rows.tolist() for one in read_sets(path, 2, names="A,B")] == [A, B]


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
        (
            packed(np.save, STACK),
            {"members": 3},
            "2 x 4 x 5.*--members 4; as M x N x K.*--members 2",
        ),
        (lines(ROWS[:2]), {"axes": "MNK"}, "holds no stack"),
        ("+-" * 5000, {"members": "all", "cut": 1}, "past the limit"),
    ],
    ids=range(7),
)
def test_what_does_not_make_sets_is_refused(saved, content, flags, message):
    with pytest.raises(InputError, match=f"(?s){message}"):
        read_files(saved(content), **flags)


@pytest.mark.parametrize(
    "text",
    [
        "quads = {1: ('-', '+', '-', '+'), 3: ('-++', '---', '+-+', '++-')}",
        '{"1": [[-1], [1], [-1], [1]], "3": [[-1, 1, 1], [-1, -1, -1], [1, -1, 1], [1, 1, -1]]}',
    ],
)
def test_where_keys_are_lengths_the_first_set_has_length_one(saved, text):
    short, long = (reading.sequences for reading in read_files(saved(text), members=4))
    assert (short.rows.tolist(), long.rows.shape) == ([[1], [0], [1], [0]], (4, 3))


@pytest.mark.parametrize("gap", ", ")
def test_a_header_of_numbered_names_is_not_hexadecimal(saved, gap):
    text = "e0,e1,e2,e3\n0,0,0,2\n0,0,2,0".replace(",", gap)
    (reading,) = read_files(saved(text), q=4)
    assert reading.pair.rows.tolist() == [[0, 0, 0, 2], [0, 0, 2, 0]]
