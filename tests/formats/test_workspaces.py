"""Files that hold much besides a pair."""

import io
import struct
import tracemalloc
import warnings
from concurrent.futures import ThreadPoolExecutor

import h5py
import numpy as np
import openpyxl
import pytest
import scipy.io
import scipy.linalg
import scipy.sparse

from symbolic_rczcp import InputError, SequencePair, read_pairs
from symbolic_rczcp.formats.arrays.named import Options
from symbolic_rczcp.formats.loaders import mat5, mat73, sheets
from symbolic_rczcp.formats.reader import read_files

X, Y = [1.0, 1, 1, -1], [1.0, 1, -1, 1]
PAIR = SequencePair([0, 0, 0, 1], [0, 0, 1, 0], 2)
RANDOM = np.random.default_rng(0)


def written(write, *arguments, **keywords):
    stream = io.BytesIO()
    write(stream, *arguments, **keywords)
    return stream.getvalue()


def element(kind, content):
    return struct.pack("<II", kind, len(content)) + content + bytes(-len(content) % 8)


def matlab_string(name):
    """What MATLAB writes for name = "text". The text itself is in a variable without a name."""
    reference = written(scipy.io.savemat, {"r": np.uint32([[0xDD000000, 2, 1, 1, 1, 1]]).T})[128:]
    words = b"".join(element(1, word) for word in (name, b"MCOS", b"string"))
    return element(14, element(6, struct.pack("<II", 17, 0)) + words + reference)


def version_7_3(fill, header=b"MATLAB 7.3 MAT-file"):
    stream = io.BytesIO()
    with h5py.File(stream, "w", userblock_size=512) as file:
        fill(file)
    return header.ljust(124) + b"\0\2IM" + stream.getvalue()[128:]


def dataset(group, name, kind, **keywords):
    group.create_dataset(name, **keywords).attrs["MATLAB_class"] = kind


def with_pair(group):
    for name, row in {"x": X, "y": Y}.items():
        dataset(group, name, np.bytes_("double"), data=np.array([row]).T)


def peak_bytes(work):
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def test_a_matlab_string_is_named_and_passed_over(saved):
    data = written(scipy.io.savemat, {"x": X, "y": Y})
    content = data[:128] + matlab_string(b"title") + data[128:] + matlab_string(b"label")
    (reading,) = read_files(saved(content, "work.mat"))
    assert reading.pair == PAIR
    assert reading.warnings[0].startswith("title and label were not read: each is a MATLAB object")


def test_a_string_in_a_struct_leaves_its_other_fields(saved):
    data = written(scipy.io.savemat, {"s": {"x": X, "y": Y, "label": 7.0}})
    last_field = data.rindex(struct.pack("<I", 14))
    content = data[:128] + element(14, data[136:last_field] + matlab_string(b""))
    (reading,) = read_files(saved(content, "work.mat"))
    assert reading.pair == PAIR
    assert reading.warnings[0].startswith("s.label was not read")


def test_a_large_sparse_matrix_is_not_filled_in():
    H = scipy.sparse.eye(10_000, format="csc")
    for version, variables in [("5", {"H": H}), ("4", {"H": H}), ("5", {"s": {"H": H}})]:
        data = written(scipy.io.savemat, variables, format=version)
        assert peak_bytes(lambda data=data: mat5.variables(data, Options())) < 10**7


def test_large_variables_of_version_7_3_are_judged_by_their_shapes(saved):
    def fill(file):
        with_pair(file)
        for name in ("a", "b", "s/c"):
            dataset(file, name, "double", shape=(7000, 7000), dtype=float, chunks=True)

    data = version_7_3(fill)
    assert peak_bytes(lambda: mat73.variables(data, Options())) < 10**7
    (reading,) = read_files(saved(data))
    assert reading.pair == PAIR
    assert reading.warnings[0].startswith("a, b and s.c were not read: each is 7000 x 7000")
    assert read_pairs(saved(data), names="x,y") == [PAIR]


@pytest.mark.parametrize("header", [b"MATLAB 7.3 MAT-file", b"MATLAB 7.0 MAT-file"])
def test_char_arrays_and_sparse_rows_of_version_7_3(saved, header):
    def fill(file):
        dataset(file, "x", "char", data=np.uint16([[*b"+++-"]]).T)
        dataset(file, "pages", np.bytes_("char"), data=np.full((2, 3, 2), ord("z"), np.uint16))
        dataset(file, "nothing", np.bytes_("char"), data=np.uint64([0, 0]))
        file["nothing"].attrs["MATLAB_empty"] = 1
        file.create_group("y").attrs["MATLAB_sparse"] = 1
        file["y"].update(data=Y, ir=np.zeros(4, np.uint64), jc=np.arange(5, dtype=np.uint64))

    assert read_pairs(saved(version_7_3(fill, header))) == [PAIR]


@pytest.mark.parametrize(
    ("other", "said"),
    [
        (RANDOM.normal(size=50_000), "no exponents or roots of unity"),
        (np.arange(500_000), "no exponents or roots of unity"),
        (np.zeros((300, 300)), "nearly all 0"),
        (np.ones((300, 300), bool), "nearly all 1"),
        (RANDOM.normal(size=(4, 4)), "passed over: H"),
        (np.eye(5), "passed over: H"),
        (RANDOM.integers(0, 256, (1200, 1300)), "passed over: H"),
        (RANDOM.normal(size=(2, 2, 2, 2)), "a stack has three axes"),
    ],
    ids=lambda value: str(getattr(value, "shape", "")),
)
def test_what_cannot_be_a_sequence_is_passed_over_and_named(saved, other, said):
    (reading,) = read_files(saved(written(np.savez, H=other, a=X, b=Y)))
    assert reading.pair == PAIR
    assert said in " ".join([reading.how, *reading.warnings])


def test_a_square_matrix_of_signs_is_not_passed_over(saved):
    with pytest.raises(InputError, match="--layout rows"):
        read_files(saved(written(np.savez, H=scipy.linalg.hadamard(4), a=X, b=Y)))


@pytest.mark.parametrize("q", [2, 6, 99_991])
def test_long_sequences_are_not_taken_for_noise(saved, q):
    pair = SequencePair(*RANDOM.integers(0, q, (2, 20_000)), q)
    for a, b in (pair.rows, pair.to_complex()):
        assert read_pairs(saved(written(np.savez, a=a, b=b, q=q))) == [pair]


def test_an_array_whose_name_goes_on_from_that_of_another(saved):
    data = written(np.savez, **{"x": X, "y": Y, "x.1": Y})
    assert read_pairs(saved(data), names="x,y") == [PAIR]


def test_a_file_that_is_cut_short_is_refused(saved):
    with pytest.raises(InputError, match="ends in the middle of a variable"):
        read_pairs(saved(written(scipy.io.savemat, {"x": X, "y": Y, "z": X})[:-8]))


def workbook(rows, change=lambda book: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    change(book)
    return written(book.save)


def test_a_styled_cell_in_a_far_corner_costs_nothing(saved):
    def style(book):
        book.active["XFD1048576"].font = openpyxl.styles.Font(bold=True)

    data = workbook([X, Y], style)
    assert sheets.tables(data) == {"Sheet": "1,1,1,-1\n1,1,-1,1\n"}
    assert read_pairs(saved(data)) == [PAIR]


def test_a_note_in_a_far_corner_is_passed_over(saved):
    data = workbook(
        [["x", "y"], *zip(X, Y, strict=True)], lambda b: b.active.cell(10**6, 9999, "end")
    )
    assert read_pairs(saved(data)) == [PAIR]


def test_a_sheet_that_is_refused_is_named_and_can_be_left_out(saved):
    data = workbook([X, Y], lambda book: book.create_sheet("Log").append([1, 2, 3, "x", 5, 6]))
    with pytest.raises(InputError, match="sheet Log: line 1"):
        read_pairs(saved(data))
    assert read_files(saved(data), names="Sheet")[0].pair == PAIR


def test_reading_from_threads_leaves_the_warning_filters_alone(saved, monkeypatch):
    paths = [saved(workbook([X, Y]), "a.xlsx"), saved(written(np.savez, x=X, y=Y), "a.npz")]
    before = list(warnings.filters)
    with monkeypatch.context() as patch, ThreadPoolExecutor(4) as pool:
        patch.delattr(warnings, "catch_warnings")  # two threads in it would restore the wrong list
        assert list(pool.map(read_pairs, paths * 2)) == [[PAIR]] * 4
    assert warnings.filters == before


def test_a_matrix_that_blocks_a_workspace_comes_with_the_way_round_it(saved):
    path = saved(written(np.savez, H=np.where(np.eye(8), -1, 1), a=X, b=Y))
    with pytest.raises(InputError, match="pick them with --names"):
        read_pairs(path)
    assert read_pairs(path, names="a,b") == [PAIR]
